/* A node lies where its exits' middle lines meet, by least squares, and on the through road if
 * there is one. Each candidate is tried by shooting a ray at every exit, so the lines from it are
 * in the water and meet no other. */
#include "network/graph.h"

#include <string.h>

#include "base/sort.h"
#include "mesh/ray.h"

/* Forks are one junction if their discs' centres are less than so many radii apart: two side roads
 * that are staggered by a width give 1.6. Or by the second, if all their exits are straight and aim
 * at the node to within a quarter of a radius: two roads that cross at 20° give about 5. */
static const double MERGING_DISTANCE = 1.4;
static const double CROSSING_DISTANCE = 6;

/* Angles, as chords of the unit circle. A through road bends by less than 53°, as a small
 * roundabout does, and by 12° less than any way that shares an exit with it. */
static const double THROUGH_BEND = 0.9;
static const double CLEAR_LEAD = 0.2;

/* An exit whose line bends by the angle with this sine, 6°, counts for half. */
static const double STRAIGHT_SINE = 0.1;

/* Weights beside an exit's 1: of the through road, which must not dent; and of the exits' mean,
 * which decides only where their lines are all but parallel. */
static const double THROUGH_WEIGHT = 1e6;
static const double MEAN_WEIGHT = 0.01;

typedef struct placer {
    const lsh_skeleton *skeleton;
    uint8_t *gates;
    lsh_graph *graph;
} placer;

/* An exit's middle line. */
typedef struct approach {
    leash_point mouth; /* the middle of its first portal */
    leash_point outward;
    double weight; /* 1 if it is straight for three radii */
} approach;

/* The half-edge of an exit's portal, so many in, that leads away from the junction. */
static uint32_t outward_edge(const placer *work, lsh_exit way, uint32_t depth) {
    const lsh_fork_run *run = &work->graph->runs.items[way.run];
    const lsh_portal *portals = work->graph->portals.items;
    return way.end == 0 ? portals[run->first + depth].half_edge
                        : lsh_twin(&work->skeleton->mesh, portals[run->last - depth].half_edge);
}

static leash_point middle_of(const placer *work, uint32_t half_edge) {
    return lsh_diagonal_disc(&work->skeleton->mesh, half_edge).centre;
}

static uint32_t deepest(const placer *work, lsh_exit way) {
    const lsh_fork_run *run = &work->graph->runs.items[way.run];
    return run->last - run->first;
}

/* Where roads meet at a sharp angle, the water widens before the fork. This is the depth at which
 * it is back to the road's own width, if that is clearly less, and is within three radii and half
 * the run. */
static uint32_t past_flare(const placer *work, lsh_exit way) {
    const lsh_mesh *mesh = &work->skeleton->mesh;
    const lsh_disc first = lsh_diagonal_disc(mesh, outward_edge(work, way, 0));
    double radius = first.radius;
    uint32_t past = 0;
    for (uint32_t depth = 1; 2 * depth <= deepest(work, way); depth += 1 + depth / 16) {
        const lsh_disc disc = lsh_diagonal_disc(mesh, outward_edge(work, way, depth));
        if (lsh_straight_distance(first.centre, disc.centre) > 3 * first.radius) {
            break;
        }
        if (disc.radius < 0.99 * radius) {
            radius = disc.radius;
            past = depth;
        }
    }
    return radius < 0.95 * first.radius ? past : 0;
}

/* The first middle of an exit's portals that is at least `distance` from its mouth, or the last. */
static leash_point middle_at(const placer *work, lsh_exit way, uint32_t mouth, double distance) {
    const leash_point start = middle_of(work, outward_edge(work, way, mouth));
    leash_point middle = start;
    for (uint32_t on = 1;
         mouth + on <= deepest(work, way) && lsh_straight_distance(start, middle) < distance;
         on += 1 + on / 8) {
        middle = middle_of(work, outward_edge(work, way, mouth + on));
    }
    return middle;
}

static approach approach_of(const placer *work, lsh_exit way, uint32_t depth) {
    const lsh_mesh *mesh = &work->skeleton->mesh;
    const uint32_t first = outward_edge(work, way, depth);
    const lsh_disc mouth = lsh_diagonal_disc(mesh, first);
    const leash_point near = middle_at(work, way, depth, mouth.radius);
    const leash_point far = middle_at(work, way, depth, 3 * mouth.radius);
    const bool long_enough = lsh_straight_distance(mouth.centre, near) > mouth.radius / 2;
    const leash_point outward = long_enough
                                    ? lsh_direction(mouth.centre, near)
                                    : lsh_left_of(lsh_direction(lsh_target_point(mesh, first),
                                                                lsh_origin_point(mesh, first)));
    const double bend = lsh_cross(outward, lsh_direction(mouth.centre, far)) / STRAIGHT_SINE;
    return (approach){mouth.centre, outward, long_enough ? 1 / (1 + bend * bend) : MEAN_WEIGHT};
}

/* The normal equations for the point nearest to some lines, about an origin. */
typedef struct nearest_point {
    leash_point origin;
    double xx, xy, yy;
    leash_point sum;
} nearest_point;

static void add_line(nearest_point *fit, leash_point point, leash_point direction, double weight) {
    const leash_point normal = lsh_left_of(direction);
    fit->xx += weight * normal.x * normal.x;
    fit->xy += weight * normal.x * normal.y;
    fit->yy += weight * normal.y * normal.y;
    fit->sum =
        lsh_moved(fit->sum, normal, weight * lsh_dot(normal, lsh_offset(fit->origin, point)));
}

/* How much a road from one exit to another bends, at both mouths together. */
static double bend_between(const approach *first, const approach *second) {
    const leash_point across = lsh_direction(first->mouth, second->mouth);
    return lsh_length(lsh_moved(first->outward, across, 1)) +
           lsh_length(lsh_moved(second->outward, across, -1));
}

/* The two exits with the straightest road between them, if that is a through road. It is not if one
 * of them leads about as straight to a third, as where a river parts round an island. */
static bool find_through_road(const approach *lines, int count, const approach *through[2]) {
    double least = THROUGH_BEND;
    through[0] = NULL;
    for (int i = 0; i < count; i++) {
        for (int j = i + 1; j < count; j++) {
            if (bend_between(&lines[i], &lines[j]) < least) {
                least = bend_between(&lines[i], &lines[j]);
                through[0] = &lines[i];
                through[1] = &lines[j];
            }
        }
    }
    for (int i = 0; through[0] && i < 2 * count; i++) {
        const approach *rival = &lines[i / 2];
        if (rival != through[0] && rival != through[1] &&
            bend_between(through[i % 2], rival) < least + CLEAR_LEAD) {
            return false;
        }
    }
    return through[0] != NULL;
}

/* Three places for the node, the best first. The last is the mean of the mouths. */
static void list_candidates(const placer *work, const lsh_fork *junction, const uint32_t *depths,
                            leash_point places[3]) {
    approach lines[LSH_MOST_EXITS] = {0};
    leash_point mean = {0, 0};
    for (int i = 0; i < junction->exit_count; i++) {
        lines[i] = approach_of(work, junction->exits[i], depths[i]);
        mean =
            lsh_moved(mean, lsh_offset(lines[0].mouth, lines[i].mouth), 1.0 / junction->exit_count);
    }
    nearest_point fit = {lsh_moved(lines[0].mouth, mean, 1), MEAN_WEIGHT, 0, MEAN_WEIGHT, {0, 0}};
    for (int i = 0; i < junction->exit_count; i++) {
        add_line(&fit, lines[i].mouth, lines[i].outward, lines[i].weight);
    }
    places[1] = places[2] = fit.origin;
    const approach *through[2];
    if (find_through_road(lines, junction->exit_count, through)) {
        places[1] = lsh_midpoint(through[0]->mouth, through[1]->mouth);
        add_line(&fit, places[1], lsh_direction(through[0]->mouth, through[1]->mouth),
                 THROUGH_WEIGHT);
    }
    const leash_point solution = {fit.yy * fit.sum.x - fit.xy * fit.sum.y,
                                  fit.xx * fit.sum.y - fit.xy * fit.sum.x};
    places[0] = lsh_moved(fit.origin, solution, 1 / (fit.xx * fit.yy - fit.xy * fit.xy));
}

static void set_gates(const placer *work, const lsh_fork *junction, const uint32_t *depths,
                      lsh_gate gate) {
    for (int i = 0; i < junction->exit_count; i++) {
        const uint32_t half_edge = outward_edge(work, junction->exits[i], depths[i]);
        work->gates[half_edge] = (uint8_t)gate;
        work->gates[lsh_twin(&work->skeleton->mesh, half_edge)] = (uint8_t)gate;
    }
}

/* How many portals an exit must cede so that the node is clearly behind the next; LSH_NONE if that
 * would take half of its run, or lead far away. If it can, it cedes more, until the line meets the
 * portal within 45° of square. */
static uint32_t portals_to_cede(const placer *work, lsh_exit way, uint32_t least,
                                leash_point node) {
    const lsh_mesh *mesh = &work->skeleton->mesh;
    const lsh_disc mouth = lsh_diagonal_disc(mesh, outward_edge(work, way, least));
    uint32_t fewest = LSH_NONE;
    for (uint32_t depth = least; 2 * depth <= deepest(work, way); depth++) {
        const uint32_t half_edge = outward_edge(work, way, depth);
        const leash_point right = lsh_origin_point(mesh, half_edge);
        const leash_point across = lsh_direction(right, lsh_target_point(mesh, half_edge));
        const leash_point middle = middle_of(work, half_edge);
        const double behind = lsh_cross(across, lsh_offset(right, node));
        if (behind > mouth.radius / 16) {
            if (behind > fabs(lsh_dot(across, lsh_offset(middle, node)))) {
                return depth;
            }
            fewest = fewest == LSH_NONE ? depth : fewest;
        }
        if (lsh_straight_distance(mouth.centre, middle) > 2 * mouth.radius) {
            break;
        }
    }
    return fewest;
}

static bool sees_exits(const placer *work, const lsh_fork *junction, leash_point node,
                       uint32_t *depths) {
    const lsh_skeleton *skeleton = work->skeleton;
    for (int i = 0; i < junction->exit_count; i++) {
        depths[i] = portals_to_cede(work, junction->exits[i], depths[i], node);
        if (depths[i] == LSH_NONE) {
            return false;
        }
    }
    lsh_ray ray = {lsh_locate_point(&skeleton->locator, node, junction->triangle), node, {0, 0}};
    bool sees = ray.triangle != LSH_NONE;
    set_gates(work, junction, depths, LSH_GATE_SHUT);
    for (int i = 0; sees && i < junction->exit_count; i++) {
        const uint32_t half_edge = outward_edge(work, junction->exits[i], depths[i]);
        ray.direction = lsh_direction(node, middle_of(work, half_edge));
        sees = lsh_shoot(&skeleton->mesh, work->gates, ray).half_edge == half_edge;
    }
    set_gates(work, junction, depths, LSH_GATE_OPEN);
    return sees;
}

/* Sets the node, and the portals that each exit cedes. If no place will do, it leaves the mean of
 * the mouths with nothing ceded, which for a single fork is inside its triangle. */
static bool place_node(const placer *work, lsh_fork *junction, uint32_t *depths) {
    for (int flared = 1; flared >= 0; flared--) {
        uint32_t least[LSH_MOST_EXITS] = {0};
        for (int i = 0; flared && i < junction->exit_count; i++) {
            least[i] = past_flare(work, junction->exits[i]);
        }
        leash_point places[3];
        list_candidates(work, junction, least, places);
        for (int i = 0; i < (flared ? 1 : 3); i++) {
            junction->node = places[i];
            memcpy(depths, least, sizeof least);
            if (sees_exits(work, junction, places[i], depths)) {
                return true;
            }
        }
    }
    memset(depths, 0, LSH_MOST_EXITS * sizeof *depths);
    return false;
}

static bool all_aim_at_node(const placer *work, const lsh_fork *junction, const uint32_t *depths) {
    const double radius = work->skeleton->discs[junction->triangle].radius;
    for (int i = 0; i < junction->exit_count; i++) {
        const approach line = approach_of(work, junction->exits[i], depths[i]);
        if (line.weight < 0.5 ||
            fabs(lsh_cross(line.outward, lsh_offset(line.mouth, junction->node))) > radius / 4) {
            return false;
        }
    }
    return true;
}

/* Joins the junctions at the two ends of a run, if they are two, and one node can serve both. */
static void try_merging(const placer *work, uint32_t number, bool near) {
    lsh_graph *graph = work->graph;
    lsh_fork_run *run = &graph->runs.items[number];
    lsh_fork *sides[2] = {&graph->forks.items[lsh_junction_of(graph, run->forks[0])],
                          &graph->forks.items[lsh_junction_of(graph, run->forks[1])]};
    if (sides[0] == sides[1] || sides[0]->exit_count + sides[1]->exit_count - 2 > LSH_MOST_EXITS) {
        return;
    }
    lsh_fork merged = *sides[0];
    merged.exit_count = 0;
    for (int side = 0; side < 2; side++) {
        for (int i = 0; i < sides[side]->exit_count; i++) {
            if (sides[side]->exits[i].run != number) {
                merged.exits[merged.exit_count++] = sides[side]->exits[i];
            }
        }
    }
    uint32_t depths[LSH_MOST_EXITS];
    if (place_node(work, &merged, depths) && (near || all_aim_at_node(work, &merged, depths))) {
        *sides[0] = merged;
        sides[1]->junction = merged.junction;
        run->inner = true;
    }
}

/* The distance between a run's forks in radii, as a part of the crossing distance; 1 if it is no
 * candidate. A long run can join two forks that are near each other, round an island. */
static double nearness_of(const placer *work, const lsh_fork_run *run) {
    if (run->forks[0] == LSH_NONE || run->forks[1] == LSH_NONE) {
        return 1;
    }
    const lsh_disc *discs = work->skeleton->discs;
    const lsh_disc first = discs[work->graph->forks.items[run->forks[0]].triangle];
    const lsh_disc second = discs[work->graph->forks.items[run->forks[1]].triangle];
    const uint32_t middle = work->graph->portals.items[(run->first + run->last) / 2].triangle;
    const double length = lsh_straight_distance(first.centre, discs[middle].centre) +
                          lsh_straight_distance(discs[middle].centre, second.centre);
    return lsh_clamp_fraction(length /
                              (CROSSING_DISTANCE * lsh_lesser(first.radius, second.radius)));
}

static leash_status merge_forks(const lsh_context *context, const placer *work, uint64_t *order) {
    size_t count = 0;
    for (uint32_t i = 0; i < work->graph->runs.count; i++) {
        const double nearness = nearness_of(work, &work->graph->runs.items[i]);
        if (nearness < 1) {
            order[count++] = lsh_record((uint32_t)(nearness * 0x1p20), i);
        }
    }
    LSH_TRY(lsh_sort_records(context, order, count, NULL));
    for (size_t i = 0; i < count; i++) {
        LSH_TRY(lsh_tick(context, "joining forks", i, count));
        const double radii = CROSSING_DISTANCE * 0x1p-20 * lsh_record_key(order[i]);
        try_merging(work, lsh_record_index(order[i]), radii < MERGING_DISTANCE);
    }
    return LEASH_OK;
}

leash_status lsh_place_nodes(const lsh_context *context, const lsh_skeleton *skeleton,
                             uint8_t *gates, lsh_graph *graph) {
    placer work = {.skeleton = skeleton, .graph = graph};
    work.gates = gates;
    uint64_t *order = lsh_allocate(context, graph->runs.count, sizeof *order);
    const leash_status status = order ? merge_forks(context, &work, order) : LEASH_NO_MEMORY;
    lsh_release(context, order);
    LSH_TRY(status);
    for (uint32_t i = 0; i < graph->forks.count; i++) {
        LSH_TRY(lsh_tick(context, "placing nodes", i, graph->forks.count));
        lsh_fork *junction = &graph->forks.items[i];
        uint32_t depths[LSH_MOST_EXITS];
        if (junction->junction == i) {
            (void)place_node(&work, junction, depths);
            for (int j = 0; j < junction->exit_count; j++) {
                graph->runs.items[junction->exits[j].run].ceded[junction->exits[j].end] = depths[j];
            }
        }
    }
    for (size_t i = 0; i < 2 * graph->runs.count; i++) {
        const lsh_exit way = {(uint32_t)(i / 2), (int)(i % 2)};
        const lsh_fork_run *run = &graph->runs.items[way.run];
        if (!run->inner && (run->forks[way.end] != LSH_NONE || run->forks[0] == LSH_NONE)) {
            const lsh_fork alone = {.exit_count = 1, .exits = {way}};
            set_gates(&work, &alone, &run->ceded[way.end], LSH_GATE_SHUT);
        }
    }
    return LEASH_OK;
}
