/* Some best walk passes every meeting. So the distance is the greatest of the lenses', and the
 * matching is theirs one after another. */
#include <string.h>

#include "api/crossed.h"
#include "base/sort.h"
#include "geometry/vector.h"
#include "lens/flat.h"

/* A small lens takes some microseconds, as long as this many cheap steps. */
enum { STEPS_PER_LENS = 256 };

/* In blurs: more than mending can add to a lens's outline at one vertex. */
static const double MOST_MENDED = 0x1p15;

static leash_status tick(const lsh_context *context, const char *stage, size_t lens, size_t count) {
    return lsh_tick(context, stage, lens * STEPS_PER_LENS, count * STEPS_PER_LENS);
}

/* A key that falls as the bound rises: the double's upper half, rounded up with room to spare. */
static uint32_t key_of(double bound) {
    uint64_t bits = 0;
    memcpy(&bits, &bound, sizeof bits);
    return ~((uint32_t)(bits >> 32) + 2);
}

static double bound_of(uint64_t record) {
    const uint64_t bits = (uint64_t)~lsh_record_key(record) << 32;
    double bound = 0;
    memcpy(&bound, &bits, sizeof bound);
    return bound;
}

static double greatest_blur(const lsh_lenses *chain) {
    double blur = 2 * LEASH_MIN_COORDINATE;
    for (int color = 0; color < 2; color++) {
        const leash_point *points = chain->strands[color].points;
        for (size_t i = 0; i <= chain->strands[color].edges; i++) {
            blur = lsh_greater(blur, lsh_blur(points[i], points[i]));
        }
    }
    return blur;
}

/* No leash is longer than half of the way round its lens. */
leash_status lsh_bound_lenses(const lsh_context *context, lsh_crossed *crossed) {
    const size_t count = lsh_lens_count(&crossed->chain);
    crossed->bounds = lsh_allocate(context, count, sizeof *crossed->bounds);
    if (!crossed->bounds) {
        return LEASH_NO_MEMORY;
    }
    const leash_metric metric = context->options.metric;
    const double slack = MOST_MENDED * greatest_blur(&crossed->chain);
    for (uint32_t i = 0; i < count; i++) {
        const lsh_side sides[2] = {lsh_side_of(&crossed->chain, i, 0),
                                   lsh_side_of(&crossed->chain, i, 1)};
        const double last[2] = {(double)(sides[0].count - 1), (double)(sides[1].count - 1)};
        const double round = lsh_side_length(&sides[0], metric) +
                             lsh_side_length(&sides[1], metric) +
                             lsh_straight_link(sides, metric, 0, 0).length +
                             lsh_straight_link(sides, metric, last[0], last[1]).length;
        crossed->bounds[i] = lsh_record(key_of(round / 2 + slack * (last[0] + last[1])), i);
    }
    return lsh_sort_records(context, crossed->bounds, count, NULL);
}

static leash_link flat_distance(const lsh_context *context, const lsh_side sides[2]) {
    lsh_flat_walk walk = lsh_flat_walk_of(sides);
    leash_link longest = lsh_flat_link(&walk, context->options.metric);
    while (lsh_flat_step(&walk)) {
        const leash_link link = lsh_flat_link(&walk, context->options.metric);
        longest = link.length > longest.length ? link : longest;
    }
    return longest;
}

/* Raises `longest` to the distance of the lens. */
static leash_status raise_to(const lsh_context *context, const lsh_crossed *crossed,
                             const lsh_open_lens *open, leash_link *longest) {
    leash_link link = {.length = -1};
    if (open->pair) {
        LSH_TRY(leash_pair_distance(open->pair, &link, context->error));
    } else {
        link = flat_distance(context, open->sides);
    }
    if (link.length > longest->length) {
        *longest = lsh_crossed_link(crossed, open->sides, link);
    }
    return LEASH_OK;
}

leash_status lsh_crossed_distance(const lsh_context *context, const lsh_crossed *crossed,
                                  leash_link *longest) {
    const size_t count = lsh_lens_count(&crossed->chain);
    leash_link best = {.length = -1};
    for (size_t i = 0; i < count && bound_of(crossed->bounds[i]) > best.length; i++) {
        lsh_open_lens open;
        LSH_TRY(tick(context, "measuring the lenses", i, count));
        LSH_TRY(lsh_lens_open(context, crossed, lsh_record_index(crossed->bounds[i]), &open));
        const leash_status status = raise_to(context, crossed, &open, &best);
        lsh_lens_close(&open);
        LSH_TRY(status);
    }
    *longest = best;
    return LEASH_OK;
}

leash_status lsh_crossed_within(const lsh_context *context, const lsh_crossed *crossed,
                                double delta, bool *within) {
    const size_t count = lsh_lens_count(&crossed->chain);
    bool so_far = true;
    for (size_t i = 0; so_far && i < count && bound_of(crossed->bounds[i]) > delta; i++) {
        lsh_open_lens open;
        LSH_TRY(tick(context, "deciding the lenses", i, count));
        LSH_TRY(lsh_lens_open(context, crossed, lsh_record_index(crossed->bounds[i]), &open));
        leash_status status = LEASH_OK;
        if (open.pair) {
            status = leash_pair_within(open.pair, delta, &so_far, context->error);
        } else {
            so_far = flat_distance(context, open.sides).length <= delta;
        }
        lsh_lens_close(&open);
        LSH_TRY(status);
    }
    *within = so_far;
    return LEASH_OK;
}

/* ---- The matching ------------------------------------------------------------------------- */

typedef struct writer {
    const lsh_context *context;
    const lsh_crossed *crossed;
    lsh_links *links;
    lsh_links own;    /* of one lens, in its own numbers */
    double places[2]; /* of the last link */
    bool locally_correct;
} writer;

/* Appends a link, unless neither walker has moved. Then the longer length stays, so that the
 * longest link is the distance. */
static leash_status push(const writer *out, leash_link link, double red, double blue) {
    lsh_links *links = out->links;
    if (links->count > 0 && links->items[links->count - 1].red == red &&
        links->items[links->count - 1].blue == blue) {
        leash_link *last = &links->items[links->count - 1];
        last->length = lsh_greater(last->length, link.length);
        return LEASH_OK;
    }
    link.red = red;
    link.blue = blue;
    return LSH_PUSH(out->context, links, link);
}

/* A walker who arrives at a repeated vertex or a cut steps over it at once, so that linear motion
 * in the positions is linear on the ground too. */
static leash_status add_link(writer *out, const lsh_side sides[2], leash_link link) {
    const double positions[2] = {link.red, link.blue};
    leash_span stays[2];
    for (int color = 0; color < 2; color++) {
        const double place = lsh_side_place(&sides[color], positions[color]);
        stays[color] = lsh_crossed_stay(out->crossed, color, place);
        if (place == out->places[color]) {
            stays[color].from = stays[color].to;
        }
        out->places[color] = place;
    }
    LSH_TRY(push(out, link, stays[0].from, stays[1].from));
    return push(out, link, stays[0].to, stays[1].to);
}

static leash_status add_lens(writer *out, size_t lens) {
    lsh_open_lens open;
    LSH_TRY(lsh_lens_open(out->context, out->crossed, lens, &open));
    const leash_status status =
        lsh_lens_match(out->context, &open, &out->own, &out->locally_correct);
    lsh_lens_close(&open);
    LSH_TRY(status);
    for (size_t i = 0; i < out->own.count; i++) {
        LSH_TRY(add_link(out, open.sides, out->own.items[i]));
    }
    return tick(out->context, "matching the lenses", lens, lsh_lens_count(&out->crossed->chain));
}

leash_status lsh_crossed_match(const lsh_context *context, const lsh_crossed *crossed,
                               lsh_links *links, bool *locally_correct) {
    writer out = {context, crossed, links, {0}, {-1, -1}, true};
    for (int color = 0; crossed->drafts[0].ring && color < 2; color++) {
        out.places[color] = lsh_place_of(crossed->chain.joints.items[0].sites[color]);
    }
    leash_status status = LEASH_OK;
    for (size_t i = 0; status == LEASH_OK && i < lsh_lens_count(&crossed->chain); i++) {
        status = add_lens(&out, i);
    }
    lsh_release(context, out.own.items);
    *locally_correct = out.locally_correct;
    return status;
}
