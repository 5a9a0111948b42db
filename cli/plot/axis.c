/* Ticks are chosen in the axis's own unit, as densely as their widest label allows. */
#include "plot/axis.h"

#include "plot/style.h"

enum { MOST_TICKS = 16, TICK_LENGTH = 4 };

typedef struct ticks {
    unit measure;
    double values[MOST_TICKS]; /* in that unit */
    size_t count;
} ticks;

double range_fraction(range span, double length) {
    if (span.high <= span.low) {
        return 0.5;
    }
    length = clamp(length, span.low, span.high);
    return span.logarithmic ? log(length / span.low) / log(span.high / span.low)
                            : (length - span.low) / (span.high - span.low);
}

static void add_tick(ticks *marks, range span, double number) {
    const double slack = 1e-9 * fabs(number);
    if (number >= span.low - slack && number <= span.high + slack && marks->count < MOST_TICKS) {
        marks->values[marks->count++] = number;
    }
}

/* `room` is the least fraction of the range between two ticks. */
static void add_linear_ticks(ticks *marks, range span, double room) {
    const double step = round_down(2.5 * room * (span.high - span.low));
    for (int i = 0; i < MOST_TICKS; i++) {
        add_tick(marks, span, (floor(span.low / step) + i) * step);
    }
}

static void add_logarithmic_ticks(ticks *marks, range span, double room) {
    const bool roomy = log(2) >= room * log(span.high / span.low);
    for (int decade = (int)floor(log10(span.low)); decade <= (int)ceil(log10(span.high));
         decade++) {
        add_tick(marks, span, pow(10, decade));
        if (roomy) {
            add_tick(marks, span, 2 * pow(10, decade));
            add_tick(marks, span, 5 * pow(10, decade));
        }
    }
}

static ticks choose_ticks(const axis *scale, double room) {
    ticks marks = {axis_unit(fmax(scale->span.high, -scale->span.low), scale->data_unit), {0}, 0};
    const range span = {scale->span.low / marks.measure.size, scale->span.high / marks.measure.size,
                        scale->span.logarithmic};
    if (span.high <= span.low) {
        add_tick(&marks, span, span.low);
    } else if (span.logarithmic) {
        add_logarithmic_ticks(&marks, span, room);
    } else {
        add_linear_ticks(&marks, span, fmax(room, 1.0 / (MOST_TICKS - 4)));
    }
    return marks;
}

static double tick_fraction(const axis *scale, const ticks *marks, size_t i) {
    return range_fraction(scale->span, marks->values[i] * marks->measure.size);
}

static double widest_label(const ticks *marks) {
    double widest = 0;
    for (size_t i = 0; i < marks->count; i++) {
        widest = fmax(widest, text_width(short_number(marks->values[i]).text, SMALL_TYPE));
    }
    return widest;
}

static phrase axis_title(const axis *scale, const ticks *marks) {
    return make_phrase("%s%s", with_unit(scale->quantity, &marks->measure).text,
                       scale->span.logarithmic ? ", log scale" : "");
}

void draw_axis_below(canvas *page, box frame, const axis *scale) {
    const ticks densest = choose_ticks(scale, 30 / frame.width);
    const ticks marks = choose_ticks(scale, fmax(30, widest_label(&densest) + 12) / frame.width);
    const paint line = {"axis", .stroke = scale->color, .width = 1};
    const double y = box_bottom(frame);
    svg_rule(page, (segment){{frame.left, y}, {box_right(frame), y}}, line);
    for (size_t i = 0; i < marks.count; i++) {
        const double x = frame.left + frame.width * tick_fraction(scale, &marks, i);
        svg_rule(page, (segment){{x, y}, {x, y + TICK_LENGTH}}, line);
        svg_text(page, (leash_point){x, y + 17}, short_number(marks.values[i]).text,
                 (lettering){SMALL_TYPE, SOFT_INK, .align = ALIGN_MIDDLE});
    }
    svg_text(page, (leash_point){box_centre(frame).x, y + AXIS_BELOW - 4},
             axis_title(scale, &marks).text,
             (lettering){BODY_TYPE, scale->color, ALIGN_MIDDLE, .room = frame.width + MARGIN});
}

void draw_axis_left(canvas *page, box frame, const axis *scale) {
    const ticks marks = choose_ticks(scale, (scale->span.logarithmic ? 15 : 20) / frame.height);
    const paint line = {"axis", .stroke = scale->color, .width = 1};
    const double x = frame.left;
    for (size_t i = 0; i < marks.count; i++) {
        const double y = box_bottom(frame) - frame.height * tick_fraction(scale, &marks, i);
        if (scale->grid) {
            svg_rule(page, (segment){{x, y}, {box_right(frame), y}},
                     (paint){"grid", .stroke = FAINT_RULE, .width = 0.7});
        }
        svg_rule(page, (segment){{x - TICK_LENGTH, y}, {x, y}}, line);
        svg_text(page, (leash_point){x - 7, y + 4}, short_number(marks.values[i]).text,
                 (lettering){SMALL_TYPE, SOFT_INK, .align = ALIGN_END});
    }
    svg_rule(page, (segment){{x, frame.top}, {x, box_bottom(frame)}}, line);
    svg_text(page, (leash_point){x - widest_label(&marks) - 16, box_centre(frame).y},
             axis_title(scale, &marks).text,
             (lettering){BODY_TYPE, scale->color, ALIGN_MIDDLE, frame.height + 2 * GUTTER,
                         .upward = true});
}
