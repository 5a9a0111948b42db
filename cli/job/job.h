/* One polygon or pair of curves, read, projected, repaired and prepared: what every command works
 * on. All points and lengths in it are in the plane, and all positions by the files' vertex
 * numbers. */
#ifndef JOB_JOB_H
#define JOB_JOB_H

#include "crs/plane.h"
#include "job/request.h"
#include "job/task.h"

typedef struct job {
    const request *asked;
    const task *given; /* for names: given->name, given_label(job_subject(work)) */
    plane *flat;       /* plane_back leads to the input's CRS */
    plane_facts facts; /* facts.unit is the unit of lengths, or NULL */

    owned_line ring; /* the outer one; the points of its holes follow its own */
    owned_line curves[2];
    owned_line along;       /* the user's own centreline, or no points */
    rule_job made;          /* the polygon and the pair */
    leash_channel *channel; /* these two as the request's goal is; curves that meet have neither */
    leash_network *network;
} job;

/* The polygon, or else red. */
static inline const given *job_subject(const job *work) {
    return work->given->ring.shape != NULL ? &work->given->ring : &work->given->curves[RED];
}

/* Fills in a job whose `asked`, `given` and `flat` are set. Free it after a failure too. */
bool job_prepare(job *work, failure *why);
void job_free(job *work);

/* A copy of leash_pair_points, with room for one more point. Its points are NULL if memory ran out.
 */
owned_line job_points(const job *work, leash_part part);

/* Lists the pair's outline, or for an index from 1 an island, as leash_pair_points does. */
size_t job_ring(const job *work, size_t index, leash_point *points, size_t room);

/* "left" or "right" of red, if both curves are closed; or else NULL. */
const char *job_outside(const job *work);

/* The change from red to blue. It tells of what it cut, unless the job's pair has. */
bool job_change(const job *work, double spacing, size_t count, leash_change **change, failure *why);

/* The sections that the user's own centreline gives, or else the channel's. */
bool job_sections(const job *work, double spacing, size_t count, leash_sections **sections,
                  failure *why);

#endif
