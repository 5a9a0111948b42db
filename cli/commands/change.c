/* geoleash change: how far each point of a line has moved, or with --json the sum of it. */
#include "commands/cells.h"
#include "commands/command.h"
#include "job/explain.h"
#include "job/progress.h"
#include "run/run.h"

static const column COLUMNS[] = {
    {"station", VALUE_REAL},
    {"shift", VALUE_REAL},
    {"rate", VALUE_REAL},
    LINK_COLUMNS,
    {"out_of_order", VALUE_BOOLEAN},
    PATH_COLUMN,
    {"cutoff", VALUE_BOOLEAN},
    {"r_squared", VALUE_REAL},
    {"surveys", VALUE_INTEGER},
    {"years", VALUE_REAL},
};
static const column_list ALL = {COLUMNS, COUNT_OF(COLUMNS)};

static const column SUMMARY_COLUMNS[] = {
    {"left_area", VALUE_REAL},      {"right_area", VALUE_REAL},      {"outside", VALUE_TEXT},
    {"max_shift", VALUE_REAL},      {"max_rate", VALUE_REAL},        {"max_station", VALUE_REAL},
    {"transects", VALUE_INTEGER},   {"out_of_order", VALUE_INTEGER}, {"tangles", VALUE_INTEGER},
    {"tangled_length", VALUE_REAL}, {"meetings", VALUE_INTEGER},     {"unit", VALUE_TEXT},
    {"cutoffs", VALUE_INTEGER},     {"unfaced", VALUE_INTEGER},
};
static const column_list SUMMARY = {SUMMARY_COLUMNS, COUNT_OF(SUMMARY_COLUMNS)};

/* The last columns are only for --by. */
enum { FIRST_LINK_CELL = 3, TREND_CELLS = 3 };

static value rate_value(const job *work, const leash_transect *one) {
    if (one == NULL) {
        return null_value();
    }
    return known_value(work->asked->by != NULL ? one->rate : one->shift / work->asked->years);
}

static bool add_transect(const job *work, const leash_transect *one, rows *out, failure *why) {
    value cells[COUNT_OF(COLUMNS)] = {
        real_value(one->station),
        known_value(one->shift),
        rate_value(work, one),
        [FIRST_LINK_CELL + LINK_CELLS] = boolean_value(one->out_of_order),
        null_value(),
        boolean_value(one->cutoff),
        known_value(one->r_squared),
        count_value(one->surveys),
        known_value(one->elapsed),
    };
    return fill_link_cells(work, &one->link, &cells[FIRST_LINK_CELL], why) &&
           add_chosen_row(work, ALL, cells, (strand){one->path, one->path_count}, out, why);
}

static bool add_summary(const job *work, const leash_summary *sum, rows *out, failure *why) {
    const double shift = sum->greatest == NULL ? NAN : sum->greatest->shift;
    const char *outside = job_outside(work);
    value cells[COUNT_OF(SUMMARY_COLUMNS)] = {
        real_value(sum->left_area),
        real_value(sum->right_area),
        outside == NULL ? null_value() : text_value(outside),
        known_value(shift),
        rate_value(work, sum->greatest),
        sum->greatest == NULL ? null_value() : real_value(sum->greatest->station),
        count_value(sum->transects),
        count_value(sum->out_of_order),
        count_value(sum->tangles),
        real_value(sum->tangled_length),
        count_value(sum->meetings),
        unit_value(work),
        count_value(sum->cutoffs),
        count_value(sum->unfaced),
    };
    return add_chosen_row(work, SUMMARY, cells, (strand){0}, out, why);
}

static void tell_summary(const job *work, const leash_summary *sum) {
    const label file = given_label(job_subject(work));
    const bool by_sea = !isnan(work->asked->seaward.x);
    if (sum->unfaced < sum->transects || sum->left_area + sum->right_area > 0) {
        tell("%s: the %s gains an area of %.7g %s and %.7g %s", file.text,
             work->asked->by != NULL ? "last survey" : "new line", sum->left_area,
             by_sea ? "seaward" : "on the left", sum->right_area,
             by_sea ? "landward" : "on the right");
    }
    if (job_outside(work) != NULL) {
        tell("%s: as it is drawn, the outside is on the %s", file.text, job_outside(work));
    }
    if (sum->greatest != NULL) {
        tell("%s: the greatest shift is %.7g, at station %.7g, %s", file.text, sum->greatest->shift,
             sum->greatest->station, point_label(work, sum->greatest->link.red_point).text);
    }
}

static void tell_tangles(const job *work, const leash_change *change) {
    const leash_summary *sum = leash_change_summary(change);
    const label file = given_label(job_subject(work));
    for (size_t i = 0; i < sum->tangles; i++) {
        const leash_tangle *tangle = leash_change_tangle(change, i);
        tell("%s:   from station %.7g at %s to station %.7g", file.text, tangle->stations.from,
             point_label(work, tangle->points[0]).text, tangle->stations.to);
    }
}

static bool produce(const job *work, rows *out, failure *why) {
    leash_change *change = NULL;
    if (!job_change(work, work->asked->spacing, work->asked->count, &change, why)) {
        return false;
    }
    const leash_summary *sum = leash_change_summary(change);
    bool added = true;
    tell_tangles(work, change);
    if (work->asked->json) {
        added = add_summary(work, sum, out, why);
    } else {
        for (size_t i = 0; added && i < sum->transects; i++) {
            added = add_transect(work, leash_change_transect(change, i), out, why);
        }
        tell_summary(work, sum);
    }
    leash_change_destroy(change);
    return added;
}

static int run(const request *asked) {
    column columns[COUNT_OF(COLUMNS) + COUNT_OF(SUMMARY_COLUMNS)];
    request timed = *asked;
    timed.years = asked->by != NULL ? 1 : asked->years;
    const column_list each = {COLUMNS, ALL.count - (asked->by != NULL ? 0 : TREND_CELLS)};
    const size_t count = choose_columns(&timed, asked->json ? SUMMARY : each, columns);
    return run_report(asked,
                      &(report){{"change", columns, count, SHAPE_LINE, asked->json}, produce});
}

const command CHANGE_COMMAND = {
    .name = "change",
    .summary = "how far each point moved between two versions of a line",
    .description =
        "Writes transects from the old line (red) to the new (blue) that never cross,\n"
        "each with its station and its shift, which is positive to the left or --seaward.\n"
        "There is none where nothing faces the old line, or the lines meet out of order.\n"
        "A loop that was cut off is marked. A notice, or --json, sums up the area on each\n"
        "side and the greatest shift; plot --view change draws it.\n",
    .examples = "  geoleash change bank_2009.shp bank_2017.shp --trim --years 8 -o change.gpkg\n"
                "  geoleash change island_old.geojson island_new.geojson --json\n"
                "  geoleash change shores.shp --by date --seaward 560000,3150000 -o rates.gpkg\n",
    .inputs = "  OLD NEW                       lines or polygons, in any number of pieces\n"
              "  LINES                         one file with two lines, the old one first\n"
              "  SURVEYS --by COLUMN           many surveys: net shifts and least-squares rates\n",
    .takes = TAKES_FORMAT | TAKES_JSON | TAKES_SPACING | TAKES_COUNT | TAKES_YEARS | TAKES_SURVEYS,
    .goal = GOAL_CHANGE,
    .metric = LEASH_L2,
    .run = run,
};
