/* Spans that are found go to the library just as --red and --blue do, so the flags that a notice
 * prints repeat the run to the last bit. */
#include "job/ends.h"

#include "base/number.h"
#include "job/explain.h"
#include "job/progress.h"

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
    return made->ends != ENDS_POINTS || plane_forward(work->flat, made->points, 2, why) ||
           FAIL(why, "--from and --to: %s", why->message);
}

bool ends_tell(const job *work, failure *why) {
    const rule_job *made = &work->made;
    if (made->pair == NULL || made->has_curves || made->is_track || made->ends == ENDS_SPANS ||
        work->given->in_batch) {
        return true;
    }
    const leash_span red = leash_pair_span(made->pair, LEASH_PART_RED);
    const leash_span blue = leash_pair_span(made->pair, LEASH_PART_BLUE);
    leash_point ends[2];
    for (size_t i = 0; i < 2; i++) {
        leash_link link;
        leash_error error;
        if (leash_pair_link(made->pair, i ? red.to : red.from, i ? blue.to : blue.from, &link,
                            &error)) {
            return explain(work, &error, why);
        }
        ends[i] = (leash_point){(link.red_point.x + link.blue_point.x) / 2,
                                (link.red_point.y + link.blue_point.y) / 2};
    }
    const label file = given_label(&work->given->ring);
    if (made->ends == ENDS_POINTS) {
        tell("%s: --from and --to moved by %.4g and %.4g to the boundary: %s", file.text,
             straight_distance(made->points[0], ends[0]),
             straight_distance(made->points[1], ends[1]), spans_label(work).text);
    } else {
        tell("%s: the ends are %s and %s; to repeat this run: %s", file.text,
             point_label(work, ends[0]).text, point_label(work, ends[1]).text,
             spans_label(work).text);
    }
    return true;
}
