/* The module geoleash._core. It has no state. */
#include "functions.h"

#define LIST(name) {#name, name, METH_VARARGS, NULL},
static PyMethodDef functions[] = {EACH_FUNCTION(LIST){NULL, NULL, 0, NULL}};

static PyModuleDef definition = {
    .m_base = PyModuleDef_HEAD_INIT,
    .m_name = "geoleash._core",
    .m_methods = functions,
};

PyMODINIT_FUNC PyInit__core(void);

PyMODINIT_FUNC PyInit__core(void) {
    PyObject *module = PyModule_Create(&definition);
    if (module && (PyModule_AddStringConstant(module, "VERSION", leash_version()) < 0 ||
                   PyModule_AddIntMacro(module, NOTE_MAIN_CHANNEL) < 0 ||
                   PyModule_AddIntMacro(module, NOTE_LIKE_DEGREES) < 0 ||
                   PyModule_AddIntMacro(module, NOTE_OUTER_RING) < 0)) {
        Py_CLEAR(module);
    }
    return module;
}
