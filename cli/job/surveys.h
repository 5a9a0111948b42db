/* For a change: two files whose lines stay in pieces, or one whose features --by sorts into
 * surveys. The task's red is then all points of the first survey, and its blue all the others. */
#ifndef JOB_SURVEYS_H
#define JOB_SURVEYS_H

#include "job/contents.h"
#include "job/request.h"

typedef struct surveys {
    feature shapes[2];
    size_t *sizes;
    double *times;
} surveys;

/* Whether the files are such. Without --seaward, fragments that join into one line a file are not:
 * they are joined, and run as the first is drawn. */
bool surveys_are_given(contents *files, size_t count, const request *asked, bool *are,
                       failure *why);

/* Reads the files again. Start `all` at {0}, and free it after a failure too. */
bool surveys_read(const contents *files, size_t count, const request *asked, surveys *all,
                  task *single, failure *why);
void surveys_free(surveys *all);

#endif
