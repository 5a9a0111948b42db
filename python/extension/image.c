/* An array of any type and strides, as the rules' source of pixels. */
#include "functions.h"

#include "rules/image.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

typedef struct array_image {
    Py_buffer pixels;
    Py_buffer hidden; /* a bool for each pixel, or no buffer */
    int type;         /* its place in _TYPES of geoleash/_regions.py */
} array_image;

#define EACH_TYPE(DO)                                                                              \
    DO(0, uint8_t)                                                                                 \
    DO(1, uint16_t)                                                                                \
    DO(2, uint32_t)                                                                                \
    DO(3, uint64_t)                                                                                \
    DO(4, int16_t)                                                                                 \
    DO(5, int32_t)                                                                                 \
    DO(6, int64_t)                                                                                 \
    DO(7, float)                                                                                   \
    DO(8, double)

#define READ_AS(number, type)                                                                      \
    case number:                                                                                   \
        for (Py_ssize_t x = 0; x < width; x++) {                                                   \
            type value;                                                                            \
            memcpy(&value, start + x * step, sizeof value);                                        \
            values[x] = (double)value;                                                             \
        }                                                                                          \
        break;

static const char *row_of(const Py_buffer *array, size_t row) {
    return (const char *)array->buf + (Py_ssize_t)row * array->strides[0];
}

static bool read_pixels(const pixel_source *source, size_t page, size_t row, double *values) {
    (void)page;
    const array_image *image = source->user;
    const char *start = row_of(&image->pixels, row);
    const Py_ssize_t width = image->pixels.shape[1];
    const Py_ssize_t step = image->pixels.strides[1];
    switch (image->type) { EACH_TYPE(READ_AS) }
    for (Py_ssize_t x = 0; image->hidden.buf && x < width; x++) {
        values[x] = row_of(&image->hidden, row)[x * image->hidden.strides[1]] ? NAN : values[x];
    }
    return true;
}

enum { TABLES = 4 };

/* Copies one outline to the ends of the tables, or with none only adds up their sizes. */
static void copy_outline(const leash_outline *outline, char *tables[TABLES], size_t sizes[TABLES]) {
    size_t points = 0;
    for (size_t i = 0; i < outline->ring_count; i++) {
        points += outline->counts[i];
    }
    const double facts[] = {outline->value, (double)outline->pixels, outline->on_edge,
                            (double)outline->ring_count, (double)points};
    const void *parts[TABLES] = {facts, outline->points, outline->counts, outline->open};
    const size_t bytes[TABLES] = {sizeof facts, points * sizeof(leash_point),
                                  outline->ring_count * sizeof(size_t), points};
    for (int i = 0; i < TABLES; i++) {
        if (tables[i] && parts[i]) {
            memcpy(tables[i] + sizes[i], parts[i], bytes[i]);
        } else if (tables[i]) {
            memset(tables[i] + sizes[i], 0, bytes[i]);
        }
        sizes[i] += bytes[i];
    }
}

static PyObject *export_outlines(const leash_outlines *outlines) {
    char *tables[TABLES] = {NULL};
    size_t sizes[TABLES] = {0};
    for (size_t i = 0; i < leash_outlines_count(outlines); i++) {
        copy_outline(leash_outlines_get(outlines, i), tables, sizes);
    }
    PyObject *all = Py_BuildValue("NNNN", bytes_of(NULL, sizes[0]), bytes_of(NULL, sizes[1]),
                                  bytes_of(NULL, sizes[2]), bytes_of(NULL, sizes[3]));
    for (int i = 0; all && i < TABLES; i++) {
        tables[i] = PyBytes_AsString(PyTuple_GetItem(all, i));
        sizes[i] = 0;
    }
    for (size_t i = 0; all && i < leash_outlines_count(outlines); i++) {
        copy_outline(leash_outlines_get(outlines, i), tables, sizes);
    }
    return all;
}

static PyObject *list_notes(const rule_image *image) {
    PyObject *list = PyList_New((Py_ssize_t)image->note_count);
    for (size_t i = 0; list && i < image->note_count; i++) {
        PyObject *words = PyUnicode_FromString(note_words(image->notes[i], FRONT_PYTHON, "").text);
        if (!words || PyList_SetItem(list, (Py_ssize_t)i, words) < 0) {
            Py_CLEAR(list);
        }
    }
    return list;
}

static PyObject *trace(rule_image *image) {
    call stay;
    call_begin(&stay, Py_None);
    const leash_status status = rule_trace(image);
    stay.error = image->error;
    PyObject *result = call_end(&stay, status)
                           ? Py_BuildValue("NiN", export_outlines(image->outlines[0]),
                                           (int)image->has_labels, list_notes(image))
                           : NULL;
    rule_image_free(image);
    return result;
}

PyObject *image_trace(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *arrays[2];
    array_image array = {0};
    rule_job job;
    int flags[4];
    double threshold = 0;
    Py_ssize_t min_pixels = 0;
    double t[6];
    if (!PyArg_ParseTuple(arguments, "OOippdppn(dddddd)O&", &arrays[0], &arrays[1], &array.type,
                          &flags[0], &flags[1], &threshold, &flags[2], &flags[3], &min_pixels,
                          &t[0], &t[1], &t[2], &t[3], &t[4], &t[5], convert_options, &job)) {
        return NULL;
    }
    PyObject *result = NULL;
    if (PyObject_GetBuffer(arrays[0], &array.pixels, PyBUF_STRIDES) == 0 &&
        (arrays[1] == Py_None ||
         PyObject_GetBuffer(arrays[1], &array.hidden, PyBUF_STRIDES) == 0)) {
        result = trace(&(rule_image){
            .front = FRONT_PYTHON,
            .pixels = {(size_t)array.pixels.shape[1], (size_t)array.pixels.shape[0], 1,
                       .read = read_pixels, .user = &array},
            .wishes = {flags[0], flags[1], threshold, flags[2], flags[3], (size_t)min_pixels},
            .transform = t,
            .options = job.options});
    }
    PyBuffer_Release(&array.pixels);
    PyBuffer_Release(&array.hidden);
    return result;
}
