/* The public change between versions of a line. */
#include "lens/change.h"
#include "api/arguments.h"
#include "api/positions.h"
#include "lens/summary.h"
#include "lens/surveys.h"

static void destroy(leash_change *change) {
    const lsh_context owner = change->owner;
    lsh_change_release(&owner, change);
    lsh_release(&owner, change);
}

static void turn_places_into_positions(leash_change *change) {
    const lsh_draft *lines = change->shape.lines;
    for (size_t i = 0; i < change->summary.transects; i++) {
        leash_link *link = &change->transects[i].link;
        link->red = lsh_map_stay(&lines[LSH_RED].map, lsh_site_of(link->red)).to;
        if (!change->transects[i].out_of_order) {
            link->blue = lsh_map_stay(&lines[LSH_BLUE].map, lsh_site_of(link->blue)).to;
        }
    }
    for (size_t i = 0; i < change->summary.tangles; i++) {
        leash_tangle *tangle = &change->tangles[i];
        tangle->positions = lsh_span_between(&lines[LSH_RED].map, tangle->positions);
    }
}

static leash_status begin(lsh_context *context, const leash_options *options, lsh_spread spread) {
    LSH_TRY(lsh_context_init(context, options, context->error));
    context->options.metric = LEASH_L2;
    context->options.method = LEASH_WALK;
    return lsh_check_spread(context, spread, "transects");
}

static leash_change *allocate(const lsh_context *context) {
    leash_change *fresh = lsh_allocate(context, 1, sizeof *fresh);
    if (fresh) {
        *fresh = (leash_change){.owner = {context->options, NULL}};
    }
    return fresh;
}

static leash_status compare_whole(const lsh_context *context, const lsh_draft lines[2],
                                  lsh_spread spread, leash_change *change) {
    const lsh_stationing stations = {.spacing = spread.spacing, .count = spread.count};
    LSH_TRY(lsh_change_init(context, lines, stations, change));
    turn_places_into_positions(change);
    lsh_sum_up(change);
    return LEASH_OK;
}

static leash_status hand_over(leash_status status, leash_change *fresh, leash_change **change) {
    if (status == LEASH_OK) {
        *change = fresh;
    } else {
        destroy(fresh);
    }
    return status;
}

leash_status leash_change_create(const leash_point *old_line, size_t old_count,
                                 const leash_point *new_line, size_t new_count, double spacing,
                                 size_t count, const leash_options *options, leash_change **change,
                                 leash_error *error) {
    lsh_context context = {.error = error};
    LSH_OUTPUT(&context, change);
    const lsh_spread spread = {spacing, count};
    const lsh_arrays given = {{old_line, new_line}, {old_count, new_count}};
    lsh_draft lines[2];
    LSH_TRY(begin(&context, options, spread));
    LSH_TRY(lsh_read_arrays(&context, given, false, lines));
    leash_change *fresh = allocate(&context);
    return fresh ? hand_over(compare_whole(&context, lines, spread, fresh), fresh, change)
                 : LEASH_NO_MEMORY;
}

static leash_status check_surveys(const lsh_context *context, const lsh_surveys *all) {
    const double *times = all->times;
    size_t taken = 0;
    for (size_t i = 0; i < all->pieces.count; taken += all->pieces.sizes[i++]) {
        LSH_TRY(lsh_check_count(context, taken, all->pieces.sizes[i]));
        if (!(fabs(times[i]) <= LEASH_MAX_COORDINATE) || (i > 0 && times[i] < times[i - 1])) {
            return LSH_FAIL(context, LEASH_BAD_ARGUMENT,
                            "piece %zu has the time %g, but times must be finite and not fall", i,
                            times[i]);
        }
    }
    if (all->pieces.count == 0 || times[0] == times[all->pieces.count - 1]) {
        return LSH_FAIL(context, LEASH_BAD_ARGUMENT, "a change needs pieces of two times or more");
    }
    if (all->seaward && !(fabs(all->seaward->x) + fabs(all->seaward->y) <= LEASH_MAX_COORDINATE)) {
        return LSH_FAIL(context, LEASH_BAD_ARGUMENT, "the seaward point (%g, %g) is out of range",
                        all->seaward->x, all->seaward->y);
    }
    return LEASH_OK;
}

static leash_status compare_surveys(const lsh_context *context, const lsh_surveys *all,
                                    leash_change *change) {
    bool whole = false;
    lsh_draft lines[2];
    if (all->pieces.count == 2) {
        const size_t *sizes = all->pieces.sizes;
        const leash_point *points = all->pieces.points;
        const lsh_arrays given = {{points, points + sizes[0]}, {sizes[0], sizes[1]}};
        LSH_TRY(lsh_read_arrays(context, given, false, lines));
        LSH_TRY(lsh_judge_two_lines(context, all, &whole, &change->mirrored));
    }
    if (whole) {
        LSH_TRY(compare_whole(context, lines, all->spread, change));
        lsh_date_change(change, all->times[1] - all->times[0]);
    } else {
        LSH_TRY(lsh_compare_surveys(context, all, change));
        lsh_sum_up(change);
    }
    return lsh_complete_tangles(context, change);
}

leash_status leash_change_from_pieces(const leash_point *points, const size_t *sizes,
                                      const double *times, size_t pieces,
                                      const leash_point *seaward, double spacing, size_t count,
                                      const leash_options *options, leash_change **change,
                                      leash_error *error) {
    lsh_context context = {.error = error};
    LSH_OUTPUT(&context, change);
    LSH_REQUIRE(&context, points);
    LSH_REQUIRE(&context, sizes);
    LSH_REQUIRE(&context, times);
    const lsh_surveys all = {{points, sizes, pieces}, times, seaward, {spacing, count}};
    LSH_TRY(begin(&context, options, all.spread));
    LSH_TRY(check_surveys(&context, &all));
    leash_change *fresh = allocate(&context);
    return fresh ? hand_over(compare_surveys(&context, &all, fresh), fresh, change)
                 : LEASH_NO_MEMORY;
}

void leash_change_destroy(leash_change *change) {
    if (change) {
        destroy(change);
    }
}

const leash_summary *leash_change_summary(const leash_change *change) {
    return change ? &change->summary : NULL;
}

const leash_transect *leash_change_transect(const leash_change *change, size_t index) {
    return change && index < change->summary.transects ? &change->transects[index] : NULL;
}

const leash_tangle *leash_change_tangle(const leash_change *change, size_t index) {
    return change && index < change->summary.tangles ? &change->tangles[index] : NULL;
}

typedef struct visitor {
    bool (*visit)(void *user, const leash_lens *lens);
    void *user;
    bool mirrored;
} visitor;

static bool show_lens(void *user, const leash_lens *lens) {
    const visitor *caller = user;
    leash_lens shown = *lens;
    shown.area = caller->mirrored ? -lens->area : lens->area;
    return caller->visit(caller->user, &shown);
}

leash_status leash_change_lenses(const leash_change *change,
                                 bool (*visit)(void *user, const leash_lens *lens), void *user,
                                 leash_error *error) {
    lsh_context context = {.error = error};
    LSH_REQUIRE(&context, change);
    LSH_REQUIRE(&context, visit);
    context.options = change->owner.options;
    visitor caller = {visit, user, change->mirrored};
    if (change->chain.shape) {
        return lsh_visit_lenses(&context, &change->chain, show_lens, &caller);
    }
    for (size_t i = 0; i < change->lenses.count && show_lens(&caller, &change->lenses.items[i]);) {
        i++;
    }
    return LEASH_OK;
}
