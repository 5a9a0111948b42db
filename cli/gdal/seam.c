/* Both ways, x is first made to run on past the seam, so that GEOS can work in the plane. */
#include "gdal/seam.h"

#include <math.h>

#include "gdal/geometry.h"
#include "gdal/rings.h"
#include "gdal/session.h"
#include "rules/lines.h"

/* 1 for a polygon that ends at `seam`, -1 at -`seam`, and 0 at neither or both. */
static int side_of(OGRGeometryH member, double seam) {
    if (OGR_GT_Flatten(OGR_G_GetGeometryType(member)) != wkbPolygon) {
        return 0;
    }
    OGREnvelope box;
    OGR_G_GetEnvelope(member, &box);
    const double slack = SEAM_TOLERANCE * seam;
    return (fabs(box.MaxX - seam) <= slack) - (fabs(box.MinX + seam) <= slack);
}

/* Adds `shift` to every x past `from`. What is on the seam is put exactly on it. */
static void shift_polygon(OGRGeometryH polygon, double from, double shift, double seam) {
    for (int i = 0; i < OGR_G_GetGeometryCount(polygon); i++) {
        OGRGeometryH ring = OGR_G_GetGeometryRef(polygon, i);
        for (int j = 0; j < OGR_G_GetPointCount(ring); j++) {
            double x = OGR_G_GetX(ring, j);
            x += x > from ? shift : 0;
            x = fabs(x - seam) <= SEAM_TOLERANCE * seam ? seam : x;
            OGR_G_SetPoint_2D(ring, j, x, OGR_G_GetY(ring, j));
        }
    }
}

static OGRGeometryH unite_halves(OGRGeometryH whole, double seam) {
    OGRGeometryH halves = OGR_G_CreateGeometry(wkbMultiPolygon);
    for (int i = 0; i < OGR_G_GetGeometryCount(whole); i++) {
        const int side = side_of(OGR_G_GetGeometryRef(whole, i), seam);
        if (side != 0) {
            OGRGeometryH half = OGR_G_Clone(OGR_G_GetGeometryRef(whole, i));
            OGR_G_CloseRings(half);
            shift_polygon(half, -INFINITY, side < 0 ? 2 * seam : 0, seam);
            OGR_G_AddGeometryDirectly(halves, half);
        }
    }
    OGRGeometryH united = OGR_G_ForceToMultiPolygon(OGR_G_UnionCascaded(halves));
    OGR_G_DestroyGeometry(halves);
    for (int i = 0; united != NULL && i < OGR_G_GetGeometryCount(united); i++) {
        shift_polygon(OGR_G_GetGeometryRef(united, i), seam, -2 * seam, seam);
    }
    return united;
}

bool seam_join(OGRGeometryH whole, double seam, OGRGeometryH *joined, failure *why) {
    *joined = NULL;
    if (whole == NULL || seam == 0 ||
        !OGR_GT_IsSubClassOf(OGR_G_GetGeometryType(whole), wkbGeometryCollection)) {
        return true;
    }
    const int count = OGR_G_GetGeometryCount(whole);
    bool found[3] = {false, false, false};
    for (int i = 0; i < count; i++) {
        found[1 + side_of(OGR_G_GetGeometryRef(whole, i), seam)] = true;
    }
    if (!found[0] || !found[2]) {
        return true;
    }
    OGRGeometryH united = unite_halves(whole, seam);
    if (united == NULL) {
        return session_fail(why, "it is cut at 180 degrees, and its halves cannot be joined");
    }
    *joined = OGR_G_CreateGeometry(wkbGeometryCollection);
    for (int i = 0; i < count; i++) {
        OGRGeometryH member = OGR_G_GetGeometryRef(whole, i);
        if (side_of(member, seam) == 0) {
            OGR_G_AddGeometry(*joined, member);
        } else if (united != NULL) {
            OGR_G_AddGeometryDirectly(*joined, united);
            united = NULL;
        }
    }
    return true;
}

static OGRGeometryH polygon_of(OGRGeometryH ring) {
    OGRGeometryH polygon = OGR_G_CreateGeometry(wkbPolygon);
    OGR_G_AddGeometryDirectly(polygon, ring);
    OGR_G_CloseRings(polygon);
    return polygon;
}

/* A ring round a pole ends a whole turn from its start, and is closed by way of the pole. */
static OGRGeometryH unwrap(const sink_row *row) {
    OGRGeometryH ring = OGR_G_CreateGeometry(wkbLinearRing);
    const leash_point first = row->points[0];
    double x = first.x;
    for (size_t i = 0; i <= row->point_count; i++) {
        const leash_point point = row->points[i % row->point_count];
        x = point.x + 360 * round((x - point.x) / 360);
        OGR_G_AddPoint_2D(ring, x, point.y);
    }
    if (x != first.x) {
        OGR_G_AddPoint_2D(ring, x, copysign(90, first.y));
        OGR_G_AddPoint_2D(ring, first.x, copysign(90, first.y));
    }
    return polygon_of(ring);
}

/* They are small beside the earth, so all that is east of Greenwich goes a turn to the west. */
static OGRGeometryH unwrap_rings(const sink_row *row) {
    OGRGeometryH all = geometry_of_rings(row);
    for (int i = 0; i < OGR_G_GetGeometryCount(all); i++) {
        shift_polygon(OGR_G_GetGeometryRef(all, i), 0, -360, 180);
    }
    return all;
}

static bool add_turn(OGRGeometryH polygon, int turn, OGRGeometryH pieces) {
    OGRGeometryH ring = OGR_G_CreateGeometry(wkbLinearRing);
    for (int corner = 0; corner < 4; corner++) {
        OGR_G_AddPoint_2D(ring, 360 * turn + (corner % 3 == 0 ? -180 : 180), corner < 2 ? -90 : 90);
    }
    OGRGeometryH earth = polygon_of(ring);
    OGRGeometryH inside = OGR_G_Intersection(polygon, earth);
    OGR_G_DestroyGeometry(earth);
    if (inside == NULL) {
        return false;
    }
    const bool single = !OGR_GT_IsSubClassOf(OGR_G_GetGeometryType(inside), wkbGeometryCollection);
    for (int i = 0; i < (single ? 1 : OGR_G_GetGeometryCount(inside)); i++) {
        OGRGeometryH piece = single ? inside : OGR_G_GetGeometryRef(inside, i);
        if (OGR_G_GetDimension(piece) == 2) {
            shift_polygon(piece, -INFINITY, -360 * turn, 180);
            OGR_G_AddGeometry(pieces, piece);
        }
    }
    OGR_G_DestroyGeometry(inside);
    return true;
}

bool seam_cut(const sink_row *row, feature *pieces, failure *why) {
    session_start();
    OGRGeometryH polygon = row->ring_count > 0 ? unwrap_rings(row) : unwrap(row);
    OGRGeometryH all = OGR_G_CreateGeometry(wkbMultiPolygon);
    const bool cut =
        (add_turn(polygon, -1, all) && add_turn(polygon, 0, all) && add_turn(polygon, 1, all)) ||
        session_fail(why, "cannot cut a polygon at 180 degrees");
    const bool done = cut && geometry_read(all, pieces, why);
    OGR_G_DestroyGeometry(polygon);
    OGR_G_DestroyGeometry(all);
    return done;
}
