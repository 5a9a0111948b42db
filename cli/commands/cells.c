/* Takes the library's points back to the input's CRS. */
#include "commands/cells.h"

#include <stdlib.h>
#include <string.h>

#include "job/explain.h"

bool fill_link_cells(const job *work, const leash_link *link, value *cells, failure *why) {
    leash_point ends[] = {link->red_point, link->blue_point};
    if (!plane_back(work->flat, ends, 2, why)) {
        return false;
    }
    *cells++ = real_value(link->red);
    *cells++ = real_value(link->blue);
    for (int color = RED; color <= BLUE; color++) {
        *cells++ = real_value(ends[color].x);
        *cells++ = real_value(ends[color].y);
    }
    return true;
}

static value fact_value(const job *work, leash_fact fact) {
    return integer_value((int64_t)leash_pair_fact(work->pair, fact));
}

void fill_job_cells(const job *work, value *cells) {
    *cells++ = text_value(METRIC_NAMES[work->options.metric]);
    *cells++ = text_value(METHOD_NAMES[work->options.method]);
    *cells++ = work->facts.unit == NULL ? null_value() : text_value(work->facts.unit);
    *cells++ = fact_value(work, LEASH_RING_VERTICES);
    *cells++ = fact_value(work, LEASH_RED_VERTICES);
    *cells++ = fact_value(work, LEASH_BLUE_VERTICES);
    for (int color = RED; color <= BLUE; color++) {
        const leash_span span =
            leash_pair_span(work->pair, color == RED ? LEASH_PART_RED : LEASH_PART_BLUE);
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

bool add_path_row(const job *work, const value *cells, const leash_line *path, rows *out,
                  failure *why) {
    if (!format_has_geometry(work->asked->format)) {
        return rows_add(out, &(sink_row){cells, NULL, 0}, why);
    }
    const size_t count = leash_line_count(path);
    leash_point *points = NULL;
    const bool added = export_path(work, leash_line_points(path), count, &points, why) &&
                       rows_add(out, &(sink_row){cells, points, count}, why);
    free(points);
    return added;
}

bool add_link_row(const job *work, const leash_link *link, const value *cells, rows *out,
                  failure *why) {
    leash_line *path = NULL;
    leash_error error;
    if (format_has_geometry(work->asked->format) &&
        leash_pair_path(work->pair, link->red, link->blue, &path, &error)) {
        return explain(work, &error, why);
    }
    const bool added = add_path_row(work, cells, path, out, why);
    leash_line_destroy(path);
    return added;
}
