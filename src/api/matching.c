/* From the matching's links on pieces to the caller's positions. */
#include "frechet/matching.h"
#include "api/crossed.h"

struct leash_matching {
    lsh_context owner;
    lsh_links links;
    bool locally_correct;
};

typedef struct writer {
    const leash_pair *pair;
    const lsh_context *context;
    leash_matching *matching;
    lsh_link last; /* of the last link */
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

static double leaving_position(const writer *out, lsh_color color) {
    const lsh_numbering *numbering = &out->pair->numberings[color];
    const lsh_site site = lsh_track_site(&out->pair->metric.tracks[color], out->last.sites[color]);
    return lsh_curve_position(numbering, lsh_position_at_site(numbering, site, true));
}

/* A walker who leaves a repeated vertex first steps over its repeats, so that linear motion in the
 * positions is linear on the ground too. One who stays keeps the position that he has. */
static leash_status step_over_repeats(const writer *out, leash_link *next) {
    const leash_link arrived = lsh_pair_link(out->pair, out->last);
    leash_link link = out->matching->links.items[out->matching->links.count - 1];
    if (!next || next->red != arrived.red) {
        link.red = leaving_position(out, LSH_RED);
    }
    if (!next || next->blue != arrived.blue) {
        link.blue = leaving_position(out, LSH_BLUE);
    }
    return add_link(out, link);
}

static bool has_repeats(const writer *out) {
    const lsh_boundary *boundary = &out->pair->polygon->boundary;
    return boundary->closed || boundary->repeats.count > 0;
}

static leash_status take_link(void *data, lsh_link on_pieces) {
    writer *out = data;
    leash_link link = lsh_pair_link(out->pair, on_pieces);
    lsh_links *links = &out->matching->links;
    if (links->count == 0) {
        /* There is a link for each repeat too, and for the one that closes a ring at either end. */
        const size_t repeats = out->pair->polygon->boundary.repeats.count + 2;
        LSH_TRY(LSH_RESERVE(out->context, links, lsh_matching_links(&out->pair->metric) + repeats));
        links->items[links->count++] = link;
    } else if (has_repeats(out)) {
        LSH_TRY(step_over_repeats(out, &link));
    }
    out->last = on_pieces;
    return add_link(out, link);
}

static leash_status fill(const lsh_context *context, const leash_pair *pair,
                         leash_matching *matching) {
    if (pair->crossed) {
        return lsh_crossed_match(context, pair->crossed, &matching->links,
                                 &matching->locally_correct);
    }
    writer out = {.pair = pair, .context = context, .matching = matching};
    LSH_TRY(lsh_list_matching(context, &pair->metric, take_link, &out, &matching->locally_correct));
    return step_over_repeats(&out, NULL);
}

leash_status leash_pair_match(const leash_pair *pair, leash_matching **matching,
                              leash_error *error) {
    lsh_context context = {.error = error};
    LSH_REQUIRE(&context, matching);
    *matching = NULL;
    LSH_TRY(lsh_pair_context(pair, error, &context));
    leash_matching *fresh = lsh_allocate(&context, 1, sizeof *fresh);
    if (!fresh) {
        return LEASH_NO_MEMORY;
    }
    *fresh = (leash_matching){.owner = pair->owner};
    const leash_status status = fill(&context, pair, fresh);
    if (status != LEASH_OK) {
        leash_matching_destroy(fresh);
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
        const lsh_context owner = matching->owner;
        lsh_release(&owner, matching->links.items);
        lsh_release(&owner, matching);
    }
}
