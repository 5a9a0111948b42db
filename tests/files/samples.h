/* Small inputs whose right answers are plain. */
#ifndef FILES_SAMPLES_H
#define FILES_SAMPLES_H

#include "support/program.h"

/* Two banks 30 m apart, in the middle of UTM zone 33N. */
#define UTM_BANKS "x1,y1,x2,y2\n500000,5000030,500000,5000000\n500100,5000030,500100,5000000\n"

/* A rectangle at the same place; LONG_SIDES makes its distance 30 too. */
#define UTM_RECTANGLE                                                                              \
    "{\"type\":\"Polygon\",\"coordinates\":[[[500000,5000000],[500100,5000000],"                   \
    "[500100,5000030],[500000,5000030],[500000,5000000]]]}"
#define LONG_SIDES "--red", "0:1", "--blue", "3:2"

#define FEATURE(properties, geometry)                                                              \
    "{\"type\":\"Feature\",\"properties\":{" properties "},\"geometry\":" geometry "}"

/* A FeatureCollection in the CRS of that name. */
static inline void write_collection(const char *path, const char *crs, const char *features) {
    scratch_write(path, scratch_format("{\"type\":\"FeatureCollection\",\"crs\":{\"type\":\"name\","
                                       "\"properties\":{\"name\":\"%s\"}},\"features\":[%s]}",
                                       crs, features));
}

#endif
