/* An lsh_position keeps its whole part and fraction apart, so that unrolling it rounds nothing. */
#include "api/positions.h"

#include "metric/knot.h"

static lsh_position split_position(double number) {
    const double whole = floor(number);
    const double fraction = number - whole; /* rounds to 1 for a tiny negative position */
    return fraction < 1 ? (lsh_position){(int64_t)whole, fraction} : (lsh_position){0, 0};
}

leash_status lsh_read_ring_position(const lsh_context *context, const lsh_boundary *boundary,
                                    const char *name, double number, lsh_position *position) {
    const uint32_t last = boundary->given - 1;
    if (!(number >= 0 && (boundary->closed ? number <= last : number < boundary->given))) {
        lsh_describe(context, LEASH_BAD_POSITION,
                     "%s is position %.15g, which is out of range: the ring has vertices 0 to %u",
                     name, number, last);
        lsh_locate(context, (leash_place){LEASH_PART_RING, last}, (leash_point){NAN, NAN});
        return LEASH_BAD_POSITION;
    }
    *position = split_position(number);
    return LEASH_OK;
}

double lsh_ring_position(const lsh_boundary *boundary, lsh_position position) {
    const double number = (double)((uint32_t)position.index % boundary->given) + position.fraction;
    return number < boundary->given ? number : 0; /* a fraction near 1 can round up */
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

static leash_status number_span(const lsh_context *context, leash_span span,
                                lsh_numbering *numbering) {
    const bool red = numbering->part == LEASH_PART_RED;
    LSH_TRY(lsh_read_ring_position(context, numbering->boundary,
                                   red ? "red's start" : "blue's start", span.from,
                                   red ? &numbering->low : &numbering->high));
    LSH_TRY(lsh_read_ring_position(context, numbering->boundary, red ? "red's end" : "blue's end",
                                   span.to, red ? &numbering->high : &numbering->low));
    if (lsh_position_before(numbering->high, numbering->low)) {
        numbering->high.index += numbering->boundary->given;
    }
    return LEASH_OK;
}

static lsh_site a_lap_on(const lsh_boundary *boundary, lsh_site site) {
    return (lsh_site){site.edge + boundary->ring.count, site.fraction};
}

/* Blue's end is past red's start, or else only its start is. */
static leash_status refuse_overlap(const lsh_context *context, const leash_span spans[2],
                                   const lsh_numbering numberings[2]) {
    const lsh_boundary *boundary = numberings[LSH_RED].boundary;
    const lsh_site red_start = a_lap_on(boundary, lsh_numbered_curve(&numberings[LSH_RED]).low);
    const bool at_end = lsh_site_before(red_start, lsh_numbered_curve(&numberings[LSH_BLUE]).low);
    const lsh_position position = at_end ? numberings[LSH_BLUE].low : numberings[LSH_RED].low;
    const lsh_site site = lsh_roll_site(&boundary->ring, lsh_boundary_site(boundary, position));
    const leash_point point = lsh_ring_point(&boundary->ring, site);
    const double number = lsh_ring_position(boundary, position);
    lsh_describe(
        context, LEASH_CURVES_OVERLAP,
        "the curves overlap at position %.15g, (%.15g, %.15g): red runs from %.15g to %.15g "
        "in the ring's order, and blue from %.15g to %.15g against it",
        number, point.x, point.y, spans[LSH_RED].from, spans[LSH_RED].to, spans[LSH_BLUE].from,
        spans[LSH_BLUE].to);
    lsh_locate(context, (leash_place){LEASH_PART_RING, (size_t)number}, point);
    return LEASH_CURVES_OVERLAP;
}

leash_status lsh_number_spans(const lsh_context *context, const lsh_boundary *boundary,
                              const leash_span spans[2], lsh_numbering numberings[2]) {
    lsh_numbering *red = &numberings[LSH_RED];
    lsh_numbering *blue = &numberings[LSH_BLUE];
    *red = (lsh_numbering){.boundary = boundary, .part = LEASH_PART_RED};
    *blue = (lsh_numbering){.boundary = boundary, .part = LEASH_PART_BLUE};
    LSH_TRY(number_span(context, spans[LSH_RED], red));
    LSH_TRY(number_span(context, spans[LSH_BLUE], blue));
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
        return refuse_overlap(context, spans, numberings);
    }
    return LEASH_OK;
}

void lsh_number_runs(const lsh_boundary *boundary, const lsh_run runs[2],
                     lsh_numbering numberings[2]) {
    int64_t start = 0;
    for (int color = 0; color < 2; color++) {
        const int64_t end = start + (int64_t)runs[color].count;
        numberings[color] = (lsh_numbering){boundary, runs[color].part,    {start, 0}, {end - 1, 0},
                                            true,     runs[color].backward};
        start = end;
    }
}

static bool array_position(const lsh_numbering *numbering, double number, lsh_position *position) {
    if (!(number >= 0 && number <= (double)(numbering->high.index - numbering->low.index))) {
        return false;
    }
    *position = split_position(numbering->descending ? -number : number);
    position->index += (numbering->descending ? numbering->high : numbering->low).index;
    return true;
}

/* A repeat of an end's vertex counts as that end, even from outside the span. */
static bool span_position(const lsh_numbering *numbering, double number, lsh_position *position) {
    const lsh_boundary *boundary = numbering->boundary;
    if (!(number >= 0 && number < boundary->given)) {
        return false;
    }
    *position = split_position(number);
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

leash_status lsh_read_curve_position(const lsh_context *context, const lsh_numbering *numbering,
                                     double number, lsh_position *position) {
    if (numbering->own_array ? array_position(numbering, number, position)
                             : span_position(numbering, number, position)) {
        return LEASH_OK;
    }
    const bool red = numbering->part == LEASH_PART_RED;
    lsh_describe(context, LEASH_BAD_POSITION,
                 "position %.15g is not on the %s, which runs from %.15g to %.15g", number,
                 lsh_part_name(numbering->part),
                 lsh_curve_position(numbering, red ? numbering->low : numbering->high),
                 lsh_curve_position(numbering, red ? numbering->high : numbering->low));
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

double lsh_curve_position(const lsh_numbering *numbering, lsh_position position) {
    if (!numbering->own_array) {
        return lsh_ring_position(numbering->boundary, position);
    }
    if (numbering->descending) {
        return (double)(numbering->high.index - position.index) - position.fraction;
    }
    return (double)(position.index - numbering->low.index) + position.fraction;
}
