/* One step from the first rung to the last is pinched at every bend, and must still make a strip.
 */
#include "channel/hourglass.h"
#include "channels.h"
#include "support/geos.h"
#include "support/hooks.h"
#include "support/library.h"
#include "support/testing.h"

static leash_status leap(const lsh_context *context, const leash_pair *pair, lsh_strip *strip) {
    lsh_banks banks = {0};
    lsh_hourglass glass = {.banks = &banks, .strip = strip};
    lsh_rung rungs[2];
    leash_status status = lsh_banks_init(context, pair, &banks);
    for (int end = 0; end < 2 && status == LEASH_OK; end++) {
        status = lsh_first_rung(&banks, end ? banks.end : banks.start, LSH_RED, &rungs[end]);
    }
    if (status == LEASH_OK) {
        status = LSH_PUSH(context, &strip->slats, (lsh_slat){.rung = rungs[0]});
    }
    if (status == LEASH_OK) {
        strip->orientation = banks.ring->orientation;
        status = lsh_extend_strip(&glass, &rungs[1], 1);
    }
    lsh_hourglass_release(&glass);
    lsh_banks_release(&banks);
    return status;
}

/* Each triangle faces forward and has its sides in the polygon. */
static void assert_strip(const test_shape *shape, const lsh_strip *strip) {
    GEOSGeometry *polygon = geos_polygon(shape->points, shape->count);
    const GEOSPreparedGeometry *prepared = GEOSPrepare(polygon);
    for (size_t i = 1; i < strip->slats.count; i++) {
        const leash_point *last = strip->slats.items[i - 1].rung.ends;
        const leash_point *next = strip->slats.items[i].rung.ends;
        const lsh_color moved = lsh_same_point(last[LSH_RED], next[LSH_RED]) ? LSH_BLUE : LSH_RED;
        assert_true(lsh_same_point(last[lsh_other(moved)], next[lsh_other(moved)]));
        assert_int_not_equal(lsh_orientation(last[LSH_RED], last[LSH_BLUE], next[moved]),
                             strip->orientation);
        GEOSGeometry *sides =
            geos_line((leash_point[]){last[LSH_RED], next[moved], last[LSH_BLUE]}, 3);
        assert_int_equal(GEOSPreparedCovers(prepared, sides), 1);
        GEOSGeom_destroy(sides);
    }
    GEOSPreparedGeom_destroy(prepared);
    GEOSGeom_destroy(polygon);
}

/* On the way to success, every allocation fails once. */
static void check_leap(test_shape shape) {
    leash_pair *pair = pair_in(&shape, LEASH_L2);
    leash_status status = LEASH_NO_MEMORY;
    for (size_t turn = 1; status == LEASH_NO_MEMORY; turn++) {
        memory_meter memory = {.fail_at = turn};
        lsh_context context = {options_for(LEASH_L2, LEASH_WALK), NULL};
        context.options.allocator = meter_allocator(&memory);
        lsh_strip strip = {0};
        status = leap(&context, pair, &strip);
        assert_int_equal(status, turn <= memory.calls ? LEASH_NO_MEMORY : LEASH_OK);
        if (status == LEASH_OK) {
            assert_true(strip.slats.count > 4);
            assert_strip(&shape, &strip);
        }
        lsh_release(&context, strip.slats.items);
        assert_int_equal(memory.blocks, 0);
    }
    leash_pair_destroy(pair);
    shape_free(&shape);
}

static void winding_channels_are_split_until_open(void **state) {
    (void)state;
    check_leap(track_shape(hairpin, 40, 31));
    check_leap(shape_make(SHAPE_MEANDER, 400, 1));
    check_leap(shape_make(SHAPE_SPIRAL, 400, 1));
}

/* The tip of blue's spit sees only the middle of red's far edge, between two bays. */
static void a_split_may_land_inside_an_edge(void **state) {
    (void)state;
    const leash_point red[] = {{-3, 0}, {-1, 4}, {-1, 5}, {-90, 5}, {-90, 6},
                               {20, 6}, {20, 5}, {1, 5},  {1, 4},   {3, 0}};
    const leash_point blue[] = {{-0.5, 0}, {0, 4.5}, {0.5, 0}};
    check_leap(BETWEEN(red, blue));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(winding_channels_are_split_until_open),
        cmocka_unit_test(a_split_may_land_inside_an_edge),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
