#include "measure.h"

#include <math.h>
#include <time.h>

#include "support/geos.h"
#include "support/hooks.h"
#include "support/reference.h"
#include "support/require.h"

/* A job with its input made ready. */
typedef struct trial {
    job task;
    const test_shape *shape;
    leash_options options;
    GEOSGeometry *geometries[2]; /* the polygon, or the two curves */
} trial;

static void run_library(const trial *ready, measurement *result) {
    leash_pair *pair = library_pair(ready->shape, &ready->options);
    if (ready->task.kind == JOB_MATCH) {
        leash_matching *matching = NULL;
        REQUIRE(leash_pair_match(pair, &matching, NULL) == LEASH_OK);
        leash_matching_destroy(matching);
    } else {
        result->distance = library_longest(pair).length;
    }
    if (ready->task.method == LEASH_PARTITION) {
        const double n = (double)(leash_pair_fact(pair, LEASH_RED_VERTICES) +
                                  leash_pair_fact(pair, LEASH_BLUE_VERTICES));
        result->partition_cost =
            (double)leash_pair_fact(pair, LEASH_PARTITION_COST) / (n * log2(n) * log2(n));
    }
    leash_pair_destroy(pair);
}

static void run_centerline(const trial *ready) {
    size_t count = ready->shape->count;
    const holed_shape plain = {ready->shape->points, &count, 1, count};
    leash_options options = ready->options;
    options.holes = LEASH_HOLES_BRIDGE;
    leash_polygon *polygon =
        holed_polygon(ready->task.holed ? ready->task.holed : &plain, &options);
    leash_span banks[2];
    leash_pair *pair = NULL;
    leash_line *line = NULL;
    REQUIRE(leash_polygon_banks(polygon, NULL, 0, &options, &banks[0], &banks[1], NULL) ==
            LEASH_OK);
    REQUIRE(leash_pair_create(polygon, banks[0], banks[1], &options, &pair, NULL) == LEASH_OK);
    leash_polygon_destroy(polygon);
    REQUIRE(leash_pair_centerline(pair, 0, &line, NULL) == LEASH_OK);
    leash_line_destroy(line);
    leash_pair_destroy(pair);
}

static void run_crossings(const trial *ready, measurement *result) {
    const test_shape *shape = ready->shape;
    const size_t red = (size_t)shape->red.to + 1;
    leash_options options = ready->options;
    options.allow_crossings = true;
    options.direction = LEASH_DIRECTION_OPPOSITE;
    options.tidy = ready->task.tidy;
    leash_pair *pair = NULL;
    leash_error error;
    if (leash_pair_from_curves(shape->points, red, shape->points + red, shape->count - red,
                               &options, &pair, &error)) {
        give_up(error.message, __FILE__, __LINE__);
    }
    result->distance = library_longest(pair).length;
    result->meetings = leash_pair_fact(pair, LEASH_MEETINGS);
    leash_pair_destroy(pair);
}

static void run(const trial *ready, measurement *result) {
    switch (ready->task.kind) {
    case JOB_GEOS_VALID:
        REQUIRE(GEOSisValid(ready->geometries[0]) == 1);
        break;
    case JOB_GEOS_FRECHET:
        REQUIRE(GEOSFrechetDistance(ready->geometries[0], ready->geometries[1], &result->distance));
        break;
    case JOB_CENTERLINE:
        run_centerline(ready);
        break;
    case JOB_CROSSINGS:
        run_crossings(ready, result);
        break;
    case JOB_REFERENCE:
        result->distance = reference_distance(ready->shape, ready->task.metric);
        break;
    default:
        run_library(ready, result);
        break;
    }
}

static double now(job task) {
    struct timespec time;
    clock_gettime(task.threads == 0 ? CLOCK_PROCESS_CPUTIME_ID : CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

/* Runs the job so many times in a row, and returns how long that took. */
static double time_batch(const trial *ready, size_t runs, measurement *result) {
    const double start = now(ready->task);
    for (size_t i = 0; i < runs; i++) {
        run(ready, result);
    }
    const double seconds = now(ready->task) - start;
    result->seconds = fmin(result->seconds, seconds / (double)runs);
    return seconds;
}

static trial prepare(const test_shape *shape, job task) {
    trial ready = {task, shape, options_for(task.metric, task.method), {NULL, NULL}};
    ready.options.threads = task.threads == 0 ? 1 : task.threads;
    if (task.kind == JOB_GEOS_VALID) {
        ready.geometries[0] = geos_polygon(shape->points, shape->count);
    } else if (task.kind == JOB_GEOS_FRECHET) {
        ready.geometries[0] = geos_curve(shape, LEASH_PART_RED);
        ready.geometries[1] = geos_curve(shape, LEASH_PART_BLUE);
    }
    return ready;
}

/* The first run also counts bytes. */
static double warm_up(trial *ready, measurement *result) {
    memory_meter memory = {0};
    *result = (measurement){.seconds = INFINITY};
    ready->options.allocator = meter_allocator(&memory);
    const double seconds = time_batch(ready, 1, result);
    result->bytes_per_vertex = (double)memory.peak / (double)ready->shape->count;
    ready->options.allocator = leash_options_default().allocator;
    return seconds;
}

/* A shared machine speeds up and slows down, so the jobs take turns, in batches about as long as
 * the slowest job but no longer than a second. There are at least seven rounds, as far as 3 s a job
 * allow. */
void measure_together(const entry *entries, size_t count, measurement *results) {
    trial trials[MOST_TOGETHER];
    double batch = 1e-3;
    double spent = 0;
    REQUIRE(count <= MOST_TOGETHER);
    for (size_t i = 0; i < count; i++) {
        trials[i] = prepare(entries[i].shape, entries[i].task);
        const double seconds = warm_up(&trials[i], &results[i]);
        batch = fmax(batch, fmin(seconds, 1));
        spent += seconds;
    }
    const double patience = 3 * (double)count;
    for (int round = 0; spent < (round < 7 ? patience : patience / 12) || round == 0; round++) {
        for (size_t i = 0; i < count; i++) {
            const size_t runs = (size_t)fmax(batch / (results[i].seconds + 1e-7), 1);
            spent += results[i].seconds < patience ? time_batch(&trials[i], runs, &results[i]) : 0;
        }
    }
    for (size_t i = 0; i < 2 * count; i++) {
        if (trials[i / 2].geometries[i % 2] != NULL) {
            GEOSGeom_destroy(trials[i / 2].geometries[i % 2]);
        }
    }
}

measurement measure(const test_shape *shape, job task) {
    measurement result;
    measure_together(&(entry){shape, task}, 1, &result);
    return result;
}

measurement measure_made(shape_kind kind, size_t vertices, job task) {
    test_shape shape = shape_make(kind, vertices, BENCH_SEED);
    const measurement result = measure(&shape, task);
    shape_free(&shape);
    return result;
}
