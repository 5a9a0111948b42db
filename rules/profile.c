/* Offsets at multiples of the step line up from section to section, and one is on the line. */
#include "rules/profile.h"

/* In steps. A multiple as near as this to a vertex differs from it only by rounding. */
static const double SAME_SAMPLE = 1e-6;

void step_probes(leash_point near, leash_point probes[STEP_PROBES]) {
    probes[0] = near;
    probes[1] = (leash_point){near.x + 1, near.y};
    probes[2] = (leash_point){near.x, near.y + 1};
}

/* The probes give the map from the plane to pixels, and the sides are its inverse's columns. */
double step_of_pixel(const leash_point pixels[STEP_PROBES]) {
    const leash_point east = {pixels[1].x - pixels[0].x, pixels[1].y - pixels[0].y};
    const leash_point north = {pixels[2].x - pixels[0].x, pixels[2].y - pixels[0].y};
    const double side = fmin(hypot(east.x, north.x), hypot(east.y, north.y)) /
                        fabs(east.x * north.y - east.y * north.x);
    if (!isnormal(side)) {
        return 0;
    }
    const double decimals = 2 - floor(log10(side));
    const double power = pow(10, fabs(decimals));
    return decimals > 0 ? round(side * power) / power : round(side / power) * power;
}

size_t profile_room(const leash_section *section, double step) {
    const double steps = fabs(section->red_offset - section->blue_offset) / step;
    return steps < LEASH_MAX_SAMPLES ? (size_t)steps + 2 + section->path_count : 0;
}

static leash_point from_left(const leash_section *section, size_t index) {
    const bool red_is_left = section->red_offset > section->blue_offset;
    return section->path[red_is_left ? index : section->path_count - 1 - index];
}

size_t profile_places(const leash_section *section, double step, double *offsets,
                      leash_point *points) {
    const double right = fmin(section->red_offset, section->blue_offset) + 0.0;
    const double slack = SAME_SAMPLE * step;
    size_t count = 1;
    offsets[0] = fmax(section->red_offset, section->blue_offset) + 0.0; /* -0 becomes 0 */
    points[0] = from_left(section, 0);
    for (size_t i = 1; i < section->path_count; i++) {
        const leash_point from = from_left(section, i - 1);
        const leash_point to = from_left(section, i);
        const double start = offsets[count - 1];
        const double end =
            i + 1 < section->path_count ? fmax(right, start - straight_distance(from, to)) : right;
        const double first = ceil((start - slack) / step) - 1;
        const double last = floor((end + slack) / step) + 1;
        for (size_t j = 0; (double)j <= first - last; j++) {
            offsets[count] = (first - (double)j) * step;
            const double share = (start - offsets[count]) / (start - end);
            points[count++] =
                (leash_point){from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)};
        }
        if (!same_point(from, to)) {
            offsets[count] = end;
            points[count++] = to;
        }
    }
    return count;
}
