/* One of the caller's rings or curves on its way to a shape. It may be reversed and cut, and its
 * map always leads back to his positions. His points are copied only when they have to change. */
#ifndef LSH_DRAFT_H
#define LSH_DRAFT_H

#include "shape/map.h"

typedef struct lsh_draft {
    leash_point *points; /* `map.count` of them */
    lsh_map map;
    leash_part part;
    bool owned;  /* it is edited: the points are a copy, with room for one more */
    bool turned; /* it is blue, and runs against red */
    double lead; /* the length that was cut from before its first point */
} lsh_draft;

/* Borrows the points, of which there are at most LEASH_MAX_VERTICES. */
lsh_draft lsh_draft_of(const leash_point *points, size_t count, leash_part part, bool ring);
void lsh_draft_release(const lsh_context *context, lsh_draft *line);

/* Frees the points, and leaves the map. */
void lsh_draft_drop_points(const lsh_context *context, lsh_draft *line);

/* "ring", "red curve" or "blue curve". */
const char *lsh_part_name(leash_part part);

static inline bool lsh_in_range(double coordinate) {
    const double size = fabs(coordinate);
    return size <= LEASH_MAX_COORDINATE && (size >= LEASH_MIN_COORDINATE || size == 0);
}

/* Describes a point with a coordinate that is not in range, and returns the status. */
leash_status lsh_refuse_point(const lsh_context *context, const lsh_draft *line, size_t vertex);

/* Makes a draft ready to be cut, unless it is: checks its coordinates, and gives it points of its
 * own, without repeats, and origins. Any that it had before are taken to be borrowed. */
leash_status lsh_draft_edit(const lsh_context *context, lsh_draft *line);

leash_status lsh_draft_reverse(const lsh_context *context, lsh_draft *line);

/* Keeps only an edited curve's part between two places. `ends` are the points there. */
void lsh_draft_keep(lsh_draft *line, leash_span places, const leash_point ends[2]);

/* Makes vertex `first` the first of a ring that is being edited. Its edges are then out of the
 * order that its map relies on, until lsh_draft_end_edit. */
void lsh_draft_rotate(lsh_draft *ring, size_t first);
void lsh_draft_end_edit(lsh_draft *line);

/* Tells the caller that all before a site of a curve is cut away, or all `after` it. */
void lsh_report_end(const lsh_context *context, const lsh_draft *line, bool after, lsh_site site,
                    leash_point point, double length);

/* Tells him of each loop that was cut out. He counts the line's positions from `first`. */
void lsh_report_loops(const lsh_context *context, const lsh_draft *line, double first);

double lsh_draft_length(const lsh_draft *line);

/* The signed area that its edges sweep as seen from `centre`. */
double lsh_draft_area(const lsh_draft *line, leash_point centre);

#endif
