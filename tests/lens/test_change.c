/* Shifts that are known from how the new line was made. */
#include "lens/scrutiny.h"
#include "support/testing.h"

enum { POINTS = 400 };

static const double PI = 3.14159265358979323846;

static leash_change *change_of(test_curve old, test_curve new, double spacing, size_t count,
                               unsigned tidy) {
    leash_options options = leash_options_default();
    options.direction = LEASH_DIRECTION_AUTO;
    options.tidy = tidy;
    leash_change *change = NULL;
    leash_error error;
    if (leash_change_create(old.points, old.count, new.points, new.count, spacing, count, &options,
                            &change, &error)) {
        fail_msg("%s", error.message);
    }
    scrutinize_change((test_curve[]){old, new}, change);
    return change;
}

static test_curve arc(leash_point centre, double radius, leash_span angles, size_t count,
                      leash_point *points) {
    for (size_t i = 0; i < count; i++) {
        const double angle =
            angles.from + (angles.to - angles.from) * (double)i / (double)(count - 1);
        points[i] = (leash_point){centre.x + radius * cos(angle), centre.y + radius * sin(angle)};
    }
    if (fabs(angles.to - angles.from) > 6) {
        points[count - 1] = points[0];
    }
    return (test_curve){points, count};
}

static void concentric_arcs(void **state) {
    (void)state;
    leash_point points[2][POINTS];
    const double radii[] = {3, 9.9, 12, 25};
    for (size_t i = 0; i < 8; i++) {
        const leash_span angles = {0, i < 4 ? 4 : 2 * PI};
        const double shift = 10 - radii[i % 4];
        leash_change *change =
            change_of(arc((leash_point){0, 0}, 10, angles, POINTS, points[0]),
                      arc((leash_point){0, 0}, radii[i % 4], angles, 333, points[1]), 0, 50, 0);
        for (size_t j = 0; j < 50; j++) {
            assert_near(leash_change_transect(change, j)->shift, shift, 0.01 * fabs(shift));
        }
        leash_change_destroy(change);
    }
}

static double offset_at(size_t kind, double x) {
    const double offsets[] = {0.1, -1.2, 0.3 * sin(x / 3 + 1)};
    return offsets[kind];
}

static void wave_beside_its_offset(void **state) {
    (void)state;
    leash_point points[2][2 * POINTS];
    for (size_t kind = 0; kind < 3; kind++) {
        for (size_t i = 0; i < 2 * POINTS; i++) {
            const double x = 15.0 * (double)i / POINTS;
            const double step = offset_at(kind, x) / hypot(1, cos(x / 2));
            points[0][i] = (leash_point){x, 2 * sin(x / 2)};
            points[1][i] = (leash_point){x - step * cos(x / 2), 2 * sin(x / 2) + step};
        }
        leash_change *change = change_of((test_curve){points[0], 2 * POINTS},
                                         (test_curve){points[1], 2 * POINTS}, 0, 100, 0);
        for (size_t j = 0; j < 100; j++) {
            const leash_transect *transect = leash_change_transect(change, j);
            const double shift = offset_at(kind, transect->link.red_point.x);
            assert_near(transect->shift, shift, 0.01 * fabs(shift));
        }
        leash_change_destroy(change);
    }
}

/* Long edges and staggered ends give a matching every excuse to lean. */
static void no_needless_lean(void **state) {
    (void)state;
    const double widths[] = {1, 1e-7};
    for (size_t i = 0; i < 4; i++) {
        const double width = widths[i / 2];
        leash_change *change =
            change_of(CURVE({0, 0}, {100, 0}), CURVE({130, width}, {i % 2 ? 15 : -20, width}), 10,
                      0, i % 2 ? LEASH_TRIM : 0);
        const leash_summary *summary = leash_change_summary(change);
        assert_int_equal(summary->transects, i % 2 ? 9 : 11);
        assert_true(summary->new_reversed &&
                    leash_change_transect(change, 0)->station == (i % 2 ? 20 : 0));
        assert_near(summary->greatest->shift, width, 0.01 * width);
        leash_change_destroy(change);
    }
}

static bool count_lens(void *user, const leash_lens *lens) {
    *(double *)user += lens->area;
    return true;
}

static void summary_and_bulge(void **state) {
    (void)state;
    leash_change *change = change_of(
        CURVE({0, 0}, {20, 0}),
        CURVE({0, 0}, {3, 0}, {4, -4}, {6, -4}, {7, 0}, {10, 0}, {15, 1}, {20, 0}), 0, 0, 0);
    const leash_summary *summary = leash_change_summary(change);
    assert_int_equal(summary->transects, 201);
    assert_near(summary->left_area, 5, 1e-12);
    assert_near(summary->right_area, 12, 1e-12);
    assert_near(leash_change_transect(change, 50)->shift, -4, 0.04);
    assert_true(leash_change_transect(change, 10)->shift == 0);
    double area = 0;
    assert_int_equal(leash_change_lenses(change, count_lens, &area, NULL), LEASH_OK);
    assert_near(area, -7, 1e-12);
    assert_int_equal(leash_change_lenses(change, NULL, NULL, NULL), LEASH_BAD_ARGUMENT);
    leash_change_destroy(change);
}

/* The new line crosses at 52, then at 50 and 48, and all else is one away. */
static void only_the_tangle_is_lost(void **state) {
    (void)state;
    leash_change *change = change_of(
        CURVE({0, 0}, {100, 0}),
        CURVE({0, 1}, {52, 1}, {52, -0.5}, {50, -0.5}, {50, 0.5}, {48, 0.5}, {48, -1}, {100, -1}),
        0, 100, 0);
    const leash_tangle *tangle = leash_change_tangle(change, 0);
    assert_null(leash_change_tangle(change, 1));
    assert_near(tangle->stations.from, 48, 1e-12);
    assert_near(tangle->positions.to, 0.52, 1e-12);
    assert_near(tangle->points[tangle->count - 1].x, 52, 1e-12);
    for (size_t i = 0; i < 100; i++) {
        const leash_transect *transect = leash_change_transect(change, i);
        if (i < 46 || i >= 54) {
            assert_near(transect->shift, i < 50 ? 1 : -1, 0.01);
        }
        assert_true(transect->out_of_order || i < 48 || i >= 52);
    }
    leash_change_destroy(change);
}

/* An island that drifts by 0.5 gains on one side what it loses on the other. */
static void islands_in_two_years(void **state) {
    (void)state;
    leash_point points[2][POINTS];
    for (size_t way = 0; way < 8; way++) {
        const double turn = way % 2 ? -2 * PI : 2 * PI;
        const double start = (double)way;
        const leash_span angles = {2 * start, 2 * start + (way & 2 ? turn : -turn)};
        leash_change *change = change_of(
            arc((leash_point){0, 0}, 10, (leash_span){start, start + turn}, POINTS, points[0]),
            arc((leash_point){0.5, 0}, 10, angles, 377, points[1]), 1, 0, 0);
        const leash_summary *summary = leash_change_summary(change);
        assert_true(summary->transects == 63 && summary->new_reversed == !(way & 2));
        assert_near(summary->left_area, 10, 0.02);
        assert_near(summary->right_area, 10, 0.02);
        for (size_t i = 0; i < 63; i++) {
            const leash_transect *transect = leash_change_transect(change, i);
            const leash_point at = transect->link.red_point;
            assert_near(transect->shift, copysign(1, turn) * (hypot(at.x - 0.5, at.y) - 10), 0.005);
        }
        leash_change_destroy(change);
    }
}

static leash_status status_of(test_curve old, double spacing, size_t count) {
    const test_curve new = CURVE({0, 1}, {9, -1});
    leash_change *change = NULL;
    const leash_status status = leash_change_create(old.points, old.count, new.points, new.count,
                                                    spacing, count, NULL, &change, NULL);
    assert_null(change);
    return status;
}

static void refusals(void **state) {
    (void)state;
    const test_curve line = CURVE({0, 0}, {9, 0});
    assert_int_equal(status_of(line, -1, 0), LEASH_BAD_ARGUMENT);
    assert_int_equal(status_of(line, INFINITY, 0), LEASH_BAD_ARGUMENT);
    assert_int_equal(status_of(line, 1, 1), LEASH_BAD_ARGUMENT);
    assert_int_equal(status_of(line, 1e-320, 0), LEASH_LIMIT);
    assert_int_equal(status_of(line, 0, LEASH_MAX_SAMPLES + 1), LEASH_LIMIT);
    assert_int_equal(status_of(CURVE({0, 0}), 0, 0), LEASH_TOO_FEW_POINTS);
    assert_int_equal(status_of((test_curve){NULL, 0}, 0, 0), LEASH_TOO_FEW_POINTS);
    assert_int_equal(leash_change_create(NULL, 0, NULL, 0, 0, 0, NULL, NULL, NULL),
                     LEASH_BAD_ARGUMENT);
    assert_int_equal(leash_change_lenses(NULL, count_lens, NULL, NULL), LEASH_BAD_ARGUMENT);
    assert_true(!leash_change_summary(NULL) && !leash_change_transect(NULL, 0) &&
                !leash_change_tangle(NULL, 0));
    leash_change_destroy(NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(concentric_arcs),
                                       cmocka_unit_test(wave_beside_its_offset),
                                       cmocka_unit_test(no_needless_lean),
                                       cmocka_unit_test(summary_and_bulge),
                                       cmocka_unit_test(only_the_tangle_is_lost),
                                       cmocka_unit_test(islands_in_two_years),
                                       cmocka_unit_test(refusals)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
