/* OME's description holds the size itself. ImageJ's names the unit of the resolution tags. */
#include "gdal/image_size.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include <cpl_conv.h>
#include <cpl_minixml.h>
#include <cpl_string.h>

static const char MICROMETRE[] = "\xC2\xB5m";

static const char *tag(GDALDatasetH image, const char *name) {
    const char *text = GDALGetMetadataItem(image, name, NULL);
    return text != NULL ? text : "";
}

static void set_unit(pixel_size *size, const char *name) {
    static const char *const spellings[] = {"um",    "micron",    "microns",    "\\u00B5m",
                                            "\xB5m", "\xCE\xBCm", "micrometer", NULL};
    snprintf(size->unit, sizeof size->unit, "%.*s", (int)strcspn(name, "\r\n"), name);
    for (size_t i = 0; spellings[i] != NULL; i++) {
        if (strcasecmp(size->unit, spellings[i]) == 0) {
            snprintf(size->unit, sizeof size->unit, "%s", MICROMETRE);
        }
    }
}

static pixel_size from_ome(const char *description) {
    pixel_size size = {0};
    CPLXMLNode *root = CPLParseXMLString(description);
    CPLStripXMLNamespace(root, NULL, TRUE);
    const CPLXMLNode *pixels = root != NULL ? CPLSearchXMLNode(root, "=Pixels") : NULL;
    if (pixels != NULL) {
        const char *x = CPLGetXMLValue(pixels, "PhysicalSizeX", "0");
        const char *unit = CPLGetXMLValue(pixels, "PhysicalSizeXUnit", MICROMETRE);
        if (strcmp(unit, CPLGetXMLValue(pixels, "PhysicalSizeYUnit", unit)) == 0) {
            size =
                (pixel_size){CPLAtof(x), CPLAtof(CPLGetXMLValue(pixels, "PhysicalSizeY", x)), ""};
            set_unit(&size, unit);
        }
    }
    CPLDestroyXMLNode(root);
    return size;
}

/* The tags are read in single precision, which is good for six digits. */
static double per_pixel(double length, const char *resolution) {
    return CPLAtof(CPLSPrintf("%.6g", length / CPLAtof(resolution)));
}

static pixel_size from_resolution(GDALDatasetH image, double length, const char *unit) {
    const char *x = tag(image, "TIFFTAG_XRESOLUTION");
    const char *y = tag(image, "TIFFTAG_YRESOLUTION");
    pixel_size size = {per_pixel(length, x), per_pixel(length, *y != '\0' ? y : x), ""};
    set_unit(&size, unit);
    return size;
}

/* An inch or a centimetre, in micrometres if a pixel is under ten of those, or else in mm. */
static pixel_size from_tags(GDALDatasetH image, bool *meant) {
    const char unit = *tag(image, "TIFFTAG_RESOLUTIONUNIT");
    const double dots = round(CPLAtof(tag(image, "TIFFTAG_XRESOLUTION")));
    const double millimetres = unit == '3' ? 10 : unit == '1' ? 0 : 25.4;
    *meant = unit == '3' || (dots != 1 && dots != 72 && dots != 96);
    return dots > 100 * millimetres ? from_resolution(image, 1000 * millimetres, MICROMETRE)
                                    : from_resolution(image, millimetres, "mm");
}

pixel_size image_size_in_file(GDALDatasetH image, bool *meant) {
    const char *description = tag(image, "TIFFTAG_IMAGEDESCRIPTION");
    const char *unit =
        strncmp(description, "ImageJ=", 7) == 0 ? strstr(description, "\nunit=") : NULL;
    pixel_size size;
    *meant = true;
    if (unit != NULL && strncmp(unit + 6, "pixel", 5) != 0) {
        size = from_resolution(image, 1, unit + 6);
    } else if (strstr(description, "PhysicalSizeX") != NULL) {
        size = from_ome(description);
    } else {
        size = from_tags(image, meant);
    }
    return size.x > 0 && size.y > 0 && isfinite(size.x * size.y) ? size : (pixel_size){0};
}
