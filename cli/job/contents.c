#include "job/contents.h"

#include "base/number.h"
#include "job/progress.h"

static double seam_of(const contents *file) {
    return crs_seam(source_crs(file->input));
}

static bool lie_end_to_end(const contents *file, const feature_part *first,
                           const feature_part *second) {
    const bool closed = feature_part_is_closed(first) && feature_part_is_closed(second);
    return !closed && !file->as_drawn && !source_has_bank_columns(file->input) &&
           junction_of(first, second, seam_of(file)).end_to_end;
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
    file->pairs += shape->part_count == 2 && !lie_end_to_end(file, shape->parts, shape->parts + 1);
    file->rings += shape->part_count == 1 && feature_part_is_closed(shape->parts);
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
                fragments_join_parts(&shape, seam_of(file), &file->joins, why));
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
    if (!fragments_join(lines, &file->lines, wanted, seam_of(file), &file->joins, why)) {
        return false;
    }
    /* Where fragments close up into a ring, no two of their ends have a claim to be the banks'. */
    if (file->lines == 2 && file->joins > 0 &&
        junction_of(lines[0], lines[1], seam_of(file)).shared > 0 &&
        !fragments_join(lines, &file->lines, 1, seam_of(file), &file->joins, why)) {
        return false;
    }
    if (file->joins > 0 && file->lines <= wanted) {
        tell("%s: joined %zu fragments that meet end to end into %s", source_name(file->input),
             file->joins + file->lines, file->lines == 1 ? "one line" : "two lines");
    }
    return true;
}

bool contents_check_pair(const contents *file, const given *red, const given *blue, failure *why) {
    if (!lie_end_to_end(file, red->part, blue->part)) {
        return true;
    }
    const junction at = junction_of(red->part, blue->part, seam_of(file));
    failure_set(why, "at (%s, %s)", format_number(at.ends[0].x).text,
                format_number(at.ends[0].y).text);
    if (at.shared == 0) {
        failure_set(why, "with a gap %s that runs to (%s, %s)", why->message,
                    format_number(at.ends[1].x).text, format_number(at.ends[1].y).text);
    }
    return FAIL(
        why,
        "%s: its two lines lie end to end, %s, so they are fragments of one bank. %s the other "
        "bank too; or add --direction same to measure one against the other",
        red->shape == blue->shape ? given_label(red).text : red->file, why->message,
        at.shared == 0 ? "Close the gap and give" : "Give");
}
