/* Flattens a geometry into points, lines and rings, in two dimensions. */
#include "gdal/geometry.h"

#include <stdlib.h>

/* GDAL itself reads no deeper. */
enum { DEEPEST_COLLECTION = 40 };

typedef struct part_list {
    feature *shape;
    size_t capacity;
    shape_kind wanted; /* in this pass */
} part_list;

static bool add_part(part_list *list, OGRGeometryH points, bool hole) {
    feature *shape = list->shape;
    if (OGR_G_IsEmpty(points)) {
        return true;
    }
    if (shape->part_count == list->capacity) {
        list->capacity = 2 * list->capacity + 1;
        feature_part *parts = realloc(shape->parts, list->capacity * sizeof *parts);
        if (parts == NULL) {
            return false;
        }
        shape->parts = parts;
    }
    feature_part part = {
        .count = (size_t)OGR_G_GetPointCount(points), .kind = list->wanted, .hole = hole};
    part.points = malloc(part.count * sizeof *part.points);
    if (part.points == NULL) {
        return false;
    }
    OGR_G_GetPoints(points, &part.points->x, sizeof *part.points, &part.points->y,
                    sizeof *part.points, NULL, 0);
    shape->parts[shape->part_count++] = part;
    return true;
}

static shape_kind kind_of(OGRGeometryH member) {
    switch (OGR_GT_Flatten(OGR_G_GetGeometryType(member))) {
    case wkbPoint:
        return SHAPE_POINT;
    case wkbLineString:
        return SHAPE_LINE;
    case wkbPolygon:
    case wkbTriangle:
        return SHAPE_POLYGON;
    default:
        return SHAPE_NONE;
    }
}

static bool add_member(part_list *list, OGRGeometryH member) {
    if (OGR_G_IsEmpty(member) || kind_of(member) != list->wanted) {
        return true;
    }
    if (list->wanted != SHAPE_POLYGON) {
        return add_part(list, member, false);
    }
    for (int i = 0; i < OGR_G_GetGeometryCount(member); i++) {
        if (!add_part(list, OGR_G_GetGeometryRef(member, i), i > 0)) {
            return false;
        }
    }
    return true;
}

static bool has_members(OGRGeometryH geometry) {
    const OGRwkbGeometryType type = OGR_G_GetGeometryType(geometry);
    return OGR_GT_IsSubClassOf(type, wkbGeometryCollection) ||
           OGR_GT_IsSubClassOf(type, wkbPolyhedralSurface);
}

static bool add_members(part_list *list, OGRGeometryH geometry) {
    struct {
        OGRGeometryH collection;
        int next;
    } open[DEEPEST_COLLECTION];
    size_t depth = 0;
    for (;;) {
        if (has_members(geometry) && depth < DEEPEST_COLLECTION) {
            open[depth].collection = geometry;
            open[depth++].next = 0;
        } else if (!add_member(list, geometry)) {
            return false;
        }
        while (depth > 0 &&
               open[depth - 1].next == OGR_G_GetGeometryCount(open[depth - 1].collection)) {
            depth--;
        }
        if (depth == 0) {
            return true;
        }
        geometry = OGR_G_GetGeometryRef(open[depth - 1].collection, open[depth - 1].next++);
    }
}

bool geometry_read(OGRGeometryH geometry, feature *shape, failure *why) {
    if (geometry == NULL) {
        return true;
    }
    const bool curved = OGR_G_HasCurveGeometry(geometry, FALSE);
    OGRGeometryH linear = curved ? OGR_G_GetLinearGeometry(geometry, 1, NULL) : geometry;
    part_list list = {shape, 0, SHAPE_NONE};
    bool read = linear != NULL;
    static const shape_kind kinds[] = {SHAPE_POLYGON, SHAPE_LINE, SHAPE_POINT};
    for (size_t i = 0; read && i < sizeof kinds / sizeof *kinds; i++) {
        list.wanted = kinds[i];
        read = add_members(&list, linear);
    }
    if (curved) {
        OGR_G_DestroyGeometry(linear);
    }
    shape->kind = shape->part_count > 0 ? SHAPE_MIXED : SHAPE_NONE;
    return read || fail_no_memory(why);
}
