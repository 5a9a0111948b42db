/* Any path gives an upper bound, and the gap from any knot to the other curve a lower one. In a
 * plain channel the greedy path's longest door is both. */
#include "frechet/greedy_path.h"

#include "frechet/nearest.h"

static lsh_door next_door(lsh_solver *solver, lsh_box box, lsh_cell cell, lsh_color color) {
    const lsh_facing facing = {color, cell.at[color] + 1, cell.at[lsh_other(color)]};
    return (lsh_door){facing,
                      cell.at[color] < box.last.at[color] ? lsh_gap(solver, facing) : INFINITY};
}

bool lsh_raise_greedily(lsh_solver *solver, lsh_box box, lsh_door *longest) {
    lsh_door worst = *longest;
    lsh_cell cell = box.first;
    for (uint32_t left = lsh_box_size(box); left > 0; left--) {
        const lsh_door red = next_door(solver, box, cell, LSH_RED);
        const lsh_door blue = next_door(solver, box, cell, LSH_BLUE);
        const lsh_door *shorter = blue.length < red.length ? &blue : &red;
        cell.at[shorter->facing.color]++;
        worst = shorter->length > worst.length ? *shorter : worst;
    }
    if (worst.length > longest->length &&
        lsh_nearest(solver, box, worst.facing.color, worst.facing.knot).length < worst.length) {
        return false;
    }
    *longest = worst;
    return true;
}
