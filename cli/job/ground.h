/* The values of the request's raster along one section after another. */
#ifndef JOB_GROUND_H
#define JOB_GROUND_H

#include "job/job.h"

/* Set `work` and zero the rest. Free it after a failure too. */
typedef struct ground {
    const job *work;
    double step; /* settled at the first section, so that a job has one */

    /* The last section's samples, from its left bank to its right. */
    size_t count;
    leash_point *points; /* in the input's CRS */
    double *offsets;
    double *values; /* NaN where there is no data */
} ground;

bool ground_sample(ground *under, const leash_section *section, failure *why);
void ground_free(ground *under);

/* Moves `*start` to the next sample that has a value, and counts those that follow unbroken. */
size_t ground_next_stretch(const ground *under, size_t *start);

#endif
