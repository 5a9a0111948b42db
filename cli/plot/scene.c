/* Gathers a scene from a job, and says in words what it shows. */
#include "plot/scene.h"

#include <stdlib.h>
#include <string.h>

#include "job/explain.h"
#include "job/progress.h"
#include "plot/lenses.h"
#include "plot/style.h"
#include "plot/units.h"

enum { MOST_PATH_POINTS = 10000000, FEWEST_LEASHES = 24, TRANSECTS = 4001 };

static bool gather_rings(scene *shown) {
    const job *work = shown->work;
    shown->island_count = leash_pair_fact(work->made.pair, LEASH_ISLANDS);
    for (size_t i = 0; i <= shown->island_count; i++) {
        shown->point_count += job_ring(work, i, NULL, 0) + 1;
    }
    shown->rings = calloc(shown->island_count + 1, sizeof *shown->rings);
    shown->points = calloc(shown->point_count + 1, sizeof *shown->points);
    if (shown->rings == NULL || shown->points == NULL) {
        return false;
    }
    for (size_t i = 0, used = 0; i <= shown->island_count; i++) {
        leash_point *points = &shown->points[used];
        const size_t count = job_ring(work, i, points, shown->point_count - used);
        points[count] = points[0];
        shown->rings[i] = (strand){points, count + 1};
        used += count + 1;
    }
    return true;
}

/* The rings as in the file: a polygon's, or for a change red and then blue backward. */
static bool copy_rings(scene *shown) {
    const job *work = shown->work;
    const given *polygon = &work->given->ring;
    const owned_line *curves = work->curves;
    shown->island_count = work->made.polygon == NULL ? 0 : feature_hole_count(polygon->shape);
    shown->point_count = curves[RED].count + curves[BLUE].count + shown->island_count + 1;
    for (size_t i = 0; work->made.polygon != NULL && i <= shown->island_count; i++) {
        shown->point_count += polygon->part[i].count;
    }
    shown->rings = calloc(shown->island_count + 1, sizeof *shown->rings);
    shown->points = calloc(shown->point_count, sizeof *shown->points);
    if (shown->rings == NULL || shown->points == NULL) {
        return false;
    }
    const leash_point *from = work->made.polygon == NULL ? curves[RED].points : work->ring.points;
    leash_point *to = shown->points;
    for (size_t i = 0; i <= shown->island_count; i++) {
        size_t count = work->made.polygon == NULL ? curves[RED].count : polygon->part[i].count;
        memcpy(to, from, count * sizeof *to);
        from += count;
        for (size_t j = curves[BLUE].count; j > 0; j--) {
            to[count++] = curves[BLUE].points[j - 1];
        }
        to[count] = to[0];
        shown->rings[i] = (strand){to, count + 1};
        to += count + 1;
    }
    return true;
}

static void measure_rings(scene *shown) {
    const extent bounds = extent_of((strand){shown->points, shown->rings->count});
    shown->bounds = (segment){bounds.low, bounds.high};
    double area = 0;
    double perimeter = 0;
    for (size_t i = 0; i <= shown->island_count; i++) {
        area += (i == 0 ? 1 : -1) * fabs(signed_area(shown->rings[i]));
        perimeter += path_length(shown->rings[i].points, shown->rings[i].count);
    }
    if (shown->change != NULL) {
        const leash_summary *sum = leash_change_summary(shown->change);
        area = sum->left_area + sum->right_area;
        frame_measured(shown);
    }
    shown->breadth = 2 * area / perimeter;
}

/* The longest leash is taken from the matching. Where several pairs attain the distance, the one
 * that leash_pair_distance names might be off it. */
static bool follow_matching(scene *shown, failure *why) {
    if (!course_sort(&shown->curves[RED]) || !course_sort(&shown->curves[BLUE])) {
        return fail_no_memory(why);
    }
    leash_matching *matching = NULL;
    leash_error error;
    if (leash_pair_match(shown->work->made.pair, &matching, &error)) {
        return explain(shown->work, &error, why);
    }
    const leash_link *links = leash_matching_links(matching);
    shown->longest = links[0];
    shown->place_count = leash_matching_count(matching);
    shown->places = calloc(shown->place_count, sizeof *shown->places);
    for (size_t i = 0; shown->places != NULL && i < shown->place_count; i++) {
        shown->places[i] = scene_place(shown, links[i].red, links[i].blue);
        if (links[i].length > shown->longest.length) {
            shown->longest = links[i];
        }
    }
    leash_matching_destroy(matching);
    return shown->places != NULL || fail_no_memory(why);
}

static bool gather_pair(scene *shown, failure *why) {
    const job *work = shown->work;
    for (int color = RED; color <= BLUE; color++) {
        if (!course_make(work->made.pair, color == RED ? LEASH_PART_RED : LEASH_PART_BLUE,
                         &shown->curves[color])) {
            return fail_no_memory(why);
        }
        if (shown->change == NULL) {
            shown->lines[color] = course_strand(&shown->curves[color]);
        }
    }
    const bool matched = is_diagram(work->asked->view) || work->asked->animate;
    if (matched && !follow_matching(shown, why)) {
        return false;
    }
    leash_error error;
    if ((!matched && leash_pair_distance(work->made.pair, &shown->longest, &error)) ||
        leash_pair_path(work->made.pair, shown->longest.red, shown->longest.blue,
                        &shown->longest_path, &error)) {
        return explain(work, &error, why);
    }
    return true;
}

static bool gather_change(scene *shown, failure *why) {
    const job *work = shown->work;
    const request *asked = work->asked;
    for (int color = RED; color <= BLUE; color++) {
        shown->lines[color] = (strand){work->curves[color].points, work->curves[color].count};
    }
    const size_t count = asked->spacing > 0 || asked->count > 0 ? asked->count : TRANSECTS;
    return job_change(work, asked->spacing, count, &shown->change, why) &&
           (split_surveys(shown) || fail_no_memory(why));
}

bool scene_gather(const job *work, scene *shown, failure *why) {
    *shown = (scene){.work = work, .unit = work->facts.unit};
    if (work->asked->allow_crossings && work->channel == NULL && !is_diagram(work->asked->view) &&
        !gather_change(shown, why)) {
        return false;
    }
    if (!(work->made.pair != NULL && shown->change == NULL ? gather_rings(shown)
                                                           : copy_rings(shown))) {
        return fail_no_memory(why);
    }
    measure_rings(shown);
    if (same_point(shown->bounds.from, shown->bounds.to)) {
        return FAIL(why, "%s: both curves are the same point, so there is nothing to draw",
                    given_label(job_subject(work)).text);
    }
    for (size_t i = 0; i < leash_network_count(work->network); i++) {
        shown->network_length += leash_network_get(work->network, i)->measures->length;
    }
    return work->made.pair == NULL || work->network != NULL || gather_pair(shown, why);
}

void scene_free(scene *shown) {
    leash_change_destroy(shown->change);
    for (size_t i = 0; i < 3; i++) {
        free(shown->pieces[i].items);
    }
    free(shown->rings);
    free(shown->points);
    free(shown->places);
    course_free(&shown->curves[RED]);
    course_free(&shown->curves[BLUE]);
    leash_line_destroy(shown->longest_path);
}

leash_point scene_place(const scene *shown, double red, double blue) {
    return (leash_point){course_along(&shown->curves[RED], red),
                         course_along(&shown->curves[BLUE], blue)};
}

size_t scene_affordable_leashes(const scene *shown, size_t wanted) {
    const size_t most = FEWEST_LEASHES + MOST_PATH_POINTS / leash_line_count(shown->longest_path);
    return wanted < most ? wanted : most;
}

static const char *base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash == NULL ? path : slash + 1;
}

/* The feature's name, or else the files' names without their folders. */
static label scene_title(const job *work) {
    given subject = *job_subject(work);
    const char *blue_file =
        work->given->ring.part == NULL ? work->given->curves[BLUE].file : subject.file;
    label title;
    if (work->given->name != NULL && work->given->name[0] != '\0') {
        snprintf(title.text, sizeof title.text, "%s", work->given->name);
    } else if (strcmp(subject.file, blue_file) != 0) {
        snprintf(title.text, sizeof title.text, "%.190s and %.190s", base_name(subject.file),
                 base_name(blue_file));
    } else {
        subject.file = base_name(subject.file);
        subject.one_of_many &= work->given->ring.part != NULL;
        title = given_label(&subject);
    }
    return title;
}

static phrase describe_network(const scene *shown) {
    const size_t count = leash_network_count(shown->work->network);
    return make_phrase("A network of %zu reach%s, %s long", count, count == 1 ? "" : "es",
                       length_phrase(shown->network_length, shown->unit).text);
}

static phrase describe_change(const scene *shown) {
    const leash_summary *sum = leash_change_summary(shown->change);
    const double shift = sum->greatest == NULL ? 0 : fabs(sum->greatest->shift);
    return make_phrase(
        "Area gained: %s %s, %s %s. Greatest shift: %s",
        area_phrase(sum->left_area, shown->unit).text, scene_side(shown, 0, "on the left"),
        area_phrase(sum->right_area, shown->unit).text, scene_side(shown, 1, "on the right"),
        length_phrase(shift, shown->unit).text);
}

void begin_picture(canvas *page, const scene *shown, double height) {
    static const char *const metrics[] = {"L1", "Euclidean", "L∞"};
    const char *metric = metrics[shown->work->made.options.metric];
    const double distance = shown->longest.length;
    phrase precise =
        make_phrase("%s Fréchet distance inside the polygon: %.12g%s%s", metric, distance,
                    shown->unit == NULL ? "" : " ", shown->unit == NULL ? "" : shown->unit);
    phrase rounded = make_phrase("%s Fréchet distance inside the polygon: δ = %s", metric,
                                 length_phrase(distance, shown->unit).text);
    if (shown->longest_path == NULL) {
        precise = rounded =
            shown->change != NULL ? describe_change(shown) : describe_network(shown);
    }
    begin_picture_of(page, shown, height, rounded.text, precise.text);
}

void begin_picture_of(canvas *page, const scene *shown, double height, const char *rounded,
                      const char *precise) {
    const label title = scene_title(shown->work);
    progress_clear();
    svg_begin(page, height, title.text, precise);
    svg_text(page, (leash_point){MARGIN, MARGIN + 12}, title.text,
             (lettering){TITLE_TYPE, INK, .room = CONTENT_WIDTH, .bold = true, .role = "title"});
    svg_text(page, (leash_point){MARGIN, MARGIN + 32}, rounded,
             (lettering){LARGE_TYPE, SOFT_INK, .role = "subtitle"});
}
