/* From the caller's rings to a polygon with islands: each is read and perhaps repaired by itself,
 * all are checked together, and the outer shore becomes a simple polygon that holds the rest. */
#include "api/holes.h"

#include <stdio.h>

#include "api/positions.h"
#include "islands/circuit.h"
#include "shape/repair.h"

/* ---- Positions ---------------------------------------------------------------------------- */

static const lsh_given_ring *owner_of(const lsh_holes *holes, uint32_t given_edge) {
    size_t low = 0;
    size_t high = holes->given_count - 1;
    while (low < high) {
        const size_t middle = high - (high - low) / 2;
        if (holes->given[middle].first_edge <= given_edge) {
            low = middle;
        } else {
            high = middle - 1;
        }
    }
    return &holes->given[low];
}

const lsh_given_ring *lsh_given_ring_of(const lsh_holes *holes, uint32_t edge) {
    return owner_of(holes, holes->shores.sources[edge].edge);
}

/* Counted from the ring's own first point. */
static double own_position(const lsh_given_ring *ring, uint32_t given_edge, double fraction) {
    const lsh_site site = lsh_site_at(given_edge - ring->first_edge, fraction);
    const double number = lsh_join_position(
        &ring->boundary, lsh_boundary_position(&ring->boundary, site, fraction < 1));
    return ring->draft.origins && fraction == 1 ? ring->draft.origins[(size_t)number].arrive
                                                : lsh_given_position(&ring->draft, number);
}

double lsh_shore_position(const lsh_holes *holes, uint32_t edge, double fraction) {
    const lsh_source source = holes->shores.sources[edge];
    const lsh_given_ring *ring = owner_of(holes, source.edge);
    const double along =
        fraction == 1 ? source.to : source.from + fraction * (source.to - source.from);
    const double position = ring->first + own_position(ring, source.edge, along);
    return position < lsh_ring_limit(ring) ? position : ring->first;
}

/* ---- Errors ------------------------------------------------------------------------------- */

typedef struct phrase {
    char text[64];
} phrase;

static phrase name_of(const lsh_holes *holes, const lsh_given_ring *ring) {
    phrase name;
    if (ring->run.part != LEASH_PART_RING || holes->given_count == 1) {
        (void)snprintf(name.text, sizeof name.text, "the %s", lsh_part_name(ring->run.part));
    } else if (ring == holes->given) {
        (void)snprintf(name.text, sizeof name.text, "the outer ring");
    } else {
        (void)snprintf(name.text, sizeof name.text, "hole %zu", (size_t)(ring - holes->given));
    }
    return name;
}

/* A curve counts from its own first point, and a polygon's ring from the polygon's. */
static leash_place place_on(const lsh_given_ring *ring, size_t index) {
    const bool curve = ring->run.part != LEASH_PART_RING;
    return (leash_place){ring->run.part, curve ? index : (size_t)ring->first + index};
}

/* Says which ring a failure is about that was described as if there were only that one. */
static leash_status blame(const lsh_context *context, const lsh_holes *holes,
                          const lsh_given_ring *ring, leash_status status) {
    leash_error *error = context->error;
    if (status == LEASH_OK || status == LEASH_NO_MEMORY || status == LEASH_CANCELLED || !error ||
        holes->given_count == 1) {
        return status;
    }
    const leash_error own = *error;
    lsh_describe(context, status, "%s: %s", name_of(holes, ring).text, own.message);
    lsh_locate(context, place_on(ring, own.places[0].index), own.point);
    if (own.places[1].part != LEASH_PART_NONE) {
        error->places[1] = place_on(ring, own.places[1].index);
    }
    return status;
}

static void describe_flaw(const lsh_context *context, const lsh_holes *holes, lsh_flaw flaw) {
    static const char *const verbs[] = {"crosses", "runs along", "", "touches"};
    leash_place places[2];
    char edges[2][96];
    for (int i = 0; i < 2; i++) {
        const lsh_given_ring *ring = owner_of(holes, flaw.edges[i]);
        const size_t index = (size_t)own_position(ring, flaw.edges[i], 0.5);
        places[i] = place_on(ring, index);
        (void)snprintf(edges[i], sizeof edges[i], "edge %zu of %s", index,
                       name_of(holes, ring).text);
    }
    if (flaw.kind == LSH_WRONG_SIDE) {
        lsh_describe(context, LEASH_NOT_SIMPLE,
                     "the polygon is not simple: %s does not part water from land at (%.15g, "
                     "%.15g); a ring crosses there in a vertex, or %s",
                     edges[0], flaw.point.x, flaw.point.y,
                     holes->given->run.part == LEASH_PART_RING
                         ? "a hole lies outside the outer ring or inside another hole"
                         : "neither closed curve lies inside the other");
    } else {
        lsh_describe(context, LEASH_NOT_SIMPLE,
                     "the polygon is not simple: %s %s %s at (%.15g, %.15g)%s", edges[0],
                     verbs[flaw.kind], edges[1], flaw.point.x, flaw.point.y,
                     flaw.kind == LSH_WATER_PARTS ? ", which cuts the water in two" : "");
    }
    lsh_locate(context, places[0], flaw.point);
    if (context->error && flaw.kind != LSH_WRONG_SIDE) {
        context->error->places[1] = places[1];
    }
}

/* ---- Checking and repairing --------------------------------------------------------------- */

static leash_status read_ring(const lsh_context *context, lsh_given_ring *ring) {
    const bool drafted = ring->draft.points;
    const lsh_run run = {drafted ? ring->draft.points : ring->run.points,
                         drafted ? ring->draft.count : ring->run.count, LEASH_PART_RING, false};
    lsh_boundary_release(context, &ring->boundary);
    LSH_TRY(lsh_boundary_init(context, (lsh_run[2]){run, {0}}, &ring->boundary));
    ring->boundary.ring.orientation = lsh_turn_of(&ring->boundary.ring);
    return LEASH_OK;
}

static leash_status check_rings(const lsh_context *context, lsh_holes *holes, lsh_flaw *flaw) {
    lsh_ring *rings = lsh_allocate(context, holes->given_count, sizeof *rings);
    if (!rings) {
        return LEASH_NO_MEMORY;
    }
    uint32_t edges = 0;
    for (size_t i = 0; i < holes->given_count; i++) {
        rings[i] = holes->given[i].boundary.ring;
        rings[i].orientation *= i == 0 ? 1 : -1;
        holes->given[i].first_edge = edges;
        edges += rings[i].count;
    }
    lsh_shores_release(context, &holes->shores);
    const leash_status status =
        lsh_shores_init(context, rings, holes->given_count, &holes->shores, flaw);
    lsh_release(context, rings);
    return status;
}

/* By itself, the outer ring may touch itself round land inside it, and a hole between two lobes. */
static leash_status is_sound(const lsh_context *context, const lsh_ring *ring, bool outer,
                             bool *sound) {
    lsh_shores alone;
    lsh_flaw flaw = {0};
    const leash_status status = lsh_shores_init(context, ring, 1, &alone, &flaw);
    *sound =
        status == LEASH_OK ? outer || alone.count == 1 : !outer && flaw.kind == LSH_WATER_PARTS;
    lsh_shores_release(context, &alone);
    return status == LEASH_NOT_SIMPLE ? LEASH_OK : status;
}

typedef struct cut_relay {
    const lsh_given_ring *ring;
    leash_cut_log log;
} cut_relay;

static void relay_cut(void *user, const leash_cut *cut) {
    const cut_relay *relay = user;
    leash_cut placed = *cut;
    placed.part = relay->ring->run.part;
    placed.position += (double)place_on(relay->ring, 0).index;
    relay->log.report(relay->log.user, &placed);
}

static leash_status repair_ring(const lsh_context *context, lsh_given_ring *ring, bool outer) {
    bool sound = false;
    LSH_TRY(is_sound(context, &ring->boundary.ring, outer, &sound));
    if (sound) {
        return LEASH_OK;
    }
    cut_relay relay = {ring, context->options.cuts};
    lsh_context relayed = *context;
    relayed.options.cuts = (leash_cut_log){relay.log.report ? relay_cut : NULL, &relay};
    lsh_draft drafts[2] = {{0}};
    leash_status status = lsh_draft_init(context, ring->run.points, ring->run.count, true, drafts);
    if (status == LEASH_OK) {
        status = lsh_repair(&relayed, drafts);
    }
    ring->draft = drafts[0];
    LSH_TRY(status);
    return read_ring(context, ring);
}

static leash_status find_shores(const lsh_context *context, lsh_holes *holes) {
    lsh_given_ring *const end = holes->given + holes->given_count;
    for (lsh_given_ring *ring = holes->given; ring < end; ring++) {
        LSH_TRY(blame(context, holes, ring, read_ring(context, ring)));
    }
    lsh_flaw flaw;
    leash_status status = check_rings(context, holes, &flaw);
    if (status == LEASH_NOT_SIMPLE && context->options.tidy & LEASH_REPAIR) {
        for (lsh_given_ring *ring = holes->given; ring < end; ring++) {
            LSH_TRY(blame(context, holes, ring, repair_ring(context, ring, ring == holes->given)));
        }
        status = check_rings(context, holes, &flaw);
    }
    if (status == LEASH_NOT_SIMPLE) {
        describe_flaw(context, holes, flaw);
    }
    for (lsh_given_ring *ring = holes->given; ring < end; ring++) {
        lsh_draft_drop_points(context, &ring->draft);
        lsh_release(context, ring->boundary.ring.points);
        ring->boundary.ring.points = NULL;
    }
    return status;
}

/* ---- The polygon -------------------------------------------------------------------------- */

/* The outer shore is the outer ring, less what was repaired or is an island. Either way its polygon
 * has the same edges as the first of the shores' rings. */
static leash_status enclose(const lsh_context *context, const lsh_holes *holes, lsh_draft drafts[2],
                            leash_polygon **polygon) {
    const lsh_given_ring *given = holes->given;
    const lsh_ring *shore = holes->shores.rings;
    lsh_run run = {given->run.points, given->run.count, LEASH_PART_RING, false};
    if (given->draft.origins || shore->count < given->boundary.ring.count) {
        *drafts = (lsh_draft){.count = shore->count,
                              .origins = lsh_allocate(context, shore->count, sizeof(lsh_origin)),
                              .given = run.count,
                              .closed = lsh_same_point(run.points[0], run.points[run.count - 1]),
                              .ring = true};
        if (!drafts->origins) {
            return LEASH_NO_MEMORY;
        }
        for (uint32_t i = 0; i < shore->count; i++) {
            drafts->origins[i] =
                (lsh_origin){.arrive = lsh_shore_position(holes, lsh_ring_previous(shore, i), 1),
                             .leave = lsh_shore_position(holes, i, 0)};
        }
        run.points = shore->points;
        run.count = shore->count;
    }
    return lsh_polygon_trust(context, run, drafts, polygon);
}

static leash_status fill_holes(const lsh_context *context, const lsh_run *runs, size_t count,
                               lsh_holes *holes) {
    holes->given = lsh_allocate(context, count, sizeof *holes->given);
    if (!holes->given) {
        return LEASH_NO_MEMORY;
    }
    size_t points = 0;
    for (size_t i = 0; i < count; i++) {
        if (runs[i].count > LEASH_MAX_VERTICES - points) {
            return LSH_FAIL(context, LEASH_LIMIT, "too many points: a polygon may have %d",
                            LEASH_MAX_VERTICES);
        }
        holes->given[holes->given_count++] = (lsh_given_ring){runs[i], .first = (double)points};
        points += runs[i].count;
    }
    LSH_TRY(find_shores(context, holes));
    holes->infield = lsh_find_infield(&holes->shores);
    return holes->infield
               ? lsh_is_circuit(context, &holes->shores, holes->infield, &holes->is_track)
               : LEASH_OK;
}

leash_status lsh_polygon_from_runs(const lsh_context *context, const lsh_run *runs, size_t count,
                                   leash_polygon **polygon) {
    lsh_holes *holes = lsh_allocate_zeroed(context, 1, sizeof *holes);
    lsh_draft drafts[2] = {{0}};
    leash_status status = holes ? fill_holes(context, runs, count, holes) : LEASH_NO_MEMORY;
    if (status == LEASH_OK) {
        status = enclose(context, holes, drafts, polygon);
    }
    lsh_draft_release(context, drafts);
    if (status == LEASH_OK && holes->shores.count > 1) {
        (*polygon)->holes = holes;
    } else {
        lsh_holes_destroy(context, holes);
    }
    return status;
}

void lsh_holes_destroy(const lsh_context *context, lsh_holes *holes) {
    if (holes) {
        for (size_t i = 0; i < holes->given_count; i++) {
            lsh_draft_release(context, &holes->given[i].draft);
            lsh_boundary_release(context, &holes->given[i].boundary);
        }
        lsh_release(context, holes->given);
        lsh_shores_release(context, &holes->shores);
        lsh_release(context, holes);
    }
}

static leash_status create_from_rings(const lsh_context *context, const leash_point *points,
                                      const size_t *counts, size_t ring_count,
                                      leash_polygon **polygon) {
    lsh_run *runs = lsh_allocate(context, ring_count, sizeof *runs);
    if (!runs) {
        return LEASH_NO_MEMORY;
    }
    /* Past the limit the rings are refused unread. */
    for (size_t i = 0, first = 0; i < ring_count; i++) {
        runs[i] = (lsh_run){points + first, counts[i], LEASH_PART_RING, false};
        first += counts[i] <= LEASH_MAX_VERTICES - first ? counts[i] : 0;
    }
    const leash_status status = lsh_polygon_from_runs(context, runs, ring_count, polygon);
    lsh_release(context, runs);
    return status;
}

leash_status leash_polygon_from_rings(const leash_point *points, const size_t *counts,
                                      size_t ring_count, const leash_options *options,
                                      leash_polygon **polygon, leash_error *error) {
    lsh_context context = {.error = error};
    LSH_REQUIRE(&context, polygon);
    *polygon = NULL;
    LSH_TRY(lsh_context_init(&context, options, error));
    if (ring_count == 0) {
        return LSH_FAIL(&context, LEASH_TOO_FEW_POINTS, "too few points: there is no ring");
    }
    LSH_REQUIRE(&context, counts);
    if (ring_count == 1) { /* if it is simple, the sweep shows that far sooner than a mesh */
        leash_options as_given = context.options;
        as_given.tidy = 0;
        const leash_status status =
            leash_polygon_create(points, *counts, &as_given, polygon, error);
        if (status != LEASH_NOT_SIMPLE) {
            return status;
        }
    }
    LSH_REQUIRE(&context, points);
    return create_from_rings(&context, points, counts, ring_count, polygon);
}

size_t leash_polygon_islands(const leash_polygon *polygon) {
    return polygon && polygon->holes ? polygon->holes->shores.count - 1 : 0;
}

bool leash_polygon_is_track(const leash_polygon *polygon) {
    return polygon && polygon->holes && polygon->holes->is_track;
}

const lsh_ring *lsh_polygon_rings(const leash_polygon *polygon, size_t *count) {
    *count = 1 + leash_polygon_islands(polygon);
    return polygon->holes ? polygon->holes->shores.rings : &polygon->boundary.ring;
}

double lsh_polygon_position(const leash_polygon *polygon, uint32_t edge, double fraction) {
    if (polygon->holes) {
        return lsh_shore_position(polygon->holes, edge, fraction);
    }
    return lsh_ring_position(
        polygon,
        lsh_boundary_position(&polygon->boundary, lsh_site_at(edge, fraction), fraction < 1));
}

leash_status lsh_refuse_islands(const lsh_context *context, const leash_polygon *polygon,
                                const char *advice) {
    const lsh_shores *shores = &polygon->holes->shores;
    const uint32_t largest = polygon->holes->infield;
    const leash_point point = shores->rings[largest].points[0];
    const double position = lsh_shore_position(polygon->holes, lsh_first_edge(shores, largest), 0);
    lsh_describe(context, LEASH_HAS_ISLANDS, "the polygon has %u island%s at (%.15g, %.15g): %s",
                 shores->count - 1, shores->count > 2 ? "s, the largest" : ",", point.x, point.y,
                 advice);
    lsh_locate(context, (leash_place){LEASH_PART_RING, (size_t)position}, point);
    return LEASH_HAS_ISLANDS;
}
