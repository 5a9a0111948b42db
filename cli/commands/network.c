/* geoleash network: every branch of a polygon, one row for each reach. */
#include "commands/cells.h"
#include "commands/command.h"
#include "run/run.h"

static const column COLUMNS[] = {
    {"reach", VALUE_INTEGER},
    {"from_node", VALUE_INTEGER},
    {"to_node", VALUE_INTEGER},
    {"main", VALUE_BOOLEAN},
    MEASURE_COLUMNS,
    PATH_COLUMN,
    {"downstream", VALUE_INTEGER},
    {"distance", VALUE_REAL},
};
static const column_list ALL = {COLUMNS, COUNT_OF(COLUMNS)};

enum { FIRST_MEASURE_CELL = 4, DOWNSTREAM_CELL = COUNT_OF(COLUMNS) - 2 };

static bool produce(const job *work, rows *out, failure *why) {
    bool added = true;
    for (size_t i = 0; added && i < leash_network_count(work->network); i++) {
        const leash_reach *reach = leash_network_get(work->network, i);
        value cells[COUNT_OF(COLUMNS)] = {count_value(i), count_value(reach->from_node),
                                          count_value(reach->to_node), boolean_value(reach->main)};
        fill_measure_cells(work, reach->measures, &cells[FIRST_MEASURE_CELL]);
        cells[DOWNSTREAM_CELL] =
            reach->downstream == SIZE_MAX ? null_value() : count_value(reach->downstream);
        cells[DOWNSTREAM_CELL + 1] = known_value(reach->distance);
        added =
            add_chosen_row(work, ALL, cells, (strand){reach->points, reach->point_count}, out, why);
    }
    return added;
}

static int run(const request *asked) {
    column columns[COUNT_OF(COLUMNS)];
    const size_t count = choose_columns(asked, ALL, columns);
    return run_report(asked, &(report){{"network", columns, count, SHAPE_LINE, false}, produce});
}

const command NETWORK_COMMAND = {
    .name = "network",
    .summary = "every branch, as reaches that meet at nodes",
    .description =
        "Writes a line for each reach, with its number, its two nodes, whether it is on\n"
        "the main channel, and the columns of measure. Each island gives one cycle.\n"
        "--from names the inlet and --to the outlet. With either, downstream is the node\n"
        "that a reach leads to, and distance how far its other node is along the network\n"
        "from the inlet, or else from the outlet.\n",
    .examples = "  geoleash network delta.shp -o reaches.gpkg\n"
                "  geoleash network streets.gpkg --min-length 20 --min-island 50 -o streets.csv\n",
    .inputs = "  POLYGON                       with or without holes\n"
              "  LAYER                         many polygons, each a job of its own\n"
              "  LEFT RIGHT, or BANKS          the polygon between two lines\n",
    .takes = TAKES_FORMAT | TAKES_FILL | TAKES_POINTS | TAKES_PRUNING,
    .goal = GOAL_NETWORK,
    .metric = LEASH_L2,
    .run = run,
};
