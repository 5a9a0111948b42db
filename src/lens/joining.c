/* Two pieces are joined where their ends, and no others, are one point. Piece i has the ends 2i and
 * 2i + 1. */
#include "lens/joining.h"

#include "base/sort.h"
#include "shape/repair.h"

/* The cosine of 25°. Pieces that leave a point closer together than that are one stretch drawn
 * twice, and joined they would cross. */
static const double DOUBLED = 0.9;

static const uint32_t NO_MATE = UINT32_MAX;

typedef struct joiner {
    const lsh_context *context;
    lsh_coast *coast;
    lsh_draft *pieces; /* edited; one that has no length, or is used up, is released */
    size_t count;
    uint32_t *mates;
    uint64_t *ends;
} joiner;

/* ---- The pieces --------------------------------------------------------------------------- */

static leash_status check_points(const lsh_context *context, const lsh_draft *all) {
    for (size_t i = 0; i < all->map.count; i++) {
        if (!lsh_in_range(all->points[i].x) || !lsh_in_range(all->points[i].y)) {
            return lsh_refuse_point(context, all, i);
        }
    }
    return LEASH_OK;
}

/* `first` is the position of its first point in the survey. */
static leash_status tidy_piece(const lsh_context *context, lsh_draft *piece, size_t first) {
    LSH_TRY(lsh_draft_edit(context, piece));
    const leash_status status = context->options.tidy & LEASH_REPAIR && piece->map.count > 1
                                    ? lsh_repair_curve(context, piece)
                                    : LEASH_OK;
    if (context->error && (status == LEASH_LARGE_LOOP || status == LEASH_NOT_SIMPLE)) {
        context->error->places[0].index += first;
        context->error->places[1].index += first;
        lsh_retell_self_meeting(context);
    }
    LSH_TRY(status);
    lsh_report_loops(context, piece, (double)first);
    for (size_t i = 0; i < piece->map.count; i++) {
        piece->map.origins[i].arrive += (double)first;
        piece->map.origins[i].leave += (double)first;
    }
    return LEASH_OK;
}

static leash_status take_pieces(joiner *work, lsh_given_pieces given, leash_part part) {
    size_t first = 0;
    for (size_t i = 0; i < given.count; first += given.sizes[i++]) {
        const leash_point *points = given.points + first;
        const size_t size = given.sizes[i];
        if (size > 1) {
            lsh_draft *piece = &work->pieces[work->count++];
            *piece = lsh_draft_of(points, size, part, lsh_same_point(points[0], points[size - 1]));
            LSH_TRY(tidy_piece(work->context, piece, first));
            if (piece->map.count < 2) {
                lsh_draft_release(work->context, &work->pieces[--work->count]);
            }
        }
    }
    return LEASH_OK;
}

/* ---- Their ends --------------------------------------------------------------------------- */

static leash_point vertex_from(const joiner *work, uint32_t end, size_t steps) {
    const lsh_draft *piece = &work->pieces[end / 2];
    return piece->points[end % 2 ? piece->map.count - 1 - steps : steps];
}

static bool end_precedes(const void *data, uint32_t first, uint32_t second) {
    return lsh_point_precedes(vertex_from(data, first, 0), vertex_from(data, second, 0));
}

static leash_status find_mates(const joiner *work) {
    size_t count = 0;
    for (uint32_t end = 0; end < 2 * work->count; end++) {
        work->mates[end] = NO_MATE;
        if (!work->pieces[end / 2].map.ring) {
            work->ends[count++] = lsh_record(0, end);
        }
    }
    LSH_TRY(
        lsh_sort_records(work->context, work->ends, count, &(lsh_tiebreak){end_precedes, work}));
    for (size_t i = 0, next = 0; i < count; i = next) {
        const uint32_t one = lsh_record_index(work->ends[i]);
        while (next < count && !end_precedes(work, one, lsh_record_index(work->ends[next]))) {
            next++;
        }
        const uint32_t other = lsh_record_index(work->ends[next - 1]);
        const leash_point at = vertex_from(work, one, 0);
        if (next == i + 2 && lsh_dot(lsh_direction(at, vertex_from(work, one, 1)),
                                     lsh_direction(at, vertex_from(work, other, 1))) < DOUBLED) {
            work->mates[one] = other;
            work->mates[other] = one;
        }
    }
    return LEASH_OK;
}

/* ---- The lines ---------------------------------------------------------------------------- */

/* The coast's own points, so it is never released. A closed line is without its last. */
static lsh_draft view_of(const lsh_coast *coast, const lsh_coast_line *line, bool ring) {
    return (lsh_draft){
        coast->points + line->first,
        {line->last - line->first + !ring, .origins = coast->origins + line->first, .ring = ring},
        .owned = true};
}

static void measure_line(lsh_coast *coast, const lsh_coast_line *line) {
    lsh_measure_stations(coast->points + line->first, line->last - line->first + 1, 0,
                         coast->stations + line->first);
    coast->stations[line->last + 1] = coast->stations[line->last];
}

void lsh_turn_line(lsh_coast *coast, const lsh_coast_line *line) {
    lsh_draft view = view_of(coast, line, false);
    (void)lsh_draft_reverse(NULL, &view); /* it is edited, so nothing is allocated */
    measure_line(coast, line);
}

/* Appends a piece from one of its ends. Its first vertex is the last so far, if it is `joined`. */
static void append_piece(const joiner *work, uint32_t end, bool joined) {
    lsh_coast *coast = work->coast;
    lsh_draft *piece = &work->pieces[end / 2];
    if (end % 2) {
        (void)lsh_draft_reverse(work->context, piece);
    }
    if (joined) {
        coast->origins[coast->count - 1].leave = piece->map.origins->leave;
    }
    for (size_t i = joined; i < piece->map.count + piece->map.ring; i++) {
        coast->points[coast->count] = piece->points[i % piece->map.count];
        coast->origins[coast->count++] = piece->map.origins[i % piece->map.count];
    }
    lsh_draft_release(work->context, piece);
    *piece = (lsh_draft){0};
}

static void start_at_least(lsh_coast *coast, const lsh_coast_line *line) {
    leash_point *points = coast->points;
    bool backward = lsh_point_precedes(points[line->last], points[line->first]);
    if (line->closed) {
        size_t least = line->first;
        for (size_t i = least; i < line->last; i++) {
            least = lsh_point_precedes(points[i], points[least]) ? i : least;
        }
        lsh_draft ring = view_of(coast, line, true);
        coast->origins[line->first].arrive = coast->origins[line->last].arrive;
        lsh_draft_rotate(&ring, least - line->first);
        points[line->last] = points[line->first];
        coast->origins[line->last] = coast->origins[line->first];
        const double area = lsh_draft_area(&ring, points[line->first]);
        backward = area != 0 ? area < 0
                             : lsh_point_precedes(points[line->last - 1], points[line->first + 1]);
    }
    if (backward) {
        lsh_turn_line(coast, line);
    }
}

/* The line that a piece is part of. */
static leash_status add_line(const joiner *work, uint32_t piece, bool as_drawn) {
    lsh_coast *coast = work->coast;
    uint32_t start = 2 * piece;
    while (work->mates[start] != NO_MATE && work->mates[start] / 2 != piece) {
        start = work->mates[start] ^ 1;
    }
    lsh_coast_line line = {.first = coast->count};
    for (uint32_t end = start; end != NO_MATE && work->pieces[end / 2].points;
         end = work->mates[end ^ 1]) {
        append_piece(work, end, end != start);
    }
    line.last = coast->count - 1;
    line.closed = lsh_same_point(coast->points[line.first], coast->points[line.last]);
    coast->origins[coast->count] = coast->origins[line.last];
    coast->points[coast->count++] = (leash_point){NAN, NAN};
    if (!as_drawn) {
        start_at_least(coast, &line);
    }
    measure_line(coast, &line);
    return LSH_PUSH(work->context, &coast->lines, line);
}

static leash_status join(joiner *work, lsh_given_pieces given, leash_part part) {
    const lsh_context *context = work->context;
    lsh_coast *coast = work->coast;
    size_t total = 0;
    for (size_t i = 0; i < given.count; i++) {
        total += given.sizes[i];
    }
    const lsh_draft all = lsh_draft_of(given.points, total, part, false);
    LSH_TRY(check_points(context, &all));
    LSH_TRY(take_pieces(work, given, part));
    LSH_TRY(find_mates(work));
    size_t room = 1;
    for (size_t i = 0; i < work->count; i++) {
        room += work->pieces[i].map.count + 2;
    }
    coast->points = lsh_allocate(context, room, sizeof *coast->points);
    coast->origins = lsh_allocate(context, room, sizeof *coast->origins);
    coast->stations = lsh_allocate(context, room, sizeof *coast->stations);
    if (!coast->points || !coast->origins || !coast->stations) {
        return LEASH_NO_MEMORY;
    }
    const bool as_drawn = given.count == 1 && part == LEASH_PART_RED;
    for (uint32_t i = 0; i < work->count; i++) {
        LSH_TRY(work->pieces[i].points ? add_line(work, i, as_drawn) : LEASH_OK);
    }
    return LEASH_OK;
}

leash_status lsh_join_pieces(const lsh_context *context, lsh_given_pieces given, leash_part part,
                             lsh_coast *coast) {
    joiner work = {.context = context, .coast = coast};
    work.pieces = lsh_allocate(context, given.count, sizeof *work.pieces);
    work.mates = lsh_allocate(context, given.count, 2 * sizeof *work.mates);
    work.ends = lsh_allocate(context, given.count, 2 * sizeof *work.ends);
    const leash_status status =
        work.pieces && work.mates && work.ends ? join(&work, given, part) : LEASH_NO_MEMORY;
    for (size_t i = 0; i < work.count; i++) {
        lsh_draft_release(context, &work.pieces[i]);
    }
    lsh_release(context, work.pieces);
    lsh_release(context, work.mates);
    lsh_release(context, work.ends);
    return status;
}
