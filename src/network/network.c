/* From the ways to strokes, their tails and their branches; and again, while short ones are
 * dropped. */
#include "network/network.h"

#include "channel/wetted.h"
#include "mesh/locate.h"
#include "network/forks.h"
#include "network/tails.h"

/* The sections that measure a reach's wetted width: enough for about two digits. */
enum { SECTIONS_A_WIDTH = 20, MOST_SECTIONS = 20000 };

typedef struct builder {
    const lsh_context *context;
    const lsh_network_request *request;
    lsh_network *network;
    lsh_ways ways;
    uint32_t *owners; /* for each triangle, the branch whose water it is */
} builder;

/* Makes all anew, from what the ways keep. */
static leash_status draw(builder *build) {
    const lsh_context *context = build->context;
    lsh_network *network = build->network;
    lsh_branches_release(context, &network->branches);
    lsh_strokes_release(context, &network->strokes);
    lsh_release(context, network->order);
    network->order = NULL;
    LSH_TRY(lsh_mark_mouths(context, &build->ways));
    LSH_TRY(lsh_strokes_init(context, &build->ways, &network->strokes));
    LSH_TRY(lsh_place_tails(context, &network->strokes));
    LSH_TRY(lsh_branches_init(context, &build->ways, &network->strokes, build->owners,
                              &network->branches));
    LSH_TRY(lsh_number_nodes(context, network));
    for (uint32_t i = 0; i < network->branches.count; i++) {
        network->branches.items[network->order[i]].number = i;
    }
    return LEASH_OK;
}

/* ---- Short dead ends ---------------------------------------------------------------------- */

/* What is known of a node while its dead ends are judged. */
typedef struct tally {
    int others;                /* branches that aren't short dead ends */
    const lsh_branch *longest; /* of those that are */
} tally;

/* The tip of a branch that is a short dead end, with the node at its other end; or else NULL. */
static lsh_tip *tip_if_short(const builder *build, const lsh_branch *branch, uint32_t *root) {
    const int end = branch->ends[0].tip == LSH_NONE;
    if (branch->main || branch->measures.length >= build->request->min_length ||
        branch->ends[end].tip == LSH_NONE || branch->ends[!end].tip != LSH_NONE) {
        return NULL;
    }
    *root = branch->nodes[end == branch->reversed];
    return &build->ways.tips.items[branch->ends[end].tip];
}

/* Where only one other branch would be left, the longest stays, as that one's continuation. */
static bool drop_short_ends(const builder *build, tally *tallies) {
    const lsh_branches *branches = &build->network->branches;
    const lsh_branch *const last = branches->items + branches->count;
    uint32_t root = 0;
    for (const lsh_branch *branch = branches->items; branch < last; branch++) {
        if (!tip_if_short(build, branch, &root)) {
            tallies[branch->nodes[0]].others++;
            tallies[branch->nodes[1]].others++;
        } else if (!tallies[root].longest ||
                   branch->measures.length > tallies[root].longest->measures.length) {
            tallies[root].longest = branch;
        }
    }
    bool dropped = false;
    for (const lsh_branch *branch = branches->items; branch < last; branch++) {
        lsh_tip *tip = tip_if_short(build, branch, &root);
        if (tip && (tallies[root].longest != branch || tallies[root].others > 1)) {
            lsh_drop_tip(&build->ways, tip);
            dropped = true;
        }
    }
    return dropped;
}

/* Each round takes off one order of streams, so there are logarithmically many. */
static leash_status draw_long_branches(builder *build) {
    for (bool dropped = true; dropped;) {
        LSH_TRY(draw(build));
        tally *tallies = lsh_allocate_zeroed(build->context, 2 * build->network->branches.count,
                                             sizeof *tallies);
        if (!tallies) {
            return LEASH_NO_MEMORY;
        }
        dropped = drop_short_ends(build, tallies);
        lsh_release(build->context, tallies);
    }
    return LEASH_OK;
}

/* ---- The water ---------------------------------------------------------------------------- */

/* A branch has its cells' triangles, and all that hangs from them. */
static void share_out_water(const builder *build) {
    const lsh_skeleton *skeleton = &build->ways.skeleton;
    for (size_t i = 0; i < skeleton->listed; i++) {
        const uint32_t triangle = skeleton->order[i];
        if (!skeleton->kept[triangle]) {
            build->owners[triangle] = build->owners[lsh_parent_of(skeleton, triangle)];
        }
    }
}

static leash_status count_ignored_islands(const builder *build) {
    const lsh_water *water = &build->network->water;
    const lsh_shores *all = water->land.shores;
    share_out_water(build);
    lsh_locator locator;
    const leash_status status = lsh_locator_init(build->context, &build->ways.mesh, &locator);
    for (size_t i = 0; status == LEASH_OK && i < all->count; i++) {
        if (!water->counts[i]) {
            const uint32_t triangle = lsh_locate_point(&locator, all->rings[i].points[0], LSH_NONE);
            build->network->branches.items[triangle == LSH_NONE ? 0 : build->owners[triangle]]
                .measures.islands++;
        }
    }
    lsh_boxes_release(build->context, &locator.boxes);
    return status;
}

/* What the ignored islands take from each branch. */
static leash_status measure_wetted(const lsh_context *context, lsh_network *network) {
    for (size_t i = 0; i < network->branches.count; i++) {
        leash_measures *measures = &network->branches.items[i].measures;
        const double wanted = SECTIONS_A_WIDTH * measures->length / measures->mean_width;
        const lsh_spread spread = {0, (size_t)lsh_lesser(wanted, MOST_SECTIONS) + 1};
        lsh_section_list list = {0};
        leash_status status = lsh_network_sections(context, network, i, spread, &list);
        if (status == LEASH_OK) {
            status = lsh_average_water(context, &network->water.land, &list, measures);
        }
        lsh_section_list_release(context, &list);
        LSH_TRY(status);
    }
    return LEASH_OK;
}

/* The node at one end of the main channel: that of the nearest branch on the stroke that has it. */
static uint32_t node_at_end(const builder *build, int main_end) {
    const lsh_network *network = build->network;
    const lsh_reach *reach = NULL;
    int end = 0;
    for (size_t i = 0; i < 2 * network->strokes.count; i++) {
        const uint32_t tip = network->strokes.items[i / 2].tips[i % 2];
        if (tip != LSH_NONE && build->ways.tips.items[tip].main_end == main_end) {
            reach = &network->strokes.items[i / 2].reach;
            end = (int)(i % 2);
        }
    }
    uint32_t node = LSH_NONE;
    for (size_t i = 0; reach && i < network->branches.count; i++) {
        const lsh_branch *branch = &network->branches.items[i];
        if (branch->reach == reach && (end == 1 || node == LSH_NONE)) {
            node = branch->nodes[end != branch->reversed];
        }
    }
    return node;
}

/* The inlet counts, or without one the outlet. */
static leash_status direct_flow(const builder *build) {
    const lsh_branches *branches = &build->network->branches;
    const bool *fixed = build->request->ends.fixed;
    for (size_t i = 0; i < branches->count; i++) {
        branches->items[i].downstream = LSH_NONE;
        branches->items[i].distance = NAN;
    }
    if (!fixed[0] && !fixed[1]) {
        return LEASH_OK;
    }
    const uint32_t source = node_at_end(build, !fixed[0]);
    LSH_CHECK(build->context, source != LSH_NONE);
    return lsh_direct_flow(build->context, branches, source, !fixed[0]);
}

static leash_status build_network(builder *build) {
    lsh_network *network = build->network;
    LSH_TRY(lsh_ways_init(build->context, &network->water, &build->request->ends, &build->ways));
    build->owners =
        lsh_allocate_zeroed(build->context, build->ways.skeleton.count, sizeof *build->owners);
    LSH_TRY(build->owners ? draw_long_branches(build) : LEASH_NO_MEMORY);
    if (network->water.land.shores) {
        LSH_TRY(count_ignored_islands(build));
        LSH_TRY(measure_wetted(build->context, network));
    }
    return direct_flow(build);
}

leash_status lsh_network_init(const lsh_context *context, const leash_polygon *polygon,
                              const lsh_network_request *request, lsh_network *network) {
    *network = (lsh_network){0};
    LSH_TRY(lsh_water_init(context, polygon, request->min_island, &network->water));
    builder build = {context, request, .network = network};
    const leash_status status = build_network(&build);
    lsh_ways_release(context, &build.ways);
    lsh_release(context, build.owners);
    return status;
}

void lsh_network_release(const lsh_context *context, lsh_network *network) {
    lsh_branches_release(context, &network->branches);
    lsh_strokes_release(context, &network->strokes);
    lsh_release(context, network->order);
    lsh_water_release(context, &network->water);
}
