/* The module's functions; geoleash/_core.pyi has their signatures. They are private to the
 * package, which passes every array aligned, contiguous, and of the right type and size. */
#ifndef EXTENSION_FUNCTIONS_H
#define EXTENSION_FUNCTIONS_H

#include "call.h"

/* Polygons, pairs and channels live in capsules of these names. */
#define POLYGON_CAPSULE "geoleash.polygon"
#define PAIR_CAPSULE "geoleash.pair"
#define CHANNEL_CAPSULE "geoleash.channel"

PyObject *batch_ask(PyObject *module, PyObject *arguments);

PyObject *polygon_create(PyObject *module, PyObject *arguments);
PyObject *polygon_snap(PyObject *module, PyObject *arguments);
PyObject *polygon_ends(PyObject *module, PyObject *arguments);
PyObject *polygon_banks(PyObject *module, PyObject *arguments);
PyObject *polygon_distance(PyObject *module, PyObject *arguments);
PyObject *polygon_path(PyObject *module, PyObject *arguments);

PyObject *pair_create(PyObject *module, PyObject *arguments);
PyObject *pair_from_track(PyObject *module, PyObject *arguments);
PyObject *pair_from_curves(PyObject *module, PyObject *arguments);
PyObject *pair_from_lines(PyObject *module, PyObject *arguments);
PyObject *pair_points(PyObject *module, PyObject *arguments);
PyObject *pair_island(PyObject *module, PyObject *arguments);
PyObject *pair_span(PyObject *module, PyObject *arguments);
PyObject *pair_ask(PyObject *module, PyObject *arguments);
PyObject *pair_link(PyObject *module, PyObject *arguments);
PyObject *pair_path(PyObject *module, PyObject *arguments);
PyObject *pair_check_matching(PyObject *module, PyObject *arguments);
PyObject *pair_fact(PyObject *module, PyObject *arguments);

PyObject *channel_create(PyObject *module, PyObject *arguments);

/* "O&" converters, from a capsule to a pointer to what it holds. */
int convert_polygon(PyObject *capsule, void *polygon);
int convert_pair(PyObject *capsule, void *pair);
int convert_channel(PyObject *capsule, void *channel); /* None gives NULL */

#endif
