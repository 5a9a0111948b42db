/* A leash_chart in a capsule, and its readings as tables of doubles. geoleash/_chart.py knows the
 * same layouts. */
#include "answers.h"
#include "functions.h"
#include "rules/profile.h"

#include <stdlib.h>

#define CHART_CAPSULE "geoleash.chart"

/* Points go to the library in blocks that stay in the cache. */
enum { BLOCK = 1 << 14 };

static void destroy(PyObject *capsule) {
    leash_chart_destroy(PyCapsule_GetPointer(capsule, CHART_CAPSULE));
}

static PyObject *end_making(call *stay, leash_status status, const rule_job *job,
                            leash_chart *chart) {
    stay->error = job->error;
    PyObject *capsule =
        call_end(stay, status) ? PyCapsule_New(chart, CHART_CAPSULE, destroy) : NULL;
    if (!capsule) {
        leash_chart_destroy(chart);
    }
    return capsule;
}

PyObject *chart_of_channel(PyObject *Py_UNUSED(module), PyObject *arguments) {
    rule_job job = {0};
    leash_channel *channel = NULL;
    if (!PyArg_ParseTuple(arguments, "O&O&d", convert_handle, &channel, convert_line, &job.along,
                          &job.bend)) {
        return NULL;
    }
    leash_chart *chart = NULL;
    call stay;
    call_begin(&stay, Py_None);
    const leash_status status = rule_chart(&job, channel, &chart);
    return end_making(&stay, status, &job, chart);
}

PyObject *chart_of_network(PyObject *Py_UNUSED(module), PyObject *arguments) {
    rule_job job;
    double min_length = 0;
    double min_island = 0;
    if (!PyArg_ParseTuple(arguments, "O&O&dd", convert_options, &job, convert_handle, &job.polygon,
                          &min_length, &min_island)) {
        return NULL;
    }
    leash_network *network = NULL;
    leash_chart *chart = NULL;
    call stay;
    call_begin(&stay, Py_None);
    leash_status status = rule_network(&job, min_length, min_island, &network);
    status = status ? status : leash_network_chart(network, &chart, &job.error);
    leash_network_destroy(network);
    return end_making(&stay, status, &job, chart);
}

typedef struct location_row {
    double station;
    double offset;
    double width;
    double on_land;
    double aside;
    double distance;
    leash_point point;
    double reach;
} location_row;

static leash_status locate(const leash_chart *chart, strand all, location_row *rows,
                           leash_error *error) {
    leash_location *found = malloc(BLOCK * sizeof *found);
    leash_status status = found ? LEASH_OK : LEASH_NO_MEMORY;
    for (size_t start = 0; status == LEASH_OK && start < all.count; start += BLOCK) {
        const size_t count = all.count - start < BLOCK ? all.count - start : BLOCK;
        status = leash_chart_locate(chart, all.points + start, count, found, error);
        for (size_t i = 0; status == LEASH_OK && i < count; i++) {
            const leash_location *one = &found[i];
            rows[start + i] =
                (location_row){one->station,
                               one->offset,
                               one->width,
                               (one->flags & LEASH_ON_LAND) != 0,
                               (one->flags & LEASH_ASIDE) != 0,
                               one->distance,
                               all.points[start + i],
                               isnan(one->station) ? (double)NAN : (double)one->reach};
        }
    }
    free(found);
    return status;
}

/* Fills an array that has a location_row for each point. */
PyObject *chart_locate(PyObject *Py_UNUSED(module), PyObject *arguments) {
    leash_chart *chart = NULL;
    strand all;
    Py_buffer rows;
    if (!PyArg_ParseTuple(arguments, "O&O&w*", convert_handle, &chart, convert_line, &all, &rows)) {
        return NULL;
    }
    call stay;
    call_begin(&stay, Py_None);
    const bool found = call_end(&stay, locate(chart, all, rows.buf, &stay.error));
    PyBuffer_Release(&rows);
    return found ? Py_NewRef(Py_None) : NULL;
}

static leash_status place(const leash_chart *chart, leash_point *points, size_t total,
                          leash_error *error) {
    leash_location *wanted = malloc(BLOCK * sizeof *wanted);
    leash_status status = wanted ? LEASH_OK : LEASH_NO_MEMORY;
    for (size_t start = 0; status == LEASH_OK && start < total; start += BLOCK) {
        const size_t count = total - start < BLOCK ? total - start : BLOCK;
        for (size_t i = 0; i < count; i++) {
            wanted[i] =
                (leash_location){.station = points[start + i].x, .offset = points[start + i].y};
        }
        status = leash_chart_points(chart, wanted, count, points + start, error);
    }
    free(wanted);
    return status;
}

/* Turns an array's rows of station and offset into x and y. */
PyObject *chart_points(PyObject *Py_UNUSED(module), PyObject *arguments) {
    leash_chart *chart = NULL;
    Py_buffer rows;
    if (!PyArg_ParseTuple(arguments, "O&w*", convert_handle, &chart, &rows)) {
        return NULL;
    }
    call stay;
    call_begin(&stay, Py_None);
    const size_t count = (size_t)rows.len / sizeof(leash_point);
    const bool found = call_end(&stay, place(chart, rows.buf, count, &stay.error));
    PyBuffer_Release(&rows);
    return found ? Py_NewRef(Py_None) : NULL;
}

typedef struct segment_list {
    answers found;
    size_t reach;
    size_t count;
    leash_status status;
} segment_list;

/* A row for each ring: its segment's columns, its size, and whether it is a hole. */
static bool add_segment(void *user, const leash_segment *segment) {
    segment_list *list = user;
    const leash_point *points = segment->points;
    for (size_t i = 0; list->status == LEASH_OK && i < segment->ring_count; i++) {
        const size_t size = segment->ring_sizes[i];
        const double row[] = {(double)list->count, segment->stations.from,  segment->stations.to,
                              segment->area,       segment->mean_width,     (double)list->reach,
                              (double)size,        segment->ring_is_hole[i]};
        list->status = table_append(&list->found.rows, row, sizeof row);
        list->status = list->status ? list->status : answers_add_path(&list->found, points, size);
        points += size;
    }
    list->count++;
    return list->status == LEASH_OK;
}

PyObject *chart_segments(PyObject *Py_UNUSED(module), PyObject *arguments) {
    leash_chart *chart = NULL;
    Py_ssize_t reaches = 0;
    double spacing = 0;
    Py_ssize_t count = 0;
    if (!PyArg_ParseTuple(arguments, "O&ndn", convert_handle, &chart, &reaches, &spacing, &count)) {
        return NULL;
    }
    segment_list list = {0};
    call stay;
    call_begin(&stay, Py_None);
    for (; list.status == LEASH_OK && list.reach < (size_t)reaches; list.reach++) {
        const leash_status status = leash_chart_segments(chart, list.reach, spacing, (size_t)count,
                                                         add_segment, &list, &stay.error);
        list.status = list.status ? list.status : status;
    }
    PyObject *tables = call_end(&stay, list.status) ? answers_export(&list.found) : NULL;
    answers_release(&list.found);
    return tables;
}

PyObject *rules_step_probes(PyObject *Py_UNUSED(module), PyObject *arguments) {
    leash_point near;
    leash_point probes[STEP_PROBES];
    if (!PyArg_ParseTuple(arguments, "dd", &near.x, &near.y)) {
        return NULL;
    }
    step_probes(near, probes);
    return bytes_of(probes, sizeof probes);
}

PyObject *rules_step(PyObject *Py_UNUSED(module), PyObject *arguments) {
    strand pixels;
    return PyArg_ParseTuple(arguments, "O&", convert_line, &pixels)
               ? PyFloat_FromDouble(step_of_pixel(pixels.points))
               : NULL;
}

/* One section's offsets, and then as many points; None if they would be too many. */
PyObject *rules_profile(PyObject *Py_UNUSED(module), PyObject *arguments) {
    strand path;
    leash_section section = {0};
    double step = 0;
    if (!PyArg_ParseTuple(arguments, "O&ddd", convert_line, &path, &section.red_offset,
                          &section.blue_offset, &step)) {
        return NULL;
    }
    section.path = path.points;
    section.path_count = path.count;
    const size_t room = profile_room(&section, step);
    if (room == 0) {
        return Py_NewRef(Py_None);
    }
    double *offsets = malloc(room * sizeof *offsets);
    leash_point *points = malloc(room * sizeof *points);
    const size_t count = offsets && points ? profile_places(&section, step, offsets, points) : 0;
    PyObject *both = count == 0 ? PyErr_NoMemory()
                                : Py_BuildValue("NN", bytes_of(offsets, count * sizeof *offsets),
                                                bytes_of(points, count * sizeof *points));
    free(offsets);
    free(points);
    return both;
}
