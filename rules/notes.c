/* Each front end's spelling of the options, and how a wording is filled in. */
#include "rules/notes.h"

#include <stdio.h>
#include <string.h>

static const struct {
    const char *mark;
    const char *spellings[3]; /* by front_end */
} OPTIONS[] = {
    {"{labels}", {"--labels", "labels=True", NULL}},
    {"{threshold}", {"--threshold", "threshold=", NULL}},
    {"{nonzero}", {"--threshold 0", "threshold=0", NULL}},
    {"{invert}", {"--invert", "invert=True", NULL}},
    {"{diagonal}", {"--diagonal", "diagonal=True", NULL}},
    {"{bridge}", {"--bridge-holes", "bridge_holes=True", NULL}},
    {"{fill}", {"--fill-holes", "fill_holes=True", "filling the islands"}},
    {"{loop}", {"--loop", "loop=True", NULL}},
    {"{trim}", {"--trim", "trim=True", NULL}},
    {"{crossings}", {"--allow-crossings", "allow_crossings=True", NULL}},
    {"{same}", {"--direction same", "direction=\"same\"", NULL}},
    {"{degrees}", {"--crs EPSG:4326", "project=True", "ticking the box"}},
    {"{planar}", {"--planar", NULL, NULL}},
    {"{project}", {"reprojecting to EPSG:4326", "data.to_crs(4326) with project=True", NULL}},
    {"{utm}", {NULL, "data.to_crs(data.estimate_utm_crs())", NULL}},
    {"{merge}", {"Dissolve and Merge Lines in QGIS", "line_merge()", NULL}},
    {"{where}", {"--where", NULL, NULL}},
    {"{columns}", {"--columns X,Y or X,Y,X,Y", "table[[x, y]]", NULL}},
};

#define CHOOSE "; name two of them x and y; or choose with {columns}"
#define AS_DRAWN "; or add {same} to measure one against the other"
#define OFF " reaches #% over this data, and lengths may be off by as much"

static const struct {
    note_level level;
    const char *words;
} WORDINGS[] = {
#define NOTE(code, level, wording) {LEVEL_##level, wording},
#include "rules/wordings.inc"
};

note_level note_level_of(note_code code) {
    return WORDINGS[code].level;
}

static const char *spelling_at(const char *mark, front_end front) {
    size_t i = 0;
    while (strncmp(mark, OPTIONS[i].mark, strlen(OPTIONS[i].mark)) != 0) {
        i++;
    }
    return OPTIONS[i].spellings[front];
}

static void append(note_text *line, const char *text) {
    const size_t used = strlen(line->text);
    snprintf(line->text + used, sizeof line->text - used, "%s", text);
}

note_text note_words(rule_note note, front_end front, const char *name) {
    note_text line = {""};
    const double *number = note.numbers;
    size_t clause = 0;
    for (const char *at = WORDINGS[note.code].words; *at != '\0'; at++) {
        char piece[32] = {*at};
        clause = *at == ';' ? strlen(line.text) : clause;
        if (*at == '[' && front == FRONT_PYTHON) {
            at = strchr(at, ']');
        } else if (*at == '{' && spelling_at(at, front) == NULL) {
            line.text[clause] = '\0';
            at += strcspn(at, ";") - 1;
        } else if (*at == '{') {
            append(&line, spelling_at(at, front));
            at = strchr(at, '}');
        } else if (strncmp(at, "(s)", 3) == 0) {
            append(&line, number > note.numbers && number[-1] == 1 ? "" : "s");
            at += 2;
        } else if (*at == '#') {
            snprintf(piece, sizeof piece, "%.15g", *number++);
            append(&line, piece);
        } else if (*at != '[' && *at != ']') {
            append(&line, *at == '$' ? name : piece);
        }
    }
    return line;
}
