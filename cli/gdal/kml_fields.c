/* Tells the KML driver's fields from the user's own, and names them apart. */
#include "gdal/kml_fields.h"

#include <string.h>
#include <strings.h>

#include <cpl_conv.h>

static const struct {
    const char *name;
    const char *renamed;
    const char *setting;
} fields[] = {
    {"Name", "kml_Name", "LIBKML_NAME_FIELD"},
    {"description", "kml_description", "LIBKML_DESCRIPTION_FIELD"},
    {"timestamp", "kml_timestamp", "LIBKML_TIMESTAMP_FIELD"},
    {"begin", "kml_begin", "LIBKML_BEGIN_FIELD"},
    {"end", "kml_end", "LIBKML_END_FIELD"},
    {"altitudeMode", "kml_altitudeMode", "LIBKML_ALTITUDEMODE_FIELD"},
    {"tessellate", "kml_tessellate", "LIBKML_TESSELLATE_FIELD"},
    {"extrude", "kml_extrude", "LIBKML_EXTRUDE_FIELD"},
    {"visibility", "kml_visibility", "LIBKML_VISIBILITY_FIELD"},
    {"drawOrder", "kml_drawOrder", "LIBKML_DRAWORDER_FIELD"},
    {"icon", "kml_icon", "LIBKML_ICON_FIELD"},
    {"snippet", "kml_snippet", "LIBKML_SNIPPET_FIELD"},
    {"id", "kml_id", "LIBKML_ID_FIELD"}, /* Debian 12's GDAL has none */
};
enum { FIRST_TIME = 2, FIRST_STYLE = 5, FIELD_COUNT = sizeof fields / sizeof *fields };

static const char *name_of(unsigned field, unsigned clashes) {
    return (clashes >> field & 1) != 0 ? fields[field].renamed : fields[field].name;
}

unsigned kml_field_clash(const char *name) {
    for (unsigned i = 0; i < FIELD_COUNT; i++) {
        if (strcasecmp(name, fields[i].name) == 0) {
            return 1U << i;
        }
    }
    return 0;
}

void kml_fields_rename(unsigned clashes) {
    static unsigned current;
    for (unsigned i = 0; clashes != current && i < FIELD_COUNT; i++) {
        CPLSetConfigOption(fields[i].setting, name_of(i, clashes));
    }
    current = clashes;
}

static bool is_ever_set(OGRLayerH layer, int field) {
    bool set = false;
    for (OGRFeatureH each; !set && (each = OGR_L_GetNextFeature(layer)) != NULL;) {
        set = OGR_F_IsFieldSetAndNotNull(each, field);
        OGR_F_Destroy(each);
    }
    OGR_L_ResetReading(layer);
    return set;
}

bool kml_field_is_idle(OGRLayerH layer, int field, unsigned clashes) {
    const char *name = OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(OGR_L_GetLayerDefn(layer), field));
    unsigned i = 0;
    while (i < FIELD_COUNT && strcmp(name, name_of(i, clashes)) != 0) {
        i++;
    }
    if (i == FIELD_COUNT) {
        /* Recent GDAL makes these of a schema's declarations. */
        return (strcasecmp(name, "Name2") == 0 || strcasecmp(name, "description2") == 0) &&
               !is_ever_set(layer, field);
    }
    if (i < FIRST_TIME) {
        return (clashes >> i & 1) != 0 && !is_ever_set(layer, field);
    }
    return i >= FIRST_STYLE || (clashes & KML_HAS_TIMES) == 0 || !is_ever_set(layer, field);
}
