/* Heights and their turning points. A height is measured from the crossing of the two separating
 * lines, so it is a sum of terms that are no larger than the distance, and loses no digits. */
#include "partition/basins.h"

static double height_at(const lsh_monotone_pair *pair, lsh_dd line, lsh_color color,
                        uint32_t point) {
    const lsh_projection projection = lsh_project(pair, color, point);
    return projection.away + fabs(lsh_dd_difference(projection.along, line));
}

leash_status lsh_add_basins(const lsh_context *context, const lsh_monotone_pair *pair,
                            const lsh_cut_box *box, lsh_color color, lsh_basins *basins) {
    const lsh_dd line = lsh_separating_level(pair->curves, LSH_X, box);
    const uint32_t first = box->first.at[color];
    const double start = height_at(pair, line, color, first);
    lsh_basin basin = {start, start, first, first};
    while (basin.end < box->last.at[color]) {
        const double height = height_at(pair, line, color, basin.end + 1);
        if (height < basin.peak) {
            if (basin.valley < basin.peak) {
                LSH_TRY(LSH_PUSH(context, basins, basin));
            }
            basin.valley = height;
            basin.lowest = basin.end + 1;
        }
        basin.peak = height;
        basin.end++;
    }
    return LSH_PUSH(context, basins, basin);
}

static void keep_nearer(lsh_nearest *nearest, const lsh_knot *target, uint32_t segment,
                        lsh_cut candidate) {
    const double distance = lsh_knot_distance(&candidate.point, target);
    if (distance < nearest->distance) {
        *nearest = (lsh_nearest){distance, segment, candidate.site};
    }
}

/* Along a segment the distance is linear, except where it passes the target's x or y. */
lsh_nearest lsh_nearest_to_end(const lsh_cut_curve curves[2], const lsh_cut_box *box,
                               lsh_color color) {
    const lsh_cut_curve *curve = &curves[color];
    const lsh_knot *target = &curves[lsh_other(color)].points[box->last.at[lsh_other(color)]];
    const uint32_t first = box->first.at[color];
    lsh_nearest nearest = {lsh_knot_distance(&curve->points[first], target), first,
                           curve->sites[first]};
    for (uint32_t segment = first; segment < box->last.at[color]; segment++) {
        const lsh_knot *from = &curve->points[segment];
        const lsh_knot *to = from + 1;
        for (lsh_coordinate coordinate = LSH_X; coordinate <= LSH_Y; coordinate++) {
            const lsh_dd level = lsh_level(target, coordinate);
            if (lsh_dd_less(lsh_level(from, coordinate), level) &&
                lsh_dd_less(level, lsh_level(to, coordinate))) {
                keep_nearer(&nearest, target, segment,
                            lsh_cut_at(curve, segment, coordinate, level));
            }
        }
        keep_nearer(&nearest, target, segment, (lsh_cut){*to, curve->sites[segment + 1]});
    }
    return nearest;
}

leash_status lsh_add_trivial_basins(const lsh_context *context, const lsh_cut_curve curves[2],
                                    const lsh_cut_box *box, lsh_basins *basins) {
    LSH_TRY(LSH_RESERVE(context, basins, basins->count + 2));
    const lsh_nearest nearest[2] = {lsh_nearest_to_end(curves, box, LSH_RED),
                                    lsh_nearest_to_end(curves, box, LSH_BLUE)};
    for (lsh_color color = LSH_RED; color <= LSH_BLUE; color++) {
        basins->items[basins->count++] = (lsh_basin){
            .peak = nearest[lsh_other(color)].distance,
            .lowest = nearest[color].segment,
            .end = box->last.at[color],
        };
    }
    return LEASH_OK;
}
