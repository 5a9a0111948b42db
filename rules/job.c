/* Holes are bridged, filled or gone round, and whichever it is, a note says so. A rule's refusal
 * comes back as the library's would: as a status, with its words in the job's error. */
#include "rules/job.h"

#include <stdio.h>

#include "rules/array.h"
#include "rules/lines.h"
#include "rules/plane.h"

static void add_note(rule_job *job, rule_note note) {
    if (note.code != NOTE_NONE && job->note_count < sizeof job->notes / sizeof *job->notes) {
        job->notes[job->note_count++] = note;
    }
}

static void note_if(rule_job *job, bool holds, note_code code, size_t count) {
    add_note(job, (rule_note){holds ? code : NOTE_NONE, {(double)count}});
}

static leash_status reword(rule_job *job, note_code code, double number) {
    snprintf(job->error.message, sizeof job->error.message, "%.319s",
             note_words((rule_note){code, {number}}, job->front, "").text);
    return job->error.status;
}

static leash_status refuse(rule_job *job, note_code code, double number) {
    job->error = (leash_error){.status = LEASH_BAD_ARGUMENT, .point = {NAN, NAN}};
    return reword(job, code, number);
}

static void keep_cut(void *user, const leash_cut *cut) {
    rule_job *job = user;
    leash_cut *cuts = array_reserve(job->cuts, job->cut_count + 1, &job->cut_capacity, sizeof *cut);
    if (cuts == NULL) {
        job->out_of_memory = true;
        return;
    }
    job->cuts = cuts;
    job->cuts[job->cut_count++] = *cut;
}

/* The log of cuts cannot fail, so a lack of memory fails the call afterwards. */
static leash_status with_memory(rule_job *job, leash_status status) {
    if (status == LEASH_OK && job->out_of_memory) {
        job->error = (leash_error){LEASH_NO_MEMORY, .point = {NAN, NAN}, "out of memory"};
        return LEASH_NO_MEMORY;
    }
    return status;
}

/* Settles the job's options, and gives those for a call whose cuts are kept. A distance depends on
 * the way past islands, so the user is asked; but the page has no way to ask. */
static leash_options logging_options(rule_job *job) {
    const bool asks =
        job->holes == HOLES_UNSAID && job->goal == GOAL_PAIR && job->front != FRONT_PAGE;
    job->options.holes = asks ? LEASH_HOLES_REFUSE : LEASH_HOLES_BRIDGE;
    if (job->holes == HOLES_FILL) {
        job->options.holes = LEASH_HOLES_FILL;
    }
    leash_options options = job->options;
    options.cuts = (leash_cut_log){keep_cut, job};
    return options;
}

static bool is_input_fault(leash_status status) {
    return status != LEASH_OK && status != LEASH_NO_MEMORY && status != LEASH_CANCELLED;
}

static leash_status from_outer_ring(rule_job *job, strand ring, leash_error *error) {
    const leash_options options = logging_options(job);
    job->cut_count = 0;
    /* Where islands would be refused, a repair takes a ring's small loops round land for faults. */
    if (ring.count == 0 || (options.tidy & LEASH_REPAIR && options.holes == LEASH_HOLES_REFUSE)) {
        const leash_status status =
            leash_polygon_create(ring.points, ring.count, &options, &job->polygon, error);
        if (ring.count == 0 || !is_input_fault(status)) {
            return status;
        }
        job->cut_count = 0;
    }
    const leash_status status = leash_polygon_from_outline(ring.points, &ring.count, 1, job->open,
                                                           &options, &job->polygon, error);
    /* A ring that crosses itself in a vertex is faulted for one edge; the sweep names the vertex.
     */
    if (status == LEASH_NOT_SIMPLE && error->places[1].part == LEASH_PART_NONE) {
        return leash_polygon_create(ring.points, ring.count, NULL, &job->polygon, error);
    }
    return status;
}

static leash_status from_rings(rule_job *job, const leash_point *points, const size_t *sizes,
                               size_t rings) {
    const strand outer = {points, rings > 0 ? sizes[0] : 0};
    note_if(job, job->may_be_degrees && looks_like_degrees(outer), NOTE_LIKE_DEGREES, 0);
    if (rings <= 1) {
        return from_outer_ring(job, outer, &job->error);
    }
    const leash_options options = logging_options(job);
    leash_status status = leash_polygon_from_outline(points, sizes, rings, job->open, &options,
                                                     &job->polygon, &job->error);
    /* Holes that are taken for water need not be sound. */
    if (job->holes == HOLES_FILL && is_input_fault(status)) {
        leash_error error;
        status = from_outer_ring(job, outer, &error);
        job->holes_lost = status == LEASH_OK;
        job->error = job->holes_lost ? job->error : error;
    }
    return status;
}

leash_status rule_polygon(rule_job *job, const leash_point *points, const size_t *sizes,
                          size_t rings) {
    const leash_status status = from_rings(job, points, sizes, rings);
    if (status == LEASH_OK && job->holes == HOLES_FILL) {
        const size_t islands = leash_polygon_islands(job->polygon);
        note_if(job, job->holes_lost, NOTE_HOLES_LOST, 0);
        note_if(job, islands > 0, NOTE_FILLED, islands);
        note_if(job, job->goal != GOAL_NETWORK && leash_polygon_is_track(job->polygon),
                NOTE_RING_FILLED, 0);
    }
    return with_memory(job, status);
}

leash_status rule_pair(const rule_job *job, const leash_options *options, leash_pair **pair,
                       leash_error *error) {
    const strand red = job->curves[0];
    const strand blue = job->curves[1];
    if (job->polygon == NULL) {
        const bool loops = job->is_track && !options->allow_crossings;
        return (loops ? leash_pair_from_loops : leash_pair_from_curves)(
            red.points, red.count, blue.points, blue.count, options, pair, error);
    }
    if (job->is_track) {
        return leash_pair_from_track(job->polygon, options, pair, error);
    }
    if (job->has_curves) {
        return leash_pair_from_lines(job->polygon, red.points, red.count, blue.points, blue.count,
                                     options, pair, error);
    }
    return leash_pair_create(job->polygon, job->spans[0], job->spans[1], options, pair, error);
}

static bool has_chosen_ends(const rule_job *job) {
    return job->ends == ENDS_POINTS || job->ends == ENDS_SPANS;
}

/* Both spans run between the positions nearest to the user's points. An end without one is NaN. */
static leash_status snap_ends(rule_job *job) {
    double at[2] = {NAN, NAN};
    for (int end = 0; end < 2; end++) {
        if (!isnan(job->points[end].x) &&
            leash_polygon_snap(job->polygon, job->points[end], &at[end], &job->error)) {
            return job->error.status;
        }
    }
    job->spans[0] = job->spans[1] = (leash_span){at[0], at[1]};
    return at[0] == at[1] ? refuse(job, NOTE_ONE_END, at[0]) : LEASH_OK;
}

/* Both curves run between the same two positions, unless they are the banks. */
static leash_status find_spans(rule_job *job) {
    const end_rule ends = job->ends == ENDS_UNSAID ? default_ends(job->goal) : job->ends;
    const leash_options *options = &job->options;
    leash_span *red = &job->spans[0];
    if (ends == ENDS_SPANS) {
        return LEASH_OK;
    }
    if (ends == ENDS_MIDDLE) {
        return leash_polygon_banks(job->polygon, job->along.points, job->along.count, options, red,
                                   &job->spans[1], &job->error);
    }
    leash_status status = ends == ENDS_TIPS ? leash_polygon_ends(job->polygon, options, &red->from,
                                                                 &red->to, &job->error)
                                            : snap_ends(job);
    if (status == LEASH_OK && isnan(red->to)) {
        status = leash_polygon_other_end(job->polygon, red->from, options, &red->to, &job->error);
    } else if (status == LEASH_OK && isnan(red->from)) {
        status = leash_polygon_other_end(job->polygon, red->to, options, &red->from, &job->error);
    }
    job->spans[1] = *red;
    return status;
}

/* Choosing curves on a ring says that its hole is an island. */
static leash_status settle_polygon(rule_job *job) {
    const size_t islands = leash_polygon_islands(job->polygon);
    const bool unsaid = job->holes == HOLES_UNSAID;
    const bool chosen = job->has_curves || has_chosen_ends(job);
    job->is_track =
        job->holes == HOLES_LOOP || (unsaid && !chosen && leash_polygon_is_track(job->polygon));
    if (job->options.allow_crossings) {
        return refuse(job, NOTE_NO_CURVES, 0);
    }
    if (!job->is_track) {
        note_if(job, islands > 0 && job->options.holes == LEASH_HOLES_BRIDGE,
                unsaid ? NOTE_MAIN_CHANNEL : NOTE_BRIDGED, islands);
        return job->has_curves ? LEASH_OK : find_spans(job);
    }
    if (islands == 0) {
        return refuse(job, NOTE_NO_HOLE, 0);
    }
    if (chosen || (job->ends != ENDS_UNSAID && !job->one_of_many)) {
        return refuse(job, NOTE_TRACK_HAS_ENDS, 0);
    }
    note_if(job, true, unsaid ? NOTE_LIKE_TRACK : NOTE_TRACK, 0);
    return LEASH_OK;
}

static leash_status settle_curves(rule_job *job) {
    note_if(job, job->may_be_degrees && looks_like_degrees(job->curves[0]), NOTE_LIKE_DEGREES, 0);
    job->is_track =
        job->holes == HOLES_LOOP ||
        (job->pieces.count <= 2 && line_is_loop(job->curves[0]) && line_is_loop(job->curves[1]));
    return job->ends == ENDS_UNSAID ? LEASH_OK : refuse(job, NOTE_CURVES_HAVE_ENDS, 0);
}

/* Lines that were found together have passed lines_check_banks. Those that the user named one by
 * one may be meant as they lie, and only get a warning. */
static void note_how_they_lie(rule_job *job, bool reversed) {
    if (job->polygon != NULL || job->options.direction == LEASH_DIRECTION_AUTO) {
        const bool alone = job->polygon == NULL && !job->is_track;
        note_if(job, alone && lines_check_banks(job->curves, 0).code != NOTE_NONE,
                NOTE_LIKE_FRAGMENTS, 0);
        note_if(job, reversed, NOTE_TURNED, 0);
    }
}

/* Two curves have no island but a track's infield. */
static leash_status enclose(rule_job *job) {
    const size_t sizes[] = {leash_pair_points(job->pair, LEASH_PART_RING, NULL, NULL, 0),
                            leash_pair_island(job->pair, 0, NULL, NULL, 0)};
    leash_point *points = malloc((sizes[0] + sizes[1]) * sizeof *points);
    if (points == NULL) {
        job->out_of_memory = true;
        return LEASH_OK;
    }
    leash_pair_points(job->pair, LEASH_PART_RING, points, NULL, sizes[0]);
    leash_pair_island(job->pair, 0, points + sizes[0], NULL, sizes[1]);
    leash_options options = job->options;
    options.tidy = 0;
    const leash_status status = leash_polygon_from_rings(points, sizes, sizes[1] > 0 ? 2 : 1,
                                                         &options, &job->polygon, &job->error);
    free(points);
    job->error.places[0] = job->error.places[1] = (leash_place){LEASH_PART_NONE, 0};
    return status;
}

leash_status rule_prepare(rule_job *job) {
    const leash_options options = logging_options(job);
    const bool on_polygon = job->polygon != NULL;
    if (on_polygon && job->goal == GOAL_NETWORK) {
        return job->ends == ENDS_POINTS ? snap_ends(job) : LEASH_OK;
    }
    leash_status status = on_polygon ? settle_polygon(job) : settle_curves(job);
    if (status == LEASH_OK && job->goal != GOAL_CHANGE) {
        status = rule_pair(job, &options, &job->pair, &job->error);
    }
    if (status == LEASH_HAS_ISLANDS) {
        return reword(job, NOTE_ISLANDS, (double)leash_polygon_islands(job->polygon));
    }
    if (job->pair != NULL && job->is_track && leash_pair_fact(job->pair, LEASH_LENSES) == 0) {
        note_if(job, !on_polygon, NOTE_TRACK, 0);
    } else if (job->pair != NULL) {
        note_how_they_lie(job, leash_pair_fact(job->pair, LEASH_BLUE_REVERSED));
    }
    return with_memory(job, !status && job->goal == GOAL_NETWORK ? enclose(job) : status);
}

leash_status rule_network(rule_job *job, double min_length, double min_island,
                          leash_network **network) {
    const leash_span ends = has_chosen_ends(job) ? job->spans[0] : (leash_span){NAN, NAN};
    return leash_network_between(job->polygon, ends.from, ends.to, min_length, min_island,
                                 &job->options, network, &job->error);
}

static leash_status make_change(rule_job *job, double spacing, size_t count,
                                leash_change **change) {
    const leash_options options = logging_options(job);
    const size_t sizes[] = {job->curves[0].count, job->curves[1].count};
    const rule_pieces pieces =
        job->pieces.count > 0 ? job->pieces : (rule_pieces){sizes, (const double[]){0, 1}, 2};
    leash_point *points = malloc((sizes[0] + sizes[1] + 1) * sizeof *points);
    if (points == NULL) {
        job->out_of_memory = true;
        return with_memory(job, LEASH_OK);
    }
    for (size_t i = 0; i < sizes[0] + sizes[1]; i++) {
        points[i] = i < sizes[0] ? job->curves[0].points[i] : job->curves[1].points[i - sizes[0]];
    }
    const leash_status status =
        leash_change_from_pieces(points, pieces.sizes, pieces.times, pieces.count, job->seaward,
                                 spacing, count, &options, change, &job->error);
    free(points);
    return status;
}

static void note_share(rule_job *job, note_code code, size_t some, size_t all) {
    add_note(job, (rule_note){some > 0 ? code : NOTE_NONE, {(double)some, (double)all}});
}

leash_status rule_change(rule_job *job, double spacing, size_t count, leash_change **change) {
    const leash_status status = make_change(job, spacing, count, change);
    if (status != LEASH_OK) {
        return status;
    }
    const leash_summary *sum = leash_change_summary(*change);
    bool end_cut = false;
    for (size_t i = 0; i < job->cut_count; i++) {
        end_cut = end_cut || job->cuts[i].type != LEASH_CUT_LOOP;
    }
    size_t old_pieces = 0;
    while (old_pieces < job->pieces.count && job->pieces.times[old_pieces] == *job->pieces.times) {
        old_pieces++;
    }
    if (job->pieces.count <= 2 && sum->unfaced == 0) {
        note_how_they_lie(job, sum->new_reversed);
    }
    note_if(job, old_pieces > 1 && job->seaward == NULL, NOTE_ONE_SIGN, old_pieces);
    note_if(job, end_cut && !(job->options.tidy & LEASH_TRIM), NOTE_END_CUT, 0);
    note_share(job, sum->unfaced < sum->transects ? NOTE_UNFACED : NOTE_NONE_FACED, sum->unfaced,
               sum->transects);
    note_share(job, NOTE_CUTOFF, sum->cutoffs, sum->transects);
    add_note(job, (rule_note){
                      sum->tangles + sum->out_of_order > 0 ? NOTE_TANGLED : NOTE_NONE,
                      {(double)sum->tangles, (double)sum->out_of_order, (double)sum->transects}});
    return with_memory(job, LEASH_OK);
}

leash_status rule_chart(rule_job *job, const leash_channel *channel, leash_chart **chart) {
    return leash_channel_chart(channel, job->along.points, job->along.count, job->bend, chart,
                               &job->error);
}

leash_status rule_sections(rule_job *job, const leash_channel *channel, double spacing,
                           size_t count, leash_sections **sections) {
    leash_chart *chart = NULL;
    leash_status status = rule_chart(job, channel, &chart);
    status =
        status ? status : leash_chart_sections(chart, 0, spacing, count, sections, &job->error);
    leash_chart_destroy(chart);
    if (status != LEASH_OK) {
        return status;
    }
    const double skipped = (double)leash_sections_skipped(*sections);
    add_note(job, (rule_note){skipped > 0 ? NOTE_SKIPPED : NOTE_NONE,
                              {skipped, skipped + (double)leash_sections_count(*sections)}});
    return LEASH_OK;
}

void rule_job_free(rule_job *job) {
    leash_pair_destroy(job->pair);
    leash_polygon_destroy(job->polygon);
    free(job->cuts);
}
