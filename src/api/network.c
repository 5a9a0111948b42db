/* The public network: which of a polygon's rings count, and its reaches in the caller's terms. */
#include "network/network.h"
#include "api/arguments.h"
#include "api/sections.h"
#include "base/sort.h"

/* The sections that measure a reach's wetted width: enough for about two digits. */
enum { SECTIONS_A_WIDTH = 20, MOST_SECTIONS = 20000 };

struct leash_network {
    lsh_context owner;
    leash_polygon *polygon;
    LSH_ARRAY(lsh_ring) rings; /* those that count */
    LSH_ARRAY(uint64_t)
    firsts; /* of each: its first edge among those rings, and among all, as a record */
    LSH_ARRAY(lsh_ring) ignored; /* the islands that don't count, ... */
    lsh_land land;               /* ... and their land, if there are any */
    bool *counts;                /* for each of the polygon's rings */
    lsh_network inner;
    leash_reach *reaches;
};

static leash_status check_limit(const lsh_context *context, const char *name, double value) {
    if (!(value >= 0)) {
        return LSH_FAIL(context, LEASH_BAD_ARGUMENT, "the %s is %g, but it must be 0 or more", name,
                        value);
    }
    return LEASH_OK;
}

static double area_within(const lsh_ring *ring) {
    const lsh_draft draft = lsh_draft_of(ring->points, ring->count, LEASH_PART_RING, true);
    return fabs(lsh_draft_area(&draft, ring->points[0]));
}

static leash_status choose_rings(const lsh_context *context, double min_island,
                                 leash_network *network, lsh_network_source *source) {
    size_t count = 0;
    const lsh_ring *rings = lsh_polygon_rings(network->polygon, &count);
    const lsh_holes *holes = network->polygon->holes;
    uint32_t counted = 0;
    network->counts = lsh_allocate_zeroed(context, count, sizeof *network->counts);
    if (!network->counts) {
        return LEASH_NO_MEMORY;
    }
    for (uint32_t i = 0, edges = 0; i < count; edges += rings[i++].count) {
        if (i > 0 &&
            (context->options.holes == LEASH_HOLES_FILL || area_within(&rings[i]) < min_island)) {
            LSH_TRY(LSH_PUSH(context, &network->ignored, rings[i]));
            continue;
        }
        if (i > 0 && holes->is_track && i == holes->infield) {
            source->infield = (uint32_t)network->rings.count;
        }
        LSH_TRY(LSH_PUSH(context, &network->rings, rings[i]));
        LSH_TRY(LSH_PUSH(context, &network->firsts, lsh_record(counted, edges)));
        network->counts[i] = true;
        counted += rings[i].count;
    }
    source->rings = network->rings.items;
    source->ring_count = network->rings.count;
    source->ignored = network->ignored.items;
    source->ignored_count = network->ignored.count;
    return LEASH_OK;
}

/* The polygon has a mesh of all its rings already, and one of its outer shore. */
static leash_status build(const lsh_context *context, lsh_network_source source,
                          leash_network *network) {
    LSH_TRY(lsh_polygon_mesh(context, network->polygon, &source.outer_mesh));
    if (source.ring_count == 1 || source.ignored_count == 0) {
        source.mesh =
            source.ring_count == 1 ? source.outer_mesh : &network->polygon->holes->shores.mesh;
        return lsh_network_init(context, &source, &network->inner);
    }
    lsh_mesh mesh;
    lsh_crossing fault;
    source.mesh = &mesh;
    leash_status status = lsh_mesh_create(context, source.rings, source.ring_count, &mesh, &fault);
    if (status == LEASH_OK) {
        status = lsh_network_init(context, &source, &network->inner);
    }
    lsh_mesh_release(context, &mesh);
    return status;
}

/* What the ignored islands take from each reach. */
static leash_status measure_water(const lsh_context *context, leash_network *network) {
    LSH_TRY(lsh_land_init(context, &network->polygon->holes->shores, &network->land));
    network->land.left_out = network->counts;
    for (size_t i = 0; i < network->inner.count; i++) {
        lsh_branch *branch = &network->inner.branches[i];
        const double wanted =
            SECTIONS_A_WIDTH * branch->measures.length / branch->measures.mean_width;
        const lsh_spread spread = {0, (size_t)lsh_lesser(wanted, MOST_SECTIONS) + 1};
        lsh_section_list list = {0};
        leash_status status = lsh_cut_branch(context, branch, spread, &list);
        if (status == LEASH_OK) {
            status = lsh_average_water(context, &network->land, &list, &branch->measures);
        }
        lsh_section_list_release(context, &list);
        LSH_TRY(status);
    }
    return LEASH_OK;
}

static leash_status fill(const lsh_context *context, double min_length, double min_island,
                         leash_network *network) {
    lsh_network_source source = {.min_length = min_length};
    LSH_TRY(choose_rings(context, min_island, network, &source));
    LSH_TRY(build(context, source, network));
    if (source.ignored_count > 0) {
        LSH_TRY(measure_water(context, network));
    }
    network->reaches = lsh_allocate(context, network->inner.count, sizeof *network->reaches);
    if (!network->reaches) {
        return LEASH_NO_MEMORY;
    }
    for (size_t i = 0; i < network->inner.count; i++) {
        const lsh_branch *branch = &network->inner.branches[network->inner.order[i]];
        network->reaches[i] =
            (leash_reach){branch->nodes[0],   branch->nodes[1],   branch->main,
                          branch->line.items, branch->line.count, &branch->measures};
    }
    return LEASH_OK;
}

static void destroy(leash_network *network) {
    const lsh_context owner = network->owner;
    lsh_network_release(&owner, &network->inner);
    lsh_release(&owner, network->rings.items);
    lsh_release(&owner, network->firsts.items);
    lsh_release(&owner, network->ignored.items);
    lsh_land_release(&owner, &network->land);
    lsh_release(&owner, network->counts);
    lsh_release(&owner, network->reaches);
    lsh_polygon_release(network->polygon);
    lsh_release(&owner, network);
}

leash_status leash_network_create(const leash_polygon *polygon, double min_length,
                                  double min_island, const leash_options *options,
                                  leash_network **network, leash_error *error) {
    lsh_context context = {.error = error};
    LSH_OUTPUT(&context, network);
    LSH_TRY(lsh_context_init(&context, options, error));
    LSH_REQUIRE(&context, polygon);
    LSH_TRY(check_limit(&context, "least length of a dead end", min_length));
    LSH_TRY(check_limit(&context, "least area of an island", min_island));
    leash_network *fresh = lsh_allocate(&context, 1, sizeof *fresh);
    if (!fresh) {
        return LEASH_NO_MEMORY;
    }
    *fresh =
        (leash_network){.owner = {context.options, NULL}, .polygon = lsh_polygon_retain(polygon)};
    const leash_status status = fill(&context, min_length, min_island, fresh);
    if (status != LEASH_OK) {
        destroy(fresh);
        return status;
    }
    *network = fresh;
    return LEASH_OK;
}

void leash_network_destroy(leash_network *network) {
    if (network) {
        destroy(network);
    }
}

size_t leash_network_count(const leash_network *network) {
    return network ? network->inner.count : 0;
}

const leash_reach *leash_network_get(const leash_network *network, size_t index) {
    return network && index < network->inner.count ? &network->reaches[index] : NULL;
}

/* From an edge of the rings that count, and a point of it, to a site on all the polygon's rings. */
static lsh_site site_on_polygon(const leash_network *network, uint32_t edge, leash_point point) {
    const uint64_t *firsts = network->firsts.items;
    size_t low = 0;
    for (size_t high = network->firsts.count; high - low > 1;) {
        const size_t middle = (low + high) / 2;
        *(lsh_record_key(firsts[middle]) <= edge ? &low : &high) = middle;
    }
    const uint32_t own = edge - lsh_record_key(firsts[low]);
    const leash_point *ends = &network->rings.items[low].points[own];
    return (lsh_site){lsh_record_index(firsts[low]) + own,
                      lsh_nearest_fraction(point, ends[0], ends[1])};
}

static double position_on_polygon(const void *data, lsh_color color, lsh_site site) {
    (void)color;
    return lsh_polygon_position(data, site.edge, site.fraction);
}

leash_status leash_network_sections(const leash_network *network, size_t reach, double spacing,
                                    size_t count, leash_sections **sections, leash_error *error) {
    lsh_context context = {.error = error};
    LSH_OUTPUT(&context, sections);
    LSH_REQUIRE(&context, network);
    context.options = network->owner.options;
    if (reach >= network->inner.count) {
        return LSH_FAIL(&context, LEASH_BAD_ARGUMENT, "there is no reach %zu: the network has %zu",
                        reach, network->inner.count);
    }
    const lsh_spread spread = {spacing, count};
    LSH_TRY(lsh_check_spread(&context, spread, "sections"));
    lsh_section_list list = {0};
    leash_status status = lsh_cut_branch(
        &context, &network->inner.branches[network->inner.order[reach]], spread, &list);
    for (size_t i = 0; status == LEASH_OK && i < 2 * list.stations.count; i++) {
        lsh_section *section = &list.sections[i / 2];
        section->sites[i % 2] =
            site_on_polygon(network, section->sites[i % 2].edge, section->ends[i % 2]);
    }
    if (status == LEASH_OK) {
        const lsh_site_namer namer = {position_on_polygon, network->polygon, LSH_RIGHT_HAND};
        status = lsh_publish_sections(&context, &list, namer, &network->land, sections);
    }
    lsh_section_list_release(&context, &list);
    return status;
}
