#include "inspect.h"

#include <math.h>
#include <stdlib.h>

#include "support/exact.h"
#include "support/require.h"

enum { SECTIONS_EACH = 3 };

leash_network *must_network(const holed_shape *shape, double min_length, double min_island) {
    const leash_options options = options_for(LEASH_L2, LEASH_WALK);
    leash_polygon *polygon = holed_polygon(shape, &options);
    leash_network *network = NULL;
    REQUIRE(leash_network_create(polygon, min_length, min_island, &options, &network, NULL) ==
            LEASH_OK);
    leash_polygon_destroy(polygon);
    return network;
}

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

/* Each edge is a line of its own, so that GEOS lets them meet at their ends only. Each vertex must
 * then be met by just two, unless it is a node. */
static bool meet_only_at_nodes(const leash_network *network, size_t nodes) {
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
    const bool apart = GEOSisSimple(all) == 1 && (size_t)GEOSGetNumGeometries(points) ==
                                                     nodes + edges - leash_network_count(network);
    GEOSGeom_destroy(points);
    GEOSGeom_destroy(all);
    free(lines);
    return apart;
}

/* No line of doubles can pass through a gap of an ulp or so. There it must be within 10^-9 of the
 * water. */
static bool is_wet(const GEOSGeometry *water, const GEOSGeometry *line, const leash_reach *reach) {
    if (reach->measures->min_width > 1e-12) {
        return GEOSCovers(water, line) == 1;
    }
    GEOSGeometry *damp = GEOSBuffer(water, 1e-9, 1);
    const bool wet = GEOSCovers(damp, line) == 1;
    GEOSGeom_destroy(damp);
    return wet;
}

static const char *lines_fault(const holed_shape *shape, const GEOSGeometry *water,
                               const leash_network *network) {
    const size_t count = leash_network_count(network);
    size_t nodes = 0;
    size_t main_reaches = 0;
    double area = 0;
    for (size_t i = 0; i < count; i++) {
        const leash_reach *reach = leash_network_get(network, i);
        GEOSGeometry *line = geos_line(reach->points, reach->point_count);
        double length = 0;
        const bool wet = is_wet(water, line, reach) && GEOSLength(line, &length) == 1;
        GEOSGeom_destroy(line);
        if (!wet) {
            return "a reach leaves the water";
        }
        if (fabs(length - reach->measures->length) > 1e-6 * length ||
            reach->from_node > reach->to_node) {
            return "a reach's length or nodes are wrong";
        }
        nodes = reach->to_node >= nodes ? reach->to_node + 1 : nodes;
        main_reaches += reach->main;
        area += reach->measures->area;
    }
    double whole = 0;
    REQUIRE(GEOSArea(water, &whole) == 1);
    if (fabs(area - whole) > 1e-6 * whole || main_reaches == 0) {
        return "the areas don't add up, or there is no main channel";
    }
    if (count + 1 != nodes + islands_of(shape, water)) {
        return "the cycles are not the islands";
    }
    return meet_only_at_nodes(network, nodes) ? NULL : "two lines meet away from a node";
}

static const char *sections_fault(const GEOSGeometry *water, const leash_network *network) {
    GEOSGeometry **lines =
        must_allocate(SECTIONS_EACH * leash_network_count(network), sizeof(GEOSGeometry *));
    const char *fault = NULL;
    size_t count = 0;
    for (size_t i = 0; i < leash_network_count(network); i++) {
        leash_sections *sections = NULL;
        REQUIRE(leash_network_sections(network, i, 0, SECTIONS_EACH, &sections, NULL) == LEASH_OK);
        for (size_t j = 0; j < leash_sections_count(sections); j++) {
            const leash_section *section = leash_sections_get(sections, j);
            GEOSGeometry *line = geos_line(section->path, section->link.length > 0 ? 2 : 1);
            fault = is_wet(water, line, leash_network_get(network, i))
                        ? fault
                        : "a section leaves the water";
            for (size_t k = 0; k < count; k++) {
                fault = GEOSCrosses(line, lines[k]) == 0 ? fault : "two sections cross";
            }
            lines[count++] = line;
        }
        leash_sections_destroy(sections);
    }
    while (count > 0) {
        GEOSGeom_destroy(lines[--count]);
    }
    free(lines);
    return fault;
}

const char *network_fault(const holed_shape *shape, double min_length) {
    leash_network *network = must_network(shape, min_length, 0);
    GEOSGeometry *water = holed_geometry(shape);
    const char *fault = lines_fault(shape, water, network);
    if (!fault) {
        fault = sections_fault(water, network);
    }
    GEOSGeom_destroy(water);
    leash_network_destroy(network);
    return fault;
}
