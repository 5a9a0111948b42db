/* Which side of a section a point of the water is on. A *probe* is a segment from the point to the
 * shore: either it crosses the section, or the order of sites tells. */
#ifndef LSH_PROBE_H
#define LSH_PROBE_H

#include "channel/reach.h"

typedef struct lsh_probe {
    const lsh_reach *reach;
    leash_point line[2]; /* to just past the shore, so that a section along that is crossed */
    bool on_bank;
    lsh_hand hand; /* if so, where */
    lsh_site site;
    bool at_once; /* ... and whether the first direction found it */
    bool at_end;  /* if not, on which end of the reach */
} lsh_probe;

/* From a ray's start, and about in its direction if that finds a bank. */
lsh_probe lsh_send_probe(const lsh_reach *reach, lsh_ray ray);

/* Whether the point is ahead of the section with these sites, and this path from right to left. */
bool lsh_is_ahead(const lsh_probe *probe, const lsh_site sites[2], const lsh_points *path);

#endif
