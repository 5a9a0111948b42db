/* What one call into the library carries with it: the caller's options and error. Every function
 * that can fail takes a context, and whoever meets the failure describes it there. */
#ifndef LSH_CONTEXT_H
#define LSH_CONTEXT_H

#include "base/compiler.h"
#include "geoleash.h"

typedef struct lsh_context {
    leash_options options; /* checked, and with the allocator filled in */
    leash_error *error;    /* may be NULL */
} lsh_context;

/* Returns from the calling function if `call` fails. */
#define LSH_TRY(call)                                                                              \
    do {                                                                                           \
        const leash_status lsh_tried = (call);                                                     \
        if (lsh_tried != LEASH_OK) {                                                               \
            return lsh_tried;                                                                      \
        }                                                                                          \
    } while (0)

/* Checks the caller's options, which may be NULL or come from another release. */
leash_status lsh_context_init(lsh_context *context, const leash_options *options,
                              leash_error *error);

/* Fills in the error, with no place. */
void lsh_describe(const lsh_context *context, leash_status status, const char *format, ...)
    LSH_PRINTF(3, 4);

/* Describes a failure and has its status as value. A macro, so that analysers see the value. */
#define LSH_FAIL(context, status, ...) (lsh_describe(context, status, __VA_ARGS__), (status))

/* Adds the place to the failure just described. */
void lsh_locate(const lsh_context *context, leash_place place, leash_point point);

/* Tells the progress callback; LEASH_CANCELLED if it says to stop. Call it every few
 * milliseconds of work. */
leash_status lsh_report(const lsh_context *context, const char *stage, double fraction);

/* A cheap step takes tens of nanoseconds, so this many take about a millisecond. */
enum { LSH_STEPS_PER_REPORT = 16384 };

/* lsh_report, now and then in a loop of cheap steps. */
static inline leash_status lsh_tick(const lsh_context *context, const char *stage, size_t step,
                                    size_t steps) {
    return step % LSH_STEPS_PER_REPORT == 0
               ? lsh_report(context, stage, (double)step / ((double)steps + 1))
               : LEASH_OK;
}

#endif
