/* An edge of the ring is an edge of one of the caller's arrays, or a segment that joins two. */
#include "api/not_simple.h"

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

static bool is_segment(leash_place place) {
    return place.part == LEASH_PART_START_SEGMENT || place.part == LEASH_PART_END_SEGMENT;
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

void lsh_describe_crossing(const lsh_context *context, const lsh_run runs[2],
                           const lsh_boundary *boundary, const lsh_crossing *crossing) {
    static const char *const verbs[] = {
        [LSH_CROSSES] = "crosses", [LSH_TOUCHES] = "touches", [LSH_FOLDS] = "doubles back along"};
    const leash_place first = place_of(runs, boundary, crossing->edges[0]);
    const leash_place second = place_of(runs, boundary, crossing->edges[1]);
    const char *advice = "";
    if (is_segment(first) && is_segment(second)) {
        advice = "; do the curves run in opposite directions?";
    } else if (is_segment(first) || is_segment(second)) {
        advice = "; trim or extend a curve there, or give the whole polygon";
    }
    lsh_describe(context, LEASH_NOT_SIMPLE,
                 "the polygon is not simple: %s %s %s at (%.15g, %.15g)%s", name_of(first).text,
                 verbs[crossing->contact], name_of(second).text, crossing->point.x,
                 crossing->point.y, advice);
    lsh_locate(context, first, crossing->point);
    if (context->error) {
        context->error->places[1] = second;
    }
}
