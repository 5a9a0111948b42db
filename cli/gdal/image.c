/* GDAL's mask of a band covers both transparency and the value for no data, and either gives NaN.
 */
#include "gdal/image.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include <cpl_conv.h>
#include <cpl_string.h>

#include "gdal/session.h"

/* GDAL keeps the blocks that it has read, until it is told to let go. */
enum { ROWS_KEPT = 64 };

static GDALDatasetH open_dataset(const char *path) {
    static const char *const drivers[] = {"GTiff", "PNG", "BMP", "JPEG", NULL};
    return GDALOpenEx(path, GDAL_OF_RASTER | GDAL_OF_READONLY, drivers, NULL, NULL);
}

static void close_page(image_file *file) {
    if (file->open != file->first) {
        GDALClose(file->open);
    }
    file->open = file->first;
    file->page = 0;
}

static bool turn_to(image_file *file, size_t page) {
    close_page(file);
    if (page == 0) {
        return true;
    }
    file->page = page;
    file->open =
        open_dataset(CSLFetchNameValueDef(GDALGetMetadata(file->first, "SUBDATASETS"),
                                          CPLSPrintf("SUBDATASET_%zu_NAME", page + 1), ""));
    if (file->open == NULL) {
        return session_fail(&file->fault, CPLSPrintf("page %zu is damaged", page + 1));
    }
    return (GDALGetRasterXSize(file->open) == GDALGetRasterXSize(file->first) &&
            GDALGetRasterYSize(file->open) == GDALGetRasterYSize(file->first) &&
            GDALGetRasterCount(file->open) == GDALGetRasterCount(file->first)) ||
           FAIL(&file->fault, "page %zu has another size than the first, so this is no stack",
                page + 1);
}

static bool read_row_of(image_file *file, GDALRasterBandH band, int row, GDALDataType type,
                        void *values) {
    const int width = GDALGetRasterBandXSize(band);
    int block[2];
    GDALGetBlockSize(band, &block[0], &block[1]);
    if (row % (block[1] < ROWS_KEPT ? block[1] * (ROWS_KEPT / block[1]) : block[1]) == 0) {
        GDALFlushRasterCache(band);
    }
    session_clear();
    return GDALRasterIO(band, GF_Read, 0, row, width, 1, values, width, 1, type, 0, 0) == CE_None ||
           session_fail(&file->fault, "it is damaged or cut short");
}

static bool read_band(image_file *file, int number, int row, double *values) {
    GDALRasterBandH band = GDALGetRasterBand(file->open, number);
    if (file->by_alpha) {
        return read_row_of(file, GDALGetMaskBand(band), row, GDT_Float64, values);
    }
    if (!read_row_of(file, band, row, GDT_Float64, values)) {
        return false;
    }
    if (GDALGetMaskFlags(band) & GMF_ALL_VALID) {
        return true;
    }
    const bool read = read_row_of(file, GDALGetMaskBand(band), row, GDT_Byte, file->valid);
    for (int x = GDALGetRasterBandXSize(band); read && x-- > 0;) {
        values[x] = file->valid[x] ? values[x] : NAN;
    }
    return read;
}

static bool is_alpha(GDALDatasetH image, int band) {
    return GDALGetRasterColorInterpretation(GDALGetRasterBand(image, band)) == GCI_AlphaBand;
}

/* A pixel has no data only if none of its colours has any. */
static bool read_colors(const pixel_source *pixels, int row, double *values) {
    image_file *file = pixels->user;
    const bool bytes = GDALGetRasterDataType(GDALGetRasterBand(file->open, 1)) == GDT_Byte;
    const double base = bytes ? 0x100 : 0x10000;
    const double weights[3] = {base * base, base, 1};
    for (int i = 0; i < 3; i++) {
        if (!read_band(file, file->bands[i], row, file->values)) {
            return false;
        }
        for (size_t x = 0; x < pixels->width; x++) {
            const double share = file->values[x] * (pixels->by_color ? weights[i] : 1);
            values[x] = i == 0 || isnan(values[x]) ? share : values[x] + (isnan(share) ? 0 : share);
        }
    }
    for (size_t x = 0; !pixels->by_color && x < pixels->width; x++) {
        values[x] /= 3;
    }
    return true;
}

/* 1 where any band is not 0. */
static bool read_union(const pixel_source *pixels, int row, double *values) {
    image_file *file = pixels->user;
    for (size_t x = 0; x < pixels->width; x++) {
        values[x] = NAN;
    }
    for (int band = 1; band <= GDALGetRasterCount(file->open); band++) {
        if (is_alpha(file->open, band)) {
            continue;
        }
        if (!read_band(file, band, row, file->values)) {
            return false;
        }
        for (size_t x = 0; x < pixels->width; x++) {
            values[x] = isnan(file->values[x]) ? values[x] : values[x] > 0 || file->values[x] != 0;
        }
    }
    return true;
}

static bool read_pixels(const pixel_source *pixels, size_t page, size_t row, double *values) {
    image_file *file = pixels->user;
    if (page != file->page && !turn_to(file, page)) {
        return false;
    }
    if (file->bands[0] == 0) {
        return read_union(pixels, (int)row, values);
    }
    return pixels->in_color ? read_colors(pixels, (int)row, values)
                            : read_band(file, file->bands[0], (int)row, values);
}

/* ---- Choosing the bands ------------------------------------------------------------------- */

static bool has_transparency(GDALDatasetH image) {
    GDALRasterBandH band = GDALGetRasterBand(image, 1);
    const bool is_png = strcmp(GDALGetDriverShortName(GDALGetDatasetDriver(image)), "PNG") == 0;
    return GDALGetMaskFlags(band) & GMF_ALPHA ||
           (GDALGetMaskFlags(band) & GMF_NODATA && is_png && GDALGetRasterColorTable(band) != NULL);
}

/* If what is more opaque than not has one colour, and something is clear, alpha is the image. */
static void choose_alpha(const gis_request *request, image_file *file, pixel_source *pixels) {
    double *row = calloc(pixels->width, sizeof *row);
    double color = NAN;
    bool clear = false;
    bool plain = row != NULL;
    pixels->by_color = true;
    for (size_t y = 0; plain && y < pixels->height; y++) {
        plain = read_pixels(pixels, 0, y, row);
        for (size_t x = 0; plain && x < pixels->width; x++) {
            const bool opaque = file->valid[x] > 127;
            color = opaque && isnan(color) ? row[x] : color;
            plain = !opaque || row[x] == color;
            clear = clear || file->valid[x] == 0;
        }
    }
    free(row);
    if (plain && clear && !isnan(color)) {
        notice("%s: it has one colour, so it is read by its alpha", request->name);
        file->by_alpha = true;
        pixels->in_color = false;
    }
}

static bool choose_bands(const gis_request *request, image_file *file, pixel_source *pixels,
                         failure *why) {
    const image_request *asked = &request->image;
    const int all = GDALGetRasterCount(file->first);
    int count = 0;
    for (int band = 1; band <= all; band++) {
        if (!is_alpha(file->first, band) && count++ < 3) {
            file->bands[count - 1] = band;
        }
    }
    if (asked->band > 0 || count == 0) {
        file->bands[0] = asked->band > 0 ? (int)asked->band : 1;
        return file->bands[0] <= all ||
               FAIL(why, "there is no --band %d: it has %d, from 1", file->bands[0], all);
    }
    pixels->in_color = count == 3 && GDALGetRasterColorInterpretation(
                                         GDALGetRasterBand(file->first, 1)) == GCI_RedBand;
    if (count == 1 || pixels->in_color) {
        if (has_transparency(file->first)) {
            choose_alpha(request, file, pixels);
        }
        return true;
    }
    if (asked->wishes.labels || asked->wishes.has_threshold) {
        return FAIL(why, "it has %d bands; choose one with --band", count);
    }
    notice("warning: %s has %d bands, and a pixel counts if any is not 0; choose one with --band",
           request->name, count);
    file->bands[0] = 0;
    return true;
}

static size_t count_pages(const gis_request *request, GDALDatasetH image) {
    const size_t pages = (size_t)CSLCount(GDALGetMetadata(image, "SUBDATASETS")) / 2;
    if (pages > 1 && !request->image.pages) {
        notice("warning: %s has %zu pages, and only the first is read; --pages reads all",
               request->name, pages);
    }
    return pages > 1 && request->image.pages ? pages : 1;
}

/* A PNG's CRS is in its .aux.xml. GDAL writes that file only if something was set on the image. */
bool image_open(const gis_request *request, image_file *file, pixel_source *pixels, failure *why) {
    CPLSetConfigOption("GDAL_PAM_ENABLED", "YES");
    CPLSetConfigOption("GDAL_ERROR_ON_LIBJPEG_WARNING", "YES"); /* or a cut file turns grey */
    *file = (image_file){.first = open_dataset(request->path)};
    file->open = file->first;
    if (file->first == NULL) {
        return session_fail(why, "cannot read it as an image");
    }
    *pixels = (pixel_source){.width = (size_t)GDALGetRasterXSize(file->first),
                             .height = (size_t)GDALGetRasterYSize(file->first),
                             .pages = count_pages(request, file->first),
                             .read = read_pixels,
                             .user = file};
    file->values = calloc(pixels->width, sizeof *file->values);
    file->valid = calloc(pixels->width, 1);
    return (file->values != NULL && file->valid != NULL) ? choose_bands(request, file, pixels, why)
                                                         : fail_no_memory(why);
}

void image_close(image_file *file) {
    close_page(file);
    GDALClose(file->first);
    free(file->values);
    free(file->valid);
    CPLSetConfigOption("GDAL_PAM_ENABLED", "NO");
}
