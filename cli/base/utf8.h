/* UTF-8 that may be invalid, as text from users' files often is. */
#ifndef BASE_UTF8_H
#define BASE_UTF8_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define UTF8_REPLACEMENT "\xEF\xBF\xBD"

/* The length of the character at the start of a terminated string, and its code point; 0 if the
 * bytes there are no character. */
size_t utf8_decode(const char *text, uint32_t *code);

bool utf8_is_valid(const char *text);

static inline bool is_control_code(uint32_t code) {
    return code < 0x20 || (code >= 0x7F && code < 0xA0);
}

/* XML forbids U+FFFE and U+FFFF as it does the control characters. */
static inline bool is_printable_code(uint32_t code) {
    if (code == '\t' || code == '\n' || code == '\r') {
        return true;
    }
    return !is_control_code(code) && code != 0xFFFE && code != 0xFFFF;
}

/* Copies as much of `text` as fits in `size` bytes, with U+FFFD for each invalid byte and for each
 * control character other than a tab or a line break. 3 * strlen(text) + 1 bytes always suffice. */
void utf8_clean(const char *text, char *clean, size_t size);

#endif
