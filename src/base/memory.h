/* All of the library's memory comes through here, from the caller's allocator. */
#ifndef LSH_MEMORY_H
#define LSH_MEMORY_H

#include "base/context.h"

leash_allocator lsh_system_allocator(void);

/* Room for `count` items, not cleared. NULL means LEASH_NO_MEMORY, already described. */
void *lsh_allocate(const lsh_context *context, size_t count, size_t item_size);
void *lsh_allocate_zeroed(const lsh_context *context, size_t count, size_t item_size);

/* `memory` may be NULL. */
void lsh_release(const lsh_context *context, void *memory);

/* A growing array. Start it at {0}, and end it with lsh_release(context, array.items). */
#define LSH_ARRAY(type)                                                                            \
    struct {                                                                                       \
        type *items; /* NOLINT(bugprone-macro-parentheses) */                                      \
        size_t count;                                                                              \
        size_t capacity;                                                                           \
    }

/* Makes room for `wanted` items in all. On failure the array is as it was. */
#define LSH_RESERVE(context, array, wanted)                                                        \
    ((wanted) <= (array)->capacity                                                                 \
         ? LEASH_OK                                                                                \
         : lsh_grow(context, &(array)->items, &(array)->capacity, wanted, sizeof *(array)->items))

/* Appends one item; has a leash_status as value. */
#define LSH_PUSH(context, array, ...)                                                              \
    (LSH_RESERVE(context, array, (array)->count + 1) == LEASH_OK                                   \
         ? ((array)->items[(array)->count++] = (__VA_ARGS__), LEASH_OK)                            \
         : LEASH_NO_MEMORY)

/* Gives back the spare room of an array that is finished, and is one of many. */
#define LSH_FIT(context, array)                                                                    \
    lsh_fit_array(context, &(array)->items, &(array)->capacity, (array)->count,                    \
                  sizeof *(array)->items)

/* Behind LSH_RESERVE and LSH_FIT. `items` is the address of the array's pointer. */
leash_status lsh_grow(const lsh_context *context, void *items, size_t *capacity, size_t wanted,
                      size_t item_size);

leash_status lsh_fit_array(const lsh_context *context, void *items, size_t *capacity, size_t count,
                           size_t item_size);

#endif
