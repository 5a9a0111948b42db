/* The leash between any two points of a chain. It stays in the lenses, so from one lens to another
 * it passes every joint between them; round closed curves, the shorter way. */
#include "base/double_double.h"
#include "geometry/polyline.h"
#include "lens/lenses.h"

/* The part of a leash in one lens, from a place on one color's side to one on the other's. INFINITY
 * stands for that side's end. */
typedef struct part {
    size_t lens;
    int color;
    double from;
    double to;
} part;

static leash_status measure_part(const lsh_context *context, const lsh_lenses *chain, part of,
                                 lsh_tie *tie, lsh_points *path) {
    lsh_lens lens;
    LSH_TRY(lsh_lens_open(context, chain, of.lens, &lens));
    lsh_site sites[2];
    sites[of.color] = lsh_site_of(of.from);
    sites[!of.color] = lsh_site_of(lsh_lesser(of.to, (double)(lens.sides[!of.color].count - 1)));
    const size_t start = path ? path->count : 0;
    const leash_status status = lsh_lens_leash(&lens, sites, tie, path);
    if (status == LEASH_OK && path && of.color == LSH_BLUE) {
        lsh_reverse_points(path->items + start, path->count - start);
    }
    lsh_lens_close(&lens);
    return status;
}

static leash_status sum_passages(const lsh_context *context, const lsh_lenses *chain,
                                 lsh_dd *sums) {
    const size_t count = lsh_lens_count(chain);
    sums[0] = (lsh_dd){0, 0};
    for (size_t i = 0; i < count; i++) {
        lsh_tie tie;
        LSH_TRY(lsh_tick(context, "passing the lenses", i, count));
        LSH_TRY(measure_part(context, chain, (part){i, LSH_RED, 0, INFINITY}, &tie, NULL));
        sums[i + 1] = lsh_dd_add(sums[i], (lsh_dd){tie.length, 0});
    }
    return LEASH_OK;
}

/* The way through the lenses from `first` up to but without `end`, which may be round a lap. */
static leash_status passage(const lsh_context *context, const lsh_lenses *chain, size_t first,
                            size_t end, double *length) {
    const size_t count = lsh_lens_count(chain);
    lsh_atomic_pointer *kept = &((lsh_lenses *)chain)->passages;
    *length = 0;
    if (first % count == end) {
        return LEASH_OK;
    }
    if (!lsh_atomic_get(kept)) {
        lsh_dd *fresh = lsh_allocate(context, count + 1, sizeof *fresh);
        const leash_status status = fresh ? sum_passages(context, chain, fresh) : LEASH_NO_MEMORY;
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
    size_t lenses[2]; /* of each walker, and his place on its side */
    double places[2];
    int first; /* the color that it runs from */
    bool direct;
} way;

/* The tie gets its points and its length. */
static leash_status measure_way(const lsh_context *context, const lsh_lenses *chain, way along,
                                lsh_tie *tie, lsh_points *path) {
    const int first = along.first;
    const part start = {along.lenses[first], first, along.places[first],
                        along.direct ? along.places[!first] : INFINITY};
    LSH_TRY(measure_part(context, chain, start, tie, path));
    if (along.direct) {
        return LEASH_OK;
    }
    const size_t count = lsh_lens_count(chain);
    const part end = {along.lenses[!first], first, 0, along.places[!first]};
    for (size_t i = (start.lens + 1) % count; path && i != end.lens; i = (i + 1) % count) {
        LSH_TRY(measure_part(context, chain, (part){i, LSH_RED, 0, INFINITY}, NULL, path));
    }
    lsh_tie last;
    double between = 0;
    LSH_TRY(measure_part(context, chain, end, &last, path));
    LSH_TRY(passage(context, chain, start.lens + 1, end.lens, &between));
    tie->points[!first] = last.points[!first];
    tie->length = tie->length + last.length + between;
    return LEASH_OK;
}

/* Between closed curves a leash from one lens to another may run either way, and if there is only
 * one lens, through the point where they touch. */
static leash_status find_way(const lsh_context *context, const lsh_lenses *chain,
                             const lsh_site sites[2], way *best, lsh_tie *tie) {
    for (int color = 0; color < 2; color++) {
        best->lenses[color] = lsh_lens_at(chain, color, lsh_place_of(sites[color]));
        const lsh_side side = lsh_side_of(chain, best->lenses[color], color);
        best->places[color] = lsh_place_on_side(&side, lsh_place_of(sites[color]));
    }
    best->first = best->lenses[LSH_BLUE] < best->lenses[LSH_RED];
    best->direct = best->lenses[LSH_BLUE] == best->lenses[LSH_RED];
    LSH_TRY(measure_way(context, chain, *best, tie, NULL));
    const bool rounds = chain->shape->closed && (!best->direct || lsh_lens_count(chain) == 1);
    way other = *best;
    other.direct = false;
    for (int left = best->direct ? 2 : 1; rounds && left > 0; left--) {
        lsh_tie round;
        other.first = !other.first;
        LSH_TRY(measure_way(context, chain, other, &round, NULL));
        if (round.length < tie->length) {
            *tie = round;
            *best = other;
        }
    }
    return LEASH_OK;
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

leash_status lsh_lenses_leash(const lsh_context *context, const lsh_lenses *chain,
                              const lsh_site sites[2], lsh_tie *tie, lsh_points *path) {
    if (chain->shape->polygon) {
        lsh_lens lens;
        LSH_TRY(lsh_lens_open(context, chain, 0, &lens));
        return lsh_lens_leash(&lens, sites, tie, path);
    }
    way best;
    lsh_tie found;
    LSH_TRY(find_way(context, chain, sites, &best, &found));
    if (tie) {
        *tie = (lsh_tie){{sites[0], sites[1]}, {found.points[0], found.points[1]}, found.length};
    }
    if (path) {
        LSH_ASSERT(path->count == 0);
        LSH_TRY(measure_way(context, chain, best, &found, path));
        lsh_reverse_points(path->items, best.first == LSH_BLUE ? path->count : 0);
        drop_repeats(path);
    }
    return LEASH_OK;
}
