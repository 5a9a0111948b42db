/* Families of small random polygons, and random spans on them. A family may draw a ring that is
 * not simple; it is then drawn again. */
#include <math.h>
#include <string.h>

#include "support/exact.h"
#include "support/require.h"
#include "support/shapes.h"

static double random_integer(generator *random, size_t bound) {
    return (double)random_below(random, bound);
}

static bool one_in(generator *random, size_t odds) {
    return random_below(random, odds) == 0;
}

static void reverse_points(leash_point *points, size_t first, size_t last) {
    for (; first < last; first++, last--) {
        const leash_point kept = points[first];
        points[first] = points[last];
        points[last] = kept;
    }
}

static void draw_star(test_shape *shape, generator *random) {
    for (size_t i = 0; i < shape->count; i++) {
        const double angle = 2 * M_PI * ((double)i + random_unit(random)) / (double)shape->count;
        const double radius = 100 + 900 * random_unit(random);
        shape->points[i] = (leash_point){round(radius * cos(angle)), round(radius * sin(angle))};
    }
}

/* Points of the parabola y = x², or of a chord of it. */
static void draw_convex(test_shape *shape, generator *random) {
    const double shear = random_integer(random, 5) - 2;
    const double stretch = 1 + random_integer(random, 2 * shape->count);
    double x = -2 * (double)shape->count;
    for (size_t i = 0; i < shape->count; i++) {
        x += 2 + 2 * random_integer(random, 3);
        shape->points[i] = (leash_point){stretch * x + shear * x * x, x * x};
    }
    for (size_t i = 1; i + 1 < shape->count; i += 2) {
        const leash_point a = shape->points[i - 1];
        const leash_point b = shape->points[i + 1];
        if (one_in(random, 4)) {
            shape->points[i] = (leash_point){(a.x + b.x) / 2, (a.y + b.y) / 2};
        }
    }
}

/* Exchanges the ends of each two edges that clash, which shortens the ring if they cross. */
static bool untangle_once(test_shape *shape) {
    bool changed = false;
    for (size_t second = 1; second < shape->count; second++) {
        for (size_t first = 0; first < second; first++) {
            if (exact_edges_clash(shape->points, shape->count, first, second)) {
                reverse_points(shape->points, first + (first + 1 < second), second);
                changed = true;
            }
        }
    }
    return changed;
}

static bool is_taken(const leash_point *points, size_t count, leash_point point) {
    for (size_t i = 0; i < count; i++) {
        if (same_point(points[i], point)) {
            return true;
        }
    }
    return false;
}

/* Distinct multiples of `step` below `size`, untangled. */
static void draw_untangled(test_shape *shape, leash_point size, double step, generator *random) {
    for (size_t i = 0; i < shape->count;) {
        const double x = step * floor(size.x * random_unit(random) / step);
        const double y = step * floor(size.y * random_unit(random) / step);
        shape->points[i] = (leash_point){x, y};
        i += !is_taken(shape->points, i, shape->points[i]);
    }
    size_t rounds = 0;
    while (rounds < 50 && untangle_once(shape)) {
        rounds++;
    }
}

/* Puts `point` after vertex `before`, if the ring stays simple. */
static void try_detour(test_shape *shape, size_t before, leash_point point) {
    leash_point *slot = &shape->points[before + 1];
    const size_t moved = (shape->count - before - 1) * sizeof *slot;
    if (is_taken(shape->points, shape->count, point)) {
        return;
    }
    memmove(slot + 1, slot, moved);
    *slot = point;
    for (size_t edge = 0; edge <= shape->count; edge++) {
        for (size_t added = before; added <= before + 1; added++) {
            if (edge != added && exact_edges_clash(shape->points, shape->count + 1, edge, added)) {
                memmove(slot, slot + 1, moved);
                return;
            }
        }
    }
    shape->count++;
}

static bool is_octagonal(leash_point a, leash_point b) {
    return a.x == b.x || a.y == b.y || fabs(a.x - b.x) == fabs(a.y - b.y);
}

/* Grows a rectangle by detours to points within `reach` of its boundary. */
static void draw_grown(test_shape *shape, leash_point size, size_t reach, bool octagonal,
                       generator *random) {
    const size_t wanted = shape->count;
    const leash_point corners[] = {{0, 0}, {size.x, 0}, size, {0, size.y}};
    shape->count = wanted < 4 ? 3 : 4;
    memcpy(shape->points, corners, shape->count * sizeof *corners);
    for (size_t tries = 0; shape->count < wanted && tries < 100 * wanted; tries++) {
        const size_t edge = random_below(random, shape->count);
        leash_point point = shape_point(shape, (double)edge + random_unit(random));
        point.x = floor(point.x) + random_integer(random, 2 * reach + 1) - (double)reach;
        point.y = floor(point.y) + random_integer(random, 2 * reach + 1) - (double)reach;
        if (!octagonal || (is_octagonal(point, shape->points[edge]) &&
                           is_octagonal(point, shape_point(shape, (double)edge + 1)))) {
            try_detour(shape, edge, point);
        }
    }
}

static test_shape draw(shape_family family, size_t count, generator *random) {
    if (family == FAMILY_MAZE) {
        return shape_make(SHAPE_MAZE, count < 4 ? 4 : count, random_bits(random));
    }
    test_shape shape = {.points = must_allocate(count, sizeof(leash_point)), .count = count};
    const double side = ceil(sqrt(2 * (double)count));
    switch (family) {
    case FAMILY_STAR:
        draw_star(&shape, random);
        break;
    case FAMILY_SPIKY:
        draw_grown(&shape, (leash_point){20 * (double)count, 60}, 90, false, random);
        break;
    case FAMILY_GRID:
        draw_untangled(&shape, (leash_point){side, side}, 1, random);
        break;
    case FAMILY_STRIP:
        draw_untangled(&shape, (leash_point){1000, 60}, 1, random);
        break;
    case FAMILY_SCATTER:
        draw_untangled(&shape, (leash_point){100, 100}, 0x1p-46, random);
        break;
    case FAMILY_CONVEX:
        draw_convex(&shape, random);
        break;
    default:
        draw_grown(&shape, (leash_point){side, side}, 3, true, random);
        break;
    }
    return shape;
}

const char *shape_family_name(shape_family family) {
    static const char *const names[SHAPE_FAMILIES] = {"star",    "spiky",  "grid",      "strip",
                                                      "scatter", "convex", "octagonal", "maze"};
    return names[family];
}

/* Fractions are short, so that tests can move positions about without rounding them. */
static double random_fraction(generator *random) {
    const size_t parts = one_in(random, 2) ? 4 : 256;
    return random_integer(random, parts) / (double)parts;
}

double shape_random_position(const test_shape *shape, generator *random) {
    const size_t last = shape->count - 1;
    const size_t vertex = random_below(random, shape->count);
    const bool closing = vertex == last && same_point(shape->points[0], shape->points[last]);
    return (double)vertex + (closing || one_in(random, 2) ? 0 : random_fraction(random));
}

static int compare_doubles(const void *first, const void *second) {
    const double a = *(const double *)first;
    const double b = *(const double *)second;
    return (a > b) - (a < b);
}

void shape_random_spans(test_shape *shape, generator *random) {
    /* In the ring's order: blue's start, red's start, red's end, blue's end. */
    double ends[4];
    for (size_t i = 0; i < 4; i++) {
        ends[i] = shape_random_position(shape, random);
    }
    qsort(ends, 4, sizeof *ends, compare_doubles);
    ends[1] = one_in(random, 2) ? ends[0] : ends[1];
    ends[2] = one_in(random, 2) ? ends[3] : ends[2];
    ends[2] = one_in(random, 16) ? ends[1] : ends[2];
    ends[3] = one_in(random, 16) ? ends[0] : ends[3];
    const double shift = random_integer(random, shape->count);
    for (size_t i = 0; i < 4; i++) {
        ends[i] = fmod(ends[i] + shift, (double)shape->count);
    }
    shape->red = (leash_span){ends[1], ends[2]};
    shape->blue = (leash_span){ends[0], ends[3]};
}

void shape_warp_spans(test_shape *shape, double power) {
    double *ends[] = {&shape->red.from, &shape->red.to, &shape->blue.from, &shape->blue.to};
    for (size_t i = 0; i < 4; i++) {
        const double vertex = floor(*ends[i]);
        *ends[i] = vertex + pow(*ends[i] - vertex, power);
    }
}

test_shape shape_random_tidy(shape_family family, size_t most_vertices, generator *random) {
    /* The larger of two draws, because tiny polygons show little. */
    const size_t first = random_below(random, most_vertices - 2);
    const size_t second = random_below(random, most_vertices - 2);
    test_shape shape = {0};
    do {
        shape_free(&shape);
        shape = draw(family, 3 + (first > second ? first : second), random);
        shape.count = exact_distinct_points(shape.points, shape.count, shape.points);
    } while (!exact_is_simple(shape.points, shape.count));
    if (one_in(random, 2)) {
        reverse_points(shape.points, 0, shape.count - 1);
    }
    shape_random_spans(&shape, random);
    return shape;
}

/* Moves a span for a second copy of `vertex`. An end on that vertex may take either copy. */
static leash_span span_after_repeat(leash_span span, double vertex, generator *random) {
    const double stays = one_in(random, 2) ? vertex : vertex - 0x1p-20;
    return (leash_span){span.from + (span.from > stays), span.to + (span.to > stays)};
}

/* There must be room for one more point. */
static void repeat_point(test_shape *shape, generator *random) {
    const size_t vertex = random_below(random, shape->count);
    leash_point *point = &shape->points[vertex];
    memmove(point + 1, point, (shape->count++ - vertex) * sizeof *point);
    shape->red = span_after_repeat(shape->red, (double)vertex, random);
    shape->blue = span_after_repeat(shape->blue, (double)vertex, random);
}

test_shape shape_random(shape_family family, size_t most_vertices, generator *random) {
    test_shape shape = shape_random_tidy(family, most_vertices, random);
    const size_t repeats = one_in(random, 4) ? 1 + random_below(random, 4) : 0;
    shape.points = realloc(shape.points, (shape.count + repeats + 1) * sizeof *shape.points);
    REQUIRE(shape.points != NULL);
    for (size_t i = 0; i < repeats; i++) {
        repeat_point(&shape, random);
    }
    if (one_in(random, 4)) {
        shape.points[shape.count++] = shape.points[0];
    }
    return shape;
}
