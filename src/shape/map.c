/* An edge covers a range of positions within one lap. No two ranges overlap, so the way back is a
 * search for the last edge whose range begins at or before a position. */
#include "shape/map.h"

#include "base/sort.h"
#include "geometry/vector.h"

void lsh_map_release(const lsh_context *context, lsh_map *map) {
    lsh_release(context, map->origins);
    lsh_release(context, map->laps);
    lsh_release(context, map->order);
    *map = (lsh_map){0};
}

static lsh_lap lap_of(const lsh_map *map, double position) {
    size_t low = 0;
    for (size_t high = map->lap_count; low + 1 < high;) {
        const size_t middle = low + (high - low) / 2;
        *(map->laps[middle].first <= position ? &low : &high) = middle;
    }
    return map->laps ? map->laps[low] : (lsh_lap){0, (double)map->given, map->reversed};
}

/* From the lower end to the higher, which is a lap on if the edge wraps round. Rounding can put the
 * ends of a tiny edge in the wrong order, but a lap is longer than that. */
static leash_span range_in(lsh_lap lap, double from, double to) {
    leash_span range = lap.falls ? (leash_span){to, from} : (leash_span){from, to};
    if (range.to < range.from - 0.5) {
        range.to += lap.limit - lap.first;
    }
    return range;
}

double lsh_map_between(const lsh_map *map, double from, double to, double fraction) {
    if (fraction == 0 || fraction == 1) {
        return fraction == 0 ? from : to;
    }
    const lsh_lap lap = lap_of(map, from);
    const leash_span range = range_in(lap, from, to);
    const double share = lap.falls ? 1 - fraction : fraction;
    const double position = lsh_lesser(range.from + share * (range.to - range.from), range.to);
    return position < lap.limit ? position : position - (lap.limit - lap.first);
}

static leash_span range_of(const lsh_map *map, size_t edge) {
    const double from = map->origins[edge].leave;
    return range_in(lap_of(map, from), from, map->origins[lsh_map_next(map, edge)].arrive);
}

static bool edge_precedes(const void *map, uint32_t first, uint32_t second) {
    return range_of(map, first).from < range_of(map, second).from;
}

leash_status lsh_map_order(const lsh_context *context, lsh_map *map) {
    map->order = lsh_allocate(context, map->count, sizeof *map->order);
    if (!map->order) {
        return LEASH_NO_MEMORY;
    }
    for (uint32_t i = 0; i < map->count; i++) {
        map->order[i] = lsh_record((uint32_t)range_of(map, i).from, i);
    }
    return lsh_sort_records(context, map->order, map->count, &(lsh_tiebreak){edge_precedes, map});
}

/* The edges by their ranges. On a ring, reversed or not, the one that closes it comes last. */
static size_t edge_in_order(const lsh_map *map, size_t rank) {
    if (map->order) {
        return lsh_record_index(map->order[rank]);
    }
    return map->reversed ? (2 * map->count - 2 - rank) % map->count : rank;
}

/* How many ranges begin at or before a position. */
static size_t ranges_up_to(const lsh_map *map, double position) {
    size_t low = 0;
    for (size_t high = lsh_map_edges(map); low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (range_of(map, edge_in_order(map, middle)).from <= position) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static lsh_site site_among_origins(const lsh_map *map, double position) {
    const lsh_lap lap = lap_of(map, position);
    size_t ranges = ranges_up_to(map, position);
    if (map->ring &&
        (ranges == 0 || range_of(map, edge_in_order(map, ranges - 1)).from < lap.first)) {
        /* It is before its lap's first range, so after the last. */
        ranges = ranges_up_to(map, nextafter(lap.limit, 0));
        position += lap.limit - lap.first;
    }
    if (lsh_map_edges(map) == 0) {
        return (lsh_site){0, 0};
    }
    const size_t edge = edge_in_order(map, ranges > 0 ? ranges - 1 : 0);
    const leash_span range = range_of(map, edge);
    const double share = lsh_clamp_fraction((position - range.from) / (range.to - range.from));
    return lsh_site_at((uint32_t)edge, lap.falls ? 1 - share : share);
}

bool lsh_map_has(const lsh_map *map, double position) {
    const lsh_lap last = lap_of(map, INFINITY);
    return position >= 0 && (map->ring ? position < last.limit : position <= last.limit - 1);
}

lsh_spot lsh_map_spot(const lsh_map *map, double position) {
    LSH_ASSERT(lsh_map_has(map, position));
    if (map->origins && !map->ring) { /* it may have been trimmed */
        const double ends[2] = {map->origins->arrive, map->origins[map->count - 1].leave};
        position = lsh_lesser(lsh_greater(position, ends[map->reversed]), ends[!map->reversed]);
    }
    lsh_site site = map->origins ? site_among_origins(map, position) : lsh_site_of(position);
    if (site.edge == map->count) {
        site = (lsh_site){0, 0};
    }
    const leash_span stay = lsh_map_stay(map, site);
    return (lsh_spot){site, map->cut && position != stay.from ? stay.to : position};
}

lsh_spot lsh_spot_at(const lsh_map *map, lsh_site site) {
    site.edge = (uint32_t)lsh_map_vertex(map, site.edge);
    const leash_span stay = lsh_map_stay(map, site);
    if (map->cut) {
        return (lsh_spot){site, stay.to};
    }
    return (lsh_spot){site, stay.from <= stay.to ? stay.from : 0};
}

bool lsh_spot_before(const lsh_map *map, lsh_spot a, lsh_spot b) {
    if (!lsh_same_site(a.site, b.site) || a.site.fraction > 0) {
        return lsh_site_before(a.site, b.site);
    }
    const double arrive = lsh_map_stay(map, a.site).from;
    const double sign = map->reversed ? -1 : 1;
    return lsh_forward_gap(sign * arrive, sign * a.position, map->given) <
           lsh_forward_gap(sign * arrive, sign * b.position, map->given);
}
