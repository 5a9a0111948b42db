/* Joints rise along both curves, so a place on either finds its lens by a search. */
#include "lens/chain.h"

#include "geometry/vector.h"
#include "shape/order.h"

/* The meetings as the chain passes them. On closed curves they start at `first`, which comes again
 * a lap later. */
typedef struct linker {
    const lsh_meetings *meetings;
    lsh_lenses *chain;
    size_t first;
    uint32_t first_rank;
    size_t count;
    uint32_t *orders[2]; /* along each curve, a meeting's number along the other */
    bool *kept;          /* along red */
} linker;

static lsh_joint joint_at(const linker *state, size_t along_red) {
    const size_t all = state->meetings->count;
    lsh_meeting meeting = state->meetings->items[(state->first + along_red) % all];
    if (state->first + along_red >= all) {
        meeting.sites[0].edge += state->chain->strands[0].edges;
    }
    if (state->first_rank + state->orders[0][along_red] >= all) {
        meeting.sites[1].edge += state->chain->strands[1].edges;
    }
    return (lsh_joint){{meeting.sites[0], meeting.sites[1]}, {meeting.point, meeting.point}, false};
}

/* A stretch between two meetings is out of order if the other curve runs it backward, or if the
 * chain passes neither of them. */
static leash_status find_tangles(const lsh_context *context, const linker *state, int color) {
    const uint32_t *order = state->orders[color];
    lsh_lenses *chain = state->chain;
    size_t last = state->count; /* the last stretch that was so */
    for (size_t i = 1; i < state->count; i++) {
        const size_t from = color ? order[i - 1] : i - 1;
        const size_t to = color ? order[i] : i;
        if (order[i] + 1 != order[i - 1] && (state->kept[from] || state->kept[to])) {
            continue;
        }
        if (last + 1 != i) {
            LSH_TRY(
                LSH_PUSH(context, &chain->tangles[color], (lsh_tangled){{joint_at(state, from)}}));
        }
        chain->tangles[color].items[chain->tangles[color].count - 1].ends[1] = joint_at(state, to);
        last = i;
    }
    return LEASH_OK;
}

/* Adds the curves' own starts or ends, unless those are one point and so a meeting. */
static void add_open_joint(lsh_lenses *chain, bool last) {
    lsh_joint joint = {.open = true};
    for (int color = 0; color < 2; color++) {
        joint.sites[color].edge = last ? chain->strands[color].edges : 0;
        joint.points[color] = chain->strands[color].points[joint.sites[color].edge];
    }
    if (!chain->strands[0].closed && !lsh_same_point(joint.points[0], joint.points[1])) {
        chain->joints.items[chain->joints.count++] = joint;
    }
}

static leash_status link(const lsh_context *context, const linker *state, const uint32_t *ranks) {
    lsh_lenses *chain = state->chain;
    const size_t all = state->meetings->count;
    chain->in_order = true;
    for (uint32_t i = 0; i < state->count; i++) {
        const size_t rank =
            i < all ? (ranks[(state->first + i) % all] + all - state->first_rank) % all : all;
        state->orders[0][i] = (uint32_t)rank;
        state->orders[1][rank] = i;
        if (chain->in_order && rank != i) {
            chain->in_order = false;
            chain->stray = state->meetings->items[(state->first + i) % all];
        }
    }
    LSH_TRY(lsh_keep_rising(context, state->orders[0], state->count, state->kept));
    LSH_TRY(LSH_RESERVE(context, &chain->joints, state->count + 2));
    add_open_joint(chain, false);
    for (size_t i = 0; i < state->count; i++) {
        if (state->kept[i]) {
            chain->joints.items[chain->joints.count++] = joint_at(state, i);
        }
    }
    add_open_joint(chain, true);
    if (chain->joints.count == 1) { /* both curves are one and the same point */
        chain->joints.items[chain->joints.count++] = chain->joints.items[0];
    }
    LSH_TRY(find_tangles(context, state, 0));
    return find_tangles(context, state, 1);
}

leash_status lsh_link_lenses(const lsh_context *context, const lsh_meetings *meetings,
                             const uint32_t *ranks, lsh_lenses *chain) {
    linker state = {.meetings = meetings, .chain = chain, .count = meetings->count};
    if (chain->strands[0].closed) {
        LSH_CHECK(context, meetings->count > 0);
        state.first = lsh_steadiest_meeting(ranks, meetings->count);
        state.first_rank = ranks[state.first];
        state.count++;
    }
    state.orders[0] = lsh_allocate(context, 2 * state.count + 1, sizeof(uint32_t));
    state.kept = lsh_allocate(context, state.count + 1, sizeof(bool));
    leash_status status = LEASH_NO_MEMORY;
    if (state.orders[0] && state.kept) {
        state.orders[1] = state.orders[0] + state.count;
        status = link(context, &state, ranks);
    }
    lsh_release(context, state.orders[0]);
    lsh_release(context, state.kept);
    return status;
}

size_t lsh_lens_at(const lsh_lenses *chain, int color, double place) {
    size_t low = 0;
    for (size_t high = lsh_lens_count(chain); low + 1 < high;) {
        const size_t middle = low + (high - low) / 2;
        if (lsh_place_of(chain->joints.items[middle].sites[color]) <= place) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return low;
}

bool lsh_is_tangled(const lsh_lenses *chain, int color, double place) {
    const lsh_tangled *tangles = chain->tangles[color].items;
    size_t started = 0;
    for (size_t high = chain->tangles[color].count; started < high;) {
        const size_t middle = started + (high - started) / 2;
        if (lsh_place_of(tangles[middle].ends[0].sites[color]) < place) {
            started = middle + 1;
        } else {
            high = middle;
        }
    }
    return started > 0 && place < lsh_place_of(tangles[started - 1].ends[1].sites[color]);
}

/* ---- One lens ----------------------------------------------------------------------------- */

lsh_side lsh_side_between(const lsh_lenses *chain, const lsh_joint joints[2], int color) {
    LSH_ASSERT(!lsh_site_before(joints[1].sites[color], joints[0].sites[color]));
    const lsh_curve curve = {joints[0].sites[color], joints[1].sites[color], true};
    return (lsh_side){&chain->strands[color],
                      {curve.low, curve.high},
                      {joints[0].points[color], joints[1].points[color]},
                      lsh_curve_legs(&curve) + 1};
}

static size_t edge_at(const lsh_side *side, double own) {
    return (size_t)lsh_lesser(own, (double)(side->count - 2));
}

static leash_span places_of_edge(const lsh_side *side, size_t edge) {
    const double vertex = (double)(side->ends[0].edge + edge);
    return (leash_span){lsh_greater(vertex, lsh_place_of(side->ends[0])),
                        lsh_lesser(vertex + 1, lsh_place_of(side->ends[1]))};
}

leash_point lsh_side_point(const lsh_side *side, double own) {
    const size_t edge = edge_at(side, own);
    return lsh_point_between(lsh_side_vertex(side, edge), lsh_side_vertex(side, edge + 1),
                             own - (double)edge);
}

double lsh_place_on_chain(const lsh_side *side, double own) {
    const size_t edge = edge_at(side, own);
    const leash_span span = places_of_edge(side, edge);
    const double fraction = own - (double)edge;
    return fraction < 1 ? lsh_lesser(span.from + fraction * (span.to - span.from), span.to)
                        : span.to;
}

double lsh_place_on_side(const lsh_side *side, double place) {
    const size_t edge = edge_at(side, lsh_greater(place - side->ends[0].edge, 0));
    const leash_span span = places_of_edge(side, edge);
    return (double)edge + lsh_clamp_fraction((place - span.from) / (span.to - span.from));
}

leash_status lsh_lens_outline(const lsh_context *context, const lsh_lenses *chain, size_t lens,
                              lsh_points *outline, double *area) {
    const lsh_side red = lsh_side_of(chain, lens, 0);
    const lsh_side blue = lsh_side_of(chain, lens, 1);
    const size_t count = red.count + blue.count;
    LSH_TRY(LSH_RESERVE(context, outline, count));
    const leash_point first = outline->items[0] = red.points[0];
    outline->count = 1;
    *area = 0;
    for (size_t i = 1; i < count; i++) {
        const leash_point last = outline->items[outline->count - 1];
        const leash_point point =
            i < red.count ? lsh_side_vertex(&red, i) : lsh_side_vertex(&blue, count - 1 - i);
        if (!lsh_same_point(point, last)) {
            outline->items[outline->count++] = point;
            *area += lsh_cross(lsh_offset(first, last), lsh_offset(first, point)) / 2;
        }
    }
    outline->count -=
        outline->count > 1 && lsh_same_point(first, outline->items[outline->count - 1]);
    return LEASH_OK;
}
