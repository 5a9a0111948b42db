/* A segment's rings are its row's geometry, or in a table its `outline` as WKT. */
#include "commands/segments.h"

#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "commands/cells.h"
#include "job/chart.h"
#include "job/explain.h"
#include "run/run.h"

static const column COLUMNS[] = {
    {"reach", VALUE_INTEGER},   {"segment", VALUE_INTEGER}, {"from_station", VALUE_REAL},
    {"to_station", VALUE_REAL}, {"area", VALUE_REAL},       {"mean_width", VALUE_REAL},
    {"outline", VALUE_TEXT},
};

typedef struct cutter {
    const job *work;
    rows *out;
    size_t reach;
    size_t segments; /* so far */
    bool failed;
    failure *why;
} cutter;

/* Only a network has the first. */
static size_t first_column(const request *asked) {
    return asked->goal != GOAL_NETWORK;
}

/* For the caller to free; NULL if memory ran out. */
static char *rings_as_wkt(const sink_row *row) {
    char *text = malloc(sizeof "MULTIPOLYGON ((()))" + row->ring_count * sizeof ")), ((" +
                        row->point_count * (2 * sizeof(number_text) + 1));
    if (text == NULL) {
        return NULL;
    }
    const bool several = sink_polygon_count(row) > 1;
    const leash_point *point = row->points;
    char *end = stpcpy(text, several ? "MULTIPOLYGON (((" : "POLYGON ((");
    for (size_t i = 0; i < row->ring_count; i++) {
        if (i > 0) {
            end = stpcpy(end, row->ring_is_hole[i] ? "), (" : ")), ((");
        }
        for (size_t j = 0; j < row->ring_sizes[i]; j++, point++) {
            end = stpcpy(stpcpy(end, j > 0 ? ", " : ""), format_number(point->x).text);
            end = stpcpy(stpcpy(end, " "), format_number(point->y).text);
        }
    }
    stpcpy(end, several ? ")))" : "))");
    return text;
}

static bool add_as_text(const sink_row *row, value *outline, rows *out, failure *why) {
    char *text = rings_as_wkt(row);
    *outline = text_value(text);
    const bool added =
        text != NULL ? rows_add(out, &(sink_row){.cells = row->cells}, why) : fail_no_memory(why);
    free(text);
    return added;
}

static bool add_segment(void *user, const leash_segment *segment) {
    cutter *self = user;
    const request *asked = self->work->asked;
    value cells[COUNT_OF(COLUMNS)] = {
        count_value(self->reach),           count_value(self->segments++),
        real_value(segment->stations.from), real_value(segment->stations.to),
        real_value(segment->area),          known_value(segment->mean_width),
    };
    sink_row row = {.cells = cells + first_column(asked),
                    .ring_sizes = segment->ring_sizes,
                    .ring_is_hole = segment->ring_is_hole,
                    .ring_count = segment->ring_count};
    for (size_t i = 0; i < segment->ring_count; i++) {
        row.point_count += segment->ring_sizes[i];
    }
    leash_point *points = NULL;
    bool added = export_path(self->work, segment->points, row.point_count, &points, self->why);
    row.points = points;
    added = added && (format_has_geometry(asked->format)
                          ? rows_add(self->out, &row, self->why)
                          : add_as_text(&row, &cells[COUNT_OF(COLUMNS) - 1], self->out, self->why));
    free(points);
    self->failed = !added;
    return added;
}

static bool produce(const job *work, rows *out, failure *why) {
    cutter self = {.work = work, .out = out, .why = why};
    leash_chart *chart = NULL;
    bool added = job_chart(work, &chart, why);
    for (; added && self.reach < job_reach_count(work); self.reach++) {
        leash_error error;
        const leash_status status =
            leash_chart_segments(chart, self.reach, work->asked->spacing, work->asked->count,
                                 add_segment, &self, &error);
        added = !self.failed && (status == LEASH_OK || explain(work, &error, why));
    }
    leash_chart_destroy(chart);
    return added;
}

int run_segments(const request *asked) {
    const size_t first = first_column(asked);
    const size_t count = COUNT_OF(COLUMNS) - first - format_has_geometry(asked->format);
    return run_report(
        asked, &(report){{"segments", COLUMNS + first, count, SHAPE_POLYGONS, false}, produce});
}
