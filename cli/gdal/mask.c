/* The rules and the library do the tracing. In the layer, a point's measure is 1 if the edge that
 * leaves it is open. */
#include "gdal/mask.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include <cpl_conv.h>

#include "gdal/image.h"
#include "gdal/image_size.h"
#include "gdal/session.h"

static const char UNIT[] = "UNIT";

/* ---- Where it lies ------------------------------------------------------------------------ */

typedef struct placing {
    double transform[6]; /* as in leash_image */
    bool on_map;
    pixel_size size;
} placing;

static bool place_by_size(const gis_request *request, GDALDatasetH image, placing *place,
                          failure *why) {
    bool meant = false;
    const pixel_size own = image_size_in_file(image, &meant);
    const pixel_size size = request->image.size_from_file ? own : request->image.size;
    if (request->image.size_from_file && own.x == 0) {
        return FAIL(why, "it has no calibration for --pixel-size file; give --pixel-size X[,Y]");
    }
    if (size.x > 0) {
        notice("%s: a pixel is %.15g by %.15g%s%s, and lengths are in that unit", request->name,
               size.x, size.y, *size.unit != '\0' ? " " : "", size.unit);
    } else if (own.x > 0 && meant) {
        notice("warning: %s: lengths are in pixels, though it says that one is %.15g by %.15g %s; "
               "--pixel-size file uses that",
               request->name, own.x, own.y, own.unit);
    } else {
        notice("%s: it has no geotransform, so lengths are in pixels, from the top left corner",
               request->name);
    }
    *place = (placing){{size.x > 0 ? size.x : 1, 0, 0, 0, size.x > 0 ? size.y : 1, 0}, false, size};
    return true;
}

static bool place_image(const gis_request *request, GDALDatasetH image, placing *place,
                        failure *why) {
    double given[6];
    if (GDALGetGeoTransform(image, given) != CE_None) {
        return place_by_size(request, image, place, why);
    }
    *place =
        (placing){{given[1], given[2], given[0], given[4], given[5], given[3]}, .on_map = true};
    return request->image.size.x == 0 ||
           FAIL(why, "its geotransform gives its pixels a size already; leave out --pixel-size");
}

/* ---- The layer ---------------------------------------------------------------------------- */

static OGRGeometryH polygon_of(const leash_outline *outline) {
    OGRGeometryH polygon = OGR_G_CreateGeometry(wkbPolygon);
    for (size_t i = 0, first = 0; i < outline->ring_count; first += outline->counts[i++]) {
        const leash_point *points = outline->points + first;
        OGRGeometryH ring = OGR_G_CreateGeometry(wkbLinearRing);
        OGR_G_SetPoints(ring, (int)outline->counts[i], &points->x, sizeof *points, &points->y,
                        sizeof *points, NULL, 0);
        for (size_t j = 0; outline->open != NULL && j < outline->counts[i]; j++) {
            OGR_G_SetPointM(ring, (int)j, points[j].x, points[j].y, outline->open[first + j]);
        }
        OGR_G_AddGeometryDirectly(polygon, ring);
    }
    return polygon;
}

static void set_field(OGRFeatureH row, const char *name, double number) {
    const int index = OGR_F_GetFieldIndex(row, name);
    if (index >= 0) {
        OGR_F_SetFieldInteger64(row, index, (GIntBig)fmax(-0x1p62, fmin(number, 0x1p62)));
    }
}

static bool add_shape(OGRLayerH layer, const leash_outlines *outlines, size_t page, size_t first,
                      size_t parts) {
    OGRFeatureH row = OGR_F_Create(OGR_L_GetLayerDefn(layer));
    OGRGeometryH shape = parts > 1 ? OGR_G_CreateGeometry(wkbMultiPolygon) : NULL;
    size_t pixels = 0;
    bool on_edge = false;
    for (size_t i = first; i < first + parts; i++) {
        const leash_outline *outline = leash_outlines_get(outlines, i);
        if (parts > 1) {
            OGR_G_AddGeometryDirectly(shape, polygon_of(outline));
        } else {
            shape = polygon_of(outline);
        }
        pixels += outline->pixels;
        on_edge = on_edge || outline->on_edge;
    }
    OGR_F_SetGeometryDirectly(row, shape);
    set_field(row, "pixels", (double)pixels);
    set_field(row, "on_edge", on_edge);
    set_field(row, "value", leash_outlines_get(outlines, first)->value);
    set_field(row, "page", (double)page + 1);
    const bool added = OGR_L_CreateFeature(layer, row) == OGRERR_NONE;
    OGR_F_Destroy(row);
    return added;
}

static bool add_field(OGRLayerH layer, const char *name, OGRFieldSubType subtype) {
    OGRFieldDefnH field = OGR_Fld_Create(name, subtype == OFSTNone ? OFTInteger64 : OFTInteger);
    OGR_Fld_SetSubType(field, subtype);
    const bool added = OGR_L_CreateField(layer, field, FALSE) == OGRERR_NONE;
    OGR_Fld_Destroy(field);
    return added;
}

static bool fill_layer(const gis_request *request, const rule_image *traced, OGRLayerH layer) {
    bool filled = add_field(layer, "pixels", OFSTNone) &&
                  add_field(layer, "on_edge", OFSTBoolean) &&
                  (!traced->has_labels || add_field(layer, "value", OFSTNone)) &&
                  (!request->image.pages || add_field(layer, "page", OFSTNone));
    for (size_t page = 0; page < traced->pixels.pages; page++) {
        const leash_outlines *outlines = traced->outlines[page];
        for (size_t i = 0, parts = 0; filled && i < leash_outlines_count(outlines); i += parts) {
            parts = rule_parts_at(traced, page, i);
            filled = add_shape(layer, outlines, page, i, parts);
        }
    }
    return filled;
}

static bool fail_empty(const gis_request *request, const image_file *file, const tone_survey *tones,
                       failure *why) {
    const image_wishes *wishes = &request->image.wishes;
    int has_no_data = FALSE;
    const double no_data =
        GDALGetRasterNoDataValue(GDALGetRasterBand(file->first, 1), &has_no_data);
    if (has_no_data && tones->missing > 0 && (wishes->invert ? tones->zeros : tones->others) == 0) {
        return FAIL(why,
                    "it has no region, since its nodata value, %.15g, hides %zu pixels; if those "
                    "count, remove it with gdal_translate -a_nodata none",
                    no_data, tones->missing);
    }
    if (wishes->min_pixels > 1) {
        return FAIL(why, "it has no region of --min-pixels %zu", wishes->min_pixels);
    }
    if (wishes->has_threshold) {
        return FAIL(why, "no pixel is %s --threshold %.15g: its values run from %g to %g",
                    wishes->invert ? "at or below" : "above", wishes->threshold, tones->least,
                    tones->greatest);
    }
    return FAIL(why, "it is an image with no pixel that is %s0", wishes->invert ? "" : "not ");
}

/* GDAL 3.11 merged the driver for layers in memory with that for images. */
static OGRLayerH create_layer(GDALDatasetH image, const placing *place, GDALDatasetH *regions) {
    GDALDriverH driver = GDALGetDriverByName("Memory");
    *regions = GDALCreate(driver != NULL ? driver : GDALGetDriverByName("MEM"), "", 0, 0, 0,
                          GDT_Unknown, NULL);
    OGRLayerH layer = *regions == NULL
                          ? NULL
                          : GDALDatasetCreateLayer(
                                *regions, place->on_map ? "regions" : MASK_IN_PIXELS,
                                place->on_map ? GDALGetSpatialRef(image) : NULL, wkbUnknown, NULL);
    if (layer != NULL && *place->size.unit != '\0') {
        GDALSetMetadataItem(layer, UNIT, place->size.unit, NULL);
    }
    return layer;
}

static bool trace(const gis_request *request, image_file *file, rule_image *traced,
                  GDALDatasetH *regions, failure *why) {
    placing place;
    if (!place_image(request, file->first, &place, why)) {
        return false;
    }
    traced->transform = place.transform;
    const leash_status status = rule_trace(traced);
    traced->transform = NULL;
    if (status != LEASH_OK) {
        return status == LEASH_NO_MEMORY
                   ? fail_no_memory(why)
                   : FAIL(why, "%s",
                          status == LEASH_CANCELLED ? file->fault.message : traced->error.message);
    }
    for (const rule_note *note = traced->notes; note < traced->notes + traced->note_count; note++) {
        notice("%s%s: %s", note_level_of(note->code) == LEVEL_WARNING ? "warning: " : "",
               request->name, note_words(*note, FRONT_PROGRAM, "").text);
    }
    session_clear();
    OGRLayerH layer = create_layer(file->first, &place, regions);
    if (layer == NULL || !fill_layer(request, traced, layer)) {
        return session_fail(why, "cannot trace it");
    }
    return OGR_L_GetFeatureCount(layer, TRUE) > 0 || fail_empty(request, file, &traced->tones, why);
}

bool mask_trace(const gis_request *request, GDALDatasetH *regions, failure *why) {
    image_file file;
    rule_image traced = {.wishes = request->image.wishes, .options = leash_options_default()};
    *regions = NULL;
    const bool done = image_open(request, &file, &traced.pixels, why) &&
                      trace(request, &file, &traced, regions, why);
    if (!done) {
        GDALClose(*regions);
    }
    rule_image_free(&traced);
    image_close(&file);
    return done;
}

void mask_describe(OGRLayerH regions, gis_layer *layer) {
    layer->in_pixels = strcmp(OGR_L_GetName(regions), MASK_IN_PIXELS) == 0;
    layer->unit = GDALGetMetadataItem(regions, UNIT, NULL);
}

/* ---- Open edges --------------------------------------------------------------------------- */

static bool mark_ring(OGRGeometryH given, feature_part *ring) {
    ring->open = malloc(ring->count * sizeof *ring->open);
    for (size_t i = 0; ring->open != NULL && i < ring->count; i++) {
        ring->open[i] = OGR_G_GetM(given, (int)i) != 0;
    }
    return ring->open != NULL;
}

/* A shape that was joined across 180 degrees has other rings, and goes without. */
bool mask_mark_edges(OGRGeometryH geometry, feature *shape, failure *why) {
    const bool single = wkbFlatten(OGR_G_GetGeometryType(geometry)) == wkbPolygon;
    const int polygons = single ? 1 : OGR_G_GetGeometryCount(geometry);
    size_t next = 0;
    for (int i = 0; OGR_G_IsMeasured(geometry) && i < polygons; i++) {
        OGRGeometryH polygon = single ? geometry : OGR_G_GetGeometryRef(geometry, i);
        for (int j = 0; j < OGR_G_GetGeometryCount(polygon) && next < shape->part_count; j++) {
            OGRGeometryH given = OGR_G_GetGeometryRef(polygon, j);
            feature_part *ring = &shape->parts[next++];
            if (ring->count == (size_t)OGR_G_GetPointCount(given) && !mark_ring(given, ring)) {
                return fail_no_memory(why);
            }
        }
    }
    return true;
}
