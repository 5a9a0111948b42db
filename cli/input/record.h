/* Splits one row of a table into cells. The text is not changed, so a row can be split again with
 * another separator. */
#ifndef INPUT_RECORD_H
#define INPUT_RECORD_H

#include "rules/heading.h"

/* As many as a spreadsheet has. */
#define RECORD_CELL_LIMIT 16384

/* The place of a row in a text whose `end` holds a NUL. */
typedef struct text_cursor {
    const char *at;
    const char *end;
    size_t line; /* from 1 */
} text_cursor;

typedef struct record {
    cell whole; /* without the line break */
    size_t line;
    size_t count; /* up to the last cell that isn't empty; 0 for a blank row */
    bool comment; /* the cells are those after the comment's mark */
    bool binary;  /* it holds a NUL */
    bool too_wide;
    cell cells[RECORD_CELL_LIMIT];
} record;

/* Reads the row at the cursor and moves past it. The separator ' ' means any run of blanks. A
 * quoted cell may hold separators and line breaks; a quote that isn't closed is just a character.
 */
void record_read(text_cursor *cursor, char separator, record *row);

static inline bool cell_is_empty(cell text) {
    return text.start == text.end;
}

/* Empty past the row's end. */
static inline cell record_cell(const record *row, size_t index) {
    return index < row->count ? row->cells[index] : (cell){row->whole.end, row->whole.end};
}

typedef struct cell_text {
    char text[128];
} cell_text;

/* As a terminated string, shortened if need be; in whatever encoding it has. */
cell_text cell_copy(cell text);

/* Likewise as UTF-8, for messages. */
cell_text cell_show(cell text);

#endif
