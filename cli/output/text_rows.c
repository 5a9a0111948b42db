/* Nothing here checks a write: the stream does, when it is committed. */
#include "output/text_rows.h"

#include <math.h>
#include <string.h>

#include "output/escape.h"
#include "output/json_geometry.h"

/* GeoJSON without a "crs" means longitude and latitude, so anything else must say what it is, even
 * where that is "plain numbers". The member is from the 2008 specification; GDAL and QGIS read it.
 */
static void write_crs(FILE *file, const crs *system) {
    if (system != NULL && system->is_wgs84) {
        return;
    }
    fputs("\"crs\": {\"type\": \"name\", \"properties\": {\"name\": ", file);
    const char *colon = system != NULL ? strchr(system->code, ':') : NULL;
    if (colon != NULL) {
        char urn[sizeof system->code + 32];
        snprintf(urn, sizeof urn, "urn:ogc:def:crs:%.*s:%s", (int)(colon - system->code),
                 system->code, colon);
        write_json_value(file, text_value(urn));
    } else {
        write_json_value(file, text_value(system != NULL ? system->wkt : CRS_UNKNOWN_WKT));
    }
    fputs("}},\n", file);
}

void text_rows_begin(FILE *file, const sink_layout *layout) {
    if (layout->format == FORMAT_CSV) {
        for (size_t i = 0; i < layout->column_count; i++) {
            write_csv_value(file, text_value(layout->columns[i].name));
            fputc(i + 1 < layout->column_count ? ',' : '\n', file);
        }
        return;
    }
    if (layout->format == FORMAT_GEOJSON) {
        fputs("{\"type\": \"FeatureCollection\", \"name\": ", file);
        write_json_value(file, text_value(layout->layer));
        fputs(",\n", file);
        write_crs(file, layout->system);
        fputs("\"features\": ", file);
    }
    fputs(layout->is_one_object ? "" : "[", file);
}

static void write_object(FILE *file, const sink_layout *layout, const value *cells) {
    fputc('{', file);
    for (size_t i = 0; i < layout->column_count; i++) {
        fputs(i > 0 ? ", " : "", file);
        write_json_value(file, text_value(layout->columns[i].name));
        fputs(": ", file);
        write_json_value(file, cells[i]);
        /* Readers take a column's type from its numbers: 20 would make it one of integers. */
        if (layout->format == FORMAT_GEOJSON && cells[i].type == VALUE_REAL &&
            cells[i].real == floor(cells[i].real) && fabs(cells[i].real) < 1e15) {
            fputs(".0", file);
        }
    }
    fputc('}', file);
}

bool text_rows_write(FILE *file, const sink_layout *layout, const sink_row *row, bool first,
                     failure *why) {
    if (layout->format == FORMAT_CSV) {
        for (size_t i = 0; i < layout->column_count; i++) {
            write_csv_value(file, row->cells[i]);
            fputc(i + 1 < layout->column_count ? ',' : '\n', file);
        }
        return true;
    }
    fputs(first ? "" : ",", file);
    fputs(layout->is_one_object ? "" : "\n", file);
    if (layout->format == FORMAT_JSON) {
        write_object(file, layout, row->cells);
        return true;
    }
    fputs("{\"type\": \"Feature\", \"properties\": ", file);
    write_object(file, layout, row->cells);
    fputs(", \"geometry\": ", file);
    const bool written = write_json_geometry(file, layout, row, why);
    fputc('}', file);
    return written;
}

void text_rows_end(FILE *file, const sink_layout *layout) {
    if (layout->is_one_object) {
        fputc('\n', file);
    } else if (layout->format != FORMAT_CSV) {
        fputs(layout->format == FORMAT_JSON ? "\n]\n" : "\n]}\n", file);
    }
}
