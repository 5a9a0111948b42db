#include "reliability/rational.h"

#include "support/diagram.h"
#include "support/funnels.h"
#include "support/require.h"

typedef struct vector {
    mpq_t x;
    mpq_t y;
} vector;

/* Empty if `low` exceeds `high`. */
typedef struct range {
    mpq_t low;
    mpq_t high;
} range;

typedef struct problem {
    leash_metric metric;
    mpq_t delta;
    path_tree tree;
    boundary_curve curves[2];
    free_interval *ranks[2]; /* see rank_sides */
} problem;

static void make_empty(range *part) {
    mpq_set_si(part->low, 2, 1);
    mpq_set_si(part->high, -2, 1);
}

static void raise_to(mpq_t value, const mpq_t floor) {
    if (mpq_cmp(value, floor) < 0) {
        mpq_set(value, floor);
    }
}

static void lower_to(mpq_t value, const mpq_t ceiling) {
    if (mpq_cmp(value, ceiling) > 0) {
        mpq_set(value, ceiling);
    }
}

static void take_root(mpq_t value) {
    mpf_t root;
    mpf_init2(root, 512);
    mpf_set_q(root, value);
    mpf_sqrt(root, root);
    mpq_set_f(value, root);
    mpf_clear(root);
}

static void set_dot(mpq_t dot, const vector *a, const vector *b) {
    mpq_t term;
    mpq_init(term);
    mpq_mul(term, a->x, b->x);
    mpq_mul(dot, a->y, b->y);
    mpq_add(dot, dot, term);
    mpq_clear(term);
}

/* Takes the length of ab off `left`. */
static void spend(mpq_t left, const exact_point *a, const exact_point *b, leash_metric metric) {
    vector step;
    mpq_inits(step.x, step.y, NULL);
    exact_vector(step.x, step.y, a, b);
    mpq_abs(step.x, step.x);
    mpq_abs(step.y, step.y);
    if (metric == LEASH_L1) {
        mpq_add(step.x, step.x, step.y);
    } else if (metric == LEASH_LINF) {
        raise_to(step.x, step.y);
    } else {
        set_dot(step.x, &step, &step);
        take_root(step.x);
    }
    mpq_sub(left, left, step.x);
    mpq_clears(step.x, step.y, NULL);
}

/* Sets `left` to what remains of δ after the path to a node. */
static void leash_left_at(mpq_t left, const problem *task, size_t node) {
    const path_tree *tree = &task->tree;
    mpq_set(left, task->delta);
    for (; node != tree->polygon->count; node = tree->parent[node]) {
        spend(left, path_tree_point(tree, node), path_tree_point(tree, tree->parent[node]),
              task->metric);
    }
}

static bool link_fits(problem *task, double red, double blue) {
    path_tree *tree = &task->tree;
    const boundary_point target = boundary_locate(tree->polygon, blue);
    const exact_point end = boundary_exact(tree->polygon, target);
    path_tree_grow(tree, boundary_locate(tree->polygon, red));
    const size_t anchor = path_tree_anchor(tree, target);
    mpq_t left;
    mpq_init(left);
    leash_left_at(left, task, anchor);
    spend(left, path_tree_point(tree, anchor), &end, task->metric);
    const bool fits = mpq_sgn(left) >= 0;
    mpq_clear(left);
    return fits;
}

/* Keeps the t with |offset + t * along| <= radius. */
static void keep_band(range *part, const mpq_t offset, const mpq_t along, const mpq_t radius) {
    mpq_t bound;
    mpq_init(bound);
    for (int side = -1; side <= 1; side += 2) {
        (side < 0 ? mpq_neg : mpq_set)(bound, radius);
        mpq_sub(bound, bound, offset);
        if (mpq_sgn(along) != 0) {
            mpq_div(bound, bound, along);
            if (side * mpq_sgn(along) < 0) {
                raise_to(part->low, bound);
            } else {
                lower_to(part->high, bound);
            }
        } else if (side * mpq_sgn(bound) < 0) {
            make_empty(part);
        }
    }
    mpq_clear(bound);
}

/* |o + t a|² <= r² is |a·o + t a·a| <= sqrt((a·o)² + a·a (r² - o·o)). It uses up `radius`. */
static void keep_disc(range *part, const vector *offset, const vector *along, mpq_t radius) {
    mpq_t mixed;
    mpq_t square;
    mpq_t term;
    mpq_inits(mixed, square, term, NULL);
    set_dot(mixed, along, offset);
    set_dot(square, along, along);
    set_dot(term, offset, offset);
    mpq_mul(radius, radius, radius);
    mpq_sub(radius, radius, term);
    mpq_mul(radius, radius, square);
    mpq_mul(term, mixed, mixed);
    mpq_add(radius, radius, term);
    if (mpq_sgn(radius) < 0) {
        make_empty(part);
    } else {
        take_root(radius);
        keep_band(part, mixed, square, radius);
    }
    mpq_clears(mixed, square, term, NULL);
}

/* To (x + y, x - y), where L1's diamond is a square. */
static void turn_diagonal(vector *value) {
    mpq_add(value->x, value->x, value->y);
    mpq_mul_2exp(value->y, value->y, 1);
    mpq_sub(value->y, value->x, value->y);
}

/* Keeps the points of the edge that the leash reaches in a straight line from an anchor. */
static void keep_reached(range *part, const problem *task, size_t anchor, const exact_point *edge) {
    vector offset;
    vector along;
    mpq_t radius;
    mpq_inits(offset.x, offset.y, along.x, along.y, radius, NULL);
    exact_vector(offset.x, offset.y, path_tree_point(&task->tree, anchor), &edge[0]);
    exact_vector(along.x, along.y, &edge[0], &edge[1]);
    leash_left_at(radius, task, anchor);
    if (task->metric == LEASH_L1) {
        turn_diagonal(&offset);
        turn_diagonal(&along);
    }
    if (mpq_sgn(radius) < 0) {
        make_empty(part);
    } else if (task->metric == LEASH_L2) {
        keep_disc(part, &offset, &along, radius);
    } else {
        keep_band(part, offset.x, along.x, radius);
        keep_band(part, offset.y, along.y, radius);
    }
    mpq_clears(offset.x, offset.y, along.x, along.y, radius, NULL);
}

/* Sets `at` to where anchor number `index` of the funnel hands over to the next. */
static void set_handover(mpq_t at, const path_tree *tree, size_t index, const exact_point *edge) {
    const size_t first = tree->funnel[index];
    const size_t second = tree->funnel[index + 1];
    mpq_t change;
    mpq_init(change);
    exact_rational_area(at, path_tree_point(tree, first), path_tree_point(tree, second), &edge[0]);
    exact_rational_area(change, path_tree_point(tree, first), path_tree_point(tree, second),
                        &edge[1]);
    mpq_sub(change, at, change);
    if (mpq_sgn(change) == 0) {
        mpq_set_ui(at, tree->depth[first] < tree->depth[second], 1);
    } else {
        mpq_div(at, at, change);
    }
    mpq_clear(change);
}

/* Sets `all` to what is free of one step, from the tree's source. */
static void find_free(range *all, const problem *task, boundary_step step) {
    const path_tree *tree = &task->tree;
    const exact_point edge[] = {boundary_exact(tree->polygon, (boundary_point){step.edge, 0}),
                                boundary_exact(tree->polygon, (boundary_point){step.edge, 1})};
    const size_t anchors = path_tree_funnel(tree, step.edge);
    range part;
    mpq_t handover;
    mpq_inits(part.low, part.high, handover, NULL);
    make_empty(all);
    for (size_t i = 0; i < anchors; i++) {
        mpq_set_d(part.low, step.from < step.to ? step.from : step.to);
        mpq_set_d(part.high, step.from < step.to ? step.to : step.from);
        raise_to(part.low, handover);
        if (i + 1 < anchors) {
            set_handover(handover, tree, i, edge);
            lower_to(part.high, handover);
        }
        keep_reached(&part, task, tree->funnel[i], edge);
        if (mpq_cmp(part.low, part.high) <= 0) {
            lower_to(all->low, part.low);
            raise_to(all->high, part.high);
        }
    }
    mpq_clears(part.low, part.high, handover, NULL);
}

/* How many ends of the `count` ranges, which lie `stride` apart, are below `end`. */
static double rank_of(const mpq_t end, const range *ranges, size_t count, size_t stride) {
    size_t below = 0;
    for (size_t i = 0; i < count; i++) {
        below += mpq_cmp(ranges[i * stride].low, end) < 0;
        below += mpq_cmp(ranges[i * stride].high, end) < 0;
    }
    return (double)below;
}

/* What is free from each inner knot of one curve on each step of the other. Ends are replaced by
 * their ranks on that step, which doubles hold exactly. */
static free_interval *rank_sides(problem *task, const boundary_curve *curve,
                                 const boundary_curve *other) {
    const size_t knots = curve->count - 1;
    const size_t steps = other->count;
    range *sides = must_allocate(knots * steps, sizeof *sides);
    free_interval *ranks = must_allocate(knots * steps, sizeof *ranks);
    for (size_t i = 0; i < knots * steps; i++) {
        if (i % steps == 0) {
            path_tree_grow(&task->tree, boundary_knot(curve, i / steps + 1));
        }
        mpq_inits(sides[i].low, sides[i].high, NULL);
        find_free(&sides[i], task, other->steps[i % steps]);
    }
    for (size_t i = 0; i < knots * steps; i++) {
        const double low = rank_of(sides[i].low, &sides[i % steps], knots, steps);
        const double high = rank_of(sides[i].high, &sides[i % steps], knots, steps);
        const double top = 2 * (double)knots;
        ranks[i] =
            other->forward ? (free_interval){low, high} : (free_interval){top - high, top - low};
    }
    for (size_t i = 0; i < knots * steps; i++) {
        mpq_clears(sides[i].low, sides[i].high, NULL);
    }
    free(sides);
    return ranks;
}

static free_interval ranked_side(const void *user, size_t curve, size_t after, size_t step) {
    const problem *task = user;
    return task->ranks[curve][after * task->curves[1 - curve].count + step];
}

bool rational_within(const test_shape *shape, leash_metric metric, double length, double margin) {
    reference_polygon *polygon = reference_create(shape->points, shape->count);
    problem task = {.metric = metric,
                    .tree = path_tree_create(polygon),
                    .curves = {boundary_trace(polygon, shape->red, true),
                               boundary_trace(polygon, shape->blue, false)}};
    mpq_t extra;
    mpq_inits(task.delta, extra, NULL);
    mpq_set_d(task.delta, length);
    mpq_set_d(extra, margin);
    mpq_add(task.delta, task.delta, extra);
    task.ranks[0] = rank_sides(&task, &task.curves[0], &task.curves[1]);
    task.ranks[1] = rank_sides(&task, &task.curves[1], &task.curves[0]);
    const free_diagram diagram = {{task.curves[0].count, task.curves[1].count}, ranked_side, &task};
    const bool within = link_fits(&task, shape->red.from, shape->blue.from) &&
                        link_fits(&task, shape->red.to, shape->blue.to) &&
                        diagram_is_passable(&diagram);
    for (size_t i = 0; i < 2; i++) {
        free(task.ranks[i]);
        free(task.curves[i].steps);
    }
    mpq_clears(task.delta, extra, NULL);
    path_tree_free(&task.tree);
    reference_destroy(polygon);
    return within;
}
