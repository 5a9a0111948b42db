/* A view's numbers, turned into the curves' own and back. */
#include "frechet/view.h"

#include "frechet/nearest.h"

lsh_door lsh_view_nearest(const lsh_view *view, lsh_color color, uint32_t door, uint32_t *piece,
                          uint32_t last_piece) {
    LSH_ASSERT(*piece <= last_piece);
    const lsh_color other = lsh_other(color);
    const lsh_facing from = lsh_view_facing(view, color, door, *piece);
    const lsh_facing to = lsh_view_facing(view, color, door, last_piece);
    lsh_box pieces = view->box;
    pieces.first.at[other] = view->backward ? to.piece : from.piece;
    pieces.last.at[other] = view->backward ? from.piece : to.piece;
    const lsh_door nearest = lsh_nearest(view->solver, pieces, color, from.knot);
    *piece +=
        view->backward ? from.piece - nearest.facing.piece : nearest.facing.piece - from.piece;
    return nearest;
}

uint32_t lsh_view_stride(const lsh_view *view, lsh_color color, uint32_t door, double slack) {
    const double *arc = view->solver->metric.tracks[color].arc;
    const double here = arc[lsh_view_facing(view, color, door, 0).knot];
    uint32_t ahead = 1;
    while (door + ahead <= lsh_box_doors(view->box, color) &&
           fabs(arc[lsh_view_facing(view, color, door + ahead, 0).knot] - here) <= slack) {
        ahead *= 2;
    }
    return door + ahead / 2 + 1;
}

lsh_box lsh_view_move(lsh_view *view, lsh_color color, uint32_t doors) {
    LSH_ASSERT(doors <= lsh_box_doors(view->box, color));
    lsh_cell *corner = view->backward ? &view->box.last : &view->box.first;
    const lsh_cell from = *corner;
    corner->at[color] = view->backward ? from.at[color] - doors : from.at[color] + doors;
    return view->backward ? (lsh_box){*corner, from} : (lsh_box){from, *corner};
}
