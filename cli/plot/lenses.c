/* The library lends each lens for one call, so they are copied. */
#include "plot/lenses.h"

#include <stdlib.h>
#include <string.h>

#include "job/explain.h"
#include "plot/style.h"

static const paint SIDE_LOOKS[] = {{"left", LEFT_TINT, LEFT_TINT, .width = 0.1},
                                   {"right", PALE_AMBER, PALE_AMBER, .width = 0.1}};
static const paint TANGLE_LOOK = {"tangle", NULL, TANGLE_TINT, 7, "stroke-linecap=\"round\""};

static const paint BETWEEN_LOOK = {"survey", NULL, RULE, .width = 0.4};

bool split_surveys(scene *shown) {
    const rule_pieces all = shown->work->made.pieces;
    if (all.count == 0) {
        return strand_list_add(&shown->pieces[RED], shown->lines[RED]) &&
               strand_list_add(&shown->pieces[BLUE], shown->lines[BLUE]);
    }
    const leash_point *next[] = {shown->lines[RED].points, shown->lines[BLUE].points};
    for (size_t i = 0; i < all.count; i++) {
        const int color = all.times[i] == all.times[0] ? RED : BLUE;
        const bool between = color == BLUE && all.times[i] < all.times[all.count - 1];
        if (!strand_list_add(&shown->pieces[color + between],
                             (strand){next[color], all.sizes[i]})) {
            return false;
        }
        next[color] += all.sizes[i];
    }
    return true;
}

void frame_measured(scene *shown) {
    segment bounds = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    const leash_transect *one = NULL;
    for (size_t i = 0; (one = leash_change_transect(shown->change, i)) != NULL; i++) {
        for (size_t j = 0; j < one->path_count + one->out_of_order; j++) {
            const leash_point at = one->out_of_order ? one->link.red_point : one->path[j];
            bounds = (segment){{fmin(bounds.from.x, at.x), fmin(bounds.from.y, at.y)},
                               {fmax(bounds.to.x, at.x), fmax(bounds.to.y, at.y)}};
        }
    }
    const bool has_size = bounds.from.x < bounds.to.x || bounds.from.y < bounds.to.y;
    if (shown->work->made.pieces.count > 0 && has_size) {
        shown->bounds = bounds;
    }
}

static bool keep_lens(void *user, const leash_lens *lens) {
    lens_layers *layers = user;
    const size_t count = lens->outline_count;
    leash_point *points = malloc((count + 1) * sizeof *points);
    if (points == NULL ||
        !strand_list_add(&layers->sides[lens->area < 0], (strand){points, count + 1})) {
        free(points);
        layers->out_of_memory = true;
        return false;
    }
    memcpy(points, lens->outline, count * sizeof *points);
    points[count] = points[0];
    return true;
}

bool lenses_gather(const scene *shown, lens_layers *layers, failure *why) {
    leash_error error;
    layers->between = &shown->pieces[2];
    if (leash_change_lenses(shown->change, keep_lens, layers, &error)) {
        return explain(shown->work, &error, why);
    }
    for (size_t i = 0; i < leash_change_summary(shown->change)->tangles; i++) {
        const leash_tangle *tangle = leash_change_tangle(shown->change, i);
        layers->out_of_memory |=
            !strand_list_add(&layers->tangles, (strand){tangle->points, tangle->count});
    }
    return !layers->out_of_memory || fail_no_memory(why);
}

void lenses_free(lens_layers *layers) {
    for (strand_list *side = layers->sides; side < layers->sides + 2; side++) {
        for (size_t i = 0; i < side->count; i++) {
            free((leash_point *)side->items[i].points);
        }
        free(side->items);
    }
    free(layers->tangles.items);
}

void draw_lenses(canvas *page, const lens_layers *layers, const window *view) {
    for (size_t i = 0; i < 2; i++) {
        if (layers->sides[i].count > 0) {
            draw_outlines(page, view, layers->sides[i].items, layers->sides[i].count,
                          SIDE_LOOKS[i]);
        }
    }
    if (layers->between->count > 0) {
        draw_outlines(page, view, layers->between->items, layers->between->count, BETWEEN_LOOK);
    }
    if (layers->tangles.count > 0) {
        draw_outlines(page, view, layers->tangles.items, layers->tangles.count, TANGLE_LOOK);
    }
}

void key_add_lenses(key *list, const scene *shown) {
    static const char *const sides[] = {"left", "right"};
    const leash_summary *sum = leash_change_summary(shown->change);
    const char *outside = job_outside(shown->work);
    if (shown->pieces[2].count > 0) {
        key_add(list, "surveys between", BETWEEN_LOOK);
    }
    for (size_t i = 0; i < 2; i++) {
        const char *way = outside != NULL && strcmp(outside, sides[i]) == 0 ? ", outward" : "";
        key_add(list, make_phrase("moved %s%s", scene_side(shown, i, sides[i]), way).text,
                SIDE_LOOKS[i]);
    }
    if (sum->cutoffs > 0) {
        key_add(list, "cut off", (paint){.stroke = SOFT_INK, .width = 0.6});
    }
    if (sum->tangles + sum->out_of_order > 0) {
        key_add(list, "out of order", (paint){.fill = TANGLE_TINT});
    }
}
