/* Walking along an open line of at least one point. A position on it is a vertex's number plus a
 * fraction of the edge after that, as in geoleash.h. Points may repeat, lengths are Euclidean and
 * summed from the start. */
#ifndef LSH_POLYLINE_H
#define LSH_POLYLINE_H

#include "base/line.h"
#include "geometry/vector.h"

double lsh_polyline_length(const leash_point *points, size_t count);

static inline double lsh_path_length(const lsh_points *path) {
    return lsh_polyline_length(path->items, path->count);
}

void lsh_reverse_points(leash_point *points, size_t count);

/* The point halfway along. */
leash_point lsh_polyline_middle(const leash_point *points, size_t count);

/* ---- Stations: a point by the length up to it ---------------------------------------------- */

/* Fills in each vertex's station, from `start` for the first. */
void lsh_measure_stations(const leash_point *points, size_t count, double start, double *stations);

/* The last vertex that is not past `station`, or else the first. O(log n). */
size_t lsh_vertex_at_station(const double *stations, size_t count, double station);

/* The point at a station, or the nearer end if the line has no such station. */
leash_point lsh_point_at_station(const leash_point *points, const double *stations, size_t count,
                                 double station);

/* From a station to its position, likewise, and back. Both need two points. */
double lsh_position_at_station(const double *stations, size_t count, double station);
double lsh_station_at_position(const double *stations, size_t count, double position);

/* ---- The nearest point --------------------------------------------------------------------- */

typedef struct lsh_foot {
    size_t edge;
    double fraction; /* in [0, 1] */
    double distance;
} lsh_foot;

/* The first nearest point of the edges from `first` up to `end`; infinitely far if there are
 * none. For many points, see lsh_foot_in_boxes. */
lsh_foot lsh_foot_on(const leash_point *points, size_t first, size_t end, leash_point point);

#endif
