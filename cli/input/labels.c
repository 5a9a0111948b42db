/* Keeps each run's label once, and numbers the labels when all rows are read. */
#include "input/labels.h"

#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include "input/geometry_text.h"
#include "rules/array.h"

/* After this many runs it is plain whether labels last, or come back as when banks alternate. */
enum { RUNS_ON_TRIAL = 256, MOST_ALTERNATING = 16 };

static bool is_coordinate(const column_choice *choice, size_t index) {
    bool found = false;
    for (size_t i = 0; i < choice->count; i++) {
        found = found || choice->index[i] == index;
    }
    return found;
}

bool labels_open(const table_layout *layout, const column_clues *clues, const char *group,
                 labels *all, failure *why) {
    *all = (labels){.columns_typed = clues->typed != NULL};
    size_t typed = SIZE_MAX;
    if (group != NULL &&
        !columns_find(clues, "--group", (cell){group, group + strlen(group)}, &typed, why)) {
        return false;
    }
    if (group != NULL && (is_coordinate(&layout->columns, typed) || typed >= layout->width)) {
        return FAIL(why, "--group names column %zu, which holds %s", typed + 1,
                    typed < layout->width ? "coordinates" : "no labels");
    }
    all->columns = calloc(layout->width + 1, sizeof *all->columns);
    if (all->columns == NULL) {
        return fail_no_memory(why);
    }
    for (size_t i = 0; i < layout->width; i++) {
        if (is_coordinate(&layout->columns, i)) {
            continue;
        }
        label_column *one = &all->columns[all->count++];
        *one = (label_column){.index = i, .typed = i == typed};
        if (clues->header == NULL) {
            snprintf(one->name.text, sizeof one->name.text, "%zu", i + 1);
        } else {
            one->name = cell_show(record_cell(clues->header, i));
            one->role = heading_role(one->name.text);
        }
    }
    return true;
}

static bool has_label(const label_column *one, size_t run, cell text) {
    const size_t length = (size_t)(text.end - text.start);
    const char *label = label_of(one, run);
    return strncmp(label, text.start, length) == 0 && label[length] == '\0';
}

static bool add_run(label_column *one, size_t row, cell text) {
    const size_t length = (size_t)(text.end - text.start);
    label_run *runs =
        array_reserve(one->runs, one->run_count + 1, &one->run_capacity, sizeof *runs);
    one->runs = runs != NULL ? runs : one->runs;
    char *texts = array_reserve(one->texts, one->text_size + length + 1, &one->text_capacity, 1);
    one->texts = texts != NULL ? texts : one->texts;
    if (runs == NULL || texts == NULL) {
        return false;
    }
    if (one->text_size <= 1) {
        one->is_numeric = decimal_read(text, '.').kind == DECIMAL_NUMBER;
    }
    runs[one->run_count++] = (label_run){.row = row, .text = one->text_size};
    memcpy(texts + one->text_size, text.start, length);
    texts[one->text_size + length] = '\0';
    one->text_size += length + 1;
    one->returns += has_label(one, 0, text);
    const bool may_alternate = one->role == ROLE_SIDE || one->role == ROLE_ID || !one->is_numeric;
    one->dropped = !one->typed && one->run_count >= RUNS_ON_TRIAL && 2 * one->run_count > row &&
                   !(may_alternate && MOST_ALTERNATING * one->returns >= one->run_count);
    return true;
}

bool labels_add_row(labels *all, const record *row, failure *why) {
    for (label_column *one = all->columns; one < all->columns + all->count; one++) {
        if (one->dropped) {
            continue;
        }
        const cell text = record_cell(row, one->index);
        one->has_blanks = one->has_blanks || cell_is_empty(text);
        if (all->rows > 0 && (cell_is_empty(text) || has_label(one, one->run_count - 1, text))) {
            continue;
        }
        if (!all->columns_typed && geometry_text_kind(text.start) == SHAPE_MIXED) {
            return FAIL(why,
                        "line %zu has a geometry in column %zu; read those with --columns %zu, or "
                        "the points with --columns X,Y",
                        row->line, one->index + 1, one->index + 1);
        }
        if (!add_run(one, all->rows, text)) {
            return FAIL(why, "out of memory at line %zu", row->line);
        }
    }
    all->rows++;
    return true;
}

typedef struct sorted_run {
    const char *label;
    size_t run;
} sorted_run;

static int by_label(const void *first, const void *second) {
    const sorted_run *a = first;
    const sorted_run *b = second;
    const int order = strcmp(a->label, b->label);
    return order != 0 ? order : (a->run > b->run) - (a->run < b->run);
}

/* "left", "Left" and "L." are one label in a column of sides, if every label names a side. */
static bool number_sides(label_column *one) {
    for (size_t i = 0; i < one->run_count; i++) {
        one->runs[i].number = heading_side(label_of(one, i));
        if (one->runs[i].number == SIDE_NONE) {
            return false;
        }
    }
    const size_t first = one->runs[0].number;
    size_t count = 0;
    for (size_t i = 0; i < one->run_count; i++) {
        one->runs[i].number = one->runs[i].number != first;
        if (count == 0 || one->runs[count - 1].number != one->runs[i].number) {
            one->runs[count++] = one->runs[i];
        }
    }
    one->run_count = count;
    one->label_count = count < 2 ? count : 2;
    return true;
}

/* Each run first gets the index of the first run with its label. */
bool labels_number(label_column *one, failure *why) {
    if (one->role == ROLE_SIDE && number_sides(one)) {
        return true;
    }
    sorted_run *sorted = malloc((one->run_count + 1) * sizeof *sorted);
    if (sorted == NULL) {
        return fail_no_memory(why);
    }
    for (size_t i = 0; i < one->run_count; i++) {
        sorted[i] = (sorted_run){label_of(one, i), i};
    }
    qsort(sorted, one->run_count, sizeof *sorted, by_label);
    for (size_t i = 0, first = 0; i < one->run_count; i++) {
        first = strcmp(sorted[first].label, sorted[i].label) == 0 ? first : i;
        one->runs[sorted[i].run].number = sorted[first].run;
    }
    free(sorted);
    for (size_t i = 0; i < one->run_count; i++) {
        const size_t first = one->runs[i].number;
        one->runs[i].number = first == i ? one->label_count++ : one->runs[first].number;
    }
    return true;
}

void labels_free(labels *all) {
    for (size_t i = 0; i < all->count; i++) {
        free(all->columns[i].runs);
        free(all->columns[i].texts);
    }
    free(all->columns);
    *all = (labels){0};
}
