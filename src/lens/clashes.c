/* Neighbours in the list are neighbours on the ground, so halving it gives a tree of small boxes.
 */
#include "lens/clashes.h"

#include "geometry/predicates.h"

typedef struct bounds {
    leash_point low;
    leash_point high;
} bounds;

/* The paths in [first, end). Its box is followed by its first half's tree, then its second's. */
typedef struct group {
    bounds *box;
    lsh_lens_path *first;
    lsh_lens_path *end;
} group;

/* Each step halves one of two groups of under 2^32 paths, and leaves at most two pairs waiting. */
enum { MOST_WAITING = 2 * 2 * 32 + 1 };

static size_t size_of(group paths) {
    return (size_t)(paths.end - paths.first);
}

static group half_of(group paths, bool second) {
    const size_t size = size_of(paths) / 2;
    return second ? (group){paths.box + 2 * size, paths.first + size, paths.end}
                  : (group){paths.box + 1, paths.first, paths.first + size};
}

static void extend(bounds *box, leash_point point) {
    box->low = (leash_point){lsh_lesser(box->low.x, point.x), lsh_lesser(box->low.y, point.y)};
    box->high = (leash_point){lsh_greater(box->high.x, point.x), lsh_greater(box->high.y, point.y)};
}

/* Adds a path to every box on the way down to its own, which it starts if it is their first. */
static void add_path(group paths, const lsh_lens_path *path) {
    bounds own = {path->points[0], path->points[0]};
    for (size_t i = 1; i < path->count; i++) {
        extend(&own, path->points[i]);
    }
    for (;; paths = half_of(paths, path >= half_of(paths, true).first)) {
        if (path == paths.first) {
            *paths.box = own;
        }
        extend(paths.box, own.low);
        extend(paths.box, own.high);
        if (size_of(paths) == 1) {
            return;
        }
    }
}

static bool straddles(const leash_point *a, const leash_point *b) {
    return lsh_orientation(a[0], a[1], b[0]) * lsh_orientation(a[0], a[1], b[1]) < 0;
}

static bool paths_cross(const lsh_lens_path *a, const lsh_lens_path *b) {
    for (size_t i = 0; i + 1 < a->count; i++) {
        for (size_t j = 0; j + 1 < b->count; j++) {
            if (straddles(a->points + i, b->points + j) &&
                straddles(b->points + j, a->points + i)) {
                return true;
            }
        }
    }
    return false;
}

/* `a` is `b`, or comes before it. */
static bool may_clash(group a, group b) {
    return a.first->lens != b.end[-1].lens && a.box->low.x <= b.box->high.x &&
           b.box->low.x <= a.box->high.x && a.box->low.y <= b.box->high.y &&
           b.box->low.y <= a.box->high.y;
}

typedef struct two_groups {
    group a;
    group b;
} two_groups;

static leash_status search(const lsh_context *context, group all) {
    two_groups waiting[MOST_WAITING];
    waiting[0] = (two_groups){all, all};
    for (size_t count = 1, step = 0; count > 0; step++) {
        const group a = waiting[--count].a;
        const group b = waiting[count].b;
        LSH_TRY(lsh_tick(context, "comparing transects", step, 2 * step));
        if (!may_clash(a, b)) {
            continue;
        }
        if (a.box == b.box) {
            waiting[count++] = (two_groups){half_of(a, false), half_of(a, false)};
            waiting[count++] = (two_groups){half_of(a, true), half_of(a, true)};
            waiting[count++] = (two_groups){half_of(a, false), half_of(a, true)};
        } else if (size_of(a) > size_of(b)) {
            waiting[count++] = (two_groups){half_of(a, false), b};
            waiting[count++] = (two_groups){half_of(a, true), b};
        } else if (size_of(b) > 1) {
            waiting[count++] = (two_groups){a, half_of(b, false)};
            waiting[count++] = (two_groups){a, half_of(b, true)};
        } else if (!a.first->dropped && !b.first->dropped && paths_cross(a.first, b.first)) {
            (a.first->length > b.first->length ? a : b).first->dropped = true;
        }
    }
    return LEASH_OK;
}

leash_status lsh_drop_clashes(const lsh_context *context, lsh_lens_path *paths, size_t count) {
    if (count == 0) {
        return LEASH_OK;
    }
    const group all = {lsh_allocate(context, 2 * count, sizeof(bounds)), paths, paths + count};
    if (!all.box) {
        return LEASH_NO_MEMORY;
    }
    for (size_t i = 0; i < count; i++) {
        add_path(all, &paths[i]);
    }
    const leash_status status = search(context, all);
    lsh_release(context, all.box);
    return status;
}
