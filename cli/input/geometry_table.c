/* Looks for a geometry in a table's first rows, and for the header above it. */
#include "input/geometry_table.h"

#include <stdlib.h>
#include <string.h>

#include "input/columns.h"
#include "input/geometry_text.h"

#define SEPARATORS "\t;|,"

/* After this many false alarms, such as geometries in comments, it is a table of points. */
enum { MOST_TRIES = 50 };

/* The next place after `at` where a cell could start and a geometry does. */
static const char *next_geometry(const char *text, const char *at, bool as_points) {
    while (*at != '\0') {
        const shape_kind kind = at > text ? geometry_text_kind(at) : SHAPE_NONE;
        if (kind == SHAPE_MIXED || (as_points && kind == SHAPE_POINT)) {
            return at;
        }
        at += strcspn(at, SEPARATORS " \"\r\n");
        at += *at != '\0';
    }
    return NULL;
}

static const char *skip_geometry(const char *at) {
    if (*at == '0' || *at == '\\') {
        return at + strspn(at, "\\x0123456789abcdefABCDEF");
    }
    long depth = 0;
    do {
        at += strcspn(at, "(){}");
        depth += *at == '(' || *at == '{' ? 1 : -1;
        at += *at != '\0';
    } while (*at != '\0' && depth > 0);
    return at;
}

static char first_separator(const char *text) {
    const char *found = strpbrk(text, SEPARATORS);
    return (char)(found != NULL ? *found : ',');
}

/* What stands before the geometry, or else after it. */
static char separator_round(const char *text, const char *geometry) {
    const char *before = geometry;
    while (before > text && (before[-1] == '"' || before[-1] == ' ')) {
        before--;
    }
    if (before > text && before[-1] != '\n' && before[-1] != '\r') {
        return (char)(strchr(SEPARATORS, before[-1]) != NULL ? before[-1] : ' ');
    }
    const char *after = skip_geometry(geometry);
    after += strspn(after, "\" ");
    if (*after == '\0') {
        return first_separator(text);
    }
    if (*after == '\n' || *after == '\r') {
        return ',';
    }
    return (char)(strchr(SEPARATORS, *after) != NULL ? *after : ' ');
}

/* Reads up to the row that holds `place`, into rows[0]. The header, in rows[1], is the first of the
 * fullest rows above it; but of rows with one cell, the last. */
static void read_down_to(const char *text, const char *place, record *rows,
                         geometry_table *layout) {
    text_cursor cursor = {text, text + strlen(text), 1};
    text_cursor header = {NULL, NULL, 0};
    size_t most = 0;
    for (;;) {
        const text_cursor start = cursor;
        record_read(&cursor, layout->separator, &rows[0]);
        if (cursor.at > place || cursor.at == cursor.end) {
            break;
        }
        if (rows[0].count > most || (most == 1 && rows[0].count == 1)) {
            header = start;
            most = rows[0].count;
        }
    }
    layout->headerless = most == 0;
    layout->first_line = most == 0 ? rows[0].line : header.line;
    rows[1].count = 0;
    if (most > 0) {
        record_read(&header, layout->separator, &rows[1]);
    }
}

static bool find_cell(const record *row, const char *geometry, size_t *index) {
    for (*index = 0; *index < row->count; ++*index) {
        const char *start = row->cells[*index].start;
        if (start + (*start == '"') == geometry) {
            return true;
        }
    }
    return false;
}

/* GDAL guesses the separator from the first line, and takes the quotes out of a bare cell. */
static void study_rows(const char *text, const record *rows, geometry_table *layout) {
    for (size_t i = rows[0].count; i-- > layout->column + 1;) {
        layout->other =
            geometry_text_kind(rows[0].cells[i].start) == SHAPE_MIXED ? i : layout->other;
    }
    unsigned degrees = 0;
    size_t separators = 0;
    for (size_t i = 0; i < rows[1].count; i++) {
        const heading name = heading_read(columns_name(rows[1].cells[i]).name);
        degrees |= name.geographic ? 1U << name.along : 0;
    }
    layout->names_degrees = degrees == (1U << AXIS_X | 1U << AXIS_Y);
    for (const char *at = text; *at != '\0' && *at != '\r' && *at != '\n'; at++) {
        separators += strchr(SEPARATORS, *at) != NULL ||
                      (*at == ' ' && at > text && strchr(SEPARATORS, at[-1]));
    }
    const char *start = record_cell(&rows[0], layout->column).start;
    const bool is_whole = start > text && (start[-1] == '"' || *start == '"' || *start == '0' ||
                                           (*start != '{' && layout->separator != ','));
    layout->is_plain = layout->first_line == 1 && rows[1].count > 1 &&
                       separators + 1 == rows[1].count &&
                       strchr("\t;,", layout->separator) != NULL && is_whole;
}

static bool find_layout(const char *text, const char *typed, bool as_points, record *rows,
                        geometry_table *layout, failure *why) {
    const char *at = text;
    for (size_t i = 0;
         i < MOST_TRIES && !layout->found && (at = next_geometry(text, at, as_points)); i++) {
        layout->separator = separator_round(text, at);
        read_down_to(text, at, rows, layout);
        layout->found = !rows[0].comment && find_cell(&rows[0], at, &layout->column);
        at++;
    }
    if (!layout->found && typed != NULL) {
        layout->separator = first_separator(text);
        read_down_to(text,
                     text + strcspn(text, "\r\n") + strspn(text + strcspn(text, "\r\n"), "\r\n"),
                     rows, layout);
        layout->found = true;
    }
    if (!layout->found) {
        return true;
    }
    const column_clues clues = {typed, layout->headerless ? NULL : &rows[1], &rows[0]};
    if (typed != NULL && !columns_find(&clues, "--columns", (cell){typed, typed + strlen(typed)},
                                       &layout->column, why)) {
        return FAIL(why, "a single column is one of geometries, and points take X,Y: %s",
                    why->message);
    }
    study_rows(text, rows, layout);
    layout->other = typed == NULL ? layout->other : 0;
    return true;
}

bool geometry_table_find(const char *text, const char *typed, bool as_points,
                         geometry_table *layout, failure *why) {
    *layout = (geometry_table){.found = false};
    record *rows = calloc(2, sizeof *rows);
    const bool done =
        rows != NULL ? find_layout(text, typed, as_points, rows, layout, why) : fail_no_memory(why);
    free(rows);
    return done;
}

/* A row may be far longer than the window, so it is copied a character at a time. */
typedef struct copier {
    const geometry_table *layout;
    FILE *copy;
    size_t column;
    long depth; /* of brackets in a geometry without quotes */
    enum { BEFORE_CELL, IN_BARE_CELL, IN_QUOTES, AFTER_QUOTES } state;
} copier;

/* With a comma or a line break. */
static void end_cell(copier *to, char ending) {
    fputs(to->state == IN_BARE_CELL ? "\"" : "", to->copy);
    putc_unlocked(ending, to->copy);
    *to = (copier){to->layout, to->copy, ending == ',' ? to->column + 1 : 0, 0, BEFORE_CELL};
}

/* `next` is the character after it. */
static void copy_outside_quotes(copier *to, char c, char next) {
    const bool ends_row = c == '\n' || c == '\r';
    const bool blank = c == ' ' && to->state != IN_BARE_CELL;
    if (blank && (to->layout->separator != ' ' || to->state == BEFORE_CELL)) {
        return;
    }
    if (ends_row || (c == to->layout->separator && to->depth <= 0 && !(c == ' ' && next == '('))) {
        end_cell(to, ends_row ? '\n' : ',');
        return;
    }
    if (to->state != IN_BARE_CELL) {
        putc_unlocked('"', to->copy);
        to->state = c == '"' ? IN_QUOTES : IN_BARE_CELL;
    } else if (c == '"') {
        fputs("\"\"", to->copy);
        return;
    }
    if (c != '"' &&
        !(c == ' ' && (next == to->layout->separator || next == '\r' || next == '\n'))) {
        putc_unlocked(c, to->copy);
    }
    if (to->column == to->layout->column) {
        to->depth += (c == '(' || c == '{') - (c == ')' || c == '}');
    }
}

bool geometry_table_copy(const geometry_table *layout, text_window *text, FILE *copy,
                         failure *why) {
    copier to = {.layout = layout, .copy = copy};
    size_t line = 1;
    text->at += strncmp(text->at, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    bool in_first_row = true;
    for (; text->at < text->end && !ferror(copy); text->at++) {
        if (!text_fill(text, why)) {
            return false;
        }
        const char c = *text->at;
        if (line < layout->first_line) {
            line += c == '\n' || (c == '\r' && text->at[strspn(text->at, "\r")] != '\n');
        } else if (to.state == IN_QUOTES) {
            putc_unlocked(c, copy);
            to.state = c == '"' ? AFTER_QUOTES : IN_QUOTES;
        } else {
            /* GDAL takes a header without a comma for no CSV, so it gets an empty cell more. */
            if (in_first_row && (c == '\n' || c == '\r') && to.column == 0) {
                end_cell(&to, ',');
            }
            in_first_row = in_first_row && c != '\n' && c != '\r';
            copy_outside_quotes(&to, c, text->at[1]);
        }
    }
    end_cell(&to, '\n');
    return true;
}
