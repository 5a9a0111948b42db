/* Gives each shape in the files its role. A feature that gets none is named, never just dropped. */
#include "job/inputs.h"

#include <string.h>

#include "job/overwrite.h"
#include "job/progress.h"

static bool fail_damaged(const contents *file, const feature *shape, failure *why) {
    const given bad = contents_given(file, shape, 0);
    return FAIL(why, "%s: %s", given_label(&bad).text, shape->fault);
}

static bool fail_no_shapes(const contents *file, const request *asked, failure *why) {
    const char *name = source_name(file->input);
    if (file->damaged > 0) {
        return fail_damaged(file, &file->first_damaged, why);
    }
    if (asked->reading.one_part) {
        return FAIL(why, "%s has no polygon for --part %zu; parts count from 0", name,
                    asked->reading.part);
    }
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

static bool fail_fragments(const contents *file, double wanted, failure *why) {
    return fail_with_note(why, source_name(file->input),
                          (rule_note){NOTE_TOO_MANY_LINES, {(double)file->lines, wanted}});
}

static bool take_curve(contents *file, given *curve, failure *why) {
    if (!source_is_table(file->input) && !contents_join(file, 1, why)) {
        return false;
    }
    if (file->lines == 0) {
        return FAIL(why,
                    "%s holds a polygon where a curve is expected. Give a polygon alone, or "
                    "followed by two lines on its boundary. For two versions of one outline, use "
                    "geoleash change or --allow-crossings",
                    source_name(file->input));
    }
    if (file->lines > 1 && source_is_table(file->input)) {
        return FAIL(why, "%s holds both banks. Give it alone%s", source_name(file->input),
                    source_has_bank_columns(file->input) ? ", or choose one bank with --columns X,Y"
                                                         : "");
    }
    if (file->lines > 1) {
        return fail_fragments(file, 1, why);
    }
    *curve = contents_line(file, 0);
    return true;
}

/* A polygon, a table of x,y, or a line that returns to its start. */
static bool take_ring(const contents *file, given *ring, failure *why) {
    const char *name = source_name(file->input);
    if (file->polygons > 1) {
        return FAIL(why, "%s has several polygons; choose one with --where or --part", name);
    }
    if (file->polygons == 1) {
        *ring = contents_given(file, &file->first_polygon, 0);
        return true;
    }
    if (file->lines > 1) {
        return FAIL(why, "%s has %zu lines where a polygon is expected", name, file->lines);
    }
    *ring = contents_line(file, 0);
    if (ring->shape->kind == SHAPE_LINE && !is_closed(part_view(ring->part))) {
        return fail_with_note(why, name, (rule_note){NOTE_ONE_OPEN_LINE, {0}});
    }
    return true;
}

/* One of two curves that may cross, for which a polygon's outer ring serves too. */
static bool take_version(contents *file, given *curve, failure *why) {
    if (file->lines > 0) {
        return take_curve(file, curve, why);
    }
    if (file->polygons == 1 && feature_hole_count(&file->first_polygon) > 0) {
        tell_note(source_name(file->input), (rule_note){NOTE_OUTER_RING, {0}});
    }
    return take_ring(file, curve, why);
}

static void take_both_curves(const contents *file, task *single) {
    single->curves[RED] = contents_line(file, RED);
    single->curves[BLUE] = contents_line(file, BLUE);
}

/* A damaged feature may have been one more of the batch's kind. */
static shape_kind find_batch(const contents *file) {
    if (file->polygons > 0) {
        return file->polygons + file->damaged > 1 ? SHAPE_POLYGON : SHAPE_NONE;
    }
    return contents_are_pairs(file) ? SHAPE_LINE : SHAPE_NONE;
}

static bool start_batch(inputs *opened, failure *why) {
    contents_free(opened->files);
    return source_rewind(opened->files[0].input, why);
}

static bool assign_one_file(inputs *opened, const request *asked, failure *why) {
    contents *file = &opened->files[0];
    task *single = &opened->single;
    if (file->polygons > 0) {
        if (file->lines == 2 && file->joins == 0 && asked->ends != ENDS_POINTS &&
            asked->ends != ENDS_SPANS && !file->has_along && asked->goal != GOAL_NETWORK) {
            take_both_curves(file, single);
        }
        return take_ring(file, &single->ring, why);
    }
    if (!contents_join(file, 2, why)) {
        return false;
    }
    if (file->lines > 2 && asked->goal == GOAL_CHANGE) {
        return FAIL(why,
                    "%s has %zu separate lines, not 2; name the column of their years or dates "
                    "with --by, or give each survey a file",
                    source_name(file->input), file->lines);
    }
    if (file->lines > 2) {
        return fail_fragments(file, 2, why);
    }
    if (file->lines == 1) {
        return take_ring(file, &single->ring, why);
    }
    take_both_curves(file, single);
    return contents_check_pair(file, &single->curves[RED], &single->curves[BLUE], why);
}

static bool is_one_bank(const contents *file) {
    if (file->lines != 2) {
        return false;
    }
    const strand lines[] = {part_view(contents_line(file, 0).part),
                            part_view(contents_line(file, 1).part)};
    return lines_check_banks(lines, 0).code == NOTE_END_TO_END;
}

/* Two curves; or a polygon and a file of two lines, in either order. */
static bool assign_two_files(inputs *opened, failure *why) {
    task *single = &opened->single;
    for (size_t i = 0; i < 2; i++) {
        const contents *ring = &opened->files[i];
        contents *lines = &opened->files[1 - i];
        const feature *first = &ring->first_lines[0];
        const bool may_be_ring = ring->polygons > 0 ||
                                 (first->kind == SHAPE_ROWS && !is_one_bank(lines)) ||
                                 (ring->lines == 1 && is_closed(part_view(first->parts)));
        if (ring->polygons > 0 && lines->lines > 2 && !contents_join(lines, 2, why)) {
            return false;
        }
        if (may_be_ring && lines->lines == 2) {
            take_both_curves(lines, single);
            return take_ring(ring, &single->ring, why);
        }
    }
    return take_curve(&opened->files[0], &single->curves[RED], why) &&
           take_curve(&opened->files[1], &single->curves[BLUE], why);
}

/* Nobody said that two layers of one file are two banks, unlike two files. */
static bool check_two_layers(const inputs *opened, const request *asked, failure *why) {
    const given *curves = opened->single.curves;
    const crs *red = curves[RED].system;
    return asked->path_count > 1 || asked->reading.layer != NULL ||
           opened->single.ring.part != NULL ||
           (red != NULL && strcmp(red->wkt, curves[BLUE].system->wkt) != 0) ||
           contents_check_pair(opened->files, &curves[RED], &curves[BLUE], why);
}

static bool assign_roles(inputs *opened, const request *asked, failure *why) {
    bool in_pieces = false;
    if (!surveys_are_given(opened->files, opened->count, asked, &in_pieces, why)) {
        return false;
    }
    if (in_pieces) {
        return surveys_read(opened->files, opened->count, asked, &opened->in_pieces,
                            &opened->single, why);
    }
    opened->batch_of = opened->count == 1 ? find_batch(opened->files) : SHAPE_NONE;
    if (opened->batch_of != SHAPE_NONE) {
        return start_batch(opened, why);
    }
    for (const contents *file = opened->files; file < opened->files + opened->count; file++) {
        if (file->damaged > 0) {
            return fail_damaged(file, &file->first_damaged, why);
        }
    }
    if (opened->count == 1) {
        return assign_one_file(opened, asked, why);
    }
    if (opened->count == 2 && asked->allow_crossings) {
        return take_version(&opened->files[0], &opened->single.curves[RED], why) &&
               take_version(&opened->files[1], &opened->single.curves[BLUE], why);
    }
    if (opened->count == 2) {
        return assign_two_files(opened, why) && check_two_layers(opened, asked, why);
    }
    return take_ring(&opened->files[0], &opened->single.ring, why) &&
           take_curve(&opened->files[1], &opened->single.curves[RED], why) &&
           take_curve(&opened->files[2], &opened->single.curves[BLUE], why);
}

/* A flag that would do nothing is refused, since whoever gave it expects something else. */
static bool check_flags(const inputs *opened, const request *asked, failure *why) {
    const bool has_curves = opened->batch_of == SHAPE_LINE || opened->single.curves[RED].part;
    const bool has_ring = opened->batch_of == SHAPE_POLYGON || opened->single.ring.part;
    if (has_ring && asked->allow_crossings) {
        return FAIL(why,
                    "%s needs two curves and nothing else. Give two polygons as two files, or with "
                    "--layer OLD,NEW",
                    asked->goal == GOAL_CHANGE ? "a change" : "--allow-crossings");
    }
    if (has_ring && asked->goal == GOAL_NETWORK && (has_curves || asked->holes == HOLES_LOOP)) {
        return FAIL(why, "a network covers the whole polygon, so leave out %s",
                    has_curves ? "the two lines" : "--loop");
    }
    if (has_curves && asked->ends != ENDS_UNSAID) {
        return fail_with_note(why, source_name(opened->files[0].input),
                              (rule_note){NOTE_CURVES_HAVE_ENDS, {0}});
    }
    if (has_curves && has_ring && asked->holes == HOLES_LOOP) {
        return FAIL(why,
                    "--loop is for a polygon alone or two curves alone, but the input has both");
    }
    if (!has_ring && asked->holes == HOLES_BRIDGE) {
        return FAIL(why, "--bridge-holes is for a polygon, but the input is two curves");
    }
    const bool has_parts = opened->files[0].polygons + opened->files[1].polygons > 0 &&
                           !source_is_table(opened->files[0].input);
    if (asked->reading.one_part && !has_parts) {
        return FAIL(why, "--part chooses a part of a multipolygon, but the input has none");
    }
    if (has_ring && (asked->direction != LEASH_DIRECTION_AUTO || asked->trim)) {
        return FAIL(why, "%s is for two curves, but the input is a polygon",
                    asked->trim ? "--trim" : "--direction");
    }
    return true;
}

/* If one of a file's lines has a role, all of them have. */
static bool uses_lines(const contents *file, const task *single) {
    const char *name = source_name(file->input);
    return file->has_along || single->curves[RED].file == name ||
           single->curves[BLUE].file == name || (single->ring.file == name && file->polygons == 0);
}

/* The survey kept no list of them, so that it runs in bounded memory: read the file again. */
static bool announce_unused(const contents *file, const task *single, failure *why) {
    const feature *first = &file->first_polygon;
    const bool polygon = single->ring.shape == first || single->curves[RED].shape == first ||
                         single->curves[BLUE].shape == first;
    const bool lines = uses_lines(file, single);
    if (polygon + (lines ? file->line_features : 0) == file->features) {
        return true;
    }
    bool found = true;
    bool read = source_rewind(file->input, why);
    while (read && found) {
        feature shape;
        read = source_next(file->input, &shape, &found, why);
        if (read && found) {
            if (!(shape.kind == SHAPE_POLYGON && polygon) && !(shape.kind == SHAPE_LINE && lines)) {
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
    single->along = &opened->along;
    single->home = source_crs(first->input);
    if (single->pieces.count > 0) {
        return true;
    }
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
    const source_options *reading = &asked->reading;
    return (reading->along == NULL || check_not_overwritten(asked, reading->along, why)) &&
           (reading->crs == NULL || check_not_overwritten(asked, reading->crs, why));
}

static bool survey_file(const inputs *opened, contents *file, const request *asked, failure *why) {
    file->as_drawn = asked->direction != LEASH_DIRECTION_AUTO || asked->holes == HOLES_LOOP;
    file->has_islands = asked->holes == HOLES_BRIDGE || asked->holes == HOLES_FILL;
    file->versions = asked->allow_crossings;
    file->has_along =
        opened->along.input != NULL && source_is_same(file->input, opened->along.input);
    if (!contents_survey(file, why)) {
        return false;
    }
    if (file->polygons + file->lines == 0) {
        return fail_no_shapes(file, asked, why);
    }
    return !file->has_along || file->polygons > 0 ||
           FAIL(why,
                "%s has no polygon, so its lines are the shape; give --along a file or layer of "
                "its own",
                source_name(file->input));
}

bool inputs_open(const request *asked, inputs *opened, failure *why) {
    *opened = (inputs){0};
    source *sources[MOST_SOURCES];
    size_t count = asked->path_count;
    source_options reading = asked->reading;
    reading.find_dates = asked->format >= FORMAT_SHAPEFILE;
    if (!check_output(asked, why) ||
        !sources_open(asked->paths, &count, &reading, sources, &opened->along.input, why)) {
        return false;
    }
    opened->count = count;
    for (size_t i = 0; i < opened->count; i++) {
        opened->files[i].input = sources[i];
    }
    for (size_t i = 0; i < opened->count; i++) {
        if (!survey_file(opened, &opened->files[i], asked, why)) {
            return false;
        }
    }
    if (reading.along != NULL && !along_read(&opened->along, source_crs(sources[0]), why)) {
        return false;
    }
    return assign_roles(opened, asked, why) && check_flags(opened, asked, why) &&
           (opened->batch_of != SHAPE_NONE || finish_single(opened, why));
}

void inputs_close(inputs *opened) {
    along_close(&opened->along);
    surveys_free(&opened->in_pieces);
    for (size_t i = 0; i < opened->count; i++) {
        contents_free(&opened->files[i]);
        source_close(opened->files[i].input);
    }
}

bool inputs_batch_has(const inputs *opened, const feature *shape) {
    return shape->kind == SHAPE_NONE || shape->kind == opened->batch_of;
}

bool inputs_task(const inputs *opened, feature *shape, task *one, failure *why) {
    const contents *file = &opened->files[0];
    size_t joins = 0;
    *one = (task){.along = &opened->along,
                  .home = source_crs(file->input),
                  .name = feature_name(file->input, shape),
                  .in_batch = true};
    if (shape->fault != NULL) {
        return fail_damaged(file, shape, why);
    }
    if (shape->kind == SHAPE_LINE &&
        !fragments_join_parts(shape, 2, crs_seam(one->home), &joins, why)) {
        return false;
    }
    if (opened->batch_of == SHAPE_POLYGON) {
        one->ring = contents_given(file, shape, 0);
        return true;
    }
    given *curves = one->curves;
    curves[RED] = contents_given(file, shape, RED);
    curves[BLUE] = contents_given(file, shape, BLUE);
    if (shape->part_count == 1 || shape->part_count > 2) {
        return FAIL(why, "%s has %zu line%s, but a pair of banks is two", given_label(curves).text,
                    shape->part_count, shape->part_count == 1 ? "" : "s");
    }
    return shape->part_count == 0 || contents_check_pair(file, &curves[RED], &curves[BLUE], why);
}
