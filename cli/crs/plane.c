#include "crs/plane.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "crs/globe.h"

struct plane {
    const crs *home;
    const proj_module *proj; /* NULL where nothing moves */
    projector *tool;
    earth_model earth;
    plane_facts facts;
    const crs *foreign; /* the one that the projector is set to */
    /* Longitudes go back to within 180 degrees of this: 0, unless the input ran past 180. */
    double middle_longitude;
};

static bool is_measured_locally(const crs *home) {
    return home != NULL && (home->kind == CRS_GEOGRAPHIC || home->kind == CRS_WEB_MERCATOR);
}

bool plane_create(const crs *home, plane **flat, failure *why) {
    plane *fresh = calloc(1, sizeof *fresh);
    *flat = fresh;
    if (fresh == NULL) {
        return fail_no_memory(why);
    }
    if (home == NULL || home->kind == CRS_LABEL) {
        return true;
    }
    fresh->home = home;
    fresh->facts = (plane_facts){.local = is_measured_locally(home), .unit = home->unit};
    fresh->proj = module_load(MODULE_PROJ, why);
    if (fresh->proj != NULL && fresh->proj->create(home, &fresh->tool, &fresh->earth, why)) {
        return true;
    }
    free(fresh);
    *flat = NULL;
    return false;
}

void plane_destroy(plane *flat) {
    if (flat != NULL && flat->proj != NULL) {
        flat->proj->destroy(flat->tool);
    }
    free(flat);
}

static bool is_finite(leash_point point) {
    return isfinite(point.x) && isfinite(point.y);
}

/* In blocks, so that a point that fails can be named as it was. */
static bool convert(plane *flat, conversion step, plane_part part, failure *why) {
    enum { BLOCK = 256 };
    for (size_t start = 0; start < part.count; start += BLOCK) {
        const size_t count = part.count - start < BLOCK ? part.count - start : BLOCK;
        leash_point before[BLOCK];
        memcpy(before, part.points + start, count * sizeof *before);
        flat->proj->convert(flat->tool, step, part.points + start, count);
        for (size_t i = 0; i < count; i++) {
            if (!is_finite(part.points[start + i])) {
                return FAIL(why,
                            "the point (%s, %s) cannot be projected from %s; name the right CRS "
                            "with --crs, or use --planar",
                            format_number(before[i].x).text, format_number(before[i].y).text,
                            part.system->name);
            }
        }
    }
    return true;
}

static bool check_points(plane_part part, failure *why) {
    for (size_t i = 0; i < part.count; i++) {
        const leash_point point = part.points[i];
        if (!is_finite(point)) {
            return FAIL(why, "vertex %zu is NaN or infinite", i);
        }
        if (part.system->kind == CRS_GEOGRAPHIC && !crs_could_be_degrees(point)) {
            return FAIL(why,
                        "(%s, %s) is no longitude and latitude, though the CRS is %s%s; name the "
                        "right one with --crs, or use --planar",
                        format_number(point.x).text, format_number(point.y).text, part.system->name,
                        crs_could_be_degrees((leash_point){point.y, point.x})
                            ? " (longitude comes first)"
                            : "");
        }
    }
    return true;
}

bool plane_bring_home(plane *flat, plane_part part, failure *why) {
    if (flat->proj == NULL) {
        return true;
    }
    if (!check_points(part, why)) {
        return false;
    }
    if (part.system == flat->home || strcmp(part.system->wkt, flat->home->wkt) == 0) {
        return true;
    }
    if (part.system != flat->foreign && !flat->proj->set_foreign(flat->tool, part.system, why)) {
        return false;
    }
    flat->foreign = part.system;
    return convert(flat, FOREIGN_TO_HOME, part, why);
}

/* The scale error peaks at the rim of the data or, where a projection shrinks its middle, inside;
 * so it is taken at the outermost point in eight directions and at eight more along the way. */
static double part_scale_error(plane *flat, plane_part part) {
    enum { SIDES = 8, SAMPLES = 2 * SIDES };
    static const leash_point sides[SIDES] = {{1, 0},  {1, 1},   {0, 1},  {-1, 1},
                                             {-1, 0}, {-1, -1}, {0, -1}, {1, -1}};
    leash_point samples[SAMPLES];
    for (size_t side = 0; side < SIDES; side++) {
        leash_point best = part.points[0];
        for (size_t i = 1; i < part.count; i++) {
            const leash_point point = part.points[i];
            if (sides[side].x * (point.x - best.x) + sides[side].y * (point.y - best.y) > 0) {
                best = point;
            }
        }
        samples[side] = best;
        samples[SIDES + side] = part.points[side * part.count / SIDES];
    }
    const double metres = 100;
    const double step = flat->facts.local ? metres : metres / flat->earth.unit;
    double worst = 0;
    for (size_t i = 0; i < SAMPLES; i++) {
        const leash_point at = samples[i];
        leash_point corner[3] = {at, {at.x + step, at.y}, {at.x, at.y + step}};
        flat->proj->convert(flat->tool, flat->facts.local ? LOCAL_TO_DEGREES : HOME_TO_DEGREES,
                            corner, 3);
        /* Off the map the error is NaN, which fmax passes over. */
        worst = fmax(worst, globe_scale_error(&flat->earth, corner, metres));
    }
    return worst;
}

static void keep_longitude_range(plane *flat, const plane_part *parts, size_t count,
                                 double centre) {
    flat->middle_longitude = 0;
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < parts[i].count; j++) {
            const double longitude = parts[i].points[j].x;
            if (fabs(longitude) > 180) {
                flat->middle_longitude = longitude - remainder(longitude - centre, 360);
                return;
            }
        }
    }
}

static bool convert_all(plane *flat, conversion step, const plane_part *parts, size_t count,
                        failure *why) {
    for (size_t i = 0; i < count; i++) {
        if (!convert(flat, step, (plane_part){parts[i].points, parts[i].count, flat->home}, why)) {
            return false;
        }
    }
    return true;
}

static bool project_locally(plane *flat, const plane_part *parts, size_t count, failure *why) {
    if (!convert_all(flat, HOME_TO_DEGREES, parts, count, why)) {
        return false;
    }
    const leash_point centre = globe_centre(parts, count);
    keep_longitude_range(flat, parts, count, centre.x);
    return flat->proj->set_centre(flat->tool, centre, why) &&
           convert_all(flat, DEGREES_TO_LOCAL, parts, count, why);
}

bool plane_fit(plane *flat, const plane_part *parts, size_t count, failure *why) {
    if (flat->proj == NULL) {
        return true;
    }
    for (size_t i = 0; i < count; i++) {
        if (!plane_bring_home(flat, parts[i], why)) {
            return false;
        }
    }
    if (flat->facts.local && !project_locally(flat, parts, count, why)) {
        return false;
    }
    flat->facts.scale_error = 0;
    for (size_t i = 0; i < count; i++) {
        if (parts[i].count > 0) {
            flat->facts.scale_error =
                fmax(flat->facts.scale_error, part_scale_error(flat, parts[i]));
        }
    }
    return true;
}

plane_facts plane_describe(const plane *flat) {
    return flat->facts;
}

bool plane_forward(plane *flat, leash_point *points, size_t count, failure *why) {
    const plane_part part = {points, count, flat->home};
    return !flat->facts.local ||
           (check_points(part, why) && convert(flat, HOME_TO_DEGREES, part, why) &&
            convert(flat, DEGREES_TO_LOCAL, part, why));
}

bool plane_back(plane *flat, leash_point *points, size_t count, failure *why) {
    if (!flat->facts.local) {
        return true;
    }
    const plane_part part = {points, count, flat->home};
    if (!convert(flat, LOCAL_TO_DEGREES, part, why)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        points[i].x += 360 * round((flat->middle_longitude - points[i].x) / 360);
    }
    return convert(flat, DEGREES_TO_HOME, part, why);
}

void plane_announce(const crs *home, double scale_error) {
    if (home == NULL || home->kind == CRS_LABEL) {
        return;
    }
    if (is_measured_locally(home)) {
        notice("%s (%s) projected to a local plane: lengths are in metres",
               home->kind == CRS_GEOGRAPHIC ? "longitude and latitude" : "Web Mercator",
               home->name);
    } else if (strcmp(home->unit, "metre") != 0) {
        notice("lengths are in the unit of %s: %s", home->name, home->unit);
    }
    if (scale_error > PLANE_SCALE_TOLERANCE) {
        notice("warning: the scale error of %s reaches %.1f%% over this data, and lengths may be "
               "off by as much; %s",
               is_measured_locally(home) ? "the local projection" : home->name, 100 * scale_error,
               is_measured_locally(home) ? "measure smaller pieces"
                                         : "reproject it, or give it in longitude and latitude");
    }
}
