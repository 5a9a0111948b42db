/* The middle parts of cut lines: straight, square to the river, and clear of each other. */
#ifndef LSH_STUBS_H
#define LSH_STUBS_H

#include "channel/family.h"

typedef struct lsh_stub {
    leash_point across; /* from right to left */
    double lengths[2];  /* by hand */
    double room[2];     /* the bend, or the distance to the shore if that is less */
} lsh_stub;

/* One for each member of a family on one run of the caller's line. Neighbours don't cross. Others
 * rarely do, nor does the line through their tips meet the shore, but that is for the caller to
 * see.
 */
leash_status lsh_plan_stubs(const lsh_context *context, const lsh_family *family, double bend,
                            lsh_stub *stubs);

/* Shortens stubs on one hand, until the line through their tips has no steep steps. */
void lsh_even_stubs(const lsh_family *family, lsh_hand hand, lsh_stub *stubs);

static inline leash_point lsh_stub_point(const lsh_station *station, const lsh_stub *stub,
                                         lsh_hand hand, double length) {
    return lsh_moved(station->at.point, stub->across, hand == LSH_LEFT_HAND ? length : -length);
}

#endif
