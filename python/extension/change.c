/* A leash_change as rows of one width: its transects, tangles and lenses, and last its summary.
 * geoleash/_change.py reads them. */
#include "answers.h"

#include <math.h>

enum { TRANSECT, TANGLE, LENS, SUMMARY };

typedef struct change_row {
    double type;
    double path_count;
    double values[10];
} change_row;

static leash_status add_row(answers *self, change_row row, const leash_point *path) {
    const leash_status status = answers_add_path(self, path, (size_t)row.path_count);
    return status ? status : table_append(&self->rows, &row, sizeof row);
}

static leash_status add_transect(answers *self, const leash_transect *transect, double years) {
    const leash_link link = transect->link;
    const change_row row = {TRANSECT,
                            (double)transect->path_count,
                            {transect->station, transect->shift, transect->shift / years, link.red,
                             link.blue, link.red_point.x, link.red_point.y, link.blue_point.x,
                             link.blue_point.y, transect->out_of_order}};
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
    const change_row row = {SUMMARY,
                            0,
                            {sum->left_area, sum->right_area, shift, shift / years,
                             greatest ? greatest->station : (double)NAN, sum->tangled_length,
                             (double)sum->meetings}};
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
