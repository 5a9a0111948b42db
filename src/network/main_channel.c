/* Each island is joined to one side or the other across the narrowest branches first, just as the
 * bridges of a centreline are built. A branch with a side on each hand is then on the main channel.
 */
#include "network/main_channel.h"

#include <string.h>

#include "base/sets.h"
#include "base/sort.h"

/* The mesh's vertex on an edge of the first ring that is nearest to a point. */
static uint32_t vertex_near(const lsh_mesh *mesh, uint32_t edge, leash_point point) {
    uint32_t nearest = 0;
    double least = INFINITY;
    for (uint32_t i = 0; i < mesh->vertices.count; i++) {
        if (mesh->vertices.items[i].edge == edge &&
            lsh_straight_distance(lsh_point_of(mesh, i), point) < least) {
            least = lsh_straight_distance(lsh_point_of(mesh, i), point);
            nearest = i;
        }
    }
    return nearest;
}

leash_status lsh_find_sides(const lsh_context *context, const lsh_network_source *source,
                            const lsh_mesh *mesh, lsh_sides *sides) {
    const lsh_ring *outer = source->rings;
    *sides = (lsh_sides){.infield = LSH_NONE};
    sides->outer = mesh->vertices.items[vertex_near(mesh, 0, outer->points[0])].shore;
    if (source->infield > 0) {
        uint32_t edge = 0;
        for (uint32_t i = 0; i < source->infield; i++) {
            edge += source->rings[i].count;
        }
        sides->infield = mesh->vertices.items[vertex_near(mesh, edge, outer->points[0])].shore;
        return LEASH_OK;
    }
    lsh_site sites[2][2];
    LSH_TRY(lsh_find_banks(context, outer, source->outer_mesh, NULL, 0, sites));
    for (int end = 0; end < 2; end++) {
        const lsh_site site = sites[outer->orientation < 0][end]; /* of the right bank */
        const uint32_t edge = site.fraction == 0 && outer->orientation < 0
                                  ? lsh_ring_previous(outer, site.edge)
                                  : site.edge;
        sides->ends[end] = vertex_near(mesh, edge, lsh_ring_point(outer, site));
    }
    return LEASH_OK;
}

typedef struct joiner {
    const lsh_network *network;
    lsh_sides sides;
    uint32_t *leaders; /* a union-find forest: 0 and 1 are the sides, and then come the shores */
} joiner;

/* A branch's right bank may begin at an end's own vertex, and its left bank may stop at one. */
static uint32_t land_of(const joiner *work, const lsh_branch *branch, lsh_hand hand) {
    const lsh_mesh *mesh = &work->network->skeleton.mesh;
    const lsh_sides *sides = &work->sides;
    const uint32_t vertex = branch->sides[hand];
    const uint32_t shore = mesh->vertices.items[vertex].shore;
    uint32_t land = shore == sides->infield ? 1 : shore + 2;
    if (shore == sides->outer) {
        land = sides->infield == LSH_NONE &&
               lsh_edges_between(mesh, sides->ends[0], vertex) >
                   lsh_edges_between(mesh, sides->ends[0], sides->ends[1]);
    }
    return lsh_leader_of(work->leaders, land);
}

static bool is_narrower(const void *data, uint32_t first, uint32_t second) {
    const lsh_branch *branches = data;
    return branches[first].measures.min_width < branches[second].measures.min_width;
}

/* In a blob with islands both ends may lie beside one branch, or beside none. The longest then
 * stands for the main channel. */
static void mark_longest(const lsh_network *network) {
    lsh_branch *longest = network->branches;
    for (size_t i = 1; i < network->count; i++) {
        if (network->branches[i].measures.length > longest->measures.length) {
            longest = &network->branches[i];
        }
    }
    longest->main = true;
}

static leash_status join_land(const lsh_context *context, const joiner *work, uint64_t *order) {
    const lsh_network *network = work->network;
    lsh_separate_sets(work->leaders, network->skeleton.mesh.shores.count + 2);
    for (uint32_t i = 0; i < network->count; i++) {
        uint64_t bits = 0; /* those of a positive double are in its order */
        memcpy(&bits, &network->branches[i].measures.min_width, sizeof bits);
        order[i] = lsh_record((uint32_t)(bits >> 32), i);
    }
    LSH_TRY(lsh_sort_records(context, order, network->count,
                             &(lsh_tiebreak){is_narrower, network->branches}));
    bool any = false;
    for (size_t i = 0; i < network->count; i++) {
        const uint32_t number = lsh_record_index(order[i]);
        const uint32_t right = land_of(work, &network->branches[number], LSH_RIGHT_HAND);
        const uint32_t left = land_of(work, &network->branches[number], LSH_LEFT_HAND);
        network->branches[number].main = right + left == 1;
        any = any || right + left == 1;
        if (right + left > 1) {
            lsh_join_sets(work->leaders, right, left);
        }
    }
    if (!any) {
        mark_longest(network);
    }
    return LEASH_OK;
}

leash_status lsh_mark_main(const lsh_context *context, lsh_sides sides,
                           const lsh_network *network) {
    const size_t shores = network->skeleton.mesh.shores.count;
    const joiner work = {network, sides, lsh_allocate(context, shores + 2, sizeof *work.leaders)};
    uint64_t *order = lsh_allocate(context, network->count, sizeof *order);
    const leash_status status =
        work.leaders && order ? join_land(context, &work, order) : LEASH_NO_MEMORY;
    lsh_release(context, work.leaders);
    lsh_release(context, order);
    return status;
}
