/* One dense set of sections serves the map, its detail and the profile. */
#include "plot/survey.h"

#include <stdlib.h>

#include "job/explain.h"
#include "plot/legend.h"
#include "plot/polyline.h"
#include "plot/style.h"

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

sample survey_get(const survey *channel, size_t index) {
    if (channel->change == NULL) {
        const leash_section *one = leash_sections_get(channel->sections, index);
        return (sample){one->side_arm ? SAMPLE_SIDE_ARM : SAMPLE_CHANNEL,
                        one->station,
                        one->channel_width,
                        {one->path, one->path_count},
                        one->link.length};
    }
    const leash_transect *one = leash_change_transect(channel->change, index);
    if (one->path == NULL) {
        return (sample){one->out_of_order ? SAMPLE_TANGLED : SAMPLE_UNFACED,
                        .station = one->station};
    }
    const sample_kind side = one->shift < 0 ? SAMPLE_RIGHT : SAMPLE_LEFT;
    return (sample){one->cutoff ? SAMPLE_CUTOFF : side,
                    one->station,
                    one->cutoff ? 0 : one->shift,
                    {one->path, one->path_count},
                    one->link.length};
}

static int by_size(const void *a, const void *b) {
    const sample *first = a;
    const sample *second = b;
    const double difference = fabs(first->size) - fabs(second->size);
    const double order = difference != 0 ? difference : first->station - second->station;
    return (order > 0) - (order < 0);
}

static void choose_ranges(survey *channel, double distance) {
    range sizes = {0, 0, false};
    for (size_t i = 0; i < channel->count; i++) {
        const sample one = survey_get(channel, i);
        channel->has[one.kind] = true;
        sizes = (range){fmin(sizes.low, one.size), fmax(sizes.high, one.size), false};
    }
    const double widest = sizes.high;
    const double top = distance <= MOST_HEADROOM * widest || widest == 0 ? distance : widest;
    channel->widths = channel->colors = channel->change != NULL ? sizes : (range){0, top, false};
    if (sizes.low == sizes.high) {
        return;
    }
    sample some[WIDTH_SAMPLES];
    const size_t tried = channel->count < WIDTH_SAMPLES ? channel->count : WIDTH_SAMPLES;
    size_t count = 0;
    some[0] = (sample){0};
    for (size_t i = 0; i < tried; i++) {
        const sample one = survey_get(channel, i * channel->count / tried);
        if (one.kind != SAMPLE_UNFACED) {
            some[count++] = one;
        }
    }
    qsort(some, count, sizeof *some, by_size);
    channel->typical = some[count / 2];
    if (channel->change != NULL) {
        return;
    }
    const double narrow = some[count / 50].size;
    if (widest > SKEW * channel->typical.size) {
        const double low = round_down(fmax(narrow / 1.5, top / MOST_LOG_RANGE));
        channel->widths = channel->colors = (range){low, top, true};
    } else if (narrow > widest / 2) {
        channel->colors.low = fmin(some[0].size, 0.9 * widest);
    }
    channel->colors.high = widest;
}

static size_t default_count(const scene *shown, const survey *channel) {
    const double wanted = SECTIONS_A_DISTANCE * channel->stations.high / shown->longest.length;
    return scene_affordable_leashes(shown, (size_t)clamp(wanted, FEWEST_SECTIONS, MOST_SECTIONS));
}

static bool gather_sections(const scene *shown, survey *channel, failure *why) {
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
    channel->stations.high = channel->length;
    const size_t count = channel->as_asked ? work->asked->count : default_count(shown, channel);
    if (!job_sections(work, work->asked->spacing, count, &channel->sections, why)) {
        return false;
    }
    channel->count = leash_sections_count(channel->sections);
    return true;
}

/* Of pieces, the profile shows the stretch that was measured. */
static void gather_transects(const scene *shown, survey *channel) {
    channel->count = leash_change_summary(shown->change)->transects;
    for (size_t i = 0; i < shown->pieces[RED].count; i++) {
        const strand piece = shown->pieces[RED].items[i];
        channel->length += path_length(piece.points, piece.count);
    }
    range measured = {INFINITY, -INFINITY, false};
    for (size_t i = 0; shown->work->made.pieces.count > 0 && i < channel->count; i++) {
        const sample one = survey_get(channel, i);
        if (one.kind != SAMPLE_UNFACED) {
            measured = (range){fmin(measured.low, one.station), one.station, false};
        }
    }
    channel->stations =
        measured.low < measured.high ? measured : (range){0, channel->length, false};
}

bool survey_gather(const scene *shown, survey *channel, failure *why) {
    channel->as_asked = shown->work->asked->spacing > 0 || shown->work->asked->count > 0;
    channel->change = shown->change;
    if (shown->change != NULL) {
        gather_transects(shown, channel);
    } else if (!gather_sections(shown, channel, why)) {
        return false;
    }
    choose_ranges(channel, shown->longest.length);
    return true;
}

void survey_free(survey *channel) {
    leash_line_destroy(channel->own_line);
    leash_sections_destroy(channel->sections);
}

double typical_pixels(const survey *channel, const window *view) {
    return fabs(channel->typical.size) * view->scale.x;
}

/* False only if it is certainly outside. A path stays within its length of its ends. */
static bool may_show(sample one, const window *view) {
    return one.path.count > 0 && box_holds(box_grown(view->frame, 2 * one.length * view->scale.x),
                                           to_page(view, one.path.points[0]));
}

static size_t count_shown(const survey *channel, const window *view, size_t stride) {
    size_t count = 0;
    for (size_t i = 0; i < channel->count; i += stride) {
        count += may_show(survey_get(channel, i), view);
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
    svg_group(page, (paint){"leashes", .width = channel->change == NULL ? 1.3 : 0.6});
    for (size_t i = 0; i < channel->count; i += stride) {
        const sample one = survey_get(channel, i);
        if (may_show(one, view)) {
            const char *ink = one.size < 0 ? RIGHT_INK : LEFT_INK;
            const phrase color =
                channel->change == NULL
                    ? ramp_color(ramp_step(channel->colors, one.size))
                    : make_phrase("%s", one.kind == SAMPLE_CUTOFF ? SOFT_INK : ink);
            pen nib = svg_path(page, (paint){"leash", .stroke = color.text});
            pen_project(page, &nib, view, one.path, most_points);
            svg_end_path(&nib);
        }
    }
    svg_end_group(page);
}
