/* The same checks as scripts/verify.py makes of a barrier, but to the library's own accuracy. */
#include "support/barriers.h"

#include <math.h>
#include <string.h>

#include "support/exact.h"
#include "support/reference.h"
#include "support/require.h"

typedef struct page {
    char *text;
    size_t length;
} page;

static bool append(void *user, const char *part, size_t length) {
    page *all = user;
    all->text = realloc(all->text, all->length + length + 1);
    REQUIRE(all->text != NULL);
    memcpy(all->text + all->length, part, length);
    all->length += length;
    all->text[all->length] = '\0';
    return true;
}

char *certificate_text(const leash_pair *pair, const double *delta) {
    page *all = must_allocate(1, sizeof *all);
    leash_error error;
    if (leash_pair_certify(pair, delta, append, all, &error)) {
        give_up(error.message, __FILE__, __LINE__);
    }
    char *text = all->text;
    free(all);
    return text;
}

typedef struct numbers {
    double *items;
    size_t count;
} numbers;

/* All from a key up to the next. */
static numbers read_after(const char *text, const char *key) {
    numbers found = {NULL, 0};
    char *next = strstr(text, key);
    REQUIRE(next != NULL);
    for (next += strlen(key);
         *(next += strspn(next, "\":[], \n")) == '-' || (*next >= '0' && *next <= '9');) {
        found.items = must_grow(found.items, found.count, sizeof(double));
        found.items[found.count++] = strtod(next, &next);
    }
    REQUIRE(found.count > 0);
    return found;
}

typedef struct trial {
    const char *text;
    const leash_pair *pair;
    leash_metric metric;
    test_shape lens;
    reference_polygon *reference;
    double least;       /* that a leash on a bar may be */
    double least_named; /* the same at one of the caller's positions, which are rounded */
    size_t visited;
} trial;

#define HOLDS(test, condition)                                                                     \
    ((condition) ? (void)0 : (fputs((test)->text, stderr), give_up(#condition, __FILE__, __LINE__)))

/* The leash is convex along the edge, so its least is beside the least of five samples, and can be
 * below that by no more than they vary. */
static void check_edge(const trial *test, double still, double low, double high) {
    const double lap = (double)test->lens.count;
    for (int zoom = 0; zoom < 60; zoom++) {
        double lengths[5];
        double longest = 0;
        int best = 0;
        for (int i = 0; i < 5; i++) {
            const double place = fmod(low + (high - low) * i / 4, lap);
            lengths[i] = reference_between(test->reference, fmod(still, lap), place, test->metric);
            best = lengths[i] < lengths[best] ? i : best;
            longest = fmax(longest, lengths[i]);
        }
        HOLDS(test, lengths[best] >= test->least);
        if (2 * lengths[best] - longest >= test->least) {
            return;
        }
        const double quarter = (high - low) / 4;
        high = fmin(high, low + (best + 1) * quarter);
        low = fmax(low, low + (best - 1) * quarter);
    }
}

static void check_bar(const trial *test, const double bar[4]) {
    const leash_span red = test->lens.red;
    const leash_span blue = test->lens.blue;
    HOLDS(test, red.from <= bar[0] && bar[0] <= bar[2] && bar[2] <= red.to);
    HOLDS(test, blue.to <= bar[1] && bar[1] <= bar[3] && bar[3] <= blue.from);
    const int moving = bar[0] == bar[2];
    HOLDS(test, bar[!moving] == bar[2 + !moving]);
    double low = bar[moving];
    for (bool more = test->reference != NULL; more;) {
        const double high = fmin(floor(low) + 1, bar[2 + moving]);
        check_edge(test, bar[!moving], low, high);
        more = high < bar[2 + moving];
        low = high;
    }
}

static void check_chain(const trial *test, numbers bars) {
    const double *last = &bars.items[bars.count - 4];
    HOLDS(test, bars.items[0] == test->lens.red.from || bars.items[1] == test->lens.blue.to);
    HOLDS(test, last[2] == test->lens.red.to || last[3] == test->lens.blue.from);
    for (const double *bar = bars.items; bar <= last; bar += 4) {
        HOLDS(test, bar == last || (bar[4] <= bar[2] && bar[5] <= bar[3]));
        check_bar(test, bar);
    }
}

/* Between closed curves that meet, a link may take a short way round the lap. */
static bool check_public_bar(void *user, const leash_bar *bar) {
    trial *test = user;
    leash_link ends[2];
    test->visited++;
    HOLDS(test, bar->red.from == bar->red.to || bar->blue.from == bar->blue.to);
    HOLDS(test, !leash_pair_link(test->pair, bar->red.from, bar->blue.from, &ends[0], NULL));
    HOLDS(test, !leash_pair_link(test->pair, bar->red.to, bar->blue.to, &ends[1], NULL));
    HOLDS(test, fmin(ends[0].length, ends[1].length) >= test->least_named ||
                    (leash_pair_fact(test->pair, LEASH_TRACK) &&
                     leash_pair_fact(test->pair, LEASH_LENSES)));
    return true;
}

static leash_span read_span(const char *text, const char *key) {
    const numbers ends = read_after(text, key);
    REQUIRE(ends.count == 2);
    const leash_span span = {ends.items[0], ends.items[1]};
    free(ends.items);
    return span;
}

static bool stop(void *user, const leash_bar *bar) {
    (void)user;
    (void)bar;
    return false;
}

size_t barrier_verify(const leash_pair *pair, leash_metric metric) {
    const bool has_lenses = leash_pair_fact(pair, LEASH_LENSES) > 0;
    if (has_lenses && leash_pair_barrier(pair, stop, NULL, NULL) == LEASH_UNSUPPORTED) {
        return 0;
    }
    char *text = certificate_text(pair, &(double){-1});
    const char *part = strstr(text, "\"barrier");
    REQUIRE(part != NULL);
    while (*part != '{') {
        part--;
    }
    const numbers ring = read_after(part, "\"polygon");
    const numbers bars = read_after(part, "\"barrier");
    trial test = {text, pair, metric,
                  .lens = {(leash_point *)ring.items, ring.count / 2, read_span(part, "\"red"),
                           read_span(part, "\"blue")}};
    double size = 0;
    for (size_t i = 0; i < ring.count; i++) {
        size = fmax(size, fabs(ring.items[i]));
    }
    const bool flat = has_lenses && !exact_is_simple(test.lens.points, test.lens.count);
    const double distance = library_longest(pair).length;
    const double tolerance = reference_tolerance(&test.lens, distance);
    test.least = distance - tolerance;
    test.least_named = distance - 10 * tolerance - (has_lenses ? 1e-10 : 1e-12) * size;
    test.reference = flat ? NULL : reference_create(test.lens.points, test.lens.count);
    check_chain(&test, bars);
    HOLDS(&test, leash_pair_barrier(pair, check_public_bar, &test, NULL) == LEASH_OK);
    HOLDS(&test, 4 * test.visited == bars.count);
    if (test.reference) {
        reference_destroy(test.reference);
    }
    free(ring.items);
    free(bars.items);
    free(text);
    return test.visited;
}
