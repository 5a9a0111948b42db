/* Gives each of GDAL's field types a column type, and copies a feature's values. */
#include "gdal/attributes.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include <cpl_conv.h>
#include <cpl_string.h>

#include "base/utf8.h"
#include "gdal/inference.h"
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

/* JSON's dates are read as text, so that they stay as they were written. KML's Data has no types,
 * unlike its SimpleData. */
static inference inference_for(const gis_request *request, const catalog *all) {
    const bool is_kml = request->format == GIS_KML || request->format == GIS_KMZ;
    const bool is_untyped = request->format == GIS_GEOMETRY_TABLE || request->format == GIS_GML ||
                            (is_kml && (all->found.kml_clashes & KML_HAS_TYPES) == 0);
    return (inference){is_untyped, request->decimal_comma,
                       request->find_dates && (is_untyped || request->format == GIS_JSON)};
}

/* A name is text whatever it spells. The pass ends once all columns are. */
static bool infer_types(OGRLayerH layer, inference terms, field_list *list) {
    type_guess *guesses = calloc(list->count + 1, sizeof *guesses);
    if (guesses == NULL) {
        return false;
    }
    for (size_t i = 0; i < list->count; i++) {
        OGRFieldDefnH field = OGR_FD_GetFieldDefn(OGR_L_GetLayerDefn(layer), list->fields[i]);
        const bool is_name = strcasecmp(OGR_Fld_GetNameRef(field), "name") == 0;
        guesses[i].type = list->columns[i].type == VALUE_TEXT && !is_name ? VALUE_NULL : VALUE_TEXT;
    }
    bool open = true;
    for (OGRFeatureH each; open && (each = OGR_L_GetNextFeature(layer)) != NULL;) {
        open = false;
        for (size_t i = 0; i < list->count; i++) {
            if (guesses[i].type != VALUE_TEXT &&
                OGR_F_IsFieldSetAndNotNull(each, list->fields[i])) {
                inference_add(terms, OGR_F_GetFieldAsString(each, list->fields[i]), &guesses[i]);
            }
            open = open || guesses[i].type != VALUE_TEXT;
        }
        OGR_F_Destroy(each);
    }
    OGR_L_ResetReading(layer);
    for (size_t i = 0; i < list->count; i++) {
        if (guesses[i].type > VALUE_TEXT) {
            list->columns[i].type = guesses[i].type;
        }
    }
    free(guesses);
    return true;
}

/* Recent GDAL makes fields of what is in a GML feature's boundedBy. */
static bool is_bound(OGRLayerH layer, int field, const typos *found) {
    const char *name = OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(OGR_L_GetLayerDefn(layer), field));
    return strncmp(name, "boundedBy|", 10) == 0 ||
           (gml_bound_part(name) & ~found->gml_clashes) != 0;
}

static bool is_attribute(const gis_request *request, const catalog *all, OGRLayerH layer,
                         int field) {
    if (request->format == GIS_KML || request->format == GIS_KMZ) {
        return !kml_field_is_idle(layer, field, all->found.kml_clashes);
    }
    if (request->format == GIS_GML) {
        return !is_bound(layer, field, &all->found);
    }
    return request->format != GIS_GEOMETRY_TABLE || (size_t)field != request->geometry_column;
}

bool fields_find(const gis_request *request, const catalog *all, OGRLayerH layer, field_list *list,
                 failure *why) {
    OGRFeatureDefnH fields = OGR_L_GetLayerDefn(layer);
    const int count = OGR_FD_GetFieldCount(fields);
    *list = (field_list){.file = request->name};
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
    const inference terms = inference_for(request, all);
    return !(terms.numbers || terms.dates) || infer_types(layer, terms, list) ||
           fail_no_memory(why);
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
    if (type != VALUE_TEXT && OGR_Fld_GetType(OGR_F_GetFieldDefnRef(from, field)) == OFTString) {
        const char *text = OGR_F_GetFieldAsString(from, field);
        if (inference_is_missing(text)) {
            return null_value();
        }
        if (type < VALUE_DATE) {
            return inference_value(text, type);
        }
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
