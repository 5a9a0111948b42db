/* Keeps a trace's points and their positions in the file in step. On a ring, file positions wrap
 * round at the file's vertex count. */
#include "curve/trace.h"

#include <stdlib.h>

#include "curve/segment.h"

trace trace_make(leash_point *points, size_t count, bool ring) {
    return (trace){
        .points = points,
        .count = count,
        .file_count = count,
        .file_is_closed = count > 1 && same_point(points[0], points[count - 1]),
        .ring = ring,
    };
}

void trace_free(trace *line) {
    free(line->points);
    free(line->origins);
    *line = (trace){0};
}

size_t trace_edge_count(const trace *line) {
    return line->ring || line->count == 0 ? line->count : line->count - 1;
}

size_t trace_next(const trace *line, size_t vertex) {
    return vertex + 1 == line->count ? 0 : vertex + 1;
}

double trace_length(const trace *line) {
    const double open = path_length(line->points, line->count);
    return line->ring ? open + straight_distance(line->points[line->count - 1], line->points[0])
                      : open;
}

double trace_area(const trace *line, leash_point centre) {
    double area = 0;
    for (size_t i = 0; i < trace_edge_count(line); i++) {
        area += triangle_area(centre, line->points[i], line->points[trace_next(line, i)]);
    }
    return area;
}

leash_point trace_point(const trace *line, double position) {
    const size_t vertex = (size_t)position;
    const segment edge = {line->points[vertex], line->points[trace_next(line, vertex)]};
    return point_along(edge, position - (double)vertex);
}

/* Reverses the order of the vertices in [first, end). */
static void flip(trace *line, size_t first, size_t end) {
    for (; first + 1 < end; first++, end--) {
        const leash_point point = line->points[first];
        line->points[first] = line->points[end - 1];
        line->points[end - 1] = point;
        if (line->origins != NULL) {
            const trace_origin origin = line->origins[first];
            line->origins[first] = line->origins[end - 1];
            line->origins[end - 1] = origin;
        }
    }
}

void trace_reverse(trace *line) {
    flip(line, 0, line->count);
    line->reversed = !line->reversed;
    for (size_t i = 0; line->origins != NULL && i < line->count; i++) {
        const double arrive = line->origins[i].arrive;
        line->origins[i].arrive = line->origins[i].leave;
        line->origins[i].leave = arrive;
    }
}

void trace_rotate(trace *ring, size_t first) {
    flip(ring, 0, first);
    flip(ring, first, ring->count);
    flip(ring, 0, ring->count);
}

bool trace_begin_edit(trace *line) {
    trace_origin *origins = malloc(line->count * sizeof *origins);
    if (origins == NULL) {
        return false;
    }
    size_t kept = 0;
    for (size_t i = 0; i < line->count; i++) {
        const double position = trace_file_position(line, (double)i);
        if (kept == 0 || !same_point(line->points[kept - 1], line->points[i])) {
            line->points[kept] = line->points[i];
            origins[kept++] = (trace_origin){.arrive = position};
        }
        origins[kept - 1].leave = position;
    }
    if (line->ring && kept > 1 && same_point(line->points[0], line->points[kept - 1])) {
        origins[0].arrive = origins[--kept].arrive;
    }
    line->origins = origins;
    line->count = kept;
    return true;
}

void trace_end_edit(trace *line) {
    size_t first = 0;
    for (size_t i = 1; line->ring && i < line->count; i++) {
        if (line->origins[i].leave < line->origins[first].leave) {
            first = i;
        }
    }
    trace_rotate(line, first);
}

/* How far it is in the file's order from one position on a ring to another. */
static double ahead(const trace *ring, double from, double to) {
    return to >= from ? to - from : to - from + (double)ring->file_count;
}

double trace_between(const trace *line, double from, double to, double fraction) {
    if (fraction == 1) {
        return to;
    }
    if (!line->ring) {
        return from + fraction * (to - from);
    }
    if (line->reversed) {
        return ahead(line, fraction * ahead(line, to, from), from);
    }
    return fmod(from + fraction * ahead(line, from, to), (double)line->file_count);
}

double trace_file_position(const trace *line, double position) {
    if (line->origins == NULL) {
        return line->reversed ? ahead(line, position, (double)(line->count - 1)) : position;
    }
    const size_t vertex = (size_t)position;
    const double leave = line->origins[vertex].leave;
    const double arrive = line->origins[trace_next(line, vertex)].arrive;
    return trace_between(line, leave, arrive, position - (double)vertex);
}

double trace_position(const trace *ring, double file_position) {
    if (ring->origins == NULL) {
        return file_position;
    }
    size_t low = 0;
    size_t high = ring->count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (ring->origins[middle].leave <= file_position) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    const size_t vertex = (low == 0 ? ring->count : low) - 1;
    const size_t next = trace_next(ring, vertex);
    const double leave = ring->origins[vertex].leave;
    const double gone = ahead(ring, leave, file_position);
    const double edge = ahead(ring, leave, ring->origins[next].arrive);
    const double position = gone < edge ? (double)vertex + gone / edge : (double)vertex + 1;
    return position < (double)ring->count ? position : 0;
}
