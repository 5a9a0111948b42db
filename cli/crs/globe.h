/* Points on the earth as vectors in space, where neither the poles nor the antimeridian is special.
 */
#ifndef CRS_GLOBE_H
#define CRS_GLOBE_H

#include "base/proj_module.h"
#include "crs/plane.h"

/* The middle of parts that are in degrees. It doesn't depend on their order or their sampling. */
leash_point globe_centre(const plane_part *parts, size_t count);

/* A map's largest relative error of length at a point, in any direction. `degrees` are that point
 * and its neighbours `step` metres along the map's x and y. */
double globe_scale_error(const earth_model *earth, const leash_point degrees[3], double step);

#endif
