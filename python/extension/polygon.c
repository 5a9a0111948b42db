/* A leash_polygon in a capsule, and what can be asked of it. */
#include "cuts.h"
#include "functions.h"

int convert_polygon(PyObject *capsule, void *polygon) {
    leash_polygon **held = polygon;
    *held = PyCapsule_GetPointer(capsule, POLYGON_CAPSULE);
    return *held != NULL;
}

static void destroy(PyObject *capsule) {
    leash_polygon_destroy(PyCapsule_GetPointer(capsule, POLYGON_CAPSULE));
}

PyObject *polygon_create(PyObject *module, PyObject *arguments) {
    (void)module;
    Py_buffer ring;
    Py_buffer sizes;
    leash_options options;
    if (!PyArg_ParseTuple(arguments, "y*y*O&", &ring, &sizes, convert_options, &options)) {
        return NULL;
    }
    cut_list cuts = {0};
    options.cuts = cuts_log(&cuts);
    const rings given = {ring.buf, sizes.buf, (size_t)sizes.len / sizeof(size_t)};
    leash_polygon *polygon = NULL;
    bool holes_lost = false;
    call stay;
    call_begin(&stay, Py_None);
    const leash_status status = shapes_polygon(given, &options, &polygon, &holes_lost, &stay.error);
    PyObject *capsule =
        call_end(&stay, status) ? PyCapsule_New(polygon, POLYGON_CAPSULE, destroy) : NULL;
    if (!capsule) {
        leash_polygon_destroy(polygon);
    }
    PyBuffer_Release(&ring);
    PyBuffer_Release(&sizes);
    PyObject *made = cuts_export(&cuts, capsule);
    return made ? Py_BuildValue("Nnii", made, (Py_ssize_t)leash_polygon_islands(polygon),
                                (int)leash_polygon_is_track(polygon), (int)holes_lost)
                : NULL;
}

PyObject *polygon_snap(PyObject *module, PyObject *arguments) {
    (void)module;
    leash_polygon *polygon = NULL;
    leash_point point;
    if (!PyArg_ParseTuple(arguments, "O&dd", convert_polygon, &polygon, &point.x, &point.y)) {
        return NULL;
    }
    double position = 0;
    call stay;
    call_begin(&stay, Py_None);
    const leash_status status = leash_polygon_snap(polygon, point, &position, &stay.error);
    return call_end(&stay, status) ? PyFloat_FromDouble(position) : NULL;
}

PyObject *polygon_ends(PyObject *module, PyObject *arguments) {
    (void)module;
    leash_polygon *polygon = NULL;
    leash_options options;
    if (!PyArg_ParseTuple(arguments, "O&O&", convert_polygon, &polygon, convert_options,
                          &options)) {
        return NULL;
    }
    leash_span ends;
    call stay;
    call_begin(&stay, Py_None);
    const leash_status status =
        leash_polygon_ends(polygon, &options, &ends.from, &ends.to, &stay.error);
    return call_end(&stay, status) ? Py_BuildValue("dd", ends.from, ends.to) : NULL;
}

PyObject *polygon_banks(PyObject *module, PyObject *arguments) {
    (void)module;
    leash_polygon *polygon = NULL;
    Py_buffer along;
    leash_options options;
    if (!PyArg_ParseTuple(arguments, "O&z*O&", convert_polygon, &polygon, &along, convert_options,
                          &options)) {
        return NULL;
    }
    leash_span red;
    leash_span blue;
    call stay;
    call_begin(&stay, Py_None);
    const leash_status status = leash_polygon_banks(polygon, along.buf, point_count(&along),
                                                    &options, &red, &blue, &stay.error);
    const bool found = call_end(&stay, status);
    PyBuffer_Release(&along);
    return found ? Py_BuildValue("(dd)(dd)", red.from, red.to, blue.from, blue.to) : NULL;
}

/* The way between two positions on a polygon. */
typedef struct route {
    leash_polygon *polygon;
    double from;
    double to;
    leash_options options;
} route;

static bool parse_route(PyObject *arguments, route *way) {
    return PyArg_ParseTuple(arguments, "O&ddO&", convert_polygon, &way->polygon, &way->from,
                            &way->to, convert_options, &way->options);
}

PyObject *polygon_distance(PyObject *module, PyObject *arguments) {
    (void)module;
    route way;
    if (!parse_route(arguments, &way)) {
        return NULL;
    }
    double distance = 0;
    call stay;
    call_begin(&stay, Py_None);
    const leash_status status =
        leash_polygon_distance(way.polygon, way.from, way.to, &way.options, &distance, &stay.error);
    return call_end(&stay, status) ? PyFloat_FromDouble(distance) : NULL;
}

PyObject *polygon_path(PyObject *module, PyObject *arguments) {
    (void)module;
    route way;
    if (!parse_route(arguments, &way)) {
        return NULL;
    }
    leash_line *path = NULL;
    call stay;
    call_begin(&stay, Py_None);
    const leash_status status =
        leash_polygon_path(way.polygon, way.from, way.to, &way.options, &path, &stay.error);
    return call_end(&stay, status) ? consume_line(path) : NULL;
}
