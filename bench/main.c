/* geoleash-bench: reads its arguments, says what it runs on, and prints the chosen tables. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "measure.h"
#include "tables.h"
#include "yardstick.h"

static const char usage[] =
    "usage: geoleash-bench [OPTION]...\n"
    "  --table NAME     only this; may be repeated: speed, shapes, calls, islands, network,\n"
    "                   crossings, reading, barrier, plot. Without it, the first three\n"
    "  --shape TEXT     only the rows whose shape has this in its name\n"
    "  --job TEXT       in `speed`, only the jobs that have this in their name\n"
    "  --ring FILE      also time this ring of x,y lines, between its two ends\n"
    "  --red A:B --blue C:D   ... or between these positions\n"
    "  --pair RED BLUE  also time these two curves\n"
    "  --polygon FILE   time this WKT polygon's centreline beside the other given shapes'\n"
    "  --versions OLD NEW   also time these two that cross, beside the first shape given\n"
    "  --data FOLDER    also time the real shores in FOLDER/rings and FOLDER/pairs\n"
    "  --plot FILE      where the plot goes (build/scaling.svg)\n"
    "  --quick          generated shapes of a hundredth the size\n";

static const struct {
    const char *name;
    void (*print)(const plan *bench);
} tables[] = {
    {"speed", table_speed},     {"shapes", table_shapes},   {"calls", table_calls},
    {"islands", table_islands}, {"network", table_network}, {"crossings", table_crossings},
    {"reading", table_reading}, {"barrier", table_barrier}, {"plot", draw_plot}};
enum { TABLES = sizeof tables / sizeof *tables, USUAL_TABLES = 3 };

static bool refuse(const char *word) {
    fprintf(stderr, "geoleash-bench: can't use '%s'\n%s", word, usage);
    return false;
}

/* `chosen` has a bit for each table. */
static bool choose_table(const char *name, unsigned *chosen) {
    for (size_t i = 0; i < TABLES; i++) {
        if (strcmp(name, tables[i].name) == 0) {
            *chosen |= 1U << i;
            return true;
        }
    }
    return refuse(name);
}

/* An option that takes one value. */
static bool apply_option(const char *option, const char *value, plan *bench, unsigned *chosen) {
    if (strcmp(option, "--table") == 0) {
        return choose_table(value, chosen);
    }
    if (strcmp(option, "--ring") == 0) {
        return inputs_add_ring(&bench->inputs, value);
    }
    if (strcmp(option, "--red") == 0) {
        return inputs_set_span(&bench->inputs, LEASH_PART_RED, value);
    }
    if (strcmp(option, "--blue") == 0) {
        return inputs_set_span(&bench->inputs, LEASH_PART_BLUE, value);
    }
    if (strcmp(option, "--polygon") == 0) {
        return inputs_set_polygon(&bench->inputs, value);
    }
    if (strcmp(option, "--data") == 0) {
        return inputs_add_real_data(&bench->inputs, value);
    }
    if (strcmp(option, "--plot") == 0) {
        bench->plot = value;
    } else if (strcmp(option, "--shape") == 0) {
        bench->shape = value;
    } else if (strcmp(option, "--job") == 0) {
        bench->job = value;
    } else {
        return refuse(option);
    }
    return true;
}

static bool read_arguments(char **words, plan *bench, unsigned *chosen) {
    bool usable = true;
    while (usable && words[0] != NULL) {
        if (strcmp(words[0], "--quick") == 0) {
            bench->large = 10000;
            words += 1;
        } else if (words[1] == NULL) {
            usable = refuse(words[0]);
        } else if (strcmp(words[0], "--pair") == 0 && words[2] != NULL) {
            usable = inputs_add_pair(&bench->inputs, words[1], words[2]);
            words += 3;
        } else if (strcmp(words[0], "--versions") == 0 && words[2] != NULL) {
            usable = inputs_add_pair(&bench->versions, words[1], words[2]);
            words += 3;
        } else {
            usable = apply_option(words[0], words[1], bench, chosen);
            words += 2;
        }
    }
    return usable && inputs_check(&bench->inputs);
}

/* Where the system tells it. */
static void print_processor_name(void) {
    FILE *file = fopen("/proc/cpuinfo", "r");
    if (file == NULL) {
        return;
    }
    char line[256];
    char name[sizeof line];
    while (fgets(line, sizeof line, file) != NULL) {
        if (sscanf(line, "model name : %255[^\n]", name) == 1) {
            printf("%s, ", name);
            break;
        }
    }
    fclose(file);
}

static void print_setting(void) {
    struct utsname machine;
    uname(&machine);
    print_processor_name();
    printf("%ld cores, %s %s.\ngeoleash %s built by %s; %s; seed %d.\n",
           sysconf(_SC_NPROCESSORS_ONLN), machine.sysname, machine.machine, leash_version(),
           BENCH_COMPILER, yardstick_name(), BENCH_SEED);
    printf(
        "Times are processor time on one thread, for the fastest of interleaved runs. They cover\n"
        "all the work from coordinates in memory, validation included.\n");
}

int main(int count, char **words) {
    if (count == 2 && strcmp(words[1], "--help") == 0) {
        fputs(usage, stdout);
        return 0;
    }
    plan bench = {.large = 1000000, .shape = "", .job = "", .plot = "build/scaling.svg"};
    unsigned chosen = 0;
    const bool usable = read_arguments(words + 1, &bench, &chosen);
    if (usable) {
        bench.given = bench.inputs.count;
        inputs_add_lane(&bench.inputs);
        print_setting();
    }
    for (size_t i = 0; usable && i < TABLES; i++) {
        if (chosen == 0 ? i < USUAL_TABLES : (chosen & (1U << i)) != 0) {
            tables[i].print(&bench);
        }
    }
    inputs_free(&bench.inputs);
    inputs_free(&bench.versions);
    return usable ? 0 : 2;
}
