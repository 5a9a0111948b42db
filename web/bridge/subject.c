/* Makes the polygon and the pair that the other calls work on, and tells the page of their faults.
 */
#include <stdlib.h>

#include "bridge.h"

subject current;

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
        send_points("fault", &current.error.point, 1);
        page_message(current.error.message);
    }
    return status == LEASH_OK;
}

static bool tell_progress(void *user, const char *stage, double fraction) {
    (void)user;
    page_progress(stage, fraction);
    return true;
}

static void tell_cut(void *user, const leash_cut *cut) {
    (void)user;
    send_points("cut", &cut->point, 1);
}

void bridge_reset(leash_metric metric, bool fill_islands, bool repair) {
    leash_pair_destroy(current.pair);
    leash_polygon_destroy(current.polygon);
    current = (subject){.options = leash_options_default()};
    current.options.metric = metric;
    current.options.holes = fill_islands ? LEASH_HOLES_FILL : LEASH_HOLES_BRIDGE;
    current.options.tidy = repair ? LEASH_REPAIR : 0;
    current.options.direction = LEASH_DIRECTION_AUTO;
    current.options.progress.report = tell_progress;
    current.options.cuts.report = tell_cut;
}

bool bridge_polygon(const leash_point *points, const size_t *counts, size_t rings) {
    return succeeded(leash_polygon_from_rings(points, counts, rings, &current.options,
                                              &current.polygon, &current.error));
}

static void send_curve(const char *kind, leash_part part) {
    const size_t count = leash_pair_points(current.pair, part, NULL, NULL, 0);
    leash_point *points = allocate(count, sizeof *points);
    leash_pair_points(current.pair, part, points, NULL, count);
    const size_t track = leash_pair_fact(current.pair, LEASH_TRACK);
    page_value("track", (double)track);
    page_value("bridged", current.options.holes == LEASH_HOLES_BRIDGE &&
                              leash_pair_fact(current.pair, LEASH_ISLANDS) > track);
    send_points(kind, points, count);
    free(points);
}

static bool paired(leash_status status) {
    if (status == LEASH_OK) {
        send_curve("red", LEASH_PART_RED);
        send_curve("blue", LEASH_PART_BLUE);
    }
    return succeeded(status);
}

/* As in the program, a channel runs between the middles of its ends, and a distance between the
 * two vertices that are farthest apart. */
static leash_status find_spans(const leash_point *ends, bool for_channel, leash_span *red,
                               leash_span *blue) {
    const leash_polygon *polygon = current.polygon;
    leash_error *error = &current.error;
    if (ends == NULL && for_channel) {
        return leash_polygon_banks(polygon, NULL, 0, &current.options, red, blue, error);
    }
    leash_status status =
        ends == NULL ? leash_polygon_ends(polygon, &current.options, &red->from, &red->to, error)
                     : leash_polygon_snap(polygon, ends[0], &red->from, error);
    if (ends != NULL && status == LEASH_OK) {
        status = leash_polygon_snap(polygon, ends[1], &red->to, error);
    }
    *blue = *red;
    return status;
}

bool bridge_shores(const leash_point *ends, bool for_channel) {
    if (ends == NULL && current.options.holes != LEASH_HOLES_FILL &&
        leash_polygon_is_track(current.polygon)) {
        return paired(leash_pair_from_track(current.polygon, &current.options, &current.pair,
                                            &current.error));
    }
    leash_span red = {0, 0};
    leash_span blue = {0, 0};
    return succeeded(find_spans(ends, for_channel, &red, &blue)) &&
           paired(leash_pair_create(current.polygon, red, blue, &current.options, &current.pair,
                                    &current.error));
}

static bool is_loop(const leash_point *points, size_t count) {
    return count > 3 && points[0].x == points[count - 1].x && points[0].y == points[count - 1].y;
}

bool bridge_banks(const leash_point *points, const size_t *counts, bool for_channel) {
    const leash_point *blue = points + counts[0];
    leash_options options = current.options;
    options.allow_crossings = !for_channel;
    if (for_channel && is_loop(points, counts[0]) && is_loop(blue, counts[1])) {
        return paired(leash_pair_from_loops(points, counts[0], blue, counts[1], &options,
                                            &current.pair, &current.error));
    }
    options.tidy |= options.tidy != 0 ? LEASH_TRIM : 0;
    return paired(leash_pair_from_curves(points, counts[0], blue, counts[1], &options,
                                         &current.pair, &current.error));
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
