/* Makes the polygon and the pair that the other calls work on, and tells the page of their faults.
 */
#include <stdlib.h>

#include "bridge.h"

rule_job current;

void *allocate(size_t count, size_t size) {
    void *memory = calloc(count + 1, size);
    if (memory == NULL) {
        abort();
    }
    return memory;
}

void send_points(const char *kind, const leash_point *points, size_t count) {
    page_record(kind, (const double *)points, 2 * count);
}

bool succeeded(leash_status status) {
    if (status != LEASH_OK) {
        page_value("crossing", status == LEASH_NOT_SIMPLE);
        page_text(current.error.message);
        send_points("fault", &current.error.point, 1);
    }
    return status == LEASH_OK;
}

static bool tell_progress(void *user, const char *stage, double fraction) {
    (void)user;
    page_progress(stage, fraction);
    return true;
}

void bridge_reset(job_goal goal, leash_metric metric, bool fill_islands, bool repair,
                  bool may_be_degrees) {
    rule_job_free(&current);
    current = (rule_job){.front = FRONT_PAGE,
                         .goal = goal,
                         .holes = fill_islands ? HOLES_FILL : HOLES_UNSAID,
                         .ends = ENDS_UNSAID,
                         .may_be_degrees = may_be_degrees,
                         .options = leash_options_default()};
    current.options.metric = metric;
    current.options.tidy = repair ? LEASH_REPAIR : 0;
    current.options.direction = LEASH_DIRECTION_AUTO;
    current.options.progress.report = tell_progress;
}

static void send_curve(const char *kind, leash_part part) {
    const size_t count = leash_pair_points(current.pair, part, NULL, NULL, 0);
    leash_point *points = allocate(count, sizeof *points);
    leash_pair_points(current.pair, part, points, NULL, count);
    page_value("track", (double)leash_pair_fact(current.pair, LEASH_TRACK));
    send_points(kind, points, count);
    free(points);
}

static bool prepare(leash_status status) {
    status = status ? status : rule_prepare(&current);
    for (size_t i = 0; i < current.cut_count; i++) {
        send_points("cut", &current.cuts[i].point, 1);
    }
    for (size_t i = 0; i < current.note_count; i++) {
        send_note(current.notes[i], "");
    }
    if (current.pair != NULL) {
        send_curve("red", LEASH_PART_RED);
        send_curve("blue", LEASH_PART_BLUE);
    }
    return succeeded(status);
}

bool bridge_polygon(const leash_point *points, const size_t *counts, size_t rings,
                    const leash_point *ends) {
    if (ends != NULL && current.goal != GOAL_NETWORK) {
        current.ends = ENDS_POINTS;
        current.points[0] = ends[0];
        current.points[1] = ends[1];
    }
    return prepare(rule_polygon(&current, points, counts, rings));
}

bool bridge_banks(const leash_point *points, const size_t *counts) {
    current.has_curves = true;
    current.curves[0] = (strand){points, counts[0]};
    current.curves[1] = (strand){points + counts[0], counts[1]};
    current.options.allow_crossings = current.goal == GOAL_PAIR;
    current.options.tidy |= current.options.tidy != 0 ? LEASH_TRIM : 0;
    return prepare(LEASH_OK);
}

bool bridge_distance(void) {
    leash_link longest;
    if (!succeeded(leash_pair_distance(current.pair, &longest, &current.error))) {
        return false;
    }
    page_value("distance", longest.length);
    page_record("distance", NULL, 0);
    return true;
}
