/* Two simple curves as a chain of lenses: the polygons between one meeting and the next.
 * docs/crossings.md has the argument.
 *
 * On closed curves the chain starts at a meeting, and places and sites count on past the last
 * vertex. */
#ifndef LSH_CHAIN_H
#define LSH_CHAIN_H

#include "pair/pair.h"
#include "shape/shape.h"

/* Where a lens begins or ends: at a meeting, or at the two curves' own starts or ends. */
typedef struct lsh_joint {
    lsh_site sites[2];
    leash_point points[2];
    bool open; /* it is no meeting, so a segment closes the lens */
} lsh_joint;

/* A stretch of one curve between two meetings that are out of order. */
typedef struct lsh_tangled {
    lsh_joint ends[2];
} lsh_tangled;

/* A lens's two curves on its own polygon. */
typedef struct lsh_lens_pair {
    lsh_pair pair;
    uint32_t merged[2]; /* the vertices of each side, after its first, that are at that one */
} lsh_lens_pair;

typedef struct lsh_lenses {
    const lsh_shape *shape;
    lsh_lens_pair only;          /* if the shape has a polygon, in place of all that follows */
    const lsh_strand *strands;   /* the shape's */
    LSH_ARRAY(lsh_joint) joints; /* two at least. Lens i lies between joints i and i + 1. */
    LSH_ARRAY(lsh_tangled) tangles[2]; /* in order along each curve */
    bool in_order;
    lsh_meeting stray; /* unless in order: the first along red that is not the next along blue */
    uint64_t
        *bounds; /* records (base/sort.h) of the lenses, by falling bounds on their distances */
    /* Built on first use, without a lock: of two threads that race, one throws its copy away. */
    lsh_atomic_pointer *pairs;   /* lsh_lens_pair, for each large lens; NULL to keep none */
    lsh_atomic_pointer passages; /* lsh_dd: the way through all lenses before each joint */
} lsh_lenses;

/* Links a longest sequence of meetings that is in order, out of those that lsh_sort_meetings gave.
 * No other meeting lies on both sides of one lens then, so each lens is simple, closing segments
 * aside. Closed curves must have a meeting. */
leash_status lsh_link_lenses(const lsh_context *context, const lsh_meetings *meetings,
                             const uint32_t *ranks, lsh_lenses *chain);

static inline size_t lsh_lens_count(const lsh_lenses *chain) {
    return chain->shape->polygon ? 1 : chain->joints.count - 1;
}

static inline leash_point lsh_strand_vertex(const lsh_strand *strand, size_t vertex) {
    return strand->points[vertex > strand->edges ? vertex - strand->edges : vertex];
}

/* The last lens that starts at or before a place. */
size_t lsh_lens_at(const lsh_lenses *chain, int color, double place);

/* Whether a place is strictly inside a stretch that is out of order. */
bool lsh_is_tangled(const lsh_lenses *chain, int color, double place);

/* One curve's part of a lens, numbered from 0: a joint, the vertices between, and a joint. */
typedef struct lsh_side {
    const lsh_strand *strand;
    lsh_site ends[2];
    leash_point points[2];
    size_t count; /* at least 2, even where the side is a single point */
} lsh_side;

lsh_side lsh_side_between(const lsh_lenses *chain, const lsh_joint joints[2], int color);

static inline lsh_side lsh_side_of(const lsh_lenses *chain, size_t lens, int color) {
    return lsh_side_between(chain, &chain->joints.items[lens], color);
}

static inline leash_point lsh_side_vertex(const lsh_side *side, size_t vertex) {
    if (vertex == 0 || vertex + 1 == side->count) {
        return side->points[vertex > 0];
    }
    return lsh_strand_vertex(side->strand, side->ends[0].edge + vertex);
}

/* For a place in the side's own numbers: its point, its place on the chain, and the way back. */
leash_point lsh_side_point(const lsh_side *side, double own);
double lsh_place_on_chain(const lsh_side *side, double own);
double lsh_place_on_side(const lsh_side *side, double place);

/* Replaces `outline` by red's side and then blue's backward, without repeats. Returns in `area`
 * what it encloses, which is positive if blue lies to red's left. */
leash_status lsh_lens_outline(const lsh_context *context, const lsh_lenses *chain, size_t lens,
                              lsh_points *outline, double *area);

#endif
