/* Where a point of the boundary is among the sleeves. */
#ifndef LSH_LOCATE_H
#define LSH_LOCATE_H

#include "geodesic/sleeves.h"

typedef struct lsh_location {
    lsh_dd_point point;
    lsh_sleeve_place place;
    uint32_t vertex; /* of a sleeve's end; not set for a site */
} lsh_location;

/* The site's fraction may be 1. */
lsh_location lsh_locate_site(const lsh_geodesic *geodesic, lsh_site site);

#endif
