/* The public polygon: a checked boundary, and whatever the metrics have needed of it so far. */
#ifndef LSH_POLYGON_H
#define LSH_POLYGON_H

#include "base/atomic.h"
#include "geodesic/geodesic.h"
#include "mesh/mesh.h"
#include "shape/boundary.h"
#include "shape/draft.h"

struct leash_polygon {
    lsh_context owner;
    lsh_boundary boundary;
    lsh_draft drafts[2];     /* without points: the way from its runs back to the caller's arrays */
    struct lsh_holes *holes; /* if it has islands; the boundary is then its outer shore */
    struct lsh_names *names; /* if it is such a polygon cut open, which only a pair has */
    lsh_atomic_size references; /* the caller's, and one for each pair */
    /* Built on first use, without a lock: of two threads that race, one throws its copy away. */
    lsh_atomic_pointer chords[LSH_AXIS_COUNT]; /* lsh_chords */
    lsh_atomic_pointer geodesic;               /* lsh_geodesic */
    lsh_atomic_pointer mesh;                   /* lsh_mesh */
};

/* `drafts` are what the runs were taken from, or all zeros. On success it takes them over, and
 * leaves zeros. */
leash_status lsh_polygon_create(const lsh_context *context, const lsh_run runs[2],
                                lsh_draft drafts[2], leash_polygon **polygon);

/* The same for a ring that is known to be weakly simple. */
leash_status lsh_polygon_trust(const lsh_context *context, lsh_run ring, lsh_draft drafts[2],
                               leash_polygon **polygon);

/* Its simple rings, fit for lsh_mesh_create: the outer shore, and then each island, even where they
 * touch. They are valid as long as the polygon is. */
const lsh_ring *lsh_polygon_rings(const leash_polygon *polygon, size_t *count);

/* The caller's position for a fraction in [0, 1] of an edge, counted through those rings. */
double lsh_polygon_position(const leash_polygon *polygon, uint32_t edge, double fraction);

/* Describes and returns LEASH_HAS_ISLANDS. */
leash_status lsh_refuse_islands(const lsh_context *context, const leash_polygon *polygon,
                                const char *advice);

/* Takes a reference, which leash_polygon_destroy gives back. */
leash_polygon *lsh_polygon_retain(const leash_polygon *polygon);

/* The two axes of a metric's tree form. The Euclidean metric uses only the first. */
void lsh_axes_of(leash_metric metric, lsh_axis axes[2]);

leash_status lsh_polygon_chords(const lsh_context *context, const leash_polygon *polygon,
                                lsh_axis axis, const lsh_chords **chords);
leash_status lsh_polygon_geodesic(const lsh_context *context, const leash_polygon *polygon,
                                  const lsh_geodesic **geodesic);

/* The boundary's, unrefined. */
leash_status lsh_polygon_mesh(const lsh_context *context, const leash_polygon *polygon,
                              const lsh_mesh **mesh);

/* The position of the nearest boundary point, on the boundary as it is and not as it was given. */
leash_status lsh_polygon_snap(const lsh_context *context, const leash_polygon *polygon,
                              leash_point point, double *position);

/* The shortest path between two sites, which may be unrolled, as a line for the caller. */
leash_status lsh_polygon_path(const lsh_context *context, const leash_polygon *polygon,
                              lsh_site from, lsh_site to, leash_line **path);

/* Refuses a NULL among a public function's arguments. */
#define LSH_REQUIRE(context, pointer)                                                              \
    do {                                                                                           \
        if (!(pointer)) {                                                                          \
            return LSH_FAIL(context, LEASH_BAD_ARGUMENT, "%s: `%s` is NULL", __func__, #pointer);  \
        }                                                                                          \
    } while (0)

#endif
