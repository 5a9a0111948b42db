/* geoleash sections: leashes at stations along the centreline. */
#include "commands/cells.h"
#include "commands/command.h"
#include "job/explain.h"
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

static bool add_section(const job *work, size_t reach, const leash_section *section, rows *out,
                        failure *why) {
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

static bool cut(const job *work, size_t reach, leash_sections **sections, failure *why) {
    const request *asked = work->asked;
    if (work->network == NULL) {
        return job_sections(work, asked->spacing, asked->count, sections, why);
    }
    leash_error error;
    return leash_network_sections(work->network, reach, asked->spacing, asked->count, sections,
                                  &error) == LEASH_OK ||
           explain(work, &error, why);
}

static bool produce(const job *work, rows *out, failure *why) {
    const size_t reaches = work->network == NULL ? 1 : leash_network_count(work->network);
    bool added = true;
    for (size_t reach = 0; added && reach < reaches; reach++) {
        leash_sections *sections = NULL;
        added = cut(work, reach, &sections, why);
        for (size_t i = 0; added && i < leash_sections_count(sections); i++) {
            added = add_section(work, reach, leash_sections_get(sections, i), out, why);
        }
        leash_sections_destroy(sections);
    }
    return added;
}

static int run(const request *asked) {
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
        "the angle from square. The default spacing suits the width.\n",
    .examples = "  geoleash sections river.shp --spacing 500 -o sections.gpkg\n"
                "  geoleash sections road.gpkg --along axis.dxf --spacing 10\n"
                "  geoleash sections delta.shp --network --spacing 100 -o sections.gpkg\n"
                "  geoleash sections left.kml right.kml --count 100 -o widths.csv\n",
    .takes = TAKES_ANY_INPUT | TAKES_NETWORK | TAKES_PRUNING | TAKES_FORMAT | TAKES_SPACING |
             TAKES_COUNT | TAKES_ALONG,
    .goal = GOAL_CHANNEL,
    .metric = LEASH_L2,
    .run = run,
};
