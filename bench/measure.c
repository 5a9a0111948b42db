#include "measure.h"

#include <math.h>
#include <time.h>

#include "support/geos.h"
#include "support/hooks.h"
#include "support/reference.h"
#include "support/require.h"
#include "yardstick.h"

/* A job with its input made ready. */
typedef struct trial {
    job task;
    const test_shape *shape;
    leash_options options;
    GEOSGeometry *curves[2];
    leash_pair *pair;
    double delta;
} trial;

static leash_pair *pair_of(const trial *ready, const test_shape *shape) {
    if (!ready->task.holed) {
        return library_pair(shape, &ready->options);
    }
    leash_options options = ready->options;
    options.holes = LEASH_HOLES_BRIDGE;
    leash_polygon *polygon = holed_polygon(ready->task.holed, &options);
    leash_span banks[2];
    leash_pair *pair = NULL;
    REQUIRE(leash_polygon_banks(polygon, NULL, 0, &options, &banks[0], &banks[1], NULL) ==
            LEASH_OK);
    REQUIRE(leash_pair_create(polygon, banks[0], banks[1], &options, &pair, NULL) == LEASH_OK);
    leash_polygon_destroy(polygon);
    return pair;
}

static void run_sections(const leash_pair *pair) {
    leash_channel *channel = NULL;
    leash_sections *sections = NULL;
    const leash_measures *measures = NULL;
    REQUIRE(leash_channel_create(pair, &channel, NULL) == LEASH_OK);
    REQUIRE(leash_channel_sections(channel, 0, 0, &sections, NULL) == LEASH_OK);
    REQUIRE(leash_channel_measures(channel, &measures, NULL) == LEASH_OK);
    leash_sections_destroy(sections);
    leash_channel_destroy(channel);
}

static bool take_bar(void *user, const leash_bar *bar) {
    (void)user;
    (void)bar;
    return true;
}

static void run_on_pair(const trial *ready, const test_shape *shape) {
    leash_pair *pair = pair_of(ready, shape);
    if (ready->task.kind == JOB_MATCH) {
        leash_matching *matching = NULL;
        REQUIRE(leash_pair_match(pair, &matching, NULL) == LEASH_OK);
        leash_matching_destroy(matching);
    } else if (ready->task.kind == JOB_BARRIER) {
        REQUIRE(leash_pair_barrier(pair, take_bar, NULL, NULL) == LEASH_OK);
    } else if (ready->task.kind == JOB_CENTERLINE) {
        leash_line *line = NULL;
        REQUIRE(leash_pair_centerline(pair, 0, &line, NULL) == LEASH_OK);
        leash_line_destroy(line);
    } else if (ready->task.kind == JOB_SECTIONS) {
        run_sections(pair);
    } else {
        (void)library_longest(pair);
    }
    leash_pair_destroy(pair);
}

static void run_network(const trial *ready) {
    leash_polygon *polygon = holed_polygon(ready->task.holed, &ready->options);
    leash_network *network = NULL;
    REQUIRE(leash_network_create(polygon, 0, 0, &ready->options, &network, NULL) == LEASH_OK);
    leash_network_destroy(network);
    leash_polygon_destroy(polygon);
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
    (void)library_longest(pair);
    result->meetings = leash_pair_fact(pair, LEASH_MEETINGS);
    leash_pair_destroy(pair);
}

static void run(const trial *ready, measurement *result) {
    double distance = 0;
    switch (ready->task.kind) {
    case JOB_WITHIN:
        REQUIRE(library_within(ready->pair, ready->delta));
        break;
    case JOB_NETWORK:
        run_network(ready);
        break;
    case JOB_CROSSINGS:
        run_crossings(ready, result);
        break;
    case JOB_GEOS_FRECHET:
        REQUIRE(GEOSFrechetDistance(ready->curves[0], ready->curves[1], &distance));
        break;
    case JOB_REFERENCE:
        (void)reference_distance(ready->shape, ready->task.metric);
        break;
    default:
        for (size_t i = 0; i <= ready->task.more_shapes; i++) {
            run_on_pair(ready, &ready->shape[i]);
        }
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
    double seconds = 0;
    if (ready->task.kind == JOB_YARDSTICK) {
        seconds = yardstick_time(runs * (1 + ready->task.more_shapes));
    } else {
        const double start = now(ready->task);
        for (size_t i = 0; i < runs; i++) {
            run(ready, result);
        }
        seconds = now(ready->task) - start;
    }
    result->seconds = fmin(result->seconds, seconds / (double)runs);
    return seconds;
}

static trial prepare(const test_shape *shape, job task) {
    trial ready = {.task = task, .shape = shape, .options = options_for(task.metric, task.method)};
    ready.options.threads = task.threads == 0 ? 1 : task.threads;
    if (task.kind == JOB_YARDSTICK) {
        yardstick_load(shape);
    } else if (task.kind == JOB_WITHIN) {
        ready.pair = library_pair(shape, &ready.options);
        ready.delta = 1.01 * library_longest(ready.pair).length;
    } else if (task.kind == JOB_GEOS_FRECHET) {
        ready.curves[0] = geos_curve(shape, LEASH_PART_RED);
        ready.curves[1] = geos_curve(shape, LEASH_PART_BLUE);
    }
    return ready;
}

static void clear_away(const trial *ready) {
    leash_pair_destroy(ready->pair);
    if (ready->curves[0] != NULL) {
        GEOSGeom_destroy(ready->curves[0]);
        GEOSGeom_destroy(ready->curves[1]);
    }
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

/* A shared machine speeds up and slows down, so the jobs take turns, in batches of at least 10 ms.
 * Each has fifteen turns after its first run, or as many as it can start within a second and a
 * half.
 */
void measure_together(const entry *entries, size_t count, measurement *results) {
    trial trials[MOST_TOGETHER];
    double spent[MOST_TOGETHER];
    REQUIRE(count <= MOST_TOGETHER);
    for (size_t i = 0; i < count; i++) {
        trials[i] = prepare(entries[i].shape, entries[i].task);
        spent[i] = warm_up(&trials[i], &results[i]);
    }
    for (int round = 0; round < 15; round++) {
        for (size_t i = 0; i < count; i++) {
            const size_t runs = 1 + (size_t)(0.01 / (results[i].seconds + 1e-7));
            spent[i] += spent[i] < 1.5 ? time_batch(&trials[i], runs, &results[i]) : 0;
        }
    }
    for (size_t i = 0; i < count; i++) {
        clear_away(&trials[i]);
    }
}

measurement measure_made(shape_kind kind, size_t vertices, job task) {
    test_shape shape = shape_make(kind, vertices, BENCH_SEED);
    measurement result;
    measure_together(&(entry){&shape, task}, 1, &result);
    shape_free(&shape);
    return result;
}
