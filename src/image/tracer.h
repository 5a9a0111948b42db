/* From pixels to polygons, a row at a time. */
#ifndef LSH_TRACER_H
#define LSH_TRACER_H

#include "image/outlines.h"

/* The image has been checked. The outlines must be released even after a failure. */
leash_status lsh_trace_image(const lsh_context *context, const leash_image *image,
                             leash_outlines *outlines);

#endif
