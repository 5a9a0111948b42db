/* A leash_polygon in a capsule, and what can be asked of it. */
#include "answers.h"
#include "functions.h"

static void destroy(PyObject *capsule) {
    leash_polygon_destroy(PyCapsule_GetPointer(capsule, POLYGON_CAPSULE));
}

PyObject *polygon_create(PyObject *Py_UNUSED(module), PyObject *arguments) {
    strand all;
    Py_buffer sizes;
    Py_buffer open;
    rule_job job;
    if (!PyArg_ParseTuple(arguments, "O&y*y*O&", convert_line, &all, &sizes, &open, convert_options,
                          &job)) {
        return NULL;
    }
    job.open = open.len > 0 ? open.buf : NULL;
    call stay;
    call_begin(&stay, Py_None);
    const leash_status status =
        rule_polygon(&job, all.points, sizes.buf, (size_t)sizes.len / sizeof(size_t));
    const bool is_track = status == LEASH_OK && leash_polygon_is_track(job.polygon);
    PyObject *made = answers_of_making(&stay, status, &job, POLYGON_CAPSULE, destroy);
    PyBuffer_Release(&sizes);
    PyBuffer_Release(&open);
    return made ? Py_BuildValue("Ni", made, (int)is_track) : NULL;
}

PyObject *polygon_snap(PyObject *Py_UNUSED(module), PyObject *arguments) {
    leash_polygon *polygon = NULL;
    leash_point point;
    if (!PyArg_ParseTuple(arguments, "O&dd", convert_handle, &polygon, &point.x, &point.y)) {
        return NULL;
    }
    double position = 0;
    call stay;
    call_begin(&stay, Py_None);
    const leash_status status = leash_polygon_snap(polygon, point, &position, &stay.error);
    return call_end(&stay, status) ? PyFloat_FromDouble(position) : NULL;
}

PyObject *polygon_ends(PyObject *Py_UNUSED(module), PyObject *arguments) {
    leash_polygon *polygon = NULL;
    rule_job job;
    if (!PyArg_ParseTuple(arguments, "O&O&", convert_handle, &polygon, convert_options, &job)) {
        return NULL;
    }
    leash_span ends;
    call stay;
    call_begin(&stay, Py_None);
    const leash_status status =
        leash_polygon_ends(polygon, &job.options, &ends.from, &ends.to, &stay.error);
    return call_end(&stay, status) ? Py_BuildValue("dd", ends.from, ends.to) : NULL;
}

/* The way between two positions: its points, or else its length. */
PyObject *polygon_way(PyObject *Py_UNUSED(module), PyObject *arguments) {
    leash_polygon *polygon = NULL;
    leash_span ends;
    rule_job job;
    int as_points = 0;
    if (!PyArg_ParseTuple(arguments, "O&ddO&p", convert_handle, &polygon, &ends.from, &ends.to,
                          convert_options, &job, &as_points)) {
        return NULL;
    }
    leash_line *path = NULL;
    double length = 0;
    call stay;
    call_begin(&stay, Py_None);
    const leash_status status =
        as_points
            ? leash_polygon_path(polygon, ends.from, ends.to, &job.options, &path, &stay.error)
            : leash_polygon_distance(polygon, ends.from, ends.to, &job.options, &length,
                                     &stay.error);
    if (!call_end(&stay, status)) {
        return NULL;
    }
    return as_points ? consume_line(path) : PyFloat_FromDouble(length);
}
