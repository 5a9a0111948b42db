/* The public matching: the chain's ties as links, with a step over each repeated point. */
#include "frechet/matching.h"
#include "api/pair.h"

struct leash_matching {
    lsh_context owner;
    LSH_ARRAY(leash_link) links;
    bool locally_correct;
};

typedef struct writer {
    const leash_pair *pair;
    const lsh_context *context;
    leash_matching *matching;
    leash_span stays[2]; /* at the last tie */
} writer;

/* Appends a link, unless neither walker has moved. Then the longer length stays, so that the
 * longest link is the distance. */
static leash_status add_link(const writer *out, leash_link link) {
    leash_link *last = &out->matching->links.items[out->matching->links.count - 1];
    if (link.red == last->red && link.blue == last->blue) {
        last->length = fmax(last->length, link.length);
        return LEASH_OK;
    }
    return LSH_PUSH(out->context, &out->matching->links, link);
}

/* A walker who leaves a repeated vertex first steps over its repeats, so that linear motion in the
 * positions is linear on the ground too. One who stays keeps the position that he has. */
static leash_status step_over_repeats(const writer *out, double next_red, double next_blue) {
    leash_link link = out->matching->links.items[out->matching->links.count - 1];
    link.red = next_red != link.red ? out->stays[LSH_RED].to : link.red;
    link.blue = next_blue != link.blue ? out->stays[LSH_BLUE].to : link.blue;
    return add_link(out, link);
}

static leash_status take_tie(void *data, lsh_tie *tie) {
    writer *out = data;
    const leash_span red = lsh_walker_stay(out->pair, LSH_RED, tie->sites[LSH_RED]);
    const leash_span blue = lsh_walker_stay(out->pair, LSH_BLUE, tie->sites[LSH_BLUE]);
    const leash_link link = {red.from, blue.from, tie->points[0], tie->points[1], tie->length};
    if (out->matching->links.count == 0) {
        LSH_TRY(LSH_PUSH(out->context, &out->matching->links, link));
    } else if (out->stays[0].from != out->stays[0].to || out->stays[1].from != out->stays[1].to) {
        LSH_TRY(step_over_repeats(out, link.red, link.blue));
    }
    out->stays[LSH_RED] = red;
    out->stays[LSH_BLUE] = blue;
    return add_link(out, link);
}

static leash_status fill(const lsh_context *context, const leash_pair *pair,
                         leash_matching *matching) {
    size_t links = lsh_matching_links(&pair->chain.only.pair.metric);
    for (int color = 0; color < 2; color++) {
        const lsh_map *map = pair->shape.courses[color].map;
        links += map->laps ? map->given - (size_t)map->laps[map->lap_count - 1].first
                           : map->given - map->count; /* the steps at slits, or over repeats */
    }
    LSH_TRY(LSH_RESERVE(context, &matching->links, links));
    writer out = {.pair = pair, .context = context, .matching = matching};
    LSH_TRY(lsh_lenses_match(context, &pair->chain, take_tie, &out, &matching->locally_correct));
    return step_over_repeats(&out, NAN, NAN);
}

static void destroy(leash_matching *matching) {
    const lsh_context owner = matching->owner;
    lsh_release(&owner, matching->links.items);
    lsh_release(&owner, matching);
}

leash_status leash_pair_match(const leash_pair *pair, leash_matching **matching,
                              leash_error *error) {
    lsh_context context = {.error = error};
    LSH_OUTPUT(&context, matching);
    LSH_TRY(lsh_pair_context(pair, error, &context));
    leash_matching *fresh = lsh_allocate(&context, 1, sizeof *fresh);
    if (!fresh) {
        return LEASH_NO_MEMORY;
    }
    *fresh = (leash_matching){.owner = pair->owner};
    const leash_status status = fill(&context, pair, fresh);
    if (status != LEASH_OK) {
        destroy(fresh);
        return status;
    }
    *matching = fresh;
    return LEASH_OK;
}

size_t leash_matching_count(const leash_matching *matching) {
    return matching ? matching->links.count : 0;
}

const leash_link *leash_matching_links(const leash_matching *matching) {
    return matching ? matching->links.items : NULL;
}

bool leash_matching_is_locally_correct(const leash_matching *matching) {
    return matching && matching->locally_correct;
}

void leash_matching_destroy(leash_matching *matching) {
    if (matching) {
        destroy(matching);
    }
}
