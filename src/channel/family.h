/* A section at every station of a line.
 *
 * A family's *members* are sections at close stations, which are settled once. Between two members
 * lies a *cell*, whose sections follow from those two alone (reading.h). So the section at a
 * station doesn't depend on what else is asked for. Threads may share a finished family. */
#ifndef LSH_FAMILY_H
#define LSH_FAMILY_H

#include "channel/along.h"
#include "channel/sections.h"

typedef struct lsh_family lsh_family;

struct lsh_family {
    const lsh_reach *reach;
    const lsh_channel *channel;      /* NULL in a network */
    lsh_along along;                 /* the caller's line; without vertices for the reach's own */
    struct lsh_cut_lines *cut_lines; /* or NULL */

    /* They go with the reach, as do their tangents: so by falling stations, if it is `backward`. */
    lsh_section_list members;
    double start; /* the station of the first on the banks. On a closed track it may be any. */

    lsh_stretch stretch; /* the stations of its two ends, in the members' order */

    /* The sections between which all lie, or NULL for the reach's own ends. If it `wraps`, it goes
     * from the first to the end of a closed reach, and on from the start to the second. */
    const lsh_section *bounds[2];
    bool wraps;

    /* Makes sections in the members' order fit, and not cross. It may drop some. */
    leash_status (*settle)(const lsh_cutter *cutter, const lsh_family *family,
                           lsh_section_list *list);
};

/* The family on a channel's own line, or with `line` on the caller's. It must be released even
 * after a failure. */
leash_status lsh_family_init(const lsh_context *context, const lsh_channel *channel,
                             const lsh_points *line, double bend, lsh_family *family);
void lsh_family_release(const lsh_context *context, lsh_family *family);

/* Cuts and settles the members of a family that has all else, their stations included. */
leash_status lsh_settle_family(const lsh_context *context, lsh_family *family);

/* Makes a family on first use, and keeps it in `place`. Of two threads that race, one throws its
 * own away. lsh_drop_family frees what is kept. */
typedef leash_status (*lsh_family_maker)(const lsh_context *context, const void *data,
                                         lsh_family *family);
leash_status lsh_need_family(const lsh_context *context, const lsh_atomic_pointer *place,
                             lsh_family_maker make, const void *data, const lsh_family **family);
void lsh_drop_family(const lsh_context *context, lsh_family *family);

/* Cuts and traces a list's sections. Its stations rise, and have the line's own tangents. */
leash_status lsh_read_sections(const lsh_context *context, const lsh_family *family,
                               lsh_section_list *list);

/* The same for a checked spread along a channel's family, into a cleared list. */
leash_status lsh_spread_sections(const lsh_context *context, const lsh_family *family,
                                 lsh_spread spread, lsh_section_list *list);

#endif
