/* Each sample reads only the pixels that have weight in it. GDAL keeps the blocks that those came
 * from in a cache of bounded size, so a raster may be far larger than memory. */
#include "gdal/sampler.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include <cpl_conv.h>
#include <gdal.h>
#include <ogr_srs_api.h>

#include "gdal/image_size.h"
#include "gdal/session.h"

/* A section's blocks are wanted again only by its neighbours. GDAL's default is 5% of all memory.
 */
static const GIntBig CACHE_BYTES = 64 << 20;

struct sampler {
    GDALDatasetH file;
    GDALRasterBandH band;
    GDALRasterBandH mask; /* NULL if every pixel has data */
    int width;
    int height;
    double scale;
    double offset;
    char *definition; /* of the CRS; from CPLMalloc */
};

static void sampler_close(sampler *from) {
    if (from->file != NULL) {
        GDALClose(from->file);
    }
    CPLFree(from->definition);
    free(from);
}

static bool place_by_size(const sampler *from, const image_request *image, double place[6],
                          failure *why) {
    bool meant = false;
    const pixel_size size =
        image->size_from_file ? image_size_in_file(from->file, &meant) : image->size;
    const bool sized = size.x > 0;
    memcpy(place, (double[]){0, sized ? size.x : 1, 0, 0, 0, sized ? size.y : 1},
           6 * sizeof *place);
    return sized || !image->size_from_file ||
           FAIL(why, "it has no calibration for --pixel-size file; give --pixel-size X[,Y]");
}

static bool find_place(sampler *from, const image_request *image, sampler_facts *facts,
                       failure *why) {
    double place[6];
    facts->placed = GDALGetGeoTransform(from->file, place) == CE_None;
    if (!facts->placed && GDALGetGCPCount(from->file) > 0) {
        return FAIL(why, "it is placed by control points; warp it first, as with gdalwarp");
    }
    if (!facts->placed && !place_by_size(from, image, place, why)) {
        return false;
    }
    if (!GDALInvGeoTransform(place, facts->to_pixel)) {
        return FAIL(why, "its geotransform gives its pixels no area");
    }
    facts->middle_x = place[0] + (place[1] * from->width + place[2] * from->height) / 2;
    OGRSpatialReferenceH system = facts->placed ? GDALGetSpatialRef(from->file) : NULL;
    const char *const options[] = {"FORMAT=WKT2_2019", NULL};
    if (system != NULL && OSRExportToWktEx(system, &from->definition, options) != OGRERR_NONE) {
        return FAIL(why, "its CRS cannot be read");
    }
    facts->crs = from->definition;
    return true;
}

static bool take_band(sampler *from, size_t band, sampler_facts *facts, failure *why) {
    facts->bands = (size_t)GDALGetRasterCount(from->file);
    if (band > facts->bands) {
        return FAIL(why, "it has %zu band%s, so there is no band %zu", facts->bands,
                    facts->bands == 1 ? "" : "s", band);
    }
    from->band = GDALGetRasterBand(from->file, (int)band);
    if (GDALDataTypeIsComplex(GDALGetRasterDataType(from->band))) {
        return FAIL(why, "its values are complex numbers");
    }
    from->width = GDALGetRasterXSize(from->file);
    from->height = GDALGetRasterYSize(from->file);
    from->mask = GDALGetMaskFlags(from->band) == GMF_ALL_VALID ? NULL : GDALGetMaskBand(from->band);
    from->scale = GDALGetRasterScale(from->band, NULL);
    from->offset = GDALGetRasterOffset(from->band, NULL);
    facts->unit = GDALGetRasterUnitType(from->band);
    return true;
}

/* A CRS or a value for no data may be in an .aux.xml, which GDAL writes only after a change. */
static bool sampler_open(const char *path, size_t band, const image_request *image, sampler **made,
                         sampler_facts *facts, failure *why) {
    static const char *const drivers[] = {"GTiff", "AAIGrid", "PNG", "JPEG", "BMP", NULL};
    session_start();
    *facts = (sampler_facts){0};
    *made = NULL;
    sampler *fresh = calloc(1, sizeof *fresh);
    if (fresh == NULL) {
        return fail_no_memory(why);
    }
    if (CPLGetConfigOption("GDAL_CACHEMAX", NULL) == NULL) {
        GDALSetCacheMax64(CACHE_BYTES);
    }
    CPLSetConfigOption("AAIGRID_DATATYPE", "Float64"); /* it would round to single precision */
    CPLSetConfigOption("GDAL_ERROR_ON_LIBJPEG_WARNING", "YES");
    CPLSetConfigOption("GDAL_PAM_ENABLED", "YES");
    fresh->file = GDALOpenEx(path, GDAL_OF_RASTER | GDAL_OF_READONLY, drivers, NULL, NULL);
    const bool opened =
        fresh->file != NULL
            ? take_band(fresh, band, facts, why) && find_place(fresh, image, facts, why)
            : session_fail(why, "cannot read it as GeoTIFF, ASCII grid, PNG, JPEG or BMP "
                                "(gdal_translate converts other rasters)");
    CPLSetConfigOption("GDAL_PAM_ENABLED", "NO");
    session_clear();
    if (!opened) {
        sampler_close(fresh);
        return false;
    }
    *made = fresh;
    return true;
}

/* The one or two pixels that a coordinate lies between. */
typedef struct between {
    int first;
    int count;
    double weight; /* of the second */
} between;

/* Values stand at the pixels' centres, and the outermost hold on to the raster's edge. */
static between pixels_round(double coordinate, int size) {
    const double place = fmin(fmax(coordinate - 0.5, 0), size - 1);
    const double first = floor(place);
    return (between){(int)first, place > first ? 2 : 1, place - first};
}

static bool read_window(GDALRasterBandH band, between x, between y, double window[2][2]) {
    return GDALRasterIO(band, GF_Read, x.first, y.first, x.count, y.count, window, x.count, y.count,
                        GDT_Float64, 0, sizeof *window) == CE_None;
}

static double mix(const double pair[2], between place) {
    return place.count == 1 ? pair[0] : pair[0] + place.weight * (pair[1] - pair[0]);
}

static bool read_one(const sampler *from, leash_point pixel, double *found) {
    *found = NAN;
    if (!(pixel.x >= 0 && pixel.x <= from->width && pixel.y >= 0 && pixel.y <= from->height)) {
        return true;
    }
    const between x = pixels_round(pixel.x, from->width);
    const between y = pixels_round(pixel.y, from->height);
    double values[2][2] = {{0}};
    double valid[2][2] = {{1, 1}, {1, 1}};
    if (!read_window(from->band, x, y, values) ||
        (from->mask != NULL && !read_window(from->mask, x, y, valid))) {
        return false;
    }
    const double mixed = mix((double[]){mix(values[0], x), mix(values[1], x)}, y);
    if (valid[0][0] * valid[0][1] * valid[1][0] * valid[1][1] != 0 && isfinite(mixed)) {
        *found = from->scale * mixed + from->offset;
    }
    return true;
}

/* The session's handler belongs to the main thread, so this one keeps its reports to itself. */
static bool sampler_read(sampler *from, const leash_point *pixels, size_t count, double *values,
                         failure *why) {
    CPLPushErrorHandler(CPLQuietErrorHandler);
    size_t done = 0;
    while (done < count && read_one(from, pixels[done], &values[done])) {
        done++;
    }
    const bool read =
        done == count || FAIL(why, "it is damaged or cut short at row %.0f, column %.0f: %s",
                              floor(pixels[done].y), floor(pixels[done].x), CPLGetLastErrorMsg());
    CPLPopErrorHandler();
    return read;
}

const sampler_calls SAMPLER_CALLS = {sampler_open, sampler_read, sampler_close};
