/* The public barrier and certificate. */
#include "lens/proof.h"
#include "api/pair.h"
#include "lens/barrier.h"
#include "lens/distance.h"

static leash_bar public_bar(const leash_pair *pair, const lsh_lens *lens, lsh_lens_bar bar) {
    double positions[2][2];
    for (int end = 0; end < 2; end++) {
        lsh_site *sites = bar.ends[end];
        for (int color = 0; lens->made && color < 2; color++) {
            sites[color] = lsh_site_in_lens(&pair->shape, lens->made, color, sites[color]);
        }
        lsh_bring_onto_chain(lens, sites);
        for (int color = 0; color < 2; color++) {
            positions[color][end] = lsh_walker_stay(pair, color, sites[color]).from;
        }
    }
    return (leash_bar){{positions[LSH_RED][0], positions[LSH_RED][1]},
                       {positions[LSH_BLUE][0], positions[LSH_BLUE][1]}};
}

leash_status leash_pair_barrier(const leash_pair *pair,
                                bool (*visit)(void *user, const leash_bar *bar), void *user,
                                leash_error *error) {
    lsh_context context;
    LSH_TRY(lsh_pair_context(pair, error, &context));
    LSH_REQUIRE(&context, visit);
    size_t widest = 0;
    if (lsh_lens_count(&pair->chain) > 1) {
        lsh_tie longest;
        LSH_TRY(lsh_widest_lens(&context, &pair->chain, &longest, &widest));
    }
    lsh_lens lens;
    LSH_TRY(lsh_lens_open(&context, &pair->chain, widest, &lens));
    lsh_lens_bars bars = {0};
    const leash_status status = lsh_lens_barrier(&lens, &bars);
    bool wanted = status == LEASH_OK;
    for (size_t i = 0; wanted && i < bars.count; i++) {
        const leash_bar bar = public_bar(pair, &lens, bars.items[i]);
        wanted = visit(user, &bar);
    }
    lsh_release(&context, bars.items);
    lsh_lens_close(&lens);
    return status;
}

leash_status leash_pair_certify(const leash_pair *pair, const double *delta,
                                bool (*write)(void *user, const char *text, size_t length),
                                void *user, leash_error *error) {
    lsh_context context;
    LSH_TRY(lsh_pair_context(pair, error, &context));
    LSH_REQUIRE(&context, write);
    if (delta && isnan(*delta)) {
        return LSH_FAIL(&context, LEASH_BAD_ARGUMENT, "delta is not a number");
    }
    lsh_text text = {.write = write, .user = user};
    return lsh_write_proof(&context, &pair->chain, delta, &text);
}
