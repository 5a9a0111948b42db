/* A window that slides over a text of any size. UTF-16 and UTF-32 come out as UTF-8; other bytes
 * come out as they are unless a code page is named, since digits and separators are the same in
 * every code page. */
#ifndef INPUT_TEXT_H
#define INPUT_TEXT_H

#include <iconv.h>
#include <stdio.h>

#include "base/failure.h"

/* The most bytes in one row of a table. */
#define TEXT_LINE_LIMIT ((size_t)1 << 20)

/* Bytes that were read already, and the file that has the rest, if any. */
typedef struct byte_source {
    const char *head;
    size_t head_size;
    FILE *rest;
    const char *code_page; /* iconv's name for one to decode, or NULL */
} byte_source;

typedef struct text_window {
    char *at;  /* the reader's place */
    char *end; /* holds a NUL */
    bool last; /* nothing comes after `end` */

    byte_source bytes;
    char *buffer;
    size_t capacity;
    const char *encoding; /* NULL if nothing is decoded */
    iconv_t decoder;
    char undecoded[4096];
    size_t undecoded_size;
} text_window;

/* iconv's name for UTF-16 or UTF-32, by the byte-order mark or the pattern of NULs; else NULL. */
const char *text_wide_encoding(const char *head, size_t size);

/* Close the window even if this fails. */
bool text_open(text_window *text, byte_source bytes, failure *why);
void text_close(text_window *text);

bool text_slide(text_window *text, failure *why);

/* Makes sure that the window holds a whole line from `at` on, or more than the limit. */
static inline bool text_fill(text_window *text, failure *why) {
    return text->last || (size_t)(text->end - text->at) > TEXT_LINE_LIMIT + 2 ||
           text_slide(text, why);
}

/* A terminated string in a code page, as UTF-8. False if it isn't in it, or doesn't fit. */
bool text_recode(const char *legacy, const char *code_page, char *utf8, size_t size);

#endif
