/* The view of --raster: the sections on a map, and below it the raster's values along them. Each
 * has its station's color in both. */
#include <stdlib.h>

#include "base/sidecars.h"
#include "job/ground.h"
#include "job/raster.h"
#include "plot/map.h"
#include "plot/outline.h"
#include "plot/polyline.h"
#include "plot/style.h"
#include "plot/views.h"
#include "rules/array.h"

enum {
    USUAL_PROFILES = 16, /* as many as the eye tells apart */
    MOST_PROFILES = 200,
    MOST_POINTS = 60000,
    TALLEST_MAP = 400,
    SMALLEST_MAP = 130,
    CHART_HEIGHT = 300,
    COLOR_BAR_WIDTH = 220
};

/* An unbroken part of a profile. Its x is the offset negated, so that the left bank is on the left.
 */
typedef struct curve {
    double station;
    leash_point *points;
    size_t count;
} curve;

typedef struct ground_page {
    const scene *shown;
    leash_sections *sections;
    size_t stride;
    size_t taken; /* of the sections */
    curve *curves;
    size_t curve_count;
    size_t capacity;
    range stations;
    range across;
    range values;
} ground_page;

static void widen(range *span, double number) {
    *span = (range){fmin(span->low, number), fmax(span->high, number), false};
}

static bool add_curves(ground_page *sheet, const ground *under, double station) {
    size_t count = 0;
    for (size_t start = 0; (count = ground_next_stretch(under, &start)) > 0; start += count) {
        curve *curves =
            array_reserve(sheet->curves, sheet->curve_count + 1, &sheet->capacity, sizeof *curves);
        sheet->curves = curves != NULL ? curves : sheet->curves;
        leash_point *points = curves != NULL ? malloc(count * sizeof *points) : NULL;
        if (points == NULL) {
            return false;
        }
        for (size_t i = 0; i < count; i++) {
            points[i] = (leash_point){-under->offsets[start + i], under->values[start + i]};
            widen(&sheet->across, points[i].x);
            widen(&sheet->values, points[i].y);
        }
        curves[sheet->curve_count++] = (curve){station, points, count};
    }
    return true;
}

static bool gather(ground_page *sheet, failure *why) {
    const job *work = sheet->shown->work;
    const request *asked = work->asked;
    const size_t wanted = asked->spacing > 0 || asked->count > 0 ? asked->count : USUAL_PROFILES;
    if (!job_sections(work, asked->spacing, wanted, &sheet->sections, why)) {
        return false;
    }
    const size_t count = leash_sections_count(sheet->sections);
    sheet->stride = count > MOST_PROFILES ? 1 + (count - 1) / MOST_PROFILES : 1;
    ground under = {.work = work};
    bool sound = true;
    for (size_t i = 0; sound && i < count; i += sheet->stride) {
        const leash_section *section = leash_sections_get(sheet->sections, i);
        sheet->taken++;
        widen(&sheet->stations, section->station);
        sound = ground_sample(&under, section, why) &&
                (add_curves(sheet, &under, section->station) || fail_no_memory(why));
    }
    ground_free(&under);
    return sound && (sheet->curve_count > 0 ||
                     FAIL(why,
                          "--raster %s has no data under any section; check that it covers the "
                          "input, and that both have their right CRS",
                          asked->raster_path));
}

static void draw_in_color(canvas *page, const ground_page *sheet, const window *view, strand line,
                          double station) {
    const phrase color = ramp_color(ramp_step(sheet->stations, station));
    pen nib = svg_path(page, (paint){.stroke = color.text});
    pen_project(page, &nib, view, line, MOST_POINTS / sheet->curve_count);
    svg_end_path(&nib);
}

static void draw_map(canvas *page, const ground_page *sheet, box frame) {
    const window view = map_window(sheet->shown, frame);
    const job *work = sheet->shown->work;
    svg_clip(page, frame);
    draw_polygon(page, sheet->shown, &view);
    if (work->along.count > 0) {
        draw_outline(page, &view, line_view(work->along),
                     (paint){"centreline", NULL, INK, 0.9, "stroke-dasharray=\"4 2.5\""});
    }
    svg_group(page, (paint){"leashes", .width = 1.6});
    for (size_t i = 0; i < leash_sections_count(sheet->sections); i += sheet->stride) {
        const leash_section *one = leash_sections_get(sheet->sections, i);
        draw_in_color(page, sheet, &view, (strand){one->path, one->path_count}, one->station);
    }
    svg_end_group(page);
    svg_end_group(page);
    draw_scale_bar(page, &view, sheet->shown->unit);
}

/* With a margin, which also gives level ground a range. */
static range padded(range span) {
    const double size = fmax(fabs(span.low), fabs(span.high));
    const double spread = span.high - span.low;
    const double margin = 0.04 * (spread > 1e-6 * size ? spread : fmax(size, 1));
    return (range){span.low - margin, span.high + margin, false};
}

static void draw_chart(canvas *page, const ground_page *sheet, box frame) {
    const range x = padded(sheet->across);
    const range y = padded(sheet->values);
    const window view = {frame,
                         {(x.low + x.high) / 2, (y.low + y.high) / 2},
                         {frame.width / (x.high - x.low), frame.height / (y.high - y.low)}};
    const char *named = raster_unit(sheet->shown->work->asked->raster);
    const phrase quantity = make_phrase(*named != '\0' ? "value (%.40s)" : "value%s", named);
    draw_axis_left(page, frame, &(axis){y, quantity.text, NULL, SOFT_INK, true});
    svg_group(page, (paint){"profiles", .width = 1.3});
    for (const curve *one = sheet->curves; one < sheet->curves + sheet->curve_count; one++) {
        draw_in_color(page, sheet, &view, (strand){one->points, one->count}, one->station);
    }
    svg_end_group(page);
    draw_axis_below(
        page, frame,
        &(axis){x, "to the right of the centreline", sheet->shown->unit, .color = SOFT_INK});
    svg_text(page, (leash_point){frame.left, frame.top - 8}, "left bank",
             (lettering){BODY_TYPE, .color = SOFT_INK});
    svg_text(page, (leash_point){box_right(frame), frame.top - 8}, "right bank",
             (lettering){BODY_TYPE, SOFT_INK, .align = ALIGN_END});
}

static void draw_page(canvas *page, const ground_page *sheet) {
    const scene *shown = sheet->shown;
    const box map = {MARGIN, CONTENT_TOP, CONTENT_WIDTH,
                     round(clamp(map_height(shown, CONTENT_WIDTH), SMALLEST_MAP, TALLEST_MAP))};
    const box bar = {PAGE_WIDTH - MARGIN - COLOR_BAR_WIDTH, box_bottom(map) + 10, COLOR_BAR_WIDTH,
                     COLOR_BAR_HEIGHT};
    const box chart = {MARGIN + AXIS_LEFT, box_bottom(bar) + 1.5 * GUTTER,
                       CONTENT_WIDTH - AXIS_LEFT, CHART_HEIGHT};
    const phrase thinned = make_phrase(", one in %zu", sheet->stride);
    const phrase about = make_phrase("Profiles of %.80s along %zu sections%s",
                                     path_name(shown->work->asked->raster_path), sheet->taken,
                                     sheet->stride > 1 ? thinned.text : "");
    begin_picture_of(page, shown, box_bottom(chart) + AXIS_BELOW + MARGIN, about.text, about.text);
    draw_map(page, sheet, map);
    draw_color_bar(page, bar, sheet->stations, "station", shown->unit);
    draw_chart(page, sheet, chart);
    svg_end(page);
}

bool draw_ground_view(canvas *page, const scene *shown, failure *why) {
    const range empty = {INFINITY, -INFINITY, false};
    ground_page sheet = {.shown = shown, .stations = empty, .across = empty, .values = empty};
    const bool ready = gather(&sheet, why);
    if (ready) {
        draw_page(page, &sheet);
    }
    for (size_t i = 0; i < sheet.curve_count; i++) {
        free(sheet.curves[i].points);
    }
    free(sheet.curves);
    leash_sections_destroy(sheet.sections);
    return ready;
}
