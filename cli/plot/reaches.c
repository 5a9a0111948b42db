/* An edge of a reach takes the color of the first section at or past its middle. A reach that is
 * too short on the page for that to show has the color of its median width. */
#include "plot/reaches.h"

#include <stdlib.h>

#include "job/explain.h"
#include "plot/style.h"

enum { SECTIONS_A_DIAGONAL = 400, MOST_SECTIONS = 200000, MOST_MARKED_REACHES = 150 };

/* Widths go on a log scale if the largest is this many times the narrow ones. */
static const double SKEW = 12;
static const double MOST_LOG_RANGE = 1e3;

static const paint LINE_LOOKS[] = {{"reach", NULL, SOFT_INK, 1.3, "stroke-linecap=\"round\""},
                                   {"main", NULL, SOFT_INK, 2.6, "stroke-linecap=\"round\""}};
static const paint NODE_LOOK = {"node", PAPER, INK, .width = 0.8};

static int by_width(const void *a, const void *b) {
    const leash_reach *first = *(const leash_reach *const *)a;
    const leash_reach *second = *(const leash_reach *const *)b;
    const double difference = first->measures->median_width - second->measures->median_width;
    return difference != 0 ? (difference > 0) - (difference < 0)
                           : (first > second) - (first < second);
}

static bool choose_colors(reach_layers *layers, size_t count) {
    const leash_reach **sorted = malloc(count * sizeof(const leash_reach *));
    if (sorted == NULL) {
        return false;
    }
    double widest = 0;
    for (size_t i = 0; i < count; i++) {
        sorted[i] = leash_network_get(layers->network, i);
        widest = fmax(widest, sorted[i]->measures->max_width);
    }
    qsort(sorted, count, sizeof(const leash_reach *), by_width);
    layers->typical = sorted[count / 2];
    const double narrow = fmax(sorted[count / 50]->measures->median_width, widest / MOST_LOG_RANGE);
    layers->colors = widest > SKEW * narrow ? (range){round_down(narrow), widest, true}
                                            : (range){0, widest, false};
    free(sorted);
    return true;
}

static bool add_stretches(reach_layers *layers, const leash_reach *reach,
                          const leash_sections *sections) {
    const size_t count = sections == NULL ? 0 : leash_sections_count(sections);
    int last = -1;
    double station = 0;
    for (size_t i = 1, next = 0; i < reach->point_count; i++) {
        const double length = straight_distance(reach->points[i - 1], reach->points[i]);
        while (next + 1 < count &&
               leash_sections_get(sections, next)->station < station + length / 2) {
            next++;
        }
        station += length;
        const double width = count == 0 ? reach->measures->median_width
                                        : leash_sections_get(sections, next)->channel_width;
        const int color = ramp_step(layers->colors, width) / 2;
        strand_list *list = &layers->stretches[reach->main][color];
        if (color != last && !strand_list_add(list, (strand){&reach->points[i - 1], 1})) {
            return false;
        }
        list->items[list->count - 1].count++;
        layers->point_count += color == last ? 1 : 2;
        last = color;
    }
    return true;
}

bool reaches_gather(const scene *shown, reach_layers *layers, failure *why) {
    layers->network = shown->work->network;
    const size_t count = leash_network_count(layers->network);
    if (count > 0 && !choose_colors(layers, count)) {
        return fail_no_memory(why);
    }
    const double step =
        fmax(straight_distance(shown->bounds.from, shown->bounds.to) / SECTIONS_A_DIAGONAL,
             shown->network_length / MOST_SECTIONS);
    bool added = true;
    for (size_t i = 0; added && i < count; i++) {
        const leash_reach *reach = leash_network_get(layers->network, i);
        const size_t wanted = (size_t)(reach->measures->length / step);
        leash_sections *sections = NULL;
        leash_error error;
        if (wanted > 1 &&
            leash_network_sections(layers->network, i, 0, wanted, &sections, &error)) {
            return explain(shown->work, &error, why);
        }
        added = add_stretches(layers, reach, sections);
        leash_sections_destroy(sections);
    }
    return added || fail_no_memory(why);
}

void reaches_free(reach_layers *layers) {
    for (int color = 0; color < REACH_COLORS; color++) {
        free(layers->stretches[0][color].items);
        free(layers->stretches[1][color].items);
    }
}

static bool marks_nodes(const reach_layers *layers) {
    return leash_network_count(layers->network) <= MOST_MARKED_REACHES;
}

static void draw_layer(canvas *page, const reach_layers *layers, const strand_list *list,
                       const window *view, paint look) {
    size_t points = 0;
    for (size_t i = 0; i < list->count; i++) {
        points += list->items[i].count;
    }
    if (points > 0) {
        /* Each layer has a little more than its part, so that a small one is never short. */
        const double share = 0.5 / REACH_COLORS + (double)points / (double)layers->point_count;
        draw_outline_share(page, view, list->items, list->count, look, share);
    }
}

void draw_reaches(canvas *page, const reach_layers *layers, const window *view) {
    for (int is_main = 0; is_main < 2; is_main++) {
        for (int color = 0; color < REACH_COLORS; color++) {
            const phrase ink = ramp_color(2 * color + 1);
            paint look = LINE_LOOKS[is_main];
            look.stroke = ink.text;
            draw_layer(page, layers, &layers->stretches[is_main][color], view, look);
        }
    }
    for (size_t i = 0; marks_nodes(layers) && i < 2 * leash_network_count(layers->network); i++) {
        const leash_reach *reach = leash_network_get(layers->network, i / 2);
        const leash_point node = to_page(view, reach->points[i % 2 * (reach->point_count - 1)]);
        if (box_holds(view->frame, node)) {
            svg_dot(page, node, 2, NODE_LOOK);
        }
    }
}

void key_add_reaches(key *list, const reach_layers *layers) {
    key_add(list, "main channel", LINE_LOOKS[1]);
    key_add(list, "other reach", LINE_LOOKS[0]);
    if (marks_nodes(layers)) {
        key_add_dot(list, "node", NODE_LOOK);
    }
}
