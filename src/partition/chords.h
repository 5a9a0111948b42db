/* Stage 1: balanced horizontal chords split the general problem (type i) into boxes whose curves a
 * chord separates (type ii). In the tree form x and y play the same part, so stage 3 uses the same
 * splitter for its vertical lines. */
#ifndef LSH_CHORDS_H
#define LSH_CHORDS_H

#include "partition/cuts.h"

/* A point of each cut curve, by color. */
typedef struct lsh_cut_corner {
    uint32_t at[2];
} lsh_cut_corner;

/* A rectangle of the parameter space. Red runs to the right and blue runs up. */
typedef struct lsh_cut_box {
    lsh_cut_corner first;
    lsh_cut_corner last;
} lsh_cut_box;

/* One chord for each knot of either curve, as the corner where it meets both: before the corner
 * neither curve is above the chord's level, and after it neither is below. The corners rise from
 * the start of the parameter space to its end, with no knot between one and the next. */
typedef struct lsh_diagonal {
    const lsh_cut_curve *curves;
    lsh_coordinate coordinate;
    lsh_cut_corner *chords;
    size_t count;
} lsh_diagonal;

/* End it with lsh_release(context, diagonal->chords), on failure too. */
leash_status lsh_diagonal_create(const lsh_context *context, const lsh_cut_curve curves[2],
                                 lsh_coordinate coordinate, lsh_diagonal *diagonal);

/* Whether, within the box, one curve ends at or below the level where the other starts. */
bool lsh_is_separated(const lsh_cut_curve curves[2], lsh_coordinate coordinate,
                      const lsh_cut_box *box);

/* A box, and the chords that may still split it. */
typedef struct lsh_subproblem {
    lsh_cut_box box;
    size_t from;
    size_t to;
} lsh_subproblem;

/* A split halves the chords, of which there are under 2^32, and leaves three boxes waiting. The
 * start adds five. */
enum { LSH_MOST_WAITING = 3 * 32 + 8 };

/* The paper's recursion, with its stack in the open. */
typedef struct lsh_splitter {
    const lsh_diagonal *diagonal;
    lsh_subproblem waiting[LSH_MOST_WAITING];
    size_t count;
} lsh_splitter;

/* The diagonal must outlive the splitter. */
void lsh_splitter_start(lsh_splitter *splitter, const lsh_diagonal *diagonal, lsh_cut_box box);

/* The next of the boxes that tile the first one, each after those below it and to its left; false
 * when there are no more. A box that isn't `separated` lies within one piece of each curve. */
bool lsh_splitter_next(lsh_splitter *splitter, lsh_cut_box *box, bool *separated);

#endif
