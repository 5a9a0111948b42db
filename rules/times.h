/* The times of surveys, from the cells of a column: years, decimal years, or dates. */
#ifndef RULES_TIMES_H
#define RULES_TIMES_H

#include "rules/notes.h"

/* Gives each text its time in years. A date is YYYY-MM-DD with any of - / . between its parts and
 * perhaps a time of day, YYYY-MM, YYYYMMDD, D.M.YYYY, or D/M/YYYY or M/D/YYYY as far as the column
 * itself shows which. The note is NOTE_NONE or a refusal, whose name is the text `*culprit`. */
rule_note times_read(const char *const *texts, size_t count, double *times, size_t *culprit);

#endif
