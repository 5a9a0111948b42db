/* The reference's measuring, in doubles. Seen from one point, an edge falls into pieces whose
 * shortest paths end in a straight line from the same anchor. */
#include "support/reference.h"

#include <math.h>

#include "support/diagram.h"
#include "support/funnels.h"
#include "support/require.h"

static double norm(leash_point vector, leash_metric metric) {
    const double x = fabs(vector.x);
    const double y = fabs(vector.y);
    if (metric == LEASH_L2) {
        return sqrt(x * x + y * y);
    }
    return metric == LEASH_L1 ? x + y : fmax(x, y);
}

/* Subtracts before it interpolates, so that distance from the origin costs no digits. */
static leash_point vector_between(const exact_point *a, const exact_point *b) {
    return (leash_point){b->from.x - a->from.x + b->fraction * (b->to.x - b->from.x) -
                             a->fraction * (a->to.x - a->from.x),
                         b->from.y - a->from.y + b->fraction * (b->to.y - b->from.y) -
                             a->fraction * (a->to.y - a->from.y)};
}

static double distance_to(const path_tree *tree, boundary_point target, leash_metric metric) {
    const exact_point end = boundary_exact(tree->polygon, target);
    const exact_point *reached = &end;
    double length = 0;
    for (size_t node = path_tree_anchor(tree, target);; node = tree->parent[node]) {
        length += norm(vector_between(path_tree_point(tree, node), reached), metric);
        reached = path_tree_point(tree, node);
        if (node == tree->polygon->count) {
            return length;
        }
    }
}

double reference_between(const reference_polygon *polygon, double from, double to,
                         leash_metric metric) {
    path_tree tree = path_tree_create(polygon);
    path_tree_grow(&tree, boundary_locate(polygon, from));
    const double length = distance_to(&tree, boundary_locate(polygon, to), metric);
    path_tree_free(&tree);
    return length;
}

/* For t in `range`, the distance is base + |offset + t * along|. */
typedef struct piece {
    free_interval range;
    double base;
    leash_point offset;
    leash_point along;
} piece;

/* The distances from each inner knot of one curve to all of the other. */
typedef struct view {
    piece *pieces;
    size_t count;
    size_t *first; /* for each knot and step, where its pieces start */
    size_t steps;
} view;

typedef struct problem {
    leash_metric metric;
    view views[2];
    double ends; /* the longer of the first and the last leash */
    double delta;
} problem;

/* Where the line through two nodes meets an edge, as a fraction of it. If the line holds the edge
 * then either node will do for all of it, unless the source lies on it: the parent always does. */
static double handover(const path_tree *tree, size_t first, size_t second, size_t edge) {
    const exact_point start = boundary_exact(tree->polygon, (boundary_point){edge, 0});
    const exact_point end = boundary_exact(tree->polygon, (boundary_point){edge, 1});
    const exact_point *a = path_tree_point(tree, first);
    const exact_point *b = path_tree_point(tree, second);
    const double before = first == edge ? 0 : exact_area(a, b, &start);
    const double after = exact_area(a, b, &end);
    if (before == after) {
        return tree->depth[first] > tree->depth[second] ? 0 : 1;
    }
    return before / (before - after);
}

/* Blue's fractions are negated, so that they too increase as it travels. */
static void add_pieces(view *seen, const path_tree *tree, const double *lengths, boundary_step step,
                       bool forward) {
    const exact_point start = boundary_exact(tree->polygon, (boundary_point){step.edge, 0});
    const exact_point end = boundary_exact(tree->polygon, (boundary_point){step.edge, 1});
    const leash_point along = forward ? vector_between(&start, &end) : vector_between(&end, &start);
    const size_t anchors = path_tree_funnel(tree, step.edge);
    double from = 0;
    for (size_t i = 0; i < anchors; i++) {
        const size_t anchor = tree->funnel[i];
        const double to =
            i + 1 < anchors ? handover(tree, anchor, tree->funnel[i + 1], step.edge) : 1;
        const double low = fmax(from, fmin(step.from, step.to));
        const double high = fmin(to, fmax(step.from, step.to));
        if (from < to && low <= high) {
            seen->pieces = must_grow(seen->pieces, seen->count, sizeof(piece));
            seen->pieces[seen->count++] = (piece){
                forward ? (free_interval){low, high} : (free_interval){-high, -low},
                lengths[anchor], vector_between(path_tree_point(tree, anchor), &start), along};
        }
        from = fmax(from, to);
    }
}

static view view_from(path_tree *tree, const boundary_curve *curve, const boundary_curve *other,
                      leash_metric metric) {
    const size_t vertices = tree->polygon->count;
    view seen = {NULL, 0, must_allocate(curve->count * other->count, sizeof(size_t)), other->count};
    double *lengths = must_allocate(vertices + 1, sizeof *lengths);
    for (size_t knot = 1; knot < curve->count; knot++) {
        path_tree_grow(tree, boundary_knot(curve, knot));
        for (size_t rank = 0; rank < vertices; rank++) {
            const size_t node = tree->order[rank];
            const size_t parent = tree->parent[node];
            const leash_point last =
                vector_between(path_tree_point(tree, parent), path_tree_point(tree, node));
            lengths[node] = lengths[parent] + norm(last, metric);
        }
        for (size_t step = 0; step < other->count; step++) {
            add_pieces(&seen, tree, lengths, other->steps[step], other->forward);
            seen.first[(knot - 1) * other->count + step + 1] = seen.count;
        }
    }
    free(lengths);
    return seen;
}

static problem problem_create(const reference_polygon *polygon, leash_span red_span,
                              leash_span blue_span, leash_metric metric) {
    const boundary_curve red = boundary_trace(polygon, red_span, true);
    const boundary_curve blue = boundary_trace(polygon, blue_span, false);
    path_tree tree = path_tree_create(polygon);
    problem made = {.metric = metric};
    made.views[0] = view_from(&tree, &red, &blue, metric);
    made.views[1] = view_from(&tree, &blue, &red, metric);
    made.ends = fmax(reference_between(polygon, red_span.from, blue_span.from, metric),
                     reference_between(polygon, red_span.to, blue_span.to, metric));
    path_tree_free(&tree);
    free(red.steps);
    free(blue.steps);
    return made;
}

static void problem_free(problem *task) {
    for (size_t curve = 0; curve < 2; curve++) {
        free(task->views[curve].pieces);
        free(task->views[curve].first);
    }
}

static const free_interval nothing = {INFINITY, -INFINITY};

/* The part of `range` where |offset + t * along| <= radius, on a line. */
static free_interval within_band(free_interval range, double offset, double along, double radius) {
    if (along == 0) {
        return fabs(offset) <= radius ? range : nothing;
    }
    const double reach = copysign(radius, along);
    return (free_interval){fmax(range.low, (-reach - offset) / along),
                           fmin(range.high, (reach - offset) / along)};
}

/* A square or diamond is two bands. A disc cuts the same from a line as one band across it. */
static free_interval free_part(const piece *part, double radius, leash_metric metric) {
    const leash_point offset = part->offset;
    const leash_point along = part->along;
    if (metric == LEASH_LINF) {
        return within_band(within_band(part->range, offset.x, along.x, radius), offset.y, along.y,
                           radius);
    }
    if (metric == LEASH_L1) {
        return within_band(within_band(part->range, offset.x + offset.y, along.x + along.y, radius),
                           offset.x - offset.y, along.x - along.y, radius);
    }
    const double length = norm(along, LEASH_L2);
    const double height = fabs(offset.x * along.y - offset.y * along.x) / length;
    if (height > radius) {
        return nothing;
    }
    return within_band(part->range, (offset.x * along.x + offset.y * along.y) / length, length,
                       sqrt((radius - height) * (radius + height)));
}

static free_interval free_side(const void *user, size_t curve, size_t after, size_t step) {
    const problem *task = user;
    const view *seen = &task->views[curve];
    const size_t *first = &seen->first[after * seen->steps + step];
    free_interval all = nothing;
    for (size_t i = first[0]; i < first[1]; i++) {
        const double radius = task->delta - seen->pieces[i].base;
        const free_interval part =
            radius < 0 ? nothing : free_part(&seen->pieces[i], radius, task->metric);
        if (part.low <= part.high) {
            all = (free_interval){fmin(all.low, part.low), fmax(all.high, part.high)};
        }
    }
    return all;
}

static bool is_within(problem *task, double delta) {
    const free_diagram diagram = {{task->views[1].steps, task->views[0].steps}, free_side, task};
    task->delta = delta;
    return task->ends <= delta && diagram_is_passable(&diagram);
}

double reference_frechet(const reference_polygon *polygon, leash_span red, leash_span blue,
                         leash_metric metric) {
    problem task = problem_create(polygon, red, blue, metric);
    double low = task.ends;
    double high = low;
    while (!is_within(&task, high)) {
        low = high;
        high = high > 0
                   ? 16 * high
                   : norm(vector_between(&polygon->vertices[0], &polygon->vertices[1]), metric);
        REQUIRE(isfinite(high));
    }
    for (int round = 0; round < 200 && high - low > 0x1p-52 * high; round++) {
        const double middle = (low + high) / 2;
        *(is_within(&task, middle) ? &high : &low) = middle;
    }
    problem_free(&task);
    return high;
}

bool reference_confirms(const reference_polygon *polygon, leash_span red, leash_span blue,
                        leash_metric metric, double claim, double tolerance) {
    problem task = problem_create(polygon, red, blue, metric);
    const bool right = is_within(&task, claim + tolerance) && !is_within(&task, claim - tolerance);
    problem_free(&task);
    return right;
}

double reference_distance(const test_shape *shape, leash_metric metric) {
    reference_polygon *polygon = reference_create(shape->points, shape->count);
    const double distance = reference_frechet(polygon, shape->red, shape->blue, metric);
    reference_destroy(polygon);
    return distance;
}
