#include "lens/oracle.h"

#include <math.h>

#include "support/exact.h"
#include "support/reference.h"
#include "support/require.h"

typedef struct joint {
    mpq_t at[2]; /* positions */
    leash_point points[2];
} joint;

typedef struct joints {
    joint *items;
    size_t count;
} joints;

static test_curve without_repeats(test_curve curve) {
    leash_point *points = must_allocate(curve.count, sizeof *points);
    size_t count = 0;
    for (size_t i = 0; i < curve.count; i++) {
        if (count == 0 || !same_point(points[count - 1], curve.points[i])) {
            points[count++] = curve.points[i];
        }
    }
    return (test_curve){points, count};
}

static bool lies_on(leash_point point, const leash_point *edge) {
    return exact_turn(edge[0], edge[1], point) == 0 && point.x >= fmin(edge[0].x, edge[1].x) &&
           point.x <= fmax(edge[0].x, edge[1].x) && point.y >= fmin(edge[0].y, edge[1].y) &&
           point.y <= fmax(edge[0].y, edge[1].y);
}

static bool meets_itself(test_curve curve) {
    const leash_point *p = curve.points;
    for (size_t i = 0; i + 2 < curve.count; i++) {
        if (lies_on(p[i + 2], p + i) || lies_on(p[i], p + i + 1)) {
            return true;
        }
        for (size_t j = i + 2; j + 1 < curve.count; j++) {
            if (exact_segments_meet(p[i], p[i + 1], p[j], p[j + 1])) {
                return true;
            }
        }
    }
    return false;
}

static joint *add_joint(joints *list, const size_t vertices[2], leash_point point) {
    list->items = must_grow(list->items, list->count, sizeof *list->items);
    joint *fresh = &list->items[list->count++];
    for (int color = 0; color < 2; color++) {
        mpq_init(fresh->at[color]);
        mpq_set_ui(fresh->at[color], vertices[color], 1);
        fresh->points[color] = point;
    }
    return fresh;
}

/* Adds to `at` how far along `edge` it meets the line through `other`, and returns that. */
static double add_fraction(mpq_t at, const leash_point *edge, const leash_point *other) {
    const exact_point line[2] = {exact_vertex(other[0]), exact_vertex(other[1])};
    const exact_point ends[2] = {exact_vertex(edge[0]), exact_vertex(edge[1])};
    mpq_t before;
    mpq_t after;
    mpq_inits(before, after, NULL);
    exact_rational_area(before, line, line + 1, ends);
    exact_rational_area(after, line, line + 1, ends + 1);
    mpq_sub(after, before, after);
    mpq_div(before, before, after);
    mpq_add(at, at, before);
    const double fraction = mpq_get_d(before);
    mpq_clears(before, after, NULL);
    return fraction;
}

static bool straddles(const leash_point *a, const leash_point *b) {
    return exact_turn(a[0], a[1], b[0]) * exact_turn(a[0], a[1], b[1]) < 0;
}

static void add_meetings(const test_curve curves[2], const size_t at[2], joints *list) {
    const leash_point *edges[2] = {curves[0].points + at[0], curves[1].points + at[1]};
    const bool has_edge[2] = {at[0] + 1 < curves[0].count, at[1] + 1 < curves[1].count};
    if (same_point(*edges[0], *edges[1])) {
        add_joint(list, at, *edges[0]);
        return;
    }
    for (int color = 0; color < 2; color++) {
        const leash_point point = *edges[!color];
        const leash_point *edge = edges[color];
        if (has_edge[color] && lies_on(point, edge) && !same_point(point, edge[1])) {
            const bool upright = edge[0].x == edge[1].x;
            const leash_point across[2] = {
                upright ? (leash_point){0, point.y} : (leash_point){point.x, 0},
                upright ? (leash_point){1, point.y} : (leash_point){point.x, 1}};
            add_fraction(add_joint(list, at, point)->at[color], edge, across);
        }
    }
    if (has_edge[0] && has_edge[1] && straddles(edges[0], edges[1]) &&
        straddles(edges[1], edges[0])) {
        joint *fresh = add_joint(list, at, *edges[0]);
        const double fraction = add_fraction(fresh->at[0], edges[0], edges[1]);
        add_fraction(fresh->at[1], edges[1], edges[0]);
        fresh->points[0].x += fraction * (edges[0][1].x - edges[0][0].x);
        fresh->points[0].y += fraction * (edges[0][1].y - edges[0][0].y);
        fresh->points[1] = fresh->points[0];
    }
}

static int along_red(const void *a, const void *b) {
    return mpq_cmp(((const joint *)a)->at[0], ((const joint *)b)->at[0]);
}

static size_t list_side(test_curve curve, const joint *ends[2], int color, leash_point *points) {
    size_t count = 0;
    points[count++] = ends[0]->points[color];
    for (size_t i = 0; i < curve.count; i++) {
        if (mpq_cmp_ui(ends[0]->at[color], i, 1) < 0 && mpq_cmp_ui(ends[1]->at[color], i, 1) > 0) {
            points[count++] = curve.points[i];
        }
    }
    points[count++] = ends[1]->points[color];
    return count;
}

static bool on_one_line(const test_shape *shape) {
    size_t other = 0;
    while (other + 1 < shape->count && same_point(shape->points[0], shape->points[other])) {
        other++;
    }
    for (size_t i = 0; i < shape->count; i++) {
        if (exact_turn(shape->points[0], shape->points[other], shape->points[i]) != 0) {
            return false;
        }
    }
    return true;
}

static double joint_length(const joint *at, leash_metric metric) {
    const double dx = fabs(at->points[0].x - at->points[1].x);
    const double dy = fabs(at->points[0].y - at->points[1].y);
    const double lengths[METRICS] = {dx + dy, hypot(dx, dy), fmax(dx, dy)};
    return lengths[metric];
}

static void measure_lens(const test_curve curves[2], const joint *ends[2], leash_metric metric,
                         expectation *result) {
    leash_point *red = must_allocate(curves[0].count + curves[1].count + 4, sizeof *red);
    const size_t red_count = list_side(curves[0], ends, 0, red);
    const size_t blue_count = list_side(curves[1], ends, 1, red + red_count);
    test_shape shape = shape_from_banks(red, red_count, red + red_count, blue_count);
    const double closing = fmax(joint_length(ends[0], metric), joint_length(ends[1], metric));
    if (on_one_line(&shape)) {
        result->distance = fmax(result->distance, closing);
    } else if (exact_is_simple(shape.points, shape.count)) {
        result->distance = fmax(result->distance, reference_distance(&shape, metric));
    } else if (result->kind != END_IS_BLOCKED) {
        result->kind = closing > 0 ? END_IS_BLOCKED : LENS_IS_BLURRED;
    }
    shape_free(&shape);
    free(red);
}

static expectation measure_chain(const test_curve curves[2], joints *list, leash_metric metric) {
    expectation result = {MEASURED, list->count, 0};
    for (size_t end = 0; end < 2; end++) {
        const size_t at[2] = {end * (curves[0].count - 1), end * (curves[1].count - 1)};
        add_joint(list, at, curves[0].points[at[0]])->points[1] = curves[1].points[at[1]];
    }
    const joint *items = list->items;
    const size_t count = result.meetings;
    qsort(list->items, count, sizeof *items, along_red);
    for (size_t i = 1; i < count; i++) {
        if (mpq_cmp(items[i - 1].at[1], items[i].at[1]) > 0) {
            return (expectation){OUT_OF_ORDER, count, NAN};
        }
    }
    for (size_t i = 0; i <= count; i++) {
        const joint *ends[2] = {&items[i > 0 ? i - 1 : count], &items[i < count ? i : count + 1]};
        measure_lens(curves, ends, metric, &result);
    }
    return result;
}

expectation oracle_expect(const test_curve curves[2], leash_metric metric) {
    const test_curve plain[2] = {without_repeats(curves[0]), without_repeats(curves[1])};
    expectation result = {CURVE_MEETS_ITSELF, 0, NAN};
    joints list = {0};
    if (!meets_itself(plain[0]) && !meets_itself(plain[1])) {
        for (size_t i = 0; i < plain[0].count * plain[1].count; i++) {
            add_meetings(plain, (size_t[]){i / plain[1].count, i % plain[1].count}, &list);
        }
        result = measure_chain(plain, &list, metric);
    }
    for (size_t i = 0; i < list.count; i++) {
        mpq_clears(list.items[i].at[0], list.items[i].at[1], NULL);
    }
    free(list.items);
    free((void *)plain[0].points);
    free((void *)plain[1].points);
    return result;
}
