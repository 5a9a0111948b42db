#include "fixture.h"

#include <string.h>

#include "support/exact.h"
#include "support/require.h"

/* The turn at the lowest vertex, which is convex. */
static int orientation_of(const lsh_ring *ring) {
    uint32_t lowest = 0;
    for (uint32_t i = 1; i < ring->count; i++) {
        const leash_point point = ring->points[i];
        const leash_point record = ring->points[lowest];
        if (point.y < record.y || (point.y == record.y && point.x < record.x)) {
            lowest = i;
        }
    }
    return exact_turn(ring->points[lsh_ring_previous(ring, lowest)], ring->points[lowest],
                      ring->points[lowest + 1]);
}

void fixture_open(fixture *made, test_shape shape) {
    *made = (fixture){.shape = shape, .longest_edge = shape_longest_edge(&shape)};
    lsh_ring *ring = &made->ring;
    ring->count = (uint32_t)shape.count;
    ring->points = must_allocate(shape.count + 1, sizeof(leash_point));
    memcpy(ring->points, shape.points, shape.count * sizeof(leash_point));
    ring->points[shape.count] = shape.points[0];
    ring->orientation = orientation_of(ring);
    lsh_crossing crossing;
    REQUIRE(lsh_context_init(&made->context, NULL, NULL) == LEASH_OK);
    REQUIRE(lsh_sweep(&made->context, ring, LSH_AXIS_Y, &made->chords, &crossing) == LEASH_OK);
    REQUIRE(lsh_geodesic_create(&made->context, ring, &made->chords, &made->geodesic) == LEASH_OK);
    REQUIRE(lsh_cursor_create(&made->context, made->geodesic, &made->cursor) == LEASH_OK);
}

void fixture_close(fixture *made) {
    lsh_cursor_destroy(&made->context, made->cursor);
    lsh_geodesic_destroy(&made->context, made->geodesic);
    lsh_chords_release(&made->context, &made->chords);
    free(made->ring.points);
    shape_free(&made->shape);
}

lsh_site fixture_site(const fixture *made, generator *random) {
    const uint32_t edge = (uint32_t)random_below(random, made->ring.count);
    switch (random_below(random, 8)) {
    case 0:
        return (lsh_site){edge, random_unit(random)};
    case 1:
        return (lsh_site){edge,
                          random_below(random, 2) ? 1 - 0x1p-53 : pow(random_unit(random), 200)};
    case 2:
    case 3:
        return (lsh_site){edge, (double)random_below(random, 12) / 12};
    default:
        return (lsh_site){edge, 0};
    }
}

/* The two walls' x at the height t, from 0 to 1, which is that of vertex `step`. */
static void gorge_walls(gorge_kind kind, double t, size_t step, double walls[2]) {
    const double from_middle = 2 * t - 1;
    double middle = 0;
    double half_width = 0.02;
    if (kind == GORGE_NECK) {
        half_width += from_middle * from_middle;
        middle = 0.3 * t;
    } else if (kind == GORGE_BEND) {
        middle = sqrt(1.01 - from_middle * from_middle);
    } else if (kind == GORGE_WINDING) {
        middle = 0.1 * sin(40 * t * t) + 0.01 * sin(150 * t);
    } else {
        middle = (step % 2 ? 1 : -1) * (0.015 + 0.01 * sqrt(1 - t));
    }
    walls[0] = middle - half_width;
    walls[1] = middle + half_width;
}

test_shape gorge_make(gorge_kind kind, size_t vertices, double roughness, generator *random) {
    const size_t steps = vertices / 2;
    test_shape shape = {.points = must_allocate(2 * steps, sizeof(leash_point)),
                        .count = 2 * steps};
    for (size_t step = 0; step < steps; step++) {
        const double t = (double)step / (double)(steps - 1);
        double walls[2];
        gorge_walls(kind, t, step, walls);
        const double most = roughness * (walls[1] - walls[0]) / 2;
        shape.points[step] = (leash_point){walls[1] - most * random_unit(random), t};
        shape.points[2 * steps - 1 - step] =
            (leash_point){walls[0] + most * random_unit(random), t};
    }
    return shape;
}

void shape_transform(test_shape *shape, const double map[6]) {
    for (size_t i = 0; i < shape->count; i++) {
        const leash_point point = shape->points[i];
        shape->points[i] = (leash_point){map[0] * point.x + map[1] * point.y + map[2],
                                         map[3] * point.x + map[4] * point.y + map[5]};
    }
}

test_shape hard_shape(size_t index, generator *random) {
    /* Each is exact on small integers. */
    static const double maps[][6] = {
        {0x1p-10, 0, 1e7, 0, 0x1p-10, -1e7},            /* millimetres far from the origin */
        {0x1p-29, 0, 1e7, 0, 0x1p-29, 1e7},             /* the grid is one ulp */
        {1, 0, 0, 0, 0x1p-52, 1},                       /* flat slivers */
        {0x1p-52, 0, 1, 0, 1, 0},                       /* upright ones */
        {1, 0, 0, 1, 0x1p-40, 0},                       /* slanting ones */
        {0x1p400, 0, 0, 0, 0x1p400, 0},                 /* the largest coordinates */
        {0x1p-482, 0, 0x1p-430, 0, 0x1p-482, 0x1p-430}, /* ulps of the smallest */
        {0x1p400, 0, 0, 0, 0x1p-430, 0},                /* both */
    };
    const shape_family families[] = {FAMILY_GRID, FAMILY_OCTAGONAL, FAMILY_MAZE};
    test_shape shape = shape_random_tidy(families[index % 3], 40, random);
    shape_transform(&shape, maps[index % (sizeof maps / sizeof maps[0])]);
    return shape;
}
