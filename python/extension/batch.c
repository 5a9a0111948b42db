/* One question to many shapes, in a single stay without the GIL. Bad input fails only its own
 * element; running out of memory or being cancelled ends the batch. */
#include "answers.h"
#include "functions.h"

#include <stdint.h>
#include <stdlib.h>

/* Many point arrays, end to end. */
typedef struct ragged {
    Py_buffer points;
    Py_buffer counts; /* int64 */
    size_t taken;     /* points */
} ragged;

typedef struct failure {
    size_t element;
    leash_error error;
} failure;

typedef struct batch {
    ragged red;
    ragged blue;       /* with no counts, red holds rings */
    ragged along;      /* with no counts, there are no such lines */
    int middle;        /* whether a ring's banks run between the middles of its ends, or its tips */
    Py_buffer lengths; /* one double an element: its question's `length` */
    question asked;
    leash_options options;
    answers found;
    table failures;
} batch;

/* Elements are taken in order. */
static const leash_point *take(ragged *arrays, size_t element, size_t *count) {
    const leash_point *points = (const leash_point *)arrays->points.buf + arrays->taken;
    *count = (size_t)((const int64_t *)arrays->counts.buf)[element];
    arrays->taken += *count;
    return points;
}

static void release(ragged *arrays) {
    PyBuffer_Release(&arrays->points);
    PyBuffer_Release(&arrays->counts);
}

static leash_status find_shores(const batch *work, const leash_polygon *polygon, summary *about,
                                leash_error *error) {
    if (work->middle) {
        return leash_polygon_banks(polygon, work->asked.along, work->asked.along_count,
                                   &work->options, &about->red, &about->blue, error);
    }
    const leash_status status =
        leash_polygon_ends(polygon, &work->options, &about->red.from, &about->red.to, error);
    about->blue = about->red;
    return status;
}

static leash_status pair_shores(const batch *work, const leash_point *ring, size_t count,
                                summary *about, leash_pair **pair, leash_error *error) {
    leash_polygon *polygon = NULL;
    leash_status status = leash_polygon_create(ring, count, &work->options, &polygon, error);
    if (status == LEASH_OK) {
        status = find_shores(work, polygon, about, error);
    }
    if (status == LEASH_OK) {
        status = leash_pair_create(polygon, about->red, about->blue, &work->options, pair, error);
    }
    leash_polygon_destroy(polygon);
    return status;
}

static leash_status pair_element(batch *work, size_t element, summary *about, leash_pair **pair,
                                 leash_error *error) {
    size_t red_count = 0;
    const leash_point *red = take(&work->red, element, &red_count);
    if (work->blue.counts.len == 0) {
        return pair_shores(work, red, red_count, about, pair, error);
    }
    size_t blue_count = 0;
    const leash_point *blue = take(&work->blue, element, &blue_count);
    return leash_pair_from_curves(red, red_count, blue, blue_count, &work->options, pair, error);
}

static leash_status answer_element(batch *work, size_t element) {
    failure fault;
    summary about = {0};
    leash_pair *pair = NULL;
    if (work->along.counts.len > 0) {
        work->asked.along = take(&work->along, element, &work->asked.along_count);
    }
    leash_status status = pair_element(work, element, &about, &pair, &fault.error);
    if (status == LEASH_OK) {
        work->asked.length = ((const double *)work->lengths.buf)[element];
        status = answers_ask(&work->found, pair, NULL, &work->asked, &about, &fault.error);
    }
    leash_pair_destroy(pair);
    if (status != LEASH_OK && status != LEASH_NO_MEMORY && status != LEASH_CANCELLED) {
        fault.element = element;
        status = table_append(&work->failures, &fault, sizeof fault);
    }
    return status ? status : answers_close(&work->found, about);
}

static bool answer_all(batch *work, PyObject *poll) {
    const size_t elements = (size_t)work->red.counts.len / sizeof(int64_t);
    leash_status status = LEASH_OK;
    call stay;
    call_begin(&stay, poll);
    for (size_t i = 0; status == LEASH_OK && i < elements; i++) {
        status = answer_element(work, i);
    }
    return call_end(&stay, status);
}

/* A list of (element, exception). */
static PyObject *list_failures(const table *failures) {
    const failure *faults = (const failure *)failures->bytes;
    const Py_ssize_t count = (Py_ssize_t)(failures->size / sizeof *faults);
    PyObject *list = PyList_New(count);
    for (Py_ssize_t i = 0; list && i < count; i++) {
        PyObject *item =
            Py_BuildValue("nN", (Py_ssize_t)faults[i].element, exception_for(&faults[i].error));
        if (!item || PyList_SetItem(list, i, item) < 0) {
            Py_CLEAR(list);
        }
    }
    return list;
}

PyObject *batch_ask(PyObject *module, PyObject *arguments) {
    (void)module;
    batch work = {0};
    PyObject *poll = NULL;
    if (!PyArg_ParseTuple(arguments, "y*y*y*y*y*y*piy*nO&O", &work.red.points, &work.red.counts,
                          &work.blue.points, &work.blue.counts, &work.along.points,
                          &work.along.counts, &work.middle, &work.asked.kind, &work.lengths,
                          &work.asked.count, convert_options, &work.options, &poll)) {
        return NULL;
    }
    PyObject *tables = answer_all(&work, poll) ? answers_export(&work.found) : NULL;
    PyObject *result = tables ? Py_BuildValue("NN", tables, list_failures(&work.failures)) : NULL;
    answers_release(&work.found);
    free(work.failures.bytes);
    release(&work.red);
    release(&work.blue);
    release(&work.along);
    PyBuffer_Release(&work.lengths);
    return result;
}
