/* What a rule decided, or why it refused: a code and its numbers. Each has one wording, in
 * wordings.inc, where only the spelling of an option depends on the front end. Nothing stores a
 * code, so new ones may go anywhere. */
#ifndef RULES_NOTES_H
#define RULES_NOTES_H

#include <stdbool.h>
#include <stddef.h>

/* The QGIS plugin hears Python, and puts its own names for Python's. */
typedef enum front_end { FRONT_PROGRAM, FRONT_PYTHON, FRONT_PAGE } front_end;

typedef enum note_code {
#define NOTE(code, level, wording) NOTE_##code,
#include "rules/wordings.inc"
#undef NOTE
} note_code;

typedef struct rule_note {
    note_code code;
    double numbers[4];
} rule_note;

typedef enum note_level {
    LEVEL_REMARK,  /* it follows from what the user said, so Python gives no warning */
    LEVEL_CHOICE,  /* it was chosen for the user */
    LEVEL_WARNING, /* the result may be wrong */
    LEVEL_REFUSAL
} note_level;

note_level note_level_of(note_code code);

typedef struct note_text {
    char text[1000];
} note_text;

/* `name` is what a note on a CRS or on columns is about. Python folds repeats by their words, so
 * it gets none of the numbers that only tell one shape from another. */
note_text note_words(rule_note note, front_end front, const char *name);

#endif
