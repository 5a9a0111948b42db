/* Stubs that were square to each segment of a polyline would cross at every vertex. So they are
 * square to its chord over the length of a stub, which is exact on a straight and on a circle. */
#include "channel/stubs.h"

/* A stub takes this part of the way to what it would meet. The rest is for it to bend in. */
static const double SHARE = 0.9;

/* The chord is shortened until the river runs within 60° of it, by the cosine. */
static const double LEAST_ADVANCE = 0.5;

/* How fast the stubs' lengths may change along the river. */
static const double STEEPEST = 2;

/* Points of the river to the length of a chord, for finding its other limbs. */
static const double MARKS_A_CHORD = 8;

typedef struct planner {
    const lsh_family *family;
    const lsh_station *stations;
    size_t count;
    double chord;
    lsh_stub *stubs;
    lsh_indices marks; /* some of the members ... */
    lsh_boxes boxes;   /* ... and their points */
} planner;

static leash_point across_at(const planner *work, size_t index) {
    const lsh_along *along = &work->family->along;
    const lsh_sample *own = &work->stations[index].at;
    const leash_point steps[2] = {
        index > 0 ? lsh_direction(work->stations[index - 1].at.point, own->point) : own->tangent,
        index + 1 < work->count ? lsh_direction(own->point, work->stations[index + 1].at.point)
                                : own->tangent};
    double half =
        lsh_lesser(work->chord / 2, lsh_lesser(own->station, along->length - own->station));
    half = work->family->members.backward ? -half : half;
    while (fabs(half) > 0x1p-10 * work->chord) {
        const leash_point chord = lsh_direction(lsh_along_sample(along, own->station - half).point,
                                                lsh_along_sample(along, own->station + half).point);
        if (lsh_lesser(lsh_dot(chord, steps[0]), lsh_dot(chord, steps[1])) >= LEAST_ADVANCE) {
            return lsh_left_of(chord);
        }
        half /= 2;
    }
    return lsh_left_of(own->tangent);
}

/* `distance` is toward the left. */
static void stop_short_of(lsh_stub *stub, double distance) {
    double *length = &stub->lengths[distance > 0];
    *length = SHARE * fabs(distance) < *length ? SHARE * fabs(distance) : *length;
}

static void aim(const planner *work, size_t index, double bend) {
    const lsh_station *station = &work->stations[index];
    lsh_stub *stub = &work->stubs[index];
    *stub = (lsh_stub){across_at(work, index), {bend, bend}, {bend, bend}};
    for (int hand = 0; hand < 2; hand++) {
        const double sign = hand == LSH_LEFT_HAND ? 1 : -1;
        const lsh_ray ray = {station->triangle, station->at.point, lsh_scaled(stub->across, sign)};
        const double shore = lsh_straight_distance(
            ray.from, lsh_shoot(work->family->reach->strip.mesh, NULL, ray).point);
        stub->room[hand] = lsh_lesser(bend, shore);
        stub->lengths[hand] = lsh_lesser(bend, SHARE * shore);
    }
    if (index > 0) {
        const leash_point step = lsh_offset(station[-1].at.point, station->at.point);
        const double turn = lsh_cross(stub[-1].across, stub->across);
        stop_short_of(&stub[-1], lsh_cross(step, stub->across) / turn);
        stop_short_of(stub, lsh_cross(step, stub[-1].across) / turn);
    }
}

/* A stub stays within the radius of the largest disc that touches the river at its station, and
 * holds no other part of it. It is then nearer to that station than to any other. */
static void keep_to_own_limb(const planner *work, size_t index) {
    const lsh_sample *own = &work->stations[index].at;
    lsh_stub *stub = &work->stubs[index];
    const double reach = 2 * lsh_greater(stub->lengths[0], stub->lengths[1]) / SHARE;
    lsh_box_search search = lsh_search_boxes(&work->boxes, &own->point, 1, reach, 0);
    for (size_t mark = 0; lsh_next_near(&search, &mark);) {
        const lsh_sample *other = &work->stations[work->marks.items[mark]].at;
        const leash_point gap = lsh_offset(own->point, other->point);
        if (fabs(other->station - own->station) > work->chord) {
            stop_short_of(stub, lsh_dot(gap, gap) / (2 * lsh_dot(gap, stub->across)));
        }
    }
}

static leash_status mark_river(const lsh_context *context, planner *work) {
    double last = INFINITY;
    for (uint32_t i = 0; i < work->count; i++) {
        if (fabs(work->stations[i].at.station - last) >= work->chord / MARKS_A_CHORD) {
            last = work->stations[i].at.station;
            LSH_TRY(LSH_PUSH(context, &work->marks, i));
        }
    }
    LSH_TRY(lsh_boxes_init(context, work->marks.count, work->stations->at.point, &work->boxes));
    for (size_t i = 0; i < work->marks.count; i++) {
        lsh_box_item(&work->boxes, i, &work->stations[work->marks.items[i]].at.point, 1);
    }
    lsh_boxes_finish(&work->boxes);
    return LEASH_OK;
}

void lsh_even_stubs(const lsh_family *family, lsh_hand hand, lsh_stub *stubs) {
    const lsh_stations *stations = &family->members.stations;
    for (int back = 0; back < 2; back++) {
        for (size_t step = 1; step < stations->count; step++) {
            const size_t own = back ? stations->count - 1 - step : step;
            const size_t last = back ? own + 1 : own - 1;
            const double apart =
                fabs(stations->items[own].at.station - stations->items[last].at.station);
            stubs[own].lengths[hand] =
                lsh_lesser(stubs[own].lengths[hand], stubs[last].lengths[hand] + STEEPEST * apart);
        }
    }
}

/* A spit may come in between two stubs. */
static void clear_shore(const planner *work, size_t cell, lsh_hand hand) {
    enum { MOST_TRIES = 32 };
    const lsh_station *stations = &work->stations[cell];
    lsh_stub *stubs = &work->stubs[cell];
    const lsh_mesh *mesh = work->family->reach->strip.mesh;
    for (int i = 0; i < MOST_TRIES; i++) {
        const leash_point from = lsh_stub_point(stations, stubs, hand, stubs[0].lengths[hand]);
        const leash_point to =
            lsh_stub_point(stations + 1, stubs + 1, hand, stubs[1].lengths[hand]);
        const uint32_t triangle =
            lsh_along_triangle(&work->family->along, from, stations->triangle);
        if (triangle != LSH_NONE && lsh_go_straight(mesh, triangle, from, to) != LSH_NONE) {
            return;
        }
        stubs[0].lengths[hand] *= SHARE;
        stubs[1].lengths[hand] *= SHARE;
    }
}

static leash_status plan(const lsh_context *context, planner *work, double bend) {
    LSH_TRY(mark_river(context, work));
    for (size_t i = 0; i < work->count; i++) {
        LSH_TRY(lsh_tick(context, "laying cut lines", i, work->count));
        aim(work, i, bend);
        keep_to_own_limb(work, i);
    }
    for (int hand = 0; hand < 2; hand++) {
        lsh_even_stubs(work->family, (lsh_hand)hand, work->stubs);
        for (size_t i = 0; i + 1 < work->count; i++) {
            clear_shore(work, i, (lsh_hand)hand);
        }
    }
    return LEASH_OK;
}

leash_status lsh_plan_stubs(const lsh_context *context, const lsh_family *family, double bend,
                            lsh_stub *stubs) {
    planner work = {family, family->members.stations.items, family->members.stations.count,
                    .chord = lsh_lesser(bend, lsh_mean_diameter(&family->reach->line) / 2)};
    work.stubs = stubs;
    const leash_status status = plan(context, &work, bend);
    lsh_release(context, work.marks.items);
    lsh_boxes_release(context, &work.boxes);
    return status;
}
