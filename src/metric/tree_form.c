/* In each tree, the spine is the path from red's start to the root. A walker who sets out from
 * there, in either direction round the ring, is some way along the spine and some way off it. Going
 * deeper takes him off it; coming up brings him back first, and then along. */
#include "metric/tree_form.h"

#include "base/memory.h"
#include "metric/runs.h"

/* One leg in one tree. Leaves are at vertices, so depth first falls and then rises. */
typedef struct slope {
    lsh_dd length;
    lsh_dd fall;
} slope;

typedef struct walker {
    const lsh_context *context;
    const lsh_tours *tours;
    int direction;
    uint32_t first_edge; /* the unrolled edge that is step 0 of the tours, modulo 2^32 */
    lsh_tree_walker trees[2];
    lsh_track *track;
    lsh_knot *knots;
    size_t most_cuts; /* that the track and the knots have room for */
} walker;

static const lsh_dd zero = {0, 0};

/* Depth falls on the way to a fork. Reversals on the edge but outside the leg count as at its ends.
 */
static slope slope_of(const walker *walk, lsh_tree_walker *tree, lsh_leg leg) {
    const lsh_ring *ring = walk->tours->ring;
    const leash_point *edge = &ring->points[lsh_roll_edge(ring, leg.edge)];
    const lsh_dd travel = lsh_travel(tree->up, edge[0], edge[1]);
    const bool forward = walk->direction > 0;
    const lsh_dd from = lsh_progress(travel, leg.from);
    const lsh_dd rise = lsh_dd_subtract(lsh_progress(travel, leg.to), from);
    slope result = {forward ? rise : lsh_dd_negate(rise), zero};
    const lsh_reversal *reversal = tree->next;
    lsh_dd done = zero;
    for (; reversal->step == leg.edge - walk->first_edge; reversal += walk->direction) {
        const lsh_dd ahead = lsh_dd_subtract(reversal->progress, from);
        const lsh_dd reached =
            lsh_dd_clamp(forward ? ahead : lsh_dd_negate(ahead), done, result.length);
        if (!reversal->leaf) {
            result.fall = lsh_dd_add(result.fall, lsh_dd_subtract(reached, done));
        }
        done = reached;
    }
    if (!reversal->leaf) {
        result.fall = lsh_dd_add(result.fall, lsh_dd_subtract(result.length, done));
    }
    const bool leaves_edge = leg.to == (forward ? 1 : 0);
    if (leaves_edge) {
        tree->next = reversal;
    }
    return result;
}

/* Where the walker is after `amount` of a leg. */
static inline lsh_tree_walker moved_by(lsh_tree_walker tree, slope leg, lsh_dd amount) {
    const bool turned = lsh_dd_less(leg.fall, amount);
    const lsh_dd fall = turned ? leg.fall : amount;
    if (tree.off.high == 0) {
        tree.along = lsh_dd_add(tree.along, fall);
    } else if (fall.high != 0) {
        tree.off = lsh_dd_subtract(tree.off, fall);
        if (tree.off.high < 0) {
            tree.along = lsh_dd_subtract(tree.along, tree.off);
            tree.off = zero;
        }
    }
    if (turned) {
        tree.off = lsh_dd_add(tree.off, fall.high == 0 ? amount : lsh_dd_subtract(amount, fall));
    }
    return tree;
}

/* Rounding must not make a curve run back. */
static inline void add_knot(walker *walk, lsh_knot knot) {
    const lsh_knot *last = &walk->knots[walk->track->pieces];
    knot.x = lsh_dd_less(knot.x, last->x) ? last->x : knot.x;
    knot.y = lsh_dd_less(knot.y, last->y) ? last->y : knot.y;
    walk->knots[++walk->track->pieces] = knot;
}

/* A point inside a leg where the walker in one tree turns round or comes back to the spine. */
typedef struct cut {
    lsh_dd fraction; /* of the leg */
    int axis;
    lsh_dd amount;
} cut;

typedef struct cut_list {
    cut items[4]; /* in each tree, a return to the spine and a fork */
    int count;
} cut_list;

static void insert_cut(cut_list *cuts, int axis, lsh_dd amount, lsh_dd length) {
    const cut fresh = {lsh_dd_divide(amount, length), axis, amount};
    int place = cuts->count++;
    for (; place > 0 && lsh_dd_less(fresh.fraction, cuts->items[place - 1].fraction); place--) {
        cuts->items[place] = cuts->items[place - 1];
    }
    cuts->items[place] = fresh;
}

static void add_cut(walker *walk, lsh_leg leg, const slope slopes[2], cut where) {
    const int other = !where.axis;
    /* Multiplying first keeps whole numbers whole. */
    const lsh_dd share = lsh_dd_divide(lsh_dd_multiply(where.amount, slopes[other].length),
                                       slopes[where.axis].length);
    const lsh_dd amount = lsh_dd_clamp(share, zero, slopes[other].length);
    lsh_tree_walker trees[2];
    trees[where.axis] = moved_by(walk->trees[where.axis], slopes[where.axis], where.amount);
    trees[other] = moved_by(walk->trees[other], slopes[other], amount);
    add_knot(walk, lsh_knot_of(trees));
    lsh_track *track = walk->track;
    const double fraction = leg.from + where.fraction.high * (leg.to - leg.from);
    track->cut_knots[track->cuts] = track->pieces;
    track->cut_fractions[track->cuts++] = lsh_overshoots(track, leg, fraction) ? leg.to : fraction;
}

static leash_status add_cuts(walker *walk, lsh_leg leg, const slope slopes[2]) {
    cut_list cuts;
    cuts.count = 0;
    for (int axis = 0; axis < 2; axis++) {
        const lsh_dd off = walk->trees[axis].off;
        const lsh_dd fall = slopes[axis].fall;
        if (off.high > 0 && lsh_dd_less(off, fall)) {
            insert_cut(&cuts, axis, off, slopes[axis].length);
        }
        if (fall.high > 0 && lsh_dd_less(fall, slopes[axis].length)) {
            insert_cut(&cuts, axis, fall, slopes[axis].length);
        }
    }
    LSH_CHECK(walk->context, walk->track->cuts + (size_t)cuts.count <= walk->most_cuts);
    for (int i = 0; i < cuts.count; i++) {
        add_cut(walk, leg, slopes, cuts.items[i]);
    }
    return LEASH_OK;
}

static leash_status take_leg(walker *walk, lsh_leg leg, bool recorded) {
    const slope slopes[2] = {slope_of(walk, &walk->trees[0], leg),
                             slope_of(walk, &walk->trees[1], leg)};
    if (recorded) {
        LSH_TRY(add_cuts(walk, leg, slopes));
    }
    for (int axis = 0; axis < 2; axis++) {
        walk->trees[axis] = moved_by(walk->trees[axis], slopes[axis], slopes[axis].length);
    }
    if (recorded) {
        add_knot(walk, lsh_knot_of(walk->trees));
        walk->trees[0].along = walk->knots[walk->track->pieces].y;
        walk->trees[1].along = walk->knots[walk->track->pieces].x;
    }
    return LEASH_OK;
}

/* How many whole edges lie between the walker and the next reversal. Most reversals are at an
 * edge's first vertex, which lies behind him going forward and at the far end going backward. */
static inline uint32_t edges_ahead(lsh_tree_walker *tree, uint32_t step, int direction) {
    if (direction < 0) {
        return step - tree->next->step + (tree->next->progress.high == 0);
    }
    while (tree->next->step == step && tree->next->progress.high == 0) {
        tree->next++;
    }
    return tree->next->step - step;
}

static inline uint32_t fewer(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

/* The fast path of take_leg, for up to `most` whole edges. Returns how many it took. */
static inline uint32_t take_run(walker *walk, uint32_t edge, uint32_t most, bool recorded) {
    const lsh_ring *ring = walk->tours->ring;
    const bool forward = walk->direction > 0;
    const uint32_t step = edge - walk->first_edge;
    const uint32_t rolled = lsh_roll_edge(ring, edge);
    most = fewer(most, forward ? ring->count - rolled : rolled + 1);
    const uint32_t edges = fewer(most, fewer(edges_ahead(&walk->trees[0], step, walk->direction),
                                             edges_ahead(&walk->trees[1], step, walk->direction)));
    if (edges == 0) {
        return 0;
    }
    const lsh_edge_run run = {&ring->points[rolled + !forward], walk->direction, edges,
                              most - edges};
    const uint32_t taken =
        lsh_take_run(walk->trees, &run, recorded ? &walk->knots[walk->track->pieces + 1] : NULL);
    walk->track->pieces += recorded ? taken : 0;
    for (int axis = 0; axis < 2 && !forward && taken > 0; axis++) {
        while (walk->trees[axis].next->step == step + 1 - taken) {
            walk->trees[axis].next--;
        }
    }
    return taken;
}

/* Leaves knots behind if `recorded`. Only a curve's first and last leg can be less than an edge. */
static leash_status follow(walker *walk, const lsh_curve *curve, bool recorded) {
    const uint32_t legs = lsh_curve_legs(curve);
    const uint32_t first = lsh_curve_leg(curve, 0).edge;
    for (uint32_t i = 0; i < legs;) {
        LSH_TRY(lsh_tick(walk->context, "measuring the shores", i, legs));
        const uint32_t most = fewer(legs - 1 - i, LSH_STEPS_PER_REPORT - i % LSH_STEPS_PER_REPORT);
        const uint32_t taken =
            i > 0 ? take_run(walk, first + i * (uint32_t)walk->direction, most, recorded) : 0;
        if (taken == 0) {
            LSH_TRY(take_leg(walk, lsh_curve_leg(curve, i++), recorded));
        }
        i += taken;
    }
    return LEASH_OK;
}

/* The first reversal whose step is at least `step`; it may be the last guard. */
static const lsh_reversal *first_reversal_from(const lsh_reversals *reversals, uint32_t step) {
    uint32_t low = 1;
    uint32_t high = reversals->count - 1;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (reversals->items[middle].step < step) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return &reversals->items[low];
}

/* Red ends the tours, so its edges are a lap behind their steps. */
static uint32_t first_edge_for(const lsh_tours *tours, const lsh_curve *curve) {
    return tours->red.high.edge - (curve->forward ? tours->ring->count : 0);
}

/* Each fork on the curve can cut it once, and each leaf can bring it back to the spine once; so
 * can a leaf before it. */
static size_t most_cuts(const lsh_tours *tours, const lsh_curve *curve) {
    const uint32_t first_edge = first_edge_for(tours, curve);
    size_t cuts = 0;
    for (int axis = 0; axis < 2; axis++) {
        const lsh_reversals *reversals = &tours->reversals[axis];
        const lsh_reversal *end = first_reversal_from(reversals, curve->high.edge - first_edge + 1);
        const lsh_reversal *reversal = first_reversal_from(reversals, curve->low.edge - first_edge);
        for (cuts++; reversal < end; reversal++) {
            if (reversal->leaf || reversal->progress.high > 0) {
                cuts++;
            }
        }
    }
    return cuts;
}

size_t lsh_most_knots(const lsh_tours *tours, const lsh_curve *curve) {
    return lsh_curve_legs(curve) + most_cuts(tours, curve) + 1;
}

static leash_status make_room(const lsh_context *context, size_t cuts, lsh_track *track) {
    track->cut_knots = lsh_allocate(context, cuts, sizeof *track->cut_knots);
    track->cut_fractions = lsh_allocate(context, cuts, sizeof *track->cut_fractions);
    return track->cut_knots && track->cut_fractions ? LEASH_OK : LEASH_NO_MEMORY;
}

static void set_out(walker *walk, const lsh_curve *first) {
    const uint32_t step = lsh_curve_leg(first, 0).edge - walk->first_edge;
    for (int axis = 0; axis < 2; axis++) {
        const lsh_reversals *reversals = &walk->tours->reversals[axis];
        const lsh_reversal *next = first->forward ? first_reversal_from(reversals, step)
                                                  : first_reversal_from(reversals, step + 1) - 1;
        walk->trees[axis] = (lsh_tree_walker){reversals->up, next, zero, zero};
    }
}

leash_status lsh_tree_form(const lsh_context *context, const lsh_tours *tours, lsh_track *track,
                           lsh_knot *knots) {
    const lsh_curve *curve = &track->curve;
    walker walk = {.context = context,
                   .tours = tours,
                   .direction = curve->forward ? 1 : -1,
                   .first_edge = first_edge_for(tours, curve),
                   .track = track,
                   .most_cuts = most_cuts(tours, curve)};
    walk.knots = knots;
    LSH_TRY(make_room(context, walk.most_cuts, track));
    if (curve->forward) {
        set_out(&walk, curve);
    } else {
        const lsh_site start = {tours->red.low.edge + tours->ring->count, tours->red.low.fraction};
        const lsh_curve between_starts = {curve->high, start, false};
        set_out(&walk, &between_starts);
        LSH_TRY(follow(&walk, &between_starts, false));
    }
    walk.knots[0] = lsh_knot_of(walk.trees);
    return follow(&walk, curve, true);
}
