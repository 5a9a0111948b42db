/* Finds out what a sheet holds, and gives it as a table's text. */
#include "gdal/sheet.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <time.h>

#include <cpl_string.h>

#include "gdal/session.h"

#define STYLES "xl/styles.xml"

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

/* From VSIMalloc and terminated, or NULL. */
static char *read_member(const char *path, const char *member, vsi_l_offset *size) {
    GByte *bytes = NULL;
    const char *name = CPLSPrintf("/vsizip/%s/%s", path, member);
    return VSIIngestFile(NULL, name, &bytes, size, -1) ? (char *)bytes : NULL;
}

static const char *next_short_hour(const char *text, const char *at) {
    while ((at = strpbrk(at, "hH")) != NULL &&
           (strncasecmp(at + 1, ":mm", 3) != 0 || at == text || at[-1] == *at)) {
        at++;
    }
    return at;
}

static bool copy_member(const char *path, const char *copy, const char *member) {
    vsi_l_offset size = 0;
    char *text = read_member(path, member, &size);
    VSILFILE *to = text != NULL ? VSIFOpenL(CPLSPrintf("/vsizip/%s/%s", copy, member), "wb") : NULL;
    const char *at = text;
    const bool is_styles = to != NULL && strcmp(member, STYLES) == 0;
    for (const char *hour = text; is_styles && (hour = next_short_hour(text, hour)) != NULL;
         at = hour++) {
        VSIFWriteL(at, 1, (size_t)(hour + 1 - at), to);
    }
    if (to != NULL) {
        VSIFWriteL(at, 1, (size_t)size - (size_t)(at - text), to);
    }
    VSIFree(text);
    return to != NULL && VSIFCloseL(to) == 0;
}

bool workbook_mend(const char *path, const char *copy) {
    char *styles = read_member(path, STYLES, NULL);
    bool copied = styles != NULL && next_short_hour(styles, styles) != NULL;
    VSIFree(styles);
    char **members = copied ? VSIReadDirRecursive(CPLSPrintf("/vsizip/%s", path)) : NULL;
    for (char **member = members; copied && member != NULL && *member != NULL; member++) {
        copied = (*member)[strlen(*member) - 1] == '/' || copy_member(path, copy, *member);
    }
    CSLDestroy(members);
    session_clear();
    return copied;
}

/* Excel for the Mac counted days from 1904, and GDAL counts them from 1900 all the same. */
static int days_behind(const char *path) {
    char *text = read_member(path, "xl/workbook.xml", NULL);
    const bool is_late = text != NULL && (strstr(text, "date1904=\"1\"") != NULL ||
                                          strstr(text, "date1904=\"true\"") != NULL);
    VSIFree(text);
    return is_late ? 1462 : 0;
}

/* GDAL gives a date as 2024/03/05, and with a time as 2024/03/05 14:30:00. */
static void respell_date(char *text, int behind) {
    static const char form[] = "0000/00/00 00:00:00.000";
    size_t length = 0;
    while (text[length] != '\0' &&
           (isdigit((unsigned char)text[length]) ? '0' : text[length]) == form[length]) {
        length++;
    }
    if (text[length] == '\0' && (length == 10 || length == 19 || length == 23)) {
        struct tm day = {.tm_year = (int)strtol(text, NULL, 10) - 1900,
                         .tm_mon = (int)strtol(text + 5, NULL, 10) - 1,
                         .tm_mday = (int)strtol(text + 8, NULL, 10) + behind};
        text[4] = text[7] = '-';
        if (behind > 0 && day.tm_year >= -900 && day.tm_year < 8000 && timegm(&day) != -1) {
            strftime(text, 11, "%Y-%m-%d", &day);
        }
        text[10] = length > 10 ? 'T' : '\0';
    }
}

bool sheet_write(const char *path, OGRLayerH sheet, FILE *table, failure *why) {
    const int behind = days_behind(path);
    session_clear();
    for (OGRFeatureH row; (row = OGR_L_GetNextFeature(sheet)) != NULL;) {
        for (int i = 0; i < OGR_F_GetFieldCount(row); i++) {
            char *text = CPLEscapeString(OGR_F_GetFieldAsString(row, i), -1, CPLES_CSV);
            respell_date(text, behind);
            fprintf(table, "%s%s", i > 0 ? "," : "", text);
            CPLFree(text);
        }
        fputc('\n', table);
        OGR_F_Destroy(row);
    }
    return !session_failed() || session_fail(why, "it is damaged or cut short");
}
