/* A copy of the caller's ring or curve that may be reversed and cut, and the way back from it.
 * Whatever is done to it, the caller sees only *given* positions, by his own vertex numbers. */
#ifndef LSH_DRAFT_H
#define LSH_DRAFT_H

#include "base/memory.h"

/* A vertex's given positions. They differ where repeated points were merged or a loop was cut. */
typedef struct lsh_origin {
    double arrive;
    double leave;
    double cut_length; /* of all the loops that were cut out here */
    double cut_area;
} lsh_origin;

/* One of all zeros stands for points that were used as they were given. */
typedef struct lsh_draft {
    leash_point *points; /* NULL once a polygon has taken its copy */
    size_t count;
    lsh_origin *origins; /* one a point, or NULL while the points are the given ones */
    size_t given;        /* the number of those */
    bool closed;         /* the last of them repeats the first */
    bool ring;
    bool reversed; /* it runs against the given order */
} lsh_draft;

/* Other counts are left to be refused where the polygon is made. */
static inline bool lsh_can_draft(size_t count) {
    return count > 0 && count <= LEASH_MAX_VERTICES;
}

/* Copies the points. The draft must be released even after a failure. */
leash_status lsh_draft_init(const lsh_context *context, const leash_point *points, size_t count,
                            bool ring, lsh_draft *line);
void lsh_draft_release(const lsh_context *context, lsh_draft *line);

/* Frees the points, and leaves what the positions need. */
void lsh_draft_drop_points(const lsh_context *context, lsh_draft *line);

void lsh_draft_reverse(lsh_draft *line);

/* Keeps only a span of a curve that is not yet edited. `ends` are the points at its ends. */
leash_status lsh_draft_keep(const lsh_context *context, lsh_draft *line, leash_span span,
                            const leash_point ends[2]);

/* Gives the draft its origins and merges repeated points. */
leash_status lsh_draft_begin_edit(const lsh_context *context, lsh_draft *line);

/* Puts a ring back in the given order, which lsh_draft_position needs. */
void lsh_draft_end_edit(lsh_draft *line);

/* Makes vertex `first` the first of a ring that is being edited. */
void lsh_draft_rotate(lsh_draft *ring, size_t first);

/* Whether its positions differ from the given ones. */
static inline bool lsh_draft_renumbers(const lsh_draft *line) {
    return line->origins || line->reversed;
}

/* The given position `fraction` of the way from one given position to the next. */
double lsh_given_between(const lsh_draft *line, double from, double to, double fraction);

/* From a position on the draft to a given one. A cut goes by the position that leaves it. */
double lsh_given_position(const lsh_draft *line, double position);

/* The way there, for a given position that is in range. One on a part that was cut away gives the
 * place of the cut. */
double lsh_draft_position(const lsh_draft *line, double given);

/* The edge from a vertex to the next, which on a ring wraps round. */
size_t lsh_draft_edge_count(const lsh_draft *line);
size_t lsh_draft_next(const lsh_draft *line, size_t vertex);

double lsh_draft_length(const lsh_draft *line);

/* The signed area that its edges sweep as seen from `centre`. */
double lsh_draft_area(const lsh_draft *line, leash_point centre);

leash_point lsh_draft_point(const lsh_draft *line, double position);

/* How far it is forward from one position to another, where positions wrap round at `lap`. */
static inline double lsh_forward_gap(double from, double to, size_t lap) {
    return to >= from ? to - from : to - from + (double)lap;
}

#endif
