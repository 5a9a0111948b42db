/* A shape is a list of stretches of rows, sorted by shape and then by side. */
#include "input/table_shapes.h"

#include <stdint.h>
#include <string.h>

#include "rules/array.h"
#include "rules/rings.h"

static size_t run_end(const label_column *one, size_t run) {
    return one != NULL && run + 1 < one->run_count ? one->runs[run + 1].row : SIZE_MAX;
}

static int in_order(const void *first, const void *second) {
    const stretch *a = first;
    const stretch *b = second;
    if (a->shape != b->shape) {
        return a->shape < b->shape ? -1 : 1;
    }
    if (a->side != b->side) {
        return a->side < b->side ? -1 : 1;
    }
    return (a->from > b->from) - (a->from < b->from);
}

/* The left bank is red, wherever its rows stand. */
static bool cut_stretches(grouping chosen, table_shapes *shapes, failure *why) {
    const label_column *ids = chosen.shapes;
    const label_column *sides = chosen.sides;
    const size_t most = (ids != NULL ? ids->run_count : 0) + (sides != NULL ? sides->run_count : 0);
    stretch *all = realloc(shapes->stretches, (most + 1) * sizeof *all);
    if (all == NULL) {
        return fail_no_memory(why);
    }
    const bool right_first = sides != NULL && heading_side(label_of(sides, 0)) == SIDE_BLUE;
    size_t count = 0;
    for (size_t id = 0, side = 0, from = 0; from != SIZE_MAX; count++) {
        const size_t to =
            run_end(ids, id) < run_end(sides, side) ? run_end(ids, id) : run_end(sides, side);
        all[count] = (stretch){ids != NULL ? ids->runs[id].number : 0,
                               sides != NULL && sides->runs[side].number != right_first, from, to,
                               ids != NULL ? label_of(ids, id) : NULL};
        id += run_end(ids, id) == to;
        side += run_end(sides, side) == to;
        from = to;
    }
    qsort(all, count, sizeof *all, in_order);
    *shapes = (table_shapes){ids != NULL ? ids->label_count : 1,
                             SHAPE_LINE,
                             {ids != NULL ? ids->name.text : NULL, VALUE_TEXT},
                             all,
                             count};
    return true;
}

static bool add_rows(feature_part *part, size_t capacity[2], const feature_part *curve,
                     stretch rows) {
    for (size_t i = rows.from; i < rows.to && i < curve->count; i++) {
        const size_t line = feature_part_line(curve, i);
        if (part->count == 0 || line != feature_part_line(part, part->count)) {
            line_run *runs =
                array_reserve(part->runs, part->run_count + 1, &capacity[0], sizeof *runs);
            if (runs == NULL) {
                return false;
            }
            part->runs = runs;
            part->runs[part->run_count++] = (line_run){part->count, line};
        }
        leash_point *points =
            array_reserve(part->points, part->count + 1, &capacity[1], sizeof *points);
        if (points == NULL) {
            return false;
        }
        part->points = points;
        part->points[part->count++] = curve->points[i];
    }
    return true;
}

static const stretch *first_stretch(const table_shapes *shapes, size_t index) {
    size_t low = 0;
    for (size_t high = shapes->stretch_count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (shapes->stretches[middle].shape < index) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return &shapes->stretches[low];
}

bool table_shapes_get(const table_shapes *shapes, const feature_part *curves, size_t index,
                      feature *shape, failure *why) {
    const stretch *first = first_stretch(shapes, index);
    const stretch *end = first_stretch(shapes, index + 1);
    *shape = (feature){.kind = shapes->kind, .id = (int64_t)index};
    shape->parts = calloc(2, sizeof *shape->parts);
    shape->attributes = calloc(1, sizeof *shape->attributes);
    if (shape->parts == NULL || shape->attributes == NULL) {
        return fail_no_memory(why);
    }
    if (first->label != NULL) {
        shape->attributes[shape->attribute_count++] = text_value(strdup(first->label));
    }
    bool copied = first->label == NULL || shape->attributes[0].text != NULL;
    const bool side_by_side = curves[1].count > 0;
    for (size_t side = 0; side < 2; side++) {
        feature_part *part = &shape->parts[shape->part_count];
        size_t capacity[2] = {0, 0};
        for (const stretch *rows = first; copied && rows < end; rows++) {
            if (side_by_side || rows->side == side) {
                copied = add_rows(part, capacity, &curves[side_by_side ? side : 0], *rows);
            }
        }
        shape->part_count += part->runs != NULL;
    }
    return copied || fail_no_memory(why);
}

static bool are_two_rings(const table_shapes *shapes, const feature_part *curves, bool *rings,
                          failure *why) {
    feature both[2] = {{0}};
    const bool copied = table_shapes_get(shapes, curves, 0, &both[0], why) &&
                        table_shapes_get(shapes, curves, 1, &both[1], why);
    *rings = copied && rings_are_separate(part_view(both[0].parts), part_view(both[1].parts));
    feature_free(&both[0]);
    feature_free(&both[1]);
    return copied;
}

bool table_shapes_make(grouping chosen, const feature_part *curves, table_shapes *shapes,
                       table_notes *notes, failure *why) {
    if (chosen.shapes == NULL && chosen.sides == NULL) {
        return true;
    }
    bool rings = chosen.sides == NULL && curves[1].count == 0;
    if (!cut_stretches(chosen, shapes, why)) {
        return false;
    }
    if (rings && shapes->count == 2) {
        if (!are_two_rings(shapes, curves, &rings, why)) {
            return false;
        }
        chosen = rings ? chosen : (grouping){.sides = chosen.shapes};
        if (!cut_stretches(chosen, shapes, why)) {
            return false;
        }
    }
    shapes->kind = rings ? SHAPE_POLYGON : SHAPE_LINE;
    failure *note = &notes->of[NOTE_GROUPS];
    if (chosen.shapes != NULL) {
        failure_set(note, "the column \"%s\" sorts its rows into %zu %s", chosen.shapes->name.text,
                    shapes->count, rings ? "polygons" : "pairs of banks");
    } else if (chosen.sides != NULL) {
        failure_set(note, "the column \"%s\" sorts its rows into two banks",
                    chosen.sides->name.text);
    }
    failure_set(note, "%s; --group none takes them as one shape", note->message);
    return true;
}
