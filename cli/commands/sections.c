/* geoleash sections: leashes at stations along the centreline. */
#include "commands/cells.h"
#include "commands/command.h"
#include "commands/segments.h"
#include "job/chart.h"
#include "run/run.h"

static const column COLUMNS[] = {
    {"reach", VALUE_INTEGER},      {"station", VALUE_REAL},
    {"width", VALUE_REAL},         LINK_COLUMNS,
    {"side_arm", VALUE_BOOLEAN},   PATH_COLUMN,
    {"channel_width", VALUE_REAL}, {"skew", VALUE_REAL},
    {"curvature", VALUE_REAL},     {"wetted_width", VALUE_REAL},
    {"channels", VALUE_INTEGER},
};
static const column_list ALL = {COLUMNS, COUNT_OF(COLUMNS)};

enum { FIRST_LINK_CELL = 3 };

typedef struct section_rows {
    const job *work;
    rows *out;
} section_rows;

static bool add_section(void *user, size_t reach, const leash_section *section, failure *why) {
    const job *work = ((section_rows *)user)->work;
    rows *out = ((section_rows *)user)->out;
    const bool known = !work->made.holes_lost;
    value cells[COUNT_OF(COLUMNS)] = {
        count_value(reach),
        real_value(section->station),
        real_value(section->link.length),
        [FIRST_LINK_CELL + LINK_CELLS] = boolean_value(section->side_arm),
        null_value(),
        real_value(section->channel_width),
        real_value(section->skew),
        real_value(section->curvature),
        known ? real_value(section->wetted_width) : null_value(),
        known ? count_value(section->channels) : null_value(),
    };
    leash_link link = section->link;
    /* The polygon that was made of two banks is in no file, so its positions would mean nothing. */
    if (work->network != NULL && work->made.pair != NULL) {
        link.red = link.blue = NAN;
    }
    return fill_link_cells(work, &link, &cells[FIRST_LINK_CELL], why) &&
           add_chosen_row(work, ALL, cells, (strand){section->path, section->path_count}, out, why);
}

static bool produce(const job *work, rows *out, failure *why) {
    return job_each_section(work, add_section, &(section_rows){work, out}, why);
}

static int run(const request *asked) {
    if (asked->segments) {
        return run_segments(asked);
    }
    column columns[COUNT_OF(COLUMNS)];
    const size_t count = choose_columns(asked, ALL, columns);
    return run_report(asked, &(report){{"sections", columns, count, SHAPE_LINE, false}, produce});
}

const command SECTIONS_COMMAND = {
    .name = "sections",
    .summary = "cross sections that never cross, and the width profile",
    .description =
        "Writes sections square to the centreline, each with its station, its width, its\n"
        "ends and its path. channel_width leaves out what lies up a side arm, and skew is\n"
        "the angle from square. The default spacing suits the width.\n"
        "--segments writes the polygons between them, with their area and mean width.\n"
        "--along with --bend D gives a floodplain's cut lines: square to the line for D\n"
        "on both sides, and then bent toward the edge. No two of those touch.\n",
    .examples = "  geoleash sections river.shp --spacing 500 -o sections.gpkg\n"
                "  geoleash sections road.gpkg --along axis.dxf --spacing 10\n"
                "  geoleash sections valley.gpkg --along river.gpkg --bend 50 -o cut_lines.gpkg\n"
                "  geoleash sections river.shp --spacing 1000 --segments -o segments.gpkg\n"
                "  geoleash sections delta.shp --network --spacing 100 -o sections.gpkg\n"
                "  geoleash sections left.kml right.kml --count 100 -o widths.csv\n",
    .takes = TAKES_ANY_INPUT | TAKES_NETWORK | TAKES_PRUNING | TAKES_FORMAT | TAKES_SPACING |
             TAKES_COUNT | TAKES_ALONG | TAKES_SEGMENTS,
    .goal = GOAL_CHANNEL,
    .metric = LEASH_L2,
    .run = run,
};
