/* Each run is followed once, from the first of its forks. */
#include "network/graph.h"

/* Forks are listed in the order of their triangles. */
static uint32_t fork_at(const lsh_graph *graph, uint32_t triangle) {
    size_t low = 0;
    size_t high = graph->forks.count;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        *(graph->forks.items[middle].triangle <= triangle ? &low : &high) = middle;
    }
    return (uint32_t)low;
}

/* Until all runs are listed, a fork's exits stand in the order of its triangle's sides. */
static void attach(lsh_graph *graph, uint32_t half_edge, int end) {
    const uint32_t run = (uint32_t)graph->runs.count - 1;
    const uint32_t fork = fork_at(graph, half_edge / 3);
    graph->runs.items[run].forks[end] = fork;
    graph->forks.items[fork].exits[half_edge % 3] = (lsh_exit){run, end};
}

/* Follows the run that leaves a triangle by a half-edge. A loop ends with its first portal again.
 */
static leash_status follow(const lsh_context *context, const lsh_skeleton *skeleton,
                           uint32_t half_edge, lsh_graph *graph) {
    const lsh_mesh *mesh = &skeleton->mesh;
    lsh_fork_run run = {.first = (uint32_t)graph->portals.count, .forks = {LSH_NONE, LSH_NONE}};
    uint32_t way = half_edge;
    for (;;) {
        LSH_TRY(lsh_tick(context, "listing the reaches", graph->portals.count, skeleton->count));
        LSH_TRY(LSH_PUSH(context, &graph->portals, lsh_portal_through(mesh, way)));
        const uint32_t entry = lsh_twin(mesh, way);
        if (lsh_degree(skeleton, entry / 3) != 2 ||
            (way == half_edge && graph->portals.count > run.first + 1)) {
            break;
        }
        way = lsh_leads_on(skeleton, lsh_next(entry)) ? lsh_next(entry) : lsh_previous(entry);
    }
    run.last = (uint32_t)graph->portals.count - 1;
    LSH_TRY(LSH_PUSH(context, &graph->runs, run));
    const uint32_t sides[2] = {half_edge, lsh_twin(mesh, way)};
    for (int end = 0; end < 2; end++) {
        if (lsh_degree(skeleton, sides[end] / 3) == 3) {
            attach(graph, sides[end], end);
        }
    }
    return LEASH_OK;
}

/* The best place to cut a loop open, since sections can't cross the cut. */
static uint32_t shortest_portal(const lsh_skeleton *skeleton) {
    const lsh_mesh *mesh = &skeleton->mesh;
    uint32_t shortest = 0;
    double least = INFINITY;
    for (uint32_t i = 0; i < mesh->half_edges.count; i++) {
        const double length =
            lsh_straight_distance(lsh_origin_point(mesh, i), lsh_target_point(mesh, i));
        if (skeleton->kept[i / 3] && lsh_leads_on(skeleton, i) && length < least) {
            least = length;
            shortest = i;
        }
    }
    return shortest;
}

leash_status lsh_graph_init(const lsh_context *context, const lsh_skeleton *skeleton,
                            lsh_graph *graph) {
    for (uint32_t i = 0; i < skeleton->count; i++) {
        if (skeleton->kept[i] && lsh_degree(skeleton, i) == 3) {
            const lsh_exit none = {LSH_NONE, 0};
            const lsh_fork fork = {i, (uint32_t)graph->forks.count, 3, {none, none, none}, {0, 0}};
            LSH_TRY(LSH_PUSH(context, &graph->forks, fork));
        }
    }
    for (size_t i = 0; i < 3 * graph->forks.count; i++) {
        const lsh_fork *fork = &graph->forks.items[i / 3];
        if (fork->exits[i % 3].run == LSH_NONE) {
            LSH_TRY(follow(context, skeleton, 3 * fork->triangle + (uint32_t)(i % 3), graph));
        }
    }
    if (graph->forks.count == 0 && skeleton->mesh.shores.count > 1) {
        return follow(context, skeleton, shortest_portal(skeleton), graph);
    }
    return LEASH_OK;
}

void lsh_graph_release(const lsh_context *context, lsh_graph *graph) {
    lsh_release(context, graph->portals.items);
    lsh_release(context, graph->runs.items);
    lsh_release(context, graph->forks.items);
    *graph = (lsh_graph){0};
}
