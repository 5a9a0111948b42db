/* Chooses the columns of a table that hold the coordinates. */
#ifndef INPUT_COLUMNS_H
#define INPUT_COLUMNS_H

#include "input/notes.h"
#include "input/record.h"
#include "rules/columns.h"

typedef struct column_clues {
    const char *typed;    /* --columns, or NULL */
    const record *header; /* or NULL */
    const record *first;  /* the first row of data */
} column_clues;

/* A name in UTF-8. One that isn't is taken in the first code page that makes it an axis. */
table_column columns_name(cell name);

/* Whether a row has the names that were typed or, without any, the names of an x and a y. */
bool columns_are_named(const record *row, const char *typed);

/* The column that a word after a flag names, by its name or by its number from 1. */
bool columns_find(const column_clues *clues, const char *flag, cell word, size_t *index,
                  failure *why);

bool columns_choose(const column_clues *clues, column_choice *choice, table_notes *notes,
                    failure *why);

#endif
