/* geoleash centerline: one line in a GIS format, and a row for each of its points in a table. */
#include <stdlib.h>

#include "commands/cells.h"
#include "commands/command.h"
#include "job/explain.h"
#include "run/run.h"

static const column LINE_COLUMNS[] = {{"length", VALUE_REAL}};
static const column POINT_COLUMNS[] = {{"x", VALUE_REAL}, {"y", VALUE_REAL}};

static bool add_points(const job *work, const leash_line *line, rows *out, failure *why) {
    const size_t count = leash_line_count(line);
    leash_point *points = NULL;
    bool added = export_path(work, leash_line_points(line), count, &points, why);
    for (size_t i = 0; added && i < count; i++) {
        const value cells[] = {real_value(points[i].x), real_value(points[i].y)};
        added = rows_add(out, &(sink_row){.cells = cells}, why);
    }
    free(points);
    return added;
}

static bool produce(const job *work, rows *out, failure *why) {
    leash_line *line = NULL;
    leash_error error;
    if (leash_channel_centerline(work->channel, work->asked->spacing, &line, &error)) {
        return explain(work, &error, why);
    }
    value length = real_value(path_length(leash_line_points(line), leash_line_count(line)));
    const bool added = format_has_geometry(work->asked->format)
                           ? add_chosen_row(work, (column_list){LINE_COLUMNS, 1}, &length,
                                            line_strand(line), out, why)
                           : add_points(work, line, out, why);
    leash_line_destroy(line);
    return added;
}

static int run(const request *asked) {
    const row_layout line = {"centerline", LINE_COLUMNS, COUNT_OF(LINE_COLUMNS), SHAPE_LINE, false};
    const row_layout points = {"centerline", POINT_COLUMNS, COUNT_OF(POINT_COLUMNS), SHAPE_NONE,
                               false};
    return run_report(asked,
                      &(report){format_has_geometry(asked->format) ? line : points, produce});
}

const command CENTERLINE_COMMAND = {
    .name = "centerline",
    .summary = "one line from end to end that stays out of side arms",
    .description =
        "Writes the centreline: simple, in the water, and from end to end or all the way\n"
        "round a track. A table has its points as x,y; a GIS format has one line, with\n"
        "its length.\n",
    .examples = "  geoleash centerline river.shp -o centerline.gpkg\n"
                "  geoleash centerline left.csv right.csv --spacing 10\n",
    .takes = TAKES_ANY_INPUT | TAKES_FORMAT | TAKES_SPACING,
    .goal = GOAL_CHANNEL,
    .metric = LEASH_L2,
    .run = run,
};
