/* Only the drivers of the format that was recognised ever see a file. */
#include "gdal/catalog.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include <cpl_string.h>

#include "base/sidecars.h"
#include "gdal/drawing.h"
#include "gdal/kml_fields.h"
#include "gdal/mask.h"
#include "gdal/session.h"
#include "gdal/sheet.h"

static const struct {
    const char *name;
    const char *drivers[5];
    const char *options[4];
} formats[] = {
    [GIS_JSON] = {"GeoJSON", {"GeoJSON", "GeoJSONSeq", "TopoJSON", "ESRIJSON"}, {NULL}},
    [GIS_SHAPEFILE] = {"a Shapefile", {"ESRI Shapefile"}, {NULL}},
    [GIS_ZIP] = {"a zipped Shapefile or geodatabase", {"ESRI Shapefile", "OpenFileGDB"}, {NULL}},
    [GIS_GEODATABASE] = {"a File Geodatabase", {"OpenFileGDB"}, {NULL}},
    [GIS_GEOPACKAGE] = {"a GeoPackage", {"GPKG"}, {"LIST_ALL_TABLES=NO"}},
    [GIS_FLATGEOBUF] = {"FlatGeobuf", {"FlatGeobuf"}, {NULL}},
    [GIS_PARQUET] = {"GeoParquet", {"Parquet"}, {NULL}},
    [GIS_MAPINFO] = {"a MapInfo file", {"MapInfo File"}, {NULL}},
    [GIS_DXF] = {"DXF", {"DXF"}, {NULL}},
    [GIS_KML] = {"KML", {"LIBKML", "KML"}, {NULL}},
    [GIS_KMZ] = {"KMZ", {"LIBKML"}, {NULL}},
    [GIS_GML] = {"GML", {"GML"}, {"WRITE_GFS=NO", "DOWNLOAD_SCHEMA=NO"}},
    [GIS_GPX] = {"GPX", {"GPX"}, {NULL}},
    [GIS_WORKBOOK] = {"an Excel workbook", {"XLSX"}, {NULL}},
    [GIS_GEOMETRY_TABLE] = {"a table of geometries", {"CSV"}, {NULL}},
};

/* Takes the file over. */
static bool add_file(catalog *all, GDALDatasetH file, failure *why) {
    const size_t count = (size_t)GDALDatasetGetLayerCount(file);
    GDALDatasetH *files = realloc(all->files, (all->file_count + 1) * sizeof *files);
    if (files == NULL) {
        GDALClose(file);
        return fail_no_memory(why);
    }
    all->files = files;
    all->files[all->file_count++] = file;
    all->driver = GDALGetDriverShortName(GDALGetDatasetDriver(file));
    OGRLayerH *layers = realloc(all->layers, (all->layer_count + count + 1) * sizeof *layers);
    if (layers == NULL) {
        return fail_no_memory(why);
    }
    all->layers = layers;
    for (size_t i = 0; i < count; i++) {
        layers[all->layer_count] = GDALDatasetGetLayer(file, (int)i);
        all->layer_count += layers[all->layer_count] != NULL;
    }
    return true;
}

static bool fail_opening(gis_format format, failure *why) {
    bool has_driver = false;
    for (const char *const *driver = formats[format].drivers; *driver != NULL; driver++) {
        has_driver = has_driver || GDALGetDriverByName(*driver) != NULL;
    }
    if (!has_driver) {
        return FAIL(why,
                    "it is %s, and this GDAL (%s) was built without the %s driver; convert it to "
                    "GeoPackage, or use a GDAL that has the driver",
                    formats[format].name, GDALVersionInfo("RELEASE_NAME"),
                    formats[format].drivers[0]);
    }
    if (strstr(session_reported()->error.message, "SHAPE_RESTORE_SHX") != NULL) {
        return FAIL(why, "its .shx file is missing; a Shapefile's .shp, .shx, .dbf and .prj "
                         "belong together in one folder");
    }
    failure what;
    const bool is_text = format == GIS_JSON || format == GIS_KML;
    failure_set(&what, is_text ? "it is not valid %s" : "cannot read it as %s",
                formats[format].name);
    return session_fail(why, what.message);
}

/* SQLite leaves two files beside a database in WAL mode, unless it is told that nothing writes to
 * it. Where the log exists, something may, and it holds part of the data. */
static bool has_no_log(const char *path) {
    char real[PATH_MAX];
    return realpath(path, real) != NULL && access(CPLSPrintf("%s-wal", real), F_OK) != 0 &&
           access(CPLSPrintf("%s-journal", real), F_OK) != 0;
}

static bool open_file(const gis_request *request, const char *path, catalog *all, failure *why) {
    const gis_format format = request->format;
    char **options = CSLDuplicate((char **)formats[format].options);
    if (format == GIS_GEOPACKAGE && has_no_log(path)) {
        options = CSLAddString(options, "IMMUTABLE=YES");
    } else if (format == GIS_GEOMETRY_TABLE) {
        options = CSLAddString(options, request->headerless ? "HEADERS=NO" : "HEADERS=YES");
    } else if (all->found.coordinate.message[0] != '\0') {
        options = CSLAddString(options, "NATIVE_DATA=YES");
    }
    GDALDatasetH file = GDALOpenEx(path, GDAL_OF_VECTOR | GDAL_OF_READONLY, formats[format].drivers,
                                   (const char *const *)options, NULL);
    CSLDestroy(options);
    return file != NULL ? add_file(all, file, why) : fail_opening(format, why);
}

/* macOS adds a "._" twin for each file that it packs. */
static bool is_member(const char *entry, const char *suffix) {
    return strcasecmp(path_suffix(entry), suffix) == 0 && strncmp(path_name(entry), "._", 2) != 0;
}

static path_text member_path(const char *archive, const char *entry) {
    path_text path;
    snprintf(path.text, sizeof path.text, "/vsizip/%s%s%s", archive, *entry != '\0' ? "/" : "",
             entry);
    return path;
}

static bool open_archive(const gis_request *request, catalog *all, failure *why) {
    char **entries = VSIReadDirRecursive(member_path(request->path, "").text);
    bool opened = entries != NULL || FAIL(why, "it is a zip archive that is empty or damaged");
    for (size_t i = 0; opened && entries[i] != NULL; i++) {
        path_text path = member_path(request->path, entries[i]);
        const bool is_geodatabase = strcasecmp(path_name(path.text), "a00000001.gdbtable") == 0;
        if (is_geodatabase) {
            *strrchr(path.text, '/') = '\0';
        }
        if (is_geodatabase || is_member(entries[i], ".shp")) {
            opened = open_file(request, path.text, all, why);
        }
    }
    if (opened && all->file_count == 0) {
        opened = FAIL(why,
                      "it is a zip archive with no Shapefile or geodatabase in it; unzip it, "
                      "and give a file such as \"%.100s\"",
                      entries[CSLCount(entries) - 1]);
    }
    CSLDestroy(entries);
    return opened;
}

/* Whether a bad coordinate can be put down to one feature later. */
static bool scan_json(const gis_request *request, typos *found) {
    static const char *const members[][3] = {{"coordinates"}, {"arcs"}, {"rings", "paths"}};
    GDALDriverH driver =
        GDALIdentifyDriverEx(request->path, GDAL_OF_VECTOR, formats[GIS_JSON].drivers, NULL);
    const char *name = driver != NULL ? GDALGetDriverShortName(driver) : "";
    const size_t dialect = strcmp(name, "ESRIJSON") == 0 ? 2 : strcmp(name, "TopoJSON") == 0;
    typos_in_json_file(request->path, members[dialect], found);
    if (found->integer[0] != '\0') {
        notice("warning: %s: attributes that are whole numbers past 64 bits, such as %s, are not "
               "copied exactly; put them in quotes",
               request->name, found->integer);
    }
    return strcmp(name, "GeoJSON") == 0;
}

static bool check_text(const gis_request *request, typos *found, failure *why) {
    const gis_format format = request->format;
    if (format == GIS_JSON && scan_json(request, found)) {
        return found->documents < 2 ||
               FAIL(why,
                    "it holds %zu JSON documents; put the features in one FeatureCollection, "
                    "or each on a line of its own",
                    found->documents);
    }
    if (format == GIS_KML || format == GIS_GML || format == GIS_GPX) {
        typos_in_xml_file(request->path, format, found);
    } else if (format == GIS_KMZ) {
        char **entries = VSIReadDirRecursive(member_path(request->path, "").text);
        for (size_t i = 0; entries != NULL && entries[i] != NULL; i++) {
            if (is_member(entries[i], ".kml")) {
                typos_in_xml_file(member_path(request->path, entries[i]).text, format, found);
            }
        }
        CSLDestroy(entries);
    }
    return found->coordinate.message[0] == '\0' ||
           FAIL(why, "line %zu: %s", found->line, found->coordinate.message);
}

static bool list_drawn_layers(catalog *all, failure *why) {
    for (OGRFeatureH each; (each = OGR_L_GetNextFeature(all->layers[0])) != NULL;) {
        if (CSLFindString(all->drawn_layers, drawing_layer_of(each)) < 0) {
            all->drawn_layers = CSLAddString(all->drawn_layers, drawing_layer_of(each));
        }
        OGR_F_Destroy(each);
    }
    OGR_L_ResetReading(all->layers[0]);
    const size_t count = 1 + (size_t)CSLCount(all->drawn_layers);
    OGRLayerH *layers = realloc(all->layers, count * sizeof *layers);
    if (layers == NULL) {
        return fail_no_memory(why);
    }
    all->layers = layers;
    for (all->layer_count = 1; all->layer_count < count; all->layer_count++) {
        layers[all->layer_count] = layers[0];
    }
    return true;
}

/* GDAL remembers an archive's members by its name, so none is used twice. */
static void name_copy(catalog *all, const char *suffix) {
    static unsigned copies;
    snprintf(all->copy, sizeof all->copy, "/vsimem/copy%u%s", copies++, suffix);
}

static bool open_workbook(const gis_request *request, catalog *all, failure *why) {
    name_copy(all, ".xlsx");
    return open_file(request, workbook_mend(request->path, all->copy) ? all->copy : request->path,
                     all, why);
}

static bool open_drawing(const gis_request *request, catalog *all, failure *why) {
    name_copy(all, ".dxf");
    return drawing_copy(request->path, all->copy, why) && open_file(request, all->copy, all, why) &&
           (request->layer == NULL || all->layer_count == 0 || list_drawn_layers(all, why));
}

bool catalog_open(const gis_request *request, catalog *all, failure *why) {
    if (request->format == GIS_MASK) {
        GDALDatasetH regions = NULL;
        return mask_trace(request, &regions, why) && add_file(all, regions, why);
    }
    if (request->format == GIS_ZIP) {
        return open_archive(request, all, why);
    }
    if (request->format == GIS_WORKBOOK) {
        return open_workbook(request, all, why);
    }
    if (request->format == GIS_DXF) {
        return open_drawing(request, all, why);
    }
    if (!check_text(request, &all->found, why)) {
        return false;
    }
    kml_fields_rename(all->found.kml_clashes);
    if (open_file(request, request->path, all, why)) {
        return true;
    }
    if (all->found.coordinate.message[0] != '\0') {
        failure_set(why, "line %zu: %s", all->found.line, all->found.coordinate.message);
    }
    return false;
}

void catalog_close(catalog *all) {
    for (size_t i = 0; i < all->file_count; i++) {
        GDALClose(all->files[i]);
    }
    free(all->files);
    free(all->layers);
    CSLDestroy(all->drawn_layers);
    if (all->copy[0] != '\0') {
        VSIUnlink(all->copy);
    }
}

const char *catalog_name(const catalog *all, size_t layer) {
    return all->drawn_layers != NULL && layer > 0 ? all->drawn_layers[layer - 1]
                                                  : OGR_L_GetName(all->layers[layer]);
}

const char *catalog_path(const catalog *all, OGRLayerH layer) {
    size_t i = 0;
    while (i + 1 < all->file_count && GDALDatasetGetLayer(all->files[i], 0) != layer) {
        i++;
    }
    return GDALGetDescription(all->files[i]);
}
