/* Keeps a draft's points and their given positions in step. On a ring, given positions wrap round
 * at the given vertex count. */
#include "shape/draft.h"

#include <string.h>

#include "shape/segment.h"

leash_status lsh_draft_init(const lsh_context *context, const leash_point *points, size_t count,
                            bool ring, lsh_draft *line) {
    *line = (lsh_draft){
        .points = lsh_allocate(context, count, sizeof *points),
        .count = count,
        .given = count,
        .closed = count > 1 && lsh_same_point(points[0], points[count - 1]),
        .ring = ring,
    };
    if (!line->points) {
        return LEASH_NO_MEMORY;
    }
    memcpy(line->points, points, count * sizeof *points);
    return LEASH_OK;
}

void lsh_draft_drop_points(const lsh_context *context, lsh_draft *line) {
    lsh_release(context, line->points);
    line->points = NULL;
}

void lsh_draft_release(const lsh_context *context, lsh_draft *line) {
    lsh_release(context, line->points);
    lsh_release(context, line->origins);
    *line = (lsh_draft){0};
}

size_t lsh_draft_edge_count(const lsh_draft *line) {
    return line->ring ? line->count : line->count - 1;
}

size_t lsh_draft_next(const lsh_draft *line, size_t vertex) {
    return vertex + 1 == line->count ? 0 : vertex + 1;
}

double lsh_draft_length(const lsh_draft *line) {
    double open = 0;
    for (size_t i = 1; i < line->count; i++) {
        open += lsh_straight_distance(line->points[i - 1], line->points[i]);
    }
    return line->ring ? open + lsh_straight_distance(line->points[line->count - 1], line->points[0])
                      : open;
}

double lsh_draft_area(const lsh_draft *line, leash_point centre) {
    double area = 0;
    for (size_t i = 0; i < lsh_draft_edge_count(line); i++) {
        area += lsh_triangle_area(centre, line->points[i], line->points[lsh_draft_next(line, i)]);
    }
    return area;
}

leash_point lsh_draft_point(const lsh_draft *line, double position) {
    const size_t vertex = (size_t)position;
    const lsh_line_segment edge = {line->points[vertex],
                                   line->points[lsh_draft_next(line, vertex)]};
    return lsh_point_along(edge, position - (double)vertex);
}

/* Reverses the order of the vertices in [first, end). */
static void flip(lsh_draft *line, size_t first, size_t end) {
    for (; first + 1 < end; first++, end--) {
        if (line->points) {
            const leash_point point = line->points[first];
            line->points[first] = line->points[end - 1];
            line->points[end - 1] = point;
        }
        if (line->origins) {
            const lsh_origin origin = line->origins[first];
            line->origins[first] = line->origins[end - 1];
            line->origins[end - 1] = origin;
        }
    }
}

void lsh_draft_reverse(lsh_draft *line) {
    flip(line, 0, line->count);
    line->reversed = !line->reversed;
    for (size_t i = 0; line->origins && i < line->count; i++) {
        const double arrive = line->origins[i].arrive;
        line->origins[i].arrive = line->origins[i].leave;
        line->origins[i].leave = arrive;
    }
}

void lsh_draft_rotate(lsh_draft *ring, size_t first) {
    flip(ring, 0, first);
    flip(ring, first, ring->count);
    flip(ring, 0, ring->count);
}

leash_status lsh_draft_keep(const lsh_context *context, lsh_draft *line, leash_span span,
                            const leash_point ends[2]) {
    const size_t first = (size_t)span.from;
    const size_t count = (size_t)ceil(span.to) - first + 1;
    lsh_origin *origins = lsh_allocate(context, count, sizeof *origins);
    if (!origins) {
        return LEASH_NO_MEMORY;
    }
    for (size_t i = 0; i < count; i++) {
        const double position = fmin(fmax((double)(first + i), span.from), span.to);
        const double given = lsh_given_position(line, position);
        origins[i] = (lsh_origin){.arrive = given, .leave = given};
        line->points[i] = line->points[first + i];
    }
    line->points[0] = ends[0];
    line->points[count - 1] = ends[1];
    line->origins = origins;
    line->count = count;
    return LEASH_OK;
}

leash_status lsh_draft_begin_edit(const lsh_context *context, lsh_draft *line) {
    lsh_origin *origins = lsh_allocate(context, line->count, sizeof *origins);
    if (!origins) {
        return LEASH_NO_MEMORY;
    }
    size_t kept = 0;
    for (size_t i = 0; i < line->count; i++) {
        const double position = lsh_given_position(line, (double)i);
        if (kept == 0 || !lsh_same_point(line->points[kept - 1], line->points[i])) {
            line->points[kept] = line->points[i];
            origins[kept++] =
                (lsh_origin){.arrive = line->origins ? line->origins[i].arrive : position};
        }
        origins[kept - 1].leave = position;
    }
    if (line->ring && kept > 1 && lsh_same_point(line->points[0], line->points[kept - 1])) {
        origins[0].arrive = origins[--kept].arrive;
    }
    lsh_release(context, line->origins);
    line->origins = origins;
    line->count = kept;
    return LEASH_OK;
}

void lsh_draft_end_edit(lsh_draft *line) {
    size_t first = 0;
    for (size_t i = 1; line->ring && i < line->count; i++) {
        if (line->origins[i].leave < line->origins[first].leave) {
            first = i;
        }
    }
    lsh_draft_rotate(line, first);
}

double lsh_given_between(const lsh_draft *line, double from, double to, double fraction) {
    if (fraction == 1) {
        return to;
    }
    if (!line->ring) {
        return from + fraction * (to - from);
    }
    if (line->reversed) {
        return lsh_forward_gap(fraction * lsh_forward_gap(to, from, line->given), from,
                               line->given);
    }
    return fmod(from + fraction * lsh_forward_gap(from, to, line->given), (double)line->given);
}

/* The same place, counted from the other end. */
static double mirrored(const lsh_draft *line, double position) {
    const double mirror = lsh_forward_gap(position, (double)(line->count - 1), line->count);
    return mirror < (double)line->count ? mirror : 0;
}

double lsh_given_position(const lsh_draft *line, double position) {
    if (!line->origins) {
        return line->reversed ? mirrored(line, position) : position;
    }
    const size_t vertex = (size_t)position;
    const double leave = line->origins[vertex].leave;
    const double arrive = line->origins[lsh_draft_next(line, vertex)].arrive;
    return lsh_given_between(line, leave, arrive, position - (double)vertex);
}

/* A vertex's origin as it would be if the draft were not reversed. */
static lsh_origin unreversed_origin(const lsh_draft *line, size_t vertex) {
    if (!line->reversed) {
        return line->origins[vertex];
    }
    const lsh_origin origin = line->origins[line->count - 1 - vertex];
    return (lsh_origin){.arrive = origin.leave, .leave = origin.arrive};
}

static double unreversed_position(const lsh_draft *line, double given) {
    size_t left = 0; /* the vertices that are left at or before `given` */
    size_t high = line->count;
    while (left < high) {
        const size_t middle = left + (high - left) / 2;
        if (unreversed_origin(line, middle).leave <= given) {
            left = middle + 1;
        } else {
            high = middle;
        }
    }
    if (!line->ring && (left == 0 || left == line->count)) {
        return left == 0 ? 0 : (double)(left - 1);
    }
    const size_t vertex = (left == 0 ? line->count : left) - 1;
    const double leave = unreversed_origin(line, vertex).leave;
    const double arrive = unreversed_origin(line, lsh_draft_next(line, vertex)).arrive;
    const double gone = lsh_forward_gap(leave, given, line->given);
    const double edge = lsh_forward_gap(leave, arrive, line->given);
    const double position = (double)vertex + (gone < edge ? gone / edge : 1);
    return position < (double)line->count ? position : 0;
}

double lsh_draft_position(const lsh_draft *line, double given) {
    const double position = line->origins ? unreversed_position(line, given) : given;
    return line->reversed ? mirrored(line, position) : position;
}
