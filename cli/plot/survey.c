/* One dense set of sections serves the map, its detail and the profile. */
#include "plot/survey.h"

#include <stdlib.h>

#include "job/explain.h"
#include "plot/legend.h"
#include "plot/polyline.h"

enum {
    FEWEST_SECTIONS = 4001,
    MOST_SECTIONS = 40001,
    SECTIONS_A_DISTANCE = 12, /* enough for a detail of the longest leash */
    WIDTH_SAMPLES = 501,
    MOST_DRAWN = 1200,
    MOST_DRAWN_POINTS = 30000
};

/* In pixels along the centreline. Long leashes stand farther apart. */
static const double LEAST_SPACING = 5;
static const double MOST_SPACING = 14;

/* Widths go on a log scale if the largest is this many times their median. */
static const double SKEW = 12;
static const double MOST_LOG_RANGE = 1e4;

/* The profile reaches up to the distance if that is at most this many times the largest width. */
static const double MOST_HEADROOM = 2;

static int by_width(const void *a, const void *b) {
    const leash_section *const *first = a;
    const leash_section *const *second = b;
    const double difference = (*first)->channel_width - (*second)->channel_width;
    const double order = difference != 0 ? difference : (*first)->station - (*second)->station;
    return (order > 0) - (order < 0);
}

static void choose_ranges(survey *channel, double widest, double distance) {
    const double top = distance <= MOST_HEADROOM * widest || widest == 0 ? distance : widest;
    channel->widths = channel->colors = (range){0, top, false};
    if (widest == 0) {
        return;
    }
    const leash_section *sample[WIDTH_SAMPLES];
    const size_t count = channel->count < WIDTH_SAMPLES ? channel->count : WIDTH_SAMPLES;
    for (size_t i = 0; i < count; i++) {
        sample[i] = leash_sections_get(channel->sections, i * channel->count / count);
    }
    qsort(sample, count, sizeof(const leash_section *), by_width);
    channel->typical = sample[count / 2];
    const double narrow = sample[count / 50]->channel_width;
    if (widest > SKEW * channel->typical->channel_width) {
        const double low = round_down(fmax(narrow / 1.5, top / MOST_LOG_RANGE));
        channel->widths = channel->colors = (range){low, top, true};
    } else if (narrow > widest / 2) {
        channel->colors.low = fmin(sample[0]->channel_width, 0.9 * widest);
    }
    channel->colors.high = widest;
}

static size_t default_count(const scene *shown, const survey *channel) {
    const double wanted = SECTIONS_A_DISTANCE * channel->length / shown->longest.length;
    return scene_affordable_leashes(shown, (size_t)clamp(wanted, FEWEST_SECTIONS, MOST_SECTIONS));
}

bool survey_gather(const scene *shown, survey *channel, failure *why) {
    const job *work = shown->work;
    leash_error error;
    channel->centreline = (strand){work->along.points, work->along.count};
    if (work->along.count == 0) {
        if (leash_channel_centerline(work->channel, 0, &channel->own_line, &error)) {
            return explain(work, &error, why);
        }
        channel->centreline = line_strand(channel->own_line);
    }
    channel->length = path_length(channel->centreline.points, channel->centreline.count);
    channel->as_asked = work->asked->spacing > 0 || work->asked->count > 0;
    const size_t count = channel->as_asked ? work->asked->count : default_count(shown, channel);
    if (!job_sections(work, work->asked->spacing, count, &channel->sections, why)) {
        return false;
    }
    channel->count = leash_sections_count(channel->sections);
    double widest = 0;
    for (size_t i = 0; i < channel->count; i++) {
        const leash_section *section = leash_sections_get(channel->sections, i);
        channel->has_side_arms |= section->side_arm;
        widest = fmax(widest, section->channel_width);
    }
    choose_ranges(channel, widest, shown->longest.length);
    return true;
}

void survey_free(survey *channel) {
    leash_line_destroy(channel->own_line);
    leash_sections_destroy(channel->sections);
}

double typical_pixels(const survey *channel, const window *view) {
    return channel->typical == NULL ? 0 : channel->typical->channel_width * view->scale.x;
}

/* False only if it is certainly outside. A path stays within its length of its ends. */
static bool may_show(const leash_section *section, const window *view) {
    const leash_point end = to_page(view, section->link.red_point);
    return box_holds(box_grown(view->frame, 2 * section->link.length * view->scale.x), end);
}

static size_t count_shown(const survey *channel, const window *view, size_t stride) {
    size_t count = 0;
    for (size_t i = 0; i < channel->count; i += stride) {
        count += may_show(leash_sections_get(channel->sections, i), view);
    }
    return count;
}

static size_t choose_stride(const survey *channel, const window *view) {
    const double total = (double)channel->count;
    const double spacing = clamp(typical_pixels(channel, view) / 10, LEAST_SPACING, MOST_SPACING);
    const double fitting = fmax(1, channel->length * view->scale.x / spacing);
    size_t stride = channel->as_asked ? 1 : (size_t)fmax(1, round(total / fitting));
    while (count_shown(channel, view, stride) > MOST_DRAWN) {
        stride += 1 + stride / 4;
    }
    return stride;
}

void draw_sections(canvas *page, const survey *channel, const window *view) {
    const size_t stride = choose_stride(channel, view);
    const size_t most_points = MOST_DRAWN_POINTS / (1 + count_shown(channel, view, stride));
    svg_group(page, (paint){"leashes", .width = 1.3});
    for (size_t i = 0; i < channel->count; i += stride) {
        const leash_section *section = leash_sections_get(channel->sections, i);
        if (may_show(section, view)) {
            const phrase color = ramp_color(ramp_step(channel->colors, section->channel_width));
            pen nib = svg_path(page, (paint){"leash", .stroke = color.text});
            pen_project(page, &nib, view, (strand){section->path, section->path_count},
                        most_points);
            svg_end_path(&nib);
        }
    }
    svg_end_group(page);
}
