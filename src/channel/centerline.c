/* The smooth curve is threaded through the strip portal by portal. Where it strays, a point of the
 * portal takes its place. Every segment of the result passes the exact test of the strip, or lies
 * in one triangle. */
#include "channel/centerline.h"

#include <string.h>

#include "mesh/ray.h"

/* Thinning may move the line by this many radii. The segments of a bend one width in radius then
 * stay within 2° of the tangent. */
static const double TOLERANCE = 0.001;

/* ---- Threading ---------------------------------------------------------------------------- */

typedef struct threader {
    const lsh_context *context;
    const lsh_strip *strip;
    lsh_samples *out;
    size_t anchor; /* the last of `out` that is a sample, and not a point of a portal */
} threader;

/* Whether the point is strictly inside the cell, and farther on in its sweep than the line. */
static bool may_follow(const threader *thread, uint32_t cell, leash_point point) {
    const lsh_mesh *mesh = thread->strip->mesh;
    const uint32_t first = 3 * thread->strip->portals.items[cell].triangle;
    for (uint32_t i = first; i < first + 3; i++) {
        if (lsh_orientation(lsh_origin_point(mesh, i), lsh_target_point(mesh, i), point) <= 0) {
            return false;
        }
    }
    const leash_point last = thread->out->items[thread->out->count - 1].point;
    return lsh_cross(lsh_offset(last, point), lsh_sweep_direction(thread->strip, cell, point)) >
           4 * mesh->blur;
}

/* The points of portals since the last sample are dropped, if the line can do without. */
static leash_status add_sample(threader *thread, lsh_sample sample) {
    const lsh_sample *anchor = &thread->out->items[thread->anchor];
    if (lsh_strip_passes(thread->strip, anchor->point, anchor->cell, sample.point, sample.cell)) {
        thread->out->count = thread->anchor + 1;
    }
    thread->anchor = thread->out->count;
    return LSH_PUSH(thread->context, thread->out, sample);
}

/* Where the step between two samples crosses a portal. If it misses, the line keeps a seventh of
 * the portal away from the bank that it would have run into. */
static leash_point crossing_of(const lsh_strip *strip, size_t portal, const lsh_sample step[2]) {
    const leash_point right = lsh_portal_point(strip, portal, LSH_RIGHT_HAND);
    const leash_point left = lsh_portal_point(strip, portal, LSH_LEFT_HAND);
    const leash_point across = lsh_offset(right, left);
    const double before = lsh_cross(lsh_offset(right, step[0].point), across);
    const double after = lsh_cross(lsh_offset(right, step[1].point), across);
    const leash_point near = lsh_point_between(step[0].point, step[1].point,
                                               lsh_clamp_fraction(before / (before - after)));
    const double fraction = lsh_nearest_fraction(near, right, left);
    const double margin = 0x1p-20 + 0x1p10 * strip->mesh->blur / lsh_length(across);
    if (margin >= 1.0 / 7) {
        return lsh_midpoint(right, left);
    }
    if (fraction < margin || fraction > 1 - margin) {
        return lsh_point_between(right, left, fraction < 0.5 ? 1.0 / 7 : 6.0 / 7);
    }
    return lsh_point_between(right, left, fraction);
}

static leash_status thread_samples(threader *thread, const lsh_sample *samples, size_t count) {
    const lsh_strip *strip = thread->strip;
    const uint32_t last_cell = (uint32_t)strip->portals.count - 2;
    lsh_sample sample = samples[0];
    sample.cell = 0;
    LSH_TRY(LSH_PUSH(thread->context, thread->out, sample));
    size_t next = 1;
    for (uint32_t cell = 0; cell <= last_cell; cell++) {
        LSH_TRY(lsh_tick(thread->context, "drawing the centreline", cell, last_cell));
        for (; next + 1 < count && samples[next].cell <= cell &&
               (cell == last_cell || lsh_beyond(strip, cell + 1, samples[next].point) < 0);
             next++) {
            sample = samples[next];
            sample.cell = cell;
            if (may_follow(thread, cell, sample.point)) {
                LSH_TRY(add_sample(thread, sample));
            }
        }
        if (cell < last_cell) {
            sample = samples[next - 1];
            sample.point = crossing_of(strip, cell + 1, &samples[next - 1]);
            sample.cell = cell + 1;
            LSH_TRY(LSH_PUSH(thread->context, thread->out, sample));
        }
    }
    sample = samples[count - 1];
    sample.cell = last_cell;
    return add_sample(thread, sample);
}

/* ---- Thinning ----------------------------------------------------------------------------- */

/* The sample to keep between two, or 0 if the segment between them will do. A long stretch is split
 * somewhere near its middle, which bounds the depth. */
static size_t needed_between(const lsh_strip *strip, const lsh_sample *samples, size_t from,
                             size_t to, double tolerance) {
    const size_t edge = to - from > 256 ? (to - from) / 8 : 0;
    size_t farthest = 0;
    double worst = -1;
    bool near = true;
    for (size_t i = from + 1; i < to; i++) {
        const double away =
            lsh_segment_distance(samples[i].point, samples[from].point, samples[to].point);
        near = near && away <= tolerance * samples[i].radius;
        /* Of two that rounding alone tells apart, the first stays. */
        if (away > worst * (1 + 0x1p-20) && i > from + edge && i + edge < to) {
            worst = away;
            farthest = i;
        }
    }
    return near && lsh_strip_passes(strip, samples[from].point, samples[from].cell,
                                    samples[to].point, samples[to].cell)
               ? 0
               : farthest;
}

/* Douglas and Peucker's method. Appends the indices of the samples that stay, but for the first. */
static leash_status thin(const lsh_context *context, const lsh_strip *strip,
                         const lsh_samples *samples, double tolerance, lsh_indices *kept) {
    lsh_indices ahead = {0};
    leash_status status = LSH_PUSH(context, &ahead, (uint32_t)samples->count - 1);
    for (uint32_t from = 0; status == LEASH_OK && ahead.count > 0;) {
        const uint32_t to = ahead.items[ahead.count - 1];
        const size_t needed = needed_between(strip, samples->items, from, to, tolerance);
        if (needed > 0) {
            status = LSH_PUSH(context, &ahead, (uint32_t)needed);
        } else {
            status = LSH_PUSH(context, kept, to);
            ahead.count--;
            from = to;
        }
    }
    lsh_release(context, ahead.items);
    return status;
}

/* A sample that was left out gets the station of its foot on the line. */
static leash_status measure_stations(const lsh_context *context, const lsh_indices *kept,
                                     lsh_centerline *line) {
    lsh_sample *samples = line->samples.items;
    LSH_TRY(LSH_RESERVE(context, &line->vertices, kept->count + 1));
    samples[0].station = 0;
    line->vertices.items[line->vertices.count++] = samples[0];
    for (size_t i = 0, next = 1; i < kept->count; i++) {
        const lsh_sample from = line->vertices.items[i];
        const leash_point to = samples[kept->items[i]].point;
        const double length = lsh_straight_distance(from.point, to);
        for (; next <= kept->items[i]; next++) {
            const double fraction = lsh_nearest_fraction(samples[next].point, from.point, to);
            samples[next].station =
                lsh_greater(from.station + fraction * length, samples[next - 1].station);
        }
        line->vertices.items[line->vertices.count++] = samples[kept->items[i]];
    }
    line->length = samples[line->samples.count - 1].station;
    return LEASH_OK;
}

/* ---- The line ----------------------------------------------------------------------------- */

/* A closed curve begins and ends where it passes its first portal. */
static void join_ends(const lsh_strip *strip, lsh_samples *samples) {
    const lsh_sample *first = samples->items;
    const lsh_sample past[2] = {
        lsh_beyond(strip, 0, first->point) > 0 ? samples->items[samples->count - 2] : first[1],
        first[0]};
    samples->items[0].point = crossing_of(strip, 0, past);
    samples->items[samples->count - 1].point = samples->items[0].point;
}

/* An open end is where the curve crosses its portal. The samples beyond that are dropped. */
static void clip_end(const lsh_strip *strip, lsh_samples *samples, int end) {
    const size_t portal = end == 0 ? 0 : strip->portals.count - 1;
    const size_t last = samples->count - 1;
    size_t outside = 0;
    while (outside + 1 < last &&
           lsh_beyond(strip, portal,
                      samples->items[end == 0 ? outside + 1 : last - outside - 1].point) !=
               (end == 0 ? 1 : -1)) {
        outside++;
    }
    samples->count -= outside;
    if (end == 0) {
        memmove(samples->items, samples->items + outside, samples->count * sizeof *samples->items);
    }
    lsh_sample *step = &samples->items[end == 0 ? 0 : samples->count - 2];
    step[end].point = crossing_of(strip, portal, step);
}

static leash_status draw(const lsh_context *context, const lsh_middle *middle, lsh_samples *smooth,
                         lsh_samples *threaded) {
    LSH_TRY(lsh_sample_middle(context, middle, smooth));
    if (middle->closed) {
        join_ends(middle->strip, smooth);
    }
    for (int end = 0; end < 2; end++) {
        if (middle->ends[end].kind == LSH_OPEN) {
            clip_end(middle->strip, smooth, end);
        }
    }
    threader thread = {context, middle->strip, threaded, 0};
    return thread_samples(&thread, smooth->items, smooth->count);
}

leash_status lsh_centerline_init(const lsh_context *context, const lsh_middle *middle,
                                 lsh_centerline *line) {
    *line = (lsh_centerline){0};
    const lsh_strip *strip = middle->strip;
    lsh_samples smooth = {0};
    lsh_indices kept = {0};
    leash_status status = draw(context, middle, &smooth, &line->samples);
    lsh_release(context, smooth.items);
    if (status == LEASH_OK) {
        status = thin(context, strip, &line->samples, TOLERANCE, &kept);
    }
    if (status == LEASH_OK) {
        status = measure_stations(context, &kept, line);
    }
    lsh_release(context, kept.items);
    return status;
}

void lsh_centerline_release(const lsh_context *context, lsh_centerline *line) {
    lsh_release(context, line->samples.items);
    lsh_release(context, line->vertices.items);
}

size_t lsh_sample_before(const lsh_samples *samples, double station) {
    size_t low = 0;
    for (size_t high = samples->count - 1; high - low > 1;) {
        const size_t middle = (low + high) / 2;
        *(samples->items[middle].station <= station ? &low : &high) = middle;
    }
    return low;
}

static double fraction_at(const lsh_sample segment[2], double station) {
    return lsh_clamp_fraction((station - segment[0].station) /
                              (segment[1].station - segment[0].station));
}

lsh_sample lsh_line_at(const lsh_strip *strip, const lsh_centerline *line, double station) {
    const lsh_sample *near = &line->samples.items[lsh_sample_before(&line->samples, station)];
    const lsh_sample *segment = &line->vertices.items[lsh_sample_before(&line->vertices, station)];
    const double share = fraction_at(near, station);
    leash_point point =
        lsh_point_between(segment[0].point, segment[1].point, fraction_at(segment, station));
    uint32_t cell = segment[0].cell;
    for (uint32_t past = segment[1].cell + 1; past - cell > 1;) {
        const uint32_t middle = cell + (past - cell) / 2;
        *(lsh_beyond(strip, middle, point) > 0 ? &cell : &past) = middle;
    }
    /* A segment may run along the shore, if both its ends are on it. Among slivers the cell may be
     * the wrong one, and then its shore is no guide. */
    const lsh_mesh *mesh = strip->mesh;
    const uint32_t first = 3 * strip->portals.items[cell].triangle;
    for (uint32_t i = first; i < first + 3; i++) {
        if (lsh_twin(mesh, i) == LSH_NONE) {
            const leash_point wet =
                lsh_nudge_left(point, lsh_origin_point(mesh, i), lsh_target_point(mesh, i));
            point = lsh_straight_distance(point, wet) <= lsh_graze(mesh) ? wet : point;
        }
    }
    return (lsh_sample){point,
                        lsh_unit(lsh_point_between(near[0].tangent, near[1].tangent, share)),
                        near[0].curvature + share * (near[1].curvature - near[0].curvature),
                        near[0].radius + share * (near[1].radius - near[0].radius),
                        station,
                        cell};
}

size_t lsh_segment_in(const lsh_centerline *line, size_t cell) {
    size_t low = 0;
    for (size_t high = line->vertices.count - 1; high - low > 1;) {
        const size_t middle = (low + high) / 2;
        *(line->vertices.items[middle].cell < cell ? &low : &high) = middle;
    }
    return low;
}

double lsh_station_near(const lsh_centerline *line, leash_point point, size_t first_cell,
                        size_t last_cell) {
    const lsh_sample *step = &line->vertices.items[lsh_segment_in(line, first_cell)];
    const lsh_sample *last = &line->vertices.items[line->vertices.count - 1];
    double nearest = INFINITY;
    double station = step->station;
    for (; step < last && step->cell <= last_cell; step++) {
        const double away = lsh_segment_distance(point, step[0].point, step[1].point);
        if (away < nearest) {
            nearest = away;
            station =
                step[0].station + (step[1].station - step[0].station) *
                                      lsh_nearest_fraction(point, step[0].point, step[1].point);
        }
    }
    return station;
}

typedef struct resampler {
    const lsh_context *context;
    const lsh_strip *strip;
    const lsh_centerline *line;
    size_t vertex;       /* the last that is not past the last station */
    lsh_samples stretch; /* the last station's point, the vertices after it, and the next one's */
    lsh_indices kept;
} resampler;

static leash_status resample_to(resampler *work, double station, lsh_points *points) {
    const lsh_samples *vertices = &work->line->vertices;
    const lsh_sample end = lsh_line_at(work->strip, work->line, station);
    for (const size_t last = lsh_sample_before(vertices, station); work->vertex < last;) {
        LSH_TRY(LSH_PUSH(work->context, &work->stretch, vertices->items[++work->vertex]));
    }
    LSH_TRY(LSH_PUSH(work->context, &work->stretch, end));
    work->kept.count = 0;
    LSH_TRY(thin(work->context, work->strip, &work->stretch, INFINITY, &work->kept));
    for (size_t i = 0; i < work->kept.count; i++) {
        LSH_TRY(LSH_PUSH(work->context, points, work->stretch.items[work->kept.items[i]].point));
    }
    work->stretch.items[0] = end;
    work->stretch.count = 1;
    return LEASH_OK;
}

static leash_status resample(resampler *work, double spacing, lsh_points *points) {
    const lsh_centerline *line = work->line;
    LSH_TRY(LSH_PUSH(work->context, &work->stretch, line->vertices.items[0]));
    LSH_TRY(LSH_PUSH(work->context, points, line->vertices.items[0].point));
    /* A station at the very end would all but repeat the end. */
    for (size_t i = 1; (double)i * spacing < line->length * (1 - 0x1p-30); i++) {
        LSH_TRY(lsh_tick(work->context, "resampling the centreline", i,
                         (size_t)(line->length / spacing)));
        LSH_TRY(resample_to(work, (double)i * spacing, points));
    }
    return resample_to(work, line->length, points);
}

leash_status lsh_centerline_points(const lsh_context *context, const lsh_strip *strip,
                                   const lsh_centerline *line, double spacing, lsh_points *points) {
    if (spacing == 0 || line->length == 0) {
        for (size_t i = 0; i < line->vertices.count; i++) {
            LSH_TRY(LSH_PUSH(context, points, line->vertices.items[i].point));
        }
        return LEASH_OK;
    }
    resampler work = {.context = context, .strip = strip, .line = line};
    const leash_status status = resample(&work, spacing, points);
    lsh_release(context, work.stretch.items);
    lsh_release(context, work.kept.items);
    return status;
}
