/* Dijkstra's algorithm on the branches. Water runs from the end that is nearer the inlet to the
 * other, so the branches form a graph without directed cycles. End 2i + j is end j of branch i. */
#include <string.h>

#include "network/network.h"

typedef struct visit {
    double distance;
    uint32_t node;
} visit;

typedef struct search {
    const lsh_branches *branches;
    uint32_t *firsts; /* for each node, one of the ends there ... */
    uint32_t *nexts;  /* ... and for each end, another or LSH_NONE */
    double *distances;
    visit *heap; /* binary, from 1, with the nearest on top */
    size_t count;
} search;

static void push(search *work, visit added) {
    work->distances[added.node] = added.distance;
    size_t place = ++work->count;
    for (; place > 1 && work->heap[place / 2].distance > added.distance; place /= 2) {
        work->heap[place] = work->heap[place / 2];
    }
    work->heap[place] = added;
}

static visit pop(search *work) {
    const visit nearest = work->heap[1];
    const visit last = work->heap[work->count--];
    size_t place = 1;
    for (size_t child = 2; child <= work->count; place = child, child *= 2) {
        child += child < work->count && work->heap[child + 1].distance < work->heap[child].distance;
        if (work->heap[child].distance >= last.distance) {
            break;
        }
        work->heap[place] = work->heap[child];
    }
    work->heap[place] = last;
    return nearest;
}

static void find_distances(search *work, size_t ends, uint32_t source) {
    const lsh_branch *branches = work->branches->items;
    memset(work->firsts, 0xFF, ends * sizeof *work->firsts);
    for (uint32_t i = 0; i < ends; i++) {
        work->distances[i] = INFINITY;
        work->nexts[i] = work->firsts[branches[i / 2].nodes[i % 2]];
        work->firsts[branches[i / 2].nodes[i % 2]] = i;
    }
    push(work, (visit){0, source});
    while (work->count > 0) {
        const visit here = pop(work);
        for (uint32_t i = work->firsts[here.node];
             i != LSH_NONE && here.distance == work->distances[here.node]; i = work->nexts[i]) {
            const visit there = {here.distance + branches[i / 2].measures.length,
                                 branches[i / 2].nodes[1 - i % 2]};
            if (there.distance < work->distances[there.node]) {
                push(work, there);
            }
        }
    }
}

leash_status lsh_direct_flow(const lsh_context *context, const lsh_branches *branches,
                             uint32_t source, bool toward) {
    const size_t ends = 2 * branches->count; /* there are no more nodes than that, or visits */
    search work = {branches,
                   lsh_allocate(context, ends, sizeof *work.firsts),
                   lsh_allocate(context, ends, sizeof *work.nexts),
                   lsh_allocate(context, ends, sizeof *work.distances),
                   lsh_allocate(context, ends + 2, sizeof *work.heap),
                   0};
    const bool has_room = work.firsts && work.nexts && work.distances && work.heap;
    if (has_room) {
        find_distances(&work, ends, source);
    }
    for (size_t i = 0; has_room && i < branches->count; i++) {
        lsh_branch *branch = &branches->items[i];
        const bool last =
            (work.distances[branch->nodes[1]] >= work.distances[branch->nodes[0]]) != toward;
        branch->downstream = branch->nodes[last];
        branch->distance = work.distances[branch->nodes[!last]];
    }
    lsh_release(context, work.firsts);
    lsh_release(context, work.nexts);
    lsh_release(context, work.distances);
    lsh_release(context, work.heap);
    return has_room ? LEASH_OK : LEASH_NO_MEMORY;
}
