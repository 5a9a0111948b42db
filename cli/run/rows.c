/* A held row is one allocation: its cells, then its points, then its text. */
#include "run/rows.h"

#include <stdlib.h>
#include <string.h>

struct held_row {
    held_row *next;
    sink_row row;
    value cells[];
};

static size_t text_size(value cell) {
    return cell.type == VALUE_TEXT ? strlen(cell.text) + 1 : 0;
}

static held_row *copy_row(const sink_row *row, size_t cell_count) {
    size_t size = sizeof(held_row) + row->point_count * sizeof(leash_point);
    for (size_t i = 0; i < cell_count; i++) {
        size += sizeof(value) + text_size(row->cells[i]);
    }
    held_row *copy = malloc(size);
    if (copy == NULL) {
        return NULL;
    }
    leash_point *points = (leash_point *)&copy->cells[cell_count];
    for (size_t i = 0; i < row->point_count; i++) {
        points[i] = row->points[i];
    }
    char *text = (char *)&points[row->point_count];
    for (size_t i = 0; i < cell_count; i++) {
        copy->cells[i] = row->cells[i];
        const size_t length = text_size(row->cells[i]);
        if (length > 0) {
            copy->cells[i].text = memcpy(text, row->cells[i].text, length);
            text += length;
        }
    }
    copy->next = NULL;
    copy->row = (sink_row){copy->cells, points, row->point_count};
    return copy;
}

bool rows_add(rows *out, const sink_row *row, failure *why) {
    if (out->direct != NULL) {
        return results_write(out->direct, NULL, row, why);
    }
    held_row *copy = copy_row(row, out->layout->column_count);
    if (copy == NULL) {
        return fail_no_memory(why);
    }
    *(out->first == NULL ? &out->first : &out->last->next) = copy;
    out->last = copy;
    return true;
}

bool rows_write(const rows *held, const feature *shape, results *out, failure *why) {
    for (const held_row *each = held->first; each != NULL; each = each->next) {
        if (!results_write(out, shape, &each->row, why)) {
            return false;
        }
    }
    return true;
}

void rows_clear(rows *held) {
    while (held->first != NULL) {
        held_row *next = held->first->next;
        free(held->first);
        held->first = next;
    }
}
