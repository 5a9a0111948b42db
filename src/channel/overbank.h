/* The water on one hand of a river, between the tips of its stubs and the shore, and the *legs*
 * that cross it from those to the bank.
 *
 * Each vertex of its outline has a *level*, which rises from one corner to another by both ways
 * round. Made linear on each triangle, the level has one contour for each value, and no two touch.
 * A leg is its contour pulled taut, but it keeps a part of the contour's distance from each vertex.
 * So no two legs touch either, as shortest paths would. */
#ifndef LSH_OVERBANK_H
#define LSH_OVERBANK_H

#include "channel/stubs.h"

typedef struct lsh_overbank_vertex {
    double level;  /* at a stub's tip, its number: downstream on the right, upstream on the left */
    uint32_t edge; /* the vertex of the reach's mesh whose edge it leaves by, or LSH_NONE */
} lsh_overbank_vertex;

typedef struct lsh_overbank {
    lsh_mesh mesh;
    lsh_overbank_vertex *vertices; /* for each of its own */
    uint32_t *doors;               /* the half-edge from each stub's tip to the one before */
} lsh_overbank;

/* Shortens the stubs where they are in each other's way. It must be released even after a failure.
 */
leash_status lsh_overbank_init(const lsh_context *context, const lsh_family *family, lsh_hand hand,
                               lsh_stub *stubs, lsh_overbank *overbank);
void lsh_overbank_release(const lsh_context *context, lsh_overbank *overbank);

/* Appends the leg that starts a fraction of the way from one stub's tip to the next, by their
 * levels, and says where it ends. `windows` is scratch space. */
typedef struct lsh_leg_start {
    size_t level;
    double fraction;
} lsh_leg_start;

leash_status lsh_draw_leg(const lsh_context *context, const lsh_overbank *overbank,
                          lsh_leg_start start, lsh_points *windows, lsh_points *path, lsh_hit *end);

#endif
