/* The shortest path between any two points of the boundary. */
#ifndef LSH_ROUTE_H
#define LSH_ROUTE_H

#include "geodesic/subpath.h"

typedef struct lsh_route {
    lsh_dd length; /* a sum of lsh_terms */
    /* The last bend, or else the start. It is the end itself only if that is the start, or if every
     * path from the start to the end's edge goes through there. */
    lsh_dd_point approach;
} lsh_route;

/* Appends the bends to `list`, which may be NULL. The sites' fractions may be 1. */
lsh_route lsh_route_between(lsh_path_finder *finder, lsh_site from, lsh_site to,
                            lsh_bend_list *list);

#endif
