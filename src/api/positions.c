/* A position that the library gave out always leads back to its place, whatever the rounding. */
#include "api/positions.h"

#include <float.h>

leash_status lsh_read_ring_position(const lsh_context *context, const leash_polygon *polygon,
                                    const char *name, double number, lsh_spot *spot) {
    const lsh_map *map = &polygon->map;
    const size_t last = map->given - 1;
    if (!lsh_map_has(map, number) || (map->closed && number > (double)last)) {
        lsh_describe(context, LEASH_BAD_POSITION,
                     "%s is position %.15g, which is out of range: the %s has vertices 0 to %zu",
                     name, number, polygon->holes ? "outer ring" : "ring", last);
        lsh_locate(context, (leash_place){LEASH_PART_RING, last}, (leash_point){NAN, NAN});
        return LEASH_BAD_POSITION;
    }
    *spot = lsh_map_spot(map, number + 0.0); /* never -0 */
    *spot = map->cut ? lsh_spot_at(map, spot->site) : *spot;
    return LEASH_OK;
}

/* A repeat of an end's vertex counts as that end, even from outside the course. So does all that a
 * curve has past it, which was cut away. */
static bool find_on_course(const lsh_course *course, double position, lsh_spot *spot) {
    const lsh_map *map = course->map;
    const lsh_spot *ends = course->ends;
    if (!lsh_map_has(map, position)) {
        return false;
    }
    *spot = lsh_map_spot(map, position);
    while (map->ring && lsh_spot_before(map, *spot, ends[0])) {
        const lsh_site later = {spot->site.edge + (uint32_t)map->count, spot->site.fraction};
        if (lsh_same_site(spot->site, ends[0].site) && !lsh_same_site(later, ends[1].site)) {
            break;
        }
        spot->site = later;
    }
    const bool found = !map->ring || !lsh_site_before(ends[1].site, spot->site);
    *spot = lsh_spot_before(map, *spot, ends[0]) ? ends[0] : *spot;
    *spot = lsh_spot_before(map, ends[1], *spot) ? ends[1] : *spot;
    return found;
}

/* The way out through a map that is cut and back in rounds a few times, and that must not carry an
 * end off the course. But there the next double can be a place far along it, so an end that is only
 * near has the last word. */
leash_status lsh_read_curve_position(const lsh_context *context, const lsh_course courses[2],
                                     int color, double number, lsh_spot *spot) {
    const lsh_course *course = &courses[color];
    const double off[2] = {fabs(number - (course->ends[0].position - course->origin)),
                           fabs(number - (course->ends[1].position - course->origin))};
    const int nearer = off[1] < off[0];
    if (off[nearer] != 0 && find_on_course(course, number + course->origin, spot)) {
        return LEASH_OK;
    }
    *spot = course->ends[nearer];
    if (off[nearer] <= (course->map->cut ? 4 * DBL_EPSILON * (double)course->map->given : 0)) {
        return LEASH_OK;
    }
    const leash_part part = color == LSH_RED ? LEASH_PART_RED : LEASH_PART_BLUE;
    const leash_span span = lsh_course_span(course);
    lsh_describe(context, LEASH_BAD_POSITION,
                 "position %.15g is not on the %s, which runs from %.15g to %.15g", number,
                 lsh_part_name(part), span.from, span.to);
    lsh_locate(context, (leash_place){part, 0}, (leash_point){NAN, NAN});
    return LEASH_BAD_POSITION;
}

static bool rises(const lsh_course *course) {
    LSH_ASSERT(!course->map->cut);
    return course->forward != course->map->reversed;
}

double lsh_positions_apart(const lsh_course *course, double from, double to) {
    return rises(course) ? lsh_forward_gap(from, to, course->map->given)
                         : lsh_forward_gap(to, from, course->map->given);
}

double lsh_position_after(const lsh_course *course, double from, double gone) {
    const double lap = (double)course->map->given;
    return fmod(rises(course) ? from + gone : lsh_forward_gap(gone, from, course->map->given), lap);
}

double lsh_next_position(const lsh_course *course, double from, double to) {
    const double last = rises(course) ? floor(from) : ceil(from);
    const double next = lsh_position_after(course, last, 1);
    return lsh_positions_apart(course, from, next) < lsh_positions_apart(course, from, to) ? next
                                                                                           : to;
}

leash_span lsh_span_between(const lsh_map *map, leash_span places) {
    return (leash_span){lsh_map_stay(map, lsh_site_of(places.from)).to,
                        lsh_map_stay(map, lsh_site_of(places.to)).from};
}

static leash_span span_of(const lsh_lenses *chain, size_t lens, int color) {
    const lsh_joint *joints = &chain->joints.items[lens];
    return lsh_span_between(
        &chain->shape->lines[color].map,
        (leash_span){lsh_place_of(joints[0].sites[color]), lsh_place_of(joints[1].sites[color])});
}

leash_status lsh_visit_lenses(const lsh_context *context, const lsh_lenses *chain,
                              bool (*visit)(void *user, const leash_lens *lens), void *user) {
    lsh_points outline = {0};
    leash_status status = LEASH_OK;
    for (size_t i = 0; status == LEASH_OK && !chain->shape->polygon && i < lsh_lens_count(chain);
         i++) {
        double area = 0;
        status = lsh_lens_outline(context, chain, i, &outline, &area);
        const leash_lens lens = {span_of(chain, i, LSH_RED), span_of(chain, i, LSH_BLUE), area,
                                 outline.items, outline.count};
        if (area != 0 && !visit(user, &lens)) {
            break;
        }
    }
    lsh_release(context, outline.items);
    return status;
}
