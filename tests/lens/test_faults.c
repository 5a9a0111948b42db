/* Every allocation and every progress report is refused in turn, in each call on curves that cross.
 */
#include "lens/scrutiny.h"
#include "support/hooks.h"
#include "support/testing.h"

typedef leash_status (*trial)(const test_curve curves[2], const leash_options *options,
                              leash_error *error);

static bool any_lens(void *user, const leash_lens *lens) {
    (void)user;
    return lens->area != 0;
}

static void any_cut(void *user, const leash_cut *cut) {
    (void)user;
    assert_true(cut->length > 0);
}

static leash_status ask_pair(const test_curve curves[2], const leash_options *options,
                             leash_error *error) {
    leash_pair *pair = NULL;
    leash_matching *matching = NULL;
    leash_line *path = NULL;
    leash_link link;
    bool within = false;
    leash_status status =
        leash_pair_from_curves(curves[0].points, curves[0].count, curves[1].points, curves[1].count,
                               options, &pair, error);
    assert_true((status == LEASH_OK) == (pair != NULL));
    const double last = (double)curves[1].count - 2;
    status = status ? status : leash_pair_distance(pair, &link, error);
    status = status ? status : leash_pair_within(pair, 0.1, &within, error);
    status = status ? status : leash_pair_match(pair, &matching, error);
    status = status ? status : leash_pair_path(pair, 0.01, last, &path, error);
    status = status ? status : leash_pair_lenses(pair, any_lens, NULL, error);
    leash_line_destroy(path);
    leash_matching_destroy(matching);
    leash_pair_destroy(pair);
    return status;
}

static leash_status ask_change(const test_curve curves[2], const leash_options *options,
                               leash_error *error) {
    leash_change *change = NULL;
    const leash_status status =
        leash_change_create(curves[0].points, curves[0].count, curves[1].points, curves[1].count, 0,
                            7, options, &change, error);
    assert_true((status == LEASH_OK) == (change != NULL));
    leash_change_destroy(change);
    return status;
}

static void refuse_each(trial ask, test_curve red, test_curve blue, unsigned tidy,
                        leash_status fault) {
    bool refused = true;
    for (size_t nth = 1; refused; nth++) {
        memory_meter memory = {.fail_at = fault == LEASH_NO_MEMORY ? nth : 0};
        progress_meter progress = {.cancel_at = fault == LEASH_CANCELLED ? nth : 0};
        leash_options options = crossing_options(LEASH_L2);
        options.allocator = meter_allocator(&memory);
        options.progress = meter_progress(&progress);
        options.direction = LEASH_DIRECTION_AUTO;
        options.tidy = tidy;
        options.cuts.report = any_cut;
        leash_error error = {0};
        const leash_status status = ask((test_curve[]){red, blue}, &options, &error);
        refused = (fault == LEASH_NO_MEMORY ? memory.calls : progress.calls) >= nth;
        assert_int_equal(status, refused ? fault : LEASH_OK);
        assert_true(refused ? error.status == fault : nth > 1);
        assert_int_equal(memory.blocks, 0);
    }
}

static void refuse_everywhere(void **state) {
    const leash_status fault = *(const leash_status *)*state;
    const test_curve line = CURVE({0, 0}, {100, 0});
    const test_curve square = CURVE({-2, -2}, {2, -2}, {2, 2}, {-2, 2}, {-2, -2});
    leash_point wave[120];
    for (size_t i = 0; i < 120; i++) {
        wave[i] = (leash_point){(double)i - 10, sin((double)i / 11)};
    }
    const trial trials[] = {ask_pair, ask_change};
    for (size_t i = 0; i < 2; i++) {
        refuse_each(trials[i], line, (test_curve){wave, 120}, LEASH_TRIM, fault);
        refuse_each(
            trials[i], line,
            CURVE({0, 0}, {0, 0}, {20, 0}, {30, 0}, {41, 3}, {40, 4}, {40, 2}, {60, -1}, {100, 0}),
            LEASH_REPAIR, fault);
        refuse_each(trials[i], line, CURVE({20, 2}, {100, 2}), LEASH_TRIM, fault);
        refuse_each(trials[i], square, CURVE({-3, 0}, {0, -3}, {3.5, 0}, {0, 3}, {-3, 0}), 0,
                    fault);
        refuse_each(trials[i], square, CURVE({-5, 0}, {0, -5}, {5, 0}, {0, 5}, {-5, 0}), 0, fault);
        refuse_each(trials[i], CURVE({0, 1}, {0, 4}, {9, 4}, {9, -4}, {0, -4}, {0, -1}),
                    CURVE({-3, 0}, {-3, -5}, {10, -3}, {8, 3}, {-4, 5}, {-4, 0}), 0, fault);
    }
    refuse_each(ask_change, line,
                CURVE({0, 3}, {-1, 3}, {-1, 1}, {52, 1}, {52, -0.5}, {50, -0.5}, {50, 0.5},
                      {48, 0.5}, {48, -1}, {100, -1}),
                0, fault);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        {"allocations", refuse_everywhere, NULL, NULL, &(leash_status){LEASH_NO_MEMORY}},
        {"reports", refuse_everywhere, NULL, NULL, &(leash_status){LEASH_CANCELLED}},
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
