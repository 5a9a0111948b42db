/* Only the horizontal part of a CRS counts. */
#include "gdal/proj_describe.h"

#include <stdio.h>
#include <string.h>

#include "gdal/proj_files.h"
#include "rules/plane.h"

PJ *horizontal_crs(PJ_CONTEXT *context, const PJ *whole) {
    PJ *part = proj_clone(context, whole);
    while (part != NULL) {
        const PJ_TYPE type = proj_get_type(part);
        if (type != PJ_TYPE_BOUND_CRS && type != PJ_TYPE_COMPOUND_CRS) {
            break;
        }
        PJ *inner = type == PJ_TYPE_BOUND_CRS ? proj_get_source_crs(context, part)
                                              : proj_crs_get_sub_crs(context, part, 0);
        proj_destroy(part);
        part = inner;
    }
    return part;
}

axis_unit unit_of(PJ_CONTEXT *context, const PJ *horizontal) {
    axis_unit unit = {.size = 1};
    const char *name = "";
    PJ *axes = proj_crs_get_coordinate_system(context, horizontal);
    proj_cs_get_axis_info(context, axes, 0, NULL, NULL, NULL, &unit.size, &name, NULL, NULL);
    snprintf(unit.name, sizeof unit.name, "%s", unit.size == 1 ? "metre" : name);
    proj_destroy(axes);
    return unit;
}

/* PROJ takes a PROJ string for a CRS only if it says so, and takes any other words for a name to
 * match loosely: "metres" would find one. So a name must be exact. */
static PJ *parse(PJ_CONTEXT *context, const char *definition) {
    definition += strspn(definition, " \t\r\n");
    char text[4096];
    if (*definition == '+' && strstr(definition, "type=crs") == NULL) {
        const int length = snprintf(text, sizeof text, "%s +type=crs", definition);
        return (size_t)length < sizeof text ? proj_create(context, text) : NULL;
    }
    if (strcmp(definition, "WGS84") == 0 || strcmp(definition, "wgs84") == 0) {
        definition = "EPSG:4326";
    }
    if (strncmp(definition, "epsg:", 5) == 0) {
        snprintf(text, sizeof text, "EPSG:%s", definition + 5);
        definition = text;
    }
    PJ *whole = proj_create(context, definition);
    if (whole != NULL && (!proj_is_crs(whole) || (strpbrk(definition, ":[{=") == NULL &&
                                                  strcmp(proj_get_name(whole), definition) != 0))) {
        return proj_destroy(whole);
    }
    return whole;
}

static bool is_wgs84(PJ_CONTEXT *context, const PJ *horizontal, const char *code) {
    if (strcmp(code, "EPSG:4979") == 0) {
        return true;
    }
    PJ *wgs84 = proj_create(context, "EPSG:4326");
    const bool same = wgs84 != NULL &&
                      proj_is_equivalent_to_with_ctx(context, horizontal, wgs84,
                                                     PJ_COMP_EQUIVALENT_EXCEPT_AXIS_ORDER_GEOGCRS);
    proj_destroy(wgs84);
    return same;
}

static bool describe_horizontal(PJ_CONTEXT *context, const PJ *horizontal, crs *system,
                                failure *why) {
    const char *authority = proj_get_id_auth_name(horizontal, 0);
    if (authority != NULL) {
        snprintf(system->code, sizeof system->code, "%s:%s", authority,
                 proj_get_id_code(horizontal, 0));
    }
    snprintf(system->name, sizeof system->name, "%s", proj_get_name(horizontal));
    if (strcmp(system->name, "unknown") == 0) {
        strcpy(system->name, "an unnamed CRS");
    }
    strcpy(system->unit, "metre");
    const PJ_TYPE type = proj_get_type(horizontal);
    const char *text = type == PJ_TYPE_PROJECTED_CRS
                           ? proj_as_proj_string(context, horizontal, PJ_PROJ_4, NULL)
                           : NULL;
    if (type == PJ_TYPE_GEOGRAPHIC_2D_CRS || type == PJ_TYPE_GEOGRAPHIC_3D_CRS) {
        system->kind = CRS_GEOGRAPHIC;
        system->is_wgs84 = is_wgs84(context, horizontal, system->code);
    } else if (type != PJ_TYPE_PROJECTED_CRS) {
        return FAIL(why, "the CRS %s is neither geographic nor projected; use --planar",
                    system->name);
    } else if (text != NULL && is_web_mercator(text)) {
        system->kind = CRS_WEB_MERCATOR;
    } else {
        system->kind = CRS_PROJECTED;
        snprintf(system->unit, sizeof system->unit, "%s", unit_of(context, horizontal).name);
    }
    return true;
}

static bool describe_whole(PJ_CONTEXT *context, const PJ *whole, crs *system, failure *why) {
    PJ *horizontal = whole != NULL ? horizontal_crs(context, whole) : NULL;
    if (horizontal == NULL) {
        return FAIL(why,
                    "unknown CRS; --crs takes a code such as EPSG:32633, WKT, a PROJ string or "
                    "a .prj file");
    }
    const bool local = proj_get_type(horizontal) == PJ_TYPE_ENGINEERING_CRS;
    bool done = local || describe_horizontal(context, horizontal, system, why);
    if (done && !local) {
        /* A datum shift stays, for bringing two CRSs together; a height goes. */
        const char *const one_line[] = {"MULTILINE=NO", NULL};
        const PJ *kept = proj_get_type(whole) == PJ_TYPE_BOUND_CRS ? whole : horizontal;
        const char *wkt = proj_as_wkt(context, kept, PJ_WKT2_2019, one_line);
        system->wkt = wkt != NULL ? strdup(wkt) : NULL;
        done = system->wkt != NULL || FAIL(why, "cannot use the CRS %s", system->name);
    }
    proj_destroy(horizontal);
    return done;
}

bool describe_crs(const char *definition, crs *system, failure *why) {
    PJ_CONTEXT *context = confined_context();
    if (context == NULL) {
        return fail_no_memory(why);
    }
    bool done = proj_context_get_database_path(context) != NULL ||
                FAIL(why, "PROJ cannot find its database, proj.db; install it (proj-data on Debian "
                          "and Ubuntu) or set PROJ_DATA");
    if (done) {
        PJ *whole = parse(context, definition);
        done = describe_whole(context, whole, system, why);
        proj_destroy(whole);
    }
    proj_context_destroy(context);
    return done;
}
