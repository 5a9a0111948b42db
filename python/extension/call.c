/* A pair keeps the progress callback that it was made with, but any thread may use it later. So
 * the callback finds its call in a thread-local variable, and not through `user`. */
#include "call.h"

#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <windows.h>
#else
#include <time.h>
#endif

static const double POLL_SECONDS = 0.1; /* taking the GIL from a busy thread costs 5 ms */

#ifdef _MSC_VER
static __declspec(thread) call *current;
#else
static _Thread_local call *current;
#endif

static double now(void) {
#ifdef _WIN32
    return 1e-3 * (double)GetTickCount64();
#else
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
#endif
}

static bool python_goes_on(PyObject *poll) {
    if (PyErr_Occurred() || PyErr_CheckSignals() < 0) {
        return false;
    }
    if (poll != Py_None) {
        Py_XDECREF(PyObject_CallNoArgs(poll));
    }
    return !PyErr_Occurred();
}

static bool report(void *user, const char *stage, double fraction) {
    (void)user;
    (void)stage;
    (void)fraction;
    call *self = current;
    if (now() < self->next_poll) {
        return true;
    }
    PyEval_RestoreThread(self->thread);
    const bool go_on = python_goes_on(self->poll);
    self->thread = PyEval_SaveThread();
    if (go_on) {
        self->next_poll = now() + POLL_SECONDS;
    }
    return go_on;
}

void call_begin(call *self, PyObject *poll) {
    self->poll = poll;
    self->next_poll = now() + POLL_SECONDS;
    self->outer = current;
    current = self;
    self->thread = PyEval_SaveThread();
}

bool call_end(call *self, leash_status status) {
    PyEval_RestoreThread(self->thread);
    current = self->outer;
    if (status == LEASH_NO_MEMORY) {
        PyErr_NoMemory();
    } else if (status != LEASH_OK && status != LEASH_CANCELLED) {
        PyObject *exception = exception_for(&self->error);
        if (exception) {
            PyErr_SetObject((PyObject *)Py_TYPE(exception), exception);
            Py_DECREF(exception);
        }
    }
    return status == LEASH_OK;
}

PyObject *exception_for(const leash_error *error) {
    PyObject *errors = PyImport_ImportModule("geoleash._errors");
    if (!errors) {
        return NULL;
    }
    const leash_place *places = error->places;
    PyObject *exception = PyObject_CallMethod(
        errors, "from_library", "iy((in)(in))(dd)", (int)error->status, error->message,
        (int)places[0].part, (Py_ssize_t)places[0].index, (int)places[1].part,
        (Py_ssize_t)places[1].index, error->point.x, error->point.y);
    Py_DECREF(errors);
    return exception;
}

int convert_options(PyObject *tuple, void *options) {
    int metric = 0;
    int method = 0;
    int direction = 0;
    int holes = 0;
    int allow_crossings = 0;
    leash_options *own = options;
    *own = leash_options_default();
    if (!PyArg_ParseTuple(tuple, "iiIiIip", &metric, &method, &own->threads, &direction, &own->tidy,
                          &holes, &allow_crossings)) {
        return 0;
    }
    own->metric = (leash_metric)metric;
    own->method = (leash_method)method;
    own->direction = (leash_direction)direction;
    own->holes = (leash_holes)holes;
    own->allow_crossings = allow_crossings;
    own->allow_reversal =
        own->direction == LEASH_DIRECTION_AUTO; /* for its last bits, as released */
    own->progress.report = report;
    return 1;
}

PyObject *consume_line(leash_line *line) {
    const size_t size = leash_line_count(line) * sizeof(leash_point);
    PyObject *bytes =
        PyBytes_FromStringAndSize((const char *)leash_line_points(line), (Py_ssize_t)size);
    leash_line_destroy(line);
    return bytes;
}
