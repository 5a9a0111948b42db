/* The log-log plot. gnuplot reads its script from a pipe and writes the SVG to our file. */
#include <fcntl.h>
#include <math.h>
#include <sys/wait.h>
#include <unistd.h>

#include "measure.h"
#include "support/require.h"
#include "tables.h"

typedef struct series {
    const char *title;
    job task;
    const char *style;
    size_t most_vertices; /* 0 for all */
} series;

/* In the order in which they stand in the plot. The colors are Okabe and Ito's. */
static const series all_series[] = {
    {"quadratic reference", {.kind = JOB_REFERENCE}, "lc '#999999' dt 2 pt 4", 1000},
    {"GEOSFrechetDistance", {.kind = JOB_GEOS_FRECHET}, "lc '#CC79A7' dt 2 pt 8", 4000},
    {"partition, L1", {.method = LEASH_PARTITION}, "lc '#E69F00' pt 13", 400000},
    {"walk, L2", {.metric = LEASH_L2}, "lc '#009E73' pt 5", 0},
    {"walk, L1", {.metric = LEASH_L1}, "lc '#0072B2' pt 7", 0},
    {"shapely.is_valid", {.kind = JOB_YARDSTICK}, "lc '#000000' dt 2 pt 6", 0},
};
enum { SERIES = sizeof all_series / sizeof *all_series };

static void write_script(FILE *script, size_t largest) {
    fputs("set terminal svg size 720,460 font 'sans-serif,13' background 'white'\n"
          "set title 'From coordinates to the distance, on a meandering river'\n"
          "set logscale xy; set format xy '10^{%T}'; set grid lc '#dddddd' lt 1\n"
          "set xlabel 'vertices'; set ylabel 'seconds'; set key bottom right opaque\nplot ",
          script);
    for (size_t i = 0; i < SERIES; i++) {
        fprintf(script, "'-' with linespoints lw 2 ps 0.6 %s title '%s' noenhanced%s",
                all_series[i].style, all_series[i].title, i + 1 < SERIES ? ", " : "\n");
    }
    for (const series *line = all_series; line < all_series + SERIES; line++) {
        for (int halves = 4;; halves++) {
            const size_t vertices = (size_t)lround(pow(10, halves / 2.0));
            if (vertices > largest || (line->most_vertices > 0 && vertices > line->most_vertices)) {
                break;
            }
            fprintf(script, "%zu %g\n", vertices,
                    measure_made(SHAPE_MEANDER, vertices, line->task).seconds);
        }
        fputs("e\n", script);
    }
}

_Noreturn static void become_gnuplot(const int *pipe_ends, const char *path) {
    const int picture = open(path, O_WRONLY | O_CREAT | O_TRUNC, 0666);
    if (picture >= 0) {
        dup2(pipe_ends[0], STDIN_FILENO);
        dup2(picture, STDOUT_FILENO);
        close(pipe_ends[1]);
        execlp("gnuplot", "gnuplot", (char *)NULL);
    }
    perror(picture >= 0 ? "gnuplot" : path);
    _exit(1);
}

void draw_plot(const plan *bench) {
    int pipe_ends[2];
    REQUIRE(pipe(pipe_ends) == 0);
    const pid_t child = fork();
    REQUIRE(child >= 0);
    if (child == 0) {
        become_gnuplot(pipe_ends, bench->plot);
    }
    FILE *script = fdopen(pipe_ends[1], "w");
    REQUIRE(script != NULL);
    write_script(script, bench->large);
    fclose(script);
    close(pipe_ends[0]);
    int status = 0;
    if (waitpid(child, &status, 0) != child || status != 0) {
        exit(2);
    }
    printf("\n![Time against size](%s)\n", bench->plot);
}
