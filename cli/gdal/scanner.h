/* What the searches for typos share: a text, read a character or a word at a time. They are no
 * parsers: whether a text is well formed is left to GDAL. */
#ifndef GDAL_SCANNER_H
#define GDAL_SCANNER_H

#include <cpl_vsi.h>

#include "gdal/typos.h"

#define BLANKS " \t\r\n"
#define UNCOUNTED SIZE_MAX /* for a vertex */

typedef struct scanner {
    VSILFILE *file; /* NULL for a string */
    const char *at;
    const char *end;
    size_t line;
    char word[512]; /* the last one read, cut short if need be */
    char block[16384];
} scanner;

static inline int peek(scanner *text) {
    if (text->at == text->end && text->file != NULL) {
        text->at = text->block;
        text->end = text->block + VSIFReadL(text->block, 1, sizeof text->block, text->file);
    }
    return text->at < text->end ? (unsigned char)*text->at : EOF;
}

static inline int take(scanner *text) {
    const int c = peek(text);
    text->at += c != EOF;
    text->line += c == '\n';
    return c;
}

/* Up to one of `stops`, which hold no digit. What follows `escape` is no stop. */
const char *take_word(scanner *text, const char *stops, int escape);

bool is_number(const char *word);
bool is_one_of(const char *word, const char *const *words);

/* These keep the first. `shown` is NULL where a vertex has too few numbers, or too many. */
void note_fault(const scanner *text, const char *fault, typos *found);
void note_typo(const scanner *text, size_t vertex, const char *shown, typos *found);

#endif
