/* Where a ring or two curves fail to be simple, and how that is put into words. */
#ifndef LSH_FAULT_H
#define LSH_FAULT_H

#include "geometry/crossing.h"
#include "shape/boundary.h"

/* A crossing, by the lines' own edges. */
typedef struct lsh_fault {
    leash_place places[2];
    lsh_contact contact;
    leash_point point;
} lsh_fault;

/* A crossing of one line's edges. */
lsh_fault lsh_fault_on(const lsh_draft *line, const lsh_crossing *crossing);

/* A crossing of the ring that was made of `lines`. */
lsh_fault lsh_fault_of(const lsh_draft *lines, const lsh_crossing *crossing);

/* Whether an edge is one of the two segments that close two curves. */
static inline bool lsh_is_segment(leash_place place) {
    return place.part == LEASH_PART_START_SEGMENT || place.part == LEASH_PART_END_SEGMENT;
}

/* Adds both places to the failure just described. */
void lsh_locate_both(const lsh_context *context, leash_place first, leash_place second,
                     leash_point point);

/* Fills in a LEASH_NOT_SIMPLE error with the caller's own edge numbers. */
void lsh_describe_fault(const lsh_context *context, const lsh_draft *lines, lsh_fault fault);

/* The same for one curve that meets itself, where the two may meet each other. */
void lsh_describe_self_meeting(const lsh_context *context, const lsh_draft *line, lsh_fault fault);

/* The same for LEASH_LARGE_LOOP, with the figures that show it. */
void lsh_describe_large_loop(const lsh_context *context, const lsh_draft *lines, lsh_fault fault,
                             const char *figures);

#endif
