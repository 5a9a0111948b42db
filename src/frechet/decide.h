/* The walk's answer for a box, without walking the parts where the leash is plainly long enough. */
#ifndef LSH_DECIDE_H
#define LSH_DECIDE_H

#include "frechet/solver.h"

/* A hasty decision gives up, and says no, where it would have to walk a large box. */
typedef struct lsh_question {
    double delta;
    bool hasty;
} lsh_question;

/* Whether some path crosses the box by doors of at most δ. */
leash_status lsh_decide(lsh_solver *solver, lsh_box box, lsh_question question, bool *passable);

/* The same for the paths through one door of the box. */
leash_status lsh_decide_through(lsh_solver *solver, lsh_box box, lsh_facing door,
                                lsh_question question, bool *passable);

#endif
