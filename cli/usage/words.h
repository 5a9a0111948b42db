/* Sorts a command's words into flags and operands, without reading their values. */
#ifndef USAGE_WORDS_H
#define USAGE_WORDS_H

#include "usage/flags.h"

enum { MAX_OPERANDS = MAX_INPUTS + 1 };

typedef struct words {
    const char *flags[FLAG_TOTAL]; /* NULL if not given; "" for one that takes no argument */
    const char *operands[MAX_OPERANDS];
    size_t operand_count; /* of all that were given, even past those that are kept */
} words;

/* `arguments[0]` is the command's name. Flags and operands may come in any order. A flag may be
 * repeated, but only with the same value. */
bool sort_words(const command *chosen, int count, char **arguments, words *sorted, failure *why);

#endif
