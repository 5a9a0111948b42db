/* A pair's curves and outline as the caller would draw them: with his own repeated points, and
 * without what was cut away. */
#include "api/crossed.h"
#include "api/holes.h"

void lsh_list_point(lsh_listing *list, leash_point point, double number) {
    if (list->points && list->count < list->capacity) {
        list->points[list->count] = point;
    }
    if (list->positions && list->count < list->capacity) {
        list->positions[list->count] = number;
    }
    list->count++;
}

static void add_position(lsh_listing *list, const lsh_numbering *numbering, lsh_position position) {
    lsh_list_point(list, lsh_point_at(numbering->boundary, position),
                   lsh_curve_position(numbering, position));
}

static void list_outline(lsh_listing *list, const leash_pair *pair) {
    const lsh_numbering *red = &pair->numberings[LSH_RED];
    for (int64_t index = 0; index < red->boundary->given; index++) {
        const bool on_blue = red->own_array && index > red->high.index;
        add_position(list, &pair->numberings[on_blue], (lsh_position){index, 0});
    }
}

/* One of the rings of the polygon with islands that a pair was made on. */
static void list_shore(lsh_listing *list, const lsh_holes *holes, uint32_t index) {
    const lsh_ring *ring = &holes->shores.rings[index];
    const uint32_t first = lsh_first_edge(&holes->shores, index);
    const lsh_given_ring *given = lsh_given_ring_of(holes, first);
    const double origin = given->run.part == LEASH_PART_RING ? 0 : given->first;
    for (uint32_t i = 0; i < ring->count; i++) {
        lsh_list_point(list, ring->points[i], lsh_shore_position(holes, first + i, 0) - origin);
    }
}

/* A vertex that stands for a cut is reached at one given position and left at another. */
static void add_vertex(lsh_listing *list, const lsh_numbering *numbering, lsh_position position) {
    const leash_point point = lsh_point_at(numbering->boundary, position);
    const leash_span stay = lsh_curve_stay(numbering, position);
    lsh_list_point(list, point, stay.from);
    if (stay.to != stay.from) {
        lsh_list_point(list, point, stay.to);
    }
}

static void list_curve(lsh_listing *list, const lsh_numbering *numbering) {
    const bool red = numbering->part == LEASH_PART_RED;
    const lsh_position low = numbering->low;
    const lsh_position high = numbering->high;
    add_vertex(list, numbering, red ? low : high);
    const int64_t first = low.index + 1;
    const int64_t last = high.fraction > 0 ? high.index : high.index - 1;
    for (int64_t i = 0; i <= last - first; i++) {
        add_vertex(list, numbering, (lsh_position){red ? first + i : last - i, 0});
    }
    if (lsh_position_before(low, high)) {
        add_vertex(list, numbering, red ? high : low);
    }
}

static const lsh_numbering *numbering_of(const leash_pair *pair, leash_part part) {
    if (!pair || (part != LEASH_PART_RED && part != LEASH_PART_BLUE)) {
        return NULL;
    }
    return &pair->numberings[part == LEASH_PART_BLUE];
}

size_t leash_pair_points(const leash_pair *pair, leash_part part, leash_point *points,
                         double *positions, size_t capacity) {
    lsh_listing list = {.capacity = capacity};
    list.points = points;
    list.positions = positions;
    const lsh_numbering *numbering = numbering_of(pair, part);
    if (pair && pair->crossed) {
        lsh_crossed_points(pair->crossed, part, &list);
    } else if (numbering) {
        list_curve(&list, numbering);
    } else if (pair && part == LEASH_PART_RING && pair->polygon->names) {
        list_shore(&list, pair->source->holes, 0);
    } else if (pair && part == LEASH_PART_RING) {
        list_outline(&list, pair);
    }
    return list.count;
}

size_t leash_pair_island(const leash_pair *pair, size_t index, leash_point *points,
                         double *positions, size_t capacity) {
    lsh_listing list = {.capacity = capacity};
    list.points = points;
    list.positions = positions;
    if (index < leash_pair_fact(pair, LEASH_ISLANDS)) {
        list_shore(&list, pair->source->holes, (uint32_t)index + 1);
    }
    return list.count;
}

leash_span leash_pair_span(const leash_pair *pair, leash_part part) {
    if (pair && pair->crossed) {
        return lsh_crossed_span(pair->crossed, part);
    }
    const lsh_numbering *numbering = numbering_of(pair, part);
    return numbering ? lsh_curve_span(numbering) : (leash_span){NAN, NAN};
}
