/* A drawing's splines as lines. GDAL runs a periodic one on past its ends, and takes eight points a
 * control point however it bends. */
#ifndef GDAL_SPLINE_H
#define GDAL_SPLINE_H

#include "rules/lines.h"

enum { HIGHEST_DEGREE = 25 };

/* A NURBS curve. */
typedef struct spline {
    size_t degree;
    size_t count; /* of points and of weights */
    leash_point *points;
    double *weights;
    size_t knot_count;
    double *knots;
} spline;

/* Whether its knots rise and are as many as it needs, and its weights are positive. */
bool spline_is_sound(const spline *curve);

/* With a vertex for about each degree that it turns. The points are from CPLMalloc. */
owned_line spline_trace(const spline *curve);

#endif
