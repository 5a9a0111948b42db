/* The two recursions, one inside the other: by chords, then by vertical lines. */
#include "partition/tiling.h"

/* About a millisecond of work. */
enum { REGIONS_PER_REPORT = 4096 };

static leash_status add_basins(const lsh_context *context, lsh_tiling *tiling,
                               const lsh_monotone_pair *pair, lsh_stored_region *region) {
    for (lsh_color color = LSH_RED; color <= LSH_BLUE; color++) {
        const size_t before = tiling->basins.count;
        LSH_TRY(lsh_add_basins(context, pair, &region->box, color, &tiling->basins));
        region->basins[color] = (uint32_t)(tiling->basins.count - before);
    }
    return LEASH_OK;
}

/* `pair` is NULL for a trivial region. */
static leash_status add_region(const lsh_context *context, lsh_tiling *tiling,
                               const lsh_monotone_pair *pair, lsh_cut_box box) {
    lsh_stored_region region = {
        box, {1, 1}, pair ? LEASH_REGION_DOUBLY_SEPARATED : LEASH_REGION_TRIVIAL};
    LSH_TRY(pair ? add_basins(context, tiling, pair, &region)
                 : lsh_add_trivial_basins(context, tiling->curves, &box, &tiling->basins));
    for (lsh_color color = LSH_RED; color <= LSH_BLUE; color++) {
        tiling->cost += (size_t)(box.last.at[color] - box.first.at[color]) + 1;
    }
    if (lsh_basin_count(&region) > tiling->most_basins) {
        tiling->most_basins = lsh_basin_count(&region);
    }
    return LSH_PUSH(context, &tiling->regions, region);
}

/* Progress is the way along the chords' diagonal that the outer recursion has come. */
static leash_status report(const lsh_context *context, const lsh_tiling *tiling,
                           const lsh_splitter *chords) {
    if (tiling->regions.count % REGIONS_PER_REPORT != 0) {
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
                                   lsh_cut_box box) {
    const lsh_monotone_pair pair = lsh_make_monotone(tiling->curves, &box);
    lsh_splitter splitter;
    lsh_splitter_start(&splitter, lines, box);
    bool separated = false;
    while (lsh_splitter_next(&splitter, &box, &separated)) {
        LSH_TRY(report(context, tiling, chords));
        LSH_TRY(add_region(context, tiling, separated ? &pair : NULL, box));
    }
    return LEASH_OK;
}

static leash_status split_by_chords(const lsh_context *context, lsh_tiling *tiling,
                                    lsh_diagonal diagonals[2]) {
    const lsh_cut_curve *curves = tiling->curves;
    LSH_TRY(lsh_diagonal_create(context, curves, LSH_X, &diagonals[LSH_X]));
    LSH_TRY(lsh_diagonal_create(context, curves, LSH_Y, &diagonals[LSH_Y]));
    lsh_cut_box box = {{{0, 0}}, {{curves[LSH_RED].segments, curves[LSH_BLUE].segments}}};
    lsh_splitter splitter;
    lsh_splitter_start(&splitter, &diagonals[LSH_Y], box);
    bool separated = false;
    while (lsh_splitter_next(&splitter, &box, &separated)) {
        if (separated) {
            LSH_TRY(split_by_lines(context, tiling, &splitter, &diagonals[LSH_X], box));
        } else {
            LSH_TRY(report(context, tiling, &splitter));
            LSH_TRY(add_region(context, tiling, NULL, box));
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
    lsh_release(context, tiling->regions.items);
    lsh_release(context, tiling->basins.items);
}
