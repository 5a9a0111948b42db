/* Two curves that may cross: a chain of lenses, each of which is an ordinary pair when it is
 * needed. Positions pass from a lens's own numbers to places on the drafts, and to the caller's. */
#ifndef LSH_CROSSED_H
#define LSH_CROSSED_H

#include "api/pair.h"
#include "lens/chain.h"

struct lsh_crossed {
    lsh_draft drafts[2]; /* in the same direction, without repeats; the strands are their points */
    lsh_lenses chain;    /* without joints if closed curves don't meet */
    size_t meetings;
    /* Records (base/sort.h) of the lenses, by falling bounds on their distances. Only in a pair. */
    uint64_t *bounds;
    /* Built on first use, without a lock: of two threads that race, one throws its copy away. */
    lsh_atomic_pointer *pairs;   /* leash_pair, for each large lens; NULL to keep none */
    lsh_atomic_pointer passages; /* lsh_dd: the way through all lenses before each joint */
};

typedef LSH_ARRAY(leash_link) lsh_links;

/* ---- crossed.c ---- */

/* Checks and tidies the curves, settles blue's direction, and links the lenses, in order or not.
 * Start `crossed` at {0}, and release it even after a failure. */
leash_status lsh_crossed_init(const lsh_context *context, const lsh_run runs[2],
                              lsh_crossed *crossed);
void lsh_crossed_release(const lsh_context *context, lsh_crossed *crossed);

/* Gives closed curves that don't meet one lens: their track, cut open where it is narrowest. */
leash_status lsh_bridge_loops(const lsh_context *context, lsh_crossed *crossed);

/* The caller's positions at which a walker reaches a place and leaves it. */
leash_span lsh_crossed_stay(const lsh_crossed *crossed, int color, double place);

/* A link of one lens in the caller's numbers. */
leash_link lsh_crossed_link(const lsh_crossed *crossed, const lsh_side sides[2], leash_link link);

leash_status lsh_visit_lenses(const lsh_context *context, const lsh_crossed *crossed,
                              bool (*visit)(void *user, const leash_lens *lens), void *user);

/* ---- lens_pair.c ---- */

/* A lens that is ready to be measured, in its sides' own numbers. */
typedef struct lsh_open_lens {
    lsh_side sides[2];
    leash_pair *pair; /* NULL if it is flat */
    bool borrowed;
} lsh_open_lens;

/* After a failure there is nothing to close, but it does no harm. */
leash_status lsh_lens_open(const lsh_context *context, const lsh_crossed *crossed, size_t lens,
                           lsh_open_lens *open);
void lsh_lens_close(lsh_open_lens *open);

/* The link between two positions. Unless `path` is NULL, its path from red to blue is appended. */
leash_status lsh_lens_link(const lsh_context *context, const lsh_open_lens *open,
                           const double positions[2], leash_link *link, lsh_points *path);

/* Replaces `links` by the lens's matching. Clears `*locally_correct` unless that is known to be. */
leash_status lsh_lens_match(const lsh_context *context, const lsh_open_lens *open, lsh_links *links,
                            bool *locally_correct);

/* Refuses a first or last lens whose closing segment meets one of its sides, or with `may_cut`
 * shortens that side until it doesn't, and reports the cut. */
leash_status lsh_close_ends(const lsh_context *context, lsh_crossed *crossed, bool may_cut);

/* ---- crossed_pair.c: the public calls, with their arguments checked ---- */

leash_status lsh_crossed_pair(const lsh_context *context, const lsh_run runs[2], leash_pair **pair);
leash_span lsh_crossed_span(const lsh_crossed *crossed, leash_part part);
void lsh_crossed_points(const lsh_crossed *crossed, leash_part part, lsh_listing *list);
size_t lsh_crossed_fact(const lsh_crossed *crossed, leash_fact fact);

/* ---- crossed_queries.c: likewise ---- */

leash_status lsh_bound_lenses(const lsh_context *context, lsh_crossed *crossed);
leash_status lsh_crossed_distance(const lsh_context *context, const lsh_crossed *crossed,
                                  leash_link *longest);
leash_status lsh_crossed_within(const lsh_context *context, const lsh_crossed *crossed,
                                double delta, bool *within);

leash_status lsh_crossed_match(const lsh_context *context, const lsh_crossed *crossed,
                               lsh_links *links, bool *locally_correct);

/* ---- crossed_links.c: likewise ---- */

leash_status lsh_crossed_measure(const lsh_context *context, const lsh_crossed *crossed,
                                 const double positions[2], leash_link *link);
leash_status lsh_crossed_path(const lsh_context *context, const lsh_crossed *crossed,
                              const double positions[2], leash_line **path);

#endif
