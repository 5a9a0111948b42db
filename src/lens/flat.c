/* The walk stops at every vertex of either side, so between its ties both walkers go straight. */
#include "lens/flat.h"

#include "geometry/vector.h"

static double apart(leash_metric metric, leash_point a, leash_point b) {
    return lsh_length_in(metric, lsh_offset(a, b));
}

static double edge_length(const lsh_side *side, size_t edge, leash_metric metric) {
    return apart(metric, lsh_side_vertex(side, edge), lsh_side_vertex(side, edge + 1));
}

double lsh_side_length(const lsh_side *side, leash_metric metric) {
    double length = 0;
    for (size_t i = 0; i + 1 < side->count; i++) {
        length += edge_length(side, i, metric);
    }
    return length;
}

lsh_tie lsh_straight_tie(const lsh_side sides[2], leash_metric metric, double red, double blue) {
    const leash_point from = lsh_side_point(&sides[0], red);
    const leash_point to = lsh_side_point(&sides[1], blue);
    return (lsh_tie){{lsh_site_of(red), lsh_site_of(blue)}, {from, to}, apart(metric, from, to)};
}

lsh_flat_walk lsh_flat_walk_of(const lsh_side sides[2]) {
    return (lsh_flat_walk){
        .sides = sides,
        .lengths = {lsh_side_length(&sides[0], LEASH_L2), lsh_side_length(&sides[1], LEASH_L2)}};
}

bool lsh_flat_step(lsh_flat_walk *walk) {
    double edges[2] = {0, 0};
    double shares[2] = {INFINITY, INFINITY};
    for (int color = 0; color < 2; color++) {
        if (walk->vertices[color] + 1 < walk->sides[color].count) {
            const double whole = walk->lengths[color];
            edges[color] = edge_length(&walk->sides[color], walk->vertices[color], LEASH_L2);
            shares[color] = whole > 0 ? (walk->gone[color] + edges[color]) / whole : 1;
        }
    }
    const double share = lsh_lesser(shares[0], shares[1]);
    if (share == INFINITY) {
        return false;
    }
    for (int color = 0; color < 2; color++) {
        double fraction = 0;
        if (shares[color] == share) {
            walk->gone[color] += edges[color];
            walk->vertices[color]++;
        } else if (edges[color] > 0) {
            fraction = (share * walk->lengths[color] - walk->gone[color]) / edges[color];
        }
        walk->places[color] = (double)walk->vertices[color] + lsh_clamp_fraction(fraction);
    }
    return true;
}

lsh_tie lsh_flat_distance(const lsh_side sides[2], leash_metric metric) {
    lsh_flat_walk walk = lsh_flat_walk_of(sides);
    lsh_tie longest = lsh_flat_tie(&walk, metric);
    while (lsh_flat_step(&walk)) {
        const lsh_tie tie = lsh_flat_tie(&walk, metric);
        longest = tie.length > longest.length ? tie : longest;
    }
    return longest;
}
