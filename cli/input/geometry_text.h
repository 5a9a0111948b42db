/* Tells a geometry that is written as text by its start. */
#ifndef INPUT_GEOMETRY_TEXT_H
#define INPUT_GEOMETRY_TEXT_H

#include "base/feature.h"

/* For WKT, EWKT, hexadecimal WKB or a GeoJSON geometry: SHAPE_POINT, or SHAPE_MIXED for all that
 * may hold a line or a polygon. For any other text, SHAPE_NONE. */
shape_kind geometry_text_kind(const char *text);

#endif
