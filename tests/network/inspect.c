#include "inspect.h"

#include <stdlib.h>

#include "support/exact.h"
#include "support/require.h"

/* Each reach is cut by a count, and again by a spacing that gives the whole network so many. */
enum { SECTIONS_EACH = 7, SECTIONS_IN_ALL = 150 };

/* As parts of the greatest coordinate: the widest gap that counts as a few ulps, and how far onto
 * land a line may be there. */
static const double HAIRLINE = 0x1p-48;
static const double DAMP = 0x1p-36;

/* NULL if the ends are refused. Any other failure stops the program. */
static leash_network *network_of(const holed_shape *shape, network_request request) {
    leash_polygon *polygon = holed_polygon(shape, NULL);
    leash_network *network = NULL;
    leash_error error;
    const leash_status status =
        leash_network_between(polygon, request.from, request.to, request.min_length,
                              request.min_island, NULL, &network, &error);
    if (status != LEASH_OK && status != LEASH_BAD_POSITION) {
        holed_print(shape);
        fprintf(stderr, "from %.17g to %.17g: %s\n", request.from, request.to, error.message);
        abort();
    }
    leash_polygon_destroy(polygon);
    return network;
}

leash_network *must_network(const holed_shape *shape, network_request request) {
    leash_network *network = network_of(shape, request);
    REQUIRE(network != NULL);
    return network;
}

void choose_ends(const holed_shape *shape, generator *random, network_request *request) {
    const test_shape outer = holed_ring(shape, 0);
    const size_t kind = random_below(random, 4);
    do {
        request->from = shape_random_position(&outer, random);
        request->to = kind == 0 ? floor(request->from) + random_unit(random)
                                : shape_random_position(&outer, random);
    } while (request->to >= (double)outer.count ||
             same_point(shape_point(&outer, request->from), shape_point(&outer, request->to)));
    request->from = kind == 1 ? NAN : request->from;
    request->to = kind == 2 ? NAN : request->to;
}

/* ---- The water ---------------------------------------------------------------------------- */

typedef struct scene {
    holed_shape shape; /* without the islands that don't count */
    GEOSGeometry *water;
    const GEOSPreparedGeometry *prepared;
    double scale;
    const leash_network *network;
    size_t nodes;
    double length;
} scene;

static scene scene_of(const holed_shape *shape, double min_island, const leash_network *network) {
    scene view = {.network = network};
    for (size_t i = 0; i < shape->rings; i++) {
        const test_shape ring = holed_ring(shape, i);
        GEOSGeometry *land = geos_polygon(ring.points, ring.count);
        double area = 0;
        REQUIRE(GEOSArea(land, &area) == 1);
        GEOSGeom_destroy(land);
        if (i == 0 || area >= min_island) {
            holed_add(&view.shape, ring.points, ring.count);
        }
    }
    for (size_t i = 0; i < shape->count; i++) {
        view.scale = fmax(view.scale, fmax(fabs(shape->points[i].x), fabs(shape->points[i].y)));
    }
    for (size_t i = 0; i < leash_network_count(network); i++) {
        const leash_reach *reach = leash_network_get(network, i);
        view.nodes = reach->to_node >= view.nodes ? reach->to_node + 1 : view.nodes;
        view.length += reach->measures->length;
    }
    view.water = holed_geometry(&view.shape);
    view.prepared = GEOSPrepare(view.water);
    return view;
}

static bool is_near(const GEOSGeometry *first, const GEOSGeometry *second, double most) {
    double distance = 0;
    REQUIRE(GEOSDistance(first, second, &distance) == 1);
    return distance <= most;
}

/* Whether a vertex all but touches an edge. */
static bool has_hairline(const scene *view, const leash_point ends[2], const GEOSGeometry *edge) {
    bool found = false;
    for (size_t i = 0; i < view->shape.count && !found; i++) {
        const leash_point point = view->shape.points[i];
        GEOSGeometry *vertex = geos_line(&point, 1);
        found = is_near(vertex, edge, HAIRLINE * view->scale) &&
                !exact_segments_meet(ends[0], ends[1], point, point);
        GEOSGeom_destroy(vertex);
    }
    return found;
}

static bool is_at_hairline(const scene *view, const GEOSGeometry *line) {
    bool found = false;
    for (size_t i = 0; i < view->shape.rings; i++) {
        const test_shape ring = holed_ring(&view->shape, i);
        for (size_t j = 0; j < ring.count && !found; j++) {
            const leash_point ends[2] = {ring.points[j], ring.points[(j + 1) % ring.count]};
            GEOSGeometry *edge = geos_line(ends, 2);
            found = is_near(edge, line, HAIRLINE * view->scale) && has_hairline(view, ends, edge);
            GEOSGeom_destroy(edge);
        }
    }
    return found;
}

/* GEOS can't buffer by so little, so points along the segment are measured. */
static bool is_damp(const scene *view, const leash_point ends[2]) {
    enum { STEPS = 64 };
    bool damp = true;
    for (int i = 0; i <= STEPS && damp; i++) {
        const leash_point point = {ends[0].x + (ends[1].x - ends[0].x) * i / STEPS,
                                   ends[0].y + (ends[1].y - ends[0].y) * i / STEPS};
        GEOSGeometry *sample = geos_line(&point, 1);
        damp = is_near(view->water, sample, DAMP * view->scale);
        GEOSGeom_destroy(sample);
    }
    return damp;
}

static bool is_wet(const scene *view, const leash_point *points, size_t count) {
    bool wet = true;
    for (size_t i = 0; i + 1 < count && wet; i++) {
        GEOSGeometry *line = geos_line(&points[i], same_point(points[i], points[i + 1]) ? 1 : 2);
        wet = GEOSPreparedCovers(view->prepared, line) == 1 ||
              (is_at_hairline(view, line) && is_damp(view, &points[i]));
        GEOSGeom_destroy(line);
    }
    return wet;
}

/* ---- Lines -------------------------------------------------------------------------------- */

/* Takes the lines over. */
static GEOSGeometry *collected(GEOSGeometry **lines, size_t count) {
    return GEOSGeom_createCollection(GEOS_MULTILINESTRING, lines, (unsigned)count);
}

/* Rings that touch are one piece of land, and the first piece is no island. In a valid polygon the
 * touches form no cycle. */
static size_t islands_of(const holed_shape *shape, const GEOSGeometry *water) {
    size_t *pieces = must_allocate(shape->rings, sizeof *pieces);
    size_t islands = shape->rings - 1;
    for (size_t i = 0; i < shape->rings; i++) {
        pieces[i] = i;
        for (size_t j = 0; j < i; j++) {
            const GEOSGeometry *other =
                j == 0 ? GEOSGetExteriorRing(water) : GEOSGetInteriorRingN(water, (int)j - 1);
            const size_t joined = pieces[j];
            if (joined != pieces[i] &&
                GEOSIntersects(GEOSGetInteriorRingN(water, (int)i - 1), other)) {
                islands--;
                for (size_t k = 0; k < i; k++) {
                    pieces[k] = pieces[k] == joined ? pieces[i] : pieces[k];
                }
            }
        }
    }
    free(pieces);
    return islands;
}

/* Whether some edges meet other than end to end, and all of those on the shore of a hairline. */
static bool meet_in_hairlines(const scene *view, GEOSGeometry *const *lines, size_t count) {
    size_t meetings = 0;
    size_t excused = 0;
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < i; j++) {
            if (GEOSIntersects(lines[i], lines[j]) &&
                !GEOSRelatePattern(lines[i], lines[j], "FF*F0****")) {
                GEOSGeometry *shared = GEOSIntersection(lines[i], lines[j]);
                meetings++;
                excused += is_at_hairline(view, shared);
                GEOSGeom_destroy(shared);
            }
        }
    }
    return meetings > 0 && excused == meetings;
}

/* Each edge is a line of its own, so that GEOS lets them meet at their ends only. Each vertex must
 * then be met by just two, unless it is a node. */
static bool meet_only_at_nodes(const scene *view) {
    const leash_network *network = view->network;
    size_t edges = 0;
    for (size_t i = 0; i < leash_network_count(network); i++) {
        edges += leash_network_get(network, i)->point_count - 1;
    }
    GEOSGeometry **lines = must_allocate(edges, sizeof(GEOSGeometry *));
    for (size_t i = 0, edge = 0; i < leash_network_count(network); i++) {
        const leash_reach *reach = leash_network_get(network, i);
        for (size_t j = 0; j + 1 < reach->point_count; j++) {
            lines[edge++] = geos_line(&reach->points[j], 2);
        }
    }
    GEOSGeometry *all = collected(lines, edges);
    GEOSGeometry *points = GEOSGeom_extractUniquePoints(all);
    const size_t vertices = view->nodes + edges - leash_network_count(network);
    const bool apart = GEOSisSimple(all) == 1 ? (size_t)GEOSGetNumGeometries(points) == vertices
                                              : meet_in_hairlines(view, lines, edges);
    GEOSGeom_destroy(points);
    GEOSGeom_destroy(all);
    free(lines);
    return apart;
}

static const char *lines_fault(const scene *view) {
    const size_t count = leash_network_count(view->network);
    size_t main_reaches = 0;
    double area = 0;
    for (size_t i = 0; i < count; i++) {
        const leash_reach *reach = leash_network_get(view->network, i);
        if (!is_wet(view, reach->points, reach->point_count)) {
            return "a reach leaves the water";
        }
        GEOSGeometry *line = geos_line(reach->points, reach->point_count);
        double length = 0;
        REQUIRE(GEOSLength(line, &length) == 1);
        GEOSGeom_destroy(line);
        if (fabs(length - reach->measures->length) > 1e-6 * length ||
            reach->from_node > reach->to_node) {
            return "a reach's length or nodes are wrong";
        }
        main_reaches += reach->main;
        area += reach->measures->area;
    }
    double whole = 0;
    REQUIRE(GEOSArea(view->water, &whole) == 1);
    if (fabs(area - whole) > 1e-6 * whole + HAIRLINE * view->scale * view->scale) {
        return "the areas don't add up";
    }
    if (main_reaches == 0) {
        return "there is no main channel";
    }
    if (count + 1 != view->nodes + islands_of(&view->shape, view->water)) {
        return "the cycles are not the islands";
    }
    return meet_only_at_nodes(view) ? NULL : "two lines meet away from a node";
}

/* ---- Flow --------------------------------------------------------------------------------- */

/* The end of a main reach that is at a position, or SIZE_MAX. Where an island touches the shore,
 * that may stop short by a thousandth of a segment. */
static size_t node_at(const scene *view, double position) {
    const test_shape outer = holed_ring(&view->shape, 0);
    const leash_point goal = shape_point(&outer, position);
    for (size_t i = 0; i < 2 * leash_network_count(view->network); i++) {
        const leash_reach *reach = leash_network_get(view->network, i / 2);
        const leash_point *end = &reach->points[i % 2 ? reach->point_count - 1 : 0];
        const leash_point next = end[i % 2 ? -1 : 1];
        const double short_by =
            view->shape.rings > 1 ? hypot(next.x - end->x, next.y - end->y) / 1000 : 0;
        if (reach->main &&
            hypot(end->x - goal.x, end->y - goal.y) <= short_by + DAMP * view->scale) {
            return i % 2 ? reach->to_node : reach->from_node;
        }
    }
    return SIZE_MAX;
}

/* By Bellman and Ford's method. The caller frees them. */
static double *distances_from(const scene *view, size_t source) {
    double *distances = must_allocate(view->nodes, sizeof *distances);
    for (size_t i = 0; i < view->nodes; i++) {
        distances[i] = i == source ? 0 : INFINITY;
    }
    for (size_t round = 0; round < view->nodes; round++) {
        for (size_t i = 0; i < leash_network_count(view->network); i++) {
            const leash_reach *reach = leash_network_get(view->network, i);
            double *ends[2] = {&distances[reach->from_node], &distances[reach->to_node]};
            *ends[0] = fmin(*ends[0], *ends[1] + reach->measures->length);
            *ends[1] = fmin(*ends[1], *ends[0] + reach->measures->length);
        }
    }
    return distances;
}

static const char *flow_fault(const scene *view, network_request request) {
    const bool toward = isnan(request.from);
    const size_t source = node_at(view, toward ? request.to : request.from);
    if (source == SIZE_MAX || (!isnan(request.to) && node_at(view, request.to) == SIZE_MAX)) {
        return "the main channel has no node at an end that was given";
    }
    double *distances = distances_from(view, source);
    bool right = true;
    for (size_t i = 0; i < leash_network_count(view->network) && right; i++) {
        const leash_reach *reach = leash_network_get(view->network, i);
        const size_t upstream =
            reach->downstream == reach->to_node ? reach->from_node : reach->to_node;
        right = (reach->downstream == reach->from_node || reach->downstream == reach->to_node) &&
                reach->distance == distances[upstream] &&
                (toward ? distances[reach->downstream] <= reach->distance
                        : distances[reach->downstream] >= reach->distance);
    }
    free(distances);
    return right ? NULL : "a reach's direction or distance is wrong";
}

/* Two ends may be refused only if they are on the shore of a hairline. */
static const char *refusal_fault(const scene *view, network_request request) {
    const test_shape outer = holed_ring(&view->shape, 0);
    REQUIRE(!isnan(request.from) && !isnan(request.to));
    const leash_point inlet = shape_point(&outer, request.from);
    GEOSGeometry *point = geos_line(&inlet, 1);
    const bool fair = is_at_hairline(view, point);
    GEOSGeom_destroy(point);
    return fair ? NULL : "the ends are refused";
}

/* ---- Sections ----------------------------------------------------------------------------- */

typedef struct chord {
    leash_point ends[2];
} chord;

static bool straddles(const chord *line, const chord *other) {
    int product = 1;
    for (int i = 0; i < 2; i++) {
        product *= GEOSOrientationIndex(line->ends[0].x, line->ends[0].y, line->ends[1].x,
                                        line->ends[1].y, other->ends[i].x, other->ends[i].y);
    }
    return product < 0;
}

/* Whether a section in a hairline has the end of another on it, but for rounding. */
static bool is_grazed(const scene *view, const chord *own, const chord *other) {
    GEOSGeometry *line = geos_line(own->ends, 2);
    bool grazed = false;
    for (int i = 0; i < 2; i++) {
        GEOSGeometry *end = geos_line(&other->ends[i], 1);
        grazed =
            grazed || (is_near(line, end, HAIRLINE * view->scale) && is_at_hairline(view, end));
        GEOSGeom_destroy(end);
    }
    GEOSGeom_destroy(line);
    return grazed;
}

static const char *chords_fault(const scene *view, const chord *chords, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (!is_wet(view, chords[i].ends, 2)) {
            return "a section leaves the water";
        }
        for (size_t j = 0; j < i; j++) {
            if (straddles(&chords[i], &chords[j]) && straddles(&chords[j], &chords[i]) &&
                !is_grazed(view, &chords[i], &chords[j]) &&
                !is_grazed(view, &chords[j], &chords[i])) {
                return "two sections cross";
            }
        }
    }
    return NULL;
}

/* In each round some reaches are cut by a count, and the others by a spacing. */
static const char *sections_fault(const scene *view, size_t round) {
    chord *chords = NULL;
    size_t count = 0;
    for (size_t i = 0; i < leash_network_count(view->network); i++) {
        const bool counted = (i + round) % 3 == 0;
        leash_sections *sections = NULL;
        REQUIRE(leash_network_sections(view->network, i,
                                       counted ? 0 : view->length / SECTIONS_IN_ALL,
                                       counted ? SECTIONS_EACH : 0, &sections, NULL) == LEASH_OK);
        for (size_t j = 0; j < leash_sections_count(sections); j++) {
            const leash_section *section = leash_sections_get(sections, j);
            REQUIRE(section->path_count <= 2);
            chords = must_grow(chords, count, sizeof *chords);
            chords[count++] = (chord){{section->path[0], section->path[section->path_count - 1]}};
        }
        leash_sections_destroy(sections);
    }
    const char *fault = chords_fault(view, chords, count);
    free(chords);
    return fault;
}

const char *network_fault(const holed_shape *shape, network_request request) {
    leash_network *network = network_of(shape, request);
    scene view = scene_of(shape, request.min_island, network);
    const char *fault = network ? lines_fault(&view) : refusal_fault(&view, request);
    if (network && !fault && !(isnan(request.from) && isnan(request.to))) {
        fault = flow_fault(&view, request);
    }
    for (size_t round = 0; !fault && round < 2; round++) {
        fault = sections_fault(&view, round);
    }
    GEOSPreparedGeom_destroy(view.prepared);
    GEOSGeom_destroy(view.water);
    holed_free(&view.shape);
    leash_network_destroy(network);
    return fault;
}
