/* The public network: its reaches and their sections in the caller's terms. */
#include "api/network.h"
#include "api/arguments.h"
#include "api/positions.h"
#include "api/sections.h"

static leash_status check_limit(const lsh_context *context, const char *name, double value) {
    if (!(value >= 0)) {
        return LSH_FAIL(context, LEASH_BAD_ARGUMENT, "the %s is %g, but it must be 0 or more", name,
                        value);
    }
    return LEASH_OK;
}

static leash_status read_ends(const lsh_context *context, const leash_polygon *polygon,
                              const double positions[2], lsh_ends_given *ends) {
    ends->open = &polygon->open;
    for (int end = 0; end < 2; end++) {
        ends->fixed[end] = !isnan(positions[end]);
        if (ends->fixed[end]) {
            lsh_spot spot;
            LSH_TRY(lsh_read_ring_position(context, polygon, end == 0 ? "the inlet" : "the outlet",
                                           positions[end], &spot));
            ends->sites[end] = spot.site;
        }
    }
    if (ends->fixed[0] && ends->fixed[1] && lsh_same_site(ends->sites[0], ends->sites[1])) {
        return LSH_FAIL(context, LEASH_BAD_POSITION,
                        "the inlet and the outlet are one point, at position %.15g", positions[0]);
    }
    return LEASH_OK;
}

static leash_status fill(const lsh_context *context, const lsh_network_request *request,
                         leash_network *network) {
    const lsh_network *inner = &network->inner;
    LSH_TRY(lsh_network_init(context, network->polygon, request, &network->inner));
    network->reaches = lsh_allocate(context, inner->branches.count, sizeof *network->reaches);
    if (!network->reaches) {
        return LEASH_NO_MEMORY;
    }
    for (size_t i = 0; i < inner->branches.count; i++) {
        const lsh_branch *branch = &inner->branches.items[inner->order[i]];
        network->reaches[i] =
            (leash_reach){branch->nodes[0],
                          branch->nodes[1],
                          branch->main,
                          branch->line.items,
                          branch->line.count,
                          &branch->measures,
                          branch->downstream == LSH_NONE ? SIZE_MAX : branch->downstream,
                          branch->distance};
    }
    return LEASH_OK;
}

void lsh_let_go_of_network(leash_network *network) {
    if (network && lsh_atomic_decrement(&network->references) == 0) {
        const lsh_context owner = network->owner;
        lsh_network_release(&owner, &network->inner);
        lsh_release(&owner, network->reaches);
        lsh_polygon_release(network->polygon);
        lsh_release(&owner, network);
    }
}

static leash_status create(const lsh_context *context, const leash_polygon *polygon,
                           const double ends[2], lsh_network_request request,
                           leash_network **network) {
    LSH_TRY(check_limit(context, "least length of a dead end", request.min_length));
    LSH_TRY(check_limit(context, "least area of an island", request.min_island));
    LSH_TRY(read_ends(context, polygon, ends, &request.ends));
    leash_network *fresh = lsh_allocate(context, 1, sizeof *fresh);
    if (!fresh) {
        return LEASH_NO_MEMORY;
    }
    *fresh =
        (leash_network){.owner = {context->options, NULL}, .polygon = lsh_polygon_retain(polygon)};
    lsh_atomic_store(&fresh->references, 1);
    const leash_status status = fill(context, &request, fresh);
    if (status != LEASH_OK) {
        lsh_let_go_of_network(fresh);
        return status;
    }
    *network = fresh;
    return LEASH_OK;
}

leash_status leash_network_create(const leash_polygon *polygon, double min_length,
                                  double min_island, const leash_options *options,
                                  leash_network **network, leash_error *error) {
    lsh_context context = {.error = error};
    LSH_OUTPUT(&context, network);
    LSH_TRY(lsh_context_init(&context, options, error));
    LSH_REQUIRE(&context, polygon);
    return create(&context, polygon, (double[]){NAN, NAN},
                  (lsh_network_request){min_length, .min_island = min_island}, network);
}

leash_status leash_network_between(const leash_polygon *polygon, double from, double to,
                                   double min_length, double min_island,
                                   const leash_options *options, leash_network **network,
                                   leash_error *error) {
    lsh_context context = {.error = error};
    LSH_OUTPUT(&context, network);
    LSH_TRY(lsh_context_init(&context, options, error));
    LSH_REQUIRE(&context, polygon);
    return create(&context, polygon, (double[]){from, to},
                  (lsh_network_request){min_length, .min_island = min_island}, network);
}

void leash_network_destroy(leash_network *network) {
    lsh_let_go_of_network(network);
}

size_t leash_network_count(const leash_network *network) {
    return network ? network->inner.branches.count : 0;
}

const leash_reach *leash_network_get(const leash_network *network, size_t index) {
    return network && index < network->inner.branches.count ? &network->reaches[index] : NULL;
}

static double position_on_polygon(const void *data, lsh_color color, lsh_site site) {
    (void)color;
    return lsh_polygon_position(data, site.edge, site.fraction);
}

leash_status lsh_check_reach(const lsh_context *context, const leash_network *network,
                             size_t reach) {
    if (reach >= network->inner.branches.count) {
        return LSH_FAIL(context, LEASH_BAD_ARGUMENT, "there is no reach %zu: the network has %zu",
                        reach, network->inner.branches.count);
    }
    return LEASH_OK;
}

leash_status lsh_publish_reach(const lsh_context *context, const leash_network *network,
                               size_t reach, lsh_spread spread, leash_sections **sections) {
    lsh_section_list list = {0};
    leash_status status =
        lsh_network_sections(context, &network->inner, network->inner.order[reach], spread, &list);
    if (status == LEASH_OK) {
        const lsh_site_namer namer = {position_on_polygon, network->polygon, LSH_RIGHT_HAND};
        status = lsh_publish_sections(context, &list, namer, &network->inner.water.land, sections);
    }
    lsh_section_list_release(context, &list);
    return status;
}

leash_status leash_network_sections(const leash_network *network, size_t reach, double spacing,
                                    size_t count, leash_sections **sections, leash_error *error) {
    lsh_context context = {.error = error};
    LSH_OUTPUT(&context, sections);
    LSH_REQUIRE(&context, network);
    context.options = network->owner.options;
    const lsh_spread spread = {spacing, count};
    LSH_TRY(lsh_check_reach(&context, network, reach));
    LSH_TRY(lsh_check_spread(&context, spread, "sections"));
    return lsh_publish_reach(&context, network, reach, spread, sections);
}
