/* The module geoleash._core. It has no state. */
#include "functions.h"

static PyObject *version(PyObject *module, PyObject *nothing) {
    (void)module;
    (void)nothing;
    return PyUnicode_FromString(leash_version());
}

static PyMethodDef functions[] = {
    {"version", version, METH_NOARGS, NULL},
    {"batch_ask", batch_ask, METH_VARARGS, NULL},
    {"polygon_create", polygon_create, METH_VARARGS, NULL},
    {"polygon_snap", polygon_snap, METH_VARARGS, NULL},
    {"polygon_ends", polygon_ends, METH_VARARGS, NULL},
    {"polygon_banks", polygon_banks, METH_VARARGS, NULL},
    {"polygon_distance", polygon_distance, METH_VARARGS, NULL},
    {"polygon_path", polygon_path, METH_VARARGS, NULL},
    {"pair_create", pair_create, METH_VARARGS, NULL},
    {"pair_from_track", pair_from_track, METH_VARARGS, NULL},
    {"pair_from_curves", pair_from_curves, METH_VARARGS, NULL},
    {"pair_from_lines", pair_from_lines, METH_VARARGS, NULL},
    {"pair_points", pair_points, METH_VARARGS, NULL},
    {"pair_island", pair_island, METH_VARARGS, NULL},
    {"pair_span", pair_span, METH_VARARGS, NULL},
    {"pair_ask", pair_ask, METH_VARARGS, NULL},
    {"pair_link", pair_link, METH_VARARGS, NULL},
    {"pair_path", pair_path, METH_VARARGS, NULL},
    {"pair_check_matching", pair_check_matching, METH_VARARGS, NULL},
    {"pair_fact", pair_fact, METH_VARARGS, NULL},
    {"channel_create", channel_create, METH_VARARGS, NULL},
    {NULL, NULL, 0, NULL},
};

static PyModuleDef definition = {
    .m_base = PyModuleDef_HEAD_INIT,
    .m_name = "geoleash._core",
    .m_methods = functions,
};

PyMODINIT_FUNC PyInit__core(void);

PyMODINIT_FUNC PyInit__core(void) {
    return PyModuleDef_Init(&definition);
}
