/* Animates with SMIL, which needs no script and so plays in an <img> too. The two walkers' speeds
 * add up to a constant. Frames are shown as they are, since a blend of two leashes that bend
 * differently would cut across the shore. */
#include "plot/film.h"

#include "job/explain.h"
#include "plot/polyline.h"
#include "plot/style.h"

enum { SECONDS = 16, MOST_FRAME_POINTS = 60 };

bool film_gather(const scene *shown, film *frames, failure *why) {
    frames->count = shown->work->asked->animate ? scene_affordable_leashes(shown, MOST_FRAMES) : 0;
    size_t link = 0;
    for (size_t i = 0; i < frames->count; i++) {
        const double fraction = (double)i / (double)(frames->count - 1);
        const leash_point place = course_place_at(scene_matching(shown), fraction, &link);
        frames->places[i] = place;
        leash_error error;
        if (leash_pair_path(shown->work->made.pair, course_position(&shown->curves[RED], place.x),
                            course_position(&shown->curves[BLUE], place.y), &frames->leashes[i],
                            &error)) {
            return explain(shown->work, &error, why);
        }
    }
    return true;
}

void film_free(film *frames) {
    for (size_t i = 0; i < frames->count; i++) {
        leash_line_destroy(frames->leashes[i]);
    }
}

static void begin_moving_group(canvas *page) {
    svg_group(page, (paint){"moving", .extra = "visibility=\"hidden\""});
    fputs("<set attributeName=\"visibility\" to=\"visible\"/>\n", page->file);
}

static void begin_values(canvas *page, const char *attribute) {
    fprintf(page->file,
            "<animate attributeName=\"%s\" dur=\"%ds\" repeatCount=\"indefinite\" "
            "calcMode=\"discrete\" values=\"",
            attribute, SECONDS);
}

static void animate_dot(canvas *page, const window *view, strand stops, const char *color) {
    svg_open_tag(page, "circle", (paint){NULL, color, PAPER, 1.2, "r=\"5\""});
    fputs(">\n", page->file);
    for (int upright = 0; upright < 2; upright++) {
        begin_values(page, upright ? "cy" : "cx");
        for (size_t i = 0; i < stops.count; i++) {
            const leash_point at =
                box_nearest(box_grown(view->frame, GUTTER), to_page(view, stops.points[i]));
            fprintf(page->file, "%s%.1f", i == 0 ? "" : ";", upright ? at.y : at.x);
        }
        fputs("\"/>\n", page->file);
    }
    fputs("</circle>\n", page->file);
}

void animate_leash(canvas *page, const film *frames, const window *map) {
    if (frames->count == 0) {
        return;
    }
    leash_point ends[2][MOST_FRAMES];
    begin_moving_group(page);
    svg_open_tag(page, "path", (paint){NULL, NULL, AMBER, 3, "d=\"M0 0\""});
    fputs(">\n", page->file);
    begin_values(page, "d");
    for (size_t i = 0; i < frames->count; i++) {
        const strand leash = line_strand(frames->leashes[i]);
        ends[RED][i] = leash.points[0];
        ends[BLUE][i] = leash.points[leash.count - 1];
        fputs(i == 0 ? "" : ";", page->file);
        pen_project(page, &(pen){.file = page->file}, map, leash, MOST_FRAME_POINTS);
    }
    fputs("\"/>\n</path>\n", page->file);
    animate_dot(page, map, (strand){ends[RED], frames->count}, RED_INK);
    animate_dot(page, map, (strand){ends[BLUE], frames->count}, BLUE_INK);
    svg_end_group(page);
}

void animate_place(canvas *page, const film *frames, const window *diagram) {
    if (frames->count == 0) {
        return;
    }
    begin_moving_group(page);
    animate_dot(page, diagram, (strand){frames->places, frames->count}, AMBER);
    svg_end_group(page);
}
