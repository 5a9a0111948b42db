/* What shapes answer, gathered without the GIL into flat tables of doubles. geoleash/_questions.py
 * knows the same layouts. */
#ifndef EXTENSION_ANSWERS_H
#define EXTENSION_ANSWERS_H

#include "call.h"

/* Beside each is what its rows hold. */
typedef enum question_kind {
    ASK_DISTANCE,         /* one link */
    ASK_WITHIN,           /* one 0 or 1 */
    ASK_MATCH,            /* links */
    ASK_SECTIONS,         /* a section_row each; the paths go to `paths` */
    ASK_CENTERLINE,       /* points */
    ASK_REGIONS,          /* type, red span, blue span */
    ASK_MEASURE,          /* one measures_row; the centreline goes to `paths` */
    ASK_NETWORK,          /* a reach_row and a count each; the lines go to `paths` */
    ASK_NETWORK_SECTIONS, /* as ASK_SECTIONS */
    ASK_CHANGE,           /* see change.c */
    ASK_DIRECTED_NETWORK  /* as ASK_NETWORK, whose rows lack the `direction` */
} question_kind;

typedef struct question {
    int kind;
    double length; /* delta, or the spacing */
    Py_ssize_t count;
    double min_length;
    double min_island;
    double years; /* or NaN */
} question;

typedef struct table {
    char *bytes;
    size_t size;
    size_t capacity;
} table;

/* One a shape, also for one that failed. */
typedef struct summary {
    double rows_end; /* in doubles, as is the next */
    double paths_end;
    double locally_correct;
    double holes; /* this and the rest are as the rules settled them */
    double is_track;
    leash_span spans[2];
} summary;

typedef struct answers {
    table summaries;
    table rows;
    table paths;
    table
        notes; /* the shape's number, the code, and the first number of each that is worth a word */
    bool locally_correct; /* of the shape that is being answered */
} answers;

leash_status table_append(table *self, const void *items, size_t size);

leash_status answers_add_path(answers *self, const leash_point *points, size_t count);

/* Adds the rows of a prepared job, and may leave some after a failure. `channel` is its pair's, or
 * NULL to have one made if the question needs it. */
leash_status answers_ask(answers *self, rule_job *job, const leash_channel *channel,
                         const question *asked);
leash_status answers_change(answers *self, rule_job *job, const question *asked);

/* Ends one shape's answer. */
leash_status answers_close(answers *self, const rule_job *job);

/* The four tables as a tuple of bytes. */
PyObject *answers_export(const answers *self);
void answers_release(answers *self);

/* Ends the call that made a job's polygon or pair, and frees the job. Gives that object in a
 * capsule, the tables with its cuts as their rows, and whether its holes were lost. */
PyObject *answers_of_making(call *stay, leash_status status, rule_job *job, const char *name,
                            PyCapsule_Destructor destroy);

#endif
