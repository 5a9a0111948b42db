/* Rows are added only after the library has succeeded, so a pair that fails leaves none. */
#include "answers.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct section_row {
    double station;
    leash_link link;
    double side_arm;
    double path_count;
    double channel_width;
    double skew;
    double curvature;
    double wetted_width;
    double channels;
    double reach;
} section_row;

typedef struct measures_row {
    double values[12];
} measures_row;

typedef struct reach_row {
    double reach;
    double from_node;
    double to_node;
    double main;
    measures_row measures;
    double point_count;
} reach_row;

_Static_assert(sizeof(section_row) == 16 * sizeof(double), "rows are read as plain doubles");

leash_status table_append(table *self, const void *items, size_t size) {
    if (size == 0) {
        return LEASH_OK;
    }
    if (size > self->capacity - self->size) {
        const size_t capacity = 2 * self->size + size;
        char *bytes = realloc(self->bytes, capacity);
        if (!bytes) {
            return LEASH_NO_MEMORY;
        }
        self->bytes = bytes;
        self->capacity = capacity;
    }
    memcpy(self->bytes + self->size, items, size);
    self->size += size;
    return LEASH_OK;
}

leash_status answers_add_path(answers *self, const leash_point *points, size_t count) {
    return table_append(&self->paths, points, count * sizeof *points);
}

/* For a number that needs the polygon's holes. */
static double if_known(const summary *about, double value) {
    return (unsigned)about->notes & NOTE_HOLES_LOST ? (double)NAN : value;
}

static leash_status add_distance(answers *self, const leash_pair *pair, leash_error *error) {
    leash_link longest;
    const leash_status status = leash_pair_distance(pair, &longest, error);
    return status ? status : table_append(&self->rows, &longest, sizeof longest);
}

static leash_status add_within(answers *self, const leash_pair *pair, double delta,
                               leash_error *error) {
    bool within = false;
    const leash_status status = leash_pair_within(pair, delta, &within, error);
    const double row = within;
    return status ? status : table_append(&self->rows, &row, sizeof row);
}

static leash_status add_matching(answers *self, const leash_pair *pair, summary *about,
                                 leash_error *error) {
    leash_matching *matching = NULL;
    leash_status status = leash_pair_match(pair, &matching, error);
    if (status == LEASH_OK) {
        about->locally_correct = leash_matching_is_locally_correct(matching);
        status = table_append(&self->rows, leash_matching_links(matching),
                              leash_matching_count(matching) * sizeof(leash_link));
    }
    leash_matching_destroy(matching);
    return status;
}

static leash_status add_section_rows(answers *self, const leash_sections *sections, size_t reach,
                                     const summary *about) {
    leash_status status = LEASH_OK;
    for (size_t i = 0; status == LEASH_OK && i < leash_sections_count(sections); i++) {
        const leash_section *section = leash_sections_get(sections, i);
        const section_row row = {section->station,
                                 section->link,
                                 section->side_arm,
                                 (double)section->path_count,
                                 section->channel_width,
                                 section->skew,
                                 section->curvature,
                                 if_known(about, section->wetted_width),
                                 if_known(about, (double)section->channels),
                                 (double)reach};
        status = answers_add_path(self, section->path, section->path_count);
        status = status ? status : table_append(&self->rows, &row, sizeof row);
    }
    return status;
}

static leash_status add_sections(answers *self, const leash_channel *channel, const question *asked,
                                 summary *about, leash_error *error) {
    const size_t count = (size_t)asked->count;
    leash_sections *sections = NULL;
    leash_status status =
        asked->along ? leash_channel_sections_along(channel, asked->along, asked->along_count,
                                                    asked->length, count, &sections, error)
                     : leash_channel_sections(channel, asked->length, count, &sections, error);
    if (status == LEASH_OK) {
        about->skipped = (double)leash_sections_skipped(sections);
        status = add_section_rows(self, sections, 0, about);
    }
    leash_sections_destroy(sections);
    return status;
}

static leash_status add_centerline(table *points, const leash_channel *channel, double spacing,
                                   leash_error *error) {
    leash_line *line = NULL;
    leash_status status = leash_channel_centerline(channel, spacing, &line, error);
    if (status == LEASH_OK) {
        status = table_append(points, leash_line_points(line),
                              leash_line_count(line) * sizeof(leash_point));
    }
    leash_line_destroy(line);
    return status;
}

static measures_row row_of(const leash_measures *found, const summary *about) {
    return (measures_row){{found->length, found->area, found->mean_width, found->median_width,
                           found->min_width, found->max_width, found->min_station,
                           found->max_station, found->sinuosity,
                           if_known(about, (double)found->islands),
                           if_known(about, found->wetted_width), if_known(about, found->channels)}};
}

static leash_status add_measures(answers *self, const leash_channel *channel, const summary *about,
                                 leash_error *error) {
    const leash_measures *found = NULL;
    leash_status status = leash_channel_measures(channel, &found, error);
    if (status != LEASH_OK) {
        return status;
    }
    const measures_row row = row_of(found, about);
    status = add_centerline(&self->paths, channel, 0, error);
    return status ? status : table_append(&self->rows, &row, sizeof row);
}

static leash_status ask_channel(answers *self, const leash_channel *channel, const question *asked,
                                summary *about, leash_error *error) {
    switch (asked->kind) {
    case ASK_SECTIONS:
        return add_sections(self, channel, asked, about, error);
    case ASK_CENTERLINE:
        return add_centerline(&self->rows, channel, asked->length, error);
    default:
        return add_measures(self, channel, about, error);
    }
}

static leash_status ask_new_channel(answers *self, const leash_pair *pair, const question *asked,
                                    summary *about, leash_error *error) {
    leash_channel *channel = NULL;
    leash_status status = leash_channel_create(pair, &channel, error);
    if (status == LEASH_OK) {
        status = ask_channel(self, channel, asked, about, error);
    }
    leash_channel_destroy(channel);
    return status;
}

typedef struct region_list {
    table *rows;
    leash_status status;
} region_list;

static bool add_region(void *user, const leash_region *region) {
    region_list *list = user;
    const double row[] = {region->type, region->red.from, region->red.to, region->blue.from,
                          region->blue.to};
    list->status = table_append(list->rows, row, sizeof row);
    return list->status == LEASH_OK;
}

static leash_status add_regions(answers *self, const leash_pair *pair, leash_error *error) {
    region_list list = {&self->rows, LEASH_OK};
    const leash_status status = leash_pair_regions(pair, add_region, &list, error);
    return list.status ? list.status : status;
}

leash_status answers_ask(answers *self, const leash_pair *pair, const leash_channel *channel,
                         const question *asked, summary *about, leash_error *error) {
    note(about, NOTE_REVERSED,
         leash_pair_fact(pair, LEASH_BLUE_REVERSED) && !leash_pair_fact(pair, LEASH_TRACK));
    switch (asked->kind) {
    case ASK_DISTANCE:
        return add_distance(self, pair, error);
    case ASK_WITHIN:
        return add_within(self, pair, asked->length, error);
    case ASK_MATCH:
        return add_matching(self, pair, about, error);
    case ASK_REGIONS:
        return add_regions(self, pair, error);
    default:
        return channel ? ask_channel(self, channel, asked, about, error)
                       : ask_new_channel(self, pair, asked, about, error);
    }
}

static leash_status add_reach(answers *self, const leash_network *network, size_t index,
                              const summary *about) {
    const leash_reach *reach = leash_network_get(network, index);
    const reach_row row = {
        (double)index, (double)reach->from_node,       (double)reach->to_node,
        reach->main,   row_of(reach->measures, about), (double)reach->point_count};
    const leash_status status = answers_add_path(self, reach->points, reach->point_count);
    return status ? status : table_append(&self->rows, &row, sizeof row);
}

static leash_status add_reach_sections(answers *self, const leash_network *network, size_t index,
                                       const question *asked, const summary *about,
                                       leash_error *error) {
    leash_sections *sections = NULL;
    leash_status status = leash_network_sections(network, index, asked->length,
                                                 (size_t)asked->count, &sections, error);
    if (status == LEASH_OK) {
        status = add_section_rows(self, sections, index, about);
    }
    leash_sections_destroy(sections);
    return status;
}

leash_status answers_network(answers *self, const leash_polygon *polygon,
                             const leash_options *options, const question *asked,
                             const summary *about, leash_error *error) {
    leash_network *network = NULL;
    leash_status status = leash_network_create(polygon, asked->min_length, asked->min_island,
                                               options, &network, error);
    for (size_t i = 0; status == LEASH_OK && i < leash_network_count(network); i++) {
        status = asked->kind == ASK_NETWORK
                     ? add_reach(self, network, i, about)
                     : add_reach_sections(self, network, i, asked, about, error);
    }
    leash_network_destroy(network);
    return status;
}

leash_status answers_close(answers *self, summary about) {
    about.rows_end = (double)self->rows.size / sizeof(double);
    about.paths_end = (double)self->paths.size / sizeof(double);
    return table_append(&self->summaries, &about, sizeof about);
}

static PyObject *bytes_of(const table *self) {
    return PyBytes_FromStringAndSize(self->bytes, (Py_ssize_t)self->size);
}

PyObject *answers_export(const answers *self) {
    PyObject *summaries = bytes_of(&self->summaries);
    PyObject *rows = summaries ? bytes_of(&self->rows) : NULL;
    PyObject *paths = rows ? bytes_of(&self->paths) : NULL;
    return Py_BuildValue("NNN", summaries, rows, paths);
}

void answers_release(answers *self) {
    free(self->summaries.bytes);
    free(self->rows.bytes);
    free(self->paths.bytes);
}
