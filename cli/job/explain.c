/* The wording of errors about shapes. Each names the cause, the place, and where there is one, the
 * way on. */
#include "job/explain.h"

#include <stdio.h>
#include <string.h>

#include "base/number.h"

#define TWO_VERSIONS                                                                               \
    "If they are two versions of one line, use geoleash change, or give --allow-crossings to "     \
    "distance, within, match or plot"

static const char *const COLORS[] = {"red", "blue"};

label point_label(const job *work, leash_point point) {
    label name = {"(unknown coordinates)"};
    failure ignored;
    if (plane_back(work->flat, &point, 1, &ignored)) {
        snprintf(name.text, sizeof name.text, "(%.10g, %.10g)", point.x, point.y);
    }
    return name;
}

/* Which of a polygon's rings has a vertex, from 0; `*vertex` then counts within that. */
static size_t find_ring(const given *shape, size_t *vertex) {
    const size_t holes = feature_hole_count(shape->shape);
    size_t ring = 0;
    while (ring < holes && *vertex >= shape->part[ring].count) {
        *vertex -= shape->part[ring++].count;
    }
    return ring;
}

static label numbered_label(const char *noun, const given *shape, size_t vertex) {
    label name;
    const size_t ring = find_ring(shape, &vertex);
    const size_t line = feature_part_line(shape->part, vertex);
    if (ring > 0) {
        snprintf(name.text, sizeof name.text, "%s %zu of hole %zu", noun, vertex, ring);
    } else if (feature_hole_count(shape->shape) > 0) {
        snprintf(name.text, sizeof name.text, "%s %zu of the outer ring", noun, vertex);
    } else if (line == 0) {
        snprintf(name.text, sizeof name.text, "%s %zu", noun, vertex);
    } else {
        snprintf(name.text, sizeof name.text, "%s %zu (line %zu)", noun, vertex, line);
    }
    return name;
}

static label vertex_label(const given *shape, size_t vertex) {
    return numbered_label("vertex", shape, vertex);
}

label spans_label(const job *work) {
    number_text ends[2][2];
    for (int color = RED; color <= BLUE; color++) {
        ends[color][0] = format_number(work->made.spans[color].from);
        ends[color][1] = format_number(work->made.spans[color].to);
    }
    label flags;
    snprintf(flags.text, sizeof flags.text, "--red %s:%s --blue %s:%s", ends[RED][0].text,
             ends[RED][1].text, ends[BLUE][0].text, ends[BLUE][1].text);
    return flags;
}

static bool is_closing(leash_place place) {
    return place.part == LEASH_PART_START_SEGMENT || place.part == LEASH_PART_END_SEGMENT;
}

static int color_of(leash_place place) {
    return place.part == LEASH_PART_BLUE ? BLUE : RED;
}

const given *given_of(const job *work, leash_part part) {
    if (part == LEASH_PART_RED || part == LEASH_PART_BLUE) {
        return &work->given->curves[part == LEASH_PART_BLUE];
    }
    return job_subject(work);
}

static label edge_label(const job *work, leash_place place) {
    return numbered_label("edge", given_of(work, place.part), place.index);
}

/* The library's messages end with their figures, after a colon. */
static const char *figures_of(const leash_error *error) {
    return strrchr(error->message, ':') + 2;
}

static const char *closing_name(leash_place place) {
    return place.part == LEASH_PART_START_SEGMENT ? "starts" : "ends";
}

/* The library names two edges in the order of the polygon's ring, which runs back along blue,
 * unless it tried blue turned round of its own accord. We name them in the order of the walk. */
static bool names_later_edge_first(const job *work, const leash_error *error) {
    const leash_place *places = error->places;
    const bool may_be_turned =
        work->asked->direction == LEASH_DIRECTION_AUTO && error->status == LEASH_NOT_SIMPLE;
    return places[0].part == LEASH_PART_BLUE && places[1].part == LEASH_PART_BLUE &&
           (!may_be_turned || places[0].index > places[1].index);
}

/* What meets what, and where. */
static void explain_crossing(const job *work, const leash_error *error, failure *why) {
    const leash_place *places = error->places;
    const bool swap = is_closing(places[0]) || names_later_edge_first(work, error);
    const leash_place one = places[swap];
    const leash_place other = places[!swap];
    const label at = point_label(work, error->point);
    const label file = given_label(given_of(work, one.part));
    if (is_closing(one)) {
        failure_set(why,
                    "%s: the two straight segments that close the curves, at their starts and at "
                    "their ends, cross or touch at %s",
                    file.text, at.text);
    } else if (is_closing(other)) {
        failure_set(why,
                    "%s: the straight segment that closes the curves at their %s crosses or "
                    "touches %s's %s at %s",
                    file.text, closing_name(other), COLORS[color_of(one)],
                    edge_label(work, one).text, at.text);
    } else if (one.part == other.part) {
        failure_set(why, "%s: %s crosses or touches itself at %s, where %s meets %s", file.text,
                    one.part == LEASH_PART_RING ? "the ring" : COLORS[color_of(one)], at.text,
                    edge_label(work, one).text, edge_label(work, other).text);
    } else {
        failure_set(why, "red and blue cross or touch at %s, where %s of %s meets %s of %s",
                    at.text, edge_label(work, one).text, file.text, edge_label(work, other).text,
                    given_label(given_of(work, other.part)).text);
    }
}

/* Whether a place is the edge that the program added to close an open ring. */
static bool is_added_edge(const job *work, leash_place place) {
    return place.part == LEASH_PART_RING && !is_closed(line_view(work->ring)) &&
           place.index + 1 == work->ring.count;
}

static const char *way_on(const job *work, const leash_error *error) {
    const bool open_curves = work->given->ring.shape == NULL && !work->made.is_track;
    if (open_curves && work->given->pieces.count == 0 &&
        (is_closed(line_view(work->curves[RED])) || is_closed(line_view(work->curves[BLUE])))) {
        return "One curve is a closed loop, and the other is not. If they are the edges of a "
               "closed track, add --loop";
    }
    if (is_closing(error->places[0]) || is_closing(error->places[1])) {
        return work->asked->trim ? "--trim could not cut that away: edit the curves' ends, or give "
                                   "a polygon that has both on its boundary"
                                 : "Trim or extend the curves until they start and end opposite "
                                   "each other: --trim cuts off overhangs and hooks. Or give a "
                                   "polygon that has both on its boundary. For the edges of a "
                                   "closed track, add --loop";
    }
    if (error->places[0].part != error->places[1].part) {
        return work->made.is_track
                   ? "One edge of a closed track must lie wholly inside the other. " TWO_VERSIONS
                   : "The curves may share only their ends: move them apart there, or cut them "
                     "there. " TWO_VERSIONS;
    }
    if (!work->asked->repair &&
        (is_added_edge(work, error->places[0]) || is_added_edge(work, error->places[1]))) {
        return job_subject(work)->shape->kind == SHAPE_POLYGON
                   ? "The file leaves the ring open, so its last edge runs back to the first "
                     "point. If this is a small loop or a spike, --repair removes it"
                   : "The last edge runs back to the first point: if the file is one bank, give "
                     "the "
                     "other too. If this is a small loop or a spike, --repair removes it";
    }
    return work->asked->repair ? "--repair could not remove it"
                               : "If that is a small loop or a spike, --repair removes it";
}

/* A fault in how a polygon's or a track's rings lie, which no repair mends. False for any other. */
static bool explain_rings(const job *work, const leash_error *error, failure *why) {
    const leash_place *places = error->places;
    const given *shape = given_of(work, places[0].part);
    const label file = given_label(shape);
    const label at = point_label(work, error->point);
    const label edge = edge_label(work, places[0]);
    const bool has_holes = shape == &work->given->ring && feature_hole_count(shape->shape) > 0;
    if (places[1].part == LEASH_PART_NONE) {
        failure_set(
            why, "%s: %s at %s has the water on its wrong side: %s, or a ring crosses in a vertex",
            file.text, edge.text, at.text,
            has_holes ? "a hole lies outside the outer ring or inside another hole"
                      : "neither closed line lies inside the other");
        return true;
    }
    size_t vertices[] = {places[0].index, places[1].index};
    if (find_ring(shape, &vertices[0]) == find_ring(shape, &vertices[1])) {
        return false;
    }
    failure_set(why,
                "%s: %s meets %s at %s. Rings may touch in points, but may not cross, run together "
                "or cut the water in two: edit the polygon there",
                file.text, edge.text, edge_label(work, places[1]).text, at.text);
    return true;
}

static void explain_not_simple(const job *work, const leash_error *error, failure *why) {
    if (explain_rings(work, error, why)) {
        return;
    }
    failure crossing;
    explain_crossing(work, error, &crossing);
    if (error->status == LEASH_LARGE_LOOP) {
        failure_set(why, "%s. That loop is not small, so --repair leaves it: %s", crossing.message,
                    figures_of(error));
    } else {
        failure_set(why, "%s. %s", crossing.message, way_on(work, error));
    }
}

static void explain_order(const job *work, const leash_error *error, failure *why) {
    const leash_place *places = error->places;
    failure_set(why,
                "red and blue meet out of order at %s, where %s of %s meets %s of %s, so there is "
                "no polygon between them. %sgeoleash change and plot --view change mark such a "
                "stretch and go on",
                point_label(work, error->point).text, edge_label(work, places[0]).text,
                given_label(given_of(work, places[0].part)).text, edge_label(work, places[1]).text,
                given_label(given_of(work, places[1].part)).text,
                strstr(error->message, "directions") != NULL ? "Check --direction. Otherwise, "
                                                             : "");
}

static void explain_off_boundary(const job *work, const leash_error *error, failure *why) {
    const leash_place place = error->places[0];
    const given *shape = given_of(work, place.part);
    const bool at_vertex = strstr(error->message, "after its") == NULL;
    failure_set(why,
                "%s: the line is not on the polygon's boundary at %s, %s %s: %s. Snap it there, or "
                "give the polygon alone",
                given_label(shape).text, point_label(work, error->point).text,
                at_vertex ? "its" : "after its", vertex_label(shape, place.index).text,
                figures_of(error));
}

static void explain_coordinate(const job *work, const leash_error *error, failure *why) {
    const leash_place place = error->places[0];
    const given *shape = given_of(work, place.part);
    const label vertex = vertex_label(shape, place.index);
    if (error->status == LEASH_NOT_FINITE) {
        failure_set(why, "%s: %s has a coordinate that is NaN or infinite", given_label(shape).text,
                    vertex.text);
    } else {
        failure_set(
            why, "%s: %s has a coordinate past the limits: it must be 0, or of size %g to %g",
            given_label(shape).text, vertex.text, LEASH_MIN_COORDINATE, LEASH_MAX_COORDINATE);
    }
}

static void explain_overlap(const job *work, const leash_error *error, failure *why) {
    const label file = given_label(job_subject(work));
    if (work->asked->ends == ENDS_SPANS) {
        failure_set(why,
                    "%s: the curves %s overlap. Red runs in the file's order and blue against it, "
                    "both from the same end, and they may share only their ends",
                    file.text, spans_label(work).text);
    } else {
        failure_set(why, "%s: the two lines overlap on the boundary, at %s: %s", file.text,
                    point_label(work, error->point).text, figures_of(error));
    }
}

bool explain(const job *work, const leash_error *error, failure *why) {
    const leash_status status = error->status;
    const leash_part part = error->places[0].part;
    const bool on_line =
        work->made.polygon != NULL && (part == LEASH_PART_RED || part == LEASH_PART_BLUE);
    if (status == LEASH_NOT_SIMPLE || status == LEASH_LARGE_LOOP) {
        explain_not_simple(work, error, why);
    } else if (status == LEASH_OUT_OF_ORDER) {
        explain_order(work, error, why);
    } else if (status == LEASH_OFF_BOUNDARY) {
        explain_off_boundary(work, error, why);
    } else if (on_line && status == LEASH_TOO_FEW_POINTS) {
        failure_set(why, "%s: too few points: the line is empty",
                    given_label(given_of(work, part)).text);
    } else if (part != LEASH_PART_NONE && !on_line &&
               (status == LEASH_NOT_FINITE || status == LEASH_LIMIT)) {
        explain_coordinate(work, error, why);
    } else if (status == LEASH_CURVES_OVERLAP) {
        explain_overlap(work, error, why);
    } else if (status == LEASH_NO_MEMORY) {
        fail_no_memory(why);
    } else {
        failure_set(why, "%s: %s", given_label(given_of(work, error->places[0].part)).text,
                    error->message);
    }
    return false;
}
