/* Rows are added only after the library has succeeded, so a pair that fails leaves none. */
#include "answers.h"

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
} section_row;

_Static_assert(sizeof(section_row) == 13 * sizeof(double), "rows are read as plain doubles");

leash_status table_append(table *self, const void *items, size_t size) {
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

static leash_status add_section(answers *self, const leash_section *section) {
    const section_row row = {
        section->station,       section->link, section->side_arm, (double)section->path_count,
        section->channel_width, section->skew, section->curvature};
    const leash_status status =
        table_append(&self->paths, section->path, section->path_count * sizeof(leash_point));
    return status ? status : table_append(&self->rows, &row, sizeof row);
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
    }
    for (size_t i = 0; status == LEASH_OK && i < leash_sections_count(sections); i++) {
        status = add_section(self, leash_sections_get(sections, i));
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

static leash_status add_measures(answers *self, const leash_channel *channel, leash_error *error) {
    const leash_measures *found = NULL;
    leash_status status = leash_channel_measures(channel, &found, error);
    if (status != LEASH_OK) {
        return status;
    }
    const double row[] = {found->length,         found->area,        found->mean_width,
                          found->median_width,   found->min_width,   found->max_width,
                          found->min_station,    found->max_station, found->sinuosity,
                          (double)found->islands};
    status = add_centerline(&self->paths, channel, 0, error);
    return status ? status : table_append(&self->rows, row, sizeof row);
}

static leash_status ask_channel(answers *self, const leash_channel *channel, const question *asked,
                                summary *about, leash_error *error) {
    switch (asked->kind) {
    case ASK_SECTIONS:
        return add_sections(self, channel, asked, about, error);
    case ASK_CENTERLINE:
        return add_centerline(&self->rows, channel, asked->length, error);
    default:
        return add_measures(self, channel, error);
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
    about->blue_reversed = (double)leash_pair_fact(pair, LEASH_BLUE_REVERSED);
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
