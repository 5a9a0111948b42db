/* Sections through given stations that are square to the line where they can be, and never cross.
 *
 * Sections are shortest paths, so they don't cross if their ends are in order along both banks.
 * Turning one about its station moves one end on and the other back. So given *anchors*, which are
 * any sections through the same stations that don't cross, each can be turned toward its anchor
 * until it is out of its neighbours' way. docs/sections.md has the argument. */
#ifndef LSH_UNTANGLE_H
#define LSH_UNTANGLE_H

#include "channel/reach.h"

typedef struct lsh_station {
    lsh_sample at;
    uint32_t triangle;
    int end;   /* 0 or 1 at that end of the centreline, and else -1 */
    bool last; /* in a family: the line leaves the water after it, or ends */
} lsh_station;

typedef struct lsh_cutter lsh_cutter;

struct lsh_cutter {
    const lsh_context *context;
    const lsh_reach *reach;
    leash_metric metric;
    double widest; /* no section may be wider; the anchors must not be */
    leash_status (*anchor)(const lsh_cutter *cutter, const lsh_station *station,
                           lsh_section *anchor);
    void *data;
};

/* The chord through a station in a direction. */
lsh_section lsh_chord_at(const lsh_cutter *cutter, const lsh_station *station, leash_point across);

/* The right half of one such chord, and the left half of another. */
lsh_section lsh_bent_at(const lsh_cutter *cutter, const lsh_station *station, leash_point right,
                        leash_point left);

/* Whether a section runs from bank to bank, and is no wider than it may be. */
bool lsh_fits(const lsh_cutter *cutter, const lsh_section *section);

/* The chord that is square to the line, or at an end its span. */
lsh_section lsh_square_section(const lsh_cutter *cutter, const lsh_station *station);

/* The anchors of a station on the reach's own line that cost least: the sweep of its strip. They
 * may be wider than any bound, and may miss a bank that ends nearby. */
leash_status lsh_sweep_anchor(const lsh_cutter *cutter, const lsh_station *station,
                              lsh_section *anchor);

/* Turns a section about its station so that it shares one end with another, if it can see that. */
bool lsh_share_end(const lsh_cutter *cutter, const lsh_station *station, const lsh_section *other,
                   lsh_hand hand, lsh_section *section);

/* Turns the sections as far as they must. Each then fits or is its anchor, and two whose ends are
 * out of order are both anchors. So none cross. */
leash_status lsh_untangle(const lsh_cutter *cutter, const lsh_station *stations,
                          lsh_section *sections, size_t count);

#endif
