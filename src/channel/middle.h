/* The middle of a strip: its medial axis, less the runs into corners and the dents at side arms. */
#ifndef LSH_MIDDLE_H
#define LSH_MIDDLE_H

#include "channel/skeleton.h"
#include "channel/smooth.h"
#include "channel/strip.h"

typedef enum lsh_end_kind {
    LSH_CAPPED, /* the shore goes round it */
    LSH_CUT,    /* its portal cuts across the water */
    LSH_OPEN    /* the water goes on past its portal, and the line heads for a point out there */
} lsh_end_kind;

typedef struct lsh_line_end {
    leash_point point; /* on the strip's first or last portal, unless the end is open */
    lsh_end_kind kind;
} lsh_line_end;

/* At each end, the *cap* is the cells whose discs say nothing of the middle. Those of a capped end
 * lie past the stop, those of a cut one reach over its portal, and an open one has none. */
typedef struct lsh_middle {
    const lsh_strip *strip;
    const lsh_skeleton *skeleton; /* of its mesh, or of one that it was cut from */
    const bool *gates;            /* for its half-edges, whether each is the mouth of a side arm */
    lsh_line_end ends[2];
    bool closed;    /* the two portals are one segment, and the line finds its own point on it */
    size_t caps[2]; /* how many cells each has; they may overlap */
} lsh_middle;

/* Sets the caps. It needs no gates. */
void lsh_find_caps(lsh_middle *middle);

/* Fills in an empty array, with two samples at least. */
leash_status lsh_sample_middle(const lsh_context *context, const lsh_middle *middle,
                               lsh_samples *samples);

#endif
