/* The features of a user's file, one at a time: a table, a GIS file, or `-` for either. A source
 * belongs to one thread. Its failures and notices name the file.
 *
 * Each feature is one polygon with its holes, or lines, or points: a multipolygon or a collection
 * comes as several with the same id. A table of x,y gives one feature of SHAPE_ROWS, one with both
 * banks side by side gives two of SHAPE_LINE, and one whose rows are grouped gives its shapes. */
#ifndef INPUT_SOURCE_H
#define INPUT_SOURCE_H

#include "base/failure.h"
#include "base/feature.h"
#include "base/image_request.h"
#include "crs/crs.h"

typedef struct source source;

/* The command line's words, each NULL where it wasn't given. */
typedef struct source_options {
    const char *layer;   /* --layer NAME, or several with commas between them */
    const char *where;   /* --where "name = 'Meuse'" */
    const char *columns; /* --columns X,Y or X,Y,X,Y or GEOMETRY: names, or numbers from 1 */
    const char *group;   /* --group COLUMN, or "none" */
    const char *crs;     /* --crs: a code, WKT, a PROJ string or a .prj file */
    const char *along;   /* --along FILE, to which only --crs and --planar apply */
    const char *along_layer;
    bool planar;   /* --planar: a CRS is at most a CRS_LABEL */
    bool one_part; /* --part N: of each feature's polygons, only number `part` */
    size_t part;
    image_request image;
    bool as_points;  /* each row of a table is a feature, with its other cells as attributes */
    bool find_dates; /* the output has a type for them */
} source_options;

/* A polygon and two curves. */
enum { MOST_SOURCES = 3 };

/* Opens all of a run's inputs together, so that their CRSs are settled together: afterwards all
 * have one or none has. A file gives a source for each layer that is chosen, so `*count` may grow.
 * `*along` is the source of --along, or NULL. The strings must outlive the sources. On failure none
 * is left open. */
bool sources_open(const char *const *paths, size_t *count, const source_options *options,
                  source *sources[MOST_SOURCES], source **along, failure *why);
void source_close(source *input);

/* The next feature, for the caller to free. At the end `*found` is false. */
bool source_next(source *input, feature *next, bool *found, failure *why);

/* Starts again at the first feature. It works on standard input too, but not for a table whose
 * rows aren't grouped. */
bool source_rewind(source *input, failure *why);

/* Whether both read one layer of one file. */
bool source_is_same(const source *first, const source *second);

bool source_is_table(const source *input);

/* Whether it is a table whose columns say which points are which bank's. */
bool source_has_bank_columns(const source *input);

/* These are valid until the source is closed. */
const char *source_name(const source *input); /* the path or "standard input", and any layer */
const crs *source_crs(const source *input);
const char *source_unit(const source *input); /* an image's own, or NULL */
const column *source_columns(const source *input, size_t *count);

#endif
