#include "gdal/layers.h"

#include <string.h>

#include <ogr_api.h>

#include "gdal/session.h"

static const struct {
    const char *complaint;
    const char *drivers[3];
    const char *options[4];
} formats[] = {
    [GIS_GEOJSON] = {"it is not valid GeoJSON", {"GeoJSON", "GeoJSONSeq"}, {NULL}},
    [GIS_SHAPEFILE] = {"cannot read it as a Shapefile", {"ESRI Shapefile"}, {NULL}},
    [GIS_GEOPACKAGE] = {"cannot read it as a GeoPackage", {"GPKG"}, {"LIST_ALL_TABLES=NO"}},
    [GIS_FLATGEOBUF] = {"cannot read it as FlatGeobuf", {"FlatGeobuf"}, {NULL}},
    [GIS_KML] = {"it is not valid KML", {"LIBKML", "KML"}, {NULL}},
    [GIS_WKT_TABLE] = {"cannot read it as a table of WKT",
                       {"CSV"},
                       {"GEOM_POSSIBLE_NAMES=WKT,geometry,geom,the_geom,wkt_geom,shape",
                        "KEEP_GEOM_COLUMNS=NO"}},
};

static failure list_layers(GDALDatasetH file) {
    failure list = {""};
    const int count = GDALDatasetGetLayerCount(file);
    for (int i = 0; i < count && strlen(list.message) < 500; i++) {
        failure_set(&list, "%s%s\"%.100s\"", list.message, i > 0 ? ", " : "",
                    OGR_L_GetName(GDALDatasetGetLayer(file, i)));
    }
    return list;
}

static failure list_fields(OGRLayerH layer) {
    failure list = {"FID"};
    OGRFeatureDefnH fields = OGR_L_GetLayerDefn(layer);
    for (int i = 0; i < OGR_FD_GetFieldCount(fields) && strlen(list.message) < 400; i++) {
        failure_set(&list, "%s, \"%.100s\"", list.message,
                    OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(fields, i)));
    }
    return list;
}

static bool may_hold_curves(OGRLayerH layer) {
    const OGRwkbGeometryType type = OGR_GT_Flatten(OGR_L_GetGeomType(layer));
    return type != wkbNone && type != wkbPoint && type != wkbMultiPoint &&
           OGR_L_GetFeatureCount(layer, TRUE) != 0;
}

/* Without --layer there must be no choice to make. */
static bool choose_layer(const gis_request *request, GDALDatasetH file, OGRLayerH *layer,
                         failure *why) {
    const int count = GDALDatasetGetLayerCount(file);
    if (count == 0) {
        return FAIL(why, "it has no layer of features");
    }
    if (request->layer != NULL) {
        *layer = GDALDatasetGetLayerByName(file, request->layer);
        return *layer != NULL || FAIL(why, "it has no layer \"%s\"; its layers are %s",
                                      request->layer, list_layers(file).message);
    }
    *layer = GDALDatasetGetLayer(file, 0);
    if (count == 1) {
        return true;
    }
    int candidates = 0;
    for (int i = 0; i < count; i++) {
        if (may_hold_curves(GDALDatasetGetLayer(file, i))) {
            *layer = GDALDatasetGetLayer(file, i);
            candidates++;
        }
    }
    if (candidates != 1) {
        return FAIL(why, "it has %d layers; choose one with --layer: %s", count,
                    list_layers(file).message);
    }
    notice("%s: taking layer \"%s\", the only one of %d with lines or polygons", request->name,
           OGR_L_GetName(*layer), count);
    return true;
}

/* SQLite finds a fault in the condition only once it is asked for a feature. */
bool layer_filter(OGRLayerH layer, const char *where, failure *why) {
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

bool layer_open(const gis_request *request, GDALDatasetH *file, OGRLayerH *layer, failure *why) {
    *file = GDALOpenEx(request->path, GDAL_OF_VECTOR | GDAL_OF_READONLY,
                       formats[request->format].drivers, formats[request->format].options, NULL);
    if (*file == NULL) {
        if (strstr(session_reported()->error.message, "SHAPE_RESTORE_SHX") != NULL) {
            return FAIL(why, "its .shx file is missing; a Shapefile's .shp, .shx, .dbf and .prj "
                             "belong together in one folder");
        }
        return session_fail(why, formats[request->format].complaint);
    }
    return choose_layer(request, *file, layer, why);
}
