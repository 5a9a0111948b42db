/* Timing jobs on shapes. The library's jobs run from coordinates in memory to the result, with
 * validation and freeing. Shapely and GEOS are given their geometry ready made. */
#ifndef MEASURE_H
#define MEASURE_H

#include "support/holed.h"

typedef enum job_kind {
    JOB_DISTANCE,
    JOB_WITHIN,  /* 1% above the distance, on a pair that is ready made */
    JOB_BARRIER, /* with the search for the distance, which it needs */
    JOB_MATCH,
    JOB_CENTERLINE,
    JOB_SECTIONS, /* at the spacing that the library chooses, with the measures */
    JOB_NETWORK,
    JOB_CROSSINGS, /* the distance between the banks of shape_from_banks, which may cross */
    JOB_YARDSTICK, /* at most one among jobs that are measured together */
    JOB_GEOS_FRECHET,
    JOB_REFERENCE
} job_kind;

typedef struct job {
    job_kind kind;
    leash_metric metric;
    leash_method method;
    unsigned threads; /* 0 for one thread, timed by processor time; else timed by the wall clock */
    /* The rings that the shape's points make, whose banks the library is to find; or NULL. */
    const holed_shape *holed;
    unsigned tidy;
    size_t more_shapes; /* that follow the first in its array, and are part of the job */
} job;

typedef struct measurement {
    double seconds;          /* of the fastest run */
    double bytes_per_vertex; /* the most that the library held, with its copy of the ring */
    size_t meetings;
} measurement;

typedef struct entry {
    const test_shape *shape;
    job task;
} entry;

enum { MOST_TOGETHER = 9 };

/* For jobs whose times will be compared. */
void measure_together(const entry *entries, size_t count, measurement *results);

/* One job on a generated shape. */
measurement measure_made(shape_kind kind, size_t vertices, job task);

enum { BENCH_SEED = 1 };

#endif
