/* An open curve seen from one of its ends and measured by length from there, and the questions
 * that trimming asks of two such curves. Both ends of a curve go through the same arithmetic, so
 * the answers don't depend on the way it was drawn. Nothing here needs the curves to be apart. */
#ifndef LSH_BANK_H
#define LSH_BANK_H

#include "shape/draft.h"

typedef struct lsh_bank_view {
    const lsh_draft *line;
    bool backward; /* it is seen from the draft's last point */
    double *along; /* the length up to each vertex; the caller's, with room for them all */
    double start;  /* the length that is cut away so far */
} lsh_bank_view;

lsh_bank_view lsh_view_bank(const lsh_draft *line, bool backward, double *along);

static inline leash_point lsh_view_vertex(const lsh_bank_view *bank, size_t vertex) {
    return bank->line->points[bank->backward ? bank->line->map.count - 1 - vertex : vertex];
}

static inline double lsh_view_length(const lsh_bank_view *bank) {
    return bank->along[bank->line->map.count - 1];
}

/* The last vertex that is at most so far along. */
size_t lsh_view_vertex_at(const lsh_bank_view *bank, double along);
leash_point lsh_view_point(const lsh_bank_view *bank, double along);

/* A walker goes along `own` from its start, and a partner follows as closely as he can along
 * `other`, from its start and never turning back. This estimates the distance that they keep within
 * for a quarter of the way, in O(log n). */
double lsh_view_close_leash(const lsh_bank_view *own, const lsh_bank_view *other);

/* Whether `other` runs beside `own` up to `to`: following is much better than staying behind. */
bool lsh_view_runs_beside(const lsh_bank_view *own, double to, const lsh_bank_view *other);

/* How far along `own` it is opposite the start of `other`. That is its nearest point, leaving out
 * all that comes after a stretch that `other` runs beside: a meander that comes back. */
double lsh_view_foot(const lsh_bank_view *own, const lsh_bank_view *other);

#endif
