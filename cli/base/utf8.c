/* Decodes strictly: overlong forms and surrogates are no characters. */
#include "base/utf8.h"

#include <string.h>

size_t utf8_decode(const char *text, uint32_t *code) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    *code = bytes[0];
    if (*code < 0x80) {
        return 1;
    }
    if (*code < 0xC0 || *code > 0xF4) {
        return 0;
    }
    const size_t length = 2 + (size_t)(*code >= 0xE0) + (size_t)(*code >= 0xF0);
    *code &= 0x7FU >> length;
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return 0;
        }
        *code = *code << 6 | (bytes[i] & 0x3FU);
    }
    const bool surrogate = *code >= 0xD800 && *code < 0xE000;
    return *code < least[length] || *code > 0x10FFFF || surrogate ? 0 : length;
}

bool utf8_is_valid(const char *text) {
    while (*text != '\0') {
        uint32_t code;
        const size_t length = utf8_decode(text, &code);
        if (length == 0) {
            return false;
        }
        text += length;
    }
    return true;
}

void utf8_clean(const char *text, char *clean, size_t size) {
    size_t used = 0;
    while (*text != '\0') {
        uint32_t code;
        const size_t length = utf8_decode(text, &code);
        const bool keep = length > 0 && is_printable_code(code);
        const size_t written = keep ? length : strlen(UTF8_REPLACEMENT);
        if (used + written >= size) {
            break;
        }
        memcpy(clean + used, keep ? text : UTF8_REPLACEMENT, written);
        used += written;
        text += length > 0 ? length : 1;
    }
    clean[used] = '\0';
}
