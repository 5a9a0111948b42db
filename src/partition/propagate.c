/* Moving on to a valley that is no higher never hurts, so each entrance has one greedy route, and
 * the routes of one side merge into a forest. Each exit has one too, with time running backwards.
 * Whether an entrance reaches an exit depends only on where their two routes lead.
 *
 * Every test has the form peak + valley <= δ, and rounding such a sum keeps its order in both
 * terms. So the answer is exact for the rounded sums, and never turns back as δ grows. */
#include "partition/propagate.h"

/* One curve's basins, read from its start or from its end. */
typedef struct lane {
    const lsh_basin *basins;
    uint32_t count;
    bool backwards;
} lane;

/* A valley that is no higher than any before it on its lane. */
struct lsh_ledge {
    double valley;
    double ceiling; /* the greatest height on the way to it */
};

/* Where the greedy route leads from a valley of one lane, with the other lane at its start. */
struct lsh_greedy_route {
    double peak;      /* the highest before `next` */
    uint32_t next;    /* the first later valley that is no higher, or the lane's count */
    uint32_t landing; /* its first valley that lets the other lane reach its deepest, if any */
    bool complete;    /* it goes on until no such `next` is left */
};

typedef struct lsh_ledge ledge;
typedef struct lsh_greedy_route route;

/* One side's entrances or exits, with their routes in the order of their lane. */
typedef struct side {
    lane lane;
    uint32_t first; /* the number of its first basin in the region */
    route *routes;
} side;

typedef struct crossing {
    const lsh_propagator *memory;
    double delta;
    const bool *entered;
    uint32_t *origins;
    uint32_t deepest[2]; /* one valley of least height on each curve */
} crossing;

static double higher(double a, double b) {
    return a > b ? a : b;
}

static double lower(double a, double b) {
    return a < b ? a : b;
}

/* From a basin's place on the lane to its place on the curve, and back. */
static uint32_t place(const lane *along, uint32_t k) {
    return along->backwards ? along->count - 1 - k : k;
}

static double valley_at(const lane *along, uint32_t k) {
    return along->basins[place(along, k)].valley;
}

/* The peak between valleys k - 1 and k. */
static double peak_before(const lane *along, uint32_t k) {
    return along->basins[along->backwards ? place(along, k) : k - 1].peak;
}

static uint32_t find_deepest(const lane *along) {
    uint32_t deepest = 0;
    for (uint32_t k = 1; k < along->count; k++) {
        if (along->basins[k].valley < along->basins[deepest].valley) {
            deepest = k;
        }
    }
    return deepest;
}

/* Lists the ledges down to the deepest valley, and counts them. */
static uint32_t find_ledges(const lane *along, uint32_t deepest, ledge *ledges) {
    double ceiling = valley_at(along, 0);
    ledges[0] = (ledge){ceiling, ceiling};
    uint32_t count = 1;
    for (uint32_t k = 1; k <= place(along, deepest); k++) {
        ceiling = higher(ceiling, peak_before(along, k));
        if (valley_at(along, k) <= ledges[count - 1].valley) {
            ledges[count++] = (ledge){valley_at(along, k), ceiling};
        }
    }
    return count;
}

/* Whether the other walker can get to a ledge while this one waits in `valley`, and wait there
 * while this one crosses `peak`. Later ledges are better to wait on and harder to get to. */
static bool can_step(const ledge *ledges, uint32_t count, double valley, double peak,
                     double delta) {
    uint32_t from = 0;
    while (from < count) {
        const uint32_t middle = from + (count - from) / 2;
        if (valley + ledges[middle].ceiling > delta) {
            count = middle;
        } else if (peak + ledges[middle].valley > delta) {
            from = middle + 1;
        } else {
            return true;
        }
    }
    return false;
}

/* Skips from valley to valley by the routes that are known, which takes linear time in all. */
static route find_next(const side *own, uint32_t k) {
    const double valley = valley_at(&own->lane, k);
    route way = {.next = k + 1, .landing = LSH_UNREACHED};
    if (way.next < own->lane.count) {
        way.peak = peak_before(&own->lane, way.next);
    }
    while (way.next < own->lane.count && valley_at(&own->lane, way.next) > valley) {
        way.peak = higher(way.peak, own->routes[way.next].peak);
        way.next = own->routes[way.next].next;
    }
    return way;
}

static void find_routes(const crossing *region, const side sides[2], lsh_color color) {
    const side *own = &sides[color];
    const lsh_color other = lsh_other(color);
    ledge *ledges = region->memory->ledges;
    const uint32_t count = find_ledges(&sides[other].lane, region->deepest[other], ledges);
    for (uint32_t k = own->lane.count; k-- > 0;) {
        const double valley = valley_at(&own->lane, k);
        route way = find_next(own, k);
        if (way.next == own->lane.count) {
            way.complete = true;
        } else if (can_step(ledges, count, valley, way.peak, region->delta)) {
            way.complete = own->routes[way.next].complete;
            way.landing = own->routes[way.next].landing;
        }
        if (valley + ledges[count - 1].ceiling <= region->delta) {
            way.landing = place(&own->lane, k);
        }
        own->routes[k] = way;
    }
}

/* To the opposite side. Every path passes the other curve's deepest valley, `floor`: an exit is
 * reached if an entrance lands there no later than it does, with no peak between them too high. */
static void go_across(const crossing *region, const side *from, const side *to, double floor) {
    const uint32_t count = from->lane.count;
    uint32_t *landed = region->memory->landed;
    for (uint32_t k = 0; k < count; k++) {
        landed[k] = LSH_UNREACHED;
    }
    for (uint32_t k = 0; k < count; k++) {
        if (region->entered[from->first + k] && from->routes[k].landing != LSH_UNREACHED) {
            landed[from->routes[k].landing] = from->first + k;
        }
    }
    for (uint32_t k = 0; k < count; k++) {
        if (k > 0 && landed[k] == LSH_UNREACHED &&
            peak_before(&from->lane, k) + floor <= region->delta) {
            landed[k] = landed[k - 1];
        }
        const uint32_t landing = to->routes[place(&to->lane, k)].landing;
        if (landing != LSH_UNREACHED && landed[landing] != LSH_UNREACHED) {
            region->origins[to->first + k] = landed[landing];
        }
    }
}

/* To the adjacent side. Both routes must be complete, and each curve's lowest valley between the
 * entrance and the exit must let the other cross its highest peak. A later exit admits earlier
 * entrances, and the earliest has the lowest valley to offer. */
static void go_round(const crossing *region, const side *from, const side *to) {
    const lane *along = &from->lane;
    const lsh_basin *exits = to->lane.basins;
    uint32_t admitted = along->count;
    double lowest = INFINITY;
    uint32_t origin = LSH_UNREACHED;
    double offered = INFINITY;
    ledge before = {exits[0].valley, exits[0].valley};
    for (uint32_t k = 0; k < to->lane.count; k++) {
        before.valley = lower(before.valley, exits[k].valley);
        while (admitted > 0 && along->basins[admitted - 1].peak + before.valley <= region->delta) {
            admitted--;
            lowest = lower(lowest, along->basins[admitted].valley);
            if (region->entered[from->first + admitted] && from->routes[admitted].complete) {
                origin = from->first + admitted;
                offered = lowest;
            }
        }
        if (offered + before.ceiling <= region->delta && to->routes[place(&to->lane, k)].complete) {
            region->origins[to->first + k] = origin;
        }
        before.ceiling = higher(before.ceiling, exits[k].peak);
    }
}

/* So far an exit stood in the other curve's last valley. It still has that last peak to cross. */
static void cross_last_peak(const crossing *region, const side *to, const lane *other) {
    const double peak = other->basins[other->count - 1].peak;
    for (uint32_t k = 0; k < to->lane.count; k++) {
        if (peak + to->lane.basins[k].valley > region->delta) {
            region->origins[to->first + k] = LSH_UNREACHED;
        }
    }
}

static void cross_by_routes(const lsh_propagator *propagator, const lsh_terrain *terrain,
                            double delta, const bool *entered, uint32_t *origins) {
    crossing region = {propagator, delta, entered, origins, {0, 0}};
    side entrances[2];
    side exits[2];
    for (lsh_color color = LSH_RED; color <= LSH_BLUE; color++) {
        const uint32_t first = lsh_first_basin(terrain, color);
        const lsh_basin *basins = &terrain->basins[first];
        const uint32_t count = terrain->counts[color];
        entrances[color] = (side){{basins, count, false}, first, &propagator->departures[first]};
        exits[color] = (side){{basins, count, true}, first, &propagator->arrivals[first]};
        region.deepest[color] = find_deepest(&entrances[color].lane);
        for (uint32_t k = 0; k < count; k++) {
            origins[first + k] = LSH_UNREACHED;
        }
    }
    find_routes(&region, exits, LSH_RED);
    find_routes(&region, exits, LSH_BLUE);
    for (lsh_color color = LSH_RED; color <= LSH_BLUE; color++) {
        const lsh_color other = lsh_other(color);
        if (lsh_any_entered(&entered[entrances[color].first], terrain->counts[color])) {
            find_routes(&region, entrances, color);
            go_across(&region, &entrances[color], &exits[color],
                      valley_at(&entrances[other].lane, region.deepest[other]));
            go_round(&region, &entrances[color], &exits[other]);
        }
    }
    cross_last_peak(&region, &exits[LSH_RED], &exits[LSH_BLUE].lane);
    cross_last_peak(&region, &exits[LSH_BLUE], &exits[LSH_RED].lane);
}

/* Most regions have a curve with one basin. Its walker has nowhere else to wait, so the other just
 * goes on until a peak stops it. */
static void cross_in_line(const lsh_terrain *terrain, lsh_color color, double delta,
                          const bool *entered, uint32_t *origins) {
    const uint32_t only = lsh_first_basin(terrain, lsh_other(color));
    const uint32_t first = lsh_first_basin(terrain, color);
    const lsh_basin *basins = terrain->basins;
    uint32_t origin = entered[only] ? only : LSH_UNREACHED;
    for (uint32_t k = first; k < first + terrain->counts[color]; k++) {
        origin = entered[k] ? k : origin;
        origins[k] = basins[only].peak + basins[k].valley <= delta ? origin : LSH_UNREACHED;
        origin = basins[k].peak + basins[only].valley <= delta ? origin : LSH_UNREACHED;
    }
    origins[only] = origin;
}

/* Whether even the two highest peaks together are within δ. */
static bool is_open(const lsh_terrain *terrain, double delta) {
    double highest[2] = {0, 0};
    for (lsh_color color = LSH_RED; color <= LSH_BLUE; color++) {
        const lsh_basin *basins = &terrain->basins[lsh_first_basin(terrain, color)];
        double peak = 0;
        for (uint32_t k = 0; k < terrain->counts[color]; k++) {
            peak = higher(peak, basins[k].peak);
        }
        highest[color] = peak;
    }
    return highest[LSH_RED] + highest[LSH_BLUE] <= delta;
}

/* With nothing in the way, an exit needs an entrance on the other curve, or no later on its own. */
static void cross_freely(const lsh_terrain *terrain, lsh_color color, const bool *entered,
                         uint32_t *origins) {
    const uint32_t others = lsh_first_basin(terrain, lsh_other(color));
    uint32_t origin = LSH_UNREACHED;
    for (uint32_t k = others + terrain->counts[lsh_other(color)]; k-- > others;) {
        origin = entered[k] ? k : origin;
    }
    const uint32_t first = lsh_first_basin(terrain, color);
    for (uint32_t k = first; k < first + terrain->counts[color]; k++) {
        origin = entered[k] ? k : origin;
        origins[k] = origin;
    }
}

void lsh_propagate(const lsh_propagator *propagator, const lsh_terrain *terrain, double delta,
                   const bool *entered, uint32_t *origins) {
    LSH_ASSERT(delta < INFINITY && terrain->counts[LSH_RED] > 0 && terrain->counts[LSH_BLUE] > 0);
    const lsh_color longer = terrain->counts[LSH_RED] == 1 ? LSH_BLUE : LSH_RED;
    if (terrain->counts[lsh_other(longer)] == 1) {
        cross_in_line(terrain, longer, delta, entered, origins);
    } else if (is_open(terrain, delta)) {
        cross_freely(terrain, LSH_RED, entered, origins);
        cross_freely(terrain, LSH_BLUE, entered, origins);
    } else {
        cross_by_routes(propagator, terrain, delta, entered, origins);
    }
}

leash_status lsh_propagator_create(const lsh_context *context, size_t basins,
                                   lsh_propagator *propagator) {
    *propagator = (lsh_propagator){
        .departures = lsh_allocate(context, basins, sizeof(route)),
        .arrivals = lsh_allocate(context, basins, sizeof(route)),
        .ledges = lsh_allocate(context, basins, sizeof(ledge)),
        .landed = lsh_allocate(context, basins, sizeof(uint32_t)),
    };
    const bool complete =
        propagator->departures && propagator->arrivals && propagator->ledges && propagator->landed;
    return complete ? LEASH_OK : LEASH_NO_MEMORY;
}

void lsh_propagator_destroy(const lsh_context *context, lsh_propagator *propagator) {
    lsh_release(context, propagator->departures);
    lsh_release(context, propagator->arrivals);
    lsh_release(context, propagator->ledges);
    lsh_release(context, propagator->landed);
}
