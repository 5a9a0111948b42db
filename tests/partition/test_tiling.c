/* Stage 3 (the regions) and their curves in one dimension, against brute force. */
#include "partition/tiling.h"
#include "support/data.h"
#include "support/require.h"
#include "support/testing.h"
#include "synthetic.h"

static void for_each_tiling(void (*check)(const lsh_knots knots[2], const lsh_tiling *tiling)) {
    const lsh_context context = plain_context();
    generator random = {3};
    for (uint32_t round = 0; round < test_rounds(1000); round++) {
        lsh_knots knots[2];
        synthetic_curves(&random, 1 + round % 40, knots);
        lsh_tiling tiling;
        REQUIRE(lsh_tiling_create(&context, knots, &tiling) == LEASH_OK);
        check(knots, &tiling);
        lsh_tiling_destroy(&context, &tiling);
        free_curves(knots);
    }
}

static void check_regions(const lsh_knots knots[2], const lsh_tiling *tiling) {
    (void)knots;
    lsh_cut_box *boxes = must_allocate(tiling->regions.count, sizeof *boxes);
    size_t cost = 0;
    for (size_t i = 0; i < tiling->regions.count; i++) {
        const lsh_cut_box box = tiling->regions.items[i].box;
        const bool separated = brute_is_separated(tiling->curves, LSH_X, box) &&
                               brute_is_separated(tiling->curves, LSH_Y, box);
        assert_int_equal(tiling->regions.items[i].type == LEASH_REGION_DOUBLY_SEPARATED, separated);
        assert_true(separated || inner_knots(tiling->curves, box) == 0);
        cost += 2 + box.last.at[0] - box.first.at[0] + box.last.at[1] - box.first.at[1];
        boxes[i] = box;
    }
    assert_regions_in_order(whole_box(tiling->curves), boxes, tiling->regions.count);
    assert_int_equal(tiling->cost, cost);
    free(boxes);
}

static void regions_tile_the_space_and_have_their_type(void **state) {
    (void)state;
    for_each_tiling(check_regions);
}

static double distance(const lsh_tiling *tiling, lsh_color color, uint32_t own, uint32_t other) {
    return lsh_knot_distance(&tiling->curves[color].points[own],
                             &tiling->curves[lsh_other(color)].points[other]);
}

/* Seen from any valley of the other curve, the distance falls to each valley and rises to its peak.
 */
static void check_basins(const lsh_tiling *tiling, const lsh_stored_region *region,
                         const lsh_terrain *terrain, lsh_color color) {
    const lsh_basin *own = &terrain->basins[lsh_first_basin(terrain, color)];
    const lsh_basin *other = &terrain->basins[lsh_first_basin(terrain, lsh_other(color))];
    for (uint32_t j = 0; j < terrain->counts[lsh_other(color)]; j++) {
        const uint32_t seen_from = other[j].lowest;
        uint32_t point = region->box.first.at[color];
        for (uint32_t i = 0; i < terrain->counts[color]; i++) {
            assert_in_range(lsh_valley_segment(&own[i]), point, own[i].end - 1);
            assert_near(own[i].valley + other[j].valley,
                        distance(tiling, color, own[i].lowest, seen_from), 1e-12);
            assert_near(own[i].peak + other[j].valley,
                        distance(tiling, color, own[i].end, seen_from), 1e-12);
            for (; point < own[i].end; point++) {
                const double rise = distance(tiling, color, point + 1, seen_from) -
                                    distance(tiling, color, point, seen_from);
                assert_true(point < own[i].lowest ? rise <= 1e-12 : rise >= -1e-12);
            }
        }
        assert_int_equal(point, region->box.last.at[color]);
    }
}

/* The peak is the distance of a point on the side, and no sample of the side is nearer. */
static void check_trivial_side(const lsh_knots knots[2], const lsh_tiling *tiling,
                               const lsh_cut_box *box, lsh_color color, double peak) {
    const lsh_color other = lsh_other(color);
    const lsh_knot *target = &tiling->curves[other].points[box->last.at[other]];
    const lsh_piece_site from = tiling->curves[color].sites[box->first.at[color]];
    const lsh_piece_site to = tiling->curves[color].sites[box->last.at[color]];
    const double end = to.piece == from.piece ? to.fraction : 1;
    const lsh_piece_site site = lsh_nearest_to_end(tiling->curves, box, color).site;
    const double along = site.piece == from.piece ? site.fraction : 1;
    const lsh_knot nearest = knot_at(&knots[color], site);
    assert_true(from.fraction <= along && along <= end);
    assert_near(lsh_knot_distance(&nearest, target), peak, 1e-12);
    for (int i = 0; i < 32; i++) {
        const lsh_piece_site sampled = {from.piece, from.fraction + (end - from.fraction) * i / 32};
        const lsh_knot sample = knot_at(&knots[color], sampled);
        assert_true(lsh_knot_distance(&sample, target) >= peak - 1e-12);
    }
}

static void check_terrains(const lsh_knots knots[2], const lsh_tiling *tiling) {
    size_t first = 0;
    for (size_t i = 0; i < tiling->regions.count; i++) {
        const lsh_stored_region *region = &tiling->regions.items[i];
        const lsh_terrain terrain = lsh_terrain_of(tiling, region, first);
        for (lsh_color color = LSH_RED; color <= LSH_BLUE; color++) {
            if (region->type == LEASH_REGION_TRIVIAL) {
                check_trivial_side(knots, tiling, &region->box, color,
                                   terrain.basins[lsh_other(color)].peak);
            } else {
                check_basins(tiling, region, &terrain, color);
            }
        }
        first += lsh_basin_count(region);
    }
    assert_int_equal(first, tiling->basins.count);
}

static void heights_add_up_to_the_distance(void **state) {
    (void)state;
    for_each_tiling(check_terrains);
}

/* Red above blue, so that one chord separates everything and only vertical lines split it. */
static void lift_red(lsh_knots knots[2]) {
    for (uint32_t i = 0; i <= knots[LSH_RED].pieces; i++) {
        knots[LSH_RED].items[i].y.high += knots[LSH_BLUE].pieces + 1;
    }
}

static void the_cost_grows_as_n_log_n(void **state) {
    (void)state;
    const lsh_context context = plain_context();
    generator random = {9};
    for (int round = 0; round < 8; round++) {
        const uint32_t pieces = 40U << (3 * (round / 2));
        lsh_knots knots[2];
        tangled_curves(&random, pieces, knots);
        if (round % 2 == 1) {
            lift_red(knots);
        }
        lsh_tiling tiling;
        REQUIRE(lsh_tiling_create(&context, knots, &tiling) == LEASH_OK);
        const double size = 2.0 * pieces;
        assert_true((double)tiling.cost <= 8 * size * log2(size));
        assert_true((double)tiling.regions.count <= 8 * size);
        lsh_tiling_destroy(&context, &tiling);
        free_curves(knots);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(regions_tile_the_space_and_have_their_type),
        cmocka_unit_test(heights_add_up_to_the_distance),
        cmocka_unit_test(the_cost_grows_as_n_log_n),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
