/* The image is first reduced to 0 and 1, since GDAL would trace each value apart. */
#include "gdal/mask.h"

#include <math.h>
#include <stdlib.h>

#include <cpl_conv.h>
#include <gdal_alg.h>

#include "gdal/session.h"

typedef struct reduction {
    int width;
    int height;
    double *values; /* these three hold a row */
    unsigned char *valid;
    unsigned char *inside;
    double first_value;
    bool several_values;
    int corners; /* that are inside */
} reduction;

/* GDAL's mask of a band covers both transparency and the value for no data. */
static bool add_band(GDALRasterBandH band, int y, reduction *row) {
    const int width = row->width;
    if (GDALRasterIO(band, GF_Read, 0, y, width, 1, row->values, width, 1, GDT_Float64, 0, 0) ||
        GDALRasterIO(GDALGetMaskBand(band), GF_Read, 0, y, width, 1, row->valid, width, 1, GDT_Byte,
                     0, 0)) {
        return false;
    }
    for (int x = 0; x < width; x++) {
        if (row->valid[x] != 0 && row->values[x] != 0 && !isnan(row->values[x]) &&
            !row->inside[x]) {
            row->inside[x] = 1;
            row->first_value = row->first_value != 0 ? row->first_value : row->values[x];
            row->several_values = row->several_values || row->values[x] != row->first_value;
        }
    }
    return true;
}

static bool reduce_row(GDALDatasetH image, int y, reduction *row, GDALRasterBandH binary) {
    for (int x = 0; x < row->width; x++) {
        row->inside[x] = 0;
    }
    for (int i = 1; i <= GDALGetRasterCount(image); i++) {
        GDALRasterBandH band = GDALGetRasterBand(image, i);
        if (GDALGetRasterColorInterpretation(band) != GCI_AlphaBand && !add_band(band, y, row)) {
            return false;
        }
    }
    if (y == 0 || y == row->height - 1) {
        row->corners += row->inside[0] + row->inside[row->width - 1];
    }
    return GDALRasterIO(binary, GF_Write, 0, y, row->width, 1, row->inside, row->width, 1, GDT_Byte,
                        0, 0) == CE_None;
}

static bool reduce(const char *name, GDALDatasetH image, GDALRasterBandH binary, failure *why) {
    reduction row = {.width = GDALGetRasterXSize(image), .height = GDALGetRasterYSize(image)};
    row.values = malloc((size_t)row.width * (sizeof *row.values + 2));
    if (row.values == NULL) {
        return fail_no_memory(why);
    }
    row.valid = (unsigned char *)(row.values + row.width);
    row.inside = row.valid + row.width;
    bool read = true;
    for (int y = 0; read && y < row.height; y++) {
        read =
            reduce_row(image, y, &row, binary) || session_fail(why, "it is damaged or cut short");
    }
    free(row.values);
    if (read && row.several_values) {
        notice("%s: its non-zero pixels have several values; those that touch are one region",
               name);
    }
    if (read && row.corners == 4) {
        notice("warning: %s: all four corners are non-zero; a mask's background must be 0", name);
    }
    return read &&
           (row.first_value != 0 || FAIL(why, "it is an image with no pixel that is not 0"));
}

static void count_pixels(OGRLayerH layer, const double place[6]) {
    const double pixel = fabs(place[1] * place[5] - place[2] * place[4]);
    for (OGRFeatureH region; (region = OGR_L_GetNextFeature(layer)) != NULL;) {
        OGR_F_SetFieldInteger64(region, 0,
                                llround(OGR_G_Area(OGR_F_GetGeometryRef(region)) / pixel));
        if (OGR_L_SetFeature(layer, region) != OGRERR_NONE) {
            CPLError(CE_Failure, CPLE_AppDefined, "cannot count a region's pixels");
        }
        OGR_F_Destroy(region);
    }
    OGR_L_ResetReading(layer);
}

static bool trace(const char *name, GDALDatasetH image, GDALDatasetH binary, GDALDatasetH regions,
                  failure *why) {
    double place[6];
    const bool placed = GDALGetGeoTransform(image, place) == CE_None;
    if (!placed) {
        notice("%s: it has no geotransform, so lengths are in pixels, from the top left corner",
               name);
    }
    GDALRasterBandH band = GDALGetRasterBand(binary, 1);
    if (!reduce(name, image, band, why)) {
        return false;
    }
    session_clear();
    GDALSetGeoTransform(binary, place);
    OGRLayerH layer =
        GDALDatasetCreateLayer(regions, placed ? "regions" : MASK_IN_PIXELS,
                               placed ? GDALGetSpatialRef(image) : NULL, wkbPolygon, NULL);
    OGRFieldDefnH field = OGR_Fld_Create("pixels", OFTInteger64);
    const bool traced = layer != NULL && OGR_L_CreateField(layer, field, FALSE) == OGRERR_NONE &&
                        GDALPolygonize(band, band, layer, 0, NULL, NULL, NULL) == CE_None;
    OGR_Fld_Destroy(field);
    if (traced) {
        count_pixels(layer, place);
    }
    return (traced && !session_failed()) || session_fail(why, "cannot trace it");
}

/* GDAL 3.11 merged the driver for layers in memory with that for images. */
static GDALDatasetH create_in_memory(int width, int height) {
    GDALDriverH layers = width == 0 ? GDALGetDriverByName("Memory") : NULL;
    return GDALCreate(layers != NULL ? layers : GDALGetDriverByName("MEM"), "", width, height,
                      width > 0, width > 0 ? GDT_Byte : GDT_Unknown, NULL);
}

static bool trace_image(const char *name, GDALDatasetH image, GDALDatasetH *regions, failure *why) {
    if (GDALGetMetadata(image, "SUBDATASETS") != NULL) {
        notice("warning: %s has several pages, and only the first is read", name);
    }
    GDALDatasetH binary = create_in_memory(GDALGetRasterXSize(image), GDALGetRasterYSize(image));
    *regions = create_in_memory(0, 0);
    const bool traced = binary != NULL && *regions != NULL
                            ? trace(name, image, binary, *regions, why)
                            : fail_no_memory(why);
    GDALClose(binary);
    if (!traced) {
        GDALClose(*regions);
    }
    return traced;
}

/* A PNG's CRS is in its .aux.xml. GDAL writes that file only if something was set on the image. */
bool mask_trace(const gis_request *request, GDALDatasetH *regions, failure *why) {
    static const char *const drivers[] = {"GTiff", "PNG", NULL};
    CPLSetConfigOption("GDAL_PAM_ENABLED", "YES");
    GDALDatasetH image =
        GDALOpenEx(request->path, GDAL_OF_RASTER | GDAL_OF_READONLY, drivers, NULL, NULL);
    const bool traced = image != NULL ? trace_image(request->name, image, regions, why)
                                      : session_fail(why, "cannot read it as an image");
    GDALClose(image);
    CPLSetConfigOption("GDAL_PAM_ENABLED", "NO");
    return traced;
}
