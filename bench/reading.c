/* Times the program's table reader beside `wc -w` on the same file, both by the wall clock. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "measure.h"
#include "reader.h"
#include "support/require.h"
#include "tables.h"

enum { RUNS = 5 };

typedef enum style { PLAIN, ALL_DIGITS, SPREADSHEET, STYLES } style;

static const char *const style_names[STYLES] = {
    "x,y to a tenth", "x,y with 17 digits", "semicolons, decimal commas, two more columns, CRLF"};

static void write_table(FILE *file, style kind, size_t rows) {
    generator random = {BENCH_SEED};
    fputs(kind == SPREADSHEET ? "nr;easting;northing;remark\r\n" : "x,y\n", file);
    for (size_t row = 0; row < rows; row++) {
        const double x = 1e6 * random_unit(&random);
        const double y = 1e7 * random_unit(&random);
        if (kind == SPREADSHEET) {
            fprintf(file, "%zu;%.0f,25;%.0f,5;\"left bank\"\r\n", row, x, y);
        } else {
            fprintf(file, kind == PLAIN ? "%.1f,%.1f\n" : "%.17g,%.17g\n", x, y);
        }
    }
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static double time_reader(const char *path, size_t rows) {
    const double start = now();
    REQUIRE(count_table_points(path) == rows);
    return now() - start;
}

static double time_wc(const char *path) {
    char command[64];
    snprintf(command, sizeof command, "wc -w <%s >/dev/null", path);
    const double start = now();
    REQUIRE(system(command) == 0); /* NOLINT(cert-env33-c): the path is our own */
    return now() - start;
}

void table_reading(const plan *bench) {
    printf("\n### Reading a table\n\n| table | rows | geoleash | `wc -w` | ratio |\n"
           "|---|--:|--:|--:|--:|\n");
    for (style kind = 0; kind < STYLES; kind++) {
        char path[] = "/tmp/geoleash-bench-XXXXXX";
        const int descriptor = mkstemp(path);
        REQUIRE(descriptor >= 0);
        FILE *file = fdopen(descriptor, "wb");
        REQUIRE(file != NULL);
        write_table(file, kind, bench->large);
        REQUIRE(fclose(file) == 0);
        double ours = INFINITY;
        double theirs = INFINITY;
        for (int run = 0; run < RUNS; run++) {
            ours = fmin(ours, time_reader(path, bench->large));
            theirs = fmin(theirs, time_wc(path));
        }
        unlink(path);
        printf("| %s | %zu | %.3g ms | %.3g ms | %.3g× |\n", style_names[kind], bench->large,
               1e3 * ours, 1e3 * theirs, ours / theirs);
    }
}
