/* The map between a line of the shape and the caller's positions. Whatever was done to his points,
 * each vertex is reached at one of his positions and left at another, mostly the same, and along an
 * edge positions are linear. The algorithms see only sites, and know nothing of this. */
#ifndef LSH_MAP_H
#define LSH_MAP_H

#include "base/invariant.h"
#include "base/memory.h"
#include "geometry/curve.h"

/* A vertex's two positions differ where repeated points were merged, a loop was cut out, or a
 * bridge leaves the shore. */
typedef struct lsh_origin {
    double arrive;
    double leave;
    double cut_length; /* of all the loops that were cut out here */
    double cut_area;
} lsh_origin;

/* The positions of one of the caller's rings, which wrap round from `limit` to `first`. */
typedef struct lsh_lap {
    double first;
    double limit;
    bool falls; /* the line runs against them */
} lsh_lap;

typedef struct lsh_map {
    size_t count;        /* the line's vertices */
    size_t given;        /* the caller's points */
    lsh_origin *origins; /* one a vertex, or NULL if vertex i is the caller's point i */
    bool ring;           /* an edge leads from the last vertex to the first */
    bool closed;         /* the caller's last point repeats his first */
    bool reversed;       /* positions fall along the line */
    bool cut;            /* not all that lies between a vertex's two positions is repeats of it */
    /* Only for a line through several of the caller's rings; otherwise edges are in order. */
    lsh_lap *laps; /* by position */
    size_t lap_count;
    uint64_t *order; /* records (base/sort.h) of the edges, by position */
} lsh_map;

/* Fills in `order`, once the origins and the laps are there. */
leash_status lsh_map_order(const lsh_context *context, lsh_map *map);
void lsh_map_release(const lsh_context *context, lsh_map *map);

static inline size_t lsh_map_edges(const lsh_map *map) {
    return map->ring ? map->count : map->count - 1;
}

static inline size_t lsh_map_next(const lsh_map *map, size_t vertex) {
    return vertex + 1 == map->count ? 0 : vertex + 1;
}

/* A *place* is a site as one number. */
static inline double lsh_place_of(lsh_site site) {
    return site.edge + site.fraction;
}

static inline lsh_site lsh_site_of(double place) {
    const uint32_t edge = (uint32_t)place;
    return (lsh_site){edge, place - edge};
}

/* How far it is forward from one number to another, where numbers wrap round at `lap`. */
static inline double lsh_forward_gap(double from, double to, size_t lap) {
    return to >= from ? to - from : to - from + (double)lap;
}

/* ---- From sites to positions -------------------------------------------------------------- */

/* The position `fraction` of the way along an edge that runs from one position to another. */
double lsh_map_between(const lsh_map *map, double from, double to, double fraction);

/* The map's own number for an unrolled vertex. */
static inline size_t lsh_map_vertex(const lsh_map *map, size_t vertex) {
    LSH_ASSERT(map->ring || vertex < map->count);
    while (vertex >= map->count) {
        vertex -= map->count;
    }
    return vertex;
}

/* The positions at which the line reaches a site, which may be unrolled, and leaves it. */
static inline leash_span lsh_map_stay(const lsh_map *map, lsh_site site) {
    const size_t vertex = lsh_map_vertex(map, site.edge);
    if (!map->origins) {
        const double sum = (uint32_t)vertex + site.fraction;
        const double position = sum < (uint32_t)map->given ? sum : 0; /* it can round up to that */
        const bool closes = sum == 0 && map->ring && map->closed;
        return (leash_span){closes ? (double)map->count : position, position};
    }
    const lsh_origin *origin = &map->origins[vertex];
    if (site.fraction == 0) {
        return (leash_span){origin->arrive, origin->leave};
    }
    const double next = map->origins[lsh_map_next(map, vertex)].arrive;
    const double position = lsh_map_between(map, origin->leave, next, site.fraction);
    return (leash_span){position, position};
}

/* The caller's edge at the middle of one of the line's, which may be cut short or span a spike. */
static inline size_t lsh_map_edge(const lsh_map *map, size_t edge) {
    return (size_t)lsh_map_stay(map, (lsh_site){(uint32_t)edge, 0.5}).to;
}

/* ---- From positions to sites -------------------------------------------------------------- */

/* A site, and the one of its positions that is meant. */
typedef struct lsh_spot {
    lsh_site site;
    double position;
} lsh_spot;

bool lsh_map_has(const lsh_map *map, double position);

/* For a position that the map has. One on a part that was cut away gives the place of the cut. */
lsh_spot lsh_map_spot(const lsh_map *map, double position);

/* For a site that the library chose. A repeated vertex goes by its lowest number. */
lsh_spot lsh_spot_at(const lsh_map *map, lsh_site site);

/* In the line's order, also among the positions of one vertex. */
bool lsh_spot_before(const lsh_map *map, lsh_spot a, lsh_spot b);

/* One walker's way along a mapped line. */
typedef struct lsh_course {
    const lsh_map *map;
    lsh_spot ends[2]; /* in the line's order, and unrolled */
    bool forward;     /* he starts at the first of them */
    double origin;    /* the position that the caller counts from */
} lsh_course;

static inline lsh_curve lsh_course_curve(const lsh_course *course) {
    return (lsh_curve){course->ends[0].site, course->ends[1].site, course->forward};
}

/* Where he starts and ends, as the caller counts. */
static inline leash_span lsh_course_span(const lsh_course *course) {
    return (leash_span){course->ends[!course->forward].position - course->origin,
                        course->ends[course->forward].position - course->origin};
}

#endif
