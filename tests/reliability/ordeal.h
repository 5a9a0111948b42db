/* Refuses each of a call's allocations in turn, or each of its progress reports. The call must say
 * so and leak nothing, and its objects must then give the usual answer. */
#ifndef ORDEAL_H
#define ORDEAL_H

#include "reliability/calls.h"

typedef struct ordeal {
    const test_shape *shape;
    leash_options options;
    const call *entry;
    leash_status fault; /* LEASH_NO_MEMORY or LEASH_CANCELLED */
    uint64_t usual;     /* the digest when nothing goes wrong */
} ordeal;

/* Finds `usual` itself. Returns how many requests there were. */
size_t refuse_each(ordeal trial);

#endif
