/* Each question takes one pass over the rows. */
#include "rules/tones.h"

#include <math.h>
#include <stdlib.h>

/* A *ramp* is a pixel strictly between its two neighbours. A soft edge has at least one for every
 * two changes of value, and noise one for three. Among labels only a sliver of one is a ramp. */
static const double MOST_RAMPS = 0.1;

/* A soft edge fades, so the pixels next to its zeros have about half the usual value, or less. */
static const double FULL_STRENGTH = 0.75;

/* Halfway between two tones there are at most this many pixels for each that is near either. For
 * one tone with noise, or an even slope, it is 1 or more. */
static const double MOST_BETWEEN = 2.0 / 3;

enum { BINS = 256 };

typedef struct tally {
    tone_survey found;
    double first_tones[2];
    size_t changes;
    size_t ramps;
    size_t rim; /* of the pixels next to a zero */
    double rim_sum;
    double sum;
} tally;

static void count_value(double value, size_t times, tally *counts) {
    tone_survey *found = &counts->found;
    *(isnan(value) ? &found->missing : value == 0 ? &found->zeros : &found->others) += times;
    if (isfinite(value)) {
        found->least = value < found->least ? value : found->least;
        found->greatest = value > found->greatest ? value : found->greatest;
        found->whole = found->whole && value == floor(value);
        counts->sum += fabs(value) * (double)times;
    }
    if (value != 0 && !isnan(value) && found->tones < 3 && value != counts->first_tones[0] &&
        value != counts->first_tones[1]) {
        counts->first_tones[found->tones++ % 2] = value;
    }
}

/* Three pixels in a row or a column, of which the last two are not equal. */
static void count_change(double first, double second, double third, tally *counts) {
    counts->changes += second < third || second > third;
    counts->ramps += (first < second && second < third) || (first > second && second > third);
    if ((second == 0 || third == 0) && isfinite(second + third)) {
        counts->rim++;
        counts->rim_sum += fabs(second + third);
    }
}

/* The last of the rows is the new one. Each has two NaN before its first pixel. */
static void count_row(double *const rows[3], size_t width, tally *counts) {
    const double *row = rows[2];
    size_t start = 2;
    for (size_t x = 2; x < width + 2; x++) {
        if (row[x] != row[x - 1]) {
            count_change(row[x - 2], row[x - 1], row[x], counts);
            count_value(row[x - 1], x - start, counts);
            start = x;
        }
        if (row[x] != rows[1][x]) {
            count_change(rows[0][x], rows[1][x], row[x], counts);
        }
    }
    count_value(row[width + 1], width + 2 - start, counts);
}

static bool count_page(const pixel_source *source, size_t page, double *room, tally *counts) {
    const size_t length = source->width + 2;
    for (size_t i = 0; i < 3 * length; i++) {
        room[i] = NAN;
    }
    for (size_t y = 0; y < source->height; y++) {
        double *const rows[3] = {room + (y + 1) % 3 * length, room + (y + 2) % 3 * length,
                                 room + y % 3 * length};
        if (!source->read(source, page, y, rows[2] + 2)) {
            return false;
        }
        count_row(rows, source->width, counts);
    }
    return true;
}

leash_status tones_survey(const pixel_source *source, tone_survey *found) {
    double *room = malloc(3 * (source->width + 2) * sizeof *room);
    tally counts = {.found = {.least = INFINITY, .greatest = -INFINITY, .whole = true}};
    leash_status status = room != NULL ? LEASH_OK : LEASH_NO_MEMORY;
    for (size_t page = 0; status == LEASH_OK && page < source->pages; page++) {
        status = count_page(source, page, room, &counts) ? LEASH_OK : LEASH_CANCELLED;
    }
    free(room);
    *found = counts.found;
    found->flat = (double)counts.ramps <= MOST_RAMPS * (double)counts.changes;
    found->cut_out =
        counts.rim_sum * (double)found->others >= FULL_STRENGTH * counts.sum * (double)counts.rim;
    return status;
}

/* ---- Two tones ---------------------------------------------------------------------------- */

typedef struct histogram {
    double counts[BINS];
    double sums[BINS];
} histogram;

/* Otsu's method: the first bin of the upper class, when the classes differ most. */
static int split(const histogram *bins) {
    double all[2] = {0, 0}; /* the pixels, and the sum of their bins */
    for (int i = 0; i < BINS; i++) {
        all[0] += bins->counts[i];
        all[1] += bins->counts[i] * i;
    }
    int best = 1;
    double most = 0;
    double lower[2] = {0, 0};
    for (int i = 1; i < BINS; i++) {
        lower[0] += bins->counts[i - 1];
        lower[1] += bins->counts[i - 1] * (i - 1);
        const double gap = all[1] * lower[0] - lower[1] * all[0];
        const double between = gap * gap / (lower[0] * (all[0] - lower[0]));
        best = between > most ? i : best;
        most = between > most ? between : most;
    }
    return best;
}

static int commonest(const histogram *bins, int from, int to) {
    int best = from;
    for (int i = from; i < to; i++) {
        best = bins->counts[i] > bins->counts[best] ? i : best;
    }
    return best;
}

static double count_near(const histogram *bins, double middle, double reach) {
    double count = 0;
    for (int i = 0; i < BINS; i++) {
        count += fabs(i - middle) <= reach ? bins->counts[i] : 0;
    }
    return count;
}

static double middle_of(const histogram *bins) {
    const int upper = split(bins);
    const int tones[2] = {commonest(bins, 0, upper), commonest(bins, upper, BINS)};
    const double reach = (tones[1] - tones[0]) / 4.0;
    const double near = fmin(count_near(bins, tones[0], reach), count_near(bins, tones[1], reach));
    if (count_near(bins, (tones[0] + tones[1]) / 2.0, reach) > MOST_BETWEEN * near || reach < 1) {
        return NAN;
    }
    return (bins->sums[tones[0]] / bins->counts[tones[0]] +
            bins->sums[tones[1]] / bins->counts[tones[1]]) /
           2;
}

leash_status tones_middle(const pixel_source *source, const tone_survey *found, double *level) {
    double *row = malloc(source->width * sizeof *row);
    const double scale = (BINS - 1) / (found->greatest - found->least);
    histogram bins = {{0}, {0}};
    leash_status status = row != NULL ? LEASH_OK : LEASH_NO_MEMORY;
    for (size_t y = 0; status == LEASH_OK && y < source->pages * source->height; y++) {
        if (!source->read(source, y / source->height, y % source->height, row)) {
            status = LEASH_CANCELLED;
        }
        for (size_t x = 0; status == LEASH_OK && x < source->width; x++) {
            const double bin = (row[x] - found->least) * scale + 0.5;
            if (bin >= 0 && bin < BINS) {
                bins.counts[(int)bin]++;
                bins.sums[(int)bin] += row[x];
            }
        }
    }
    free(row);
    *level = middle_of(&bins);
    return status;
}
