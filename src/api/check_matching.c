/* The public checker. It uses the metric and nothing of the matcher. The distance is convex while
 * both walkers stay on one piece, so the longest leash is at a link, or where a walker passes a
 * knot between two links. */
#include <string.h>

#include "api/pair.h"

typedef struct checker {
    const lsh_context *context;
    const leash_pair *pair;
    lsh_metric metric;
    leash_link longest;
} checker;

static void measure(checker *check, const lsh_position positions[2]) {
    const leash_link link = lsh_pair_measure(check->pair, &check->metric, positions);
    check->longest = link.length > check->longest.length ? link : check->longest;
}

static double positions_apart(lsh_position from, lsh_position to) {
    return (double)(to.index - from.index) + (to.fraction - from.fraction);
}

/* `low` and `high` are in ring order, and `share` is counted from `low`. */
static lsh_position position_between(lsh_position low, lsh_position high, double share) {
    const double offset = low.fraction + share * positions_apart(low, high);
    const lsh_position position = {low.index + (int64_t)offset, offset - floor(offset)};
    return lsh_position_before(position, high) ? position : high;
}

/* One walker's move from one link to the next, by its ends in ring order. */
typedef struct stride {
    lsh_position low;
    lsh_position high;
} stride;

/* Red goes with the ring's order and blue against it, so the other's share counts from `high`. */
static void measure_passing(checker *check, const stride strides[2], lsh_color color,
                            lsh_position position) {
    const stride *own = &strides[color];
    const stride *other = &strides[lsh_other(color)];
    if (lsh_position_before(own->low, position) && lsh_position_before(position, own->high)) {
        const double share =
            positions_apart(position, own->high) / positions_apart(own->low, own->high);
        lsh_position positions[2];
        positions[color] = position;
        positions[lsh_other(color)] = position_between(other->low, other->high, share);
        measure(check, positions);
    }
}

static void measure_knots(checker *check, const stride strides[2], lsh_color color) {
    const lsh_numbering *numbering = &check->pair->numberings[color];
    const lsh_track *track = &check->metric.tracks[color];
    const stride *own = &strides[color];
    const lsh_site from =
        lsh_boundary_site(numbering->boundary, color == LSH_RED ? own->low : own->high);
    const lsh_site to =
        lsh_boundary_site(numbering->boundary, color == LSH_RED ? own->high : own->low);
    const uint32_t last = lsh_track_piece_site(track, to).piece;
    for (uint32_t knot = lsh_track_piece_site(track, from).piece; knot <= last + 1; knot++) {
        const lsh_piece_site on_piece =
            knot <= last ? (lsh_piece_site){knot, 0} : (lsh_piece_site){last, 1};
        const lsh_site site = lsh_track_site(track, on_piece);
        const lsh_position arriving = lsh_position_at_site(numbering, site, false);
        const lsh_position leaving = lsh_position_at_site(numbering, site, true);
        measure_passing(check, strides, color, arriving);
        if (leaving.index != arriving.index) {
            measure_passing(check, strides, color, leaving);
        }
    }
}

static leash_status refuse(const checker *check, size_t index, const char *fault) {
    lsh_describe(check->context, LEASH_BAD_MATCHING, "link %zu of the matching: %s", index, fault);
    lsh_locate(check->context, (leash_place){LEASH_PART_MATCHING, index}, (leash_point){NAN, NAN});
    return LEASH_BAD_MATCHING;
}

static leash_status read_positions(const checker *check, const leash_link *links, size_t index,
                                   lsh_position positions[2]) {
    leash_error cause;
    const lsh_context inner = {check->context->options, &cause};
    const lsh_numbering *numberings = check->pair->numberings;
    if (lsh_read_curve_position(&inner, &numberings[LSH_RED], links[index].red,
                                &positions[LSH_RED]) ||
        lsh_read_curve_position(&inner, &numberings[LSH_BLUE], links[index].blue,
                                &positions[LSH_BLUE])) {
        return refuse(check, index, cause.message);
    }
    return LEASH_OK;
}

static bool is_at_end(const checker *check, const lsh_position positions[2], bool last) {
    for (int color = 0; color < 2; color++) {
        const lsh_curve *curve = &check->metric.tracks[color].curve;
        const lsh_site site = lsh_boundary_site(&check->pair->polygon->boundary, positions[color]);
        if (!lsh_same_site(site, last == curve->forward ? curve->high : curve->low)) {
            return false;
        }
    }
    return true;
}

static leash_status check_step(checker *check, size_t index, const lsh_position from[2],
                               const lsh_position to[2]) {
    const stride strides[2] = {{from[LSH_RED], to[LSH_RED]}, {to[LSH_BLUE], from[LSH_BLUE]}};
    for (lsh_color color = LSH_RED; color <= LSH_BLUE; color++) {
        if (lsh_position_before(strides[color].high, strides[color].low)) {
            return refuse(check, index, color == LSH_RED ? "red turns back" : "blue turns back");
        }
    }
    measure_knots(check, strides, LSH_RED);
    measure_knots(check, strides, LSH_BLUE);
    measure(check, to);
    return LEASH_OK;
}

static leash_status check_links(checker *check, const leash_link *links, size_t count) {
    lsh_position from[2];
    LSH_TRY(read_positions(check, links, 0, from));
    if (!is_at_end(check, from, false)) {
        return refuse(check, 0, "it isn't at the curves' starts");
    }
    measure(check, from);
    for (size_t i = 1; i < count; i++) {
        lsh_position to[2];
        LSH_TRY(lsh_tick(check->context, "checking the matching", i - 1, count));
        LSH_TRY(read_positions(check, links, i, to));
        LSH_TRY(check_step(check, i, from, to));
        memcpy(from, to, sizeof from);
    }
    return is_at_end(check, from, true)
               ? LEASH_OK
               : refuse(check, count - 1, "it is the last, but isn't at the curves' ends");
}

leash_status leash_pair_check_matching(const leash_pair *pair, const leash_link *links,
                                       size_t count, leash_link *longest, leash_error *error) {
    lsh_context context;
    LSH_TRY(lsh_pair_context(pair, error, &context));
    LSH_REQUIRE(&context, longest);
    LSH_TRY(lsh_need_polygon(&context, pair, "a check of a matching"));
    checker check = {.context = &context, .pair = pair, .longest = {.length = -1}};
    if (count == 0) {
        return refuse(&check, 0, "there is none");
    }
    LSH_REQUIRE(&context, links);
    LSH_TRY(lsh_metric_open(&context, &pair->metric, &check.metric));
    leash_status status = check_links(&check, links, count);
    if (status == LEASH_OK) {
        status = lsh_metric_check(&context, &check.metric);
    }
    lsh_metric_close(&context, &check.metric);
    if (status == LEASH_OK) {
        *longest = check.longest;
    }
    return status;
}
