/* A checked ring with its map, and whatever the algorithms have needed of it so far. It is shared
 * by all that was made of it, and only its atomic members ever change. */
#ifndef LSH_POLYGON_H
#define LSH_POLYGON_H

#include "base/atomic.h"
#include "geodesic/geodesic.h"
#include "geometry/open_edges.h"
#include "mesh/mesh.h"
#include "shape/fault.h"

struct leash_polygon {
    lsh_context owner;
    lsh_ring ring;
    lsh_map map;             /* empty if it was made of two curves, which keep their own */
    struct lsh_holes *holes; /* if it has islands; the ring is then its outer shore */
    lsh_open_edges open;
    lsh_atomic_size references;
    /* Built on first use, without a lock: of two threads that race, one throws its copy away. */
    lsh_atomic_pointer chords[LSH_AXIS_COUNT]; /* lsh_chords */
    lsh_atomic_pointer geodesic;               /* lsh_geodesic */
    lsh_atomic_pointer mesh;                   /* lsh_mesh */
};

/* Joins the lines, and on success takes over a ring's map. LEASH_NOT_SIMPLE fills in `fault`, and
 * is left to the caller to describe. With NULL for that, the ring is trusted to be weakly simple.
 */
leash_status lsh_polygon_create(const lsh_context *context, lsh_draft *lines, lsh_fault *fault,
                                leash_polygon **polygon);

/* The polygon of one of the caller's rings, repaired if the options say so. */
leash_status lsh_polygon_from_ring(const lsh_context *context, lsh_draft *line,
                                   leash_polygon **polygon);

/* Takes a reference, and gives one back. The second may be given NULL. */
leash_polygon *lsh_polygon_retain(const leash_polygon *polygon);
void lsh_polygon_release(leash_polygon *polygon);

/* The two axes of a metric's tree form. The Euclidean metric uses only the first. */
void lsh_axes_of(leash_metric metric, lsh_axis axes[2]);

leash_status lsh_polygon_chords(const lsh_context *context, const leash_polygon *polygon,
                                lsh_axis axis, const lsh_chords **chords);
leash_status lsh_polygon_geodesic(const lsh_context *context, const leash_polygon *polygon,
                                  const lsh_geodesic **geodesic);

/* The ring's, unrefined. */
leash_status lsh_polygon_mesh(const lsh_context *context, const leash_polygon *polygon,
                              const lsh_mesh **mesh);

/* The site that is nearest to a point in a straight line. */
leash_status lsh_polygon_snap(const lsh_context *context, const leash_polygon *polygon,
                              leash_point point, lsh_site *site);

/* Appends the shortest path between two sites, which may be unrolled. */
leash_status lsh_polygon_path(const lsh_context *context, const leash_polygon *polygon,
                              const lsh_site sites[2], lsh_points *path);

/* That path's length in the context's metric, from the true points and not their coordinates. */
leash_status lsh_polygon_distance(const lsh_context *context, const leash_polygon *polygon,
                                  const lsh_site sites[2], double *distance);

#endif
