/* From a skeleton to branches: junctions first, then a reach for each run between them. */
#include "network/network.h"

#include <string.h>

#include "base/fork_join.h"
#include "network/main_channel.h"

typedef struct builder {
    const lsh_context *context;
    const lsh_network_source *source;
    lsh_network *network;
    lsh_graph graph;
    lsh_end ends[2]; /* of water without islands */
    lsh_sides sides;
} builder;

static void release_branches(const lsh_context *context, lsh_network *network) {
    for (size_t i = 0; i < network->count; i++) {
        lsh_branch_release(context, &network->branches[i]);
    }
    lsh_release(context, network->branches);
    network->branches = NULL;
    network->count = 0;
}

static lsh_branch *new_branch(lsh_network *network) {
    lsh_branch *branch = &network->branches[network->count++];
    *branch = (lsh_branch){
        .reach = {.strip = {.mesh = &network->skeleton.mesh}, .gates = network->gates}};
    return branch;
}

/* Shut gates keep each branch to its own triangles, so threads can draw them side by side. */
static leash_status draw_branch(const lsh_context *context, void *data, int which) {
    const builder *build = data;
    const lsh_network *network = build->network;
    if (which % 16 == 0) {
        LSH_TRY(lsh_report(context, "drawing the reaches", which / (double)network->count));
    }
    /* Each branch's own stages would only make the progress jump about. */
    lsh_context quiet = *context;
    quiet.options.progress.report = network->count > 16 ? NULL : context->options.progress.report;
    lsh_branch *branch = &network->branches[which];
    return lsh_branch_of_run(&quiet, &network->skeleton, &build->graph, branch);
}

/* Makes the graph and the branches anew, from what the skeleton keeps. */
static leash_status draw_branches(builder *build) {
    const lsh_context *context = build->context;
    lsh_network *network = build->network;
    lsh_graph *graph = &build->graph;
    release_branches(context, network);
    lsh_graph_release(context, graph);
    memset(network->gates, LSH_GATE_OPEN, network->skeleton.mesh.half_edges.count);
    LSH_TRY(lsh_graph_init(context, &network->skeleton, graph));
    LSH_TRY(lsh_place_nodes(context, &network->skeleton, network->gates, graph));
    network->branches = lsh_allocate(context, graph->runs.count + 1, sizeof *network->branches);
    if (!network->branches) {
        return LEASH_NO_MEMORY;
    }
    for (uint32_t i = 0; i < graph->runs.count; i++) {
        if (!graph->runs.items[i].inner) {
            new_branch(network)->run = i;
        }
    }
    LSH_TRY(graph->runs.count == 0 ? lsh_branch_between(context, build->ends, new_branch(network))
                                   : lsh_fork_jobs(context, draw_branch, build, (int)network->count,
                                                   network->skeleton.count));
    return lsh_mark_main(context, build->sides, network);
}

/* ---- Short dead ends ---------------------------------------------------------------------- */

/* What is known of a junction while its dead ends are judged. */
typedef struct tally {
    int short_ends;
    uint32_t longest; /* the branch, of those */
} tally;

/* The junction of a branch that is a short dead end, or else LSH_NONE. */
static uint32_t root_if_short(const builder *build, size_t number) {
    const lsh_branch *branch = &build->network->branches[number];
    if (branch->main || branch->measures.length >= build->source->min_length ||
        (branch->junctions[0] == LSH_NONE) == (branch->junctions[1] == LSH_NONE)) {
        return LSH_NONE;
    }
    return branch->junctions[branch->junctions[0] == LSH_NONE];
}

/* Where only one other branch would be left, the longest stays, as that one's continuation. */
static bool drop_short_ends(const builder *build, tally *tallies) {
    const lsh_network *network = build->network;
    const lsh_graph *graph = &build->graph;
    for (uint32_t i = 0; i < network->count; i++) {
        const uint32_t root = root_if_short(build, i);
        if (root != LSH_NONE && (tallies[root].short_ends++ == 0 ||
                                 network->branches[i].measures.length >
                                     network->branches[tallies[root].longest].measures.length)) {
            tallies[root].longest = i;
        }
    }
    bool dropped = false;
    for (uint32_t i = 0; i < network->count; i++) {
        const uint32_t root = root_if_short(build, i);
        if (root == LSH_NONE ||
            (tallies[root].longest == i &&
             graph->forks.items[root].exit_count - tallies[root].short_ends < 2)) {
            continue;
        }
        const lsh_fork_run *run = &graph->runs.items[network->branches[i].run];
        for (uint32_t portal = run->first; portal <= run->last; portal++) {
            network->skeleton.kept[graph->portals.items[portal].triangle] = false;
        }
        dropped = true;
    }
    return dropped;
}

/* A junction of two forks that loses both ways on from one leaves that fork as a leaf. */
static void drop_bare_forks(const builder *build) {
    const lsh_skeleton *skeleton = &build->network->skeleton;
    for (size_t i = 0; i < build->graph.forks.count; i++) {
        lsh_peel_leaf(skeleton, build->graph.forks.items[i].triangle);
    }
}

/* Each round takes off one order of streams, so there are logarithmically many. */
static leash_status draw_long_branches(builder *build) {
    for (bool dropped = true; dropped;) {
        LSH_TRY(draw_branches(build));
        tally *tallies =
            lsh_allocate_zeroed(build->context, build->graph.forks.count, sizeof *tallies);
        if (!tallies) {
            return LEASH_NO_MEMORY;
        }
        dropped = drop_short_ends(build, tallies);
        lsh_release(build->context, tallies);
        drop_bare_forks(build);
    }
    return LEASH_OK;
}

/* ---- Areas -------------------------------------------------------------------------------- */

/* A branch has its run's triangles and all that hangs from them. A junction's are shared out
 * evenly, and until then belong to the first fork that they touch, whose number follows the
 * branches'. */
static void name_owners(const builder *build, uint32_t *owners) {
    const lsh_network *network = build->network;
    const lsh_graph *graph = &build->graph;
    for (uint32_t i = 0, branch = 0; i < graph->runs.count; i++) {
        const lsh_fork_run *run = &graph->runs.items[i];
        const uint32_t owner =
            run->inner ? (uint32_t)network->count + lsh_junction_of(graph, run->forks[0])
                       : branch++;
        for (uint32_t portal = run->first; portal <= run->last; portal++) {
            owners[graph->portals.items[portal].triangle] = owner;
        }
    }
    for (uint32_t i = 0; i < graph->forks.count; i++) {
        owners[graph->forks.items[i].triangle] =
            (uint32_t)network->count + lsh_junction_of(graph, i);
    }
    for (size_t i = 0; i < network->skeleton.count; i++) {
        const uint32_t triangle = network->skeleton.order[i];
        if (!network->skeleton.kept[triangle]) {
            owners[triangle] = owners[lsh_parent_of(&network->skeleton, triangle)];
        }
    }
}

static void add_up(const builder *build, const uint32_t *owners, leash_measures *sums) {
    const lsh_network *network = build->network;
    const lsh_skeleton *skeleton = &network->skeleton;
    for (uint32_t i = 0; i < skeleton->count; i++) {
        sums[owners[i]].area += lsh_area_of(&skeleton->mesh, i);
    }
    for (size_t i = 0; i < build->source->ignored_count; i++) {
        const uint32_t triangle =
            lsh_locate_point(&skeleton->locator, build->source->ignored[i].points[0], LSH_NONE);
        sums[triangle == LSH_NONE ? 0 : owners[triangle]].islands++;
    }
    for (size_t i = 0; i < network->count; i++) {
        lsh_branch *branch = &network->branches[i];
        branch->measures.area = sums[i].area;
        branch->measures.islands = sums[i].islands;
        for (int end = 0; end < 2; end++) {
            if (branch->junctions[end] != LSH_NONE) {
                leash_measures *shared = &sums[network->count + branch->junctions[end]];
                branch->measures.area +=
                    shared->area / build->graph.forks.items[branch->junctions[end]].exit_count;
                branch->measures.islands += shared->islands;
                shared->islands = 0;
            }
        }
    }
}

static leash_status share_out_water(const builder *build) {
    const lsh_context *context = build->context;
    lsh_network *network = build->network;
    LSH_TRY(lsh_grow_trees(context, &network->skeleton));
    uint32_t *owners = lsh_allocate_zeroed(context, network->skeleton.count, sizeof *owners);
    leash_measures *sums =
        lsh_allocate_zeroed(context, network->count + build->graph.forks.count, sizeof *sums);
    if (owners && sums) {
        name_owners(build, owners);
        add_up(build, owners, sums);
    }
    lsh_release(context, owners);
    lsh_release(context, sums);
    return owners && sums ? LEASH_OK : LEASH_NO_MEMORY;
}

/* ---- The network -------------------------------------------------------------------------- */

static leash_status build_network(builder *build) {
    const lsh_context *context = build->context;
    const lsh_network_source *source = build->source;
    lsh_skeleton *skeleton = &build->network->skeleton;
    LSH_TRY(lsh_skeleton_init(context, source->mesh, skeleton));
    if (skeleton->mesh.shores.count > 1) {
        LSH_TRY(lsh_keep_cycles(context, skeleton));
        LSH_TRY(lsh_find_sides(context, source, &skeleton->mesh, &build->sides));
    } else {
        LSH_TRY(lsh_find_ends(context, skeleton, build->ends));
        build->sides =
            (lsh_sides){0, {build->ends[0].middle.vertex, build->ends[1].middle.vertex}, LSH_NONE};
    }
    lsh_keep_branches(skeleton);
    build->network->gates = lsh_allocate(context, skeleton->mesh.half_edges.count, 1);
    if (!build->network->gates) {
        return LEASH_NO_MEMORY;
    }
    LSH_TRY(draw_long_branches(build));
    LSH_TRY(share_out_water(build));
    return lsh_number_nodes(context, build->network);
}

leash_status lsh_network_init(const lsh_context *context, const lsh_network_source *source,
                              lsh_network *network) {
    *network = (lsh_network){0};
    builder build = {.context = context, .source = source, .network = network};
    const leash_status status = build_network(&build);
    lsh_graph_release(context, &build.graph);
    const lsh_mesh mesh = network->skeleton.mesh;
    network->skeleton.mesh = (lsh_mesh){0};
    lsh_skeleton_release(context, &network->skeleton);
    network->skeleton = (lsh_skeleton){.mesh = mesh};
    return status;
}

void lsh_network_release(const lsh_context *context, lsh_network *network) {
    release_branches(context, network);
    lsh_release(context, network->order);
    lsh_release(context, network->gates);
    lsh_skeleton_release(context, &network->skeleton);
}
