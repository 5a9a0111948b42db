/* The matching as a motion in time: at time i the walkers are at stop i, and between stops each
 * moves evenly along one edge. Leashes at different times never cross. */
#ifndef LSH_COURSE_H
#define LSH_COURSE_H

#include "channel/banks.h"

typedef struct lsh_stop {
    lsh_sites sites;
    double length;
} lsh_stop;

typedef LSH_ARRAY(lsh_stop) lsh_course;

/* Takes an empty course, whose items must be released even after a failure. */
leash_status lsh_course_init(lsh_banks *banks, const leash_pair *pair, lsh_course *course);

static inline double lsh_course_duration(const lsh_course *course) {
    return (double)(course->count - 1);
}

lsh_sites lsh_course_at(const lsh_course *course, double time);

/* The link between two sites of the curves, measured with an opened copy of the pair's metric. */
leash_link lsh_sites_link(const leash_pair *pair, const lsh_metric *metric, lsh_sites sites);

#endif
