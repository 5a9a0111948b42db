/* Checks the names in a condition, respells it for the formats that SQLite filters, and applies it
 * to our own columns where those differ from GDAL's fields. */
#include "gdal/condition.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "gdal/session.h"

static failure list_fields(OGRLayerH layer) {
    OGRFeatureDefnH fields = OGR_L_GetLayerDefn(layer);
    failure list = {""};
    failure_set(&list, "%s", OGR_FD_GetFieldIndex(fields, "FID") < 0 ? "FID" : "");
    for (int i = 0; i < OGR_FD_GetFieldCount(fields) && strlen(list.message) < 400; i++) {
        failure_set(&list, "%s%s\"%.100s\"", list.message, *list.message != '\0' ? ", " : "",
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
    const char *clause = strstr(reason, " WHERE ");
    return FAIL(
        why,
        "--where is not a valid condition: %.400s (text goes in single quotes; the fields are %s)",
        clause != NULL ? clause + strlen(" WHERE ") : reason, list_fields(layer).message);
}

static void add_field(OGRLayerH layer, const char *name, OGRFieldType type) {
    OGRFieldDefnH field = OGR_Fld_Create(name, type);
    OGR_L_CreateField(layer, field, TRUE);
    OGR_Fld_Destroy(field);
}

/* The feature's number is a last field, which an attribute of that name hides. */
static bool set_own_filter(const char *where, OGRLayerH layer, const field_list *fields,
                           condition *own, failure *why) {
    own->memory = session_create_in_memory();
    OGRLayerH copy = own->memory != NULL
                         ? GDALDatasetCreateLayer(own->memory, "", NULL, wkbUnknown, NULL)
                         : NULL;
    if (copy == NULL) {
        return session_fail(why, "cannot apply --where");
    }
    for (size_t i = 0; i < fields->count; i++) {
        const column wanted = fields->columns[i];
        OGRFieldDefnH given = OGR_FD_GetFieldDefn(OGR_L_GetLayerDefn(layer), fields->fields[i]);
        add_field(copy, wanted.name,
                  wanted.type == VALUE_INTEGER || wanted.type == VALUE_BOOLEAN ? OFTInteger64
                  : wanted.type == VALUE_REAL                                  ? OFTReal
                                              : OGR_Fld_GetType(given));
    }
    add_field(copy, "FID", OFTInteger64);
    for (const char *at = where; *at != '\0'; at++) {
        own->needs_geometry = own->needs_geometry || strncasecmp(at, "OGR_GEOM", 8) == 0;
    }
    return set_filter(copy, where, why);
}

bool condition_holds(const condition *own, const field_list *fields, OGRFeatureH from,
                     const feature *shape) {
    if (own->memory == NULL) {
        return true;
    }
    OGRLayerH layer = GDALDatasetGetLayer(own->memory, 0);
    OGRFeatureH copy = OGR_F_Create(OGR_L_GetLayerDefn(layer));
    for (size_t i = 0; i < fields->count; i++) {
        const value cell = shape->attributes[i];
        if (cell.type == VALUE_INTEGER || cell.type == VALUE_BOOLEAN) {
            OGR_F_SetFieldInteger64(copy, (int)i,
                                    cell.type == VALUE_INTEGER ? cell.integer : cell.boolean);
        } else if (cell.type == VALUE_REAL) {
            OGR_F_SetFieldDouble(copy, (int)i, cell.real);
        } else if (cell.type != VALUE_NULL) {
            OGR_F_SetFieldRaw(copy, (int)i, OGR_F_GetRawFieldRef(from, fields->fields[i]));
        }
    }
    OGR_F_SetFieldInteger64(copy, (int)fields->count, shape->id);
    OGR_F_SetGeometry(copy, own->needs_geometry ? OGR_F_GetGeometryRef(from) : NULL);
    OGR_F_SetFID(copy, 0);
    OGR_L_ResetReading(layer);
    OGRFeatureH found =
        OGR_L_SetFeature(layer, copy) == OGRERR_NONE ? OGR_L_GetNextFeature(layer) : NULL;
    const bool holds = found != NULL;
    OGR_F_Destroy(found);
    OGR_F_Destroy(copy);
    return holds;
}

void condition_close(condition *own) {
    if (own->memory != NULL) {
        GDALClose(own->memory);
    }
    own->memory = NULL;
}

bool condition_apply(const gis_request *request, OGRLayerH layer, const field_list *fields,
                     condition *own, failure *why) {
    const bool fid_is_field = OGR_FD_GetFieldIndex(OGR_L_GetLayerDefn(layer), "FID") >= 0;
    for (const char *at = request->where; fid_is_field && *at != '\0'; at += token_length(at)) {
        if (is_fid(at, token_length(at))) {
            notice("%s: in --where, FID is the attribute of that name, not the feature's number",
                   request->name);
            break;
        }
    }
    const gis_format format = request->format;
    if (format == GIS_GEOMETRY_TABLE || format == GIS_KML || format == GIS_KMZ ||
        format == GIS_JSON || format == GIS_GML) {
        if (set_own_filter(request->where, layer, fields, own, why)) {
            return true;
        }
        /* It may still hold for the text of the numbers, as "year LIKE '19%'" does. */
        failure ignored;
        condition_close(own);
        return set_filter(layer, request->where, &ignored);
    }
    if (format != GIS_GEOPACKAGE) {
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
