/* Stage 4, first half: a doubly-separated region (type iv) becomes two curves in one dimension, on
 * either side of the origin, so that a distance is a red height plus a blue height. Only their
 * turning points matter, so each is kept as a row of basins. */
#ifndef LSH_BASINS_H
#define LSH_BASINS_H

#include "base/memory.h"
#include "partition/monotone.h"

/* One or more segments along which the height falls and then rises. */
typedef struct lsh_basin {
    double valley;   /* the least height */
    double peak;     /* the height at its end: a local maximum, or the far side of the region */
    uint32_t lowest; /* the point at the valley */
    uint32_t end;    /* the point at the peak, where the next basin starts */
} lsh_basin;

typedef LSH_ARRAY(lsh_basin) lsh_basins;

/* A region's basins: red's, then blue's. Entrances and exits are numbered as the basins are. */
typedef struct lsh_terrain {
    const lsh_basin *basins;
    uint32_t counts[2];
} lsh_terrain;

/* The number of a curve's first basin. */
static inline uint32_t lsh_first_basin(const lsh_terrain *terrain, lsh_color color) {
    return color == LSH_RED ? 0 : terrain->counts[LSH_RED];
}

/* A segment of the basin that touches its valley. */
static inline uint32_t lsh_valley_segment(const lsh_basin *basin) {
    return basin->lowest < basin->end ? basin->lowest : basin->end - 1;
}

/* Appends the basins of one curve of a box that a vertical line separates. */
leash_status lsh_add_basins(const lsh_context *context, const lsh_monotone_pair *pair,
                            const lsh_cut_box *box, lsh_color color, lsh_basins *basins);

/* The point of a box's curve that is nearest to the last point of its other curve. */
typedef struct lsh_nearest {
    double distance;
    uint32_t segment;
    lsh_piece_site site;
} lsh_nearest;

lsh_nearest lsh_nearest_to_end(const lsh_cut_curve curves[2], const lsh_cut_box *box,
                               lsh_color color);

/* A trivial region in the same form: one basin a curve, with its valley at height 0, and as its
 * peak the least distance along the side at that curve's end. The free space is convex, so that
 * is all that it takes to leave by that side. */
leash_status lsh_add_trivial_basins(const lsh_context *context, const lsh_cut_curve curves[2],
                                    const lsh_cut_box *box, lsh_basins *basins);

#endif
