/* The steps from a task to a prepared pair, in order: into the plane, and into the library. */
#include "job/job.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "job/explain.h"
#include "job/polygon.h"
#include "job/progress.h"
#include "job/spans.h"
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
    flat_line *lines[] = {&work->ring, &work->curves[RED], &work->curves[BLUE]};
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
        *lines[i] = (flat_line){part->points, part->count};
        parts[count++] = (plane_part){part->points, total, shapes[i]->system};
        part->points = NULL;
    }
    if (!plane_fit(work->flat, parts, count, why)) {
        failure_prefix(why, "%s: ", given_label(job_subject(work)).text);
        return false;
    }
    work->facts = plane_describe(work->flat);
    if (!work->given->in_batch) {
        plane_announce(work->given->home, work->facts.scale_error);
    }
    return true;
}

leash_status job_pair(const job *work, const leash_options *options, leash_pair **pair,
                      leash_error *error) {
    const flat_line red = work->curves[RED];
    const flat_line blue = work->curves[BLUE];
    if (work->is_track && !options->allow_crossings) {
        return work->polygon != NULL ? leash_pair_from_track(work->polygon, options, pair, error)
                                     : leash_pair_from_loops(red.points, red.count, blue.points,
                                                             blue.count, options, pair, error);
    }
    if (work->polygon == NULL) {
        return leash_pair_from_curves(red.points, red.count, blue.points, blue.count, options, pair,
                                      error);
    }
    if (work->given->curves[RED].part != NULL) {
        return leash_pair_from_lines(work->polygon, red.points, red.count, blue.points, blue.count,
                                     options, pair, error);
    }
    return leash_pair_create(work->polygon, work->spans[RED], work->spans[BLUE], options, pair,
                             error);
}

static flat_line copy_line(const leash_point *points, size_t count) {
    leash_point *copy = malloc(count * sizeof *copy);
    return (flat_line){copy == NULL ? NULL : memcpy(copy, points, count * sizeof *copy), count};
}

static bool choose_along(const job *work, const along_line **line, failure *why) {
    const along_lines *all = work->given->along;
    const flat_line outline = work->polygon != NULL ? copy_line(work->ring.points, work->ring.count)
                                                    : job_points(work, LEASH_PART_RING);
    if (outline.points == NULL) {
        return fail_no_memory(why);
    }
    const bool back = plane_back(work->flat, outline.points, outline.count, why);
    *line =
        back ? along_choose(all, &(feature_part){.points = outline.points, .count = outline.count})
             : NULL;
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
    return work->along.points == NULL
               ? fail_no_memory(why)
               : plane_forward(work->flat, work->along.points, work->along.count, why);
}

static void tell_turned(const job *work) {
    if (work->asked->direction == DIRECTION_AUTO) {
        tell("%s: the %s are drawn in opposite directions, so blue is turned round",
             given_label(&work->given->curves[BLUE]).text, work->polygon ? "lines" : "curves");
    }
}

/* Two curves, with a polygon or without, or a track. */
static bool pair_curves(job *work, failure *why) {
    cut_notes notes = {0};
    const leash_options options = noting_cuts(work, &notes);
    leash_error error;
    const leash_status status = job_pair(work, &options, &work->pair, &error);
    tell_trims(work, &notes, status);
    tell_repairs(work, &notes);
    if (status != LEASH_OK) {
        return explain(work, &error, why);
    }
    if (work->is_track && work->polygon == NULL && leash_pair_fact(work->pair, LEASH_LENSES) == 0) {
        tell("%s: a closed track between the two lines", given_label(job_subject(work)).text);
    } else if (leash_pair_fact(work->pair, LEASH_BLUE_REVERSED)) {
        tell_turned(work);
    }
    return true;
}

static bool prepare_on_ring(job *work, failure *why) {
    if (!make_polygon(work, why) || !take_along(work, why)) {
        return false;
    }
    if (work->asked->goal == GOAL_NETWORK) {
        return true;
    }
    const bool has_lines = work->given->curves[RED].part != NULL;
    return has_lines || work->is_track ? pair_curves(work, why) : pair_spans(work, why);
}

/* A point that is given twice is closed too, but goes round nothing. */
static bool is_loop(flat_line line) {
    return line.count > 3 && is_closed_line(line) && path_length(line.points, line.count) > 0;
}

static bool close_line(flat_line *line, failure *why) {
    if (line->count == 0 || is_closed_line(*line)) {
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

static bool prepare_on_curves(job *work, failure *why) {
    const request *asked = work->asked;
    for (int color = RED; asked->allow_crossings && color <= BLUE; color++) {
        const bool is_ring = work->given->curves[color].shape->kind == SHAPE_POLYGON;
        if ((is_ring || asked->holes == HOLES_LOOP) && !close_line(&work->curves[color], why)) {
            return false;
        }
    }
    work->is_track =
        asked->holes == HOLES_LOOP || (is_loop(work->curves[RED]) && is_loop(work->curves[BLUE]));
    return asked->goal == GOAL_CHANGE || (pair_curves(work, why) && take_along(work, why));
}

/* Of the pictures, only the map shows a channel. */
static bool reach_goal(job *work, failure *why) {
    const request *asked = work->asked;
    leash_error error;
    leash_status status = LEASH_OK;
    if (asked->goal == GOAL_NETWORK) {
        if (work->polygon == NULL && !make_polygon_of_pair(work, why)) {
            return false;
        }
        status = leash_network_create(work->polygon, asked->min_length, asked->min_island,
                                      &work->options, &work->network, &error);
    } else if (asked->goal == GOAL_CHANNEL && asked->view == VIEW_MAP &&
               leash_pair_fact(work->pair, LEASH_LENSES) == 0) {
        status = leash_channel_create(work->pair, &work->channel, &error);
    }
    return status == LEASH_OK || explain(work, &error, why);
}

static leash_holes holes_option(const request *asked) {
    if (asked->holes == HOLES_FILL) {
        return LEASH_HOLES_FILL;
    }
    return asked->holes != HOLES_UNSAID || asked->goal != GOAL_PAIR ? LEASH_HOLES_BRIDGE
                                                                    : LEASH_HOLES_REFUSE;
}

bool job_prepare(job *work, failure *why) {
    static const leash_direction directions[] = {[DIRECTION_AUTO] = LEASH_DIRECTION_AUTO,
                                                 [DIRECTION_SAME] = LEASH_DIRECTION_SAME,
                                                 [DIRECTION_OPPOSITE] = LEASH_DIRECTION_OPPOSITE};
    work->options = leash_options_default();
    work->options.direction = directions[work->asked->direction];
    work->options.tidy =
        (work->asked->repair ? LEASH_REPAIR : 0U) | (work->asked->trim ? LEASH_TRIM : 0U);
    work->options.holes = holes_option(work->asked);
    work->options.allow_crossings = work->asked->allow_crossings;
    work->options.metric = work->asked->metric;
    work->options.method = work->asked->method;
    if (!work->given->in_batch) {
        work->options.threads = work->asked->threads;
        work->options.progress.report = progress_of_stage;
    }
    const given *subject = job_subject(work);
    if (subject->part == NULL) {
        return FAIL(why, "%s has no geometry", given_label(subject).text);
    }
    return flatten(work, why) &&
           (subject == &work->given->ring ? prepare_on_ring(work, why)
                                          : prepare_on_curves(work, why)) &&
           reach_goal(work, why);
}

void job_free(job *work) {
    leash_network_destroy(work->network);
    leash_channel_destroy(work->channel);
    leash_pair_destroy(work->pair);
    leash_polygon_destroy(work->polygon);
    free(work->along.points);
    free(work->ring.points);
    free(work->curves[RED].points);
    free(work->curves[BLUE].points);
}

flat_line job_points(const job *work, leash_part part) {
    const size_t count = leash_pair_points(work->pair, part, NULL, NULL, 0);
    leash_point *points = malloc((count + 1) * sizeof *points);
    return (flat_line){points, leash_pair_points(work->pair, part, points, NULL, count)};
}

size_t job_ring(const job *work, size_t index, leash_point *points, size_t room) {
    return index == 0 ? leash_pair_points(work->pair, LEASH_PART_RING, points, NULL, room)
                      : leash_pair_island(work->pair, index - 1, points, NULL, room);
}

const char *job_outside(const job *work) {
    const flat_line red = work->curves[RED];
    if (!work->is_track) {
        return NULL;
    }
    return signed_area((strand){red.points, red.count}) > 0 ? "right" : "left";
}

bool job_change(const job *work, double spacing, size_t count, leash_change **change,
                failure *why) {
    const flat_line red = work->curves[RED];
    const flat_line blue = work->curves[BLUE];
    cut_notes notes = {0};
    const leash_options options = noting_cuts(work, &notes);
    leash_error error;
    const leash_status status = leash_change_create(red.points, red.count, blue.points, blue.count,
                                                    spacing, count, &options, change, &error);
    if (work->pair == NULL) {
        tell_trims(work, &notes, status);
        tell_repairs(work, &notes);
        if (status == LEASH_OK && leash_change_summary(*change)->new_reversed) {
            tell_turned(work);
        }
    }
    return status == LEASH_OK || explain(work, &error, why);
}

bool job_sections(const job *work, double spacing, size_t count, leash_sections **sections,
                  failure *why) {
    const flat_line along = work->along;
    leash_error error;
    if (along.points == NULL
            ? leash_channel_sections(work->channel, spacing, count, sections, &error)
            : leash_channel_sections_along(work->channel, along.points, along.count, spacing, count,
                                           sections, &error)) {
        return explain(work, &error, why);
    }
    const size_t skipped = leash_sections_skipped(*sections);
    if (skipped > 0) {
        tell("%s: %zu of %zu stations are not in the channel's water, and have no section",
             given_label(job_subject(work)).text, skipped,
             skipped + leash_sections_count(*sections));
    }
    return true;
}
