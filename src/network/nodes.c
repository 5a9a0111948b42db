/* The ends of all branches are sorted by their coordinates, and those that coincide are one node.
 */
#include "network/network.h"

#include "base/sort.h"

/* End 2i is the start of branch i, and 2i + 1 its end. */
static leash_point *point_of_end(const lsh_branch *branches, uint32_t end) {
    const lsh_points *line = &branches[end / 2].line;
    return &line->items[end % 2 == 0 ? 0 : line->count - 1];
}

static bool end_precedes(const void *data, uint32_t first, uint32_t second) {
    return lsh_point_precedes(*point_of_end(data, first), *point_of_end(data, second));
}

static leash_status sort_ends(const lsh_context *context, const lsh_network *network,
                              uint64_t *ends) {
    double low = INFINITY;
    double high = -INFINITY;
    for (uint32_t i = 0; i < 2 * network->branches.count; i++) {
        low = lsh_lesser(low, point_of_end(network->branches.items, i)->x);
        high = lsh_greater(high, point_of_end(network->branches.items, i)->x);
    }
    for (uint32_t i = 0; i < 2 * network->branches.count; i++) {
        const double fraction = (point_of_end(network->branches.items, i)->x - low) / (high - low);
        ends[i] = lsh_record((uint32_t)(0x1p31 * lsh_clamp_fraction(fraction)), i);
    }
    return lsh_sort_records(context, ends, 2 * network->branches.count,
                            &(lsh_tiebreak){end_precedes, network->branches.items});
}

/* Where an island touches the shore, the water ends in a tip on either side. The two lines stop
 * just short of it, so that they close no cycle. */
static void stop_short(lsh_branch *branches, uint32_t end) {
    lsh_branch *branch = &branches[end / 2];
    leash_point *tip = point_of_end(branches, end);
    const leash_point next = tip[end % 2 == 0 ? 1 : -1];
    const double cut = lsh_straight_distance(*tip, next) / 1024;
    *tip = lsh_point_between(*tip, next, 1.0 / 1024);
    branch->measures.length -= cut;
    if (end % 2 == 0) {
        branch->lead -= cut;
        branch->measures.min_station = lsh_greater(branch->measures.min_station - cut, 0);
        branch->measures.max_station = lsh_greater(branch->measures.max_station - cut, 0);
    }
}

static bool same_as_next(const lsh_network *network, const uint64_t *ends, size_t index) {
    return index + 1 < 2 * network->branches.count &&
           lsh_same_point(
               *point_of_end(network->branches.items, lsh_record_index(ends[index])),
               *point_of_end(network->branches.items, lsh_record_index(ends[index + 1])));
}

static void number_ends(const lsh_network *network, const uint64_t *ends) {
    uint32_t node = 0;
    bool same_as_last = false;
    for (size_t i = 0; i < 2 * network->branches.count; i++) {
        const uint32_t end = lsh_record_index(ends[i]);
        const bool same = same_as_next(network, ends, i);
        const lsh_branch *branch = &network->branches.items[end / 2];
        const bool tip = branch->ends[end % 2 != branch->reversed].tip != LSH_NONE;
        if (tip && (same || same_as_last)) {
            stop_short(network->branches.items, end);
        }
        network->branches.items[end / 2].nodes[end % 2] = node;
        node += tip || !same;
        same_as_last = same;
    }
}

/* Two branches between the same nodes are told apart by where they set out to. */
static bool branch_precedes(const void *data, uint32_t first, uint32_t second) {
    const lsh_branch *branches = data;
    if (branches[first].nodes[1] != branches[second].nodes[1]) {
        return branches[first].nodes[1] < branches[second].nodes[1];
    }
    return lsh_point_precedes(branches[first].line.items[1], branches[second].line.items[1]);
}

static leash_status number_nodes(const lsh_context *context, lsh_network *network,
                                 uint64_t *records) {
    LSH_TRY(sort_ends(context, network, records));
    number_ends(network, records);
    for (uint32_t i = 0; i < network->branches.count; i++) {
        records[i] = lsh_record(network->branches.items[i].nodes[0], i);
    }
    LSH_TRY(lsh_sort_records(context, records, network->branches.count,
                             &(lsh_tiebreak){branch_precedes, network->branches.items}));
    for (size_t i = 0; i < network->branches.count; i++) {
        network->order[i] = lsh_record_index(records[i]);
    }
    return LEASH_OK;
}

leash_status lsh_number_nodes(const lsh_context *context, lsh_network *network) {
    network->order = lsh_allocate(context, network->branches.count, sizeof *network->order);
    uint64_t *records = lsh_allocate(context, 2 * network->branches.count, sizeof *records);
    const leash_status status =
        network->order && records ? number_nodes(context, network, records) : LEASH_NO_MEMORY;
    lsh_release(context, records);
    return status;
}
