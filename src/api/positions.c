/* An lsh_position keeps its whole part and fraction apart, so that unrolling it rounds nothing. */
#include "api/positions.h"

#include <float.h>

#include "api/names.h"
#include "metric/knot.h"

lsh_position lsh_split_position(double number) {
    const double whole = floor(number);
    const double fraction = number - whole; /* rounds to 1 for a tiny negative position */
    return fraction < 1 ? (lsh_position){(int64_t)whole, fraction} : (lsh_position){0, 0};
}

leash_status lsh_read_ring_position(const lsh_context *context, const leash_polygon *polygon,
                                    const char *name, double number, lsh_position *position) {
    const lsh_draft *draft = polygon->drafts;
    const bool drafted = lsh_draft_renumbers(draft);
    const uint32_t last = (drafted ? (uint32_t)draft->given : polygon->boundary.given) - 1;
    const bool closed = drafted ? draft->closed : polygon->boundary.closed;
    if (!(number >= 0 && (closed ? number <= last : number < last + 1))) {
        lsh_describe(context, LEASH_BAD_POSITION,
                     "%s is position %.15g, which is out of range: the %s has vertices 0 to %u",
                     name, number, polygon->holes ? "outer ring" : "ring", last);
        lsh_locate(context, (leash_place){LEASH_PART_RING, last}, (leash_point){NAN, NAN});
        return LEASH_BAD_POSITION;
    }
    *position = lsh_split_position(lsh_draft_position(draft, number));
    return LEASH_OK;
}

double lsh_join_position(const lsh_boundary *boundary, lsh_position position) {
    const double number = (double)((uint32_t)position.index % boundary->given) + position.fraction;
    return number < boundary->given ? number : 0; /* a fraction near 1 can round up */
}

double lsh_ring_position(const leash_polygon *polygon, lsh_position position) {
    return lsh_given_position(polygon->drafts, lsh_join_position(&polygon->boundary, position));
}

leash_point lsh_point_at(const lsh_boundary *boundary, lsh_position position) {
    const lsh_ring *ring = &boundary->ring;
    return lsh_ring_point(ring, lsh_roll_site(ring, lsh_boundary_site(boundary, position)));
}

lsh_curve lsh_numbered_curve(const lsh_numbering *numbering) {
    return (lsh_curve){lsh_boundary_site(numbering->boundary, numbering->low),
                       lsh_boundary_site(numbering->boundary, numbering->high),
                       numbering->part == LEASH_PART_RED};
}

static void add_lap(lsh_numbering *numbering) {
    numbering->low.index += numbering->boundary->given;
    numbering->high.index += numbering->boundary->given;
}

static lsh_numbering number_span(const leash_polygon *polygon, leash_part part, lsh_position low,
                                 lsh_position high) {
    if (lsh_position_before(high, low)) {
        high.index += polygon->boundary.given;
    }
    return (lsh_numbering){&polygon->boundary,     polygon->drafts, part, low, high,
                           .names = polygon->names};
}

static lsh_site a_lap_on(const lsh_boundary *boundary, lsh_site site) {
    return (lsh_site){site.edge + boundary->ring.count, site.fraction};
}

/* Blue's end is past red's start, or else only its start is. */
static leash_status refuse_overlap(const lsh_context *context, const lsh_numbering numberings[2]) {
    const lsh_boundary *boundary = numberings[LSH_RED].boundary;
    const lsh_site red_start = a_lap_on(boundary, lsh_numbered_curve(&numberings[LSH_RED]).low);
    const bool at_end = lsh_site_before(red_start, lsh_numbered_curve(&numberings[LSH_BLUE]).low);
    const lsh_position position = at_end ? numberings[LSH_BLUE].low : numberings[LSH_RED].low;
    const leash_point point = lsh_point_at(boundary, position);
    const double number = lsh_curve_position(numberings, position);
    const leash_span red = lsh_curve_span(&numberings[LSH_RED]);
    const leash_span blue = lsh_curve_span(&numberings[LSH_BLUE]);
    const bool reversed = numberings->draft->reversed;
    lsh_describe(
        context, LEASH_CURVES_OVERLAP,
        "the curves overlap at position %.15g, (%.15g, %.15g): red runs from %.15g to %.15g "
        "%s the ring's order, and blue from %.15g to %.15g %s it",
        number, point.x, point.y, red.from, red.to, reversed ? "against" : "in", blue.from, blue.to,
        reversed ? "in" : "against");
    lsh_locate(context, (leash_place){LEASH_PART_RING, (size_t)number}, point);
    return LEASH_CURVES_OVERLAP;
}

leash_status lsh_number_spans(const lsh_context *context, const leash_polygon *polygon,
                              lsh_position ends[2][2], lsh_numbering numberings[2]) {
    const lsh_boundary *boundary = &polygon->boundary;
    lsh_numbering *red = &numberings[LSH_RED];
    lsh_numbering *blue = &numberings[LSH_BLUE];
    *red = number_span(polygon, LEASH_PART_RED, ends[LSH_RED][0], ends[LSH_RED][1]);
    *blue = number_span(polygon, LEASH_PART_BLUE, ends[LSH_BLUE][1], ends[LSH_BLUE][0]);
    /* Put blue's end in the lap that begins at red's end. */
    if (!lsh_site_before(lsh_numbered_curve(blue).low,
                         a_lap_on(boundary, lsh_numbered_curve(red).high))) {
        add_lap(red);
    }
    while (lsh_site_before(lsh_numbered_curve(blue).low, lsh_numbered_curve(red).high)) {
        add_lap(blue);
    }
    if (lsh_site_before(a_lap_on(boundary, lsh_numbered_curve(red).low),
                        lsh_numbered_curve(blue).high)) {
        return refuse_overlap(context, numberings);
    }
    return LEASH_OK;
}

void lsh_number_runs(const leash_polygon *polygon, const lsh_run runs[2],
                     lsh_numbering numberings[2]) {
    int64_t start = 0;
    for (int color = 0; color < 2; color++) {
        const int64_t end = start + (int64_t)runs[color].count;
        numberings[color] = (lsh_numbering){&polygon->boundary,
                                            &polygon->drafts[color],
                                            runs[color].part,
                                            {start, 0},
                                            {end - 1, 0},
                                            true,
                                            .descending = runs[color].backward};
        start = end;
    }
}

static bool array_position(const lsh_numbering *numbering, double number, lsh_position *position) {
    if (!(number >= 0 && number <= (double)(numbering->high.index - numbering->low.index))) {
        return false;
    }
    *position = lsh_split_position(numbering->descending ? -number : number);
    position->index += (numbering->descending ? numbering->high : numbering->low).index;
    return true;
}

/* A repeat of an end's vertex counts as that end, even from outside the span. */
static bool unroll_onto_span(const lsh_numbering *numbering, lsh_position *position) {
    const lsh_boundary *boundary = numbering->boundary;
    while (lsh_position_before(*position, numbering->low)) {
        position->index += boundary->given;
    }
    if (!lsh_position_before(numbering->high, *position)) {
        return true;
    }
    const lsh_curve curve = lsh_numbered_curve(numbering);
    const lsh_site site = lsh_boundary_site(boundary, *position);
    const bool at_high = lsh_same_site(site, curve.high);
    *position = at_high ? numbering->high : numbering->low;
    return at_high || lsh_same_site(site, a_lap_on(boundary, curve.low));
}

static bool span_position(const lsh_numbering *numbering, double number, lsh_position *position) {
    if (!(number >= 0 && number < numbering->boundary->given)) {
        return false;
    }
    *position = lsh_split_position(number);
    return unroll_onto_span(numbering, position);
}

static bool undrafted_position(const lsh_numbering *numbering, double number,
                               lsh_position *position) {
    return numbering->own_array ? array_position(numbering, number, position)
                                : span_position(numbering, number, position);
}

/* The way out through a draft and back in rounds a few times, and that must not carry a curve's own
 * end off the curve, or short of its end. */
static bool drafted_position(const lsh_numbering *numbering, double number,
                             lsh_position *position) {
    const lsh_draft *draft = numbering->draft;
    const double count = (double)draft->given;
    if (!(number >= 0 && (draft->ring ? number < count : number <= count - 1))) {
        return false;
    }
    const double from_low = fabs(number - lsh_curve_position(numbering, numbering->low));
    const double from_high = fabs(number - lsh_curve_position(numbering, numbering->high));
    if (fmin(from_low, from_high) <= 4 * DBL_EPSILON * count) {
        *position = from_low <= from_high ? numbering->low : numbering->high;
        return true;
    }
    return undrafted_position(numbering, lsh_draft_position(draft, number), position);
}

/* The same goes for names. There the next double can be a place far along the curve, so an end that
 * is only near has the last word. */
static bool named_position(const lsh_numbering *numbering, double number, lsh_position *position) {
    const double from_low = fabs(number - lsh_curve_position(numbering, numbering->low));
    const double from_high = fabs(number - lsh_curve_position(numbering, numbering->high));
    const double name = number + numbering->origin;
    if (from_low != 0 && from_high != 0 && lsh_find_name(numbering->names, name, position) &&
        unroll_onto_span(numbering, position)) {
        return true;
    }
    *position = from_low <= from_high ? numbering->low : numbering->high;
    return isfinite(name) && fmin(from_low, from_high) <= 4 * DBL_EPSILON * (name + 1);
}

static bool find_position(const lsh_numbering *numbering, double number, lsh_position *position) {
    if (numbering->names) {
        return named_position(numbering, number, position);
    }
    return lsh_draft_renumbers(numbering->draft) ? drafted_position(numbering, number, position)
                                                 : undrafted_position(numbering, number, position);
}

leash_status lsh_read_curve_position(const lsh_context *context, const lsh_numbering *numbering,
                                     double number, lsh_position *position) {
    if (find_position(numbering, number, position)) {
        return LEASH_OK;
    }
    const leash_span span = lsh_curve_span(numbering);
    lsh_describe(context, LEASH_BAD_POSITION,
                 "position %.15g is not on the %s, which runs from %.15g to %.15g", number,
                 lsh_part_name(numbering->part), span.from, span.to);
    lsh_locate(context, (leash_place){numbering->part, 0}, (leash_point){NAN, NAN});
    return LEASH_BAD_POSITION;
}

lsh_position lsh_position_at_site(const lsh_numbering *numbering, lsh_site site, bool leaving) {
    const bool last = leaving == (numbering->part == LEASH_PART_RED);
    const lsh_position position = lsh_boundary_position(numbering->boundary, site, last);
    if (lsh_position_before(position, numbering->low)) {
        return numbering->low;
    }
    return lsh_position_before(numbering->high, position) ? numbering->high : position;
}

static double undrafted_number(const lsh_numbering *numbering, lsh_position position) {
    if (!numbering->own_array) {
        return lsh_join_position(numbering->boundary, position);
    }
    if (numbering->descending) {
        return (double)(numbering->high.index - position.index) - position.fraction;
    }
    return (double)(position.index - numbering->low.index) + position.fraction;
}

double lsh_curve_position(const lsh_numbering *numbering, lsh_position position) {
    if (numbering->names) {
        return lsh_name_of(numbering->names, position) - numbering->origin;
    }
    const double number = undrafted_number(numbering, position);
    return lsh_draft_renumbers(numbering->draft) ? lsh_given_position(numbering->draft, number)
                                                 : number;
}

leash_span lsh_curve_stay(const lsh_numbering *numbering, lsh_position position) {
    const double leave = lsh_curve_position(numbering, position);
    if (!numbering->draft->origins || position.fraction > 0) {
        return (leash_span){leave, leave};
    }
    const double arrive =
        numbering->draft->origins[(size_t)undrafted_number(numbering, position)].arrive;
    const bool along_draft = numbering->part == LEASH_PART_RED || numbering->descending;
    return along_draft ? (leash_span){arrive, leave} : (leash_span){leave, arrive};
}

leash_span lsh_curve_span(const lsh_numbering *numbering) {
    const double low = lsh_curve_position(numbering, numbering->low);
    const double high = lsh_curve_position(numbering, numbering->high);
    return numbering->part == LEASH_PART_RED ? (leash_span){low, high} : (leash_span){high, low};
}
