/* The walk's answer for a box, without walking the parts where the leash is plainly long enough. */
#ifndef LSH_DECIDE_H
#define LSH_DECIDE_H

#include "frechet/solver.h"

leash_status lsh_decide(lsh_solver *solver, lsh_box box, double delta, bool *passable);

#endif
