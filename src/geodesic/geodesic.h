/* Euclidean shortest paths between boundary points of a simple polygon, in polylogarithmic time.
 * The structure is never changed after it is built; each thread queries it through a cursor. */
#ifndef LSH_GEODESIC_H
#define LSH_GEODESIC_H

#include "base/line.h"
#include "geometry/curve.h"
#include "geometry/sweep.h"

typedef struct lsh_geodesic lsh_geodesic;

/* `chords` are the ring's for LSH_AXIS_Y. The ring must outlive the result. */
leash_status lsh_geodesic_create(const lsh_context *context, const lsh_ring *ring,
                                 const lsh_chords *chords, lsh_geodesic **geodesic);
void lsh_geodesic_destroy(const lsh_context *context, lsh_geodesic *geodesic);

/* One thread's scratch space. Making one is cheap, whatever the ring's size. It may make a query
 * near the last one faster, but never changes an answer. */
typedef struct lsh_cursor lsh_cursor;

leash_status lsh_cursor_create(const lsh_context *context, const lsh_geodesic *geodesic,
                               lsh_cursor **cursor);
void lsh_cursor_destroy(const lsh_context *context, lsh_cursor *cursor);

/* A gap or a distance has no status of its own. Ask this before handing on what was measured with a
 * cursor: it is LEASH_INTERNAL if any of its queries met a broken invariant. */
leash_status lsh_cursor_check(const lsh_context *context, const lsh_cursor *cursor);

/* The distance from a site to the nearest point of a leg, which must run with the ring, on an edge
 * that isn't unrolled. `fraction` receives that point's fraction of the whole edge. */
double lsh_geodesic_gap(lsh_cursor *cursor, lsh_site from, lsh_leg leg, double *fraction);

/* The length of the shortest path. Here too, the sites must not be unrolled. */
double lsh_geodesic_distance(lsh_cursor *cursor, lsh_site from, lsh_site to);

/* Appends the shortest path: lsh_ring_point of both sites, even if they are the same, and between
 * them the ring's vertices where it bends. */
leash_status lsh_geodesic_path(const lsh_context *context, lsh_cursor *cursor, lsh_site from,
                               lsh_site to, lsh_points *path);

/* The two vertices that are farthest apart, the lower number first. */
leash_status lsh_geodesic_diameter(const lsh_context *context, const lsh_geodesic *geodesic,
                                   uint32_t ends[2]);

#endif
