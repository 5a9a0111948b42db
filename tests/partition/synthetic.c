/* Random tree forms, and slow checks that share no code with src/partition. */
#include "synthetic.h"

#include "support/require.h"
#include "support/testing.h"

lsh_context plain_context(void) {
    lsh_context context;
    REQUIRE(lsh_context_init(&context, NULL, NULL) == LEASH_OK);
    return context;
}

typedef struct style {
    bool on_grid;
    double rest;   /* the chance that a coordinate stays as it is */
    double stride; /* the most that it grows by otherwise */
    double depth;  /* the most that `off` can be */
} style;

static double draw(generator *random, const style *look, double most) {
    const double value = random_unit(random) * most;
    return look->on_grid ? round(value) : value;
}

static double advance(generator *random, const style *look) {
    return random_unit(random) < look->rest ? 0 : draw(random, look, look->stride);
}

/* The ends have no `off`, so that they seldom settle the distance. */
static lsh_knots make_curve(generator *random, const style *look, uint32_t pieces) {
    lsh_knot *items = must_allocate((size_t)pieces + 1, sizeof *items);
    items[0] = (lsh_knot){{draw(random, look, 1), 0}, {draw(random, look, 1), 0}, 0};
    for (uint32_t i = 1; i <= pieces; i++) {
        items[i].x.high = items[i - 1].x.high + advance(random, look);
        items[i].y.high = items[i - 1].y.high + advance(random, look);
        items[i].off = i == pieces ? 0 : draw(random, look, look->depth);
    }
    return (lsh_knots){items, pieces};
}

static void join_ends(lsh_knots curves[2]) {
    lsh_knot *red = &curves[LSH_RED].items[curves[LSH_RED].pieces];
    lsh_knot *blue = &curves[LSH_BLUE].items[curves[LSH_BLUE].pieces];
    red->x.high = blue->x.high = fmax(red->x.high, blue->x.high);
    red->y.high = blue->y.high = fmax(red->y.high, blue->y.high);
}

void synthetic_curves(generator *random, uint32_t most_pieces, lsh_knots curves[2]) {
    static const double depths[] = {0, 2, 8, 40};
    style look = {.on_grid = random_below(random, 2) == 0,
                  .rest = 0.3 * (double)random_below(random, 4),
                  .depth = depths[random_below(random, 4)]};
    for (lsh_color color = LSH_RED; color <= LSH_BLUE; color++) {
        const uint32_t pieces = 1 + (uint32_t)random_below(random, most_pieces);
        look.stride = 2.0 * most_pieces / pieces;
        curves[color] = make_curve(random, &look, pieces);
    }
    if (random_below(random, 4) != 0) {
        join_ends(curves);
    }
}

void tangled_curves(generator *random, uint32_t pieces, lsh_knots curves[2]) {
    const style look = {.stride = 1, .depth = 100};
    curves[LSH_RED] = make_curve(random, &look, pieces);
    curves[LSH_BLUE] = make_curve(random, &look, pieces);
    join_ends(curves);
}

void free_curves(lsh_knots curves[2]) {
    free(curves[LSH_RED].items);
    free(curves[LSH_BLUE].items);
}

lsh_knot knot_at(const lsh_knots *curve, lsh_piece_site site) {
    REQUIRE(site.piece < curve->pieces && site.fraction >= 0 && site.fraction <= 1);
    const lsh_knot *from = &curve->items[site.piece];
    const lsh_knot *to = from + 1;
    return (lsh_knot){{from->x.high + site.fraction * (to->x.high - from->x.high), 0},
                      {from->y.high + site.fraction * (to->y.high - from->y.high), 0},
                      from->off + site.fraction * (to->off - from->off)};
}

/* Fractions of a piece. Empty if `low` exceeds `high`. */
typedef struct window {
    double low;
    double high;
} window;

/* The distance is the largest of four linear functions, one for each choice of signs. */
static window free_window(const lsh_knot *point, const lsh_knot *piece, double delta) {
    window open = {0, 1};
    for (int signs = 0; signs < 4; signs++) {
        double excess[2];
        for (int end = 0; end < 2; end++) {
            const double dx = piece[end].x.high - point->x.high;
            const double dy = piece[end].y.high - point->y.high;
            excess[end] = point->off + piece[end].off + (signs % 2 ? dx : -dx) +
                          (signs / 2 ? dy : -dy) - delta;
        }
        if (excess[0] > 0 && excess[1] > 0) {
            return (window){1, 0};
        }
        if (excess[0] > 0) {
            open.low = fmax(open.low, excess[0] / (excess[0] - excess[1]));
        } else if (excess[1] > 0) {
            open.high = fmin(open.high, excess[0] / (excess[0] - excess[1]));
        }
    }
    return open;
}

/* The first reachable fraction of a cell's far side, or infinity. */
static double pass_cell(double opposite, double adjacent, window open) {
    const double first = adjacent <= 1 ? open.low : fmax(open.low, opposite);
    return first <= open.high ? first : INFINITY;
}

bool brute_within(const lsh_knots curves[2], double delta) {
    const lsh_knots red = curves[LSH_RED];
    const lsh_knots blue = curves[LSH_BLUE];
    if (lsh_knot_distance(red.items, blue.items) > delta ||
        lsh_knot_distance(&red.items[red.pieces], &blue.items[blue.pieces]) > delta) {
        return false;
    }
    double *bottoms = must_allocate(red.pieces, sizeof *bottoms);
    for (uint32_t i = 1; i < red.pieces; i++) {
        bottoms[i] = INFINITY;
    }
    for (uint32_t j = 0; j < blue.pieces; j++) {
        double left = INFINITY;
        for (uint32_t i = 0; i < red.pieces; i++) {
            const double bottom = bottoms[i];
            bottoms[i] =
                pass_cell(bottom, left, free_window(&blue.items[j + 1], &red.items[i], delta));
            left = pass_cell(left, bottom, free_window(&red.items[i + 1], &blue.items[j], delta));
        }
    }
    const bool within = bottoms[red.pieces - 1] <= 1;
    free(bottoms);
    return within;
}

/* The curve up to a spot, or from it on. */
static lsh_knots part_of(const lsh_knots *curve, lsh_piece_site site, bool before) {
    const uint32_t first = before ? 0 : site.piece;
    const uint32_t pieces = before ? site.piece + 1 : curve->pieces - site.piece;
    lsh_knot *items = must_allocate((size_t)pieces + 1, sizeof *items);
    for (uint32_t i = 0; i <= pieces; i++) {
        items[i] = curve->items[first + i];
    }
    items[before ? pieces : 0] = knot_at(curve, site);
    return (lsh_knots){items, pieces};
}

bool brute_passes_through(const lsh_knots curves[2], const lsh_piece_site sites[2], double delta) {
    bool passes = true;
    for (int half = 0; half < 2; half++) {
        lsh_knots parts[2] = {part_of(&curves[LSH_RED], sites[LSH_RED], half == 0),
                              part_of(&curves[LSH_BLUE], sites[LSH_BLUE], half == 0)};
        passes = passes && brute_within(parts, delta);
        free_curves(parts);
    }
    return passes;
}

lsh_cut_box whole_box(const lsh_cut_curve curves[2]) {
    return (lsh_cut_box){{{0, 0}}, {{curves[LSH_RED].segments, curves[LSH_BLUE].segments}}};
}

/* Each box must start exactly where the earlier ones ended, along both of its near sides. */
void assert_regions_in_order(lsh_cut_box whole, const lsh_cut_box *boxes, size_t count) {
    for (lsh_color color = LSH_RED; color <= LSH_BLUE; color++) {
        const lsh_color other = lsh_other(color);
        uint32_t *covered = must_allocate(whole.last.at[color], sizeof *covered);
        for (size_t i = 0; i < count; i++) {
            const lsh_cut_box box = boxes[i];
            assert_in_range(box.first.at[color], whole.first.at[color], box.last.at[color] - 1);
            assert_in_range(box.last.at[color], 1, whole.last.at[color]);
            for (uint32_t k = box.first.at[color]; k < box.last.at[color]; k++) {
                assert_int_equal(whole.first.at[other] + covered[k], box.first.at[other]);
                covered[k] += box.last.at[other] - box.first.at[other];
            }
        }
        for (uint32_t k = whole.first.at[color]; k < whole.last.at[color]; k++) {
            assert_int_equal(whole.first.at[other] + covered[k], whole.last.at[other]);
        }
        free(covered);
    }
}

bool brute_is_separated(const lsh_cut_curve curves[2], lsh_coordinate coordinate, lsh_cut_box box) {
    bool red_above = false;
    bool blue_above = false;
    for (uint32_t i = box.first.at[LSH_RED]; i <= box.last.at[LSH_RED]; i++) {
        for (uint32_t j = box.first.at[LSH_BLUE]; j <= box.last.at[LSH_BLUE]; j++) {
            const lsh_dd red = lsh_level(&curves[LSH_RED].points[i], coordinate);
            const lsh_dd blue = lsh_level(&curves[LSH_BLUE].points[j], coordinate);
            red_above = red_above || lsh_dd_less(blue, red);
            blue_above = blue_above || lsh_dd_less(red, blue);
        }
    }
    return !red_above || !blue_above;
}

size_t inner_knots(const lsh_cut_curve curves[2], lsh_cut_box box) {
    size_t count = 0;
    for (lsh_color color = LSH_RED; color <= LSH_BLUE; color++) {
        const lsh_piece_site *sites = curves[color].sites;
        count += sites[box.last.at[color] - 1].piece - sites[box.first.at[color]].piece;
    }
    return count;
}
