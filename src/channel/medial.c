/* A triangle's circle passes through three vertices, and cuts a little off the shore edges beside
 * them. Newton's method moves its centre until it only touches those edges. */
#include "channel/medial.h"

/* The first step is exact between edges. Round a vertex, the second leaves about 10^-4 radii. */
enum { STEPS = 2 };

/* A longer step, in radii, means that the shore lies nearly the same way at two corners. Then they
 * count as one, or the centre stays where it is. */
static const double LONGEST_STEP = 0.25;

/* If the shore comes nearer to the circle's centre than this part of its radius, the triangle is
 * one that refinement left long, between two straight edges. */
static const double LEAST_CLEARANCE = 0.85;

/* In blurs, a radius that is greater than any coordinate: only a sliver's circle has that. */
static const double WIDEST_DISC = 0x1p52;

/* The nearest point of the shore at a vertex, as seen from a centre. */
typedef struct contact {
    double distance;
    leash_point away; /* of length 1, toward the centre */
} contact;

/* A vertex with its two edges. One that is kept whole is no shore, and has no length here. */
typedef struct corner {
    leash_point point;
    leash_point edges[2];
    bool steiner;
} corner;

static inline corner corner_at(const lsh_mesh *mesh, uint32_t number) {
    const lsh_vertex *vertex = &mesh->vertices.items[number];
    const lsh_vertex *before = &mesh->vertices.items[lsh_vertex_before(mesh, number)];
    const leash_point after = lsh_point_of(mesh, lsh_vertex_after(mesh, number));
    return (corner){vertex->point,
                    {lsh_offset(vertex->point, before->whole ? vertex->point : before->point),
                     lsh_offset(vertex->point, vertex->whole ? vertex->point : after)},
                    vertex->steiner};
}

/* From the nearest point of a corner to a centre. With `lines`, its edges go on for ever. */
static inline leash_point way_from(const corner *at, leash_point centre, bool lines) {
    const leash_point spoke = lsh_offset(at->point, centre);
    leash_point shortest = spoke;
    for (int after = 0; after < 2; after++) {
        const leash_point edge = at->edges[after];
        const double along = lsh_dot(spoke, edge);
        if (along > 0) {
            const double fraction = along / lsh_dot(edge, edge);
            const leash_point rest =
                lsh_moved(spoke, edge, lines ? -fraction : -lsh_lesser(fraction, 1));
            shortest = lsh_dot(rest, rest) < lsh_dot(shortest, shortest) ? rest : shortest;
        }
    }
    return shortest;
}

static inline contact contact_of(leash_point way) {
    const double distance = lsh_length(way);
    return (contact){distance, lsh_scaled(way, distance > 0 ? 1 / distance : 0)};
}

/* The shortest step that makes two contacts equally far; NaN if they lie the same way. */
static leash_point step_between(contact one, contact other) {
    const leash_point across = lsh_offset(other.away, one.away);
    return lsh_scaled(across, (other.distance - one.distance) / lsh_dot(across, across));
}

static leash_point step_among(const contact contacts[3]) {
    const leash_point rows[2] = {lsh_offset(contacts[2].away, contacts[0].away),
                                 lsh_offset(contacts[2].away, contacts[1].away)};
    const leash_point sum =
        lsh_offset(lsh_scaled(rows[1], contacts[2].distance - contacts[0].distance),
                   lsh_scaled(rows[0], contacts[2].distance - contacts[1].distance));
    return lsh_scaled(lsh_left_of(sum), 1 / lsh_cross(rows[0], rows[1]));
}

static leash_point circumcentre(leash_point first, leash_point second, leash_point third) {
    const leash_point b = lsh_offset(first, second);
    const leash_point c = lsh_offset(first, third);
    const double area = 2 * lsh_cross(b, c);
    const leash_point radius = lsh_left_of(
        lsh_offset(lsh_scaled(c, lsh_dot(b, b) / area), lsh_scaled(b, lsh_dot(c, c) / area)));
    return lsh_moved(first, radius, 1);
}

/* How a triangle's disc is sought. The two ends of its base are one contact if it is shore, or if
 * three would be ill-conditioned. */
typedef struct search {
    bool on_shore;
    bool is_long;
    corner corners[3];   /* from the origin of the base on */
    leash_point ways[3]; /* from each of them to the centre that was last tried */
    double squares[3];   /* of their lengths */
} search;

/* Returns the least distance. */
static inline double touch(search *how, leash_point centre) {
    for (int i = 0; i < 3; i++) {
        how->ways[i] = way_from(&how->corners[i], centre, how->is_long && how->corners[i].steiner);
        how->squares[i] = lsh_dot(how->ways[i], how->ways[i]);
    }
    return sqrt(lsh_lesser(how->squares[2], lsh_lesser(how->squares[1], how->squares[0])));
}

/* NaN if none is short enough. */
static leash_point next_step(const search *how, double longest) {
    const contact far = contact_of(how->ways[2]);
    if (!how->on_shore && !how->is_long) {
        const leash_point step =
            step_among((contact[]){contact_of(how->ways[0]), contact_of(how->ways[1]), far});
        if (lsh_dot(step, step) <= longest * longest) {
            return step;
        }
    }
    const leash_point step =
        step_between(contact_of(how->ways[how->squares[1] < how->squares[0]]), far);
    return lsh_dot(step, step) <= longest * longest ? step : (leash_point){NAN, NAN};
}

/* A long triangle's circle is mostly on land, so its disc is sought from halfway to the apex. */
static lsh_disc fit(const lsh_mesh *mesh, search *how) {
    const corner *corners = how->corners;
    lsh_disc disc = {circumcentre(corners[0].point, corners[1].point, corners[2].point), 0};
    disc.radius = touch(how, disc.centre);
    const double clearance = disc.radius / lsh_straight_distance(corners[0].point, disc.centre);
    if (!(clearance >= LEAST_CLEARANCE) || disc.radius > WIDEST_DISC * mesh->blur) {
        how->is_long = true;
        disc.centre =
            lsh_midpoint(lsh_midpoint(corners[0].point, corners[1].point), corners[2].point);
        disc.radius = touch(how, disc.centre);
    }
    for (int i = 0; i < STEPS; i++) {
        const leash_point step =
            next_step(how, (how->is_long ? 1 / LONGEST_STEP : LONGEST_STEP) * disc.radius);
        if (!(lsh_dot(step, step) > mesh->blur * mesh->blur)) {
            break;
        }
        disc.centre = lsh_moved(disc.centre, step, 1);
        disc.radius = touch(how, disc.centre);
    }
    return disc;
}

static double side_squared(const lsh_mesh *mesh, uint32_t half_edge) {
    const leash_point side =
        lsh_offset(lsh_origin_point(mesh, half_edge), lsh_target_point(mesh, half_edge));
    return lsh_dot(side, side);
}

static bool is_shore(const lsh_mesh *mesh, uint32_t half_edge) {
    return lsh_twin(mesh, half_edge) == LSH_NONE &&
           !mesh->vertices.items[lsh_origin_of(mesh, half_edge)].whole;
}

static leash_point way_from_vertex(const lsh_mesh *mesh, uint32_t vertex, leash_point centre) {
    const corner at = corner_at(mesh, vertex);
    return way_from(&at, centre, false);
}

lsh_disc lsh_triangle_disc(const lsh_mesh *mesh, uint32_t triangle) {
    const uint32_t first = 3 * triangle;
    const bool shores[3] = {is_shore(mesh, first), is_shore(mesh, first + 1),
                            is_shore(mesh, first + 2)};
    uint32_t base = 0; /* the side on the shore, or else the shortest */
    for (uint32_t i = 0; i < 3; i++) {
        if (shores[i] && shores[(i + 2) % 3]) {
            return (lsh_disc){lsh_origin_point(mesh, first + i), 0};
        }
        base = shores[i] ? i : base;
    }
    for (uint32_t i = 1; i < 3 && !shores[base]; i++) {
        base = side_squared(mesh, first + i) < side_squared(mesh, first + base) ? i : base;
    }
    search how;
    how.on_shore = shores[base];
    how.is_long = false;
    for (uint32_t i = 0, side = first + base; i < 3; i++, side = lsh_next(side)) {
        how.corners[i] = corner_at(mesh, lsh_origin_of(mesh, side));
    }
    /* Beside a fork, a centre may have gone a little past it, toward the third shore. */
    lsh_disc disc = fit(mesh, &how);
    for (uint32_t i = first; i < first + 3; i++) {
        const uint32_t twin = lsh_twin(mesh, i);
        if (twin != LSH_NONE) {
            const leash_point way = way_from_vertex(mesh, lsh_apex_of(mesh, twin), disc.centre);
            disc.radius = lsh_lesser(disc.radius, lsh_length(way));
        }
    }
    return disc;
}

double lsh_disc_chord(const lsh_mesh *mesh, uint32_t half_edge, lsh_disc disc) {
    const contact from =
        contact_of(way_from_vertex(mesh, lsh_origin_of(mesh, half_edge), disc.centre));
    const contact to =
        contact_of(way_from_vertex(mesh, lsh_target_of(mesh, half_edge), disc.centre));
    return disc.radius * lsh_straight_distance(from.away, to.away);
}
