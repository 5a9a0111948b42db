/* Tells fragments of one bank, which lie end to end, from two banks, which lie side by side; and
 * joins fragments. `seam` is the lines' crs_seam. */
#ifndef JOB_FRAGMENTS_H
#define JOB_FRAGMENTS_H

#include "base/failure.h"
#include "base/feature.h"

/* Joining takes cubic time, and more than this are hardly the two banks of one reach. */
enum { MOST_FRAGMENTS = 100 };

/* How two lines lie, at their nearest ends. */
typedef struct junction {
    leash_point ends[2];
    bool at_last[2];
    size_t shared; /* how many ends they have in common: 0, 1 or 2 */
    bool is_cut;   /* they are the halves of a line that was cut at the antimeridian */
    bool end_to_end;
    bool runs_on; /* the edges there turn by less than a right angle */
    double turn;  /* the cosine of the angle between their chords: 1 for straight on */
} junction;

junction junction_of(const feature_part *first, const feature_part *second, double seam);

/* Joins lines that share an end, the straightest first: all that were cut at the antimeridian, and
 * others until `wanted` are left. Those that are used up are emptied and leave the list. `*joins`
 * counts the others. */
bool fragments_join(feature_part **lines, size_t *count, size_t wanted, double seam, size_t *joins,
                    failure *why);

/* Likewise for the parts of a feature, down to two. */
bool fragments_join_parts(feature *shape, double seam, size_t *joins, failure *why);

#endif
