/* An edge of the ring is an edge of one of the caller's arrays, or a segment that joins two. */
#include "shape/fault.h"

#include <stdio.h>

static leash_place place_of(const lsh_run runs[2], const lsh_boundary *boundary, uint32_t edge) {
    const size_t index = (size_t)lsh_boundary_position(boundary, (lsh_site){edge, 0}, true).index;
    if (runs[0].part == LEASH_PART_RING || index + 1 < runs[0].count) {
        return (leash_place){runs[0].part, index};
    }
    if (index + 1 == runs[0].count || index + 1 == boundary->given) {
        return (leash_place){
            index + 1 == runs[0].count ? LEASH_PART_END_SEGMENT : LEASH_PART_START_SEGMENT, 0};
    }
    return (leash_place){runs[1].part,
                         runs[1].backward ? boundary->given - 2 - index : index - runs[0].count};
}

lsh_fault lsh_fault_of(const lsh_run runs[2], const lsh_boundary *boundary,
                       const lsh_crossing *crossing) {
    return (lsh_fault){{place_of(runs, boundary, crossing->edges[0]),
                        place_of(runs, boundary, crossing->edges[1])},
                       crossing->contact,
                       crossing->point};
}

static bool is_segment(leash_place place) {
    return place.part == LEASH_PART_START_SEGMENT || place.part == LEASH_PART_END_SEGMENT;
}

/* An edge that was cut short, or that replaces a spike, goes by the given edge at its middle. */
static leash_place given_place(const lsh_draft drafts[2], leash_place place) {
    if (!is_segment(place)) {
        const lsh_draft *line = &drafts[place.part == LEASH_PART_BLUE];
        place.index = (size_t)lsh_given_position(line, (double)place.index + 0.5);
    }
    return place;
}

typedef struct phrase {
    char text[64];
} phrase;

static phrase name_of(leash_place place) {
    phrase name;
    if (is_segment(place)) {
        (void)snprintf(name.text, sizeof name.text, "the segment that joins the curves' %s",
                       place.part == LEASH_PART_START_SEGMENT ? "starts" : "ends");
    } else {
        (void)snprintf(name.text, sizeof name.text, "edge %zu of the %s", place.index,
                       lsh_part_name(place.part));
    }
    return name;
}

/* The message is what meets what and where, between `before` and `after`. */
static void describe(const lsh_context *context, leash_status status, const lsh_draft drafts[2],
                     lsh_fault fault, const char *before, const char *after) {
    static const char *const verbs[] = {
        [LSH_CROSSES] = "crosses", [LSH_TOUCHES] = "touches", [LSH_FOLDS] = "doubles back along"};
    const leash_place first = given_place(drafts, fault.places[0]);
    const leash_place second = given_place(drafts, fault.places[1]);
    lsh_describe(context, status, "%s%s %s %s at (%.15g, %.15g)%s", before, name_of(first).text,
                 verbs[fault.contact], name_of(second).text, fault.point.x, fault.point.y, after);
    lsh_locate(context, first, fault.point);
    if (context->error) {
        context->error->places[1] = second;
    }
}

void lsh_describe_fault(const lsh_context *context, const lsh_draft drafts[2], lsh_fault fault) {
    const char *advice = "";
    if (is_segment(fault.places[0]) && is_segment(fault.places[1])) {
        advice = "; do the curves run in opposite directions?";
    } else if (is_segment(fault.places[0]) || is_segment(fault.places[1])) {
        advice = "; trim or extend a curve there, or give the whole polygon";
    }
    describe(context, LEASH_NOT_SIMPLE, drafts, fault, "the polygon is not simple: ", advice);
}

void lsh_describe_self_meeting(const lsh_context *context, const lsh_draft drafts[2],
                               lsh_fault fault) {
    const lsh_draft *line = &drafts[fault.places[0].part == LEASH_PART_BLUE];
    describe(context, LEASH_NOT_SIMPLE, drafts, fault, "a curve is not simple: ",
             line->closed && !line->ring ? "; it is closed, and the other is not" : "");
}

void lsh_describe_large_loop(const lsh_context *context, const lsh_draft drafts[2], lsh_fault fault,
                             const char *figures) {
    char after[200];
    (void)snprintf(after, sizeof after, ", in a loop too large to repair: %s", figures);
    describe(context, LEASH_LARGE_LOOP, drafts, fault, "", after);
}
