#include "tables.h"

#include <math.h>
#include <stdio.h>

#include "measure.h"

static const job l1_job = {.kind = JOB_DISTANCE};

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

/* Has `fill` write the cells of one row for each input. */
static void put_input_rows(const plan *bench, void (*fill)(const test_shape *shape)) {
    for (size_t i = 0; i < bench->inputs.count; i++) {
        const input *row = &bench->inputs.items[i];
        start_row(row->name, row->shape.count);
        fill(&row->shape);
        end_row();
    }
}

static void fill_speed(const test_shape *shape) {
    measurement results[2];
    measure_together((entry[]){{shape, l1_job}, {shape, {.kind = JOB_GEOS_VALID}}}, 2, results);
    const measurement ours = results[0];
    const measurement geos = results[1];
    put_time(ours.seconds);
    put_time(geos.seconds);
    put_ratio(ours.seconds, geos.seconds);
    put_whole(1e9 * ours.seconds / (double)shape->count);
    put_whole(ours.bytes_per_vertex);
}

void table_speed(const plan *bench) {
    start_table("The L1 distance beside GEOS's validity check",
                "shape | vertices | L1 | `GEOSisValid` | ratio | ns a vertex | bytes a vertex");
    put_input_rows(bench, fill_speed);
}

static void fill_metrics(const test_shape *shape) {
    const entry entries[] = {{shape, l1_job},
                             {shape, {.kind = JOB_DISTANCE, .metric = LEASH_L2}},
                             {shape, {.kind = JOB_DISTANCE, .metric = LEASH_LINF}}};
    measurement results[3];
    measure_together(entries, 3, results);
    for (size_t i = 1; i < 3; i++) {
        put_time(results[i].seconds);
        put_ratio(results[i].seconds, results[0].seconds);
        put_whole(results[i].bytes_per_vertex);
    }
}

void table_metrics(const plan *bench) {
    start_table("The other metrics", "shape | vertices | L2 | L2 / L1 | bytes a vertex | "
                                     "L∞ | L∞ / L1 | bytes a vertex");
    put_input_rows(bench, fill_metrics);
}

static void fill_match(const test_shape *shape) {
    for (leash_metric metric = LEASH_L1; metric <= LEASH_L2; metric++) {
        const entry entries[] = {{shape, {.kind = JOB_DISTANCE, .metric = metric}},
                                 {shape, {.kind = JOB_MATCH, .metric = metric}}};
        measurement results[2];
        measure_together(entries, 2, results);
        put_time(results[1].seconds);
        put_ratio(results[1].seconds, results[0].seconds);
    }
}

void table_match(const plan *bench) {
    start_table("The matching", "shape | vertices | L1 | match / distance | L2 | match / distance");
    put_input_rows(bench, fill_match);
}

static void fill_threads(const test_shape *shape) {
    const entry entries[] = {{shape, {.kind = JOB_DISTANCE, .threads = 1}},
                             {shape, {.kind = JOB_DISTANCE, .threads = 2}}};
    measurement results[2];
    measure_together(entries, 2, results);
    put_time(results[0].seconds);
    put_time(results[1].seconds);
    put_ratio(results[0].seconds, results[1].seconds);
}

void table_threads(const plan *bench) {
    start_table("The L1 distance on two threads, by the wall clock",
                "shape | vertices | one thread | two threads | speed-up");
    put_input_rows(bench, fill_threads);
}

/* The time at a size, and its growth from a tenth of that size. */
static void put_growth(shape_kind kind, size_t vertices, job task) {
    test_shape small = shape_make(kind, vertices / 10, BENCH_SEED);
    test_shape large = shape_make(kind, vertices, BENCH_SEED);
    measurement results[2];
    measure_together((entry[]){{&small, task}, {&large, task}}, 2, results);
    put_time(results[1].seconds);
    put_ratio(results[1].seconds, results[0].seconds);
    shape_free(&small);
    shape_free(&large);
}

void table_scaling(const plan *bench) {
    start_table("Growth in time from a tenth of the vertices",
                "shape | vertices | L1 | growth | L2 | growth | L1 match | growth | "
                "L2 match | growth | L1, ten times the vertices | growth");
    for (shape_kind kind = 0; kind < SHAPE_KINDS; kind++) {
        start_row(shape_kind_name(kind), bench->large);
        put_growth(kind, bench->large, l1_job);
        put_growth(kind, bench->large, (job){.kind = JOB_DISTANCE, .metric = LEASH_L2});
        put_growth(kind, bench->large, (job){.kind = JOB_MATCH});
        put_growth(kind, bench->large, (job){.kind = JOB_MATCH, .metric = LEASH_L2});
        put_growth(kind, 10 * bench->large, l1_job);
        end_row();
    }
}

static test_shape points_of(const holed_shape *polygon) {
    return (test_shape){.points = polygon->points, .count = polygon->count};
}

static void put_braid_row(const char *name, size_t islands, size_t rows) {
    holed_shape braids[2] = {holed_braid(islands / 10 / rows, rows, BENCH_SEED),
                             holed_braid(islands / rows, rows, BENCH_SEED)};
    const test_shape shapes[2] = {points_of(&braids[0]), points_of(&braids[1])};
    measurement results[2];
    measure_together((entry[]){{&shapes[0], {JOB_CENTERLINE, LEASH_L2, .holed = &braids[0]}},
                               {&shapes[1], {JOB_CENTERLINE, LEASH_L2, .holed = &braids[1]}}},
                     2, results);
    start_row(name, braids[1].rings - 1);
    put_time(results[1].seconds);
    put_ratio(results[1].seconds, results[0].seconds);
    put_whole(results[1].bytes_per_vertex);
    put_ratio(results[1].bytes_per_vertex * (double)shapes[1].count,
              results[0].bytes_per_vertex * (double)shapes[0].count);
    end_row();
    holed_free(&braids[0]);
    holed_free(&braids[1]);
}

static void put_polygon_row(const input *other, const holed_shape *polygon) {
    const test_shape shape = points_of(polygon);
    measurement results[2];
    measure_together((entry[]){{&other->shape, {JOB_CENTERLINE, LEASH_L2, .holed = NULL}},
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
                "shape | islands | time | growth | bytes a vertex | growth in memory");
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
        put_polygon_row(&bench->inputs.items[i], &bench->inputs.polygon);
    }
}

/* `before` is the partition's time at a tenth of the size, or 0. Returns its time at this one. */
static double put_methods_row(const char *name, const test_shape *shape, double before) {
    const measurement walk = measure(shape, l1_job);
    const measurement partition =
        measure(shape, (job){.kind = JOB_DISTANCE, .method = LEASH_PARTITION});
    const double difference = fabs(partition.distance - walk.distance);
    start_row(name, shape->count);
    put_time(walk.seconds);
    put_time(partition.seconds);
    if (before > 0) {
        put_ratio(partition.seconds, before);
    } else {
        printf(" |");
    }
    printf(" %.3f |", partition.partition_cost);
    put_whole(partition.bytes_per_vertex);
    printf(" %.1g |", difference == 0 ? 0 : difference / walk.distance);
    end_row();
    return partition.seconds;
}

void table_partition(const plan *bench) {
    start_table("Both methods, in L1", "shape | vertices | walk | partition | growth | "
                                       "cost / (N log² N) | bytes a vertex | relative difference");
    for (size_t i = 0; i < bench->given; i++) {
        put_methods_row(bench->inputs.items[i].name, &bench->inputs.items[i].shape, 0);
    }
    for (shape_kind kind = 0; kind < SHAPE_KINDS; kind++) {
        double before = 0;
        for (size_t vertices = 1000; vertices <= bench->large; vertices *= 10) {
            test_shape shape = shape_make(kind, vertices, BENCH_SEED);
            before = put_methods_row(shape_kind_name(kind), &shape, before);
            shape_free(&shape);
        }
    }
}

static void put_quadratic_row(const char *name, const test_shape *shape) {
    const measurement ours = measure(shape, (job){.kind = JOB_DISTANCE, .metric = LEASH_L2});
    const job_kind others[] = {JOB_REFERENCE, JOB_GEOS_FRECHET};
    start_row(name, shape->count);
    put_time(ours.seconds);
    for (size_t i = 0; i < 2; i++) {
        const measurement other = measure(shape, (job){.kind = others[i], .metric = LEASH_L2});
        put_time(other.seconds);
        put_ratio(other.seconds, ours.seconds);
    }
    end_row();
}

void table_quadratic(const plan *bench) {
    enum { MANAGEABLE = 2000 };
    start_table("The L2 distance beside quadratic methods",
                "shape | vertices | geoleash | reference | ratio | `GEOSFrechetDistance` | ratio");
    for (size_t i = 0; i <= bench->given; i++) {
        if (bench->inputs.items[i].shape.count <= MANAGEABLE) {
            put_quadratic_row(bench->inputs.items[i].name, &bench->inputs.items[i].shape);
        }
    }
    for (shape_kind kind = 0; kind < SHAPE_KINDS; kind++) {
        test_shape shape = shape_make(kind, bench->large < 100000 ? 100 : 1000, BENCH_SEED);
        put_quadratic_row(shape_kind_name(kind), &shape);
        shape_free(&shape);
    }
    printf("\n`GEOSFrechetDistance` is the discrete distance, and ignores the polygon.\n");
}
