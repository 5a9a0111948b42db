/* The shapes of one job as they stand in the user's files, and the words that name them. */
#ifndef JOB_TASK_H
#define JOB_TASK_H

#include "job/along.h"

enum { RED = 0, BLUE = 1 };

/* One ring or line. It owns nothing. A polygon's `shape` is that polygon alone: `part` is its outer
 * ring, and the parts after it are its holes. */
typedef struct given {
    const char *file;
    const crs *system;
    const char *unit; /* an image's own, or NULL */
    const feature *shape;
    feature_part *part; /* NULL if there is no such shape; a job takes its points */
    bool one_of_many;   /* the file has other features, so the file's name is not enough */
} given;

/* A ring, two curves, or a ring with two lines on it. */
typedef struct task {
    given ring;
    given curves[2];
    const along_lines *along; /* there may be none */
    const crs *home;          /* of the results */
    const char *name;         /* the first feature's attribute "name", or NULL */
    bool in_batch;
} task;

typedef struct label {
    char text[400];
} label;

/* "lake.csv", "lakes.shp, feature 3" or "lakes.shp, feature 3, part 1". */
label given_label(const given *shape);

/* A feature's attribute "name", in any case, or NULL. */
const char *feature_name(const source *input, const feature *shape);

/* Tells the user that a feature takes no part. */
void announce_skipped(const source *input, const feature *shape);

#endif
