/* Spans that the program finds go to the library just as --red and --blue do, so the flags that it
 * prints repeat the run to the last bit. */
#include "job/spans.h"

#include "base/number.h"
#include "base/points.h"
#include "job/explain.h"
#include "job/progress.h"

static bool make_pair(job *work, leash_span red, leash_span blue, failure *why) {
    work->spans[RED] = red;
    work->spans[BLUE] = blue;
    leash_error error;
    return job_pair(work, &work->options, &work->pair, &error) == LEASH_OK ||
           explain(work, &error, why);
}

/* A ring that repeats its first point has no edge after that one. */
static bool check_position(const job *work, const char *flag, double position, failure *why) {
    const double count = (double)work->ring.count;
    if (position >= 0 && (is_closed_line(work->ring) ? position <= count - 1 : position < count)) {
        return true;
    }
    return FAIL(why, "%s: position %s of %s is out of range: the ring has vertices 0 to %zu",
                given_label(&work->given->ring).text, format_number(position).text, flag,
                work->ring.count - 1);
}

static bool take_given_spans(job *work, failure *why) {
    const leash_span *spans = work->asked->spans;
    for (int color = RED; color <= BLUE; color++) {
        const char *flag = color == RED ? "--red" : "--blue";
        if (!check_position(work, flag, spans[color].from, why) ||
            !check_position(work, flag, spans[color].to, why)) {
            return false;
        }
    }
    return make_pair(work, spans[RED], spans[BLUE], why);
}

/* The points half way between the curves' starts, and between their ends. */
static bool locate_ends(const job *work, leash_point *points, failure *why) {
    const leash_span red = leash_pair_span(work->pair, LEASH_PART_RED);
    const leash_span blue = leash_pair_span(work->pair, LEASH_PART_BLUE);
    leash_link links[2];
    leash_error error;
    if (leash_pair_link(work->pair, red.from, blue.from, &links[0], &error) ||
        leash_pair_link(work->pair, red.to, blue.to, &links[1], &error)) {
        return explain(work, &error, why);
    }
    for (size_t i = 0; i < 2; i++) {
        points[i] = (leash_point){(links[i].red_point.x + links[i].blue_point.x) / 2,
                                  (links[i].red_point.y + links[i].blue_point.y) / 2};
    }
    return true;
}

static bool snap_ends(job *work, failure *why) {
    leash_point points[2] = {work->asked->points[0], work->asked->points[1]};
    if (!plane_forward(work->flat, points, 2, why)) {
        failure_prefix(why, "--from and --to: ");
        return false;
    }
    double ends[2];
    for (size_t i = 0; i < 2; i++) {
        leash_error error;
        if (leash_polygon_snap(work->polygon, points[i], &ends[i], &error)) {
            return FAIL(why, "%s: %s", i == 0 ? "--from" : "--to", error.message);
        }
    }
    leash_point snapped[2] = {{0, 0}, {0, 0}};
    const leash_span span = {ends[0], ends[1]};
    if (!make_pair(work, span, span, why) || !locate_ends(work, snapped, why)) {
        return false;
    }
    const label file = given_label(&work->given->ring);
    if (same_point(snapped[0], snapped[1])) {
        return FAIL(why,
                    "%s: --from and --to both snap to %s. Give a point near each end, as X,Y in "
                    "the input's coordinates",
                    file.text, point_label(work, snapped[0]).text);
    }
    if (!work->given->in_batch) {
        tell("%s: --from and --to moved by %.4g and %.4g to the boundary: %s", file.text,
             straight_distance(points[0], snapped[0]), straight_distance(points[1], snapped[1]),
             spans_label(work).text);
    }
    return true;
}

static leash_status find_spans(const job *work, leash_span *spans, leash_error *error) {
    if (work->asked->ends == ENDS_MIDDLE) {
        return leash_polygon_banks(work->polygon, work->along.points, work->along.count,
                                   &work->options, &spans[RED], &spans[BLUE], error);
    }
    const leash_status status =
        leash_polygon_ends(work->polygon, &work->options, &spans->from, &spans->to, error);
    spans[BLUE] = spans[RED];
    return status;
}

static bool find_ends(job *work, failure *why) {
    leash_span spans[2] = {{0, 0}, {0, 0}};
    leash_error error;
    if (find_spans(work, spans, &error)) {
        return explain(work, &error, why);
    }
    leash_point points[2] = {{0, 0}, {0, 0}};
    if (!make_pair(work, spans[RED], spans[BLUE], why) || !locate_ends(work, points, why)) {
        return false;
    }
    if (!work->given->in_batch) {
        tell("%s: the ends are %s and %s; to repeat this run: %s",
             given_label(&work->given->ring).text, point_label(work, points[0]).text,
             point_label(work, points[1]).text, spans_label(work).text);
    }
    return true;
}

bool pair_spans(job *work, failure *why) {
    if (work->asked->choice == CHOICE_SPANS) {
        return take_given_spans(work, why);
    }
    return work->asked->choice == CHOICE_POINTS ? snap_ends(work, why) : find_ends(work, why);
}
