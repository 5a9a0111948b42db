/* How far each point of a line has moved: stations along OLD, and a transect from each to NEW. The
 * transects of a lens are shortest paths whose ends are in order on both sides, so they don't
 * cross. */
#include "lens/change.h"

#include "geometry/polyline.h"
#include "lens/clashes.h"
#include "lens/cutoffs.h"
#include "lens/flat.h"
#include "lens/transects.h"

/* The default spacing gives at least this many stations, and under 2.5 times as many. */
enum { FEWEST_BY_DEFAULT = 200 };

/* What is needed only while the transects are made. */
typedef struct survey {
    const lsh_context *context;
    leash_change *change;
    double *along;        /* the station of each of OLD's vertices */
    double *places;       /* of each transect, on the chain */
    size_t first;         /* the transect where the chain starts; not 0 on closed lines */
    lsh_lens_path *paths; /* in the chain's order */
    lsh_points outline;
    lsh_pairing pairing;
    lsh_lens open;
    double sign; /* of the open lens */
    lsh_spans cutoffs;
    size_t cutoffs_passed;
} survey;

/* ---- Stations ----------------------------------------------------------------------------- */

static const lsh_strand *old_strand(const survey *work) {
    return &work->change->chain.strands[LSH_RED];
}

/* What was trimmed from its start counts too, so that trimming moves no station. */
static leash_status measure_old(survey *work) {
    const lsh_strand *strand = old_strand(work);
    double *along = work->along = lsh_allocate(work->context, strand->edges + 1, sizeof *along);
    if (!along) {
        return LEASH_NO_MEMORY;
    }
    lsh_measure_stations(strand->points, strand->edges + 1, work->change->shape.lines->lead, along);
    return LEASH_OK;
}

static double station_of(const survey *work, double place) {
    const uint32_t edges = old_strand(work)->edges;
    return lsh_station_at_position(work->along, edges + 1, place > edges ? place - edges : place);
}

leash_status lsh_settle_spacing(const lsh_context *context, double length, lsh_spread *spread) {
    if (spread->count == 0 && spread->spacing == 0) {
        spread->spacing = lsh_round_spacing(length / FEWEST_BY_DEFAULT);
    }
    if (spread->count == 0 && !(length / spread->spacing < LEASH_MAX_SAMPLES)) {
        return LSH_FAIL(context, LEASH_LIMIT,
                        "a spacing of %g gives too many transects on a line of length %g, as the "
                        "limit is %d: use a spacing above %.3g",
                        spread->spacing, length, LEASH_MAX_SAMPLES,
                        1.01 * length / LEASH_MAX_SAMPLES);
    }
    return LEASH_OK;
}

/* A station within rounding of an end is at that end, and a closed line's end is its start. */
lsh_stationing lsh_plan_multiples(leash_span stations, bool closed, double spacing) {
    const double hair = closed ? -0x1p-40 : 0x1p-40;
    const double offset = ceil(stations.from / spacing * (1 - 0x1p-40));
    const double count = floor(stations.to / spacing * (1 + hair)) - offset + 1;
    const double room = (stations.to - stations.from) / spacing + 2; /* far out, a hair is more */
    return (lsh_stationing){0, offset, spacing, (size_t)lsh_greater(lsh_lesser(count, room), 0),
                            NULL};
}

/* Of stations that are given, those on an end that was cut off are left out. */
static leash_status plan_stations(const survey *work, leash_span places, lsh_stationing *made) {
    const leash_span stations = {station_of(work, places.from), station_of(work, places.to)};
    const double length = stations.to - stations.from;
    if (made->given) {
        while (made->count > 0 && places.from > 0 && *made->given - made->start < stations.from) {
            made->given++;
            made->count--;
            work->change->skipped++;
        }
        while (made->count > 0 && places.to < old_strand(work)->edges &&
               made->given[made->count - 1] - made->start > stations.to) {
            made->count--;
        }
        return LEASH_OK;
    }
    lsh_spread spread = {made->spacing, made->count};
    LSH_TRY(lsh_settle_spacing(work->context, length, &spread));
    *made = spread.count > 0
                ? (lsh_stationing){stations.from, 0.5, length / (double)spread.count, spread.count,
                                   NULL}
                : lsh_plan_multiples(stations, old_strand(work)->closed, spread.spacing);
    return LEASH_OK;
}

static leash_status place_stations(survey *work, lsh_stationing made) {
    leash_change *change = work->change;
    const lsh_lenses *chain = &change->chain;
    const lsh_strand *strand = old_strand(work);
    const leash_span whole = {
        lsh_place_of(chain->joints.items[0].sites[LSH_RED]),
        lsh_place_of(chain->joints.items[lsh_lens_count(chain)].sites[LSH_RED])};
    if (whole.from == whole.to) {
        return LSH_FAIL(work->context, LEASH_TOO_FEW_POINTS,
                        "too few points: the old line has no length beside the new one");
    }
    const leash_span places = strand->closed ? (leash_span){0, strand->edges} : whole;
    LSH_TRY(plan_stations(work, places, &made));
    change->transects = lsh_allocate(work->context, made.count + 1, sizeof *change->transects);
    work->places = lsh_allocate(work->context, made.count + 1, sizeof *work->places);
    work->paths = lsh_allocate(work->context, made.count + 1, sizeof *work->paths);
    if (!change->transects || !work->places || !work->paths) {
        return LEASH_NO_MEMORY;
    }
    change->summary.transects = made.count;
    for (size_t i = 0; i < made.count; i++) {
        const double station = lsh_planned_station(&made, i);
        const double place = lsh_position_at_station(work->along, strand->edges + 1, station);
        const bool next_lap = strand->closed && place < whole.from;
        change->transects[i] = lsh_bare_transect(station);
        work->places[i] = next_lap ? place + strand->edges : place;
        work->first += next_lap;
    }
    return LEASH_OK;
}

/* ---- Transects ---------------------------------------------------------------------------- */

static size_t transect_number(const survey *work, size_t in_chain) {
    return (work->first + in_chain) % work->change->summary.transects;
}

static leash_status enter_lens(survey *work, size_t lens) {
    const lsh_lenses *chain = &work->change->chain;
    double area = 0;
    lsh_lens_close(&work->open);
    LSH_TRY(lsh_lens_outline(work->context, chain, lens, &work->outline, &area));
    LSH_TRY(lsh_lens_open(work->context, chain, lens, &work->open));
    work->sign = area < 0 ? -1 : 1;
    work->cutoffs.count = work->cutoffs_passed = 0;
    LSH_TRY(lsh_pair_sides(&work->open, area, &work->pairing));
    return old_strand(work)->closed
               ? LEASH_OK
               : lsh_find_cutoffs(&work->pairing, &chain->joints.items[lens], &work->cutoffs);
}

/* Places on the open lens's red side must not fall. */
static bool is_cut_off(survey *work, double red) {
    const lsh_spans *loops = &work->cutoffs;
    while (work->cutoffs_passed < loops->count && loops->items[work->cutoffs_passed].to <= red) {
        work->cutoffs_passed++;
    }
    return work->cutoffs_passed < loops->count && loops->items[work->cutoffs_passed].from < red;
}

static bool runs_together(const lsh_side sides[2]) {
    return sides[0].count + sides[1].count == 4 &&
           lsh_same_point(sides[0].points[0], sides[1].points[0]) &&
           lsh_same_point(sides[0].points[1], sides[1].points[1]);
}

/* Appends the transect's path to the change's points. */
static leash_status cut_transect(survey *work, size_t number, lsh_lens_path *path) {
    leash_change *change = work->change;
    const lsh_side *sides = work->open.sides;
    const double red = lsh_place_on_side(&sides[LSH_RED], work->places[number]);
    const double blue = runs_together(sides) ? red : lsh_partner_of(&work->pairing, red);
    const size_t start = change->points.count;
    const lsh_site sites[2] = {lsh_site_of(red), lsh_site_of(blue)};
    lsh_tie tie;
    LSH_TRY(lsh_lens_leash(&work->open, sites, &tie, &change->points));
    if (change->points.count > 5 * (size_t)LEASH_MAX_SAMPLES) {
        return LSH_FAIL(work->context, LEASH_LIMIT,
                        "the transects' paths have more than %d points: ask for fewer",
                        5 * LEASH_MAX_SAMPLES);
    }
    const leash_link link = {lsh_place_on_chain(&sides[LSH_RED], red),
                             lsh_place_on_chain(&sides[LSH_BLUE], blue), tie.points[LSH_RED],
                             tie.points[LSH_BLUE], tie.length};
    change->transects[number].link = link;
    change->transects[number].shift = link.length > 0 ? work->sign * link.length : 0;
    change->transects[number].cutoff = is_cut_off(work, red);
    path->count = change->points.count - start;
    path->length = link.length;
    path->dropped = lsh_is_tangled(&change->chain, LSH_RED, work->places[number]) ||
                    lsh_is_tangled(&change->chain, LSH_BLUE, link.blue);
    return LEASH_OK;
}

static leash_status cut_transects(survey *work) {
    const size_t count = work->change->summary.transects;
    for (size_t i = 0; i < count; i++) {
        const size_t number = transect_number(work, i);
        const size_t lens = lsh_lens_at(&work->change->chain, LSH_RED, work->places[number]);
        LSH_TRY(lsh_tick(work->context, "cutting transects", i, count));
        if (i == 0 || lens != work->paths[i - 1].lens) {
            LSH_TRY(lsh_report(work->context, "cutting transects", (double)i / (double)count));
            LSH_TRY(enter_lens(work, lens));
        }
        work->paths[i].lens = lens;
        LSH_TRY(cut_transect(work, number, &work->paths[i]));
    }
    return LEASH_OK;
}

/* ---- The rest ----------------------------------------------------------------------------- */

static leash_status list_tangle(const survey *work, const lsh_tangled *found,
                                leash_tangle *tangle) {
    leash_change *change = work->change;
    const lsh_lenses *chain = &change->chain;
    const lsh_side side = lsh_side_between(chain, found->ends, LSH_RED);
    const leash_span places = {lsh_place_of(side.ends[0]), lsh_place_of(side.ends[1])};
    *tangle = (leash_tangle){
        {station_of(work, places.from), station_of(work, places.to)}, places, NULL, side.count};
    change->summary.tangled_length += lsh_side_length(&side, LEASH_L2);
    for (size_t i = 0; i < side.count; i++) {
        LSH_TRY(LSH_PUSH(work->context, &change->points, lsh_side_vertex(&side, i)));
    }
    return LEASH_OK;
}

static leash_status list_tangles(const survey *work) {
    leash_change *change = work->change;
    const size_t count = change->summary.tangles = change->chain.tangles[LSH_RED].count;
    change->tangles = lsh_allocate(work->context, count + 1, sizeof *change->tangles);
    if (!change->tangles) {
        return LEASH_NO_MEMORY;
    }
    for (size_t i = 0; i < count; i++) {
        LSH_TRY(list_tangle(work, &change->chain.tangles[LSH_RED].items[i], &change->tangles[i]));
    }
    return LEASH_OK;
}

/* The points have stopped moving, so all can point at their own. */
static void share_out_points(const survey *work) {
    const leash_change *change = work->change;
    size_t used = 0;
    for (size_t i = 0; i < change->summary.transects; i++) {
        work->paths[i].points = change->points.items + used;
        used += work->paths[i].count;
    }
    for (size_t i = 0; i < change->summary.tangles; i++) {
        change->tangles[i].points = change->points.items + used;
        used += change->tangles[i].count;
    }
}

static void finish_transects(const survey *work) {
    for (size_t i = 0; i < work->change->summary.transects; i++) {
        leash_transect *transect = &work->change->transects[transect_number(work, i)];
        transect->path = work->paths[i].points;
        transect->path_count = work->paths[i].count;
        if (work->paths[i].dropped) {
            lsh_drop_transect(transect);
        }
    }
}

static leash_status add_areas(survey *work) {
    leash_change *change = work->change;
    for (size_t i = 0; i < lsh_lens_count(&change->chain); i++) {
        double area = 0;
        LSH_TRY(lsh_lens_outline(work->context, &change->chain, i, &work->outline, &area));
        *(area > 0 ? &change->summary.left_area : &change->summary.right_area) += fabs(area);
    }
    return LEASH_OK;
}

static leash_status make_survey(survey *work, const lsh_draft lines[2], lsh_stationing stations) {
    const lsh_context *context = work->context;
    leash_change *change = work->change;
    LSH_TRY(lsh_shape_curves(context, lines, true, &change->shape));
    LSH_TRY(lsh_lenses_init(context, &change->shape, true, &change->chain));
    LSH_TRY(measure_old(work));
    LSH_TRY(place_stations(work, stations));
    LSH_TRY(cut_transects(work));
    LSH_TRY(list_tangles(work));
    share_out_points(work);
    LSH_TRY(lsh_drop_clashes(context, work->paths, change->summary.transects));
    finish_transects(work);
    change->summary.meetings = change->shape.meetings.count;
    change->summary.new_reversed = change->shape.blue_reversed;
    return add_areas(work);
}

leash_status lsh_change_init(const lsh_context *context, const lsh_draft lines[2],
                             lsh_stationing stations, leash_change *change) {
    LSH_ASSERT(context->options.metric == LEASH_L2);
    survey work = {.context = context, .change = change};
    const leash_status status = make_survey(&work, lines, stations);
    lsh_lens_close(&work.open);
    lsh_pairing_release(context, &work.pairing);
    lsh_release(context, work.outline.items);
    lsh_release(context, work.cutoffs.items);
    lsh_release(context, work.paths);
    lsh_release(context, work.places);
    lsh_release(context, work.along);
    return status;
}

void lsh_change_release(const lsh_context *context, leash_change *change) {
    lsh_lenses_release(context, &change->chain);
    lsh_shape_release(context, &change->shape);
    lsh_release(context, change->transects);
    lsh_release(context, change->tangles);
    lsh_release(context, change->points.items);
    lsh_release(context, change->lenses.items);
    lsh_release(context, change->strays.items);
}
