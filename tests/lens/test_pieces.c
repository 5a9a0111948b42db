/* Surveys in pieces, whose shifts are known from how they were made. */
#include <string.h>

#include "lens/scrutiny.h"
#include "support/data.h"
#include "support/hooks.h"
#include "support/random.h"
#include "support/testing.h"

enum { MOST_PIECES = 24, MOST_POINTS = 1200 };

static const double PI = 3.14159265358979323846;

typedef struct surveys {
    leash_point points[MOST_POINTS];
    size_t sizes[MOST_PIECES];
    double times[MOST_PIECES];
    size_t count;
    size_t used;
    const leash_point *seaward;
    unsigned tidy;
} surveys;

static void add_way(surveys *all, double time, test_curve piece, bool backward) {
    for (size_t i = 0; i < piece.count; i++) {
        all->points[all->used++] = piece.points[backward ? piece.count - 1 - i : i];
    }
    all->sizes[all->count] = piece.count;
    all->times[all->count++] = time;
}

static void add(surveys *all, double time, test_curve piece) {
    add_way(all, time, piece, false);
}

static void add_level(surveys *all, double time, leash_span x, double y) {
    add(all, time, CURVE({x.from, y}, {x.to, y}));
}

/* Of a circle round (x, 0), by shares of a turn. */
static void add_arc(surveys *all, double time, double x, double radius, leash_span turns) {
    leash_point points[97];
    for (size_t i = 0; i <= 96; i++) {
        const double angle = 2 * PI * (turns.from + (turns.to - turns.from) * (double)i / 96);
        points[i] = (leash_point){x + radius * cos(angle), radius * sin(angle)};
    }
    points[96] = fabs(turns.to - turns.from) == 1 ? points[0] : points[96];
    add(all, time, (test_curve){points, 97});
}

static leash_status ask(const surveys *all, double spacing, size_t count, leash_options options,
                        leash_change **change, leash_error *error) {
    options.direction = LEASH_DIRECTION_AUTO;
    options.tidy = all->tidy;
    return leash_change_from_pieces(all->points, all->sizes, all->times, all->count, all->seaward,
                                    spacing, count, &options, change, error);
}

static leash_change *change_of(const surveys *all, double spacing, size_t count) {
    leash_change *change = NULL;
    leash_error error;
    if (ask(all, spacing, count, leash_options_default(), &change, &error)) {
        fail_msg("%s", error.message);
    }
    return change;
}

/* Each station has this shift, but for so many that nothing faces. */
static void assert_shifts(const surveys *all, double spacing, double shift, size_t unfaced) {
    leash_change *change = change_of(all, spacing, 0);
    const leash_summary *sum = leash_change_summary(change);
    assert_true(sum->transects > 0);
    assert_int_equal(sum->unfaced, unfaced);
    assert_int_equal(sum->out_of_order + sum->cutoffs, 0);
    for (size_t i = 0; i < sum->transects; i++) {
        const leash_transect *one = leash_change_transect(change, i);
        assert_true(i == 0 || one[-1].station <= one->station);
        assert_true(isnan(one->shift) == (one->path == NULL));
        assert_near(one->path ? one->shift : shift, shift, 0.02 * fabs(shift));
    }
    leash_change_destroy(change);
}

static bool add_area(void *user, const leash_lens *lens) {
    *(double *)user += lens->area;
    return true;
}

static bool stop(void *user, const leash_lens *lens) {
    ++*(int *)user;
    return lens == NULL;
}

static void assert_area(const leash_change *change, double area) {
    const leash_summary *sum = leash_change_summary(change);
    double lenses = 0;
    int visits = 0;
    assert_int_equal(leash_change_lenses(change, add_area, &lenses, NULL), LEASH_OK);
    assert_int_equal(leash_change_lenses(change, stop, &visits, NULL), LEASH_OK);
    assert_near(lenses, area, 1e-6);
    assert_near(sum->left_area - sum->right_area, area, 1e-6);
    assert_int_equal(visits, 1);
}

static void only_what_faces_is_measured(void **state) {
    (void)state;
    surveys all = {0};
    add_level(&all, 0, (leash_span){0, 400}, 0);
    add_level(&all, 0, (leash_span){1000, 500}, 0);
    add(&all, 0, CURVE({7, 7}));
    add(&all, 0, CURVE({7, 7}, {7, 7}));
    add_level(&all, 1, (leash_span){0, 195}, 10);
    add_level(&all, 1, (leash_span){905, 305}, 10);
    add_level(&all, 1, (leash_span){0, 900}, 1e6);
    assert_shifts(&all, 10, 10, 11 + 10);
    leash_change *change = change_of(&all, 0, 9);
    const leash_transect *one = leash_change_transect(change, 4);
    assert_near(one->station, 550, 1e-9);
    assert_near(one->link.red, 2.9, 1e-9);
    assert_near(one->link.blue, 2 + 355.0 / 600, 1e-9);
    assert_area(change, 10 * (195 + 95 + 405));
    leash_change_destroy(change);
    all.seaward = &(leash_point){-300, -50};
    assert_shifts(&all, 10, -10, 21);
}

static void two_lines(void **state) {
    (void)state;
    const double ends[][3] = {{0, 100, 0}, {100, 0, 0}, {35, 200, 4}, {150, 300, 11}};
    for (size_t i = 0; i < 8; i++) {
        surveys all = {.seaward = i < 4 ? NULL : &(leash_point){50, -9}};
        add_level(&all, 1990, (leash_span){0, 100}, 0);
        add_level(&all, 1995, (leash_span){ends[i % 4][0], ends[i % 4][1]}, 5);
        assert_shifts(&all, 10, i < 4 ? 5 : -5, (size_t)ends[i % 4][2]);
        if (i % 4 == 0) {
            leash_change *change = change_of(&all, 0, 1);
            assert_near(leash_change_transect(change, 0)->rate, i < 4 ? 1 : -1, 1e-6);
            assert_area(change, i < 4 ? 500 : -500);
            leash_change_destroy(change);
        }
    }
    surveys steep = {0};
    add_level(&steep, 0, (leash_span){0, 100}, 0);
    add(&steep, 1, CURVE({20, -60}, {70, 60}));
    leash_change *change = change_of(&steep, 0, 4);
    assert_int_equal(leash_change_summary(change)->unfaced, 0);
    leash_change_destroy(change);
}

/* Pieces that touch, overlap, lie within another, and turn into an inlet. */
static leash_change *untidy_coast(size_t order, unsigned ways, const leash_point *seaward) {
    const test_curve old[] = {CURVE({0, 0}, {60, 0}),
                              CURVE({60, 0}, {130, 2}, {200, 0}),
                              CURVE({180, 0.5}, {202, 0.5}),
                              CURVE({100, 2}, {110, 2}),
                              CURVE({210, 0}, {300, 0}, {302, -30}),
                              CURVE({322, -25}, {324, 0}, {500, 0}),
                              CURVE({-90, 0}, {-10, 0})};
    const test_curve new[] = {CURVE({-90, 6}, {150, 9}), CURVE({150, 9}, {305, 6}, {307, -30}),
                              CURVE({317, -25}, {319, 6}, {500, 6})};
    surveys all = {.seaward = seaward};
    for (size_t i = 0; i < 7; i++) {
        add_way(&all, 0, old[(order + i * (1 + order % 6)) % 7], ways >> i & 1);
    }
    for (size_t i = 0; i < 3; i++) {
        add_way(&all, 1, new[(order + i) % 3], ways >> (7 + i) & 1);
    }
    return change_of(&all, 5, 0);
}

static void order_and_direction_decide_only_the_sign(void **state) {
    (void)state;
    leash_change *first = untidy_coast(0, 0, NULL);
    const leash_summary *sum = leash_change_summary(first);
    assert_int_equal(sum->unfaced, 0);
    for (unsigned round = 0; round < 42; round++) {
        const unsigned ways = round * 2654435761U >> 12;
        const bool by_sea = round % 3 == 0;
        leash_change *other = untidy_coast(round, ways, by_sea ? &(leash_point){312, 900} : NULL);
        assert_int_equal(leash_change_summary(other)->transects, sum->transects);
        for (size_t i = 0; i < sum->transects; i++) {
            const leash_transect *one = leash_change_transect(first, i);
            const leash_transect *same = leash_change_transect(other, i);
            assert_true(one->out_of_order ? same->out_of_order : one->shift > 4);
            assert_true(one->station == same->station);
            assert_true(one->out_of_order ||
                        same->shift == (!by_sea && ways & 1 ? -1 : 1) * one->shift);
        }
        leash_change_destroy(other);
    }
    leash_change_destroy(first);
}

static void islands_and_lakes(void **state) {
    (void)state;
    surveys all = {0};
    add_level(&all, 0, (leash_span){0, 900}, -200);
    add_arc(&all, 0, 100, 50, (leash_span){0, 1});
    add_arc(&all, 0, 100, 20, (leash_span){0, 1}); /* a lake on that island */
    add_arc(&all, 0, 400, 50, (leash_span){0.9, 0.52});
    add_arc(&all, 0, 700, 50, (leash_span){1, 0});
    add_level(&all, 1, (leash_span){900, 0}, -198);
    add_arc(&all, 1, 100, 52, (leash_span){1, 0});
    add_arc(&all, 1, 100, 18, (leash_span){0, 1});
    add_arc(&all, 1, 400, 48, (leash_span){0, 1});
    add_arc(&all, 1, 700, 52, (leash_span){0.3, 0.9});
    add_arc(&all, 1, 700, 52, (leash_span){0.901, 1.299});
    /* The open arc takes its direction from the coast below it, so its left is its inside. */
    assert_shifts(&all, 25, 2, 0);

    surveys halves = {.seaward = &(leash_point){0, 500}};
    add_arc(&halves, 0, 0, 50, (leash_span){0.02, 0.48});
    add_arc(&halves, 0, 0, 50, (leash_span){0.98, 0.52});
    add_arc(&halves, 1, 0, 53, (leash_span){0.2501, 1.25});
    assert_shifts(&halves, 10, 3, 0);

    surveys apart = {0};
    add(&apart, 0, CURVE({0, 0}, {9, 0}, {9, 9}));
    add(&apart, 0, CURVE({0, 0}, {0, 9}, {9, 9}));
    add(&apart, 1, CURVE({20, 0}, {29, 0}, {29, 9}, {20, 9}, {20, 0}));
    assert_shifts(&apart, 9, 0, 4);
}

static surveys four_surveys(void) {
    surveys all = {0};
    add_level(&all, 2000, (leash_span){0, 300}, 0);
    add_level(&all, 2001, (leash_span){0, 200}, 1);
    add(&all, 2002, CURVE({5, 5}));
    add_level(&all, 2003, (leash_span){100, 0}, 5);
    add_level(&all, 2004, (leash_span){0, 100}, 2);
    return all;
}

static void rates_are_least_squares(void **state) {
    (void)state;
    const surveys all = four_surveys();
    leash_change *change = change_of(&all, 0, 3);
    const leash_transect *one = leash_change_transect(change, 0);
    assert_near(one->shift, 2, 1e-9);
    assert_near(one->rate, 0.8, 1e-9);
    assert_near(one->r_squared, 64.0 / 140, 1e-9);
    assert_true(one->surveys == 4 && one->elapsed == 4);
    assert_near(one[1].shift, 1, 1e-9);
    assert_true(one[1].surveys == 2 && one[1].elapsed == 1);
    assert_true(one[2].surveys == 1 && isnan(one[2].rate) && isnan(one[2].r_squared));
    assert_area(change, 200);
    leash_change_destroy(change);
}

static void add_meander(surveys *all, double depth) {
    add(all, 0,
        CURVE({0, 0}, {90, 0}, {90, 10}, {70, depth}, {130, depth}, {110, 10}, {110, 0}, {200, 0}));
}

static void a_loop_is_cut_off_and_a_bend_is_not(void **state) {
    (void)state;
    surveys all = {0};
    add_meander(&all, 60);
    add_meander(&all, 61);
    all.times[1] = 1;
    add_level(&all, 2, (leash_span){0, 200}, -1);
    leash_change *change = change_of(&all, 7, 0);
    const leash_summary *sum = leash_change_summary(change);
    for (size_t i = 0; i < sum->transects; i++) {
        const leash_transect *one = leash_change_transect(change, i);
        assert_int_equal(one->cutoff, one->link.red_point.y > 0);
        assert_int_equal(one->surveys, one->cutoff ? 2 : 3);
    }
    assert_near(sum->greatest->shift, -1, 0.01);
    leash_change_destroy(change);

    surveys bend = {0};
    add_arc(&bend, 0, 0, 50, (leash_span){0.01, 0.49});
    add(&bend, 1,
        CURVE({bend.points[0].x, bend.points[0].y}, {bend.points[96].x, bend.points[96].y}));
    leash_change *whole = NULL;
    assert_int_equal(
        leash_change_create(bend.points, 97, bend.points + 97, 2, 0, 9, NULL, &whole, NULL),
        LEASH_OK);
    assert_int_equal(leash_change_summary(whole)->cutoffs, 0);
    leash_change_destroy(whole);
}

static surveys tangled(void) {
    surveys all = {.tidy = LEASH_REPAIR};
    add_level(&all, 0, (leash_span){0, 100}, 0);
    add(&all, 0, CURVE({120, 0}, {151, 0}, {150, -1}, {150, 0.5}, {152, 0}, {200, 0}, {200, 90}));
    add(&all, 1, CURVE({0, 5}, {60, 5}, {60, -5}, {50, -5}, {50, 2}, {40, 2}, {40, -9}, {100, -9}));
    add(&all, 1, CURVE({120, 9}, {189, 9}, {189, 2}));
    add(&all, 1, CURVE({190, 20}, {190, 90}));
    return all;
}

static void every_transect_out_of_order_is_in_a_tangle(void **state) {
    (void)state;
    surveys cases[2] = {tangled()};
    add(&cases[1], 0,
        CURVE({0, 5}, {60, 5}, {60, -5}, {50, -5}, {50, 2}, {40, 2}, {40, -9}, {100, -9}));
    add(&cases[1], 1, CURVE({0, 0}, {100, 0}));
    for (size_t k = 0; k < 2; k++) {
        leash_change *change = change_of(&cases[k], 1, 0);
        const leash_summary *sum = leash_change_summary(change);
        assert_true(sum->out_of_order > 0);
        for (size_t i = 0; i < sum->transects; i++) {
            const leash_transect *one = leash_change_transect(change, i);
            bool named = false;
            for (size_t j = 0; j < sum->tangles; j++) {
                const leash_span span = leash_change_tangle(change, j)->stations;
                named |= span.from <= one->station && one->station <= span.to;
            }
            assert_true(named || !one->out_of_order);
        }
        leash_change_destroy(change);
    }
}

/* On a coarse grid they touch, cross, double back and are points. `turned` draws each backward. */
static surveys scribbles(uint64_t seed, bool turned) {
    static const leash_point sea = {3.3, 40.1};
    generator random = {seed};
    surveys all = {.seaward = &sea};
    const size_t count = 2 + random_below(&random, 5);
    const size_t side = 3 + random_below(&random, 12);
    const size_t drift = 4 * random_below(&random, 3);
    for (unsigned i = 0, time = 0; i < count; i++) {
        leash_point points[6];
        size_t size = 1 + random_below(&random, 5);
        for (size_t j = 0; j < size; j++) {
            points[j].x = (double)(random_below(&random, side) + drift * j);
            points[j].y = (double)random_below(&random, side);
        }
        points[size] = points[0];
        size += random_below(&random, 4) == 0;
        time += i > 0 && (random_below(&random, 3) == 0 || (i + 1 == count && time == 0));
        add_way(&all, time, (test_curve){points, size}, turned);
    }
    return all;
}

static void scribbles_give_the_same_either_way(void **state) {
    (void)state;
    size_t compared = 0;
    for (size_t round = 0; round < 200 + test_rounds(1500); round++) {
        surveys all[] = {scribbles(round, false), scribbles(round, true)};
        all->tidy = round % 5 == 0 ? LEASH_REPAIR | (round % 2 ? LEASH_TRIM : 0) : 0;
        leash_change *changes[2];
        for (size_t i = 0; i < 2; i++) {
            leash_error error;
            const leash_status status =
                ask(&all[i], 0, 12, leash_options_default(), &changes[i], &error);
            assert_true(status == LEASH_OK || status == LEASH_NOT_SIMPLE ||
                        status == LEASH_LARGE_LOOP || status == LEASH_TOO_FEW_POINTS ||
                        strstr(error.message, "neither side"));
        }
        const double *times = all->times;
        const bool in_pieces = times[1] == 0 && all->count > 2;
        for (size_t i = 0; changes[0] && i < 12; i++) {
            const leash_transect *one = leash_change_transect(changes[0], i);
            assert_true(one->path ? fabs(one->shift) == one->link.length : isnan(one->shift));
            if (in_pieces && !all->tidy) {
                const leash_transect *same = leash_change_transect(changes[1], i);
                assert_true(one->path ? one->shift == same->shift : !same->path);
                compared += one->path != NULL;
            }
        }
        leash_change_destroy(changes[0]);
        leash_change_destroy(changes[1]);
    }
    assert_true(compared > 0);
}

static void assert_refusal(const surveys *all, leash_status status, const char *words) {
    leash_change *change = NULL;
    leash_error error;
    assert_int_equal(ask(all, 0, 0, leash_options_default(), &change, NULL), status);
    assert_int_equal(ask(all, 0, 0, leash_options_default(), &change, &error), status);
    if (strstr(error.message, words) == NULL) {
        fail_msg("%s", error.message);
    }
}

static void refusals(void **state) {
    (void)state;
    surveys all = {0};
    leash_change *change = NULL;
    for (int i = 0; i < 4; i++) {
        assert_int_equal(leash_change_from_pieces(i == 0 ? NULL : all.points,
                                                  i == 1 ? NULL : all.sizes,
                                                  i == 2 ? NULL : all.times, 2, NULL, 0, 0, NULL,
                                                  i == 3 ? NULL : &change, NULL),
                         LEASH_BAD_ARGUMENT);
    }
    assert_refusal(&all, LEASH_BAD_ARGUMENT, "two times");
    add(&all, 0, CURVE({1, 1}));
    assert_refusal(&all, LEASH_BAD_ARGUMENT, "two times");
    add(&all, 1, CURVE({1, 1}));
    add(&all, 1, CURVE({1, 2}));
    assert_refusal(&all, LEASH_TOO_FEW_POINTS, "no length");
    all.times[2] = 0.5;
    assert_refusal(&all, LEASH_BAD_ARGUMENT, "piece 2");
    all.times[2] = NAN;
    assert_refusal(&all, LEASH_BAD_ARGUMENT, "piece 2");
    all = tangled();
    all.seaward = &(leash_point){50, 0};
    assert_refusal(&all, LEASH_BAD_ARGUMENT, "neither side");
    all.seaward = &(leash_point){NAN, 0};
    assert_refusal(&all, LEASH_BAD_ARGUMENT, "out of range");
    all = tangled();
    all.tidy = 0;
    assert_refusal(&all, LEASH_NOT_SIMPLE,
                   "red curve crosses or touches itself at (150, 0), where edge 2 meets edge 4");
    all = tangled();
    all.points[4] = (leash_point){140, -40};
    all.points[5] = (leash_point){125, 20};
    assert_refusal(&all, LEASH_LARGE_LOOP, "too large to repair");
    all.points[3].y = INFINITY;
    assert_refusal(&all, LEASH_NOT_FINITE, "vertex 3 of the red");
}

static void every_allocation_and_report_may_fail(void **state) {
    (void)state;
    surveys cases[3] = {tangled(), four_surveys()};
    add_meander(&cases[2], 60);
    add_level(&cases[2], 1, (leash_span){0, 200}, -1);
    for (size_t k = 0; k < 6; k++) {
        const leash_status fault = k < 3 ? LEASH_NO_MEMORY : LEASH_CANCELLED;
        bool refused = true;
        for (size_t nth = 1; refused; nth++) {
            memory_meter memory = {.fail_at = k < 3 ? nth : 0};
            progress_meter progress = {.cancel_at = k < 3 ? 0 : nth};
            leash_options options = leash_options_default();
            options.allocator = meter_allocator(&memory);
            options.progress = meter_progress(&progress);
            leash_change *change = NULL;
            const leash_status status = ask(&cases[k % 3], 0, 7, options, &change, NULL);
            leash_change_destroy(change);
            refused = (k < 3 ? memory.calls : progress.calls) >= nth;
            assert_int_equal(status, refused ? fault : LEASH_OK);
            assert_int_equal(memory.blocks, 0);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(only_what_faces_is_measured),
                                       cmocka_unit_test(two_lines),
                                       cmocka_unit_test(order_and_direction_decide_only_the_sign),
                                       cmocka_unit_test(islands_and_lakes),
                                       cmocka_unit_test(rates_are_least_squares),
                                       cmocka_unit_test(a_loop_is_cut_off_and_a_bend_is_not),
                                       cmocka_unit_test(every_transect_out_of_order_is_in_a_tangle),
                                       cmocka_unit_test(scribbles_give_the_same_either_way),
                                       cmocka_unit_test(refusals),
                                       cmocka_unit_test(every_allocation_and_report_may_fail)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
