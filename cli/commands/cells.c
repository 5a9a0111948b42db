/* Takes the library's points back to the input's CRS. */
#include "commands/cells.h"

#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "job/explain.h"

void fill_measure_cells(const job *work, const leash_measures *found, value *cells) {
    const bool known = !work->made.holes_lost;
    *cells++ = real_value(found->length);
    *cells++ = real_value(found->area);
    *cells++ = real_value(found->mean_width);
    *cells++ = real_value(found->median_width);
    *cells++ = real_value(found->min_width);
    *cells++ = real_value(found->max_width);
    *cells++ = real_value(found->min_station);
    *cells++ = real_value(found->max_station);
    *cells++ = known_value(found->sinuosity);
    *cells++ = known ? count_value(found->islands) : null_value();
    *cells++ = known ? known_value(found->wetted_width) : null_value();
    *cells = known ? known_value(found->channels) : null_value();
}

bool fill_link_cells(const job *work, const leash_link *link, value *cells, failure *why) {
    leash_point ends[] = {link->red_point, link->blue_point};
    if (!plane_back(work->flat, ends, isnan(link->length) ? 1 : 2, why)) {
        return false;
    }
    *cells++ = known_value(link->red);
    *cells++ = known_value(link->blue);
    for (int color = RED; color <= BLUE; color++) {
        *cells++ = known_value(ends[color].x);
        *cells++ = known_value(ends[color].y);
    }
    return true;
}

static value fact_value(const job *work, leash_fact fact) {
    return count_value(leash_pair_fact(work->made.pair, fact));
}

void fill_job_cells(const job *work, value *cells) {
    *cells++ = text_value(METRIC_NAMES[work->made.options.metric]);
    *cells++ = text_value(METHOD_NAMES[work->made.options.method]);
    *cells++ = unit_value(work);
    *cells++ = fact_value(work, LEASH_RING_VERTICES);
    *cells++ = fact_value(work, LEASH_RED_VERTICES);
    *cells++ = fact_value(work, LEASH_BLUE_VERTICES);
    for (int color = RED; color <= BLUE; color++) {
        const leash_span span =
            leash_pair_span(work->made.pair, color == RED ? LEASH_PART_RED : LEASH_PART_BLUE);
        *cells++ = real_value(span.from);
        *cells++ = real_value(span.to);
    }
    *cells++ = fact_value(work, LEASH_PARTITION_REGIONS);
    *cells++ = fact_value(work, LEASH_PARTITION_COST);
    *cells = fact_value(work, LEASH_PARTITION_DECISIONS);
}

size_t method_column_count(const request *asked, size_t count) {
    return asked->method == LEASH_PARTITION ? count : count - PARTITION_CELLS;
}

static bool has_column(const request *asked, const char *name) {
    if (strcmp(name, "path") == 0) {
        return !format_has_geometry(asked->format);
    }
    if (strcmp(name, "reach") == 0) {
        return asked->goal == GOAL_NETWORK;
    }
    if (strcmp(name, "downstream") == 0 || strcmp(name, "distance") == 0) {
        return asked->ends == ENDS_POINTS;
    }
    if (strcmp(name, "wetted_width") == 0 || strcmp(name, "channels") == 0) {
        return asked->holes == HOLES_FILL || asked->min_island > 0;
    }
    return asked->years > 0 || (strcmp(name, "rate") != 0 && strcmp(name, "max_rate") != 0);
}

size_t choose_columns(const request *asked, column_list all, column *chosen) {
    size_t count = 0;
    for (size_t i = 0; i < all.count; i++) {
        if (has_column(asked, all.columns[i].name)) {
            chosen[count++] = all.columns[i];
        }
    }
    return count;
}

/* For the caller to free; NULL if memory ran out. */
static char *path_as_wkt(const leash_point *points, size_t count) {
    char *text = malloc(sizeof "LINESTRING ()" + count * (2 * sizeof(number_text) + 1));
    if (text == NULL) {
        return NULL;
    }
    char *end = stpcpy(text, "LINESTRING (");
    for (size_t i = 0; i < count; i++) {
        end = stpcpy(stpcpy(end, format_number(points[i].x).text), " ");
        end = stpcpy(stpcpy(end, format_number(points[i].y).text), i + 1 < count ? ", " : ")");
    }
    return text;
}

/* Moves the cells of the layout's columns to the front, and returns the path's, or NULL. */
static value *keep_chosen(const row_layout *layout, column_list all, value *cells) {
    value *path = NULL;
    for (size_t i = 0, kept = 0; kept < layout->column_count; i++) {
        const column *next = &layout->columns[kept];
        if (next->name == all.columns[i].name) {
            path =
                next->type == VALUE_TEXT && strcmp(next->name, "path") == 0 ? &cells[kept] : path;
            cells[kept++] = cells[i];
        }
    }
    return path;
}

bool add_chosen_row(const job *work, column_list all, value *cells, strand line, rows *out,
                    failure *why) {
    value *path = keep_chosen(out->layout, all, cells);
    leash_point *points = NULL;
    char *text = NULL;
    bool added = line.count == 0 || export_path(work, line.points, line.count, &points, why);
    if (added && path != NULL && line.count > 0) {
        text = path_as_wkt(points, line.count);
        *path = text_value(text);
        added = text != NULL || fail_no_memory(why);
    }
    added = added &&
            rows_add(out, &(sink_row){cells, points, .point_count = path == NULL ? line.count : 0},
                     why);
    free(text);
    free(points);
    return added;
}

bool export_path(const job *work, const leash_point *path, size_t count, leash_point **copy,
                 failure *why) {
    leash_point *points = malloc(count * sizeof *points);
    *copy = points;
    if (points == NULL) {
        return fail_no_memory(why);
    }
    memcpy(points, path, count * sizeof *points);
    return plane_back(work->flat, points, count, why);
}

bool add_link_row(const job *work, const leash_link *link, value *cells, rows *out, failure *why) {
    leash_line *path = NULL;
    leash_error error;
    if (format_has_geometry(work->asked->format) &&
        leash_pair_path(work->made.pair, link->red, link->blue, &path, &error)) {
        return explain(work, &error, why);
    }
    const column_list all = {out->layout->columns, out->layout->column_count};
    const bool added =
        add_chosen_row(work, all, cells, path == NULL ? (strand){0} : line_strand(path), out, why);
    leash_line_destroy(path);
    return added;
}
