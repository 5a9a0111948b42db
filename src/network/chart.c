/* A point's triangle tells its stroke, the limits on that tell its branch, and that one's family
 * the rest. */
#include "network/chart.h"

/* The first branch that is not on an earlier stroke. Those on none come last. */
static size_t first_on(const lsh_branches *branches, const lsh_reach *reach, bool past) {
    size_t low = 0;
    for (size_t high = branches->count; low < high;) {
        const size_t middle = (low + high) / 2;
        const lsh_reach *other = branches->items[middle].reach;
        if (other && (other < reach || (past && other == reach))) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

/* What lies past the last limit of a loop is its first branch's. */
static const lsh_branch *branch_of(const lsh_branches *branches, const lsh_probe *probe) {
    const size_t first = first_on(branches, probe->reach, false);
    const size_t end = first_on(branches, probe->reach, true);
    size_t low = first;
    for (size_t high = end; low < high;) {
        const size_t middle = (low + high) / 2;
        const uint32_t number = branches->items[middle].ends[1].limit;
        lsh_section *limit = number == LSH_NONE ? NULL : &branches->limits.items[number];
        if (limit && lsh_is_ahead(probe, limit->sites, &(lsh_points){limit->ends, 2, 2})) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return &branches->items[low < end ? low : probe->reach->closed ? first : end - 1];
}

static leash_status turn_to(lsh_surveyor *surveyor, const lsh_network *network,
                            const lsh_branch *branch) {
    const lsh_family *family = NULL;
    LSH_TRY(lsh_branch_family(surveyor->reader.cutter.context, network, branch, &family));
    lsh_turn_surveyor(surveyor, family);
    return LEASH_OK;
}

leash_status lsh_locate_in_network(lsh_surveyor *surveyor, const lsh_network *network, lsh_ray wet,
                                   leash_point point, leash_location *location) {
    const lsh_mesh *mesh = &network->strokes.pieces;
    const uint32_t stroke = mesh->vertices.items[lsh_origin_of(mesh, 3 * wet.triangle)].shore;
    const lsh_probe probe = lsh_send_probe(&network->strokes.items[stroke].reach, wet);
    const lsh_branch *branch = branch_of(&network->branches, &probe);
    LSH_TRY(turn_to(surveyor, network, branch));
    LSH_TRY(lsh_find_location(surveyor, &probe, point, location));
    location->station = lsh_station_on_branch(branch, location->station);
    location->offset *= branch->reversed ? -1 : 1;
    location->reach = branch->number;
    return LEASH_OK;
}

leash_status lsh_point_in_network(lsh_surveyor *surveyor, const lsh_network *network,
                                  const leash_location *location, leash_point *point) {
    const lsh_branch *branch = &network->branches.items[network->order[location->reach]];
    if (!branch->reach) {
        *point = (leash_point){NAN, NAN};
        return LEASH_OK;
    }
    const double sign = branch->reversed ? -1 : 1;
    LSH_TRY(turn_to(surveyor, network, branch));
    return lsh_find_point(surveyor,
                          branch->ends[branch->reversed].station +
                              sign * (location->station - branch->lead),
                          sign * location->offset, point);
}

typedef struct restater {
    const lsh_branch *branch;
    lsh_segment_sink sink;
} restater;

static bool restate(void *data, const leash_segment *segment) {
    const restater *work = data;
    const double from = lsh_station_on_branch(work->branch, segment->stations.from);
    const double to = lsh_station_on_branch(work->branch, segment->stations.to);
    leash_segment own = *segment;
    own.stations = work->branch->reversed ? (leash_span){to, from} : (leash_span){from, to};
    return work->sink.visit(work->sink.user, &own);
}

leash_status lsh_network_segments(const lsh_context *context, const lsh_network *network,
                                  size_t number, lsh_spread spread, lsh_segment_sink sink) {
    const lsh_branch *branch = &network->branches.items[number];
    if (!branch->reach) {
        return LEASH_OK;
    }
    const lsh_family *family = NULL;
    LSH_TRY(lsh_branch_family(context, network, branch, &family));
    lsh_section_list list = {0};
    leash_status status = lsh_branch_sections(context, network, branch, spread, &list);
    if (status == LEASH_OK) {
        status = lsh_cut_segments(context, family, &list, branch->reversed,
                                  (lsh_segment_sink){restate, &(restater){branch, sink}});
    }
    lsh_section_list_release(context, &list);
    return status;
}
