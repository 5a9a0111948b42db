/* Judges each column by its name and by the runs of its labels. */
#include "input/grouping.h"

#include <string.h>

#include "input/geometry_text.h"

#define HOW_TO_SETTLE "name the column that does with --group, or give --group none"

/* In order of weight. */
typedef enum verdict { IRRELEVANT, POSSIBLE, AMBIGUOUS, SHAPES, SIDES } verdict;

static bool is_contiguous(const label_column *one) {
    return one->label_count == one->run_count;
}

static bool names_sides(const label_column *one) {
    if (one->label_count != 2) {
        return false;
    }
    const bank_side first = heading_side(label_of(one, 0));
    const bank_side second = heading_side(label_of(one, 1));
    return one->role == ROLE_SIDE || (first != SIDE_NONE && second != SIDE_NONE && first != second);
}

static bool runs_are_rings(const label_column *one, const feature_part *curve) {
    bool closed = true;
    for (size_t i = 0; closed && i < one->run_count; i++) {
        const size_t end = i + 1 < one->run_count ? one->runs[i + 1].row : curve->count;
        const feature_part run = {.points = curve->points + one->runs[i].row,
                                  .count = end - one->runs[i].row};
        closed = run.count > 3 && is_closed(part_view(&run));
    }
    return closed;
}

/* `curve` is NULL where each row has both banks. */
static verdict judge(const label_column *one, size_t rows, const feature_part *curve) {
    const bool may_be_short =
        one->typed || (one->role == ROLE_SIDE && !one->is_numeric && rows > 2);
    if (one->label_count < 2 || (!may_be_short && 2 * one->label_count > rows)) {
        return IRRELEVANT;
    }
    if (names_sides(one) && curve != NULL && (one->typed || *label_of(one, 0) != '\0')) {
        return SIDES;
    }
    if (one->typed || (is_contiguous(one) && curve != NULL && runs_are_rings(one, curve))) {
        return SHAPES;
    }
    const bool alternates = one->label_count == 2 && one->run_count + 1 >= rows;
    if (!one->has_blanks && one->role == ROLE_ID) {
        return is_contiguous(one) || alternates ? SHAPES : AMBIGUOUS;
    }
    if (!one->has_blanks && one->role == ROLE_NAME && is_contiguous(one)) {
        return SHAPES;
    }
    if (one->role == ROLE_SIDE && curve != NULL && !one->is_numeric) {
        return AMBIGUOUS;
    }
    const bool may_group = is_contiguous(one) || alternates || one->role == ROLE_ID;
    return may_group ? POSSIBLE : IRRELEVANT;
}

static bool have_same_runs(const label_column *a, const label_column *b) {
    bool same = a->run_count == b->run_count;
    for (size_t i = 0; same && i < a->run_count; i++) {
        same = a->runs[i].row == b->runs[i].row && a->runs[i].number == b->runs[i].number;
    }
    return same;
}

/* The column that --group names has no rivals, and a name is none for an id. */
static bool claim(const label_column **place, const label_column *one, failure *why) {
    if (*place == NULL || one->typed ||
        ((*place)->role == ROLE_NAME && one->role == ROLE_ID && !(*place)->typed)) {
        *place = one;
    }
    return (*place)->typed || ((*place)->role == ROLE_ID && one->role == ROLE_NAME) ||
           have_same_runs(*place, one) ||
           FAIL(
               why,
               "the columns \"%s\" and \"%s\" could each sort its rows into shapes; " HOW_TO_SETTLE,
               (*place)->name.text, one->name.text);
}

/* Beside a column of sides, one of ids may number the banks, their fragments or the cross sections.
 * It numbers reaches only if the sides come round again, and each has more than two rows. */
static bool reconcile(grouping *chosen, size_t rows, failure *why) {
    const label_column *sides = chosen->sides;
    const label_column *shapes = chosen->shapes;
    if (sides == NULL) {
        return true;
    }
    if (shapes != NULL && shapes->typed) {
        chosen->sides = is_contiguous(sides) ? NULL : sides;
        return true;
    }
    if (shapes != NULL && !sides->typed && !is_contiguous(sides) &&
        !have_same_runs(shapes, sides) && 3 * shapes->label_count <= rows) {
        return true;
    }
    chosen->shapes = NULL;
    /* Left, right and left again may be a ring that starts in the middle of a bank. */
    return sides->typed || is_contiguous(sides) || 2 * sides->run_count > rows + 2 ||
           sides->run_count == rows ||
           FAIL(why,
                "the column \"%s\" names two banks, but their rows are mixed; give --group \"%s\" "
                "to gather each bank's rows, or --group none for one shape",
                sides->name.text, sides->name.text);
}

static void add_name(failure *list, const label_column *one) {
    if (strlen(list->message) < 300) {
        failure_set(list, "%s%s\"%s\"", list->message, list->message[0] != '\0' ? ", " : "",
                    one->name.text);
    } else if (list->message[strlen(list->message) - 1] != '.') {
        failure_set(list, "%s, ...", list->message);
    }
}

static bool is_covered(grouping chosen, const label_column *one) {
    return (chosen.shapes != NULL && have_same_runs(chosen.shapes, one)) ||
           (chosen.sides != NULL && have_same_runs(chosen.sides, one));
}

static void note_possible(const labels *all, const feature_part *curve, grouping chosen,
                          table_notes *notes) {
    failure list = {""};
    for (const label_column *one = all->columns; one < all->columns + all->count; one++) {
        if (judge(one, all->rows, curve) != IRRELEVANT && !is_covered(chosen, one)) {
            add_name(&list, one);
        }
    }
    if (list.message[0] != '\0') {
        failure_set(&notes->of[NOTE_UNUSED_GROUPS],
                    "the rows are not grouped by %s; if that tells banks or shapes apart, name it "
                    "with --group",
                    list.message);
    }
}

bool grouping_choose(labels *all, const feature_part *curves, size_t curve_count, grouping *chosen,
                     table_notes *notes, failure *why) {
    const feature_part *curve = curve_count == 1 ? curves : NULL;
    const label_column *typed = NULL;
    const label_column *doubtful = NULL;
    for (label_column *one = all->columns; one < all->columns + all->count; one++) {
        if (!one->dropped && !labels_number(one, why)) {
            return false;
        }
        typed = one->typed ? one : typed;
    }
    for (const label_column *one = all->columns; one < all->columns + all->count; one++) {
        const verdict found = judge(one, all->rows, curve);
        const bool counts = typed == NULL || one == typed ||
                            (found == SIDES && judge(typed, all->rows, curve) == SHAPES);
        if (counts && found >= SHAPES &&
            !claim(found == SIDES ? &chosen->sides : &chosen->shapes, one, why)) {
            return false;
        }
        doubtful = counts && found == AMBIGUOUS ? one : doubtful;
    }
    if (doubtful != NULL && chosen->shapes == NULL && chosen->sides == NULL) {
        return FAIL(why, "the column \"%s\" may sort its rows into banks or shapes; " HOW_TO_SETTLE,
                    doubtful->name.text);
    }
    if (!reconcile(chosen, all->rows, why)) {
        return false;
    }
    note_possible(all, curve, *chosen, notes);
    return true;
}

void grouping_note_unused(const labels *all, grouping chosen, table_notes *notes) {
    failure list = {""};
    for (const label_column *one = all->columns; one < all->columns + all->count; one++) {
        const char *first = label_of(one, *label_of(one, 0) == '\0' && one->run_count > 1);
        if (one->role == ROLE_GEOMETRY && !one->is_numeric &&
            geometry_text_kind(first) != SHAPE_POINT) {
            failure_set(
                &notes->of[NOTE_UNUSED_GEOMETRY],
                "warning: the column \"%s\" holds no WKT, hexadecimal WKB or GeoJSON, so each "
                "row is read as a point of one shape",
                one->name.text);
        }
        if (one->is_numeric && one->role != ROLE_OF_POINT && one->role != ROLE_ID &&
            one->name.text[0] != '\0' && one != chosen.shapes && one != chosen.sides) {
            add_name(&list, one);
        }
    }
    if (list.message[0] != '\0') {
        failure_set(&notes->of[NOTE_UNUSED_NUMBERS],
                    "only the coordinates are read, not the numbers in %s", list.message);
    }
}
