/* The leash between any two points of curves that cross. It stays in the lenses, so from one lens
 * to another it passes every joint between them; round closed curves, the shorter way. */
#include "api/crossed.h"
#include "base/double_double.h"

/* One end of the leash. */
typedef struct walker {
    int color;
    size_t lens;
    double position; /* in the side's own numbers */
} walker;

static leash_status read_position(const lsh_context *context, const lsh_crossed *crossed, int color,
                                  double number, walker *at) {
    const lsh_draft *line = &crossed->drafts[color];
    const leash_part part = color == LSH_RED ? LEASH_PART_RED : LEASH_PART_BLUE;
    if (!(number >= 0 && number <= (double)(line->given - 1))) {
        lsh_describe(context, LEASH_BAD_POSITION,
                     "position %.15g is not on the %s, which runs from 0 to %zu", number,
                     lsh_part_name(part), line->given - 1);
        lsh_locate(context, (leash_place){part, 0}, (leash_point){NAN, NAN});
        return LEASH_BAD_POSITION;
    }
    double place = lsh_draft_position(line, number);
    if (line->ring && place < lsh_place_of(crossed->chain.joints.items[0].sites[color])) {
        place += (double)line->count;
    }
    const size_t lens = lsh_lens_at(&crossed->chain, color, place);
    const lsh_side side = lsh_side_of(&crossed->chain, lens, color);
    *at = (walker){color, lens, lsh_side_position(&side, place)};
    return LEASH_OK;
}

static void turn_round(leash_point *points, size_t count) {
    for (size_t i = 0; i < count / 2; i++) {
        const leash_point point = points[i];
        points[i] = points[count - 1 - i];
        points[count - 1 - i] = point;
    }
}

/* The part of a leash in one lens, from a position of one color to one of the other. INFINITY
 * stands for the side's end. */
typedef struct leg {
    size_t lens;
    int color;
    double from;
    double to;
} leg;

static leash_status measure_leg(const lsh_context *context, const lsh_crossed *crossed, leg part,
                                leash_link *link, lsh_points *path) {
    lsh_open_lens open;
    LSH_TRY(lsh_lens_open(context, crossed, part.lens, &open));
    double positions[2];
    positions[part.color] = part.from;
    positions[!part.color] = lsh_lesser(part.to, (double)(open.sides[!part.color].count - 1));
    const size_t start = path ? path->count : 0;
    const leash_status status = lsh_lens_link(context, &open, positions, link, path);
    if (status == LEASH_OK && path && part.color == LSH_BLUE) {
        turn_round(path->items + start, path->count - start);
    }
    lsh_lens_close(&open);
    return status;
}

static leash_status sum_passages(const lsh_context *context, const lsh_crossed *crossed,
                                 lsh_dd *sums) {
    const size_t count = lsh_lens_count(&crossed->chain);
    sums[0] = (lsh_dd){0, 0};
    for (size_t i = 0; i < count; i++) {
        leash_link link;
        LSH_TRY(lsh_tick(context, "passing the lenses", i, count));
        LSH_TRY(measure_leg(context, crossed, (leg){i, LSH_RED, 0, INFINITY}, &link, NULL));
        sums[i + 1] = lsh_dd_add(sums[i], (lsh_dd){link.length, 0});
    }
    return LEASH_OK;
}

/* The way through the lenses from `first` up to but without `end`, which may be round a lap. */
static leash_status passage(const lsh_context *context, const lsh_crossed *crossed, size_t first,
                            size_t end, double *length) {
    const size_t count = lsh_lens_count(&crossed->chain);
    lsh_atomic_pointer *kept = &((lsh_crossed *)crossed)->passages;
    *length = 0;
    if (first % count == end) {
        return LEASH_OK;
    }
    if (!lsh_atomic_get(kept)) {
        lsh_dd *fresh = lsh_allocate(context, count + 1, sizeof *fresh);
        const leash_status status = fresh ? sum_passages(context, crossed, fresh) : LEASH_NO_MEMORY;
        if (status != LEASH_OK || !lsh_atomic_publish(kept, fresh)) {
            lsh_release(context, fresh);
        }
        LSH_TRY(status);
    }
    const lsh_dd *sums = lsh_atomic_get(kept);
    *length = lsh_dd_difference(lsh_dd_add(sums[end], sums[end < first ? count : 0]), sums[first]);
    return LEASH_OK;
}

/* A leash that stays in one lens, or else runs forward along the chain from one walker to the
 * other. */
typedef struct way {
    walker from;
    walker to;
    bool direct;
} way;

static leash_status measure_way(const lsh_context *context, const lsh_crossed *crossed, way along,
                                leash_link *link, lsh_points *path) {
    const walker from = along.from;
    const walker to = along.to;
    if (along.direct) {
        return measure_leg(context, crossed,
                           (leg){from.lens, from.color, from.position, to.position}, link, path);
    }
    const size_t count = lsh_lens_count(&crossed->chain);
    leash_link parts[2];
    LSH_TRY(measure_leg(context, crossed, (leg){from.lens, from.color, from.position, INFINITY},
                        &parts[from.color], path));
    for (size_t i = (from.lens + 1) % count; path && i != to.lens; i = (i + 1) % count) {
        LSH_TRY(measure_leg(context, crossed, (leg){i, LSH_RED, 0, INFINITY}, link, path));
    }
    LSH_TRY(measure_leg(context, crossed, (leg){to.lens, from.color, 0, to.position},
                        &parts[to.color], path));
    double between = 0;
    LSH_TRY(passage(context, crossed, from.lens + 1, to.lens, &between));
    *link = (leash_link){parts[LSH_RED].red, parts[LSH_BLUE].blue, parts[LSH_RED].red_point,
                         parts[LSH_BLUE].blue_point, parts[0].length + parts[1].length + between};
    return LEASH_OK;
}

/* Between closed curves a leash from one lens to another may run either way, and if there is only
 * one lens, through the point where they touch. */
static leash_status find_way(const lsh_context *context, const lsh_crossed *crossed,
                             const double positions[2], way *best, leash_link *link) {
    walker at[2];
    LSH_TRY(read_position(context, crossed, LSH_RED, positions[LSH_RED], &at[LSH_RED]));
    LSH_TRY(read_position(context, crossed, LSH_BLUE, positions[LSH_BLUE], &at[LSH_BLUE]));
    const int first = at[LSH_BLUE].lens < at[LSH_RED].lens;
    *best = (way){at[first], at[!first], at[0].lens == at[1].lens};
    LSH_TRY(measure_way(context, crossed, *best, link, NULL));
    const bool rounds =
        crossed->drafts[0].ring && (!best->direct || lsh_lens_count(&crossed->chain) == 1);
    const way others[2] = {{at[!first], at[first], false}, {at[first], at[!first], false}};
    for (int i = 0, count = best->direct ? 2 : 1; rounds && i < count; i++) {
        leash_link round;
        LSH_TRY(measure_way(context, crossed, others[i], &round, NULL));
        if (round.length < link->length) {
            *link = round;
            *best = others[i];
        }
    }
    const lsh_side sides[2] = {lsh_side_of(&crossed->chain, at[LSH_RED].lens, LSH_RED),
                               lsh_side_of(&crossed->chain, at[LSH_BLUE].lens, LSH_BLUE)};
    *link = lsh_crossed_link(crossed, sides, *link);
    return LEASH_OK;
}

leash_status lsh_crossed_measure(const lsh_context *context, const lsh_crossed *crossed,
                                 const double positions[2], leash_link *link) {
    way best;
    return find_way(context, crossed, positions, &best, link);
}

/* Each joint came twice. A path of no length is one point twice. */
static void drop_repeats(lsh_points *path) {
    size_t kept = 1;
    for (size_t i = 1; i < path->count; i++) {
        if (!lsh_same_point(path->items[i], path->items[kept - 1])) {
            path->items[kept++] = path->items[i];
        }
    }
    path->count = kept > 1 ? kept : 2;
}

leash_status lsh_crossed_path(const lsh_context *context, const lsh_crossed *crossed,
                              const double positions[2], leash_line **path) {
    way best;
    leash_link link;
    LSH_TRY(find_way(context, crossed, positions, &best, &link));
    lsh_points points = {0};
    leash_status status = measure_way(context, crossed, best, &link, &points);
    if (status == LEASH_OK) {
        turn_round(points.items, best.from.color == LSH_BLUE ? points.count : 0);
        drop_repeats(&points);
        status = lsh_line_adopt(context, &points, path);
    }
    lsh_release(context, points.items);
    return status;
}
