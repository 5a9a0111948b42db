/* Spans that are found go to the library just as --red and --blue do, so the flags that a notice
 * prints repeat the run to the last bit. */
#include "job/ends.h"

#include "base/number.h"
#include "job/explain.h"
#include "job/progress.h"

static const char *const END_FLAGS[] = {"--from", "--to"};

/* A ring that repeats its first point has no edge after that one. */
static bool check_position(const job *work, const char *flag, double position, failure *why) {
    const double count = (double)work->ring.count;
    if (position >= 0 &&
        (is_closed(line_view(work->ring)) ? position <= count - 1 : position < count)) {
        return true;
    }
    return FAIL(why, "%s: position %s of %s is out of range: the ring has vertices 0 to %zu",
                given_label(&work->given->ring).text, format_number(position).text, flag,
                work->ring.count - 1);
}

bool ends_take(job *work, failure *why) {
    rule_job *made = &work->made;
    for (int color = RED; made->ends == ENDS_SPANS && color <= BLUE; color++) {
        const char *flag = color == RED ? "--red" : "--blue";
        if (!check_position(work, flag, made->spans[color].from, why) ||
            !check_position(work, flag, made->spans[color].to, why)) {
            return false;
        }
    }
    for (int end = 0; made->ends == ENDS_POINTS && end < 2; end++) {
        if (!isnan(made->points[end].x) && !plane_forward(work->flat, &made->points[end], 1, why)) {
            return FAIL(why, "%s: %s", END_FLAGS[end], why->message);
        }
    }
    return true;
}

static leash_point ring_point(const job *work, double position) {
    const size_t edge = (size_t)position;
    const leash_point a = work->ring.points[edge];
    const leash_point b = work->ring.points[(edge + 1) % work->ring.count];
    const double share = position - (double)edge;
    return (leash_point){a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)};
}

/* Halfway between the two curves' ends. */
static leash_point end_point(const job *work, int end) {
    const leash_span *spans = work->made.spans;
    const leash_point red = ring_point(work, end ? spans[RED].to : spans[RED].from);
    const leash_point blue = ring_point(work, end ? spans[BLUE].to : spans[BLUE].from);
    return (leash_point){(red.x + blue.x) / 2, (red.y + blue.y) / 2};
}

static double end_move(const job *work, int end) {
    return straight_distance(work->made.points[end], end_point(work, end));
}

void ends_tell(const job *work) {
    const rule_job *made = &work->made;
    if (made->has_curves || made->is_track || made->ends == ENDS_SPANS || work->given->in_batch) {
        return;
    }
    const label file = given_label(&work->given->ring);
    const bool chosen[] = {!isnan(made->points[0].x), !isnan(made->points[1].x)};
    if (chosen[0] && chosen[1]) {
        tell("%s: --from and --to moved by %.4g and %.4g to the boundary%s%s", file.text,
             end_move(work, 0), end_move(work, 1), made->pair ? ": " : "",
             made->pair ? spans_label(work).text : "");
        return;
    }
    if (chosen[0] || chosen[1]) {
        tell("%s: %s moved by %.4g to the boundary", file.text, END_FLAGS[chosen[1]],
             end_move(work, chosen[1]));
    }
    if (made->pair != NULL) {
        tell("%s: the ends are %s and %s; to repeat this run: %s", file.text,
             point_label(work, end_point(work, 0)).text, point_label(work, end_point(work, 1)).text,
             spans_label(work).text);
    }
}
