/* One stay in the library. The GIL is released from call_begin to call_end, and taken back now and
 * then to run signal handlers, so that Ctrl-C stops a long call. */
#ifndef EXTENSION_CALL_H
#define EXTENSION_CALL_H

#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include "rules/job.h"

typedef struct call {
    leash_error error;
    PyObject *poll; /* None, or called now and then: by raising, it cancels the call */
    PyThreadState *thread;
    double next_poll;
    struct call *outer; /* a signal handler may use geoleash too */
} call;

void call_begin(call *self, PyObject *poll);

/* Returns whether `status` is LEASH_OK. If not, an exception is set. */
bool call_end(call *self, leash_status status);

/* The exception for a failure, not yet raised. */
PyObject *exception_for(const leash_error *error);

/* An "O&" converter from the Options of geoleash/_questions.py to a rule_job. */
int convert_options(PyObject *tuple, void *job);

/* Likewise from a capsule to a pointer to what it holds, or from None to NULL. */
int convert_handle(PyObject *capsule, void *handle);

/* Likewise from an array, or None, to a strand, which is valid while the call's arguments are. */
int convert_line(PyObject *array, void *line);

static inline PyObject *bytes_of(const void *start, size_t size) {
    return PyBytes_FromStringAndSize(start, (Py_ssize_t)size);
}

/* The points of a line as bytes. Destroys the line. */
PyObject *consume_line(leash_line *line);

#endif
