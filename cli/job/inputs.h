/* Opens a run's files and works out what they hold together: one job, or a batch of them. */
#ifndef JOB_INPUTS_H
#define JOB_INPUTS_H

#include "job/request.h"
#include "job/task.h"

/* What one file holds. Only what a single job can use is kept. */
typedef struct contents {
    source *input;
    size_t features;
    size_t polygons;      /* features, not parts */
    size_t lines;         /* parts; a table of x,y counts as a line */
    size_t line_features; /* of which `pairs` have just two parts */
    size_t pairs;
    feature first_polygon;
    feature first_lines[2];
} contents;

typedef struct inputs {
    contents files[MAX_INPUTS];
    size_t count;
    shape_kind batch_of; /* SHAPE_POLYGON, SHAPE_LINE for pairs, or SHAPE_NONE for a single job */
    task single;
} inputs;

/* A batch is in files[0].input, which is left at its first feature. Close after a failure too. */
bool inputs_open(const request *asked, inputs *opened, failure *why);
void inputs_close(inputs *opened);

/* The task of one feature of a batch. */
task inputs_task(const inputs *opened, const feature *shape);

#endif
