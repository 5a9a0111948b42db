/* geoleash profile: a raster's values along each section. */
#include "commands/cells.h"
#include "commands/command.h"
#include "job/chart.h"
#include "job/ground.h"
#include "job/raster.h"
#include "run/run.h"

/* A table has a row for each sample, and a GIS format one for each line. */
static const column SAMPLE_COLUMNS[] = {
    {"reach", VALUE_INTEGER}, {"section", VALUE_INTEGER}, {"station", VALUE_REAL},
    {"offset", VALUE_REAL},   {"x", VALUE_REAL},          {"y", VALUE_REAL},
    {"value", VALUE_REAL},
};
static const column LINE_COLUMNS[] = {
    {"reach", VALUE_INTEGER}, {"section", VALUE_INTEGER}, {"station", VALUE_REAL},
    {"offset", VALUE_REAL},   {"min_value", VALUE_REAL},  {"max_value", VALUE_REAL},
};

enum { OFFSET_CELL = 3 };

typedef struct profiler {
    ground under;
    rows *out;
    size_t sections; /* so far */
    value cells[COUNT_OF(SAMPLE_COLUMNS)];
} profiler;

/* Only a network has the first. */
static size_t first_column(const request *asked) {
    return asked->goal != GOAL_NETWORK;
}

static bool add_row(profiler *self, sink_row row, failure *why) {
    row.cells = self->cells + first_column(self->under.work->asked);
    return rows_add(self->out, &row, why);
}

static bool add_samples(profiler *self, failure *why) {
    const ground *under = &self->under;
    bool added = true;
    for (size_t i = 0; added && i < under->count; i++) {
        value *cell = &self->cells[OFFSET_CELL];
        *cell++ = real_value(under->offsets[i]);
        *cell++ = real_value(under->points[i].x);
        *cell++ = real_value(under->points[i].y);
        *cell = known_value(under->values[i]);
        added = add_row(self, (sink_row){0}, why);
    }
    return added;
}

static bool add_line(profiler *self, size_t start, size_t count, failure *why) {
    const ground *under = &self->under;
    double least = NAN;
    double greatest = NAN;
    for (size_t i = start; i < start + count; i++) {
        least = fmin(least, under->values[i]);
        greatest = fmax(greatest, under->values[i]);
    }
    value *cell = &self->cells[OFFSET_CELL];
    *cell++ = count > 0 ? real_value(under->offsets[start]) : null_value();
    *cell++ = known_value(least);
    *cell = known_value(greatest);
    const sink_row row = {
        .points = under->points + start, .point_count = count, .heights = under->values + start};
    return add_row(self, row, why);
}

/* No format has an empty Z that all readers take, so a line breaks where there is no data. A
 * section with none at all keeps a row without geometry. */
static bool add_lines(profiler *self, failure *why) {
    size_t start = 0;
    size_t count = ground_next_stretch(&self->under, &start);
    bool added = true;
    do {
        added = add_line(self, start, count, why);
        start += count;
        count = ground_next_stretch(&self->under, &start);
    } while (added && count > 0);
    return added;
}

static bool add_profile(void *user, size_t reach, const leash_section *section, failure *why) {
    profiler *self = user;
    self->cells[0] = count_value(reach);
    self->cells[1] = count_value(self->sections++);
    self->cells[2] = real_value(section->station);
    return ground_sample(&self->under, section, why) &&
           (self->out->layout->kind == SHAPE_NONE ? add_samples(self, why) : add_lines(self, why));
}

static bool produce(const job *work, rows *out, failure *why) {
    profiler self = {.under = {.work = work}, .out = out};
    const bool added = job_each_section(work, add_profile, &self, why);
    ground_free(&self.under);
    return added;
}

static int run(const request *given_request) {
    request asked = *given_request;
    const size_t first = first_column(&asked);
    const row_layout samples = {"profile", SAMPLE_COLUMNS + first, COUNT_OF(SAMPLE_COLUMNS) - first,
                                SHAPE_NONE, false};
    const row_layout lines = {"profile", LINE_COLUMNS + first, COUNT_OF(LINE_COLUMNS) - first,
                              SHAPE_LINE_Z, false};
    const report kind = {format_has_geometry(asked.format) ? lines : samples, produce};
    failure why;
    const int status =
        raster_open(given_request, &asked.raster, &why) ? run_report(&asked, &kind) : give_up(&why);
    raster_close(asked.raster, status == EXIT_YES);
    return status;
}

const command PROFILE_COMMAND = {
    .name = "profile",
    .summary = "a raster's values along each cross section",
    .description =
        "Writes a row for each sample, from the left bank to the right, with its section,\n"
        "station, offset, x, y and value. The offset is positive to the left. Values are\n"
        "bilinear, in the raster's own CRS, and empty where it has no data. GIS formats\n"
        "get a line with Z for each section, broken where there is no data.\n",
    .examples = "  geoleash profile river.shp --raster dem.tif --spacing 100 -o profiles.csv\n"
                "  geoleash profile valley.gpkg --along river.gpkg --bend 50 --raster dem.tif \\\n"
                "      --spacing 200 --step 2 -o cut_lines.gpkg\n",
    .takes = TAKES_ANY_INPUT | TAKES_NETWORK | TAKES_PRUNING | TAKES_FORMAT | TAKES_SPACING |
             TAKES_COUNT | TAKES_ALONG | TAKES_RASTER,
    .goal = GOAL_CHANNEL,
    .metric = LEASH_L2,
    .run = run,
};
