/* geoleash match: the optimal walk, one row for each of its links. */
#include "commands/cells.h"
#include "commands/command.h"
#include "job/explain.h"
#include "job/progress.h"
#include "run/run.h"

static const column COLUMNS[] = {LINK_COLUMNS, {"length", VALUE_REAL}};

static bool produce(const job *work, rows *out, failure *why) {
    leash_matching *matching = NULL;
    leash_error error;
    if (leash_pair_match(work->made.pair, &matching, &error)) {
        return explain(work, &error, why);
    }
    if (!leash_matching_is_locally_correct(matching)) {
        tell("%s: the matching is optimal, but some stretches of it may not be optimal for their "
             "own parts of the curves",
             given_label(job_subject(work)).text);
    }
    const leash_link *links = leash_matching_links(matching);
    bool added = true;
    for (size_t i = 0; added && i < leash_matching_count(matching); i++) {
        value cells[COUNT_OF(COLUMNS)] = {[LINK_CELLS] = real_value(links[i].length)};
        added = fill_link_cells(work, &links[i], cells, why) &&
                add_link_row(work, &links[i], cells, out, why);
    }
    leash_matching_destroy(matching);
    return added;
}

static int run(const request *asked) {
    const row_layout layout = {"match", COLUMNS, COUNT_OF(COLUMNS), SHAPE_LINE, false};
    return run_report(asked, &(report){layout, produce});
}

const command MATCH_COMMAND = {
    .name = "match",
    .summary = "the walk that achieves the distance",
    .description =
        "Writes the matching as rows of red,blue,red_x,red_y,blue_x,blue_y,length. Moving\n"
        "linearly from row to row never needs a leash longer than the distance. In a\n"
        "GIS format, each row's geometry is its leash.\n",
    .examples = "  geoleash match left.csv right.csv\n"
                "  geoleash match lake.geojson --metric l2 -o leashes.geojson\n",
    .takes = TAKES_ANY_INPUT | TAKES_CROSSINGS | TAKES_FORMAT,
    .metric = LEASH_L1,
    .run = run,
};
