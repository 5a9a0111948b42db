/* A source's features in memory, where the lines of several can be put together. The source then
 * gives these in place of its file's. A line or a polygon that was put together belongs to the
 * feature of its first line. */
#ifndef INPUT_HELD_H
#define INPUT_HELD_H

#include "input/source.h"
#include "rules/outlines.h"

typedef struct held_features {
    feature *all; /* as the GDAL module gives them; NULL while none are held */
    size_t count;
    size_t capacity;
    size_t given;
} held_features;

/* Reads them from a GIS file, unless they are held already. */
bool held_gather(source *input, failure *why);
void held_free(held_features *held);

/* As the module's reader_next. */
bool held_next(held_features *held, feature *next, bool *found, failure *why);

/* These two gather the features, apply lines_chain or outlines_find to all their lines, say what
 * they did, and rewind the source. */
bool held_chain(source *input, failure *why);
bool held_find_outlines(source *input, outline_terms terms, failure *why);

#endif
