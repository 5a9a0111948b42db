#include "tables.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "measure.h"
#include "support/require.h"

static const job yardstick = {.kind = JOB_YARDSTICK};
static const job l1_job = {.kind = JOB_DISTANCE};
static const job l2_job = {.kind = JOB_DISTANCE, .metric = LEASH_L2};
static const job match_job = {.kind = JOB_MATCH, .metric = LEASH_L2};
static const job centerline_job = {.kind = JOB_CENTERLINE, .metric = LEASH_L2};

/* `columns` are separated by '|'. The first is text and the others are numbers. */
static void start_table(const char *title, const char *columns) {
    printf("\n### %s\n\n| %s |\n|---|", title, columns);
    for (const char *letter = columns; *letter != '\0'; letter++) {
        if (*letter == '|') {
            printf("--:|");
        }
    }
    printf("\n");
}

static void start_row(const char *name, size_t vertices) {
    printf("| %s | %zu |", name, vertices);
}

static void end_row(void) {
    printf("\n");
    fflush(stdout);
}

static void put_time(double seconds) {
    static const char *const units[] = {"µs", "ms", "s"};
    size_t unit = 0;
    double time = 1e6 * seconds;
    for (; unit < 2 && time >= 999.5; unit++) {
        time /= 1000;
    }
    printf(" %.3g %s |", time, units[unit]);
}

static void put_ratio(double seconds, double other_seconds) {
    const double ratio = seconds / other_seconds;
    printf(ratio < 100 ? " %.3g× |" : " %.0f× |", ratio);
}

static void put_whole(double value) {
    printf(" %.0f |", value);
}

static void put_shore_rows(const plan *bench, const input *shore) {
    static const char *const names[] = {"L1 distance", "L2 distance", "L2 matching", "centreline"};
    const job jobs[] = {l1_job, l2_job, match_job, centerline_job};
    const char *chosen[MOST_TOGETHER];
    entry entries[MOST_TOGETHER] = {{&shore->shape, yardstick}};
    size_t count = 1;
    for (size_t i = 0; i < sizeof jobs / sizeof *jobs; i++) {
        if (strstr(names[i], bench->job)) {
            chosen[count] = names[i];
            entries[count++] = (entry){&shore->shape, jobs[i]};
            entries[count] = (entry){&shore->shape, jobs[i]};
            entries[count++].task.threads = 2;
        }
    }
    measurement results[MOST_TOGETHER];
    measure_together(entries, count, results);
    for (size_t i = 1; i < count; i += 2) {
        start_row(shore->name, shore->shape.count);
        printf(" %s |", chosen[i]);
        put_time(results[i].seconds);
        put_ratio(results[i].seconds, results[0].seconds);
        put_ratio(results[i].seconds, results[i + 1].seconds);
        put_whole(results[i].bytes_per_vertex);
        end_row();
    }
}

void table_speed(const plan *bench) {
    start_table("Shores", "shore | vertices | job | time | over `is_valid` | "
                          "speed-up on two threads | bytes a vertex");
    for (size_t i = 0; i < bench->inputs.count; i++) {
        if (strstr(bench->inputs.items[i].name, bench->shape)) {
            put_shore_rows(bench, &bench->inputs.items[i]);
        }
    }
}

static void put_shape_row(shape_kind kind, size_t vertices) {
    test_shape small = shape_make(kind, vertices / 10, BENCH_SEED);
    test_shape large = shape_make(kind, vertices, BENCH_SEED);
    const entry entries[] = {{&small, yardstick},
                             {&small, l1_job},
                             {&small, l2_job},
                             {&small, {.kind = JOB_DISTANCE, .metric = LEASH_LINF}},
                             {&small, {.kind = JOB_DISTANCE, .method = LEASH_PARTITION}},
                             {&small, match_job},
                             {&large, l1_job},
                             {&large, match_job}};
    measurement results[8];
    measure_together(entries, 8, results);
    start_row(shape_kind_name(kind), small.count);
    put_time(results[1].seconds);
    put_ratio(results[1].seconds, results[0].seconds);
    for (size_t i = 2; i < 7; i++) {
        put_ratio(results[i].seconds, results[1].seconds);
    }
    put_ratio(results[7].seconds, results[5].seconds);
    end_row();
    shape_free(&small);
    shape_free(&large);
}

void table_shapes(const plan *bench) {
    start_table("Generated shapes, and growth to ten times the vertices",
                "shape | vertices | L1 | over `is_valid` | L2 / L1 | L∞ / L1 | partition / L1 | "
                "L2 matching / L1 | growth of L1 | growth of the L2 matching");
    for (shape_kind kind = 0; kind < SHAPE_KINDS; kind++) {
        if (strstr(shape_kind_name(kind), bench->shape)) {
            put_shape_row(kind, bench->large);
        }
    }
}

static void put_call_row(const char *name, const char *call, entry timed) {
    entry beside = {timed.shape, yardstick};
    beside.task.more_shapes = timed.task.more_shapes;
    measurement results[2];
    measure_together((entry[]){timed, beside}, 2, results);
    start_row(name, timed.shape->count * (1 + timed.task.more_shapes));
    printf(" %s |", call);
    put_time(results[0].seconds);
    put_ratio(results[0].seconds, results[1].seconds);
    end_row();
}

void table_calls(const plan *bench) {
    start_table("Short calls, in L2", "shape | vertices | job | time | over `is_valid`");
    for (size_t i = 0; i < bench->inputs.count; i++) {
        const input *shore = &bench->inputs.items[i];
        if (strstr(shore->name, bench->shape)) {
            put_call_row(shore->name, "prepared `within`",
                         (entry){&shore->shape, {.kind = JOB_WITHIN, .metric = LEASH_L2}});
        }
    }
    if (!strstr("reaches", bench->shape)) {
        return;
    }
    const size_t count = bench->large / 100;
    test_shape *reaches = must_allocate(count, sizeof *reaches);
    generator random = {BENCH_SEED};
    for (size_t i = 0; i < count; i++) {
        reaches[i] = inputs_reach(&random);
    }
    char name[64];
    snprintf(name, sizeof name, "%zu reaches", count);
    put_call_row(name, "sections with measures",
                 (entry){reaches, {JOB_SECTIONS, LEASH_L2, .more_shapes = count - 1}});
    for (size_t i = 0; i < count; i++) {
        shape_free(&reaches[i]);
    }
    free(reaches);
}

void table_barrier(const plan *bench) {
    start_table("The distance with its barrier, over the distance alone",
                "shore | vertices | L1 | L2 | L∞");
    for (size_t i = 0; i < bench->inputs.count; i++) {
        const input *shore = &bench->inputs.items[i];
        if (!strstr(shore->name, bench->shape)) {
            continue;
        }
        start_row(shore->name, shore->shape.count);
        for (leash_metric metric = LEASH_L1; metric <= LEASH_LINF; metric++) {
            measurement results[2];
            measure_together((entry[]){{&shore->shape, {.kind = JOB_BARRIER, .metric = metric}},
                                       {&shore->shape, {.kind = JOB_DISTANCE, .metric = metric}}},
                             2, results);
            put_ratio(results[0].seconds, results[1].seconds);
        }
        end_row();
    }
}

static test_shape points_of(const holed_shape *polygon) {
    return (test_shape){.points = polygon->points, .count = polygon->count};
}

/* The second polygon's time and memory, and their growth from the first's. Frees both. */
static void put_growth_row(const char *name, job_kind kind, holed_shape polygons[2]) {
    const test_shape shapes[2] = {points_of(&polygons[0]), points_of(&polygons[1])};
    measurement results[2];
    measure_together((entry[]){{&shapes[0], {kind, LEASH_L2, .holed = &polygons[0]}},
                               {&shapes[1], {kind, LEASH_L2, .holed = &polygons[1]}}},
                     2, results);
    start_row(name, shapes[1].count);
    put_time(results[1].seconds);
    put_ratio(results[1].seconds, results[0].seconds);
    put_whole(results[1].bytes_per_vertex);
    put_ratio(results[1].bytes_per_vertex * (double)shapes[1].count,
              results[0].bytes_per_vertex * (double)shapes[0].count);
    end_row();
    holed_free(&polygons[0]);
    holed_free(&polygons[1]);
}

static void put_braid_row(const char *name, size_t islands, size_t rows) {
    put_growth_row(name, JOB_CENTERLINE,
                   (holed_shape[]){holed_braid(islands / 10 / rows, rows, BENCH_SEED),
                                   holed_braid(islands / rows, rows, BENCH_SEED)});
}

/* A shore as a polygon whose banks the library must find. `count` is room for its one size. */
static holed_shape without_banks(const input *shore, size_t *count) {
    *count = shore->shape.count;
    return (holed_shape){shore->shape.points, count, 1, *count};
}

static void put_polygon_row(const input *other, const holed_shape *polygon) {
    const test_shape shape = points_of(polygon);
    size_t count = 0;
    const holed_shape ring = without_banks(other, &count);
    measurement results[2];
    measure_together((entry[]){{&other->shape, {JOB_CENTERLINE, LEASH_L2, .holed = &ring}},
                               {&shape, {JOB_CENTERLINE, LEASH_L2, .holed = polygon}}},
                     2, results);
    const double each[2] = {results[0].seconds / (double)other->shape.count,
                            results[1].seconds / (double)shape.count};
    start_row(other->name, other->shape.count);
    put_time(each[0]);
    put_time(each[1]);
    put_ratio(each[1], each[0]);
    end_row();
}

void table_islands(const plan *bench) {
    start_table("The centreline among islands, and its growth from a tenth as many",
                "shape | vertices | time | growth | bytes a vertex | growth in memory");
    put_braid_row("one row", bench->large / 10, 1);
    put_braid_row("fifty rows", bench->large / 10, 50);
    if (bench->inputs.polygon_name == NULL) {
        return;
    }
    char title[200];
    snprintf(title, sizeof title, "The centreline of %s (%zu vertices, %zu holes), by the vertex",
             bench->inputs.polygon_name, bench->inputs.polygon.count,
             bench->inputs.polygon.rings - 1);
    start_table(title, "beside | vertices | its time | the polygon's | ratio");
    for (size_t i = 0; i < bench->given; i++) {
        if (strstr(bench->inputs.items[i].name, bench->shape)) {
            put_polygon_row(&bench->inputs.items[i], &bench->inputs.polygon);
        }
    }
}

static void put_network_row(const char *name, const holed_shape *polygon) {
    const test_shape shape = points_of(polygon);
    measurement results[2];
    measure_together((entry[]){{&shape, {JOB_NETWORK, LEASH_L2, .holed = polygon}},
                               {&shape, {JOB_CENTERLINE, LEASH_L2, .holed = polygon}}},
                     2, results);
    start_row(name, shape.count);
    put_time(results[0].seconds);
    put_ratio(results[0].seconds, results[1].seconds);
    put_whole(results[0].bytes_per_vertex);
    put_ratio(results[0].bytes_per_vertex, results[1].bytes_per_vertex);
    end_row();
}

void table_network(const plan *bench) {
    start_table("The network, beside the centreline; for the grid, beside a tenth of it",
                "shape | vertices | time | ratio | bytes a vertex | ratio of memory");
    for (size_t i = 0; i < bench->given; i++) {
        size_t count = 0;
        const holed_shape ring = without_banks(&bench->inputs.items[i], &count);
        if (strstr(bench->inputs.items[i].name, bench->shape)) {
            put_network_row(bench->inputs.items[i].name, &ring);
        }
    }
    if (bench->inputs.polygon_name != NULL) {
        put_network_row(bench->inputs.polygon_name, &bench->inputs.polygon);
    }
    if (strstr("street grid", bench->shape)) {
        put_growth_row(
            "street grid", JOB_NETWORK,
            (holed_shape[]){inputs_streets(bench->large / 10), inputs_streets(bench->large)});
    }
}
