/* --repair: what it cuts, what it refuses, and that positions stay those of the file. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "fixtures.h"
#include "support/data.h"

/* Repairs a bank that starts at (0, 10), and ends with a bulge at (80, 16). */
static program_result repair_bank(const char *middle) {
    write_channel();
    scratch_write("bank.csv", scratch_format("0,10\n%s70,10\n80,16\n100,10\n", middle));
    assert_int_equal(geoleash("distance", "bank.csv", "blue.csv").status, 2);
    return geoleash("distance", "bank.csv", "blue.csv", "--repair", "--json");
}

static void cuts_loops_and_spikes_of_every_kind(void **state) {
    (void)state;
    static const char *const middles[] = {
        "22,10\n22,12\n20,12\n20,9\n",                     /* a loop */
        "20,10\n22,12\n18,12\n20,10\n",                    /* one that only touches */
        "20,10\n20,40\n20,10\n",                           /* a spike, out and back */
        "20,10\n20,20\n25,30\n25,30\n20,20\n20,10\n",      /* a bent one */
        "30,10\n20,10\n",                                  /* a step back along the bank */
        "20,10\n21,-20\n22,10\n",                          /* a stray vertex across the channel */
        "24,10\n23,13\n21,11\n21,13\n23,11\n20,12\n20,9\n" /* loops in a loop */
    };
    for (size_t i = 0; i < sizeof middles / sizeof *middles; i++) {
        const program_result run = repair_bank(middles[i]);
        assert_near(json_number(printed_text(run), "distance"), 16, 0);
        assert_near(json_number(run.out, "red"), (double)occurrences(middles[i], "\n") + 2, 0);
        assert_contains(run.err, "bank.csv: --repair removed 1 small loop or spike");
    }
    assert_contains(repair_bank(middles[0]).err,
                    "at (20, 10), position 0.9090909091: length 8, area 4\n");
}

static void leaves_a_simple_shape_alone(void **state) {
    (void)state;
    scratch_write("needle.csv", "0,0\n100,0\n100,10\n50.001,10\n50,60\n49.999,10\n0,10\n");
    const program_result run =
        geoleash("distance", "needle.csv", "--red=0:1", "--blue=6:2", "--repair");
    assert_near(printed_number(run), 60, 0);
    assert_string_equal(run.err, "");
}

static void refuses_what_is_not_small(void **state) {
    (void)state;
    const program_result run = repair_bank("40,10\n40,20\n30,20\n30,9\n");
    assert_refused(run, "That loop is not small");
    assert_contains(run.err, "at (30, 10)");
    assert_contains(run.err, "length 40 and area 100");

    scratch_write("eight.csv", "0,0\n10,10\n10,0\n0,10\n");
    assert_refused(geoleash("distance", "eight.csv", "--red=0:1", "--blue=3:2", "--repair"),
                   "not small");
    assert_refused(repair_bank("20,10\n25,-1\n30,10\n"), "red and blue cross");
}

/* The two lobes turn opposite ways, so the signed area of the whole is next to nothing. */
static void large_lobes_do_not_cancel(void **state) {
    (void)state;
    assert_refused(repair_bank("31,10\n31,14\n38,14\n38,21\n24,21\n24,28\n30,28\n30,9\n"),
                   "not small");
}

static void a_ring_is_repaired_wherever_it_starts(void **state) {
    (void)state;
    static const leash_point ring[] = {{0, 0},  {100, 0}, {100, 10}, {80, 16}, {70, 10},
                                       {20, 9}, {20, 12}, {22, 12},  {22, 8},  {0, 10}};
    enum { COUNT = sizeof ring / sizeof *ring };
    for (size_t shift = 0; shift < 2 * COUNT; shift++) {
        leash_point turned[COUNT + 1];
        for (size_t i = 0; i <= COUNT; i++) {
            turned[(i + shift) % COUNT] = ring[i % COUNT];
        }
        turned[COUNT] = turned[0];
        scratch_write_points("ring.csv", turned, shift < COUNT ? COUNT : COUNT + 1);
        const program_result run =
            geoleash("distance", "ring.csv", "--repair", "--json", "--red",
                     scratch_format("%zu:%zu", shift % COUNT, (1 + shift) % COUNT), "--blue",
                     scratch_format("%zu:%zu", (9 + shift) % COUNT, (2 + shift) % COUNT));
        assert_near(json_number(printed_text(run), "distance"), 16, 0);
        assert_near(json_number(run.out, "blue"), (double)((3 + shift) % COUNT), 0);
        assert_contains(run.err, "removed 1 small loop");
    }
}

static void positions_stay_those_of_the_file(void **state) {
    (void)state;
    write_channel();
    scratch_write("back.csv", "100,10\n80,16\n70,10\n20,10\n20,12\n22,12\n22,8\n0,10\n");
    const char *json =
        printed_text(geoleash("distance", "blue.csv", "back.csv", "--repair", "--json"));
    assert_near(json_number(json, "blue"), 1, 0);
    assert_near(json_number(json, "blue_from"), 7, 0);

    /* Vertex 5 is on the loop, so blue starts where that was cut. */
    scratch_write("ring.csv", "0,0\n100,0\n100,10\n70,10\n20,10\n20,12\n22,12\n22,8\n0,10\n");
    json = printed_text(
        geoleash("distance", "ring.csv", "--red=0:0", "--blue=5:5", "--repair", "--json"));
    assert_near(json_number(json, "distance"), 32, 1e-12);

    const program_result snapped =
        geoleash("distance", "ring.csv", "--from=33.3,11", "--to=7.7,10", "--repair", "--json");
    const char *again = scratch_format("\"$0\" distance ring.csv --repair --json %s",
                                       line_from(snapped.err, "--red"));
    assert_string_equal(printed_text(run_shell(again)), printed_text(snapped));
}

static void cuts_thousands_of_loops(void **state) {
    (void)state;
    enum { LOOPS = 20000 };
    FILE *file = fopen("bank.csv", "w");
    assert_non_null(file);
    for (int x = 0; x < 10 * LOOPS; x += 10) {
        fprintf(file, "%d,10\n%d,10\n%d,12\n%d,12\n%d,9\n", x, x + 4, x + 4, x + 2, x + 2);
    }
    fclose(file);
    scratch_write("blue.csv", scratch_format("0,0\n%d,0\n", 10 * LOOPS - 8));
    const program_result run = geoleash("distance", "bank.csv", "blue.csv", "--repair");
    assert_near(printed_number(run), 10, 1e-9);
    assert_contains(run.err, "removed 20000 small loops");
    assert_in_range(occurrences(run.err, "\n"), 21, 22);
}

/* Noise as large as the vertex spacing ties a bank in knots; on a grid it also retraces edges. */
static void untangles_noisy_banks(void **state) {
    (void)state;
    enum { COUNT = 400 };
    generator random = {2};
    scratch_write("blue.csv", "-20,0\n420,0\n");
    for (size_t round = 0; round < test_rounds(40); round++) {
        leash_point bank[COUNT] = {{-20, 100}, [COUNT - 1] = {420, 100}};
        for (size_t i = 1; i + 1 < COUNT; i++) {
            bank[i] =
                (leash_point){(double)i + 5 * random_unit(&random), 98 + 4 * random_unit(&random)};
            if (round % 2 == 1) {
                bank[i] = (leash_point){floor(bank[i].x), floor(bank[i].y)};
            }
        }
        scratch_write_points("bank.csv", bank, COUNT);
        const program_result run =
            geoleash("distance", "bank.csv", "blue.csv", "--repair", "--metric", "linf");
        assert_near(printed_number(run), 105, 5);
        assert_contains(run.err, "--repair removed");
    }
}

static void cuts_thousands_of_stray_vertices(void **state) {
    (void)state;
    enum { SPIKES = 3000 };
    FILE *file = fopen("bank.csv", "w");
    assert_non_null(file);
    for (int x = 0; x < 100 * SPIKES; x += 100) {
        fprintf(file, "%d,50\n%d,%d\n%d,50\n", x, x + 1, -1 - x % 70, x + 2);
    }
    fclose(file);
    scratch_write("blue.csv", scratch_format("0,0\n%d,0\n", 100 * SPIKES - 98));
    const program_result run = geoleash("distance", "bank.csv", "blue.csv", "--repair");
    assert_near(printed_number(run), 50, 1e-9);
    assert_contains(run.err, "removed 3000 small loops or spikes");
}

static void a_spike_may_reach_across_a_ring(void **state) {
    (void)state;
    static const char *const rings[][3] = {
        {"0,0\n100,0\n100,10\n50,10\n50,-30\n50,10\n0,10\n", "0:1", "6:2"},
        {"50,-30\n50,10\n0,10\n0,0\n100,0\n100,10\n50,10\n", "3:4", "2:5"},
        {"49,-30\n48,10\n0,10\n0,0\n100,0\n100,10\n50,10\n", "3:4", "2:5"},
    };
    for (size_t i = 0; i < sizeof rings / sizeof *rings; i++) {
        scratch_write("ring.csv", rings[i][0]);
        assert_near(printed_number(geoleash("distance", "ring.csv", "--red", rings[i][1], "--blue",
                                            rings[i][2], "--repair")),
                    10, 1e-12);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(cuts_loops_and_spikes_of_every_kind),
        scratch_test(leaves_a_simple_shape_alone),
        scratch_test(refuses_what_is_not_small),
        scratch_test(large_lobes_do_not_cancel),
        scratch_test(a_ring_is_repaired_wherever_it_starts),
        scratch_test(positions_stay_those_of_the_file),
        scratch_test(cuts_thousands_of_loops),
        scratch_test(untangles_noisy_banks),
        scratch_test(cuts_thousands_of_stray_vertices),
        scratch_test(a_spike_may_reach_across_a_ring),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
