/* A held row is one allocation: its cells, then its geometry, then its text. */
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

/* Copies to `*end` and moves that on. */
static const void *put(char **end, const void *items, size_t size) {
    *end += size;
    return size > 0 ? memcpy(*end - size, items, size) : NULL;
}

static held_row *copy_row(const sink_row *row, size_t cell_count) {
    const size_t heights = row->heights != NULL ? row->point_count : 0;
    size_t size = sizeof(held_row) + row->point_count * sizeof(leash_point) +
                  heights * sizeof(double) + row->ring_count * (sizeof(size_t) + sizeof(bool));
    for (size_t i = 0; i < cell_count; i++) {
        size += sizeof(value) + text_size(row->cells[i]);
    }
    held_row *copy = malloc(size);
    if (copy == NULL) {
        return NULL;
    }
    char *end = (char *)&copy->cells[cell_count];
    copy->row = *row;
    copy->row.cells = copy->cells;
    copy->row.points = put(&end, row->points, row->point_count * sizeof(leash_point));
    copy->row.heights = put(&end, row->heights, heights * sizeof(double));
    copy->row.ring_sizes = put(&end, row->ring_sizes, row->ring_count * sizeof(size_t));
    copy->row.ring_is_hole = put(&end, row->ring_is_hole, row->ring_count * sizeof(bool));
    for (size_t i = 0; i < cell_count; i++) {
        copy->cells[i] = row->cells[i];
        const size_t length = text_size(row->cells[i]);
        if (length > 0) {
            copy->cells[i].text = put(&end, row->cells[i].text, length);
        }
    }
    copy->next = NULL;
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
