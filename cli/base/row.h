/* The rows of a result and their layout, as every writer takes them. */
#ifndef BASE_ROW_H
#define BASE_ROW_H

#include "base/crs.h"
#include "base/feature.h"

typedef enum output_format {
    FORMAT_CSV,
    FORMAT_JSON, /* an array of objects, one a line */
    FORMAT_GEOJSON,
    FORMAT_SHAPEFILE,
    FORMAT_GEOPACKAGE,
    FORMAT_FLATGEOBUF,
    FORMAT_KML
} output_format;

/* All that it points to must outlive the sink. */
typedef struct sink_layout {
    const char *path; /* NULL or "-" for standard output */
    output_format format;
    const char *layer; /* "sections" */
    const column *columns;
    size_t column_count;
    /* Names that clash, in any case, get a suffix such as _2. The columns from `attribute_start` on
     * that came from the input, `attribute_count` of them, give way to the program's own. */
    size_t attribute_start;
    size_t attribute_count;
    shape_kind kind;    /* any but SHAPE_MIXED and SHAPE_ROWS; SHAPE_POLYGON is one ring */
    const crs *system;  /* of the points */
    bool is_one_object; /* FORMAT_JSON has one row, and no array round it */
} sink_layout;

typedef struct sink_row {
    const value *cells; /* one a column */
    const leash_point *points;
    size_t point_count;       /* 0 for no geometry */
    const double *heights;    /* for SHAPE_LINE_Z, one a point */
    const size_t *ring_sizes; /* these are for SHAPE_POLYGONS, as in a leash_segment */
    const bool *ring_is_hole;
    size_t ring_count;
} sink_row;

static inline size_t sink_polygon_count(const sink_row *row) {
    size_t count = 0;
    for (size_t i = 0; i < row->ring_count; i++) {
        count += !row->ring_is_hole[i];
    }
    return count;
}

/* The vertices to write, wrapping round: a ring is closed, and a line has at least two. */
static inline size_t sink_vertex_count(shape_kind kind, const sink_row *row) {
    if (row->point_count == 0 || kind == SHAPE_NONE) {
        return 0;
    }
    const leash_point first = row->points[0];
    const leash_point last = row->points[row->point_count - 1];
    if (kind == SHAPE_POLYGON) {
        return row->point_count + (first.x != last.x || first.y != last.y);
    }
    return kind == SHAPE_POINT ? 1 : row->point_count + (row->point_count == 1);
}

#endif
