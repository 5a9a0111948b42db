/* measure, and the ends that each command gives a polygon. */
#include <string.h>

#include "fixtures.h"

static void write_box(size_t first, bool reversed) {
    static const leash_point corners[] = {{0, 0}, {100, 0}, {100, 10}, {0, 10}};
    leash_point ring[4];
    for (size_t i = 0; i < 4; i++) {
        ring[reversed ? 3 - i : i] = corners[(first + i) % 4];
    }
    scratch_write_points("box.csv", ring, 4);
}

static void a_box_runs_down_its_middle_in_every_vertex_order(void **state) {
    (void)state;
    for (size_t order = 0; order < 8; order++) {
        write_box(order / 2, order % 2);
        assert_string_equal(printed_text(geoleash("centerline", "box.csv")), "x,y\n0,5\n100,5\n");
        assert_string_equal(printed_text(geoleash("measure", "box.csv")),
                            "length,area,mean_width,median_width,min_width,max_width,min_station,"
                            "max_station,sinuosity,islands\n100,1000,10,10,10,10,0,0,1,0\n");
    }
}

static void any_command_takes_either_ends(void **state) {
    (void)state;
    write_box(0, false);
    const program_result middle = geoleash("measure", "box.csv");
    assert_contains(middle.err,
                    "the ends are (0, 5) and (100, 5); to repeat this run: --red 0:1 --blue 3:2");
    assert_string_equal(
        printed_text(geoleash("measure", "box.csv", "--red", "0:1", "--blue", "3:2")), middle.out);
    assert_contains(geoleash("distance", "box.csv", "--ends", "middle").err,
                    "--red 0:1 --blue 3:2");
    const program_result tips = geoleash("centerline", "box.csv", "--ends", "tips");
    assert_string_equal(tips.err, geoleash("distance", "box.csv").err);
    assert_near(fabs(csv_number(tips.out, 0, "y") - 5), 5, 0);

    write_channel();
    assert_refused(geoleash("measure", "box.csv", "--ends", "both"), "middle or tips");
    assert_refused(geoleash("measure", "red.csv", "blue.csv", "--ends=tips"), "two curves already");
    assert_refused(geoleash("measure", "box.csv", "--ends=tips", "--from=0,0", "--to=9,9"),
                   "not both");
}

static void measures_are_euclidean_and_have_the_centreline(void **state) {
    (void)state;
    scratch_write("slant.csv", "0,0\n80,60\n74,68\n-6,8\n");
    const program_result run = geoleash("measure", "slant.csv", "--metric=l1", "--format=geojson");
    assert_contains(run.err, "always Euclidean");
    assert_near(json_number(run.out, "mean_width"), 10, 1e-9);
    assert_near(json_number(run.out, "length"), 100, 1e-9);
    assert_int_equal(occurrences(run.out, "LineString"), 1);
}

static void a_shapefile_gets_names_that_fit(void **state) {
    (void)state;
    need_gdal();
    write_box(0, false);
    static const char *const names[][2] = {{"measure", "med_width: Real"},
                                           {"sections", "chan_width: Real"}};
    for (size_t i = 0; i < 2; i++) {
        const program_result run =
            geoleash(names[i][0], "box.csv", "--fill-holes", "-o", "out.shp");
        assert_int_equal(occurrences(run.err, "warning"), 0);
        const char *fields = printed_text(run_tool("ogrinfo", "-al", "-so", "out.shp"));
        assert_contains(fields, names[i][1]);
        assert_contains(fields, "wet_width: Real");
    }
}

static void the_fan_at_a_staggered_end_shows_in_its_skew(void **state) {
    (void)state;
    scratch_write("long.csv", "0,0\n50,0\n");
    scratch_write("short.csv", "8,3.5\n50,3.5\n");
    const char *table = printed_text(geoleash("sections", "long.csv", "short.csv", "--spacing=1"));
    assert_true(csv_number(table, 0, "skew") > 60);
    for (size_t row = 0; row < csv_rows(table); row++) {
        const double skew = csv_number(table, row, "skew");
        assert_near(csv_number(table, row, "width") * cos(skew / 57.29578), 3.5, 0.001);
        assert_true(row < 4 ? skew > 25 : skew < (row == 4 ? 6 : 0.01));
    }
    assert_near(
        csv_number(printed_text(geoleash("measure", "long.csv", "short.csv")), 0, "max_width"), 3.5,
        0.1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(a_box_runs_down_its_middle_in_every_vertex_order),
        scratch_test(any_command_takes_either_ends),
        scratch_test(measures_are_euclidean_and_have_the_centreline),
        scratch_test(a_shapefile_gets_names_that_fit),
        scratch_test(the_fan_at_a_staggered_end_shows_in_its_skew),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
