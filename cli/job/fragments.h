/* Takes a file's lines to the shared rule that joins fragments. */
#ifndef JOB_FRAGMENTS_H
#define JOB_FRAGMENTS_H

#include "base/failure.h"
#include "base/feature.h"
#include "rules/lines.h"

/* As lines_join. `*count` becomes the number that are left. */
bool fragments_join(feature_part **parts, size_t *count, join_terms terms, size_t *joins,
                    failure *why);

/* Likewise for the parts of a feature. Those that are used up leave it. */
bool fragments_join_parts(feature *shape, size_t wanted, double seam, size_t *joins, failure *why);

#endif
