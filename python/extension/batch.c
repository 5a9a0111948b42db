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

/* Which polygons are closed tracks. */
enum { NO_TRACKS, PLAIN_TRACKS, ALL_TRACKS };

typedef struct batch {
    ragged red;
    ragged blue;          /* with no counts, red holds rings */
    ragged along;         /* with no counts, there are no such lines */
    Py_buffer ring_sizes; /* size_t, none 0: they add up to each of red's counts in turn */
    size_t rings_taken;
    int tracks;
    int middle;        /* whether a ring's banks run between the middles of its ends, or its tips */
    Py_buffer lengths; /* one double an element: its question's `length` */
    question asked;
    leash_options options;
    answers found;
    table failures;
} batch;

/* Elements are taken in order. */
static curve take(ragged *arrays, size_t element) {
    const curve next = {(const leash_point *)arrays->points.buf + arrays->taken,
                        (size_t)((const int64_t *)arrays->counts.buf)[element]};
    arrays->taken += next.count;
    return next;
}

static rings take_rings(batch *work, curve all) {
    rings next = {all.points, (const size_t *)work->ring_sizes.buf + work->rings_taken, 0};
    for (size_t points = 0; points < all.count; next.count++) {
        points += next.sizes[next.count];
    }
    work->rings_taken += next.count;
    return next;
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

static leash_status pair_shores(const batch *work, const leash_polygon *polygon, summary *about,
                                leash_pair **pair, leash_error *error) {
    if (work->tracks == ALL_TRACKS ||
        (work->tracks == PLAIN_TRACKS && leash_polygon_is_track(polygon))) {
        note(about, NOTE_TRACK, true);
        return leash_pair_from_track(polygon, &work->options, pair, error);
    }
    note(about, NOTE_MAIN_CHANNEL,
         work->options.holes == LEASH_HOLES_BRIDGE && leash_polygon_islands(polygon) > 0);
    const leash_status status = find_shores(work, polygon, about, error);
    return status
               ? status
               : leash_pair_create(polygon, about->red, about->blue, &work->options, pair, error);
}

/* This and the next either answer the question, or give the pair to ask. */
static leash_status take_polygon(batch *work, curve all, summary *about, leash_pair **pair,
                                 leash_error *error) {
    leash_polygon *polygon = NULL;
    bool holes_lost = false;
    leash_status status =
        shapes_polygon(take_rings(work, all), &work->options, &polygon, &holes_lost, error);
    if (status == LEASH_OK) {
        note(about, NOTE_HOLES_LOST, holes_lost);
        note(about, NOTE_RING_FILLED,
             work->options.holes == LEASH_HOLES_FILL && leash_polygon_is_track(polygon));
        status =
            work->asked.kind == ASK_NETWORK || work->asked.kind == ASK_NETWORK_SECTIONS
                ? answers_network(&work->found, polygon, &work->options, &work->asked, about, error)
                : pair_shores(work, polygon, about, pair, error);
    }
    leash_polygon_destroy(polygon);
    return status;
}

static leash_status take_element(batch *work, size_t element, summary *about, leash_pair **pair,
                                 leash_error *error) {
    const curve red = take(&work->red, element);
    if (work->blue.counts.len == 0) {
        return take_polygon(work, red, about, pair, error);
    }
    const curve blue = take(&work->blue, element);
    return work->asked.kind == ASK_CHANGE
               ? answers_change(&work->found, red, blue, work->options, &work->asked, about, error)
               : shapes_pair(red, blue, work->tracks == ALL_TRACKS, &work->options, pair, error);
}

static leash_status answer_element(batch *work, size_t element) {
    const answers before = work->found;
    failure fault;
    summary about = {0};
    leash_pair *pair = NULL;
    if (work->along.counts.len > 0) {
        const curve along = take(&work->along, element);
        work->asked.along = along.points;
        work->asked.along_count = along.count;
    }
    work->asked.length = ((const double *)work->lengths.buf)[element];
    leash_status status = take_element(work, element, &about, &pair, &fault.error);
    if (status == LEASH_OK && pair) {
        status = answers_ask(&work->found, pair, NULL, &work->asked, &about, &fault.error);
    }
    leash_pair_destroy(pair);
    if (status != LEASH_OK && status != LEASH_NO_MEMORY && status != LEASH_CANCELLED) {
        work->found.rows.size = before.rows.size;
        work->found.paths.size = before.paths.size;
        about = (summary){0};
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
    if (!PyArg_ParseTuple(arguments, "y*y*y*y*y*y*y*ipiy*ndddO&O", &work.red.points,
                          &work.red.counts, &work.ring_sizes, &work.blue.points, &work.blue.counts,
                          &work.along.points, &work.along.counts, &work.tracks, &work.middle,
                          &work.asked.kind, &work.lengths, &work.asked.count,
                          &work.asked.min_length, &work.asked.min_island, &work.asked.years,
                          convert_options, &work.options, &poll)) {
        return NULL;
    }
    PyObject *tables = answer_all(&work, poll) ? answers_export(&work.found) : NULL;
    PyObject *result = tables ? Py_BuildValue("NN", tables, list_failures(&work.failures)) : NULL;
    answers_release(&work.found);
    free(work.failures.bytes);
    release(&work.red);
    release(&work.blue);
    release(&work.along);
    PyBuffer_Release(&work.ring_sizes);
    PyBuffer_Release(&work.lengths);
    return result;
}
