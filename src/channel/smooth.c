/* The middles of the portals form the chordal axis. Unlike the medial axis it has no dent toward a
 * side arm, since a portal from the arm's mouth to the far bank is as long as the channel is wide.
 *
 * The middles are averaged by weight, which removes ties. The line through the means is sampled
 * evenly in ∫ ds / r, and each sample is replaced by a local quadratic fit, so that the width sets
 * the scale. Every step is the same from either end, and uses no function but the square root. */
#include "channel/smooth.h"

#include <string.h>

#include "base/fork_join.h"
#include "channel/medial.h"

/* The step, in radii. */
static const double STEP = 0.25;

/* A Gaussian of 2.4 steps, or 0.6 radii: enough to flatten the steps of pixels, and too little to
 * move the line by 1% of the width in a bend whose radius is one width. */
enum { WINDOW = 8 };
static const double GAUSSIAN[WINDOW + 1] = {1,      0.9169, 0.7066, 0.4578, 0.2494,
                                            0.1142, 0.0439, 0.0142, 0.0039};

/* The weight that is left out at an end that may run into a corner. A mesh's discs place the fork
 * to within about half a radius. */
static const double DOUBTFUL_WEIGHT = 0.5;

typedef struct smoother {
    const lsh_context *context;
    const lsh_strip *strip;
    const lsh_smoothing *plan;
    double step;
    double *weights; /* of the portals, from the plan's first */
    lsh_disc *discs;
    lsh_samples nodes; /* the line before smoothing; `station` is the parameter */
    lsh_samples even;
    lsh_sample *fitted;
} smoother;

/* ---- Means of the portals' middles -------------------------------------------------------- */

/* Deep in a long straight reach the portals say nothing that its ends don't. */
static double weight_of(const lsh_strip *strip, size_t portal, lsh_disc *disc) {
    const lsh_mesh *mesh = strip->mesh;
    const lsh_portal *own = &strip->portals.items[portal];
    *disc = lsh_diagonal_disc(mesh, own->half_edge);
    disc->radius = lsh_greater(disc->radius, mesh->blur);
    bool idle = true;
    for (int hand = 0; hand < 2 && idle; hand++) {
        const leash_point end = lsh_point_of(mesh, own->ends[hand]);
        const leash_point next = lsh_point_of(mesh, lsh_vertex_after(mesh, own->ends[hand]));
        const leash_point last = lsh_point_of(mesh, lsh_vertex_before(mesh, own->ends[hand]));
        idle = mesh->vertices.items[own->ends[hand]].steiner &&
               lsh_lesser(lsh_straight_distance(end, next), lsh_straight_distance(end, last)) >
                   2 * WINDOW * STEP * disc->radius &&
               lsh_straight_distance(end, disc->centre) > 2 * disc->radius;
    }
    return idle ? 0 : lsh_diagonal_weight(mesh, own->half_edge);
}

/* Appends a node, and before it others, so that the radius at most doubles from one to the next. */
static leash_status add_node(smoother *work, lsh_sample node) {
    if (work->nodes.count == 0) {
        return LSH_PUSH(work->context, &work->nodes, node);
    }
    const lsh_sample last = work->nodes.items[work->nodes.count - 1];
    if (lsh_straight_distance(last.point, node.point) <= work->strip->mesh->blur) {
        return LEASH_OK;
    }
    double ratio = node.radius / last.radius;
    size_t pieces = 1;
    for (; ratio > 2 || ratio < 0.5; pieces *= 2) {
        ratio = sqrt(ratio);
    }
    lsh_sample between = last;
    for (size_t i = 1; i < pieces; i++) {
        between.radius *= ratio;
        between.point = lsh_point_between(
            last.point, node.point, (between.radius - last.radius) / (node.radius - last.radius));
        LSH_TRY(LSH_PUSH(work->context, &work->nodes, between));
    }
    return LSH_PUSH(work->context, &work->nodes, node);
}

/* The first mean lends its radius to the start. */
static leash_status add_mean(smoother *work, lsh_sample mean) {
    if (work->nodes.count == 0 && work->plan->ends != LSH_ENDS_FREE) {
        LSH_TRY(
            add_node(work, (lsh_sample){.point = work->plan->points[0], .radius = mean.radius}));
    }
    return add_node(work, mean);
}

/* Lays the portals' weights end to end, cuts them from `from` to `to` into equal bins, and takes
 * the mean of each. */
static leash_status add_means(smoother *work, double from, double to) {
    const double *weights = work->weights;
    const lsh_disc *discs = work->discs;
    const size_t count = work->plan->last + 1 - work->plan->first;
    const size_t bins = (size_t)ceil((to - from) / STEP * (1 - 0x1p-30));
    size_t portal = 0;
    double passed = 0; /* the weight before `portal` */
    for (size_t bin = 0; bin < bins; bin++) {
        const double low = from + (to - from) * (double)bin / (double)bins;
        const double high = from + (to - from) * (double)(bin + 1) / (double)bins;
        while (portal + 1 < count && passed + weights[portal] <= low) {
            passed += weights[portal++];
        }
        const lsh_disc base = discs[portal];
        lsh_sample mean = {.radius = base.radius,
                           .cell = (uint32_t)(work->plan->first + portal - 1)};
        while (portal + 1 < count && passed + weights[portal] < high) {
            passed += weights[portal++];
            const double share = lsh_lesser(weights[portal], high - passed) / (high - low);
            mean.point =
                lsh_moved(mean.point, lsh_offset(base.centre, discs[portal].centre), share);
            mean.radius += share * (discs[portal].radius - base.radius);
        }
        mean.point = lsh_moved(base.centre, mean.point, 1);
        mean.radius = lsh_greater(mean.radius, work->strip->mesh->blur);
        LSH_TRY(add_mean(work, mean));
    }
    return LEASH_OK;
}

static leash_status weigh_range(const lsh_context *context, void *data, size_t begin, size_t end) {
    const smoother *work = data;
    for (size_t i = begin; i < end; i++) {
        work->weights[i] = weight_of(work->strip, work->plan->first + i, &work->discs[i]);
    }
    return lsh_tick(context, "finding the middle", begin, work->plan->last);
}

static leash_status weigh_portals(smoother *work, size_t count) {
    const lsh_smoothing *plan = work->plan;
    LSH_TRY(lsh_fork_range(work->context, weigh_range, work, count));
    double total = 0;
    for (size_t i = 0; i < count; i++) {
        total += work->weights[i];
    }
    if (total < 0x1p-20) {
        return LEASH_OK;
    }
    const double doubtful = lsh_lesser(DOUBTFUL_WEIGHT, total / 3);
    return add_means(work, plan->leave_out[0] ? doubtful : 0,
                     plan->leave_out[1] ? total - doubtful : total);
}

/* An end that lies in a corner, beside the line's own direction, joins the line at 45°. */
static leash_status turn_into_corner(smoother *work, bool at_end) {
    lsh_samples *nodes = &work->nodes;
    if (!work->plan->leave_out[at_end] || nodes->count < 4) {
        return LEASH_OK;
    }
    const size_t last = nodes->count - 1;
    const size_t span = last < 6 ? last - 1 : 5; /* about a radius on */
    lsh_sample joint = nodes->items[at_end ? last - 1 : 1];
    const leash_point outward =
        lsh_direction(nodes->items[at_end ? last - span : span].point, joint.point);
    const leash_point offset = lsh_offset(joint.point, work->plan->points[at_end]);
    const double aside = fabs(lsh_cross(outward, offset));
    const double ahead = lsh_dot(outward, offset) - aside;
    if (aside < 0.7 * joint.radius || aside > 1.3 * joint.radius || ahead <= 0) {
        return LEASH_OK;
    }
    joint.point = lsh_moved(joint.point, outward, ahead);
    joint.cell = at_end ? joint.cell : 0;
    const size_t place = at_end ? last : 1;
    LSH_TRY(LSH_RESERVE(work->context, nodes, nodes->count + 1));
    memmove(&nodes->items[place + 1], &nodes->items[place],
            (nodes->count++ - place) * sizeof joint);
    nodes->items[place] = joint;
    return LEASH_OK;
}

static leash_status find_nodes(smoother *work) {
    const lsh_smoothing *plan = work->plan;
    const size_t count = plan->last + 1 - plan->first;
    work->weights = lsh_allocate(work->context, count, sizeof *work->weights);
    work->discs = lsh_allocate(work->context, count, sizeof *work->discs);
    const leash_status status =
        work->weights && work->discs ? weigh_portals(work, count) : LEASH_NO_MEMORY;
    lsh_release(work->context, work->weights);
    lsh_release(work->context, work->discs);
    if (status != LEASH_OK || plan->ends == LSH_ENDS_FREE) {
        return status;
    }
    if (work->nodes.count == 0) {
        /* No medial axis: the way is all in one disc, and goes by its centre. */
        const lsh_portal *portal = &work->strip->portals.items[plan->first - 1];
        const lsh_disc disc = lsh_triangle_disc(work->strip->mesh, portal->triangle);
        const bool capped = plan->leave_out[0] || plan->leave_out[1];
        LSH_TRY(add_mean(work, (lsh_sample){.point = capped ? disc.centre : plan->points[0],
                                            .radius = disc.radius + work->strip->mesh->blur}));
    }
    lsh_sample end = work->nodes.items[work->nodes.count - 1];
    end.point = plan->points[1];
    LSH_TRY(add_node(work, end));
    LSH_TRY(turn_into_corner(work, false));
    return turn_into_corner(work, true);
}

/* ---- Even samples ------------------------------------------------------------------------- */

/* The speed changes linearly from one node's radius to the next's. */
static double span_of(const lsh_sample *nodes) {
    return 2 * lsh_straight_distance(nodes[0].point, nodes[1].point) /
           (nodes[0].radius + nodes[1].radius);
}

/* The point `along` the parameter after a node. A span longer than `longest` is sampled as if its
 * middle were cut out, and a sample whose window might reach the cut is left with a tangent, which
 * marks it as finished. */
static lsh_sample sample_at(const lsh_sample *nodes, double along, double longest) {
    const double span = span_of(nodes);
    lsh_sample sample = nodes[0];
    if (span > longest && fabs(along - longest / 2) < longest / 4) {
        sample.tangent = lsh_direction(nodes[0].point, nodes[1].point);
    }
    if (span > longest && along > longest / 2) {
        along += span - longest;
    }
    const double time = lsh_clamp_fraction(along / span);
    sample.radius += time * (nodes[1].radius - nodes[0].radius);
    const double fraction =
        time * (nodes[0].radius + sample.radius) / (nodes[0].radius + nodes[1].radius);
    sample.point = lsh_point_between(nodes[0].point, nodes[1].point, fraction);
    return sample;
}

static leash_status sample_evenly(smoother *work) {
    lsh_sample *nodes = work->nodes.items;
    const size_t last = work->nodes.count - 1;
    const double longest = 4 * WINDOW * work->step;
    nodes[0].station = 0;
    for (size_t i = 0; i < last; i++) {
        nodes[i + 1].station = nodes[i].station + lsh_lesser(span_of(&nodes[i]), longest);
    }
    const double total = nodes[last].station;
    const size_t steps = (size_t)lsh_greater(ceil(total / work->step * (1 - 0x1p-30)), 4);
    LSH_TRY(LSH_RESERVE(work->context, &work->even, steps + 1));
    size_t node = 0;
    for (size_t i = 0; i <= steps; i++) {
        const double parameter = total * (double)i / (double)steps;
        while (node + 1 < last && nodes[node + 1].station < parameter) {
            node++;
        }
        work->even.items[work->even.count++] =
            sample_at(&nodes[node], parameter - nodes[node].station, longest);
    }
    return LEASH_OK;
}

/* ---- The fit ------------------------------------------------------------------------------ */

static double determinant(const double *a, const double *b, const double *c) {
    return a[0] * (b[1] * c[2] - b[2] * c[1]) - a[1] * (b[0] * c[2] - b[2] * c[0]) +
           a[2] * (b[0] * c[1] - b[1] * c[0]);
}

/* Solves the normal equations by Cramer's rule, for the coefficient of one power. */
static leash_point coefficient(const double moments[5], double sums[2][3], int power) {
    double values[2];
    for (int i = 0; i < 2; i++) {
        const double *columns[3] = {moments, moments + 1, moments + 2};
        columns[power] = sums[i];
        values[i] = determinant(columns[0], columns[1], columns[2]);
    }
    return lsh_scaled((leash_point){values[0], values[1]},
                      1 / determinant(moments, moments + 1, moments + 2));
}

static lsh_sample fit_at(const smoother *work, size_t index) {
    const lsh_sample *even = work->even.items;
    const int64_t last = (int64_t)work->even.count - 1;
    lsh_sample fitted = even[index];
    if (fitted.tangent.x != 0 || fitted.tangent.y != 0) {
        return fitted;
    }
    double moments[5] = {0};
    double sums[2][3] = {{0}};
    for (int away = -WINDOW; away <= WINDOW; away++) {
        int64_t other = (int64_t)index + away;
        if (work->plan->ends == LSH_ENDS_JOINED) {
            other = (other + WINDOW * last) % last;
        } else if (other < 0 || other > last) {
            continue;
        }
        const leash_point offset = lsh_offset(fitted.point, even[other].point);
        double term = GAUSSIAN[away < 0 ? -away : away];
        for (int power = 0; power < 5; power++) {
            moments[power] += term;
            if (power < 3) {
                sums[0][power] += term * offset.x;
                sums[1][power] += term * offset.y;
            }
            term *= away;
        }
        fitted.cell = away <= 0 && even[other].cell < fitted.cell ? even[other].cell : fitted.cell;
    }
    /* Where the width changes abruptly, far samples could throw the fit onto the bank. */
    const leash_point shift = coefficient(moments, sums, 0);
    fitted.point =
        lsh_moved(fitted.point, shift, lsh_clamp_fraction(fitted.radius / 2 / lsh_length(shift)));
    const leash_point velocity = coefficient(moments, sums, 1);
    const double speed = lsh_length(velocity);
    if (speed > 0) {
        fitted.tangent = lsh_unit(velocity);
        fitted.curvature =
            2 * lsh_cross(fitted.tangent, coefficient(moments, sums, 2)) / speed / speed;
    }
    return fitted;
}

static leash_status fit_range(const lsh_context *context, void *data, size_t begin, size_t end) {
    const smoother *work = data;
    for (size_t i = begin; i < end; i++) {
        work->fitted[i] = fit_at(work, i);
    }
    return lsh_tick(context, "smoothing the middle", begin, work->even.count);
}

/* Moves an end to its point, and the samples near it a part of the way. */
static void pin(lsh_sample *samples, size_t count, bool at_end, leash_point point) {
    const leash_point shift = lsh_offset(samples[at_end ? count - 1 : 0].point, point);
    for (size_t i = 1; i <= WINDOW && i + 1 < count; i++) {
        lsh_sample *sample = &samples[at_end ? count - 1 - i : i];
        sample->point = lsh_moved(sample->point, shift, GAUSSIAN[i]);
    }
    samples[at_end ? count - 1 : 0].point = point;
}

static leash_status smooth(smoother *work, lsh_samples *samples) {
    LSH_TRY(find_nodes(work));
    if (work->nodes.count < 2) {
        return LEASH_OK;
    }
    LSH_TRY(sample_evenly(work));
    LSH_TRY(LSH_RESERVE(work->context, samples, work->even.count));
    work->fitted = samples->items;
    LSH_TRY(lsh_fork_range(work->context, fit_range, work, work->even.count));
    samples->count = work->even.count;
    for (int end = 0; end < 2 && work->plan->ends == LSH_ENDS_PINNED; end++) {
        pin(samples->items, samples->count, end, work->plan->points[end]);
    }
    return LEASH_OK;
}

leash_status lsh_smooth_middle(const lsh_context *context, const lsh_strip *strip,
                               const lsh_smoothing *plan, lsh_samples *samples) {
    smoother work = {.context = context, .strip = strip, .plan = plan};
    work.step = plan->ends == LSH_ENDS_FREE ? 2 * STEP : STEP;
    const leash_status status = smooth(&work, samples);
    lsh_release(context, work.nodes.items);
    lsh_release(context, work.even.items);
    return status;
}
