/* The caller's points turned into a ring, and the way between the caller's vertex numbers and the
 * ring's, which differ where points were repeated. */
#ifndef LSH_BOUNDARY_H
#define LSH_BOUNDARY_H

#include "base/memory.h"
#include "geometry/ring.h"

/* One of the caller's arrays, as a part of the ring. */
typedef struct lsh_run {
    const leash_point *points;
    size_t count;
    leash_part part;
    bool backward;
} lsh_run;

typedef struct lsh_boundary {
    lsh_ring ring;
    uint32_t given;              /* the number of points in all runs */
    bool closed;                 /* the last of them repeats the first */
    LSH_ARRAY(uint32_t) repeats; /* the numbers of those that equal the one before */
} lsh_boundary;

/* A point of the boundary in the caller's numbers, which count repeated points where an lsh_site
 * doesn't. Indices count on past the last point, lap after lap, as do the edges of the sites that
 * go with them. */
typedef struct lsh_position {
    int64_t index;
    double fraction; /* in [0, 1) */
} lsh_position;

/* Joins two runs, of which the second may be empty. Checks all but simplicity. The boundary must
 * be released even after a failure. */
leash_status lsh_boundary_init(const lsh_context *context, const lsh_run runs[2],
                               lsh_boundary *boundary);
void lsh_boundary_release(const lsh_context *context, lsh_boundary *boundary);

/* "ring", "red curve" or "blue curve". */
const char *lsh_part_name(leash_part part);

lsh_site lsh_boundary_site(const lsh_boundary *boundary, lsh_position position);

/* A repeated vertex has several positions: this gives its first or its last. */
lsh_position lsh_boundary_position(const lsh_boundary *boundary, lsh_site site, bool last);

#endif
