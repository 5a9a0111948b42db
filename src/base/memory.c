/* Allocation with overflow checks, and the allocator used when the caller gives none. */
#include "base/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#if defined(__linux__)
#include <sys/mman.h>
#endif

#include "base/invariant.h"

/* A large block is written once, end to end, and faulting it in 4 KiB at a time costs as much as
 * the writing. This is only advice: the block is malloc's either way. */
static void prefer_huge_pages(void *memory, size_t bytes) {
#if defined(MADV_HUGEPAGE)
    const size_t huge = (size_t)2 << 20; /* a huge page on x86-64, and mostly on ARM */
    const size_t before = (huge - (uintptr_t)memory % huge) % huge;
    if (bytes >= 2 * huge) {
        (void)madvise((char *)memory + before, (bytes - before) / huge * huge, MADV_HUGEPAGE);
    }
#else
    (void)memory;
    (void)bytes;
#endif
}

static void *system_allocate(void *user, size_t bytes) {
    (void)user;
    void *memory = malloc(bytes);
    if (memory) {
        prefer_huge_pages(memory, bytes);
    }
    return memory;
}

static void system_release(void *user, void *memory) {
    (void)user;
    free(memory);
}

leash_allocator lsh_system_allocator(void) {
    return (leash_allocator){system_allocate, system_release, NULL};
}

void *lsh_allocate(const lsh_context *context, size_t count, size_t item_size) {
    const leash_allocator *allocator = &context->options.allocator;
    LSH_ASSERT(item_size > 0);
    void *memory = NULL;
    if (count <= SIZE_MAX / item_size) {
        memory = allocator->allocate(allocator->user, count ? count * item_size : 1);
    }
    if (!memory) {
        lsh_describe(context, LEASH_NO_MEMORY, "out of memory: could not get %.0f more bytes",
                     (double)count * (double)item_size);
    }
    return memory;
}

void *lsh_allocate_zeroed(const lsh_context *context, size_t count, size_t item_size) {
    void *memory = lsh_allocate(context, count, item_size);
    if (memory) {
        memset(memory, 0, count * item_size);
    }
    return memory;
}

void lsh_release(const lsh_context *context, void *memory) {
    const leash_allocator *allocator = &context->options.allocator;
    if (memory) {
        allocator->release(allocator->user, memory);
    }
}

static leash_status resize(const lsh_context *context, void *items, size_t *capacity, size_t wanted,
                           size_t item_size) {
    void *fresh = lsh_allocate(context, wanted, item_size);
    if (!fresh) {
        return LEASH_NO_MEMORY;
    }
    void *old = NULL;
    memcpy(&old, items, sizeof old);
    if (old) {
        memcpy(fresh, old, (wanted < *capacity ? wanted : *capacity) * item_size);
    }
    lsh_release(context, old);
    memcpy(items, &fresh, sizeof fresh);
    *capacity = wanted;
    return LEASH_OK;
}

leash_status lsh_grow(const lsh_context *context, void *items, size_t *capacity, size_t wanted,
                      size_t item_size) {
    LSH_ASSERT(wanted > *capacity);
    const size_t doubled = 2 * *capacity + 16; /* the 16 skips the smallest sizes */
    return resize(context, items, capacity, wanted > doubled ? wanted : doubled, item_size);
}

leash_status lsh_fit_array(const lsh_context *context, void *items, size_t *capacity, size_t count,
                           size_t item_size) {
    return count < *capacity ? resize(context, items, capacity, count, item_size) : LEASH_OK;
}
