/* Points on the earth are taken as vectors in space, where neither the poles nor the antimeridian
 * is special. The projection is that of Snyder 1987, chapter 21: from the ellipsoid to a conformal
 * sphere, and from there to the plane. */
#include "rules/plane.h"

#include <string.h>

#define RADIANS (3.14159265358979323846 / 180)

const earth_axes WGS84_AXES = {6378137, 6378137 * (1 - 1 / 298.257223563)};

static const double SCALE_TOLERANCE = 0.01;
static const double PROBE_METRES = 100;

/* It goes by many names and codes, but always comes down to Mercator's on one sphere. */
bool is_web_mercator(const char *definition) {
    return strstr(definition, "proj=webmerc") != NULL ||
           (strstr(definition, "proj=merc ") != NULL &&
            (strstr(definition, "b=6378137 ") != NULL || strstr(definition, "R=6378137 ") != NULL));
}

size_t first_off_globe(strand line) {
    size_t i = 0;
    while (i < line.count && could_be_degrees(line.points[i])) {
        i++;
    }
    return i;
}

bool looks_like_degrees(strand line) {
    if (line.count < 2 || first_off_globe(line) < line.count) {
        return false;
    }
    const leash_point first = line.points[0];
    double length = 0;
    double reach = 0;
    for (size_t i = 1; i < line.count; i++) {
        const leash_point point = line.points[i];
        length += fabs(point.x - line.points[i - 1].x) + fabs(point.y - line.points[i - 1].y);
        reach = fmax(reach, fmax(fabs(point.x - first.x), fabs(point.y - first.y)));
    }
    return length > 0 && length < 0.5 * (double)(line.count - 1) &&
           fmax(fabs(first.x), fabs(first.y)) > fmax(1, 2 * reach);
}

typedef struct vector {
    double x;
    double y;
    double z;
} vector;

static vector direction_of(leash_point degrees) {
    const double across = cos(degrees.y * RADIANS);
    return (vector){across * cos(degrees.x * RADIANS), across * sin(degrees.x * RADIANS),
                    sin(degrees.y * RADIANS)};
}

static double dot(vector a, vector b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

/* The centre is that of the box round the vectors. */
local_plane local_plane_fit(earth_axes earth, const strand *parts, size_t count) {
    vector low = {1, 1, 1};
    vector high = {-1, -1, -1};
    double past = 0;
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < parts[i].count; j++) {
            const leash_point point = parts[i].points[j];
            const vector v = direction_of(point);
            low = (vector){fmin(low.x, v.x), fmin(low.y, v.y), fmin(low.z, v.z)};
            high = (vector){fmax(high.x, v.x), fmax(high.y, v.y), fmax(high.z, v.z)};
            past = past == 0 && fabs(point.x) > 180 && isfinite(point.x) ? point.x : past;
        }
    }
    const vector sum = {low.x + high.x, low.y + high.y, low.z + high.z};
    const leash_point centre = {atan2(sum.y, sum.x) / RADIANS,
                                atan2(sum.z, hypot(sum.x, sum.y)) / RADIANS};
    return (local_plane){earth, centre, past == 0 ? 0 : past - remainder(past - centre.x, 360)};
}

/* The conformal sphere that touches a plane at its centre. */
typedef struct sphere {
    double eccentricity;
    double longitude; /* of that centre, in degrees */
    vector centre;    /* on the meridian y = 0 */
    double diameter;
} sphere;

/* Takes from a direction's isometric latitude what the ellipsoid does at a latitude with this
 * sine; or with its negative, gives that back. The result is not of unit length. */
static vector shifted(vector v, double eccentricity, double sine) {
    const double ratio =
        pow((1 - eccentricity * sine) / (1 + eccentricity * sine), eccentricity / 2);
    return (vector){v.x, v.y, ((v.z + 1) * ratio + (v.z - 1) / ratio) / 2};
}

static vector unit_vector(vector v) {
    const double size = sqrt(dot(v, v));
    return (vector){v.x / size, v.y / size, v.z / size};
}

/* That of the conformal sphere with true scale at a direction, which it moves to `moved`. */
static double diameter_at(earth_axes earth, double eccentricity, vector up, vector moved) {
    return 2 * earth.major * sqrt(dot(moved, moved) / (1 - pow(eccentricity * up.z, 2)));
}

/* The centre counts to nine decimals, as it did for the results that people have pickled. */
static sphere sphere_of(const local_plane *flat) {
    const double e = sqrt(1 - pow(flat->earth.minor / flat->earth.major, 2));
    const vector up = direction_of((leash_point){0, round(flat->centre.y * 1e9) / 1e9});
    const vector centre = shifted(up, e, up.z);
    return (sphere){e, round(flat->centre.x * 1e9) / 1e9, unit_vector(centre),
                    diameter_at(flat->earth, e, up, centre)};
}

double local_plane_forward(const local_plane *flat, leash_point *points, size_t count) {
    const sphere ball = sphere_of(flat);
    double worst = 0;
    for (size_t i = 0; i < count; i++) {
        const vector up = direction_of((leash_point){points[i].x - ball.longitude, points[i].y});
        const vector moved = shifted(up, ball.eccentricity, up.z);
        const vector v = unit_vector(moved);
        const double nearness = 1 + dot(ball.centre, v);
        const double north = ball.centre.x * v.z - ball.centre.z * v.x;
        points[i] = (leash_point){ball.diameter * v.y / nearness, ball.diameter * north / nearness};
        const double scale = ball.diameter / diameter_at(flat->earth, ball.eccentricity, up, moved);
        worst = fmax(worst, fabs(scale * 2 / nearness - 1));
    }
    return worst;
}

void local_plane_back(const local_plane *flat, leash_point *points, size_t count) {
    enum { ROUNDS = 7 }; /* on the earth each gains over two digits of the latitude */
    const sphere ball = sphere_of(flat);
    for (size_t i = 0; i < count; i++) {
        const leash_point at = {points[i].x / ball.diameter, points[i].y / ball.diameter};
        const double height = 1 - at.x * at.x - at.y * at.y;
        const vector v =
            unit_vector((vector){height * ball.centre.x - 2 * at.y * ball.centre.z, 2 * at.x,
                                 height * ball.centre.z + 2 * at.y * ball.centre.x});
        vector up = v;
        for (int j = 0; j < ROUNDS; j++) {
            up = unit_vector(shifted(v, ball.eccentricity, -up.z));
        }
        const double longitude = ball.longitude + atan2(up.y, up.x) / RADIANS;
        points[i] = (leash_point){longitude + 360 * round((flat->middle - longitude) / 360),
                                  atan2(up.z, hypot(up.x, up.y)) / RADIANS};
    }
}

/* The error peaks at the rim of the data or, where a map shrinks its middle, inside; so it is taken
 * at the outermost point in eight directions and at eight more along the way. Each is followed by
 * its neighbours along x and y. */
void scale_probes(strand line, double unit, leash_point probes[SCALE_PROBES]) {
    enum { SIDES = SCALE_PROBES / 6 };
    static const leash_point sides[SIDES] = {{1, 0},  {1, 1},   {0, 1},  {-1, 1},
                                             {-1, 0}, {-1, -1}, {0, -1}, {1, -1}};
    for (size_t side = 0; side < SIDES; side++) {
        leash_point both[] = {line.points[0], line.points[side * line.count / SIDES]};
        for (size_t i = 1; i < line.count; i++) {
            const leash_point point = line.points[i];
            if (sides[side].x * (point.x - both->x) + sides[side].y * (point.y - both->y) > 0) {
                both[0] = point;
            }
        }
        for (const leash_point *at = both; at < both + 2; at++) {
            *probes++ = *at;
            *probes++ = (leash_point){at->x + PROBE_METRES / unit, at->y};
            *probes++ = (leash_point){at->x, at->y + PROBE_METRES / unit};
        }
    }
}

static vector position_of(earth_axes earth, leash_point degrees) {
    const vector normal = direction_of(degrees);
    const double squash = pow(earth.minor / earth.major, 2);
    const double radius = earth.major / sqrt(1 - (1 - squash) * normal.z * normal.z);
    return (vector){radius * normal.x, radius * normal.y, radius * squash * normal.z};
}

static vector slope(vector from, vector to) {
    return (vector){(to.x - from.x) / PROBE_METRES, (to.y - from.y) / PROBE_METRES,
                    (to.z - from.z) / PROBE_METRES};
}

/* The extremes are the axes of Tissot's ellipse: the singular values of the map's derivative. Off
 * the map they are NaN, which fmax passes over. */
double scale_error_at(earth_axes earth, const leash_point degrees[SCALE_PROBES]) {
    double worst = 0;
    for (size_t i = 0; i < SCALE_PROBES; i += 3) {
        const vector origin = position_of(earth, degrees[i]);
        const vector u = slope(origin, position_of(earth, degrees[i + 1]));
        const vector v = slope(origin, position_of(earth, degrees[i + 2]));
        const double mean = (dot(u, u) + dot(v, v)) / 2;
        const double spread = hypot((dot(u, u) - dot(v, v)) / 2, dot(u, v));
        worst =
            fmax(worst, fmax(fabs(1 / sqrt(mean + spread) - 1), fabs(1 / sqrt(mean - spread) - 1)));
    }
    return worst;
}

rule_note scale_note(double error, bool is_local) {
    const note_code code = is_local ? NOTE_LOCAL_SCALE : NOTE_SCALE;
    return (rule_note){error > SCALE_TOLERANCE ? code : NOTE_NONE, {round(1000 * error) / 10}};
}
