/* Stage 2: curves that a horizontal chord separates (type ii) become x-monotone curves in the open
 * plane, red above the line y = 0 and blue below it (type iii), at the same L1 distances. The new
 * curves are a view of the cut curves, with the same points; nothing is copied. */
#ifndef LSH_MONOTONE_H
#define LSH_MONOTONE_H

#include "partition/chords.h"

typedef struct lsh_monotone_pair {
    const lsh_cut_curve *curves;
    lsh_dd chord; /* its level of y */
} lsh_monotone_pair;

/* The paper's φ and ψ: how far along the chord a point's nearest point is, and how far away. */
typedef struct lsh_projection {
    lsh_dd along;
    double away;
} lsh_projection;

/* A level between the curves of a separated box: the lower of the two at which they end. */
static inline lsh_dd lsh_separating_level(const lsh_cut_curve curves[2], lsh_coordinate coordinate,
                                          const lsh_cut_box *box) {
    const lsh_dd red = lsh_level(&curves[LSH_RED].points[box->last.at[LSH_RED]], coordinate);
    const lsh_dd blue = lsh_level(&curves[LSH_BLUE].points[box->last.at[LSH_BLUE]], coordinate);
    return lsh_dd_less(red, blue) ? red : blue;
}

static inline lsh_monotone_pair lsh_make_monotone(const lsh_cut_curve curves[2],
                                                  const lsh_cut_box *box) {
    return (lsh_monotone_pair){curves, lsh_separating_level(curves, LSH_Y, box)};
}

static inline lsh_projection lsh_project(const lsh_monotone_pair *pair, lsh_color color,
                                         uint32_t point) {
    const lsh_knot *knot = &pair->curves[color].points[point];
    return (lsh_projection){knot->x, knot->off + fabs(lsh_dd_difference(knot->y, pair->chord))};
}

#endif
