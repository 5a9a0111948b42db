/* Where the islands lie with respect to a line that takes no notice of them. */
#ifndef LSH_LAND_H
#define LSH_LAND_H

#include "base/line.h"
#include "geometry/boxes.h"
#include "islands/shores.h"

/* Sets `marks` for the rings of the islands inside a closed line. One that the line crosses goes by
 * a point of its own. */
leash_status lsh_mark_enclosed(const lsh_context *context, const lsh_shores *shores,
                               const lsh_ring *line, bool *marks);

/* The number of islands whose rings are not marked. */
size_t lsh_count_unmarked(const lsh_shores *shores, const bool *marks);

/* What a path from shore to shore crosses. */
typedef struct lsh_wetted {
    double land;     /* its length on islands */
    size_t channels; /* its stretches of water: one if it meets no land, however short it is */
} lsh_wetted;

/* For measuring many paths. It must be released even after a failure. */
typedef struct lsh_land {
    const lsh_shores *shores;
    const bool *left_out; /* for each of their rings, whether it is none of this land; or NULL */
    const leash_point **edges; /* the ends of each of the islands' */
    lsh_boxes boxes;           /* of those */
    lsh_points crossings;      /* scratch: a fraction of a step, and 1 onto land or -1 off it */
} lsh_land;

leash_status lsh_land_init(const lsh_context *context, const lsh_shores *shores, lsh_land *land);
void lsh_land_release(const lsh_context *context, lsh_land *land);

/* The path's points must all be on the outer shore. */
leash_status lsh_cross_land(const lsh_context *context, lsh_land *land, leash_metric metric,
                            const leash_point *path, size_t count, lsh_wetted *wetted);

#endif
