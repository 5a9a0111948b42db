/* A pair keeps the progress callback that it was made with, but any thread may use it later. So
 * the callback finds its call in a thread-local variable, and not through `user`. */
#include "call.h"

#include <string.h>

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

int convert_options(PyObject *tuple, void *job) {
    int codes[8];
    leash_span places[2];
    leash_options options = leash_options_default();
    if (!PyArg_ParseTuple(tuple, "iiIiIippii((dd)(dd))", &codes[0], &codes[1], &options.threads,
                          &codes[2], &options.tidy, &codes[3], &codes[4], &codes[5], &codes[6],
                          &codes[7], &places[0].from, &places[0].to, &places[1].from,
                          &places[1].to)) {
        return 0;
    }
    options.metric = (leash_metric)codes[0];
    options.method = (leash_method)codes[1];
    options.direction = (leash_direction)codes[2];
    options.holes = codes[3] == HOLES_FILL ? LEASH_HOLES_FILL : LEASH_HOLES_REFUSE;
    options.allow_crossings = codes[4];
    options.allow_reversal = codes[2] == LEASH_DIRECTION_AUTO; /* for its last bits, as released */
    options.progress.report = report;
    *(rule_job *)job = (rule_job){
        .front = FRONT_PYTHON,
        .holes = (hole_rule)codes[3],
        .may_be_degrees = codes[5],
        .goal = (job_goal)codes[6],
        .ends = (end_rule)codes[7],
        .points = {{places[0].from, places[0].to}, {places[1].from, places[1].to}},
        .spans = {places[0], places[1]},
        .options = options,
    };
    return 1;
}

int convert_handle(PyObject *capsule, void *handle) {
    void *held =
        capsule == Py_None ? NULL : PyCapsule_GetPointer(capsule, PyCapsule_GetName(capsule));
    memcpy(handle, &held, sizeof held);
    return capsule == Py_None || held != NULL;
}

/* An array's memory stays where it is while anyone holds the array. */
int convert_line(PyObject *array, void *line) {
    Py_buffer points = {0};
    if (array != Py_None && PyObject_GetBuffer(array, &points, PyBUF_SIMPLE) < 0) {
        return 0;
    }
    *(strand *)line = (strand){points.buf, (size_t)points.len / sizeof(leash_point)};
    PyBuffer_Release(&points);
    return 1;
}

PyObject *consume_line(leash_line *line) {
    PyObject *bytes =
        bytes_of(leash_line_points(line), leash_line_count(line) * sizeof(leash_point));
    leash_line_destroy(line);
    return bytes;
}
