/* geoleash within: whether the distance is at most DELTA. */
#include <stdlib.h>
#include <string.h>

#include "commands/cells.h"
#include "commands/command.h"
#include "job/explain.h"
#include "run/run.h"

static const column COLUMNS[] = {{"within", VALUE_BOOLEAN}, {"delta", VALUE_REAL}, JOB_COLUMNS};

/* A row in a GIS format has the polygon as its geometry: the ring, or red and then blue backward.
 */
static bool add_with_outline(const job *work, const value *cells, rows *out, failure *why) {
    const trace *first = job_trace(work, RED);
    const trace *blue = &work->curves[BLUE];
    const size_t count = first->count + (work->polygon == NULL ? blue->count : 0);
    leash_point *points = malloc(count * sizeof *points);
    if (points == NULL) {
        return fail_no_memory(why);
    }
    memcpy(points, first->points, first->count * sizeof *points);
    for (size_t i = first->count; i < count; i++) {
        points[i] = blue->points[count - 1 - i];
    }
    const bool added = plane_back(work->flat, points, count, why) &&
                       rows_add(out, &(sink_row){cells, points, count}, why);
    free(points);
    return added;
}

static bool produce(const job *work, rows *out, failure *why) {
    bool within = false;
    leash_error error;
    if (leash_pair_within(work->pair, work->asked->delta, &within, &error)) {
        return explain(work, &error, why);
    }
    value cells[COUNT_OF(COLUMNS)] = {boolean_value(within), real_value(work->asked->delta)};
    fill_job_cells(work, &cells[2]);
    return format_has_geometry(work->asked->format)
               ? add_with_outline(work, cells, out, why)
               : rows_add(out, &(sink_row){cells, NULL, 0}, why);
}

static int run(const request *asked) {
    const size_t count = method_column_count(asked, COUNT_OF(COLUMNS));
    return run_report(asked, &(report){{"within", COLUMNS, count, SHAPE_POLYGON, true}, produce});
}

const command WITHIN_COMMAND = {
    .name = "within",
    .summary = "whether the distance is at most DELTA",
    .description =
        "Prints yes and exits with 0 if the distance is at most DELTA; otherwise prints\n"
        "no and exits with 1. It says yes to the very number that distance prints.\n",
    .examples = "  geoleash within 250 left.csv right.csv\n"
                "  geoleash within 3.5 lanes.gpkg --metric l2 -o checked.csv\n",
    .takes = TAKES_DELTA | TAKES_METHOD | TAKES_JSON | TAKES_FORMAT,
    .metric = LEASH_L1,
    .run = run,
};
