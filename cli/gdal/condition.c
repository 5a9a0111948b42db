/* Checks the names in a condition, and respells it for the formats that SQLite filters. */
#include "gdal/condition.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "gdal/session.h"

static failure list_fields(OGRLayerH layer) {
    failure list = {"FID"};
    OGRFeatureDefnH fields = OGR_L_GetLayerDefn(layer);
    for (int i = 0; i < OGR_FD_GetFieldCount(fields) && strlen(list.message) < 400; i++) {
        failure_set(&list, "%s, \"%.100s\"", list.message,
                    OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(fields, i)));
    }
    return list;
}

/* Of a word, something in quotes, or else one character. */
static size_t token_length(const char *at) {
    size_t length = 0;
    if (strchr("'\"`", *at) != NULL) {
        const char *close = strchr(at + 1, *at);
        while (close != NULL && close[1] == *at) {
            close = strchr(close + 2, *at);
        }
        return close != NULL ? (size_t)(close + 1 - at) : 1;
    }
    while (isalnum((unsigned char)at[length]) || at[length] == '_' || (at[length] & 0x80) != 0) {
        length++;
    }
    return length > 0 ? length : 1;
}

static bool is_fid(const char *token, size_t length) {
    return strncasecmp(token, length == 3 ? "FID" : "\"FID\"", length == 3 ? 3 : 5) == 0;
}

/* SQLite takes a misspelt name in double quotes for text, but not one in backticks. And it knows
 * the FID only by its column's name, or as the rowid. */
static void write_for_sqlite(const char *where, const char *fid, FILE *out) {
    for (size_t length; *where != '\0'; where += length) {
        length = token_length(where);
        if (fid != NULL && is_fid(where, length)) {
            fprintf(out, "`%s`", *fid != '\0' ? fid : "_rowid_");
        } else if (*where == '"' && length > 1 && strcspn(where + 1, "\"`") == length - 2) {
            fprintf(out, "`%.*s`", (int)length - 2, where + 1);
        } else {
            fwrite(where, 1, length, out);
        }
    }
}

/* SQLite finds a fault in the condition only once it is asked for a feature. */
static bool set_filter(OGRLayerH layer, const char *where, failure *why) {
    session_clear();
    if (OGR_L_SetAttributeFilter(layer, where) == OGRERR_NONE) {
        OGRFeatureH first = OGR_L_GetNextFeature(layer);
        OGR_F_Destroy(first);
        OGR_L_ResetReading(layer);
        if (first != NULL || !session_failed()) {
            return true;
        }
    }
    /* SQLite's reason comes after the whole statement. */
    const char *reason = session_reported()->error.message;
    const char *condition = strstr(reason, " WHERE ");
    return FAIL(
        why,
        "--where is not a valid condition: %.400s (text goes in single quotes; the fields are %s)",
        condition != NULL ? condition + strlen(" WHERE ") : reason, list_fields(layer).message);
}

bool condition_apply(const gis_request *request, OGRLayerH layer, failure *why) {
    const bool fid_is_field = OGR_FD_GetFieldIndex(OGR_L_GetLayerDefn(layer), "FID") >= 0;
    for (const char *at = request->where; fid_is_field && *at != '\0'; at += token_length(at)) {
        if (is_fid(at, token_length(at))) {
            notice("%s: in --where, FID is the attribute of that name, not the feature's number",
                   request->name);
            break;
        }
    }
    if (request->format != GIS_GEOPACKAGE) {
        return set_filter(layer, request->where, why);
    }
    char *text = NULL;
    size_t size;
    FILE *out = open_memstream(&text, &size);
    if (out == NULL) {
        return fail_no_memory(why);
    }
    write_for_sqlite(request->where, fid_is_field ? NULL : OGR_L_GetFIDColumn(layer), out);
    const bool done = fclose(out) == 0 ? set_filter(layer, text, why) : fail_no_memory(why);
    free(text);
    return done;
}
