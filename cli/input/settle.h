/* Decides each input's CRS from what its file says, --crs and --planar. */
#ifndef INPUT_SETTLE_H
#define INPUT_SETTLE_H

#include "input/source.h"

bool settle_crs(source **sources, size_t count, const source_options *options, failure *why);

#endif
