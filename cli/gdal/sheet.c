/* Finds out what a sheet holds, and gives it as a table's text. */
#include "gdal/sheet.h"

#include <string.h>

#include <cpl_string.h>

#include "gdal/session.h"

/* Two numbers, or what may be a geometry or degrees and minutes. */
static bool is_data(OGRFeatureH row) {
    size_t numbers = 0;
    for (int i = 0; i < OGR_F_GetFieldCount(row); i++) {
        const char *text = OGR_F_GetFieldAsString(row, i);
        numbers += *text != '\0' && strchr("0123456789+-", *text) != NULL;
        if (strstr(text, "STRING") != NULL || strstr(text, "((") != NULL ||
            strstr(text, "[[") != NULL || strspn(text, "0123456789ABCDEFabcdef") > 80) {
            return true;
        }
    }
    return numbers >= 2;
}

bool sheet_has_data(OGRLayerH sheet) {
    bool found = false;
    for (OGRFeatureH row; !found && (row = OGR_L_GetNextFeature(sheet)) != NULL;) {
        found = is_data(row);
        OGR_F_Destroy(row);
    }
    OGR_L_ResetReading(sheet);
    return found;
}

bool sheet_write(OGRLayerH sheet, FILE *table, failure *why) {
    session_clear();
    for (OGRFeatureH row; (row = OGR_L_GetNextFeature(sheet)) != NULL;) {
        for (int i = 0; i < OGR_F_GetFieldCount(row); i++) {
            char *text = CPLEscapeString(OGR_F_GetFieldAsString(row, i), -1, CPLES_CSV);
            fprintf(table, "%s%s", i > 0 ? "," : "", text);
            CPLFree(text);
        }
        fputc('\n', table);
        OGR_F_Destroy(row);
    }
    return !session_failed() || session_fail(why, "it is damaged or cut short");
}
