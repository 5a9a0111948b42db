/* geoleash sections: leashes at stations along the centreline. */
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "commands/cells.h"
#include "commands/command.h"
#include "run/run.h"

/* A format with geometry has no `path`, and the last two are for --fill-holes. */
static const column COLUMNS[] = {
    {"station", VALUE_REAL},     {"width", VALUE_REAL},     LINK_COLUMNS,
    {"side_arm", VALUE_BOOLEAN}, {"path", VALUE_TEXT},      {"channel_width", VALUE_REAL},
    {"skew", VALUE_REAL},        {"curvature", VALUE_REAL}, {"wetted_width", VALUE_REAL},
    {"channels", VALUE_INTEGER},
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
    value *next = &cells[PATH_CELL + !format_has_geometry(work->asked->format)];
    *next++ = real_value(section->channel_width);
    *next++ = real_value(section->skew);
    *next++ = real_value(section->curvature);
    if (!work->holes_unknown) {
        *next++ = real_value(section->wetted_width);
        *next = integer_value((int64_t)section->channels);
    }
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
    bool added = job_sections(work, work->asked->spacing, work->asked->count, &sections, why);
    for (size_t i = 0; added && i < leash_sections_count(sections); i++) {
        added = add_section(work, leash_sections_get(sections, i), out, why);
    }
    leash_sections_destroy(sections);
    return added;
}

static int run(const request *asked) {
    column columns[COUNT_OF(COLUMNS)];
    size_t count = 0;
    for (size_t i = 0; i < wetted_column_count(asked, COUNT_OF(COLUMNS)); i++) {
        if (i != PATH_CELL || !format_has_geometry(asked->format)) {
            columns[count++] = COLUMNS[i];
        }
    }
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
                "  geoleash sections left.kml right.kml --count 100 -o widths.csv\n",
    .takes = TAKES_FORMAT | TAKES_SPACING | TAKES_COUNT | TAKES_ALONG,
    .follows_channel = true,
    .metric = LEASH_L2,
    .run = run,
};
