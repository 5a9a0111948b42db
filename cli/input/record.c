/* Cells point into the text, so a row is valid only as long as that is. */
#include "input/record.h"

#include <string.h>

#include "base/utf8.h"
#include "input/text.h"

static bool is_line_break(char c) {
    return c == '\n' || c == '\r';
}

static bool is_padding(char c, char separator) {
    return c == ' ' || (c == '\t' && separator != '\t');
}

static const char *skip_padding(const char *at, char separator) {
    while (is_padding(*at, separator)) {
        at++;
    }
    return at;
}

/* LF, CRLF or CR; also CRCRLF, which is what writing CRLF in text mode on Windows gives. */
static const char *skip_line_break(const char *at) {
    if (at[0] == '\r' && at[1] == '\r' && at[2] == '\n') {
        return at + 3;
    }
    return at + (at[0] == '\r' && at[1] == '\n' ? 2 : 1);
}

/* Where the cell that opens with the quote at `open` closes, or NULL if it doesn't end there. */
static const char *closing_quote(const char *open, char separator) {
    const char *close = strchr(open + 1, '"');
    while (close != NULL && close[1] == '"') {
        close = strchr(close + 2, '"');
    }
    if (close == NULL) {
        return NULL;
    }
    const char *next = skip_padding(close + 1, separator);
    const bool separated = separator == ' ' ? next > close + 1 : *next == separator;
    return separated || is_line_break(*next) || *next == '\0' ? close : NULL;
}

static size_t count_line_breaks(cell text) {
    size_t count = 0;
    for (const char *at = text.start; at < text.end;) {
        count += is_line_break(*at);
        at = is_line_break(*at) ? skip_line_break(at) : at + 1;
    }
    return count;
}

/* The first separator, line break or NUL. This loop sees every byte of a table. */
static const char *bare_cell_end(const char *at, char separator) {
    for (;; at++) {
        const char c = *at;
        if (c == separator) {
            return at;
        }
        if ((unsigned char)c <= '\r' &&
            (is_line_break(c) || c == '\0' || (c == '\t' && separator == ' '))) {
            return at;
        }
    }
}

/* Reads one cell and stops at what ends it. */
static cell read_cell(text_cursor *cursor, char separator, bool quotes) {
    const char *start = skip_padding(cursor->at, separator);
    const char *close = *start == '"' && quotes ? closing_quote(start, separator) : NULL;
    cell text = {start, close};
    if (close != NULL) {
        text.start = skip_padding(start + 1, ' ');
        cursor->line += count_line_breaks(text);
        cursor->at = separator == ' ' ? close + 1 : skip_padding(close + 1, separator);
    } else {
        text.end = bare_cell_end(start, separator);
        cursor->at = text.end;
    }
    while (text.end > text.start && is_padding(text.end[-1], ' ')) {
        text.end--;
    }
    return text;
}

/* A spreadsheet's #N/A, #REF! or ##### is a value that went wrong, and no comment. */
static bool is_spreadsheet_error(const char *at, char separator) {
    const cell first = {at, bare_cell_end(at, separator)};
    if (separator != ' ' && *first.end == separator && first.end - at > 2 &&
        at + strspn(at, "#") == first.end) {
        return true;
    }
    return cell_is_one_of(first, "#n/a|#nv|#ref!|#value!|#wert!|#div/0!|#num!|#name?|#null!");
}

/* Moves past a byte-order mark, and past the mark of a comment if the row is one. A Markdown fence
 * counts as one. */
static bool skip_comment_mark(text_cursor *cursor, char separator) {
    while (cursor->at[0] == '\xEF' && cursor->at[1] == '\xBB' && cursor->at[2] == '\xBF') {
        cursor->at += 3;
    }
    const char *at = skip_padding(cursor->at, separator);
    const bool comment = (at[0] == '#' && !is_spreadsheet_error(at, separator)) || at[0] == '%' ||
                         ((at[0] == '/' || at[0] == '`') && at[1] == at[0]);
    if (comment) {
        cursor->at = at + strspn(at, "#%/`");
    }
    return comment;
}

/* Whether a remark follows the cells, as in "3 4 # the bridge". Only blanks can't be in a cell. */
static bool at_remark(const text_cursor *cursor, char separator) {
    if (separator != ' ') {
        return false;
    }
    const char *at = skip_padding(cursor->at, separator);
    return at[0] == '#' && at[1] == ' ';
}

void record_read(text_cursor *cursor, char separator, record *row) {
    row->whole.start = cursor->at;
    row->line = cursor->line;
    row->comment = skip_comment_mark(cursor, separator);
    row->count = 0;
    row->too_wide = false;
    for (size_t index = 0;; index++) {
        const cell text = read_cell(cursor, separator, !row->comment);
        if (index < RECORD_CELL_LIMIT) {
            row->cells[index] = text;
            row->count = cell_is_empty(text) ? row->count : index + 1;
        } else {
            row->too_wide = true;
        }
        if (at_remark(cursor, separator)) {
            cursor->at += strcspn(cursor->at, "\r\n");
        }
        if (is_line_break(*cursor->at) || *cursor->at == '\0') {
            break;
        }
        cursor->at++;
    }
    row->whole.end = cursor->at;
    row->binary = *cursor->at == '\0' && cursor->at < cursor->end;
    if (cursor->at < cursor->end) {
        cursor->at = skip_line_break(cursor->at);
    }
    cursor->line++;
}

cell_text cell_copy(cell text) {
    enum { MOST = 60 };
    size_t length = (size_t)(text.end - text.start);
    const bool shortened = length > MOST;
    if (shortened) {
        length = MOST;
        while (length > MOST - 3 && (text.start[length] & 0xC0) == 0x80) {
            length--;
        }
    }
    cell_text copy;
    snprintf(copy.text, sizeof copy.text, "%.*s%s", (int)length, text.start,
             shortened ? "..." : "");
    return copy;
}

cell_text cell_show(cell text) {
    const cell_text copy = cell_copy(text);
    cell_text shown;
    if (utf8_is_valid(copy.text) ||
        !text_recode(copy.text, "CP1252", shown.text, sizeof shown.text)) {
        return copy;
    }
    return shown;
}
