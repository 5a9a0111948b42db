/* geoleash change: how far each point of a line has moved, or with --json the sum of it. */
#include "commands/cells.h"
#include "commands/command.h"
#include "job/explain.h"
#include "job/progress.h"
#include "run/run.h"

static const column COLUMNS[] = {
    {"station", VALUE_REAL},         {"shift", VALUE_REAL}, {"rate", VALUE_REAL}, LINK_COLUMNS,
    {"out_of_order", VALUE_BOOLEAN}, PATH_COLUMN,
};
static const column_list ALL = {COLUMNS, COUNT_OF(COLUMNS)};

static const column SUMMARY_COLUMNS[] = {
    {"left_area", VALUE_REAL},      {"right_area", VALUE_REAL},      {"outside", VALUE_TEXT},
    {"max_shift", VALUE_REAL},      {"max_rate", VALUE_REAL},        {"max_station", VALUE_REAL},
    {"transects", VALUE_INTEGER},   {"out_of_order", VALUE_INTEGER}, {"tangles", VALUE_INTEGER},
    {"tangled_length", VALUE_REAL}, {"meetings", VALUE_INTEGER},     {"unit", VALUE_TEXT},
};
static const column_list SUMMARY = {SUMMARY_COLUMNS, COUNT_OF(SUMMARY_COLUMNS)};

enum { FIRST_LINK_CELL = 3, LISTED_TANGLES = 20 };

static value rate_value(const job *work, double shift) {
    return work->asked->years > 0 ? known_value(shift / work->asked->years) : null_value();
}

static bool add_transect(const job *work, const leash_transect *one, rows *out, failure *why) {
    value cells[COUNT_OF(COLUMNS)] = {
        real_value(one->station),
        known_value(one->shift),
        rate_value(work, one->shift),
        [FIRST_LINK_CELL + LINK_CELLS] = boolean_value(one->out_of_order),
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
        rate_value(work, shift),
        sum->greatest == NULL ? null_value() : real_value(sum->greatest->station),
        count_value(sum->transects),
        count_value(sum->out_of_order),
        count_value(sum->tangles),
        real_value(sum->tangled_length),
        count_value(sum->meetings),
        unit_value(work),
    };
    return add_chosen_row(work, SUMMARY, cells, (strand){0}, out, why);
}

static void tell_summary(const job *work, const leash_summary *sum) {
    const label file = given_label(job_subject(work));
    tell("%s: the new line gains an area of %.7g on the left and %.7g on the right", file.text,
         sum->left_area, sum->right_area);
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
    for (size_t i = 0; i < sum->tangles && i < LISTED_TANGLES; i++) {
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
    if (work->asked->json) {
        added = add_summary(work, sum, out, why);
    } else {
        for (size_t i = 0; added && i < sum->transects; i++) {
            added = add_transect(work, leash_change_transect(change, i), out, why);
        }
        tell_summary(work, sum);
    }
    tell_tangles(work, change);
    leash_change_destroy(change);
    return added;
}

static int run(const request *asked) {
    column columns[COUNT_OF(COLUMNS) + COUNT_OF(SUMMARY_COLUMNS)];
    const size_t count = choose_columns(asked, asked->json ? SUMMARY : ALL, columns);
    return run_report(asked,
                      &(report){{"change", columns, count, SHAPE_LINE, asked->json}, produce});
}

const command CHANGE_COMMAND = {
    .name = "change",
    .summary = "how far each point moved between two versions of a line",
    .description =
        "Writes transects from the old line (red) to the new (blue) that never cross,\n"
        "each with its station and its shift, which is positive to the left. Where the\n"
        "lines meet out of order there is no shift. A notice, or --json, sums up the area\n"
        "on each side and the greatest shift; plot --view change draws it.\n",
    .examples = "  geoleash change bank_2009.shp bank_2017.shp --trim --years 8 -o change.gpkg\n"
                "  geoleash change island_old.geojson island_new.geojson --json\n",
    .inputs = "  OLD NEW                       two lines, two closed lines or two polygons\n"
              "  LINES                         one file with two lines, the old one first\n",
    .takes = TAKES_FORMAT | TAKES_JSON | TAKES_SPACING | TAKES_COUNT | TAKES_YEARS,
    .goal = GOAL_CHANGE,
    .metric = LEASH_L2,
    .run = run,
};
