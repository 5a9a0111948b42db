/* Nearest pieces never move back, so the middle knot's shares out the other curve between the two
 * halves. */
#include "frechet/waists.h"

#include "frechet/nearest.h"

/* A range of 32-bit numbers is halved at most 32 times, and each leaves one half waiting. */
enum { DEPTH = 40 };

/* Pieces whose floors cost less than the several gaps of a search. */
enum { FEW_PIECES = 48 };

/* The piece with the lowest floor is nearly always the nearest, and then its gap rules out the
 * rest. */
static uint32_t nearest_of_few(lsh_solver *solver, lsh_facing first, uint32_t count) {
    double floors[FEW_PIECES];
    solver->metric.gap_floors(&solver->metric, first, count, floors);
    uint32_t likeliest = 0;
    double lowest = floors[0];
    for (uint32_t i = 1; i < count; i++) {
        likeliest = floors[i] < lowest ? i : likeliest;
        lowest = lsh_lesser(floors[i], lowest);
    }
    lsh_facing facing = first;
    facing.piece = first.piece + likeliest;
    lsh_door best = {facing, lsh_gap(solver, facing)};
    for (uint32_t i = 0; i < count; i++) {
        if (i != likeliest && floors[i] < best.length) {
            facing.piece = first.piece + i;
            const double length = lsh_gap(solver, facing);
            best = length < best.length ? (lsh_door){facing, length} : best;
        }
    }
    return best.facing.piece;
}

/* Among the pieces from the facing's to `last`. */
static uint32_t nearest_piece(lsh_solver *solver, lsh_box box, lsh_facing first, uint32_t last) {
    if (first.piece == last) {
        return last;
    }
    if (solver->metric.gap_floors && last - first.piece < FEW_PIECES) {
        return nearest_of_few(solver, first, last - first.piece + 1);
    }
    box.first.at[lsh_other(first.color)] = first.piece;
    box.last.at[lsh_other(first.color)] = last;
    return lsh_nearest(solver, box, first.color, first.knot).facing.piece;
}

/* The knots from `begin` up to `end`, and the first and last piece that can be nearest to them. */
typedef struct span {
    uint32_t begin;
    uint32_t end;
    uint32_t pieces[2];
} span;

static leash_status find_nearest(lsh_solver *solver, lsh_box box, lsh_color color,
                                 uint32_t *nearest) {
    const lsh_color other = lsh_other(color);
    const uint32_t first = box.first.at[color];
    span stack[DEPTH];
    stack[0] = (span){first, box.last.at[color] + 2, {box.first.at[other], box.last.at[other]}};
    for (int depth = 1; depth > 0;) {
        for (span knots = stack[--depth]; knots.begin < knots.end;) {
            const uint32_t middle = knots.begin + (knots.end - knots.begin) / 2;
            const lsh_facing from = {color, middle, knots.pieces[0]};
            const uint32_t piece = nearest_piece(solver, box, from, knots.pieces[1]);
            nearest[middle - first] = piece;
            LSH_ASSERT(depth < DEPTH);
            stack[depth++] = (span){middle + 1, knots.end, {piece, knots.pieces[1]}};
            knots = (span){knots.begin, middle, {knots.pieces[0], piece}};
        }
        LSH_TRY(lsh_solver_tick(solver, box.first.at[LSH_RED]));
    }
    return LEASH_OK;
}

leash_status lsh_find_waists(lsh_solver *solver, lsh_box box, uint32_t *room, lsh_waists *waists) {
    uint32_t *blue = room + lsh_box_doors(box, LSH_RED) + 2;
    *waists = (lsh_waists){box, {room, blue}, 0};
    LSH_TRY(find_nearest(solver, box, LSH_RED, room));
    return find_nearest(solver, box, LSH_BLUE, blue);
}

/* A red piece can have a waist only with the nearest piece to one of its two knots. */
bool lsh_next_waist(lsh_waists *waists, lsh_cell *waist) {
    const lsh_cell first = waists->box.first;
    while (waists->tried / 2 <= lsh_box_doors(waists->box, LSH_RED)) {
        const uint32_t i = waists->tried++;
        const uint32_t red = first.at[LSH_RED] + i / 2;
        const uint32_t blue = waists->nearest[LSH_RED][i / 2 + i % 2];
        const uint32_t *back = &waists->nearest[LSH_BLUE][blue - first.at[LSH_BLUE]];
        if (back[0] == red || back[1] == red) {
            *waist = (lsh_cell){{red, blue}};
            return true;
        }
    }
    return false;
}
