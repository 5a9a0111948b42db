/* Two ways to state what an algorithm relies on. Neither is for the caller's mistakes, which get
 * an error of their own: a broken invariant is a bug in the library. */
#ifndef LSH_INVARIANT_H
#define LSH_INVARIANT_H

#include "base/context.h"

/* Stops a test build (LSH_ASSERTIONS) if the condition is false. Other builds compile the
 * condition but never evaluate it, so it must have no effects. */
#if defined(LSH_ASSERTIONS)
#define LSH_ASSERT(condition) lsh_assert(condition, #condition, __FILE__, __LINE__)
#else
#define LSH_ASSERT(condition) ((void)sizeof(!(condition)))
#endif

/* In every build, returns LEASH_INTERNAL from the calling function if the condition is false. Use
 * it where going on could corrupt memory, as before a push on a stack of fixed size. */
#define LSH_CHECK(context, condition)                                                              \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            return LSH_BROKEN(context, #condition);                                                \
        }                                                                                          \
    } while (0)

/* Describes a broken invariant and has LEASH_INTERNAL as value, for code that must tidy up. */
#define LSH_BROKEN(context, invariant)                                                             \
    LSH_FAIL(context, LEASH_INTERNAL, "a bug in geoleash: `%s` does not hold in %s", invariant,    \
             __func__)

#if defined(LSH_ASSERTIONS)
#include <stdio.h>
#include <stdlib.h>

/* A function, so that an assertion adds no branch that no test can take to the code round it. */
static inline void lsh_assert(bool holds, const char *condition, const char *file, int line) {
    if (!holds) {
        (void)fprintf(stderr, "%s:%d: `%s` does not hold\n", file, line, condition);
        abort();
    }
}
#endif

#endif
