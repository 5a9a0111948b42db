/* Gives the columns distinct names, and hands the rows to the writer of their format. */
#include "output/sink.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/utf8.h"
#include "output/gis_file.h"
#include "output/stream.h"
#include "output/text_rows.h"

struct sink {
    sink_layout layout; /* with `columns` below */
    column *columns;
    stream *text; /* this or the next */
    gis_file *gis;
    bool begun; /* the header waits for a row, so that a failed run prints nothing */
};

static bool is_taken(const sink *output, const char *name) {
    for (size_t i = 0; i < output->layout.column_count; i++) {
        if (output->columns[i].name != NULL && strcasecmp(output->columns[i].name, name) == 0) {
            return true;
        }
    }
    return false;
}

static bool name_column(sink *output, size_t index, column wanted) {
    const char *base = wanted.name[0] != '\0' ? wanted.name : "field";
    const size_t size = 3 * strlen(base) + 32;
    char *name = malloc(size);
    if (name == NULL) {
        return false;
    }
    utf8_clean(base, name, size);
    /* GDAL writes a KML field's name into the XML as it is. */
    if (output->layout.format == FORMAT_KML && strpbrk(name, "&<>\"") != NULL) {
        for (char *at = name; (at = strpbrk(at, "&<>\"")) != NULL;) {
            *at = '_';
        }
        notice("warning: KML: the column \"%s\" is written as \"%s\"", base, name);
    }
    const size_t length = strlen(name);
    for (size_t copy = 2; is_taken(output, name); copy++) {
        snprintf(name + length, size - length, "_%zu", copy);
    }
    output->columns[index] = (column){name, wanted.type};
    return true;
}

/* One of the program's own columns, under a name that fits the format. */
static column own_column(output_format format, column own) {
    static const char *const ten_letters[][2] = {
        {"channel_width", "chan_width"}, {"wetted_width", "wet_width"},
        {"median_width", "med_width"},   {"min_station", "min_stn"},
        {"max_station", "max_stn"},      {"out_of_order", "unordered"}};
    for (size_t i = 0; i < sizeof ten_letters / sizeof *ten_letters; i++) {
        if (format == FORMAT_SHAPEFILE && strcmp(own.name, ten_letters[i][0]) == 0) {
            own.name = ten_letters[i][1];
        }
    }
    return own;
}

static bool name_columns(sink *output, const sink_layout *layout) {
    output->columns = calloc(layout->column_count + 1, sizeof *output->columns);
    output->layout.columns = output->columns;
    bool named = output->columns != NULL;
    for (int attributes = 0; attributes < 2; attributes++) {
        for (size_t i = 0; named && i < layout->column_count; i++) {
            if ((i - layout->attribute_start < layout->attribute_count) == attributes) {
                const column wanted = layout->columns[i];
                named = name_column(output, i,
                                    attributes ? wanted : own_column(layout->format, wanted));
            }
        }
    }
    return named;
}

static bool open_writer(sink *output, failure *why) {
    const output_format format = output->layout.format;
    if (format == FORMAT_CSV || format == FORMAT_JSON || format == FORMAT_GEOJSON) {
        return stream_open(output->layout.path, &output->text, why);
    }
    return gis_file_open(&output->layout, &output->gis, why);
}

bool sink_open(const sink_layout *layout, sink **output, failure *why) {
    *output = calloc(1, sizeof **output);
    if (*output == NULL) {
        return fail_no_memory(why);
    }
    (*output)->layout = *layout;
    if ((name_columns(*output, layout) || fail_no_memory(why)) && open_writer(*output, why)) {
        return true;
    }
    sink_discard(*output);
    *output = NULL;
    return false;
}

/* Whether this was the first call. */
static bool begin_text(sink *output) {
    if (output->begun) {
        return false;
    }
    text_rows_begin(stream_file(output->text), &output->layout);
    output->begun = true;
    return true;
}

bool sink_write(sink *output, const sink_row *row, failure *why) {
    if (output->gis != NULL) {
        return gis_file_write(output->gis, row, why);
    }
    FILE *file = stream_file(output->text);
    flockfile(file);
    const bool written = text_rows_write(file, &output->layout, row, begin_text(output), why);
    funlockfile(file);
    return written && stream_check(output->text, why);
}

bool sink_commit(sink *output, failure *why) {
    bool done;
    if (output->gis != NULL) {
        done = gis_file_commit(output->gis, why);
    } else {
        begin_text(output);
        text_rows_end(stream_file(output->text), &output->layout);
        done = stream_commit(output->text, why);
    }
    output->gis = NULL;
    output->text = NULL;
    sink_discard(output);
    return done;
}

void sink_discard(sink *output) {
    if (output == NULL) {
        return;
    }
    gis_file_discard(output->gis);
    stream_discard(output->text);
    for (size_t i = 0; output->columns != NULL && i < output->layout.column_count; i++) {
        free((char *)output->columns[i].name);
    }
    free(output->columns);
    free(output);
}
