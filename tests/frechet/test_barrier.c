/* Barriers against brute force on made-up tables and against the reference on polygons, and the
 * text of certificates. python/tests/test_certificates.py holds that against scripts/verify.py. */
#include <string.h>

#include "base/text.h"
#include "frechet/barrier.h"
#include "frechet/search.h"
#include "frechet/table.h"
#include "support/barriers.h"
#include "support/data.h"
#include "support/holed.h"
#include "support/hooks.h"
#include "support/require.h"
#include "support/testing.h"

/* ---- Tables ------------------------------------------------------------------------------- */

/* So that the answer is always a door's. */
static double no_length(const lsh_metric *metric, const lsh_piece_site sites[2]) {
    (void)metric;
    (void)sites;
    return 0;
}

static lsh_link longest_door(const lsh_context *context, const table *doors) {
    lsh_solver solver;
    lsh_door door = {.length = 0};
    bool proven = false;
    assert_int_equal(lsh_solver_open(context, &doors->metric, "", &solver), LEASH_OK);
    assert_int_equal(lsh_raise_to_bottleneck(&solver, lsh_whole_box(&solver), &door, &proven),
                     LEASH_OK);
    const lsh_link link = door.length > 0 ? lsh_door_link(&solver, door.facing) : (lsh_link){0};
    assert_int_equal(lsh_solver_close(&solver, LEASH_OK), LEASH_OK);
    return link;
}

static void check_table_bars(const table *doors, const lsh_bars *bars, double answer) {
    const lsh_track *tracks = doors->metric.tracks;
    const lsh_bar *last = &bars->items[bars->count - 1];
    assert_true(bars->items->low[0] == 0 || bars->items->high[1] == tracks[1].pieces);
    assert_true(last->low[1] == 0 || last->high[0] == tracks[0].pieces);
    for (const lsh_bar *bar = bars->items; bar <= last; bar++) {
        assert_true(bar == last ||
                    (bar[1].low[0] <= bar->high[0] && bar[1].high[1] >= bar->low[1]));
        assert_true(bar->low[0] == bar->high[0] || bar->low[1] == bar->high[1]);
        assert_true(bar->low[0] <= bar->high[0] && bar->low[1] <= bar->high[1]);
        for (uint32_t i = bar->low[0]; i <= bar->high[0]; i++) {
            for (uint32_t j = bar->low[1]; j <= bar->high[1]; j++) {
                assert_true(doors->lengths[i][j] >= answer);
            }
        }
    }
}

static void any_hint_leads_to_a_barrier(void **state) {
    (void)state;
    lsh_context context;
    assert_int_equal(lsh_context_init(&context, NULL, NULL), LEASH_OK);
    table *doors = must_allocate(1, sizeof *doors);
    generator random = {27};
    lsh_bars bars = {0};
    for (size_t round = 0; round < test_rounds(6000); round++) {
        table_fill(doors, round % 4 ? 20 : TABLE_MOST, &random);
        doors->metric.distance = no_length;
        const lsh_track *tracks = doors->metric.tracks;
        lsh_link longest = longest_door(&context, doors);
        const lsh_box whole = {{{0, 0}}, {{tracks[0].pieces - 1, tracks[1].pieces - 1}}};
        const double answer = table_bottleneck(doors, whole);
        for (int hint = 0; hint < 3; hint++) {
            assert_int_equal(lsh_find_barrier(&context, &doors->metric, &longest, &bars), LEASH_OK);
            check_table_bars(doors, &bars, answer);
            for (int color = 0; color < 2; color++) {
                longest.sites[color] =
                    (lsh_piece_site){(uint32_t)random_below(&random, tracks[color].pieces),
                                     (double)random_below(&random, 3) / 2};
            }
        }
        longest.length = answer + 1e5;
        assert_int_equal(lsh_find_barrier(&context, &doors->metric, &longest, &bars),
                         LEASH_INTERNAL);
    }
    lsh_release(&context, bars.items);
    free(doors);
}

/* ---- Polygons ----------------------------------------------------------------------------- */

static void random_polygons_have_short_barriers(void **state) {
    (void)state;
    generator random = {28};
    const size_t rounds = 40 + test_rounds(600);
    size_t longer = 0;
    for (size_t round = 0; round < rounds; round++) {
        test_shape shape = round < SHAPE_KINDS ? shape_make((shape_kind)round, 120, round)
                                               : shape_random(round % SHAPE_FAMILIES, 30, &random);
        const leash_metric metric = round % METRICS;
        const bool partition = round % 5 == 0 && metric != LEASH_L2;
        const leash_options options = options_for(metric, partition ? LEASH_PARTITION : LEASH_WALK);
        leash_pair *pair = library_pair(&shape, &options);
        longer += barrier_verify(pair, metric) > 2;
        leash_pair_destroy(pair);
        shape_free(&shape);
    }
    assert_true(longer < rounds / 10);
}

/* Red and blue are the two rings of a text for holed_parse. */
static leash_status make_pair(const char *text, leash_options options, leash_pair **pair) {
    holed_shape lines = holed_parse(text);
    options.allow_crossings = true;
    const leash_status status =
        leash_pair_from_curves(lines.points, lines.counts[0], lines.points + lines.counts[0],
                               lines.counts[1], &options, pair, NULL);
    holed_free(&lines);
    return status;
}

static leash_pair *pair_of(const char *text) {
    leash_pair *pair = NULL;
    assert_int_equal(make_pair(text, options_for(LEASH_L2, LEASH_WALK), &pair), LEASH_OK);
    return pair;
}

static bool keep_first(void *user, const leash_bar *bar) {
    *(leash_bar *)user = *bar;
    return false;
}

static const char BAY[] = "0 0, 5 -3, 10 0 | 0 4, 10 4";
static const char CROSSED[] = "0 0, 2 0, 4 0, 6 0, 8 0 | 0 1, 1 -1, 2 0, 4 0, 5 3, 7 -1, 8 0";
static const char FACING_BAYS[] = "0 -2, 4 -8, 4 -1, 8 -1 | 0 2, 4 8, 4 1, 8 1";

static void bars_are_in_the_callers_positions(void **state) {
    (void)state;
    static const struct {
        const char *curves;
        size_t bars;
        leash_bar first;
    } cases[] = {
        {BAY, 1, {{1, 1}, {1, 0}}},
        {"0 4, 10 4 | 0 0, 0 0, 5 -3, 10 0", 1, {{0, 1}, {2, 2}}},
        {"0 0, 10 0 | 3 4, 10 4", 1, {{0, 0}, {0, 0}}},
        {"0 0, 10 0 | 0 4, 13 4", 1, {{1, 1}, {1, 1}}},
        {FACING_BAYS, 2, {{0, 1}, {1, 1}}},
        {CROSSED, 1, {{2, 3.25}, {4, 4}}},
        {"0 0, 9 0 | 2 0, 5 0, 8 0", 1, {{0, 0}, {0, 0}}},
        {"0 0, 9 0 | 1 0, 5 0, 6 0", 1, {{1, 1}, {2, 2}}},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        leash_pair *pair = pair_of(cases[i].curves);
        leash_bar bar;
        assert_int_equal(barrier_verify(pair, LEASH_L2), cases[i].bars);
        assert_int_equal(leash_pair_barrier(pair, keep_first, &bar, NULL), LEASH_OK);
        assert_memory_equal(&bar, &cases[i].first, sizeof bar);
        leash_pair_destroy(pair);
    }
}

/* ---- The text ----------------------------------------------------------------------------- */

static void check_text(const leash_pair *pair, const double *delta, const char *has,
                       const char *lacks) {
    char *text = certificate_text(pair, delta);
    assert_non_null(strstr(text, has));
    assert_true(!lacks || !strstr(text, lacks));
    free(text);
}

static void each_answer_has_the_witnesses_that_it_needs(void **state) {
    (void)state;
    leash_pair *pair = pair_of(BAY);
    char *text = certificate_text(pair, NULL);
    assert_string_equal(text, "{\"format\": \"geoleash certificate\",\n"
                              " \"version\": 1,\n"
                              " \"metric\": \"l2\",\n"
                              " \"trusted\": [],\n"
                              " \"distance\": 7,\n"
                              " \"parts\": [\n"
                              "  {\"polygon\": [[0,0],[5,-3],[10,0],[10,4],[0,4]],\n"
                              "   \"red\": [0,2],\n"
                              "   \"blue\": [4,3],\n"
                              "   \"barrier\": [[1,3,1,4]],\n"
                              "   \"walk\": [[0,4],[1,3.5],[2,3]]}]}\n");
    free(text);
    check_text(pair, &(double){7}, "\"within\": true,\n \"delta\": 7,", "barrier");
    check_text(pair, &(double){nextafter(7, 0)}, "\"within\": false", "walk");
    check_text(pair, &(double){INFINITY}, "\"delta\": 1.7976931348623157e+308,", "barrier");
    leash_pair_destroy(pair);
}

static void check_trust(leash_pair *pair, const char *trusted) {
    check_text(pair, NULL, trusted, NULL);
    barrier_verify(pair, LEASH_L2);
    leash_pair_destroy(pair);
}

static void it_says_what_it_takes_on_trust(void **state) {
    (void)state;
    leash_options options = options_for(LEASH_L2, LEASH_WALK);
    holed_shape shape =
        holed_parse("0 0, 20 0, 20 9, 0 9 | 3 2, 12 2, 12 6, 3 6 | 15 3, 17 3, 16 5");
    const leash_span red = {0, 1};
    const leash_span blue = {3, 2};
    options.holes = LEASH_HOLES_BRIDGE;
    check_trust(holed_pair(&shape, red, blue, &options), "[\"bridges\"]");
    options.holes = LEASH_HOLES_FILL;
    check_trust(holed_pair(&shape, red, blue, &options), "[\"filling\"]");
    leash_polygon *polygon = holed_polygon(&shape, &options);
    leash_pair *pair = NULL;
    assert_int_equal(leash_pair_from_track(polygon, &options, &pair, NULL), LEASH_OK);
    check_trust(pair, "[\"start\", \"bridges\"]");
    leash_polygon_destroy(polygon);
    holed_free(&shape);
    check_trust(pair_of("0 0, 9 0, 0 9, 0 0 | 1 1, 4 1, 1 4, 1 1"), "[\"start\"]");
    check_trust(pair_of("0 0, 9 0, 0 9, 0 0 | 1 1, 8 4, 1 4, 1 1"), "[\"lenses\", \"start\"]");
    check_trust(pair_of(CROSSED), "[\"lenses\"]");
}

static bool copy_text(void *user, const char *text, size_t length) {
    memcpy(user, text, length);
    ((char *)user)[length] = '\0';
    return true;
}

static const char *written(double number, char *room) {
    lsh_text text = {.write = copy_text, .user = room};
    room[0] = '\0';
    lsh_write_number(&text, number);
    lsh_flush(&text);
    return room;
}

static void numbers_read_back_exactly(void **state) {
    (void)state;
    char room[64];
    assert_string_equal(written(-0.0, room), "0");
    assert_string_equal(written(-1234.05, room), "-1234.05");
    assert_string_equal(written(1e-6, room), "0.000001");
    assert_string_equal(written(1e22, room), "1e+22");
    assert_string_equal(written(0.1 + 0.2, room), "0.30000000000000004");
    generator random = {29};
    for (size_t round = 0; round < test_rounds(100000); round++) {
        const double whole = (double)random_below(&random, (size_t)1 << 30);
        const double scale = pow(10, (double)random_below(&random, 24) - 12);
        const double number = round % 2 ? whole * scale : -whole / scale;
        assert_true(strtod(written(number, room), NULL) == number);
    }
}

/* ---- Failures ----------------------------------------------------------------------------- */

static bool count_down(void *user, const char *text, size_t length) {
    (void)text;
    (void)length;
    int *left = user;
    assert_true(*left > 0);
    return --*left > 0;
}

static void bad_arguments_are_refused(void **state) {
    (void)state;
    leash_pair *pair = pair_of(BAY);
    assert_int_equal(leash_pair_barrier(NULL, keep_first, NULL, NULL), LEASH_BAD_ARGUMENT);
    assert_int_equal(leash_pair_barrier(pair, NULL, NULL, NULL), LEASH_BAD_ARGUMENT);
    assert_int_equal(leash_pair_certify(NULL, NULL, count_down, NULL, NULL), LEASH_BAD_ARGUMENT);
    assert_int_equal(leash_pair_certify(pair, NULL, NULL, NULL, NULL), LEASH_BAD_ARGUMENT);
    assert_int_equal(leash_pair_certify(pair, &(double){NAN}, count_down, NULL, NULL),
                     LEASH_BAD_ARGUMENT);
    leash_pair_destroy(pair);
}

/* Such a lens is flat, and its leash is only an upper bound. */
static void a_curve_that_doubles_back_within_rounding_has_no_proof(void **state) {
    (void)state;
    leash_pair *pair =
        pair_of("7.3 0.30000000000000004 | 7.2 0.2, 7.7 0.7000000000000001, 7.4 0.4");
    leash_error error;
    assert_int_equal(leash_pair_certify(pair, NULL, count_down, &(int){9}, &error),
                     LEASH_UNSUPPORTED);
    assert_non_null(strstr(error.message, "doubles back"));
    assert_int_equal(barrier_verify(pair, LEASH_L2), 0);
    leash_pair_destroy(pair);
}

static void a_writer_can_cancel_at_any_part(void **state) {
    (void)state;
    test_shape shape = shape_make(SHAPE_MEANDER, 400, 1);
    leash_pair *pair = library_pair(&shape, NULL);
    int left = 1000;
    assert_int_equal(leash_pair_certify(pair, NULL, count_down, &left, NULL), LEASH_OK);
    assert_true(1000 - left > 3);
    for (int parts = 1000 - left; parts > 0; parts--) {
        assert_int_equal(leash_pair_certify(pair, NULL, count_down, &(int){parts}, NULL),
                         LEASH_CANCELLED);
    }
    leash_pair_destroy(pair);
    shape_free(&shape);
}

static leash_status prove_both_ways(const char *curves, leash_options options) {
    leash_pair *pair = NULL;
    leash_status status = make_pair(curves, options, &pair);
    status =
        status ? status : leash_pair_barrier(pair, keep_first, &(leash_bar){{0, 0}, {0, 0}}, NULL);
    status = status ? status : leash_pair_certify(pair, NULL, count_down, &(int){1000}, NULL);
    leash_pair_destroy(pair);
    return status;
}

static void each_allocation_and_report_may_fail(void **state) {
    (void)state;
    static const char *const shapes[] = {CROSSED, FACING_BAYS, "0 0, 9 0 | 2 0, 5 0, 8 0"};
    for (size_t i = 0; i < 2 * sizeof shapes / sizeof *shapes; i++) {
        leash_status status = LEASH_INTERNAL;
        for (size_t turn = 1; status != LEASH_OK; turn++) {
            memory_meter memory = {.fail_at = i % 2 ? turn : 0};
            progress_meter progress = {.cancel_at = i % 2 ? 0 : turn};
            leash_options options = options_for(LEASH_L2, LEASH_WALK);
            options.allocator = meter_allocator(&memory);
            options.progress = meter_progress(&progress);
            status = prove_both_ways(shapes[i / 2], options);
            const bool refused = (i % 2 ? memory.calls : progress.calls) >= turn;
            assert_int_equal(status, !refused ? LEASH_OK
                                     : i % 2  ? LEASH_NO_MEMORY
                                              : LEASH_CANCELLED);
            assert_int_equal(memory.blocks, 0);
        }
    }
}

/* A hint at the start leaves all to the pointer's trail. */
static void a_trail_survives_each_failure(void **state) {
    (void)state;
    table *doors = must_allocate(1, sizeof *doors);
    generator random = {30};
    for (size_t round = 0; round < 60; round++) {
        table_fill(doors, 30, &random);
        doors->metric.distance = no_length;
        lsh_context context;
        assert_int_equal(lsh_context_init(&context, NULL, NULL), LEASH_OK);
        lsh_link longest = longest_door(&context, doors);
        longest = round % 2 ? longest : (lsh_link){.length = longest.length};
        leash_status status = LEASH_INTERNAL;
        for (size_t turn = 1; status != LEASH_OK; turn++) {
            memory_meter memory = {.fail_at = turn};
            lsh_bars bars = {0};
            context.options.allocator = meter_allocator(&memory);
            status = lsh_find_barrier(&context, &doors->metric, &longest, &bars);
            lsh_release(&context, bars.items);
            assert_int_equal(status, memory.calls >= turn ? LEASH_NO_MEMORY : LEASH_OK);
            assert_int_equal(memory.blocks, 0);
        }
    }
    free(doors);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_hint_leads_to_a_barrier),
        cmocka_unit_test(random_polygons_have_short_barriers),
        cmocka_unit_test(bars_are_in_the_callers_positions),
        cmocka_unit_test(each_answer_has_the_witnesses_that_it_needs),
        cmocka_unit_test(it_says_what_it_takes_on_trust),
        cmocka_unit_test(numbers_read_back_exactly),
        cmocka_unit_test(bad_arguments_are_refused),
        cmocka_unit_test(a_curve_that_doubles_back_within_rounding_has_no_proof),
        cmocka_unit_test(a_writer_can_cancel_at_any_part),
        cmocka_unit_test(each_allocation_and_report_may_fail),
        cmocka_unit_test(a_trail_survives_each_failure),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
