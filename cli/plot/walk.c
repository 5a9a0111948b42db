/* Animates with SMIL, which needs no script and so plays in an <img> too. The two walkers' speeds
 * add up to a constant. Frames are shown as they are, since a blend of two leashes that bend
 * differently would cut across the shore. */
#include "plot/walk.h"

#include <stdlib.h>

#include "job/explain.h"
#include "plot/polyline.h"
#include "plot/style.h"

enum { SECONDS = 16, MOST_FRAME_POINTS = 60 };

static double progress_at(leash_point place) {
    return place.x + place.y;
}

/* The place with the given progress. `link` is where to search from, and moves on. */
static leash_point place_with(const walk *steps, double progress, size_t *link) {
    while (*link + 1 < steps->count && progress_at(steps->places[*link]) < progress) {
        ++*link;
    }
    const segment step = {steps->places[*link - (*link > 0)], steps->places[*link]};
    const double start = progress_at(step.from);
    return point_along(step, clamp((progress - start) / (progress_at(step.to) - start), 0, 1));
}

static bool gather_frames(const scene *shown, walk *steps, failure *why) {
    const double total = progress_at(steps->places[steps->count - 1]);
    steps->frame_count = scene_affordable_leashes(shown, MOST_FRAMES);
    size_t link = 0;
    for (size_t i = 0; i < steps->frame_count; i++) {
        const double fraction = (double)i / (double)(steps->frame_count - 1);
        const leash_point place = place_with(steps, fraction * total, &link);
        steps->frame_places[i] = place;
        leash_error error;
        if (leash_pair_path(shown->work->pair, course_position(&shown->curves[RED], place.x),
                            course_position(&shown->curves[BLUE], place.y),
                            &steps->frame_leashes[i], &error)) {
            return explain(shown->work, &error, why);
        }
    }
    return true;
}

bool walk_gather(const scene *shown, walk *steps, failure *why) {
    leash_matching *matching = NULL;
    leash_error error;
    if (leash_pair_match(shown->work->pair, &matching, &error)) {
        return explain(shown->work, &error, why);
    }
    const leash_link *links = leash_matching_links(matching);
    steps->count = leash_matching_count(matching);
    steps->places = calloc(steps->count, sizeof *steps->places);
    for (size_t i = 0; steps->places != NULL && i < steps->count; i++) {
        steps->places[i] = scene_place(shown, links[i].red, links[i].blue);
    }
    leash_matching_destroy(matching);
    if (steps->places == NULL) {
        return fail_no_memory(why);
    }
    return !shown->work->asked->animate || gather_frames(shown, steps, why);
}

void walk_free(walk *steps) {
    free(steps->places);
    for (size_t i = 0; i < steps->frame_count; i++) {
        leash_line_destroy(steps->frame_leashes[i]);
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

static void animate_dot(canvas *page, const window *view, strand stops, const char *colour) {
    svg_open_tag(page, "circle", (paint){NULL, colour, PAPER, 1.2, "r=\"5\""});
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

void animate_leash(canvas *page, const walk *steps, const window *map) {
    if (steps->frame_count == 0) {
        return;
    }
    leash_point ends[2][MOST_FRAMES];
    begin_moving_group(page);
    svg_open_tag(page, "path", (paint){NULL, NULL, AMBER, 3, "d=\"M0 0\""});
    fputs(">\n", page->file);
    begin_values(page, "d");
    for (size_t i = 0; i < steps->frame_count; i++) {
        const strand leash = line_strand(steps->frame_leashes[i]);
        ends[RED][i] = leash.points[0];
        ends[BLUE][i] = leash.points[leash.count - 1];
        fputs(i == 0 ? "" : ";", page->file);
        pen_project(page, &(pen){.file = page->file}, map, leash, MOST_FRAME_POINTS);
    }
    fputs("\"/>\n</path>\n", page->file);
    animate_dot(page, map, (strand){ends[RED], steps->frame_count}, RED_INK);
    animate_dot(page, map, (strand){ends[BLUE], steps->frame_count}, BLUE_INK);
    svg_end_group(page);
}

void animate_place(canvas *page, const walk *steps, const window *diagram) {
    if (steps->frame_count == 0) {
        return;
    }
    begin_moving_group(page);
    animate_dot(page, diagram, (strand){steps->frame_places, steps->frame_count}, AMBER);
    svg_end_group(page);
}
