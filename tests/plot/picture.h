/* Reads the program's pictures back with expat, as a viewer would. */
#ifndef PICTURE_H
#define PICTURE_H

#include "support/program.h"
#include "support/shapes.h"

#define LAKE_POWELL (GEOLEASH_SOURCE "/examples/lake_powell.csv")

/* Its text lives until the end of the test. */
typedef struct element {
    const char *name;
    const char **attributes; /* names and values in turn, ending with NULL */
    const char *text;
} element;

typedef struct picture {
    element *elements; /* in the file's order */
    size_t count;
    size_t bytes;
} picture;

typedef struct path_point {
    double x;
    double y;
    bool starts; /* a subpath */
} path_point;

typedef struct path {
    path_point *points; /* to be freed */
    size_t count;
} path;

typedef struct rectangle {
    double left;
    double top;
    double right;
    double bottom;
} rectangle;

/* Runs `geoleash plot` and reads what it drew. Every picture must be well-formed, have only the
 * expected kinds of element and finite numbers, and keep its labels apart and on the page. */
#define plot(...) picture_read(printed_text(geoleash("plot", __VA_ARGS__)))
picture picture_read(const char *svg);
void picture_free(picture *drawn);

/* Plots a test shape with its own spans. */
picture plot_shape(const test_shape *shape, const char *view, const char *metric);
double shape_distance(const test_shape *shape, const char *metric);

/* "" if it has none. */
const char *attribute(const element *part, const char *name);

/* A role is an element's class, or its name if it has none. `find` fails if there is no such one.
 */
size_t count_role(const picture *drawn, const char *role);
const element *find(const picture *drawn, const char *role, size_t index);
bool has_label(const picture *drawn, const char *text);

/* The number in the longest leash's label. */
double marked_value(const picture *drawn);

/* Path data up to its end or to a semicolon. */
path read_path(const char *data);
double drawn_length(const char *data);

/* Of a path or a rect. */
rectangle bounds_of(const element *part);

/* The first scale bar's pixels to the unit that it names. */
double map_scale(const picture *drawn);

#endif
