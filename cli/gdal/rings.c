/* Each ring that is no hole starts a polygon. */
#include "gdal/rings.h"

OGRGeometryH geometry_of_rings(const sink_row *row) {
    OGRGeometryH all = OGR_G_CreateGeometry(wkbMultiPolygon);
    OGRGeometryH polygon = NULL;
    const leash_point *points = row->points;
    for (size_t i = 0; i < row->ring_count; points += row->ring_sizes[i++]) {
        if (!row->ring_is_hole[i]) {
            polygon = OGR_G_CreateGeometry(wkbPolygon);
            OGR_G_AddGeometryDirectly(all, polygon);
        }
        OGRGeometryH ring = OGR_G_CreateGeometry(wkbLinearRing);
        OGR_G_SetPoints(ring, (int)row->ring_sizes[i], &points->x, sizeof *points, &points->y,
                        sizeof *points, NULL, 0);
        OGR_G_AddGeometryDirectly(polygon, ring);
    }
    return all;
}
