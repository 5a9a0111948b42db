/* One pass copies the points, checks them, drops repeats and finds the lowest. */
#include "shape/boundary.h"

#include "base/lanes.h"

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

/* The lanes that are certainly in range. Zero is left to lsh_in_range. */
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

static leash_status append_block(const lsh_context *context, const lsh_draft *line, bool backward,
                                 size_t start, lsh_ring *ring, uint32_t *lowest) {
    const size_t count = line->map.count;
    for (size_t i = start; i < count && i < start + BLOCK; i++) {
        const size_t index = backward ? count - 1 - i : i;
        const leash_point point = line->points[index];
        if (!lsh_in_range(point.x) || !lsh_in_range(point.y)) {
            return lsh_refuse_point(context, line, index);
        }
        if (ring->count == 0 || !lsh_same_point(point, ring->points[ring->count - 1])) {
            ring->points[ring->count] = point;
            note_lowest(ring, ring->count++, lowest);
        }
    }
    return LEASH_OK;
}

static leash_status append(const lsh_context *context, const lsh_draft *line, bool backward,
                           lsh_ring *ring, uint32_t *lowest) {
    const size_t count = line->map.count;
    for (size_t start = 0; start < count; start += BLOCK) {
        const bool done =
            start > 0 && start + BLOCK <= count &&
            LSH_IF_WIDE(append_wide(&line->points[backward ? count - 1 - start : start],
                                    backward ? -1 : 1, ring, lowest),
                        false);
        if (!done) {
            LSH_TRY(append_block(context, line, backward, start, ring, lowest));
        }
    }
    return LEASH_OK;
}

static leash_status close_ring(const lsh_context *context, lsh_ring *ring, uint32_t lowest) {
    if (ring->count > 1 && lsh_same_point(ring->points[0], ring->points[ring->count - 1])) {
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

/* Whether a segment joins red and blue at their starts, or at their ends. */
static bool has_segment(const lsh_draft lines[2], bool end) {
    return !lsh_same_point(lines[0].points[end ? lines[0].map.count - 1 : 0],
                           lines[1].points[end != lines[1].turned ? lines[1].map.count - 1 : 0]);
}

static size_t edges_of(const lsh_draft *lines) {
    if (lines->map.ring) {
        return lines->map.count;
    }
    return lsh_map_edges(&lines[0].map) + has_segment(lines, true) + lsh_map_edges(&lines[1].map) +
           has_segment(lines, false);
}

leash_status lsh_join_lines(const lsh_context *context, lsh_draft *lines, lsh_ring *ring) {
    const size_t count = lines->map.ring ? 1 : 2;
    const size_t points = lines->map.count + (count == 2 ? lines[1].map.count : 0);
    *ring = (lsh_ring){lsh_allocate(context, points + 1, sizeof(leash_point)), 0, 0};
    if (!ring->points) {
        return LEASH_NO_MEMORY;
    }
    uint32_t lowest = 0;
    for (size_t i = 0; i < count; i++) {
        LSH_TRY(append(context, &lines[i], i == 1 && !lines[i].turned, ring, &lowest));
    }
    LSH_TRY(close_ring(context, ring, lowest));
    for (size_t i = 0; i < count && ring->count != edges_of(lines); i++) {
        LSH_TRY(lsh_draft_edit(context, &lines[i]));
    }
    LSH_CHECK(context, ring->count == edges_of(lines));
    return LEASH_OK;
}

void lsh_curves_of(const lsh_draft lines[2], lsh_curve curves[2]) {
    const uint32_t red_end = (uint32_t)lsh_map_edges(&lines[0].map);
    const uint32_t blue_end = red_end + has_segment(lines, true);
    const uint32_t blue_start = blue_end + (uint32_t)lsh_map_edges(&lines[1].map);
    curves[0] = (lsh_curve){{0, 0}, {red_end, 0}, true};
    curves[1] = (lsh_curve){{blue_end, 0}, {blue_start, 0}, false};
}
