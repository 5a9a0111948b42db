/* Quotes text for CSV and JSON, and keeps a spreadsheet from running it as a formula. */
#include "output/escape.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "base/number.h"
#include "base/utf8.h"

/* Numbers and truth values look the same in both formats. False for what has no such text. */
static bool write_scalar(FILE *file, value cell) {
    if (cell.type == VALUE_INTEGER) {
        fprintf(file, "%" PRId64, cell.integer);
    } else if (cell.type == VALUE_REAL && isfinite(cell.real)) {
        fputs(format_number(cell.real).text, file);
    } else if (cell.type == VALUE_BOOLEAN) {
        fputs(cell.boolean ? "true" : "false", file);
    } else {
        return false;
    }
    return true;
}

/* Quotes don't stop a spreadsheet from running a formula. "-12.5" is only a number, and may stay.
 */
static bool reads_as_formula(const char *text) {
    if (*text == '\t' || *text == '\r') {
        return true;
    }
    text += strspn(text, " \t\r\n");
    if (*text == '-' && text[1] != '\0') {
        return text[1 + strspn(text + 1, "0123456789.")] != '\0';
    }
    return *text != '\0' && strchr("=+-@", *text) != NULL;
}

static void write_csv_text(FILE *file, const char *text) {
    const char *quote = text[strcspn(text, ",;\"\t\r\n")] != '\0' ? "\"" : "";
    fputs(quote, file);
    if (reads_as_formula(text)) {
        fputc('\'', file);
    }
    while (*text != '\0') {
        uint32_t code;
        const size_t length = utf8_decode(text, &code);
        if (length == 0 || !is_printable_code(code)) {
            fputs(UTF8_REPLACEMENT, file);
        } else if (code == '"') {
            fputs("\"\"", file);
        } else {
            fwrite(text, 1, length, file);
        }
        text += length > 0 ? length : 1;
    }
    fputs(quote, file);
}

void write_csv_value(FILE *file, value cell) {
    if (!write_scalar(file, cell) && cell.type == VALUE_TEXT) {
        write_csv_text(file, cell.text);
    }
}

static void write_json_text(FILE *file, const char *text) {
    fputc('"', file);
    while (*text != '\0') {
        uint32_t code;
        const size_t length = utf8_decode(text, &code);
        if (length == 0) {
            fputs(UTF8_REPLACEMENT, file);
        } else if (code == '"' || code == '\\' || code == '\n') {
            fputc('\\', file);
            fputc(code == '\n' ? 'n' : *text, file);
        } else if (is_control_code(code)) {
            fprintf(file, "\\u%04" PRIx32, code);
        } else {
            fwrite(text, 1, length, file);
        }
        text += length > 0 ? length : 1;
    }
    fputc('"', file);
}

void write_json_value(FILE *file, value cell) {
    if (cell.type == VALUE_TEXT) {
        write_json_text(file, cell.text);
    } else if (!write_scalar(file, cell)) {
        fputs("null", file);
    }
}
