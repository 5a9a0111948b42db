/* The Euclidean metric: pieces are whole legs, and every distance is a geodesic query. */
#include "metric/metric.h"

static inline lsh_site site_of(const lsh_metric *metric, lsh_color color, uint32_t knot) {
    const lsh_track *track = &metric->tracks[color];
    const lsh_curve *curve = &track->curve;
    const uint32_t from_low = curve->forward ? knot : track->pieces - knot;
    const lsh_site end = from_low == 0 ? curve->low : curve->high;
    const bool is_inner = from_low - 1 < track->pieces - 1;
    return lsh_roll_site(metric->ring, is_inner ? (lsh_site){curve->low.edge + from_low, 0} : end);
}

static inline uint32_t edge_of(const lsh_metric *metric, lsh_facing facing) {
    const lsh_track *track = &metric->tracks[lsh_other(facing.color)];
    const uint32_t from_low =
        track->curve.forward ? facing.piece : track->pieces - 1 - facing.piece;
    return lsh_roll_edge(metric->ring, track->curve.low.edge + from_low);
}

static double gap(const lsh_metric *metric, lsh_facing facing, double *fraction) {
    const lsh_track *track = &metric->tracks[lsh_other(facing.color)];
    const lsh_site from = site_of(metric, facing.color, facing.knot);
    const uint32_t edge = edge_of(metric, facing);
    if (facing.piece > 0 && facing.piece + 1 < track->pieces) {
        const double length =
            lsh_geodesic_gap(metric->cursor, from, (lsh_leg){edge, 0, 1}, fraction);
        *fraction = track->curve.forward ? *fraction : 1 - *fraction;
        return length;
    }
    const lsh_leg leg = lsh_curve_leg(&track->curve, facing.piece);
    const lsh_leg forward =
        leg.from < leg.to ? (lsh_leg){edge, leg.from, leg.to} : (lsh_leg){edge, leg.to, leg.from};
    double nearest = 0;
    const double length = lsh_geodesic_gap(metric->cursor, from, forward, &nearest);
    *fraction = nearest == leg.from ? 0 : (nearest - leg.from) / (leg.to - leg.from);
    return length;
}

typedef struct known_gap {
    uint64_t key; /* 0 if the place is empty */
    double length;
    double fraction;
} known_gap;

/* A hash table in which a gap takes the place of any other. */
typedef struct lsh_known_gaps {
    unsigned shift; /* from a hash to a place */
    known_gap gaps[];
} lsh_known_gaps;

static double remembered_gap(const lsh_metric *metric, lsh_facing facing, double *fraction) {
    const uint64_t key =
        ((uint64_t)facing.knot << 33 | (uint64_t)facing.color << 32) + facing.piece + 1;
    /* Knuth's multiplicative hash. */
    known_gap *known = &metric->known->gaps[key * 0x9e3779b97f4a7c15U >> metric->known->shift];
    if (known->key != key) {
        known->key = key;
        known->length = gap(metric, facing, &known->fraction);
    }
    *fraction = known->fraction;
    return known->length;
}

leash_status lsh_metric_remember(const lsh_context *context, lsh_metric *copy) {
    enum { MOST_BITS = 11 }; /* 48 KB */
    if (copy->gap != gap) {
        return LEASH_OK;
    }
    const unsigned fitting = lsh_highest_bit(copy->ring->count) + 1;
    const unsigned bits = fitting < MOST_BITS ? fitting : MOST_BITS;
    copy->known =
        lsh_allocate_zeroed(context, 1, sizeof *copy->known + (sizeof(known_gap) << bits));
    if (!copy->known) {
        return LEASH_NO_MEMORY;
    }
    copy->known->shift = 64 - bits;
    copy->gap = remembered_gap;
    return LEASH_OK;
}

/* The straight distances to the pieces' whole edges. */
static inline void gap_floors(const lsh_metric *metric, lsh_facing facing, uint32_t count,
                              double *floors) {
    const lsh_site site = site_of(metric, facing.color, facing.knot);
    const leash_point *own = &metric->ring->points[site.edge];
    const leash_point step = {site.fraction * (own[1].x - own[0].x),
                              site.fraction * (own[1].y - own[0].y)};
    const leash_point vertex = own[0];
    for (uint32_t i = 0; i < count; i++, facing.piece++) {
        const leash_point *edge = &metric->ring->points[edge_of(metric, facing)];
        const leash_point from = {(vertex.x - edge[0].x) + step.x, (vertex.y - edge[0].y) + step.y};
        const leash_point along = lsh_offset(edge[0], edge[1]);
        /* Without a branch, which near the nearest piece would often be mispredicted. */
        const double square = along.x * along.x + along.y * along.y;
        const double dot = lsh_lesser(from.x * along.x + from.y * along.y, square);
        const double fraction = (dot + fabs(dot)) / (2 * square);
        floors[i] =
            lsh_straight_distance(from, (leash_point){fraction * along.x, fraction * along.y});
    }
}

static double gap_floor(const lsh_metric *metric, lsh_facing facing) {
    double floor = 0;
    gap_floors(metric, facing, 1, &floor);
    return floor;
}

static double distance(const lsh_metric *metric, const lsh_piece_site sites[2]) {
    const lsh_site red = lsh_track_site(&metric->tracks[LSH_RED], sites[LSH_RED]);
    const lsh_site blue = lsh_track_site(&metric->tracks[LSH_BLUE], sites[LSH_BLUE]);
    return lsh_geodesic_distance(metric->cursor, lsh_roll_site(metric->ring, red),
                                 lsh_roll_site(metric->ring, blue));
}

static leash_status measure(const lsh_context *context, const lsh_ring *ring, lsh_track *track) {
    track->pieces = lsh_curve_legs(&track->curve);
    LSH_TRY(lsh_track_start_arc(context, track));
    for (uint32_t piece = 0; piece < track->pieces; piece++) {
        const lsh_leg leg = lsh_curve_leg(&track->curve, piece);
        const leash_point *edge = &ring->points[lsh_roll_edge(ring, leg.edge)];
        const double length = fabs(leg.to - leg.from) * lsh_straight_distance(edge[0], edge[1]);
        lsh_track_extend_arc(track, piece, length);
    }
    return LEASH_OK;
}

leash_status lsh_euclidean_metric_init(const lsh_context *context, const lsh_ring *ring,
                                       const lsh_geodesic *geodesic, lsh_metric *metric) {
    metric->gap = gap;
    metric->gap_floor = gap_floor;
    metric->gap_floors = gap_floors;
    metric->distance = distance;
    metric->ring = ring;
    metric->geodesic = geodesic;
    LSH_TRY(measure(context, ring, &metric->tracks[LSH_RED]));
    return measure(context, ring, &metric->tracks[LSH_BLUE]);
}
