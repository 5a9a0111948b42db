/* The shortest path between any two points of the boundary. */
#ifndef LSH_ROUTE_H
#define LSH_ROUTE_H

#include "geodesic/climb.h"

/* A pin, and where it is among the channels. */
typedef struct lsh_location {
    lsh_pin pin;
    lsh_position position;
} lsh_location;

/* The site's fraction may be 1 here. */
lsh_location lsh_locate_site(const lsh_geodesic *geodesic, lsh_site site);

typedef struct lsh_route {
    double length;
    /* The last bend, or else the start. It is the end itself only if every path from the start to
     * the end's edge goes through there. */
    lsh_pin approach;
} lsh_route;

/* Appends the bends to `trail`, which may be NULL. */
lsh_route lsh_find_route(lsh_cursor *cursor, const lsh_location *from, const lsh_location *to,
                         lsh_trail *trail);

#endif
