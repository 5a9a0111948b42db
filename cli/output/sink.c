/* Fits the rows to their format, and hands them to its writer. */
#include "output/sink.h"

#include <stdlib.h>

#include "output/gis_file.h"
#include "output/losses.h"
#include "output/stream.h"
#include "output/text_rows.h"

enum { DBF_COLUMNS = 2046 };

struct sink {
    sink_layout layout; /* with the columns of `lost` */
    losses *lost;
    stream *text; /* this or the next */
    gis_file *gis;
    bool begun; /* the header waits for a row, so that a failed run prints nothing */
};

static bool open_writer(sink *output, failure *why) {
    const output_format format = output->layout.format;
    if (format == FORMAT_SHAPEFILE && output->layout.column_count > DBF_COLUMNS) {
        return FAIL(why, "a Shapefile holds at most %d columns, not %zu; write another format",
                    DBF_COLUMNS, output->layout.column_count);
    }
    output->lost = losses_create(&output->layout);
    if (output->lost == NULL) {
        return fail_no_memory(why);
    }
    output->layout.columns = losses_columns(output->lost);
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
    if (open_writer(*output, why)) {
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

bool sink_write(sink *output, const sink_row *wanted, failure *why) {
    sink_row fitted = *wanted;
    fitted.cells = losses_fit(output->lost, wanted->cells);
    if (output->gis != NULL) {
        return gis_file_write(output->gis, &fitted, why);
    }
    FILE *file = stream_file(output->text);
    flockfile(file);
    const bool written = text_rows_write(file, &output->layout, &fitted, begin_text(output), why);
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
    if (done) {
        losses_announce(output->lost);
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
    losses_destroy(output->lost);
    free(output);
}
