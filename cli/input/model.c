/* The module has marked what is no outline. Whether a hatch is one depends on the rest. */
#include "input/model.h"

#include <stdlib.h>
#include <string.h>

#include "input/reading.h"
#include "rules/chains.h"
#include "rules/rings.h"

enum { MOST_KINDS = 24 }; /* later ones share the last place */

typedef struct tally {
    struct {
        char name[80];
        size_t count;
    } kinds[MOST_KINDS];
    size_t count;
} tally;

static void count_kind(tally *all, const char *name) {
    char shown[sizeof all->kinds->name];
    snprintf(shown, sizeof shown, "%s", name);
    size_t i = 0;
    while (i < all->count && i + 1 < MOST_KINDS && strcmp(all->kinds[i].name, shown) != 0) {
        i++;
    }
    all->count += i == all->count;
    snprintf(all->kinds[i].name, sizeof shown, "%s", i + 1 < MOST_KINDS ? shown : "other");
    all->kinds[i].count++;
}

/* A kind is a noun, or a place such as "in paper space". */
static void announce_skipped(const source *input, const tally *skipped) {
    failure list = {""};
    for (size_t i = 0; i < skipped->count; i++) {
        const char *name = skipped->kinds[i].name;
        const bool is_place = strncmp(name, "in ", 3) == 0 || strncmp(name, "on ", 3) == 0;
        failure_set(&list, "%s%s%zu %s%s", list.message, i > 0 ? ", " : "", skipped->kinds[i].count,
                    name, skipped->kinds[i].count > 1 && !is_place ? "s" : "");
    }
    if (skipped->count > 0) {
        notice("%s: skipped what is no outline of the model: %s", input->name, list.message);
    }
}

/* A drawing's first attribute is its layer. */
static void announce_layers(const source *input) {
    tally layers = {.count = 0};
    for (size_t i = 0; i < input->held.count; i++) {
        const value layer = input->held.all[i].attributes[0];
        count_kind(&layers, layer.type == VALUE_TEXT ? layer.text : "0");
    }
    failure list = {""};
    for (size_t i = 0; i < layers.count; i++) {
        failure_set(&list, "%s%s\"%s\"", list.message, i > 0 ? ", " : "", layers.kinds[i].name);
    }
    if (layers.count > 1) {
        notice("%s: taking its layers together; --layer chooses among %.900s", input->name,
               list.message);
    }
}

static void drop_marked(held_features *held, tally *skipped) {
    size_t kept = 0;
    for (size_t i = 0; i < held->count; i++) {
        feature *shape = &held->all[i];
        if (shape->fault != NULL) {
            count_kind(skipped, shape->fault);
        }
        if (shape->part_count == 0) {
            feature_free(shape);
        } else {
            held->all[kept++] = *shape;
        }
    }
    held->count = kept;
}

/* A polyline's arc ends where GDAL computes it to, and the vertex that was drawn there may follow.
 * The two would be a spike, so the first moves onto the second; but a line's start stays. */
static void merge_twins(feature_part *part) {
    const double reach = 1e-3 * rounding_of(part_view(part), 0);
    leash_point *points = part->points;
    for (size_t i = part->count - 1; i > 1; i--) {
        points[i - 1] =
            straight_distance(points[i - 1], points[i]) <= reach ? points[i] : points[i - 1];
    }
    for (size_t i = 1; i < part->count && straight_distance(points[0], points[i]) <= reach; i++) {
        points[i] = points[0];
    }
}

/* The boxes of the closed lines, or NULL if memory ran out. */
static extent *find_loops(const held_features *held, size_t *count) {
    size_t room = 1;
    for (size_t i = 0; i < held->count; i++) {
        room += held->all[i].part_count;
    }
    extent *boxes = malloc(room * sizeof *boxes);
    *count = 0;
    for (const feature *shape = held->all; boxes != NULL && shape < held->all + held->count;
         shape++) {
        for (const feature_part *part = shape->parts; part < shape->parts + shape->part_count;
             part++) {
            if (part->kind == SHAPE_LINE && line_is_loop(part_view(part))) {
                boxes[(*count)++] = extent_of(part_view(part));
            }
        }
    }
    return boxes;
}

/* A hatch's edge has its own vertices on an arc, so its box may be a little larger. */
static bool is_shading(strand ring, const extent *loops, size_t count) {
    const extent box = extent_of(ring);
    const double slack = 0.01 * straight_distance(box.low, box.high);
    size_t i = 0;
    while (i < count && !extent_holds(loops[i], box, slack)) {
        i++;
    }
    return i < count;
}

/* Where lines draw outlines, a hatch within them is shading, and any other is outlines too. */
static bool merge_hatches(held_features *held, tally *skipped) {
    size_t count;
    extent *loops = find_loops(held, &count);
    if (loops == NULL) {
        return false;
    }
    for (feature *shape = held->all; count > 0 && shape < held->all + held->count; shape++) {
        size_t kept = 0;
        for (feature_part *part = shape->parts; part < shape->parts + shape->part_count; part++) {
            const bool is_hatch = part->kind == SHAPE_POLYGON;
            if (is_hatch && is_shading(part_view(part), loops, count)) {
                free(part->points);
            } else {
                shape->parts[kept++] =
                    is_hatch ? (feature_part){part->points, part->count, .kind = SHAPE_LINE}
                             : *part;
            }
        }
        shape->part_count = kept;
        if (kept == 0) {
            count_kind(skipped, "hatched area");
        }
    }
    free(loops);
    return true;
}

bool model_read(source *input, failure *why) {
    tally skipped = {.count = 0};
    if (!held_gather(input, why)) {
        return false;
    }
    drop_marked(&input->held, &skipped);
    for (feature *shape = input->held.all; shape < input->held.all + input->held.count; shape++) {
        for (size_t i = 0; i < shape->part_count; i++) {
            merge_twins(&shape->parts[i]);
        }
    }
    if (!held_chain(input, why) ||
        !(merge_hatches(&input->held, &skipped) || fail_no_memory(why))) {
        return false;
    }
    drop_marked(&input->held, &skipped);
    announce_skipped(input, &skipped);
    announce_layers(input);
    return true;
}
