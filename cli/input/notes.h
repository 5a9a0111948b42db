/* What the user should be told about how a table was read. */
#ifndef INPUT_NOTES_H
#define INPUT_NOTES_H

#include "base/failure.h"

/* One note of each kind at most, so that a long table can't flood the terminal. */
typedef enum note_kind {
    NOTE_TITLE,
    NOTE_UNITS,
    NOTE_COLUMNS,
    NOTE_DECIMAL_MARK,
    NOTE_COMMENTED_ROWS,
    NOTE_QUOTED_ROWS,
    NOTE_GROUPS,
    NOTE_UNUSED_GROUPS,
    NOTE_UNUSED_NUMBERS,
    NOTE_UNUSED_GEOMETRY,
    NOTE_KIND_COUNT
} note_kind;

typedef struct table_notes {
    failure of[NOTE_KIND_COUNT]; /* an empty message where there is none */
} table_notes;

#endif
