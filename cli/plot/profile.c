/* Sections are drawn as bars. Those that share a column of pixels become one bar, as high as the
 * widest of them, so the size is bounded and no peak is lost. */
#include "plot/profile.h"

#include "plot/style.h"

enum { WIDEST_BAR = 5, HEADROOM = 6 };

static const paint CHANNEL_LOOK = {"channel", .fill = "#6f8294"};
static const paint SIDE_ARM_LOOK = {"side-arm", .fill = "#f0bd55"};
static const paint DISTANCE_LOOK = {"bound", NULL, INK, 0.9, "stroke-dasharray=\"5 3\""};

typedef struct chart {
    const survey *channel;
    box frame;
    double bar_width;
} chart;

/* The middle of the bar that a section belongs to. */
static double bar_middle(const chart *graph, const leash_section *section) {
    const range stations = {0, graph->channel->length, false};
    const double x =
        (graph->frame.width - graph->bar_width) * range_fraction(stations, section->station);
    return graph->frame.left + round(x) + graph->bar_width / 2;
}

static void draw_bars(canvas *page, const chart *graph, bool side_arm) {
    const survey *channel = graph->channel;
    pen nib = svg_path(page, side_arm ? SIDE_ARM_LOOK : CHANNEL_LOOK);
    for (size_t i = 0; i < channel->count;) {
        const double x = bar_middle(graph, leash_sections_get(channel->sections, i));
        double height = 0;
        for (; i < channel->count; i++) {
            const leash_section *section = leash_sections_get(channel->sections, i);
            if (bar_middle(graph, section) > x) {
                break;
            }
            if (section->side_arm == side_arm) {
                const double fraction = range_fraction(channel->widths, section->channel_width);
                height = fmax(height, fmax(0.5, graph->frame.height * fraction));
            }
        }
        if (height > 0) {
            pen_box(&nib, (box){x - graph->bar_width / 2, box_bottom(graph->frame) - height,
                                graph->bar_width, height});
        }
    }
    svg_end_path(&nib);
}

void draw_profile(canvas *page, const scene *shown, const survey *channel, box area) {
    key list = {0};
    key_add(&list, "cross section", CHANNEL_LOOK);
    if (channel->has_side_arms) {
        key_add(&list, "at a side arm", SIDE_ARM_LOOK);
    }
    const bool shows_distance = channel->widths.high == shown->longest.length;
    if (shows_distance) {
        key_add(&list, "δ", DISTANCE_LOOK);
    }
    const box key_area = {area.left + AXIS_LEFT, area.top, area.width - AXIS_LEFT, 0};
    const double above = key_height(&list, key_area.width) + HEADROOM;
    const box frame = {round(key_area.left), area.top + above, floor(key_area.width),
                       area.height - above - AXIS_BELOW};
    const double share = frame.width / (double)channel->count;
    const chart graph = {channel, frame, clamp(floor(share / 2), 1, WIDEST_BAR)};

    svg_group(page, (paint){.role = "profile"});
    draw_key(page, &list, key_area);
    draw_axis_left(page, frame, &(axis){channel->widths, "width", shown->unit, SOFT_INK, true});
    if (channel->has_side_arms) {
        draw_bars(page, &graph, true);
    }
    draw_bars(page, &graph, false);
    if (shows_distance) {
        svg_rule(page, (segment){{frame.left, frame.top}, {box_right(frame), frame.top}},
                 DISTANCE_LOOK);
    }
    draw_axis_below(
        page, frame,
        &(axis){
            {0, channel->length, false}, "along the centreline", shown->unit, .color = SOFT_INK});
    svg_end_group(page);
}
