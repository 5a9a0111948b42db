/* The map view: the whole polygon, a detail if its leashes are too small to see, and the profile.
 * A tall polygon has the rest beside it, and any other has the rest below. It shows a channel, a
 * change, which has no color bar, or a network, which has no profile. */
#include "plot/film.h"
#include "plot/lenses.h"
#include "plot/map.h"
#include "plot/outline.h"
#include "plot/profile.h"
#include "plot/reaches.h"
#include "plot/style.h"
#include "plot/views.h"

enum {
    TALLEST_MAP = 520,
    SMALLEST_MAP = 130,
    SIDE_MAP_HEIGHT = 620,
    WIDEST_SIDE_MAP = 380,
    DETAIL_SIZE = 230,
    PROFILE_HEIGHT = 200,
    COLOR_BAR_WIDTH = 220
};

static const double TALL_ASPECT = 1.35;

/* In pixels. The longest leash or the typical one is too small below the first two, and a detail
 * then enlarges it to the last two. */
static const double SMALL_LONGEST = 24;
static const double SMALL_TYPICAL = 5;
static const double ENLARGED_LONGEST = 70;
static const double ENLARGED_TYPICAL = 22;
static const double MOST_ENLARGEMENT = 1e9;

/* A typical reach has no leashes to make out, and its detail should take in its neighbours. */
static const double SMALL_REACH = 2.5;
static const double ENLARGED_REACH = 8;

static const paint CENTRELINE_LOOK = {"centreline", NULL, INK, 0.9, "stroke-dasharray=\"4 2.5\""};
static const paint DETAIL_LOOK = {"detail", .stroke = SOFT_INK, .width = 0.8};

typedef struct map_page {
    const scene *shown;
    survey channel;
    lens_layers lenses;
    reach_layers reaches;
    film frames;
    key list;
    window whole;
    window detail; /* its scale is 0 if there is none */
    box key_area;
    box color_bar;
    box profile;
    double height;
} map_page;

static bool has_detail(const map_page *sheet) {
    return sheet->detail.scale.x > 0;
}

static bool is_network(const map_page *sheet) {
    return sheet->shown->work->network != NULL;
}

/* The longest leash, or else the greatest shift; of no length in a network. */
static sample find_longest(const scene *shown) {
    if (shown->longest_path != NULL) {
        return (sample){.size = shown->longest.length, .path = line_strand(shown->longest_path)};
    }
    const leash_transect *greatest =
        shown->change == NULL ? NULL : leash_change_summary(shown->change)->greatest;
    return greatest == NULL ? (sample){0}
                            : (sample){.size = fabs(greatest->shift),
                                       .path = {greatest->path, greatest->path_count}};
}

static sample find_typical(const map_page *sheet) {
    const leash_reach *reach = sheet->reaches.typical;
    return reach == NULL ? sheet->channel.typical
                         : (sample){.size = reach->measures->median_width,
                                    .path = {reach->points, reach->point_count}};
}

/* Sets the detail's centre and scale, and adds it to the key. */
static void choose_detail(map_page *sheet) {
    const sample longest = find_longest(sheet->shown);
    const sample typical = find_typical(sheet);
    const double scale = sheet->whole.scale.x;
    const double usual = fabs(typical.size) * scale;
    double enlarged = 0;
    if (longest.size > 0 && longest.size * scale < SMALL_LONGEST) {
        sheet->detail.centre = strand_middle(longest.path);
        enlarged = ENLARGED_LONGEST / longest.size;
    } else if (usual > 0 && usual < (is_network(sheet) ? SMALL_REACH : SMALL_TYPICAL)) {
        sheet->detail.centre = strand_middle(typical.path);
        enlarged = (is_network(sheet) ? ENLARGED_REACH : ENLARGED_TYPICAL) / fabs(typical.size);
    }
    enlarged = fmin(enlarged, MOST_ENLARGEMENT * scale);
    sheet->detail.scale = (leash_point){enlarged, enlarged};
    if (has_detail(sheet)) {
        key_add(&sheet->list, "detail", (paint){NULL, "none", SOFT_INK, .width = 0.8});
    }
}

static void lay_out_below(map_page *sheet) {
    const double height =
        round(clamp(map_height(sheet->shown, CONTENT_WIDTH), SMALLEST_MAP, TALLEST_MAP));
    sheet->whole = map_window(sheet->shown, (box){MARGIN, CONTENT_TOP, CONTENT_WIDTH, height});
    choose_detail(sheet);

    double top = CONTENT_TOP + height + SCALE_BAR_HEIGHT + 14;
    const double key_width = CONTENT_WIDTH - COLOR_BAR_WIDTH - GUTTER;
    sheet->key_area = (box){MARGIN, top, key_width, key_height(&sheet->list, key_width)};
    sheet->color_bar = (box){PAGE_WIDTH - MARGIN - COLOR_BAR_WIDTH, top + 2, COLOR_BAR_WIDTH, 0};
    top += fmax(sheet->key_area.height, COLOR_BAR_HEIGHT) + 16;

    sheet->profile = (box){MARGIN, top, CONTENT_WIDTH, PROFILE_HEIGHT};
    if (has_detail(sheet)) {
        const double taken = DETAIL_SIZE + GUTTER;
        sheet->detail.frame = (box){MARGIN, top, DETAIL_SIZE, DETAIL_SIZE};
        sheet->profile =
            (box){MARGIN + taken, top, CONTENT_WIDTH - taken, DETAIL_SIZE + SCALE_BAR_HEIGHT};
    }
    sheet->height = box_bottom(sheet->profile) + MARGIN;
    if (is_network(sheet)) {
        sheet->detail.frame.width = CONTENT_WIDTH;
        sheet->height = has_detail(sheet) ? sheet->height : top + MARGIN - 16;
    }
}

static void lay_out_beside(map_page *sheet) {
    const double aspect = map_aspect(sheet->shown);
    const double width = round(clamp(SIDE_MAP_HEIGHT / aspect, DETAIL_SIZE, WIDEST_SIDE_MAP));
    sheet->whole = map_window(sheet->shown, (box){MARGIN, CONTENT_TOP, width, SIDE_MAP_HEIGHT});
    choose_detail(sheet);

    const box side = {MARGIN + width + GUTTER, CONTENT_TOP, CONTENT_WIDTH - width - GUTTER,
                      SIDE_MAP_HEIGHT + SCALE_BAR_HEIGHT};
    const double left = side.left + AXIS_LEFT;
    const double inner = side.width - AXIS_LEFT;
    const double wanted = has_detail(sheet) ? PROFILE_HEIGHT + 30 : 1.6 * PROFILE_HEIGHT;
    const double profile_height = is_network(sheet) ? 0 : wanted;
    const double legend_height = key_height(&sheet->list, inner) + 12 + COLOR_BAR_HEIGHT + GUTTER;
    const double spare = side.height - profile_height - legend_height;
    const double top = side.top + (has_detail(sheet) ? spare : round(spare / 2));

    sheet->detail.frame = (box){left, side.top, inner, spare - SCALE_BAR_HEIGHT - 16};
    sheet->key_area = (box){left, top, inner, key_height(&sheet->list, inner)};
    sheet->color_bar = (box){left, box_bottom(sheet->key_area) + 12, inner, 0};
    sheet->profile = (box){side.left, top + legend_height, side.width, profile_height};
    sheet->height = box_bottom(side) + MARGIN;
}

static void draw_centreline(canvas *page, const survey *channel, const window *view) {
    paint centreline = CENTRELINE_LOOK;
    if (typical_pixels(channel, view) < SMALL_TYPICAL) {
        centreline.width = 0.25;
        centreline.extra = NULL; /* dashes would speckle the shores */
    }
    draw_outline(page, view, channel->centreline, centreline);
}

static void draw_panel(canvas *page, const map_page *sheet, const window *view) {
    const scene *shown = sheet->shown;
    svg_clip(page, view->frame);
    if (is_network(sheet)) {
        draw_polygon(page, shown, view);
        draw_reaches(page, &sheet->reaches, view);
    } else if (shown->change != NULL) {
        draw_lenses(page, &sheet->lenses, view);
        draw_sections(page, &sheet->channel, view);
        draw_curves_and_longest(page, shown, view);
    } else {
        draw_polygon(page, shown, view);
        draw_sections(page, &sheet->channel, view);
        draw_centreline(page, &sheet->channel, view);
        draw_curves_and_longest(page, shown, view);
    }
    animate_leash(page, &sheet->frames, view);
    svg_end_group(page);
    draw_scale_bar(page, view, shown->unit);
}

static void draw_page(canvas *page, const map_page *sheet) {
    const scene *shown = sheet->shown;
    begin_picture(page, shown, sheet->height);
    draw_panel(page, sheet, &sheet->whole);
    if (has_detail(sheet)) {
        svg_box(page, window_within(&sheet->detail, &sheet->whole, 10), DETAIL_LOOK);
        draw_panel(page, sheet, &sheet->detail);
        svg_box(page, sheet->detail.frame, DETAIL_LOOK);
    }
    if (shown->longest_path != NULL) {
        label_longest(page, shown, &sheet->whole);
    }
    draw_key(page, &sheet->list, sheet->key_area);
    if (shown->change == NULL) {
        const range colors = is_network(sheet) ? sheet->reaches.colors : sheet->channel.colors;
        draw_color_bar(page, sheet->color_bar, colors, "width", shown->unit);
    }
    if (!is_network(sheet)) {
        draw_profile(page, shown, &sheet->channel, sheet->profile);
    }
    svg_end(page);
}

static bool gather(map_page *sheet, failure *why) {
    const scene *shown = sheet->shown;
    key_add_map(&sheet->list, shown, "longest leash");
    if (is_network(sheet)) {
        const bool gathered = reaches_gather(shown, &sheet->reaches, why);
        key_add_reaches(&sheet->list, &sheet->reaches);
        return gathered;
    }
    if (shown->change != NULL) {
        key_add_lenses(&sheet->list, shown);
    } else {
        key_add(&sheet->list, "centreline", CENTRELINE_LOOK);
    }
    return survey_gather(shown, &sheet->channel, why) && film_gather(shown, &sheet->frames, why) &&
           (shown->change == NULL || lenses_gather(shown, &sheet->lenses, why));
}

bool draw_map_view(canvas *page, const scene *shown, failure *why) {
    map_page sheet = {.shown = shown};
    const bool ready = gather(&sheet, why);
    if (ready) {
        if (map_aspect(shown) > TALL_ASPECT) {
            lay_out_beside(&sheet);
        } else {
            lay_out_below(&sheet);
        }
        draw_page(page, &sheet);
    }
    film_free(&sheet.frames);
    survey_free(&sheet.channel);
    lenses_free(&sheet.lenses);
    reaches_free(&sheet.reaches);
    return ready;
}
