/* Every entry point of the library that can fail, in one form, so that a test can put them all
 * through the same ordeal. A call boils all that it was given down to a digest, and frees it. */
#ifndef CALLS_H
#define CALLS_H

#include "support/library.h"

/* What the calls work on. */
typedef struct session {
    const test_shape *shape; /* an open ring without repeated points */
    leash_options options;
    leash_polygon *polygon;
    leash_pair *pair;
} session;

session session_open(const test_shape *shape, const leash_options *options);
void session_close(session *open);

typedef struct outcome {
    leash_status status;
    leash_error error;
    uint64_t digest; /* of every bit of the result */
} outcome;

typedef struct call {
    const char *name;
    leash_status (*run)(const session *open, outcome *result);
} call;

enum { CALLS = 18 };
extern const call calls[CALLS];

const call *call_named(const char *name);

/* Stops the program if a call that failed left an object behind. */
outcome call_run(const call *entry, const session *open);

/* One digest of all the calls, starting with number `first`; they must succeed. */
uint64_t session_digest(const session *open, size_t first);

/* Enough vertices for the library to start its second thread. */
enum { TWO_THREAD_VERTICES = 24000 };

/* The combinations of metric and method that the library serves. */
enum { SETTINGS = 5 };
leash_options options_of_setting(size_t setting);

#endif
