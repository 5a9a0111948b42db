/* The matching, as the links at its doors. */
#ifndef LSH_MATCHING_H
#define LSH_MATCHING_H

#include "frechet/solver.h"

/* The gaps that one door may cost, on average between two waists, before local correctness is given
 * up there. It keeps the time near-linear whatever the shape, and is high enough that no shape in
 * the tests uses it up. */
enum { LSH_MATCHING_EFFORT = 1000 };

/* Leaves a locally correct path in `solver->path`, and its doors in `solver->passings`. `effort` is
 * normally LSH_MATCHING_EFFORT. */
leash_status lsh_match(lsh_solver *solver, size_t effort, bool *locally_correct);

typedef leash_status (*lsh_link_sink)(void *data, lsh_link link);

/* As many as the two curves have pieces: one for each door, and the two ends. */
static inline size_t lsh_matching_links(const lsh_metric *metric) {
    return (size_t)metric->tracks[LSH_RED].pieces + metric->tracks[LSH_BLUE].pieces;
}

/* Finds the matching, and hands its links to `sink` in order. Between two, each walker moves
 * forward on one piece. */
leash_status lsh_list_matching(const lsh_context *context, const lsh_metric *metric,
                               lsh_link_sink sink, void *data, bool *locally_correct);

#endif
