/* A leash_pair and its channel in capsules, and what can be asked of them. */
#include "answers.h"
#include "functions.h"

#include <stdlib.h>
#include <string.h>

static void destroy(PyObject *capsule) {
    leash_pair_destroy(PyCapsule_GetPointer(capsule, PAIR_CAPSULE));
}

/* On a polygon, between two curves, or both. The polygon stays its own capsule's. */
PyObject *pair_create(PyObject *Py_UNUSED(module), PyObject *arguments) {
    rule_job job;
    if (!PyArg_ParseTuple(arguments, "O&O&O&O&O&", convert_options, &job, convert_handle,
                          &job.polygon, convert_line, &job.curves[0], convert_line, &job.curves[1],
                          convert_line, &job.along)) {
        return NULL;
    }
    job.has_curves = PyTuple_GetItem(arguments, 2) != Py_None;
    call stay;
    call_begin(&stay, Py_None);
    const leash_status status = rule_prepare(&job);
    job.polygon = NULL;
    return answers_of_making(&stay, status, &job, PAIR_CAPSULE, destroy);
}

static size_t list_points(const leash_pair *pair, Py_ssize_t part, void *points, size_t room) {
    return part >= 0 ? leash_pair_points(pair, (leash_part)part, points, NULL, room)
                     : leash_pair_island(pair, (size_t)(-1 - part), points, NULL, room);
}

/* Of a leash_part, or of an island, counted down from -1. */
PyObject *pair_points(PyObject *Py_UNUSED(module), PyObject *arguments) {
    leash_pair *pair = NULL;
    Py_ssize_t part = 0;
    if (!PyArg_ParseTuple(arguments, "O&n", convert_handle, &pair, &part)) {
        return NULL;
    }
    const size_t count = list_points(pair, part, NULL, 0);
    PyObject *bytes = bytes_of(NULL, count * sizeof(leash_point));
    if (bytes) {
        list_points(pair, part, PyBytes_AsString(bytes), count);
    }
    return bytes;
}

PyObject *pair_span(PyObject *Py_UNUSED(module), PyObject *arguments) {
    leash_pair *pair = NULL;
    int part = 0;
    if (!PyArg_ParseTuple(arguments, "O&i", convert_handle, &pair, &part)) {
        return NULL;
    }
    const leash_span span = leash_pair_span(pair, (leash_part)part);
    return Py_BuildValue("dd", span.from, span.to);
}

static void destroy_channel(PyObject *capsule) {
    leash_channel_destroy(PyCapsule_GetPointer(capsule, CHANNEL_CAPSULE));
}

PyObject *channel_create(PyObject *Py_UNUSED(module), PyObject *arguments) {
    leash_pair *pair = NULL;
    if (!PyArg_ParseTuple(arguments, "O&", convert_handle, &pair)) {
        return NULL;
    }
    leash_channel *channel = NULL;
    call stay;
    call_begin(&stay, Py_None);
    const leash_status status = leash_channel_create(pair, &channel, &stay.error);
    PyObject *capsule =
        call_end(&stay, status) ? PyCapsule_New(channel, CHANNEL_CAPSULE, destroy_channel) : NULL;
    if (!capsule) {
        leash_channel_destroy(channel);
    }
    return capsule;
}

PyObject *pair_ask(PyObject *Py_UNUSED(module), PyObject *arguments) {
    rule_job job = {0};
    leash_channel *channel = NULL;
    question asked = {0};
    int holes_lost = 0;
    if (!PyArg_ParseTuple(arguments, "O&O&idnO&dp", convert_handle, &job.pair, convert_handle,
                          &channel, &asked.kind, &asked.length, &asked.count, convert_line,
                          &job.along, &job.bend, &holes_lost)) {
        return NULL;
    }
    job.holes_lost = holes_lost;
    answers found = {0};
    call stay;
    call_begin(&stay, Py_None);
    leash_status status = answers_ask(&found, &job, channel, &asked);
    status = status ? status : answers_close(&found, &job);
    stay.error = job.error;
    PyObject *tables = call_end(&stay, status) ? answers_export(&found) : NULL;
    answers_release(&found);
    return tables;
}

/* The leash between two positions: its points, or else its link. */
PyObject *pair_leash(PyObject *Py_UNUSED(module), PyObject *arguments) {
    leash_pair *pair = NULL;
    leash_link link;
    int as_points = 0;
    if (!PyArg_ParseTuple(arguments, "O&ddp", convert_handle, &pair, &link.red, &link.blue,
                          &as_points)) {
        return NULL;
    }
    leash_line *path = NULL;
    call stay;
    call_begin(&stay, Py_None);
    if (!call_end(&stay, as_points
                             ? leash_pair_path(pair, link.red, link.blue, &path, &stay.error)
                             : leash_pair_link(pair, link.red, link.blue, &link, &stay.error))) {
        return NULL;
    }
    return as_points ? consume_line(path) : bytes_of(&link, sizeof link);
}

PyObject *pair_check_matching(PyObject *Py_UNUSED(module), PyObject *arguments) {
    leash_pair *pair = NULL;
    Py_buffer links;
    if (!PyArg_ParseTuple(arguments, "O&y*", convert_handle, &pair, &links)) {
        return NULL;
    }
    leash_link longest;
    call stay;
    call_begin(&stay, Py_None);
    const leash_status status = leash_pair_check_matching(
        pair, links.buf, (size_t)links.len / sizeof longest, &longest, &stay.error);
    const bool valid = call_end(&stay, status);
    PyBuffer_Release(&links);
    return valid ? bytes_of(&longest, sizeof longest) : NULL;
}

typedef struct growing_text {
    char *letters;
    size_t length;
    size_t room;
    bool starved;
} growing_text;

/* This runs without the GIL. */
static bool append(void *user, const char *part, size_t length) {
    growing_text *text = user;
    if (text->room - text->length <= length) {
        text->room = 2 * text->room + length + 1;
        char *grown = realloc(text->letters, text->room);
        text->starved = grown == NULL;
        if (text->starved) {
            return false;
        }
        text->letters = grown;
    }
    memcpy(text->letters + text->length, part, length);
    text->length += length;
    return true;
}

PyObject *pair_certify(PyObject *Py_UNUSED(module), PyObject *arguments) {
    leash_pair *pair = NULL;
    PyObject *given = NULL;
    double delta = 0;
    if (!PyArg_ParseTuple(arguments, "O&O", convert_handle, &pair, &given) ||
        (given != Py_None && !PyArg_Parse(given, "d", &delta))) {
        return NULL;
    }
    growing_text text = {0};
    call stay;
    call_begin(&stay, Py_None);
    const leash_status status =
        leash_pair_certify(pair, given == Py_None ? NULL : &delta, append, &text, &stay.error);
    PyObject *result = call_end(&stay, text.starved ? LEASH_NO_MEMORY : status)
                           ? PyUnicode_FromStringAndSize(text.letters, (Py_ssize_t)text.length)
                           : NULL;
    free(text.letters);
    return result;
}

PyObject *pair_fact(PyObject *Py_UNUSED(module), PyObject *arguments) {
    leash_pair *pair = NULL;
    int fact = 0;
    if (!PyArg_ParseTuple(arguments, "O&i", convert_handle, &pair, &fact)) {
        return NULL;
    }
    return PyLong_FromSize_t(leash_pair_fact(pair, (leash_fact)fact));
}
