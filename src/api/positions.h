/* The caller's positions. On a ring they wrap round; along an array of his own they start at 0, and
 * may run against the ring that was made of it. */
#ifndef LSH_POSITIONS_H
#define LSH_POSITIONS_H

#include "geometry/boundary.h"
#include "geometry/curve.h"

/* How one curve's positions are numbered for the caller. */
typedef struct lsh_numbering {
    const lsh_boundary *boundary;
    leash_part part;  /* LEASH_PART_RED or LEASH_PART_BLUE */
    lsh_position low; /* the curve's ends, in ring order */
    lsh_position high;
    bool own_array;
    bool descending; /* in an own array, position 0 is `high` */
} lsh_numbering;

/* Checks a position on the ring. `name` says in the error what it was for. */
leash_status lsh_read_ring_position(const lsh_context *context, const lsh_boundary *boundary,
                                    const char *name, double number, lsh_position *position);

double lsh_ring_position(const lsh_boundary *boundary, lsh_position position);

/* Lays out two spans on the ring: red's ends, then blue's, within one lap. */
leash_status lsh_number_spans(const lsh_context *context, const lsh_boundary *boundary,
                              const leash_span spans[2], lsh_numbering numberings[2]);

void lsh_number_runs(const lsh_boundary *boundary, const lsh_run runs[2],
                     lsh_numbering numberings[2]);

lsh_curve lsh_numbered_curve(const lsh_numbering *numbering);

/* Checks a position on the curve. */
leash_status lsh_read_curve_position(const lsh_context *context, const lsh_numbering *numbering,
                                     double number, lsh_position *position);

/* At a repeated vertex the curve has one position on arriving and another on `leaving`. */
lsh_position lsh_position_at_site(const lsh_numbering *numbering, lsh_site site, bool leaving);

double lsh_curve_position(const lsh_numbering *numbering, lsh_position position);

static inline bool lsh_position_before(lsh_position a, lsh_position b) {
    return a.index < b.index || (a.index == b.index && a.fraction < b.fraction);
}

#endif
