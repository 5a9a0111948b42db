/* A *passage* comes in by one way and leaves by another, through one fork or a few that are close
 * together, as the two of a crossroads are. Passages are taken from the straightest and widest on,
 * each unless one of its forks has been passed already. */
#include "network/forks.h"

#include "base/sort.h"

/* Forks are close if the way between them is shorter than so many radii: two roads that cross at
 * 20° give about 5. A passage takes at most three, for a junction of five or six roads. */
static const double CLOSE_RADII = 6;
enum { MOST_FORKS = 3 };

/* A passage's cost is how much it bends, as chords of the unit circle: a right angle costs 1.5. To
 * that it adds this much times the part by which it is narrower than the widest way there, ... */
static const double NARROWING_COST = 2;

/* ... and this much for an end that is too near the next fork to have a direction. */
static const double DOUBT_COST = 1;

/* ... and this much for a fork that it would cut short, whose centre lies up the third way. */
static const double SHORT_CUT_COST = 2;

/* The main channel pays this part, and no more than for a right angle. So it yields to nothing but
 * a plain through road. */
static const double MAIN_SHARE = 0.25;
static const double RIGHT_ANGLE = 1.53;

/* One way out of a fork. */
typedef struct way_out {
    lsh_disc disc; /* a little way out */
    leash_point direction;
    uint32_t far; /* the way out of a close fork that leads back here, or LSH_NONE */
    bool doubtful;
} way_out;

/* By each fork's way in and way out. Way 3i + j is side j of fork i. */
typedef struct passage {
    uint32_t ways[2 * MOST_FORKS];
    size_t count;
} passage;

typedef struct chooser {
    const lsh_context *context;
    const lsh_ways *ways;
    lsh_indices forks; /* their triangles, in order */
    way_out *outs;
    lsh_indices way;
    LSH_ARRAY(passage) passages;
    LSH_ARRAY(uint64_t) order; /* records of those, by cost */
} chooser;

static bool has_tip(const lsh_ways *ways, uint32_t triangle) {
    return ways->marks[3 * (size_t)triangle] & LSH_AT_TIP;
}

static uint32_t half_edge_of(const chooser *work, uint32_t way) {
    return 3 * work->forks.items[way / 3] + way % 3;
}

static uint32_t way_of(const chooser *work, uint32_t half_edge) {
    size_t low = 0;
    for (size_t high = work->forks.count; high - low > 1;) {
        const size_t middle = (low + high) / 2;
        *(work->forks.items[middle] <= half_edge / 3 ? &low : &high) = middle;
    }
    return 3 * (uint32_t)low + half_edge % 3;
}

/* Follows a way to the next fork or tip, or until no fork could be close. */
static leash_status look_out(chooser *work, uint32_t half_edge, way_out *out) {
    const lsh_ways *ways = work->ways;
    const lsh_disc *discs = ways->skeleton.discs;
    const lsh_mesh *mesh = &ways->mesh;
    const double radius = discs[half_edge / 3].radius;
    const leash_point square = lsh_left_of(
        lsh_direction(lsh_target_point(mesh, half_edge), lsh_origin_point(mesh, half_edge)));
    *out = (way_out){.far = LSH_NONE};
    work->way.count = 0;
    LSH_TRY(LSH_PUSH(work->context, &work->way, half_edge / 3));
    for (double length = 0; length <= CLOSE_RADII * radius;) {
        const uint32_t entry = lsh_twin(mesh, half_edge);
        length += lsh_disc_distance(discs[half_edge / 3], discs[entry / 3]);
        LSH_TRY(LSH_PUSH(work->context, &work->way, entry / 3));
        if (has_tip(ways, entry / 3)) {
            break;
        }
        if (lsh_degree(ways, entry / 3) == 3) {
            const bool close = length <= CLOSE_RADII * lsh_lesser(radius, discs[entry / 3].radius);
            out->far = close ? way_of(work, entry) : LSH_NONE;
            out->doubtful = length < radius;
            break;
        }
        half_edge = lsh_leads_on(ways, lsh_next(entry)) ? lsh_next(entry) : lsh_previous(entry);
    }
    const lsh_heading heading =
        lsh_heading_from_fork(&ways->skeleton, (lsh_way_view){work->way.items, 1, work->way.count});
    out->disc =
        (lsh_disc){heading.near.centre, lsh_lesser(heading.near.radius, heading.far.radius)};
    out->direction = out->doubtful ? square : lsh_bearing(heading);
    return LEASH_OK;
}

static bool takes(const passage *own, uint32_t way) {
    for (size_t i = 0; i < own->count; i++) {
        if (own->ways[i] == way) {
            return true;
        }
    }
    return false;
}

/* The half-edge of the way that a passage leaves aside, at the fork of its ways `index` and next.
 */
static uint32_t third_side(const chooser *work, const passage *own, size_t index) {
    const uint32_t next = lsh_next(own->ways[index]);
    return half_edge_of(work, next == own->ways[index + 1] ? lsh_next(next) : next);
}

static int count_short_cuts(const chooser *work, const passage *own) {
    const lsh_mesh *mesh = &work->ways->mesh;
    int count = 0;
    for (size_t i = 0; i < own->count; i += 2) {
        const uint32_t side = third_side(work, own, i);
        const lsh_disc disc = work->ways->skeleton.discs[side / 3];
        const leash_point from = lsh_origin_point(mesh, side);
        /* At a crossroads the centre is on that side, but for rounding. */
        count += lsh_cross(lsh_offset(from, disc.centre),
                           lsh_direction(from, lsh_target_point(mesh, side))) > disc.radius / 4;
    }
    return count;
}

/* Between its own forks the water is as wide as the junction makes it, so that is no measure. */
static double cost_of(const chooser *work, const passage *own) {
    const way_out *from = &work->outs[own->ways[0]];
    const way_out *to = &work->outs[own->ways[own->count - 1]];
    const leash_point across = lsh_direction(from->disc.centre, to->disc.centre);
    double narrowest = INFINITY;
    double widest = 0;
    bool on_main = true;
    for (size_t i = 0; i < own->count; i++) {
        narrowest = lsh_lesser(narrowest, work->outs[own->ways[i]].disc.radius);
        on_main = on_main && (work->ways->marks[half_edge_of(work, own->ways[i])] & LSH_ON_MAIN);
        for (uint32_t side = 0; side < 3; side++) {
            const way_out *other = &work->outs[own->ways[i] / 3 * 3 + side];
            const bool inner = other->far != LSH_NONE && takes(own, other->far);
            widest = other->doubtful || inner ? widest : lsh_greater(widest, other->disc.radius);
        }
    }
    const double cost = lsh_length(lsh_moved(from->direction, across, 1)) +
                        lsh_length(lsh_moved(to->direction, across, -1)) +
                        NARROWING_COST * (widest > narrowest ? 1 - narrowest / widest : 0) +
                        DOUBT_COST * (from->doubtful + to->doubtful) +
                        SHORT_CUT_COST * count_short_cuts(work, own);
    return on_main ? MAIN_SHARE * lsh_lesser(cost, RIGHT_ANGLE) : cost;
}

static bool passes(const passage *own, uint32_t fork) {
    for (size_t i = 0; i < own->count; i++) {
        if (own->ways[i] / 3 == fork) {
            return true;
        }
    }
    return false;
}

/* Lists the passages that come in by one way. Each bit of `turns` says which way a fork is left. */
static leash_status list_passages(chooser *work, uint32_t first) {
    for (uint32_t turns = 0; turns < 1U << MOST_FORKS; turns++) {
        passage own = {.count = 0};
        for (uint32_t in = first, rest = turns;
             in != LSH_NONE && own.count < 2 * MOST_FORKS && !passes(&own, in / 3); rest /= 2) {
            const uint32_t out = rest % 2 == 0 ? lsh_next(in) : lsh_previous(in);
            own.ways[own.count++] = in;
            own.ways[own.count++] = out;
            if (rest < 2 && first < out) { /* so that each is listed once, and from one end */
                const uint32_t key = (uint32_t)(0x1p20 * cost_of(work, &own));
                LSH_TRY(LSH_PUSH(work->context, &work->order,
                                 lsh_record(key, (uint32_t)work->passages.count)));
                LSH_TRY(LSH_PUSH(work->context, &work->passages, own));
            }
            in = work->outs[out].far;
        }
    }
    return LEASH_OK;
}

static void take_if_free(const chooser *work, const passage *own) {
    uint8_t *marks = work->ways->marks;
    for (size_t i = 0; i < own->count; i += 2) {
        const uint8_t *sides = &marks[3 * (size_t)work->forks.items[own->ways[i] / 3]];
        if ((sides[0] | sides[1] | sides[2]) & LSH_MOUTH) {
            return;
        }
    }
    for (size_t i = 0; i < own->count; i += 2) {
        marks[third_side(work, own, i)] |= LSH_MOUTH;
    }
}

static leash_status choose(chooser *work) {
    const lsh_ways *ways = work->ways;
    for (uint32_t i = 0; i < ways->skeleton.count; i++) {
        if (ways->skeleton.kept[i] && !has_tip(ways, i) && lsh_degree(ways, i) == 3) {
            LSH_TRY(LSH_PUSH(work->context, &work->forks, i));
        }
    }
    const size_t count = 3 * work->forks.count;
    work->outs = lsh_allocate(work->context, count, sizeof *work->outs);
    if (!work->outs) {
        return LEASH_NO_MEMORY;
    }
    for (uint32_t i = 0; i < count; i++) {
        LSH_TRY(lsh_tick(work->context, "looking round the forks", i, count));
        LSH_TRY(look_out(work, half_edge_of(work, i), &work->outs[i]));
    }
    for (uint32_t i = 0; i < count; i++) {
        LSH_TRY(list_passages(work, i));
    }
    LSH_TRY(lsh_sort_records(work->context, work->order.items, work->order.count, NULL));
    for (size_t i = 0; i < work->order.count; i++) {
        take_if_free(work, &work->passages.items[lsh_record_index(work->order.items[i])]);
    }
    return LEASH_OK;
}

leash_status lsh_mark_mouths(const lsh_context *context, const lsh_ways *ways) {
    for (uint32_t i = 0; i < ways->mesh.half_edges.count; i++) {
        const bool mouth = (ways->marks[i] & LSH_AT_TIP) && lsh_leads_on(ways, i);
        ways->marks[i] = (uint8_t)((ways->marks[i] & ~LSH_MOUTH) | (mouth ? LSH_MOUTH : 0));
    }
    for (size_t i = 0; i < ways->tips.count; i++) {
        const lsh_tip *tip = &ways->tips.items[i];
        if (tip->side != LSH_NONE && tip->inward != LSH_NONE) {
            ways->marks[tip->inward] &= (uint8_t)~LSH_MOUTH;
        }
    }
    chooser work = {.context = context, .ways = ways};
    const leash_status status = choose(&work);
    lsh_release(context, work.forks.items);
    lsh_release(context, work.outs);
    lsh_release(context, work.way.items);
    lsh_release(context, work.passages.items);
    lsh_release(context, work.order.items);
    return status;
}
