/* Opposite points are sought from both coasts, so that no short piece is missed. Those of two lines
 * that come in order along both make a facing. What lies between them is left to the lenses. */
#include "lens/facing.h"

#include "base/sort.h"
#include "shape/order.h"

/* A point is about the nearest if the nearest is this share as far. It is the cosine of 37°, so
 * lines at up to that angle have opposite points. */
static const double NEARLY = 0.8;

/* A point is past an end if it leans out by this share of its distance: 6°, which lengthens a
 * transect by half a percent. */
static const double MOST_LEAN = 0.1;

/* Points are tried no closer together than this share of their distance from the other coast. */
static const double LEAST_STEP = 0.25;

typedef struct opposite {
    const lsh_coast_line *lines[2];
    double places[2];
    bool backward; /* by the headings there */
} opposite;

typedef struct finder {
    const lsh_context *context;
    const lsh_coast *const *coasts;
    lsh_facings *found;
    LSH_ARRAY(opposite) pairs;
    /* Each has room for all pairs, and `sorted` for twice as many: */
    uint64_t *order;
    uint64_t *sorted;
    uint32_t *ranks;
    bool *kept[2];
} finder;

/* ---- Opposite points ---------------------------------------------------------------------- */

static bool is_past_end(const lsh_coast *coast, lsh_sighting seen, leash_point from) {
    const bool first = seen.place == (double)seen.line->first;
    if (seen.line->closed || !(first || seen.place == (double)seen.line->last)) {
        return false;
    }
    const double ahead = lsh_dot(lsh_coast_heading(coast, seen), lsh_offset(seen.point, from));
    return (first ? -ahead : ahead) > MOST_LEAN * seen.distance + lsh_blur(seen.point, from);
}

/* Sets the distance of `own`. Nothing is opposite from farther than the longer coast is long. */
static leash_status try_point(finder *work, int color, lsh_sighting *own) {
    const lsh_coast *here = work->coasts[color];
    const lsh_coast *there = work->coasts[!color];
    const lsh_sighting other = lsh_coast_nearest(there, own->point);
    own->distance = other.distance;
    if (is_past_end(there, other, own->point)) {
        return LEASH_OK;
    }
    const lsh_sighting back = lsh_coast_nearest(here, other.point);
    work->found->beside |= !is_past_end(here, back, other.point);
    if (back.distance + lsh_blur(own->point, other.point) < NEARLY * other.distance ||
        other.distance > lsh_greater(here->length, there->length) ||
        is_past_end(here, *own, other.point)) {
        return LEASH_OK;
    }
    opposite pair = {
        .backward = lsh_dot(lsh_coast_heading(here, *own), lsh_coast_heading(there, other)) < 0};
    pair.lines[color] = own->line;
    pair.places[color] = own->place;
    pair.lines[!color] = other.line;
    pair.places[!color] = other.place;
    return LSH_PUSH(work->context, &work->pairs, pair);
}

/* Tries its vertices and the middles of its edges. */
static leash_status try_line(finder *work, int color, const lsh_coast_line *line) {
    const lsh_coast *coast = work->coasts[color];
    double due = -INFINITY;
    for (size_t half = 2 * line->first; half <= 2 * line->last; half++) {
        LSH_TRY(lsh_tick(work->context, "pairing pieces", half, 2 * coast->count));
        const double place = (double)half / 2;
        const double station = lsh_coast_station(coast, place);
        if (station >= due || half == 2 * line->last) {
            lsh_sighting own = {line, place, lsh_coast_point(coast, place), 0};
            LSH_TRY(try_point(work, color, &own));
            due = station + LEAST_STEP * own.distance;
        }
    }
    return LEASH_OK;
}

/* ---- From the first to the last ----------------------------------------------------------- */

static bool red_before(const void *data, uint32_t first, uint32_t second) {
    const opposite *a = (const opposite *)data + first;
    const opposite *b = (const opposite *)data + second;
    return a->lines[1] != b->lines[1] ? a->lines[1] < b->lines[1] : a->places[0] < b->places[0];
}

static const opposite *pair_at(const finder *work, const uint64_t *run, size_t i) {
    return &work->pairs.items[lsh_record_index(run[i])];
}

typedef struct run_view {
    const finder *work;
    const uint64_t *run;
} run_view;

static bool blue_before(const void *data, uint32_t first, uint32_t second) {
    const run_view *view = data;
    return pair_at(view->work, view->run, first)->places[1] <
           pair_at(view->work, view->run, second)->places[1];
}

/* Of two lines' pairs, in order along red: the most that are in order along blue, either way. */
static leash_status find_longest(const finder *work, const uint64_t *run, size_t count,
                                 const bool **kept) {
    double votes = 0; /* for backward; the headings only break a tie */
    for (uint32_t i = 0; i < count; i++) {
        work->sorted[i] = lsh_record(0, i);
        votes += (pair_at(work, run, i)->backward ? 0.5 : -0.5) / (double)count;
    }
    const run_view view = {work, run};
    LSH_TRY(
        lsh_sort_records(work->context, work->sorted, count, &(lsh_tiebreak){blue_before, &view}));
    for (int backward = 0; backward < 2; backward++) {
        for (size_t i = 0; i < count; i++) {
            work->ranks[lsh_record_index(work->sorted[i])] =
                (uint32_t)(backward ? count - 1 - i : i);
        }
        LSH_TRY(lsh_keep_rising(work->context, work->ranks, count, work->kept[backward]));
        for (size_t i = 0; i < count; i++) {
            votes += backward ? work->kept[1][i] : -work->kept[0][i];
        }
    }
    *kept = work->kept[votes > 0];
    return LEASH_OK;
}

static bool is_within(leash_span span, double place) {
    return lsh_lesser(span.from, span.to) <= place && place <= lsh_greater(span.from, span.to);
}

/* Pairs outside both stretches make a further facing, as where one line spans the other's gap. */
static leash_status face_lines(const finder *work, uint64_t *run, size_t count) {
    lsh_frontage made = {
        .lines = {pair_at(work, run, 0)->lines[0], pair_at(work, run, 0)->lines[1]}};
    const bool rings = made.lines[0]->closed && made.lines[1]->closed;
    while (count > 0) {
        const bool *kept = NULL;
        LSH_TRY(find_longest(work, run, count, &kept));
        size_t ends[2] = {count, 0};
        for (size_t i = 0; i < count; i++) {
            ends[0] = kept[i] && i < ends[0] ? i : ends[0];
            ends[1] = kept[i] ? i : ends[1];
        }
        for (int color = 0; color < 2; color++) {
            const lsh_coast_line *line = made.lines[color];
            made.places[color] = rings ? (leash_span){(double)line->first, (double)line->last}
                                       : (leash_span){pair_at(work, run, ends[0])->places[color],
                                                      pair_at(work, run, ends[1])->places[color]};
        }
        if (made.places[0].from < made.places[0].to && made.places[1].from != made.places[1].to) {
            LSH_TRY(LSH_PUSH(work->context, &work->found->list, made));
        }
        size_t left = 0;
        for (size_t i = 0; i < count; i++) {
            const double *places = pair_at(work, run, i)->places;
            run[left] = run[i];
            left += !is_within(made.places[0], places[0]) && !is_within(made.places[1], places[1]);
        }
        count = left;
    }
    return LEASH_OK;
}

static leash_status face_all(const finder *work) {
    const size_t count = work->pairs.count;
    for (uint32_t i = 0; i < count; i++) {
        work->order[i] = lsh_record((uint32_t)work->pairs.items[i].lines[0]->first, i);
    }
    LSH_TRY(lsh_sort_records(work->context, work->order, count,
                             &(lsh_tiebreak){red_before, work->pairs.items}));
    for (size_t i = 0, next = 0; i < count; i = next) {
        const opposite *first = pair_at(work, work->order, i);
        while (next < count && pair_at(work, work->order, next)->lines[0] == first->lines[0] &&
               pair_at(work, work->order, next)->lines[1] == first->lines[1]) {
            next++;
        }
        LSH_TRY(face_lines(work, work->order + i, next - i));
    }
    return LEASH_OK;
}

/* ---- On until one ends -------------------------------------------------------------------- */

/* Facing i has the ends 2i and 2i + 1. */
typedef struct end_view {
    const lsh_frontage *facings;
    int color;
} end_view;

static double end_place(const end_view *view, uint32_t end) {
    const leash_span places = view->facings[end / 2].places[view->color];
    return end % 2 ? places.to : places.from;
}

static bool end_before(const void *data, uint32_t first, uint32_t second) {
    return end_place(data, first) < end_place(data, second);
}

/* How far each end may go on along one coast: to its line's end, or to another facing's. */
static leash_status find_limits(const finder *work, int color, double *limits) {
    const end_view view = {work->found->list.items, color};
    const size_t count = 2 * work->found->list.count;
    for (uint32_t end = 0; end < count; end++) {
        work->sorted[end] = lsh_record(0, end);
    }
    LSH_TRY(
        lsh_sort_records(work->context, work->sorted, count, &(lsh_tiebreak){end_before, &view}));
    for (size_t i = 0; i < count; i++) {
        const uint32_t end = lsh_record_index(work->sorted[i]);
        const lsh_coast_line *line = view.facings[end / 2].lines[color];
        const bool rises = end_place(&view, end) > end_place(&view, end ^ 1);
        const size_t next = rises ? i + 1 : i - 1;
        double limit = (double)(rises ? line->last : line->first);
        if (next < count) {
            const double place = end_place(&view, lsh_record_index(work->sorted[next]));
            limit = rises ? lsh_lesser(limit, place) : lsh_greater(limit, place);
        }
        limits[2 * end + (size_t)color] = limit;
    }
    return LEASH_OK;
}

/* The stretch that ends first is the one whose limit is nearer to the other. Red goes a little
 * farther, to its own, if that is not past blue's end. */
static void extend(const finder *work, lsh_frontage *facing, bool last, const double limits[2]) {
    double *ends[2];
    lsh_sighting seen[2];
    leash_point tips[2];
    for (int color = 0; color < 2; color++) {
        ends[color] = last ? &facing->places[color].to : &facing->places[color].from;
        tips[color] = lsh_coast_point(work->coasts[color], limits[color]);
    }
    for (int color = 0; color < 2; color++) {
        const leash_span tail = {lsh_lesser(*ends[color], limits[color]),
                                 lsh_greater(*ends[color], limits[color])};
        seen[color] =
            lsh_nearest_within(work->coasts[color], facing->lines[color], tail, tips[!color]);
    }
    const int longer = seen[1].distance < seen[0].distance;
    const double rest = fabs(lsh_coast_station(work->coasts[0], limits[0]) -
                             lsh_coast_station(work->coasts[0], seen[0].place));
    *ends[longer] = seen[longer].place;
    *ends[!longer] = limits[!longer];
    if (rest <= MOST_LEAN * seen[0].distance ||
        (rest <= seen[0].distance && !is_past_end(work->coasts[1], seen[1], tips[0]))) {
        *ends[0] = limits[0];
    }
}

static leash_status extend_all(const finder *work) {
    const size_t count = 2 * work->found->list.count;
    double *limits = lsh_allocate(work->context, 2 * count + 1, sizeof *limits);
    leash_status status = limits ? find_limits(work, 0, limits) : LEASH_NO_MEMORY;
    status = status == LEASH_OK ? find_limits(work, 1, limits) : status;
    for (size_t end = 0; status == LEASH_OK && end < count; end++) {
        extend(work, &work->found->list.items[end / 2], end % 2, &limits[2 * end]);
    }
    lsh_release(work->context, limits);
    return status;
}

static leash_status find(finder *work) {
    const lsh_context *context = work->context;
    for (int color = 0; color < 2 && work->coasts[!color]->lines.count > 0; color++) {
        for (size_t i = 0; i < work->coasts[color]->lines.count; i++) {
            LSH_TRY(try_line(work, color, &work->coasts[color]->lines.items[i]));
        }
    }
    const size_t room = work->pairs.count + 1;
    work->order = lsh_allocate(context, room, sizeof *work->order);
    work->sorted = lsh_allocate(context, room, 2 * sizeof *work->sorted);
    work->ranks = lsh_allocate(context, room, sizeof *work->ranks);
    work->kept[0] = lsh_allocate(context, room, 2 * sizeof(bool));
    if (!work->order || !work->sorted || !work->ranks || !work->kept[0]) {
        return LEASH_NO_MEMORY;
    }
    work->kept[1] = work->kept[0] + room;
    LSH_TRY(face_all(work));
    return extend_all(work);
}

leash_status lsh_find_facings(const lsh_context *context, const lsh_coast *const coasts[2],
                              lsh_facings *found) {
    finder work = {.context = context, .coasts = coasts, .found = found};
    const leash_status status = find(&work);
    lsh_release(context, work.pairs.items);
    lsh_release(context, work.order);
    lsh_release(context, work.sorted);
    lsh_release(context, work.ranks);
    lsh_release(context, work.kept[0]);
    return status;
}
