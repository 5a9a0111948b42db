/* The words that the command line and the output share. */
#include "job/request.h"

const char *const METRIC_NAMES[] = {"l1", "l2", "linf", NULL};
const char *const METHOD_NAMES[] = {"walk", "partition", NULL};
const char *const DIRECTION_NAMES[] = {"same", "opposite", "auto", NULL};
const char *const END_NAMES[] = {"middle", "tips", NULL};
const char *const VIEW_NAMES[] = {"map", "free-space", "partition", "change", NULL};
