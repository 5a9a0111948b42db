#include "frechet/table.h"

double table_door(const table *doors, lsh_facing door) {
    const uint32_t knot = door.knot;
    const uint32_t piece = door.piece;
    return door.color == LSH_RED
               ? fmin(doors->lengths[knot][piece], doors->lengths[knot][piece + 1])
               : fmin(doors->lengths[piece][knot], doors->lengths[piece + 1][knot]);
}

/* A solver measures through a copy of the metric, whose arcs still lead back to the table. */
static double gap(const lsh_metric *metric, lsh_facing facing, double *fraction) {
    *fraction = 0;
    return table_door((const table *)metric->tracks[LSH_RED].arc, facing);
}

/* A curve in tree form with one axis: it never runs back, and strays off in one of three ways. */
static void make_curve(uint32_t pieces, generator *random, double *along, double *off) {
    const size_t pace = 1 + random_below(random, 12);
    const size_t roughness = 1 + random_below(random, 200);
    const size_t style = random_below(random, 4);
    for (uint32_t i = 0; i <= pieces; i++) {
        const double noise = (double)random_below(random, roughness);
        const double last_off = i > 0 ? off[i - 1] : 0;
        const double styles[] = {noise, fabs(last_off + noise - floor((double)roughness / 2)),
                                 20.0 * i + noise, i % 2 ? 0 : 2000 + noise};
        along[i] = (i > 0 ? along[i - 1] : 0) + (double)random_below(random, pace);
        off[i] = styles[style];
    }
}

void table_fill(table *doors, uint32_t most_pieces, generator *random) {
    double along[2][TABLE_MOST + 1] = {{0}};
    double off[2][TABLE_MOST + 1] = {{0}};
    doors->metric = (lsh_metric){.gap = gap};
    for (int color = 0; color < 2; color++) {
        lsh_track *track = &doors->metric.tracks[color];
        track->pieces = 1 + (uint32_t)random_below(random, most_pieces);
        track->arc = doors->arcs[color];
        track->arc[0] = 0;
        make_curve(track->pieces, random, along[color], off[color]);
        for (uint32_t i = 0; i < track->pieces; i++) {
            track->arc[i + 1] = track->arc[i] + (along[color][i + 1] - along[color][i]) +
                                fabs(off[color][i + 1] - off[color][i]);
        }
    }
    for (uint32_t i = 0; i <= doors->metric.tracks[LSH_RED].pieces; i++) {
        for (uint32_t j = 0; j <= doors->metric.tracks[LSH_BLUE].pieces; j++) {
            doors->lengths[i][j] =
                off[LSH_RED][i] + off[LSH_BLUE][j] + fabs(along[LSH_RED][i] - along[LSH_BLUE][j]);
        }
    }
}

double table_bottleneck(const table *doors, lsh_box box) {
    double best[TABLE_MOST] = {0};
    for (uint32_t i = box.first.at[LSH_RED]; i <= box.last.at[LSH_RED]; i++) {
        for (uint32_t j = box.first.at[LSH_BLUE]; j <= box.last.at[LSH_BLUE]; j++) {
            const bool red_came = i > box.first.at[LSH_RED];
            const bool blue_came = j > box.first.at[LSH_BLUE];
            const double by_red =
                red_came ? fmax(best[j], table_door(doors, (lsh_facing){LSH_RED, i, j})) : INFINITY;
            const double by_blue =
                blue_came ? fmax(best[j - 1], table_door(doors, (lsh_facing){LSH_BLUE, j, i}))
                          : INFINITY;
            best[j] = red_came || blue_came ? fmin(by_red, by_blue) : 0;
        }
    }
    return best[box.last.at[LSH_BLUE]];
}
