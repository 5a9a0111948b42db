/* One pass copies the points, checks them, drops repeats and finds the lowest. */
#include "shape/boundary.h"

#include "base/invariant.h"
#include "base/lanes.h"

const char *lsh_part_name(leash_part part) {
    if (part == LEASH_PART_RING) {
        return "ring";
    }
    return part == LEASH_PART_RED ? "red curve" : "blue curve";
}

static bool in_range(double coordinate) {
    const double size = fabs(coordinate);
    return size <= LEASH_MAX_COORDINATE && (size >= LEASH_MIN_COORDINATE || size == 0);
}

static leash_status refuse_point(const lsh_context *context, const lsh_run *run, size_t index) {
    const leash_point point = run->points[index];
    const char *name = lsh_part_name(run->part);
    const leash_status status =
        isfinite(point.x) && isfinite(point.y) ? LEASH_LIMIT : LEASH_NOT_FINITE;
    if (status == LEASH_LIMIT) {
        lsh_describe(context, status,
                     "vertex %zu of the %s is (%g, %g): a coordinate must be 0, or between %g and "
                     "%g in magnitude",
                     index, name, point.x, point.y, LEASH_MIN_COORDINATE, LEASH_MAX_COORDINATE);
    } else {
        lsh_describe(context, status, "vertex %zu of the %s is not finite: (%g, %g)", index, name,
                     point.x, point.y);
    }
    lsh_locate(context, (leash_place){run->part, index}, point);
    return status;
}

static inline void note_lowest(const lsh_ring *ring, uint32_t vertex, uint32_t *lowest) {
    const leash_point point = ring->points[vertex];
    const leash_point least = ring->points[*lowest];
    if (point.y < least.y || (point.y == least.y && point.x < least.x)) {
        *lowest = vertex;
    }
}

/* The points are taken a block at a time. */
enum { BLOCK = 16 };

#if defined(LSH_LANES)

/* The lanes that are certainly in range. Zero is left to in_range. */
LSH_WIDE static inline unsigned in_range_wide(lsh_lanes coordinates) {
    const lsh_lanes size = lsh_lanes_abs(coordinates);
    return lsh_lanes_less(size, lsh_lanes_of(LEASH_MAX_COORDINATE)) &
           lsh_lanes_less(lsh_lanes_of(LEASH_MIN_COORDINATE), size);
}

/* The twin of append_block, for a block that follows another. Returns false if the block may have a
 * bad point or a repeat. */
LSH_WIDE static bool append_wide(const leash_point *from, ptrdiff_t stride, lsh_ring *ring,
                                 uint32_t *lowest) {
    const lsh_lanes least = lsh_lanes_of(ring->points[*lowest].y);
    leash_point *to = &ring->points[ring->count];
    lsh_lanes last_x = lsh_lanes_of(to[-1].x);
    lsh_lanes last_y = lsh_lanes_of(to[-1].y);
    unsigned plain = LSH_ALL_LANES;
    unsigned higher = LSH_ALL_LANES;
    for (ptrdiff_t i = 0; i < BLOCK; i += LSH_LANES) {
        lsh_lanes x;
        lsh_lanes y;
        lsh_lanes_load(&from[i * stride], stride, &x, &y);
        const lsh_lanes moved = lsh_lanes_abs(x - lsh_lanes_before(last_x, x)) +
                                lsh_lanes_abs(y - lsh_lanes_before(last_y, y));
        plain &= in_range_wide(x) & in_range_wide(y) & lsh_lanes_less(lsh_lanes_of(0), moved);
        higher &= lsh_lanes_less(least, y);
        last_x = x;
        last_y = y;
        for (ptrdiff_t lane = 0; lane < LSH_LANES; lane++) {
            to[i + lane] = from[(i + lane) * stride];
        }
    }
    if (plain != LSH_ALL_LANES) {
        return false;
    }
    for (uint32_t i = 0; i < BLOCK && higher != LSH_ALL_LANES; i++) {
        note_lowest(ring, ring->count + i, lowest);
    }
    ring->count += BLOCK;
    return true;
}

#endif

static leash_status append_block(const lsh_context *context, const lsh_run *run, size_t start,
                                 lsh_boundary *boundary, uint32_t *lowest) {
    lsh_ring *ring = &boundary->ring;
    for (size_t i = start; i < run->count && i < start + BLOCK; i++) {
        const size_t index = run->backward ? run->count - 1 - i : i;
        const leash_point point = run->points[index];
        if (!in_range(point.x) || !in_range(point.y)) {
            return refuse_point(context, run, index);
        }
        if (ring->count > 0 && lsh_same_point(point, ring->points[ring->count - 1])) {
            LSH_TRY(LSH_PUSH(context, &boundary->repeats, boundary->given + (uint32_t)i));
            continue;
        }
        ring->points[ring->count] = point;
        note_lowest(ring, ring->count++, lowest);
    }
    return LEASH_OK;
}

static leash_status append(const lsh_context *context, const lsh_run *run, lsh_boundary *boundary,
                           uint32_t *lowest) {
    for (size_t start = 0; start < run->count; start += BLOCK) {
        const bool done =
            start > 0 && start + BLOCK <= run->count &&
            LSH_IF_WIDE(append_wide(&run->points[run->backward ? run->count - 1 - start : start],
                                    run->backward ? -1 : 1, &boundary->ring, lowest),
                        false);
        if (!done) {
            LSH_TRY(append_block(context, run, start, boundary, lowest));
        }
    }
    boundary->given += (uint32_t)run->count;
    return LEASH_OK;
}

static leash_status close_ring(const lsh_context *context, lsh_boundary *boundary,
                               uint32_t lowest) {
    lsh_ring *ring = &boundary->ring;
    boundary->closed =
        ring->count > 1 && lsh_same_point(ring->points[0], ring->points[ring->count - 1]);
    if (boundary->closed) {
        ring->count--;
    }
    if (ring->count < 3) {
        return LSH_FAIL(context, LEASH_TOO_FEW_POINTS,
                        "too few points: a polygon needs 3 distinct ones, and there are %u",
                        ring->count);
    }
    ring->points[ring->count] = ring->points[0];
    const int turn = lsh_orientation(ring->points[lsh_ring_previous(ring, lowest)],
                                     ring->points[lowest], ring->points[lowest + 1]);
    ring->orientation = turn > 0 ? 1 : -1;
    return LEASH_OK;
}

leash_status lsh_boundary_init(const lsh_context *context, const lsh_run runs[2],
                               lsh_boundary *boundary) {
    *boundary = (lsh_boundary){0};
    if (runs[0].count > LEASH_MAX_VERTICES || runs[1].count > LEASH_MAX_VERTICES - runs[0].count) {
        return LSH_FAIL(context, LEASH_LIMIT, "too many points: a polygon may have %d",
                        LEASH_MAX_VERTICES);
    }
    boundary->ring.points =
        lsh_allocate(context, runs[0].count + runs[1].count + 1, sizeof(leash_point));
    if (!boundary->ring.points) {
        return LEASH_NO_MEMORY;
    }
    uint32_t lowest = 0;
    LSH_TRY(append(context, &runs[0], boundary, &lowest));
    LSH_TRY(append(context, &runs[1], boundary, &lowest));
    return close_ring(context, boundary, lowest);
}

void lsh_boundary_release(const lsh_context *context, lsh_boundary *boundary) {
    lsh_release(context, boundary->ring.points);
    lsh_release(context, boundary->repeats.items);
}

/* How many repeats come before `bound`, which is a given point's number or else a ring vertex's. */
static uint32_t repeats_before(const lsh_boundary *boundary, uint32_t bound, bool ring_vertex) {
    uint32_t low = 0;
    uint32_t high = (uint32_t)boundary->repeats.count;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (boundary->repeats.items[middle] - (ring_vertex ? middle + 1 : 0) < bound) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

lsh_site lsh_boundary_site(const lsh_boundary *boundary, lsh_position position) {
    LSH_ASSERT(position.index >= 0 && position.index <= UINT32_MAX);
    const uint32_t lap = (uint32_t)position.index / boundary->given;
    const uint32_t index = (uint32_t)position.index % boundary->given;
    const uint32_t dropped = repeats_before(boundary, index + 1, false);
    const uint32_t vertex = index - dropped;
    const bool no_length =
        vertex == boundary->ring.count ||
        (dropped < boundary->repeats.count && boundary->repeats.items[dropped] == index + 1);
    return (lsh_site){vertex + lap * boundary->ring.count, no_length ? 0 : position.fraction};
}

lsh_position lsh_boundary_position(const lsh_boundary *boundary, lsh_site site, bool last) {
    last = last || site.fraction > 0;
    uint32_t lap = site.edge / boundary->ring.count;
    uint32_t vertex = site.edge % boundary->ring.count;
    if (vertex == 0 && lap > 0 && !last) {
        /* The point that closes a ring comes before the one that opens the next lap. */
        vertex = boundary->ring.count;
        lap--;
    }
    /* With `last` the vertex's own repeats count too. */
    const uint32_t index = vertex + repeats_before(boundary, vertex + last, true);
    return (lsh_position){(int64_t)lap * boundary->given + index, site.fraction};
}
