/* The Euclidean closest pair is among the mesh's straits. That of L1 or L∞ need not be, and is
 * found by halving both shores, nearer halves first, as long as their boxes could hold a closer
 * pair. */
#include "islands/closest.h"

#include "geometry/boxes.h"

/* Each halving of a shore, of which there are under 32, leaves one pair of boxes open. */
enum { MOST_OPEN = 2 * 32 + 1 };

typedef struct finder {
    const lsh_mesh *mesh;
    leash_metric metric;
    lsh_boxes boxes[2];
    lsh_strait best;
} finder;

static double length_of(const finder *find, lsh_strait strait) {
    const lsh_mesh *mesh = find->mesh;
    const leash_point from = lsh_point_of(mesh, strait.edge);
    const leash_point along =
        lsh_offset(from, lsh_point_of(mesh, lsh_vertex_after(mesh, strait.edge)));
    const leash_point back = lsh_offset(lsh_point_of(mesh, strait.vertex), from);
    return lsh_length_in(find->metric, lsh_moved(back, along, strait.fraction));
}

static void offer(finder *find, lsh_strait strait) {
    strait.length = length_of(find, strait);
    if (strait.length < find->best.length) {
        find->best = strait;
    }
}

/* A growing ball first meets an edge at an end of that, or with a corner of its own. An edge that
 * has the vertex behind it is the far side of a slit. */
static void try_edge(finder *find, uint32_t vertex, uint32_t edge) {
    const leash_point point = lsh_point_of(find->mesh, vertex);
    const leash_point from = lsh_point_of(find->mesh, edge);
    const leash_point to = lsh_point_of(find->mesh, lsh_vertex_after(find->mesh, edge));
    offer(find, (lsh_strait){.vertex = vertex, .edge = edge});
    leash_point corner = find->metric == LEASH_L1 ? (leash_point){1, 0} : (leash_point){1, 1};
    for (int i = 0; i < 2; i++, corner = lsh_left_of(corner)) {
        const double fraction =
            lsh_cross(corner, lsh_offset(from, point)) / lsh_cross(corner, lsh_offset(from, to));
        if (fraction > 0 && fraction < 1 && lsh_orientation(from, to, point) > 0) {
            offer(find, (lsh_strait){.vertex = vertex, .edge = edge, .fraction = fraction});
        }
    }
}

typedef struct box_pair {
    size_t nodes[2];
    double gap;
} box_pair;

static void try_leaves(finder *find, box_pair leaves) {
    lsh_shore parts[2];
    for (int i = 0; i < 2; i++) {
        const lsh_shore shore = find->mesh->shores.items[i];
        const uint32_t skipped =
            (uint32_t)(leaves.nodes[i] - find->boxes[i].leaves) * LSH_LEAF_ITEMS;
        const uint32_t rest = shore.count - skipped;
        parts[i] =
            (lsh_shore){shore.first + skipped, rest < LSH_LEAF_ITEMS ? rest : LSH_LEAF_ITEMS};
    }
    for (uint32_t one = parts[0].first; one < parts[0].first + parts[0].count; one++) {
        for (uint32_t other = parts[1].first; other < parts[1].first + parts[1].count; other++) {
            try_edge(find, one, other);
            try_edge(find, other, one);
        }
    }
}

/* The box to halve is the larger, unless it is a leaf. */
static int side_to_halve(const finder *find, box_pair pair) {
    double sizes[2];
    for (int i = 0; i < 2; i++) {
        const lsh_octagon *box = &find->boxes[i].nodes[pair.nodes[i]];
        const bool leaf = pair.nodes[i] >= find->boxes[i].leaves;
        sizes[i] = leaf ? -1 : (box->high[0] - box->low[0]) + (box->high[1] - box->low[1]);
    }
    return sizes[1] > sizes[0];
}

static box_pair half_of(const finder *find, box_pair pair, int side, size_t half) {
    pair.nodes[side] = 2 * pair.nodes[side] + half;
    pair.gap = lsh_octagon_gap(&find->boxes[0].nodes[pair.nodes[0]],
                               &find->boxes[1].nodes[pair.nodes[1]], find->metric);
    return pair;
}

/* Between parallel shores very many pairs tie, so one must win by more than rounding. */
static leash_status search_boxes(const lsh_context *context, finder *find) {
    box_pair open[MOST_OPEN] = {{{1, 1}, 0}};
    for (size_t count = 1, step = 0; count > 0; step++) {
        LSH_TRY(lsh_tick(context, "finding the narrowest place", step, 2 * step));
        const box_pair pair = open[--count];
        if (pair.gap >= find->best.length - find->mesh->blur) {
            continue;
        }
        const int side = side_to_halve(find, pair);
        if (pair.nodes[side] >= find->boxes[side].leaves) {
            try_leaves(find, pair);
            continue;
        }
        const box_pair halves[2] = {half_of(find, pair, side, 0), half_of(find, pair, side, 1)};
        const bool second_first = halves[1].gap < halves[0].gap;
        LSH_CHECK(context, count + 2 <= MOST_OPEN);
        open[count++] = halves[!second_first];
        open[count++] = halves[second_first];
    }
    return LEASH_OK;
}

static leash_status box_shores(const lsh_context *context, finder *find) {
    const lsh_mesh *mesh = find->mesh;
    for (int i = 0; i < 2; i++) {
        const lsh_shore shore = mesh->shores.items[i];
        LSH_TRY(lsh_boxes_init(context, shore.count, lsh_point_of(mesh, 0), &find->boxes[i]));
        for (uint32_t j = 0; j < shore.count; j++) {
            const leash_point ends[2] = {lsh_point_of(mesh, shore.first + j),
                                         lsh_point_of(mesh, shore.first + (j + 1) % shore.count)};
            lsh_box_item(&find->boxes[i], j, ends, 2);
        }
        lsh_boxes_finish(&find->boxes[i]);
    }
    return LEASH_OK;
}

leash_status lsh_find_closest(const lsh_context *context, const lsh_mesh *mesh,
                              lsh_straits *straits) {
    LSH_CHECK(context, mesh->shores.count == 2);
    LSH_TRY(lsh_find_straits(context, mesh, NULL, straits));
    if (context->options.metric == LEASH_L2) {
        return LEASH_OK;
    }
    finder find = {mesh, context->options.metric, .best = {.length = INFINITY}};
    for (size_t i = 0; i < straits->count; i++) {
        straits->items[i].length = length_of(&find, straits->items[i]);
        offer(&find, straits->items[i]);
    }
    leash_status status = box_shores(context, &find);
    if (status == LEASH_OK) {
        status = search_boxes(context, &find);
    }
    lsh_boxes_release(context, &find.boxes[0]);
    lsh_boxes_release(context, &find.boxes[1]);
    LSH_TRY(status);
    return LSH_PUSH(context, straits, find.best);
}
