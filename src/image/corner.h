/* What happens at one corner of the pixel grid, as in marching squares. A *crack* is the side
 * between two pixels. Outlines run along cracks, down a region's left side and up its right.
 *
 * The four pixels count clockwise from the upper right, and crack k lies before pixel k: so the
 * cracks lead up, right, down and left. An outline comes in by crack k if pixel k is its own. */
#ifndef LSH_CORNER_H
#define LSH_CORNER_H

#include "image/outlines.h"

typedef struct lsh_grid_corner {
    const leash_image *image;
    size_t column;
    size_t row;
    double keys[4];   /* what makes pixels alike; 0 for all that are in no region */
    double values[4]; /* NaN where there is no data, or no pixel */
} lsh_grid_corner;

/* One outline's way past a corner. */
typedef struct lsh_pass {
    int exit; /* the crack that it leaves by */
    int count;
    lsh_node nodes[2];
    bool joins;   /* it goes on round the opposite pixel, which is thus in its region */
    bool touches; /* or it doesn't, though that is alike, and their outlines meet here */
} lsh_pass;

static inline bool lsh_comes_in(const lsh_grid_corner *corner, int crack) {
    return corner->keys[crack] != 0 && corner->keys[crack] != corner->keys[(crack + 3) % 4];
}

lsh_pass lsh_pass_corner(const lsh_grid_corner *corner, int entry);

#endif
