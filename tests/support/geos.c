#include "support/geos.h"

#include <stdarg.h>

#include "support/exact.h"
#include "support/require.h"

static void print_error(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
}

/* `length` points, starting over at the first when `count` run out. */
static GEOSCoordSequence *sequence_of(const leash_point *points, size_t count, size_t length) {
    static bool started = false;
    if (!started) {
        initGEOS(NULL, print_error);
        started = true;
    }
    GEOSCoordSequence *sequence = GEOSCoordSeq_create((unsigned)length, 2);
    REQUIRE(sequence != NULL);
    for (unsigned i = 0; i < length; i++) {
        const leash_point point = points[i < count ? i : 0];
        GEOSCoordSeq_setXY(sequence, i, point.x, point.y);
    }
    return sequence;
}

GEOSGeometry *geos_line(const leash_point *points, size_t count) {
    GEOSCoordSequence *sequence = sequence_of(points, count, count);
    GEOSGeometry *line =
        count == 1 ? GEOSGeom_createPoint(sequence) : GEOSGeom_createLineString(sequence);
    REQUIRE(line != NULL);
    return line;
}

GEOSGeometry *geos_polygon(const leash_point *ring, size_t count) {
    const bool closed = count > 3 && same_point(ring[0], ring[count - 1]);
    GEOSGeometry *shell = GEOSGeom_createLinearRing(sequence_of(ring, count, count + !closed));
    REQUIRE(shell != NULL);
    return GEOSGeom_createPolygon(shell, NULL, 0);
}

bool geos_ring_is_valid(const leash_point *ring, size_t count) {
    GEOSGeometry *polygon = geos_polygon(ring, count);
    const bool valid = GEOSisValid(polygon) == 1;
    GEOSGeom_destroy(polygon);
    return valid;
}

GEOSGeometry *geos_curve(const test_shape *shape, leash_part color) {
    size_t count = 0;
    leash_point *points = shape_curve(shape, color, &count);
    GEOSGeometry *line = geos_line(points, count);
    free(points);
    return line;
}
