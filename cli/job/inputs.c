/* Gives each shape in the files its role. A feature that gets none is named, never just dropped. */
#include "job/inputs.h"

#include "base/points.h"
#include "job/overwrite.h"

/* Counts a feature, and keeps or frees it. */
static void take_feature(contents *file, feature *shape) {
    feature *place = NULL;
    file->features++;
    if (shape->kind == SHAPE_POLYGON) {
        place = file->polygons++ == 0 ? &file->first_polygon : NULL;
    } else if (shape->kind == SHAPE_LINE || shape->kind == SHAPE_ROWS) {
        place = file->line_features < 2 ? &file->first_lines[file->line_features] : NULL;
        file->line_features++;
        file->lines += shape->part_count;
        file->pairs += shape->part_count == 2;
    }
    if (place == NULL) {
        feature_free(shape);
    } else {
        *place = *shape;
    }
}

/* A second polygon settles that this is no single job, so the survey stops there. */
static bool survey(contents *file, failure *why) {
    bool found = true;
    while (found && file->polygons < 2) {
        feature shape;
        if (!source_next(file->input, &shape, &found, why)) {
            return false;
        }
        if (found) {
            take_feature(file, &shape);
        }
    }
    return true;
}

static given given_part(const contents *file, const feature *shape, size_t part) {
    return (given){
        .file = source_name(file->input),
        .system = source_crs(file->input),
        .shape = shape,
        .part = part < shape->part_count ? &shape->parts[part] : NULL,
        .one_of_many = file->features > 1 && !source_is_table(file->input),
    };
}

/* The first or second line of a file, whether they are two features or two parts of one. */
static given nth_line(const contents *file, size_t n) {
    const feature *first = &file->first_lines[0];
    return n < first->part_count ? given_part(file, first, n) : given_part(file, first + 1, 0);
}

static bool fail_no_shapes(const contents *file, const request *asked, failure *why) {
    const char *name = source_name(file->input);
    if (file->features == 0 && asked->reading.where != NULL) {
        return FAIL(why, "%s: no feature matches --where \"%s\"", name, asked->reading.where);
    }
    if (file->features == 0) {
        return FAIL(why, "%s has no features", name);
    }
    return FAIL(why,
                "%s has no polygon or line among its %zu features. Join points into lines first "
                "(in QGIS: Points to Path)",
                name, file->features);
}

static bool fail_fragments(const contents *file, const char *wanted, failure *why) {
    return FAIL(why,
                "%s has %zu separate lines, but %s. If they are fragments of the banks, join each "
                "bank into one line first (in QGIS: Dissolve, then Merge Lines); otherwise choose "
                "with --where",
                source_name(file->input), file->lines, wanted);
}

static bool take_curve(const contents *file, given *curve, failure *why) {
    if (file->lines == 0) {
        return FAIL(why,
                    "%s holds a polygon where a curve is expected. Give a polygon alone, or "
                    "followed by two lines on its boundary",
                    source_name(file->input));
    }
    if (file->lines > 1 && source_is_table(file->input)) {
        return FAIL(why,
                    "%s holds both banks. Give it alone, or choose one bank with --columns X,Y",
                    source_name(file->input));
    }
    if (file->lines > 1) {
        return fail_fragments(file, "a curve is one line", why);
    }
    *curve = nth_line(file, 0);
    return true;
}

static bool is_closed(const feature *shape) {
    const feature_part *line = shape->parts;
    return line->count > 1 && same_point(line->points[0], line->points[line->count - 1]);
}

/* A polygon, a table of x,y, or a line that returns to its start. */
static bool take_ring(const contents *file, given *ring, failure *why) {
    const char *name = source_name(file->input);
    if (file->polygons > 1) {
        return FAIL(why, "%s has several polygons; choose one with --where", name);
    }
    if (file->polygons == 1) {
        *ring = given_part(file, &file->first_polygon, 0);
        return true;
    }
    if (file->lines > 1) {
        return FAIL(why, "%s has %zu lines where a polygon is expected", name, file->lines);
    }
    *ring = nth_line(file, 0);
    if (ring->shape->kind == SHAPE_LINE && !is_closed(ring->shape)) {
        return FAIL(why, "%s has one open line, which is no polygon; give the other bank too",
                    name);
    }
    return true;
}

static void take_both_curves(const contents *file, task *single) {
    single->curves[RED] = nth_line(file, RED);
    single->curves[BLUE] = nth_line(file, BLUE);
}

static bool assign_one_file(inputs *opened, const request *asked, failure *why) {
    const contents *file = &opened->files[0];
    if (file->polygons > 1 ||
        (file->polygons == 0 && file->pairs > 1 && file->pairs == file->line_features)) {
        opened->batch_of = file->polygons > 1 ? SHAPE_POLYGON : SHAPE_LINE;
        return source_rewind(file->input, why);
    }
    if (file->polygons == 0 && file->lines > 2) {
        return fail_fragments(file, "a pair of banks is two", why);
    }
    if (file->lines == 2 && (file->polygons == 0 || asked->choice == CHOICE_NONE)) {
        take_both_curves(file, &opened->single);
        if (file->polygons == 0) {
            return true;
        }
    }
    return take_ring(file, &opened->single.ring, why);
}

/* Two curves; or a polygon and a file of two lines, in either order. */
static bool assign_two_files(inputs *opened, failure *why) {
    task *single = &opened->single;
    for (size_t i = 0; i < 2; i++) {
        const contents *ring = &opened->files[i];
        const contents *lines = &opened->files[1 - i];
        const feature *first = &ring->first_lines[0];
        const bool may_be_ring = ring->polygons > 0 || first->kind == SHAPE_ROWS ||
                                 (ring->lines == 1 && is_closed(first));
        if (may_be_ring && lines->lines == 2) {
            take_both_curves(lines, single);
            return take_ring(ring, &single->ring, why);
        }
    }
    return take_curve(&opened->files[0], &single->curves[RED], why) &&
           take_curve(&opened->files[1], &single->curves[BLUE], why);
}

static bool assign_roles(inputs *opened, const request *asked, failure *why) {
    if (opened->count == 1) {
        return assign_one_file(opened, asked, why);
    }
    if (opened->count == 2) {
        return assign_two_files(opened, why);
    }
    return take_ring(&opened->files[0], &opened->single.ring, why) &&
           take_curve(&opened->files[1], &opened->single.curves[RED], why) &&
           take_curve(&opened->files[2], &opened->single.curves[BLUE], why);
}

/* A flag that would do nothing is refused, since whoever gave it expects something else. */
static bool check_flags(const inputs *opened, const request *asked, failure *why) {
    const bool has_curves = opened->batch_of == SHAPE_LINE || opened->single.curves[RED].part;
    const bool has_ring = opened->batch_of == SHAPE_POLYGON || opened->single.ring.part;
    if (has_curves && asked->choice != CHOICE_NONE) {
        return FAIL(why, "%s choose curves on a polygon, but the input has its two curves already",
                    asked->choice == CHOICE_SPANS ? "--red and --blue" : "--from and --to");
    }
    if (has_ring && asked->direction != DIRECTION_AUTO) {
        return FAIL(why, "--direction is for two curves, but the input is a polygon");
    }
    return true;
}

/* How many of a file's features have a role: all of them, or only the one with a given index. */
static size_t count_used(const contents *file, const task *single, const size_t *index) {
    const feature *kept[] = {&file->first_polygon, &file->first_lines[0], &file->first_lines[1]};
    size_t used = 0;
    for (size_t i = 0; i < 3; i++) {
        const bool has_role = kept[i] == single->ring.shape ||
                              kept[i] == single->curves[RED].shape ||
                              kept[i] == single->curves[BLUE].shape;
        used += has_role && (index == NULL || kept[i]->index == *index);
    }
    return used;
}

/* The survey kept no list of them, so that it runs in bounded memory: read the file again. */
static bool announce_unused(const contents *file, const task *single, failure *why) {
    if (count_used(file, single, NULL) == file->features) {
        return true;
    }
    bool found = true;
    bool read = source_rewind(file->input, why);
    while (read && found) {
        feature shape;
        read = source_next(file->input, &shape, &found, why);
        if (read && found) {
            if (count_used(file, single, &shape.index) == 0) {
                announce_skipped(file->input, &shape);
            }
            feature_free(&shape);
        }
    }
    return read;
}

static bool finish_single(inputs *opened, failure *why) {
    task *single = &opened->single;
    const contents *first = &opened->files[0];
    single->home = source_crs(first->input);
    single->name = feature_name(first->input, first->polygons > 0 ? &first->first_polygon
                                                                  : &first->first_lines[0]);
    for (size_t i = 0; i < opened->count; i++) {
        if (!announce_unused(&opened->files[i], single, why)) {
            return false;
        }
    }
    return true;
}

/* --crs may name a file too. */
static bool check_output(const request *asked, failure *why) {
    for (size_t i = 0; i < asked->path_count; i++) {
        if (!check_not_overwritten(asked, asked->paths[i], why)) {
            return false;
        }
    }
    return asked->reading.crs == NULL || check_not_overwritten(asked, asked->reading.crs, why);
}

bool inputs_open(const request *asked, inputs *opened, failure *why) {
    *opened = (inputs){0};
    source *sources[MAX_INPUTS];
    if (!check_output(asked, why) ||
        !sources_open(asked->paths, asked->path_count, &asked->reading, sources, why)) {
        return false;
    }
    opened->count = asked->path_count;
    for (size_t i = 0; i < opened->count; i++) {
        opened->files[i].input = sources[i];
    }
    for (size_t i = 0; i < opened->count; i++) {
        contents *file = &opened->files[i];
        if (!survey(file, why)) {
            return false;
        }
        if (file->polygons + file->lines == 0) {
            return fail_no_shapes(file, asked, why);
        }
    }
    return assign_roles(opened, asked, why) && check_flags(opened, asked, why) &&
           (opened->batch_of != SHAPE_NONE || finish_single(opened, why));
}

void inputs_close(inputs *opened) {
    for (size_t i = 0; i < opened->count; i++) {
        contents *file = &opened->files[i];
        feature_free(&file->first_polygon);
        feature_free(&file->first_lines[0]);
        feature_free(&file->first_lines[1]);
        source_close(file->input);
    }
}

task inputs_task(const inputs *opened, const feature *shape) {
    const contents *file = &opened->files[0];
    task one = {.home = source_crs(file->input), .in_batch = true};
    one.name = feature_name(file->input, shape);
    if (opened->batch_of == SHAPE_POLYGON) {
        one.ring = given_part(file, shape, 0);
    } else {
        one.curves[RED] = given_part(file, shape, RED);
        one.curves[BLUE] = given_part(file, shape, BLUE);
    }
    return one;
}
