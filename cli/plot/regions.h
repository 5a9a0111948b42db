/* The partition's regions, as far as a window can show them. */
#ifndef PLOT_REGIONS_H
#define PLOT_REGIONS_H

#include "plot/field.h"
#include "plot/legend.h"

enum { REGION_TYPES = 2 };

typedef struct tile {
    box area;
    leash_region_type type;
} tile;

/* The regions that are large enough to see in one field. They don't overlap, which bounds their
 * number. */
typedef struct tiling {
    const field *heights;
    tile *tiles; /* from malloc */
    size_t count;
    size_t capacity;
} tiling;

typedef struct region_tally {
    size_t of_type[REGION_TYPES];
    bool some_hidden;
} region_tally;

/* Partitions the scene's pair, and fills in tilings of which only `heights` is set. */
bool regions_gather(const scene *shown, tiling *tilings, size_t count, region_tally *tally,
                    failure *why);

void draw_regions(canvas *page, const tiling *visible);
void key_add_regions(key *list, const region_tally *tally);

#endif
