/* Gathers a scene from a job, and says in words what it shows. */
#include "plot/scene.h"

#include <stdlib.h>
#include <string.h>

#include "job/explain.h"
#include "job/progress.h"
#include "plot/style.h"
#include "plot/units.h"

enum { MOST_PATH_POINTS = 10000000, FEWEST_LEASHES = 24, LARGE_RING = 10000 };

static bool close_ring(scene *shown) {
    const flat_line ring = job_points(shown->work, LEASH_PART_RING);
    if (ring.points == NULL) {
        return false;
    }
    ring.points[ring.count] = ring.points[0];
    shown->ring = ring.points;
    shown->ring_count = ring.count + 1;
    return true;
}

static void measure_ring(scene *shown) {
    const leash_point *ring = shown->ring;
    leash_point low = ring[0];
    leash_point high = ring[0];
    double area = 0;
    for (size_t i = 1; i < shown->ring_count; i++) {
        low = (leash_point){fmin(low.x, ring[i].x), fmin(low.y, ring[i].y)};
        high = (leash_point){fmax(high.x, ring[i].x), fmax(high.y, ring[i].y)};
        area += triangle_area(ring[0], ring[i - 1], ring[i]);
    }
    shown->bounds = (segment){low, high};
    shown->breadth = 2 * fabs(area) / path_length(ring, shown->ring_count);
}

/* The longest leash is taken from the matching. Where several pairs attain the distance, the one
 * that leash_pair_distance names might cross the other leashes. */
static bool follow_matching(scene *shown, failure *why) {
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

/* A still map needs it only to settle such ties, which isn't worth its time on a large polygon. */
static bool wants_matching(const scene *shown) {
    const request *asked = shown->work->asked;
    return asked->view != VIEW_MAP || asked->animate || shown->ring_count <= LARGE_RING;
}

bool scene_gather(const job *work, scene *shown, failure *why) {
    *shown = (scene){.work = work, .unit = work->facts.unit};
    if (!close_ring(shown) || !course_make(work, RED, &shown->curves[RED]) ||
        !course_make(work, BLUE, &shown->curves[BLUE])) {
        return fail_no_memory(why);
    }
    measure_ring(shown);
    const bool matched = wants_matching(shown);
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
    free(shown->ring);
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
