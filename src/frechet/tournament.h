/* Block skipping for the walk: finds the first of a row of doors that stops the pointer, in
 * O(log n) gaps, as the walk goes from row to row.
 *
 * It is a kinetic tournament. Each block of entries knows the one most likely to stop the pointer,
 * and the row until which that holds. By the Monge inequality, once an earlier entry has overtaken
 * a later one it stays ahead, so each block's winner only moves one way. */
#ifndef LSH_TOURNAMENT_H
#define LSH_TOURNAMENT_H

#include "frechet/view.h"

/* Going on, entry i is blue door i + 1, and stops the pointer if it is too long. Going back, entry
 * i is the i-th blue piece from the last, and stops it if the row's red door there is short enough.
 */
typedef struct lsh_tournament {
    const lsh_view *view;
    bool going_back;
    double delta;
    /* NULL until lsh_tournament_start. Release them with lsh_release. */
    struct lsh_tournament_node *nodes;
} lsh_tournament;

leash_status lsh_tournament_start(lsh_tournament *tournament);

/* The first entry from `entry` on that stops the pointer, or the number of entries. Rows must never
 * decrease from call to call. Before the tournament has started, it tries each entry in turn. */
uint32_t lsh_tournament_find(const lsh_tournament *tournament, uint32_t row, uint32_t entry);

#endif
