/* Legends have boxes of their own, so they never cover the data. */
#include "plot/legend.h"

#include "plot/style.h"

enum { SAMPLE_WIDTH = 20, SAMPLE_GAP = 6, ENTRY_GAP = 14 };

void key_add(key *list, const char *meaning, paint look) {
    look.role = "key";
    list->entries[list->count++] = (key_entry){make_phrase("%s", meaning), look, false};
}

void key_add_dot(key *list, const char *meaning, paint look) {
    key_add(list, meaning, look);
    list->entries[list->count - 1].dot = true;
}

/* Finds each entry's top left corner, from that of the key, and returns the key's height. */
static double flow_entries(const key *list, double width, leash_point *corners) {
    leash_point next = {0, 0};
    for (size_t i = 0; i < list->count; i++) {
        const double needed =
            SAMPLE_WIDTH + SAMPLE_GAP + text_width(list->entries[i].meaning.text, BODY_TYPE);
        if (next.x > 0 && next.x + needed > width) {
            next = (leash_point){0, next.y + KEY_ROW};
        }
        corners[i] = next;
        next.x += needed + ENTRY_GAP;
    }
    return next.y + KEY_ROW;
}

double key_height(const key *list, double width) {
    leash_point corners[MOST_KEY_ENTRIES];
    return flow_entries(list, width, corners);
}

void draw_key(canvas *page, const key *list, box area) {
    leash_point corners[MOST_KEY_ENTRIES];
    flow_entries(list, area.width, corners);
    for (size_t i = 0; i < list->count; i++) {
        const key_entry *entry = &list->entries[i];
        const double x = area.left + corners[i].x;
        const double y = area.top + corners[i].y + 7;
        if (entry->dot) {
            svg_dot(page, (leash_point){x + SAMPLE_WIDTH - 4, y}, 3.5, entry->look);
        } else if (entry->look.fill != NULL) {
            svg_box(page, (box){x, y - 5, SAMPLE_WIDTH, 10}, entry->look);
        } else {
            svg_rule(page, (segment){{x, y}, {x + SAMPLE_WIDTH, y}}, entry->look);
        }
        svg_text(page, (leash_point){x + SAMPLE_WIDTH + SAMPLE_GAP, y + 4}, entry->meaning.text,
                 (lettering){BODY_TYPE, .color = INK});
    }
}

int ramp_step(range span, double length) {
    return (int)fmin(RAMP_STEPS * range_fraction(span, length), RAMP_STEPS - 1);
}

/* Close to viridis, by van der Walt and Smith, without the yellow that is lost on white paper. */
phrase ramp_color(int step) {
    static const double stops[][3] = {{181, 214, 43}, {94, 201, 98}, {34, 168, 132},
                                      {42, 120, 142}, {65, 68, 135}, {68, 1, 84}};
    const double place = 5 * (step + 0.5) / RAMP_STEPS;
    const int stop = (int)place;
    unsigned color = 0;
    for (int channel = 0; channel < 3; channel++) {
        const double rise = stops[stop + 1][channel] - stops[stop][channel];
        color = 256 * color + (unsigned)(stops[stop][channel] + (place - stop) * rise);
    }
    return make_phrase("#%06x", color);
}

/* Each step runs on under the later ones, so that no seams show. */
void draw_color_bar(canvas *page, box area, range span, const char *quantity,
                    const char *data_unit) {
    area.height = COLOR_BAR_HEIGHT - AXIS_BELOW;
    svg_group(page, (paint){.role = "colour-bar"});
    for (int step = 0; step < RAMP_STEPS; step++) {
        const double start = area.width * step / RAMP_STEPS;
        const phrase color = ramp_color(step);
        svg_box(page, (box){area.left + start, area.top, area.width - start, area.height},
                (paint){.fill = color.text});
    }
    draw_axis_below(page, area, &(axis){span, quantity, data_unit, .color = SOFT_INK});
    svg_end_group(page);
}

void draw_scale_bar(canvas *page, const window *view, const char *data_unit) {
    const double length = round_down(clamp(view->frame.width / 3, 50, 150) / view->scale.x);
    const double left = view->frame.left;
    const double right = left + length * view->scale.x;
    const double y = box_bottom(view->frame) + SCALE_BAR_HEIGHT - 8;
    const leash_point bar[] = {{left, y - 5}, {left, y}, {right, y}, {right, y - 5}};
    pen nib = svg_path(page, (paint){"scale-bar", .stroke = INK, .width = 1});
    pen_strand(&nib, (strand){bar, 4});
    svg_end_path(&nib);
    svg_text(page, (leash_point){right + 6, y + 1}, length_phrase(length, data_unit).text,
             (lettering){SMALL_TYPE, INK, .role = "scale"});
}
