/* The job's own pair uses the walk, which is far faster; a second pair is made for its regions. */
#include "plot/regions.h"

#include <stdlib.h>

#include "job/explain.h"
#include "plot/style.h"

/* In pixels, each way. */
static const double SMALLEST_TILE = 1.6;

static const paint TYPE_LOOKS[REGION_TYPES] = {
    [LEASH_REGION_TRIVIAL] = {"trivial", "#f5b942", "#41566b", .width = 0.45},
    [LEASH_REGION_DOUBLY_SEPARATED] = {"doubly-separated", "#dcecf9", "#41566b", .width = 0.45}};
static const paint HIDDEN_LOOK = {"small-regions", .fill = "#8b929b"};

typedef struct collector {
    const scene *shown;
    tiling *tilings;
    size_t count;
    region_tally *tally;
} collector;

/* A span on a curve that is a single point takes the whole side. */
static range span_fractions(range side, double from, double to) {
    if (side.high <= side.low) {
        return (range){0, 1, false};
    }
    return (range){range_fraction(side, from), range_fraction(side, to), false};
}

static bool collect_region(void *user, const leash_region *region) {
    const collector *all = user;
    const leash_point first = scene_place(all->shown, region->red.from, region->blue.from);
    const leash_point last = scene_place(all->shown, region->red.to, region->blue.to);
    all->tally->of_type[region->type]++;
    for (size_t i = 0; i < all->count; i++) {
        tiling *visible = &all->tilings[i];
        const box frame = visible->heights->frame;
        const range x = span_fractions(visible->heights->spans[RED], first.x, last.x);
        const range y = span_fractions(visible->heights->spans[BLUE], first.y, last.y);
        const box area = {frame.left + x.low * frame.width,
                          box_bottom(frame) - y.high * frame.height, (x.high - x.low) * frame.width,
                          (y.high - y.low) * frame.height};
        const double narrowest = fmin(area.width, area.height);
        if (narrowest >= SMALLEST_TILE && visible->count < visible->capacity) {
            visible->tiles[visible->count++] = (tile){area, region->type};
        } else {
            all->tally->some_hidden |= narrowest > 0;
        }
    }
    return true;
}

bool regions_gather(const scene *shown, tiling *tilings, size_t count, region_tally *tally,
                    failure *why) {
    for (size_t i = 0; i < count; i++) {
        const box frame = tilings[i].heights->frame;
        tilings[i].capacity = (size_t)(frame.width / SMALLEST_TILE * frame.height / SMALLEST_TILE);
        tilings[i].tiles = malloc(tilings[i].capacity * sizeof *tilings[i].tiles);
        if (tilings[i].tiles == NULL) {
            return fail_no_memory(why);
        }
    }
    collector all = {shown, tilings, count, tally};
    leash_options options = shown->work->made.options;
    options.method = LEASH_PARTITION;
    leash_pair *pair = NULL;
    leash_error error;
    const bool failed = rule_pair(&shown->work->made, &options, &pair, &error) ||
                        leash_pair_regions(pair, collect_region, &all, &error);
    leash_pair_destroy(pair);
    return !failed || explain(shown->work, &error, why);
}

void draw_regions(canvas *page, const tiling *visible) {
    svg_box(page, visible->heights->frame, HIDDEN_LOOK);
    for (unsigned type = 0; type < REGION_TYPES; type++) {
        pen nib = svg_path(page, TYPE_LOOKS[type]);
        for (size_t i = 0; i < visible->count; i++) {
            if (visible->tiles[i].type == type) {
                pen_box(&nib, visible->tiles[i].area);
            }
        }
        svg_end_path(&nib);
    }
}

void key_add_regions(key *list, const region_tally *tally) {
    static const char *const names[REGION_TYPES] = {"trivial", "doubly separated"};
    for (unsigned type = 0; type < REGION_TYPES; type++) {
        key_add(list, make_phrase("%s: %zu", names[type], tally->of_type[type]).text,
                TYPE_LOOKS[type]);
    }
    if (tally->some_hidden) {
        key_add(list, "regions too narrow to draw", HIDDEN_LOOK);
    }
}
