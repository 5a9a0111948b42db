/* No polygon should fill a path finder's stacks, so they are made smaller here. A query must then
 * stay within them, and the call must end in LEASH_INTERNAL instead of a wrong path. */
#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "fixture.h"
#include "geodesic/cursor.h"
#include "support/testing.h"

/* Whether some path between two vertices fails, once `shrink` has been at the path finder. */
static bool some_path_fails(void (*shrink)(lsh_path_finder *finder)) {
    fixture made;
    leash_error error;
    fixture_open(&made, shape_make(SHAPE_MAZE, 200, 1));
    made.context.error = &error;
    shrink(made.cursor->finder);
    leash_status status = LEASH_OK;
    lsh_points path = {0};
    for (uint32_t i = 0; status == LEASH_OK && i < made.ring.count * made.ring.count; i++) {
        const lsh_site from = {i / made.ring.count, 0};
        const lsh_site to = {i % made.ring.count, 0};
        path.count = 0;
        status = lsh_geodesic_path(&made.context, made.cursor, from, to, &path);
    }
    if (status != LEASH_OK) {
        assert_int_equal(status, LEASH_INTERNAL);
        assert_non_null(strstr(error.message, "a bug in geoleash"));
    }
    assert_int_equal(lsh_cursor_check(&made.context, made.cursor), status);
    lsh_release(&made.context, path.items);
    fixture_close(&made);
    return status != LEASH_OK;
}

static void leave_alone(lsh_path_finder *finder) {
    (void)finder;
}

static void allow_no_detour(lsh_path_finder *finder) {
    finder->most_detours = 0;
}

static void allow_one_passage(lsh_path_finder *finder) {
    finder->most_passages = 1;
}

static void a_full_stack_is_an_internal_error(void **state) {
    (void)state;
    assert_false(some_path_fails(leave_alone));
    assert_true(some_path_fails(allow_no_detour));
    assert_true(some_path_fails(allow_one_passage));
}

/* A fraction of 2 breaks a contract, but reads nothing out of bounds. */
static void a_test_build_stops_at_a_broken_contract(void **state) {
    (void)state;
#if !defined(LSH_ASSERTIONS)
    skip();
#endif
    fixture made;
    fixture_open(&made, shape_make(SHAPE_DISC, 16, 1));
    const pid_t child = fork();
    if (child == 0) {
        (void)close(STDERR_FILENO);
        (void)lsh_geodesic_distance(made.cursor, (lsh_site){0, 2}, (lsh_site){8, 0});
        _exit(0);
    }
    int ending = 0;
    assert_int_equal(waitpid(child, &ending, 0), child);
    assert_true(WIFSIGNALED(ending) && WTERMSIG(ending) == SIGABRT);
    fixture_close(&made);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_full_stack_is_an_internal_error),
        cmocka_unit_test(a_test_build_stops_at_a_broken_contract),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
