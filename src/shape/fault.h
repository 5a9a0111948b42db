/* Where a ring or two curves fail to be simple, and how that is put into words. */
#ifndef LSH_FAULT_H
#define LSH_FAULT_H

#include "geometry/crossing.h"
#include "shape/boundary.h"
#include "shape/draft.h"

/* A crossing, by the edges of the runs that the ring was made of. */
typedef struct lsh_fault {
    leash_place places[2];
    lsh_contact contact;
    leash_point point;
} lsh_fault;

lsh_fault lsh_fault_of(const lsh_run runs[2], const lsh_boundary *boundary,
                       const lsh_crossing *crossing);

/* Fills in a LEASH_NOT_SIMPLE error with the caller's own edge numbers. `drafts` go with the runs.
 */
void lsh_describe_fault(const lsh_context *context, const lsh_draft drafts[2], lsh_fault fault);

/* The same for one curve that meets itself, where the two may meet each other. */
void lsh_describe_self_meeting(const lsh_context *context, const lsh_draft drafts[2],
                               lsh_fault fault);

/* The same for LEASH_LARGE_LOOP, with the figures that show it. */
void lsh_describe_large_loop(const lsh_context *context, const lsh_draft drafts[2], lsh_fault fault,
                             const char *figures);

#endif
