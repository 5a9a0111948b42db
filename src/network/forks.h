/* A *fork* is a triangle with three ways on. Two of them are the *through* pair, which one stroke
 * takes, and the third is a mouth. */
#ifndef LSH_FORKS_H
#define LSH_FORKS_H

#include "network/ways.h"

/* Sets LSH_MOUTH anew, at every fork, and at every way that joins a tip's own triangle. */
leash_status lsh_mark_mouths(const lsh_context *context, const lsh_ways *ways);

#endif
