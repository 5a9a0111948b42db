/* The pass over a table's rows, once its layout is known. */
#include "input/table.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "input/decimal.h"
#include "input/layout.h"
#include "rules/array.h"

typedef struct curve_builder {
    feature_part *part;
    size_t capacity;
    size_t run_capacity;
    size_t next_line;    /* where the next vertex would continue the last run */
    size_t padding_line; /* the first row in which this bank had no point, or 0 */
} curve_builder;

typedef struct table_reader {
    text_window text;
    table_layout layout;
    curve_builder curves[2];
    size_t commented_count; /* rows of coordinates behind a comment's mark */
    size_t commented_line;
    size_t break_count; /* places where blank rows stand between points */
    size_t break_line;
    bool after_blank;
    labels *others;
    point_rows *points; /* in their place, or NULL */
    record rows[2];
} table_reader;

static bool add_vertex(curve_builder *curve, leash_point point, size_t line, failure *why) {
    feature_part *part = curve->part;
    if (part->count == LEASH_MAX_VERTICES) {
        return FAIL(why, "line %zu: past the limit of %d vertices", line, LEASH_MAX_VERTICES);
    }
    if (part->count == curve->capacity) {
        leash_point *points =
            array_reserve(part->points, part->count + 1, &curve->capacity, sizeof *points);
        if (points == NULL) {
            return FAIL(why, "out of memory at line %zu", line);
        }
        part->points = points;
    }
    if (line != curve->next_line) {
        if (part->run_count == curve->run_capacity) {
            line_run *runs =
                array_reserve(part->runs, part->run_count + 1, &curve->run_capacity, sizeof *runs);
            if (runs == NULL) {
                return FAIL(why, "out of memory at line %zu", line);
            }
            part->runs = runs;
        }
        part->runs[part->run_count++] = (line_run){part->count, line};
    }
    part->points[part->count++] = point;
    curve->next_line = line + 1;
    return true;
}

static decimal read_coordinate(const table_layout *layout, const record *row, size_t which) {
    const cell text = record_cell(row, layout->columns.index[which]);
    decimal read = decimal_read(text, layout->mark);
    if (read.kind == DECIMAL_AMBIGUOUS && read.mark == '.' && layout->separator != ';') {
        read.kind = DECIMAL_NUMBER;
    }
    if (read.along == (which % 2 == 0 ? AXIS_Y : AXIS_X)) {
        read.kind = DECIMAL_TEXT;
    }
    return read;
}

static bool refuse_coordinate(const table_layout *layout, const record *row, size_t which,
                              failure *why) {
    const size_t index = layout->columns.index[which];
    const cell_text shown = cell_show(record_cell(row, index));
    const decimal read = read_coordinate(layout, row, which);
    switch (read.kind) {
    case DECIMAL_BLANK:
        failure_set(why, "a coordinate is missing in \"%s\"", cell_show(row->whole).text);
        break;
    case DECIMAL_MISSING:
        failure_set(why, "\"%s\" is NaN, not a number; coordinates must be finite", shown.text);
        break;
    case DECIMAL_INFINITE:
        failure_set(why, "\"%s\" is infinite; coordinates must be finite", shown.text);
        break;
    case DECIMAL_AMBIGUOUS:
        failure_set(why,
                    "\"%s\" is ambiguous: its mark may be a decimal mark or a thousands separator; "
                    "save the table with decimal points and no thousands separators",
                    shown.text);
        break;
    default:
        failure_set(why, "\"%s\" is not a %s%s", shown.text,
                    !read.is_angle   ? "number"
                    : which % 2 == 0 ? "longitude"
                                     : "latitude",
                    columns_are_named(row, NULL)
                        ? "; if a second curve starts here, give it a file of its own"
                        : "; correct the row, or start it with # to leave it out");
    }
    return FAIL(why, "line %zu, column %zu: %s", row->line, index + 1, why->message);
}

static bool is_padding(decimal read) {
    return read.kind == DECIMAL_BLANK || read.kind == DECIMAL_MISSING;
}

static bool read_vertex(table_reader *reader, size_t bank, failure *why) {
    const table_layout *layout = &reader->layout;
    const record *row = &reader->rows[0];
    curve_builder *curve = &reader->curves[bank];
    const decimal x = read_coordinate(layout, row, 2 * bank);
    const decimal y = read_coordinate(layout, row, 2 * bank + 1);
    if (x.kind == DECIMAL_NUMBER && y.kind == DECIMAL_NUMBER) {
        if (curve->padding_line != 0) {
            return FAIL(why,
                        "line %zu: columns %zu and %zu are blank or NaN, but that bank goes on at "
                        "line %zu; only the end of a bank may be padded",
                        curve->padding_line, layout->columns.index[2 * bank] + 1,
                        layout->columns.index[2 * bank + 1] + 1, row->line);
        }
        return add_vertex(curve, (leash_point){x.number, y.number}, row->line, why);
    }
    if (layout->columns.count == 4 && is_padding(x) && is_padding(y)) {
        curve->padding_line = curve->padding_line != 0 ? curve->padding_line : row->line;
        return true;
    }
    return refuse_coordinate(layout, row, 2 * bank + (x.kind == DECIMAL_NUMBER), why);
}

/* Whether the coordinates come before anything that could have shifted them. */
static bool coordinates_lead(const column_choice *columns) {
    for (size_t i = 0; i < columns->count; i++) {
        if (columns->index[i] >= columns->count) {
            return false;
        }
    }
    return true;
}

/* A row of another width may have its cells under the wrong names. */
static bool check_width(const table_layout *layout, const record *row, failure *why) {
    if (row->count == layout->width) {
        return true;
    }
    const bool blanks = layout->separator == ' ';
    const bool lead = coordinates_lead(&layout->columns);
    if (row->count < layout->width) {
        const bool harmless = !blanks || (lead && layout->columns.count == 2);
        return harmless || FAIL(why,
                                "line %zu has %zu cells, but line %zu has %zu; between spaces an "
                                "empty cell can't be placed, so write NaN for it",
                                row->line, row->count, layout->width_line, layout->width);
    }
    const bool remark = decimal_read(row->cells[layout->width], 0).kind == DECIMAL_TEXT &&
                        (blanks || layout->width == layout->columns.count);
    return (lead && remark) ||
           FAIL(why, "line %zu has %zu cells, but line %zu has %zu columns: \"%s\"%s", row->line,
                row->count, layout->width_line, layout->width, cell_show(row->whole).text,
                layout->separator == ','
                    ? "; decimal commas and text with commas need quotes, or else name every "
                      "column or give --columns their numbers"
                    : "; name every column, or give --columns their numbers");
}

static bool holds_point(const table_layout *layout, const record *row) {
    return read_coordinate(layout, row, 0).kind == DECIMAL_NUMBER &&
           read_coordinate(layout, row, 1).kind == DECIMAL_NUMBER;
}

/* Two stray quotes, such as ditto marks, make one cell of the rows between them. Such a cell has a
 * whole row's separators in it. */
static void note_quoted_rows(const table_layout *layout, const record *row, table_notes *notes) {
    for (size_t i = 0; i < row->count; i++) {
        size_t separators = 0;
        bool broken = false;
        for (const char *at = row->cells[i].start; at < row->cells[i].end; at++) {
            separators += *at == layout->separator;
            broken = broken || *at == '\n' || *at == '\r';
        }
        if (broken && separators + 1 >= layout->width) {
            failure_set(&notes->of[NOTE_QUOTED_ROWS],
                        "a quoted cell on line %zu runs over lines that may be rows; they were "
                        "read as its text",
                        row->line);
        }
    }
}

/* Spaces outside ASCII make a row that looks blank and has cells. */
static bool is_blank(const record *row) {
    for (size_t i = 0; i < row->count; i++) {
        if ((unsigned char)*row->cells[i].start < 0x80 && !cell_is_empty(row->cells[i])) {
            return false;
        }
        if (decimal_read(row->cells[i], 0).kind != DECIMAL_BLANK) {
            return false;
        }
    }
    return true;
}

/* A spreadsheet's row of totals has numbers in the right columns, and is no point. */
static bool check_not_summary(const record *row, failure *why) {
    const cell label = row->cells[0];
    const bool summary = *label.start != '\0' && strchr("TtSsGgAaMm", *label.start) != NULL &&
                         cell_is_one_of(label, "total|total:|totals|grand total|sum|summe|gesamt|"
                                               "average|mean");
    return !summary ||
           FAIL(why, "line %zu is a summary (\"%s\"), not a point; remove it, or start it with #",
                row->line, cell_show(label).text);
}

static bool read_point_row(table_reader *reader, failure *why) {
    const table_layout *layout = &reader->layout;
    const record *row = &reader->rows[0];
    const bool has_point = !is_padding(read_coordinate(layout, row, 0)) ||
                           !is_padding(read_coordinate(layout, row, 1));
    return (!has_point || read_vertex(reader, 0, why)) && check_width(layout, row, why) &&
           point_rows_add(reader->points, row, has_point, why);
}

static bool read_row(table_reader *reader, failure *why) {
    const record *row = &reader->rows[0];
    if (!layout_check_row(row, why)) {
        return false;
    }
    if (row->comment) {
        if (holds_point(&reader->layout, row) && reader->commented_count++ == 0) {
            reader->commented_line = row->line;
        }
        return true;
    }
    if (is_blank(row)) {
        reader->after_blank = true;
        return true;
    }
    if (reader->after_blank && reader->break_count++ == 0) {
        reader->break_line = row->line;
    }
    reader->after_blank = false;
    if (reader->points != NULL) {
        return read_point_row(reader, why);
    }
    return check_not_summary(row, why) && read_vertex(reader, 0, why) &&
           (reader->layout.columns.count == 2 || read_vertex(reader, 1, why)) &&
           check_width(&reader->layout, row, why) && labels_add_row(reader->others, row, why);
}

static bool read_rows(table_reader *reader, table_notes *notes, failure *why) {
    text_window *text = &reader->text;
    text_cursor cursor = reader->layout.data;
    for (;;) {
        text->at += cursor.at - text->at;
        if (!text_fill(text, why)) {
            return false;
        }
        if (text->at == text->end) {
            return true;
        }
        cursor = (text_cursor){text->at, text->end, cursor.line};
        record_read(&cursor, reader->layout.separator, &reader->rows[0]);
        if (!read_row(reader, why)) {
            return false;
        }
        if (cursor.line > reader->rows[0].line + 1) {
            note_quoted_rows(&reader->layout, &reader->rows[0], notes);
        }
    }
}

/* Moves past the comments and blank lines that don't fit in the window together with the data. */
static bool skip_long_preamble(table_reader *reader, text_cursor *start, failure *why) {
    text_window *text = &reader->text;
    *start = (text_cursor){text->at, text->end, 1};
    text_cursor next = *start;
    while (!text->last) {
        record_read(&next, ',', &reader->rows[0]);
        if (!layout_check_row(&reader->rows[0], why)) {
            return false;
        }
        if (!reader->rows[0].comment && reader->rows[0].count > 0) {
            break;
        }
        if ((size_t)(next.at - text->at) > TEXT_LINE_LIMIT / 2) {
            text->at += next.at - text->at;
            if (!text_slide(text, why)) {
                return false;
            }
            next = (text_cursor){text->at, text->end, next.line};
            *start = next;
        }
    }
    return true;
}

static bool sort_rows(const table_reader *reader, table *result, failure *why) {
    grouping chosen = {NULL, NULL};
    if (!grouping_choose(&result->others, result->curves, result->curve_count, &chosen,
                         &result->notes, why) ||
        !table_shapes_make(chosen, result->curves, &result->shapes, &result->notes, why)) {
        return false;
    }
    if (!result->others.columns_typed) {
        grouping_note_unused(&result->others, chosen, &result->notes);
    }
    /* Some programs end each shape with a blank row; others put one after every row. */
    if (result->shapes.count == 0 && reader->break_count > 0 &&
        2 * (reader->break_count + 1) <= result->others.rows) {
        failure_set(&result->notes.of[NOTE_GROUPS],
                    "the points go on after a blank row, at line %zu; if another shape starts "
                    "there, tell them apart by a column such as \"id\"",
                    reader->break_line);
    }
    return true;
}

static bool read_table(table_reader *reader, const char *columns, const char *group, table *result,
                       failure *why) {
    text_cursor start;
    if (!skip_long_preamble(reader, &start, why) ||
        !layout_find(start, columns, reader->rows, &reader->layout, &result->notes, why)) {
        return false;
    }
    const column_choice *choice = &reader->layout.columns;
    result->curve_count = choice->count / 2;
    result->geographic = choice->geographic;
    reader->curves[0].part = &result->curves[0];
    reader->curves[1].part = &result->curves[1];
    reader->others = &result->others;
    const bool ungrouped = group != NULL && strcasecmp(group, "none") == 0;
    const column_clues clues = {columns, reader->layout.has_header ? &reader->rows[1] : NULL,
                                reader->rows};
    const bool opened =
        reader->points != NULL
            ? point_rows_open(reader->points, &reader->layout, clues.header, why)
            : labels_open(&reader->layout, &clues, ungrouped ? NULL : group, reader->others, why);
    if (!opened || !read_rows(reader, &result->notes, why)) {
        return false;
    }
    for (size_t i = 0; i < result->curve_count; i++) {
        if (result->curves[i].count == 0) {
            return FAIL(why, "columns %zu and %zu are empty: there are too few points",
                        choice->index[2 * i] + 1, choice->index[2 * i + 1] + 1);
        }
    }
    if (reader->commented_count > 0) {
        failure_set(&result->notes.of[NOTE_COMMENTED_ROWS],
                    "left out %zu commented row%s of coordinates, from line %zu on",
                    reader->commented_count, reader->commented_count > 1 ? "s" : "",
                    reader->commented_line);
    }
    return ungrouped || sort_rows(reader, result, why);
}

static bool read_bytes(byte_source bytes, const char *columns, const char *group, bool as_points,
                       table *result, failure *why) {
    *result = (table){0};
    table_reader *reader = calloc(1, sizeof *reader);
    if (reader == NULL) {
        return fail_no_memory(why);
    }
    reader->points = as_points ? &result->points : NULL;
    const bool done =
        text_open(&reader->text, bytes, why) && read_table(reader, columns, group, result, why);
    text_close(&reader->text);
    free(reader);
    if (!done) {
        table_free(result);
    }
    return done;
}

bool table_read(byte_source bytes, const char *columns, const char *group, table *result,
                failure *why) {
    return read_bytes(bytes, columns, group, false, result, why);
}

bool table_read_points(byte_source bytes, const char *columns, table *result, failure *why) {
    return read_bytes(bytes, columns, "none", true, result, why);
}

bool table_read_memory(const void *data, size_t size, const char *columns, table *result,
                       failure *why) {
    return table_read((byte_source){.head = data, .head_size = size}, columns, NULL, result, why);
}

void table_free(table *result) {
    labels_free(&result->others);
    point_rows_free(&result->points);
    free(result->shapes.stretches);
    result->shapes = (table_shapes){0};
    for (size_t i = 0; i < 2; i++) {
        free(result->curves[i].points);
        free(result->curves[i].runs);
        result->curves[i] = (feature_part){0};
    }
}
