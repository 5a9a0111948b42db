/* What shapes answer, gathered without the GIL into flat tables of doubles. geoleash/_questions.py
 * knows the same layouts. */
#ifndef EXTENSION_ANSWERS_H
#define EXTENSION_ANSWERS_H

#include "shapes.h"

/* Beside each is what its rows hold. */
typedef enum question_kind {
    ASK_DISTANCE,         /* one link */
    ASK_WITHIN,           /* one 0 or 1 */
    ASK_MATCH,            /* links */
    ASK_SECTIONS,         /* a section_row each; the paths go to `paths` */
    ASK_CENTERLINE,       /* points */
    ASK_REGIONS,          /* type, red span, blue span */
    ASK_MEASURE,          /* one measures_row; the centreline goes to `paths` */
    ASK_NETWORK,          /* a reach_row each; the lines go to `paths` */
    ASK_NETWORK_SECTIONS, /* as ASK_SECTIONS */
    ASK_CHANGE            /* see change.c */
} question_kind;

typedef struct question {
    int kind;
    double length; /* delta, or the spacing */
    Py_ssize_t count;
    const leash_point *along; /* NULL, or the caller's own line */
    size_t along_count;
    double min_length;
    double min_island;
    double years; /* or NaN */
} question;

typedef struct table {
    char *bytes;
    size_t size;
    size_t capacity;
} table;

/* What the caller may have to be told of a shape. */
enum {
    NOTE_REVERSED = 1,
    NOTE_MAIN_CHANNEL = 2,
    NOTE_TRACK = 4, /* of a polygon */
    NOTE_RING_FILLED = 8,
    NOTE_HOLES_LOST = 16,
    NOTE_END_CUT = 32,
    NOTE_TANGLED = 64
};

/* One a shape, also for one that failed. */
typedef struct summary {
    double rows_end; /* in doubles, as is the next */
    double paths_end;
    double notes;
    double locally_correct;
    double skipped; /* stations */
    leash_span red; /* of a polygon that chose its own, as is the next */
    leash_span blue;
} summary;

static inline void note(summary *about, unsigned what, bool holds) {
    about->notes = (unsigned)about->notes | (holds ? what : 0);
}

typedef struct answers {
    table summaries;
    table rows;
    table paths;
} answers;

leash_status table_append(table *self, const void *items, size_t size);

leash_status answers_add_path(answers *self, const leash_point *points, size_t count);

/* Adds the pair's rows, and notes what there is to say about them in `about`. `channel` is the
 * pair's, or NULL to have one made if the question needs it. */
leash_status answers_ask(answers *self, const leash_pair *pair, const leash_channel *channel,
                         const question *asked, summary *about, leash_error *error);

/* The same for the questions that need no pair. These two may leave rows after a failure. */
leash_status answers_network(answers *self, const leash_polygon *polygon,
                             const leash_options *options, const question *asked,
                             const summary *about, leash_error *error);
leash_status answers_change(answers *self, curve old_line, curve new_line, leash_options options,
                            const question *asked, summary *about, leash_error *error);

/* Ends one shape's answer. */
leash_status answers_close(answers *self, summary about);

/* The three tables as a tuple of bytes. */
PyObject *answers_export(const answers *self);
void answers_release(answers *self);

#endif
