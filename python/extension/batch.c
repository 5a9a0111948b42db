/* One question to many shapes, in a single stay without the GIL. Bad input fails only its own
 * element; running out of memory or being cancelled ends the batch. */
#include "answers.h"
#include "functions.h"

#include <stdint.h>
#include <stdlib.h>

/* Many point arrays, end to end. */
typedef struct ragged {
    strand rest;      /* those that are not yet taken */
    Py_buffer counts; /* int64 */
} ragged;

typedef struct failure {
    size_t element;
    leash_error error;
} failure;

typedef struct batch {
    ragged red;
    ragged blue;          /* with no counts, red holds whole shapes */
    ragged along;         /* with no counts, there are no such lines */
    Py_buffer ring_sizes; /* size_t, none 0: they add up to each of red's counts in turn */
    Py_buffer paired;     /* one bool an element: its two rings are banks */
    Py_buffer open;       /* one bool for each of red's points, or none */
    size_t points_taken;
    size_t rings_taken;
    Py_buffer lengths; /* one double an element: its question's `length` */
    question asked;
    rule_job wishes;
    answers found;
    table failures;
} batch;

/* Elements are taken in order. */
static strand take(ragged *arrays, size_t element) {
    if (arrays->counts.len == 0) {
        return (strand){NULL, 0};
    }
    const strand next = {arrays->rest.points,
                         (size_t)((const int64_t *)arrays->counts.buf)[element]};
    arrays->rest.points += next.count;
    return next;
}

static leash_status take_shape(batch *work, size_t element, rule_job *job) {
    const strand all = take(&work->red, element);
    const size_t *sizes = (const size_t *)work->ring_sizes.buf + work->rings_taken;
    size_t rings = 0;
    for (size_t points = 0; points < all.count; rings++) {
        points += sizes[rings];
    }
    work->rings_taken += rings;
    job->open = work->open.len > 0 ? (const bool *)work->open.buf + work->points_taken : NULL;
    work->points_taken += all.count;
    job->along = take(&work->along, element);
    job->curves[0] = all;
    job->curves[1] = take(&work->blue, element);
    job->has_curves = work->blue.counts.len > 0;
    if (((const bool *)work->paired.buf)[element]) {
        job->curves[0].count = sizes[0];
        job->curves[1] = (strand){all.points + sizes[0], sizes[1]};
        job->has_curves = true;
    }
    return job->has_curves ? LEASH_OK : rule_polygon(job, all.points, sizes, rings);
}

static leash_status answer_element(batch *work, size_t element) {
    const answers before = work->found;
    rule_job job = work->wishes;
    work->asked.length = ((const double *)work->lengths.buf)[element];
    leash_status status = take_shape(work, element, &job);
    status = status ? status : rule_prepare(&job);
    status = status ? status : answers_ask(&work->found, &job, NULL, &work->asked);
    if (status != LEASH_OK && status != LEASH_NO_MEMORY && status != LEASH_CANCELLED) {
        work->found.rows.size = before.rows.size;
        work->found.paths.size = before.paths.size;
        job.note_count = 0;
        const failure fault = {element, job.error};
        status = table_append(&work->failures, &fault, sizeof fault);
    }
    status = status ? status : answers_close(&work->found, &job);
    rule_job_free(&job);
    return status;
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

PyObject *batch_ask(PyObject *Py_UNUSED(module), PyObject *arguments) {
    batch work = {0};
    PyObject *poll = NULL;
    int one_of_many = 0;
    double bend = 0;
    if (!PyArg_ParseTuple(arguments, "O&y*y*y*y*O&y*O&y*iy*nddddO&pO", convert_line, &work.red.rest,
                          &work.red.counts, &work.ring_sizes, &work.paired, &work.open,
                          convert_line, &work.blue.rest, &work.blue.counts, convert_line,
                          &work.along.rest, &work.along.counts, &work.asked.kind, &work.lengths,
                          &work.asked.count, &work.asked.min_length, &work.asked.min_island,
                          &work.asked.years, &bend, convert_options, &work.wishes, &one_of_many,
                          &poll)) {
        return NULL;
    }
    work.wishes.bend = bend;
    work.wishes.one_of_many = one_of_many;
    PyObject *tables = answer_all(&work, poll) ? answers_export(&work.found) : NULL;
    PyObject *result = tables ? Py_BuildValue("NN", tables, list_failures(&work.failures)) : NULL;
    answers_release(&work.found);
    free(work.failures.bytes);
    PyBuffer_Release(&work.red.counts);
    PyBuffer_Release(&work.blue.counts);
    PyBuffer_Release(&work.along.counts);
    PyBuffer_Release(&work.paired);
    PyBuffer_Release(&work.open);
    PyBuffer_Release(&work.ring_sizes);
    PyBuffer_Release(&work.lengths);
    return result;
}
