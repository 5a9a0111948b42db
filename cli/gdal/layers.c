/* Takes the layers that --layer names, or else those that plainly hold the shapes. */
#include "gdal/layers.h"

#include <string.h>
#include <strings.h>

#include "gdal/session.h"
#include "gdal/sheet.h"

static failure list_layers(const catalog *all) {
    failure list = {""};
    for (size_t i = 0; i < all->layer_count && strlen(list.message) < 500; i++) {
        failure_set(&list, "%s%s\"%.100s\"", list.message, i > 0 ? ", " : "", catalog_name(all, i));
    }
    return list;
}

/* The very name, or else the name in another case; or SIZE_MAX. */
static size_t find_layer(const catalog *all, const char *name, size_t length) {
    size_t found = SIZE_MAX;
    for (size_t i = 0; i < all->layer_count; i++) {
        const char *own = catalog_name(all, i);
        if (strlen(own) == length && strncmp(own, name, length) == 0) {
            return i;
        }
        if (found == SIZE_MAX && strlen(own) == length && strncasecmp(own, name, length) == 0) {
            found = i;
        }
    }
    return found;
}

/* A layer's own name may have commas in it. */
static bool choose_named(const char *names, const catalog *all, layer_choice *chosen,
                         failure *why) {
    for (;;) {
        const size_t whole = strlen(names);
        const size_t length =
            find_layer(all, names, whole) != SIZE_MAX ? whole : strcspn(names, ",");
        if (chosen->count == MOST_LAYERS) {
            return FAIL(why, "--layer names too many layers: at most a polygon and two curves");
        }
        chosen->layers[chosen->count] = find_layer(all, names, length);
        if (chosen->layers[chosen->count++] == SIZE_MAX) {
            return FAIL(why, "it has no layer \"%.*s\"; its layers are %s", (int)length, names,
                        list_layers(all).message);
        }
        if (length == whole) {
            return true;
        }
        names += length + 1 + strspn(names + length + 1, " ");
    }
}

typedef enum layer_contents { HOLDS_NOTHING, HOLDS_A_BANK, HOLDS_MORE } layer_contents;

/* A folder of KML has no type, so the features are asked. A bank is one feature of lines. */
static layer_contents look_into(OGRLayerH layer) {
    const OGRwkbGeometryType type = OGR_GT_Flatten(OGR_L_GetGeomType(layer));
    if (type == wkbNone || type == wkbPoint || type == wkbMultiPoint) {
        return HOLDS_NOTHING;
    }
    int dimensions = 0;
    OGR_L_ResetReading(layer);
    for (OGRFeatureH each; dimensions < 2 && (each = OGR_L_GetNextFeature(layer)) != NULL;) {
        OGRGeometryH geometry = OGR_F_GetGeometryRef(each);
        dimensions +=
            geometry != NULL && !OGR_G_IsEmpty(geometry) ? OGR_G_GetDimension(geometry) : 0;
        OGR_F_Destroy(each);
    }
    OGR_L_ResetReading(layer);
    if (dimensions == 1) {
        return HOLDS_A_BANK;
    }
    return dimensions > 0 || session_failed() ? HOLDS_MORE : HOLDS_NOTHING;
}

static bool choose_alone(const gis_request *request, const catalog *all, layer_choice *chosen,
                         failure *why) {
    size_t banks = 0;
    for (size_t i = 0; i < all->layer_count && chosen->count < MOST_LAYERS; i++) {
        session_clear();
        const layer_contents held = request->format != GIS_WORKBOOK  ? look_into(all->layers[i])
                                    : sheet_has_data(all->layers[i]) ? HOLDS_A_BANK
                                                                     : HOLDS_NOTHING;
        banks += held == HOLDS_A_BANK;
        if (held != HOLDS_NOTHING) {
            chosen->layers[chosen->count++] = i;
        }
    }
    if (chosen->count == 0) {
        return FAIL(why, "none of its layers has lines or polygons: %s", list_layers(all).message);
    }
    if (chosen->count > 2 || (chosen->count == 2 && banks < 2)) {
        return FAIL(why, "it has %zu layers; choose one, or two banks as A,B, with --layer: %s",
                    all->layer_count, list_layers(all).message);
    }
    if (chosen->count == 1) {
        notice("%s: taking layer \"%s\", the only one of %zu with lines or polygons", request->name,
               catalog_name(all, chosen->layers[0]), all->layer_count);
    } else if (request->nth_layer == 0) {
        notice("%s: taking the layers \"%s\" and \"%s\" as the two banks; --layer chooses others",
               request->name, catalog_name(all, chosen->layers[0]),
               catalog_name(all, chosen->layers[1]));
    }
    return true;
}

static bool starts_with_point(OGRLayerH layer) {
    OGR_L_ResetReading(layer);
    OGRFeatureH first = OGR_L_GetNextFeature(layer);
    OGRGeometryH geometry = first != NULL ? OGR_F_GetGeometryRef(first) : NULL;
    const bool found = geometry != NULL && OGR_G_GetDimension(geometry) == 0;
    OGR_F_Destroy(first);
    OGR_L_ResetReading(layer);
    return found;
}

static bool choose_points(const catalog *all, layer_choice *chosen, failure *why) {
    size_t count = 0;
    for (size_t i = 0; i < all->layer_count; i++) {
        if (starts_with_point(all->layers[i]) && count++ == 0) {
            *chosen = (layer_choice){{i}, 1};
        }
    }
    return count == 1 || FAIL(why, "%zu of its layers have points; choose one with --layer: %s",
                              count, list_layers(all).message);
}

bool layers_choose(const gis_request *request, const catalog *all, layer_choice *chosen,
                   failure *why) {
    *chosen = (layer_choice){.count = 0};
    if (all->layer_count == 0) {
        return FAIL(why, "it has no layer of features");
    }
    if (request->layer != NULL) {
        return choose_named(request->layer, all, chosen, why);
    }
    if (all->layer_count == 1) {
        *chosen = (layer_choice){{0}, 1};
        return true;
    }
    if (request->as_points && request->format != GIS_WORKBOOK) {
        return choose_points(all, chosen, why);
    }
    return choose_alone(request, all, chosen, why);
}
