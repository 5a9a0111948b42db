/* Positions are linear between the points of the cut ring, but wrap round on each given ring. */
#include "api/names.h"

#include "base/sort.h"

typedef struct namer {
    const lsh_outline *outline;
    lsh_names *names;
    uint32_t sides; /* of slits, so far */
} namer;

/* Whether the shore goes on unbroken from one edge to the other, in either direction. */
static bool is_unbroken(const lsh_shores *shores, uint32_t one, uint32_t other) {
    if (one == LSH_NONE || other == LSH_NONE) {
        return false;
    }
    const uint32_t ring = lsh_ring_of_edge(shores, one);
    const uint32_t apart = one < other ? other - one : one - other;
    return lsh_edge_is_on(shores, other, ring) &&
           (apart <= 1 || apart == shores->rings[ring].count - 1);
}

/* One end of an edge of the outline. */
static lsh_name name_end(const namer *work, uint32_t index, bool last) {
    const lsh_holes *holes = work->names->holes;
    const lsh_ring *outline = &work->outline->ring;
    const uint32_t edge = work->outline->edges[index];
    if (edge == LSH_NONE) {
        const double given = lsh_ring_limit(&holes->given[holes->given_count - 1]);
        return (lsh_name){given + 2.0 * work->sides + last, LSH_NONE, false, false};
    }
    const uint32_t shore = lsh_ring_of_edge(&holes->shores, edge);
    const lsh_given_ring *ring = lsh_given_ring_of(holes, edge);
    const bool falls = holes->shores.rings[shore].orientation != outline->orientation;
    const double fraction =
        lsh_fraction_on(&holes->shores.points[edge + shore], outline->points[index + last]);
    double position = lsh_shore_position(holes, edge, fraction);
    const uint32_t beside =
        last ? lsh_ring_next(outline, index) : lsh_ring_previous(outline, index);
    if (last != falls && !is_unbroken(&holes->shores, edge, work->outline->edges[beside])) {
        position = nextafter(position > ring->first ? position : lsh_ring_limit(ring), 0);
    }
    return (lsh_name){position, (uint32_t)(ring - holes->given), falls, false};
}

static void list_points(namer *work, leash_point *points) {
    const lsh_outline *outline = work->outline;
    lsh_names *names = work->names;
    const uint32_t last = outline->ring.count - 1;
    for (uint32_t i = 0; i < last; i++) {
        work->sides += outline->edges[i] == LSH_NONE;
    }
    lsh_name arrival = name_end(work, last, true);
    work->sides = 0;
    for (uint32_t i = 0; i <= last; i++) {
        const lsh_name departure = name_end(work, i, false);
        if (arrival.position != departure.position) {
            arrival.repeats = true;
            points[names->count] = outline->ring.points[i];
            names->items[names->count++] = arrival;
        }
        points[names->count] = outline->ring.points[i];
        names->items[names->count++] = departure;
        arrival = name_end(work, i, true);
        work->sides += outline->edges[i] == LSH_NONE;
    }
}

static bool name_precedes(const void *data, uint32_t first, uint32_t second) {
    const lsh_name *names = data;
    return names[first].position < names[second].position;
}

leash_status lsh_name_outline(const lsh_context *context, const lsh_holes *holes,
                              const lsh_outline *outline, leash_point **points, lsh_names **names) {
    const size_t most = 2 * (size_t)outline->ring.count;
    *points = lsh_allocate(context, most, sizeof **points);
    lsh_names *fresh = *names = lsh_allocate(context, 1, sizeof *fresh);
    if (fresh) {
        *fresh = (lsh_names){holes, lsh_allocate(context, most, sizeof(lsh_name)), NULL, 0};
    }
    if (!*points || !fresh || !fresh->items) {
        return LEASH_NO_MEMORY;
    }
    list_points(&(namer){outline, fresh, 0}, *points);
    fresh->order = lsh_allocate(context, fresh->count, sizeof *fresh->order);
    if (!fresh->order) {
        return LEASH_NO_MEMORY;
    }
    for (uint32_t i = 0; i < fresh->count; i++) {
        fresh->order[i] = lsh_record((uint32_t)fresh->items[i].position, i);
    }
    return lsh_sort_records(context, fresh->order, fresh->count,
                            &(lsh_tiebreak){name_precedes, fresh->items});
}

void lsh_names_destroy(const lsh_context *context, lsh_names *names) {
    if (names) {
        lsh_release(context, names->items);
        lsh_release(context, names->order);
        lsh_release(context, names);
    }
}

/* The positions of an edge of the cut ring, from the lower to the higher. That one is a lap on if
 * the given ring wraps round between them. */
static leash_span range_of(const lsh_names *names, uint32_t index) {
    const lsh_name *start = &names->items[index];
    const double end = names->items[(index + 1) % names->count].position;
    leash_span range =
        start->falls ? (leash_span){end, start->position} : (leash_span){start->position, end};
    if (range.to < range.from - 0.5) {
        range.to += (double)names->holes->given[start->ring].run.count;
    }
    return range;
}

double lsh_name_of(const lsh_names *names, lsh_position position) {
    const uint32_t index = (uint32_t)(position.index % names->count);
    const lsh_name *name = &names->items[index];
    if (position.fraction == 0 || name->repeats) {
        return name->position;
    }
    const leash_span range = range_of(names, index);
    const double share = name->falls ? 1 - position.fraction : position.fraction;
    const double number = lsh_lesser(range.from + share * (range.to - range.from), range.to);
    const lsh_given_ring *ring = name->ring == LSH_NONE ? NULL : &names->holes->given[name->ring];
    return ring && number >= lsh_ring_limit(ring) ? number - (double)ring->run.count : number;
}

/* How many points have a position of at most `number`. */
static uint32_t count_up_to(const lsh_names *names, double number) {
    uint32_t low = 0;
    uint32_t high = names->count;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (names->items[lsh_record_index(names->order[middle])].position <= number) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static const lsh_name *name_in_order(const lsh_names *names, uint32_t rank) {
    return &names->items[lsh_record_index(names->order[rank])];
}

bool lsh_find_name(const lsh_names *names, double number, lsh_position *position) {
    const lsh_given_ring *given = names->holes->given;
    const lsh_name *highest = name_in_order(names, names->count - 1);
    if (!(number >= 0 &&
          (number <= highest->position ||
           (highest->ring != LSH_NONE && number < lsh_ring_limit(&given[highest->ring]))))) {
        return false;
    }
    uint32_t rank = count_up_to(names, number);
    const uint32_t above = rank < names->count ? name_in_order(names, rank)->ring : LSH_NONE;
    if (above != LSH_NONE && given[above].first <= number &&
        (rank == 0 || name_in_order(names, rank - 1)->ring != above)) {
        /* It is before its ring's first point, so after the last. */
        rank = count_up_to(names, nextafter(lsh_ring_limit(&given[above]), 0));
        number += (double)given[above].run.count;
    }
    const lsh_name *below = name_in_order(names, rank - 1);
    const uint32_t index = (uint32_t)(below - names->items);
    const uint32_t edge = below->falls ? (index + names->count - 1) % names->count : index;
    *position = (lsh_position){index, 0};
    if (number > below->position && !names->items[edge].repeats) {
        const leash_span range = range_of(names, edge);
        const double share = lsh_clamp_fraction((number - range.from) / (range.to - range.from));
        const double fraction = below->falls ? 1 - share : share;
        *position = fraction < 1 ? (lsh_position){edge, fraction}
                                 : (lsh_position){(edge + 1) % names->count, 0};
    }
    return true;
}
