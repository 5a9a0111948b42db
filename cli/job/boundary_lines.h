/* Finds the spans of two lines that lie on a job's polygon. */
#ifndef JOB_BOUNDARY_LINES_H
#define JOB_BOUNDARY_LINES_H

#include "job/job.h"

/* Sets work->spans to run the way that the red line is drawn. Where that is against the ring's
 * order, it reverses the ring and makes the polygon again. */
bool follow_boundary_lines(job *work, failure *why);

#endif
