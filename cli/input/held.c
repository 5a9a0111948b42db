/* The lines leave their features for a shared rule, and those that are left of them go back. */
#include "input/held.h"

#include <string.h>

#include "input/reading.h"
#include "rules/array.h"
#include "rules/chains.h"

bool held_gather(source *input, failure *why) {
    held_features *held = &input->held;
    bool found = held->all == NULL;
    if (found) {
        input->gdal->reader_rewind(input->reader);
    }
    while (found) {
        feature *all = array_reserve(held->all, held->count + 1, &held->capacity, sizeof *all);
        if (all == NULL) {
            return fail_no_memory(why);
        }
        held->all = all;
        feature *next = &all[held->count++];
        *next = (feature){0};
        if (!input->gdal->reader_next(input->reader, crs_seam(input->system), next, &found, why)) {
            return false;
        }
        held->count -= !found;
    }
    return true;
}

void held_free(held_features *held) {
    for (size_t i = 0; i < held->count; i++) {
        feature_free(&held->all[i]);
    }
    free(held->all);
}

bool held_next(held_features *held, feature *next, bool *found, failure *why) {
    *found = held->given < held->count;
    if (!*found) {
        return true;
    }
    const feature *from = &held->all[held->given++];
    *next = (feature){.kind = from->kind, .id = from->id};
    next->fault = from->fault != NULL ? strdup(from->fault) : NULL;
    next->parts = malloc((from->part_count + 1) * sizeof *next->parts);
    bool copied = (next->fault != NULL || from->fault == NULL) && next->parts != NULL &&
                  feature_copy_attributes(from, next);
    for (; copied && next->part_count < from->part_count; next->part_count++) {
        feature_part *part = &next->parts[next->part_count];
        *part = from->parts[next->part_count];
        const size_t size = part->count * sizeof(leash_point);
        leash_point *points = malloc(size);
        copied = points != NULL;
        part->points = copied ? memcpy(points, part->points, size) : NULL;
    }
    return copied || fail_no_memory(why);
}

typedef struct line_heap {
    owned_line *lines;
    size_t *owners; /* the number of each one's feature, which never falls */
    size_t *shores;
    size_t count;
} line_heap;

static bool take_lines(const held_features *held, line_heap *heap) {
    size_t room = 1;
    for (size_t i = 0; i < held->count; i++) {
        room += held->all[i].part_count;
    }
    *heap = (line_heap){calloc(room, sizeof(owned_line)), calloc(room, sizeof(size_t)),
                        calloc(room, sizeof(size_t)), 0};
    if (heap->lines == NULL || heap->owners == NULL || heap->shores == NULL) {
        return false;
    }
    for (size_t i = 0; i < held->count; i++) {
        for (size_t j = 0; j < held->all[i].part_count; j++) {
            feature_part *part = &held->all[i].parts[j];
            if (part->kind == SHAPE_LINE) {
                heap->lines[heap->count] = (owned_line){part->points, part->count};
                heap->shores[heap->count] = NO_SHORE;
                heap->owners[heap->count++] = i;
                part->points = NULL;
            }
        }
    }
    return true;
}

/* The lines go after its polygons and before its points. */
static bool refill(feature *shape, line_heap *heap, const size_t *order, size_t count) {
    feature_part *parts = malloc((shape->part_count + count + 1) * sizeof *parts);
    if (parts == NULL) {
        return false;
    }
    size_t old = 0;
    for (; old < shape->part_count && shape->parts[old].kind == SHAPE_POLYGON; old++) {
        parts[old] = shape->parts[old];
    }
    size_t filled = old;
    for (const size_t *line = order; line < order + count; line++) {
        const bool is_ring = heap->shores[*line] != NO_SHORE;
        parts[filled++] = (feature_part){heap->lines[*line].points, heap->lines[*line].count,
                                         is_ring ? SHAPE_POLYGON : SHAPE_LINE,
                                         .hole = is_ring && heap->shores[*line] != *line};
        heap->lines[*line] = (owned_line){0};
    }
    for (; old < shape->part_count; old++) {
        parts[filled] = shape->parts[old];
        filled += parts[filled].kind != SHAPE_LINE;
    }
    free(shape->parts);
    shape->parts = parts;
    shape->part_count = filled;
    return true;
}

static size_t owner_of(const line_heap *heap, size_t line) {
    return heap->owners[heap->shores[line] == NO_SHORE ? line : heap->shores[line]];
}

/* A feature that has lost all its parts goes. */
static bool return_lines(held_features *held, line_heap *heap) {
    strand first[2];
    const size_t left = lines_left(heap->lines, heap->count, first);
    size_t *order = outlines_order(heap->lines, heap->count, heap->shores);
    bool returned = order != NULL;
    size_t kept = 0;
    for (size_t i = 0, from = 0, to = 0; i < held->count; i++, from = to) {
        feature *shape = &held->all[i];
        while (returned && to < left && owner_of(heap, order[to]) == i) {
            to++;
        }
        returned = returned && refill(shape, heap, order + from, to - from);
        if (shape->kind != SHAPE_NONE && shape->part_count == 0) {
            feature_free(shape);
        } else {
            held->all[kept++] = *shape;
        }
    }
    held->count = kept;
    free(order);
    return returned;
}

/* Without terms the lines are only chained. */
static bool put_together(source *input, const outline_terms *terms, failure *why) {
    if (!held_gather(input, why)) {
        return false;
    }
    line_heap heap;
    rule_note notes[OUTLINE_NOTES] = {{NOTE_NONE, {0}}};
    const bool done =
        take_lines(&input->held, &heap) &&
        (terms != NULL ? outlines_find(heap.lines, heap.count, *terms, heap.shores, notes)
                       : lines_chain(heap.lines, heap.count, 0, notes)) &&
        return_lines(&input->held, &heap);
    for (size_t i = 0; i < heap.count; i++) {
        line_free(&heap.lines[i]);
    }
    free(heap.lines);
    free(heap.owners);
    free(heap.shores);
    for (size_t i = 0; done && i < OUTLINE_NOTES; i++) {
        if (notes[i].code != NOTE_NONE) {
            notice("%s: %s", input->name, note_words(notes[i], FRONT_PROGRAM, "").text);
        }
    }
    return done ? source_rewind(input, why) : fail_no_memory(why);
}

bool held_chain(source *input, failure *why) {
    return put_together(input, NULL, why);
}

bool held_find_outlines(source *input, outline_terms terms, failure *why) {
    return put_together(input, &terms, why) || FAIL(why, "%s: %s", input->name, why->message);
}
