/* A pair's curves and outline as the caller would draw them: with his own repeated points, and
 * without what was cut away. */
#include "api/pair.h"

typedef struct listing {
    leash_point *points;
    double *positions;
    size_t capacity;
    size_t count;
} listing;

static void add_point(listing *list, leash_point point, double position) {
    if (list->points && list->count < list->capacity) {
        list->points[list->count] = point;
    }
    if (list->positions && list->count < list->capacity) {
        list->positions[list->count] = position;
    }
    list->count++;
}

static void list_ring(listing *list, const leash_polygon *polygon) {
    const lsh_map *map = &polygon->map;
    for (size_t i = 0; i < (map->cut ? map->count : map->given); i++) {
        const lsh_spot spot =
            map->cut ? lsh_spot_at(map, (lsh_site){(uint32_t)i, 0})
                     : lsh_map_spot(map, (double)(map->reversed ? map->given - 1 - i : i));
        add_point(list, polygon->ring.points[spot.site.edge], spot.position);
    }
}

/* One of the rings of a polygon with islands. */
static void list_shore(listing *list, const leash_polygon *polygon, uint32_t index) {
    const lsh_ring *ring = &polygon->holes->shores.rings[index];
    const uint32_t first = lsh_first_edge(&polygon->holes->shores, index);
    const double origin = lsh_shore_origin(polygon->holes, index);
    for (uint32_t i = 0; i < ring->count; i++) {
        add_point(list, ring->points[i], lsh_polygon_position(polygon, first + i, 0) - origin);
    }
}

/* A curve's vertex, counted in the order of its line from the end that comes first there. */
static leash_point vertex_of(const leash_pair *pair, int color, lsh_site site, size_t vertex) {
    const lsh_lenses *chain = &pair->chain;
    if (pair->shape.polygon) {
        const lsh_ring *ring = &pair->shape.polygon->ring;
        site = lsh_site_on_ring(&pair->shape, &pair->chain.only, color, site);
        return lsh_ring_point(ring, lsh_roll_site(ring, site));
    }
    if (vertex == 0 || lsh_same_site(site, pair->shape.courses[color].ends[1].site)) {
        return chain->joints.items[vertex == 0 ? 0 : lsh_lens_count(chain)].points[color];
    }
    return lsh_strand_vertex(&chain->strands[color], site.edge);
}

/* A vertex comes once for each of its repeats. One that stands for a cut comes twice, but in an
 * `outline` once; that has blue from its end to its start. */
static void list_curve(listing *list, const leash_pair *pair, int color, bool outline) {
    lsh_course course = pair->shape.courses[color];
    course.forward ^= outline && color == LSH_BLUE;
    const lsh_curve curve = lsh_course_curve(&course);
    const uint32_t last = lsh_same_site(curve.low, curve.high) ? 0 : lsh_curve_legs(&curve);
    for (uint32_t i = 0; i <= last; i++) {
        const uint32_t vertex = course.forward ? i : last - i;
        const lsh_site site = vertex == 0 || vertex == last
                                  ? course.ends[vertex > 0].site
                                  : (lsh_site){curve.low.edge + vertex, 0};
        const leash_point point = vertex_of(pair, color, site, vertex);
        leash_span stay = lsh_course_stay(&course, site);
        while (stay.from != stay.to && !(outline && course.map->cut)) {
            add_point(list, point, stay.from);
            stay.from = course.map->cut ? stay.to : lsh_next_position(&course, stay.from, stay.to);
        }
        add_point(list, point, stay.to);
    }
}

static bool is_curve(leash_part part) {
    return part == LEASH_PART_RED || part == LEASH_PART_BLUE;
}

size_t leash_pair_points(const leash_pair *pair, leash_part part, leash_point *points,
                         double *positions, size_t capacity) {
    listing list = {.capacity = capacity};
    list.points = points;
    list.positions = positions;
    if (!pair || (part != LEASH_PART_RING && !is_curve(part))) {
        return 0;
    }
    if (is_curve(part)) {
        list_curve(&list, pair, part == LEASH_PART_BLUE, false);
    } else if (lsh_has_lines(&pair->shape)) {
        list_curve(&list, pair, LSH_RED, true);
        list_curve(&list, pair, LSH_BLUE, true);
    } else if (pair->shape.source && !pair->shape.filled) {
        list_shore(&list, pair->shape.source, 0);
    } else {
        list_ring(&list, pair->shape.polygon);
    }
    return list.count;
}

size_t leash_pair_island(const leash_pair *pair, size_t index, leash_point *points,
                         double *positions, size_t capacity) {
    listing list = {.capacity = capacity};
    list.points = points;
    list.positions = positions;
    if (pair && pair->shape.source && index < pair->shape.source->holes->shores.count - 1) {
        list_shore(&list, pair->shape.source, (uint32_t)index + 1);
    }
    return list.count;
}

leash_span leash_pair_span(const leash_pair *pair, leash_part part) {
    return pair && is_curve(part) ? lsh_course_span(&pair->shape.courses[part == LEASH_PART_BLUE])
                                  : (leash_span){NAN, NAN};
}
