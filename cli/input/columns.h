/* Chooses the columns of a table that hold the coordinates. */
#ifndef INPUT_COLUMNS_H
#define INPUT_COLUMNS_H

#include "input/notes.h"
#include "input/record.h"

typedef struct column_choice {
    size_t index[4]; /* x and y of red, then of blue; from 0 */
    size_t count;    /* 2 or 4 */
    bool geographic;
} column_choice;

typedef struct column_clues {
    const char *typed;    /* --columns, or NULL */
    const record *header; /* or NULL */
    const record *first;  /* the first row of data */
} column_clues;

/* Whether a row has the names that were typed or, without any, the names of an x and a y. */
bool columns_are_named(const record *row, const char *typed);

/* The column that a word after a flag names, by its name or by its number from 1. */
bool columns_find(const column_clues *clues, const char *flag, cell word, size_t *index,
                  failure *why);

bool columns_choose(const column_clues *clues, column_choice *choice, table_notes *notes,
                    failure *why);

#endif
