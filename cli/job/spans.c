/* Spans that the program finds go through the file's positions and back, just as --red and --blue
 * do, so the flags that it prints repeat the run to the last bit. */
#include "job/spans.h"

#include "base/number.h"
#include "curve/segment.h"
#include "job/boundary_lines.h"
#include "job/explain.h"
#include "job/progress.h"

/* A ring that repeats its first point has no edge after that one. */
static bool check_position(const job *work, const char *flag, double position, failure *why) {
    const trace *ring = &work->ring;
    const double count = (double)ring->file_count;
    const bool closed = ring->file_is_closed;
    if (position >= 0 && (closed ? position <= count - 1 : position < count)) {
        return true;
    }
    return FAIL(why, "%s: position %s of %s is out of range: the ring has vertices 0 to %zu",
                given_label(&work->given->ring).text, format_number(position).text, flag,
                ring->file_count - 1);
}

static bool take_given_spans(job *work, failure *why) {
    for (int color = RED; color <= BLUE; color++) {
        const leash_span span = work->asked->spans[color];
        const char *flag = color == RED ? "--red" : "--blue";
        if (!check_position(work, flag, span.from, why) ||
            !check_position(work, flag, span.to, why)) {
            return false;
        }
        work->spans[color] = (leash_span){trace_position(&work->ring, span.from),
                                          trace_position(&work->ring, span.to)};
    }
    return true;
}

/* Red and blue are the two ways round between two positions. Returns the flags for them. */
static label take_both_ways(job *work, const double *ends) {
    const trace *ring = &work->ring;
    work->spans[RED] = work->spans[BLUE] = (leash_span){ends[0], ends[1]};
    const label flags = spans_label(work);
    work->spans[RED] = work->spans[BLUE] =
        (leash_span){trace_position(ring, trace_file_position(ring, ends[0])),
                     trace_position(ring, trace_file_position(ring, ends[1]))};
    return flags;
}

static bool snap_ends(job *work, failure *why) {
    leash_point points[2] = {work->asked->ends[0], work->asked->ends[1]};
    if (!plane_forward(work->flat, points, 2, why)) {
        failure_prefix(why, "--from and --to: ");
        return false;
    }
    double ends[2];
    leash_point snapped[2];
    for (size_t i = 0; i < 2; i++) {
        leash_error error;
        if (leash_polygon_snap(work->polygon, points[i], &ends[i], &error)) {
            return FAIL(why, "%s: %s", i == 0 ? "--from" : "--to", error.message);
        }
        snapped[i] = trace_point(&work->ring, ends[i]);
    }
    const label file = given_label(&work->given->ring);
    if (same_point(snapped[0], snapped[1])) {
        return FAIL(why,
                    "%s: --from and --to both snap to %s. Give a point near each end, as X,Y in "
                    "the input's coordinates",
                    file.text, point_label(work, snapped[0]).text);
    }
    const label flags = take_both_ways(work, ends);
    if (!work->given->in_batch) {
        tell("%s: --from and --to moved by %.4g and %.4g to the boundary: %s", file.text,
             straight_distance(points[0], snapped[0]), straight_distance(points[1], snapped[1]),
             flags.text);
    }
    return true;
}

static bool find_ends(job *work, failure *why) {
    double ends[2];
    leash_error error;
    if (leash_polygon_ends(work->polygon, &work->options, &ends[0], &ends[1], &error)) {
        return explain(work, &error, why);
    }
    const label flags = take_both_ways(work, ends);
    if (!work->given->in_batch) {
        tell("%s: the ends are %s and %s; to repeat this run: %s",
             given_label(&work->given->ring).text,
             point_label(work, trace_point(&work->ring, ends[0])).text,
             point_label(work, trace_point(&work->ring, ends[1])).text, flags.text);
    }
    return true;
}

bool choose_spans(job *work, failure *why) {
    if (work->asked->choice == CHOICE_SPANS) {
        return take_given_spans(work, why);
    }
    if (work->asked->choice == CHOICE_POINTS) {
        return snap_ends(work, why);
    }
    if (work->given->curves[RED].part != NULL) {
        return follow_boundary_lines(work, why);
    }
    return find_ends(work, why);
}
