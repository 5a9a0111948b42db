/* The steps from a task to a prepared pair, in order: one ring or line a shape, into the plane,
 * and into the library. */
#include "job/job.h"

#include <stdlib.h>

#include "job/explain.h"
#include "job/progress.h"
#include "job/spans.h"
#include "job/tidy.h"

static bool check_one_ring(const job *work, failure *why) {
    const given *ring = &work->given->ring;
    const label name = given_label(ring);
    if (ring->part == NULL) {
        return FAIL(why, "%s has no geometry", name.text);
    }
    const size_t holes = feature_hole_count(ring->shape);
    const char *plural = holes == 1 ? "" : "s";
    if (holes > 0 && !work->asked->fill_holes) {
        return FAIL(why,
                    "%s has %zu island%s, and the polygon must have no holes. Add --fill-holes to "
                    "measure as if they were water",
                    name.text, holes, plural);
    }
    if (holes > 0) {
        tell("%s: filled %zu island%s", name.text, holes, plural);
    }
    return true;
}

static bool check_two_curves(const job *work, failure *why) {
    const given *red = &work->given->curves[RED];
    return red->part != NULL || FAIL(why, "%s has no geometry", given_label(red).text);
}

/* Takes the points from the features, and moves them into a plane that suits them. */
static bool flatten(job *work, failure *why) {
    const given *shapes[] = {&work->given->ring, &work->given->curves[RED],
                             &work->given->curves[BLUE]};
    flat_line *lines[] = {&work->ring, &work->curves[RED], &work->curves[BLUE]};
    plane_part parts[3];
    size_t count = 0;
    for (size_t i = 0; i < 3; i++) {
        feature_part *part = shapes[i]->part;
        if (part != NULL) {
            *lines[i] = (flat_line){part->points, part->count};
            parts[count++] = (plane_part){part->points, part->count, shapes[i]->system};
            part->points = NULL;
        }
    }
    if (!plane_fit(work->flat, parts, count, why)) {
        failure_prefix(why, "%s: ", given_label(job_subject(work)).text);
        return false;
    }
    work->facts = plane_describe(work->flat);
    if (!work->given->in_batch) {
        plane_announce(work->given->home, work->facts.scale_error);
    }
    return true;
}

leash_status job_pair(const job *work, const leash_options *options, leash_pair **pair,
                      leash_error *error) {
    const flat_line red = work->curves[RED];
    const flat_line blue = work->curves[BLUE];
    if (work->polygon == NULL) {
        return leash_pair_from_curves(red.points, red.count, blue.points, blue.count, options, pair,
                                      error);
    }
    if (work->given->curves[RED].part != NULL) {
        return leash_pair_from_lines(work->polygon, red.points, red.count, blue.points, blue.count,
                                     options, pair, error);
    }
    return leash_pair_create(work->polygon, work->spans[RED], work->spans[BLUE], options, pair,
                             error);
}

static bool make_polygon(job *work, failure *why) {
    cut_notes notes = {0};
    const leash_options options = noting_cuts(work, &notes);
    leash_error error;
    const leash_status status =
        leash_polygon_create(work->ring.points, work->ring.count, &options, &work->polygon, &error);
    tell_repairs(work, &notes);
    return status == LEASH_OK || explain(work, &error, why);
}

/* Two curves, with a polygon or without. */
static bool pair_curves(job *work, failure *why) {
    cut_notes notes = {0};
    const leash_options options = noting_cuts(work, &notes);
    leash_error error;
    const leash_status status = job_pair(work, &options, &work->pair, &error);
    tell_trims(work, &notes);
    tell_repairs(work, &notes);
    if (status != LEASH_OK) {
        return explain(work, &error, why);
    }
    if (leash_pair_fact(work->pair, LEASH_BLUE_REVERSED) &&
        work->asked->direction == DIRECTION_AUTO) {
        tell("%s: the %s are drawn in opposite directions, so blue is turned round",
             given_label(&work->given->curves[BLUE]).text, work->polygon ? "lines" : "curves");
    }
    return true;
}

static bool prepare_on_ring(job *work, failure *why) {
    const bool has_lines = work->given->curves[RED].part != NULL;
    return make_polygon(work, why) && (has_lines ? pair_curves(work, why) : pair_spans(work, why));
}

bool job_prepare(job *work, failure *why) {
    static const leash_direction directions[] = {[DIRECTION_AUTO] = LEASH_DIRECTION_AUTO,
                                                 [DIRECTION_SAME] = LEASH_DIRECTION_SAME,
                                                 [DIRECTION_OPPOSITE] = LEASH_DIRECTION_OPPOSITE};
    work->options = leash_options_default();
    work->options.direction = directions[work->asked->direction];
    work->options.tidy =
        (work->asked->repair ? LEASH_REPAIR : 0U) | (work->asked->trim ? LEASH_TRIM : 0U);
    work->options.metric = work->asked->metric;
    work->options.method = work->asked->method;
    if (!work->given->in_batch) {
        work->options.threads = work->asked->threads;
        work->options.progress.report = progress_of_stage;
    }
    if (work->given->ring.shape != NULL) {
        return check_one_ring(work, why) && flatten(work, why) && prepare_on_ring(work, why);
    }
    return check_two_curves(work, why) && flatten(work, why) && pair_curves(work, why);
}

void job_free(job *work) {
    leash_pair_destroy(work->pair);
    leash_polygon_destroy(work->polygon);
    free(work->ring.points);
    free(work->curves[RED].points);
    free(work->curves[BLUE].points);
}

flat_line job_points(const job *work, leash_part part) {
    const size_t count = leash_pair_points(work->pair, part, NULL, NULL, 0);
    leash_point *points = malloc((count + 1) * sizeof *points);
    return (flat_line){points, leash_pair_points(work->pair, part, points, NULL, count)};
}
