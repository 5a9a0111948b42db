/* Every line is a piece, and so is every polygon's outer ring in a file without lines. */
#include "job/surveys.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/number.h"
#include "job/progress.h"
#include "rules/array.h"
#include "rules/times.h"

typedef struct piece {
    owned_line line;
    size_t number;
    int64_t feature;
    char when[64]; /* its cell of --by */
    double time;
} piece;

typedef struct pile {
    piece *pieces;
    size_t count;
    size_t capacity;
    bool had_holes;
} pile;

bool surveys_are_given(contents *files, size_t count, const request *asked, bool *are,
                       failure *why) {
    *are = asked->by != NULL;
    if (*are && count != 1) {
        return FAIL(why, "--by takes one layer that holds all the surveys, not %zu", count);
    }
    if (asked->goal != GOAL_CHANGE || count != 2) {
        return true;
    }
    for (contents *file = files; file < files + count && !*are; file++) {
        if (source_has_bank_columns(file->input)) {
            return true;
        }
        if (file->polygons < 2 && isnan(asked->seaward.x) && !contents_join(file, 1, why)) {
            return false;
        }
        *are = file->lines > 1 || (file->lines == 0 && file->polygons > 1);
    }
    return true;
}

/* ---- Reading ------------------------------------------------------------------------------ */

static bool find_column(const source *input, const char *name, size_t *index, failure *why) {
    size_t count = 0;
    const column *columns = source_columns(input, &count);
    char list[400] = "";
    *index = count;
    for (size_t i = 0; i < count; i++) {
        if (strcmp(columns[i].name, name) == 0 ||
            (*index == count && strcasecmp(columns[i].name, name) == 0)) {
            *index = i;
        }
        const size_t used = strlen(list);
        snprintf(list + used, sizeof list - used, "%s%s", i > 0 ? ", " : "", columns[i].name);
    }
    return *index < count ||
           FAIL(why, "%s has no column '%s' for --by; it has %s%s", source_name(input), name,
                count > 0 ? list : "none",
                source_is_table(input) ? ". In a table of points, --group names the column that "
                                         "tells the pieces apart"
                                       : "");
}

static void write_cell(value cell, piece *one) {
    const double number = cell.type == VALUE_INTEGER ? (double)cell.integer : cell.real;
    if (cell.type == VALUE_INTEGER || cell.type == VALUE_REAL) {
        snprintf(one->when, sizeof one->when, "%s", format_number(number).text);
    } else if (cell.type != VALUE_NULL) {
        snprintf(one->when, sizeof one->when, "%s",
                 cell.type == VALUE_TEXT ? cell.text
                 : cell.boolean          ? "true"
                                         : "false");
    }
}

/* `by` is its cell of --by, or NULL. */
static bool add_feature(pile *all, const feature *shape, const value *by, failure *why) {
    for (const feature_part *part = shape->parts; part < shape->parts + shape->part_count; part++) {
        all->had_holes |= part->hole;
        if (part->hole || part->count == 0) {
            continue;
        }
        piece *pieces = array_reserve(all->pieces, all->count + 1, &all->capacity, sizeof *pieces);
        all->pieces = pieces != NULL ? pieces : all->pieces;
        leash_point *points = pieces != NULL ? malloc((part->count + 1) * sizeof *points) : NULL;
        if (points == NULL) {
            return fail_no_memory(why);
        }
        memcpy(points, part->points, part->count * sizeof *points);
        points[part->count] = points[0];
        const bool closes = shape->kind == SHAPE_POLYGON && !is_closed(part_view(part));
        pieces[all->count] =
            (piece){{points, part->count + closes}, all->count, .feature = shape->id};
        write_cell(by != NULL ? *by : null_value(), &pieces[all->count++]);
    }
    return true;
}

static bool read_file(const contents *file, const char *by, pile *all, failure *why) {
    size_t index = 0;
    if (by != NULL && !find_column(file->input, by, &index, why)) {
        return false;
    }
    if (by == NULL && file->first_lines->kind == SHAPE_ROWS) { /* it cannot be read again */
        return add_feature(all, file->first_lines, NULL, why);
    }
    const shape_kind wanted = file->lines > 0 ? SHAPE_LINE : SHAPE_POLYGON;
    bool found = true;
    bool read = source_rewind(file->input, why);
    while (read && found) {
        feature shape = {0};
        read = source_next(file->input, &shape, &found, why);
        if (read && found && shape.fault != NULL) {
            const given bad = contents_given(file, &shape, 0);
            read = FAIL(why, "%s: %s", given_label(&bad).text, shape.fault);
        } else if (read && found && shape.kind != wanted) {
            announce_skipped(file->input, &shape);
        } else if (read && found) {
            read = add_feature(all, &shape, by != NULL ? &shape.attributes[index] : NULL, why);
        }
        feature_free(&shape);
    }
    tell_note(source_name(file->input),
              (rule_note){all->had_holes ? NOTE_OUTER_RING : NOTE_NONE, {0}});
    all->had_holes = false;
    return read;
}

/* ---- Sorting ------------------------------------------------------------------------------ */

static int by_time(const void *a, const void *b) {
    const piece *first = a;
    const piece *second = b;
    if (first->time != second->time) {
        return first->time < second->time ? -1 : 1;
    }
    return (first->number > second->number) - (first->number < second->number);
}

static bool sort_by_time(const contents *file, const char *by, pile *all, double *times,
                         failure *why) {
    const char **texts = malloc((all->count + 1) * sizeof *texts);
    if (texts == NULL) {
        return fail_no_memory(why);
    }
    for (size_t i = 0; i < all->count; i++) {
        texts[i] = all->pieces[i].when;
    }
    size_t culprit = 0;
    const rule_note note = times_read(texts, all->count, times, &culprit);
    free((void *)texts);
    if (note.code != NOTE_NONE) {
        const piece *bad = &all->pieces[culprit];
        const feature named = {.id = bad->feature};
        given place = contents_given(file, &named, 0);
        place.one_of_many = note.code != NOTE_ONE_TIME;
        return FAIL(why, "%s, column %s: %s", given_label(&place).text, by,
                    note_words(note, FRONT_PROGRAM, bad->when).text);
    }
    for (size_t i = 0; i < all->count; i++) {
        all->pieces[i].time = times[i];
    }
    qsort(all->pieces, all->count, sizeof *all->pieces, by_time);
    return true;
}

/* Makes one line of the points of some pieces. */
static bool gather(const piece *pieces, size_t count, feature *shape, failure *why) {
    size_t total = 0;
    for (size_t i = 0; i < count; i++) {
        total += pieces[i].line.count;
    }
    feature_part *part = calloc(1, sizeof *part);
    *shape = (feature){SHAPE_LINE, .parts = part, .part_count = part != NULL};
    if (part == NULL || (part->points = malloc((total + 1) * sizeof *part->points)) == NULL) {
        return fail_no_memory(why);
    }
    for (const piece *one = pieces; one < pieces + count; one++) {
        memcpy(part->points + part->count, one->line.points,
               one->line.count * sizeof *part->points);
        part->count += one->line.count;
    }
    return true;
}

static bool read_all(const contents *files, size_t count, const char *by, pile *read, surveys *all,
                     failure *why) {
    for (size_t i = 0; i < count; i++) {
        const size_t before = read->count;
        if (!read_file(&files[i], by, read, why)) {
            return false;
        }
        if (read->count == before) {
            return FAIL(why, "%s has only empty lines", source_name(files[i].input));
        }
        for (size_t j = before; j < read->count; j++) {
            read->pieces[j].time = (double)i;
        }
    }
    all->sizes = malloc((read->count + 1) * sizeof *all->sizes);
    all->times = malloc((read->count + 1) * sizeof *all->times);
    if (all->sizes == NULL || all->times == NULL) {
        return fail_no_memory(why);
    }
    if (by != NULL && read->pieces != NULL && !sort_by_time(files, by, read, all->times, why)) {
        return false;
    }
    size_t old = 0;
    for (size_t i = 0; i < read->count; i++) {
        all->sizes[i] = read->pieces[i].line.count;
        all->times[i] = read->pieces[i].time;
        old += all->times[i] == all->times[0];
    }
    return gather(read->pieces, old, &all->shapes[RED], why) &&
           gather(read->pieces + old, read->count - old, &all->shapes[BLUE], why);
}

bool surveys_read(const contents *files, size_t count, const request *asked, surveys *all,
                  task *single, failure *why) {
    pile read = {0};
    const bool sound = read_all(files, count, asked->by, &read, all, why);
    for (size_t i = 0; i < read.count; i++) {
        free(read.pieces[i].line.points);
    }
    free(read.pieces);
    single->pieces = (rule_pieces){all->sizes, all->times, read.count};
    for (size_t color = RED; color <= BLUE; color++) {
        single->curves[color] = contents_given(&files[color % count], &all->shapes[color], 0);
        single->curves[color].one_of_many = false;
    }
    if (sound && asked->holes == HOLES_LOOP) {
        return FAIL(why, "--loop closes two lines, not surveys in pieces; close each in its file");
    }
    if (sound && read.count > 2 && asked->direction != LEASH_DIRECTION_AUTO) {
        return FAIL(why, "--direction is for two lines; pieces may be drawn either way");
    }
    return sound;
}

void surveys_free(surveys *all) {
    feature_free(&all->shapes[RED]);
    feature_free(&all->shapes[BLUE]);
    free(all->sizes);
    free(all->times);
}
