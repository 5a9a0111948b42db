/* The stations are laid on the first survey once. Each two stretches that face each other are then
 * compared as two whole lines are, at the stations on the old one. Surveys are taken from the last
 * back, so a station keeps the first transect that it gets. */
#include "lens/surveys.h"

#include <string.h>

#include "lens/clashes.h"
#include "lens/facing.h"
#include "lens/summary.h"

/* A station is on a stretch if it misses it by no more than this share of itself. */
static const double HAIR = 0x1p-36;

/* A facing's stretch of one coast, as a line of its own. */
typedef struct stretch {
    lsh_points points;
    LSH_ARRAY(double) places; /* of each of those on the coast */
} stretch;

/* Where a transect of the survey in hand comes from. */
typedef struct source {
    size_t facing;
    size_t start; /* of its path */
} source;

/* Points move as their array grows, so until the end results know theirs by number, and a
 * transect's `path` is not to be used. */
typedef struct comparer {
    const lsh_context *context;
    leash_change *change;
    lsh_coast coasts[2];
    LSH_ARRAY(double) stations;
    LSH_ARRAY(leash_transect) transects;
    LSH_ARRAY(leash_tangle) tangles;
    LSH_ARRAY(size_t) starts[2]; /* of the points of each tangle, and of each lens */
    size_t *path_starts;
    lsh_trend *trends;

    /* Of the survey in hand: */
    bool is_last;
    lsh_facings facings;
    stretch stretches[2];
    size_t facing;
    leash_transect *found; /* by station, as is the next */
    source *sources;
    lsh_lens_path *paths;
    lsh_points found_points;
    lsh_points outline;
} comparer;

static leash_status append_points(const lsh_context *context, lsh_points *to,
                                  const leash_point *points, size_t count) {
    LSH_TRY(LSH_RESERVE(context, to, to->count + count));
    memcpy(to->items + to->count, points, count * sizeof *points);
    to->count += count;
    return LEASH_OK;
}

/* ---- The first survey --------------------------------------------------------------------- */

static leash_status find_sign(const lsh_context *context, const lsh_coast *coast,
                              const leash_point *seaward, bool *mirrored) {
    if (coast->lines.count == 0) {
        return LSH_FAIL(context, LEASH_TOO_FEW_POINTS,
                        "too few points: the old line has no length");
    }
    const int side = seaward ? lsh_coast_side(coast, lsh_coast_nearest(coast, *seaward), *seaward)
                             : 1 - 2 * coast->against;
    *mirrored = side < 0;
    return side ? LEASH_OK
                : LSH_FAIL(context, LEASH_BAD_ARGUMENT,
                           "the seaward point is on the old line or in line with its end, and so "
                           "on neither side: give one that is out at sea");
}

static leash_status add_stations(comparer *work, const lsh_coast_line *line, lsh_stationing plan) {
    const lsh_coast *coast = &work->coasts[0];
    for (size_t i = 0; i < plan.count; i++) {
        leash_transect bare = lsh_bare_transect(lsh_planned_station(&plan, i));
        const double place = lsh_coast_place(coast, line, bare.station);
        bare.link.red = lsh_coast_position(coast, place);
        bare.link.red_point = lsh_coast_point(coast, place);
        LSH_TRY(LSH_PUSH(work->context, &work->stations, bare.station));
        LSH_TRY(LSH_PUSH(work->context, &work->transects, bare));
    }
    return LEASH_OK;
}

/* A spacing counts across the gaps, and a count shares out the lines alone. */
static leash_status lay_stations(comparer *work, lsh_spread spread) {
    const lsh_coast *coast = &work->coasts[0];
    LSH_TRY(lsh_settle_spacing(work->context, coast->length, &spread));
    double before = 0;
    for (size_t i = 0; i < coast->lines.count; i++) {
        const lsh_coast_line *line = &coast->lines.items[i];
        const leash_span span = {coast->stations[line->first], coast->stations[line->last]};
        lsh_stationing plan = {span.from - before, (double)work->stations.count + 0.5, 0, 0, NULL};
        before += span.to - span.from;
        if (spread.count > 0) {
            plan.spacing = coast->length / (double)spread.count;
            plan.count = (size_t)round(before / plan.spacing) - work->stations.count;
        } else {
            plan = lsh_plan_multiples(span, line->closed, spread.spacing);
        }
        LSH_TRY(add_stations(work, line, plan));
    }
    return LEASH_OK;
}

/* ---- One facing --------------------------------------------------------------------------- */

static leash_status add_vertex(comparer *work, int color, double place) {
    stretch *own = &work->stretches[color];
    LSH_TRY(LSH_PUSH(work->context, &own->places, place));
    return LSH_PUSH(work->context, &own->points, lsh_coast_point(&work->coasts[color], place));
}

static leash_status cut_stretch(comparer *work, int color, leash_span places, lsh_draft *line) {
    stretch *own = &work->stretches[color];
    own->points.count = own->places.count = 0;
    LSH_TRY(add_vertex(work, color, places.from));
    const bool rises = places.from < places.to;
    const size_t low = (size_t)lsh_lesser(places.from, places.to);
    const size_t high = (size_t)ceil(lsh_greater(places.from, places.to));
    for (size_t i = 1; low + i < high; i++) {
        LSH_TRY(add_vertex(work, color, (double)(rises ? low + i : high - i)));
    }
    LSH_TRY(add_vertex(work, color, places.to));
    *line = lsh_draft_of(own->points.items, own->points.count,
                         color ? LEASH_PART_BLUE : LEASH_PART_RED, false);
    return LEASH_OK;
}

/* From a position on a stretch to the caller's. */
static double caller_position(const comparer *work, int color, double position) {
    const stretch *own = &work->stretches[color];
    const lsh_site site = lsh_site_of(position);
    const double *edge = &own->places.items[site.edge];
    const double step = site.fraction > 0 ? site.fraction * (edge[1] - edge[0]) : 0;
    return lsh_coast_position(&work->coasts[color], edge[0] + step);
}

static double position_of(const comparer *work, const leash_change *part, int color, double place) {
    const lsh_map *map = &part->shape.lines[color].map;
    return caller_position(work, color, lsh_map_stay(map, lsh_site_of(place)).to);
}

/* Where facings overlap, a station takes the shorter transect. */
static leash_status take_transects(comparer *work, const leash_change *part, size_t first) {
    for (size_t i = 0; i < part->summary.transects; i++) {
        const leash_transect *made = &part->transects[i];
        leash_transect *own = &work->found[first + i];
        own->out_of_order |= made->out_of_order && !own->path_count;
        if (made->path && !(own->link.length <= made->link.length)) {
            *own = *made;
            own->station = work->stations.items[first + i];
            own->link.red = work->transects.items[first + i].link.red;
            own->link.blue = position_of(work, part, 1, made->link.blue);
            work->sources[first + i] = (source){work->facing, work->found_points.count};
            LSH_TRY(
                append_points(work->context, &work->found_points, made->path, made->path_count));
        }
    }
    return LEASH_OK;
}

static leash_status take_tangles(comparer *work, const leash_change *part, double start) {
    leash_change *change = work->change;
    change->summary.tangled_length += part->summary.tangled_length;
    for (size_t i = 0; i < part->summary.tangles; i++) {
        leash_tangle tangle = part->tangles[i];
        tangle.stations = (leash_span){start + tangle.stations.from, start + tangle.stations.to};
        tangle.positions = (leash_span){position_of(work, part, 0, tangle.positions.from),
                                        position_of(work, part, 0, tangle.positions.to)};
        LSH_TRY(LSH_PUSH(work->context, &work->tangles, tangle));
        LSH_TRY(LSH_PUSH(work->context, &work->starts[0], change->points.count));
        LSH_TRY(append_points(work->context, &change->points, tangle.points, tangle.count));
    }
    return LEASH_OK;
}

static leash_status take_lenses(comparer *work, const leash_change *part) {
    const lsh_context *context = work->context;
    leash_change *change = work->change;
    change->summary.left_area += part->summary.left_area;
    change->summary.right_area += part->summary.right_area;
    change->summary.meetings += part->summary.meetings;
    for (size_t i = 0; i < lsh_lens_count(&part->chain); i++) {
        const lsh_joint *joints = &part->chain.joints.items[i];
        leash_lens lens = {0};
        LSH_TRY(lsh_lens_outline(context, &part->chain, i, &work->outline, &lens.area));
        lens.outline_count = work->outline.count;
        for (int color = 0; color < 2; color++) {
            *(color ? &lens.blue : &lens.red) =
                (leash_span){position_of(work, part, color, lsh_place_of(joints[0].sites[color])),
                             position_of(work, part, color, lsh_place_of(joints[1].sites[color]))};
        }
        if (lens.area != 0) {
            LSH_TRY(LSH_PUSH(context, &change->lenses, lens));
            LSH_TRY(LSH_PUSH(context, &work->starts[1], change->points.count));
            LSH_TRY(
                append_points(context, &change->points, work->outline.items, lens.outline_count));
        }
    }
    return LEASH_OK;
}

/* A line that meets itself is the caller's fault. Stretches that bound no lenses, such as two
 * islands side by side, don't face each other after all. */
static leash_status judge_failure(const comparer *work, leash_error error) {
    const leash_part part = error.places[0].part;
    const bool own = error.status == LEASH_NOT_SIMPLE && part == error.places[1].part &&
                     (part == LEASH_PART_RED || part == LEASH_PART_BLUE);
    if (!own && (error.status == LEASH_NOT_SIMPLE || error.status == LEASH_TOO_FEW_POINTS)) {
        return LEASH_OK;
    }
    for (int i = 0; own && i < 2; i++) {
        const double middle = (double)error.places[i].index + 0.5;
        error.places[i].index = (size_t)caller_position(work, part == LEASH_PART_BLUE, middle);
    }
    if (work->context->error) {
        *work->context->error = error;
        if (own) {
            lsh_retell_self_meeting(work->context);
        }
    }
    return error.status;
}

/* How many stations come before one. */
static size_t stations_before(const comparer *work, double station) {
    size_t low = 0;
    for (size_t high = work->stations.count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (work->stations.items[middle] < station) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static leash_status take_part(comparer *work, const leash_change *part, size_t first,
                              double start) {
    LSH_TRY(take_transects(work, part, first + part->skipped));
    LSH_TRY(take_tangles(work, part, start));
    return work->is_last ? take_lenses(work, part) : LEASH_OK;
}

static leash_status compare_facing(comparer *work, const lsh_frontage *facing) {
    lsh_draft lines[2];
    LSH_TRY(cut_stretch(work, 0, facing->places[0], &lines[0]));
    LSH_TRY(cut_stretch(work, 1, facing->places[1], &lines[1]));
    const double start = lsh_coast_station(&work->coasts[0], facing->places[0].from);
    const double end = lsh_coast_station(&work->coasts[0], facing->places[0].to);
    const size_t first = stations_before(work, start * (1 - HAIR));
    const lsh_stationing plan = {start, .count = stations_before(work, end * (1 + HAIR)) - first,
                                 .given = work->stations.items + first};
    leash_error error;
    lsh_context plain = {work->context->options, &error};
    plain.options.tidy = 0;
    plain.options.direction = LEASH_DIRECTION_SAME;
    plain.options.allow_reversal = false;
    plain.options.cuts.report = NULL;
    leash_change part = {0};
    const leash_status status = lsh_change_init(&plain, lines, plan, &part) == LEASH_OK
                                    ? take_part(work, &part, first, start)
                                    : judge_failure(work, error);
    lsh_change_release(&plain, &part);
    return status;
}

/* ---- One survey --------------------------------------------------------------------------- */

/* Each facing has seen to its own transects, and a run of them is one lens here. */
static leash_status drop_clashes(const comparer *work) {
    size_t count = 0;
    size_t run = 0;
    size_t facing = 0;
    for (size_t i = 0; i < work->stations.count; i++) {
        leash_transect *own = &work->found[i];
        if (own->path_count) {
            own->path = work->found_points.items + work->sources[i].start;
            run += work->sources[i].facing != facing;
            facing = work->sources[i].facing;
            work->paths[count++] =
                (lsh_lens_path){own->path, own->path_count, run, own->link.length, false};
        }
    }
    LSH_TRY(lsh_drop_clashes(work->context, work->paths, count));
    const lsh_lens_path *path = work->paths;
    for (size_t i = 0; i < work->stations.count; i++) {
        if (work->found[i].path_count && path++->dropped) {
            lsh_drop_transect(&work->found[i]);
        }
    }
    return LEASH_OK;
}

static leash_status keep_found(comparer *work, double elapsed) {
    lsh_points *points = &work->change->points;
    for (size_t i = 0; i < work->stations.count; i++) {
        leash_transect *found = &work->found[i];
        leash_transect *kept = &work->transects.items[i];
        found->elapsed = elapsed;
        lsh_add_to_trend(&work->trends[i], found);
        kept->out_of_order |= found->out_of_order && !kept->path_count;
        if (found->path_count && !kept->path_count) {
            *kept = *found;
            work->path_starts[i] = points->count;
            LSH_TRY(append_points(work->context, points, found->path, found->path_count));
        }
    }
    return LEASH_OK;
}

static leash_status compare_survey(comparer *work, lsh_given_pieces pieces, double elapsed) {
    const lsh_coast *coasts[] = {&work->coasts[0], &work->coasts[1]};
    lsh_coast_release(work->context, &work->coasts[1]);
    work->facings.list.count = work->found_points.count = 0;
    LSH_TRY(lsh_coast_init(work->context, pieces, LEASH_PART_BLUE, &work->coasts[1]));
    LSH_TRY(lsh_find_facings(work->context, coasts, &work->facings));
    for (size_t i = 0; i < work->stations.count; i++) {
        work->found[i] = lsh_bare_transect(work->stations.items[i]);
    }
    for (work->facing = 0; work->facing < work->facings.list.count; work->facing++) {
        LSH_TRY(compare_facing(work, &work->facings.list.items[work->facing]));
    }
    LSH_TRY(drop_clashes(work));
    return keep_found(work, elapsed);
}

/* ---- All of them -------------------------------------------------------------------------- */

/* Takes the pieces of the last time off the end of `rest`, whose points are `*total`. */
static lsh_given_pieces take_last(lsh_given_pieces *rest, const double *times, size_t *total) {
    const size_t end = rest->count;
    while (rest->count > 0 && times[rest->count - 1] == times[end - 1]) {
        *total -= rest->sizes[--rest->count];
    }
    return (lsh_given_pieces){rest->points + *total, rest->sizes + rest->count, end - rest->count};
}

static void hand_over(comparer *work) {
    leash_change *change = work->change;
    for (size_t i = 0; i < work->transects.count; i++) {
        leash_transect *transect = &work->transects.items[i];
        transect->path = transect->path_count ? change->points.items + work->path_starts[i] : NULL;
        lsh_report_trend(&work->trends[i], transect);
    }
    for (size_t i = 0; i < work->tangles.count; i++) {
        work->tangles.items[i].points = change->points.items + work->starts[0].items[i];
    }
    for (size_t i = 0; i < change->lenses.count; i++) {
        change->lenses.items[i].outline = change->points.items + work->starts[1].items[i];
    }
    change->summary.transects = work->transects.count;
    change->summary.tangles = work->tangles.count;
}

static leash_status make_room(comparer *work) {
    const lsh_context *context = work->context;
    const size_t room = work->stations.count + 1;
    LSH_TRY(LSH_RESERVE(context, &work->stations, room));
    work->path_starts = lsh_allocate(context, room, sizeof *work->path_starts);
    work->trends = lsh_allocate(context, room, sizeof *work->trends);
    work->found = lsh_allocate(context, room, sizeof *work->found);
    work->sources = lsh_allocate(context, room, sizeof *work->sources);
    work->paths = lsh_allocate(context, room, sizeof *work->paths);
    if (!work->path_starts || !work->trends || !work->found || !work->sources || !work->paths) {
        return LEASH_NO_MEMORY;
    }
    for (size_t i = 0; i < room; i++) {
        work->trends[i] = LSH_FIRST_SURVEY;
    }
    return LEASH_OK;
}

static leash_status compare_all(comparer *work, const lsh_surveys *all) {
    lsh_given_pieces first = {all->pieces.points, all->pieces.sizes, 0};
    size_t total = 0;
    for (size_t i = 0; i < all->pieces.count; i++) {
        first.count += all->times[i] == all->times[0];
        total += all->pieces.sizes[i];
    }
    LSH_TRY(lsh_coast_init(work->context, first, LEASH_PART_RED, &work->coasts[0]));
    LSH_TRY(find_sign(work->context, &work->coasts[0], all->seaward, &work->change->mirrored));
    LSH_TRY(lay_stations(work, all->spread));
    LSH_TRY(make_room(work));
    for (lsh_given_pieces rest = all->pieces; rest.count > first.count;) {
        const double elapsed = all->times[rest.count - 1] - all->times[0];
        work->is_last = rest.count == all->pieces.count;
        LSH_TRY(compare_survey(work, take_last(&rest, all->times, &total), elapsed));
    }
    hand_over(work);
    return LEASH_OK;
}

leash_status lsh_compare_surveys(const lsh_context *context, const lsh_surveys *all,
                                 leash_change *change) {
    comparer work = {.context = context, .change = change};
    const leash_status status = compare_all(&work, all);
    change->transects = work.transects.items;
    change->tangles = work.tangles.items;
    for (int i = 0; i < 2; i++) {
        lsh_coast_release(context, &work.coasts[i]);
        lsh_release(context, work.starts[i].items);
        lsh_release(context, work.stretches[i].points.items);
        lsh_release(context, work.stretches[i].places.items);
    }
    void *scratch[] = {
        work.stations.items,    work.path_starts, work.trends,        work.found,
        work.sources,           work.paths,       work.outline.items, work.found_points.items,
        work.facings.list.items};
    for (size_t i = 0; i < sizeof scratch / sizeof *scratch; i++) {
        lsh_release(context, scratch[i]);
    }
    return status;
}

/* ---- Two lines ---------------------------------------------------------------------------- */

/* Lines that cross steeply have no facing, and a point has no line. */
static leash_status is_all_faced(const lsh_context *context, const lsh_coast coasts[2],
                                 bool *faced) {
    lsh_facings found = {0};
    const leash_status status =
        lsh_find_facings(context, (const lsh_coast *[]){&coasts[0], &coasts[1]}, &found);
    *faced = found.list.count == 0 && (found.beside || !coasts[0].count || !coasts[1].count);
    for (const lsh_frontage *one = found.list.items; found.list.count-- > 0; one++) {
        *faced |= one->places[0].from == 0 && one->places[0].to == (double)one->lines[0]->last;
    }
    lsh_release(context, found.list.items);
    return status;
}

leash_status lsh_judge_two_lines(const lsh_context *context, const lsh_surveys *all, bool *whole,
                                 bool *mirrored) {
    const leash_options *options = &context->options;
    lsh_context untidy = *context;
    untidy.options.tidy = 0;
    lsh_coast coasts[2] = {0};
    const size_t *sizes = all->pieces.sizes;
    const lsh_given_pieces old = {all->pieces.points, sizes, 1};
    const lsh_given_pieces new = {old.points + sizes[0], sizes + 1, 1};
    leash_status status = lsh_coast_init(&untidy, old, LEASH_PART_RED, &coasts[0]);
    status = status ? status : lsh_coast_init(&untidy, new, LEASH_PART_BLUE, &coasts[1]);
    if (!status && all->seaward) {
        status = find_sign(context, &coasts[0], all->seaward, mirrored);
    }
    const bool rings = !status && coasts[0].count && coasts[1].count &&
                       coasts[0].lines.items->closed && coasts[1].lines.items->closed;
    *whole = rings || options->tidy & LEASH_TRIM || options->direction != LEASH_DIRECTION_AUTO;
    status = status || *whole ? status : is_all_faced(context, coasts, whole);
    lsh_coast_release(context, &coasts[0]);
    lsh_coast_release(context, &coasts[1]);
    return status;
}
