#include "crs/globe.h"

#include <math.h>

#define RADIANS (M_PI / 180)

typedef struct vector {
    double x;
    double y;
    double z;
} vector;

static vector direction_of(leash_point degrees) {
    const double across = cos(degrees.y * RADIANS);
    return (vector){across * cos(degrees.x * RADIANS), across * sin(degrees.x * RADIANS),
                    sin(degrees.y * RADIANS)};
}

static double dot(vector a, vector b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

leash_point globe_centre(const plane_part *parts, size_t count) {
    vector low = {1, 1, 1};
    vector high = {-1, -1, -1};
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < parts[i].count; j++) {
            const vector v = direction_of(parts[i].points[j]);
            low = (vector){fmin(low.x, v.x), fmin(low.y, v.y), fmin(low.z, v.z)};
            high = (vector){fmax(high.x, v.x), fmax(high.y, v.y), fmax(high.z, v.z)};
        }
    }
    const vector middle = {low.x + high.x, low.y + high.y, low.z + high.z};
    return (leash_point){atan2(middle.y, middle.x) / RADIANS,
                         atan2(middle.z, hypot(middle.x, middle.y)) / RADIANS};
}

static vector position_of(const earth_model *earth, leash_point degrees) {
    const vector normal = direction_of(degrees);
    const double squash = pow(earth->minor_axis / earth->major_axis, 2);
    const double radius = earth->major_axis / sqrt(1 - (1 - squash) * normal.z * normal.z);
    return (vector){radius * normal.x, radius * normal.y, radius * squash * normal.z};
}

static vector slope(vector from, vector to, double step) {
    return (vector){(to.x - from.x) / step, (to.y - from.y) / step, (to.z - from.z) / step};
}

/* The extremes are the axes of Tissot's ellipse: the singular values of the map's derivative. */
double globe_scale_error(const earth_model *earth, const leash_point degrees[3], double step) {
    const vector origin = position_of(earth, degrees[0]);
    const vector u = slope(origin, position_of(earth, degrees[1]), step);
    const vector v = slope(origin, position_of(earth, degrees[2]), step);
    const double mean = (dot(u, u) + dot(v, v)) / 2;
    const double spread = hypot((dot(u, u) - dot(v, v)) / 2, dot(u, v));
    return fmax(fabs(1 / sqrt(mean + spread) - 1), fabs(1 / sqrt(mean - spread) - 1));
}
