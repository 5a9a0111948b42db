/* The library decides which way two banks run. The job's own copy of blue then follows it, so that
 * positions and pictures always count along a blue that runs with red. */
#include "job/banks.h"

#include "curve/segment.h"
#include "job/explain.h"
#include "job/progress.h"
#include "job/tidy.h"

/* Repairs measure the shape before it is closed, so they need a guess: the shorter closing. */
static bool seems_turned(const job *work) {
    const trace *red = &work->curves[RED];
    const trace *blue = &work->curves[BLUE];
    if (work->asked->direction != DIRECTION_AUTO || red->count == 0 || blue->count == 0) {
        return work->asked->direction == DIRECTION_OPPOSITE;
    }
    const segment red_ends = {red->points[0], red->points[red->count - 1]};
    const segment blue_ends = {blue->points[0], blue->points[blue->count - 1]};
    return straight_distance(red_ends.from, blue_ends.to) +
               straight_distance(red_ends.to, blue_ends.from) <
           straight_distance(red_ends.from, blue_ends.from) +
               straight_distance(red_ends.to, blue_ends.to);
}

static void face(trace *blue, bool turned) {
    if (blue->reversed != turned) {
        trace_reverse(blue);
    }
}

static leash_status close_banks(job *work, bool turned, leash_error *error) {
    const trace *red = &work->curves[RED];
    trace *blue = &work->curves[BLUE];
    leash_options closing = work->options;
    closing.allow_reversal = !turned && work->asked->direction == DIRECTION_AUTO;
    face(blue, turned);
    return leash_pair_from_curves(red->points, red->count, blue->points, blue->count, &closing,
                                  &work->pair, error);
}

bool pair_banks(job *work, failure *why) {
    trace *blue = &work->curves[BLUE];
    face(blue, seems_turned(work));
    if (!tidy_shape(work, work->curves, why)) {
        return false;
    }
    leash_error error;
    leash_status status = close_banks(work, work->asked->direction == DIRECTION_OPPOSITE, &error);
    if (leash_pair_fact(work->pair, LEASH_BLUE_REVERSED)) {
        leash_pair_destroy(work->pair);
        status = close_banks(work, true, &error);
    }
    if (status != LEASH_OK) {
        return explain(work, &error, why);
    }
    if (blue->reversed && work->asked->direction == DIRECTION_AUTO) {
        tell("%s: the curves are drawn in opposite directions, so blue is turned round",
             given_label(&work->given->curves[BLUE]).text);
    }
    work->spans[RED] = (leash_span){0, (double)trace_edge_count(&work->curves[RED])};
    work->spans[BLUE] = (leash_span){0, (double)trace_edge_count(blue)};
    return true;
}
