/* Counts a file's features by their kind, and keeps the first of each. */
#include "job/contents.h"

#include "input/held.h"
#include "job/progress.h"

static double seam_of(const contents *file) {
    return crs_seam(source_crs(file->input));
}

static rule_note check_banks(const contents *file, const feature_part *first,
                             const feature_part *second) {
    if (file->as_drawn || source_has_bank_columns(file->input)) {
        return (rule_note){NOTE_NONE, {0}};
    }
    return lines_check_banks((strand[]){part_view(first), part_view(second)}, seam_of(file));
}

static outline_terms terms_of(const contents *file) {
    return (outline_terms){seam_of(file), file->as_drawn, file->has_islands};
}

/* Two closed lines are a pair only as a track. */
static bool count_pair(contents *file, const feature *shape, failure *why) {
    if (shape->kind != SHAPE_LINE || shape->part_count != 2) {
        return true;
    }
    const strand both[] = {part_view(shape->parts), part_view(shape->parts + 1)};
    bool is_pair = check_banks(file, shape->parts, shape->parts + 1).code == NOTE_NONE;
    if (line_is_loop(both[0]) && line_is_loop(both[1]) && !file->versions &&
        !source_is_table(file->input) && !outlines_are_track(both, terms_of(file), &is_pair)) {
        return fail_no_memory(why);
    }
    file->pairs += is_pair;
    return true;
}

/* Counts a feature, and says where to keep it, if anywhere. */
static feature *count_feature(contents *file, const feature *shape) {
    file->features++;
    if (shape->fault != NULL) {
        return file->damaged++ == 0 ? &file->first_damaged : NULL;
    }
    if (shape->kind == SHAPE_POLYGON) {
        return file->polygons++ == 0 ? &file->first_polygon : NULL;
    }
    if (shape->kind != SHAPE_LINE && shape->kind != SHAPE_ROWS) {
        return NULL;
    }
    file->lines += shape->part_count;
    for (size_t i = 0; i < shape->part_count; i++) {
        file->loops += line_is_loop(part_view(&shape->parts[i]));
    }
    return file->line_features++ < MOST_FRAGMENTS ? &file->first_lines[file->line_features - 1]
                                                  : NULL;
}

static bool count_all(contents *file, failure *why) {
    bool found = true;
    bool read = true;
    while (read && found && file->polygons < 2) {
        feature shape;
        read = source_next(file->input, &shape, &found, why) &&
               (shape.kind != SHAPE_LINE ||
                fragments_join_parts(&shape, 2, seam_of(file), &file->joins, why)) &&
               count_pair(file, &shape, why);
        feature *place = read && found ? count_feature(file, &shape) : NULL;
        if (place == NULL) {
            feature_free(&shape);
        } else {
            *place = shape;
        }
    }
    return read;
}

/* A table's columns say what its lines are. */
static bool may_draw_outlines(const contents *file) {
    if (file->polygons > 0 || file->versions || file->has_along || source_is_table(file->input)) {
        return false;
    }
    if (contents_are_pairs(file)) {
        return file->loops == file->lines && file->pairs < file->line_features;
    }
    return file->lines > 2 || (file->lines == 2 && file->loops > 0);
}

bool contents_survey(contents *file, failure *why) {
    const contents blank = *file;
    if (!count_all(file, why)) {
        return false;
    }
    if (!may_draw_outlines(file)) {
        return true;
    }
    contents_free(file);
    *file = blank;
    return held_find_outlines(file->input, terms_of(file), why) && count_all(file, why);
}

void contents_free(contents *file) {
    feature_free(&file->first_damaged);
    feature_free(&file->first_polygon);
    for (size_t i = 0; i < MOST_FRAGMENTS; i++) {
        feature_free(&file->first_lines[i]);
    }
}

given contents_given(const contents *file, const feature *shape, size_t part) {
    return (given){
        .file = source_name(file->input),
        .system = source_crs(file->input),
        .unit = source_unit(file->input),
        .shape = shape,
        .part = part < shape->part_count ? &shape->parts[part] : NULL,
        .one_of_many = (file->features > 1 || shape->is_split) &&
                       !(source_has_bank_columns(file->input) && shape->part_count == 1),
    };
}

/* A part that was joined to another is empty. */
given contents_line(const contents *file, size_t n) {
    for (const feature *shape = file->first_lines; shape < file->first_lines + MOST_FRAGMENTS;
         shape++) {
        for (size_t i = 0; i < shape->part_count; i++) {
            if (shape->parts[i].count > 0 && n-- == 0) {
                return contents_given(file, shape, i);
            }
        }
    }
    return contents_given(file, file->first_lines, 0);
}

bool contents_join(contents *file, size_t wanted, failure *why) {
    if (file->lines > MOST_FRAGMENTS || source_has_bank_columns(file->input)) {
        return true;
    }
    feature_part *lines[MOST_FRAGMENTS];
    for (size_t i = 0; i < file->lines; i++) {
        lines[i] = contents_line(file, i).part;
    }
    if (!fragments_join(lines, &file->lines, (join_terms){wanted, seam_of(file), true},
                        &file->joins, why)) {
        return false;
    }
    if (file->lines <= wanted) {
        tell_note(source_name(file->input), lines_joined_note(file->joins, file->lines));
    }
    return true;
}

bool contents_check_pair(const contents *file, const given *red, const given *blue, failure *why) {
    const rule_note note = check_banks(file, red->part, blue->part);
    return note.code == NOTE_NONE ||
           fail_with_note(why, red->shape == blue->shape ? given_label(red).text : red->file, note);
}
