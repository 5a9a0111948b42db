/* Gives the features of one layer, or of a file of WKT or WKB, one at a time. */
#include "gdal/reader.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include <cpl_conv.h>
#include <cpl_hash_set.h>
#include <cpl_string.h>
#include <ogr_srs_api.h>

#include "gdal/attributes.h"
#include "gdal/condition.h"
#include "gdal/drawing.h"
#include "gdal/geometry.h"
#include "gdal/kml_fields.h"
#include "gdal/layers.h"
#include "gdal/mask.h"
#include "gdal/seam.h"
#include "gdal/session.h"
#include "gdal/sheet.h"
#include "gdal/sidecar_checks.h"
#include "gdal/well_known.h"

struct gis_reader {
    const char *name;
    gis_format format;
    catalog all;
    OGRLayerH layer; /* NULL for bare WKT and WKB */
    well_known_file bare;
    field_list fields;
    condition where;
    CPLHashSet *numbers;     /* that were given out, where the file's own may repeat */
    int64_t free_number;     /* none is from the feature's place up to this */
    const char *drawn_layer; /* the one that is read of a drawing, or NULL for all */
    bool is_chosen;          /* by --layer or --where */
    int geometry_field;      /* this and the next are for a table of geometries */
    long srid;
    char *definition; /* of the CRS; from CPLMalloc */
    failure crs_fault;
    bool warned;
};

static void take_srid(gis_reader *reader, long srid) {
    reader->srid = srid;
    if (srid > 0) {
        CPLFree(reader->definition);
        reader->definition = CPLStrdup(CPLSPrintf("EPSG:%ld", srid));
    }
}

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
    take_srid(reader, reader->bare.srid);
    return true;
}

/* The first geometry says what the CRS is. GDAL need not parse a column named WKT as well. */
static bool open_cells(gis_reader *reader, const gis_request *request, gis_layer *layer,
                       failure *why) {
    reader->geometry_field = (int)request->geometry_column;
    if (reader->geometry_field >= OGR_FD_GetFieldCount(OGR_L_GetLayerDefn(reader->layer))) {
        return FAIL(why, "its geometries are in column %d, which has no name in the header",
                    reader->geometry_field + 1);
    }
    OGR_L_SetIgnoredFields(reader->layer, (const char *[]){"OGR_GEOMETRY", NULL});
    OGRGeometryH first = NULL;
    for (OGRFeatureH row; first == NULL && (row = OGR_L_GetNextFeature(reader->layer)) != NULL;) {
        const char *text = OGR_F_GetFieldAsString(row, reader->geometry_field);
        long srid;
        failure ignored;
        if (well_known_parse(text, &first, &srid, &ignored) && first != NULL) {
            take_srid(reader, srid);
            layer->degrees_likely = strchr(text, '{') != NULL;
        }
        OGR_F_Destroy(row);
    }
    OGR_G_DestroyGeometry(first);
    OGR_L_ResetReading(reader->layer);
    return true;
}

static bool is_driver(const gis_reader *reader, const char *start) {
    return strncmp(reader->all.driver, start, strlen(start)) == 0;
}

/* GDAL takes a .prj that it cannot parse for none, and looks for none beside an image. */
static void read_prj(gis_reader *reader, const gis_request *request, gis_layer *layer) {
    const bool is_shapefile = is_driver(reader, "ESRI Shapefile");
    if (!is_shapefile && (strcmp(request->original, "-") == 0 || layer->in_pixels ||
                          (request->format != GIS_MASK && request->format != GIS_GEOMETRY_TABLE))) {
        return;
    }
    const char *path = is_shapefile ? catalog_path(&reader->all, reader->layer) : request->original;
    if (!sidecar_read_prj(path, &reader->definition, &reader->crs_fault)) {
        layer->crs_fault = reader->crs_fault.message;
    }
    layer->crs_from_prj = reader->definition != NULL;
}

/* GeoPackage has "Undefined geographic SRS" and the like for none. */
static void read_crs(gis_reader *reader, const gis_request *request, gis_layer *layer) {
    session_clear();
    OGRSpatialReferenceH system = OGR_L_GetSpatialRef(reader->layer);
    const char *name = system != NULL ? OSRGetName(system) : NULL;
    const bool was_dropped =
        reader->all.found.names_crs ||
        (request->format == GIS_GEOPACKAGE && *session_reported()->warning.message != '\0');
    if (name == NULL && was_dropped) {
        layer->crs_fault = "the CRS that it names is unknown";
    } else if (name == NULL) {
        read_prj(reader, request, layer);
    } else if (strncasecmp(name, "Undefined ", 10) != 0 && !OSRIsLocal(system)) {
        const char *const options[] = {"FORMAT=WKT2_2019", NULL};
        if (OSRExportToWktEx(system, &reader->definition, options) != OGRERR_NONE) {
            layer->crs_fault = "its CRS cannot be read";
        }
        layer->crs_assumed = is_driver(reader, "GeoJSON") && strcmp(name, "WGS 84") == 0;
    }
}

static void announce_other_geometries(const gis_reader *reader) {
    OGRFeatureDefnH fields = OGR_L_GetLayerDefn(reader->layer);
    for (int i = 1; i < OGR_FD_GetGeomFieldCount(fields); i++) {
        notice("warning: %s: only its first column of geometries is read, not \"%s\"", reader->name,
               OGR_GFld_GetNameRef(OGR_FD_GetGeomFieldDefn(fields, i)));
    }
}

static bool open_layer(gis_reader *reader, const gis_request *request, gis_layer *layer,
                       failure *why) {
    layer_choice chosen;
    if (!catalog_open(request, &reader->all, why)) {
        return false;
    }
    if (request->format == GIS_JSON && session_reported()->wanted_network) {
        layer->crs_fault = "its CRS is a link, and geoleash doesn't use the network";
    }
    if (!layers_choose(request, &reader->all, &chosen, why)) {
        return false;
    }
    const size_t number = chosen.layers[request->nth_layer < chosen.count ? request->nth_layer : 0];
    reader->layer = reader->all.layers[number];
    layer->name = catalog_name(&reader->all, number);
    layer->is_drawing = request->format == GIS_DXF;
    reader->drawn_layer = layer->is_drawing && number > 0 ? layer->name : NULL;
    reader->is_chosen = request->layer != NULL || request->where != NULL;
    layer->chosen_count = chosen.count;
    layer->degrees_likely = is_driver(reader, "TopoJSON");
    if (request->format == GIS_MASK) {
        mask_describe(reader->layer, layer);
    }
    read_crs(reader, request, layer);
    if (request->format == GIS_GEOMETRY_TABLE) {
        return open_cells(reader, request, layer, why);
    }
    announce_other_geometries(reader);
    return !is_driver(reader, "ESRI Shapefile") ||
           sidecar_check_dbf(catalog_path(&reader->all, reader->layer), reader->layer, why);
}

static bool open_any(gis_reader *reader, const gis_request *request, gis_layer *layer,
                     failure *why) {
    if (request->format == GIS_WKT || request->format == GIS_WKB) {
        return open_bare(reader, request, why);
    }
    return open_layer(reader, request, layer, why) &&
           fields_find(request, &reader->all, reader->layer, &reader->fields, why) &&
           (request->where == NULL ||
            condition_apply(request, reader->layer, &reader->fields, &reader->where, why));
}

bool reader_open(const gis_request *request, gis_reader **reader, gis_layer *layer, failure *why) {
    session_start();
    *layer = (gis_layer){.chosen_count = 1};
    *reader = calloc(1, sizeof **reader);
    gis_reader *fresh = *reader;
    if (fresh == NULL) {
        return fail_no_memory(why);
    }
    fresh->name = request->name;
    fresh->format = request->format;
    if (!open_any(fresh, request, layer, why)) {
        reader_close(fresh);
        *reader = NULL;
        return false;
    }
    layer->columns = fresh->fields.columns;
    layer->column_count = fresh->fields.count;
    layer->crs = fresh->definition;
    return true;
}

static bool set_fault(feature *shape, const failure *fault, failure *why) {
    shape->fault = strdup(fault->message);
    return shape->fault != NULL || fail_no_memory(why);
}

static bool take_geometry(OGRGeometryH geometry, double seam, feature *next, failure *why) {
    OGRGeometryH joined;
    failure fault;
    if (!seam_join(geometry, seam, &joined, &fault)) {
        return set_fault(next, &fault, why);
    }
    const bool read = geometry_read(joined != NULL ? joined : geometry, next, why);
    OGR_G_DestroyGeometry(joined);
    return read;
}

static bool next_bare(gis_reader *reader, double seam, feature *next, bool *found, failure *why) {
    OGRGeometryH geometry;
    next->id = (int64_t)reader->bare.count;
    const bool read =
        well_known_next(&reader->bare, &geometry, why) && take_geometry(geometry, seam, next, why);
    *found = geometry != NULL;
    OGR_G_DestroyGeometry(geometry);
    return read;
}

static bool take_cell(const gis_reader *reader, OGRFeatureH row, double seam, feature *next,
                      failure *why) {
    OGRGeometryH geometry;
    long srid;
    failure fault;
    bool sound = well_known_parse(OGR_F_GetFieldAsString(row, reader->geometry_field), &geometry,
                                  &srid, &fault);
    if (geometry != NULL && srid != reader->srid) {
        sound = FAIL(&fault, "has the SRID %ld, but the first has %ld", srid, reader->srid);
    }
    if (!sound) {
        failure_set(&fault, "its geometry %s", fault.message);
    }
    const bool read =
        sound ? take_geometry(geometry, seam, next, why) : set_fault(next, &fault, why);
    OGR_G_DestroyGeometry(geometry);
    return read;
}

/* Of a damaged geometry GDAL may keep a part, so it must count as none. The JSON drivers read
 * ahead, and their reports are about no feature in particular. */
static bool check_sound(gis_reader *reader, OGRFeatureH from, failure *fault) {
    if (reader->format != GIS_JSON) {
        return !session_failed() || session_fail(fault, "it is damaged");
    }
    typos found = reader->all.found;
    if (found.coordinate.message[0] != '\0' && OGR_F_GetNativeData(from) != NULL) {
        found = (typos){.line = 0};
        typos_in_geojson(OGR_F_GetNativeData(from), &found);
    } else if (session_failed() && !reader->warned) {
        notice("warning: %s: a damaged geometry, or its damaged part, is left out: %s",
               reader->name, session_reported()->error.message);
        reader->warned = true;
    }
    return found.coordinate.message[0] == '\0' || FAIL(fault, "%s", found.coordinate.message);
}

/* A spreadsheet's empty rows are nothing but separators. */
static bool is_empty_row(const gis_reader *reader, OGRFeatureH row) {
    bool empty = reader->format == GIS_GEOMETRY_TABLE;
    for (int i = 0; empty && i < OGR_F_GetFieldCount(row); i++) {
        const char *text = OGR_F_GetFieldAsString(row, i);
        empty = text[strspn(text, " \t\x1A")] == '\0';
    }
    return empty;
}

static bool is_of_other_layer(const gis_reader *reader, OGRFeatureH entity) {
    const char *layer = reader->format == GIS_DXF ? drawing_layer_of(entity) : "";
    return reader->drawn_layer != NULL && strcasecmp(layer, reader->drawn_layer) != 0;
}

static unsigned long hash_number(const void *number) {
    return (unsigned long)*(const int64_t *)number;
}

static int is_same_number(const void *first, const void *second) {
    return *(const int64_t *)first == *(const int64_t *)second;
}

/* GeoJSON and GML take the numbers from ids, which may repeat. Such a feature gets the first free
 * number from its place on, as GDAL 3.12 gives it in GeoJSON. */
static int64_t number_of(gis_reader *reader, OGRFeatureH from) {
    if (reader->format != GIS_JSON && reader->format != GIS_GML) {
        return OGR_F_GetFID(from);
    }
    if (reader->numbers == NULL) {
        reader->numbers = CPLHashSetNew(hash_number, is_same_number, VSIFree);
        reader->free_number = 0;
    }
    int64_t *number = CPLMalloc(sizeof *number);
    *number = OGR_F_GetFID(from);
    const int64_t place = CPLHashSetSize(reader->numbers);
    reader->free_number = reader->free_number > place ? reader->free_number : place;
    while (CPLHashSetLookup(reader->numbers, number) != NULL) {
        *number = reader->free_number++;
    }
    CPLHashSetInsert(reader->numbers, number);
    return *number;
}

/* GDAL only warns where it leaves out the rest of a huge block. */
static bool take_entity(const gis_reader *reader, OGRFeatureH from, feature *next, failure *why) {
    const char *skipped;
    if (strstr(session_reported()->warning.message, "DXF_FEATURE_LIMIT_PER_BLOCK") != NULL) {
        return FAIL(why, "one of its blocks has over a million entities; explode that");
    }
    if (!drawing_judge(from, reader->is_chosen, &skipped, why)) {
        return false;
    }
    if (skipped == NULL) {
        return geometry_read(OGR_F_GetGeometryRef(from), next, why);
    }
    next->fault = strdup(skipped);
    return next->fault != NULL || fail_no_memory(why);
}

static bool take_shape(gis_reader *reader, OGRFeatureH from, double seam, feature *next,
                       failure *why) {
    failure fault;
    if (!check_sound(reader, from, &fault)) {
        return reader->format == GIS_DXF ? FAIL(why, "%s", fault.message)
                                         : set_fault(next, &fault, why);
    }
    if (reader->format == GIS_DXF) {
        return take_entity(reader, from, next, why);
    }
    if (reader->format == GIS_GEOMETRY_TABLE) {
        return take_cell(reader, from, seam, next, why);
    }
    OGRGeometryH geometry = OGR_F_GetGeometryRef(from);
    return take_geometry(geometry, seam, next, why) &&
           (reader->format != GIS_MASK || mask_mark_edges(geometry, next, why));
}

static bool next_in_layer(gis_reader *reader, double seam, feature *next, bool *found,
                          failure *why) {
    kml_fields_rename(reader->all.found.kml_clashes);
    bool read = true;
    for (*found = false; read && !*found;) {
        feature_free(next);
        session_clear();
        OGRFeatureH from = OGR_L_GetNextFeature(reader->layer);
        if (from == NULL) {
            return !session_failed() || session_fail(why, "it is damaged or cut short");
        }
        if (!is_empty_row(reader, from) && !is_of_other_layer(reader, from)) {
            next->id = number_of(reader, from);
            read = fields_read(&reader->fields, from, next, why);
            *found = read && condition_holds(&reader->where, &reader->fields, from, next);
            read = read && (!*found || take_shape(reader, from, seam, next, why));
        }
        OGR_F_Destroy(from);
    }
    return read;
}

bool reader_next(gis_reader *reader, double seam, feature *next, bool *found, failure *why) {
    session_clear();
    return reader->layer != NULL ? next_in_layer(reader, seam, next, found, why)
                                 : next_bare(reader, seam, next, found, why);
}

bool reader_write_sheet(gis_reader *reader, FILE *table, failure *why) {
    return sheet_write(catalog_path(&reader->all, reader->layer), reader->layer, table, why);
}

static void forget_numbers(gis_reader *reader) {
    if (reader->numbers != NULL) {
        CPLHashSetDestroy(reader->numbers);
    }
    reader->numbers = NULL;
}

void reader_rewind(gis_reader *reader) {
    forget_numbers(reader);
    if (reader->layer != NULL) {
        OGR_L_ResetReading(reader->layer);
    } else {
        well_known_rewind(&reader->bare);
    }
}

void reader_close(gis_reader *reader) {
    forget_numbers(reader);
    condition_close(&reader->where);
    catalog_close(&reader->all);
    well_known_close(&reader->bare);
    fields_free(&reader->fields);
    CPLFree(reader->definition);
    free(reader);
}
