/* Simplicity alone does not tell which way two banks run: a river that bends back can close into a
 * simple polygon both ways, and a ragged end can spoil the right way only. So the lengths of the
 * closing segments decide where they differ clearly, and the direction as drawn comes first where
 * they don't. */
#include "job/banks.h"

#include "curve/segment.h"
#include "job/explain.h"
#include "job/progress.h"
#include "job/tidy.h"

static const double CLEARLY_SHORTER = 0.5;

/* The directions to try. */
typedef struct plan {
    bool turn_first;
    bool try_other;
    bool turn_is_shorter; /* the likelier direction, for repairs and for a failure's message */
} plan;

static plan make_plan(const job *work) {
    const trace *red = &work->curves[RED];
    const trace *blue = &work->curves[BLUE];
    if (work->asked->direction != DIRECTION_AUTO || red->count == 0 || blue->count == 0) {
        const bool turn = work->asked->direction == DIRECTION_OPPOSITE;
        return (plan){turn, false, turn};
    }
    const segment red_ends = {red->points[0], red->points[red->count - 1]};
    const segment blue_ends = {blue->points[0], blue->points[blue->count - 1]};
    const double drawn = straight_distance(red_ends.from, blue_ends.from) +
                         straight_distance(red_ends.to, blue_ends.to);
    const double turned = straight_distance(red_ends.from, blue_ends.to) +
                          straight_distance(red_ends.to, blue_ends.from);
    return (plan){turned < CLEARLY_SHORTER * drawn, drawn >= CLEARLY_SHORTER * turned,
                  turned < drawn};
}

static void face(trace *blue, bool turned) {
    if (blue->reversed != turned) {
        trace_reverse(blue);
    }
}

static leash_status close_banks(job *work, bool turned, leash_error *error) {
    const trace *red = &work->curves[RED];
    trace *blue = &work->curves[BLUE];
    face(blue, turned);
    return leash_pair_from_curves(red->points, red->count, blue->points, blue->count,
                                  &work->options, &work->pair, error);
}

bool pair_banks(job *work, failure *why) {
    const plan ways = make_plan(work);
    trace *blue = &work->curves[BLUE];
    face(blue, ways.turn_is_shorter);
    if (!tidy_shape(work, work->curves, why)) {
        return false;
    }
    leash_error errors[2]; /* as drawn, and turned */
    leash_status status = close_banks(work, ways.turn_first, &errors[ways.turn_first]);
    if (status == LEASH_NOT_SIMPLE && ways.try_other) {
        status = close_banks(work, !ways.turn_first, &errors[!ways.turn_first]);
        if (status == LEASH_NOT_SIMPLE) {
            face(blue, ways.turn_is_shorter);
        }
    }
    if (status != LEASH_OK) {
        return explain(work, &errors[blue->reversed], why);
    }
    if (blue->reversed && work->asked->direction == DIRECTION_AUTO) {
        tell("%s: the curves are drawn in opposite directions, so blue is turned round",
             given_label(&work->given->curves[BLUE]).text);
    }
    work->spans[RED] = (leash_span){0, (double)trace_edge_count(&work->curves[RED])};
    work->spans[BLUE] = (leash_span){0, (double)trace_edge_count(blue)};
    return true;
}
