/* Each outline has a probe, a point inside it. It lies in a larger outline if its box and its probe
 * do. Whether they also keep clear of each other is for the library to check. */
#include "rules/outlines.h"

#include <stdlib.h>
#include <string.h>

#include "rules/chains.h"
#include "rules/rings.h"

/* The places of the notes; those of the chains come first. */
enum { AT_REPEATS = 0, AT_STRAYS = CHAIN_NOTES, AT_POLYGONS };

typedef struct outline {
    size_t line;
    extent box;
    double area;
    leash_point probe;
    struct outline *round; /* the smallest that it lies in */
    bool is_in;            /* the one that is being walked round */
} outline;

static double crossing_at(const leash_point *edge, double y) {
    return edge[0].x + (y - edge[0].y) / (edge[1].y - edge[0].y) * (edge[1].x - edge[0].x);
}

/* Between the first two crossings of a level line. That keeps off the middle, where a symmetric
 * ring may be pinched. */
static leash_point probe_of(strand ring, extent box) {
    const double y = box.low.y + 0.4619 * (box.high.y - box.low.y);
    double least[2] = {box.high.x, box.high.x};
    for (const leash_point *edge = ring.points; edge + 1 < ring.points + ring.count; edge++) {
        if ((edge[0].y > y) != (edge[1].y > y)) {
            const double x = crossing_at(edge, y);
            least[1] = fmin(least[1], fmax(least[0], x));
            least[0] = fmin(least[0], x);
        }
    }
    return (leash_point){(least[0] + least[1]) / 2, y};
}

static int compare_probes(const void *one, const void *other) {
    const double a = ((const outline *)one)->probe.y;
    const double b = ((const outline *)other)->probe.y;
    return (a > b) - (a < b);
}

static outline *first_from(outline *all, size_t count, double y) {
    while (count > 0) {
        const size_t half = count / 2;
        const bool is_below = all[half].probe.y < y;
        all += is_below ? half + 1 : 0;
        count = is_below ? count - half - 1 : half;
    }
    return all;
}

static bool is_larger(const outline *a, const outline *b) {
    return a->area > b->area || (a->area == b->area && a->line < b->line);
}

/* One walk round the ring tests all probes, so a shore's vertices aren't visited for each island.
 * An outline that only repeats the ring is emptied. */
static void find_inner(owned_line *lines, outline *all, size_t count, outline *outer, double seam) {
    const strand ring = line_view(lines[outer->line]);
    outline *first = first_from(all, count, outer->box.low.y);
    outline *end = first_from(all, count, outer->box.high.y);
    const double slack = rounding_of(ring, seam);
    bool holds_any = false;
    for (outline *inner = first; inner < end; inner++) {
        inner->is_in = false;
        holds_any = holds_any || (inner != outer && extent_holds(outer->box, inner->box, slack));
    }
    for (const leash_point *edge = ring.points; holds_any && edge + 1 < ring.points + ring.count;
         edge++) {
        for (outline *inner = first_from(all, count, fmin(edge[0].y, edge[1].y));
             inner < end && inner->probe.y < fmax(edge[0].y, edge[1].y); inner++) {
            inner->is_in ^= inner->probe.x < crossing_at(edge, inner->probe.y);
        }
    }
    const double blur = slack * path_length(ring.points, ring.count);
    for (outline *inner = first; holds_any && inner < end; inner++) {
        if (!inner->is_in || !is_larger(outer, inner) ||
            !extent_holds(outer->box, inner->box, slack)) {
            continue;
        }
        if (outer->area - inner->area <= blur) {
            line_free(&lines[inner->line]);
        }
        inner->round = outer;
    }
}

static int compare_sizes(const void *one, const void *other) {
    const outline *a = *(outline *const *)one;
    const outline *b = *(outline *const *)other;
    return (int)is_larger(b, a) - (int)is_larger(a, b);
}

/* The largest go first, so the last that an outline is found in is the smallest. Gives the number
 * of shores, or 0 if memory ran out. */
static size_t nest(owned_line *lines, size_t count, double seam, size_t *shores) {
    outline *all = malloc(count * sizeof *all);
    outline **by_size = malloc(count * sizeof(outline *));
    size_t closed = 0;
    for (size_t i = 0; all != NULL && by_size != NULL && i < count; i++) {
        if (lines[i].count > 0) {
            const strand ring = line_view(lines[i]);
            const extent box = extent_of(ring);
            all[closed] =
                (outline){i, box, fmax(fabs(signed_area(ring)), 0), .probe = probe_of(ring, box)};
            by_size[closed] = &all[closed];
            closed++;
        }
    }
    if (closed > 0) {
        qsort(all, closed, sizeof *all, compare_probes);
        qsort(by_size, closed, sizeof(outline *), compare_sizes);
    }
    size_t polygons = 0;
    for (size_t i = 0; i < closed; i++) {
        outline *next = by_size[i];
        if (lines[next->line].count > 0) {
            const bool is_island =
                next->round != NULL && shores[next->round->line] == next->round->line;
            shores[next->line] = is_island ? next->round->line : next->line;
            polygons += !is_island;
            find_inner(lines, all, closed, next, seam);
        }
    }
    free(all);
    free(by_size);
    return polygons;
}

/* Whether an open line enters an outline, as an axis does; or else goes round one. */
typedef enum passing { ENTERS, PASSES, GOES_ROUND } passing;

static passing passing_of(strand line, const owned_line *lines, size_t count) {
    const extent box = extent_of(line);
    passing found = PASSES;
    for (size_t i = 0; i < count; i++) {
        const strand ring = line_view(lines[i]);
        if (line_is_loop(ring) && extents_meet(box, extent_of(ring))) {
            if (length_inside(line, ring) > 0) {
                return ENTERS;
            }
            found = extent_holds(box, extent_of(ring), 0) ? GOES_ROUND : found;
        }
    }
    return found;
}

/* An outline is as long as each of its two banks would be. */
static bool are_open_lines_the_shape(const owned_line *lines, size_t count) {
    double longest = 0;
    for (size_t i = 0; i < count; i++) {
        if (line_is_loop(line_view(lines[i]))) {
            longest = fmax(longest, path_length(lines[i].points, lines[i].count) / 2);
        }
    }
    unsigned weight = 0;
    for (size_t i = 0; i < count && weight < GOES_ROUND; i++) {
        const strand line = line_view(lines[i]);
        if (!line_is_loop(line) && path_length(line.points, line.count) > longest) {
            weight += (unsigned)passing_of(line, lines, count);
        }
    }
    return weight >= GOES_ROUND;
}

/* Leaves only loops, or only open lines. */
static rule_note skip_strays(owned_line *lines, size_t count, bool skips_loops) {
    rule_note note = {skips_loops ? NOTE_STRAY_OUTLINES : NOTE_STRAY_LINES, {0}};
    for (size_t i = 0; i < count; i++) {
        if (lines[i].count > 0 && line_is_loop(line_view(lines[i])) == skips_loops) {
            line_free(&lines[i]);
            note.numbers[0]++;
        }
    }
    return note;
}

/* Rings that are no sound polygon stay lines too, and the job says what is wrong with them. */
bool outlines_are_track(const strand two[2], outline_terms terms, bool *is_track) {
    *is_track = !terms.has_islands && !rings_are_separate(two[0], two[1]);
    if (!*is_track || terms.as_drawn) {
        return true;
    }
    const bool inner_first = fabs(signed_area(two[0])) < fabs(signed_area(two[1]));
    const strand outer = two[inner_first];
    const strand inner = two[!inner_first];
    const size_t sizes[] = {outer.count, inner.count};
    leash_point *points = malloc((outer.count + inner.count) * sizeof *points);
    if (points == NULL) {
        return false;
    }
    memcpy(points, outer.points, outer.count * sizeof *points);
    memcpy(points + outer.count, inner.points, inner.count * sizeof *points);
    leash_options options = leash_options_default();
    options.holes = LEASH_HOLES_BRIDGE;
    options.tidy = LEASH_REPAIR;
    leash_polygon *band = NULL;
    const leash_status status = leash_polygon_from_rings(points, sizes, 2, &options, &band, NULL);
    *is_track = status != LEASH_OK || leash_polygon_is_track(band);
    leash_polygon_destroy(band);
    free(points);
    return status != LEASH_NO_MEMORY;
}

static void forget_shores(size_t *shores, size_t count) {
    for (size_t i = 0; i < count; i++) {
        shores[i] = NO_SHORE;
    }
}

static bool find_polygons(owned_line *lines, size_t count, outline_terms terms, size_t *shores,
                          rule_note notes[OUTLINE_NOTES]) {
    strand first[2];
    const size_t loops = lines_left(lines, count, first);
    const size_t polygons = nest(lines, count, terms.seam, shores);
    const size_t left = lines_left(lines, count, first);
    notes[AT_REPEATS] = lines_repeated_note(notes[AT_REPEATS].numbers[0] + (double)(loops - left));
    bool stay_lines = left == 1;
    if (left == 2 && polygons == 1 && !outlines_are_track(first, terms, &stay_lines)) {
        return false;
    }
    if (stay_lines) {
        forget_shores(shores, count);
    } else {
        notes[AT_POLYGONS] = (rule_note){NOTE_CLOSED_LINES, {(double)left, (double)polygons}};
    }
    return polygons > 0;
}

static bool are_sound(const owned_line *lines, size_t count) {
    bool sound = true;
    for (size_t i = 0; sound && i < count; i++) {
        sound = isfinite(path_length(lines[i].points, lines[i].count));
    }
    return sound;
}

bool outlines_find(owned_line *lines, size_t count, outline_terms terms, size_t *shores,
                   rule_note notes[OUTLINE_NOTES]) {
    memset(notes, 0, OUTLINE_NOTES * sizeof *notes);
    forget_shores(shores, count);
    if (!are_sound(lines, count)) {
        return true;
    }
    strand first[2];
    lines_close(lines, count, terms.seam);
    /* Whether just two are one bank's fragments is for lines_sort to say. */
    if (lines_left(lines, count, first) > 2 && !lines_chain(lines, count, terms.seam, notes)) {
        return false;
    }
    const size_t left = lines_left(lines, count, first);
    size_t loops = 0;
    for (size_t i = 0; i < count; i++) {
        loops += line_is_loop(line_view(lines[i]));
    }
    if (loops == 0 || (loops == 1 && left == 2 && terms.as_drawn)) {
        return true;
    }
    const bool are_open = loops < left && are_open_lines_the_shape(lines, count);
    /* More than two open lines will be refused, and the user should hear of all lines. */
    if (loops < left && !(are_open && left - loops > 2)) {
        notes[AT_STRAYS] = skip_strays(lines, count, are_open);
    }
    return are_open || find_polygons(lines, count, terms, shores, notes);
}

/* A counting sort, in which a line without a shore is its own. */
size_t *outlines_order(const owned_line *lines, size_t count, const size_t *shores) {
    size_t *order = calloc(2 * count + 1, sizeof *order);
    if (order == NULL) {
        return NULL;
    }
    size_t *next = order + count;
    for (size_t i = 0; i < count; i++) {
        if (lines[i].count > 0) {
            next[(shores[i] == NO_SHORE ? i : shores[i]) + 1]++;
        }
    }
    for (size_t i = 0; i < count; i++) {
        next[i + 1] += next[i];
    }
    for (int islands = 0; islands < 2; islands++) {
        for (size_t i = 0; i < count; i++) {
            const size_t shore = shores[i] == NO_SHORE ? i : shores[i];
            if (lines[i].count > 0 && (shore != i) == islands) {
                order[next[shore]++] = i;
            }
        }
    }
    return order;
}

bool outlines_sort(line_set *set, outline_terms terms, line_origin *origins,
                   rule_note notes[OUTLINE_NOTES]) {
    const size_t count = set->count;
    owned_line *lines = line_set_split(set);
    if (lines == NULL) {
        return false;
    }
    owned_line *sorted = calloc(count + 1, sizeof *sorted);
    size_t *shores = malloc((count + 1) * sizeof *shores);
    const bool found =
        sorted != NULL && shores != NULL && outlines_find(lines, count, terms, shores, notes);
    size_t *order = found ? outlines_order(lines, count, shores) : NULL;
    const bool done = order != NULL;
    strand first[2];
    const size_t left = done ? lines_left(lines, count, first) : 0;
    for (size_t i = 0; i < left; i++) {
        sorted[i] = lines[order[i]];
        origins[i] = (line_origin){order[i], shores[order[i]]};
    }
    line_set_merge(set, done ? sorted : lines);
    free(done ? lines : sorted);
    free(shores);
    free(order);
    return done;
}
