/* The caller's positions. On a ring they wrap round; along an array of his own they start at 0, and
 * may run against the ring that was made of it. Where the polygon was made of drafts, they pass
 * through those on their way in and out, here and nowhere else. */
#ifndef LSH_POSITIONS_H
#define LSH_POSITIONS_H

#include "api/polygon.h"
#include "geometry/curve.h"

/* How one curve's positions are numbered for the caller. */
typedef struct lsh_numbering {
    const lsh_boundary *boundary;
    const lsh_draft *draft;
    leash_part part;  /* LEASH_PART_RED or LEASH_PART_BLUE */
    lsh_position low; /* the curve's ends, in ring order */
    lsh_position high;
    bool own_array;
    bool descending;               /* in an own array, position 0 is `high` */
    const struct lsh_names *names; /* on a polygon that was cut open, in place of the draft */
    double origin;                 /* ... and the name of the caller's position 0 */
} lsh_numbering;

/* Checks a position on the ring. `name` says in the error what it was for. */
leash_status lsh_read_ring_position(const lsh_context *context, const leash_polygon *polygon,
                                    const char *name, double number, lsh_position *position);

double lsh_ring_position(const leash_polygon *polygon, lsh_position position);

leash_point lsh_point_at(const lsh_boundary *boundary, lsh_position position);

/* Between a position and one number, both on the boundary as it is and not as it was given. */
lsh_position lsh_split_position(double number);
double lsh_join_position(const lsh_boundary *boundary, lsh_position position);

/* Lays out two curves, each by its start and its end: red's, then blue's, within one lap. */
leash_status lsh_number_spans(const lsh_context *context, const leash_polygon *polygon,
                              lsh_position ends[2][2], lsh_numbering numberings[2]);

void lsh_number_runs(const leash_polygon *polygon, const lsh_run runs[2],
                     lsh_numbering numberings[2]);

lsh_curve lsh_numbered_curve(const lsh_numbering *numbering);

/* Checks a position on the curve. */
leash_status lsh_read_curve_position(const lsh_context *context, const lsh_numbering *numbering,
                                     double number, lsh_position *position);

/* At a repeated vertex the curve has one position on arriving and another on `leaving`. */
lsh_position lsh_position_at_site(const lsh_numbering *numbering, lsh_site site, bool leaving);

double lsh_curve_position(const lsh_numbering *numbering, lsh_position position);

/* The caller's positions at which the curve's walker reaches a place and leaves it. They differ
 * where a draft was cut, and lsh_curve_position is one of them. */
leash_span lsh_curve_stay(const lsh_numbering *numbering, lsh_position position);

leash_span lsh_curve_span(const lsh_numbering *numbering);

static inline bool lsh_position_before(lsh_position a, lsh_position b) {
    return a.index < b.index || (a.index == b.index && a.fraction < b.fraction);
}

#endif
