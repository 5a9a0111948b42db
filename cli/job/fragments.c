#include "job/fragments.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/crs.h"

/* The cosine of 45 degrees: within that, one direction follows another. */
static const double ALIGNED = 0.7;

/* A gap is as good as none if the lines' chords are this many times as long. */
static const double CLOSE = 20;

/* It is narrow if their far ends are this many times as far apart. */
static const double NARROW = 3;

/* The short way round the earth. */
static leash_point step(leash_point from, leash_point to, double seam) {
    const double x = to.x - from.x;
    return (leash_point){seam > 0 ? remainder(x, 2 * seam) : x, to.y - from.y};
}

static double size_of(leash_point way) {
    return hypot(way.x, way.y);
}

/* NaN, which passes no test, if either has no length. */
static double cosine(leash_point a, leash_point b) {
    return (a.x * b.x + a.y * b.y) / size_of(a) / size_of(b);
}

static leash_point vertex_from(const feature_part *line, bool last, size_t steps) {
    return line->points[last ? line->count - 1 - steps : steps];
}

/* From an end to the first vertex that is farther from it than `reach`, or else to the last. */
static leash_point heading_from(const feature_part *line, bool last, double reach, double seam) {
    leash_point way = {0, 0};
    for (size_t i = 1; i < line->count && size_of(way) <= reach; i++) {
        way = step(vertex_from(line, last, 0), vertex_from(line, last, i), seam);
    }
    return way;
}

/* Unlike the edge of a circuit, whose chord says nothing of where it leads. */
static bool follows_its_chord(const feature_part *line, double chord, double seam) {
    return size_of(heading_from(line, false, 3 * chord, seam)) <= 3 * chord;
}

static bool are_twins(leash_point a, leash_point b, double seam) {
    const double slack = CRS_SEAM_TOLERANCE * seam;
    return seam > 0 && a.x * b.x < 0 && fabs(fabs(a.x) - seam) <= slack &&
           fabs(fabs(b.x) - seam) <= slack && fabs(a.y - b.y) <= slack;
}

static junction nearest_ends(const feature_part *first, const feature_part *second, double seam) {
    junction best = {.shared = 0};
    double least = INFINITY;
    for (unsigned i = 0; i < 4; i++) {
        /* Of equals, the last of one and the first of the other are taken. */
        const bool at_last[2] = {i % 2 == 0, i == 1 || i == 2};
        const leash_point a = vertex_from(first, at_last[0], 0);
        const leash_point b = vertex_from(second, at_last[1], 0);
        const bool is_cut = are_twins(a, b, seam);
        const double gap = is_cut ? -1 : size_of(step(a, b, seam));
        best.shared += gap <= 0 && best.shared < 2;
        if (gap < least) {
            least = gap;
            best = (junction){{a, b}, {at_last[0], at_last[1]}, best.shared, .is_cut = is_cut};
        }
    }
    return best;
}

/* Two banks leave their nearest ends in one direction, and their far ends are about as near. So two
 * lines lie end to end if they lead apart: as a whole, with any gap in line with them; or, where a
 * bank winds, at the scale of the gap. A bank may even double back, and its fragments are then
 * known by being drawn one after the other. */
junction junction_of(const feature_part *first, const feature_part *second, double seam) {
    junction at = nearest_ends(first, second, seam);
    const leash_point far[2] = {vertex_from(first, !at.at_last[0], 0),
                                vertex_from(second, !at.at_last[1], 0)};
    const leash_point in = step(far[0], at.ends[0], seam);
    const leash_point out = step(at.ends[1], far[1], seam);
    const leash_point across = step(at.ends[0], at.ends[1], seam);
    const double gap = at.shared > 0 ? 0 : size_of(across);
    const leash_point back = heading_from(first, at.at_last[0], gap / 2, seam);
    const leash_point on = heading_from(second, at.at_last[1], gap / 2, seam);
    const double chord = fmin(size_of(in), size_of(out));
    const double opening = size_of(step(far[0], far[1], seam));
    at.turn = cosine(in, out);
    at.runs_on = cosine(back, on) < 0;

    const bool close = CLOSE * gap <= chord;
    const bool narrow = NARROW * gap < opening;
    const double least = narrow ? 0 : ALIGNED;
    const bool in_line = close || (cosine(across, in) > least && cosine(across, out) > least);
    const bool as_a_whole = at.turn > 0 && in_line && follows_its_chord(first, size_of(in), seam) &&
                            follows_its_chord(second, size_of(out), seam);
    const bool flares =
        gap == 0 ? at.runs_on
                 : cosine(across, on) > 0 && cosine(across, back) < 0 && cosine(back, on) < 0.5;
    const bool at_the_gap = flares && narrow && 2 * opening > chord;
    const bool smooth = cosine(back, on) < -ALIGNED && flares && CLOSE * gap < opening;
    const bool in_sequence =
        at.at_last[0] != at.at_last[1] && (smooth || (close && opening > chord));
    at.end_to_end = at.shared < 2 && (as_a_whole || at_the_gap || in_sequence);
    return at;
}

static void reverse(leash_point *points, size_t count) {
    for (size_t i = 0; i < count / 2; i++) {
        const leash_point kept = points[i];
        points[i] = points[count - 1 - i];
        points[count - 1 - i] = kept;
    }
}

/* The first keeps its direction. A table's line numbers no longer hold. */
static bool join_two(feature_part *first, feature_part *second, junction at, failure *why) {
    const size_t added = second->count - 1;
    leash_point *points = realloc(first->points, (first->count + added) * sizeof *points);
    if (points == NULL) {
        return fail_no_memory(why);
    }
    if (at.at_last[0] == at.at_last[1]) {
        reverse(second->points, second->count);
    }
    if (at.at_last[0]) {
        memcpy(points + first->count, second->points + 1, added * sizeof *points);
    } else {
        memmove(points + added, points, first->count * sizeof *points);
        memcpy(points, second->points, added * sizeof *points);
    }
    first->points = points;
    first->count += added;
    first->run_count = 0;
    if (at.is_cut && at.shared == 2 &&
        are_twins(points[0], points[first->count - 1], fabs(at.ends[0].x))) {
        points[first->count - 1] = points[0];
    }
    free(second->points);
    free(second->runs);
    *second = (feature_part){0};
    return true;
}

/* Higher is better, and -INFINITY is never. `wanted` is 0 once there are few enough. Where one line
 * is wanted, any shared end will do. */
static double merit(const feature_part *first, const feature_part *second, size_t wanted,
                    double seam) {
    bool level = false;
    for (unsigned i = 0; i < 4; i++) {
        const double rise = vertex_from(first, i % 2, 0).y - vertex_from(second, i / 2, 0).y;
        level = level || fabs(rise) <= CRS_SEAM_TOLERANCE * seam;
    }
    if (!level) {
        return -INFINITY; /* the quick way out for nearly all pairs */
    }
    const junction at = junction_of(first, second, seam);
    if (at.is_cut) {
        return 2;
    }
    const bool fits = at.shared > 0 && wanted > 0 && (wanted == 1 || at.end_to_end || at.runs_on);
    return fits ? fmax(at.turn, -1) : -INFINITY;
}

bool fragments_join(feature_part **lines, size_t *count, size_t wanted, double seam, size_t *joins,
                    failure *why) {
    for (;;) {
        double best = -INFINITY;
        size_t pair[2] = {0, 0};
        for (size_t i = 0; i < *count; i++) {
            for (size_t j = i + 1; j < *count; j++) {
                const double score = merit(lines[i], lines[j], *count > wanted ? wanted : 0, seam);
                if (score > best) {
                    best = score;
                    pair[0] = i;
                    pair[1] = j;
                }
            }
        }
        if (pair[1] == 0) {
            return true;
        }
        const junction at = junction_of(lines[pair[0]], lines[pair[1]], seam);
        if (!join_two(lines[pair[0]], lines[pair[1]], at, why)) {
            return false;
        }
        *joins += !at.is_cut;
        for (size_t i = pair[1] + 1; i < *count; i++) {
            lines[i - 1] = lines[i];
        }
        --*count;
    }
}

bool fragments_join_parts(feature *shape, double seam, size_t *joins, failure *why) {
    feature_part *lines[MOST_FRAGMENTS];
    size_t count = shape->part_count;
    if (count > MOST_FRAGMENTS) {
        return true;
    }
    for (size_t i = 0; i < count; i++) {
        lines[i] = &shape->parts[i];
    }
    const bool joined = fragments_join(lines, &count, 2, seam, joins, why);
    for (size_t i = 0; i < count; i++) {
        shape->parts[i] = *lines[i];
    }
    shape->part_count = count;
    return joined;
}
