/* Keeps PROJ to its own data. A CRS in a user's file can name an init file or a grid by any path,
 * and the environment can turn on downloads. */
#ifndef GDAL_PROJ_FILES_H
#define GDAL_PROJ_FILES_H

#include <proj.h>

/* A new context, or NULL. */
PJ_CONTEXT *confined_context(void);

/* Confines the contexts that others make afterwards, from when they first look for the database. */
void confine_proj(void);

#endif
