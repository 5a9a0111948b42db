/* A table gives the clean file's points however it was saved, or a message that names the cause. */
#include <stdlib.h>
#include <string.h>

#include "input/table.h"
#include "support/program.h"
#include "support/require.h"

typedef struct sample {
    const char *text;
    const char *says;    /* part of the note or the failure; NULL for no note */
    const char *columns; /* --columns */
} sample;

#define COUNT(array) (sizeof(array) / sizeof *(array))

static table read_bytes(const char *bytes, size_t size, const char *columns) {
    table rows;
    failure why;
    if (!table_read_memory(bytes, size, columns, &rows, &why)) {
        fail_msg("%.200s\nwas refused: %s", bytes, why.message);
    }
    return rows;
}

static void assert_two_points(const feature_part *curve, const char *text) {
    const leash_point *p = curve->points;
    if (curve->count != 2 || p[0].x != 1.5 || p[0].y != -2 || p[1].x != 30 || p[1].y != 4.25) {
        fail_msg("%s\nwas misread", text);
    }
}

/* Every sample's first curve is (1.5, -2), (30, 4.25). */
static table read_sample(sample one) {
    const table rows = read_bytes(one.text, strlen(one.text), one.columns);
    assert_two_points(&rows.curves[0], one.text);
    failure notes = {""};
    for (size_t i = 0; i < NOTE_KIND_COUNT; i++) {
        failure_set(&notes, "%s%s", notes.message, rows.notes.of[i].message);
    }
    if (one.says != NULL ? strstr(notes.message, one.says) == NULL : notes.message[0] != '\0') {
        fail_msg("%s\nhas the notes \"%s\"", one.text, notes.message);
    }
    return rows;
}

static void assert_samples(const sample *samples, size_t count, size_t curves, bool geographic) {
    for (size_t i = 0; i < count; i++) {
        table rows = read_sample(samples[i]);
        assert_int_equal(rows.curve_count, curves);
        assert_int_equal(rows.geographic, geographic);
        table_free(&rows);
    }
}

static void separators_quotes_and_line_endings(void **state) {
    (void)state;
    static const sample samples[] = {
        {.text = "1.5,-2\n30,4.25"},
        {.text = "\xEF\xBB\xBFx,y\r\n1.5,-2\r\n30,4.25\r\n\x1A"},
        {.text = "x,y\r1.5,-2\r30,4.25\r"},
        {.text = "sep=;\nx;y\n1,5;-2\n30;4,25\n"},
        {.text = "x\ty\n1,5\t-2\n30\t4,25\n"},
        {.text = "  1.5   -2\n\t30 \t4.25  # the bridge\n"},
        {.text = "1,5 -2\n30 4,25\n"},
        {.text = "x , y\n1.5 , -2\n30 , 4.25\n"},
        {.text = "\"x\",\"y\"\n\"1,5\",\"-2\"\n\"30\",\"4,25\"\n"},
        {.text = "x,y,,\n1.5,-2,,\n,,,\n\n30,4.25,,\n\xC2\xA0\n"},
        {.text = "| x | y |\n|---|---|\n| 1.5 | -2 |\n| 30 | 4.25 |\n"},
        {.text = "```csv\nx,y\n1.5,-2\n30,4.25\n```\n"},
        {.text = "note,x,y\n\"a, \"\"b\"\"\nc\",1.5,-2\n\"5 inch,30,4.25\n"},
        {.text = "# it's 3 km, \"roughly\n1.5,-2\n% more\n// and more\n30,4.25\n"},
    };
    assert_samples(samples, COUNT(samples), 1, false);
}

static void headers_choose_the_columns(void **state) {
    (void)state;
    static const sample samples[] = {
        {.text = "id,Y,z,X\n1,-2,9,1.5\n2,4.25,9,30\n"},
        {.text = "Northing (m) Easting (m)\n-2 1.5\n4.25 30\n"},
        {.text = "N,E,H\n-2,1.5,0\n4.25,30,0\n"},
        {.text = "n,POINT_Y,POINT_X\n1,-2,1.5\n2,4.25,30\n"},
        {.text = ",ycoord,xcoord\n0,-2,1.5\n1,4.25,30\n"},
        {.text = "H\xF6he;Hochwert;Rechtswert\n7;-2;1,5\n7;4,25;30\n"},
        {"# y_m,x_m,w_right_m\n-2,1.5,7\n4.25,30,7\n", "not the numbers in \"w_right_m\"", NULL},
        {.text = "y x\n-2,1.5\n4.25,30\n"},
        {.text = "x,y,remark\n1.5,-2\n30,4.25,end\n"},
        {"a,b,c\n0,-2,1.5\n0,4.25,30\n", NULL, "C, b"},
        {"7,-2,1.5\n8,4.25,30\n", NULL, "3,2"},
        {"x,y\n1.5,-2,0\n30,4.25,0\n", NULL, "1,2"},
        {"L\xE4nge,H\xF6he,t\n1.5,-2,0\n30,4.25,0\n", NULL, "Länge,Höhe"},
        {"lon,lat,x,y\n0,0,1.5,-2\n1,1,30,4.25\n", NULL, "x,y"},
    };
    assert_samples(samples, COUNT(samples), 1, false);
}

static void names_of_degrees_make_it_geographic(void **state) {
    (void)state;
    static const sample samples[] = {
        {.text = "LAT,LON\n-2,1.5\n4.25,30\n"},
        {.text = "decimalLatitude,decimalLongitude\n-2,1.5\n4.25,30\n"},
        {.text = "Latitude (°N),Longitude (°E)\n-2,1.5\n4.25,30\n"},
        {.text = "x (deg),y (deg)\n1.5,-2\n30,4.25\n"},
        {.text = "# lat lng\n-2 1.5\n4.25 30\n"},
        {.text = "long_name,lat,lon\na,-2,1.5\nb,4.25,30\n"},
        {.text = "\xD8\xE8\xF0\xEE\xF2\xE0;\xC4\xEE\xEB\xE3\xEE\xF2\xE0\n-2;1,5\n4,25;30\n"},
        {"lat,lon\n-2,1.5\n4.25,30\n", NULL, "lat,lon"},
    };
    assert_samples(samples, COUNT(samples), 1, true);
}

static void what_is_skipped_or_guessed_is_noted(void **state) {
    (void)state;
    static const sample samples[] = {
        {"Left bank\n\nx,y\n1.5,-2\n30,4.25\n", "skipped line 1 as a title", NULL},
        {"Survey\nZone,33,2024\nx,y\n1.5,-2\n30,4.25\n", "skipped 2 rows of titles", NULL},
        {"x,y\nm,m\n1.5,-2\n30,4.25\n", "units on line 2", NULL},
        {"u,v\n1.5,-2\n30,4.25\n", "column 1 (\"u\") as x and 2 (\"v\") as y", NULL},
        {"A,1.5,-2\nB,30,4.25\n", "column 2 as x and 3 as y", NULL},
        {"x,y\n1.5,-2\n#7,7\n30,4.25\n", "1 commented row of coordinates, from line 3", NULL},
        {"x,y,t\n1.5,-2,\"\n7,7,\"\n30,4.25,a\n", "quoted cell on line 2", NULL},
        {"t,x,y\na,1.5,-2\n\",7,7\n\",30,4.25\n", "quoted cell on line 3", NULL},
        {"1,500;-2,000\n30,000;4,250\n", "1,500 as a decimal mark", NULL},
    };
    assert_samples(samples, COUNT(samples), 1, false);
}

static void four_columns_are_two_banks(void **state) {
    (void)state;
    static const sample samples[] = {
        {.text = "left_x,left_y,right_x,right_y\n1.5,-2,0,0\n30,4.25,1,0\n,,2,7\n"},
        {.text = "xr,xl,yr,yl\n0,1.5,0,-2\n1,30,0,4.25\n2,NaN,7,NaN\n"},
        {.text = "x1 y1 x2 y2\n1.5 -2 0 0\n30 4.25 1 0\nNA NA 2 7\n"},
        {"x,y,x,y\n1.5,-2,0,0\n30,4.25,1,0\n,,2,7\n", "of the other bank", NULL},
        {"0,0,1.5,-2\n1,0,30,4.25\n2,7\n", NULL, "3,4,1,2"},
    };
    for (size_t i = 0; i < COUNT(samples); i++) {
        table rows = read_sample(samples[i]);
        assert_int_equal(rows.curves[1].count, 3);
        assert_near(rows.curves[1].points[2].x, 2, 0);
        assert_near(rows.curves[1].points[2].y, 7, 0);
        table_free(&rows);
    }
}

static void assert_bytes_refused(const char *bytes, size_t size, sample expected) {
    table rows;
    failure why;
    if (table_read_memory(bytes, size, expected.columns, &rows, &why)) {
        fail_msg("%.200s\nwas accepted", bytes);
    }
    assert_contains(why.message, expected.says);
}

static void faults_name_their_cause_and_line(void **state) {
    (void)state;
    static const sample samples[] = {
        {"", "empty", NULL},
        {"x,y\n", "no rows", NULL},
        {"hello\nworld\n", "no row with two numbers", NULL},
        {"x,y\n0,0\n\n1,nan\n", "line 4, column 2: \"nan\" is NaN", NULL},
        {"nan,nan\n1,1\n", "line 1, column 1", NULL},
        {"x,y\r\n0,0\r\n-Infinity,1\r\n", "line 3, column 1: \"-Infinity\" is infinite", NULL},
        {"0,0\n1e999,1\n", "line 2, column 1: \"1e999\" is infinite", NULL},
        {"1O,2O\n3,4\n", "line 1, column 1: \"1O\" is not a number", NULL},
        {"x,y\nabc,def\n3,4\n", "line 2, column 1", NULL},
        {"x,y\n0,0\n#N/A,4\n", "line 3, column 1", NULL},
        {"x,y\n0,0\n#####,4\n", "line 3, column 1", NULL},
        {"x,y\n0,0\n3\n", "line 3, column 2: a coordinate is missing", NULL},
        {"x,y\n0,0\nx,y\n1,1\n", "a file of its own", NULL},
        {"id,x,y\n1,2,3\nTotal,2,3\n", "line 3 is a summary", NULL},
        {"x,y\n1,5,2,5\n", "decimal commas", NULL},
        {"id x y z\n1 2 3 4\n5 6 7\n", "line 3 has 3 cells", NULL},
        {"x,y\n\"3,911\",\"4,075\"\n950,12\n", "\"3,911\" is ambiguous", NULL},
        {"1,2,3\n4,5,6\n", "--columns", NULL},
        {"a,b,c\n1,2,3\n", "cannot tell which", NULL},
        {"utm33_x,utm33_y,rd_x,rd_y\n1,2,3,4\n", "several of the columns", NULL},
        {"x,y,x\n1,2,3\n", "several of the columns", NULL},
        {"n,x,z\n1,2,3\n", "lack an x or a y", NULL},
        {"lat,depth\n1,2\n", "lack an x or a y", NULL},
        {"x1,y1,x2,y2\n0,0,0,1\n,,1,1\n2,0,2,1\n", "line 3: columns 1 and 2 are blank", NULL},
        {"x1,y1,x2,y2\n0,0,0,1\n1,,1,1\n", "line 3, column 2", NULL},
        {"x1,y1,x2,y2\n0,0,,\n", "columns 3 and 4 are empty", NULL},
        {"x,y\n1,2\n", "but the columns are \"x\", \"y\"", "x,z"},
        {"1,2\n", "from 1 to 2", "0,1"},
        {"1,2\n", "both x and y", "1,1"},
        {"1,2\n", "--columns takes X,Y", "1"},
    };
    for (size_t i = 0; i < COUNT(samples); i++) {
        assert_bytes_refused(samples[i].text, strlen(samples[i].text), samples[i]);
    }
    assert_bytes_refused("1,2\n3,4\0\n", 9, (sample){.says = "line 2 holds a NUL"});
    assert_bytes_refused("\xFF\xFE"
                         "1\0,\0"
                         "2",
                         7, (sample){.says = "UTF-16LE"});
}

/* ASCII as UTF-16 or UTF-32, after a byte-order mark. */
static size_t widen(const char *ascii, size_t width, bool big_endian, char *wide) {
    const size_t count = strlen(ascii) + 1;
    memset(wide, 0, count * width);
    for (size_t i = 0; i < count; i++) {
        wide[i * width + (big_endian ? width - 1 : 0)] = (char)(i == 0 ? '\xFF' : ascii[i - 1]);
    }
    wide[big_endian ? width - 2 : 1] = '\xFE';
    return count * width;
}

static void wide_encodings_are_decoded(void **state) {
    (void)state;
    for (size_t form = 0; form < 6; form++) {
        char wide[256];
        const size_t size =
            widen("Y\tX\r\n-2\t1.5\r\n4.25\t30\r\n", form < 4 ? 2 : 4, form % 2, wide);
        const size_t skipped = form < 2 ? 2 : 0;
        table rows = read_bytes(wide + skipped, size - skipped, NULL);
        assert_two_points(&rows.curves[0], "wide text");
        table_free(&rows);
    }
}

static void a_table_larger_than_the_window_keeps_every_row_and_line(void **state) {
    (void)state;
    enum { ROWS = 250000, GAP = 1000 };
    char *text = must_allocate(ROWS, 32);
    char *end = text;
    for (int i = 0; i < ROWS; i++) {
        end += sprintf(end, "%d.5,%d\r\n%s", i, -i, i % GAP == GAP - 1 ? "\r\n" : "");
    }
    char *wide = must_allocate(ROWS, 64);
    const size_t wide_size = widen(text, 2, false, wide);
    table both[] = {read_bytes(text, strlen(text), NULL), read_bytes(wide, wide_size, NULL)};
    for (size_t form = 0; form < 2; form++) {
        const feature_part *curve = &both[form].curves[0];
        assert_int_equal(curve->count, ROWS);
        for (size_t i = 0; i < ROWS; i++) {
            assert_true(curve->points[i].x == (double)i + 0.5 && curve->points[i].y == -(double)i);
        }
        assert_int_equal(feature_part_line(curve, 240123), 240123 + 240 + 1);
        table_free(&both[form]);
    }
    free(text);
    free(wide);
}

static void a_line_may_be_as_long_as_the_limit(void **state) {
    (void)state;
    char *text = must_allocate(TEXT_LINE_LIMIT + 64, 1);
    for (int excess = 0; excess < 2; excess++) {
        const size_t size =
            (size_t)sprintf(text, "1.5,-2\n%*s\n", (int)TEXT_LINE_LIMIT + excess, "30,4.25");
        if (excess == 0) {
            table rows = read_sample((sample){.text = text});
            table_free(&rows);
        } else {
            assert_bytes_refused(text, size, (sample){.says = "line 2 is longer than the limit"});
        }
    }
    free(text);
}

static void degrees_and_minutes_say_which_is_the_latitude(void **state) {
    (void)state;
    static const sample samples[] = {
        {.text = "lat,lon\n2°00'00\"S,1°30'00\"E\n4°15'00\"N,30°00'00\"E\n"},
        {.text = "x;y\n1° 30';-2° 0'\n30° 0';4° 15'\n"},
        {"2°S,1.5°E\n4.25°N,30°E\n", "column 2 as x and 1 as y", NULL},
    };
    assert_samples(samples, COUNT(samples), 1, true);
    scratch_write("mixed.csv", "lon,lat\n1°30'E,2°00'S\n4°15'N,30°00'E\n");
    assert_refused(geoleash("distance", "mixed.csv"),
                   "line 3, column 1: \"4°15'N\" is not a longitude");
}

static void a_thousand_titles_are_skipped(void **state) {
    (void)state;
    static const char *const titles[] = {"Survey", "Sheet & of 1000", "& points"};
    for (size_t i = 0; i < COUNT(titles); i++) {
        for (int rows = 999; rows <= 1001; rows++) {
            const program_result run =
                run_shell(scratch_format("(seq %d | sed 's/.*/%s/'; printf "
                                         "'x,y\\n0,0\\n9,0\\n9,2\\n0,2\\n') | \"$0\" distance -",
                                         rows, titles[i]));
            if (rows <= 1000) {
                assert_near(printed_number(run), 2, 0);
            } else {
                assert_int_equal(run.status, 2);
            }
        }
    }
}

static void endless_or_foreign_input_is_refused_at_once(void **state) {
    (void)state;
    assert_refused(geoleash("distance", "/dev/zero"), "NUL");
    assert_refused(run_shell("yes 7 | tr -d '\\n' | \"$0\" distance -"), "longer than the limit");
    assert_refused(run_shell("yes | \"$0\" distance -"), "no row with two numbers");
    assert_refused(geoleash("distance", "."), "directory");
    scratch_write("banks.xlsx", "PK\3\4 and so on");
    assert_refused(geoleash("distance", "banks.xlsx"), "empty or damaged");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(separators_quotes_and_line_endings),
        cmocka_unit_test(headers_choose_the_columns),
        cmocka_unit_test(names_of_degrees_make_it_geographic),
        cmocka_unit_test(what_is_skipped_or_guessed_is_noted),
        cmocka_unit_test(four_columns_are_two_banks),
        cmocka_unit_test(faults_name_their_cause_and_line),
        cmocka_unit_test(wide_encodings_are_decoded),
        cmocka_unit_test(a_table_larger_than_the_window_keeps_every_row_and_line),
        cmocka_unit_test(a_line_may_be_as_long_as_the_limit),
        scratch_test(degrees_and_minutes_say_which_is_the_latitude),
        scratch_test(a_thousand_titles_are_skipped),
        scratch_test(endless_or_foreign_input_is_refused_at_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
