/* Stacks the slabs into sleeves, and lists each wall's reflex vertices from bottom to top.
 *
 * The tree of slabs is never stored. Its root is at a convex extremum, and the ring is a tour of
 * it, so the marks of a chord enclose its two subtrees. */
#include "geodesic/sleeves.h"

/* A slab, as the marks at which its two sides begin in the ring's order. The tour goes out along
 * one, away from the root, and comes back along the other. */
typedef struct slab {
    uint32_t out;
    uint32_t back;
} slab;

/* A heavy path that is still to be laid out. */
typedef struct branch {
    slab first;
    lsh_sleeve_place mouth;
    uint32_t depth;
} branch;

typedef struct builder {
    const lsh_context *context;
    lsh_geodesic *geodesic;
    uint32_t chord_count;
    uint32_t mark_count;
    slab *slabs; /* the current sleeve's, from the root's end on */
    branch *branches;
    uint32_t branch_count;
    lsh_sleeve_place place; /* above all that is laid out */
    uint32_t room[2];       /* on each wall */
    size_t steps;
} builder;

/* One side of a slab, on the way up. */
typedef struct slab_side {
    unsigned side;
    bool rises;         /* in the ring's order */
    uint32_t vertex;    /* the next one */
    uint32_t remaining; /* vertices before the top */
    uint32_t top;       /* its mark */
} slab_side;

/* A step is a slab or a vertex. */
static leash_status tick(builder *build) {
    return lsh_tick(build->context, "preparing shortest paths", build->steps++,
                    (size_t)build->geodesic->ring->count + build->mark_count);
}

static uint32_t mark_after(const builder *build, uint32_t mark) {
    return mark + 1 == build->mark_count ? 0 : mark + 1;
}

static uint32_t mark_before(const builder *build, uint32_t mark) {
    return (mark == 0 ? build->mark_count : mark) - 1;
}

static uint32_t steps_round(uint32_t from, uint32_t to, uint32_t count) {
    return to >= from ? to - from : count - from + to;
}

static bool rises_from(const builder *build, uint32_t mark) {
    return lsh_edge_rises(build->geodesic->ring, build->geodesic->marks[mark].edge);
}

/* Writes a vertex to a wall, and keeps it if it is reflex. On a real shore a branch here was
 * mispredicted at 6 vertices in 10. */
static void offer_reflex(builder *build, unsigned side, uint32_t vertex, bool is_reflex) {
    uint32_t *reflexes = build->place.level.reflexes;
    LSH_ASSERT(reflexes[side] < build->room[side]);
    build->geodesic->walls[side].reflexes[reflexes[side]] =
        (lsh_reflex_vertex){build->geodesic->ring->points[vertex], vertex, reflexes[1 - side], 0};
    reflexes[side] += is_reflex;
}

/* A reflex extremum is a reflex vertex of both slabs that it separates. */
static void offer_mark(builder *build, unsigned side, uint32_t mark) {
    const lsh_mark *found = &build->geodesic->marks[mark];
    offer_reflex(build, side, found->vertex, found->vertex == found->edge && found->next != mark);
}

/* The part of an edge that ends at a vertex. */
static size_t part_before(const lsh_geodesic *geodesic, uint32_t vertex) {
    const uint32_t edge = lsh_ring_previous(geodesic->ring, vertex);
    return (size_t)edge + geodesic->first_mark[edge + 1];
}

/* Starts up the side that runs from `mark` to the next. */
static slab_side enter_side(builder *build, uint32_t mark, bool rises) {
    lsh_geodesic *geodesic = build->geodesic;
    const lsh_ring *ring = geodesic->ring;
    const uint32_t next = mark_after(build, mark);
    const uint32_t first_edge = geodesic->marks[mark].edge;
    const lsh_mark end = geodesic->marks[next];
    const bool ends_at_vertex = end.vertex == end.edge;
    const uint32_t last_edge = ends_at_vertex ? lsh_ring_previous(ring, end.edge) : end.edge;
    const unsigned side = rises == (ring->orientation > 0) ? LSH_EAST : LSH_WEST;
    const uint32_t vertices = steps_round(first_edge, last_edge, ring->count);
    offer_mark(build, side, rises ? mark : next);
    if (rises) {
        geodesic->parts[(size_t)first_edge + mark + 1] = build->place;
        return (slab_side){side, true, lsh_ring_next(ring, first_edge), vertices, next};
    }
    const size_t lowest =
        ends_at_vertex ? part_before(geodesic, end.edge) : (size_t)end.edge + next;
    geodesic->parts[lowest] = build->place;
    return (slab_side){side, false, last_edge, vertices, mark};
}

static inline void pass_vertex(builder *build, slab_side *along) {
    lsh_geodesic *geodesic = build->geodesic;
    const lsh_ring *ring = geodesic->ring;
    const uint32_t vertex = along->vertex;
    const uint32_t previous = lsh_ring_previous(ring, vertex);
    const int turn =
        lsh_orientation(ring->points[previous], ring->points[vertex], ring->points[vertex + 1]);
    offer_reflex(build, along->side, vertex, turn == -ring->orientation);
    const size_t above = along->rises ? (size_t)vertex + geodesic->first_mark[vertex]
                                      : part_before(geodesic, vertex);
    geodesic->parts[above] = build->place;
    along->vertex = along->rises ? lsh_ring_next(ring, vertex) : previous;
    along->remaining--;
}

/* Merges a slab's two sides by height. */
static leash_status lay_slab(builder *build, slab laid, bool rises) {
    const lsh_ring *ring = build->geodesic->ring;
    slab_side up = enter_side(build, rises ? laid.out : laid.back, true);
    slab_side down = enter_side(build, rises ? laid.back : laid.out, false);
    while (up.remaining + down.remaining > 0) {
        LSH_TRY(tick(build));
        if (down.remaining == 0 ||
            (up.remaining > 0 &&
             lsh_point_below(ring->points[up.vertex], ring->points[down.vertex]))) {
            pass_vertex(build, &up);
        } else {
            pass_vertex(build, &down);
        }
    }
    offer_mark(build, up.side, up.top);
    offer_mark(build, down.side, down.top);
    return LEASH_OK;
}

/* Moves on to the slab's child with the larger subtree, and leaves the other for later. False at
 * a leaf. */
static bool enter_heavy_child(builder *build, slab *current, uint32_t depth) {
    const uint32_t first = mark_after(build, current->out);
    const uint32_t second = build->geodesic->marks[first].next;
    const uint32_t third = current->back;
    if (second == first) {
        return false;
    }
    const slab early = {first, mark_before(build, second)};
    const slab late = {second, mark_before(build, third)};
    const bool early_is_heavy = steps_round(first, second, build->mark_count) >=
                                steps_round(second, third, build->mark_count);
    *current = early_is_heavy ? early : late;
    build->branches[build->branch_count++] =
        (branch){.first = early_is_heavy ? late : early, .depth = depth + 1};
    return true;
}

/* Lays the listed slabs out from the bottom. The branches from `first_branch` on leave at their
 * far ends, in the same order. */
static leash_status lay_slabs(builder *build, uint32_t count, uint32_t first_branch, bool rises) {
    for (uint32_t step = 0; step < count; step++) {
        LSH_TRY(tick(build));
        const uint32_t i = rises ? step : count - 1 - step;
        const lsh_sleeve_place bottom = build->place;
        LSH_TRY(lay_slab(build, build->slabs[i], rises));
        if (first_branch + i < build->branch_count) {
            build->branches[first_branch + i].mouth = rises ? build->place : bottom;
        }
    }
    return LEASH_OK;
}

static leash_status lay_heavy_path(builder *build, branch path) {
    lsh_geodesic *geodesic = build->geodesic;
    const uint32_t head = build->place.sleeve;
    slab current = path.first;
    for (bool more = true; more; build->place.sleeve++) {
        const bool rises = rises_from(build, current.out);
        LSH_CHECK(build->context, build->place.sleeve <= 2 * build->chord_count);
        const uint32_t first_branch = build->branch_count;
        uint32_t count = 0;
        do {
            LSH_CHECK(build->context,
                      count <= build->chord_count && build->branch_count <= build->chord_count);
            build->slabs[count++] = current;
            more = enter_heavy_child(build, &current, path.depth);
        } while (more && rises_from(build, current.out) == rises);
        const uint32_t near = geodesic->marks[build->slabs[0].out].vertex;
        const uint32_t far = geodesic->marks[build->slabs[count - 1].back].vertex;
        geodesic->sleeves[build->place.sleeve] = (lsh_sleeve){
            .ends = {rises ? near : far, rises ? far : near},
            .bottom = build->place.level,
            .head = head,
            .far_end = rises ? LSH_TOP : LSH_BOTTOM,
            .mouth = path.mouth,
        };
        LSH_TRY(lay_slabs(build, count, first_branch, rises));
    }
    return LEASH_OK;
}

static leash_status lay_tree(builder *build) {
    lsh_geodesic *geodesic = build->geodesic;
    uint32_t root = 0;
    while (geodesic->marks[root].next != root) {
        root++;
    }
    build->branches[build->branch_count++] =
        (branch){.first = {root, mark_before(build, root)}, .depth = 1};
    while (build->branch_count > 0) {
        const branch path = build->branches[--build->branch_count];
        LSH_CHECK(build->context, path.depth <= LSH_MOST_DEPTH);
        geodesic->depth = path.depth > geodesic->depth ? path.depth : geodesic->depth;
        LSH_TRY(lay_heavy_path(build, path));
    }
    geodesic->sleeve_count = build->place.sleeve;
    geodesic->sleeves[geodesic->sleeve_count] = (lsh_sleeve){.bottom = build->place.level};
    for (unsigned side = 0; side < 2; side++) {
        geodesic->walls[side].count = build->place.level.reflexes[side];
        offer_reflex(build, side, 0, false);
    }
    return LEASH_OK;
}

/* A wall has the vertices inside the chains of one direction, each reflex extremum once, and a last
 * entry. There is one such chain more than there are chords, so that is one for each of their
 * edges. */
static void count_room(const lsh_ring *ring, uint32_t room[2]) {
    uint32_t rising = 0;
    for (uint32_t edge = 0; edge < ring->count; edge++) {
        rising += lsh_edge_rises(ring, edge);
    }
    room[LSH_EAST] = ring->orientation > 0 ? rising : ring->count - rising;
    room[LSH_WEST] = ring->count - room[LSH_EAST];
}

leash_status lsh_stack_sleeves(const lsh_context *context, uint32_t chord_count,
                               lsh_geodesic *geodesic) {
    const size_t edges = geodesic->ring->count;
    const size_t chords = chord_count;
    builder build = {
        .context = context,
        .geodesic = geodesic,
        .chord_count = chord_count,
        .mark_count = geodesic->first_mark[edges],
        .slabs = lsh_allocate(context, chords + 1, sizeof(slab)),
        .branches = lsh_allocate(context, chords + 1, sizeof(branch)),
    };
    geodesic->parts = lsh_allocate(context, edges + build.mark_count, sizeof(lsh_sleeve_place));
    geodesic->sleeves = lsh_allocate(context, 2 * chords + 2, sizeof(lsh_sleeve));
    bool allocated = build.slabs && build.branches && geodesic->parts && geodesic->sleeves;
    count_room(geodesic->ring, build.room);
    for (unsigned side = 0; side < 2; side++) {
        geodesic->walls[side].reflexes =
            lsh_allocate(context, build.room[side], sizeof(lsh_reflex_vertex));
        allocated = allocated && geodesic->walls[side].reflexes;
    }
    const leash_status status = allocated ? lay_tree(&build) : LEASH_NO_MEMORY;
    lsh_release(context, build.slabs);
    lsh_release(context, build.branches);
    return status;
}
