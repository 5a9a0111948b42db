/* Following takes a fixed number of samples, whatever the stretch's length. Its error is then a
 * small share of that length, which is all that a comparison with staying behind needs. */
#include "shape/bank.h"

#include "geometry/crossing.h"

enum {
    STEPS = 64, /* of the walker: a few to each bend of a stretch with a dozen */
    TRIES = 16, /* places that the partner tries at each step */
    AHEAD = 4   /* how far those lie, in steps and leashes: the outer bank of a bend is longer */
};

/* Beside a stretch that runs past the other bank's end, following gains nothing, and the share is
 * near 1. Round a meander it is the width over the meander's size. */
static const double BESIDE_SHARE = 0.6;

/* A later point must be nearer by more than rounding, or turning the map could change the choice.
 */
static const double CLEARLY_NEARER = 1 - 1e-6;

leash_status lsh_views_init(const lsh_context *context, const lsh_draft lines[2],
                            lsh_bank_view banks[2]) {
    const size_t red = lines[0].map.count;
    const size_t blue = lines[1].map.count;
    leash_point *points = lsh_allocate(context, red + blue, sizeof *points);
    double *stations = lsh_allocate(context, red + blue, sizeof *stations);
    banks[0] = (lsh_bank_view){points, stations, .count = red};
    if (!points || !stations) {
        return LEASH_NO_MEMORY;
    }
    banks[1] = (lsh_bank_view){points + red, stations + red, .count = blue};
    return LEASH_OK;
}

void lsh_views_release(const lsh_context *context, lsh_bank_view banks[2]) {
    lsh_release(context, banks[0].points);
    lsh_release(context, banks[0].stations);
}

void lsh_view_bank(lsh_bank_view *bank, const lsh_draft *line, bool backward) {
    for (size_t i = 0; i < bank->count; i++) {
        bank->points[i] = line->points[backward ? bank->count - 1 - i : i];
    }
    lsh_measure_stations(bank->points, bank->count, 0, bank->stations);
    bank->backward = backward;
    bank->start = 0;
}

/* Moves the partner to the nearest of a few places ahead, and returns its distance. */
static double catch_up(const lsh_bank_view *bank, double *along, leash_point walker, double step) {
    const double from = *along;
    double leash = lsh_straight_distance(walker, lsh_view_point(bank, from));
    const double ahead = fmin(AHEAD * (leash + step), lsh_view_length(bank) - from);
    for (int i = 1; i <= TRIES; i++) {
        const double tried = from + ahead * i / TRIES;
        const double distance = lsh_straight_distance(walker, lsh_view_point(bank, tried));
        if (distance < CLEARLY_NEARER * leash) {
            leash = distance;
            *along = tried;
        }
    }
    return leash;
}

static leash_point walker_at(const lsh_bank_view *own, double step, int steps) {
    return lsh_view_point(own, own->start + (steps + 0.5) * step);
}

double lsh_view_close_leash(const lsh_bank_view *own, const lsh_bank_view *other) {
    const double step = (lsh_view_length(own) - own->start) / STEPS;
    double partner = other->start;
    double sorted[STEPS];
    for (int i = 0; i < STEPS; i++) {
        const double leash = catch_up(other, &partner, walker_at(own, step, i), step);
        int place = i;
        for (; place > 0 && sorted[place - 1] > leash; place--) {
            sorted[place] = sorted[place - 1];
        }
        sorted[place] = leash;
    }
    return sorted[STEPS / 4];
}

/* Whether the way that one of them went passes between the two at some step. */
static bool comes_between(const leash_point way[STEPS], const leash_point leash[2]) {
    for (int i = 0; i + 1 < STEPS; i++) {
        if (lsh_segments_cross(&way[i], leash)) {
            return true;
        }
    }
    return false;
}

/* Curves are beside each other only where nothing of either lies between them. One limb of a
 * meander runs much as the next but one does, and following it across the limb between them is
 * worth no more than staying behind. */
bool lsh_view_runs_beside(const lsh_bank_view *own, double to, const lsh_bank_view *other) {
    const double step = (to - own->start) / STEPS;
    const leash_point behind = lsh_view_point(other, other->start);
    leash_point walkers[STEPS];
    leash_point partners[STEPS];
    double partner = other->start;
    for (int i = 0; i < STEPS; i++) {
        walkers[i] = walker_at(own, step, i);
        (void)catch_up(other, &partner, walkers[i], step);
        partners[i] = lsh_view_point(other, partner);
    }
    double following = 0;
    double staying = 0;
    for (int i = 0; i < STEPS; i++) {
        const leash_point leash[2] = {walkers[i], partners[i]};
        const bool parted = comes_between(walkers, leash) || comes_between(partners, leash);
        following += lsh_straight_distance(walkers[i], parted ? behind : partners[i]);
        staying += lsh_straight_distance(walkers[i], behind);
    }
    return following < BESIDE_SHARE * staying;
}

/* A stretch that is shorter than its distance from the target can't go away and come back. */
double lsh_view_foot(const lsh_bank_view *own, const lsh_bank_view *other) {
    const leash_point target = lsh_view_point(other, other->start);
    lsh_bank_view rest = *own; /* from the nearest point so far */
    leash_point to = lsh_view_point(own, own->start);
    double least = lsh_straight_distance(to, target);
    for (size_t i = lsh_view_vertex_at(own, own->start) + 1; i < own->count; i++) {
        const leash_point back = to;
        to = own->points[i];
        const double from = fmax(own->start, own->stations[i - 1]);
        const double fraction = lsh_nearest_fraction(target, back, to);
        const double distance =
            lsh_straight_distance(lsh_point_between(back, to, fraction), target);
        if (distance >= (rest.start < from ? CLEARLY_NEARER * least : least)) {
            continue;
        }
        const double along =
            fraction < 1 ? from + fraction * (own->stations[i] - from) : own->stations[i];
        if (along - rest.start > least && lsh_view_runs_beside(&rest, along, other)) {
            break;
        }
        rest.start = along;
        least = distance;
    }
    return rest.start;
}
