/* Which columns of a table are its coordinates: those that its names say, or else the only two with
 * numbers. It never guesses among equals, since the first two may be an id and x. */
#ifndef RULES_COLUMNS_H
#define RULES_COLUMNS_H

#include "rules/heading.h"
#include "rules/notes.h"

/* Python and the page write these as 128 bytes. */
typedef struct table_column {
    char name[127]; /* empty without a header */
    bool has_numbers;
} table_column;

typedef struct column_choice {
    size_t index[4]; /* x and y of red, then of blue; from 0 */
    size_t count;    /* 2 or 4; 0 for a refusal */
    bool geographic;
    note_code note;
} column_choice;

/* Longitude and latitude give way to other coordinates, unless the user `expects_degrees`. */
column_choice columns_by_rule(const table_column *columns, size_t count, bool expects_degrees);

/* The first dozen names, in quotes. */
note_text columns_list(const table_column *columns, size_t count);

/* The words of the choice's note. */
note_text columns_words(const table_column *columns, size_t count, const column_choice *choice,
                        front_end front);

#endif
