/* Gathers a scene from a job, and says in words what it shows. */
#include "plot/scene.h"

#include <stdlib.h>
#include <string.h>

#include "job/explain.h"
#include "job/progress.h"
#include "plot/style.h"
#include "plot/units.h"

enum { MOST_PATH_POINTS = 10000000, FEWEST_LEASHES = 24 };

/* Lists the outline, or for an index from 1 an island. */
static size_t list_ring(const leash_pair *pair, size_t index, leash_point *points, size_t room) {
    return index == 0 ? leash_pair_points(pair, LEASH_PART_RING, points, NULL, room)
                      : leash_pair_island(pair, index - 1, points, NULL, room);
}

static bool gather_rings(scene *shown) {
    const leash_pair *pair = shown->work->pair;
    shown->island_count = leash_pair_fact(pair, LEASH_ISLANDS);
    for (size_t i = 0; i <= shown->island_count; i++) {
        shown->point_count += list_ring(pair, i, NULL, 0) + 1;
    }
    shown->rings = calloc(shown->island_count + 1, sizeof *shown->rings);
    shown->points = calloc(shown->point_count + 1, sizeof *shown->points);
    if (shown->rings == NULL || shown->points == NULL) {
        return false;
    }
    for (size_t i = 0, used = 0; i <= shown->island_count; i++) {
        leash_point *points = &shown->points[used];
        const size_t count = list_ring(pair, i, points, shown->point_count - used);
        points[count] = points[0];
        shown->rings[i] = (strand){points, count + 1};
        used += count + 1;
    }
    return true;
}

static double ring_area(strand ring) {
    double area = 0;
    for (size_t i = 1; i < ring.count; i++) {
        area += triangle_area(ring.points[0], ring.points[i - 1], ring.points[i]);
    }
    return fabs(area);
}

static void measure_rings(scene *shown) {
    const extent bounds =
        extent_of(&(feature_part){.points = shown->points, .count = shown->rings->count});
    shown->bounds = (segment){bounds.low, bounds.high};
    double area = 0;
    double perimeter = 0;
    for (size_t i = 0; i <= shown->island_count; i++) {
        area += (i == 0 ? 1 : -1) * ring_area(shown->rings[i]);
        perimeter += path_length(shown->rings[i].points, shown->rings[i].count);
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
    if (leash_pair_match(shown->work->pair, &matching, &error)) {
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

bool scene_gather(const job *work, scene *shown, failure *why) {
    *shown = (scene){.work = work, .unit = work->facts.unit};
    if (!gather_rings(shown) || !course_make(work, RED, &shown->curves[RED]) ||
        !course_make(work, BLUE, &shown->curves[BLUE])) {
        return fail_no_memory(why);
    }
    measure_rings(shown);
    const bool matched = work->asked->view != VIEW_MAP || work->asked->animate;
    if (matched && !follow_matching(shown, why)) {
        return false;
    }
    leash_error error;
    if ((!matched && leash_pair_distance(work->pair, &shown->longest, &error)) ||
        leash_pair_path(work->pair, shown->longest.red, shown->longest.blue, &shown->longest_path,
                        &error)) {
        return explain(work, &error, why);
    }
    return true;
}

void scene_free(scene *shown) {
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
    const char *blue_file = work->polygon == NULL ? work->given->curves[BLUE].file : subject.file;
    label title;
    if (work->given->name != NULL && work->given->name[0] != '\0') {
        snprintf(title.text, sizeof title.text, "%s", work->given->name);
    } else if (strcmp(subject.file, blue_file) != 0) {
        snprintf(title.text, sizeof title.text, "%.190s and %.190s", base_name(subject.file),
                 base_name(blue_file));
    } else {
        subject.file = base_name(subject.file);
        subject.one_of_many &= work->polygon != NULL;
        title = given_label(&subject);
    }
    return title;
}

void begin_picture(canvas *page, const scene *shown, double height) {
    static const char *const metrics[] = {"L1", "Euclidean", "L∞"};
    const char *metric = metrics[shown->work->options.metric];
    const double distance = shown->longest.length;
    const label title = scene_title(shown->work);
    const phrase precise =
        make_phrase("%s Fréchet distance inside the polygon: %.12g%s%s", metric, distance,
                    shown->unit == NULL ? "" : " ", shown->unit == NULL ? "" : shown->unit);
    const phrase rounded = make_phrase("%s Fréchet distance inside the polygon: δ = %s", metric,
                                       length_phrase(distance, shown->unit).text);
    progress_clear();
    svg_begin(page, height, title.text, precise.text);
    svg_text(page, (leash_point){MARGIN, MARGIN + 12}, title.text,
             (lettering){TITLE_TYPE, INK, .room = CONTENT_WIDTH, .bold = true, .role = "title"});
    svg_text(page, (leash_point){MARGIN, MARGIN + 32}, rounded.text,
             (lettering){LARGE_TYPE, SOFT_INK, .role = "subtitle"});
}
