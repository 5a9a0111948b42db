#include "gdal/attributes.h"

#include <stdlib.h>
#include <string.h>

#include <cpl_string.h>

/* The KML driver adds these to every layer; they say how it is drawn. */
static bool is_for_drawing(const char *name) {
    static const char *const drawing[] = {"timestamp",  "begin",   "end",        "altitudeMode",
                                          "tessellate", "extrude", "visibility", "drawOrder",
                                          "icon",       "snippet", NULL};
    return CSLFindStringCaseSensitive((char **)drawing, name) >= 0;
}

static value_type type_of(OGRFieldDefnH field) {
    switch (OGR_Fld_GetType(field)) {
    case OFTInteger:
    case OFTInteger64:
        return OGR_Fld_GetSubType(field) == OFSTBoolean ? VALUE_BOOLEAN : VALUE_INTEGER;
    case OFTReal:
        return VALUE_REAL;
    default:
        return VALUE_TEXT;
    }
}

bool fields_find(OGRLayerH layer, gis_format format, field_list *list, failure *why) {
    OGRFeatureDefnH fields = OGR_L_GetLayerDefn(layer);
    const int count = OGR_FD_GetFieldCount(fields);
    list->columns = calloc((size_t)count + 1, sizeof *list->columns);
    list->fields = calloc((size_t)count + 1, sizeof *list->fields);
    if (list->columns == NULL || list->fields == NULL) {
        return fail_no_memory(why);
    }
    for (int i = 0; i < count; i++) {
        OGRFieldDefnH field = OGR_FD_GetFieldDefn(fields, i);
        const char *name = OGR_Fld_GetNameRef(field);
        if (format != GIS_KML || !is_for_drawing(name)) {
            list->columns[list->count] = (column){name, type_of(field)};
            list->fields[list->count++] = i;
        }
    }
    return true;
}

void fields_free(field_list *list) {
    free(list->columns);
    free(list->fields);
}

/* Dates are written as in ISO 8601, where GDAL has slashes and a space. */
static char *copy_text(OGRFeatureH from, int field) {
    char *text = strdup(OGR_F_GetFieldAsString(from, field));
    const OGRFieldType type = OGR_Fld_GetType(OGR_F_GetFieldDefnRef(from, field));
    for (char *at = text; (type == OFTDate || type == OFTDateTime) && at && *at != '\0'; at++) {
        if (*at == '/' || *at == ' ') {
            *at = *at == '/' ? '-' : 'T';
        }
    }
    return text;
}

static value read_value(OGRFeatureH from, int field, value_type type) {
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
        return text_value(copy_text(from, field));
    }
}

bool fields_read(const field_list *list, OGRFeatureH from, feature *shape, failure *why) {
    shape->attributes = calloc(list->count + 1, sizeof *shape->attributes);
    if (shape->attributes == NULL) {
        return fail_no_memory(why);
    }
    shape->attribute_count = list->count;
    for (size_t i = 0; i < list->count; i++) {
        shape->attributes[i] = read_value(from, list->fields[i], list->columns[i].type);
        if (shape->attributes[i].type == VALUE_TEXT && shape->attributes[i].text == NULL) {
            return fail_no_memory(why);
        }
    }
    return true;
}
