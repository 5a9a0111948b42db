/* Formats messages into fixed buffers, so that telling of a failure needs no memory. */
#include "base/failure.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/utf8.h"

void failure_set(failure *why, const char *format, ...) {
    failure fresh;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fresh.message, sizeof fresh.message, format, arguments);
    va_end(arguments);
    *why = fresh;
}

void notice(const char *format, ...) {
    char text[2048];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);

    char clean[3 * sizeof text];
    utf8_clean(text, clean, sizeof clean);
    for (char *at = strchr(clean, '\r'); at != NULL; at = strchr(at, '\r')) {
        *at = ' ';
    }
    fprintf(stderr, "geoleash: %s\n", clean);
}
