#include "yardstick.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "support/require.h"

enum { LINE = 128 };

static FILE *requests;
static FILE *answers;
static char name[LINE];

static void read_answer(char line[LINE]) {
    if (fgets(line, LINE, answers) == NULL) {
        fputs("geoleash-bench: bench/yardstick has stopped\n", stderr);
        exit(2);
    }
    line[strcspn(line, "\n")] = '\0';
}

const char *yardstick_name(void) {
    if (requests != NULL) {
        return name;
    }
    int there[2];
    int back[2];
    REQUIRE(pipe(there) == 0 && pipe(back) == 0);
    if (fork() == 0) {
        dup2(there[0], STDIN_FILENO);
        dup2(back[1], STDOUT_FILENO);
        close(there[1]);
        execl(GEOLEASH_SOURCE "/bench/yardstick", "yardstick", BENCH_VENV, (char *)NULL);
        _exit(1);
    }
    close(there[0]);
    close(back[1]);
    requests = fdopen(there[1], "w");
    answers = fdopen(back[0], "r");
    REQUIRE(requests != NULL && answers != NULL);
    read_answer(name);
    return name;
}

static double ask(const leash_point *points, size_t count, size_t runs) {
    (void)yardstick_name();
    fprintf(requests, "%zu %zu\n", count, runs);
    REQUIRE(count == 0 || fwrite(points, sizeof *points, count, requests) == count);
    fflush(requests);
    char line[LINE];
    read_answer(line);
    return strtod(line, NULL);
}

void yardstick_load(const test_shape *shape) {
    (void)ask(shape->points, shape->count, 0);
}

double yardstick_time(size_t runs) {
    return ask(NULL, 0, runs);
}
