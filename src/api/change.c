/* How far each point of a line has moved: stations along OLD, and a transect from each to NEW. The
 * transects of a lens are shortest paths whose ends are in order on both sides, so they don't
 * cross. */
#include "api/transects.h"
#include "channel/stations.h"
#include "geometry/vector.h"
#include "lens/clashes.h"
#include "lens/flat.h"

/* The default spacing gives at least this many stations, and under 2.5 times as many. */
enum { FEWEST_BY_DEFAULT = 200 };

struct leash_change {
    lsh_context owner;
    lsh_crossed crossed;
    leash_transect *transects;
    leash_tangle *tangles;
    lsh_points points; /* of all paths, and then of all tangles */
    leash_summary summary;
};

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
    lsh_open_lens open;
    double sign; /* of the open lens */
} survey;

/* ---- Stations ----------------------------------------------------------------------------- */

static const lsh_strand *old_strand(const survey *work) {
    return &work->change->crossed.chain.strands[LSH_RED];
}

/* The length of the caller's line up to a position, so that trimming moves no station. */
static double length_before(const lsh_run *old, double position) {
    double length = 0;
    for (size_t i = 0; (double)i < position; i++) {
        length += lsh_lesser(position - (double)i, 1) *
                  lsh_straight_distance(old->points[i], old->points[i + 1]);
    }
    return length;
}

static leash_status measure_old(survey *work, const lsh_run *old) {
    const lsh_strand *strand = old_strand(work);
    double *along = work->along = lsh_allocate(work->context, strand->edges + 1, sizeof *along);
    if (!along) {
        return LEASH_NO_MEMORY;
    }
    along[0] = strand->closed
                   ? 0
                   : length_before(old, lsh_crossed_stay(&work->change->crossed, LSH_RED, 0).from);
    for (size_t i = 0; i < strand->edges; i++) {
        along[i + 1] = along[i] + lsh_straight_distance(strand->points[i], strand->points[i + 1]);
    }
    return LEASH_OK;
}

static double station_of(const survey *work, double place) {
    const uint32_t edges = old_strand(work)->edges;
    return lsh_length_at(work->along, edges + 1, place > edges ? place - edges : place);
}

/* Station i is start + (offset + i) * spacing. */
typedef struct plan {
    double start;
    double offset;
    double spacing;
    size_t count;
} plan;

static leash_status plan_stations(const survey *work, leash_span stations, plan *made) {
    const double length = stations.to - stations.from;
    if (made->count > 0) {
        *made = (plan){stations.from, 0.5, length / (double)made->count, made->count};
        return LEASH_OK;
    }
    if (made->spacing == 0) {
        made->spacing = lsh_round_spacing(length / FEWEST_BY_DEFAULT);
    }
    /* A station within rounding of an end is at that end, and a closed line's end is its start. */
    const double hair = old_strand(work)->closed ? -0x1p-40 : 0x1p-40;
    made->offset = ceil(stations.from / made->spacing * (1 - 0x1p-40));
    const double count = floor(stations.to / made->spacing * (1 + hair)) - made->offset + 1;
    if (!(count <= LEASH_MAX_SAMPLES)) {
        return LSH_FAIL(work->context, LEASH_LIMIT,
                        "a spacing of %g gives too many transects on a line of length %g, as the "
                        "limit is %d: use a spacing above %.3g",
                        made->spacing, length, LEASH_MAX_SAMPLES,
                        1.01 * length / LEASH_MAX_SAMPLES);
    }
    made->count = (size_t)lsh_greater(count, 0);
    return LEASH_OK;
}

static leash_status place_stations(survey *work, plan made) {
    leash_change *change = work->change;
    const lsh_lenses *chain = &change->crossed.chain;
    const lsh_strand *strand = old_strand(work);
    const leash_span whole = {
        lsh_place_of(chain->joints.items[0].sites[LSH_RED]),
        lsh_place_of(chain->joints.items[lsh_lens_count(chain)].sites[LSH_RED])};
    if (whole.from == whole.to) {
        return LSH_FAIL(work->context, LEASH_TOO_FEW_POINTS,
                        "too few points: the old line has no length beside the new one");
    }
    const leash_span places = strand->closed ? (leash_span){0, strand->edges} : whole;
    LSH_TRY(plan_stations(
        work, (leash_span){station_of(work, places.from), station_of(work, places.to)}, &made));
    change->transects = lsh_allocate(work->context, made.count + 1, sizeof *change->transects);
    work->places = lsh_allocate(work->context, made.count + 1, sizeof *work->places);
    work->paths = lsh_allocate(work->context, made.count + 1, sizeof *work->paths);
    if (!change->transects || !work->places || !work->paths) {
        return LEASH_NO_MEMORY;
    }
    change->summary.transects = made.count;
    for (size_t i = 0; i < made.count; i++) {
        const double station = made.start + (made.offset + (double)i) * made.spacing;
        const double place = lsh_position_along(work->along, strand->edges + 1, station);
        const bool next_lap = strand->closed && place < whole.from;
        change->transects[i] = (leash_transect){.station = station};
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
    const lsh_crossed *crossed = &work->change->crossed;
    double area = 0;
    lsh_lens_close(&work->open);
    LSH_TRY(lsh_lens_outline(work->context, &crossed->chain, lens, &work->outline, &area));
    LSH_TRY(lsh_lens_open(work->context, crossed, lens, &work->open));
    work->sign = area < 0 ? -1 : 1;
    return lsh_pair_sides(work->context, &work->open, area, &work->pairing);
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
    const double red = lsh_side_position(&sides[LSH_RED], work->places[number]);
    const double blue = runs_together(sides) ? red : lsh_partner_of(&work->pairing, red);
    const size_t start = change->points.count;
    leash_link link;
    LSH_TRY(
        lsh_lens_link(work->context, &work->open, (double[]){red, blue}, &link, &change->points));
    if (change->points.count > 5 * (size_t)LEASH_MAX_SAMPLES) {
        return LSH_FAIL(work->context, LEASH_LIMIT,
                        "the transects' paths have more than %d points: ask for fewer",
                        5 * LEASH_MAX_SAMPLES);
    }
    change->transects[number].link = lsh_crossed_link(&change->crossed, sides, link);
    change->transects[number].shift = link.length > 0 ? work->sign * link.length : 0;
    path->count = change->points.count - start;
    path->length = link.length;
    path->dropped =
        lsh_is_tangled(&change->crossed.chain, LSH_RED, work->places[number]) ||
        lsh_is_tangled(&change->crossed.chain, LSH_BLUE, lsh_side_place(&sides[LSH_BLUE], blue));
    return LEASH_OK;
}

static leash_status cut_transects(survey *work) {
    const size_t count = work->change->summary.transects;
    for (size_t i = 0; i < count; i++) {
        const size_t number = transect_number(work, i);
        const size_t lens =
            lsh_lens_at(&work->change->crossed.chain, LSH_RED, work->places[number]);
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
    const lsh_lenses *chain = &change->crossed.chain;
    const lsh_side side = lsh_side_between(chain, found->ends, LSH_RED);
    const leash_span places = {lsh_place_of(side.ends[0]), lsh_place_of(side.ends[1])};
    *tangle = (leash_tangle){{station_of(work, places.from), station_of(work, places.to)},
                             {lsh_crossed_stay(&change->crossed, LSH_RED, places.from).to,
                              lsh_crossed_stay(&change->crossed, LSH_RED, places.to).from},
                             NULL,
                             side.count};
    change->summary.tangled_length += lsh_side_length(&side, LEASH_L2);
    for (size_t i = 0; i < side.count; i++) {
        LSH_TRY(LSH_PUSH(work->context, &change->points, lsh_side_vertex(&side, i)));
    }
    return LEASH_OK;
}

static leash_status list_tangles(const survey *work) {
    leash_change *change = work->change;
    const size_t count = change->summary.tangles = change->crossed.chain.tangles[LSH_RED].count;
    change->tangles = lsh_allocate(work->context, count + 1, sizeof *change->tangles);
    if (!change->tangles) {
        return LEASH_NO_MEMORY;
    }
    for (size_t i = 0; i < count; i++) {
        LSH_TRY(list_tangle(work, &change->crossed.chain.tangles[LSH_RED].items[i],
                            &change->tangles[i]));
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
    leash_summary *summary = &work->change->summary;
    for (size_t i = 0; i < summary->transects; i++) {
        const lsh_lens_path *path = &work->paths[i];
        leash_transect *transect = &work->change->transects[transect_number(work, i)];
        transect->out_of_order = path->dropped;
        if (path->dropped) {
            transect->shift = transect->link.blue = transect->link.length = NAN;
            transect->link.blue_point = (leash_point){NAN, NAN};
            summary->out_of_order++;
            continue;
        }
        transect->path = path->points;
        transect->path_count = path->count;
        if (!summary->greatest || path->length > summary->greatest->link.length) {
            summary->greatest = transect;
        }
    }
}

static bool add_area(void *user, const leash_lens *lens) {
    leash_summary *summary = user;
    *(lens->area > 0 ? &summary->left_area : &summary->right_area) += fabs(lens->area);
    return true;
}

static leash_status run_survey(survey *work, const lsh_run runs[2], plan asked) {
    const lsh_context *context = work->context;
    leash_change *change = work->change;
    LSH_TRY(lsh_crossed_init(context, runs, &change->crossed));
    if (change->crossed.chain.joints.count == 0) {
        LSH_TRY(lsh_bridge_loops(context, &change->crossed));
    }
    LSH_TRY(lsh_close_ends(context, &change->crossed, true));
    LSH_TRY(measure_old(work, &runs[LSH_RED]));
    LSH_TRY(place_stations(work, asked));
    LSH_TRY(cut_transects(work));
    LSH_TRY(list_tangles(work));
    share_out_points(work);
    LSH_TRY(lsh_drop_clashes(context, work->paths, change->summary.transects));
    finish_transects(work);
    change->summary.meetings = change->crossed.meetings;
    change->summary.new_reversed = change->crossed.drafts[LSH_BLUE].reversed;
    return lsh_visit_lenses(context, &change->crossed, add_area, &change->summary);
}

leash_status leash_change_create(const leash_point *old_line, size_t old_count,
                                 const leash_point *new_line, size_t new_count, double spacing,
                                 size_t count, const leash_options *options, leash_change **change,
                                 leash_error *error) {
    lsh_context context = {.error = error};
    LSH_REQUIRE(&context, change);
    *change = NULL;
    LSH_TRY(lsh_context_init(&context, options, error));
    context.options.metric = LEASH_L2;
    context.options.method = LEASH_WALK;
    const lsh_run runs[2] = {{old_line, old_count, LEASH_PART_RED, false},
                             {new_line, new_count, LEASH_PART_BLUE, true}};
    const plan asked = {.spacing = spacing, .count = count};
    LSH_TRY(lsh_check_spread(&context, (lsh_spread){spacing, count}, "transects"));
    LSH_TRY(lsh_check_run(&context, &runs[LSH_RED]));
    LSH_TRY(lsh_check_run(&context, &runs[LSH_BLUE]));
    survey work = {.context = &context,
                   .change = lsh_allocate_zeroed(&context, 1, sizeof **change)};
    if (!work.change) {
        return LEASH_NO_MEMORY;
    }
    work.change->owner.options = context.options;
    const leash_status status = run_survey(&work, runs, asked);
    lsh_lens_close(&work.open);
    lsh_pairing_release(&context, &work.pairing);
    lsh_release(&context, work.outline.items);
    lsh_release(&context, work.paths);
    lsh_release(&context, work.places);
    lsh_release(&context, work.along);
    if (status != LEASH_OK) {
        leash_change_destroy(work.change);
        return status;
    }
    *change = work.change;
    return LEASH_OK;
}

void leash_change_destroy(leash_change *change) {
    if (change) {
        const lsh_context owner = change->owner;
        lsh_crossed_release(&owner, &change->crossed);
        lsh_release(&owner, change->transects);
        lsh_release(&owner, change->tangles);
        lsh_release(&owner, change->points.items);
        lsh_release(&owner, change);
    }
}

const leash_summary *leash_change_summary(const leash_change *change) {
    return change ? &change->summary : NULL;
}

const leash_transect *leash_change_transect(const leash_change *change, size_t index) {
    return change && index < change->summary.transects ? &change->transects[index] : NULL;
}

const leash_tangle *leash_change_tangle(const leash_change *change, size_t index) {
    return change && index < change->summary.tangles ? &change->tangles[index] : NULL;
}

leash_status leash_change_lenses(const leash_change *change,
                                 bool (*visit)(void *user, const leash_lens *lens), void *user,
                                 leash_error *error) {
    lsh_context context = {.error = error};
    LSH_REQUIRE(&context, change);
    LSH_REQUIRE(&context, visit);
    context.options = change->owner.options;
    return lsh_visit_lenses(&context, &change->crossed, visit, user);
}
