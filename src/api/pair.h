/* The public pair: a shape, its chain of lenses, and the way back to the caller's positions. */
#ifndef LSH_API_PAIR_H
#define LSH_API_PAIR_H

#include "api/arguments.h"
#include "api/positions.h"

struct leash_pair {
    lsh_context owner;
    lsh_atomic_size references; /* the caller's, and one for each channel */
    lsh_shape shape;            /* its courses are in the chain's sites */
    lsh_lenses chain;
};

/* Takes a reference, and gives one back. The second may be given NULL. */
leash_pair *lsh_retain(const leash_pair *pair);
void lsh_let_go(leash_pair *pair);

/* The context for a public call on a pair; refuses a NULL one. */
leash_status lsh_pair_context(const leash_pair *pair, leash_error *error, lsh_context *context);

/* Refuses a pair of curves that cross, for a call that needs one polygon and makes `what`. */
leash_status lsh_need_polygon(const lsh_context *context, const leash_pair *pair, const char *what);

/* As lsh_course_stay. But in a polygon, a loop that was cut out between a curve's ends takes no
 * step of its own, and goes by the position at which the line leaves it. */
static inline leash_span lsh_walker_stay(const leash_pair *pair, int color, lsh_site site) {
    const lsh_course *course = &pair->shape.courses[color];
    const lsh_map *map = course->map;
    if (map->cut && pair->shape.polygon && site.fraction == 0 &&
        lsh_site_before(course->ends[0].site, site) &&
        lsh_site_before(site, course->ends[1].site)) {
        const lsh_origin *origin = &map->origins[lsh_map_vertex(map, site.edge)];
        if (origin->cut_length > 0) {
            return (leash_span){origin->leave, origin->leave};
        }
    }
    return lsh_course_stay(course, site);
}

/* The position at which a walker reaches a site of the polygon's ring. */
static inline double lsh_ring_site_position(const leash_pair *pair, int color, lsh_site site) {
    return lsh_walker_stay(pair, color,
                           lsh_site_in_lens(&pair->shape, &pair->chain.only, color, site))
        .from;
}

#endif
