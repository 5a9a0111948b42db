/* The log is written without the GIL, and cannot fail, so a lack of memory is raised later. */
#include "cuts.h"

#include <stdlib.h>

static void add_cut(void *user, const leash_cut *cut) {
    cut_list *self = user;
    const double row[] = {cut->type,    cut->part,   cut->position, cut->point.x,
                          cut->point.y, cut->length, cut->area};
    self->out_of_memory |= table_append(&self->rows, row, sizeof row) != LEASH_OK;
}

leash_cut_log cuts_log(cut_list *self) {
    return (leash_cut_log){add_cut, self};
}

PyObject *cuts_export(cut_list *self, PyObject *capsule) {
    PyObject *result = NULL;
    if (capsule && self->out_of_memory) {
        Py_DECREF(capsule);
        PyErr_NoMemory();
    } else if (capsule) {
        result =
            Py_BuildValue("NN", capsule,
                          PyBytes_FromStringAndSize(self->rows.bytes, (Py_ssize_t)self->rows.size));
    }
    free(self->rows.bytes);
    return result;
}
