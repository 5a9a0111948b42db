#include "gdal/reader.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include <cpl_conv.h>
#include <ogr_srs_api.h>

#include "gdal/attributes.h"
#include "gdal/geometry.h"
#include "gdal/layers.h"
#include "gdal/session.h"
#include "gdal/well_known.h"

struct gis_reader {
    const char *name;
    gis_format format;
    GDALDatasetH file;
    OGRLayerH layer; /* NULL for bare WKT and WKB */
    well_known_file bare;
    field_list fields;
    char *definition; /* of the CRS; from CPLMalloc */
    size_t position;
    size_t farthest; /* so that a second pass doesn't repeat the notices */
};

static bool open_bare(gis_reader *reader, const gis_request *request, failure *why) {
    if (request->layer != NULL || request->where != NULL) {
        return FAIL(why, "WKT and WKB have no layers or attributes for --layer or --where");
    }
    reader->bare.binary = request->format == GIS_WKB;
    reader->bare.file = fopen(request->path, "r");
    if (reader->bare.file == NULL) {
        return FAIL(why, "cannot open it: %s", strerror(errno));
    }
    OGRGeometryH first;
    if (!well_known_next(&reader->bare, &first, why)) {
        return false;
    }
    OGR_G_DestroyGeometry(first);
    well_known_rewind(&reader->bare);
    if (reader->bare.srid > 0) {
        char code[32];
        snprintf(code, sizeof code, "EPSG:%ld", reader->bare.srid);
        reader->definition = CPLStrdup(code);
    }
    return true;
}

/* GeoPackage has "Undefined geographic SRS" and the like for none. */
static void read_crs(gis_reader *reader, gis_format format, gis_layer *layer) {
    OGRSpatialReferenceH system = OGR_L_GetSpatialRef(reader->layer);
    const char *name = system != NULL ? OSRGetName(system) : NULL;
    if (name == NULL || strncasecmp(name, "Undefined ", 10) == 0 || OSRIsLocal(system)) {
        return;
    }
    const char *const options[] = {"FORMAT=WKT2_2019", NULL};
    OSRExportToWktEx(system, &reader->definition, options);
    layer->crs_assumed = format == GIS_GEOJSON && strcmp(name, "WGS 84") == 0;
}

static bool open_layer(gis_reader *reader, const gis_request *request, gis_layer *layer,
                       failure *why) {
    if (!layer_open(request, &reader->file, &reader->layer, why)) {
        return false;
    }
    read_crs(reader, request->format, layer);
    if (session_reported()->wanted_network) {
        layer->crs_fault = "its CRS is a link, and geoleash doesn't use the network";
    }
    if (request->format == GIS_WKT_TABLE && OGR_L_GetGeomType(reader->layer) == wkbNone) {
        return FAIL(why, "it holds WKT; name that column \"WKT\" or \"geometry\"");
    }
    return (request->where == NULL || layer_filter(reader->layer, request->where, why)) &&
           fields_find(reader->layer, request->format, &reader->fields, why);
}

bool reader_open(const gis_request *request, gis_reader **reader, gis_layer *layer, failure *why) {
    session_start();
    *layer = (gis_layer){0};
    *reader = calloc(1, sizeof **reader);
    gis_reader *fresh = *reader;
    if (fresh == NULL) {
        return fail_no_memory(why);
    }
    fresh->name = request->name;
    fresh->format = request->format;
    const bool bare = request->format == GIS_WKT || request->format == GIS_WKB;
    if (!(bare ? open_bare(fresh, request, why) : open_layer(fresh, request, layer, why))) {
        reader_close(fresh);
        *reader = NULL;
        return false;
    }
    layer->columns = fresh->fields.columns;
    layer->column_count = fresh->fields.count;
    layer->crs = fresh->definition;
    return true;
}

static bool next_bare(gis_reader *reader, feature *next, bool *found, failure *why) {
    OGRGeometryH geometry;
    next->id = (int64_t)reader->bare.count;
    const bool read =
        well_known_next(&reader->bare, &geometry, why) && geometry_read(geometry, next, why);
    *found = geometry != NULL;
    OGR_G_DestroyGeometry(geometry);
    return read;
}

/* Says what GDAL reported with a feature, and whether its geometry must count as none: of a damaged
 * one GDAL may keep a part. The GeoJSON driver reads ahead, so its reports name no feature. */
static bool is_damaged(gis_reader *reader, OGRFeatureH from) {
    const bool first_pass = ++reader->position > reader->farthest;
    reader->farthest += first_pass;
    if (!session_failed()) {
        return false;
    }
    const char *reason = session_reported()->error.message;
    if (first_pass && reader->format == GIS_GEOJSON) {
        notice("warning: %s: a damaged geometry, or its damaged part, is left out: %s",
               reader->name, reason);
    } else if (first_pass) {
        notice("%s: feature %lld is damaged: %s", reader->name, OGR_F_GetFID(from), reason);
    }
    return reader->format != GIS_GEOJSON;
}

static bool next_in_layer(gis_reader *reader, feature *next, bool *found, failure *why) {
    OGRFeatureH from = OGR_L_GetNextFeature(reader->layer);
    *found = from != NULL;
    if (from == NULL) {
        return !session_failed() || session_fail(why, "it is damaged or cut short");
    }
    next->id = OGR_F_GetFID(from);
    const bool read =
        (is_damaged(reader, from) || geometry_read(OGR_F_GetGeometryRef(from), next, why)) &&
        fields_read(&reader->fields, from, next, why);
    OGR_F_Destroy(from);
    return read;
}

bool reader_next(gis_reader *reader, feature *next, bool *found, failure *why) {
    session_clear();
    return reader->layer != NULL ? next_in_layer(reader, next, found, why)
                                 : next_bare(reader, next, found, why);
}

void reader_rewind(gis_reader *reader) {
    reader->position = 0;
    if (reader->layer != NULL) {
        OGR_L_ResetReading(reader->layer);
    } else {
        well_known_rewind(&reader->bare);
    }
}

void reader_close(gis_reader *reader) {
    if (reader->file != NULL) {
        GDALClose(reader->file);
    }
    well_known_close(&reader->bare);
    fields_free(&reader->fields);
    CPLFree(reader->definition);
    free(reader);
}
