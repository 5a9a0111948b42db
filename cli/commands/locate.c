/* geoleash locate: each point's station and offset. Any job of a batch may be a point's nearest, so
 * the rows are written when all jobs are done, in the order of the points. */
#include <stdlib.h>
#include <string.h>

#include "commands/cells.h"
#include "commands/command.h"
#include "job/points.h"
#include "run/run.h"

/* The point's attributes follow, so that these keep their names and places whatever the input. */
static const column COLUMNS[] = {
    {"reach", VALUE_INTEGER}, {"station", VALUE_REAL},    {"offset", VALUE_REAL},
    {"width", VALUE_REAL},    {"on_land", VALUE_BOOLEAN}, {"aside", VALUE_BOOLEAN},
    {"distance", VALUE_REAL}, {"x", VALUE_REAL},          {"y", VALUE_REAL},
};

enum { X_CELL = COUNT_OF(COLUMNS) - 2 };

/* Only a network has the first. */
static size_t first_column(const request *asked) {
    return asked->goal != GOAL_NETWORK;
}

static size_t first_attribute(const request *asked) {
    return format_has_geometry(asked->format) ? X_CELL : COUNT_OF(COLUMNS);
}

static void fill_cells(const request *asked, const given_point *point, value *cells) {
    const leash_location *place = &point->place;
    const value own[COUNT_OF(COLUMNS)] = {
        count_value(place->reach),
        real_value(place->station),
        real_value(place->offset),
        known_value(place->width),
        boolean_value((place->flags & LEASH_ON_LAND) != 0),
        boolean_value((place->flags & LEASH_ASIDE) != 0),
        real_value(place->distance),
        known_value(point->at.x),
        known_value(point->at.y),
    };
    for (size_t i = 0; i < first_attribute(asked); i++) {
        cells[i] = point->nearest != NULL || i >= X_CELL ? own[i] : null_value();
    }
    memcpy(cells + first_attribute(asked), point->own->attributes,
           point->own->attribute_count * sizeof *cells);
}

static bool write_points(results *out, failure *why) {
    const request *asked = out->asked;
    const point_list *all = asked->located;
    value *cells = malloc((first_column(asked) + out->own->column_count) * sizeof *cells);
    bool written = cells != NULL || fail_no_memory(why);
    for (size_t i = 0; written && i < all->count; i++) {
        const given_point *point = &all->points[i];
        fill_cells(asked, point, cells);
        const sink_row row = {.cells = cells + first_column(asked),
                              .points = &point->at,
                              .point_count = (size_t)!isnan(point->at.x)};
        written = results_write(out, point->nearest, &row, why);
    }
    free(cells);
    return written;
}

static bool produce(const job *work, rows *out, failure *why) {
    (void)out;
    return points_locate(work->asked->located, work, why);
}

static int report_points(const request *asked, const inputs *opened) {
    size_t attribute_count = 0;
    const column *attributes = source_columns(asked->located->input, &attribute_count);
    const size_t count = first_attribute(asked) + attribute_count;
    column *columns = malloc(count * sizeof *columns);
    if (columns == NULL) {
        return give_up(&(failure){"out of memory"});
    }
    for (size_t i = 0; i < count; i++) {
        columns[i] =
            i < first_attribute(asked) ? COLUMNS[i] : attributes[i - first_attribute(asked)];
    }
    const size_t first = first_column(asked);
    const report kind = {{"points", columns + first, count - first, SHAPE_POINT, false}, produce};
    const int status = run_opened(asked, opened, &kind, write_points);
    free(columns);
    return status;
}

static int run(const request *given_request) {
    point_list all = {.lock = PTHREAD_MUTEX_INITIALIZER};
    request asked = *given_request;
    asked.located = &all;
    failure why;
    inputs opened;
    const bool ready =
        inputs_open(&asked, &opened, &why) && points_read(&asked, &opened, &all, &why);
    const int status = ready ? report_points(&asked, &opened) : give_up(&why);
    points_close(&all);
    inputs_close(&opened);
    return status;
}

const command LOCATE_COMMAND = {
    .name = "locate",
    .summary = "where points lie along and across the channel",
    .description =
        "Writes each point with its station, its offset, which is positive to the left,\n"
        "the width there, and its own attributes. A point on_land takes the station of\n"
        "the nearest bank, and has its distance from that. One that is aside, as up a\n"
        "side arm, takes the mouth's. In a layer, each point goes to its nearest shape.\n",
    .examples = "  geoleash locate river.shp --points samples.csv -o samples.gpkg\n"
                "  geoleash locate delta.shp --network --points gauges.geojson\n"
                "  geoleash locate road.gpkg --along axis.dxf --points signs.shp\n",
    .takes = TAKES_ANY_INPUT | TAKES_NETWORK | TAKES_PRUNING | TAKES_FORMAT | TAKES_ALONG |
             TAKES_LOCATING,
    .goal = GOAL_CHANNEL,
    .metric = LEASH_L2,
    .run = run,
};
