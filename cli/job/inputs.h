/* Opens a run's files and works out what they hold together: one job, or a batch of them. */
#ifndef JOB_INPUTS_H
#define JOB_INPUTS_H

#include "job/contents.h"
#include "job/request.h"
#include "job/surveys.h"

typedef struct inputs {
    contents files[MOST_SOURCES]; /* one for each layer that is read */
    size_t count;
    shape_kind batch_of; /* SHAPE_POLYGON, SHAPE_LINE for pairs, or SHAPE_NONE for a single job */
    along_lines along;
    surveys in_pieces;
    task single;
} inputs;

/* A batch is in files[0].input, which is left at its first feature. Close after a failure too. */
bool inputs_open(const request *asked, inputs *opened, failure *why);
void inputs_close(inputs *opened);

/* Whether a feature gets a row in the batch. One without geometry is a bad one, and does. */
bool inputs_batch_has(const inputs *opened, const feature *shape);

/* Whether a feature that gets no row is one of the lines of --along, and so is not skipped. */
static inline bool inputs_is_along(const inputs *opened, const feature *shape) {
    return opened->files[0].has_along && shape->kind == SHAPE_LINE;
}

/* The task of a feature with a row; or why it has none. It may join the feature's lines. */
bool inputs_task(const inputs *opened, feature *shape, task *one, failure *why);

#endif
