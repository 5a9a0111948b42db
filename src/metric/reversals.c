/* Every convex extremum is a leaf. Every chord through a reflex extremum touches the boundary three
 * times, and the middle one in tour order is a fork. One more fork lies at the far end of the
 * root's own chord; it shows as two leaves in a row, and depth tells where between them it is. */
#include "metric/reversals.h"

#include "base/invariant.h"
#include "base/memory.h"
#include "base/sort.h"
#include "geometry/curve.h"

/* A stretch of falling depth between two extrema. */
typedef struct fall {
    uint32_t from_step;
    uint32_t to_step;
    lsh_dd depth; /* at its start */
} fall;

typedef struct tour {
    const lsh_context *context;
    const lsh_ring *ring;
    leash_point up;
    uint32_t root_edge;
    lsh_dd root_progress;
    lsh_reversals *reversals;
    bool has_root_fork; /* the far end of the root's chord has been passed */
                        /* The last extremum or fork that was passed: */
    uint32_t step;
    leash_point level;
    lsh_dd depth;
    bool deepening;
    fall candidate; /* since the last leaf, the first that passed depth 0, or else the latest */
} tour;

static leash_point start_of(const tour *round, uint32_t step) {
    return round->ring->points[lsh_roll_edge(round->ring, round->root_edge + step)];
}

static uint32_t step_of_vertex(const tour *round, uint32_t vertex) {
    return vertex - round->root_edge + (vertex > round->root_edge ? 0 : round->ring->count);
}

/* The step where the chord through `vertex` meets `edge`. A tie with the root counts as behind it,
 * for every chord alike. */
static uint32_t step_of_hit(const tour *round, uint32_t edge, uint32_t vertex) {
    const leash_point *points = round->ring->points;
    const bool ahead =
        edge == round->root_edge &&
        lsh_dd_less(round->root_progress, lsh_travel(round->up, points[edge], points[vertex]));
    return ahead ? 0 : step_of_vertex(round, edge);
}

static uint64_t fork_of(const tour *round, lsh_chord chord) {
    const uint32_t own = step_of_vertex(round, chord.vertex);
    const uint32_t left = step_of_hit(round, chord.left_edge, chord.vertex);
    const uint32_t right = step_of_hit(round, chord.right_edge, chord.vertex);
    const uint32_t first = left < right ? left : right;
    const uint32_t last = left < right ? right : left;
    return lsh_record(own < first ? first : (own > last ? last : own), chord.vertex);
}

static void add_reversal(tour *round, uint32_t step, lsh_dd progress, bool leaf) {
    round->reversals->items[round->reversals->count++] = (lsh_reversal){progress, step, leaf};
    round->deepening = !leaf;
}

static void move_to(tour *round, uint32_t step, leash_point level) {
    if (!round->has_root_fork) { /* which is all that the depth is wanted for */
        const lsh_dd travel = lsh_travel(round->up, round->level, level);
        if (!round->deepening && round->depth.high >= 0) {
            round->candidate = (fall){round->step, step, round->depth};
        }
        round->depth = lsh_dd_add(round->depth, round->deepening ? travel : lsh_dd_negate(travel));
    }
    round->step = step;
    round->level = level;
}

static void add_root_fork(tour *round) {
    const fall *down = &round->candidate;
    const leash_point top = start_of(round, down->from_step);
    uint32_t step = down->from_step;
    while (step + 1 < down->to_step &&
           lsh_dd_less(lsh_travel(round->up, top, start_of(round, step + 1)), down->depth)) {
        step++;
    }
    const lsh_dd spent = lsh_travel(round->up, top, start_of(round, step));
    add_reversal(round, step, lsh_dd_subtract(down->depth, spent), false);
}

static leash_status pass_extremum(tour *round, lsh_extremum extremum) {
    move_to(round, step_of_vertex(round, extremum.vertex), round->ring->points[extremum.vertex]);
    if (extremum.convex) {
        if (!round->deepening) {
            /* There is room for only one. */
            LSH_CHECK(round->context, !round->has_root_fork);
            round->has_root_fork = true;
            add_root_fork(round);
        }
        add_reversal(round, round->step, (lsh_dd){0, 0}, true);
        round->depth = round->depth.high < 0 ? (lsh_dd){0, 0} : round->depth; /* by rounding */
    }
    return LEASH_OK;
}

static void pass_fork(tour *round, uint64_t fork) {
    move_to(round, lsh_record_key(fork), round->ring->points[lsh_record_index(fork)]);
    add_reversal(round, round->step,
                 lsh_travel(round->up, start_of(round, round->step), round->level), false);
}

static leash_status go_round(tour *round, const lsh_chords *chords, const uint64_t *forks) {
    uint32_t next = 0;
    while (next < chords->extremum_count && chords->extrema[next].vertex <= round->root_edge) {
        next++;
    }
    uint32_t fork = 0;
    for (uint32_t i = 0; i < chords->extremum_count; i++, next++) {
        next = next < chords->extremum_count ? next : 0;
        const uint32_t step = step_of_vertex(round, chords->extrema[next].vertex);
        for (; fork < chords->count && lsh_record_key(forks[fork]) < step; fork++) {
            pass_fork(round, forks[fork]);
        }
        LSH_TRY(pass_extremum(round, chords->extrema[next]));
    }
    for (; fork < chords->count; fork++) {
        pass_fork(round, forks[fork]);
    }
    return LEASH_OK;
}

static leash_status list_reversals(tour *round, const lsh_chords *chords, const uint64_t *forks) {
    add_reversal(round, LSH_NO_STEP, (lsh_dd){0, 0}, false);
    add_reversal(round, 0, round->root_progress, false);
    /* The root has no exact coordinates, so start from its edge's start, that much short of 0. */
    round->level = start_of(round, 0);
    round->depth = lsh_dd_negate(round->root_progress);
    LSH_TRY(go_round(round, chords, forks));
    add_reversal(round, round->ring->count, round->root_progress, false);
    add_reversal(round, LSH_NO_STEP, (lsh_dd){0, 0}, false);
    LSH_ASSERT(round->reversals->count <= chords->extremum_count + 5);
    return LEASH_OK;
}

leash_status lsh_find_reversals(const lsh_context *context, const lsh_ring *ring,
                                const lsh_chords *chords, lsh_site root, lsh_reversals *reversals) {
    const leash_point *edge = &ring->points[root.edge];
    tour round = {.context = context,
                  .ring = ring,
                  .up = reversals->up,
                  .root_edge = root.edge,
                  .reversals = reversals};
    round.root_progress = lsh_progress(lsh_travel(round.up, edge[0], edge[1]), root.fraction);
    /* A reversal for each extremum; then the root's three forks and the two guards. */
    reversals->items = lsh_allocate(context, chords->extremum_count + 5, sizeof *reversals->items);
    uint64_t *forks = reversals->items ? lsh_allocate(context, chords->count, sizeof *forks) : NULL;
    if (!forks) {
        return LEASH_NO_MEMORY;
    }
    for (uint32_t i = 0; i < chords->count; i++) {
        forks[i] = fork_of(&round, chords->items[i]);
    }
    leash_status status = lsh_sort_records(context, forks, chords->count, NULL);
    if (status == LEASH_OK) {
        status = list_reversals(&round, chords, forks);
    }
    lsh_release(context, forks);
    return status;
}
