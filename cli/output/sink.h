/* Rows of typed cells, each with an optional geometry, written in any format. Like a stream's, the
 * output appears whole or not at all. A sink belongs to one thread at a time. */
#ifndef OUTPUT_SINK_H
#define OUTPUT_SINK_H

#include "base/feature.h"
#include "crs/crs.h"
#include "output/format.h"

typedef struct sink sink;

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
    shape_kind kind;   /* SHAPE_POINT, SHAPE_LINE, SHAPE_POLYGON (one ring) or SHAPE_NONE */
    const crs *system; /* of the points */
} sink_layout;

typedef struct sink_row {
    const value *cells; /* one a column */
    const leash_point *points;
    size_t point_count; /* 0 for no geometry */
} sink_row;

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

bool sink_open(const sink_layout *layout, sink **output, failure *why);
bool sink_write(sink *output, const sink_row *row, failure *why);

/* Each of these frees the sink, whatever happens. Discarding NULL does nothing. */
bool sink_commit(sink *output, failure *why);
void sink_discard(sink *output);

#endif
