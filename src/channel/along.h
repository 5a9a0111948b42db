/* Stations on a line of the caller's, which may lie anywhere. */
#ifndef LSH_ALONG_H
#define LSH_ALONG_H

#include "channel/stations.h"
#include "mesh/locate.h"

typedef struct lsh_along {
    const lsh_reach *reach;
    lsh_samples vertices;
    double length;
    lsh_locator locator;
} lsh_along;

/* It must be released even after a failure. */
leash_status lsh_along_init(const lsh_context *context, const lsh_reach *reach,
                            const leash_point *line, size_t count, lsh_along *along);
void lsh_along_release(const lsh_context *context, lsh_along *along);

lsh_sample lsh_along_sample(const lsh_along *along, double station);

/* As lsh_locate_point, but only in the reach's water. */
uint32_t lsh_along_triangle(const lsh_along *along, leash_point point, uint32_t guess);

/* Both of those. */
lsh_station lsh_along_station(const lsh_along *along, double station, uint32_t guess);

/* Appends those of a spread's stations that are in the water. It is an error if none is. */
leash_status lsh_stations_along(const lsh_context *context, const lsh_along *along,
                                lsh_spread spread, lsh_stations *stations);

typedef struct lsh_density {
    double step;   /* between stations near a vertex */
    double passed; /* the length over which vertices that hardly turn need none */
} lsh_density;

/* Fills an empty list with stations at the line's vertices and between them, from end to end of
 * each of its parts in the water. It is an error if there is none. */
leash_status lsh_dense_along(const lsh_context *context, const lsh_along *along,
                             lsh_density density, lsh_stations *stations);

#endif
