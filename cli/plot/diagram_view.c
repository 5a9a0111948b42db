/* The free space and partition views: the whole diagram, and beside it a small map. The free space
 * of long curves is a thread, so they also get a detail round the longest leash. */
#include <stdlib.h>

#include "job/explain.h"
#include "plot/callout.h"
#include "plot/film.h"
#include "plot/map.h"
#include "plot/outline.h"
#include "plot/polyline.h"
#include "plot/regions.h"
#include "plot/style.h"
#include "plot/views.h"

enum {
    WHOLE,
    DETAIL,
    WHOLE_SIZE = 432,
    DETAIL_SIZE = 192,
    SIDE_LEFT = MARGIN + AXIS_LEFT + WHOLE_SIZE + 4,
    SHADES = 5,
    MOST_CELL_LINES = 48,
    MOST_BARS = 1000
};

/* A detail reaches this many times the distance each way. Regions are as small as edges, so one of
 * the partition also reaches over no more than so many of those. */
static const double DETAIL_REACH = 3;
static const double DETAIL_EDGES = 10;
static const double DETAIL_ENLARGEMENT = 6; /* the least that is worth a detail */

/* Lengths that equal the distance but for rounding are free. */
static const double FREE_SLACK = 1 + 1e-9;

#define BARRIER_INK "#a3196f"

static const char *const SHADE_COLORS[SHADES] = {"#d3dae2", "#bcc6d1", "#a5b1bf", "#8f9dad",
                                                 "#7a899b"};
static const paint FREE_LOOK = {"free", PAPER, SOFT_INK, .width = 0.5};
static const paint VEIL_LOOK = {"blocked", INK, INK, 0.7,
                                "fill-opacity=\".16\" fill-rule=\"evenodd\""};
static const paint MATCHING_LOOK = {"matching", .stroke = "#00795a", .width = 1.8};
static const paint BARRIER_LOOK = {"barrier", NULL, BARRIER_INK, 2, "stroke-linecap=\"round\""};
static const paint CORNER_LOOK = {"barrier", .fill = BARRIER_INK};
static const paint LONGEST_LOOK = {"longest", INK, PAPER, .width = 1};
static const paint FRAME_LOOK = {"frame", .stroke = SOFT_INK, .width = 0.8};

typedef struct diagram_page {
    const scene *shown;
    bool partition;
    film frames;
    leash_point longest; /* its place */
    owned_line barrier;  /* two places for each bar; the partition has enough lines without */
    size_t panel_count;
    field fields[2];
    tiling tilings[2];
    region_tally tally;
    const double *shade_starts; /* in multiples of the distance */
    size_t shade_count;
} diagram_page;

/* The stretch of a curve that is within reach of a place, moved to stay on the curve. */
static range stretch_round(const course *curve, double place, double reach) {
    const double length = fmin(2 * reach, curve->length);
    const double low = clamp(place - reach, 0, curve->length - length);
    return (range){low, low + length, false};
}

static void choose_panels(diagram_page *sheet) {
    const course *red = &sheet->shown->curves[RED];
    const course *blue = &sheet->shown->curves[BLUE];
    const double edge = (red->length + blue->length) / (double)(red->count + blue->count);
    const double longer = fmax(red->length, blue->length);
    const double reach = fmin(DETAIL_REACH * sheet->shown->longest.length,
                              sheet->partition ? DETAIL_EDGES * edge : INFINITY);
    sheet->fields[WHOLE] = (field){{MARGIN + AXIS_LEFT, CONTENT_TOP, WHOLE_SIZE, WHOLE_SIZE},
                                   .spans = {{0, red->length, false}, {0, blue->length, false}}};
    sheet->fields[DETAIL] = (field){{SIDE_LEFT + AXIS_LEFT, CONTENT_TOP, DETAIL_SIZE, DETAIL_SIZE},
                                    .spans = {stretch_round(red, sheet->longest.x, reach),
                                              stretch_round(blue, sheet->longest.y, reach)}};
    const bool resolved = reach > 1e-12 * longer;
    sheet->panel_count = resolved && 2 * reach * DETAIL_ENLARGEMENT < longer ? 2 : 1;
}

/* The length above which a shade begins. The first is where the free space ends. */
static double shade_level(const diagram_page *sheet, size_t shade) {
    return FREE_SLACK * sheet->shown->longest.length * sheet->shade_starts[shade];
}

/* The finest ladder whose last shade doesn't take most of the diagram. */
static void choose_shades(diagram_page *sheet) {
    static const double ladders[][SHADES] = {{1, 1.25, 1.5, 1.75, 2},
                                             {1, 1.5, 2, 3, 5},
                                             {1, 2, 4, 8, 16},
                                             {1, 3, 10, 30, 100},
                                             {1, 10, 100, 1000, 10000}};
    const double distance = sheet->shown->longest.length;
    const double largest = sheet->fields[WHOLE].largest;
    size_t choice = 0;
    while (choice + 1 < sizeof ladders / sizeof *ladders &&
           distance * ladders[choice][SHADES - 1] * pow(ladders[choice][1], 1.75) < largest) {
        choice++;
    }
    sheet->shade_starts = ladders[choice];
    while (sheet->shade_count < SHADES && shade_level(sheet, sheet->shade_count) < largest) {
        sheet->shade_count++;
    }
}

static bool gather(diagram_page *sheet, failure *why) {
    const scene *shown = sheet->shown;
    sheet->longest = scene_place(shown, shown->longest.red, shown->longest.blue);
    choose_panels(sheet);
    for (size_t i = 0; i < sheet->panel_count; i++) {
        sheet->tilings[i].heights = &sheet->fields[i];
        if (!field_sample(shown, &sheet->fields[i], why)) {
            return false;
        }
    }
    choose_shades(sheet);
    leash_error error;
    if (!sheet->partition &&
        course_barrier(shown->work->made.pair, shown->curves, &sheet->barrier, &error)) {
        return explain(shown->work, &error, why);
    }
    return film_gather(shown, &sheet->frames, why) &&
           (!sheet->partition ||
            regions_gather(shown, sheet->tilings, sheet->panel_count, &sheet->tally, why));
}

static paint shade_look(size_t shade) {
    return (paint){"blocked", .fill = SHADE_COLORS[shade]};
}

/* From the darkest shade, which covers all, down to the free space. */
static void draw_shades(canvas *page, const diagram_page *sheet, const field *heights) {
    const size_t count = sheet->shade_count;
    layer layers[SHADES];
    for (size_t shade = 0; shade < count; shade++) {
        layers[count - 1 - shade] = (layer){shade_level(sheet, shade),
                                            shade == 0 ? FREE_LOOK : shade_look(shade - 1), false};
    }
    svg_box(page, heights->frame, count == 0 ? FREE_LOOK : shade_look(count - 1));
    draw_layers(page, heights, layers, count);
}

/* The lines between the diagram's cells, for each curve that has few enough vertices in view. */
static void draw_cells(canvas *page, const scene *shown, const field *heights) {
    const box frame = heights->frame;
    pen nib = svg_path(page, (paint){"cells", NULL, INK, 0.5, "opacity=\".25\""});
    for (int color = RED; color <= BLUE; color++) {
        const course *curve = &shown->curves[color];
        const size_t first = course_point_from(curve, heights->spans[color].low);
        const size_t end = course_point_from(curve, heights->spans[color].high);
        for (size_t i = first; end - first <= MOST_CELL_LINES && i < end; i++) {
            const double offset =
                frame.width * range_fraction(heights->spans[color], curve->along[i]);
            const double x = frame.left + offset;
            const double y = box_bottom(frame) - offset;
            const leash_point ends[2][2] = {{{x, frame.top}, {x, box_bottom(frame)}},
                                            {{frame.left, y}, {box_right(frame), y}}};
            pen_strand(&nib, (strand){ends[color], 2});
        }
    }
    svg_end_path(&nib);
}

/* The detail's axes count from the longest leash, which keeps their numbers short. */
static void draw_axes(canvas *page, const diagram_page *sheet, size_t panel) {
    static const char *const titles[2][2] = {{"along red", "along blue"},
                                             {"red, from δ", "blue, from δ"}};
    const field *heights = &sheet->fields[panel];
    const leash_point origin = panel == DETAIL ? sheet->longest : (leash_point){0, 0};
    const range red = {heights->spans[RED].low - origin.x, heights->spans[RED].high - origin.x,
                       false};
    const range blue = {heights->spans[BLUE].low - origin.y, heights->spans[BLUE].high - origin.y,
                        false};
    const char *data_unit = sheet->shown->unit;
    svg_box(page, heights->frame, FRAME_LOOK);
    draw_axis_below(page, heights->frame,
                    &(axis){red, titles[panel][RED], data_unit, RED_INK, false});
    draw_axis_left(page, heights->frame,
                   &(axis){blue, titles[panel][BLUE], data_unit, BLUE_INK, false});
}

/* A barrier is one point if the leash between the starts or the ends is the longest. */
static bool is_corner(const owned_line *barrier) {
    return barrier->count == 2 && same_point(barrier->points[0], barrier->points[1]);
}

/* Bars are level or plumb, so moving their ends into the frame cuts them exactly. Very many, as in
 * a disc, are a staircase too fine to see. */
static void draw_bars(canvas *page, const owned_line *barrier, const window *view) {
    if (barrier->count / 2 > MOST_BARS) {
        draw_outline(page, view, (strand){barrier->points, barrier->count}, BARRIER_LOOK);
        return;
    }
    const box edge = box_grown(view->frame, 10);
    pen nib = svg_path(page, BARRIER_LOOK);
    for (size_t i = 0; i < barrier->count; i++) {
        const leash_point end = to_page(view, barrier->points[i]);
        (i % 2 == 0 ? pen_move : pen_line)(&nib, box_nearest(edge, end));
    }
    svg_end_path(&nib);
}

static void draw_panel(canvas *page, const diagram_page *sheet, size_t panel) {
    const field *heights = &sheet->fields[panel];
    const window view = field_window(heights);
    svg_clip(page, view.frame);
    if (sheet->partition) {
        draw_regions(page, &sheet->tilings[panel]);
        draw_layers(page, heights, &(layer){shade_level(sheet, 0), VEIL_LOOK, true}, 1);
    } else {
        draw_shades(page, sheet, heights);
        draw_cells(page, sheet->shown, heights);
    }
    svg_end_group(page);
    draw_axes(page, sheet, panel);
    svg_clip(page, box_grown(view.frame, panel == WHOLE ? 5 : 1));
    if (sheet->barrier.count > 0 && !is_corner(&sheet->barrier)) {
        draw_bars(page, &sheet->barrier, &view);
    }
    draw_outline(page, &view, scene_matching(sheet->shown), MATCHING_LOOK);
    animate_place(page, &sheet->frames, &view);
    svg_end_group(page);
    if (is_corner(&sheet->barrier)) {
        const leash_point corner = to_page(&view, sheet->barrier.points[0]);
        if (box_holds(box_grown(view.frame, 1), corner)) {
            svg_dot(page, corner, 7, CORNER_LOOK);
        }
    }
    svg_dot(page, to_page(&view, sheet->longest), 3.6, LONGEST_LOOK);
}

/* The label keeps clear of the matching, the barrier and the free space. */
static void annotate_whole(canvas *page, const diagram_page *sheet) {
    const window whole = field_window(&sheet->fields[WHOLE]);
    stencil busy = stencil_make(page, whole.frame, 4);
    polyline matching = polyline_project(page, &whole, scene_matching(sheet->shown));
    stencil_stroke(&busy, polyline_strand(&matching));
    free(matching.points);
    for (size_t i = 0; i < sheet->barrier.count; i += 2) {
        const leash_point *bar = &sheet->barrier.points[i];
        const leash_point ends[2] = {to_page(&whole, bar[0]), to_page(&whole, bar[1])};
        stencil_stroke(&busy, (strand){ends, 2});
    }
    field_cover(&sheet->fields[WHOLE], shade_level(sheet, 0), &busy);
    if (sheet->panel_count > DETAIL) {
        const window detail = field_window(&sheet->fields[DETAIL]);
        svg_box(page, window_within(&detail, &whole, 12),
                (paint){"detail", .stroke = INK, .width = 0.8});
    }
    draw_callout(page, sheet->shown, &busy, to_page(&whole, sheet->longest));
    free(busy.covered);
}

static void draw_small_map(canvas *page, const diagram_page *sheet) {
    const scene *shown = sheet->shown;
    const double top =
        CONTENT_TOP + (sheet->panel_count > DETAIL ? DETAIL_SIZE + AXIS_BELOW + 12 : 0);
    const double left = SIDE_LEFT + GUTTER;
    const box room = {left, top, PAGE_WIDTH - MARGIN - left, CONTENT_TOP + WHOLE_SIZE - top};
    const double height = clamp(map_height(shown, room.width), 60, room.height);
    const window view =
        map_window(shown, (box){left, round(top + (room.height - height) / 2), room.width, height});
    svg_clip(page, view.frame);
    draw_polygon(page, shown, &view);
    draw_curves_and_longest(page, shown, &view);
    animate_leash(page, &sheet->frames, &view);
    svg_end_group(page);
    draw_scale_bar(page, &view, shown->unit);
}

static void key_add_areas(key *list, const diagram_page *sheet) {
    if (sheet->partition) {
        key_add_regions(list, &sheet->tally);
        key_add(list, "shaded: leash > δ", VEIL_LOOK);
        return;
    }
    key_add(list, "free space: leash ≤ δ", FREE_LOOK);
    for (size_t i = 0; i < sheet->shade_count; i++) {
        key_add(list, i == 0 ? "> δ" : make_phrase("> %g δ", sheet->shade_starts[i]).text,
                shade_look(i));
    }
    if (is_corner(&sheet->barrier)) {
        key_add_dot(list, "barrier: leash = δ", CORNER_LOOK);
    } else if (sheet->barrier.count > 0) {
        key_add(list, "barrier: leash ≥ δ", BARRIER_LOOK);
    }
}

static void draw_page(canvas *page, const diagram_page *sheet) {
    key areas = {0};
    key lines = {0};
    key_add_areas(&areas, sheet);
    key_add(&lines, "matching", MATCHING_LOOK);
    key_add_dot(&lines, "its longest leash", LONGEST_LOOK);
    key_add_map(&lines, sheet->shown, "that leash on the map");
    const box upper = {MARGIN, CONTENT_TOP + WHOLE_SIZE + AXIS_BELOW + 18, CONTENT_WIDTH,
                       key_height(&areas, CONTENT_WIDTH)};
    const box lower = {MARGIN, box_bottom(upper), CONTENT_WIDTH, key_height(&lines, CONTENT_WIDTH)};

    begin_picture(page, sheet->shown, box_bottom(lower) + MARGIN - 6);
    for (size_t panel = 0; panel < sheet->panel_count; panel++) {
        draw_panel(page, sheet, panel);
    }
    annotate_whole(page, sheet);
    draw_small_map(page, sheet);
    draw_key(page, &areas, upper);
    draw_key(page, &lines, lower);
    svg_end(page);
}

bool draw_diagram_view(canvas *page, const scene *shown, failure *why) {
    diagram_page sheet = {.shown = shown, .partition = shown->work->asked->view == VIEW_PARTITION};
    const bool ready = gather(&sheet, why);
    if (ready) {
        draw_page(page, &sheet);
    }
    for (size_t i = 0; i < sheet.panel_count; i++) {
        free(sheet.fields[i].lengths);
        free(sheet.tilings[i].tiles);
    }
    film_free(&sheet.frames);
    free(sheet.barrier.points);
    return ready;
}
