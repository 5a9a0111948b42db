/* In order of trust: --columns, the header's names, and the only two columns with numbers. */
#include "input/columns.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "input/decimal.h"
#include "input/heading.h"

#define NOT_FOUND SIZE_MAX
#define HOW_TO_CHOOSE                                                                              \
    "choose with --columns X,Y, or --columns X,Y,X,Y for two banks, by name or by number from 1"

enum { MOST_NAMED = 32 };

typedef struct named_column {
    size_t index;
    heading name;
    bool paired;
} named_column;

typedef struct named_columns {
    named_column all[MOST_NAMED];
    size_t count;
    const named_column *pairs[MOST_NAMED]; /* x, y, x, y, ... */
    size_t paired_count;
} named_columns;

static failure list_cells(const record *row) {
    failure list = {""};
    for (size_t i = 0; i < row->count && i < 12; i++) {
        failure_set(&list, "%s%s\"%s\"", list.message, i > 0 ? ", " : "",
                    cell_show(row->cells[i]).text);
    }
    failure_set(&list, "%.600s%s", list.message, row->count > 12 ? ", ..." : "");
    return list;
}

/* The number of words in --columns, of which the first four are given. */
static size_t split_typed(const char *typed, cell words[4]) {
    for (size_t count = 1;; count++) {
        typed += strspn(typed, " ");
        const char *comma = typed + strcspn(typed, ",");
        cell word = {typed, comma};
        while (word.end > word.start && word.end[-1] == ' ') {
            word.end--;
        }
        if (count <= 4) {
            words[count - 1] = word;
        }
        if (*comma == '\0') {
            return count;
        }
        typed = comma + 1;
    }
}

static bool is_column_number(cell word) {
    return !cell_is_empty(word) && word.start + strspn(word.start, "0123456789") == word.end;
}

static size_t find_name(const record *header, cell word, size_t from) {
    for (size_t i = from; header != NULL && i < header->count; i++) {
        if (heading_matches(header->cells[i], word)) {
            return i;
        }
    }
    return NOT_FOUND;
}

static void find_named(const record *header, named_columns *named) {
    *named = (named_columns){0};
    for (size_t i = 0; i < header->count && named->count < MOST_NAMED; i++) {
        const heading name = heading_read(header->cells[i]);
        if (name.along != AXIS_NONE) {
            named->all[named->count++] = (named_column){i, name, false};
        }
    }
}

bool columns_are_named(const record *row, const char *typed) {
    cell words[4];
    const size_t count = typed != NULL ? split_typed(typed, words) : 0;
    for (size_t i = 0; i < count && i < 4; i++) {
        if (!is_column_number(words[i]) && find_name(row, words[i], 0) != NOT_FOUND) {
            return true;
        }
    }
    named_columns named;
    find_named(row, &named);
    for (size_t i = 1; i < named.count; i++) {
        if (named.all[i].name.along != named.all[0].name.along) {
            return true;
        }
    }
    return false;
}

bool columns_find(const column_clues *clues, const char *flag, cell word, size_t *index,
                  failure *why) {
    if (is_column_number(word)) {
        const bool header_is_wider = clues->header && clues->header->count > clues->first->count;
        const size_t width = header_is_wider ? clues->header->count : clues->first->count;
        *index = strtoul(word.start, NULL, 10) - 1;
        return *index < width || FAIL(why, "%s names column %s, but they run from 1 to %zu", flag,
                                      cell_show(word).text, width);
    }
    if (clues->header == NULL) {
        return FAIL(why, "%s names \"%s\", but no header has that name; give numbers from 1", flag,
                    cell_show(word).text);
    }
    *index = find_name(clues->header, word, 0);
    if (*index == NOT_FOUND) {
        return FAIL(why, "%s names \"%s\", but the columns are %s", flag, cell_show(word).text,
                    list_cells(clues->header).message);
    }
    return find_name(clues->header, word, *index + 1) == NOT_FOUND ||
           FAIL(why, "several columns are named \"%s\"; give %s their numbers, from 1",
                cell_show(word).text, flag);
}

/* The names still tell degrees from metres, and a latitude is never taken for a longitude. */
static void heed_names(const record *header, column_choice *choice) {
    choice->geographic = true;
    for (size_t i = 0; i < choice->count; i += 2) {
        const heading first = heading_read(record_cell(header, choice->index[i]));
        const heading second = heading_read(record_cell(header, choice->index[i + 1]));
        const bool geographic = first.geographic && second.geographic;
        choice->geographic = choice->geographic && geographic;
        if (geographic && first.along == AXIS_Y && second.along == AXIS_X) {
            const size_t latitude = choice->index[i];
            choice->index[i] = choice->index[i + 1];
            choice->index[i + 1] = latitude;
        }
    }
}

static bool choose_typed(const column_clues *clues, column_choice *choice, failure *why) {
    cell words[4];
    choice->count = split_typed(clues->typed, words);
    if (choice->count != 2 && choice->count != 4) {
        return FAIL(why, "--columns takes X,Y, or X,Y,X,Y for two banks, not \"%s\"", clues->typed);
    }
    for (size_t i = 0; i < choice->count; i++) {
        if (!columns_find(clues, "--columns", words[i], &choice->index[i], why)) {
            return false;
        }
        if (i % 2 == 1 && choice->index[i] == choice->index[i - 1]) {
            return FAIL(why, "--columns names column %zu as both x and y", choice->index[i] + 1);
        }
    }
    if (clues->header != NULL) {
        heed_names(clues->header, choice);
    }
    return true;
}

static bool same_curve(const heading *a, const heading *b) {
    return a->geographic == b->geographic && a->initial == b->initial &&
           strcasecmp(a->rest, b->rest) == 0;
}

static void add_pair(named_columns *named, named_column *a, named_column *b) {
    a->paired = true;
    b->paired = true;
    named->pairs[named->paired_count++] = a->name.along == AXIS_X ? a : b;
    named->pairs[named->paired_count++] = a->name.along == AXIS_X ? b : a;
}

/* Joins each x to the y whose name says the same otherwise; a lone x and y go together anyway. */
static void pair_up(named_columns *named) {
    for (size_t i = 0; i < named->count; i++) {
        named_column *a = &named->all[i];
        for (size_t j = i + 1; j < named->count && !a->paired; j++) {
            named_column *b = &named->all[j];
            if (!b->paired && a->name.along != b->name.along && same_curve(&a->name, &b->name)) {
                add_pair(named, a, b);
            }
        }
    }
    if (named->count == 2 && named->paired_count == 0 &&
        named->all[0].name.along != named->all[1].name.along &&
        named->all[0].name.initial == named->all[1].name.initial) {
        add_pair(named, &named->all[0], &named->all[1]);
    }
}

/* Whether a column left over could stand in for a chosen one, as in x,y,x, or be half a bank. */
static bool has_rival(const named_columns *named) {
    for (size_t i = 0; i < named->count; i++) {
        const named_column *other = &named->all[i];
        if (other->paired) {
            continue;
        }
        if (same_curve(&other->name, &named->pairs[0]->name) || other->name.side != SIDE_NONE) {
            return true;
        }
    }
    return false;
}

/* Two pairs are banks if their names say so, or are alike; x,y beside lon,lat is one curve twice.
 */
static bool are_banks(const heading *first, const heading *second) {
    const bool opposite =
        first->side != SIDE_NONE && second->side != SIDE_NONE && first->side != second->side;
    return first->geographic == second->geographic && (opposite || same_curve(first, second));
}

static void note_choice(const column_clues *clues, const column_choice *choice,
                        table_notes *notes) {
    failure *note = &notes->of[NOTE_COLUMNS];
    failure_set(note, "taking");
    for (size_t i = 0; i < choice->count; i++) {
        static const char *const joints[] = {" column", " as x and", " as y, and", " as x and"};
        failure_set(note, "%s%s %zu", note->message, joints[i], choice->index[i] + 1);
        if (clues->header != NULL) {
            failure_set(note, "%s (\"%s\")", note->message,
                        cell_show(record_cell(clues->header, choice->index[i])).text);
        }
    }
    failure_set(note, "%s as y%s; --columns chooses others", note->message,
                choice->count == 4 ? " of the other bank" : "");
}

static bool choose_named(const column_clues *clues, const named_columns *named,
                         column_choice *choice, table_notes *notes, failure *why) {
    const heading *first = &named->pairs[0]->name;
    const bool banks = named->paired_count == 4 && are_banks(first, &named->pairs[2]->name);
    if (!banks && (named->paired_count != 2 || has_rival(named))) {
        return FAIL(why, "several of the columns %s could be the coordinates; " HOW_TO_CHOOSE,
                    list_cells(clues->header).message);
    }
    const size_t red = banks && first->side == SIDE_BLUE ? 2 : 0;
    choice->count = named->paired_count;
    choice->geographic = first->geographic && named->pairs[1]->name.geographic;
    for (size_t i = 0; i < choice->count; i++) {
        choice->index[i] = named->pairs[(red + i) % 4]->index;
    }
    const bool plain = banks ? first->side != SIDE_NONE
                             : first->rest[0] == '\0' && same_curve(first, &named->pairs[1]->name);
    if (!plain && clues->header->count > 2) {
        note_choice(clues, choice, notes);
    }
    return true;
}

/* A column that is empty in the first row may hold numbers further down, so it counts. */
static bool choose_numeric(const column_clues *clues, column_choice *choice, table_notes *notes,
                           failure *why) {
    const record *header = clues->header;
    const size_t width =
        header != NULL && header->count > clues->first->count ? header->count : clues->first->count;
    size_t count = 0;
    for (size_t i = 0; i < width; i++) {
        const decimal_kind kind = decimal_read(record_cell(clues->first, i), 0).kind;
        const bool unused =
            kind == DECIMAL_BLANK && (header == NULL || cell_is_empty(record_cell(header, i)));
        if (width <= 2 || (kind != DECIMAL_TEXT && !unused)) {
            choice->index[count++ % 2] = i;
        }
    }
    if (count < 2) {
        return FAIL(why, "line %zu: expected two numbers, x and y, but found \"%s\"",
                    clues->first->line, cell_show(clues->first->whole).text);
    }
    if (count > 2 && header != NULL) {
        return FAIL(why, "cannot tell which of the columns %s are x and y; " HOW_TO_CHOOSE,
                    list_cells(header).message);
    }
    if (count > 2) {
        return FAIL(why,
                    "line %zu has %zu numbers, and no header says which columns are x and "
                    "y; " HOW_TO_CHOOSE,
                    clues->first->line, count);
    }
    choice->count = 2;
    if (header != NULL || width > 2) {
        note_choice(clues, choice, notes);
    }
    return true;
}

static bool choose(const column_clues *clues, column_choice *choice, table_notes *notes,
                   failure *why) {
    *choice = (column_choice){0};
    if (clues->typed != NULL) {
        return choose_typed(clues, choice, why);
    }
    if (clues->header == NULL) {
        return choose_numeric(clues, choice, notes, why);
    }
    named_columns named;
    find_named(clues->header, &named);
    pair_up(&named);
    if (named.paired_count > 0) {
        return choose_named(clues, &named, choice, notes, why);
    }
    if (named.count > 0 && (clues->header->count > 2 || named.all[0].name.geographic)) {
        return FAIL(why, "the columns %s lack an x or a y; " HOW_TO_CHOOSE,
                    list_cells(clues->header).message);
    }
    return choose_numeric(clues, choice, notes, why);
}

/* Cells such as 52°06'N are degrees under any name, and say themselves which is the latitude. */
static void heed_angles(const column_clues *clues, column_choice *choice, table_notes *notes) {
    for (size_t i = 0; i < choice->count; i += 2) {
        const decimal x = decimal_read(record_cell(clues->first, choice->index[i]), 0);
        const decimal y = decimal_read(record_cell(clues->first, choice->index[i + 1]), 0);
        choice->geographic = choice->geographic || (x.is_angle && y.is_angle);
        if (x.along == AXIS_Y && y.along == AXIS_X) {
            const size_t latitude = choice->index[i];
            choice->index[i] = choice->index[i + 1];
            choice->index[i + 1] = latitude;
            note_choice(clues, choice, notes);
        }
    }
}

bool columns_choose(const column_clues *clues, column_choice *choice, table_notes *notes,
                    failure *why) {
    if (!choose(clues, choice, notes, why)) {
        return false;
    }
    heed_angles(clues, choice, notes);
    return true;
}
