/* A pair from two curves alone: they are tidied if the caller allows it, blue's direction is
 * settled, and they are closed into a polygon. The ring runs along red and back along blue, so
 * blue's run is `backward` unless blue was drawn the opposite way. */
#include "api/crossed.h"
#include "shape/repair.h"
#include "shape/trim.h"

double lsh_closing_length(const lsh_run runs[2], bool turned) {
    const leash_point *red = runs[LSH_RED].points;
    const leash_point *blue = runs[LSH_BLUE].points;
    const size_t blue_last = runs[LSH_BLUE].count - 1;
    return lsh_straight_distance(red[0], blue[turned ? blue_last : 0]) +
           lsh_straight_distance(red[runs[LSH_RED].count - 1], blue[turned ? 0 : blue_last]);
}

/* Simplicity alone doesn't tell which way two banks run: a river that bends back can close into a
 * simple polygon both ways, and a ragged end can spoil the right way only. So the closing segments
 * decide where they differ clearly. If neither way is simple, the shorter way's fault is reported.
 */
static leash_status close_either_way(const lsh_context *context, lsh_run runs[2],
                                     lsh_draft drafts[2], leash_polygon **polygon) {
    const double drawn = lsh_closing_length(runs, false);
    const double turned = lsh_closing_length(runs, true);
    const bool turn_first = 2 * turned < drawn;
    runs[LSH_BLUE].backward = !turn_first;
    const leash_status first = lsh_polygon_create(context, runs, drafts, polygon);
    if (first != LEASH_NOT_SIMPLE || turned > 2 * drawn) {
        return first;
    }
    runs[LSH_BLUE].backward = turn_first;
    leash_error second_error;
    const lsh_context retry = {context->options, &second_error};
    const leash_status second = lsh_polygon_create(&retry, runs, drafts, polygon);
    const bool reported = second != LEASH_NOT_SIMPLE || (!turn_first && turned < drawn);
    if (second != LEASH_OK && reported && context->error) {
        *context->error = second_error;
    }
    return second;
}

leash_direction lsh_direction_of(const leash_options *options) {
    const bool may_reverse = options->direction == LEASH_DIRECTION_SAME && options->allow_reversal;
    return may_reverse ? LEASH_DIRECTION_AUTO : options->direction;
}

static leash_direction shorter_closing(const lsh_run runs[2]) {
    const bool turned = lsh_closing_length(runs, true) < lsh_closing_length(runs, false);
    return turned ? LEASH_DIRECTION_OPPOSITE : LEASH_DIRECTION_SAME;
}

/* Points the runs at tidied drafts of themselves, which are in the given order. Trimming settles an
 * open direction. A repair only measures the shape's area, for which the shorter closing will do.
 */
static leash_status tidy(const lsh_context *context, lsh_run runs[2], lsh_draft drafts[2],
                         leash_direction *direction) {
    bool trims = context->options.tidy & LEASH_TRIM;
    for (int color = 0; color < 2; color++) {
        LSH_TRY(
            lsh_draft_init(context, runs[color].points, runs[color].count, false, &drafts[color]));
        trims = trims && lsh_can_trim(&drafts[color]);
    }
    if (trims && *direction == LEASH_DIRECTION_AUTO) {
        *direction = shorter_closing(runs);
        LSH_TRY(lsh_find_direction(context, drafts, direction));
    }
    const leash_direction way =
        *direction == LEASH_DIRECTION_AUTO ? shorter_closing(runs) : *direction;
    const bool opposite = way == LEASH_DIRECTION_OPPOSITE;
    if (opposite) {
        lsh_draft_reverse(&drafts[LSH_BLUE]);
    }
    if (trims) {
        LSH_TRY(lsh_trim(context, drafts));
    }
    if (context->options.tidy & LEASH_REPAIR) {
        LSH_TRY(lsh_repair(context, drafts));
    }
    if (opposite) {
        lsh_draft_reverse(&drafts[LSH_BLUE]);
    }
    for (int color = 0; color < 2; color++) {
        runs[color].points = drafts[color].points;
        runs[color].count = drafts[color].count;
    }
    return LEASH_OK;
}

static leash_status close_curves(const lsh_context *context, lsh_run runs[2], lsh_draft drafts[2],
                                 leash_polygon **polygon) {
    leash_direction direction = lsh_direction_of(&context->options);
    if (context->options.tidy && lsh_can_draft(runs[LSH_RED].count) &&
        lsh_can_draft(runs[LSH_BLUE].count)) {
        LSH_TRY(tidy(context, runs, drafts, &direction));
    }
    if (direction == LEASH_DIRECTION_AUTO) {
        return close_either_way(context, runs, drafts, polygon);
    }
    runs[LSH_BLUE].backward = direction == LEASH_DIRECTION_SAME;
    return lsh_polygon_create(context, runs, drafts, polygon);
}

/* An opposite blue is numbered as a reversed draft of one that runs with red. `allow_reversal`
 * numbers it directly instead. The two can differ in a position's last bit, and both are released:
 * one by the program and one by the library. */
static void count_from_blues_start(leash_polygon *polygon, lsh_run *blue) {
    lsh_draft *draft = &polygon->drafts[LSH_BLUE];
    if (!draft->origins) {
        draft->count = draft->given = blue->count;
    }
    lsh_draft_reverse(draft);
    blue->backward = true;
}

static leash_status pair_runs(const lsh_context *context, leash_polygon *polygon, lsh_run runs[2],
                              leash_pair **pair) {
    const bool opposite = !runs[LSH_BLUE].backward;
    if (opposite && !context->options.allow_reversal) {
        count_from_blues_start(polygon, &runs[LSH_BLUE]);
    }
    lsh_numbering numberings[2];
    lsh_number_runs(polygon, runs, numberings);
    LSH_TRY(lsh_pair_create(context, polygon, numberings, pair));
    (*pair)->blue_reversed = opposite;
    return LEASH_OK;
}

leash_status lsh_pair_from_runs(const lsh_context *context, lsh_run runs[2], leash_pair **pair) {
    lsh_draft drafts[2] = {{0}};
    leash_polygon *polygon = NULL;
    leash_status status = close_curves(context, runs, drafts, &polygon);
    if (status == LEASH_OK) {
        status = pair_runs(context, polygon, runs, pair);
    }
    leash_polygon_destroy(polygon);
    lsh_draft_release(context, &drafts[LSH_RED]);
    lsh_draft_release(context, &drafts[LSH_BLUE]);
    return status;
}

leash_status leash_pair_from_curves(const leash_point *red, size_t red_count,
                                    const leash_point *blue, size_t blue_count,
                                    const leash_options *options, leash_pair **pair,
                                    leash_error *error) {
    lsh_context context = {.error = error};
    LSH_REQUIRE(&context, pair);
    *pair = NULL;
    LSH_TRY(lsh_new_pair_context(&context, options, error));
    lsh_run runs[2] = {{red, red_count, LEASH_PART_RED, false},
                       {blue, blue_count, LEASH_PART_BLUE, true}};
    LSH_TRY(lsh_check_run(&context, &runs[LSH_RED]));
    LSH_TRY(lsh_check_run(&context, &runs[LSH_BLUE]));
    return context.options.allow_crossings ? lsh_crossed_pair(&context, runs, pair)
                                           : lsh_pair_from_runs(&context, runs, pair);
}
