/* Where two curves meet. One sweep finds that, and checks that neither curve meets itself, in
 * O(n log n + k) for n vertices and k meetings. Every decision is an exact orientation test. */
#ifndef LSH_MEETINGS_H
#define LSH_MEETINGS_H

#include "geometry/crossing.h"
#include "shape/draft.h"

/* A curve without repeated points. One of no edges is a single point. */
typedef struct lsh_strand {
    const leash_point *points; /* edges + 1 of them, or NULL for no curve at all */
    uint32_t edges;
    bool closed; /* the last point repeats the first */
} lsh_strand;

/* Of a draft that is edited. It is valid until the draft changes. */
static inline lsh_strand lsh_strand_of(lsh_draft *line) {
    LSH_ASSERT(line->owned);
    line->points[line->map.count] = line->points[0];
    return (lsh_strand){line->points, (uint32_t)lsh_map_edges(&line->map),
                        line->map.ring && line->map.count > 1};
}

/* A vertex of one curve that lies on the other, or a crossing of two edges. So curves that run
 * together meet at every vertex on the way. */
typedef struct lsh_meeting {
    lsh_site sites[2]; /* a fraction is 0 only at a vertex; the others are rounded */
    leash_point point; /* rounded only at a crossing */
} lsh_meeting;

typedef LSH_ARRAY(lsh_meeting) lsh_meetings;

/* Two edges of one curve that meet. */
typedef struct lsh_self_meeting {
    int color;
    lsh_crossing crossing;
} lsh_self_meeting;

/* Appends the meetings, in no useful order. LEASH_NOT_SIMPLE fills in `fault`, and is left to the
 * caller to describe. */
leash_status lsh_find_meetings(const lsh_context *context, const lsh_strand strands[2],
                               lsh_meetings *meetings, lsh_self_meeting *fault);

/* A computed point, with a coordinate that is below the limit made 0. */
static inline leash_point lsh_within_limits(leash_point point) {
    return (leash_point){fabs(point.x) < LEASH_MIN_COORDINATE ? 0 : point.x,
                         fabs(point.y) < LEASH_MIN_COORDINATE ? 0 : point.y};
}

#endif
