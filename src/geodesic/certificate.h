/* A visibility certificate: a quick proof that two sites see each other, for sites near two others
 * that did. */
#ifndef LSH_CERTIFICATE_H
#define LSH_CERTIFICATE_H

#include "geodesic/route.h"

/* Edge group i is the edges from 16 i up to 16 (i + 1), going on round the ring if it ends. */
enum {
    LSH_GROUP_EDGES =
        16, /* a test reads every vertex of two groups, and must cost less than a route */
    LSH_MOST_BENDS_ACROSS = 8 /* with more, few of its sites are likely to see each other */
};

/* A closed walk in the polygon: along one edge group in the ring's order, across by a shortest
 * path, along the other edge group and back across. */
typedef struct lsh_certificate {
    uint32_t groups[2];
    uint32_t second_group; /* its place among the points */
    uint32_t count;        /* 0 if a way across has too many bends */
    leash_point origin;
    double margin; /* more than the rounding of any area that a test computes */
    /* Each edge, taken the way that the first group runs counterclockwise, is a sum of these two
     * with weights that add up to at least 1. They are 0 if there are no such two, or any bends. */
    leash_point cone[2];
    /* Less the origin, and with the first again after the last. */
    leash_point points[2 * (LSH_GROUP_EDGES + 1 + LSH_MOST_BENDS_ACROSS) + 1];
} lsh_certificate;

/* Makes it the certificate for the edge groups of two sites. */
void lsh_certificate_make(lsh_certificate *certificate, lsh_path_finder *finder,
                          const lsh_site sites[2]);

/* How much of an edge there is at least between a site and the next vertex, either way. */
static inline double lsh_site_clearance(lsh_site site) {
    const double nearer = lsh_lesser(site.fraction, 1 - site.fraction);
    return nearer + (double)(nearer == 0);
}

/* The test below in constant time, for smooth banks: every edge leads away from the line through
 * the sites, so the walk can't come back to it. `way` is from the first to the second. */
static inline bool lsh_certificate_is_plainly_clear(const lsh_certificate *certificate,
                                                    const lsh_site sites[2], leash_point way) {
    const leash_point *cone = certificate->cone;
    const double pace =
        lsh_lesser(way.y * cone[0].x - way.x * cone[0].y, way.y * cone[1].x - way.x * cone[1].y);
    return pace * lsh_lesser(lsh_site_clearance(sites[0]), lsh_site_clearance(sites[1])) >
           certificate->margin;
}

/* Whether two sites on those groups surely see each other. */
bool lsh_certificate_is_clear(const lsh_certificate *certificate, const lsh_ring *ring,
                              const lsh_site sites[2], const lsh_dd_point points[2]);

#endif
