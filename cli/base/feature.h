/* One shape from a user's file, with its attributes. A feature owns all that it points to, so it
 * can go to another thread and outlive its source. */
#ifndef BASE_FEATURE_H
#define BASE_FEATURE_H

#include "base/value.h"
#include "rules/points.h"

/* The kind of a feature's parts; a multi-geometry has the kind of its members. */
typedef enum shape_kind {
    SHAPE_NONE = 0, /* no geometry, or an empty one */
    SHAPE_POINT,
    SHAPE_LINE,
    SHAPE_POLYGON,
    SHAPE_MIXED,   /* what a file holds, before a source splits it by its parts' kinds */
    SHAPE_ROWS,    /* a table's x,y: one part, which may be meant as a ring or as a curve */
    SHAPE_LINE_Z,  /* this and the next are only written */
    SHAPE_POLYGONS /* one or more, with holes */
} shape_kind;

/* From `vertex` on, vertices come from consecutive lines of a table. */
typedef struct line_run {
    size_t vertex;
    size_t line;
} line_run;

/* A point, a line or a ring, vertex for vertex as in the file; x is east or longitude. */
typedef struct feature_part {
    leash_point *points; /* from malloc; to take them over, leave NULL here */
    size_t count;
    shape_kind kind; /* only within SHAPE_MIXED */
    bool hole;       /* an island in the last ring before it that is none */
    bool *open;      /* NULL, or as for leash_polygon_from_outline */
    line_run *runs;
    size_t run_count;
} feature_part;

typedef struct feature {
    shape_kind kind;
    size_t index;  /* among the features that the source gave, from 0 */
    int64_t id;    /* the file's own number for it, as `--where "FID = 3"` takes it */
    size_t part;   /* which of that feature's polygons this is, from 0 */
    bool is_split; /* that feature has other polygons, lines or points too */
    char *fault;   /* why a damaged feature has no geometry, or NULL */
    feature_part *parts;
    size_t part_count;
    value *attributes; /* one for each of the source's columns */
    size_t attribute_count;
} feature;

/* The line of the table that a vertex stood on, from 1; 0 if the part is not from a table. */
size_t feature_part_line(const feature_part *part, size_t vertex);

size_t feature_hole_count(const feature *shape);

static inline strand part_view(const feature_part *part) {
    return (strand){part->points, part->count};
}

/* Into a feature that has none. False if memory ran out; free it then too. */
bool feature_copy_attributes(const feature *from, feature *to);

/* Leaves an empty feature, which may be freed again. */
void feature_free(feature *shape);

#endif
