/* Stage 3: vertical lines split each type (iii) problem into doubly-separated regions and trivial
 * ones. The result is all that the later stages read, and none of it depends on δ. */
#ifndef LSH_TILING_H
#define LSH_TILING_H

#include "partition/basins.h"

/* A region. Its basins follow those of the region before it: red's, then blue's. */
typedef struct lsh_stored_region {
    lsh_cut_box box;
    uint32_t basins[2];
    leash_region_type type;
} lsh_stored_region;

static inline size_t lsh_basin_count(const lsh_stored_region *region) {
    return (size_t)region->basins[LSH_RED] + region->basins[LSH_BLUE];
}

typedef struct lsh_tiling {
    lsh_cut_curve curves[2];
    LSH_ARRAY(lsh_stored_region) regions; /* each after those below it and to its left */
    lsh_basins basins;
    size_t most_basins; /* of one region */
    size_t cost;        /* the points of all regions' subcurves, added up */
} lsh_tiling;

/* `first` counts the basins of the regions before this one. */
static inline lsh_terrain lsh_terrain_of(const lsh_tiling *tiling, const lsh_stored_region *region,
                                         size_t first) {
    return (lsh_terrain){&tiling->basins.items[first],
                         {region->basins[LSH_RED], region->basins[LSH_BLUE]}};
}

/* On failure the tiling is still fit for lsh_tiling_destroy. */
leash_status lsh_tiling_create(const lsh_context *context, const lsh_knots curves[2],
                               lsh_tiling *tiling);
void lsh_tiling_destroy(const lsh_context *context, lsh_tiling *tiling);

#endif
