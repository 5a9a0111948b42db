/* geoleash sections: leashes at stations along the centreline. */
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "commands/cells.h"
#include "commands/command.h"
#include "job/explain.h"
#include "run/run.h"

/* The last is only for formats without geometry. */
static const column COLUMNS[] = {
    {"station", VALUE_REAL},     {"width", VALUE_REAL}, LINK_COLUMNS,
    {"side_arm", VALUE_BOOLEAN}, {"path", VALUE_TEXT},
};

enum { FIRST_LINK_CELL = 2, SIDE_ARM_CELL = FIRST_LINK_CELL + LINK_CELLS, PATH_CELL };

/* For the caller to free; NULL if memory ran out. */
static char *path_as_wkt(const leash_point *points, size_t count) {
    char *text = malloc(sizeof "LINESTRING ()" + count * (2 * sizeof(number_text) + 1));
    if (text == NULL) {
        return NULL;
    }
    char *end = stpcpy(text, "LINESTRING (");
    for (size_t i = 0; i < count; i++) {
        end = stpcpy(stpcpy(end, format_number(points[i].x).text), " ");
        end = stpcpy(stpcpy(end, format_number(points[i].y).text), i + 1 < count ? ", " : ")");
    }
    return text;
}

static bool add_with_wkt(value *cells, const leash_point *points, size_t count, rows *out,
                         failure *why) {
    char *text = path_as_wkt(points, count);
    if (text == NULL) {
        return fail_no_memory(why);
    }
    cells[PATH_CELL] = text_value(text);
    const bool added = rows_add(out, &(sink_row){cells, NULL, 0}, why);
    free(text);
    return added;
}

static bool add_section(const job *work, const leash_section *section, rows *out, failure *why) {
    value cells[COUNT_OF(COLUMNS)] = {
        real_value(section->station),
        real_value(section->link.length),
        [SIDE_ARM_CELL] = boolean_value(section->side_arm),
    };
    const size_t count = section->path_count;
    leash_point *points = NULL;
    bool added = fill_link_cells(work, &section->link, &cells[FIRST_LINK_CELL], why) &&
                 export_path(work, section->path, count, &points, why);
    if (added) {
        added = format_has_geometry(work->asked->format)
                    ? rows_add(out, &(sink_row){cells, points, count}, why)
                    : add_with_wkt(cells, points, count, out, why);
    }
    free(points);
    return added;
}

static bool produce(const job *work, rows *out, failure *why) {
    leash_sections *sections = NULL;
    leash_error error;
    if (leash_pair_sections(work->pair, work->asked->spacing, work->asked->count, &sections,
                            &error)) {
        return explain(work, &error, why);
    }
    bool added = true;
    for (size_t i = 0; added && i < leash_sections_count(sections); i++) {
        added = add_section(work, leash_sections_get(sections, i), out, why);
    }
    leash_sections_destroy(sections);
    return added;
}

static int run(const request *asked) {
    const size_t count = COUNT_OF(COLUMNS) - (format_has_geometry(asked->format) ? 1 : 0);
    return run_report(asked, &(report){{"sections", COLUMNS, count, SHAPE_LINE, false}, produce});
}

const command SECTIONS_COMMAND = {
    .name = "sections",
    .summary = "cross sections that never cross, and the width profile",
    .description =
        "Writes leashes of the matching at stations along the centreline, each with its\n"
        "width, its ends and its path. side_arm marks one that reaches into a side arm,\n"
        "whose width is not the channel's. The default spacing suits the width.\n",
    .examples = "  geoleash sections river.shp --fill-holes --spacing 500 -o sections.gpkg\n"
                "  geoleash sections left.kml right.kml --count 100 -o widths.csv\n",
    .takes = TAKES_FORMAT | TAKES_SPACING | TAKES_COUNT,
    .metric = LEASH_L2,
    .run = run,
};
