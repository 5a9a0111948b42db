/* Holes are bridged, filled or gone round, and whichever it is, the user is told. */
#include "job/polygon.h"

#include <stdlib.h>

#include "job/explain.h"
#include "job/progress.h"
#include "job/tidy.h"

static bool from_rings(job *work, size_t ring_count, failure *why) {
    size_t *counts = malloc(ring_count * sizeof *counts);
    if (counts == NULL) {
        return fail_no_memory(why);
    }
    for (size_t i = 0; i < ring_count; i++) {
        counts[i] = work->given->ring.part[i].count;
    }
    cut_notes notes = {0};
    const leash_options options = noting_cuts(work, &notes);
    leash_error error;
    const leash_status status = leash_polygon_from_rings(work->ring.points, counts, ring_count,
                                                         &options, &work->polygon, &error);
    free(counts);
    /* A ring that crosses itself in a vertex is faulted for one edge; the sweep names the vertex.
     */
    if (ring_count == 1 && status == LEASH_NOT_SIMPLE && error.places[1].part == LEASH_PART_NONE) {
        leash_polygon_create(work->ring.points, work->ring.count, NULL, &work->polygon, &error);
    }
    work->holes_unknown |= ring_count > 1 && work->asked->holes == HOLES_FILL &&
                           status != LEASH_OK && status != LEASH_NO_MEMORY;
    if (status == LEASH_OK || !work->holes_unknown || ring_count == 1) {
        tell_repairs(work, &notes);
    }
    return status == LEASH_OK || explain(work, &error, why);
}

/* Where islands would be refused, --repair takes a ring's small loops round land for faults. */
static bool cut_touching_loops(job *work) {
    cut_notes notes = {0};
    const leash_options options = noting_cuts(work, &notes);
    if (leash_polygon_create(work->ring.points, work->ring.count, &options, &work->polygon, NULL)) {
        return false;
    }
    tell_repairs(work, &notes);
    return true;
}

/* Holes that are taken for water need not be sound. */
static bool create(job *work, failure *why) {
    const size_t holes = feature_hole_count(work->given->ring.shape);
    const bool refuses = work->options.holes == LEASH_HOLES_REFUSE;
    if ((holes == 0 && refuses && work->asked->repair && cut_touching_loops(work)) ||
        from_rings(work, 1 + holes, why)) {
        return true;
    }
    const failure fault = *why;
    if (!work->holes_unknown || !from_rings(work, 1, why)) {
        return false;
    }
    tell("warning: %s. All holes were left out", fault.message);
    return true;
}

static bool take_track(job *work, const char *name, size_t islands, failure *why) {
    if (islands == 0) {
        return FAIL(why, "%s has no hole for --loop to go round", name);
    }
    if (work->asked->ends_given && !work->given->in_batch) {
        return FAIL(why,
                    "%s is a closed track, which has no ends. Leave out --ends, or add "
                    "--bridge-holes to take its hole for an island",
                    name);
    }
    tell("%s: a closed track round its %shole%s", name, islands > 1 ? "largest " : "",
         work->asked->holes == HOLES_LOOP ? "" : "; --bridge-holes takes that for an island");
    work->is_track = true;
    return true;
}

static bool settle_holes(job *work, failure *why) {
    const request *asked = work->asked;
    const label name = given_label(&work->given->ring);
    const size_t islands = leash_polygon_islands(work->polygon);
    const char *plural = islands == 1 ? "" : "s";
    const bool is_ring = leash_polygon_is_track(work->polygon);
    const bool alone = asked->choice == CHOICE_NONE && work->given->curves[RED].part == NULL;
    if (asked->goal == GOAL_NETWORK && asked->holes != HOLES_FILL) {
        return true;
    }
    if (asked->holes == HOLES_LOOP || (asked->holes == HOLES_UNSAID && is_ring && alone)) {
        return take_track(work, name.text, islands, why);
    }
    if (islands == 0) {
        return true;
    }
    if (work->options.holes == LEASH_HOLES_REFUSE) {
        return FAIL(why,
                    "%s has %zu island%s, and the distance depends on the way past. Add "
                    "--bridge-holes to follow the main channel, --fill-holes to measure as if all "
                    "were water, or --loop for a closed track",
                    name.text, islands, plural);
    }
    if (asked->holes != HOLES_FILL) {
        tell("%s: following the main channel past %zu island%s%s", name.text, islands, plural,
             asked->holes == HOLES_BRIDGE
                 ? ""
                 : "; --fill-holes measures from shore to shore, and --loop goes round");
        return true;
    }
    tell("%s: filled %zu island%s", name.text, islands, plural);
    if (is_ring && asked->goal != GOAL_NETWORK) {
        tell("warning: %s is a ring round one large hole, so --fill-holes measures across that "
             "too. Leave it out, or give --loop, to measure the closed track",
             name.text);
    }
    return true;
}

/* Two curves have no island but a track's infield. */
bool make_polygon_of_pair(job *work, failure *why) {
    const size_t counts[] = {job_ring(work, 0, NULL, 0), job_ring(work, 1, NULL, 0)};
    leash_point *points = malloc((counts[0] + counts[1]) * sizeof *points);
    if (points == NULL) {
        return fail_no_memory(why);
    }
    job_ring(work, 0, points, counts[0]);
    job_ring(work, 1, points + counts[0], counts[1]);
    leash_options options = work->options;
    options.tidy = 0;
    leash_error error;
    const leash_status status = leash_polygon_from_rings(points, counts, 1 + (counts[1] > 0),
                                                         &options, &work->polygon, &error);
    free(points);
    return status == LEASH_OK || FAIL(why, "%s: between the two lines, %s",
                                      given_label(job_subject(work)).text, error.message);
}

bool make_polygon(job *work, failure *why) {
    return create(work, why) && settle_holes(work, why);
}
