/* Times curves that cross: a real bank in two years beside a pair of banks, and growth on two
 * waves. */
#include <math.h>
#include <stdio.h>

#include "measure.h"
#include "support/require.h"
#include "tables.h"

static const job ordinary = {.kind = JOB_DISTANCE, .metric = LEASH_L2};
static const job crossing = {.kind = JOB_CROSSINGS, .metric = LEASH_L2};

/* A meander in two versions, which cross about every twelve vertices. Their lenses are alike, so
 * none can be skipped. */
static test_shape two_versions(size_t vertices) {
    const size_t count = vertices / 2;
    leash_point *points = must_allocate(2 * count, sizeof *points);
    generator random = {BENCH_SEED};
    leash_point at = {0, 0};
    for (size_t i = 0; i < count; i++) {
        const double heading = 1.7 * sin((double)i / 60);
        const double shift = (0.5 + random_unit(&random)) * sin((double)i / 2);
        at = (leash_point){at.x + cos(heading), at.y + sin(heading)};
        points[i] = at;
        points[count + i] = (leash_point){at.x - shift * sin(heading), at.y + shift * cos(heading)};
    }
    const test_shape shape = shape_from_banks(points, count, points + count, count);
    free(points);
    return shape;
}

static void print_row(const char *name, const test_shape *shape, const measurement results[2],
                      const char *beside) {
    printf("| %s | %zu | %zu | %.1f ms | %.2f× %s |\n", name, shape->count, results[0].meetings,
           1e3 * results[0].seconds, results[0].seconds / results[1].seconds, beside);
}

/* The banks' time is scaled to the same number of vertices. */
static void time_versions(const input *versions, const input *banks) {
    job trimmed = crossing;
    trimmed.tidy = LEASH_TRIM;
    measurement results[2];
    measure_together((entry[]){{&versions->shape, trimmed}, {&banks->shape, ordinary}}, 2, results);
    results[1].seconds *= (double)versions->shape.count / (double)banks->shape.count;
    char beside[128];
    snprintf(beside, sizeof beside, "%s, per vertex", banks->name);
    print_row(versions->name, &versions->shape, results, beside);
}

void table_crossings(const plan *bench) {
    printf("\n### Curves that cross, in L2\n\n| curves | vertices | meetings | time | ratio |\n"
           "|---|--:|--:|--:|---|\n");
    for (size_t i = 0; i < bench->versions.count; i++) {
        time_versions(&bench->versions.items[i], &bench->inputs.items[0]);
    }
    for (size_t vertices = bench->large / 10; vertices <= bench->large; vertices *= 10) {
        test_shape shapes[2] = {two_versions(vertices), two_versions(vertices / 10)};
        measurement results[2];
        measure_together((entry[]){{&shapes[0], crossing}, {&shapes[1], crossing}}, 2, results);
        print_row("two meanders", &shapes[0], results, "a tenth of it");
        shape_free(&shapes[0]);
        shape_free(&shapes[1]);
    }
}
