/* A file is opened early, so that a bad path fails before long work. A table on standard output is
 * opened at its first row, so that a failed run prints nothing. */
#include "run/results.h"

#include <stdlib.h>

#include "base/number.h"
#include "job/progress.h"
#include "output/escape.h"

static bool add_batch_columns(results *out, const source *input, failure *why) {
    size_t attribute_count = 0;
    const column *attributes = source_columns(input, &attribute_count);
    const size_t count = 1 + attribute_count + out->own->column_count + out->has_parts + 1;
    out->columns = malloc(count * sizeof *out->columns);
    out->cells = malloc(count * sizeof *out->cells);
    if (out->columns == NULL || out->cells == NULL) {
        return fail_no_memory(why);
    }
    column *next = out->columns;
    *next++ = (column){"feature", VALUE_INTEGER};
    for (size_t i = 0; i < attribute_count; i++) {
        *next++ = attributes[i];
    }
    for (size_t i = 0; i < out->own->column_count; i++) {
        *next++ = out->own->columns[i];
    }
    if (out->has_parts) {
        *next++ = (column){"part", VALUE_INTEGER};
    }
    *next = (column){"error", VALUE_TEXT};
    out->layout.columns = out->columns;
    out->layout.column_count = count;
    out->layout.attribute_start = 1;
    out->layout.attribute_count = attribute_count;
    return true;
}

static bool open_table(results *out, failure *why) {
    return out->table != NULL || sink_open(&out->layout, &out->table, why);
}

bool results_open(const request *asked, const row_layout *own, const inputs *opened, results *out,
                  failure *why) {
    const source *first = opened->files[0].input;
    *out = (results){.asked = asked,
                     .own = own,
                     .in_batch = opened->batch_of != SHAPE_NONE,
                     .has_parts = opened->batch_of == SHAPE_POLYGON};
    out->layout = (sink_layout){
        .path = asked->output,
        .format = asked->format,
        .layer = own->layer,
        .columns = own->columns,
        .column_count = own->column_count,
        .kind = own->kind,
        .system = source_crs(first),
    };
    if (own->is_answer && !out->in_batch && !asked->as_rows) {
        return stream_open(asked->output, &out->plain, why);
    }
    if (out->in_batch && !add_batch_columns(out, first, why)) {
        return false;
    }
    return asked->output == NULL || open_table(out, why);
}

static void write_answer(const results *out, const value *cells) {
    FILE *file = stream_file(out->plain);
    if (out->asked->json) {
        for (size_t i = 0; i < out->own->column_count; i++) {
            fprintf(file, "%s\"%s\": ", i == 0 ? "{" : ", ", out->own->columns[i].name);
            write_json_value(file, cells[i]);
        }
        fputs("}\n", file);
    } else if (cells[0].type == VALUE_BOOLEAN) {
        fputs(cells[0].boolean ? "yes\n" : "no\n", file);
    } else {
        fprintf(file, "%s\n", format_number(cells[0].real).text);
    }
}

/* `own` is NULL in the row of an error. */
static const value *batch_cells(results *out, const feature *shape, const value *own, value error) {
    value *next = out->cells;
    *next++ = integer_value(shape->id);
    for (size_t i = 0; i < out->layout.attribute_count; i++) {
        *next++ = shape->attributes[i];
    }
    for (size_t i = 0; i < out->own->column_count; i++) {
        *next++ = own == NULL ? null_value() : own[i];
    }
    if (out->has_parts) {
        *next++ = shape->kind == SHAPE_NONE ? null_value() : integer_value((int64_t)shape->part);
    }
    *next = error;
    return out->cells;
}

static bool write_row(results *out, const sink_row *row, failure *why) {
    progress_clear();
    return open_table(out, why) && sink_write(out->table, row, why);
}

bool results_write(results *out, const feature *shape, const sink_row *row, failure *why) {
    const value first = row->cells[0];
    out->said_no |= out->own->is_answer && first.type == VALUE_BOOLEAN && !first.boolean;
    if (out->plain != NULL) {
        progress_clear();
        write_answer(out, row->cells);
        return true;
    }
    sink_row whole = *row;
    if (out->in_batch) {
        whole.cells = batch_cells(out, shape, row->cells, null_value());
    }
    return write_row(out, &whole, why);
}

bool results_write_error(results *out, const feature *shape, const char *error, failure *why) {
    const sink_row row = {batch_cells(out, shape, NULL, text_value(error)), NULL, 0};
    return write_row(out, &row, why);
}

bool results_commit(results *out, failure *why) {
    progress_clear();
    if (out->plain != NULL) {
        stream *plain = out->plain;
        out->plain = NULL;
        return stream_commit(plain, why);
    }
    if (!open_table(out, why)) {
        return false;
    }
    sink *table = out->table;
    out->table = NULL;
    return sink_commit(table, why);
}

void results_free(results *out) {
    stream_discard(out->plain);
    sink_discard(out->table);
    free(out->columns);
    free(out->cells);
}
