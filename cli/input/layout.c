/* Tries the separators on a table's first rows, and then looks for its header. */
#include "input/layout.h"

#include <string.h>

#include "input/decimal.h"
#include "input/text.h"
#include "rules/heading.h"

/* Where two split a table equally well, the earlier one wins. */
static const char separators[] = "\t;|, ";

enum {
    SEPARATOR_SAMPLE = 60, /* rows with numbers */
    MARK_SAMPLE = 5000,    /* rows */
    MOST_TITLE_ROWS = 1000
};

typedef struct cell_tally {
    size_t numbers; /* NaN and infinity too */
    size_t words;
} cell_tally;

static cell_tally tally_cells(const record *row) {
    cell_tally tally = {0};
    for (size_t i = 0; i < row->count; i++) {
        const decimal_kind kind = decimal_read(row->cells[i], '.').kind;
        tally.words += kind == DECIMAL_TEXT;
        tally.numbers += kind != DECIMAL_TEXT && kind != DECIMAL_BLANK;
    }
    return tally;
}

bool layout_check_row(const record *row, failure *why) {
    if (row->binary) {
        return FAIL(why, "line %zu holds a NUL byte: this is no text table, or it is damaged",
                    row->line);
    }
    if ((size_t)(row->whole.end - row->whole.start) > TEXT_LINE_LIMIT) {
        return FAIL(why,
                    "line %zu is longer than the limit of %zu bytes; a table has one point a line",
                    row->line, TEXT_LINE_LIMIT);
    }
    return !row->too_wide ||
           FAIL(why, "line %zu has more than the limit of %d columns; a table has one point a line",
                row->line, RECORD_CELL_LIMIT);
}

/* Where the rows start that a separator is tried on: past a header that has many titles above it,
 * since titles may hold numbers too. */
static text_cursor skip_long_titles(text_cursor start, const char *typed, record *row) {
    text_cursor cursor = start;
    for (size_t i = 0; i <= MOST_TITLE_ROWS && cursor.at < cursor.end; i++) {
        const text_cursor line = cursor;
        bool has_words = true;
        for (const char *separator = separators; *separator != '\0'; separator++) {
            cursor = line;
            record_read(&cursor, *separator, row);
            const cell_tally tally = tally_cells(row);
            if (tally.numbers == 0 && columns_are_named(row, typed)) {
                return i < SEPARATOR_SAMPLE / 2 ? start : cursor;
            }
            has_words = has_words && (tally.words > 0 || tally.numbers < 2);
        }
        if (!has_words) {
            break;
        }
    }
    return start;
}

/* How well a separator splits the first rows: into how many with two numbers, and how many words
 * those have. */
static cell_tally try_separator(text_cursor cursor, char separator, record *row) {
    cell_tally score = {0};
    size_t tried = 0;
    for (size_t i = 0; cursor.at < cursor.end && tried < SEPARATOR_SAMPLE && i < 100000; i++) {
        record_read(&cursor, separator, row);
        const char *digit = row->whole.start + strcspn(row->whole.start, "0123456789\r\n");
        if (row->comment || digit >= row->whole.end) {
            continue;
        }
        const cell_tally tally = tally_cells(row);
        tried++;
        score.numbers += tally.numbers >= 2;
        score.words += tally.numbers >= 2 ? tally.words : 0;
    }
    return score;
}

/* With no row of numbers to go by, the first separator that occurs gives the clearest message. */
static char find_separator(text_cursor start, record *row) {
    char best = 0;
    cell_tally best_score = {0};
    for (const char *separator = separators; *separator != '\0'; separator++) {
        const cell_tally score = try_separator(start, *separator, row);
        if (score.numbers > best_score.numbers ||
            (score.numbers == best_score.numbers && score.words < best_score.words) ||
            (best == 0 && (*separator == ' ' || strchr(start.at, *separator) != NULL))) {
            best = *separator;
            best_score = score;
        }
    }
    return best;
}

/* Between blanks, "Easting (m)" falls apart; this puts it together again. */
static void read_header(text_cursor cursor, char separator, record *header) {
    record_read(&cursor, separator, header);
    if (separator != ' ') {
        return;
    }
    size_t count = 0;
    for (size_t i = 0; i < header->count; i++) {
        const cell name = header->cells[i];
        if (count > 0 && (*name.start == '(' || *name.start == '[')) {
            header->cells[count - 1].end = name.end;
        } else {
            header->cells[count++] = name;
        }
    }
    header->count = count;
}

/* What stands above the data. A place is unset while its `at` is NULL. */
typedef struct preamble {
    text_cursor named;   /* the last row with the names of coordinates */
    text_cursor comment; /* the last comment with them */
    text_cursor words;   /* the last other row */
    size_t first_line;   /* of the rows that are neither blank nor comments */
    size_t row_count;
} preamble;

static bool is_units_row(const record *row) {
    size_t units = 0;
    for (size_t i = 0; i < row->count; i++) {
        units += heading_is_unit(row->cells[i]);
    }
    return units >= 2 && tally_cells(row).numbers == 0;
}

/* Whether a row with the names of coordinates comes soon: before any row of numbers alone, and
 * before many with two numbers. */
static bool header_follows(text_cursor cursor, char separator, const char *typed, record *row) {
    size_t like_data = 0;
    for (size_t i = 0; i < MOST_TITLE_ROWS && like_data < 30 && cursor.at < cursor.end; i++) {
        record_read(&cursor, separator, row);
        const cell_tally tally = tally_cells(row);
        if (row->comment) {
            continue;
        }
        if (tally.numbers >= 2 && tally.words == 0) {
            return false;
        }
        like_data += tally.numbers >= 2;
        if (tally.numbers == 0 && columns_are_named(row, typed)) {
            return true;
        }
    }
    return false;
}

/* A damaged first row must count as data, so that it is reported and not skipped as a title. */
static bool looks_like_data(const record *row, bool after_header) {
    const cell_tally tally = tally_cells(row);
    if (after_header) {
        return tally.numbers > 0 || tally.words > 1;
    }
    const bool starts_with_digit = strchr("0123456789+-.", *row->cells[0].start) != NULL &&
                                   strspn(row->cells[0].start, "+-.") < 3;
    return tally.numbers >= 2 || (tally.numbers == 1 && row->count == 2) ||
           (starts_with_digit && !cell_is_empty(row->cells[0]) && row->count <= 2);
}

/* A line of dashes under a header, or Excel's hint at the separator. */
static bool is_decoration(const record *row) {
    const char *start = row->count > 0 ? row->cells[0].start : row->whole.end;
    return strncmp(start, "sep=", 4) == 0 || start + strspn(start, "-=_+|:,; \t") >= row->whole.end;
}

/* Leaves the first row of data in rows[0]. */
static bool read_preamble(table_layout *layout, const char *typed, record *rows, preamble *above,
                          table_notes *notes, failure *why) {
    record *row = &rows[0];
    text_cursor next = layout->data;
    bool header_ahead = false;
    while (next.at < next.end && above->row_count <= MOST_TITLE_ROWS + 1) {
        layout->data = next;
        record_read(&next, layout->separator, row);
        if (!layout_check_row(row, why)) {
            return false;
        }
        if (is_decoration(row)) {
            continue;
        }
        const bool named = tally_cells(row).numbers < 2 && columns_are_named(row, typed);
        if (row->comment) {
            above->comment = named ? layout->data : above->comment;
            continue;
        }
        if (!named && above->row_count > 0 && is_units_row(row)) {
            failure_set(&notes->of[NOTE_UNITS], "skipped the units on line %zu", row->line);
            continue;
        }
        const bool like_data =
            !named && !header_ahead && looks_like_data(row, above->named.at != NULL);
        if (like_data && (tally_cells(row).words == 0 ||
                          !header_follows(next, layout->separator, typed, &rows[1]))) {
            return true;
        }
        header_ahead = !named && (header_ahead || like_data);
        *(named ? &above->named : &above->words) = layout->data;
        above->first_line = above->row_count++ == 0 ? row->line : above->first_line;
    }
    if (next.at < next.end) {
        return FAIL(why,
                    "found no row with two numbers, x and y, within the limit of %d rows of titles",
                    MOST_TITLE_ROWS);
    }
    if (above->row_count == 0) {
        return FAIL(why, "it is empty: there are too few points");
    }
    if (above->row_count == 1 && above->named.at != NULL) {
        return FAIL(why, "it has a header and no rows: there are too few points");
    }
    return FAIL(why,
                "found no row with two numbers, x and y, from line %zu on; a table has one "
                "point a line",
                above->first_line);
}

/* Whether a row names as many columns as the data has, with whatever separator it was typed. */
static bool fits_as_header(text_cursor place, const char *typed, const record *first,
                           record *header) {
    for (const char *separator = separators; place.at != NULL && *separator != '\0'; separator++) {
        read_header(place, *separator, header);
        if (header->count == first->count && columns_are_named(header, typed)) {
            return true;
        }
    }
    return false;
}

static bool find_header(const preamble *above, char separator, const char *typed,
                        const record *first, record *header) {
    if (above->named.at != NULL) {
        read_header(above->named, separator, header);
        return true;
    }
    if (fits_as_header(above->words, typed, first, header) ||
        fits_as_header(above->comment, typed, first, header)) {
        return true;
    }
    if (above->words.at == NULL) {
        return false;
    }
    read_header(above->words, separator, header);
    return header->count >= first->count;
}

static void note_titles(const preamble *above, const record *header, table_notes *notes) {
    const bool counted = header != NULL && !header->comment;
    const size_t titles = above->row_count - counted;
    if (titles == 1) {
        const bool below = counted && header->line == above->first_line;
        failure_set(&notes->of[NOTE_TITLE], "skipped line %zu as a title",
                    below ? above->words.line : above->first_line);
    } else if (titles > 1) {
        failure_set(&notes->of[NOTE_TITLE], "skipped %zu rows of titles, from line %zu on", titles,
                    above->first_line);
    }
}

/* The decimal mark is the one that the coordinates show. Where all of them are like 1.234, it is
 * what goes with the separator; 1,234 stays ambiguous unless semicolons suggest decimal commas. */
static void find_mark(table_layout *layout, record *row, table_notes *notes) {
    bool point = false;
    bool comma = false;
    cell doubtful = {NULL, NULL};
    text_cursor cursor = layout->data;
    for (size_t i = 0; i < MARK_SAMPLE && cursor.at < cursor.end; i++) {
        record_read(&cursor, layout->separator, row);
        for (size_t j = 0; j < layout->columns.count && !row->comment; j++) {
            const cell text = record_cell(row, layout->columns.index[j]);
            const decimal read = decimal_read(text, 0);
            point = point || (read.kind == DECIMAL_NUMBER && read.mark == '.');
            comma = comma || (read.kind == DECIMAL_NUMBER && read.mark == ',');
            doubtful = read.kind == DECIMAL_AMBIGUOUS && !doubtful.start ? text : doubtful;
        }
        if (i >= SEPARATOR_SAMPLE && (point || comma)) {
            break;
        }
    }
    if (point != comma) {
        layout->mark = point ? '.' : ',';
    } else if (!point && doubtful.start != NULL) {
        const char mark = decimal_read(doubtful, 0).mark;
        if (mark == '.' || layout->separator == ';' || layout->columns.geographic) {
            layout->mark = mark;
        }
        if (layout->separator == ';' && !layout->columns.geographic) {
            failure_set(&notes->of[NOTE_DECIMAL_MARK],
                        "reading the '%c' in %s as a decimal mark, "
                        "not as a thousands separator",
                        mark, cell_show(doubtful).text);
        }
    }
}

bool layout_find(text_cursor start, const char *typed, record *rows, table_layout *layout,
                 table_notes *notes, failure *why) {
    const char separator = find_separator(skip_long_titles(start, typed, rows), rows);
    *layout = (table_layout){.separator = separator, .data = start};
    preamble above = {0};
    if (!read_preamble(layout, typed, rows, &above, notes, why)) {
        return false;
    }
    const bool has_header = find_header(&above, layout->separator, typed, &rows[0], &rows[1]);
    const column_clues clues = {typed, has_header ? &rows[1] : NULL, &rows[0]};
    if (!columns_choose(&clues, &layout->columns, notes, why)) {
        return false;
    }
    note_titles(&above, clues.header, notes);

    /* Rows wider than their header may have shifted, unless the user chose the columns by number.
     */
    const bool by_number = typed != NULL && typed[strspn(typed, "0123456789, ")] == '\0';
    const bool first_rules = !has_header || (by_number && rows[0].count > rows[1].count);
    const record *full = first_rules ? &rows[0] : &rows[1];
    layout->width = full->count;
    layout->width_line = full->line;
    layout->has_header = has_header;
    find_mark(layout, rows, notes);
    text_cursor first = layout->data;
    record_read(&first, layout->separator, &rows[0]);
    return true;
}
