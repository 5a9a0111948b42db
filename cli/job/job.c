/* The steps from a task to a prepared pair, in order: into the plane, and into the library. */
#include "job/job.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "job/ends.h"
#include "job/explain.h"
#include "job/progress.h"
#include "job/tidy.h"

/* Moves the points of a polygon's holes to the end of its outer ring's, and counts them all. */
static bool append_holes(const given *ring, size_t *total, failure *why) {
    feature_part *parts = ring->part;
    const size_t holes = feature_hole_count(ring->shape);
    *total = 0;
    for (size_t i = 0; i <= holes; i++) {
        *total += parts[i].count;
    }
    if (*total == parts->count) {
        return true;
    }
    leash_point *points = realloc(parts->points, *total * sizeof *points);
    if (points == NULL) {
        return fail_no_memory(why);
    }
    parts->points = points;
    for (size_t i = 1; i <= holes; i++) {
        points += parts[i - 1].count;
        for (size_t j = 0; j < parts[i].count; j++) {
            points[j] = parts[i].points[j];
        }
        free(parts[i].points);
        parts[i].points = NULL;
    }
    return true;
}

/* Takes the points from the features, and moves them into a plane that suits them. */
static bool flatten(job *work, failure *why) {
    const given *shapes[] = {&work->given->ring, &work->given->curves[RED],
                             &work->given->curves[BLUE]};
    owned_line *lines[] = {&work->ring, &work->curves[RED], &work->curves[BLUE]};
    plane_part parts[3];
    size_t count = 0;
    for (size_t i = 0; i < 3; i++) {
        feature_part *part = shapes[i]->part;
        if (part == NULL) {
            continue;
        }
        size_t total = part->count;
        if (i == 0 && !append_holes(shapes[i], &total, why)) {
            return false;
        }
        *lines[i] = (owned_line){part->points, part->count};
        parts[count++] = (plane_part){part->points, total, shapes[i]->system};
        part->points = NULL;
    }
    if (!plane_fit(work->flat, parts, count, &work->facts, why)) {
        return FAIL(why, "%s: %s", given_label(job_subject(work)).text, why->message);
    }
    work->facts.unit = work->facts.unit != NULL ? work->facts.unit : job_subject(work)->unit;
    if (!work->given->in_batch) {
        plane_announce(work->given->home, work->facts.scale_error);
    }
    return true;
}

static owned_line copy_line(const leash_point *points, size_t count) {
    leash_point *copy = malloc(count * sizeof *copy);
    return (owned_line){copy == NULL ? NULL : memcpy(copy, points, count * sizeof *copy), count};
}

static bool choose_along(const job *work, const along_line **line, failure *why) {
    const along_lines *all = work->given->along;
    const owned_line outline = work->made.polygon != NULL
                                   ? copy_line(work->ring.points, work->ring.count)
                                   : job_points(work, LEASH_PART_RING);
    if (outline.points == NULL) {
        return fail_no_memory(why);
    }
    const bool back = plane_back(work->flat, outline.points, outline.count, why);
    *line = back ? along_choose(all, line_view(outline)) : NULL;
    free(outline.points);
    if (*line == NULL) {
        return back &&
               FAIL(why, "%s: none of the %zu lines of --along %s runs through it",
                    given_label(job_subject(work)).text, all->count, source_name(all->input));
    }
    if (!work->given->in_batch) {
        tell("--along %s: of its %zu lines, took the one that runs farthest inside, from feature "
             "%" PRId64,
             source_name(all->input), all->count, (*line)->id);
    }
    return true;
}

/* It needs the job's outline: the polygon's, or else the pair's. */
static bool take_along(job *work, failure *why) {
    const along_lines *all = work->given->along;
    const along_line *line = all->lines;
    if (all->count == 0) {
        return true;
    }
    if (all->count > 1 && !choose_along(work, &line, why)) {
        return false;
    }
    work->along = copy_line(line->path.points, line->path.count);
    work->made.along = line_view(work->along);
    return work->along.points == NULL
               ? fail_no_memory(why)
               : plane_forward(work->flat, work->along.points, work->along.count, why);
}

/* Tells of the cuts and the notes that a rule's call left, and explains its failure. */
static bool report(const job *work, rule_job *made, leash_status status, failure *why) {
    for (const rule_note *note = made->notes; note < made->notes + made->note_count; note++) {
        if (note->code == NOTE_HOLES_LOST) {
            explain(work, &made->error, why);
            tell("warning: %s", why->message);
        }
        const given *about =
            note->code == NOTE_TURNED ? &work->given->curves[BLUE] : job_subject(work);
        tell_note(given_label(about).text, *note);
    }
    made->note_count = 0;
    return status == LEASH_OK || explain(work, &made->error, why);
}

/* The flags of all rings in one array, which stays NULL if they have none. */
static bool gather_open_edges(const feature_part *parts, size_t rings, bool **open) {
    size_t total = 0;
    for (size_t i = 0; i < rings; i++) {
        total += parts[i].count;
    }
    *open = parts->open != NULL ? calloc(total + 1, sizeof **open) : NULL;
    for (size_t i = 0, first = 0; *open != NULL && i < rings; first += parts[i++].count) {
        if (parts[i].open != NULL) {
            memcpy(*open + first, parts[i].open, parts[i].count * sizeof **open);
        }
    }
    return parts->open == NULL || *open != NULL;
}

static bool make_polygon(job *work, failure *why) {
    const size_t rings = 1 + feature_hole_count(work->given->ring.shape);
    size_t *sizes = malloc(rings * sizeof *sizes);
    bool *open = NULL;
    if (sizes == NULL || !gather_open_edges(work->given->ring.part, rings, &open)) {
        free(sizes);
        return fail_no_memory(why);
    }
    for (size_t i = 0; i < rings; i++) {
        sizes[i] = work->given->ring.part[i].count;
    }
    work->made.open = open;
    const leash_status status = rule_polygon(&work->made, work->ring.points, sizes, rings);
    work->made.open = NULL;
    free(open);
    free(sizes);
    tell_cuts(work, &work->made, false);
    work->made.cut_count = 0;
    return report(work, &work->made, status, why);
}

static bool close_line(owned_line *line, failure *why) {
    if (line->count == 0 || is_closed(line_view(*line))) {
        return true;
    }
    leash_point *points = realloc(line->points, (line->count + 1) * sizeof *points);
    if (points == NULL) {
        return fail_no_memory(why);
    }
    points[line->count++] = points[0];
    line->points = points;
    return true;
}

/* Two versions of an outline are compared as closed lines. */
static bool prepare(job *work, failure *why) {
    const request *asked = work->asked;
    for (int color = RED; work->made.has_curves && color <= BLUE; color++) {
        const bool is_ring = work->given->curves[color].shape->kind == SHAPE_POLYGON;
        if (asked->allow_crossings && (is_ring || asked->holes == HOLES_LOOP) &&
            !close_line(&work->curves[color], why)) {
            return false;
        }
        work->made.curves[color] = line_view(work->curves[color]);
    }
    const leash_status status = rule_prepare(&work->made);
    tell_cuts(work, &work->made, work->made.pair != NULL);
    if (!report(work, &work->made, status, why)) {
        return false;
    }
    ends_tell(work);
    return true;
}

/* Of the pictures, only the map shows a channel. */
static bool reach_goal(job *work, failure *why) {
    const request *asked = work->asked;
    leash_error *error = &work->made.error;
    leash_status status = LEASH_OK;
    if (asked->goal == GOAL_NETWORK) {
        status = rule_network(&work->made, asked->min_length, asked->min_island, &work->network);
    } else if (asked->goal == GOAL_CHANNEL && asked->view == VIEW_MAP &&
               leash_pair_fact(work->made.pair, LEASH_LENSES) == 0) {
        status = leash_channel_create(work->made.pair, &work->channel, error);
    }
    return status == LEASH_OK || explain(work, error, why);
}

bool job_prepare(job *work, failure *why) {
    const request *asked = work->asked;
    work->made = (rule_job){.front = FRONT_PROGRAM,
                            .goal = asked->goal,
                            .holes = asked->holes,
                            .ends = asked->ends,
                            .points = {asked->points[0], asked->points[1]},
                            .spans = {asked->spans[RED], asked->spans[BLUE]},
                            .pieces = work->given->pieces,
                            .bend = asked->bend,
                            .one_of_many = work->given->in_batch,
                            .options = leash_options_default(),
                            .has_curves = work->given->curves[RED].part != NULL};
    leash_options *options = &work->made.options;
    options->direction = asked->direction;
    options->tidy = (asked->repair ? LEASH_REPAIR : 0U) | (asked->trim ? LEASH_TRIM : 0U);
    options->allow_crossings = asked->allow_crossings;
    options->metric = asked->metric;
    options->method = asked->method;
    if (!work->given->in_batch) {
        options->threads = asked->threads;
        options->progress.report = progress_of_stage;
    }
    const given *subject = job_subject(work);
    if (subject->part == NULL) {
        return FAIL(why, "%s has no geometry", given_label(subject).text);
    }
    return flatten(work, why) &&
           (subject == &work->given->ring ? make_polygon(work, why) && take_along(work, why) &&
                                                ends_take(work, why) && prepare(work, why)
                                          : prepare(work, why) && take_along(work, why)) &&
           reach_goal(work, why);
}

void job_free(job *work) {
    leash_network_destroy(work->network);
    leash_channel_destroy(work->channel);
    rule_job_free(&work->made);
    free(work->along.points);
    free(work->ring.points);
    free(work->curves[RED].points);
    free(work->curves[BLUE].points);
}

owned_line job_points(const job *work, leash_part part) {
    const size_t count = leash_pair_points(work->made.pair, part, NULL, NULL, 0);
    leash_point *points = malloc((count + 1) * sizeof *points);
    return (owned_line){points, leash_pair_points(work->made.pair, part, points, NULL, count)};
}

size_t job_ring(const job *work, size_t index, leash_point *points, size_t room) {
    return index == 0 ? leash_pair_points(work->made.pair, LEASH_PART_RING, points, NULL, room)
                      : leash_pair_island(work->made.pair, index - 1, points, NULL, room);
}

const char *job_outside(const job *work) {
    if (!work->made.is_track || !isnan(work->asked->seaward.x)) {
        return NULL;
    }
    return signed_area(line_view(work->curves[RED])) > 0 ? "right" : "left";
}

bool job_change(const job *work, double spacing, size_t count, leash_change **change,
                failure *why) {
    rule_job made = work->made;
    made.cuts = NULL;
    made.cut_count = made.cut_capacity = 0;
    leash_point seaward = work->asked->seaward;
    made.seaward = isnan(seaward.x) ? NULL : &seaward;
    if (made.seaward != NULL && !plane_forward(work->flat, &seaward, 1, why)) {
        return FAIL(why, "--seaward: %s", why->message);
    }
    const leash_status status = rule_change(&made, spacing, count, change);
    if (made.pair == NULL) {
        tell_cuts(work, &made, status == LEASH_OK);
    } else {
        made.note_count = 0;
    }
    free(made.cuts);
    return report(work, &made, status, why);
}

bool job_sections(const job *work, double spacing, size_t count, leash_sections **sections,
                  failure *why) {
    rule_job made = work->made;
    return report(work, &made, rule_sections(&made, work->channel, spacing, count, sections), why);
}
