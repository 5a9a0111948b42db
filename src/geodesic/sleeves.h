/* What the Euclidean structure is made of; docs/geodesics.md explains it.
 *
 * The chords cut the polygon into slabs that are monotone in height and form a tree. Along each
 * heavy path of that tree, slabs that follow each other in one direction are stacked into a
 * sleeve. A shortest path that rises through a sleeve only has to keep the reflex vertices of its
 * two walls on their own sides. */
#ifndef LSH_SLEEVES_H
#define LSH_SLEEVES_H

#include "base/invariant.h"
#include "geodesic/dd_point.h"
#include "geodesic/geodesic.h"

/* The walls, and the ends of a sleeve. Both index arrays of two. */
enum { LSH_WEST, LSH_EAST };
enum { LSH_BOTTOM, LSH_TOP };

/* The sign of a rising path's turn round a vertex of this wall: left round the west one. */
static inline double lsh_wall_sign(unsigned side) {
    return side == LSH_WEST ? 1 : -1;
}

/* A height in a sleeve: for each wall, the number of its first reflex vertex that isn't lower. */
typedef struct lsh_level {
    uint32_t reflexes[2];
} lsh_level;

/* A height in one sleeve of the polygon. */
typedef struct lsh_sleeve_place {
    uint32_t sleeve;
    lsh_level level;
} lsh_sleeve_place;

typedef struct lsh_reflex_vertex {
    leash_point point;
    uint32_t vertex;
    uint32_t across;  /* the other wall's first reflex vertex that is higher */
    uint32_t contact; /* the first contact that isn't lower */
} lsh_reflex_vertex;

/* A vertex of a convex chain of reflex vertices: a block's hull, or a streak of a taut string's
 * contacts. */
typedef struct lsh_corner {
    lsh_dd along; /* the chain's length up to here; for a contact, the taut string's */
    uint32_t reflex;
    uint32_t breaks; /* how many of the chain's edges up to here the other wall reaches across */
} lsh_corner;

/* A sleeve's taut string is the shortest path between its ends, and a contact is a reflex vertex
 * where it bends. This is the streak that a contact is in: those round it that are on one wall. */
typedef struct lsh_streak {
    uint32_t side;
    uint32_t begin;
    uint32_t end;
} lsh_streak;

/* The sleeves of a heavy path have consecutive numbers, from the root's end on, and higher ones
 * than the path that it hangs from. */
typedef struct lsh_sleeve {
    lsh_dd along;           /* the length of the taut strings before it on its heavy path */
    uint32_t ends[2];       /* the vertices at its bottom and top */
    lsh_level bottom;       /* its top is the next sleeve's bottom */
    uint32_t head;          /* the first sleeve of its heavy path */
    uint32_t far_end;       /* the end that is away from the root */
    lsh_sleeve_place mouth; /* where its heavy path hangs from another */
} lsh_sleeve;

/* Consecutive reflex vertices of one wall, with their convex hull on the side that faces the
 * sleeve. */
typedef struct lsh_block {
    double extent;     /* the greatest x of its reflex vertices, times the wall's sign */
    double heights[2]; /* the y of the first and the last */
    uint32_t first;
    uint32_t last; /* its corners */
} lsh_block;

/* Block i of tier t has the reflex vertices from i * 8^t up to (i + 1) * 8^t. Only those within one
 * sleeve are filled in. Tier 0 is the reflex vertices themselves, and is not stored. */
enum {
    LSH_TIER_BITS = 3, /* with 8 to a block, there are a third as many tiers to build as with 2 */
    LSH_TIERS = 11     /* 8^11 > 2^32 */
};

/* The most heavy paths on a way to the root: each leaves at most half of the marks. */
enum { LSH_MOST_DEPTH = 32 };

typedef struct lsh_tier {
    lsh_block *blocks;
    lsh_corner *corners;
} lsh_tier;

/* One wall of every sleeve, each from bottom to top, and a last entry that only ends the others.
 * `reflexes` is short for reflex vertices. */
typedef struct lsh_wall {
    lsh_reflex_vertex *reflexes;
    uint32_t count;
    lsh_tier tiers[LSH_TIERS];
} lsh_wall;

/* A place where the boundary passes from one side of a slab to the next: an extremum, or the end
 * of a chord. Marks are numbered in the ring's order, and an extremum belongs to the edge after. */
typedef struct lsh_mark {
    uint32_t edge;
    uint32_t vertex; /* the extremum, or the one whose chord ends here */
    uint32_t next;   /* the chord's next mark round the ring; itself, at a convex extremum */
} lsh_mark;

struct lsh_geodesic {
    const lsh_ring *ring;
    double grain; /* a power of two, about 2^-48 of the perimeter */
    lsh_mark *marks;
    uint32_t *first_mark; /* for each edge, and one more: the number of marks on those before */
    /* The marks cut the edges into parts. This is the place of each one's lower end, at the
     * edge's number plus the number of marks before the part. */
    lsh_sleeve_place *parts;
    lsh_sleeve *sleeves; /* and a last one that only ends the others */
    uint32_t sleeve_count;
    uint32_t depth; /* the most heavy paths on a way to the root */
    lsh_wall walls[2];
    uint32_t tier_count;
    lsh_corner *contacts; /* of every sleeve, from bottom to top */
    lsh_streak *streaks;  /* one for each contact */
};

/* Rounds a length to a multiple of the grain's last place. Double-double sums of such terms are
 * exact, so a path has the same length however it is put together. */
static inline lsh_dd lsh_term(const lsh_geodesic *geodesic, double length) {
    return (lsh_dd){
        length < geodesic->grain ? (length + geodesic->grain) - geodesic->grain : length, 0};
}

static inline bool lsh_edge_rises(const lsh_ring *ring, uint32_t edge) {
    return lsh_point_below(ring->points[edge], ring->points[edge + 1]);
}

/* The first contact that isn't below a level. */
static inline uint32_t lsh_first_contact(const lsh_geodesic *geodesic, lsh_level level) {
    const uint32_t west = geodesic->walls[LSH_WEST].reflexes[level.reflexes[LSH_WEST]].contact;
    const uint32_t east = geodesic->walls[LSH_EAST].reflexes[level.reflexes[LSH_EAST]].contact;
    return west < east ? west : east;
}

static inline lsh_level lsh_reflex_level(const lsh_geodesic *geodesic, unsigned side,
                                         uint32_t reflex) {
    const uint32_t across = geodesic->walls[side].reflexes[reflex].across;
    return side == LSH_WEST ? (lsh_level){{reflex, across}} : (lsh_level){{across, reflex}};
}

static inline const lsh_reflex_vertex *lsh_contact_reflex(const lsh_geodesic *geodesic,
                                                          uint32_t contact) {
    return &geodesic->walls[geodesic->streaks[contact].side]
                .reflexes[geodesic->contacts[contact].reflex];
}

/* The steps of building, in order. What they allocate is the structure's, also on failure. */
leash_status lsh_place_marks(const lsh_context *context, const lsh_chords *chords,
                             lsh_geodesic *geodesic);
leash_status lsh_stack_sleeves(const lsh_context *context, uint32_t chord_count,
                               lsh_geodesic *geodesic);
leash_status lsh_pull_strings(const lsh_context *context, lsh_geodesic *geodesic);
leash_status lsh_wrap_blocks(const lsh_context *context, lsh_geodesic *geodesic);

#endif
