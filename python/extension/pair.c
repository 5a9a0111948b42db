/* A leash_pair in a capsule, and what can be asked of it. */
#include "cuts.h"
#include "functions.h"

int convert_pair(PyObject *capsule, void *pair) {
    leash_pair **held = pair;
    *held = PyCapsule_GetPointer(capsule, PAIR_CAPSULE);
    return *held != NULL;
}

static void destroy(PyObject *capsule) {
    leash_pair_destroy(PyCapsule_GetPointer(capsule, PAIR_CAPSULE));
}

static PyObject *adopt(leash_pair *pair) {
    PyObject *capsule = PyCapsule_New(pair, PAIR_CAPSULE, destroy);
    if (!capsule) {
        leash_pair_destroy(pair);
    }
    return capsule;
}

static PyObject *bytes_of(const leash_link *link) {
    return PyBytes_FromStringAndSize((const char *)link, sizeof *link);
}

PyObject *pair_create(PyObject *module, PyObject *arguments) {
    (void)module;
    leash_polygon *polygon = NULL;
    leash_span red;
    leash_span blue;
    leash_options options;
    if (!PyArg_ParseTuple(arguments, "O&(dd)(dd)O&", convert_polygon, &polygon, &red.from, &red.to,
                          &blue.from, &blue.to, convert_options, &options)) {
        return NULL;
    }
    leash_pair *pair = NULL;
    call stay;
    call_begin(&stay, Py_None);
    const leash_status status = leash_pair_create(polygon, red, blue, &options, &pair, &stay.error);
    return call_end(&stay, status) ? adopt(pair) : NULL;
}

PyObject *pair_from_track(PyObject *module, PyObject *arguments) {
    (void)module;
    leash_polygon *polygon = NULL;
    leash_options options;
    if (!PyArg_ParseTuple(arguments, "O&O&", convert_polygon, &polygon, convert_options,
                          &options)) {
        return NULL;
    }
    leash_pair *pair = NULL;
    call stay;
    call_begin(&stay, Py_None);
    const leash_status status = leash_pair_from_track(polygon, &options, &pair, &stay.error);
    return call_end(&stay, status) ? adopt(pair) : NULL;
}

PyObject *pair_from_curves(PyObject *module, PyObject *arguments) {
    (void)module;
    Py_buffer red;
    Py_buffer blue;
    int loop = 0;
    leash_options options;
    if (!PyArg_ParseTuple(arguments, "y*y*pO&", &red, &blue, &loop, convert_options, &options)) {
        return NULL;
    }
    cut_list cuts = {0};
    options.cuts = cuts_log(&cuts);
    leash_pair *pair = NULL;
    call stay;
    call_begin(&stay, Py_None);
    const leash_status status =
        shapes_pair((curve){red.buf, point_count(&red)}, (curve){blue.buf, point_count(&blue)},
                    loop, &options, &pair, &stay.error);
    const bool made = call_end(&stay, status);
    PyBuffer_Release(&red);
    PyBuffer_Release(&blue);
    return cuts_export(&cuts, made ? adopt(pair) : NULL);
}

PyObject *pair_from_lines(PyObject *module, PyObject *arguments) {
    (void)module;
    leash_polygon *polygon = NULL;
    Py_buffer red;
    Py_buffer blue;
    leash_options options;
    if (!PyArg_ParseTuple(arguments, "O&y*y*O&", convert_polygon, &polygon, &red, &blue,
                          convert_options, &options)) {
        return NULL;
    }
    leash_pair *pair = NULL;
    call stay;
    call_begin(&stay, Py_None);
    const leash_status status =
        leash_pair_from_lines(polygon, red.buf, point_count(&red), blue.buf, point_count(&blue),
                              &options, &pair, &stay.error);
    const bool made = call_end(&stay, status);
    PyBuffer_Release(&red);
    PyBuffer_Release(&blue);
    return made ? adopt(pair) : NULL;
}

PyObject *pair_points(PyObject *module, PyObject *arguments) {
    (void)module;
    leash_pair *pair = NULL;
    int part = 0;
    if (!PyArg_ParseTuple(arguments, "O&i", convert_pair, &pair, &part)) {
        return NULL;
    }
    const size_t count = leash_pair_points(pair, (leash_part)part, NULL, NULL, 0);
    PyObject *bytes = PyBytes_FromStringAndSize(NULL, (Py_ssize_t)(count * sizeof(leash_point)));
    if (bytes) {
        leash_pair_points(pair, (leash_part)part, (void *)PyBytes_AsString(bytes), NULL, count);
    }
    return bytes;
}

PyObject *pair_island(PyObject *module, PyObject *arguments) {
    (void)module;
    leash_pair *pair = NULL;
    Py_ssize_t index = 0;
    if (!PyArg_ParseTuple(arguments, "O&n", convert_pair, &pair, &index)) {
        return NULL;
    }
    const size_t count = leash_pair_island(pair, (size_t)index, NULL, NULL, 0);
    PyObject *bytes = PyBytes_FromStringAndSize(NULL, (Py_ssize_t)(count * sizeof(leash_point)));
    if (bytes) {
        leash_pair_island(pair, (size_t)index, (void *)PyBytes_AsString(bytes), NULL, count);
    }
    return bytes;
}

PyObject *pair_span(PyObject *module, PyObject *arguments) {
    (void)module;
    leash_pair *pair = NULL;
    int part = 0;
    if (!PyArg_ParseTuple(arguments, "O&i", convert_pair, &pair, &part)) {
        return NULL;
    }
    const leash_span span = leash_pair_span(pair, (leash_part)part);
    return Py_BuildValue("dd", span.from, span.to);
}

PyObject *pair_ask(PyObject *module, PyObject *arguments) {
    (void)module;
    leash_pair *pair = NULL;
    leash_channel *channel = NULL;
    question asked = {0};
    int holes_lost = 0;
    Py_buffer along;
    if (!PyArg_ParseTuple(arguments, "O&O&idnz*p", convert_pair, &pair, convert_channel, &channel,
                          &asked.kind, &asked.length, &asked.count, &along, &holes_lost)) {
        return NULL;
    }
    asked.along = along.buf;
    asked.along_count = point_count(&along);
    answers found = {0};
    summary about = {0};
    note(&about, NOTE_HOLES_LOST, holes_lost);
    call stay;
    call_begin(&stay, Py_None);
    leash_status status = answers_ask(&found, pair, channel, &asked, &about, &stay.error);
    if (status == LEASH_OK) {
        status = answers_close(&found, about);
    }
    PyObject *tables = call_end(&stay, status) ? answers_export(&found) : NULL;
    answers_release(&found);
    PyBuffer_Release(&along);
    return tables;
}

PyObject *pair_link(PyObject *module, PyObject *arguments) {
    (void)module;
    leash_pair *pair = NULL;
    leash_link link;
    if (!PyArg_ParseTuple(arguments, "O&dd", convert_pair, &pair, &link.red, &link.blue)) {
        return NULL;
    }
    call stay;
    call_begin(&stay, Py_None);
    const leash_status status = leash_pair_link(pair, link.red, link.blue, &link, &stay.error);
    return call_end(&stay, status) ? bytes_of(&link) : NULL;
}

PyObject *pair_path(PyObject *module, PyObject *arguments) {
    (void)module;
    leash_pair *pair = NULL;
    double red = 0;
    double blue = 0;
    if (!PyArg_ParseTuple(arguments, "O&dd", convert_pair, &pair, &red, &blue)) {
        return NULL;
    }
    leash_line *path = NULL;
    call stay;
    call_begin(&stay, Py_None);
    const leash_status status = leash_pair_path(pair, red, blue, &path, &stay.error);
    return call_end(&stay, status) ? consume_line(path) : NULL;
}

PyObject *pair_check_matching(PyObject *module, PyObject *arguments) {
    (void)module;
    leash_pair *pair = NULL;
    Py_buffer links;
    if (!PyArg_ParseTuple(arguments, "O&y*", convert_pair, &pair, &links)) {
        return NULL;
    }
    leash_link longest;
    call stay;
    call_begin(&stay, Py_None);
    const leash_status status = leash_pair_check_matching(
        pair, links.buf, (size_t)links.len / sizeof longest, &longest, &stay.error);
    const bool valid = call_end(&stay, status);
    PyBuffer_Release(&links);
    return valid ? bytes_of(&longest) : NULL;
}

PyObject *pair_fact(PyObject *module, PyObject *arguments) {
    (void)module;
    leash_pair *pair = NULL;
    int fact = 0;
    if (!PyArg_ParseTuple(arguments, "O&i", convert_pair, &pair, &fact)) {
        return NULL;
    }
    return PyLong_FromSize_t(leash_pair_fact(pair, (leash_fact)fact));
}
