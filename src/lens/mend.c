/* Mending never looks at the result: the sweep judges that. */
#include "lens/mend.h"

#include "geometry/vector.h"

/* At first, a few roundings of any point on the lens's edges, which are taken whole. */
double lsh_mending_radius(const lsh_side sides[2], int attempt) {
    double blur = 0;
    for (int color = 0; color < 2; color++) {
        const lsh_side *side = &sides[color];
        const size_t last = side->ends[1].edge + (side->ends[1].fraction > 0);
        for (size_t i = side->ends[0].edge; i <= last; i++) {
            const leash_point vertex = lsh_strand_vertex(side->strand, i);
            blur = lsh_greater(blur, lsh_blur(vertex, vertex));
        }
    }
    return ldexp(lsh_greater(blur, 2 * LEASH_MIN_COORDINATE), 2 * (attempt - 1));
}

static leash_point farthest_from(const lsh_rounded_lens *lens, leash_point from) {
    leash_point farthest = from;
    for (int color = 0; color < 2; color++) {
        for (size_t i = 0; i < lens->sides[color].count; i++) {
            const leash_point point = lsh_side_vertex(&lens->sides[color], i);
            if (lsh_straight_distance(from, point) > lsh_straight_distance(from, farthest)) {
                farthest = point;
            }
        }
    }
    return farthest;
}

bool lsh_lens_is_flat(const lsh_rounded_lens *lens) {
    const leash_point a = farthest_from(lens, lens->sides[0].points[0]);
    const leash_point b = farthest_from(lens, a);
    const double blur = lsh_mending_radius(lens->sides, 1);
    for (int color = 0; color < 2; color++) {
        for (size_t i = 0; i < lens->sides[color].count; i++) {
            if (lsh_segment_distance(lsh_side_vertex(&lens->sides[color], i), a, b) > blur) {
                return false;
            }
        }
    }
    return true;
}

bool lsh_lens_is_lap(const lsh_rounded_lens *lens) {
    const lsh_side *red = &lens->sides[0];
    return red->strand->closed && red->ends[1].edge - red->ends[0].edge == red->strand->edges &&
           red->ends[0].fraction == red->ends[1].fraction;
}

/* A side's vertex, counted from its start (`end` 0) or back from its end (1). */
static size_t from_end(const lsh_side *side, int end, size_t steps) {
    return end ? side->count - 1 - steps : steps;
}

static leash_point bounded(leash_point point) {
    return lsh_within_limits(
        (leash_point){fmax(fmin(point.x, LEASH_MAX_COORDINATE), -LEASH_MAX_COORDINATE),
                      fmax(fmin(point.y, LEASH_MAX_COORDINATE), -LEASH_MAX_COORDINATE)});
}

/* One of the edges at a tip. */
typedef struct tip_edge {
    leash_point whole[2]; /* the curve's own edge, of which it is a part */
    leash_point part[2];
} tip_edge;

/* Moves the vertices that are within `radius` of a tip onto it, and gives the edge after them. */
static tip_edge gather(const lsh_rounded_lens *lens, int color, int end, double radius) {
    const lsh_side *side = &lens->sides[color];
    leash_point *points = lens->points[color];
    const leash_point tip = points[from_end(side, end, 0)];
    size_t steps = 1;
    for (; steps + 1 < side->count &&
           lsh_straight_distance(tip, points[from_end(side, end, steps)]) <= radius;
         steps++) {
        points[from_end(side, end, steps)] = tip;
    }
    const size_t inner = from_end(side, end, steps);
    const size_t edge = side->ends[0].edge + (end ? inner : inner - 1);
    const bool single = side->ends[1].edge == edge && side->ends[1].fraction == 0;
    return (tip_edge){{lsh_strand_vertex(side->strand, edge),
                       lsh_strand_vertex(side->strand, single ? edge : edge + 1)},
                      {tip, points[inner]}};
}

/* Whether a vertex has fallen on a tip. An open end whose two points stay apart is no tip. */
static bool is_on_tip(const lsh_rounded_lens *lens, int color, leash_point point) {
    for (int end = 0; end < 2; end++) {
        const leash_point own = lens->points[color][from_end(&lens->sides[color], end, 0)];
        const leash_point other = lens->points[!color][from_end(&lens->sides[!color], end, 0)];
        if (lsh_same_point(point, own) && (!lens->joints[end].open || lsh_same_point(own, other))) {
            return true;
        }
    }
    return false;
}

/* Moves each vertex that is near the edge away from it, to the side where it truly lies. */
static void clear(const lsh_rounded_lens *lens, const tip_edge *edge, double radius) {
    const leash_point left = lsh_left_of(lsh_direction(edge->whole[0], edge->whole[1]));
    for (int color = 0; color < 2; color++) {
        leash_point *points = lens->points[color];
        for (size_t i = 0; i < lens->sides[color].count; i++) {
            if (lsh_segment_distance(points[i], edge->part[0], edge->part[1]) > radius ||
                is_on_tip(lens, color, points[i])) {
                continue;
            }
            const leash_point truly = lsh_side_vertex(&lens->sides[color], i);
            const int side = lsh_orientation(edge->whole[0], edge->whole[1], truly);
            points[i] = bounded(lsh_moved(points[i], left, 2 * side * radius));
        }
    }
}

/* A lap has both tips in one point, so one of them is cut off. Attempts take turns at which, as the
 * cut must not be across a reflex angle. */
static void open_lap(const lsh_rounded_lens *lens, int end, double radius) {
    for (int color = 0; color < 2; color++) {
        const lsh_side *side = &lens->sides[color];
        leash_point *tip = &lens->points[color][from_end(side, end, 0)];
        const leash_point next = lens->points[color][from_end(side, end, 1)];
        *tip = bounded(lsh_moved(*tip, lsh_direction(*tip, next), 4 * radius));
    }
}

void lsh_round_lens(const lsh_rounded_lens *lens, int attempt) {
    for (int color = 0; color < 2; color++) {
        for (size_t i = 0; i < lens->sides[color].count; i++) {
            lens->points[color][i] = lsh_side_vertex(&lens->sides[color], i);
        }
    }
    if (attempt == 0) {
        return;
    }
    const double radius = lsh_mending_radius(lens->sides, attempt);
    if (lsh_lens_is_lap(lens)) {
        open_lap(lens, attempt % 2, radius);
    }
    tip_edge edges[4];
    size_t count = 0;
    for (int end = 0; end < 2; end++) {
        const leash_point *ends = lens->joints[end].points;
        if (lsh_straight_distance(ends[0], ends[1]) > radius) {
            continue;
        }
        if (lens->joints[end].open) { /* ends that differ by rounding, as trimming leaves them */
            lens->points[1][from_end(&lens->sides[1], end, 0)] = ends[0];
        }
        edges[count++] = gather(lens, 0, end, radius);
        edges[count++] = gather(lens, 1, end, radius);
    }
    for (size_t i = 0; i < count; i++) {
        clear(lens, &edges[i], radius);
    }
}
