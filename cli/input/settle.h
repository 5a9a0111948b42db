/* Decides each input's CRS from what its file says, --crs and --planar. */
#ifndef INPUT_SETTLE_H
#define INPUT_SETTLE_H

#include "input/source.h"

bool settle_crs(source **sources, size_t count, const source_options *options, failure *why);

/* Whether coordinates with no CRS are far likelier to be degrees than lengths: fine steps, in a
 * small patch of the globe away from (0, 0). */
bool looks_like_degrees(const feature_part *part);

#endif
