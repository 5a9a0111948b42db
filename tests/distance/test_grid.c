/* Every ring of up to 7 vertices on a 4×4 grid, where nearly all is a tie: the simple ones give the
 * reference's distance, and the others are refused. Rings of up to 6 may also revisit a vertex.
 * Each gets a random start, direction and spans. A GEOLEASH_EFFORT under 100 takes a sample. */
#include "distance/checks.h"
#include "support/exact.h"

enum { SIDE = 4, CELLS = SIDE * SIDE, MOST_VERTICES = 7 };

typedef struct census {
    generator random;
    size_t percentage;
    size_t simple;
} census;

static void check_ring(const unsigned *cells, size_t count, census *seen) {
    if (random_below(&seen->random, 100) >= seen->percentage) {
        return;
    }
    leash_point points[MOST_VERTICES];
    const size_t start = random_below(&seen->random, count);
    const size_t step = random_below(&seen->random, 2) == 0 ? 1 : count - 1;
    for (size_t i = 0; i < count; i++) {
        const unsigned cell = cells[(start + i * step) % count];
        points[i] = (leash_point){cell & 3, cell >> 2};
    }
    test_shape shape = {.points = points, .count = count};
    if (exact_is_simple(points, count)) {
        seen->simple++;
        shape_random_spans(&shape, &seen->random);
        assert_as_reference(&shape);
        return;
    }
    leash_polygon *polygon = NULL;
    const leash_status status = leash_polygon_create(points, count, NULL, &polygon, NULL);
    if (status != LEASH_NOT_SIMPLE) {
        shape_print(&shape);
        fail_msg("this ring is not simple, but the status is %d", status);
    }
}

/* Whether the last cell may follow the others. A ring is listed from its least cell. */
static bool may_follow(const unsigned *cells, size_t last, bool may_revisit) {
    for (size_t i = 0; i < last; i++) {
        if (cells[i] == cells[last] && (!may_revisit || i + 1 == last)) {
            return false;
        }
    }
    return cells[last] >= cells[0];
}

static void check_all_rings(size_t count, census *seen) {
    unsigned cells[MOST_VERTICES] = {0};
    size_t last = 0;
    while (cells[0] < CELLS) {
        if (cells[last] == CELLS) {
            cells[--last]++;
        } else if (!may_follow(cells, last, count < MOST_VERTICES)) {
            cells[last]++;
        } else if (last + 1 < count) {
            cells[++last] = 0;
        } else {
            if (cells[1] <= cells[last] && cells[last] != cells[0]) {
                check_ring(cells, count, seen);
            }
            cells[last]++;
        }
    }
}

static void every_ring(void **state) {
    (void)state;
    for (size_t count = 3; count <= MOST_VERTICES; count++) {
        census seen = {{count}, test_rounds(100), 0};
        check_all_rings(count, &seen);
        print_message("%zu simple polygons of %zu vertices\n", seen.simple, count);
        assert_true(seen.simple > 0);
        /* Of the 560 triples, 44 are collinear: 4 on each of 10 long lines, 1 on 4 short ones. */
        assert_true(count > 3 || seen.percentage < 100 || seen.simple == 560 - 44);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_ring)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
