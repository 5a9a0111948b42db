/* What the environment gives a test: real data, and how hard to try. */
#ifndef DATA_H
#define DATA_H

#include "support/shapes.h"

/* The folder in GEOLEASH_DATA, or NULL: a test that needs it then calls skip(). */
const char *data_folder(void);

/* Reads the lines "x,y" of a file, which may have one header line. The caller frees the points;
 * NULL if there is no such file or it has another form. */
leash_point *data_read_points(const char *path, size_t *count);

/* The ring in FOLDER/rings/NAME.csv with its two halves as spans, or else the banks in
 * FOLDER/pairs/NAME.left.csv and NAME.right.csv. `points` is NULL if neither is there. */
test_shape data_shape(const char *folder, const char *name);

/* `usual` times the percentage in GEOLEASH_EFFORT (100 if unset), and at least 1. Slow builds
 * lower it, and a long hunt for faults raises it. */
size_t test_rounds(size_t usual);

#endif
