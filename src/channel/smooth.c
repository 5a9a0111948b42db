/* The line is sampled evenly in ∫ ds / r, so that the width sets the scale, and each sample is
 * replaced by a local quadratic fit. The fit reads the steps between samples rather than their
 * places. So the middle of a long straight stretch needs no samples, and past an end the line goes
 * on as its own image through that point, which makes the fit there straight.
 *
 * It uses no function but the square root, and so gives the same bits everywhere. */
#include "channel/smooth.h"

#include "base/fork_join.h"

/* The step, in radii. */
static const double STEP = 0.25;

/* A Gaussian of 2.4 steps, or 0.6 radii: enough to flatten the steps of pixels, and too little to
 * move the line by 1% of the width in a bend whose radius is one width. */
enum { WINDOW = 8 };
static const double GAUSSIAN[WINDOW + 1] = {1,      0.9169, 0.7066, 0.4578, 0.2494,
                                            0.1142, 0.0439, 0.0142, 0.0039};

/* In radii, the most of a straight stretch that windows from its two ends can tell from a longer.
 */
static const double LONGEST_SPAN = 2 * (WINDOW + 1) * 0.25;

/* Where the width changes abruptly, far samples could throw the fit onto the bank. So it moves no
 * sample by more than this part of its radius. */
static const double FARTHEST_MOVE = 0.5;

typedef struct even_sample {
    lsh_disc disc;
    leash_point step; /* to the next */
    uint32_t cell;
} even_sample;

typedef struct smoother {
    even_sample *even;
    int64_t steps; /* one fewer than the samples */
    bool closed;
    double moments[3]; /* of the window: of 1, k² and k⁴ */
    lsh_sample *fitted;
} smoother;

/* The speed changes linearly from one bead's radius to the next's. */
static double span_of(const lsh_bead *beads) {
    return 2 * lsh_disc_distance(beads[0].disc, beads[1].disc) /
           (beads[0].disc.radius + beads[1].disc.radius);
}

/* The disc so far along the parameter after a bead, with the middle of a long span left out. */
static lsh_disc disc_at(const lsh_bead *beads, double along) {
    const double span = span_of(beads);
    if (span > LONGEST_SPAN && along > LONGEST_SPAN / 2) {
        along += span - LONGEST_SPAN;
    }
    const double time = lsh_clamp_fraction(along / span);
    const lsh_disc from = beads[0].disc;
    const lsh_disc to = beads[1].disc;
    const double radius = from.radius + time * (to.radius - from.radius);
    const double fraction = time * (from.radius + radius) / (from.radius + to.radius);
    return (lsh_disc){lsh_point_between(from.centre, to.centre, fraction), radius};
}

static void sample_evenly(const smoother *work, const lsh_beads *beads) {
    const lsh_bead *bead = beads->items;
    const lsh_bead *last = &bead[beads->count - 1];
    const double step = last->station / (double)work->steps;
    for (int64_t i = 0; i <= work->steps; i++) {
        while (bead + 1 < last && bead[1].station < step * (double)i) {
            bead++;
        }
        even_sample *own = &work->even[i];
        *own = (even_sample){.disc = disc_at(bead, step * (double)i - bead->station),
                             .cell = bead->cell};
        if (i > 0) { /* a step over what was left out counts for no more than another */
            const leash_point offset = lsh_offset(own[-1].disc.centre, own->disc.centre);
            const double usual = step * lsh_greater(own[-1].disc.radius, own->disc.radius);
            own[-1].step = lsh_scaled(offset, lsh_clamp_fraction(usual / lsh_length(offset)));
        }
    }
}

static leash_point step_at(const smoother *work, int64_t index) {
    if (index < 0 || index >= work->steps) {
        const int64_t period = work->closed ? work->steps : 2 * work->steps;
        index = (index % period + period) % period;
        index = index < work->steps ? index : period - 1 - index;
    }
    return work->even[index].step;
}

static lsh_sample fit_at(const smoother *work, int64_t index) {
    const double *moments = work->moments;
    leash_point ahead = {0, 0};
    leash_point behind = {0, 0};
    leash_point sums[3] = {{0, 0}}; /* of the offsets, times 1, k and k² */
    for (int away = 1; away <= WINDOW; away++) {
        ahead = lsh_moved(ahead, step_at(work, index + away - 1), 1);
        behind = lsh_moved(behind, step_at(work, index - away), -1);
        const leash_point both = lsh_moved(ahead, behind, 1);
        sums[0] = lsh_moved(sums[0], both, GAUSSIAN[away]);
        sums[1] = lsh_moved(sums[1], lsh_offset(behind, ahead), GAUSSIAN[away] * away);
        sums[2] = lsh_moved(sums[2], both, GAUSSIAN[away] * away * away);
    }
    const double scale = 1 / (moments[0] * moments[2] - moments[1] * moments[1]);
    const leash_point shift =
        lsh_moved(lsh_scaled(sums[0], moments[2] * scale), sums[2], -moments[1] * scale);
    const leash_point bend =
        lsh_moved(lsh_scaled(sums[2], moments[0] * scale), sums[0], -moments[1] * scale);
    const double speed = lsh_length(sums[1]) / moments[1];
    const lsh_disc disc = work->even[index].disc;
    const leash_point tangent = lsh_unit(sums[1]);
    return (lsh_sample){
        lsh_moved(disc.centre, shift,
                  lsh_clamp_fraction(FARTHEST_MOVE * disc.radius / lsh_length(shift))),
        tangent, speed > 0 ? 2 * lsh_cross(tangent, bend) / speed / speed : 0, disc.radius,
        .cell = work->even[index > WINDOW ? index - WINDOW : 0].cell};
}

static leash_status fit_range(const lsh_context *context, void *data, size_t begin, size_t end) {
    const smoother *work = data;
    for (size_t i = begin; i < end; i++) {
        work->fitted[i] = fit_at(work, (int64_t)i);
    }
    return lsh_tick(context, "smoothing the middle", begin, (size_t)work->steps);
}

leash_status lsh_smooth(const lsh_context *context, const lsh_beads *beads, bool closed,
                        lsh_samples *samples) {
    lsh_bead *bead = beads->items;
    bead->station = 0;
    for (; bead + 1 < beads->items + beads->count; bead++) {
        bead[1].station = bead->station + lsh_lesser(span_of(bead), LONGEST_SPAN);
    }
    const size_t count = (size_t)ceil(bead->station / STEP) + 2;
    LSH_TRY(LSH_RESERVE(context, samples, count));
    smoother work = {lsh_allocate(context, count, sizeof *work.even),
                     (int64_t)count - 1,
                     closed,
                     {1, 0, 0},
                     samples->items};
    if (!work.even) {
        return LEASH_NO_MEMORY;
    }
    for (int away = 1; away <= WINDOW; away++) {
        work.moments[0] += 2 * GAUSSIAN[away];
        work.moments[1] += 2 * GAUSSIAN[away] * away * away;
        work.moments[2] += 2 * GAUSSIAN[away] * away * away * away * away;
    }
    sample_evenly(&work, beads);
    const leash_status status = lsh_fork_range(context, fit_range, &work, count);
    lsh_release(context, work.even);
    samples->count = count;
    if (!closed) {
        samples->items[0].point = beads->items[0].disc.centre;
        samples->items[count - 1].point = bead->disc.centre;
    }
    return status;
}
