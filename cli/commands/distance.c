/* geoleash distance: the Fréchet distance, and the leash that attains it. */
#include "commands/cells.h"
#include "commands/certificate.h"
#include "commands/command.h"
#include "job/explain.h"
#include "run/run.h"

static const column COLUMNS[] = {{"distance", VALUE_REAL}, LINK_COLUMNS, JOB_COLUMNS};

static bool produce(const job *work, rows *out, failure *why) {
    leash_link longest;
    leash_error error;
    if (leash_pair_distance(work->made.pair, &longest, &error)) {
        return explain(work, &error, why);
    }
    value cells[COUNT_OF(COLUMNS)] = {real_value(longest.length)};
    fill_job_cells(work, &cells[1 + LINK_CELLS]);
    return write_certificate(work, NULL, why) && fill_link_cells(work, &longest, &cells[1], why) &&
           add_link_row(work, &longest, cells, out, why);
}

static int run(const request *asked) {
    failure why;
    if (!check_certificate(asked, &why)) {
        return give_up(&why);
    }
    const size_t count = method_column_count(asked, COUNT_OF(COLUMNS));
    return run_report(asked, &(report){{"distance", COLUMNS, count, SHAPE_LINE, true}, produce});
}

const command DISTANCE_COMMAND = {
    .name = "distance",
    .summary = "the shortest leash that lets both curves be walked end to end",
    .description =
        "Prints the Frechet distance between red and blue, measured inside the polygon,\n"
        "with enough digits to read it back exactly. In a GIS format, the geometry is\n"
        "the leash that attains it.\n",
    .examples = "  geoleash distance left.csv right.csv\n"
                "  geoleash distance lake.csv --red 113:2 --blue 113:2 --metric l2 --json\n"
                "  geoleash distance lake.csv --certificate proof.json\n"
                "  geoleash distance lakes.gpkg --fill-holes -o widths.csv\n",
    .takes = TAKES_ANY_INPUT | TAKES_CROSSINGS | TAKES_METHOD | TAKES_JSON | TAKES_FORMAT |
             TAKES_CERTIFICATE,
    .metric = LEASH_L1,
    .run = run,
};
