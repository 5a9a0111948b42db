/* Tells a text's encoding from its start, and converts it as the window moves on. */
#include "input/text.h"

#include <errno.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static bool starts_with(const char *head, size_t size, const char *mark, size_t mark_size) {
    return size >= mark_size && memcmp(head, mark, mark_size) == 0;
}

const char *text_wide_encoding(const char *head, size_t size) {
    if (starts_with(head, size, "\xFF\xFE\0\0", 4)) {
        return "UTF-32LE";
    }
    if (starts_with(head, size, "\0\0\xFE\xFF", 4)) {
        return "UTF-32BE";
    }
    if (starts_with(head, size, "\xFF\xFE", 2)) {
        return "UTF-16LE";
    }
    if (starts_with(head, size, "\xFE\xFF", 2)) {
        return "UTF-16BE";
    }
    /* With no mark: a table is mostly ASCII, so most units have one NUL, on the same side. */
    size_t little = 0;
    size_t big = 0;
    size = size < 4096 ? size : 4096;
    for (size_t i = 0; i + 1 < size; i += 2) {
        little += head[i] != 0 && head[i + 1] == 0;
        big += head[i] == 0 && head[i + 1] != 0;
    }
    if (3 * little > size) {
        return "UTF-16LE";
    }
    return 3 * big > size ? "UTF-16BE" : NULL;
}

static bool open_decoder(const char *encoding, iconv_t *decoder) {
    *decoder = iconv_open("UTF-8", encoding);
    return (intptr_t)*decoder != -1;
}

/* Fewer than `size` bytes only at the end, or after an error. */
static size_t read_bytes(byte_source *bytes, char *into, size_t size) {
    const size_t old = bytes->head_size < size ? bytes->head_size : size;
    if (old > 0) {
        memcpy(into, bytes->head, old);
        bytes->head += old;
        bytes->head_size -= old;
    }
    return old + (bytes->rest != NULL ? fread(into + old, 1, size - old, bytes->rest) : 0);
}

static size_t room_left(const text_window *text) {
    return text->capacity - (size_t)(text->end - text->buffer);
}

static bool decode_more(text_window *text, failure *why) {
    while (!text->last && room_left(text) >= 3 * sizeof text->undecoded) {
        const size_t wanted = sizeof text->undecoded - text->undecoded_size;
        const size_t got = read_bytes(&text->bytes, text->undecoded + text->undecoded_size, wanted);
        text->last = got < wanted;
        text->undecoded_size += got;

        char *from = text->undecoded;
        size_t room = room_left(text);
        const size_t result = iconv(text->decoder, &from, &text->undecoded_size, &text->end, &room);
        if (result == (size_t)-1 && (errno != EINVAL || text->last)) {
            return FAIL(why, "it starts as %s text, but is damaged or cut short", text->encoding);
        }
        memmove(text->undecoded, from, text->undecoded_size);
    }
    return true;
}

bool text_slide(text_window *text, failure *why) {
    const size_t kept = (size_t)(text->end - text->at);
    memmove(text->buffer, text->at, kept);
    text->at = text->buffer;
    text->end = text->buffer + kept;

    if (text->encoding == NULL) {
        const size_t wanted = room_left(text);
        const size_t got = read_bytes(&text->bytes, text->end, wanted);
        text->last = got < wanted;
        text->end += got;
    } else if (!decode_more(text, why)) {
        return false;
    }
    if (text->bytes.rest != NULL && ferror(text->bytes.rest)) {
        return FAIL(why, "cannot read it: %s", strerror(errno));
    }
    /* DOS ends a text with Ctrl-Z. */
    if (text->last && text->end > text->at && text->end[-1] == '\x1A') {
        text->end--;
    }
    *text->end = '\0';
    return true;
}

bool text_open(text_window *text, byte_source bytes, failure *why) {
    *text = (text_window){.bytes = bytes, .capacity = 3 * TEXT_LINE_LIMIT};
    if (bytes.rest == NULL && bytes.head_size <= TEXT_LINE_LIMIT) {
        text->capacity = 3 * (bytes.head_size + sizeof text->undecoded);
    }
    const char *encoding = text_wide_encoding(bytes.head, bytes.head_size);
    encoding = encoding != NULL ? encoding : bytes.code_page;
    if (encoding != NULL && !open_decoder(encoding, &text->decoder)) {
        return FAIL(why, "this system cannot decode %s; save the file as UTF-8", encoding);
    }
    text->encoding = encoding;
    text->buffer = malloc(text->capacity + 1);
    if (text->buffer == NULL) {
        return fail_no_memory(why);
    }
    text->at = text->buffer;
    text->end = text->buffer;
    return text_slide(text, why);
}

void text_close(text_window *text) {
    if (text->encoding != NULL) {
        iconv_close(text->decoder);
    }
    free(text->buffer);
}

bool text_recode(const char *legacy, const char *code_page, char *utf8, size_t size) {
    iconv_t decoder;
    if (!open_decoder(code_page, &decoder)) {
        return false;
    }
    char *from = (char *)legacy;
    size_t left = strlen(legacy) + 1;
    const bool done = iconv(decoder, &from, &left, &utf8, &size) != (size_t)-1;
    iconv_close(decoder);
    return done;
}
