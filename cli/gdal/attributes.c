/* Gives each of GDAL's field types a column type, and copies a feature's values. */
#include "gdal/attributes.h"

#include <stdlib.h>
#include <string.h>

#include <cpl_conv.h>
#include <cpl_string.h>

#include "base/utf8.h"
#include "gdal/kml_fields.h"

/* A copy, or NULL without memory. Old files that don't say their code page are mostly Western. */
static char *copy_as_utf8(field_list *list, const char *text) {
    if (utf8_is_valid(text)) {
        return strdup(text);
    }
    char *recoded = CPLRecode(text, "CP1252", CPL_ENC_UTF8);
    if (list->file != NULL) {
        notice("warning: %s: attributes that are not UTF-8 are read as Windows-1252, as in "
               "\"%.60s\"; a Shapefile's .cpg file names another code page",
               list->file, recoded);
        list->file = NULL;
    }
    char *copy = strdup(recoded);
    CPLFree(recoded);
    return copy;
}

static value_type type_of(OGRFieldDefnH field) {
    switch (OGR_Fld_GetType(field)) {
    case OFTInteger:
    case OFTInteger64:
        return OGR_Fld_GetSubType(field) == OFSTBoolean ? VALUE_BOOLEAN : VALUE_INTEGER;
    case OFTReal:
        return VALUE_REAL;
    case OFTDate:
        return VALUE_DATE;
    case OFTDateTime:
        return VALUE_DATE_TIME;
    default:
        return VALUE_TEXT;
    }
}

/* By its ISO 8601 form. Digits past the millisecond would be lost in a field of dates. */
static value_type type_of_text(const char *text) {
    OGRField date;
    const size_t length = strlen(text);
    const char *fraction = strchr(text, '.');
    if (length < 10 || text[4] != '-' || text[7] != '-' ||
        strspn(text, "0123456789-:.+TZ") < length ||
        (fraction != NULL && strspn(fraction + 1, "0123456789") > 3) ||
        !OGRParseDate(text, &date, 0)) {
        return VALUE_TEXT;
    }
    if (length == 10) {
        return VALUE_DATE;
    }
    return text[10] == 'T' ? VALUE_DATE_TIME : VALUE_TEXT;
}

/* JSON's dates are read as text, so that they stay as they were written. A column is one of dates
 * if all of its cells are; the pass ends once no column can be. */
static void find_dates(OGRLayerH layer, field_list *list) {
    for (size_t i = 0; i < list->count; i++) {
        list->columns[i].type =
            list->columns[i].type == VALUE_TEXT ? VALUE_NULL : list->columns[i].type;
    }
    bool open = true;
    for (OGRFeatureH each; open && (each = OGR_L_GetNextFeature(layer)) != NULL;) {
        open = false;
        for (size_t i = 0; i < list->count; i++) {
            value_type *type = &list->columns[i].type;
            const bool may_be_date = *type == VALUE_NULL || *type >= VALUE_DATE;
            if (may_be_date && OGR_F_IsFieldSetAndNotNull(each, list->fields[i])) {
                const value_type own = type_of_text(OGR_F_GetFieldAsString(each, list->fields[i]));
                *type = *type == VALUE_NULL || *type == own ? own : VALUE_TEXT;
            }
            open = open || may_be_date;
        }
        OGR_F_Destroy(each);
    }
    OGR_L_ResetReading(layer);
}

static bool is_attribute(const gis_request *request, const catalog *all, OGRLayerH layer,
                         int field) {
    if (request->format == GIS_KML || request->format == GIS_KMZ) {
        return !kml_field_is_idle(layer, field, all->found.kml_clashes);
    }
    return request->format != GIS_GEOMETRY_TABLE || (size_t)field != request->geometry_column;
}

bool fields_find(const gis_request *request, const catalog *all, OGRLayerH layer, field_list *list,
                 failure *why) {
    OGRFeatureDefnH fields = OGR_L_GetLayerDefn(layer);
    const int count = OGR_FD_GetFieldCount(fields);
    list->file = request->name;
    list->columns = calloc((size_t)count + 1, sizeof *list->columns);
    list->fields = calloc((size_t)count + 1, sizeof *list->fields);
    if (list->columns == NULL || list->fields == NULL) {
        return fail_no_memory(why);
    }
    for (int i = 0; i < count; i++) {
        OGRFieldDefnH field = OGR_FD_GetFieldDefn(fields, i);
        if (is_attribute(request, all, layer, i)) {
            const char *name = copy_as_utf8(list, OGR_Fld_GetNameRef(field));
            if (name == NULL) {
                return fail_no_memory(why);
            }
            list->columns[list->count] = (column){name, type_of(field)};
            list->fields[list->count++] = i;
        }
    }
    if (request->format == GIS_JSON && request->find_dates) {
        find_dates(layer, list);
    }
    return true;
}

void fields_free(field_list *list) {
    for (size_t i = 0; i < list->count; i++) {
        free((char *)list->columns[i].name);
    }
    free(list->columns);
    free(list->fields);
}

/* Dates are written as in ISO 8601, where GDAL has slashes and a space. */
static char *copy_text(field_list *list, OGRFeatureH from, int field) {
    char *text = copy_as_utf8(list, OGR_F_GetFieldAsString(from, field));
    const OGRFieldType type = OGR_Fld_GetType(OGR_F_GetFieldDefnRef(from, field));
    for (char *at = text; (type == OFTDate || type == OFTDateTime) && at && *at != '\0'; at++) {
        if (*at == '/' || *at == ' ') {
            *at = *at == '/' ? '-' : 'T';
        }
    }
    return text;
}

static value read_value(field_list *list, OGRFeatureH from, int field, value_type type) {
    if (!OGR_F_IsFieldSetAndNotNull(from, field)) {
        return null_value();
    }
    switch (type) {
    case VALUE_INTEGER:
        return integer_value(OGR_F_GetFieldAsInteger64(from, field));
    case VALUE_BOOLEAN:
        return boolean_value(OGR_F_GetFieldAsInteger(from, field) != 0);
    case VALUE_REAL:
        return real_value(OGR_F_GetFieldAsDouble(from, field));
    default:
        return text_value(copy_text(list, from, field));
    }
}

bool fields_read(field_list *list, OGRFeatureH from, feature *shape, failure *why) {
    shape->attributes = calloc(list->count + 1, sizeof *shape->attributes);
    if (shape->attributes == NULL) {
        return fail_no_memory(why);
    }
    shape->attribute_count = list->count;
    for (size_t i = 0; i < list->count; i++) {
        shape->attributes[i] = read_value(list, from, list->fields[i], list->columns[i].type);
        if (shape->attributes[i].type == VALUE_TEXT && shape->attributes[i].text == NULL) {
            return fail_no_memory(why);
        }
    }
    return true;
}
