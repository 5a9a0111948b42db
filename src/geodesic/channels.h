/* What the Euclidean structure is made of; docs/geodesics.md explains it.
 *
 * The chords cut the polygon into regions that are monotone in height and form a tree. Along each
 * heavy path of that tree, regions that follow each other in one direction are stacked into a
 * channel. A shortest path that climbs a channel only has to keep the reflex vertices of its two
 * walls, the posts, on their own sides. */
#ifndef LSH_CHANNELS_H
#define LSH_CHANNELS_H

#include "geodesic/dd_point.h"
#include "geodesic/geodesic.h"

/* The walls, and the ends of a channel. Both index arrays of two. */
enum { LSH_WEST, LSH_EAST };
enum { LSH_BOTTOM, LSH_TOP };

/* Positive times the turn of a climbing path that bends round a post of this wall. */
static inline double lsh_wall_sign(unsigned side) {
    return side == LSH_WEST ? 1 : -1;
}

/* A height in a channel: for each wall, the number of its first post that isn't lower. */
typedef struct lsh_level {
    uint32_t posts[2];
} lsh_level;

typedef struct lsh_position {
    uint32_t channel;
    lsh_level level;
} lsh_position;

typedef struct lsh_post {
    leash_point point;
    uint32_t vertex;
    uint32_t across;  /* the other wall's first post that is higher */
    uint32_t contact; /* the first contact that isn't lower */
} lsh_post;

/* A vertex of a convex chain of posts: a block's hull, or a run of a spine's contacts. */
typedef struct lsh_corner {
    lsh_dd along; /* the chain's length up to here; for a contact, the spine's */
    uint32_t post;
    uint32_t breaks; /* how many of the chain's edges up to here the other wall reaches across */
} lsh_corner;

/* A channel's spine is the shortest path between its ends, and a contact is a post where it bends.
 * This is the run that a contact is in: those round it that are all on one wall. */
typedef struct lsh_contact_run {
    uint32_t side;
    uint32_t begin;
    uint32_t end;
} lsh_contact_run;

/* The channels of a heavy path have consecutive numbers, from the root's end on, and higher ones
 * than the path that it hangs from. */
typedef struct lsh_channel {
    lsh_dd along;       /* the length of the spines before it on its heavy path */
    uint32_t ends[2];   /* the vertices at its bottom and top */
    lsh_level bottom;   /* its top is the next channel's bottom */
    uint32_t head;      /* the first channel of its heavy path */
    uint32_t far_end;   /* the end that is away from the root */
    lsh_position mouth; /* where its heavy path hangs from another */
} lsh_channel;

/* Consecutive posts of one wall, with their convex hull on the side that faces the channel. */
typedef struct lsh_block {
    double reach; /* the greatest x of its posts, times the wall's sign */
    uint32_t first;
    uint32_t last; /* its corners */
} lsh_block;

/* Block i of tier t has the posts from i * 8^t up to (i + 1) * 8^t. Only those within one channel
 * are filled in. Tier 0 is the posts themselves, and is not stored. */
enum { LSH_TIER_BITS = 3, LSH_TIERS = 11 };

typedef struct lsh_tier {
    lsh_block *blocks;
    lsh_corner *corners;
} lsh_tier;

/* One wall of every channel, each from bottom to top, and a last post that only ends the others. */
typedef struct lsh_wall {
    lsh_post *posts;
    uint32_t count;
    lsh_tier tiers[LSH_TIERS];
} lsh_wall;

/* A place where the boundary passes from one side of a region to the next: an extremum, or the end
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
    /* The marks cut the edges into parts. This is the position of each one's lower end, at the
     * edge's number plus the number of marks before the part. */
    lsh_position *parts;
    lsh_channel *channels; /* and a last one that only ends the others */
    uint32_t channel_count;
    uint32_t depth; /* the most heavy paths on a way to the root */
    lsh_wall walls[2];
    uint32_t tier_count;
    lsh_corner *contacts;  /* of every channel, from bottom to top */
    lsh_contact_run *runs; /* one for each contact */
};

/* Rounds a length to a multiple of the grain's last place. Wide sums of such terms are exact, so a
 * path has the same length however it is put together. */
static inline lsh_dd lsh_term(const lsh_geodesic *geodesic, double length) {
    return (lsh_dd){
        length < geodesic->grain ? (length + geodesic->grain) - geodesic->grain : length, 0};
}

static inline bool lsh_edge_rises(const lsh_ring *ring, uint32_t edge) {
    return lsh_point_below(ring->points[edge], ring->points[edge + 1]);
}

/* The first contact that isn't below a level. */
static inline uint32_t lsh_first_contact(const lsh_geodesic *geodesic, lsh_level level) {
    const uint32_t west = geodesic->walls[LSH_WEST].posts[level.posts[LSH_WEST]].contact;
    const uint32_t east = geodesic->walls[LSH_EAST].posts[level.posts[LSH_EAST]].contact;
    return west < east ? west : east;
}

static inline lsh_level lsh_post_level(const lsh_geodesic *geodesic, unsigned side, uint32_t post) {
    const uint32_t across = geodesic->walls[side].posts[post].across;
    return side == LSH_WEST ? (lsh_level){{post, across}} : (lsh_level){{across, post}};
}

static inline const lsh_post *lsh_contact_post(const lsh_geodesic *geodesic, uint32_t contact) {
    return &geodesic->walls[geodesic->runs[contact].side].posts[geodesic->contacts[contact].post];
}

/* The steps of building, in order. What they allocate is the structure's, also on failure. */
leash_status lsh_place_marks(const lsh_context *context, const lsh_chords *chords,
                             lsh_geodesic *geodesic);
leash_status lsh_stack_channels(const lsh_context *context, uint32_t chord_count,
                                lsh_geodesic *geodesic);
leash_status lsh_pull_spines(const lsh_context *context, lsh_geodesic *geodesic);
leash_status lsh_wrap_blocks(const lsh_context *context, lsh_geodesic *geodesic);

#endif
