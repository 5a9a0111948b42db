/* PROJ leads between a CRS and degrees, and the shared rule from there to the local plane. */
#include "crs/plane.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "base/proj_module.h"

struct plane {
    const crs *home;
    const proj_module *proj; /* NULL where nothing moves */
    projector *tool;
    earth_axes earth;
    double unit;
    plane_facts facts;
    const crs *foreign; /* the one that the projector is set to */
    local_plane local;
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
    if (fresh->proj != NULL &&
        fresh->proj->create(home, &fresh->tool, &fresh->earth, &fresh->unit, why)) {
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
        if (part.system->kind == CRS_GEOGRAPHIC && !could_be_degrees(point)) {
            return FAIL(why,
                        "(%s, %s) is no longitude and latitude, though the CRS is %s%s; name the "
                        "right one with --crs, or use --planar",
                        format_number(point.x).text, format_number(point.y).text, part.system->name,
                        could_be_degrees((leash_point){point.y, point.x})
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

static double part_scale_error(plane *flat, plane_part part) {
    leash_point probes[SCALE_PROBES];
    scale_probes((strand){part.points, part.count}, flat->unit, probes);
    flat->proj->convert(flat->tool, HOME_TO_DEGREES, probes, SCALE_PROBES);
    return scale_error_at(flat->earth, probes);
}

bool plane_fit(plane *flat, const plane_part *parts, size_t count, plane_facts *facts,
               failure *why) {
    const bool local = flat->facts.local;
    strand degrees[3] = {0};
    *facts = flat->facts;
    if (flat->proj == NULL) {
        return true;
    }
    for (size_t i = 0; i < count; i++) {
        const plane_part at_home = {parts[i].points, parts[i].count, flat->home};
        if (!plane_bring_home(flat, parts[i], why) ||
            (local && !convert(flat, HOME_TO_DEGREES, at_home, why))) {
            return false;
        }
        degrees[i] = (strand){parts[i].points, parts[i].count};
    }
    if (local) {
        flat->local = local_plane_fit(flat->earth, degrees, count);
    }
    for (const plane_part *part = parts; part < parts + count; part++) {
        if (part->count > 0) {
            const double error = local
                                     ? local_plane_forward(&flat->local, part->points, part->count)
                                     : part_scale_error(flat, *part);
            facts->scale_error = fmax(facts->scale_error, error);
        }
    }
    return true;
}

bool plane_forward(plane *flat, leash_point *points, size_t count, failure *why) {
    const plane_part part = {points, count, flat->home};
    if (!flat->facts.local) {
        return true;
    }
    if (!check_points(part, why) || !convert(flat, HOME_TO_DEGREES, part, why)) {
        return false;
    }
    local_plane_forward(&flat->local, points, count);
    return true;
}

bool plane_back(plane *flat, leash_point *points, size_t count, failure *why) {
    if (!flat->facts.local) {
        return true;
    }
    local_plane_back(&flat->local, points, count);
    return convert(flat, DEGREES_TO_HOME, (plane_part){points, count, flat->home}, why);
}

void plane_announce(const crs *home, double scale_error) {
    if (home == NULL || home->kind == CRS_LABEL) {
        return;
    }
    const bool local = is_measured_locally(home);
    if (local) {
        failure name;
        failure_set(&name, "%s (%s)",
                    home->kind == CRS_GEOGRAPHIC ? "longitude and latitude" : "Web Mercator",
                    home->name);
        notice("%s",
               note_words((rule_note){NOTE_LOCAL_PLANE, {0}}, FRONT_PROGRAM, name.message).text);
    } else if (strcmp(home->unit, "metre") != 0) {
        notice("lengths are in the unit of %s: %s", home->name, home->unit);
    }
    const rule_note scale = scale_note(scale_error, local);
    if (scale.code != NOTE_NONE) {
        notice("warning: %s", note_words(scale, FRONT_PROGRAM, home->name).text);
    }
}
