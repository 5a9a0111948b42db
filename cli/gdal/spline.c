/* Span k runs from knot k to the next, and is shaped by the control points k - degree to k. */
#include "gdal/spline.h"

#include <cpl_conv.h>

bool spline_is_sound(const spline *curve) {
    bool sound = curve->degree >= 1 && curve->degree <= HIGHEST_DEGREE &&
                 curve->count > curve->degree &&
                 curve->knot_count == curve->count + curve->degree + 1 &&
                 curve->knots[curve->degree] < curve->knots[curve->count];
    for (size_t i = 1; sound && i < curve->knot_count; i++) {
        sound = curve->knots[i - 1] <= curve->knots[i];
    }
    for (size_t i = 0; sound && i < curve->count; i++) {
        sound = curve->weights[i] > 0;
    }
    return sound;
}

/* De Boor's algorithm. Each step goes from one point toward the next, which keeps the digits of a
 * small curve that is far from the origin. */
static leash_point point_at(const spline *curve, size_t span, double at) {
    leash_point points[HIGHEST_DEGREE + 1] = {{0, 0}};
    double weights[HIGHEST_DEGREE + 1] = {0};
    const size_t first = span - curve->degree;
    for (size_t i = 0; i <= curve->degree; i++) {
        points[i] = curve->points[first + i];
        weights[i] = curve->weights[first + i];
    }
    for (size_t round = 1; round <= curve->degree; round++) {
        for (size_t i = curve->degree; i >= round; i--) {
            const double from = curve->knots[first + i];
            const double share = (at - from) / (curve->knots[span + 1 + i - round] - from);
            const double weight = (1 - share) * weights[i - 1] + share * weights[i];
            const double way = share * weights[i] / weight;
            const leash_point a = points[i - 1];
            const leash_point b = points[i];
            points[i] =
                way == 1 ? b : (leash_point){a.x + way * (b.x - a.x), a.y + way * (b.y - a.y)};
            weights[i] = weight;
        }
    }
    return points[curve->degree];
}

/* A span turns no more than its control points do. */
static size_t steps_in(const spline *curve, size_t span) {
    if (curve->knots[span] == curve->knots[span + 1]) {
        return 0;
    }
    double turn = 0;
    double heading = NAN;
    for (const leash_point *at = &curve->points[span - curve->degree]; at < &curve->points[span];
         at++) {
        if (!same_point(at[0], at[1])) {
            const double next = atan2(at[1].y - at[0].y, at[1].x - at[0].x) * 180 / M_PI;
            turn += fmax(fabs(remainder(next - heading, 360)), 0);
            heading = next;
        }
    }
    return 1 + (size_t)fmin(turn, 360);
}

owned_line spline_trace(const spline *curve) {
    size_t total = 1;
    for (size_t span = curve->degree; span < curve->count; span++) {
        total += steps_in(curve, span);
    }
    owned_line line = {CPLMalloc(total * sizeof(leash_point)), 0};
    for (size_t span = curve->degree; span < curve->count; span++) {
        const double *knot = &curve->knots[span];
        const size_t steps = steps_in(curve, span);
        for (size_t i = line.count > 0; steps > 0 && i <= steps; i++) {
            const double at = knot[0] + (knot[1] - knot[0]) * (double)i / (double)steps;
            line.points[line.count++] = point_at(curve, span, i == steps ? knot[1] : at);
        }
    }
    return line;
}
