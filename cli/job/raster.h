/* The raster of --raster, read at points of a job's plane. A batch's threads share it. */
#ifndef JOB_RASTER_H
#define JOB_RASTER_H

#include "job/job.h"

typedef struct raster raster;

/* It refuses an output that would replace the raster. Close after a failure too. */
bool raster_open(const request *asked, raster **opened, failure *why);

/* With `announce`, it warns if no sample had a value. */
void raster_close(raster *grid, bool announce);

/* Of its values; it may be empty. */
const char *raster_unit(const raster *grid);

/* The step along a section that gives a sample for each pixel, near a point of the plane. */
bool raster_step(raster *grid, const job *work, leash_point near, double *step, failure *why);

/* Bilinear values at points in the input's CRS; NaN where there is no data. */
bool raster_read(raster *grid, const job *work, strand points, double *values, failure *why);

#endif
