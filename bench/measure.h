/* Timing one job on one shape. The library's jobs run from coordinates in memory to the result,
 * with validation and freeing. GEOS is given its geometry ready made. */
#ifndef MEASURE_H
#define MEASURE_H

#include "support/holed.h"

typedef enum job_kind {
    JOB_DISTANCE,
    JOB_MATCH,
    JOB_CENTERLINE, /* between the banks that the library finds */
    JOB_CROSSINGS,  /* the distance between the banks of shape_from_banks, which may cross */
    JOB_GEOS_VALID,
    JOB_GEOS_FRECHET,
    JOB_REFERENCE
} job_kind;

typedef struct job {
    job_kind kind;
    leash_metric metric;
    leash_method method;
    unsigned threads; /* 0 for one thread, timed by processor time; else timed by the wall clock */
    const holed_shape
        *holed; /* for a centreline, the rings that the shape's points make; or NULL */
    unsigned tidy;
} job;

typedef struct measurement {
    double seconds; /* of the fastest run */
    double
        bytes_per_vertex; /* the most that the library held, which includes its copy of the ring */
    double distance;
    double partition_cost; /* over N log² N, for N curve vertices */
    size_t meetings;
} measurement;

typedef struct entry {
    const test_shape *shape;
    job task;
} entry;

enum { MOST_TOGETHER = 3 };

/* For jobs whose times will be compared. */
void measure_together(const entry *entries, size_t count, measurement *results);

measurement measure(const test_shape *shape, job task);

/* The same on a generated shape. */
measurement measure_made(shape_kind kind, size_t vertices, job task);

enum { BENCH_SEED = 1 };

#endif
