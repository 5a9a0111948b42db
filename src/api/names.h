/* The caller's positions on a polygon that has been cut open.
 *
 * Every point of the cut ring has a position of its own. Side s of a slit runs from n + 2s to
 * n + 2s + 1, for n given points. Where a slit or a touch parts a shore, the position belongs to
 * the edge that goes on from there, and the edge before it ends at the double just below. A vertex
 * at which the position jumps is a repeated point of the cut ring, with one position for each copy.
 */
#ifndef LSH_NAMES_H
#define LSH_NAMES_H

#include "api/holes.h"
#include "islands/bridges.h"

typedef struct lsh_name {
    double position;
    uint32_t ring; /* the given ring, or LSH_NONE on a slit */
    bool falls;    /* positions fall along the cut ring here */
    bool repeats;  /* the next point is the same */
} lsh_name;

typedef struct lsh_names {
    const lsh_holes *holes;
    lsh_name *items; /* one for each point of the cut ring */
    uint64_t *order; /* records of those, by position */
    uint32_t count;
} lsh_names;

/* Names an outline, and lists its points with their repeats. The caller releases `*points`, and
 * destroys the names, even after a failure. */
leash_status lsh_name_outline(const lsh_context *context, const lsh_holes *holes,
                              const lsh_outline *outline, leash_point **points, lsh_names **names);

/* `names` may be NULL. */
void lsh_names_destroy(const lsh_context *context, lsh_names *names);

/* The caller's position for one on the cut ring, which may be unrolled. */
double lsh_name_of(const lsh_names *names, lsh_position position);

/* The way back; false if the number names nothing. */
bool lsh_find_name(const lsh_names *names, double number, lsh_position *position);

#endif
