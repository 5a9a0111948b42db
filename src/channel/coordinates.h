/* From points to stations and offsets, and back. Offsets are positive to the left of the family's
 * line. */
#ifndef LSH_COORDINATES_H
#define LSH_COORDINATES_H

#include "channel/probe.h"
#include "channel/reading.h"

/* The water of a mesh, for points that may lie anywhere. Threads may share it. */
typedef struct lsh_shoreline {
    lsh_locator locator;
    const lsh_reach *reach; /* the only one whose water counts, or NULL */
    lsh_points points;      /* each shore, closed, and then a point that is NaN */
    lsh_indices vertices;   /* for each of those */
    lsh_boxes boxes;        /* of its edges */
} lsh_shoreline;

/* It must be released even after a failure. */
leash_status lsh_shoreline_init(const lsh_context *context, const lsh_mesh *mesh,
                                const lsh_reach *reach, lsh_shoreline *shoreline);
void lsh_shoreline_release(const lsh_context *context, lsh_shoreline *shoreline);

/* A ray from the point of the water that is nearest to another. Without water it is from that one,
 * and has no triangle. */
lsh_ray lsh_nearest_water(const lsh_shoreline *shoreline, leash_point point);

/* A section with its path. */
typedef struct lsh_reading {
    lsh_station station;
    lsh_section section;
    lsh_points path;
} lsh_reading;

/* One thread's means. */
typedef struct lsh_surveyor {
    lsh_reader reader;
    lsh_reading readings[3];
} lsh_surveyor;

/* As for a reader. In a network the family may be NULL, and it can be turned to any. */
leash_status lsh_open_surveyor(const lsh_context *context, const lsh_family *family,
                               lsh_surveyor *surveyor);
void lsh_turn_surveyor(lsh_surveyor *surveyor, const lsh_family *family);
leash_status lsh_close_surveyor(lsh_surveyor *surveyor, leash_status status);

/* Fills in all but the reach. The probe is from the nearest point of the water. */
leash_status lsh_find_location(lsh_surveyor *surveyor, const lsh_probe *probe, leash_point point,
                               leash_location *location);

/* The way back. It is NaN if the station has no section. */
leash_status lsh_find_point(lsh_surveyor *surveyor, double station, double offset,
                            leash_point *point);

/* The length of a path up to its point that is nearest to another. */
double lsh_length_up_to(const leash_point *path, size_t count, leash_point point);

#endif
