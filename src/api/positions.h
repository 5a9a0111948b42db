/* Between the caller's positions and sites. All that he asks and is told passes through a shape's
 * maps here, on its way in and out. */
#ifndef LSH_POSITIONS_H
#define LSH_POSITIONS_H

#include "lens/lenses.h"

/* Checks a position on the ring. `name` says in the error what it was for. */
leash_status lsh_read_ring_position(const lsh_context *context, const leash_polygon *polygon,
                                    const char *name, double number, lsh_spot *spot);

/* Checks a position on the course of a color's walker. */
leash_status lsh_read_curve_position(const lsh_context *context, const lsh_course courses[2],
                                     int color, double number, lsh_spot *spot);

/* The positions at which a walker reaches a site of his course, and leaves it. */
static inline leash_span lsh_course_stay(const lsh_course *course, lsh_site site) {
    leash_span stay = lsh_map_stay(course->map, site);
    if (lsh_same_site(site, course->ends[0].site)) {
        stay.from = course->ends[0].position;
        stay.to = site.fraction > 0 ? stay.from : stay.to;
    }
    if (lsh_same_site(site, course->ends[1].site)) {
        stay.to = course->ends[1].position;
        stay.from = site.fraction > 0 ? stay.to : stay.from;
    }
    return course->forward ? (leash_span){stay.from - course->origin, stay.to - course->origin}
                           : (leash_span){stay.to - course->origin, stay.from - course->origin};
}

/* On a course whose map is not cut, the walker passes every position. These are how far he goes
 * from one to another, where he is when he has gone so far, and the first whole position that he
 * comes to, or else `to`. */
double lsh_positions_apart(const lsh_course *course, double from, double to);
double lsh_position_after(const lsh_course *course, double from, double gone);
double lsh_next_position(const lsh_course *course, double from, double to);

/* The positions at which a line leaves one place and reaches a later one. */
leash_span lsh_span_between(const lsh_map *map, leash_span places);

/* As leash_pair_lenses. */
leash_status lsh_visit_lenses(const lsh_context *context, const lsh_lenses *chain,
                              bool (*visit)(void *user, const leash_lens *lens), void *user);

#endif
