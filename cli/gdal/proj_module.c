/* The conversions between a home CRS, degrees and a foreign CRS. */
#include "base/proj_module.h"

#include <math.h>
#include <stdlib.h>

#include "gdal/proj_describe.h"
#include "gdal/proj_files.h"

#define DEGREE (M_PI / 180)

struct projector {
    PJ_CONTEXT *context;
    const crs *home;
    earth_axes earth;
    double unit;
    double angle_unit; /* the degrees in one of the datum's own; some count in grads */
    PJ *unproject;     /* NULL for a geographic home */
    PJ *foreign;
};

/* With x east on both sides. */
static PJ *operation_between(PJ_CONTEXT *context, const PJ *from, const PJ *to) {
    PJ *official = proj_create_crs_to_crs_from_pj(context, from, to, NULL, NULL);
    PJ *east_first = official != NULL ? proj_normalize_for_visualization(context, official) : NULL;
    proj_destroy(official);
    return east_first;
}

static bool study_home(projector *tool, const PJ *horizontal, const PJ *geodetic) {
    PJ *ellipsoid = proj_get_ellipsoid(tool->context, geodetic);
    const bool known = proj_ellipsoid_get_parameters(tool->context, ellipsoid, &tool->earth.major,
                                                     &tool->earth.minor, NULL, NULL);
    proj_destroy(ellipsoid);
    if (tool->home->kind == CRS_WEB_MERCATOR) {
        tool->earth = WGS84_AXES;
    }
    const double angle_unit = unit_of(tool->context, geodetic).size / DEGREE;
    tool->angle_unit = fabs(angle_unit - 1) < 1e-9 ? 1 : angle_unit;
    if (tool->home->kind == CRS_GEOGRAPHIC) {
        return known;
    }
    tool->unit = unit_of(tool->context, horizontal).size;
    tool->unproject = operation_between(tool->context, horizontal, geodetic);
    return known && (tool->unproject != NULL || tool->home->kind == CRS_PROJECTED);
}

static void destroy(projector *tool) {
    proj_destroy(tool->unproject);
    proj_destroy(tool->foreign);
    proj_context_destroy(tool->context);
    free(tool);
}

static bool create(const crs *home, projector **made, earth_axes *earth, double *unit,
                   failure *why) {
    projector *tool = calloc(1, sizeof *tool);
    PJ_CONTEXT *context = tool != NULL ? confined_context() : NULL;
    if (context == NULL) {
        free(tool);
        return fail_no_memory(why);
    }
    tool->context = context;
    tool->home = home;
    PJ *whole = proj_create(context, home->wkt);
    PJ *horizontal = whole != NULL ? horizontal_crs(context, whole) : NULL;
    PJ *geodetic = horizontal != NULL ? proj_crs_get_geodetic_crs(context, horizontal) : NULL;
    const bool usable = geodetic != NULL && study_home(tool, horizontal, geodetic);
    proj_destroy(geodetic);
    proj_destroy(horizontal);
    proj_destroy(whole);
    if (!usable) {
        destroy(tool);
        return FAIL(why, "PROJ cannot work with the CRS %s; use --planar", home->name);
    }
    *earth = tool->earth;
    *unit = tool->unit;
    *made = tool;
    return true;
}

static bool set_foreign(projector *tool, const crs *foreign, failure *why) {
    PJ *from = proj_create(tool->context, foreign->wkt);
    PJ *to = proj_create(tool->context, tool->home->wkt);
    PJ *operation = from != NULL && to != NULL ? operation_between(tool->context, from, to) : NULL;
    proj_destroy(from);
    proj_destroy(to);
    if (operation == NULL) {
        return FAIL(why, "PROJ knows no way from %s to %s", foreign->name, tool->home->name);
    }
    proj_destroy(tool->foreign);
    tool->foreign = operation;
    return true;
}

static void scale(leash_point *points, size_t count, double factor) {
    for (size_t i = 0; i < count; i++) {
        points[i] = (leash_point){points[i].x * factor, points[i].y * factor};
    }
}

static void transform(PJ *operation, PJ_DIRECTION direction, leash_point *points, size_t count) {
    if (operation == NULL) {
        scale(points, count, NAN);
        return;
    }
    proj_trans_generic(operation, direction, &points->x, sizeof *points, count, &points->y,
                       sizeof *points, count, NULL, 0, 0, NULL, 0, 0);
}

static void convert(projector *tool, conversion step, leash_point *points, size_t count) {
    const bool projected = tool->home->kind != CRS_GEOGRAPHIC;
    switch (step) {
    case HOME_TO_DEGREES:
        if (projected) {
            transform(tool->unproject, PJ_FWD, points, count);
        }
        scale(points, count, tool->angle_unit);
        break;
    case DEGREES_TO_HOME:
        scale(points, count, 1 / tool->angle_unit);
        if (projected) {
            transform(tool->unproject, PJ_INV, points, count);
        }
        break;
    case FOREIGN_TO_HOME:
        transform(tool->foreign, PJ_FWD, points, count);
        break;
    }
}

MODULE_EXPORT const proj_module geoleash_module = {
    LEASH_VERSION, describe_crs, create, destroy, set_foreign, convert,
};
