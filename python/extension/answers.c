/* One function for each kind of question, which asks the library and copies what it says. */
#include "answers.h"

#include <string.h>

#include "rules/array.h"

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
    double offsets[2];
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
    double direction[2];
} reach_row;

_Static_assert(sizeof(section_row) == 18 * sizeof(double), "rows are read as plain doubles");

leash_status table_append(table *self, const void *items, size_t size) {
    if (size == 0) {
        return LEASH_OK;
    }
    char *bytes = array_reserve(self->bytes, self->size + size, &self->capacity, 1);
    if (!bytes) {
        return LEASH_NO_MEMORY;
    }
    self->bytes = bytes;
    memcpy(self->bytes + self->size, items, size);
    self->size += size;
    return LEASH_OK;
}

leash_status answers_add_path(answers *self, const leash_point *points, size_t count) {
    return table_append(&self->paths, points, count * sizeof *points);
}

/* For a number that needs the polygon's holes. */
static double if_known(const rule_job *job, double value) {
    return job->holes_lost ? (double)NAN : value;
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

static leash_status add_matching(answers *self, const leash_pair *pair, leash_error *error) {
    leash_matching *matching = NULL;
    leash_status status = leash_pair_match(pair, &matching, error);
    if (status == LEASH_OK) {
        self->locally_correct = leash_matching_is_locally_correct(matching);
        status = table_append(&self->rows, leash_matching_links(matching),
                              leash_matching_count(matching) * sizeof(leash_link));
    }
    leash_matching_destroy(matching);
    return status;
}

static leash_status add_section_rows(answers *self, const leash_sections *sections, size_t reach,
                                     const rule_job *job) {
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
                                 if_known(job, section->wetted_width),
                                 if_known(job, (double)section->channels),
                                 (double)reach,
                                 {section->red_offset, section->blue_offset}};
        status = answers_add_path(self, section->path, section->path_count);
        status = status ? status : table_append(&self->rows, &row, sizeof row);
    }
    return status;
}

static leash_status add_sections(answers *self, rule_job *job, const leash_channel *channel,
                                 const question *asked) {
    leash_sections *sections = NULL;
    leash_status status =
        rule_sections(job, channel, asked->length, (size_t)asked->count, &sections);
    status = status ? status : add_section_rows(self, sections, 0, job);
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

static measures_row row_of(const leash_measures *found, const rule_job *job) {
    return (measures_row){{found->length, found->area, found->mean_width, found->median_width,
                           found->min_width, found->max_width, found->min_station,
                           found->max_station, found->sinuosity,
                           if_known(job, (double)found->islands),
                           if_known(job, found->wetted_width), if_known(job, found->channels)}};
}

static leash_status add_measures(answers *self, const leash_channel *channel, const rule_job *job,
                                 leash_error *error) {
    const leash_measures *found = NULL;
    leash_status status = leash_channel_measures(channel, &found, error);
    if (status != LEASH_OK) {
        return status;
    }
    const measures_row row = row_of(found, job);
    status = add_centerline(&self->paths, channel, 0, error);
    return status ? status : table_append(&self->rows, &row, sizeof row);
}

static leash_status ask_channel(answers *self, rule_job *job, const leash_channel *channel,
                                const question *asked) {
    leash_channel *own = NULL;
    leash_status status = channel ? LEASH_OK : leash_channel_create(job->pair, &own, &job->error);
    channel = channel ? channel : own;
    if (status == LEASH_OK && asked->kind == ASK_SECTIONS) {
        status = add_sections(self, job, channel, asked);
    } else if (status == LEASH_OK) {
        status = asked->kind == ASK_CENTERLINE
                     ? add_centerline(&self->rows, channel, asked->length, &job->error)
                     : add_measures(self, channel, job, &job->error);
    }
    leash_channel_destroy(own);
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

static leash_status add_reach(answers *self, const leash_network *network, size_t index,
                              bool directed, const rule_job *job) {
    const leash_reach *reach = leash_network_get(network, index);
    const reach_row row = {
        (double)index,
        (double)reach->from_node,
        (double)reach->to_node,
        reach->main,
        row_of(reach->measures, job),
        {reach->downstream == SIZE_MAX ? (double)NAN : (double)reach->downstream, reach->distance}};
    const double count = (double)reach->point_count;
    leash_status status = answers_add_path(self, reach->points, reach->point_count);
    status = status ? status
                    : table_append(&self->rows, &row,
                                   directed ? sizeof row : offsetof(reach_row, direction));
    return status ? status : table_append(&self->rows, &count, sizeof count);
}

static leash_status add_reach_sections(answers *self, const leash_network *network, size_t index,
                                       const question *asked, const rule_job *job,
                                       leash_error *error) {
    leash_sections *sections = NULL;
    leash_status status = leash_network_sections(network, index, asked->length,
                                                 (size_t)asked->count, &sections, error);
    if (status == LEASH_OK) {
        status = add_section_rows(self, sections, index, job);
    }
    leash_sections_destroy(sections);
    return status;
}

static leash_status add_network(answers *self, rule_job *job, const question *asked) {
    leash_network *network = NULL;
    leash_status status = rule_network(job, asked->min_length, asked->min_island, &network);
    for (size_t i = 0; status == LEASH_OK && i < leash_network_count(network); i++) {
        status = asked->kind != ASK_NETWORK_SECTIONS
                     ? add_reach(self, network, i, asked->kind == ASK_DIRECTED_NETWORK, job)
                     : add_reach_sections(self, network, i, asked, job, &job->error);
    }
    leash_network_destroy(network);
    return status;
}

leash_status answers_ask(answers *self, rule_job *job, const leash_channel *channel,
                         const question *asked) {
    switch (asked->kind) {
    case ASK_DISTANCE:
        return add_distance(self, job->pair, &job->error);
    case ASK_WITHIN:
        return add_within(self, job->pair, asked->length, &job->error);
    case ASK_MATCH:
        return add_matching(self, job->pair, &job->error);
    case ASK_REGIONS:
        return add_regions(self, job->pair, &job->error);
    case ASK_NETWORK:
    case ASK_DIRECTED_NETWORK:
    case ASK_NETWORK_SECTIONS:
        return add_network(self, job, asked);
    case ASK_CHANGE:
        return answers_change(self, job, asked);
    default:
        return ask_channel(self, job, channel, asked);
    }
}

leash_status answers_close(answers *self, const rule_job *job) {
    leash_status status = LEASH_OK;
    for (const rule_note *note = job->notes; !status && note < job->notes + job->note_count;
         note++) {
        const double row[] = {(double)self->summaries.size / sizeof(summary), note->code,
                              note->numbers[0]};
        status = table_append(&self->notes, row, note_level_of(note->code) ? sizeof row : 0);
    }
    const summary about = {(double)self->rows.size / sizeof(double),
                           (double)self->paths.size / sizeof(double),
                           self->locally_correct,
                           job->options.holes,
                           job->is_track,
                           {job->spans[0], job->spans[1]}};
    return status ? status : table_append(&self->summaries, &about, sizeof about);
}

PyObject *answers_export(const answers *self) {
    PyObject *summaries = bytes_of(self->summaries.bytes, self->summaries.size);
    PyObject *rows = summaries ? bytes_of(self->rows.bytes, self->rows.size) : NULL;
    PyObject *paths = rows ? bytes_of(self->paths.bytes, self->paths.size) : NULL;
    PyObject *notes = paths ? bytes_of(self->notes.bytes, self->notes.size) : NULL;
    return Py_BuildValue("NNNN", summaries, rows, paths, notes);
}

void answers_release(answers *self) {
    free(self->summaries.bytes);
    free(self->rows.bytes);
    free(self->paths.bytes);
    free(self->notes.bytes);
}

PyObject *answers_of_making(call *stay, leash_status status, rule_job *job, const char *name,
                            PyCapsule_Destructor destroy) {
    answers found = {0};
    for (size_t i = 0; status == LEASH_OK && i < job->cut_count; i++) {
        const leash_cut *cut = &job->cuts[i];
        const double row[] = {cut->type,    cut->part,   cut->position, cut->point.x,
                              cut->point.y, cut->length, cut->area};
        status = table_append(&found.rows, row, sizeof row);
    }
    stay->error = job->error;
    void *made = job->pair ? (void *)job->pair : job->polygon;
    PyObject *capsule = call_end(stay, status ? status : answers_close(&found, job))
                            ? PyCapsule_New(made, name, destroy)
                            : NULL;
    if (capsule) {
        job->pair = NULL;
        job->polygon = NULL;
    }
    PyObject *result =
        capsule ? Py_BuildValue("NNi", capsule, answers_export(&found), (int)job->holes_lost)
                : NULL;
    answers_release(&found);
    rule_job_free(job);
    return result;
}
