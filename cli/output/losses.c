/* Each column keeps a count of its values for each kind of loss. */
#include "output/losses.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/utf8.h"
#include "output/names.h"

typedef enum loss_kind {
    LOSS_LETTERS,
    LOSS_INFINITY,
    LOSS_TEXT,
    LOSS_BLANKS,
    LOSS_DIGITS,
    LOSS_SIZE,
    LOSS_WHOLE,
    LOSS_KINDS
} loss_kind;

/* What stands before and after the plural's s. */
static const char *const WORDS[LOSS_KINDS][2] = {
    [LOSS_LETTERS] = {"text", "with U+FFFD for control characters or invalid bytes"},
    [LOSS_INFINITY] = {"infinite number", "left empty"},
    [LOSS_TEXT] = {"text", "cut to 254 bytes"},
    [LOSS_BLANKS] = {"text", "trimmed of outer blanks"},
    [LOSS_DIGITS] = {"small number", "rounded to 15 decimals"},
    [LOSS_SIZE] = {"number", "of over 30 digits left empty"},
    [LOSS_WHOLE] = {"whole number", "of over 18 digits, which readers will round"},
};

/* A Shapefile's .dbf has text for numbers too. */
enum { DBF_TEXT = 254 };
static const double DBF_GREATEST = 1e30;
static const int64_t DBF_WHOLE = 1000000000000000000;

/* Its 15 decimals round nearly every real. That counts once they keep under nine digits. But a
 * result is only as exact as its column's scale, so there it counts if they keep fewer of all. */
static const double DBF_DIGITS = 1e-9;
static const double DBF_SCALE = 1e-6;

typedef struct column_losses {
    size_t counts[LOSS_KINDS];
    double greatest;
    char text[DBF_TEXT + 1]; /* of the last row, for a Shapefile */
} column_losses;

struct losses {
    sink_layout wanted;
    column *columns;
    value *cells;
    column_losses *of;
};

losses *losses_create(const sink_layout *wanted) {
    losses *lost = malloc(sizeof *lost);
    if (lost == NULL) {
        return NULL;
    }
    const size_t count = wanted->column_count + 1;
    *lost = (losses){*wanted, calloc(count, sizeof(column)), calloc(count, sizeof(value)),
                     calloc(count, sizeof(column_losses))};
    if (lost->columns == NULL || lost->cells == NULL || lost->of == NULL ||
        !names_fit(wanted, lost->columns)) {
        losses_destroy(lost);
        return NULL;
    }
    return lost;
}

void losses_destroy(losses *lost) {
    if (lost == NULL) {
        return;
    }
    for (size_t i = 0; lost->columns != NULL && i < lost->wanted.column_count; i++) {
        free((char *)lost->columns[i].name);
    }
    free(lost->columns);
    free(lost->cells);
    free(lost->of);
    free(lost);
}

const column *losses_columns(const losses *lost) {
    return lost->columns;
}

/* The writers put in the U+FFFD. JSON has escapes for control characters. */
static value fit_text(output_format format, const char *text, column_losses *own) {
    const bool escapes = format == FORMAT_JSON || format == FORMAT_GEOJSON;
    size_t size = 0;
    bool is_whole = true;
    for (const char *at = text; *at != '\0';) {
        uint32_t code;
        const size_t length = utf8_decode(at, &code);
        const bool stays = length > 0 && (escapes || is_printable_code(code));
        is_whole = is_whole && stays;
        size += stays ? length : strlen(UTF8_REPLACEMENT);
        at += length > 0 ? length : 1;
    }
    own->counts[LOSS_LETTERS] += !is_whole;
    if (format != FORMAT_SHAPEFILE) {
        return text_value(text);
    }
    own->counts[LOSS_TEXT] += size > DBF_TEXT;
    own->counts[LOSS_BLANKS] += size > 0 && (*text == ' ' || text[strlen(text) - 1] == ' ');
    utf8_clean(text, own->text, sizeof own->text);
    return text_value(own->text);
}

static value fit_number(value cell, column_losses *own) {
    own->greatest = fmax(own->greatest, cell.type == VALUE_REAL ? fabs(cell.real) : 0);
    if (cell.type == VALUE_INTEGER) {
        own->counts[LOSS_WHOLE] += cell.integer >= DBF_WHOLE || cell.integer <= -DBF_WHOLE / 10;
    } else if (cell.type == VALUE_REAL && fabs(cell.real) >= DBF_GREATEST) {
        own->counts[LOSS_SIZE]++;
        return null_value();
    } else if (cell.type == VALUE_REAL && fabs(cell.real) < 1) {
        const double units = cell.real * 1e15;
        own->counts[LOSS_DIGITS] += fabs(round(units) - units) > DBF_DIGITS * fabs(units);
    }
    return cell;
}

const value *losses_fit(losses *lost, const value *cells) {
    const output_format format = lost->wanted.format;
    for (size_t i = 0; i < lost->wanted.column_count; i++) {
        if (cells[i].type == VALUE_TEXT) {
            lost->cells[i] = fit_text(format, cells[i].text, &lost->of[i]);
        } else if (cells[i].type == VALUE_REAL && isinf(cells[i].real)) {
            lost->of[i].counts[LOSS_INFINITY]++;
            lost->cells[i] = null_value();
        } else {
            lost->cells[i] =
                format == FORMAT_SHAPEFILE ? fit_number(cells[i], &lost->of[i]) : cells[i];
        }
    }
    return lost->cells;
}

/* A count of things, with as many of their columns as there is room for. */
typedef struct clause {
    size_t count;
    failure places;
    bool is_full;
} clause;

static void add_place(clause *part, size_t count, const char *before, const char *name) {
    enum { ROOM = 200 };
    const char *comma = part->count > 0 ? ", " : "";
    if (count > 0 && strlen(part->places.message) < ROOM) {
        failure_set(&part->places, "%s%s%s\"%.40s\"", part->places.message, comma, before, name);
    } else if (count > 0 && !part->is_full) {
        failure_set(&part->places, "%s, ...", part->places.message);
        part->is_full = true;
    }
    part->count += count;
}

/* A summary that is too long for one line goes on in another. */
static void add_clause(failure *summary, const char *about, const clause *part,
                       const char *const words[2]) {
    enum { ROOM = 500 };
    if (part->count > 0 && strlen(summary->message) > ROOM) {
        notice("warning: %s: %s", about, summary->message);
        summary->message[0] = '\0';
    }
    if (part->count > 0) {
        failure_set(summary, "%s%s%zu %s%s %s (%s)", summary->message,
                    summary->message[0] != '\0' ? "; " : "", part->count, words[0],
                    part->count > 1 ? "s" : "", words[1], part->places.message);
    }
}

void losses_announce(const losses *lost) {
    const sink_layout *wanted = &lost->wanted;
    const char *about =
        wanted->path != NULL && strcmp(wanted->path, "-") != 0 ? wanted->path : "the output";
    failure summary = {""};
    clause names[2] = {{0}, {0}};
    for (size_t i = 0; i < wanted->column_count; i++) {
        failure before;
        failure_set(&before, "\"%.40s\" as ", wanted->columns[i].name);
        add_place(&names[is_attribute(wanted, i)],
                  wanted->columns[i].name[0] != '\0' &&
                      strcmp(wanted->columns[i].name, lost->columns[i].name) != 0,
                  before.message, lost->columns[i].name);
    }
    add_clause(&summary, about, &names[true],
               (const char *[]){"name", "of attributes cut or changed"});
    add_clause(&summary, about, &names[false], (const char *[]){"name", "of results shortened"});
    bool is_loss = names[true].count > 0; /* our own short names are none */
    for (size_t kind = 0; kind < LOSS_KINDS; kind++) {
        clause part = {0};
        for (size_t i = 0; i < wanted->column_count; i++) {
            const bool is_noise = kind == LOSS_DIGITS && !is_attribute(wanted, i) &&
                                  lost->of[i].greatest >= DBF_SCALE;
            add_place(&part, is_noise ? 0 : lost->of[i].counts[kind], part.count == 0 ? "in " : "",
                      lost->columns[i].name);
        }
        add_clause(&summary, about, &part, WORDS[kind]);
        is_loss = is_loss || part.count > 0;
    }
    if (summary.message[0] != '\0') {
        notice("%s%s: %s", is_loss ? "warning: " : "", about, summary.message);
    }
}
