/* Makes a job's polygon, and settles what its holes mean. */
#ifndef JOB_POLYGON_H
#define JOB_POLYGON_H

#include "job/job.h"

/* Sets work->polygon and work->is_track. */
bool make_polygon(job *work, failure *why);

/* Sets work->polygon to the one between the pair's two curves. */
bool make_polygon_of_pair(job *work, failure *why);

#endif
