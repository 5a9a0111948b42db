/* One pair of curves, read, projected, repaired and prepared: what every command works on.
 * All points and lengths in it are in the plane. */
#ifndef JOB_JOB_H
#define JOB_JOB_H

#include "crs/plane.h"
#include "curve/trace.h"
#include "job/request.h"
#include "job/task.h"

typedef struct job {
    const request *asked;
    const task *given; /* for names: given->name, given_label(job_subject(work)) */
    plane *flat;       /* plane_back leads to the input's CRS */
    plane_facts facts; /* facts.unit is the unit of lengths, or NULL */
    leash_options options;

    /* With a polygon, the library's positions are on `ring`. Without one they are on `curves`,
     * which then run the same way. With both, `curves` are only the lines that chose the spans. */
    leash_polygon *polygon;
    trace ring;
    trace curves[2];
    leash_span spans[2]; /* from start to end; on a ring, blue runs against its order */
    leash_pair *pair;
} job;

/* The trace that the library's positions for RED or BLUE are on. */
static inline const trace *job_trace(const job *work, int color) {
    return work->polygon != NULL ? &work->ring : &work->curves[color];
}

/* The polygon, or else red. */
static inline const given *job_subject(const job *work) {
    return work->given->ring.shape != NULL ? &work->given->ring : &work->given->curves[RED];
}

/* Fills in a job whose `asked`, `given` and `flat` are set. Free it after a failure too. */
bool job_prepare(job *work, failure *why);
void job_free(job *work);

#endif
