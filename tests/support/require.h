/* Failures of the test machinery itself, which stop the program. Unlike a cmocka assertion these
 * work on any thread and in the benchmark, and analysers know that they don't return. */
#ifndef REQUIRE_H
#define REQUIRE_H

#include <stdio.h>
#include <stdlib.h>

_Noreturn static inline void give_up(const char *condition, const char *file, int line) {
    fprintf(stderr, "%s:%d: not true: %s\n", file, line, condition);
    abort();
}

#define REQUIRE(condition) ((condition) ? (void)0 : give_up(#condition, __FILE__, __LINE__))

/* Zeroed memory, never NULL. */
static inline void *must_allocate(size_t count, size_t item_size) {
    void *memory = calloc(count + 1, item_size);
    REQUIRE(memory != NULL);
    return memory;
}

/* Makes room for one more item in an array of `count`, which starts as NULL and grows only here. */
static inline void *must_grow(void *items, size_t count, size_t item_size) {
    if ((count & (count - 1)) != 0) {
        return items;
    }
    void *grown = realloc(items, (2 * count + 1) * item_size);
    REQUIRE(grown != NULL);
    return grown;
}

#endif
