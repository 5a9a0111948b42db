/* Reads a raster's values at points. */
#ifndef GDAL_SAMPLER_H
#define GDAL_SAMPLER_H

#include "base/sampler.h"

extern const sampler_calls SAMPLER_CALLS;

#endif
