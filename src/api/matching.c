/* From a path through the free space to links. Each door is passed at its shortest leash; the
 * distance is convex in a cell, so the straight way from one door to the next needs no longer one.
 */
#include "api/crossed.h"
#include "frechet/matcher.h"

struct leash_matching {
    lsh_context owner;
    lsh_links links;
    bool locally_correct;
};

typedef struct writer {
    const leash_pair *pair;
    lsh_solver *solver;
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
    return LSH_PUSH(out->solver->context, &out->matching->links, link);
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

/* With ties or rounding, a door's nearest point can lie behind the last door's on the same piece.
 * The later of the two is then a nearest point as well. */
static leash_status add_door_link(writer *out, lsh_link on_pieces) {
    for (int color = 0; color < 2; color++) {
        const lsh_piece_site last = out->last.sites[color];
        if (on_pieces.sites[color].piece == last.piece &&
            on_pieces.sites[color].fraction < last.fraction) {
            on_pieces.sites[color] = last;
        }
    }
    leash_link link = lsh_pair_link(out->pair, on_pieces);
    const lsh_boundary *boundary = &out->pair->polygon->boundary;
    if (boundary->closed || boundary->repeats.count > 0) {
        LSH_TRY(step_over_repeats(out, &link));
    }
    out->last = on_pieces;
    return add_link(out, link);
}

static leash_status write_links(writer *out) {
    lsh_solver *solver = out->solver;
    const lsh_box box = lsh_whole_box(solver);
    const uint32_t doors = lsh_box_size(box);
    const size_t repeats = out->pair->polygon->boundary.repeats.count;
    /* A link for each door and repeat, and for each end and the repeat that closes a ring there. */
    LSH_TRY(LSH_RESERVE(solver->context, &out->matching->links, doors + repeats + 4));
    out->last = lsh_end_link(solver, false);
    out->matching->links.items[out->matching->links.count++] = lsh_pair_link(out->pair, out->last);
    lsh_cell cell = box.first;
    for (uint32_t i = 0; i < doors; i++) {
        LSH_TRY(lsh_tick(solver->context, "listing the matching", i, doors));
        LSH_TRY(add_door_link(out, lsh_door_link(solver, lsh_follow_path(solver, box, &cell))));
    }
    LSH_TRY(add_door_link(out, lsh_end_link(solver, true)));
    return step_over_repeats(out, NULL);
}

static leash_status fill(const lsh_context *context, const leash_pair *pair,
                         leash_matching *matching) {
    if (pair->crossed) {
        return lsh_crossed_match(context, pair->crossed, &matching->links,
                                 &matching->locally_correct);
    }
    lsh_solver solver;
    LSH_TRY(lsh_solver_open(context, &pair->metric, "matching", &solver));
    leash_status status = lsh_match(&solver, LSH_MATCHING_EFFORT, &matching->locally_correct);
    if (status == LEASH_OK) {
        writer out = {.pair = pair, .solver = &solver, .matching = matching};
        status = write_links(&out);
    }
    return lsh_solver_close(&solver, status);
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
