/* A mesh tiles exactly the water, is Delaunay, and doesn't depend on how the rings were given. */
#include <stdlib.h>
#include <string.h>

#include "mesh/mesh.h"
#include "support/data.h"
#include "support/library.h"
#include "support/testing.h"

#define RING(water_on_left, ...)                                                                   \
    {                                                                                              \
        (leash_point[]){__VA_ARGS__}, sizeof((leash_point[]){__VA_ARGS__}) / sizeof(leash_point),  \
            water_on_left                                                                          \
    }

static const uint32_t ALL_EDGES[2] = {LSH_NONE, LSH_NONE};

static lsh_context context;

static double area_of(const lsh_ring *ring) {
    double area = 0;
    for (uint32_t i = 1; i + 1 < ring->count; i++) {
        area += lsh_exact_area(ring->points[0], ring->points[i], ring->points[i + 1]) / 2;
    }
    return area;
}

static double cosine_at_apex(const lsh_mesh *mesh, uint32_t half_edge) {
    const leash_point apex = lsh_apex_point(mesh, half_edge);
    return lsh_dot(lsh_direction(apex, lsh_origin_point(mesh, half_edge)),
                   lsh_direction(apex, lsh_target_point(mesh, half_edge)));
}

static void assert_sound(const lsh_mesh *mesh, double area) {
    double sum = 0;
    for (uint32_t i = 0; i < mesh->half_edges.count; i++) {
        const double twice = lsh_exact_area(lsh_origin_point(mesh, i), lsh_target_point(mesh, i),
                                            lsh_apex_point(mesh, i));
        assert_true(twice > 0);
        sum += twice / 6;
        const uint32_t twin = lsh_twin(mesh, i);
        if (twin == LSH_NONE) {
            assert_int_equal(mesh->vertices.items[lsh_origin_of(mesh, i)].out, i);
            assert_int_equal(lsh_vertex_after(mesh, lsh_origin_of(mesh, i)),
                             lsh_target_of(mesh, i));
        } else {
            assert_int_equal(lsh_twin(mesh, twin), i);
            assert_int_equal(lsh_origin_of(mesh, twin), lsh_target_of(mesh, i));
            assert_true(cosine_at_apex(mesh, i) + cosine_at_apex(mesh, twin) > -1e-9);
        }
    }
    assert_near(sum, area, 1e-9 * area);
}

static lsh_mesh must_mesh(const lsh_ring *rings, size_t count, double area) {
    lsh_mesh mesh;
    lsh_crossing fault;
    assert_int_equal(lsh_mesh_create(&context, rings, count, &mesh, &fault), LEASH_OK);
    assert_sound(&mesh, area);
    assert_int_equal(lsh_mesh_refine(&context, &mesh, ALL_EDGES), LEASH_OK);
    assert_sound(&mesh, area);
    return mesh;
}

static void check_in_two_orders(test_shape shape) {
    lsh_ring ring = {shape.points, (uint32_t)shape.count, 1};
    const double area = area_of(&ring);
    ring.orientation = area > 0 ? 1 : -1;
    lsh_mesh mesh = must_mesh(&ring, 1, fabs(area));
    assert_int_equal(mesh.half_edges.count, 3 * (mesh.vertices.count - 2));

    test_shape turned = shape_copy(&shape);
    for (size_t i = 0; i < shape.count; i++) {
        turned.points[i] = shape.points[(shape.count + shape.count / 2 - i) % shape.count];
    }
    lsh_mesh other =
        must_mesh(&(lsh_ring){turned.points, ring.count, -ring.orientation}, 1, fabs(area));
    assert_int_equal(other.half_edges.count, mesh.half_edges.count);
    for (uint32_t i = 0; i < mesh.half_edges.count; i++) {
        assert_true(lsh_same_point(lsh_origin_point(&mesh, i), lsh_origin_point(&other, i)));
    }
    lsh_mesh_release(&context, &mesh);
    lsh_mesh_release(&context, &other);
    shape_free(&turned);
    shape_free(&shape);
}

static void simple_rings_are_tiled(void **state) {
    (void)state;
    for (size_t seed = 0; seed < test_rounds(2000); seed++) {
        generator random = {seed};
        check_in_two_orders(
            shape_random_tidy((shape_family)(seed % SHAPE_FAMILIES), 8 + seed % 53, &random));
    }
    for (shape_kind kind = 0; kind < SHAPE_KINDS; kind++) {
        check_in_two_orders(shape_make(kind, 2000, 1));
    }
}

static void zones_give_one_mesh_on_any_number_of_threads(void **state) {
    (void)state;
    lsh_context crew = context;
    crew.options.threads = 3;
    for (shape_kind kind = 0; kind < SHAPE_KINDS; kind++) {
        /* Refining a jagged shape multiplies its vertices by fifty. */
        const test_shape shape = shape_make(kind, kind == SHAPE_JAGGED ? 17000 : 40000, 1);
        const lsh_ring plain = {shape.points, (uint32_t)shape.count, 1};
        const lsh_ring ring = {plain.points, plain.count, area_of(&plain) > 0 ? 1 : -1};
        lsh_mesh meshes[2];
        lsh_crossing fault;
        assert_int_equal(lsh_mesh_create(&context, &ring, 1, &meshes[0], &fault), LEASH_OK);
        assert_int_equal(lsh_mesh_create(&crew, &ring, 1, &meshes[1], &fault), LEASH_OK);
        assert_sound(&meshes[1], fabs(area_of(&ring)));
        assert_memory_equal(meshes[0].half_edges.items, meshes[1].half_edges.items,
                            3 * (shape.count - 2) * sizeof(lsh_half_edge));
        lsh_mesh_release(&context, &meshes[0]);
        lsh_mesh_release(&context, &meshes[1]);
        check_in_two_orders(shape);
    }
}

static void a_long_strip_costs_a_few_vertices(void **state) {
    (void)state;
    const lsh_ring strip = RING(1, {0, 0}, {1e9, 0}, {1e9, 1}, {0, 1});
    lsh_mesh mesh = must_mesh(&strip, 1, 1e9);
    assert_in_range(mesh.vertices.count, 10, 40);
    lsh_mesh_release(&context, &mesh);
}

/* A zigzag of 5,000 legs that are a billion times as long as they are wide. */
static void thin_water_costs_a_few_vertices_a_corner(void **state) {
    (void)state;
    enum { CORNERS = 5000, COUNT = 2 * CORNERS };
    static leash_point points[COUNT + 1];
    for (int i = 0; i < CORNERS; i++) {
        points[i] = (leash_point){1e4 * i, 1e9 * (i % 2)};
        points[COUNT - 1 - i] = (leash_point){1e4 * i, points[i].y + 1e5};
    }
    lsh_mesh mesh;
    lsh_crossing fault;
    assert_int_equal(lsh_mesh_create(&context, &(lsh_ring){points, COUNT, 1}, 1, &mesh, &fault),
                     LEASH_OK);
    assert_int_equal(lsh_mesh_refine(&context, &mesh, ALL_EDGES), LEASH_OK);
    assert_in_range(mesh.vertices.count, COUNT, 16 * COUNT);
    lsh_mesh_release(&context, &mesh);
}

static void assert_shores(const lsh_ring *rings, size_t count, double area, size_t shores) {
    lsh_mesh mesh = must_mesh(rings, count, area);
    assert_int_equal(mesh.shores.count, shores);
    lsh_mesh_release(&context, &mesh);
}

static void rings_may_touch_and_run_together(void **state) {
    (void)state;
    const lsh_ring lake[] = {
        RING(1, {0, 0}, {9, 0}, {9, 9}, {0, 9}), RING(-1, {2, 2}, {4, 2}, {4, 4}, {2, 4}),
        RING(-1, {4, 3}, {6, 2}, {6, 4}), /* touches the island before it, inside an edge */
        RING(1, {6, 4}, {8, 5}, {7, 0}),  /* ties those two to the shore */
    };
    assert_shores(lake, 2, 77, 2);
    assert_shores(lake, 3, 75, 2);
    assert_shores(lake, 4, 70.5, 1);
    const lsh_ring slit = RING(1, {0, 0}, {2, 0}, {2, 3}, {2, 0}, {4, 0}, {4, 4}, {0, 4});
    assert_shores(&slit, 1, 16, 1);
    const lsh_ring whisker = RING(1, {0, 0}, {2, 0}, {2, -3}, {2, 0}, {4, 0}, {4, 4}, {0, 4});
    assert_shores(&whisker, 1, 16, 1);
    const lsh_ring dry = RING(1, {0, 0}, {2, 0}, {1, 0});
    assert_shores(&dry, 1, 0, 0);
}

static lsh_crossing fault_of(const lsh_ring *rings, size_t count) {
    lsh_mesh mesh;
    lsh_crossing fault;
    assert_int_equal(lsh_mesh_create(&context, rings, count, &mesh, &fault), LEASH_NOT_SIMPLE);
    lsh_mesh_release(&context, &mesh);
    return fault;
}

static void crossings_and_strays_are_named(void **state) {
    (void)state;
    const lsh_ring bow = RING(1, {0, 0}, {4, 4}, {4, 0}, {0, 4});
    const lsh_crossing fault = fault_of(&bow, 1);
    assert_int_equal(fault.edges[0], 0);
    assert_int_equal(fault.edges[1], 2);
    assert_true(lsh_same_point(fault.point, (leash_point){2, 2}));
    for (int orientation = -1; orientation <= 1; orientation += 2) {
        const double x = orientation > 0 ? 1 : 11; /* water within water, or land within land */
        const lsh_ring rings[] = {RING(1, {0, 0}, {9, 0}, {9, 9}, {0, 9}),
                                  RING(orientation, {x, 1}, {x + 1, 1}, {x, 2})};
        assert_in_range(fault_of(rings, 2).edges[0], 4, 6);
    }
}

int main(void) {
    assert_int_equal(lsh_context_init(&context, NULL, NULL), LEASH_OK);
    context.options.threads = 1;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(simple_rings_are_tiled),
        cmocka_unit_test(zones_give_one_mesh_on_any_number_of_threads),
        cmocka_unit_test(a_long_strip_costs_a_few_vertices),
        cmocka_unit_test(thin_water_costs_a_few_vertices_a_corner),
        cmocka_unit_test(rings_may_touch_and_run_together),
        cmocka_unit_test(crossings_and_strays_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
