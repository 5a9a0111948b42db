/* What pairs answer, gathered without the GIL into flat tables of doubles. geoleash/_questions.py
 * knows the same layouts. */
#ifndef EXTENSION_ANSWERS_H
#define EXTENSION_ANSWERS_H

#include "call.h"

/* Beside each is what its rows hold. */
typedef enum question_kind {
    ASK_DISTANCE,   /* one link */
    ASK_WITHIN,     /* one 0 or 1 */
    ASK_MATCH,      /* links */
    ASK_SECTIONS,   /* a section_row each; the paths go to `paths` */
    ASK_CENTERLINE, /* points */
    ASK_REGIONS,    /* type, red span, blue span */
    ASK_MEASURE     /* the fields of leash_measures; the centreline goes to `paths` */
} question_kind;

typedef struct question {
    int kind;
    double length; /* delta, or the spacing */
    Py_ssize_t count;
    const leash_point *along; /* NULL, or the caller's own line */
    size_t along_count;
} question;

typedef struct table {
    char *bytes;
    size_t size;
    size_t capacity;
} table;

/* One a pair, also for a pair that failed. */
typedef struct summary {
    double rows_end; /* in doubles, as is the next */
    double paths_end;
    double blue_reversed;
    double locally_correct;
    double skipped; /* stations */
    leash_span red; /* of a polygon that chose its own, as is the next */
    leash_span blue;
} summary;

typedef struct answers {
    table summaries;
    table rows;
    table paths;
} answers;

leash_status table_append(table *self, const void *items, size_t size);

/* Adds the pair's rows, and notes what there is to say about them in `about`. `channel` is the
 * pair's, or NULL to have one made if the question needs it. */
leash_status answers_ask(answers *self, const leash_pair *pair, const leash_channel *channel,
                         const question *asked, summary *about, leash_error *error);

/* Ends one pair's answer. */
leash_status answers_close(answers *self, summary about);

/* The three tables as a tuple of bytes. */
PyObject *answers_export(const answers *self);
void answers_release(answers *self);

#endif
