/* geoleash sections --segments: the polygons between neighbouring sections. */
#ifndef COMMANDS_SEGMENTS_H
#define COMMANDS_SEGMENTS_H

#include "job/request.h"

/* Returns the exit status. */
int run_segments(const request *asked);

#endif
