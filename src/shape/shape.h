/* The one stage between the caller's input and the algorithms. From his points and options it makes
 * a ring with two curves on it, or two lines that cross, and the maps back to his positions.
 *
 * Start a shape at {0}. It must stay where it is, and be released even after a failure. */
#ifndef LSH_SHAPE_H
#define LSH_SHAPE_H

#include "shape/holes.h"
#include "shape/meetings.h"

typedef struct lsh_shape {
    /* The polygon between the curves, or NULL if they cross. Red runs with its ring and blue
     * against it; blue comes after red, and within one lap of its start. */
    leash_polygon *polygon;
    lsh_curve curves[2];

    /* The way back is through the polygon's map, or else `lines` are left, and have their own. */
    lsh_course courses[2];
    lsh_draft lines[2];

    /* Only of lines that cross, which then run the same way: */
    lsh_strand strands[2];
    lsh_meetings meetings; /* along red, until a chain takes all but their count ... */
    uint32_t *ranks;       /* ... with their ranks along blue */

    /* Only with islands: */
    leash_polygon *source; /* `polygon` is this one's outer shore, or its water cut open */
    bool filled;
    size_t islands; /* in the water between the curves, unless they are filled */

    bool closed;        /* the curves are */
    bool blue_reversed; /* the caller drew blue from its end to its start */
    bool ring_reversed; /* red runs against his ring */
} lsh_shape;

void lsh_shape_release(const lsh_context *context, lsh_shape *shape);

static inline bool lsh_has_lines(const lsh_shape *shape) {
    return shape->lines->map.count > 0;
}

/* ---- From a polygon ----------------------------------------------------------------------- */

/* Two curves, each from one spot of the ring to another in the ring's order. If they are
 * `reversed`, red runs against that order and blue with it. */
leash_status lsh_shape_spans(const lsh_context *context, const leash_polygon *polygon,
                             lsh_spot ends[2][2], bool reversed, lsh_shape *shape);

/* The two arcs of the ring that two lines follow. */
leash_status lsh_shape_arcs(const lsh_context *context, const leash_polygon *polygon,
                            const lsh_draft lines[2], lsh_shape *shape);

/* The two sides of a track round one of the shores' rings. Red runs as it is drawn. */
leash_status lsh_shape_track(const lsh_context *context, const leash_polygon *polygon,
                             uint32_t infield, bool red_inside, lsh_shape *shape);

/* ---- From two curves ---------------------------------------------------------------------- */

/* As leash_pair_from_curves has it. With `as_lenses` there is never a polygon. */
leash_status lsh_shape_curves(const lsh_context *context, const lsh_draft given[2], bool as_lenses,
                              lsh_shape *shape);

/* The track between two rings, which it releases. */
leash_status lsh_shape_loops(const lsh_context *context, lsh_draft rings[2], lsh_shape *shape);

/* For closed curves that don't meet: their sites where their track is narrowest. */
leash_status lsh_find_track_start(const lsh_context *context, const lsh_shape *shape,
                                  lsh_site sites[2]);

#endif
