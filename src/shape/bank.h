/* An open curve seen from one of its ends and measured by length from there, and the questions
 * that trimming asks of two such curves. Both ends of a curve go through the same arithmetic, so
 * the answers don't depend on the way it was drawn. Nothing here needs the curves to be apart. */
#ifndef LSH_BANK_H
#define LSH_BANK_H

#include "geometry/polyline.h"
#include "shape/draft.h"

typedef struct lsh_bank_view {
    leash_point *points; /* a copy, in the order in which they are seen */
    double *stations;
    size_t count;
    bool backward; /* it is seen from the draft's last point */
    double start;  /* the length that is cut away so far */
} lsh_bank_view;

/* Makes room for views of two lines. They must be released even after a failure. */
leash_status lsh_views_init(const lsh_context *context, const lsh_draft lines[2],
                            lsh_bank_view banks[2]);
void lsh_views_release(const lsh_context *context, lsh_bank_view banks[2]);

/* Looks at its line afresh, from one end. */
void lsh_view_bank(lsh_bank_view *bank, const lsh_draft *line, bool backward);

static inline double lsh_view_length(const lsh_bank_view *bank) {
    return bank->stations[bank->count - 1];
}

static inline size_t lsh_view_vertex_at(const lsh_bank_view *bank, double station) {
    return lsh_vertex_at_station(bank->stations, bank->count, station);
}

static inline leash_point lsh_view_point(const lsh_bank_view *bank, double station) {
    return lsh_point_at_station(bank->points, bank->stations, bank->count, station);
}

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
