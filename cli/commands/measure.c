/* geoleash measure: how long and how wide a shape is, in one row. */
#include "commands/cells.h"
#include "commands/command.h"
#include "job/explain.h"
#include "run/run.h"

/* The last two are for --fill-holes. */
static const column COLUMNS[] = {
    {"length", VALUE_REAL},       {"area", VALUE_REAL},         {"mean_width", VALUE_REAL},
    {"median_width", VALUE_REAL}, {"min_width", VALUE_REAL},    {"max_width", VALUE_REAL},
    {"min_station", VALUE_REAL},  {"max_station", VALUE_REAL},  {"sinuosity", VALUE_REAL},
    {"islands", VALUE_INTEGER},   {"wetted_width", VALUE_REAL}, {"channels", VALUE_REAL},
};

static bool produce(const job *work, rows *out, failure *why) {
    const leash_measures *found = NULL;
    leash_line *line = NULL;
    leash_error error;
    if (leash_channel_measures(work->channel, &found, &error) ||
        (format_has_geometry(work->asked->format) &&
         leash_channel_centerline(work->channel, 0, &line, &error))) {
        return explain(work, &error, why);
    }
    const bool known = !work->holes_unknown;
    const value cells[COUNT_OF(COLUMNS)] = {
        real_value(found->length),
        real_value(found->area),
        real_value(found->mean_width),
        real_value(found->median_width),
        real_value(found->min_width),
        real_value(found->max_width),
        real_value(found->min_station),
        real_value(found->max_station),
        isnan(found->sinuosity) ? null_value() : real_value(found->sinuosity),
        known ? integer_value((int64_t)found->islands) : null_value(),
        known ? real_value(found->wetted_width) : null_value(),
        known ? real_value(found->channels) : null_value(),
    };
    const bool added = add_path_row(work, cells, line, out, why);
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
    const size_t count = wetted_column_count(&asked, COUNT_OF(COLUMNS));
    return run_report(&asked, &(report){{"measure", COLUMNS, count, SHAPE_LINE, false}, produce});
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
    .takes = TAKES_FORMAT,
    .follows_channel = true,
    .metric = LEASH_L2,
    .run = run,
};
