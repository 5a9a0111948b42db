/* Finds out whether memory is left by mapping some, and giving it back at once. */
#include "base/memory_limit.h"

#include <errno.h>
#include <sys/mman.h>
#include <sys/resource.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

static bool is_limited(int resource) {
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
}

/* glibc sets 64 MiB of addresses aside for each thread's own heap. */
void memory_start(void) {
#ifdef M_ARENA_MAX
    if (is_limited(RLIMIT_AS)) {
        mallopt(M_ARENA_MAX, 1);
    }
#endif
}

/* Without a limit the system promises anything, and there is nothing to find out. */
bool memory_has_room(size_t size) {
    if (!is_limited(RLIMIT_AS) && !is_limited(RLIMIT_DATA)) {
        return true;
    }
    const int before = errno;
    void *room = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (room != MAP_FAILED) {
        munmap(room, size);
    }
    errno = before;
    return room != MAP_FAILED;
}
