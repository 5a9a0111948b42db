/* The sidecars whose faults GDAL passes over. The paths may lead into a zip archive. */
#ifndef GDAL_SIDECAR_CHECKS_H
#define GDAL_SIDECAR_CHECKS_H

#include <ogr_api.h>

#include "base/failure.h"

/* The text of the .prj beside a file, for CPLFree; NULL if there is none, or it is blank. */
bool sidecar_read_prj(const char *path, char **definition, failure *why);

/* GDAL stops at the end of the shorter of a Shapefile's .shx and .dbf. */
bool sidecar_check_dbf(const char *path, OGRLayerH layer, failure *why);

#endif
