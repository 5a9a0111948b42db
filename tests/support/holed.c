#include "support/holed.h"

#include <math.h>
#include <string.h>

#include "support/exact.h"
#include "support/require.h"

void holed_add(holed_shape *shape, const leash_point *ring, size_t count) {
    shape->counts = must_grow(shape->counts, shape->rings, sizeof *shape->counts);
    shape->counts[shape->rings++] = count;
    for (size_t i = 0; i < count; i++) {
        shape->points = must_grow(shape->points, shape->count, sizeof *shape->points);
        shape->points[shape->count++] = ring[i];
    }
}

void holed_free(holed_shape *shape) {
    free(shape->points);
    free(shape->counts);
}

void holed_print(const holed_shape *shape) {
    const leash_point *point = shape->points;
    for (size_t ring = 0; ring < shape->rings; ring++) {
        for (size_t i = 0; i < shape->counts[ring]; i++, point++) {
            fprintf(stderr, "%s%.17g %.17g", i > 0 ? ", " : "", point->x, point->y);
        }
        fputs(ring + 1 < shape->rings ? " | " : "\n", stderr);
    }
}

holed_shape holed_parse(const char *text) {
    holed_shape shape = {0};
    leash_point *ring = must_allocate(strlen(text), sizeof *ring);
    size_t count = 0;
    for (char *end = NULL; end == NULL || *end != '\0'; text = end + 1) {
        ring[count].x = strtod(text, &end);
        ring[count++].y = strtod(end, &end);
        end += strspn(end, " ");
        if (*end != ',') {
            holed_add(&shape, ring, count);
            count = 0;
        }
    }
    free(ring);
    return shape;
}

test_shape holed_ring(const holed_shape *shape, size_t ring) {
    test_shape alone = {.points = shape->points, .count = shape->counts[ring]};
    for (size_t i = 0; i < ring; i++) {
        alone.points += shape->counts[i];
    }
    return alone;
}

GEOSGeometry *holed_geometry(const holed_shape *shape) {
    GEOSGeometry **rings = must_allocate(shape->rings, sizeof(GEOSGeometry *));
    const leash_point *points = shape->points;
    for (size_t i = 0; i < shape->rings; points += shape->counts[i++]) {
        GEOSGeometry *filled = geos_polygon(points, shape->counts[i]);
        rings[i] = GEOSGeom_clone(GEOSGetExteriorRing(filled));
        GEOSGeom_destroy(filled);
    }
    GEOSGeometry *polygon = GEOSGeom_createPolygon(rings[0], rings + 1, (unsigned)shape->rings - 1);
    free((void *)rings);
    return polygon;
}

bool holed_is_valid(const holed_shape *shape) {
    GEOSGeometry *polygon = holed_geometry(shape);
    const bool valid = GEOSisValid(polygon) == 1;
    GEOSGeom_destroy(polygon);
    return valid;
}

void holed_add_random(holed_shape *shape, generator *random) {
    const leash_point *outer = shape->points;
    const leash_point one = outer[random_below(random, shape->counts[0])];
    const leash_point other = outer[random_below(random, shape->counts[0])];
    const double step = ceil(fmax(fabs(other.x - one.x), fabs(other.y - one.y)) / 12 + 0.01);
    const double share = random_unit(random);
    const size_t count = 3 + random_below(random, 2);
    leash_point ring[4] = {
        {round(one.x + share * (other.x - one.x)), round(one.y + share * (other.y - one.y))}};
    if (random_below(random, 3) == 0) {
        ring[0] = shape->points[random_below(random, shape->count)];
    }
    for (size_t i = 1; i < count; i++) {
        ring[i] = (leash_point){ring[0].x + step * ((double)random_below(random, 5) - 2),
                                ring[0].y + step * ((double)random_below(random, 5) - 2)};
    }
    holed_add(shape, ring, count);
}

static void move_off_the_grid(holed_shape *shape) {
    holed_shape moved = {0};
    for (size_t i = 0; i < shape->rings; i++) {
        holed_add(&moved, holed_ring(shape, i).points, shape->counts[i]);
    }
    for (leash_point *point = moved.points; point < moved.points + moved.count; point++) {
        *point =
            (leash_point){0.3 * point->x - 0.1 * point->y + 7.7, 0.1 * point->x + 0.3 * point->y};
    }
    if (holed_is_valid(&moved)) {
        memcpy(shape->points, moved.points, shape->count * sizeof *shape->points);
    }
    holed_free(&moved);
}

holed_shape holed_random(generator *random) {
    holed_shape shape = {0};
    while (shape.rings < 2) {
        holed_free(&shape);
        shape = (holed_shape){0};
        test_shape outer = shape_random_tidy((shape_family)random_below(random, SHAPE_FAMILIES),
                                             8 + random_below(random, 16), random);
        const double scale = (double)(1 + random_below(random, 3));
        for (size_t i = 0; i < outer.count; i++) {
            outer.points[i] = (leash_point){scale * outer.points[i].x, scale * outer.points[i].y};
        }
        holed_add(&shape, outer.points, outer.count);
        shape_free(&outer);
        const size_t wanted = 2 + random_below(random, 10);
        for (int tries = 0; tries < 100 && shape.rings < wanted; tries++) {
            holed_add_random(&shape, random);
            const test_shape hole = holed_ring(&shape, shape.rings - 1);
            leash_point distinct[4];
            if (exact_distinct_points(hole.points, hole.count, distinct) < hole.count ||
                !holed_is_valid(&shape)) {
                shape.count -= shape.counts[--shape.rings];
            }
        }
    }
    if (random_below(random, 4) == 0) {
        move_off_the_grid(&shape);
    }
    return shape;
}

holed_shape holed_renumbered(const holed_shape *shape, generator *random) {
    holed_shape other = {0};
    leash_point *points = must_allocate(shape->count + 2, sizeof *points);
    const size_t shift = random_below(random, shape->rings);
    for (size_t i = 0; i < shape->rings; i++) {
        const test_shape ring =
            holed_ring(shape, i == 0 ? 0 : 1 + (i + shift) % (shape->rings - 1));
        const size_t step = random_below(random, 2) ? 1 : ring.count - 1;
        const size_t first = random_below(random, ring.count);
        const size_t repeated = random_below(random, 4 * ring.count);
        size_t count = 0;
        for (size_t j = 0, end = ring.count + random_below(random, 2); j < end; j++) {
            for (int copies = j == repeated ? 2 : 1; copies > 0; copies--) {
                points[count++] = ring.points[(first + j * step) % ring.count];
            }
        }
        holed_add(&other, points, count);
    }
    free(points);
    return other;
}

static bool is_counterclockwise(test_shape ring) {
    double area = 0;
    for (size_t i = 2; i < ring.count; i++) {
        const exact_point corners[3] = {exact_vertex(ring.points[0]),
                                        exact_vertex(ring.points[i - 1]),
                                        exact_vertex(ring.points[i])};
        area += exact_area(&corners[0], &corners[1], &corners[2]);
    }
    return area > 0;
}

/* Puts the hole into the ring after one of its edges, going round it the other way if that is the
 * outer ring. `ring` has room. */
static bool splice(test_shape *ring, bool outer, test_shape hole) {
    for (size_t edge = 0; edge < ring->count; edge++) {
        const leash_point to = ring->points[(edge + 1) % ring->count];
        for (size_t at = 0; at < hole.count; at++) {
            if (exact_segments_meet(ring->points[edge], to, hole.points[at], hole.points[at])) {
                const bool same_way =
                    (is_counterclockwise(*ring) == is_counterclockwise(hole)) != outer;
                leash_point *opening = &ring->points[edge + 1];
                memmove(opening + hole.count + 1, opening,
                        (ring->count - edge - 1) * sizeof *opening);
                for (size_t i = 0; i <= hole.count; i++) {
                    opening[i] =
                        hole.points[(at + i * (same_way ? 1 : hole.count - 1)) % hole.count];
                }
                ring->count += hole.count + 1;
                return true;
            }
        }
    }
    return false;
}

holed_shape holed_spliced(const holed_shape *shape) {
    holed_shape other = {0};
    bool *taken = must_allocate(shape->rings, sizeof *taken);
    test_shape ring = {.points = must_allocate(shape->count + shape->rings, sizeof(leash_point))};
    for (size_t i = 0; i < shape->rings; i++) {
        ring.count = shape->counts[i];
        memcpy(ring.points, holed_ring(shape, i).points, ring.count * sizeof *ring.points);
        for (size_t j = i + 1; !taken[i] && j < shape->rings; j++) {
            taken[j] = taken[j] || splice(&ring, i == 0, holed_ring(shape, j));
        }
        if (!taken[i]) {
            holed_add(&other, ring.points, ring.count);
        }
    }
    free(taken);
    free(ring.points);
    return other;
}

holed_shape holed_braid(size_t columns, size_t rows, uint64_t seed) {
    generator random = {seed};
    holed_shape shape = {0};
    const leash_point size = {10 * (double)columns + 100, 10 * (double)rows};
    holed_add(&shape, (leash_point[]){{-100, 0}, {size.x, 0}, size, {-100, size.y}}, 4);
    for (size_t i = 0; i < columns * rows; i++) {
        const size_t column = i / rows;
        const leash_point centre = {10 * (double)column + 3 + 4 * random_unit(&random),
                                    10 * (double)(i % rows) + 3 + 4 * random_unit(&random)};
        leash_point island[6];
        for (int j = 0; j < 6; j++) {
            const double radius = 1 + 1.9 * random_unit(&random);
            island[j] =
                (leash_point){centre.x + radius * cos(j + 0.1), centre.y + radius * sin(j + 0.1)};
        }
        holed_add(&shape, island, 6);
    }
    return shape;
}

static void must_succeed(leash_status status, const leash_error *error, const holed_shape *shape) {
    if (status != LEASH_OK) {
        if (shape->count <= 1000) {
            holed_print(shape);
        }
        fprintf(stderr, "the library failed: %s\n", error->message);
        abort();
    }
}

leash_polygon *holed_polygon(const holed_shape *shape, const leash_options *options) {
    leash_polygon *polygon = NULL;
    leash_error error;
    must_succeed(leash_polygon_from_rings(shape->points, shape->counts, shape->rings, options,
                                          &polygon, &error),
                 &error, shape);
    return polygon;
}

leash_pair *holed_pair(const holed_shape *shape, leash_span red, leash_span blue,
                       const leash_options *options) {
    leash_polygon *polygon = holed_polygon(shape, options);
    leash_pair *pair = NULL;
    leash_error error;
    must_succeed(leash_pair_create(polygon, red, blue, options, &pair, &error), &error, shape);
    leash_polygon_destroy(polygon);
    return pair;
}
