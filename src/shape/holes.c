/* From the caller's rings to a polygon with islands: each is read and perhaps repaired by itself,
 * all are checked together, and the outer shore becomes a simple polygon that holds the rest. */
#include "shape/holes.h"

#include <stdio.h>

#include "islands/circuit.h"
#include "shape/repair.h"

/* The caller's rings, while the polygon is made of them. */
typedef struct reader {
    const lsh_context *context;
    lsh_holes *holes;
    lsh_draft *lines;
    size_t count;
    lsh_ring *rings;       /* of those, each with the water's side as its orientation */
    uint32_t *first_edges; /* counted through those */
} reader;

static size_t owner_of(const reader *given, uint32_t edge) {
    size_t low = 0;
    for (size_t high = given->count; low + 1 < high;) {
        const size_t middle = low + (high - low) / 2;
        *(given->first_edges[middle] <= edge ? &low : &high) = middle;
    }
    return low;
}

/* ---- Errors ------------------------------------------------------------------------------- */

typedef struct phrase {
    char text[64];
} phrase;

static phrase name_of(const reader *given, size_t ring) {
    phrase name;
    if (given->holes->curves || given->count == 1) {
        (void)snprintf(name.text, sizeof name.text, "the %s",
                       lsh_part_name(given->lines[ring].part));
    } else if (ring == 0) {
        (void)snprintf(name.text, sizeof name.text, "the outer ring");
    } else {
        (void)snprintf(name.text, sizeof name.text, "hole %zu", ring);
    }
    return name;
}

/* A curve counts from its own first point, and a polygon's ring from the polygon's. */
static leash_place place_on(const reader *given, size_t ring, size_t index) {
    const size_t first = given->holes->curves ? 0 : (size_t)given->holes->laps[ring].first;
    return (leash_place){given->lines[ring].part, first + index};
}

/* Says which ring a failure is about that was described as if there were only that one. */
static leash_status blame(const reader *given, size_t ring, leash_status status) {
    leash_error *error = given->context->error;
    if (status == LEASH_OK || status == LEASH_NO_MEMORY || status == LEASH_CANCELLED || !error ||
        given->count == 1) {
        return status;
    }
    const leash_error own = *error;
    lsh_describe(given->context, status, "%s: %s", name_of(given, ring).text, own.message);
    lsh_locate(given->context, place_on(given, ring, own.places[0].index), own.point);
    if (own.places[1].part != LEASH_PART_NONE) {
        error->places[1] = place_on(given, ring, own.places[1].index);
    }
    return status;
}

static void describe_flaw(const reader *given, lsh_flaw flaw) {
    static const char *const verbs[] = {"crosses", "runs along", "", "touches"};
    leash_place places[2];
    char edges[2][96];
    for (int i = 0; i < 2; i++) {
        const size_t ring = owner_of(given, flaw.edges[i]);
        const size_t index =
            lsh_map_edge(&given->lines[ring].map, flaw.edges[i] - given->first_edges[ring]);
        places[i] = place_on(given, ring, index);
        (void)snprintf(edges[i], sizeof edges[i], "edge %zu of %s", index,
                       name_of(given, ring).text);
    }
    if (flaw.kind == LSH_WRONG_SIDE) {
        lsh_describe(given->context, LEASH_NOT_SIMPLE,
                     "the polygon is not simple: %s does not part water from land at (%.15g, "
                     "%.15g); a ring crosses there in a vertex, or %s",
                     edges[0], flaw.point.x, flaw.point.y,
                     given->holes->curves
                         ? "neither closed curve lies inside the other"
                         : "a hole lies outside the outer ring or inside another hole");
        places[1] = (leash_place){LEASH_PART_NONE, 0};
    } else {
        lsh_describe(given->context, LEASH_NOT_SIMPLE,
                     "the polygon is not simple: %s %s %s at (%.15g, %.15g)%s", edges[0],
                     verbs[flaw.kind], edges[1], flaw.point.x, flaw.point.y,
                     flaw.kind == LSH_WATER_PARTS ? ", which cuts the water in two" : "");
    }
    lsh_locate_both(given->context, places[0], places[1], flaw.point);
}

/* ---- Checking and repairing --------------------------------------------------------------- */

static leash_status read_ring(const reader *given, size_t index) {
    lsh_ring *ring = &given->rings[index];
    lsh_release(given->context, ring->points);
    LSH_TRY(lsh_join_lines(given->context, &given->lines[index], ring));
    ring->orientation = index == 0 ? lsh_turn_of(ring) : -lsh_turn_of(ring);
    given->first_edges[index + 1] = given->first_edges[index] + ring->count;
    return LEASH_OK;
}

/* By itself, the outer ring may touch itself round land inside it, and a hole between two lobes. */
static leash_status repair_ring(const reader *given, size_t index) {
    lsh_ring ring = given->rings[index];
    ring.orientation = lsh_turn_of(&ring);
    lsh_shores alone;
    lsh_flaw flaw = {0};
    const leash_status status = lsh_shores_init(given->context, &ring, 1, &alone, &flaw);
    const bool sound = status == LEASH_OK ? index == 0 || alone.count == 1
                                          : index > 0 && flaw.kind == LSH_WATER_PARTS;
    lsh_shores_release(given->context, &alone);
    LSH_TRY(status == LEASH_NOT_SIMPLE ? LEASH_OK : status);
    LSH_TRY(sound ? LEASH_OK : lsh_repair(given->context, &given->lines[index]));
    return read_ring(given, index);
}

/* Takes a step with each ring, and then checks them together. */
static leash_status check_after(const reader *given,
                                leash_status (*step)(const reader *given, size_t index),
                                lsh_flaw *flaw) {
    for (size_t i = 0; i < given->count; i++) {
        LSH_TRY(blame(given, i, step(given, i)));
    }
    lsh_shores_release(given->context, &given->holes->shores);
    return lsh_shores_init(given->context, given->rings, given->count, &given->holes->shores, flaw);
}

static leash_status find_shores(const reader *given) {
    lsh_flaw flaw = {0};
    leash_status status = check_after(given, read_ring, &flaw);
    if (status == LEASH_NOT_SIMPLE && given->context->options.tidy & LEASH_REPAIR) {
        status = check_after(given, repair_ring, &flaw);
    }
    LSH_TRY(status == LEASH_NOT_SIMPLE ? LEASH_OK : status);
    for (size_t i = 0; i < given->count; i++) {
        lsh_report_loops(given->context, &given->lines[i], (double)place_on(given, i, 0).index);
    }
    if (status == LEASH_NOT_SIMPLE) {
        describe_flaw(given, flaw);
    }
    return status;
}

/* ---- The polygon -------------------------------------------------------------------------- */

/* A shore has the edges of its ring, and so its map, unless that ring touches itself. */
static leash_status map_shore(const reader *given, uint32_t index) {
    const lsh_shores *shores = &given->holes->shores;
    const uint32_t count = shores->rings[index].count;
    const lsh_source *sources = &shores->sources[lsh_first_edge(shores, index)];
    const size_t lap = owner_of(given, sources->edge);
    lsh_map *whole = &given->lines[lap].map;
    lsh_map *map = &given->holes->maps[index].map;
    given->holes->maps[index] = (lsh_shore_map){*whole, lap};
    LSH_ASSERT(whole->ring && !whole->reversed && count <= whole->count);
    if (count == whole->count) {
        *whole = (lsh_map){0};
        return LEASH_OK;
    }
    map->count = count;
    map->cut = true;
    map->origins = lsh_allocate_zeroed(given->context, count, sizeof *map->origins);
    for (uint32_t i = 0; map->origins && i < count; i++) {
        const uint32_t edge = sources[i].edge - given->first_edges[lap];
        LSH_ASSERT(edge < whole->count);
        map->origins[i].leave = lsh_map_stay(whole, lsh_site_at(edge, sources[i].from)).to;
        map->origins[lsh_map_next(map, i)].arrive =
            lsh_map_stay(whole, lsh_site_at(edge, sources[i].to)).from;
    }
    return map->origins ? LEASH_OK : LEASH_NO_MEMORY;
}

static leash_status read_rings(const reader *given, leash_polygon **polygon) {
    const lsh_context *context = given->context;
    lsh_holes *holes = given->holes;
    holes->curves = given->lines->part != LEASH_PART_RING;
    for (double first = 0; holes->lap_count < given->count; holes->lap_count++) {
        const double limit = first + (double)given->lines[holes->lap_count].map.given;
        holes->laps[holes->lap_count] = (lsh_lap){first, limit, false};
        first = limit;
    }
    LSH_TRY(find_shores(given));
    holes->maps = lsh_allocate_zeroed(context, holes->shores.count, sizeof *holes->maps);
    if (!holes->maps) {
        return LEASH_NO_MEMORY;
    }
    for (uint32_t i = 0; i < holes->shores.count; i++) {
        LSH_TRY(map_shore(given, i));
    }
    holes->infield = lsh_find_infield(&holes->shores);
    if (holes->infield) {
        LSH_TRY(lsh_is_circuit(context, &holes->shores, holes->infield, &holes->is_track));
    }
    lsh_draft outer = {holes->shores.points, holes->maps->map, .part = LEASH_PART_RING};
    const leash_status status = lsh_polygon_create(context, &outer, NULL, polygon);
    holes->maps->map = outer.map;
    return status;
}

leash_status lsh_polygon_from_rings(const lsh_context *context, lsh_draft *lines, size_t count,
                                    leash_polygon **polygon) {
    lsh_holes *holes = lsh_allocate_zeroed(context, 1, sizeof *holes);
    if (!holes) {
        return LEASH_NO_MEMORY;
    }
    holes->laps = lsh_allocate(context, count, sizeof *holes->laps);
    const reader given = {context,
                          holes,
                          lines,
                          count,
                          lsh_allocate_zeroed(context, count, sizeof(lsh_ring)),
                          lsh_allocate_zeroed(context, count + 1, sizeof(uint32_t))};
    const leash_status status = holes->laps && given.rings && given.first_edges
                                    ? read_rings(&given, polygon)
                                    : LEASH_NO_MEMORY;
    for (size_t i = 0; given.rings && i < count; i++) {
        lsh_release(context, given.rings[i].points);
    }
    lsh_release(context, given.rings);
    lsh_release(context, given.first_edges);
    if (status == LEASH_OK && holes->shores.count > 1) {
        (*polygon)->holes = holes;
    } else {
        lsh_holes_destroy(context, holes);
    }
    return status;
}

void lsh_holes_destroy(const lsh_context *context, lsh_holes *holes) {
    if (holes) {
        for (size_t i = 0; holes->maps && i < holes->shores.count; i++) {
            lsh_map_release(context, &holes->maps[i].map);
        }
        lsh_release(context, holes->maps);
        lsh_release(context, holes->laps);
        lsh_shores_release(context, &holes->shores);
        lsh_release(context, holes);
    }
}

const lsh_ring *lsh_polygon_rings(const leash_polygon *polygon, size_t *count) {
    *count = polygon->holes ? polygon->holes->shores.count : 1;
    return polygon->holes ? polygon->holes->shores.rings : &polygon->ring;
}

double lsh_polygon_position(const leash_polygon *polygon, uint32_t edge, double fraction) {
    const lsh_holes *holes = polygon->holes;
    const uint32_t ring = holes ? lsh_ring_of_edge(&holes->shores, edge) : 0;
    const lsh_map *map = ring > 0 ? &holes->maps[ring].map : &polygon->map;
    const uint32_t own = ring > 0 ? edge - lsh_first_edge(&holes->shores, ring) : edge;
    const double first = ring > 0 ? holes->laps[holes->maps[ring].lap].first : 0;
    const leash_span stay = lsh_map_stay(map, lsh_site_at(own, fraction));
    const double position = first + (fraction < 1 ? stay.to : stay.from);
    return position < first + (double)map->given ? position : first; /* the sum can round up */
}

leash_status lsh_refuse_islands(const lsh_context *context, const leash_polygon *polygon,
                                const char *advice) {
    const lsh_shores *shores = &polygon->holes->shores;
    const uint32_t largest = polygon->holes->infield;
    const leash_point point = shores->rings[largest].points[0];
    const double position = lsh_polygon_position(polygon, lsh_first_edge(shores, largest), 0);
    lsh_describe(context, LEASH_HAS_ISLANDS, "the polygon has %u island%s at (%.15g, %.15g): %s",
                 shores->count - 1, shores->count > 2 ? "s, the largest" : ",", point.x, point.y,
                 advice);
    lsh_locate(context, (leash_place){LEASH_PART_RING, (size_t)position}, point);
    return LEASH_HAS_ISLANDS;
}
