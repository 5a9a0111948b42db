/* One survey's pieces as a *coast*: lines that all run one way, in their order along it. Pieces are
 * joined only where they share an end. Of several pieces, neither the order nor the directions
 * leave a trace in anything but `origins` and `against`, so nothing that follows depends on them.
 */
#ifndef LSH_COAST_H
#define LSH_COAST_H

#include "geometry/boxes.h"
#include "shape/draft.h"

/* The caller's pieces, one after the other. */
typedef struct lsh_given_pieces {
    const leash_point *points;
    const size_t *sizes;
    size_t count;
} lsh_given_pieces;

/* Two vertices or more, without repeats but for a closed line's last. */
typedef struct lsh_coast_line {
    size_t first;
    size_t last;
    bool closed;
} lsh_coast_line;

/* Start it at {0}, and release it even after a failure. Its places count through all its points. */
typedef struct lsh_coast {
    leash_point *points; /* after each line is one of NaN, so no edge bridges a gap */
    lsh_origin *origins;
    double *stations; /* a gap counts with its straight length */
    size_t count;
    LSH_ARRAY(lsh_coast_line) lines; /* a piece without length has none */
    double length;                   /* without the gaps */
    lsh_boxes boxes;
    bool against; /* it runs against the caller's first piece */
} lsh_coast;

/* Checks, repairs if the options say so, joins and orders. A lone red piece stays as drawn. */
leash_status lsh_coast_init(const lsh_context *context, lsh_given_pieces given, leash_part part,
                            lsh_coast *coast);
void lsh_coast_release(const lsh_context *context, lsh_coast *coast);

/* A place on a coast, as seen from some point. */
typedef struct lsh_sighting {
    const lsh_coast_line *line;
    double place;
    leash_point point;
    double distance;
} lsh_sighting;

/* The nearest place of a coast that has lines, and the nearest between two places of one line. */
lsh_sighting lsh_coast_nearest(const lsh_coast *coast, leash_point from);
lsh_sighting lsh_nearest_within(const lsh_coast *coast, const lsh_coast_line *line,
                                leash_span places, leash_point from);

/* The line's direction there, as a unit vector. At an open end it is the chord of a stretch as long
 * as the distance, since a last edge says little from far off. */
leash_point lsh_coast_heading(const lsh_coast *coast, lsh_sighting seen);

/* 1 if the point from which it was seen lies to the left, -1 if to the right, and otherwise 0. */
int lsh_coast_side(const lsh_coast *coast, lsh_sighting seen, leash_point from);

/* For a place on a line: */
leash_point lsh_coast_point(const lsh_coast *coast, double place);
double lsh_coast_station(const lsh_coast *coast, double place);
double lsh_coast_position(const lsh_coast *coast, double place);

/* The place of a line's station, or of its nearer end. */
double lsh_coast_place(const lsh_coast *coast, const lsh_coast_line *line, double station);

/* Describes anew a line that meets itself, once the error's edges are the survey's. */
void lsh_retell_self_meeting(const lsh_context *context);

#endif
