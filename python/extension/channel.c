/* A leash_channel in a capsule. pair_ask puts the questions to it. */
#include "functions.h"

int convert_channel(PyObject *capsule, void *channel) {
    leash_channel **held = channel;
    *held = capsule == Py_None ? NULL : PyCapsule_GetPointer(capsule, CHANNEL_CAPSULE);
    return capsule == Py_None || *held != NULL;
}

static void destroy(PyObject *capsule) {
    leash_channel_destroy(PyCapsule_GetPointer(capsule, CHANNEL_CAPSULE));
}

PyObject *channel_create(PyObject *module, PyObject *arguments) {
    (void)module;
    leash_pair *pair = NULL;
    if (!PyArg_ParseTuple(arguments, "O&", convert_pair, &pair)) {
        return NULL;
    }
    leash_channel *channel = NULL;
    call stay;
    call_begin(&stay, Py_None);
    const leash_status status = leash_channel_create(pair, &channel, &stay.error);
    PyObject *capsule =
        call_end(&stay, status) ? PyCapsule_New(channel, CHANNEL_CAPSULE, destroy) : NULL;
    if (!capsule) {
        leash_channel_destroy(channel);
    }
    return capsule;
}
