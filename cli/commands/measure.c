/* geoleash measure: how long and how wide a shape is, in one row. */
#include "commands/cells.h"
#include "commands/command.h"
#include "job/explain.h"
#include "run/run.h"

static const column COLUMNS[] = {MEASURE_COLUMNS};
static const column_list ALL = {COLUMNS, COUNT_OF(COLUMNS)};

static bool produce(const job *work, rows *out, failure *why) {
    const leash_measures *found = NULL;
    leash_line *line = NULL;
    leash_error error;
    if (leash_channel_measures(work->channel, &found, &error) ||
        (format_has_geometry(work->asked->format) &&
         leash_channel_centerline(work->channel, 0, &line, &error))) {
        return explain(work, &error, why);
    }
    value cells[COUNT_OF(COLUMNS)];
    fill_measure_cells(work, found, cells);
    const bool added =
        add_chosen_row(work, ALL, cells, line == NULL ? (strand){0} : line_strand(line), out, why);
    leash_line_destroy(line);
    return added;
}

static int run(const request *given_request) {
    request asked = *given_request;
    if (asked.metric != LEASH_L2) {
        notice("measures are always Euclidean, so --metric %s has no effect",
               METRIC_NAMES[asked.metric]);
        asked.metric = LEASH_L2;
    }
    column columns[COUNT_OF(COLUMNS)];
    const size_t count = choose_columns(&asked, ALL, columns);
    return run_report(&asked, &(report){{"measure", columns, count, SHAPE_LINE, false}, produce});
}

const command MEASURE_COMMAND = {
    .name = "measure",
    .summary = "how long and how wide it is, in one row",
    .description =
        "Writes a row for each shape: its length, area, mean, median, least and greatest\n"
        "width, the stations of the last two, its sinuosity and its islands. All of it is\n"
        "Euclidean. In a GIS format, the geometry is the centreline.\n",
    .examples = "  geoleash measure river.shp\n"
                "  geoleash measure cells.tif --where \"pixels > 50\" -o cells.gpkg\n",
    .takes = TAKES_ANY_INPUT | TAKES_FORMAT,
    .goal = GOAL_CHANNEL,
    .metric = LEASH_L2,
    .run = run,
};
