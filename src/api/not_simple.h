/* Puts a crossing into words, with the caller's own edge numbers. */
#ifndef LSH_NOT_SIMPLE_H
#define LSH_NOT_SIMPLE_H

#include "geometry/boundary.h"
#include "geometry/crossing.h"

void lsh_describe_crossing(const lsh_context *context, const lsh_run runs[2],
                           const lsh_boundary *boundary, const lsh_crossing *crossing);

#endif
