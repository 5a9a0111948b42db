/* Sections are drawn as bars. Those that share a column of pixels become one bar, as high as the
 * widest of them, so the size is bounded and no peak is lost. */
#include "plot/profile.h"

#include "plot/style.h"

enum { WIDEST_BAR = 5, HEADROOM = 6 };

static const paint LOOKS[SAMPLE_KINDS] = {
    [SAMPLE_SIDE_ARM] = {"side-arm", .fill = "#f0bd55"},
    [SAMPLE_CHANNEL] = {"channel", .fill = "#6f8294"},
    [SAMPLE_TANGLED] = {"tangled", .fill = TANGLE_TINT},
    [SAMPLE_CUTOFF] = {"cutoff", .fill = CUTOFF_TINT},
    [SAMPLE_LEFT] = {"left-shift", .fill = LEFT_INK},
    [SAMPLE_RIGHT] = {"right-shift", .fill = AMBER},
};
static const paint DISTANCE_LOOK = {"bound", NULL, INK, 0.9, "stroke-dasharray=\"5 3\""};

typedef struct chart {
    const survey *channel;
    box frame;
    double bar_width;
} chart;

/* The middle of the bar that a section belongs to. */
static double bar_middle(const chart *graph, size_t index) {
    const double station = survey_get(graph->channel, index).station;
    const double x =
        (graph->frame.width - graph->bar_width) * range_fraction(graph->channel->stations, station);
    return graph->frame.left + round(x) + graph->bar_width / 2;
}

/* Bars rise or hang from the level of 0. A tangle's or a cut-off's take the whole height. */
static void draw_bars(canvas *page, const chart *graph, sample_kind kind) {
    const survey *channel = graph->channel;
    const bool is_tangled = kind == SAMPLE_TANGLED || kind == SAMPLE_CUTOFF;
    const double zero =
        channel->change == NULL || is_tangled ? 0 : range_fraction(channel->widths, 0);
    const double base = box_bottom(graph->frame) - graph->frame.height * zero;
    pen nib = svg_path(page, LOOKS[kind]);
    for (size_t i = 0; i < channel->count;) {
        const double x = bar_middle(graph, i);
        double height = 0;
        for (; i < channel->count && bar_middle(graph, i) <= x; i++) {
            const sample one = survey_get(channel, i);
            if (one.kind == kind) {
                const double fraction = is_tangled ? 1 : range_fraction(channel->widths, one.size);
                height = fmax(height, fmax(0.5, graph->frame.height * fabs(fraction - zero)));
            }
        }
        if (height > 0) {
            pen_box(&nib,
                    (box){x - graph->bar_width / 2, kind == SAMPLE_RIGHT ? base : base - height,
                          graph->bar_width, height});
        }
    }
    svg_end_path(&nib);
}

void draw_profile(canvas *page, const scene *shown, const survey *channel, box area) {
    const bool is_change = channel->change != NULL;
    key list = {0};
    if (is_change) {
        key_add(&list, scene_side(shown, 0, "to the left"), LOOKS[SAMPLE_LEFT]);
        key_add(&list, scene_side(shown, 1, "to the right"), LOOKS[SAMPLE_RIGHT]);
    } else {
        key_add(&list, "cross section", LOOKS[SAMPLE_CHANNEL]);
    }
    if (channel->has[SAMPLE_SIDE_ARM]) {
        key_add(&list, "at a side arm", LOOKS[SAMPLE_SIDE_ARM]);
    }
    if (channel->has[SAMPLE_CUTOFF]) {
        key_add(&list, "cut off", LOOKS[SAMPLE_CUTOFF]);
    }
    const bool shows_distance = !is_change && channel->widths.high == shown->longest.length;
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
    draw_axis_left(
        page, frame,
        &(axis){channel->widths, is_change ? "shift" : "width", shown->unit, SOFT_INK, true});
    for (sample_kind kind = 0; kind < SAMPLE_KINDS; kind++) {
        if (channel->has[kind] || (kind == SAMPLE_CHANNEL && !is_change)) {
            draw_bars(page, &graph, kind);
        }
    }
    if (shows_distance) {
        svg_rule(page, (segment){{frame.left, frame.top}, {box_right(frame), frame.top}},
                 DISTANCE_LOOK);
    }
    const char *along = is_change ? "along the old line" : "along the centreline";
    draw_axis_below(page, frame, &(axis){channel->stations, along, shown->unit, .color = SOFT_INK});
    svg_end_group(page);
}
