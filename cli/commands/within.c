/* geoleash within: whether the distance is at most DELTA. */
#include <stdlib.h>

#include "commands/cells.h"
#include "commands/certificate.h"
#include "commands/command.h"
#include "job/explain.h"
#include "run/run.h"

static const column COLUMNS[] = {{"within", VALUE_BOOLEAN}, {"delta", VALUE_REAL}, JOB_COLUMNS};

/* A row in a GIS format has the polygon as its geometry. */
static bool add_with_outline(const job *work, const value *cells, rows *out, failure *why) {
    const owned_line ring = job_points(work, LEASH_PART_RING);
    if (ring.points == NULL) {
        return fail_no_memory(why);
    }
    const bool added =
        plane_back(work->flat, ring.points, ring.count, why) &&
        rows_add(out, &(sink_row){cells, ring.points, .point_count = ring.count}, why);
    free(ring.points);
    return added;
}

static bool produce(const job *work, rows *out, failure *why) {
    bool within = false;
    leash_error error;
    if (leash_pair_within(work->made.pair, work->asked->delta, &within, &error)) {
        return explain(work, &error, why);
    }
    value cells[COUNT_OF(COLUMNS)] = {boolean_value(within), real_value(work->asked->delta)};
    fill_job_cells(work, &cells[2]);
    if (!write_certificate(work, &work->asked->delta, why)) {
        return false;
    }
    return format_has_geometry(work->asked->format)
               ? add_with_outline(work, cells, out, why)
               : rows_add(out, &(sink_row){.cells = cells}, why);
}

static int run(const request *asked) {
    failure why;
    if (!check_certificate(asked, &why)) {
        return give_up(&why);
    }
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
    .takes = TAKES_ANY_INPUT | TAKES_CROSSINGS | TAKES_DELTA | TAKES_METHOD | TAKES_JSON |
             TAKES_FORMAT | TAKES_CERTIFICATE,
    .metric = LEASH_L1,
    .run = run,
};
