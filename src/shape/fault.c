/* An edge of the ring is an edge of one of the caller's arrays, or a segment that joins two. */
#include "shape/fault.h"

#include <stdio.h>

lsh_fault lsh_fault_on(const lsh_draft *line, const lsh_crossing *crossing) {
    return (lsh_fault){{{line->part, crossing->edges[0]}, {line->part, crossing->edges[1]}},
                       crossing->contact,
                       crossing->point};
}

lsh_fault lsh_fault_of(const lsh_draft *lines, const lsh_crossing *crossing) {
    lsh_fault fault = lsh_fault_on(lines, crossing);
    if (lines->map.ring) {
        return fault;
    }
    lsh_curve curves[2];
    lsh_curves_of(lines, curves);
    const uint32_t first = curves[1].low.edge;
    const uint32_t end = curves[1].high.edge;
    for (int i = 0; i < 2; i++) {
        const uint32_t edge = crossing->edges[i];
        if (edge >= end) {
            fault.places[i] = (leash_place){LEASH_PART_START_SEGMENT, 0};
        } else if (edge >= first) {
            fault.places[i] =
                (leash_place){LEASH_PART_BLUE, lines[1].turned ? edge - first : end - 1 - edge};
        } else if (edge >= curves[0].high.edge) {
            fault.places[i] = (leash_place){LEASH_PART_END_SEGMENT, 0};
        }
    }
    return fault;
}

static leash_place given_place(const lsh_draft *lines, leash_place place) {
    if (!lsh_is_segment(place)) {
        place.index = lsh_map_edge(&lines[place.part != lines->part].map, place.index);
    }
    return place;
}

void lsh_locate_both(const lsh_context *context, leash_place first, leash_place second,
                     leash_point point) {
    lsh_locate(context, first, point);
    if (context->error) {
        context->error->places[1] = second;
    }
}

typedef struct phrase {
    char text[64];
} phrase;

static phrase name_of(leash_place place) {
    phrase name;
    if (lsh_is_segment(place)) {
        (void)snprintf(name.text, sizeof name.text, "the segment that joins the curves' %s",
                       place.part == LEASH_PART_START_SEGMENT ? "starts" : "ends");
    } else {
        (void)snprintf(name.text, sizeof name.text, "edge %zu of the %s", place.index,
                       lsh_part_name(place.part));
    }
    return name;
}

/* The message is what meets what and where, between `before` and `after`. */
static void describe(const lsh_context *context, leash_status status, const lsh_draft *lines,
                     lsh_fault fault, const char *before, const char *after) {
    static const char *const verbs[] = {
        [LSH_CROSSES] = "crosses", [LSH_TOUCHES] = "touches", [LSH_FOLDS] = "doubles back along"};
    const leash_place first = given_place(lines, fault.places[0]);
    const leash_place second = given_place(lines, fault.places[1]);
    lsh_describe(context, status, "%s%s %s %s at (%.15g, %.15g)%s", before, name_of(first).text,
                 verbs[fault.contact], name_of(second).text, fault.point.x, fault.point.y, after);
    lsh_locate_both(context, first, second, fault.point);
}

void lsh_describe_fault(const lsh_context *context, const lsh_draft *lines, lsh_fault fault) {
    const char *advice = "";
    if (lsh_is_segment(fault.places[0]) && lsh_is_segment(fault.places[1])) {
        advice = "; do the curves run in opposite directions?";
    } else if (lsh_is_segment(fault.places[0]) || lsh_is_segment(fault.places[1])) {
        advice = "; trim or extend a curve there, or give the whole polygon";
    }
    describe(context, LEASH_NOT_SIMPLE, lines, fault, "the polygon is not simple: ", advice);
}

void lsh_describe_self_meeting(const lsh_context *context, const lsh_draft *line, lsh_fault fault) {
    describe(context, LEASH_NOT_SIMPLE, line, fault, "a curve is not simple: ",
             line->map.closed && !line->map.ring ? "; it is closed, and the other is not" : "");
}

void lsh_describe_large_loop(const lsh_context *context, const lsh_draft *lines, lsh_fault fault,
                             const char *figures) {
    char after[200];
    (void)snprintf(after, sizeof after, ", in a loop too large to repair: %s", figures);
    describe(context, LEASH_LARGE_LOOP, lines, fault, "", after);
}
