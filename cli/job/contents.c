/* Counts a file's features by their kind, and keeps the first of each. */
#include "job/contents.h"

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
    file->pairs += shape->part_count == 2 &&
                   check_banks(file, shape->parts, shape->parts + 1).code == NOTE_NONE;
    file->rings += shape->part_count == 1 && is_closed(part_view(shape->parts));
    return file->line_features++ < MOST_FRAGMENTS ? &file->first_lines[file->line_features - 1]
                                                  : NULL;
}

bool contents_survey(contents *file, failure *why) {
    bool found = true;
    bool read = true;
    while (read && found && file->polygons < 2) {
        feature shape;
        read = source_next(file->input, &shape, &found, why) &&
               (shape.kind != SHAPE_LINE ||
                fragments_join_parts(&shape, 2, seam_of(file), &file->joins, why));
        feature *place = read && found ? count_feature(file, &shape) : NULL;
        if (place == NULL) {
            feature_free(&shape);
        } else {
            *place = shape;
        }
    }
    return read;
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
