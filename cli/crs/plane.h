/* The plane that one job is measured in, and the way between it and the input's coordinates.
 *
 * A plane belongs to one thread at a time. Make one for each worker and fit it to job after job:
 *
 *     plane_create(source_crs(first), &flat, why);
 *     plane_fit(flat, parts, count, &f, why);        the job's points, in place
 *     plane_forward(flat, &from, 1, why);            --from X,Y, which is in the home CRS
 *     plane_back(flat, results, result_count, why);  also for a point in an error message
 *
 * With no CRS, or under --planar, nothing is loaded and nothing moves. */
#ifndef CRS_PLANE_H
#define CRS_PLANE_H

#include "crs/crs.h"
#include "rules/plane.h"

typedef struct plane plane;

typedef struct plane_part {
    leash_point *points;
    size_t count;
    const crs *system; /* its source's; where that isn't the home CRS, it is brought there */
} plane_part;

/* What the user should know of a fit. */
typedef struct plane_facts {
    bool local;         /* the points were projected, so the way back is not the identity */
    double scale_error; /* the largest over the points: 0.02 means lengths are off by up to 2% */
    const char *unit;   /* of lengths, or NULL if unknown; lives as long as the home CRS */
} plane_facts;

/* `home` is the CRS of the first input, and of all results. It must outlive the plane. */
bool plane_create(const crs *home, plane **flat, failure *why);
void plane_destroy(plane *flat);

/* Only brings a part to the home CRS. */
bool plane_bring_home(plane *flat, plane_part part, failure *why);

/* Centres the plane on the parts and moves their points into it. There are at most three. */
bool plane_fit(plane *flat, const plane_part *parts, size_t count, plane_facts *facts,
               failure *why);

/* From the home CRS to the plane as it was last fitted, and back; in place. */
bool plane_forward(plane *flat, leash_point *points, size_t count, failure *why);
bool plane_back(plane *flat, leash_point *points, size_t count, failure *why);

/* The notices that lengths are in metres and that the scale error passes the tolerance, where they
 * apply. Call it once a run; for a batch, with the largest scale error of its jobs. */
void plane_announce(const crs *home, double scale_error);

#endif
