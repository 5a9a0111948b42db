/* Creates a file of one layer with the format's driver, and adds rows to it. */
#include "gdal/writer.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include <cpl_string.h>
#include <gdal.h>
#include <ogr_api.h>
#include <ogr_srs_api.h>

#include "base/utf8.h"
#include "gdal/rings.h"
#include "gdal/session.h"

struct gis_writer {
    const sink_layout *layout;
    GDALDatasetH file;
    OGRLayerH layer;
    bool in_transaction;
    size_t warnings; /* of GDAL's own, of which the first few are kept */
    failure warned;
    size_t rows_lost;
};

static const char *const drivers[] = {
    [FORMAT_SHAPEFILE] = "ESRI Shapefile",
    [FORMAT_GEOPACKAGE] = "GPKG",
    [FORMAT_FLATGEOBUF] = "FlatGeobuf",
    [FORMAT_KML] = "KML",
};

static const OGRwkbGeometryType geometry_types[] = {
    [SHAPE_NONE] = wkbNone,
    [SHAPE_POINT] = wkbPoint,
    [SHAPE_LINE] = wkbLineString,
    [SHAPE_POLYGON] = wkbPolygon,
    [SHAPE_LINE_Z] = wkbLineString25D,
    [SHAPE_POLYGONS] = wkbMultiPolygon,
};

/* The sink has fitted all that is known not to fit. Whatever else GDAL warns of is counted. */
static bool step_done(gis_writer *writer, bool done, failure *why) {
    enum { ROOM = 500 };
    const char *warning = session_reported()->warning.message;
    const char *kept = writer->warned.message;
    if (strlen(kept) < ROOM && strstr(kept, warning) == NULL) {
        failure_set(&writer->warned, "%s%s%s", kept, *kept != '\0' ? "; " : "", warning);
    }
    writer->warnings += session_reported()->warnings;
    done = (done && !session_failed()) || session_fail(why, "GDAL failed");
    session_clear();
    return done;
}

/* A GeoPackage has columns of its own, whose names must be no attribute's. */
static char **name_own_column(char **options, const char *option, const char *wanted,
                              const sink_layout *layout) {
    char name[64];
    snprintf(name, sizeof name, "%s", wanted);
    for (size_t i = 0, copy = 2; i < layout->column_count; i++) {
        if (strcasecmp(layout->columns[i].name, name) == 0) {
            snprintf(name, sizeof name, "%s_%zu", wanted, copy++);
            i = (size_t)-1;
        }
    }
    return CSLSetNameValue(options, option, name);
}

static char **layer_options(const sink_layout *layout) {
    switch (layout->format) {
    case FORMAT_SHAPEFILE:
        return CSLAddString(CSLAddString(NULL, "ENCODING=UTF-8"), "2GB_LIMIT=YES");
    case FORMAT_GEOPACKAGE:
        return name_own_column(name_own_column(NULL, "FID", "fid", layout), "GEOMETRY_NAME", "geom",
                               layout);
    case FORMAT_FLATGEOBUF:
        /* The index would reorder the rows. */
        return CSLAddString(NULL, "SPATIAL_INDEX=NO");
    default:
        return NULL;
    }
}

static bool create_layer(gis_writer *writer, failure *why) {
    const sink_layout *layout = writer->layout;
    const char *wkt = layout->system != NULL ? layout->system->wkt : NULL;
    if (wkt == NULL && layout->format == FORMAT_GEOPACKAGE) {
        wkt = CRS_UNKNOWN_WKT;
    }
    OGRSpatialReferenceH system = wkt != NULL ? OSRNewSpatialReference(wkt) : NULL;
    if (system != NULL) {
        OSRSetAxisMappingStrategy(system, OAMS_TRADITIONAL_GIS_ORDER);
    }
    /* Only a GeoPackage has layers without geometry. */
    const bool needs_type = layout->kind == SHAPE_NONE && layout->format != FORMAT_GEOPACKAGE;
    char **options = layer_options(layout);
    writer->layer =
        GDALDatasetCreateLayer(writer->file, layout->layer, system,
                               needs_type ? wkbPoint : geometry_types[layout->kind], options);
    CSLDestroy(options);
    if (system != NULL) {
        OSRRelease(system);
    }
    return step_done(writer, writer->layer != NULL, why);
}

static bool create_field(gis_writer *writer, column wanted, failure *why) {
    static const OGRFieldType types[] = {
        [VALUE_NULL] = OFTString,        [VALUE_TEXT] = OFTString,
        [VALUE_INTEGER] = OFTInteger64,  [VALUE_REAL] = OFTReal,
        [VALUE_BOOLEAN] = OFTInteger,    [VALUE_DATE] = OFTDate,
        [VALUE_DATE_TIME] = OFTDateTime,
    };
    const output_format format = writer->layout->format;
    /* A Shapefile has no times of day, and KML no dates: there they stay text in ISO 8601. */
    if ((format == FORMAT_SHAPEFILE && wanted.type == VALUE_DATE_TIME) ||
        (format == FORMAT_KML && wanted.type >= VALUE_DATE)) {
        wanted.type = VALUE_TEXT;
    }
    OGRFieldDefnH field = OGR_Fld_Create(wanted.name, types[wanted.type]);
    if (wanted.type == VALUE_BOOLEAN && format != FORMAT_SHAPEFILE && format != FORMAT_KML) {
        OGR_Fld_SetSubType(field, OFSTBoolean);
    }
    if (wanted.type == VALUE_REAL && format == FORMAT_SHAPEFILE) {
        /* The default width holds only eight digits before the point. */
        OGR_Fld_SetWidth(field, 32);
        OGR_Fld_SetPrecision(field, 15);
    }
    const bool created = OGR_L_CreateField(writer->layer, field, TRUE) == OGRERR_NONE;
    OGR_Fld_Destroy(field);
    return step_done(writer, created, why);
}

static bool start(gis_writer *writer, const char *path, failure *why) {
    const sink_layout *layout = writer->layout;
    GDALDriverH driver = GDALGetDriverByName(drivers[layout->format]);
    if (driver == NULL) {
        return FAIL(why, "this GDAL lacks the %s driver", drivers[layout->format]);
    }
    writer->file = GDALCreate(driver, path, 0, 0, 0, GDT_Unknown, NULL);
    if (!step_done(writer, writer->file != NULL, why) || !create_layer(writer, why)) {
        return false;
    }
    for (size_t i = 0; i < layout->column_count; i++) {
        if (!create_field(writer, layout->columns[i], why)) {
            return false;
        }
    }
    /* Otherwise each row is a transaction of its own, and waits for the disk. */
    writer->in_transaction = layout->format == FORMAT_GEOPACKAGE &&
                             GDALDatasetStartTransaction(writer->file, FALSE) == OGRERR_NONE;
    return step_done(writer, true, why);
}

bool writer_open(const char *path, const sink_layout *layout, gis_writer **writer, failure *why) {
    session_start();
    *writer = calloc(1, sizeof **writer);
    if (*writer == NULL) {
        return fail_no_memory(why);
    }
    (*writer)->layout = layout;
    if (start(*writer, path, why)) {
        return true;
    }
    failure ignored;
    writer_close(*writer, &ignored);
    *writer = NULL;
    return false;
}

static void set_cell(OGRFeatureH row, int field, value cell) {
    if (cell.type == VALUE_TEXT) {
        const size_t size = 3 * strlen(cell.text) + 1;
        char *clean = CPLMalloc(size);
        utf8_clean(cell.text, clean, size);
        OGR_F_SetFieldString(row, field, clean);
        CPLFree(clean);
    } else if (cell.type == VALUE_INTEGER) {
        OGR_F_SetFieldInteger64(row, field, cell.integer);
    } else if (cell.type == VALUE_REAL && isfinite(cell.real)) {
        OGR_F_SetFieldDouble(row, field, cell.real);
    } else if (cell.type == VALUE_BOOLEAN) {
        OGR_F_SetFieldInteger(row, field, cell.boolean);
    }
}

static OGRGeometryH make_geometry(shape_kind kind, const sink_row *row) {
    const size_t count = sink_vertex_count(kind, row);
    if (count == 0) {
        return NULL;
    }
    if (kind == SHAPE_POLYGONS) {
        return geometry_of_rings(row);
    }
    OGRGeometryH points =
        OGR_G_CreateGeometry(kind == SHAPE_POLYGON ? wkbLinearRing : geometry_types[kind]);
    /* From the back, so that it is allocated once. */
    for (size_t i = count; i-- > 0;) {
        const leash_point point = row->points[i % row->point_count];
        if (kind == SHAPE_LINE_Z) {
            OGR_G_SetPoint(points, (int)i, point.x, point.y, row->heights[i % row->point_count]);
        } else {
            OGR_G_SetPoint_2D(points, (int)i, point.x, point.y);
        }
    }
    if (kind != SHAPE_POLYGON) {
        return points;
    }
    OGRGeometryH polygon = OGR_G_CreateGeometry(wkbPolygon);
    OGR_G_AddGeometryDirectly(polygon, points);
    return polygon;
}

/* GDAL would drop it in silence. The last text of such a row is its error. */
static void announce_left_out(const gis_writer *writer, const sink_row *row) {
    const char *text = "";
    for (size_t i = 0; i < writer->layout->column_count; i++) {
        text = row->cells[i].type == VALUE_TEXT ? row->cells[i].text : text;
    }
    notice("warning: left out a row without geometry, which FlatGeobuf cannot hold: %s", text);
}

bool writer_write(gis_writer *writer, const sink_row *row, failure *why) {
    if (writer->layout->format == FORMAT_FLATGEOBUF && row->point_count == 0) {
        announce_left_out(writer, row);
        writer->rows_lost++;
        return true;
    }
    session_clear();
    OGRFeatureDefnH fields = OGR_L_GetLayerDefn(writer->layer);
    OGRFeatureH to = OGR_F_Create(fields);
    if (to == NULL) {
        return fail_no_memory(why);
    }
    /* KML layers start with two fields of their own. */
    const int first = OGR_FD_GetFieldCount(fields) - (int)writer->layout->column_count;
    for (size_t i = 0; i < writer->layout->column_count; i++) {
        set_cell(to, first + (int)i, row->cells[i]);
    }
    OGRGeometryH geometry = make_geometry(writer->layout->kind, row);
    if (geometry != NULL) {
        OGR_F_SetGeometryDirectly(to, geometry);
    }
    const bool written = OGR_L_CreateFeature(writer->layer, to) == OGRERR_NONE;
    OGR_F_Destroy(to);
    return step_done(writer, written, why);
}

bool writer_close(gis_writer *writer, failure *why) {
    session_clear();
    const bool committed =
        !writer->in_transaction || GDALDatasetCommitTransaction(writer->file) == OGRERR_NONE;
    if (writer->file != NULL) {
        GDALClose(writer->file);
    }
    const bool done = step_done(writer, committed, why);
    if (writer->warnings > 0) {
        notice("warning: GDAL gave %zu warning%s while writing: %s", writer->warnings,
               writer->warnings > 1 ? "s" : "", writer->warned.message);
    }
    if (writer->rows_lost > 1) {
        notice("warning: left out %zu rows without geometry in all", writer->rows_lost);
    }
    free(writer);
    return done;
}
