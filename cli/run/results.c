/* A file is opened early, so that a bad path fails before long work. A table on standard output is
 * opened at its first row, so that a failed run prints nothing. */
#include "run/results.h"

#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "job/progress.h"

/* The one feature of a file that a single job is of, if it has attributes. */
static const feature *lone_feature(const contents *file, const task *single) {
    const feature *shape = file->polygons > 0 ? &file->first_polygon : file->first_lines;
    const bool is_all = single->ring.shape != NULL ? single->ring.shape == shape
                                                   : single->curves[RED].shape == shape &&
                                                         single->curves[BLUE].shape == shape;
    const bool is_whole = file->polygons > 0 || file->line_features == 1;
    return is_all && is_whole && shape->attribute_count > 0 ? shape : NULL;
}

static bool add_feature_columns(results *out, const source *input, failure *why) {
    size_t attribute_count = 0;
    const column *attributes = source_columns(input, &attribute_count);
    const size_t own_count = out->own->column_count;
    const size_t count = 1 + attribute_count + own_count + out->has_parts + out->in_batch;
    out->columns = malloc(count * sizeof *out->columns);
    out->cells = malloc(count * sizeof *out->cells);
    if (out->columns == NULL || out->cells == NULL) {
        return fail_no_memory(why);
    }
    const size_t start = 1 + (out->in_batch ? 0 : own_count);
    out->own_start = out->in_batch ? start + attribute_count : 0;
    out->columns[start - 1] = (column){"feature", VALUE_INTEGER};
    for (size_t i = 0; i < attribute_count; i++) {
        out->columns[start + i] = attributes[i];
    }
    memcpy(out->columns + out->own_start, out->own->columns, own_count * sizeof(column));
    if (out->has_parts) {
        out->columns[count - 2] = (column){"part", VALUE_INTEGER};
    }
    if (out->in_batch) {
        out->columns[count - 1] = (column){"error", VALUE_TEXT};
    }
    out->layout.columns = out->columns;
    out->layout.column_count = count;
    out->layout.attribute_start = start;
    out->layout.attribute_count = attribute_count;
    return true;
}

static bool open_table(results *out, failure *why) {
    return out->table != NULL || sink_open(&out->layout, &out->table, why);
}

bool results_open(const request *asked, const row_layout *own, const inputs *opened, results *out,
                  failure *why) {
    const source *input = opened->files[0].input;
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
        .system = source_crs(input),
        .is_one_object = asked->json && !out->in_batch,
    };
    if (own->is_answer && !out->in_batch && !asked->as_rows && !asked->json) {
        return stream_open(asked->output, &out->plain, why);
    }
    for (size_t i = 0; !out->in_batch && out->lone == NULL && i < opened->count; i++) {
        out->lone = lone_feature(&opened->files[i], &opened->single);
        input = opened->files[i].input;
    }
    if ((out->in_batch || out->lone != NULL) && !add_feature_columns(out, input, why)) {
        return false;
    }
    return asked->output == NULL || open_table(out, why);
}

static void write_answer(FILE *file, value answer) {
    if (answer.type == VALUE_BOOLEAN) {
        fputs(answer.boolean ? "yes\n" : "no\n", file);
    } else {
        fprintf(file, "%s\n", format_number(answer.real).text);
    }
}

/* `own` is NULL in the row of an error. */
static const value *all_cells(results *out, const feature *shape, const value *own, value error) {
    const sink_layout *layout = &out->layout;
    value *last = &out->cells[layout->column_count - 1];
    out->cells[layout->attribute_start - 1] =
        shape == NULL ? null_value() : integer_value(shape->id);
    for (size_t i = 0; i < layout->attribute_count; i++) {
        out->cells[layout->attribute_start + i] =
            shape == NULL ? null_value() : shape->attributes[i];
    }
    for (size_t i = 0; i < out->own->column_count; i++) {
        out->cells[out->own_start + i] = own == NULL ? null_value() : own[i];
    }
    if (out->has_parts) {
        last[-1] = shape == NULL || shape->kind == SHAPE_NONE ? null_value()
                                                              : integer_value((int64_t)shape->part);
    }
    if (out->in_batch) {
        *last = error;
    }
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
        write_answer(stream_file(out->plain), first);
        return true;
    }
    sink_row whole = *row;
    if (out->columns != NULL) {
        whole.cells = all_cells(out, out->in_batch ? shape : out->lone, row->cells, null_value());
    }
    return write_row(out, &whole, why);
}

bool results_write_error(results *out, const feature *shape, const char *error, failure *why) {
    const sink_row row = {.cells = all_cells(out, shape, NULL, text_value(error))};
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
