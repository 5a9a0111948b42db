/* The stops are the matching's links, and a few more. Between two long edges every motion that
 * shortens the leash is as optimal as the linear one, which in a parallelogram would lean all the
 * way. So there a walker first catches up with the other, and falls behind again only at the end.
 */
#include "channel/course.h"

typedef struct charter {
    const lsh_banks *banks;
    const leash_pair *pair;
    lsh_metric metric;
    lsh_course *course;
} charter;

leash_link lsh_sites_link(const leash_pair *pair, const lsh_metric *metric, lsh_sites sites) {
    lsh_position positions[2];
    for (int color = 0; color < 2; color++) {
        sites.on[color].edge -= pair->polygon->boundary.ring.count;
        positions[color] = lsh_position_at_site(&pair->numberings[color], sites.on[color], false);
    }
    return lsh_pair_measure(pair, metric, positions);
}

static leash_status stop_at(const charter *chart, const leash_link *link, lsh_stop *stop) {
    const double numbers[2] = {link->red, link->blue};
    for (int color = 0; color < 2; color++) {
        lsh_position position;
        LSH_TRY(lsh_read_curve_position(chart->banks->context, &chart->pair->numberings[color],
                                        numbers[color], &position));
        stop->sites.on[color] = lsh_boundary_site(&chart->pair->polygon->boundary, position);
        stop->sites.on[color].edge += chart->banks->ring->count;
    }
    stop->length = link->length;
    return LEASH_OK;
}

/* Moves one walker from `from` toward `to`, until he is abreast of the other. Returns `from` itself
 * unless that shortens the leash by a part in a thousand. */
static lsh_stop catch_up(const charter *chart, lsh_stop from, lsh_stop to) {
    const leash_point here[2] = {lsh_bank_point(chart->banks, from.sites.on[LSH_RED]),
                                 lsh_bank_point(chart->banks, from.sites.on[LSH_BLUE])};
    const double straight = lsh_straight_distance(here[LSH_RED], here[LSH_BLUE]);
    for (int color = 0; color < 2; color++) {
        const leash_point way[2] = {here[color], lsh_bank_point(chart->banks, to.sites.on[color])};
        double fraction = 0;
        const double abreast =
            lsh_distance_to_edge(lsh_offset(way[0], here[1 - color]), way, &fraction);
        if (abreast < 0.999 * straight) {
            lsh_stop moved = from;
            moved.sites.on[color] =
                lsh_site_between(from.sites.on[color], to.sites.on[color], fraction);
            moved.length = lsh_sites_link(chart->pair, &chart->metric, moved.sites).length;
            if (moved.length < 0.999 * from.length) {
                return moved;
            }
        }
    }
    return from;
}

static leash_status add_if_moved(const charter *chart, lsh_stop stop) {
    lsh_course *course = chart->course;
    if (lsh_in_order(stop.sites, course->items[course->count - 1].sites)) {
        return LEASH_OK;
    }
    return LSH_PUSH(chart->banks->context, course, stop);
}

static leash_status move_to(const charter *chart, lsh_stop stop) {
    const lsh_stop last = chart->course->items[chart->course->count - 1];
    if (!lsh_same_site(last.sites.on[LSH_RED], stop.sites.on[LSH_RED]) &&
        !lsh_same_site(last.sites.on[LSH_BLUE], stop.sites.on[LSH_BLUE])) {
        const lsh_stop early = catch_up(chart, last, stop);
        LSH_TRY(add_if_moved(chart, early));
        LSH_TRY(add_if_moved(chart, catch_up(chart, stop, early)));
    }
    return add_if_moved(chart, stop);
}

static leash_status follow(const charter *chart, const leash_matching *matching) {
    const lsh_context *context = chart->banks->context;
    const leash_link *links = leash_matching_links(matching);
    const size_t count = leash_matching_count(matching);
    LSH_TRY(LSH_RESERVE(context, chart->course, count + count / 8));
    chart->course->items[chart->course->count++] = (lsh_stop){chart->banks->start, links[0].length};
    for (size_t i = 1; i < count; i++) {
        LSH_TRY(lsh_tick(context, "following the matching", i, count));
        lsh_stop stop;
        LSH_TRY(stop_at(chart, &links[i], &stop));
        LSH_TRY(move_to(chart, stop));
    }
    return LEASH_OK;
}

/* A leash can bend round an end that the curves share. Its rungs stay in order if that vertex goes
 * to the walker who waits there. */
static void assign_tips(const lsh_course *course, lsh_banks *banks) {
    const size_t step = course->count > 1;
    const lsh_site second = course->items[step].sites.on[LSH_RED];
    const lsh_site second_last = course->items[course->count - 1 - step].sites.on[LSH_RED];
    banks->tip_owners[0] = lsh_same_site(second, banks->start.on[LSH_RED]) ? LSH_RED : LSH_BLUE;
    banks->tip_owners[1] = lsh_same_site(second_last, banks->end.on[LSH_RED]) ? LSH_RED : LSH_BLUE;
}

leash_status lsh_course_init(lsh_banks *banks, const leash_pair *pair, lsh_course *course) {
    charter chart = {.banks = banks, .pair = pair, .course = course};
    leash_matching *matching = NULL;
    LSH_TRY(leash_pair_match(pair, &matching, banks->context->error));
    leash_status status = lsh_metric_open(banks->context, &pair->metric, &chart.metric);
    if (status == LEASH_OK) {
        status = follow(&chart, matching);
        lsh_metric_close(banks->context, &chart.metric);
    }
    leash_matching_destroy(matching);
    LSH_TRY(status);
    assign_tips(course, banks);
    return LEASH_OK;
}

lsh_sites lsh_course_at(const lsh_course *course, double time) {
    const lsh_stop *stop = &course->items[(size_t)time];
    const double fraction = time - floor(time);
    lsh_sites sites = stop->sites;
    for (int color = 0; color < 2 && fraction > 0; color++) {
        sites.on[color] = lsh_site_between(sites.on[color], stop[1].sites.on[color], fraction);
    }
    return sites;
}
