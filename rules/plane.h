/* Which plane a shape is measured in, and how true that is. Longitude and latitude, and Web
 * Mercator, get a local plane; any other CRS is measured as it is. The way from a CRS to degrees is
 * each front end's own, since each has another PROJ, or none. */
#ifndef RULES_PLANE_H
#define RULES_PLANE_H

#include "rules/notes.h"
#include "rules/points.h"

/* An ellipsoid's semi-axes, in metres. */
typedef struct earth_axes {
    double major;
    double minor;
} earth_axes;

extern const earth_axes WGS84_AXES;

/* Of a projected CRS, as a PROJ string. Its latitudes are WGS 84's, whatever datum it names. */
bool is_web_mercator(const char *definition);

/* Longitudes may run on past 180, as they do in data that crosses the antimeridian. */
static inline bool could_be_degrees(leash_point point) {
    return fabs(point.x) <= 360 && fabs(point.y) <= 90;
}

/* The first point that can't be in degrees, or the count. */
size_t first_off_globe(strand line);

/* Whether coordinates with no CRS are far likelier to be degrees than lengths: fine steps, in a
 * small patch of the globe away from (0, 0). If so they get NOTE_LIKE_DEGREES. */
bool looks_like_degrees(strand line);

/* A stereographic projection: conformal, with north up and true scale at its centre. */
typedef struct local_plane {
    earth_axes earth;
    leash_point centre; /* in degrees */
    double
        middle; /* longitudes come back within 180 degrees of this: 0, unless they ran past 180 */
} local_plane;

/* The plane for parts that are in degrees. It doesn't depend on their order or their sampling, and
 * points that are not finite have no say. */
local_plane local_plane_fit(earth_axes earth, const strand *parts, size_t count);

/* From degrees to metres, in place. Returns the largest scale error over the points: 0.02 means
 * that lengths are off by up to 2%. */
double local_plane_forward(const local_plane *flat, leash_point *points, size_t count);
void local_plane_back(const local_plane *flat, leash_point *points, size_t count);

/* The scale error of any other map, in two steps: the front end takes the probes to degrees in
 * between. The line has a point, and `unit` is the map's, in metres. */
enum { SCALE_PROBES = 48 };
void scale_probes(strand line, double unit, leash_point probes[SCALE_PROBES]);
double scale_error_at(earth_axes earth, const leash_point degrees[SCALE_PROBES]);

/* NOTE_NONE, unless the error passes 1%. The note's name is the projection's. */
rule_note scale_note(double error, bool is_local);

#endif
