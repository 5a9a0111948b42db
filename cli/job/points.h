/* The points of --points, and the nearest water that any job has found for each. */
#ifndef JOB_POINTS_H
#define JOB_POINTS_H

#include <pthread.h>

#include "job/inputs.h"
#include "job/job.h"

/* A feature's number and attributes, without its geometry. */
typedef struct kept_feature {
    struct kept_feature *next;
    feature shape;
} kept_feature;

typedef struct given_point {
    leash_point at;       /* in the home CRS; NaN for a feature without geometry */
    leash_point landmark; /* in a batch, the nearest of the shapes' first vertices */
    const feature *own;
    const feature *nearest; /* that of the job that has it so far, or NULL */
    leash_location place;
} given_point;

/* Starts zeroed, but for its lock. */
typedef struct point_list {
    source *input;
    bool has_landmarks;
    size_t count;
    size_t capacity;

    pthread_mutex_t lock; /* over what follows */
    given_point *points;
    kept_feature *kept;
} point_list;

/* Reads them all, and fails if there is none. Close the list after a failure too. */
bool points_read(const request *asked, const inputs *opened, point_list *all, failure *why);
void points_close(point_list *all);

/* Gives a job the points that are nearer to it than to the jobs so far, on any thread. Of two that
 * are equally near, the earlier feature has it. */
bool points_locate(point_list *all, const job *work, failure *why);

#endif
