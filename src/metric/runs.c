/* In each tree one number grows, by the height gained or lost since the run's start: `along` on the
 * spine, `off` on the way out, and `-off` on the way back. The run ends early where the walker
 * comes back to the spine, or where that number turns round: at an extremum that is no reversal, or
 * by rounding. */
#include "metric/runs.h"

#include <string.h>

#include "base/lanes.h"

/* Edges that are quicker to add one by one than to set up a run for. */
enum { FEW = 5 };

/* What the walker does in one tree. */
typedef struct motion {
    bool on_spine;
    double sign;  /* of the gain in height */
    double limit; /* that the number must not pass */
    lsh_dd start;
    lsh_dd now;
} motion;

static inline motion motion_of(const lsh_tree_walker *tree, const lsh_edge_run *run) {
    const bool leaf = tree->next->leaf;
    const bool on_spine = !leaf && tree->off.high == 0;
    const bool returning = !leaf && !on_spine;
    const double rise = lsh_rise(tree->up, run->start[0], run->start[run->direction]).high;
    const lsh_dd start = on_spine ? tree->along : (leaf ? tree->off : lsh_dd_negate(tree->off));
    return (motion){on_spine, copysign(1, rise), returning ? 0 : INFINITY, start, start};
}

static inline void arrive(lsh_tree_walker *tree, const motion *own) {
    if (own->on_spine) {
        tree->along = own->now;
    } else {
        tree->off = own->limit == 0 ? lsh_dd_negate(own->now) : own->now;
    }
}

#if defined(LSH_LANES)

LSH_WIDE static inline lsh_dd_lanes spread(lsh_dd value) {
    return (lsh_dd_lanes){lsh_lanes_of(value.high), lsh_lanes_of(value.low)};
}

/* Moves `now` on to the next heights, and returns the lanes in which the run has ended. */
LSH_WIDE static inline unsigned move_wide(const motion *own, lsh_lanes heights, double first,
                                          lsh_dd_lanes *now) {
    const lsh_dd_lanes rise = lsh_lanes_exact_sum(heights, lsh_lanes_of(-first));
    const lsh_dd_lanes value = lsh_lanes_dd_add(
        spread(own->start), (lsh_dd_lanes){own->sign * rise.high, own->sign * rise.low});
    const lsh_dd_lanes before = {lsh_lanes_before(now->high, value.high),
                                 lsh_lanes_before(now->low, value.low)};
    *now = value;
    return lsh_lanes_dd_less(value, before) | lsh_lanes_less(lsh_lanes_of(own->limit), value.high);
}

LSH_WIDE static inline void store_wide(const lsh_tree_walker trees[2], const motion motions[2],
                                       const lsh_dd_lanes now[2], lsh_knot *restrict knots) {
    const lsh_dd_lanes y = motions[0].on_spine ? now[0] : spread(trees[0].along);
    const lsh_dd_lanes x = motions[1].on_spine ? now[1] : spread(trees[1].along);
    const lsh_lanes off = (double)!motions[0].on_spine * lsh_lanes_abs(now[0].high) +
                          (double)!motions[1].on_spine * lsh_lanes_abs(now[1].high);
    for (int lane = 0; lane < LSH_LANES; lane++) {
        knots[lane] =
            (lsh_knot){{x.high[lane], x.low[lane]}, {y.high[lane], y.low[lane]}, off[lane]};
    }
}

/* The twin of take_singly, for the axes y and x. It goes past the run's end, into the spare edges.
 */
LSH_WIDE static uint32_t take_wide(lsh_tree_walker trees[2], const lsh_edge_run *run,
                                   lsh_knot *knots) {
    motion motions[2] = {motion_of(&trees[0], run), motion_of(&trees[1], run)};
    lsh_dd_lanes now[2] = {spread(motions[0].start), spread(motions[1].start)};
    uint32_t done = 0;
    unsigned ended = 0;
    double numbers[2][2][1 + LSH_LANES]; /* of each tree, high and low: the last before, and now */
    for (; !ended; done += LSH_LANES) {
        for (int axis = 0; axis < 2; axis++) {
            numbers[axis][0][0] = now[axis].high[LSH_LANES - 1];
            numbers[axis][1][0] = now[axis].low[LSH_LANES - 1];
        }
        lsh_lanes x;
        lsh_lanes y;
        lsh_lanes_load(&run->start[(ptrdiff_t)(done + 1) * run->direction], run->direction, &x, &y);
        ended = move_wide(&motions[0], y, run->start->y, &now[0]) |
                move_wide(&motions[1], x, run->start->x, &now[1]);
        store_wide(trees, motions, now, &knots[done]);
        if (run->edges - done <= LSH_LANES) {
            ended |= 1U << (run->edges - done);
        }
    }
    const unsigned taken = lsh_lowest_bit(ended);
    for (int axis = 0; axis < 2; axis++) {
        memcpy(&numbers[axis][0][1], &now[axis].high, sizeof(lsh_lanes));
        memcpy(&numbers[axis][1][1], &now[axis].low, sizeof(lsh_lanes));
        motions[axis].now = (lsh_dd){numbers[axis][0][taken], numbers[axis][1][taken]};
    }
    done += taken - LSH_LANES;
    arrive(&trees[0], &motions[0]);
    arrive(&trees[1], &motions[1]);
    return done;
}

#endif

/* Returns false if the run has ended before this point. */
static inline bool move(motion *own, leash_point up, leash_point from, leash_point to) {
    const lsh_dd rise = lsh_rise(up, from, to);
    const lsh_dd before = own->now;
    own->now = lsh_dd_add(own->start, (lsh_dd){own->sign * rise.high, own->sign * rise.low});
    return !lsh_dd_less(own->now, before) && own->now.high <= own->limit;
}

static uint32_t take_singly(lsh_tree_walker trees[2], const lsh_edge_run *run, lsh_knot *knots) {
    motion motions[2] = {motion_of(&trees[0], run), motion_of(&trees[1], run)};
    uint32_t done = 0;
    for (; done < run->edges; done++) {
        const leash_point to = run->start[(ptrdiff_t)(done + 1) * run->direction];
        if (!move(&motions[0], trees[0].up, *run->start, to) ||
            !move(&motions[1], trees[1].up, *run->start, to)) {
            break;
        }
        arrive(&trees[0], &motions[0]);
        arrive(&trees[1], &motions[1]);
        if (knots) {
            knots[done] = lsh_knot_of(trees);
        }
    }
    return done;
}

/* Most runs of a rough shore. */
static inline uint32_t take_few(lsh_tree_walker trees[2], const lsh_edge_run *run,
                                lsh_knot *knots) {
    const leash_point *from = run->start;
    uint32_t done = 0;
    for (; done < run->edges; done++, from += run->direction) {
        lsh_tree_walker moved[2] = {trees[0], trees[1]};
        for (int axis = 0; axis < 2; axis++) {
            lsh_tree_walker *tree = &moved[axis];
            const lsh_dd travel = lsh_travel(tree->up, *from, from[run->direction]);
            if (tree->next->leaf) {
                tree->off = lsh_dd_add(tree->off, travel);
            } else if (tree->off.high == 0) {
                tree->along = lsh_dd_add(tree->along, travel);
            } else {
                tree->off = lsh_dd_subtract(tree->off, travel);
            }
        }
        if (moved[0].off.high < 0 || moved[1].off.high < 0) {
            break;
        }
        trees[0] = moved[0];
        trees[1] = moved[1];
        if (knots) {
            knots[done] = lsh_knot_of(trees);
        }
    }
    return done;
}

uint32_t lsh_take_run(lsh_tree_walker trees[2], const lsh_edge_run *run, lsh_knot *knots) {
    if (run->edges < FEW) {
        return take_few(trees, run, knots);
    }
#if defined(LSH_LANES)
    if (knots && run->spare >= LSH_LANES && trees[0].up.x == 0 && lsh_has_lanes()) {
        return take_wide(trees, run, knots);
    }
#endif
    return take_singly(trees, run, knots);
}
