/* Keeps PROJ to its own data. A CRS in a user's file can name an init file or a grid by any path,
 * and the environment can turn on downloads. */
#ifndef GDAL_PROJ_FILES_H
#define GDAL_PROJ_FILES_H

/* Binds every PROJ context made afterwards, GDAL's included. Any thread may call it, and often. */
void confine_proj(void);

#endif
