/* The two recursions, one inside the other: by chords, then by vertical lines. */
#include "partition/tiling.h"

static leash_status add_basins(const lsh_context *context, lsh_tiling *tiling,
                               const lsh_monotone_pair *pair, lsh_tile *tile) {
    for (lsh_color color = LSH_RED; color <= LSH_BLUE; color++) {
        const size_t before = tiling->basins.count;
        LSH_TRY(lsh_add_basins(context, pair, &tile->block, color, &tiling->basins));
        tile->basins[color] = (uint32_t)(tiling->basins.count - before);
    }
    return LEASH_OK;
}

/* `pair` is NULL for a trivial region. */
static leash_status add_tile(const lsh_context *context, lsh_tiling *tiling,
                             const lsh_monotone_pair *pair, lsh_block block) {
    lsh_tile tile = {block, {1, 1}, pair ? LEASH_REGION_DOUBLY_SEPARATED : LEASH_REGION_TRIVIAL};
    LSH_TRY(pair ? add_basins(context, tiling, pair, &tile)
                 : lsh_add_trivial_basins(context, tiling->curves, &block, &tiling->basins));
    for (lsh_color color = LSH_RED; color <= LSH_BLUE; color++) {
        tiling->cost += (size_t)(block.last.at[color] - block.first.at[color]) + 1;
    }
    if (lsh_basin_count(&tile) > tiling->most_basins) {
        tiling->most_basins = lsh_basin_count(&tile);
    }
    return LSH_PUSH(context, &tiling->tiles, tile);
}

/* Progress is the way along the chords' diagonal that the outer recursion has come. */
static leash_status report(const lsh_context *context, const lsh_tiling *tiling,
                           const lsh_splitter *chords) {
    if (tiling->tiles.count % 4096 != 0) {
        return LEASH_OK;
    }
    size_t left = 0;
    for (size_t i = 0; i < chords->count; i++) {
        left += chords->waiting[i].to - chords->waiting[i].from;
    }
    return lsh_report(context, "partitioning the parameter space",
                      1 - (double)left / (double)chords->diagonal->count);
}

static leash_status split_by_lines(const lsh_context *context, lsh_tiling *tiling,
                                   const lsh_splitter *chords, const lsh_diagonal *lines,
                                   lsh_block block) {
    const lsh_monotone_pair pair = lsh_make_monotone(tiling->curves, &block);
    lsh_splitter splitter;
    lsh_splitter_start(&splitter, lines, block);
    bool separated = false;
    while (lsh_splitter_next(&splitter, &block, &separated)) {
        LSH_TRY(report(context, tiling, chords));
        LSH_TRY(add_tile(context, tiling, separated ? &pair : NULL, block));
    }
    return LEASH_OK;
}

static leash_status split_by_chords(const lsh_context *context, lsh_tiling *tiling,
                                    lsh_diagonal diagonals[2]) {
    const lsh_cut_curve *curves = tiling->curves;
    LSH_TRY(lsh_diagonal_create(context, curves, LSH_X, &diagonals[LSH_X]));
    LSH_TRY(lsh_diagonal_create(context, curves, LSH_Y, &diagonals[LSH_Y]));
    lsh_block block = {{{0, 0}}, {{curves[LSH_RED].segments, curves[LSH_BLUE].segments}}};
    lsh_splitter splitter;
    lsh_splitter_start(&splitter, &diagonals[LSH_Y], block);
    bool separated = false;
    while (lsh_splitter_next(&splitter, &block, &separated)) {
        if (separated) {
            LSH_TRY(split_by_lines(context, tiling, &splitter, &diagonals[LSH_X], block));
        } else {
            LSH_TRY(report(context, tiling, &splitter));
            LSH_TRY(add_tile(context, tiling, NULL, block));
        }
    }
    return LEASH_OK;
}

leash_status lsh_tiling_create(const lsh_context *context, const lsh_knots curves[2],
                               lsh_tiling *tiling) {
    *tiling = (lsh_tiling){0};
    LSH_TRY(lsh_cuts_create(context, curves, tiling->curves));
    lsh_diagonal diagonals[2] = {{0}};
    const leash_status status = split_by_chords(context, tiling, diagonals);
    lsh_release(context, diagonals[LSH_X].chords);
    lsh_release(context, diagonals[LSH_Y].chords);
    return status;
}

void lsh_tiling_destroy(const lsh_context *context, lsh_tiling *tiling) {
    lsh_cuts_destroy(context, tiling->curves);
    lsh_release(context, tiling->tiles.items);
    lsh_release(context, tiling->basins.items);
}
