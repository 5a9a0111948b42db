/* Some best walk passes every meeting. So the distance is the greatest of the lenses', and the
 * matching is theirs one after another. */
#include "lens/distance.h"

#include <string.h>

#include "base/sort.h"
#include "geometry/vector.h"
#include "lens/flat.h"

/* A small lens takes some microseconds, as long as this many cheap steps. */
enum { STEPS_PER_LENS = 256 };

/* In blurs: more than mending can add to a lens's outline at one vertex. */
static const double MOST_MENDED = 0x1p15;

static leash_status tick(const lsh_context *context, const char *stage, size_t lens, size_t count) {
    return count > 1 ? lsh_tick(context, stage, lens * STEPS_PER_LENS, count * STEPS_PER_LENS)
                     : LEASH_OK;
}

/* A key that falls as the bound rises: the double's upper half, rounded up with room to spare. */
static uint32_t key_of(double bound) {
    uint64_t bits = 0;
    memcpy(&bits, &bound, sizeof bits);
    return ~((uint32_t)(bits >> 32) + 2);
}

/* Whether the lens of some rank among the bounds can need a longer leash than `length`. */
static bool may_exceed(const lsh_lenses *chain, size_t rank, double length) {
    if (chain->shape->polygon || rank == lsh_lens_count(chain)) {
        return rank == 0;
    }
    const uint64_t bits = (uint64_t)~lsh_record_key(chain->bounds[rank]) << 32;
    double bound = 0;
    memcpy(&bound, &bits, sizeof bound);
    return bound > length;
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
leash_status lsh_bound_lenses(const lsh_context *context, lsh_lenses *chain) {
    const size_t count = lsh_lens_count(chain);
    chain->bounds = lsh_allocate(context, count, sizeof *chain->bounds);
    if (!chain->bounds) {
        return LEASH_NO_MEMORY;
    }
    const leash_metric metric = context->options.metric;
    const double slack = MOST_MENDED * greatest_blur(chain);
    for (uint32_t i = 0; i < count; i++) {
        const lsh_side sides[2] = {lsh_side_of(chain, i, 0), lsh_side_of(chain, i, 1)};
        const double last[2] = {(double)(sides[0].count - 1), (double)(sides[1].count - 1)};
        const double round = lsh_side_length(&sides[0], metric) +
                             lsh_side_length(&sides[1], metric) +
                             lsh_straight_tie(sides, metric, 0, 0).length +
                             lsh_straight_tie(sides, metric, last[0], last[1]).length;
        chain->bounds[i] = lsh_record(key_of(round / 2 + slack * (last[0] + last[1])), i);
    }
    return lsh_sort_records(context, chain->bounds, count, NULL);
}

static size_t lens_of_rank(const lsh_lenses *chain, size_t rank) {
    return chain->shape->polygon ? 0 : lsh_record_index(chain->bounds[rank]);
}

static leash_status open_by_rank(const lsh_context *context, const lsh_lenses *chain,
                                 const char *stage, size_t rank, lsh_lens *lens) {
    LSH_TRY(tick(context, stage, rank, lsh_lens_count(chain)));
    return lsh_lens_open(context, chain, lens_of_rank(chain, rank), lens);
}

/* The sites of a polygon's one lens are the chain's already. */
void lsh_bring_onto_chain(const lsh_lens *lens, lsh_site sites[2]) {
    for (int color = 0; !lens->shape->polygon && color < 2; color++) {
        sites[color] =
            lsh_site_of(lsh_place_on_chain(&lens->sides[color], lsh_place_of(sites[color])));
    }
}

leash_status lsh_widest_lens(const lsh_context *context, const lsh_lenses *chain, lsh_tie *longest,
                             size_t *number) {
    *longest = (lsh_tie){.length = -1};
    for (size_t i = 0; may_exceed(chain, i, longest->length); i++) {
        lsh_lens lens;
        lsh_tie tie;
        LSH_TRY(open_by_rank(context, chain, "measuring the lenses", i, &lens));
        const leash_status status = lsh_lens_distance(&lens, &tie);
        lsh_lens_close(&lens);
        LSH_TRY(status);
        if (tie.length > longest->length) {
            *longest = tie;
            *number = lens_of_rank(chain, i);
            lsh_bring_onto_chain(&lens, longest->sites);
        }
    }
    return LEASH_OK;
}

leash_status lsh_lenses_distance(const lsh_context *context, const lsh_lenses *chain,
                                 lsh_tie *longest) {
    size_t number = 0;
    return lsh_widest_lens(context, chain, longest, &number);
}

leash_status lsh_lenses_within(const lsh_context *context, const lsh_lenses *chain, double delta,
                               bool *within) {
    bool so_far = true;
    for (size_t i = 0; so_far && may_exceed(chain, i, delta); i++) {
        lsh_lens lens;
        LSH_TRY(open_by_rank(context, chain, "deciding the lenses", i, &lens));
        const leash_status status = lsh_lens_within(&lens, delta, &so_far);
        lsh_lens_close(&lens);
        LSH_TRY(status);
    }
    *within = so_far;
    return LEASH_OK;
}

typedef struct relay {
    lsh_lens lens;
    lsh_tie_sink sink;
    void *data;
} relay;

static leash_status pass_on(void *data, lsh_tie *tie) {
    const relay *out = data;
    lsh_bring_onto_chain(&out->lens, tie->sites);
    return out->sink(out->data, tie);
}

leash_status lsh_lenses_match(const lsh_context *context, const lsh_lenses *chain,
                              lsh_tie_sink sink, void *data, bool *locally_correct) {
    relay out = {.sink = sink, .data = data};
    *locally_correct = true;
    for (size_t i = 0; i < lsh_lens_count(chain); i++) {
        LSH_TRY(lsh_lens_open(context, chain, i, &out.lens));
        const leash_status status = lsh_lens_match(&out.lens, pass_on, &out, locally_correct);
        lsh_lens_close(&out.lens);
        LSH_TRY(status);
        LSH_TRY(tick(context, "matching the lenses", i, lsh_lens_count(chain)));
    }
    return LEASH_OK;
}
