/* Tells two shapes from two banks, where a file has only lines or rows. */
#ifndef INPUT_RINGS_H
#define INPUT_RINGS_H

#include "base/feature.h"

/* Whether both are closed and neither's box holds the other's, as a track's outer edge would; or
 * both come back toward their starts and their boxes are apart, as no river's banks are. */
bool rings_are_separate(const feature_part *first, const feature_part *second);

#endif
