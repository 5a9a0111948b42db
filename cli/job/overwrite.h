/* Keeps a run from destroying its own input. */
#ifndef JOB_OVERWRITE_H
#define JOB_OVERWRITE_H

#include "job/request.h"

/* Fails if the output, or a file that goes with it, would replace, remove or hide the file or
 * folder at `input` or a file that goes with that. "-" is standard input. */
bool check_not_overwritten(const request *asked, const char *input, failure *why);

#endif
