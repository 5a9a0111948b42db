/* A stretch of water with one centreline and two banks: the channel of a pair, or one stroke of a
 * network. Sections and measures are taken of a reach, whichever it is. */
#ifndef LSH_REACH_H
#define LSH_REACH_H

#include "channel/centerline.h"
#include "channel/skeleton.h"
#include "geometry/curve.h"
#include "mesh/ray.h"

/* Where sections may end on one hand. The curve is `forward` if its sites rise on the way. */
typedef struct lsh_bank {
    lsh_curve curve;
    uint32_t first; /* what `curve.low.edge` is in the mesh: an edge with a ring, else a vertex */
} lsh_bank;

typedef enum lsh_section_kind {
    LSH_NO_SECTION = 0, /* the chord doesn't run from bank to bank */
    LSH_CHORD,          /* the segment between its ends */
    LSH_BENT,           /* the two segments from its ends to its station */
    LSH_LEASH,          /* the shortest path between its sites */
    LSH_CUT_LINE        /* see cut_lines.h */
} lsh_section_kind;

typedef struct lsh_section {
    lsh_site sites[2]; /* by hand */
    leash_point ends[2];
    leash_point across; /* its direction at its station, from right to left */
    double width;
    double channel_width;
    lsh_section_kind kind;
    bool side_arm;
    bool
        probed; /* in a family: the sections on both sides were tried since this one last changed */
} lsh_section;

typedef struct lsh_reach {
    lsh_strip strip;
    lsh_centerline line;
    bool *gates; /* for each half-edge of the mesh, whether it is the mouth of a side arm */
    const lsh_ring *ring; /* that the banks' sites are on; NULL if they are on the mesh's shores */
    lsh_bank banks[2];
    bool capped[2]; /* at the start and the end, as in lsh_line_end */
    size_t caps[2]; /* as in lsh_middle */
    bool closed;
    const lsh_open_edges *open; /* the skeleton's */
    /* The sections at the start and the end, if they are given. A `span` is the one to take if it
     * gets in no other's way, and a `limit` comes before or after all others. */
    lsh_section spans[2];
    lsh_section limits[2];
    double end_widths[2]; /* 0 where the water tapers to its end */
} lsh_reach;

/* Notes the side arms of a reach whose strip and gates are set, and draws its centreline. The
 * skeleton's trees must hang from what it keeps, and that must include the strip. */
leash_status lsh_reach_finish(const lsh_context *context, const lsh_skeleton *skeleton,
                              const lsh_line_end ends[2], lsh_reach *reach);

/* If an end is capped by a straight stretch of shore that spans the water, gives that one's corners
 * by hand. */
bool lsh_find_flat_end(const lsh_reach *reach, int end, lsh_hit corners[2], lsh_site sites[2]);

void lsh_reach_release(const lsh_context *context, lsh_reach *reach);

/* Whether the shore edge that leaves a vertex is part of a bank. */
bool lsh_bank_has_edge(const lsh_reach *reach, lsh_hand hand, uint32_t vertex);

/* The site of a hit, if that is on the bank. */
bool lsh_bank_site(const lsh_reach *reach, lsh_hand hand, const lsh_hit *hit, lsh_site *site);

/* Whether a comes strictly before b on the way along a bank. */
static inline bool lsh_upstream(const lsh_bank *bank, lsh_site a, lsh_site b) {
    return bank->curve.forward ? lsh_site_before(a, b) : lsh_site_before(b, a);
}

/* The vertex whose edge holds a site of a stroke's bank. */
static inline uint32_t lsh_bank_vertex(const lsh_reach *reach, lsh_hand hand, lsh_site site) {
    const uint32_t first = reach->banks[hand].first;
    const lsh_shore shore = lsh_shore_of(reach->strip.mesh, first);
    return shore.first + (first - shore.first + site.edge) % shore.count;
}

/* The point at which one of a bank's edges starts. */
static inline leash_point lsh_bank_corner(const lsh_reach *reach, lsh_hand hand, uint32_t edge) {
    return reach->ring
               ? reach->ring->points[lsh_roll_edge(reach->ring, edge)]
               : lsh_point_of(reach->strip.mesh, lsh_bank_vertex(reach, hand, (lsh_site){edge, 0}));
}

static inline leash_point lsh_bank_point(const lsh_reach *reach, lsh_hand hand, lsh_site site) {
    return lsh_point_between(lsh_bank_corner(reach, hand, site.edge),
                             lsh_bank_corner(reach, hand, site.edge + 1), site.fraction);
}

/* The edges that start strictly between two sites of a bank, in the order of their numbers. */
typedef struct lsh_corners {
    uint32_t first;
    uint32_t end;
} lsh_corners;

static inline lsh_corners lsh_corners_between(lsh_site a, lsh_site b) {
    const lsh_site low = lsh_site_before(a, b) ? a : b;
    const lsh_site high = lsh_site_before(a, b) ? b : a;
    const uint32_t end = high.edge + (high.fraction > 0);
    return (lsh_corners){low.edge + 1, end > low.edge ? end : low.edge + 1};
}

/* Whether a triangle is in the same piece of water as the reach's line. */
static inline bool lsh_reach_has(const lsh_reach *reach, uint32_t triangle) {
    const lsh_mesh *mesh = reach->strip.mesh;
    const lsh_vertex *vertices = mesh->vertices.items;
    return reach->strip.portals.count > 0 &&
           vertices[lsh_origin_of(mesh, 3 * triangle)].shore ==
               vertices[reach->strip.portals.items->ends[0]].shore;
}

#endif
