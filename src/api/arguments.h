/* The checks that public functions begin with. */
#ifndef LSH_ARGUMENTS_H
#define LSH_ARGUMENTS_H

#include "base/line.h"
#include "shape/draft.h"

/* Refuses a NULL among a public function's arguments. */
#define LSH_REQUIRE(context, pointer)                                                              \
    do {                                                                                           \
        if (!(pointer)) {                                                                          \
            return LSH_FAIL(context, LEASH_BAD_ARGUMENT, "%s: `%s` is NULL", __func__, #pointer);  \
        }                                                                                          \
    } while (0)

/* The same for where an object is to go, which is NULL from here until there is one. */
#define LSH_OUTPUT(context, pointer)                                                               \
    do {                                                                                           \
        LSH_REQUIRE(context, pointer);                                                             \
        *(pointer) = NULL;                                                                         \
    } while (0)

/* Refuses more points than a polygon may have, where it has `taken` already. */
static inline leash_status lsh_check_count(const lsh_context *context, size_t taken, size_t count) {
    return count <= LEASH_MAX_VERTICES - taken
               ? LEASH_OK
               : LSH_FAIL(context, LEASH_LIMIT, "too many points: a polygon may have %d",
                          LEASH_MAX_VERTICES);
}

/* Two of the caller's arrays, red and blue. */
typedef struct lsh_arrays {
    const leash_point *points[2];
    size_t counts[2];
} lsh_arrays;

/* Refuses arrays that are empty, NULL or too long, and drafts the others. */
leash_status lsh_read_arrays(const lsh_context *context, lsh_arrays given, bool rings,
                             lsh_draft lines[2]);

/* Makes the caller's line of the points if `status` is LEASH_OK, and otherwise frees them. */
static inline leash_status lsh_hand_over(const lsh_context *context, leash_status status,
                                         lsh_points *points, leash_line **line) {
    status = status == LEASH_OK ? lsh_line_adopt(context, points, line) : status;
    lsh_release(context, points->items);
    return status;
}

#endif
