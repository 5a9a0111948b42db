/* The shapes that break naive code, made in linear time and simple by construction. */
#include <math.h>

#include "support/require.h"
#include "support/shapes.h"

static const double wide = 1e9;

/* Two banks of `count` points under construction. */
typedef struct banks {
    leash_point *red;
    leash_point *blue;
    size_t count;
} banks;

static void draw_shuttle(banks river) {
    for (size_t i = 0; i < river.count; i++) {
        const double at = (double)i;
        const bool raised = i % 2 == 0 && i > 0 && i + 1 < river.count;
        river.red[i] = (leash_point){2 * at, wide + (raised ? 98 * (double)river.count : 0)};
        river.blue[i] = (leash_point){2 * at, -wide - 100 * at - 7 * (double)(i % 2)};
    }
}

static void draw_jagged(banks river, generator *random) {
    for (size_t i = 0; i < river.count; i++) {
        const double x = 10 * (double)i;
        river.red[i] = (leash_point){x + 3, wide + floor(wide * random_unit(random))};
        river.blue[i] = (leash_point){x, -wide - floor(wide * random_unit(random))};
    }
}

static leash_point polar(double radius, double angle) {
    return (leash_point){radius * cos(angle), radius * sin(angle)};
}

/* Turns lie 100 apart. Their number grows as the root of the size, so that no edge strays far
 * from the arc that it stands for. */
static void draw_spiral(banks river, generator *random) {
    const double turns = sqrt((double)river.count) / 4;
    for (size_t i = 0; i < river.count; i++) {
        const double turn = turns * (double)i / (double)river.count;
        const double radius = 100 * (1 + turn);
        river.red[i] = polar(radius + 20 + 5 * random_unit(random), 2 * M_PI * turn);
        river.blue[i] = polar(radius - 20 - 5 * random_unit(random), 2 * M_PI * turn);
    }
}

/* Langbein and Leopold's curve, whose heading is a sine of the distance travelled. */
static void draw_meander(banks river, generator *random) {
    leash_point centre = {0, 0};
    for (size_t i = 0; i < river.count; i++) {
        const double swing = 1.6 + 0.25 * sin((double)i / 371);
        const leash_point ahead = polar(1, swing * sin((double)i / 10));
        const double left = 10 + 5 * random_unit(random);
        const double right = 10 + 5 * random_unit(random);
        river.red[i] = (leash_point){centre.x - left * ahead.y, centre.y + left * ahead.x};
        river.blue[i] = (leash_point){centre.x + right * ahead.y, centre.y - right * ahead.x};
        centre = (leash_point){centre.x + 10 * ahead.x, centre.y + 10 * ahead.y};
    }
}

/* It widens at every step, so the longest leash of every stretch is at that stretch's end. */
static void draw_funnel(banks river, generator *random) {
    for (size_t i = 0; i < river.count; i++) {
        const double at = (double)i;
        river.red[i] = (leash_point){100 * at + 30, 100 + 25 * at + 10 * random_unit(random)};
        river.blue[i] = (leash_point){100 * at, -100 - 25 * at - 10 * random_unit(random)};
    }
}

static void draw_disc(banks river) {
    for (size_t i = 0; i < river.count; i++) {
        river.red[i] = polar(wide, M_PI * ((double)i + 0.25) / (double)river.count);
        river.blue[i] = polar(wide, -M_PI * ((double)i + 0.5) / (double)river.count);
    }
}

/* Rooms in rows of `width`, of which the last may be short. Sides and corners are numbered
 * anticlockwise, from the south side and the south-west corner. */
typedef struct maze {
    uint8_t *doors; /* for each room, a bit for each open side */
    size_t rooms;
    size_t width;
} maze;

/* The room beyond a side; `rooms` or more if there is none. */
static size_t room_beyond(const maze *plan, size_t room, unsigned side) {
    const size_t column = room % plan->width;
    if ((side == 1 && column + 1 == plan->width) || (side == 3 && column == 0)) {
        return plan->rooms;
    }
    const size_t beyond[] = {room - plan->width, room + 1, room + plan->width, room - 1};
    return beyond[side];
}

/* Opens a door to a random room that has none yet; `rooms` if there is no such neighbour. */
static size_t open_door(const maze *plan, size_t room, generator *random) {
    const unsigned first = (unsigned)random_below(random, 4);
    for (unsigned side = first; side < first + 4; side++) {
        const size_t beyond = room_beyond(plan, room, side % 4);
        if (beyond < plan->rooms && plan->doors[beyond] == 0) {
            plan->doors[room] |= (uint8_t)(1U << (side % 4));
            plan->doors[beyond] |= (uint8_t)(1U << ((side + 2) % 4));
            return beyond;
        }
    }
    return plan->rooms;
}

static void dig_corridors(const maze *plan, generator *random) {
    size_t *trail = must_allocate(plan->rooms, sizeof *trail);
    size_t length = 1;
    while (length > 0) {
        const size_t next = open_door(plan, trail[length - 1], random);
        if (next < plan->rooms) {
            trail[length++] = next;
        } else {
            length--;
        }
    }
    free(trail);
}

/* With one hand on the wall, the outline passes each corner of each room once. The curves are the
 * two ways from the first room to the last. */
static test_shape make_maze(size_t rooms, generator *random) {
    const maze plan = {must_allocate(rooms, 1), rooms, (size_t)ceil(sqrt((double)rooms))};
    test_shape shape = {.points = must_allocate(4 * rooms, sizeof(leash_point)),
                        .count = 4 * rooms};
    dig_corridors(&plan, random);
    size_t room = 0;
    unsigned corner = 0;
    for (size_t i = 0; i < shape.count; i++) {
        const size_t x = 2 * (room % plan.width) + (corner == 1 || corner == 2);
        const size_t y = 2 * (room / plan.width) + (corner >= 2);
        shape.points[i] = (leash_point){(double)x, (double)y};
        if (room == rooms - 1 && corner == 2) {
            shape.red.to = shape.blue.to = (double)i;
        }
        if (plan.doors[room] & (1U << corner)) {
            room = room_beyond(&plan, room, corner);
            corner = (corner + 3) % 4;
        } else {
            corner = (corner + 1) % 4;
        }
    }
    free(plan.doors);
    return shape;
}

const char *shape_kind_name(shape_kind kind) {
    static const char *const names[SHAPE_KINDS] = {"shuttle", "jagged", "maze", "spiral",
                                                   "meander", "funnel", "disc"};
    return names[kind];
}

test_shape shape_make(shape_kind kind, size_t vertices, uint64_t seed) {
    generator random = {seed};
    if (kind == SHAPE_MAZE) {
        return make_maze(vertices / 4, &random);
    }
    const size_t count = vertices / 4 * 2;
    const banks river = {must_allocate(count, sizeof(leash_point)),
                         must_allocate(count, sizeof(leash_point)), count};
    switch (kind) {
    case SHAPE_SHUTTLE:
        draw_shuttle(river);
        break;
    case SHAPE_JAGGED:
        draw_jagged(river, &random);
        break;
    case SHAPE_SPIRAL:
        draw_spiral(river, &random);
        break;
    case SHAPE_MEANDER:
        draw_meander(river, &random);
        break;
    case SHAPE_FUNNEL:
        draw_funnel(river, &random);
        break;
    default:
        draw_disc(river);
        break;
    }
    const test_shape shape = shape_from_banks(river.red, count, river.blue, count);
    free(river.red);
    free(river.blue);
    return shape;
}
