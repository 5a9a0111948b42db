/* Each end is settled on its own, from the whole curves, and both banks by the same rule. In a
 * round, the bank that runs on past the other's start is cut opposite that, and then a bank that
 * the closing segment would cross loses its hook. Cutting a hook can leave the other bank too long,
 * so the rounds go on until nothing changes. Each takes O(n) steps, and O(log n) for each bend of
 * an overhang. */
#include "shape/trim.h"

#include <float.h>

#include "shape/bank.h"

/* A hook on each bank takes three. More would only nibble at ragged ends. */
enum { MOST_ROUNDS = 6 };

/* Of the width. Left in place, it lengthens the closing segment by under a millionth. */
static const double LEAST_CUT = 1e-3;

/* Where the banks spread apart, how many widths may stay for that: the tangent of 63°. */
static const double MOST_SPREAD = 2;

/* If each bank runs past the other by about as much, they flare, and neither is too long. */
static const double EVEN_SHARE = 0.6;

/* Banks that are about as far apart as they are long follow each other nearly as well either way.
 */
static const double CLEAR_SHARE = 0.8;

/* A hook within about 1° of the closing segment counts as crossed. One at a right angle to the
 * bank lies along that segment exactly, and rounding must not decide its fate. */
static const double GRAZING_SLOPE = 0.02;

/* The best of each direction's four walks counts, since an overhang can lead the partner astray. */
leash_status lsh_find_direction(const lsh_context *context, const lsh_draft lines[2],
                                leash_direction *direction) {
    lsh_bank_view banks[2];
    const leash_status status = lsh_views_init(context, lines, banks);
    double least[2] = {INFINITY, INFINITY}; /* by direction */
    for (int ways = 0; status == LEASH_OK && ways < 4; ways++) {
        /* A Gray code, so that only one bank is turned at a time. */
        if (ways % 2 == 0) {
            lsh_view_bank(&banks[0], &lines[0], ways == 2);
        }
        if (ways != 2) {
            lsh_view_bank(&banks[1], &lines[1], ways == 1);
        }
        double *leash = &least[banks[0].backward != banks[1].backward];
        *leash = fmin(*leash, lsh_view_close_leash(&banks[0], &banks[1]));
        *leash = fmin(*leash, lsh_view_close_leash(&banks[1], &banks[0]));
    }
    lsh_views_release(context, banks);
    LSH_TRY(status);
    const double same = least[LEASH_DIRECTION_SAME];
    const double opposite = least[LEASH_DIRECTION_OPPOSITE];
    if (fmin(same, opposite) < CLEAR_SHARE * fmax(same, opposite)) {
        *direction = opposite < same ? LEASH_DIRECTION_OPPOSITE : LEASH_DIRECTION_SAME;
    }
    return LEASH_OK;
}

static leash_point start_of(const lsh_bank_view *bank) {
    return lsh_view_point(bank, bank->start);
}

/* A length that is a few roundings of a point's coordinates. */
static double rounding_at(leash_point point) {
    return 16 * DBL_EPSILON * fmax(fabs(point.x), fabs(point.y));
}

typedef struct overhang {
    double length;
    double width;  /* of the channel where it ends */
    double square; /* the station at which the closing segment is square to one of the banks */
} overhang;

/* Up to the foot of the other's start, the closing segment would be square to `own`. Where the
 * banks spread toward this end, it is square to `other` sooner, and that is enough: going by the
 * feet alone, each bank would eat the other right down a taper. A bank that spreads
 * more steeply is square to nothing before the foot. */
static overhang overhang_of(const lsh_bank_view *own, const lsh_bank_view *other) {
    lsh_bank_view cut = *own;
    cut.start = lsh_view_foot(own, other);
    const leash_point foot = start_of(&cut);
    const double width = lsh_straight_distance(foot, start_of(other));
    if (cut.start == own->start) {
        return (overhang){0, width, own->start};
    }
    const leash_point across = lsh_offset(foot, start_of(other));
    const leash_point back = lsh_offset(foot, lsh_view_point(other, lsh_view_foot(other, &cut)));
    const double sine = fabs(lsh_cross(across, back));
    const double cosine = lsh_dot(across, back);
    const bool steep = sine >= MOST_SPREAD * cosine;
    const double spread = steep ? MOST_SPREAD : sine / cosine;
    const double length = cut.start - own->start - width * spread;
    return (overhang){length > fmax(LEAST_CUT * width, rounding_at(foot)) ? length : 0, width,
                      steep ? cut.start : own->start + length};
}

/* Round a hairpin, the bank that is not too long also heads for the other's start, but with the
 * other beside it. */
static bool cut_overhang(lsh_bank_view banks[2]) {
    overhang found[2] = {overhang_of(&banks[0], &banks[1]), overhang_of(&banks[1], &banks[0])};
    if (fmin(found[0].length, found[1].length) > fmin(found[0].width, found[1].width)) {
        for (int i = 0; i < 2; i++) {
            if (lsh_view_runs_beside(&banks[i], banks[i].start + found[i].length, &banks[1 - i])) {
                found[i].length = 0;
            }
        }
    }
    const int longer = found[1].length > found[0].length;
    if (found[1 - longer].length >= EVEN_SHARE * found[longer].length) {
        return false;
    }
    banks[longer].start = found[longer].square;
    return true;
}

/* How far along an edge it meets the closing segment, or -1. The edge's ends are in the segment's
 * frame, where that runs from (0, 0) to (1, 0). */
static double closing_meets(leash_point from, leash_point to) {
    if (to.x > 0 && to.x <= 1 && fabs(to.y) <= GRAZING_SLOPE * to.x) {
        return 1;
    }
    if (from.y * to.y >= 0) {
        return -1;
    }
    const double fraction = from.y / (from.y - to.y);
    const double x = from.x + fraction * (to.x - from.x);
    return x > 0 && x <= 1 ? fraction : -1;
}

/* The last place where `own` meets the closing segment, before the other bank has run beside it; or
 * its start. */
static double last_meeting(const lsh_bank_view *own, const lsh_bank_view *other) {
    const leash_point origin = start_of(own);
    const leash_point closing = lsh_offset(origin, start_of(other));
    const double square = lsh_dot(closing, closing);
    const double width = sqrt(square);
    lsh_bank_view rest = *own; /* from the last meeting so far */
    leash_point from = {0, 0};
    for (size_t i = lsh_view_vertex_at(own, own->start) + 1;
         width > rounding_at(origin) && i < own->count; i++) {
        const leash_point offset = lsh_offset(origin, own->points[i]);
        const leash_point to = {lsh_dot(closing, offset) / square,
                                lsh_cross(closing, offset) / square};
        const double fraction = closing_meets(from, to);
        from = to;
        if (fraction < 0) {
            continue;
        }
        const double along =
            own->stations[i] -
            (1 - fraction) * (own->stations[i] - fmax(own->start, own->stations[i - 1]));
        if (along - rest.start > width && lsh_view_runs_beside(&rest, along, other)) {
            break;
        }
        rest.start = along;
    }
    return rest.start;
}

/* A hook is cut opposite the other's start if that comes before the meeting, which keeps more. */
static bool cut_hooks(lsh_bank_view banks[2]) {
    double starts[2];
    for (int i = 0; i < 2; i++) {
        starts[i] = last_meeting(&banks[i], &banks[1 - i]);
        if (starts[i] > banks[i].start) {
            const double foot = lsh_view_foot(&banks[i], &banks[1 - i]);
            starts[i] = foot > banks[i].start ? fmin(foot, starts[i]) : starts[i];
        }
    }
    const bool changed = starts[0] > banks[0].start || starts[1] > banks[1].start;
    banks[0].start = starts[0];
    banks[1].start = starts[1];
    return changed;
}

/* Where one end of a draft is cut. */
typedef struct end_cut {
    double length; /* 0 if it isn't */
    double place;
    leash_point point;
} end_cut;

/* A cut that misses a vertex only by rounding is moved there, and leaves no sliver of an edge. */
static end_cut end_cut_of(const lsh_bank_view *bank) {
    const size_t last = bank->count - 1;
    end_cut cut = {bank->start, 0, start_of(bank)};
    if (cut.length > 0) {
        const double slack = rounding_at(cut.point) + 1e-9 * cut.length;
        const size_t vertex = lsh_view_vertex_at(bank, cut.length + slack);
        const double *ends = &bank->stations[vertex];
        cut.place = (double)vertex;
        if (vertex == last || cut.length - ends[0] <= slack) {
            cut.point = bank->points[vertex];
        } else {
            cut.place += (cut.length - ends[0]) / (ends[1] - ends[0]);
        }
    }
    cut.place = bank->backward ? (double)last - cut.place : cut.place;
    return cut;
}

/* `cuts` is by bank, and then by end. */
static leash_status find_cuts(const lsh_context *context, const lsh_draft lines[2],
                              lsh_bank_view banks[2], end_cut cuts[2][2]) {
    for (int end = 0; end < 2; end++) {
        lsh_view_bank(&banks[0], &lines[0], end);
        lsh_view_bank(&banks[1], &lines[1], end);
        bool changed = true;
        for (int round = 0; changed && round < MOST_ROUNDS; round++) {
            LSH_TRY(lsh_report(context, "trimming", (end + (double)round / MOST_ROUNDS) / 2));
            changed = cut_overhang(banks);
            changed |= cut_hooks(banks);
        }
        cuts[0][end] = end_cut_of(&banks[0]);
        cuts[1][end] = end_cut_of(&banks[1]);
    }
    return LEASH_OK;
}

static bool leaves_something(const lsh_draft *line, const end_cut cuts[2]) {
    return cuts[0].place < cuts[1].place &&
           cuts[0].length + cuts[1].length < (1 - 1e-9) * lsh_draft_length(line);
}

static void make_cuts(const lsh_context *context, lsh_draft *line, const end_cut cuts[2]) {
    if (cuts[0].length + cuts[1].length == 0) {
        return;
    }
    for (int tail = 0; tail < 2; tail++) {
        const bool after = tail != line->map.reversed;
        const end_cut *made = &cuts[after];
        lsh_report_end(context, line, after, lsh_site_of(made->place), made->point, made->length);
    }
    lsh_draft_keep(line, (leash_span){cuts[0].place, cuts[1].place},
                   (leash_point[]){cuts[0].point, cuts[1].point});
}

leash_status lsh_trim(const lsh_context *context, lsh_draft lines[2]) {
    LSH_ASSERT(lines[0].owned && lines[1].owned && !lines[1].turned);
    lsh_bank_view banks[2];
    end_cut cuts[2][2];
    leash_status status = lsh_views_init(context, lines, banks);
    if (status == LEASH_OK) {
        status = find_cuts(context, lines, banks, cuts);
    }
    lsh_views_release(context, banks);
    LSH_TRY(status);
    if (leaves_something(&lines[0], cuts[0]) && leaves_something(&lines[1], cuts[1])) {
        make_cuts(context, &lines[0], cuts[0]);
        make_cuts(context, &lines[1], cuts[1]);
    }
    return LEASH_OK;
}
