/* The shared rules that turn a file's contents into shapes, and results back into degrees. */
#include <stdlib.h>

#include "bridge.h"
#include "rules/columns.h"
#include "rules/outlines.h"
#include "rules/plane.h"
#include "rules/rings.h"

static bool heed(note_code code, note_text words) {
    const bool refused = note_level_of(code) == LEVEL_REFUSAL;
    if (code != NOTE_NONE) {
        page_text(words.text);
        page_record(refused ? "refusal" : "note", NULL, 0);
    }
    return !refused;
}

bool send_note(rule_note note, const char *name) {
    return heed(note.code, note_words(note, FRONT_PAGE, name));
}

bool bridge_columns(const void *columns, size_t count) {
    const column_choice choice = columns_by_rule(columns, count, false);
    double indexes[4];
    for (size_t i = 0; i < choice.count; i++) {
        indexes[i] = (double)choice.index[i];
    }
    page_value("degrees", choice.geographic);
    page_record("columns", indexes, choice.count);
    return heed(choice.note, columns_words(columns, count, &choice, FRONT_PAGE));
}

bool bridge_closed_lines(const leash_point *points, const size_t *counts, size_t count) {
    const strand first[] = {{points, counts[0]}, {points + counts[0], counts[1]}};
    return !rings_are_polygons(first, count, true) ||
           send_note((rule_note){NOTE_CLOSED_LINES, {(double)count, (double)count}}, "");
}

/* Two closed lines that cross are the page's two curves. */
bool bridge_outlines(leash_point *points, size_t *counts, size_t count, double seam) {
    line_set lines = {.count = count};
    lines.points = points;
    lines.sizes = counts;
    if (count == 2) {
        const strand two[] = {{points, counts[0]}, {points + counts[0], counts[1]}};
        const extent a = extent_of(two[0]);
        const extent b = extent_of(two[1]);
        if (is_closed(two[0]) && is_closed(two[1]) && extents_meet(a, b) &&
            !extent_holds(a, b, 0) && !extent_holds(b, a, 0)) {
            return true;
        }
    }
    line_origin *origins = malloc((count + 1) * sizeof *origins);
    rule_note notes[OUTLINE_NOTES];
    if (origins == NULL || !outlines_sort(&lines, (outline_terms){.seam = seam}, origins, notes)) {
        abort();
    }
    for (size_t i = 0; i < lines.count; points += counts[i++]) {
        page_value("line", (double)origins[i].line);
        page_value("shore", origins[i].shore == NO_SHORE ? -1 : (double)origins[i].shore);
        send_points("line", points, counts[i]);
    }
    free(origins);
    for (size_t i = 0; i < OUTLINE_NOTES; i++) {
        send_note(notes[i], "");
    }
    return true;
}

bool bridge_lines(leash_point *points, size_t *counts, size_t count, size_t wanted, double seam,
                  bool as_drawn) {
    line_set lines = {.count = count};
    lines.points = points;
    lines.sizes = counts;
    rule_note note;
    if (!lines_sort(&lines, wanted, seam, as_drawn, &note)) {
        abort();
    }
    for (size_t i = 0; i < lines.count; points += counts[i++]) {
        send_points("line", points, counts[i]);
    }
    return send_note(note, "");
}

bool bridge_project(leash_point *points, size_t count) {
    const strand all = {points, count};
    if (count == 0 || first_off_globe(all) < count) {
        return true;
    }
    local_plane flat = local_plane_fit(WGS84_AXES, &all, 1);
    /* Downloads are not cut at the antimeridian, so their longitudes run on. */
    flat.middle = points->x - remainder(points->x - flat.centre.x, 360);
    const double scale_error = local_plane_forward(&flat, points, count);
    page_record("plane", (const double *)&flat, sizeof flat / sizeof(double));
    send_points("points", points, count);
    return send_note((rule_note){NOTE_LOCAL_PLANE, {0}}, "longitude and latitude") &&
           send_note(scale_note(scale_error, true), "");
}

bool bridge_unproject(const void *plane, leash_point *points, size_t count) {
    local_plane_back(plane, points, count);
    send_points("points", points, count);
    return true;
}
