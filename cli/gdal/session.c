/* GDAL's settings for a run, and the handler that its reports go to. */
#include "gdal/session.h"

#include <errno.h>
#include <string.h>

#include <cpl_conv.h>
#include <cpl_http.h>
#include <cpl_string.h>
#include <gdal.h>
#include <ogr_srs_api.h>

#include "gdal/proj_files.h"

static session_reports reports;

static void CPL_STDCALL catch_report(CPLErr level, CPLErrorNum number, const char *message) {
    failure *first = level >= CE_Failure ? &reports.error : &reports.warning;
    if (level == CE_Fatal) {
        notice("GDAL gave up: %s", message);
        errno = number == CPLE_OutOfMemory ? ENOMEM : 0; /* for the handler of the abort */
    }
    reports.warnings += level == CE_Warning;
    if (level >= CE_Warning && first->message[0] == '\0') {
        failure_set(first, "%.*s", (int)strcspn(message, "\n"), message);
    }
}

static CPLHTTPResult *refuse_fetch(const char *url, CSLConstList options, GDALProgressFunc progress,
                                   void *progress_user, CPLHTTPFetchWriteFunc write,
                                   void *write_user, void *user) {
    (void)url, (void)progress, (void)progress_user, (void)write, (void)write_user, (void)user;
    CPLHTTPResult *result = CPLCalloc(1, sizeof *result);
    if (CSLFetchNameValue(options, "CLOSE_PERSISTENT") == NULL) {
        result->nStatus = 1;
        reports.wanted_network = true;
    }
    return result;
}

/* These override the environment and ~/.gdal/gdalrc. */
static void configure(void) {
    static const char *const settings[][2] = {
        {"GDAL_DRIVER_PATH", "disable"},
        {"GDAL_PYTHON_DRIVER_PATH", "disable"},
        {"GDAL_PAM_ENABLED", "NO"},
        {"CPL_VSIL_CURL_ALLOWED_FILENAME", "none"},
        {"SPATIALITE_LOAD", "NO"}, /* its virtual tables read other files */
        {"OGR_SQLITE_LOAD_EXTENSIONS", ""},
        {"LIBKML_EXTERNAL_STYLE", "NO"},
        {"LIBKML_RESOLVE_STYLE", "NO"},
        {"OGR_GEOJSON_MAX_OBJ_SIZE", "0"},     /* a coast is larger than the default allows */
        {"OGR_GEOJSON_DATE_AS_STRING", "YES"}, /* attributes stay as they were written */
        {"OGR_GEOJSON_ARRAY_AS_STRING", "YES"},
        {"SHAPE_RESTORE_SHX", "NO"}, /* it writes beside the input */
        {"GML_PARSER", "EXPAT"},     /* it loads no DTD or external entity */
        {"GML_SKIP_RESOLVE_ELEMS", "ALL"},
        {"GML_DOWNLOAD_WFS_SCHEMA", "NO"},
        {"GML_FETCH_ALL_GEOMETRIES", "YES"},
        {"GML_FIELDTYPES", "ALWAYS_STRING"}, /* its own guess makes 7 of "007" */
        {"OGR_ARC_STEPSIZE", "1"},
        {"OGR_ARC_MAX_GAP", "0"},
        {"DXF_INLINE_BLOCKS", "YES"},
        {"DXF_MERGE_BLOCK_GEOMETRIES", "NO"}, /* each entity of a block has its own layer */
        {"DXF_FEATURE_LIMIT_PER_BLOCK", "1000000"},
        {"DXF_CLOSED_LINE_AS_POLYGON", "NO"},
        {"OGR_XLSX_HEADERS", "DISABLE"}, /* the table reader finds them, and reads the numbers */
        {"OGR_XLSX_FIELD_TYPES", "STRING"},
        {"OGR_CSV_MAX_FIELD_COUNT", "16384"},
        {"OGR_CSV_MAX_LINE_SIZE", "-1"},
    };
    for (size_t i = 0; i < sizeof settings / sizeof *settings; i++) {
        CPLSetConfigOption(settings[i][0], settings[i][1]);
    }
}

static void keep_wanted_drivers(void) {
    static const char *const wanted[] = {
        "GeoJSON",     "GeoJSONSeq", "TopoJSON",   "ESRIJSON", "ESRI Shapefile",
        "OpenFileGDB", "GPKG",       "FlatGeobuf", "Parquet",  "MapInfo File",
        "DXF",         "LIBKML",     "KML",        "GML",      "GPX",
        "CSV",         "XLSX",       "GTiff",      "PNG",      "MEM",
        "Memory",      "AAIGrid",    "JPEG",       "BMP",      NULL};
    for (int i = GDALGetDriverCount() - 1; i >= 0; i--) {
        GDALDriverH driver = GDALGetDriver(i);
        if (CSLFindString((char **)wanted, GDALGetDriverShortName(driver)) < 0) {
            GDALDeregisterDriver(driver);
            GDALDestroyDriver(driver);
        }
    }
}

/* Looking a CRS up makes GDAL's context seek the database before it sees any input. */
static void confine_own_context(void) {
    OSRSetPROJEnableNetwork(FALSE);
    OGRSpatialReferenceH any = OSRNewSpatialReference(NULL);
    OSRImportFromEPSG(any, 4326);
    OSRRelease(any);
}

void session_start(void) {
    static bool started;
    if (!started) {
        started = true;
        CPLSetErrorHandler(catch_report);
        CPLHTTPSetFetchCallback(refuse_fetch, NULL);
        confine_proj();
        configure();
        GDALAllRegister();
        configure(); /* registering reads gdalrc */
        keep_wanted_drivers();
        confine_own_context();
    }
    session_clear();
}

void session_clear(void) {
    reports.error.message[0] = '\0';
    reports.warning.message[0] = '\0';
    reports.warnings = 0;
    reports.wanted_network = false;
}

const session_reports *session_reported(void) {
    return &reports;
}

bool session_fail(failure *why, const char *what) {
    return FAIL(why, "%s%s%s", what, session_failed() ? ": " : "", reports.error.message);
}

/* GDAL 3.11 merged the driver for layers in memory with that for images. */
GDALDatasetH session_create_in_memory(void) {
    GDALDriverH driver = GDALGetDriverByName("MEM");
    if (driver == NULL || GDALGetMetadataItem(driver, GDAL_DCAP_VECTOR, NULL) == NULL) {
        driver = GDALGetDriverByName("Memory");
    }
    return driver != NULL ? GDALCreate(driver, "", 0, 0, 0, GDT_Unknown, NULL) : NULL;
}
