/* Arrays that grow. */
#ifndef RULES_ARRAY_H
#define RULES_ARRAY_H

#include <stdlib.h>

/* The array with room for `count` items, or NULL with the old one kept. */
static inline void *array_reserve(void *array, size_t count, size_t *capacity, size_t item_size) {
    if (count <= *capacity) {
        return array;
    }
    void *larger = realloc(array, 2 * count * item_size);
    *capacity = larger != NULL ? 2 * count : *capacity;
    return larger;
}

#endif
