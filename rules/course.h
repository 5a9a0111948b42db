/* Red or blue from its start to its end, measured by Euclidean length along it. That is the free
 * space diagram's parameter: it doesn't depend on how finely a shore was digitised. */
#ifndef RULES_COURSE_H
#define RULES_COURSE_H

#include "rules/lines.h"

typedef struct course {
    size_t count;
    leash_point *points; /* its ends, and the vertices between them */
    double *positions;   /* of each of these */
    double *along;       /* the length up to each */
    double length;
    const double **sorted; /* into `positions`, from the least; see course_sort */
} course;

/* False if memory ran out. Free it then too. */
bool course_make(const leash_pair *pair, leash_part part, course *curve);
void course_free(course *curve);

/* Prepares for course_along. False if memory ran out. */
bool course_sort(course *curve);

/* From one of the library's positions on the curve to a length along it, and back. */
double course_along(const course *curve, double position);
double course_position(const course *curve, double along);

/* The first of its points that is at least so far along, or its count. */
size_t course_point_from(const course *curve, double along);

/* A *place* is a length along red and one along blue. Of a matching's places, this is the one
 * after `fraction` of a walk whose two speeds add up to a constant. `link` is where to search
 * from, and moves on. */
leash_point course_place_at(strand matching, double fraction, size_t *link);

/* The pair's barrier, as two places for each bar; none if the distance has no proof. The courses
 * are sorted. Free the points after a failure too. */
leash_status course_barrier(const leash_pair *pair, const course curves[2], owned_line *bars,
                            leash_error *error);

static inline strand course_strand(const course *curve) {
    return (strand){curve->points, curve->count};
}

#endif
