#include "verify.h"

#include <math.h>

#include "support/exact.h"
#include "support/geos.h"
#include "support/library.h"
#include "support/require.h"

typedef struct inspection {
    const test_shape *shape;
    leash_metric metric;
    const leash_pair *pair;
    const GEOSPreparedGeometry *polygon;
    const leash_line *centerline;
    double distance;
    double rounding; /* of a point */
} inspection;

leash_line *must_centerline(const leash_pair *pair, double spacing) {
    leash_line *line = NULL;
    REQUIRE(leash_pair_centerline(pair, spacing, &line, NULL) == LEASH_OK);
    return line;
}

leash_sections *must_sections(const leash_pair *pair, double spacing, size_t count) {
    leash_sections *sections = NULL;
    REQUIRE(leash_pair_sections(pair, spacing, count, &sections, NULL) == LEASH_OK);
    return sections;
}

void take_own_banks(test_shape *shape) {
    leash_polygon *polygon = library_polygon(shape, NULL);
    REQUIRE(leash_polygon_banks(polygon, NULL, 0, NULL, &shape->red, &shape->blue, NULL) ==
            LEASH_OK);
    leash_polygon_destroy(polygon);
}

static double length_in(leash_metric metric, const leash_point *points, size_t count) {
    double length = 0;
    for (size_t i = 1; i < count; i++) {
        const double x = fabs(points[i].x - points[i - 1].x);
        const double y = fabs(points[i].y - points[i - 1].y);
        const double norms[] = {
            [LEASH_L1] = x + y, [LEASH_L2] = hypot(x, y), [LEASH_LINF] = fmax(x, y)};
        length += norms[metric];
    }
    return length;
}

double path_length(const leash_point *points, size_t count) {
    return length_in(LEASH_L2, points, count);
}

double line_length(const leash_line *line) {
    return path_length(leash_line_points(line), leash_line_count(line));
}

double distance_to_path(leash_point point, const leash_point *points, size_t count) {
    GEOSGeometry *from = geos_line(&point, 1);
    GEOSGeometry *to = geos_line(points, count);
    double distance = 0;
    REQUIRE(GEOSDistance(from, to, &distance) == 1);
    GEOSGeom_destroy(from);
    GEOSGeom_destroy(to);
    return distance;
}

/* GEOS has no line of zero length. */
static GEOSGeometry *geometry_of(const leash_point *points, size_t count) {
    return geos_line(points, path_length(points, count) > 0 ? count : 1);
}

static const char *line_fault(const inspection *check, const leash_line *line) {
    const size_t count = leash_line_count(line);
    if (count < 2) {
        return "the centreline has under two points";
    }
    GEOSGeometry *geometry = geometry_of(leash_line_points(line), count);
    const bool simple = GEOSisSimple(geometry) == 1;
    const bool inside = GEOSPreparedCovers(check->polygon, geometry) == 1;
    GEOSGeom_destroy(geometry);
    if (!simple) {
        return "the centreline isn't simple";
    }
    return inside ? NULL : "the centreline leaves the polygon";
}

static bool on_leash(const inspection *check, leash_point point, double red, double blue) {
    leash_line *path = NULL;
    REQUIRE(leash_pair_path(check->pair, red, blue, &path, NULL) == LEASH_OK);
    const double miss = distance_to_path(point, leash_line_points(path), leash_line_count(path));
    leash_line_destroy(path);
    return miss <= check->rounding;
}

static const char *ends_fault(const inspection *check, const leash_line *line) {
    const test_shape *shape = check->shape;
    const leash_point *points = leash_line_points(line);
    if (!on_leash(check, points[0], shape->red.from, shape->blue.from)) {
        return "the centreline doesn't start between the curves' starts";
    }
    if (!on_leash(check, points[leash_line_count(line) - 1], shape->red.to, shape->blue.to)) {
        return "the centreline doesn't end between the curves' ends";
    }
    return line_fault(check, line);
}

static const char *resampling_fault(const inspection *check, double spacing) {
    leash_line *line = must_centerline(check->pair, spacing);
    const char *fault = ends_fault(check, line) ? "the resampled centreline is faulty" : NULL;
    for (size_t i = 1; i < leash_line_count(line); i++) {
        if (path_length(&leash_line_points(line)[i - 1], 2) >
            spacing * (1 + 1e-6) + check->rounding) {
            fault = "the resampled centreline has a step longer than the spacing";
        }
    }
    leash_line_destroy(line);
    return fault;
}

static leash_point point_at_station(const leash_line *line, double station) {
    GEOSGeometry *geometry = geos_line(leash_line_points(line), leash_line_count(line));
    GEOSGeometry *found = GEOSInterpolate(geometry, station);
    leash_point point;
    REQUIRE(GEOSGeomGetX(found, &point.x) == 1 && GEOSGeomGetY(found, &point.y) == 1);
    GEOSGeom_destroy(found);
    GEOSGeom_destroy(geometry);
    return point;
}

static const char *section_fault(const inspection *check, const leash_section *section) {
    const leash_link *link = &section->link;
    const double tolerance = 1e-7 * link->length + check->rounding;
    const leash_point red[2] = {link->red_point, shape_point(check->shape, link->red)};
    const leash_point blue[2] = {link->blue_point, shape_point(check->shape, link->blue)};
    if (!same_point(section->path[0], link->red_point) ||
        !same_point(section->path[section->path_count - 1], link->blue_point) ||
        path_length(red, 2) + path_length(blue, 2) > tolerance) {
        return "a section's path, ends and positions disagree";
    }
    if (fabs(length_in(check->metric, section->path, section->path_count) - link->length) >
        tolerance) {
        return "a section's width isn't its path's length";
    }
    if (link->length > check->distance + tolerance) {
        return "a section is wider than the distance";
    }
    if (distance_to_path(point_at_station(check->centerline, section->station), section->path,
                         section->path_count) > tolerance) {
        return "a section misses its station";
    }
    if (!(section->channel_width <= link->length && section->skew >= 0 && section->skew <= 90)) {
        return "a section's channel width or skew is out of range";
    }
    GEOSGeometry *path = geometry_of(section->path, section->path_count);
    const bool inside = GEOSPreparedCovers(check->polygon, path) == 1;
    GEOSGeom_destroy(path);
    return inside ? NULL : "a section leaves the polygon";
}

static bool segments_cross(const leash_point a[2], const leash_point b[2]) {
    if (path_length(a, 2) == 0 || path_length(b, 2) == 0) {
        return false;
    }
    GEOSGeometry *first = geos_line(a, 2);
    GEOSGeometry *second = geos_line(b, 2);
    const bool cross = GEOSCrosses(first, second) != 0;
    GEOSGeom_destroy(first);
    GEOSGeom_destroy(second);
    return cross;
}

static bool boxes_meet(const leash_point a[2], const leash_point b[2]) {
    return fmin(a[0].x, a[1].x) <= fmax(b[0].x, b[1].x) &&
           fmin(b[0].x, b[1].x) <= fmax(a[0].x, a[1].x) &&
           fmin(a[0].y, a[1].y) <= fmax(b[0].y, b[1].y) &&
           fmin(b[0].y, b[1].y) <= fmax(a[0].y, a[1].y);
}

/* Segment by segment, since to GEOS two paths that touch at a bend cross. That they don't pass
 * through each other there follows from the order of their ends. */
static bool sections_cross(const leash_section *a, const leash_section *b) {
    for (size_t i = 0; i + 1 < a->path_count; i++) {
        for (size_t j = 0; j + 1 < b->path_count; j++) {
            if (boxes_meet(&a->path[i], &b->path[j]) && segments_cross(&a->path[i], &b->path[j])) {
                return true;
            }
        }
    }
    return false;
}

/* One of them comes first on both banks. */
static bool ends_agree(const inspection *check, const leash_link *a, const leash_link *b) {
    const double red = shape_edges_before(check->shape, LEASH_PART_RED, b->red) -
                       shape_edges_before(check->shape, LEASH_PART_RED, a->red);
    const double blue = shape_edges_before(check->shape, LEASH_PART_BLUE, b->blue) -
                        shape_edges_before(check->shape, LEASH_PART_BLUE, a->blue);
    return fmin(red, blue) >= -1e-9 || fmax(red, blue) <= 1e-9;
}

static const char *pair_fault(const inspection *check, const leash_section *earlier,
                              const leash_section *later) {
    if (later->station < earlier->station) {
        return "the stations are out of order";
    }
    if (!ends_agree(check, &earlier->link, &later->link)) {
        return "the sections' ends are out of order";
    }
    return sections_cross(earlier, later) ? "two sections cross" : NULL;
}

/* With a spacing, so that the two ends have sections too. */
static const char *sections_fault(const inspection *check, size_t count) {
    const double length = line_length(check->centerline);
    leash_sections *sections = length > 0
                                   ? must_sections(check->pair, length / (double)(count - 1), 0)
                                   : must_sections(check->pair, 0, count);
    const char *fault = leash_sections_count(sections) == count ? NULL : "the count is wrong";
    for (size_t i = 0; i < count && !fault; i++) {
        fault = section_fault(check, leash_sections_get(sections, i));
        for (size_t j = 0; j < i && !fault; j++) {
            fault =
                pair_fault(check, leash_sections_get(sections, j), leash_sections_get(sections, i));
        }
    }
    leash_sections_destroy(sections);
    return fault;
}

static double rounding_of(const test_shape *shape) {
    double largest = 0;
    for (size_t i = 0; i < shape->count; i++) {
        largest = fmax(largest, fmax(fabs(shape->points[i].x), fabs(shape->points[i].y)));
    }
    return 1e-13 * largest + 1e-15 * (double)shape->count * shape_longest_edge(shape);
}

const char *channel_fault(const test_shape *shape, leash_metric metric, size_t count) {
    const leash_options options = options_for(metric, LEASH_WALK);
    leash_pair *pair = library_pair(shape, &options);
    GEOSGeometry *polygon = geos_polygon(shape->points, shape->count);
    leash_line *line = must_centerline(pair, 0);
    const inspection check = {shape,
                              metric,
                              pair,
                              GEOSPrepare(polygon),
                              line,
                              library_longest(pair).length,
                              rounding_of(shape)};
    const char *fault = ends_fault(&check, line);
    if (!fault) {
        fault = resampling_fault(&check, line_length(line) / ((double)count / 3));
    }
    if (!fault) {
        fault = sections_fault(&check, count);
    }
    leash_line_destroy(line);
    GEOSPreparedGeom_destroy(check.polygon);
    GEOSGeom_destroy(polygon);
    leash_pair_destroy(pair);
    return fault;
}
