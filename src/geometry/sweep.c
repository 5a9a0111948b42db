/* The sweep stops only at extrema: a lowest one opens two chains and a highest one closes two. In
 * between, a chain's current edge is brought up to the sweep line only when someone looks at it.
 *
 * Two threads can share a sweep: one comes from the top, and sees the plane turned half round. */
#include "geometry/sweep.h"

#include <string.h>

#include "base/fork_join.h"
#include "base/invariant.h"
#include "base/memory.h"
#include "base/sort.h"
#include "geometry/extrema.h"
#include "geometry/neighbours.h"

enum {
    EVENT_WORK = 8,     /* in vertices, as lsh_fork_join counts them */
    MANY_EVENTS = 4096, /* so many are worth sharing between two threads */
    LEAP = 8,           /* vertices: about the root of a smooth bank's chain */
    EVENTS_AHEAD = 8,   /* their work outlasts a read from main memory */
    DEEP_TREE = 7,   /* levels: a smaller tree stays in the first cache, and is quickly searched */
    WORDS_NEARBY = 4 /* of 64 chains each: a chain from farther back is seldom the neighbour */
};

typedef struct sweeper {
    const lsh_ring *ring;
    leash_point up;
    lsh_chords *chords;
    lsh_crossing *crossing; /* NULL if the ring is trusted */
    uint64_t *events;
    bool downward;         /* it takes the events, and fills in the chords, from the last */
    uint32_t steps;        /* the events that it takes */
    uint32_t found;        /* chords */
    uint32_t *chain_after; /* for each extremum, the chain from it to the next in ring order */
    uint64_t *active;      /* a bit for each of those chains: whether it is on the sweep line */
    lsh_sweep_line line;
    leash_point level; /* the current event */
} sweeper;

/* Where the sweep's event or chord of some number is kept. */
static uint32_t place_of(const sweeper *sweep, uint32_t index) {
    return sweep->downward ? sweep->chords->extremum_count - 1 - index : index;
}

/* Brings a chain that is below the sweep line up to it, in leaps while its top is far. */
static void catch_up(const sweeper *sweep, lsh_chain *chain) {
    const lsh_ring *ring = sweep->ring;
    const leash_point up = sweep->up;
    const lsh_altitude level = lsh_altitude_of(up, &sweep->level);
    const uint32_t leap = chain->forward ? LEAP : -(uint32_t)LEAP;
    uint32_t vertex = chain->vertex;
    while ((chain->forward ? chain->top - vertex : vertex - chain->top) > LEAP &&
           vertex + leap < ring->count &&
           lsh_rounded_height(up, ring->points[vertex + leap]) < level.height) {
        vertex += leap;
    }
    uint32_t below = 0;
    do {
        LSH_ASSERT(vertex != chain->top);
        below = vertex;
        vertex = lsh_chain_next(ring, chain, vertex);
    } while (lsh_altitude_below(up, lsh_altitude_of(up, &ring->points[vertex]), level));
    chain->vertex = vertex;
    chain->low = ring->points[below];
    chain->high = ring->points[vertex];
}

/* The chain, with its edge at the sweep line. */
static inline lsh_chain *current(const sweeper *sweep, uint32_t number) {
    lsh_chain *chain = &sweep->line.chains[number];
    if (lsh_below(sweep->up, chain->high, sweep->level)) {
        catch_up(sweep, chain);
    }
    return chain;
}

static uint32_t current_edge(const sweeper *sweep, uint32_t number) {
    const lsh_chain *chain = current(sweep, number);
    return lsh_chain_edge(sweep->ring, chain, chain->vertex);
}

static uint32_t right_of(const sweeper *sweep, uint32_t chain) {
    return sweep->line.chains[chain].neighbours[LSH_RIGHT];
}

/* `left` has a new right neighbour: their check starts here. */
static void join(const sweeper *sweep, uint32_t left) {
    const uint32_t right = right_of(sweep, left);
    if (sweep->crossing && left && right) {
        lsh_chain *chain = current(sweep, left);
        chain->checked[LSH_LEFT] = chain->vertex;
        chain->checked[LSH_RIGHT] = current(sweep, right)->vertex;
    }
}

/* `left` is about to lose its right neighbour: their check ends here. */
static bool part(const sweeper *sweep, uint32_t left) {
    const uint32_t right = right_of(sweep, left);
    return !sweep->crossing || !left || !right ||
           lsh_neighbours_apart(sweep->ring, sweep->up, current(sweep, left), current(sweep, right),
                                sweep->level);
}

/* 1 if the event is left of the chain, -1 if right of it, 0 if on it. */
static inline int side_of(const sweeper *sweep, uint32_t number) {
    const lsh_chain *chain = current(sweep, number);
    return lsh_orientation(chain->low, chain->high, sweep->level);
}

/* The last active chain before an extremum in ring order, if there is one nearby; else 0. */
static uint32_t active_before(const sweeper *sweep, uint32_t extremum) {
    uint32_t word = extremum / 64;
    const uint64_t earlier = ((uint64_t)1 << (extremum % 64)) - 1;
    uint64_t bits = sweep->active[word] & earlier;
    while (!bits && word > 0 && extremum / 64 - word < WORDS_NEARBY) {
        bits = sweep->active[--word];
    }
    return bits ? sweep->chain_after[64 * word + lsh_highest_bit(bits)] : 0;
}

/* An event mostly lies beside the chain by which the shore last crossed the sweep line. Trying that
 * spares a search through a tree too large for the cache. */
static bool guess_left(const sweeper *sweep, uint32_t extremum, uint32_t *left) {
    const lsh_chain *chains = sweep->line.chains;
    const uint32_t near =
        chains[sweep->line.root].levels > DEEP_TREE ? active_before(sweep, extremum) : 0;
    const int side = near ? side_of(sweep, near) : 0;
    if (side == 0) {
        return false;
    }
    const uint32_t far = chains[near].neighbours[side < 0 ? LSH_RIGHT : LSH_LEFT];
    *left = side < 0 ? near : far;
    return !far || side_of(sweep, far) == -side;
}

/* Finds the chain just left of the event. False if the event lies on a chain, which is then it. */
static bool find_left(const sweeper *sweep, uint32_t *left) {
    *left = 0;
    for (uint32_t number = sweep->line.root; number;) {
        const int turn = side_of(sweep, number);
        *left = turn <= 0 ? number : *left;
        if (turn == 0) {
            return false;
        }
        number = sweep->line.chains[number].children[turn < 0 ? LSH_RIGHT : LSH_LEFT];
    }
    return true;
}

/* The same where the ring touches itself at the event, which is then convex. A chain through it
 * goes on beside the new wedge of water, or along one of its sides, of which `rightward` is a point
 * on the right one. */
static uint32_t find_left_of_wedge(const sweeper *sweep, leash_point rightward) {
    uint32_t left = 0;
    for (uint32_t number = sweep->line.root; number;) {
        const lsh_chain *chain = &sweep->line.chains[number];
        int turn = side_of(sweep, number);
        if (turn == 0) {
            const leash_point onward =
                lsh_same_point(chain->high, sweep->level)
                    ? sweep->ring->points[lsh_chain_next(sweep->ring, chain, chain->vertex)]
                    : chain->high;
            turn = lsh_orientation(sweep->level, onward, rightward);
        }
        left = turn < 0 ? number : left;
        number = chain->children[turn < 0 ? LSH_RIGHT : LSH_LEFT];
    }
    return left;
}

/* A reflex extremum has the polygon on both sides, so only a ring that isn't simple lacks a chain
 * there. */
static void add_chord(sweeper *sweep, uint32_t vertex, uint32_t left, uint32_t right) {
    if (left && right) {
        const uint32_t edges[2] = {current_edge(sweep, left), current_edge(sweep, right)};
        sweep->chords->items[place_of(sweep, sweep->found++)] =
            (lsh_chord){vertex, edges[sweep->downward], edges[!sweep->downward]};
    }
}

static uint32_t extremum_before(const sweeper *sweep, uint32_t extremum) {
    return (extremum ? extremum : sweep->chords->extremum_count) - 1;
}

/* Both chains at an extremum enter the sweep line together, or leave it. */
static void toggle_chains(const sweeper *sweep, uint32_t extremum) {
    const uint32_t before = extremum_before(sweep, extremum);
    sweep->active[before / 64] ^= (uint64_t)1 << before % 64;
    sweep->active[extremum / 64] ^= (uint64_t)1 << extremum % 64;
}

static uint32_t open_chain(sweeper *sweep, uint32_t extremum, bool forward, uint32_t left) {
    const lsh_chords *chords = sweep->chords;
    const uint32_t before = extremum_before(sweep, extremum);
    const uint32_t after = extremum + 1 == chords->extremum_count ? 0 : extremum + 1;
    const uint32_t number = lsh_sweep_line_insert(&sweep->line, left);
    lsh_chain *chain = &sweep->line.chains[number];
    chain->forward = forward;
    chain->top = chords->extrema[forward ? after : before].vertex;
    chain->vertex = lsh_chain_next(sweep->ring, chain, chords->extrema[extremum].vertex);
    chain->low = sweep->level;
    chain->high = sweep->ring->points[chain->vertex];
    sweep->chain_after[forward ? extremum : before] = number;
    return number;
}

/* The sweep has seen that the ring isn't simple, but not where. */
static leash_status find_crossing(const sweeper *sweep) {
    const bool found = sweep->crossing &&
                       lsh_neighbours_meet(sweep->ring, sweep->up, &sweep->line, sweep->crossing);
    return found || !sweep->crossing ? LEASH_NOT_SIMPLE : LEASH_INTERNAL;
}

/* Two edges are known to meet. */
static leash_status name_crossing(const sweeper *sweep, uint32_t first, uint32_t second) {
    (void)lsh_edges_meet(sweep->ring, first, second, sweep->crossing);
    return LEASH_NOT_SIMPLE;
}

static leash_status open_chains(sweeper *sweep, uint32_t extremum) {
    const lsh_ring *ring = sweep->ring;
    lsh_extremum *event = &sweep->chords->extrema[extremum];
    const uint32_t before = lsh_ring_previous(ring, event->vertex);
    int turn = lsh_orientation(ring->points[before], sweep->level, ring->points[event->vertex + 1]);
    if (turn == 0) {
        if (sweep->crossing) {
            return name_crossing(sweep, before, event->vertex);
        }
        turn = -ring->orientation; /* the tip of a slit */
    }
    uint32_t left = 0;
    if (!guess_left(sweep, extremum, &left) && !find_left(sweep, &left)) {
        if (sweep->crossing) {
            const uint32_t edge = current_edge(sweep, left);
            const bool follows = edge == lsh_ring_next(ring, event->vertex);
            return name_crossing(sweep, edge, follows ? before : event->vertex);
        }
        left = find_left_of_wedge(sweep, ring->points[turn > 0 ? event->vertex + 1 : before]);
    }
    if (!part(sweep, left)) {
        return find_crossing(sweep);
    }
    event->convex = turn == ring->orientation;
    if (!event->convex) {
        add_chord(sweep, event->vertex, left, right_of(sweep, left));
    }
    /* A ring that turns left at the bottom comes down on the left and goes up on the right. */
    const uint32_t first = open_chain(sweep, extremum, turn < 0, left);
    const uint32_t second = open_chain(sweep, extremum, turn > 0, first);
    join(sweep, left);
    join(sweep, first);
    join(sweep, second);
    return LEASH_OK;
}

static leash_status close_chains(sweeper *sweep, uint32_t extremum) {
    lsh_extremum *event = &sweep->chords->extrema[extremum];
    const uint32_t rising = sweep->chain_after[extremum_before(sweep, extremum)];
    const uint32_t falling = sweep->chain_after[extremum];
    const bool turns_left = right_of(sweep, falling) == rising;
    const uint32_t first = turns_left ? falling : rising;
    const uint32_t second = turns_left ? rising : falling;
    const uint32_t left = sweep->line.chains[first].neighbours[LSH_LEFT];
    if (right_of(sweep, first) != second || !part(sweep, left) || !part(sweep, first) ||
        !part(sweep, second)) {
        return find_crossing(sweep);
    }
    event->convex = turns_left == (sweep->ring->orientation > 0);
    if (!event->convex) {
        add_chord(sweep, event->vertex, left, right_of(sweep, second));
    }
    lsh_sweep_line_remove(&sweep->line, first);
    lsh_sweep_line_remove(&sweep->line, second);
    join(sweep, left);
    return LEASH_OK;
}

static uint32_t extremum_at(const sweeper *sweep, uint32_t index) {
    return lsh_record_index(sweep->events[place_of(sweep, index)]);
}

static const lsh_extremum *event_at(const sweeper *sweep, uint32_t index) {
    return &sweep->chords->extrema[extremum_at(sweep, index)];
}

/* Events come in an order that has nothing to do with where they lie in memory. */
static void prefetch(const sweeper *sweep, uint32_t index) {
    if (index + 2 * EVENTS_AHEAD < sweep->chords->extremum_count) {
        const uint32_t later = extremum_at(sweep, index + 2 * EVENTS_AHEAD);
        LSH_PREFETCH(&sweep->chords->extrema[later]);
        LSH_PREFETCH(&sweep->chain_after[later]);
        const leash_point *soon =
            &sweep->ring->points[event_at(sweep, index + EVENTS_AHEAD)->vertex];
        LSH_PREFETCH((const char *)soon - sizeof *soon);
        LSH_PREFETCH(soon + 1);
    }
}

static leash_status run(const lsh_context *context, sweeper *sweep) {
    for (uint32_t i = 0; i < sweep->steps; i++) {
        LSH_TRY(lsh_tick(context, "sweeping the polygon", i, sweep->steps));
        prefetch(sweep, i);
        const lsh_extremum *event = event_at(sweep, i);
        const leash_point point = sweep->ring->points[event->vertex];
        /* A chain that ended in this very point has left the sweep line already. */
        if (i > 0 && lsh_same_point(point, sweep->level) && sweep->crossing) {
            return name_crossing(sweep, event_at(sweep, i - 1)->vertex, event->vertex);
        }
        LSH_ASSERT(i == 0 || !lsh_below(sweep->up, point, sweep->level));
        sweep->level = point;
        const uint32_t extremum = extremum_at(sweep, i);
        LSH_TRY(event->lowest != sweep->downward ? open_chains(sweep, extremum)
                                                 : close_chains(sweep, extremum));
        toggle_chains(sweep, extremum);
    }
    return LEASH_OK;
}

static uint32_t most_chains_at_once(const sweeper *sweep) {
    uint32_t active = 0;
    uint32_t most = 0;
    for (uint32_t i = 0; i < sweep->steps; i++) {
        active = event_at(sweep, i)->lowest != sweep->downward ? active + 2 : active - 2;
        most = active > most ? active : most;
    }
    return most;
}

/* Takes the sweep's steps. It must be released even after a failure. */
static leash_status start_and_run(const lsh_context *context, sweeper *sweep) {
    const size_t count = sweep->chords->extremum_count;
    sweep->chain_after = lsh_allocate(context, count, sizeof *sweep->chain_after);
    sweep->line.chains = lsh_allocate(context, most_chains_at_once(sweep) + 1, sizeof(lsh_chain));
    sweep->active = lsh_allocate_zeroed(context, count / 64 + 1, sizeof *sweep->active);
    if (!sweep->chain_after || !sweep->active || !sweep->line.chains) {
        return LEASH_NO_MEMORY;
    }
    sweep->line.chains[0] = (lsh_chain){0};
    return run(context, sweep);
}

static void release(const lsh_context *context, const sweeper *sweep) {
    lsh_release(context, sweep->chain_after);
    lsh_release(context, sweep->active);
    lsh_release(context, sweep->line.chains);
}

static leash_status run_half(const lsh_context *context, void *data, int which) {
    sweeper *halves = data;
    sweeper own = halves[which]; /* so that the two threads don't write in one cache line */
    const leash_status status = start_and_run(context, &own);
    halves[which] = own;
    return status;
}

/* Whether both halves are in order up to the lower one's last event, and have the same edges there.
 * Two neighbours that are in order just below it and just above can't cross in between. */
static bool halves_agree(const sweeper *lower, sweeper *upper) {
    bool agree = !lsh_same_point(lower->level, upper->level);
    upper->level = lower->level;
    uint32_t below = right_of(lower, 0);
    uint32_t above = upper->line.chains[0].neighbours[LSH_LEFT];
    while (agree && below && above) {
        agree = current_edge(lower, below) == current_edge(upper, above) && part(lower, below) &&
                part(upper, above);
        below = right_of(lower, below);
        above = upper->line.chains[above].neighbours[LSH_LEFT];
    }
    return agree && below == above;
}

/* LEASH_NOT_SIMPLE names no crossing: the one to name is the one that a whole sweep meets. */
static leash_status run_from_both_ends(const lsh_context *context, const sweeper *whole) {
    lsh_chords *chords = whole->chords;
    lsh_crossing unwanted;
    sweeper halves[2] = {*whole, *whole};
    halves[0].steps = whole->steps / 2;
    halves[1].steps = whole->steps - halves[0].steps;
    halves[1].downward = true;
    halves[1].up = (leash_point){-whole->up.x, -whole->up.y};
    halves[1].crossing = &unwanted;
    leash_status status =
        lsh_fork_join(context, run_half, halves, (size_t)EVENT_WORK * whole->steps);
    if (status == LEASH_INTERNAL || (status == LEASH_OK && !halves_agree(&halves[0], &halves[1]))) {
        status = LEASH_NOT_SIMPLE;
    }
    chords->count = halves[0].found + halves[1].found;
    memmove(&chords->items[halves[0].found], &chords->items[whole->steps - halves[1].found],
            halves[1].found * sizeof *chords->items);
    release(context, &halves[0]);
    release(context, &halves[1]);
    return status;
}

static leash_status find_chords(const lsh_context *context, sweeper *sweep) {
    lsh_chords *chords = sweep->chords;
    LSH_TRY(lsh_find_extrema(context, sweep->ring, sweep->up, chords));
    sweep->steps = chords->extremum_count;
    sweep->events = lsh_allocate(context, sweep->steps, sizeof *sweep->events);
    if (!sweep->events) {
        return LEASH_NO_MEMORY;
    }
    LSH_TRY(lsh_order_extrema(context, sweep->ring, sweep->up, chords, !sweep->crossing,
                              sweep->events));
    chords->items = lsh_allocate(context, sweep->steps, sizeof *chords->items);
    if (!chords->items) {
        return LEASH_NO_MEMORY;
    }
    if (context->options.threads > 1 && sweep->crossing && sweep->steps >= MANY_EVENTS) {
        const leash_status status = run_from_both_ends(context, sweep);
        if (status != LEASH_NOT_SIMPLE) {
            return status;
        }
    }
    LSH_TRY(start_and_run(context, sweep));
    LSH_ASSERT(sweep->line.root == 0); /* every chain has been closed */
    chords->count = sweep->found;
    return LEASH_OK;
}

leash_status lsh_sweep(const lsh_context *context, const lsh_ring *ring, lsh_axis axis,
                       lsh_chords *chords, lsh_crossing *crossing) {
    *chords = (lsh_chords){0};
    sweeper sweep = {.ring = ring, .up = lsh_axis_up(axis), .chords = chords, .crossing = crossing};
    leash_status status = find_chords(context, &sweep);
    lsh_release(context, sweep.events);
    release(context, &sweep);
    if (status == LEASH_INTERNAL) {
        status = LSH_BROKEN(context, "a ring that is out of order has two edges that meet");
    }
    if (status != LEASH_OK) {
        lsh_chords_release(context, chords);
    }
    return status;
}

void lsh_chords_release(const lsh_context *context, lsh_chords *chords) {
    lsh_release(context, chords->items);
    lsh_release(context, chords->extrema);
    *chords = (lsh_chords){0};
}
