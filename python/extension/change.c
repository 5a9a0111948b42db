/* A leash_change as rows of one width: its transects, tangles and lenses, its summary, and the
 * pieces of any surveys. geoleash/_change.py reads them. Where `years` is 0, the pieces' own times
 * count. */
#include "answers.h"
#include "functions.h"

#include <math.h>
#include <stdlib.h>

#include "rules/times.h"

enum { TRANSECT, TANGLE, LENS, SUMMARY, OLD_PIECE, NEW_PIECE };

enum { TIME_TEXT = 64 }; /* bytes, with a 0 at the end */

typedef struct change_row {
    double type;
    double path_count;
    double values[14];
} change_row;

static leash_status add_row(answers *self, change_row row, const leash_point *path) {
    const leash_status status = answers_add_path(self, path, (size_t)row.path_count);
    return status ? status : table_append(&self->rows, &row, sizeof row);
}

static double rate_of(const leash_transect *transect, double years) {
    return years == 0 ? transect->rate : transect->shift / years;
}

static leash_status add_transect(answers *self, const leash_transect *transect, double years) {
    const leash_link link = transect->link;
    const change_row row = {TRANSECT,
                            (double)transect->path_count,
                            {transect->station, transect->shift, rate_of(transect, years), link.red,
                             link.blue, link.red_point.x, link.red_point.y, link.blue_point.x,
                             link.blue_point.y, transect->out_of_order, transect->cutoff,
                             transect->r_squared, (double)transect->surveys,
                             transect->elapsed * (years == 0 ? 1 : years)}};
    return add_row(self, row, transect->path);
}

static leash_status add_tangle(answers *self, const leash_tangle *tangle) {
    const change_row row = {
        TANGLE, (double)tangle->count, {tangle->stations.from, tangle->stations.to}};
    return add_row(self, row, tangle->points);
}

typedef struct lens_list {
    answers *found;
    leash_status status;
} lens_list;

static bool add_lens(void *user, const leash_lens *lens) {
    lens_list *list = user;
    const change_row row = {LENS, (double)lens->outline_count, {lens->area}};
    list->status = add_row(list->found, row, lens->outline);
    return list->status == LEASH_OK;
}

static leash_status add_summary(answers *self, const leash_summary *sum, double years) {
    const leash_transect *greatest = sum->greatest;
    const double shift = greatest ? greatest->shift : (double)NAN;
    const change_row row = {
        SUMMARY,
        0,
        {sum->left_area, sum->right_area, shift, greatest ? rate_of(greatest, years) : (double)NAN,
         greatest ? greatest->station : (double)NAN, sum->tangled_length, (double)sum->meetings}};
    return add_row(self, row, NULL);
}

static leash_status add_change(answers *self, const leash_change *change, double years,
                               leash_error *error) {
    const leash_summary *sum = leash_change_summary(change);
    lens_list list = {self, LEASH_OK};
    for (size_t i = 0; list.status == LEASH_OK && i < sum->transects; i++) {
        list.status = add_transect(self, leash_change_transect(change, i), years);
    }
    for (size_t i = 0; list.status == LEASH_OK && i < sum->tangles; i++) {
        list.status = add_tangle(self, leash_change_tangle(change, i));
    }
    leash_status status =
        list.status ? list.status : leash_change_lenses(change, add_lens, &list, error);
    status = list.status ? list.status : status;
    return status ? status : add_summary(self, sum, years);
}

leash_status answers_change(answers *self, rule_job *job, const question *asked) {
    leash_change *change = NULL;
    leash_status status = rule_change(job, asked->length, (size_t)asked->count, &change);
    status = status ? status : add_change(self, change, asked->years, &job->error);
    leash_change_destroy(change);
    return status;
}

static leash_status add_pieces(answers *self, const rule_job *job) {
    const rule_pieces all = job->pieces;
    const leash_point *next[] = {job->curves[0].points, job->curves[1].points};
    leash_status status = LEASH_OK;
    for (size_t i = 0; status == LEASH_OK && i < all.count; i++) {
        const bool is_new = all.times[i] > all.times[0];
        const change_row row = {is_new ? NEW_PIECE : OLD_PIECE, (double)all.sizes[i], {0}};
        status = add_row(self, row, next[is_new]);
        next[is_new] += all.sizes[i];
    }
    return status;
}

PyObject *change_ask(PyObject *Py_UNUSED(module), PyObject *arguments) {
    strand curves[2];
    strand seaward;
    Py_buffer sizes;
    Py_buffer times;
    question asked = {.kind = ASK_CHANGE};
    rule_job job;
    if (!PyArg_ParseTuple(arguments, "O&O&y*y*O&dndO&", convert_line, &curves[0], convert_line,
                          &curves[1], &sizes, &times, convert_line, &seaward, &asked.length,
                          &asked.count, &asked.years, convert_options, &job)) {
        return NULL;
    }
    job.has_curves = true;
    job.curves[0] = curves[0];
    job.curves[1] = curves[1];
    job.pieces = (rule_pieces){sizes.buf, times.buf, (size_t)sizes.len / sizeof(size_t)};
    job.seaward = seaward.points;
    answers found = {0};
    call stay;
    call_begin(&stay, Py_None);
    leash_status status = rule_prepare(&job);
    status = status ? status : answers_change(&found, &job, &asked);
    status = status ? status : add_pieces(&found, &job);
    status = status ? status : answers_close(&found, &job);
    stay.error = job.error;
    PyObject *tables = call_end(&stay, status) ? answers_export(&found) : NULL;
    answers_release(&found);
    rule_job_free(&job);
    PyBuffer_Release(&sizes);
    PyBuffer_Release(&times);
    return tables;
}

/* Fills in the times of some texts, and gives the level and the words of the rule's note. */
PyObject *change_times(PyObject *Py_UNUSED(module), PyObject *arguments) {
    const char *cells = NULL;
    Py_ssize_t bytes = 0;
    Py_buffer times;
    if (!PyArg_ParseTuple(arguments, "y#w*", &cells, &bytes, &times)) {
        return NULL;
    }
    const size_t count = (size_t)bytes / TIME_TEXT;
    const char **texts = malloc(count * sizeof *texts);
    PyObject *said = NULL;
    if (texts) {
        for (size_t i = 0; i < count; i++) {
            texts[i] = cells + i * TIME_TEXT;
        }
        size_t culprit = 0;
        const rule_note note = times_read(texts, count, times.buf, &culprit);
        said = Py_BuildValue("iy", (int)note_level_of(note.code),
                             note_words(note, FRONT_PYTHON, cells + culprit * TIME_TEXT).text);
    }
    PyBuffer_Release(&times);
    const bool had_memory = texts != NULL;
    free((void *)texts);
    return had_memory ? said : PyErr_NoMemory();
}
