/* The public change between two versions of a line. */
#include "lens/change.h"
#include "api/arguments.h"
#include "api/positions.h"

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

leash_status leash_change_create(const leash_point *old_line, size_t old_count,
                                 const leash_point *new_line, size_t new_count, double spacing,
                                 size_t count, const leash_options *options, leash_change **change,
                                 leash_error *error) {
    lsh_context context = {.error = error};
    LSH_OUTPUT(&context, change);
    LSH_TRY(lsh_context_init(&context, options, error));
    context.options.metric = LEASH_L2;
    context.options.method = LEASH_WALK;
    const lsh_spread spread = {spacing, count};
    const lsh_arrays given = {{old_line, new_line}, {old_count, new_count}};
    lsh_draft lines[2];
    LSH_TRY(lsh_check_spread(&context, spread, "transects"));
    LSH_TRY(lsh_read_arrays(&context, given, false, lines));
    leash_change *fresh = lsh_allocate(&context, 1, sizeof *fresh);
    if (!fresh) {
        return LEASH_NO_MEMORY;
    }
    *fresh = (leash_change){.owner = {context.options, NULL}};
    const leash_status status = lsh_change_init(&context, lines, spread, fresh);
    if (status != LEASH_OK) {
        destroy(fresh);
        return status;
    }
    turn_places_into_positions(fresh);
    *change = fresh;
    return LEASH_OK;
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

leash_status leash_change_lenses(const leash_change *change,
                                 bool (*visit)(void *user, const leash_lens *lens), void *user,
                                 leash_error *error) {
    lsh_context context = {.error = error};
    LSH_REQUIRE(&context, change);
    LSH_REQUIRE(&context, visit);
    context.options = change->owner.options;
    return lsh_visit_lenses(&context, &change->chain, visit, user);
}
