/* Tells a DXF file's outlines from the rest. GDAL takes dimensions and leaders apart into plain
 * lines and polygons, passes over what it doesn't know, and reads "1,5" as 1. So it is given a
 * copy, in which each entity that is no outline of the model is a point that says what it was. */
#ifndef GDAL_DRAWING_H
#define GDAL_DRAWING_H

#include <ogr_api.h>

#include "base/failure.h"

/* Writes the copy, and has GDAL read its text in the right encoding. */
bool drawing_copy(const char *path, const char *copy, failure *why);

/* It respells that attribute, if an older file has letters in it as \U+6CB3. */
const char *drawing_layer_of(OGRFeatureH entity);

/* `*skipped` becomes what an entity of the copy is, such as "dimension", or NULL for an outline. It
 * fails for an outline that cannot be read. A layer that is off or frozen counts if it is `chosen`.
 */
bool drawing_judge(OGRFeatureH entity, bool chosen, const char **skipped, failure *why);

#endif
