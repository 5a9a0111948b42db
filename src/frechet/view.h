/* A box as seen from its first cell, or from its last. Pieces are counted from 0 there, and door k
 * leads from piece k - 1 to piece k. Reversing both curves keeps the distance Monge, so whatever is
 * written for a view works from either end. */
#ifndef LSH_VIEW_H
#define LSH_VIEW_H

#include "frechet/solver.h"

typedef struct lsh_view {
    lsh_solver *solver;
    lsh_box box;
    bool backward;
} lsh_view;

static inline lsh_facing lsh_view_facing(const lsh_view *view, lsh_color color, uint32_t door,
                                         uint32_t piece) {
    const lsh_box *box = &view->box;
    const lsh_color other = lsh_other(color);
    if (view->backward) {
        return (lsh_facing){color, box->last.at[color] + 1 - door, box->last.at[other] - piece};
    }
    return (lsh_facing){color, box->first.at[color] + door, box->first.at[other] + piece};
}

static inline double lsh_view_gap(const lsh_view *view, lsh_color color, uint32_t door,
                                  uint32_t piece) {
    return lsh_gap(view->solver, lsh_view_facing(view, color, door, piece));
}

/* The shortest that a door gets on the pieces from `*piece` to `last_piece`; moves `*piece` there.
 */
lsh_door lsh_view_nearest(const lsh_view *view, lsh_color color, uint32_t door, uint32_t *piece,
                          uint32_t last_piece);

/* A later door, such that all in between are within `slack` of this one along the curve. It is at
 * most one past the last. */
uint32_t lsh_view_stride(const lsh_view *view, lsh_color color, uint32_t door, double slack);

/* Moves the corner through some doors of one color. Returns the box that it has passed. */
lsh_box lsh_view_move(lsh_view *view, lsh_color color, uint32_t doors);

#endif
