/* Reads --columns, or else takes a table's names and first numbers to the shared rule. */
#include "input/columns.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/utf8.h"
#include "input/decimal.h"
#include "input/text.h"

#define NOT_FOUND SIZE_MAX

enum { MOST_LISTED = 13 }; /* one more than a list shows */

/* Where a table that isn't UTF-8 is likely to come from. */
static const char *const code_pages[] = {"CP1252", "CP1250", "CP1251",    "GBK",
                                         "CP932",  "CP949",  "MACINTOSH", "CP850"};
enum { CODE_PAGE_COUNT = sizeof code_pages / sizeof *code_pages };

table_column columns_name(cell name) {
    const cell_text copy = cell_copy(name);
    table_column one = {"", false};
    for (size_t i = 0; i < CODE_PAGE_COUNT && !utf8_is_valid(copy.text); i++) {
        if (text_recode(copy.text, code_pages[i], one.name, sizeof one.name) &&
            heading_read(one.name).along != AXIS_NONE) {
            return one;
        }
    }
    utf8_clean(cell_show(name).text, one.name, sizeof one.name);
    return one;
}

static heading heading_of(const record *header, size_t index) {
    return heading_read(columns_name(record_cell(header, index)).name);
}

/* In any ASCII case, and whatever the table's code page. */
static bool heading_matches(cell name, cell typed) {
    const cell_text copy = cell_copy(name);
    const cell_text wanted = cell_copy(typed);
    bool same = strcasecmp(copy.text, wanted.text) == 0;
    for (size_t i = 0; i < CODE_PAGE_COUNT && !same && !utf8_is_valid(copy.text); i++) {
        char decoded[3 * sizeof copy.text];
        same = text_recode(copy.text, code_pages[i], decoded, sizeof decoded) &&
               strcasecmp(decoded, wanted.text) == 0;
    }
    return same;
}

static note_text list_cells(const record *row) {
    table_column names[MOST_LISTED];
    for (size_t i = 0; i < MOST_LISTED; i++) {
        names[i] = columns_name(record_cell(row, i));
    }
    return columns_list(names, row->count);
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

bool columns_are_named(const record *row, const char *typed) {
    cell words[4];
    const size_t count = typed != NULL ? split_typed(typed, words) : 0;
    for (size_t i = 0; i < count && i < 4; i++) {
        if (!is_column_number(words[i]) && find_name(row, words[i], 0) != NOT_FOUND) {
            return true;
        }
    }
    unsigned axes = 0;
    for (size_t i = 0; i < row->count; i++) {
        axes |= 1U << heading_of(row, i).along;
    }
    return (axes & 1U << AXIS_X) != 0 && (axes & 1U << AXIS_Y) != 0;
}

static size_t width_of(const column_clues *clues) {
    const bool header_is_wider = clues->header && clues->header->count > clues->first->count;
    return header_is_wider ? clues->header->count : clues->first->count;
}

bool columns_find(const column_clues *clues, const char *flag, cell word, size_t *index,
                  failure *why) {
    if (is_column_number(word)) {
        const size_t width = width_of(clues);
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
                    list_cells(clues->header).text);
    }
    return find_name(clues->header, word, *index + 1) == NOT_FOUND ||
           FAIL(why, "several columns are named \"%s\"; give %s their numbers, from 1",
                cell_show(word).text, flag);
}

/* The names still tell degrees from metres, and a latitude is never taken for a longitude. */
static void heed_names(const record *header, column_choice *choice) {
    choice->geographic = true;
    for (size_t i = 0; i < choice->count; i += 2) {
        const heading first = heading_of(header, choice->index[i]);
        const heading second = heading_of(header, choice->index[i + 1]);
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

/* A column that is empty in the first row may hold numbers further down, so it counts. */
static table_column describe(const column_clues *clues, size_t index) {
    const record *header = clues->header;
    table_column one =
        header != NULL ? columns_name(record_cell(header, index)) : (table_column){0};
    const decimal_kind kind = decimal_read(record_cell(clues->first, index), 0).kind;
    one.has_numbers = kind != DECIMAL_TEXT && (kind != DECIMAL_BLANK || one.name[0] != '\0');
    return one;
}

static bool choose_by_rule(const column_clues *clues, const table_column *all, size_t width,
                           column_choice *choice, failure *why) {
    *choice = columns_by_rule(all, width, false);
    size_t numbers = 0;
    for (size_t i = 0; i < width; i++) {
        numbers += all[i].has_numbers;
    }
    if (choice->note == NOTE_UNNAMED_COLUMNS && numbers < 2) {
        return FAIL(why, "line %zu: expected two numbers, x and y, but found \"%s\"",
                    clues->first->line, cell_show(clues->first->whole).text);
    }
    if (choice->note == NOTE_UNNAMED_COLUMNS && clues->header == NULL) {
        return FAIL(why,
                    "line %zu has %zu numbers, and no header says which columns are x and y; "
                    "choose with --columns X,Y, or X,Y,X,Y for two banks, by number from 1",
                    clues->first->line, numbers);
    }
    return choice->count > 0 ||
           FAIL(why, "%s", columns_words(all, width, choice, FRONT_PROGRAM).text);
}

/* Cells such as 52°06'N are degrees under any name, and say themselves which is the latitude. */
static void heed_angles(const column_clues *clues, column_choice *choice) {
    for (size_t i = 0; i < choice->count; i += 2) {
        const decimal x = decimal_read(record_cell(clues->first, choice->index[i]), 0);
        const decimal y = decimal_read(record_cell(clues->first, choice->index[i + 1]), 0);
        choice->geographic = choice->geographic || (x.is_angle && y.is_angle);
        if (x.along == AXIS_Y && y.along == AXIS_X) {
            const size_t latitude = choice->index[i];
            choice->index[i] = choice->index[i + 1];
            choice->index[i + 1] = latitude;
            choice->note = NOTE_CHOSEN_COLUMNS;
        }
    }
}

bool columns_choose(const column_clues *clues, column_choice *choice, table_notes *notes,
                    failure *why) {
    const size_t width = width_of(clues);
    table_column *all = calloc(width + 1, sizeof *all);
    if (all == NULL) {
        return fail_no_memory(why);
    }
    for (size_t i = 0; i < width; i++) {
        all[i] = describe(clues, i);
    }
    *choice = (column_choice){0};
    const bool chosen = clues->typed != NULL ? choose_typed(clues, choice, why)
                                             : choose_by_rule(clues, all, width, choice, why);
    if (chosen) {
        heed_angles(clues, choice);
        failure_set(&notes->of[NOTE_COLUMNS], "%s",
                    columns_words(all, width, choice, FRONT_PROGRAM).text);
    }
    free(all);
    return chosen;
}
