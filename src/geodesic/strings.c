/* Finds each sleeve's taut string with the funnel algorithm of Lee and Preparata. */
#include "geodesic/sleeves.h"

static const char stage[] = "measuring shortest paths";

/* The reflex vertices from `first` up to `end` are the shortest way from the apex to one wall's
 * latest. */
typedef struct chain {
    uint32_t *reflexes;
    uint32_t first;
    uint32_t end;
} chain;

typedef struct funnel {
    lsh_geodesic *geodesic;
    chain chains[2];
    leash_point apex;
    lsh_dd along; /* the taut string's length up to the apex */
    uint32_t contact_count;
} funnel;

static leash_point chain_point(const funnel *open, unsigned side, uint32_t index) {
    return open->geodesic->walls[side].reflexes[open->chains[side].reflexes[index]].point;
}

static bool bends(unsigned side, leash_point from, leash_point reflex, leash_point to) {
    return lsh_orientation(from, reflex, to) == (side == LSH_WEST ? 1 : -1);
}

static void move_apex(funnel *open, leash_point to) {
    open->along =
        lsh_dd_add(open->along, lsh_term(open->geodesic, lsh_straight_distance(open->apex, to)));
    open->apex = to;
}

/* The first reflex vertex of a chain is on the taut string. */
static void touch(funnel *open, unsigned side) {
    chain *touched = &open->chains[side];
    LSH_ASSERT(touched->first < touched->end);
    move_apex(open, chain_point(open, side, touched->first));
    open->geodesic->streaks[open->contact_count].side = side;
    open->geodesic->contacts[open->contact_count++] =
        (lsh_corner){open->along, touched->reflexes[touched->first++], 0};
}

/* Makes one chain the shortest way to a higher point, less the point itself. */
static inline void aim(funnel *open, unsigned side, leash_point point) {
    chain *own = &open->chains[side];
    for (; own->end > own->first; own->end--) {
        const leash_point before =
            own->end - own->first > 1 ? chain_point(open, side, own->end - 2) : open->apex;
        if (bends(side, before, chain_point(open, side, own->end - 1), point)) {
            return;
        }
    }
    const chain *other = &open->chains[1 - side];
    while (other->first < other->end &&
           bends(1 - side, open->apex, chain_point(open, 1 - side, other->first), point)) {
        touch(open, 1 - side);
    }
}

static leash_status pull_string(const lsh_context *context, funnel *open,
                                const lsh_sleeve *sleeve) {
    const lsh_wall *walls = open->geodesic->walls;
    const leash_point *points = open->geodesic->ring->points;
    const size_t steps = (size_t)walls[LSH_WEST].count + walls[LSH_EAST].count;
    const uint32_t *top = sleeve[1].bottom.reflexes;
    uint32_t west = sleeve->bottom.reflexes[LSH_WEST];
    uint32_t east = sleeve->bottom.reflexes[LSH_EAST];
    open->apex = points[sleeve->ends[LSH_BOTTOM]];
    open->along = (lsh_dd){0, 0};
    for (unsigned side = 0; side < 2; side++) {
        open->chains[side].first = open->chains[side].end = 0;
    }
    while (west + east < top[LSH_WEST] + top[LSH_EAST]) {
        LSH_TRY(lsh_tick(context, stage, (size_t)west + east, steps));
        const unsigned side = walls[LSH_WEST].reflexes[west].across > east ? LSH_EAST : LSH_WEST;
        const uint32_t reflex = side == LSH_WEST ? west++ : east++;
        aim(open, side, walls[side].reflexes[reflex].point);
        open->chains[side].reflexes[open->chains[side].end++] = reflex;
    }
    aim(open, LSH_WEST, points[sleeve->ends[LSH_TOP]]);
    while (open->chains[LSH_WEST].first < open->chains[LSH_WEST].end) {
        touch(open, LSH_WEST);
    }
    move_apex(open, points[sleeve->ends[LSH_TOP]]);
    return LEASH_OK;
}

static void find_streaks(lsh_streak *streaks, uint32_t count) {
    for (uint32_t begin = 0, end = 0; begin < count; begin = end) {
        while (end < count && streaks[end].side == streaks[begin].side) {
            end++;
        }
        for (uint32_t i = begin; i < end; i++) {
            streaks[i].begin = begin;
            streaks[i].end = end;
        }
    }
}

/* Tells each reflex vertex of a wall its first contact. */
static void index_contacts(lsh_geodesic *geodesic, unsigned side, uint32_t count) {
    lsh_wall *wall = &geodesic->walls[side];
    uint32_t reflex = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t touched = geodesic->contacts[i].reflex;
        const uint32_t higher = geodesic->streaks[i].side == side
                                    ? touched + 1
                                    : geodesic->walls[1 - side].reflexes[touched].across;
        while (reflex < higher) {
            wall->reflexes[reflex++].contact = i;
        }
    }
    while (reflex <= wall->count) {
        wall->reflexes[reflex++].contact = count;
    }
}

static leash_status pull_all(const lsh_context *context, funnel *open) {
    lsh_geodesic *geodesic = open->geodesic;
    for (uint32_t i = 0; i < geodesic->sleeve_count; i++) {
        lsh_sleeve *sleeve = &geodesic->sleeves[i];
        LSH_TRY(pull_string(context, open, sleeve));
        if (sleeve[1].head == sleeve->head) {
            sleeve[1].along = lsh_dd_add(sleeve->along, open->along);
        }
    }
    find_streaks(geodesic->streaks, open->contact_count);
    index_contacts(geodesic, LSH_WEST, open->contact_count);
    index_contacts(geodesic, LSH_EAST, open->contact_count);
    return LEASH_OK;
}

leash_status lsh_pull_strings(const lsh_context *context, lsh_geodesic *geodesic) {
    const size_t west = geodesic->walls[LSH_WEST].count;
    const size_t reflexes = west + geodesic->walls[LSH_EAST].count;
    geodesic->contacts = lsh_allocate(context, reflexes, sizeof(lsh_corner));
    geodesic->streaks = lsh_allocate(context, reflexes, sizeof(lsh_streak));
    uint32_t *chains = lsh_allocate(context, reflexes, sizeof *chains);
    leash_status status = LEASH_NO_MEMORY;
    if (geodesic->contacts && geodesic->streaks && chains) {
        funnel open = {.geodesic = geodesic,
                       .chains = {{.reflexes = chains}, {.reflexes = chains + west}}};
        status = pull_all(context, &open);
    }
    lsh_release(context, chains);
    return status;
}
