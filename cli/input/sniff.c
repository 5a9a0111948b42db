/* The signatures of the formats that are read, and of those that are only named. */
#include "input/sniff.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/sidecars.h"
#include "base/utf8.h"
#include "input/geometry_text.h"
#include "input/record.h"

#define MAGIC(bytes) bytes, sizeof(bytes) - 1
#define BLANKS " \t\r\n"
#define CONVERT "; convert it to GeoPackage, as with ogr2ogr"
#define UNPACK "; unpack it first"

static const struct {
    const char *bytes;
    size_t size;
    gis_format format;
    const char *suffix;
} binary_formats[] = {
    {MAGIC("\0\0\x27\x0A"), GIS_SHAPEFILE, ".shp"},
    {MAGIC("SQLite format 3\0"), GIS_GEOPACKAGE, ".gpkg"},
    {MAGIC("fgb\3"), GIS_FLATGEOBUF, ".fgb"},
    {MAGIC("PAR1"), GIS_PARQUET, ".parquet"},
    {MAGIC("PK\3\4"), GIS_ZIP, ".zip"},
    {MAGIC("\x89PNG"), GIS_MASK, ""},
    {MAGIC("\xFF\xD8\xFF"), GIS_MASK, ""},
    {MAGIC("II*\0"), GIS_MASK, ""},
    {MAGIC("MM\0*"), GIS_MASK, ""},
    {MAGIC("II+\0"), GIS_MASK, ""},
    {MAGIC("MM\0+"), GIS_MASK, ""},
};

static const struct {
    const char *bytes;
    size_t size;
    const char *what;
} refused_formats[] = {
    {MAGIC("\xD0\xCF\x11\xE0"), "an old Excel workbook; save it as xlsx or CSV"},
    {MAGIC("\x1F\x8B"), "compressed with gzip; unpack it, or pipe it in with zcat"},
    {MAGIC("BZh9"), "compressed with bzip2" UNPACK},
    {MAGIC("\xFD\x37zXZ"), "compressed with xz" UNPACK},
    {MAGIC("\x28\xB5\x2F\xFD"), "compressed with zstd" UNPACK},
    {MAGIC("7z\xBC\xAF"), "a 7-Zip archive" UNPACK},
    {MAGIC("Rar!\x1A"), "a RAR archive" UNPACK},
    {MAGIC("%PDF-"), "a PDF document; export its shapes as DXF or GeoJSON"},
    {MAGIC("GIF8"), "a GIF image; save the mask as PNG or TIFF"},
    {MAGIC("\0\0\0\x0CjP  "), "a JPEG 2000 image; save the mask as PNG or TIFF"},
    {MAGIC("AutoCAD Binary DXF"), "binary DXF; save it as ASCII DXF"},
    {MAGIC("AC101"), "an AutoCAD drawing (DWG); save it as DXF"},
    {MAGIC("AC102"), "an AutoCAD drawing (DWG); save it as DXF"},
    {MAGIC("AC103"), "an AutoCAD drawing (DWG); save it as DXF"},
    {MAGIC("ARROW1"), "an Arrow or Feather file" CONVERT},
    {MAGIC("\x89HDF"), "HDF5 or NetCDF" CONVERT},
    {MAGIC("CDF\1"), "NetCDF" CONVERT},
    {MAGIC("CDF\2"), "NetCDF" CONVERT},
    {MAGIC("\0\1\0\0Standard "), "an Access database" CONVERT},
    {MAGIC("\0\0\0\x0D\x0A\x09OSMHeader"), "OpenStreetMap PBF" CONVERT},
    {MAGIC("\0\0\0\x0E\x0A\x09OSMHeader"), "OpenStreetMap PBF" CONVERT},
    {MAGIC("LASF"), "a LAS point cloud, which has no lines or polygons"},
    {MAGIC("\x93NUMPY"), "a NumPy array; save it as CSV, or use the Python package"},
    {MAGIC("MATLAB 5"), "a MATLAB file; save the points as CSV"},
    {MAGIC("version https://git-lfs"), "a Git LFS pointer; fetch the file with git lfs pull"},
};

static bool has_extension(const char *path, const char *extensions) {
    const char *dot = path_suffix(path);
    return *dot == '.' && cell_is_one_of((cell){dot + 1, dot + strlen(dot)}, extensions);
}

static bool starts_with(byte_source bytes, const char *start, size_t size) {
    return bytes.head_size >= size && memcmp(bytes.head, start, size) == 0;
}

static bool holds(byte_source bytes, const char *text) {
    for (; bytes.head_size > 0; bytes.head++, bytes.head_size--) {
        if (*bytes.head == *text && starts_with(bytes, text, strlen(text))) {
            return true;
        }
    }
    return false;
}

static bool set_format(file_kind *kind, gis_format format, const char *suffix) {
    kind->format = format;
    kind->suffix = suffix;
    return true;
}

/* The names of an archive's first members stand in it as plain text. */
static bool sniff_archive(const char *path, byte_source bytes, file_kind *kind, failure *why) {
    if (holds(bytes, "xl/workbook.xml") || holds(bytes, "xl/worksheets/")) {
        return set_format(kind, GIS_WORKBOOK, ".xlsx");
    }
    if (holds(bytes, "mimetypeapplication/vnd.oasis.opendocument")) {
        return FAIL(why, "it is an OpenDocument file; save the sheet as xlsx or CSV");
    }
    if (has_extension(path, "kmz") || (holds(bytes, "doc.kml") && !holds(bytes, ".shp"))) {
        return set_format(kind, GIS_KMZ, ".kmz");
    }
    return true;
}

/* A byte order, then a geometry type whose second-highest byte is 0. */
static bool is_wkb(const char *head, size_t size) {
    if (size < 9 || text_wide_encoding(head, size) != NULL) {
        return false;
    }
    return (head[0] == 1 && head[1] != 0 && head[3] == 0) ||
           (head[0] == 0 && head[2] == 0 && head[4] != 0);
}

/* GDAL falls back on WGS 84 without a word where it doesn't understand that member. */
static bool names_other_crs(const char *text) {
    const char *member = strstr(text, "\"crs\"");
    const char *properties = strstr(text, "\"properties\"");
    if (member == NULL || properties == NULL || properties < member) {
        return false;
    }
    member += strlen("\"crs\"");
    member += strspn(member, ": \t\r\n");
    char object[512];
    snprintf(object, sizeof object, "%.*s", (int)strcspn(member, "}"), member);
    return *member == '{' && !strstr(object, "84") && !strstr(object, "4326") &&
           !strstr(object, "4979");
}

/* The bytes count for more than the declaration, which editors leave as it was. */
static void sniff_xml_encoding(const char *text, file_kind *kind) {
    const char *declared = strncmp(text, "<?xml", 5) == 0 ? strstr(text, "encoding") : NULL;
    char name[sizeof kind->code_page] = "UTF-8";
    if (declared != NULL && declared < text + strcspn(text, ">")) {
        declared += strlen("encoding") + strspn(declared + strlen("encoding"), BLANKS "=\"'");
        snprintf(name, sizeof name, "%.*s", (int)strcspn(declared, "\"'/"), declared);
    }
    const char *wide = text;
    while (*wide != '\0' && (*wide & 0x80) == 0) {
        wide++;
    }
    const bool says_unicode = strncasecmp(name, "UTF", 3) == 0 || strcasecmp(name, "Unicode") == 0;
    if (!kind->respelt && !(utf8_is_valid(wide) && (*wide != '\0' || says_unicode))) {
        kind->code_page_guessed = says_unicode;
        snprintf(kind->code_page, sizeof kind->code_page, "%s", says_unicode ? "CP1252" : name);
    }
    kind->respelt = kind->respelt || kind->code_page[0] != '\0' || strcasecmp(name, "UTF-8") != 0;
}

static bool has_tag(const char *text, const char *name) {
    for (const char *at = strstr(text, name); at != NULL; at = strstr(at + 1, name)) {
        if ((at[-1] == '<' || at[-1] == ':') && strchr(BLANKS ">", at[strlen(name)]) != NULL) {
            return true;
        }
    }
    return false;
}

static bool sniff_xml(const char *text, file_kind *kind, failure *why) {
    static const char *const others[][2] = {
        {"OGRVRTDataSource", "a VRT file, which only points to others; give the file itself"},
        {"VRTDataset", "a VRT file, which only points to others; give the file itself"},
        {"svg", "an SVG drawing; export its shapes as DXF"},
        {"osm", "OpenStreetMap XML" CONVERT},
        {"qgis", "a QGIS project or style; give the layer's own file"},
        {"LandXML", "LandXML; export its shapes as DXF"},
        {"html", "a web page; if it was to be a download, fetch the file again"},
    };
    sniff_xml_encoding(text, kind);
    if (has_tag(text, "kml")) {
        return set_format(kind, GIS_KML, ".kml");
    }
    if (has_tag(text, "gpx")) {
        return set_format(kind, GIS_GPX, ".gpx");
    }
    for (size_t i = 0; i < sizeof others / sizeof *others; i++) {
        if (has_tag(text, others[i][0])) {
            return FAIL(why, "it is %s", others[i][1]);
        }
    }
    return strstr(text, "opengis.net/gml") != NULL || strstr(text, "<gml:") != NULL
               ? set_format(kind, GIS_GML, ".gml")
               : FAIL(why, "it is XML, but not KML, GML or GPX");
}

/* Pairs of lines, a code and a value: any comments, and then a section. */
static bool is_dxf(const char *text) {
    while (strncmp(text, "999", 3) == 0 && strchr("\r\n", text[3]) != NULL) {
        text += 3 + strspn(text + 3, "\r\n");
        text += strcspn(text, "\r\n");
        text += strspn(text, BLANKS);
    }
    return *text == '0' && strncmp(text + 1 + strspn(text + 1, BLANKS), "SECTION", 7) == 0;
}

static bool sniff_mapinfo(const char *text, file_kind *kind, failure *why) {
    for (const char *at = text; *text == '!' && *at != '\0'; at++) {
        if (strncasecmp(at, "open table", 10) == 0 || strncasecmp(at, "IsSeamless", 10) == 0) {
            return FAIL(why, "it is a MapInfo view or seamless table, which only points to others; "
                             "give one of those");
        }
    }
    return set_format(kind, GIS_MAPINFO, *text == '!' ? ".tab" : ".mif");
}

/* `whole` is the text with its blank lines, which count for a table. */
static bool sniff_text(const char *path, const char *whole, const char *columns, file_kind *kind,
                       failure *why) {
    const char *text = whole + strspn(whole, BLANKS);
    if (*text == '{' || *text == '\x1E') {
        kind->other_crs = names_other_crs(text);
        return set_format(kind, GIS_JSON, ".geojson");
    }
    const char *code = text;
    while (*code == '#' || strncmp(code, "//", 2) == 0 || strncmp(code, "/*", 2) == 0 ||
           strncmp(code, "```", 3) == 0) {
        code += strcspn(code, "\r\n");
        code += strspn(code, BLANKS);
    }
    if (code != text &&
        (*code == '{' || strncmp(code, "<?xml", 5) == 0 || strncmp(code, "<kml", 4) == 0)) {
        return FAIL(why, "it is %s with a comment or a fence above it; remove that",
                    *code == '{' ? "JSON" : "XML");
    }
    if (*text == '[' && strchr("[{", text[1 + strspn(text + 1, BLANKS)]) != NULL) {
        return FAIL(why, "it is a JSON array, not GeoJSON; put the coordinates in an object with "
                         "\"type\" and \"coordinates\"");
    }
    if (*text == '<' && strstr(text, "</") != NULL) {
        kind->respelt = kind->respelt || text != whole;
        return sniff_xml(text, kind, why);
    }
    if (geometry_text_kind(text) != SHAPE_NONE) {
        return set_format(kind, GIS_WKT, "");
    }
    if (is_dxf(text)) {
        return set_format(kind, GIS_DXF, ".dxf");
    }
    if (strncasecmp(text, "!table", 6) == 0 ||
        (has_extension(path, "mif") && strncasecmp(text, "Version", 7) == 0)) {
        return sniff_mapinfo(text, kind, why);
    }
    if ((columns == NULL || strchr(columns, ',') == NULL) &&
        !geometry_table_find(whole, columns, kind->as_points, &kind->cells, why)) {
        return false;
    }
    kind->table = !kind->cells.found;
    kind->respelt = kind->respelt || !kind->cells.is_plain;
    return set_format(kind, GIS_GEOMETRY_TABLE, ".csv");
}

/* As text in UTF-8 or a code page, without a byte-order mark or a character that is cut in two. */
static bool sniff_decoded(const char *path, byte_source bytes, const char *columns, file_kind *kind,
                          failure *why) {
    const bool is_cut = bytes.head_size == SNIFF_SIZE;
    kind->respelt = text_wide_encoding(bytes.head, bytes.head_size) != NULL;
    bytes.rest = NULL;
    while (is_cut && bytes.head_size > SNIFF_SIZE / 2 &&
           ((bytes.head[bytes.head_size - 1] | bytes.head[bytes.head_size - 2]) & 0x80) != 0) {
        bytes.head_size -= 4;
    }
    text_window text;
    const bool known =
        text_open(&text, bytes, why) &&
        sniff_text(path, text.at + (strncmp(text.at, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0), columns,
                   kind, why);
    /* GDAL would lose the rest of that row. */
    const bool is_binary = known && kind->cells.found && text.at + strlen(text.at) < text.end;
    text_close(&text);
    return known && (!is_binary ||
                     FAIL(why, "it holds a NUL byte: this is no text table, or it is damaged"));
}

/* A table may begin with "BM" too, but has no header's size, of under 256 bytes, at byte 14. */
static bool is_bitmap(byte_source bytes) {
    return starts_with(bytes, MAGIC("BM")) && bytes.head_size > 18 &&
           memcmp(bytes.head + 15, "\0\0", 3) == 0;
}

bool sniff(const char *path, byte_source bytes, const char *columns, bool as_points,
           file_kind *kind, failure *why) {
    *kind = (file_kind){.as_points = as_points, .suffix = ""};
    if (has_extension(path, "dbf|shx|prj|cpg")) {
        return FAIL(why, "it is one of a Shapefile's sidecars; give the .shp file");
    }
    if (has_extension(path, "mid|gdbtable|gdbtablx")) {
        return FAIL(why, "it is one of several files; give the %s",
                    has_extension(path, "mid") ? ".mif file" : ".gdb folder");
    }
    for (size_t i = 0; i < sizeof binary_formats / sizeof *binary_formats; i++) {
        if (starts_with(bytes, binary_formats[i].bytes, binary_formats[i].size)) {
            set_format(kind, binary_formats[i].format, binary_formats[i].suffix);
            return kind->format != GIS_ZIP || sniff_archive(path, bytes, kind, why);
        }
    }
    for (size_t i = 0; i < sizeof refused_formats / sizeof *refused_formats; i++) {
        if (starts_with(bytes, refused_formats[i].bytes, refused_formats[i].size)) {
            return FAIL(why, "it is %s", refused_formats[i].what);
        }
    }
    if (is_bitmap(bytes)) {
        return set_format(kind, GIS_MASK, "");
    }
    if (is_wkb(bytes.head, bytes.head_size)) {
        return set_format(kind, GIS_WKB, "");
    }
    return sniff_decoded(path, bytes, columns, kind, why);
}
