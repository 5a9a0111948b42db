#include "geometry/polyline.h"

#include "base/invariant.h"

double lsh_polyline_length(const leash_point *points, size_t count) {
    double length = 0;
    for (size_t i = 1; i < count; i++) {
        length += lsh_straight_distance(points[i - 1], points[i]);
    }
    return length;
}

void lsh_reverse_points(leash_point *points, size_t count) {
    for (size_t i = 0; i < count / 2; i++) {
        const leash_point point = points[i];
        points[i] = points[count - 1 - i];
        points[count - 1 - i] = point;
    }
}

leash_point lsh_polyline_middle(const leash_point *points, size_t count) {
    double left = lsh_polyline_length(points, count) / 2;
    for (size_t i = 1; i < count; i++) {
        const double length = lsh_straight_distance(points[i - 1], points[i]);
        if (left < length) {
            return lsh_point_between(points[i - 1], points[i], left / length);
        }
        left -= length;
    }
    return points[0];
}

void lsh_measure_stations(const leash_point *points, size_t count, double start, double *stations) {
    stations[0] = start;
    for (size_t i = 1; i < count; i++) {
        stations[i] = stations[i - 1] + lsh_straight_distance(points[i - 1], points[i]);
    }
}

size_t lsh_vertex_at_station(const double *stations, size_t count, double station) {
    size_t low = 0;
    for (size_t high = count; low + 1 < high;) {
        const size_t middle = low + (high - low) / 2;
        if (stations[middle] <= station) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return low;
}

static double fraction_at(const double ends[2], double station) {
    return lsh_clamp_fraction((station - ends[0]) / (ends[1] - ends[0]));
}

/* Not by way of the position, whose vertex number would cost the fraction some digits. */
leash_point lsh_point_at_station(const leash_point *points, const double *stations, size_t count,
                                 double station) {
    const size_t vertex = lsh_vertex_at_station(stations, count, station);
    return vertex + 1 == count ? points[vertex]
                               : lsh_point_between(points[vertex], points[vertex + 1],
                                                   fraction_at(&stations[vertex], station));
}

double lsh_position_at_station(const double *stations, size_t count, double station) {
    LSH_ASSERT(count >= 2);
    const size_t edge = lsh_vertex_at_station(stations, count - 1, station);
    return (double)edge + fraction_at(&stations[edge], station);
}

double lsh_station_at_position(const double *stations, size_t count, double position) {
    LSH_ASSERT(count >= 2);
    const size_t edge = (size_t)lsh_lesser(position, (double)(count - 2));
    return stations[edge] + (position - (double)edge) * (stations[edge + 1] - stations[edge]);
}

lsh_foot lsh_foot_on(const leash_point *points, size_t first, size_t end, leash_point point) {
    lsh_foot nearest = {first, 0, INFINITY};
    for (size_t i = first; i < end; i++) {
        const double distance = lsh_segment_distance(point, points[i], points[i + 1]);
        if (distance < nearest.distance) {
            nearest =
                (lsh_foot){i, lsh_nearest_fraction(point, points[i], points[i + 1]), distance};
        }
    }
    return nearest;
}
