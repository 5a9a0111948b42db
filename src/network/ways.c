/* Peeling leaves off the triangles' graph leaves the cycles. The main channel is wherever the two
 * sides face each other. Branches are then added from the top of the trees down. */
#include "network/ways.h"

#include <string.h>

#include "mesh/renumber.h"

/* The main channel's ends are those of the shape with its islands filled. Where the water there is
 * less than this part as wide as that shape, it is only a rim round land, as a street round a block
 * is, and the network has no dead end unless a branch leads there. */
static const double RIM = 0.2;

typedef struct builder {
    const lsh_context *context;
    const lsh_water *water;
    lsh_ways *ways;
    bool *right;      /* for each vertex, its side */
    uint32_t *judges; /* for each triangle of a cap, its stop; and for any other, itself */
    lsh_indices way;
} builder;

static void mark_tip(const lsh_ways *ways, uint32_t triangle, bool has_tip) {
    for (uint32_t i = 3 * triangle; i < 3 * triangle + 3; i++) {
        ways->marks[i] = (uint8_t)((ways->marks[i] & ~LSH_AT_TIP) | (has_tip ? LSH_AT_TIP : 0));
    }
}

/* If the triangle is a leaf of what is kept, drops it and its way back to the last fork or tip. */
static void peel(const lsh_ways *ways, uint32_t triangle) {
    while (ways->skeleton.kept[triangle] && !(ways->marks[3 * (size_t)triangle] & LSH_AT_TIP) &&
           lsh_degree(ways, triangle) == 1) {
        ways->skeleton.kept[triangle] = false;
        uint32_t side = 3 * triangle;
        while (!lsh_leads_on(ways, side)) {
            side++;
        }
        triangle = lsh_twin(&ways->mesh, side) / 3;
    }
}

void lsh_drop_tip(const lsh_ways *ways, lsh_tip *tip) {
    mark_tip(ways, tip->side / 3, false);
    peel(ways, tip->side / 3);
    tip->side = LSH_NONE;
}

static bool is_vertex(const lsh_mesh *mesh, lsh_shore_point end) {
    return lsh_same_point(end.point, lsh_point_of(mesh, end.vertex));
}

static bool ends_at(const lsh_mesh *mesh, uint32_t half_edge, uint32_t vertex) {
    return lsh_origin_of(mesh, half_edge) == vertex || lsh_target_of(mesh, half_edge) == vertex;
}

/* Makes the first triangle of a way the last of a dead end. */
static leash_status add_tip(const builder *build, lsh_way_view way, lsh_shore_point end,
                            int main_end) {
    lsh_ways *ways = build->ways;
    const lsh_mesh *mesh = &ways->mesh;
    lsh_tip tip = {LSH_NONE, LSH_NONE, end.point, main_end};
    for (uint32_t i = 3 * *way.first; i < 3 * *way.first + 3; i++) {
        tip.side = lsh_origin_of(mesh, i) == end.vertex ? i : tip.side;
        if (way.count > 1 && lsh_twin(mesh, i) / 3 == way.first[way.step]) {
            tip.inward = i;
        }
    }
    LSH_CHECK(build->context, tip.side != LSH_NONE);
    mark_tip(ways, *way.first, true);
    lsh_stop_search search = lsh_search_from(&ways->skeleton, end.point);
    for (size_t i = 0; i < way.count; i++) {
        lsh_show_disc(&search, ways->skeleton.discs[way.first[way.step * (ptrdiff_t)i]]);
    }
    for (size_t i = 0; i < search.cap; i++) {
        build->judges[way.first[way.step * (ptrdiff_t)i]] =
            way.first[way.step * (ptrdiff_t)search.cap];
    }
    return LSH_PUSH(build->context, &ways->tips, tip);
}

/* ---- The main channel --------------------------------------------------------------------- */

static bool is_crossed(const builder *build, uint32_t half_edge) {
    const lsh_mesh *mesh = &build->ways->mesh;
    return build->right[lsh_origin_of(mesh, half_edge)] !=
           build->right[lsh_target_of(mesh, half_edge)];
}

/* Lists its triangles. To an end in a vertex it goes no farther than the first that has that. */
static leash_status trace_main(builder *build, const lsh_shore_point ends[2]) {
    const lsh_mesh *mesh = &build->ways->mesh;
    lsh_indices *way = &build->way;
    for (uint32_t entry = mesh->vertices.items[ends[0].vertex].out; entry != LSH_NONE;) {
        LSH_TRY(lsh_tick(build->context, "following the main channel", way->count,
                         build->ways->skeleton.count));
        const uint32_t way_on =
            is_crossed(build, lsh_next(entry)) ? lsh_next(entry) : lsh_previous(entry);
        const bool last = is_vertex(mesh, ends[1]) && ends_at(mesh, way_on, ends[1].vertex);
        const uint32_t next = last ? LSH_NONE : lsh_twin(mesh, way_on);
        if (next == LSH_NONE || !is_vertex(mesh, ends[0]) ||
            !ends_at(mesh, way_on, ends[0].vertex)) {
            LSH_TRY(LSH_PUSH(build->context, way, entry / 3));
            if (next != LSH_NONE) {
                build->ways->marks[way_on] |= LSH_ON_MAIN;
                build->ways->marks[next] |= LSH_ON_MAIN;
            }
        }
        entry = next;
    }
    return LEASH_OK;
}

/* The skeleton keeps only the cycles so far. */
static bool ends_in_rim(const builder *build, uint32_t triangle, double radius) {
    const lsh_skeleton *skeleton = &build->ways->skeleton;
    uint32_t child = LSH_NONE;
    for (; !skeleton->kept[triangle]; triangle = lsh_parent_of(skeleton, triangle)) {
        child = triangle;
    }
    const lsh_disc fork = skeleton->discs[triangle];
    return fork.radius < RIM * radius &&
           (child == LSH_NONE || lsh_standing_of(skeleton, child, fork) != LSH_BRANCH);
}

/* Each side needs a vertex. So if both ends are on one edge, a free one goes on to the corner. */
static leash_status place_ends(const builder *build, const bool fixed[2], const lsh_banks *banks,
                               lsh_shore_point ends[2]) {
    const lsh_mesh *mesh = &build->ways->mesh;
    for (int end = 0; end < 2; end++) {
        ends[end] = lsh_shore_point_at(&build->water->polygon->ring, mesh, banks->middles[end]);
    }
    if (ends[0].vertex != ends[1].vertex) {
        return LEASH_OK;
    }
    if (fixed[0] && fixed[1]) {
        return LSH_FAIL(build->context, LEASH_BAD_POSITION,
                        "there is no water between the inlet and the outlet, at (%.15g, %.15g)",
                        ends[0].point.x, ends[0].point.y);
    }
    const leash_point corner = lsh_point_of(mesh, ends[0].vertex);
    const bool later = lsh_straight_distance(corner, ends[0].point) <=
                       lsh_straight_distance(corner, ends[1].point);
    const uint32_t next = lsh_vertex_after(mesh, ends[0].vertex);
    ends[fixed[later] ? !later : later] = (lsh_shore_point){next, lsh_point_of(mesh, next)};
    return LEASH_OK;
}

static leash_status keep_main(builder *build, const bool fixed[2], const lsh_banks *banks) {
    lsh_ways *ways = build->ways;
    const lsh_mesh *mesh = &ways->mesh;
    lsh_shore_point ends[2];
    LSH_TRY(place_ends(build, fixed, banks, ends));
    LSH_TRY(lsh_find_sides(build->context, build->water, mesh, banks, ends, build->right));
    LSH_TRY(trace_main(build, ends));
    const lsh_indices *way = &build->way;
    LSH_CHECK(build->context, way->count > 0);
    const lsh_way_view inward[2] = {{way->items, 1, way->count},
                                    {&way->items[way->count - 1], -1, way->count}};
    bool dropped[2];
    for (int end = 0; end < 2; end++) {
        dropped[end] = mesh->shores.count > 1 && way->count > 1 &&
                       ends_in_rim(build, *inward[end].first, banks->radii[end]);
    }
    /* All islands may lie up one side arm, so the way to their cycles is kept as well. */
    for (uint32_t i = way->items[0]; mesh->shores.count > 1 && !ways->skeleton.kept[i];
         i = lsh_parent_of(&ways->skeleton, i)) {
        ways->skeleton.kept[i] = true;
    }
    for (size_t i = 0; i < way->count; i++) {
        ways->skeleton.kept[way->items[i]] = true;
    }
    for (int end = 0; end < 2; end++) {
        LSH_TRY(dropped[end] ? LEASH_OK : add_tip(build, inward[end], ends[end], end));
    }
    peel(ways, *inward[0].first);
    peel(ways, *inward[1].first);
    return LEASH_OK;
}

static leash_status mark_track(const builder *build) {
    const lsh_mesh *mesh = &build->ways->mesh;
    LSH_TRY(lsh_find_sides(build->context, build->water, mesh, NULL, NULL, build->right));
    for (uint32_t i = 0; i < mesh->half_edges.count; i++) {
        build->ways->marks[i] |= is_crossed(build, i) ? LSH_ON_MAIN : 0;
    }
    return LEASH_OK;
}

/* ---- Branches ----------------------------------------------------------------------------- */

static leash_status list_way(builder *build, uint32_t fork, uint32_t last) {
    build->way.count = 0;
    LSH_TRY(LSH_PUSH(build->context, &build->way, fork));
    return lsh_append_way(build->context, &build->ways->skeleton, last, &build->way);
}

static lsh_way_view way_back(const lsh_indices *way) {
    return (lsh_way_view){&way->items[way->count - 1], -1, way->count};
}

/* The triangle in which a way down the trees comes to an end. */
static uint32_t triangle_of(const lsh_skeleton *skeleton, lsh_shore_point end) {
    const lsh_mesh *mesh = skeleton->mesh;
    uint32_t triangle = mesh->vertices.items[end.vertex].out / 3;
    while (is_vertex(mesh, end) && !skeleton->kept[triangle] &&
           ends_at(mesh, skeleton->trees[triangle].entry, end.vertex)) {
        triangle = lsh_parent_of(skeleton, triangle);
    }
    return triangle;
}

/* A branch whose heading leads out of its own water ends in the far corner of its stop. */
static leash_status keep_branch(builder *build, uint32_t branch) {
    const lsh_skeleton *skeleton = &build->ways->skeleton;
    const uint32_t fork = lsh_parent_of(skeleton, branch);
    const uint32_t stop = skeleton->trees[branch].claim_stop;
    LSH_TRY(list_way(build, fork, stop));
    lsh_shore_point end = lsh_end_of_way(skeleton, way_back(&build->way)).middle;
    LSH_TRY(list_way(build, fork, triangle_of(skeleton, end)));
    if (build->way.count == 1 || build->way.items[1] != branch) {
        const uint32_t corner = lsh_apex_of(skeleton->mesh, skeleton->trees[stop].entry);
        end = (lsh_shore_point){corner, lsh_point_of(skeleton->mesh, corner)};
        LSH_TRY(list_way(build, fork, stop));
    }
    for (size_t i = 0; i < build->way.count; i++) {
        skeleton->kept[build->way.items[i]] = true;
    }
    return add_tip(build, way_back(&build->way), end, -1);
}

static leash_status keep_branches(builder *build) {
    lsh_skeleton *skeleton = &build->ways->skeleton;
    LSH_TRY(lsh_grow_trees(build->context, skeleton));
    for (size_t i = 0; i < skeleton->listed; i++) {
        LSH_TRY(lsh_tick(build->context, "choosing the branches", i, skeleton->listed));
        const uint32_t triangle = skeleton->order[i];
        if (skeleton->kept[triangle] || !skeleton->kept[lsh_parent_of(skeleton, triangle)]) {
            continue;
        }
        const lsh_disc fork = skeleton->discs[build->judges[lsh_parent_of(skeleton, triangle)]];
        if (lsh_standing_of(skeleton, triangle, fork) == LSH_BRANCH) {
            LSH_TRY(keep_branch(build, triangle));
        }
    }
    return LEASH_OK;
}

/* ---- All of them -------------------------------------------------------------------------- */

static leash_status keep_cycles(const builder *build) {
    lsh_skeleton *skeleton = &build->ways->skeleton;
    const bool any = build->ways->mesh.shores.count > 1;
    memset(skeleton->kept, any, skeleton->count);
    for (uint32_t i = 0; i < skeleton->count; i++) {
        peel(build->ways, i);
        build->judges[i] = i;
    }
    return any ? lsh_grow_trees(build->context, skeleton) : LEASH_OK;
}

static leash_status keep_all(builder *build, const lsh_ends_given *ends, const lsh_mesh *outer) {
    const lsh_ring *ring = &build->water->polygon->ring;
    if (!outer) {
        LSH_TRY(keep_cycles(build));
        LSH_TRY(mark_track(build));
        return keep_branches(build);
    }
    lsh_banks banks;
    LSH_TRY(build->water->shores ? lsh_find_banks(build->context, ring, outer, ends, &banks)
                                 : lsh_banks_of_skeleton(build->context, ring,
                                                         &build->ways->skeleton, ends, &banks));
    LSH_TRY(keep_cycles(build));
    LSH_TRY(keep_main(build, ends->fixed, &banks));
    return keep_branches(build);
}

/* A given end becomes a vertex. So the triangles are small there even on a straight bank, and two
 * ends on one edge have water between them. */
static leash_status add_vertex(const lsh_context *context, const lsh_ring *ring, lsh_site site,
                               lsh_mesh *mesh) {
    const lsh_shore_point end = lsh_shore_point_at(ring, mesh, site);
    lsh_vertex added = mesh->vertices.items[end.vertex];
    added.point = end.point;
    bool done = false;
    LSH_TRY(lsh_mesh_split_shore(context, mesh, end.vertex, added, &done));
    return done ? lsh_mesh_renumber(context, mesh, NULL, mesh->half_edges.count / 3) : LEASH_OK;
}

leash_status lsh_ways_init(const lsh_context *context, const lsh_water *water,
                           const lsh_ends_given *ends, lsh_ways *ways) {
    *ways = (lsh_ways){0};
    const lsh_mesh *outer = NULL; /* a track has no ends to find */
    if (water->infield == 0 || ends->fixed[0] || ends->fixed[1]) {
        LSH_TRY(lsh_polygon_mesh(context, water->polygon, &outer));
    }
    LSH_TRY(lsh_mesh_copy(context, water->shores ? &water->shores->mesh : outer, &ways->mesh));
    for (int end = 0; end < 2; end++) {
        if (ends->fixed[end]) {
            LSH_TRY(add_vertex(context, &water->polygon->ring, ends->sites[end], &ways->mesh));
        }
    }
    LSH_TRY(lsh_mesh_refine(context, &ways->mesh, NULL));
    LSH_TRY(lsh_skeleton_init(context, &ways->mesh, &ways->skeleton));
    ways->skeleton.open = ends->open;
    builder build = {context, water, .ways = ways};
    ways->marks = lsh_allocate_zeroed(context, ways->mesh.half_edges.count, sizeof *ways->marks);
    build.right = lsh_allocate(context, ways->mesh.vertices.count, sizeof *build.right);
    build.judges = lsh_allocate(context, ways->skeleton.count, sizeof *build.judges);
    const leash_status status = ways->marks && build.right && build.judges
                                    ? keep_all(&build, ends, outer)
                                    : LEASH_NO_MEMORY;
    lsh_release(context, build.right);
    lsh_release(context, build.judges);
    lsh_release(context, build.way.items);
    return status;
}

void lsh_ways_release(const lsh_context *context, lsh_ways *ways) {
    lsh_skeleton_release(context, &ways->skeleton);
    lsh_mesh_release(context, &ways->mesh);
    lsh_release(context, ways->marks);
    lsh_release(context, ways->tips.items);
}
