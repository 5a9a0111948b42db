/* Where a profile's samples lie on a section, and how far apart they are by default. */
#ifndef RULES_PROFILE_H
#define RULES_PROFILE_H

#include "rules/points.h"

enum { STEP_PROBES = 3 };

/* Points of the plane whose columns and rows in a raster tell the size of its pixels there. */
void step_probes(leash_point near, leash_point probes[STEP_PROBES]);

/* A pixel's shorter side in the plane, to three digits; 0 if the probes show none. */
double step_of_pixel(const leash_point pixels[STEP_PROBES]);

/* The most samples that profile_places gives; 0 if that is more than LEASH_MAX_SAMPLES. */
size_t profile_room(const leash_section *section, double step);

/* Lists and counts the samples, from the left bank to the right: the section's ends and bends, and
 * each offset that is a multiple of `step`. It reads only the section's path and offsets. */
size_t profile_places(const leash_section *section, double step, double *offsets,
                      leash_point *points);

#endif
