/* The shared rules that come before a job, for geoleash/_rules.py and _plane.py. */
#include "functions.h"
#include "rules/columns.h"
#include "rules/lines.h"
#include "rules/outlines.h"
#include "rules/plane.h"

#include <string.h>

/* A name that was cut short may end in half a character. */
static PyObject *text_of(note_text words) {
    return PyUnicode_DecodeUTF8(words.text, (Py_ssize_t)strlen(words.text), "replace");
}

PyObject *rules_words(PyObject *Py_UNUSED(module), PyObject *arguments) {
    int code = 0;
    double number = 0;
    return PyArg_ParseTuple(arguments, "id", &code, &number)
               ? text_of(note_words((rule_note){(note_code)code, {number}}, FRONT_PYTHON, ""))
               : NULL;
}

PyObject *rules_heading(PyObject *Py_UNUSED(module), PyObject *arguments) {
    const char *name = NULL;
    return PyArg_ParseTuple(arguments, "y", &name)
               ? Py_BuildValue("ii", (int)heading_role(name), (int)heading_side(name))
               : NULL;
}

PyObject *rules_columns(PyObject *Py_UNUSED(module), PyObject *arguments) {
    const table_column *columns = NULL;
    Py_ssize_t size = 0;
    int expects_degrees = 0;
    if (!PyArg_ParseTuple(arguments, "y#p", &columns, &size, &expects_degrees)) {
        return NULL;
    }
    const size_t count = (size_t)size / sizeof *columns;
    const column_choice choice = columns_by_rule(columns, count, expects_degrees);
    return Py_BuildValue("NiiN", bytes_of(choice.index, choice.count * sizeof(size_t)),
                         (int)choice.geographic, (int)note_level_of(choice.note),
                         text_of(columns_words(columns, count, &choice, FRONT_PYTHON)));
}

PyObject *rules_lines(PyObject *Py_UNUSED(module), PyObject *arguments) {
    Py_buffer points;
    Py_buffer sizes;
    Py_ssize_t wanted = 0;
    double seam = 0;
    int as_drawn = 0;
    if (!PyArg_ParseTuple(arguments, "w*w*ndp", &points, &sizes, &wanted, &seam, &as_drawn)) {
        return NULL;
    }
    line_set lines = {points.buf, sizes.buf, (size_t)sizes.len / sizeof(size_t)};
    rule_note note;
    const bool sorted = lines_sort(&lines, (size_t)wanted, seam, as_drawn, &note);
    PyBuffer_Release(&points);
    PyBuffer_Release(&sizes);
    return sorted ? Py_BuildValue("niN", (Py_ssize_t)lines.count, (int)note_level_of(note.code),
                                  text_of(note_words(note, FRONT_PYTHON, "")))
                  : PyErr_NoMemory();
}

PyObject *rules_outlines(PyObject *Py_UNUSED(module), PyObject *arguments) {
    Py_buffer points;
    Py_buffer sizes;
    Py_buffer origins;
    double seam = 0;
    int as_drawn = 0;
    int has_islands = 0;
    if (!PyArg_ParseTuple(arguments, "w*w*w*dpp", &points, &sizes, &origins, &seam, &as_drawn,
                          &has_islands)) {
        return NULL;
    }
    line_set lines = {points.buf, sizes.buf, (size_t)sizes.len / sizeof(size_t)};
    rule_note notes[OUTLINE_NOTES];
    const bool sorted =
        outlines_sort(&lines, (outline_terms){seam, as_drawn, has_islands}, origins.buf, notes);
    PyBuffer_Release(&points);
    PyBuffer_Release(&sizes);
    PyBuffer_Release(&origins);
    PyObject *words = sorted ? PyTuple_New(OUTLINE_NOTES) : PyErr_NoMemory();
    for (Py_ssize_t i = 0; words != NULL && i < OUTLINE_NOTES; i++) {
        PyObject *text = text_of(note_words(notes[i], FRONT_PYTHON, ""));
        if (text == NULL || PyTuple_SetItem(words, i, text) < 0) {
            Py_CLEAR(words);
        }
    }
    return Py_BuildValue("nN", (Py_ssize_t)lines.count, words);
}

PyObject *rules_web_mercator(PyObject *Py_UNUSED(module), PyObject *arguments) {
    const char *definition = NULL;
    return PyArg_ParseTuple(arguments, "s", &definition)
               ? Py_BuildValue(is_web_mercator(definition) ? "dd" : "", WGS84_AXES.major,
                               WGS84_AXES.minor)
               : NULL;
}

PyObject *rules_fit(PyObject *Py_UNUSED(module), PyObject *arguments) {
    strand degrees;
    if (!PyArg_ParseTuple(arguments, "O&", convert_line, &degrees)) {
        return NULL;
    }
    const local_plane flat = local_plane_fit(WGS84_AXES, &degrees, 1);
    return Py_BuildValue("ddd", flat.centre.x, flat.centre.y, flat.middle);
}

PyObject *rules_move(PyObject *Py_UNUSED(module), PyObject *arguments) {
    Py_buffer points;
    local_plane flat;
    int forward = 0;
    if (!PyArg_ParseTuple(arguments, "w*(dd)dddp", &points, &flat.earth.major, &flat.earth.minor,
                          &flat.centre.x, &flat.centre.y, &flat.middle, &forward)) {
        return NULL;
    }
    const size_t count = (size_t)points.len / sizeof(leash_point);
    double scale_error = 0;
    PyThreadState *thread = PyEval_SaveThread();
    if (forward) {
        scale_error = local_plane_forward(&flat, points.buf, count);
    } else {
        local_plane_back(&flat, points.buf, count);
    }
    PyEval_RestoreThread(thread);
    PyBuffer_Release(&points);
    return PyFloat_FromDouble(scale_error);
}

PyObject *rules_probes(PyObject *Py_UNUSED(module), PyObject *arguments) {
    strand line;
    double unit = 0;
    leash_point probes[SCALE_PROBES];
    if (!PyArg_ParseTuple(arguments, "O&d", convert_line, &line, &unit)) {
        return NULL;
    }
    scale_probes(line, unit, probes);
    return bytes_of(probes, sizeof probes);
}

PyObject *rules_scale_error(PyObject *Py_UNUSED(module), PyObject *arguments) {
    strand degrees;
    earth_axes earth;
    return PyArg_ParseTuple(arguments, "O&(dd)", convert_line, &degrees, &earth.major, &earth.minor)
               ? PyFloat_FromDouble(scale_error_at(earth, degrees.points))
               : NULL;
}

PyObject *rules_scale_words(PyObject *Py_UNUSED(module), PyObject *arguments) {
    double error = 0;
    int is_local = 0;
    const char *name = NULL;
    return PyArg_ParseTuple(arguments, "dps", &error, &is_local, &name)
               ? text_of(note_words(scale_note(error, is_local), FRONT_PYTHON, name))
               : NULL;
}
