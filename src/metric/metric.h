/* All that the Fréchet algorithms know of a polygon and its metric: two tracks, and the distance
 * between their points. They rely on two facts that hold in every norm (docs/algorithm.md): the
 * distance is convex on each pair of pieces, and it is Monge. */
#ifndef LSH_METRIC_H
#define LSH_METRIC_H

#include "geodesic/geodesic.h"
#include "metric/track.h"

/* A knot of one curve and a piece of the other. */
typedef struct lsh_facing {
    lsh_color color; /* the knot's */
    uint32_t knot;
    uint32_t piece;
} lsh_facing;

typedef struct lsh_metric lsh_metric;

struct lsh_metric {
    lsh_track tracks[2];

    /* The least distance from the knot to the piece, and the fraction of the piece that has it. */
    double (*gap)(const lsh_metric *metric, lsh_facing facing, double *fraction);

    /* At most the gap, and much cheaper. NULL if the gap is cheap itself. */
    double (*gap_floor)(const lsh_metric *metric, lsh_facing facing);

    /* The same for `count` pieces, from the facing's on. */
    void (*gap_floors)(const lsh_metric *metric, lsh_facing facing, uint32_t count, double *floors);

    double (*distance)(const lsh_metric *metric, const lsh_piece_site sites[2]);

    /* L1 and L∞ */
    lsh_knot *knots[2]; /* blue's lie in red's block */

    /* Euclidean */
    const lsh_ring *ring;
    const lsh_geodesic *geodesic;
    lsh_cursor *cursor; /* only in an opened copy */
    struct lsh_known_gaps *known;
};

/* Both constructors take a cleared metric with its tracks' curves set, red's before blue's in ring
 * order and within one lap of its start. It must be released even after a failure. */

/* `axes` and `chords` are for y and then x, or for the two diagonals. */
leash_status lsh_tree_metric_init(const lsh_context *context, const lsh_ring *ring,
                                  const lsh_axis axes[2], const lsh_chords *const chords[2],
                                  lsh_metric *metric);

leash_status lsh_euclidean_metric_init(const lsh_context *context, const lsh_ring *ring,
                                       const lsh_geodesic *geodesic, lsh_metric *metric);

void lsh_metric_release(const lsh_context *context, lsh_metric *metric);

/* A metric is shared between threads; each call measures through a copy of its own. */
leash_status lsh_metric_open(const lsh_context *context, const lsh_metric *shared,
                             lsh_metric *copy);
void lsh_metric_close(const lsh_context *context, lsh_metric *copy);

/* Has a copy keep its latest gaps, if they are dear. Don't open further copies from it. */
leash_status lsh_metric_remember(const lsh_context *context, lsh_metric *copy);

/* A gap or a distance has no status of its own. Ask this before handing on what was measured
 * through a copy: it is LEASH_INTERNAL if any of them met a broken invariant. */
leash_status lsh_metric_check(const lsh_context *context, const lsh_metric *copy);

#endif
