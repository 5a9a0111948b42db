#include "support/hooks.h"

#include <stdint.h>

#include "support/require.h"

/* Precedes each block, and keeps it aligned as malloc's are. */
typedef struct block_header {
    _Alignas(max_align_t) size_t bytes;
} block_header;

static void *allocate(void *user, size_t bytes) {
    memory_meter *meter = user;
    if (++meter->calls == meter->fail_at || bytes > SIZE_MAX - sizeof(block_header)) {
        return NULL;
    }
    block_header *header = malloc(sizeof *header + bytes);
    if (header == NULL) {
        return NULL;
    }
    header->bytes = bytes;
    meter->blocks++;
    const size_t held = atomic_fetch_add(&meter->bytes, bytes) + bytes;
    size_t peak = meter->peak;
    while (peak < held && !atomic_compare_exchange_weak(&meter->peak, &peak, held)) {
    }
    return header + 1;
}

static void release(void *user, void *memory) {
    REQUIRE(memory != NULL);
    memory_meter *meter = user;
    block_header *header = (block_header *)memory - 1;
    meter->blocks--;
    meter->bytes -= header->bytes;
    free(header);
}

leash_allocator meter_allocator(memory_meter *meter) {
    return (leash_allocator){allocate, release, meter};
}

static bool report(void *user, const char *stage, double fraction) {
    REQUIRE(stage != NULL && stage[0] != '\0');
    REQUIRE(fraction >= 0 && fraction <= 1);
    progress_meter *meter = user;
    return ++meter->calls != meter->cancel_at;
}

leash_progress meter_progress(progress_meter *meter) {
    return (leash_progress){report, meter};
}
