/* The two vertices that are farthest apart inside the polygon.
 *
 * Both are convex. As a vertex moves round the ring, the one farthest from it moves the same way,
 * so knowing it for two vertices confines it for all between. And no distance changes faster than
 * one of its ends moves along the boundary, which rules out most vertices without a query. */
#include "geodesic/cursor.h"

enum {
    DEPTH = 40,               /* each halving of a 32-bit range leaves one interval open */
    QUERIES_PER_REPORT = 2048 /* at a microsecond or so each */
};

typedef struct convex_vertex {
    lsh_dd along; /* the boundary's length up to it */
    uint32_t vertex;
} convex_vertex;

/* A convex vertex and the one farthest from it. Numbers go on into a second lap, so `far` is the
 * higher. */
typedef struct vertex_pair {
    size_t near;
    size_t far;
    double distance;
} vertex_pair;

typedef struct search {
    const lsh_context *context;
    lsh_cursor *cursor;
    convex_vertex *convex;
    size_t count;
    lsh_dd perimeter;
    vertex_pair best;
    size_t queries;
    size_t settled; /* the convex vertices before this one need no more work */
} search;

static leash_status find_convex(search *all) {
    const lsh_ring *ring = all->cursor->ring;
    for (uint32_t i = 0; i < ring->count; i++) {
        LSH_TRY(lsh_tick(all->context, "listing corners", i, ring->count));
        const leash_point *points = ring->points;
        const int turn =
            lsh_orientation(points[lsh_ring_previous(ring, i)], points[i], points[i + 1]);
        /* Written always and kept if convex: a branch is mispredicted at 4 vertices in 10. */
        all->convex[all->count] = (convex_vertex){all->perimeter, i};
        all->count += turn == ring->orientation;
        const lsh_dd edge = {lsh_straight_distance(points[i], points[i + 1]), 0};
        all->perimeter = lsh_dd_add(all->perimeter, edge);
    }
    return LEASH_OK;
}

static const convex_vertex *convex_at(const search *all, size_t index) {
    return &all->convex[index % all->count];
}

/* The boundary's length from one convex vertex on to another, at most a lap later. */
static double shore_between(const search *all, size_t from, size_t to) {
    lsh_dd end = convex_at(all, to)->along;
    if (to / all->count > from / all->count) {
        end = lsh_dd_add(end, all->perimeter);
    }
    return lsh_dd_difference(end, convex_at(all, from)->along);
}

/* A search by halving, in the ring's order, for a value that changes no faster than the boundary's
 * length. It holds the pairs that end the intervals still open, the next one last. */
typedef struct halving {
    vertex_pair ends[DEPTH];
    size_t count;
} halving;

/* Whether the convex vertices strictly between two, with these values, could have one above
 * `record`. */
static bool could_beat(const search *all, size_t from, size_t to, double sum, double record) {
    return to - from > 1 && sum + shore_between(all, from, to) > 2 * record;
}

static leash_status measure(search *all, vertex_pair *pair) {
    if (all->queries++ % QUERIES_PER_REPORT == 0) {
        LSH_TRY(lsh_report(all->context, "finding the two ends",
                           (double)all->settled / (double)all->count));
    }
    const lsh_site near = {convex_at(all, pair->near)->vertex, 0};
    const lsh_site far = {convex_at(all, pair->far)->vertex, 0};
    pair->distance = lsh_geodesic_distance(all->cursor, near, far);
    return LEASH_OK;
}

static void keep_longer(vertex_pair *record, vertex_pair other) {
    if (other.distance > record->distance) {
        *record = other;
    }
}

/* The farthest from convex vertex `near` of those from `first` to `last`. */
static leash_status find_farthest(search *all, size_t near, size_t first, size_t last,
                                  vertex_pair *farthest) {
    vertex_pair low = {near, first, 0};
    LSH_TRY(measure(all, &low));
    *farthest = low;
    halving open;
    open.count = 0;
    while (low.far < last) {
        const vertex_pair *high = open.count > 0 ? &open.ends[open.count - 1] : NULL;
        if (high && !could_beat(all, low.far, high->far, low.distance + high->distance,
                                farthest->distance)) {
            low = open.ends[--open.count];
            continue;
        }
        vertex_pair middle = {near, high ? (low.far + high->far) / 2 : last, 0};
        LSH_TRY(measure(all, &middle));
        keep_longer(farthest, middle);
        LSH_CHECK(all->context, open.count < DEPTH);
        open.ends[open.count++] = middle;
    }
    return LEASH_OK;
}

static leash_status find_diameter(search *all) {
    LSH_TRY(find_convex(all));
    const size_t count = all->count;
    LSH_CHECK(all->context, count >= 3);
    vertex_pair low;
    LSH_TRY(find_farthest(all, 0, 1, count - 1, &low));
    /* The farthest from the farthest is often the answer, and lets the search skip the most. */
    LSH_TRY(find_farthest(all, low.far, low.far + 1, low.far + count - 1, &all->best));
    halving open = {{{count, low.far + count, low.distance}}, 1};
    while (open.count > 0) {
        const vertex_pair high = open.ends[open.count - 1];
        if (!could_beat(all, low.near, high.near, low.distance + high.distance,
                        all->best.distance)) {
            low = open.ends[--open.count];
            all->settled = low.near;
            continue;
        }
        const size_t near = (low.near + high.near) / 2;
        LSH_CHECK(all->context, open.count < DEPTH);
        vertex_pair *middle = &open.ends[open.count++];
        LSH_TRY(find_farthest(all, near, low.far > near ? low.far : near + 1,
                              high.far < near + count ? high.far : near + count - 1, middle));
        keep_longer(&all->best, *middle);
    }
    return lsh_cursor_check(all->context, all->cursor);
}

leash_status lsh_geodesic_diameter(const lsh_context *context, const lsh_geodesic *geodesic,
                                   uint32_t ends[2]) {
    search all = {.context = context};
    LSH_TRY(lsh_cursor_create(context, geodesic, &all.cursor));
    all.convex = lsh_allocate(context, geodesic->ring->count, sizeof(convex_vertex));
    const leash_status status = all.convex ? find_diameter(&all) : LEASH_NO_MEMORY;
    if (status == LEASH_OK) {
        const uint32_t near = convex_at(&all, all.best.near)->vertex;
        const uint32_t far = convex_at(&all, all.best.far)->vertex;
        ends[0] = near < far ? near : far;
        ends[1] = near < far ? far : near;
    }
    lsh_release(context, all.convex);
    lsh_cursor_destroy(context, all.cursor);
    return status;
}
