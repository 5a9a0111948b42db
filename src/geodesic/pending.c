/* Keeps the library linking until the geodesic structure is there. */
#include "geodesic/geodesic.h"
#pragma GCC diagnostic ignored "-Wunused-parameter"
leash_status lsh_geodesic_create(const lsh_context *context, const lsh_ring *ring, const lsh_chords *chords, lsh_geodesic **geodesic) { return LSH_FAIL(context, LEASH_UNSUPPORTED, "Euclidean paths are not built yet"); }
void lsh_geodesic_destroy(const lsh_context *context, lsh_geodesic *geodesic) {}
leash_status lsh_cursor_create(const lsh_context *context, const lsh_geodesic *geodesic, lsh_cursor **cursor) { return LEASH_UNSUPPORTED; }
void lsh_cursor_destroy(const lsh_context *context, lsh_cursor *cursor) {}
double lsh_geodesic_gap(lsh_cursor *cursor, lsh_site from, lsh_stretch to, double *fraction) { return NAN; }
double lsh_geodesic_distance(lsh_cursor *cursor, lsh_site from, lsh_site to) { return NAN; }
leash_status lsh_geodesic_path(const lsh_context *context, lsh_cursor *cursor, lsh_site from, lsh_site to, lsh_points *path) { return LEASH_UNSUPPORTED; }
leash_status lsh_geodesic_diameter(const lsh_context *context, const lsh_geodesic *geodesic, uint32_t ends[2]) { return LEASH_UNSUPPORTED; }
