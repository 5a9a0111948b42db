/* A counter and a write-once pointer that threads may share. Both may start as zero bytes or from
 * an initialiser. Every operation is sequentially consistent.
 *
 * A build without threads keeps real atomics if the compiler has them, since the caller may have
 * threads of his own. Only with neither are they plain variables. */
#ifndef LSH_ATOMIC_H
#define LSH_ATOMIC_H

#include <stdbool.h>
#include <stddef.h>

#if defined(_WIN64) && !defined(LSH_PORTABLE)

/* MSVC's C11 atomics are experimental. Other compilers take this way too, so that it is tested.
 * There is no interlocked load, so a load is an exchange that changes nothing. */
#include <intrin.h>

typedef size_t lsh_atomic_size;
typedef void *lsh_atomic_pointer;

static inline size_t lsh_atomic_add(lsh_atomic_size *counter, size_t amount) {
    return (size_t)_InterlockedExchangeAdd64((long long *)counter, (long long)amount);
}

static inline size_t lsh_atomic_load(const lsh_atomic_size *counter) {
    return lsh_atomic_add((lsh_atomic_size *)counter, 0);
}

static inline void lsh_atomic_store(lsh_atomic_size *counter, size_t value) {
    (void)_InterlockedExchange64((long long *)counter, (long long)value);
}

static inline void *lsh_atomic_get(const lsh_atomic_pointer *pointer) {
    return _InterlockedCompareExchangePointer((lsh_atomic_pointer *)pointer, NULL, NULL);
}

static inline bool lsh_atomic_publish(lsh_atomic_pointer *pointer, void *value) {
    return _InterlockedCompareExchangePointer(pointer, value, NULL) == NULL;
}

#elif !defined(__STDC_NO_ATOMICS__) && !defined(LSH_PORTABLE)

#include <stdatomic.h>

typedef atomic_size_t lsh_atomic_size;
typedef _Atomic(void *) lsh_atomic_pointer;

/* Returns the value from before. */
static inline size_t lsh_atomic_add(lsh_atomic_size *counter, size_t amount) {
    return atomic_fetch_add(counter, amount);
}

static inline size_t lsh_atomic_load(const lsh_atomic_size *counter) {
    return atomic_load(counter);
}

static inline void lsh_atomic_store(lsh_atomic_size *counter, size_t value) {
    atomic_store(counter, value);
}

static inline void *lsh_atomic_get(const lsh_atomic_pointer *pointer) {
    return atomic_load(pointer);
}

/* Sets a pointer that is still NULL. Returns false, and changes nothing, if it was set already. */
static inline bool lsh_atomic_publish(lsh_atomic_pointer *pointer, void *value) {
    void *none = NULL;
    return atomic_compare_exchange_strong(pointer, &none, value);
}

#elif defined(LSH_NO_THREADS)

typedef size_t lsh_atomic_size;
typedef void *lsh_atomic_pointer;

static inline size_t lsh_atomic_add(lsh_atomic_size *counter, size_t amount) {
    const size_t before = *counter;
    *counter += amount;
    return before;
}

static inline size_t lsh_atomic_load(const lsh_atomic_size *counter) {
    return *counter;
}

static inline void lsh_atomic_store(lsh_atomic_size *counter, size_t value) {
    *counter = value;
}

static inline void *lsh_atomic_get(const lsh_atomic_pointer *pointer) {
    return *pointer;
}

static inline bool lsh_atomic_publish(lsh_atomic_pointer *pointer, void *value) {
    if (*pointer) {
        return false;
    }
    *pointer = value;
    return true;
}

#else
#error "Threads need C11 atomics. Or set GEOLEASH_THREADS=OFF."
#endif

/* Takes one away, and returns what is left. */
static inline size_t lsh_atomic_decrement(lsh_atomic_size *counter) {
    return lsh_atomic_add(counter, (size_t)-1) - 1;
}

#endif
