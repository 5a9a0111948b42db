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

/* With `lines`, the vertex's two edges go on for ever. */
static contact contact_at(const lsh_mesh *mesh, uint32_t vertex, leash_point centre, bool lines) {
    const leash_point point = lsh_point_of(mesh, vertex);
    const leash_point spoke = lsh_offset(point, centre);
    const uint32_t before = lsh_vertex_before(mesh, vertex);
    leash_point shortest = spoke;
    for (int after = 0; after < 2; after++) {
        const leash_point edge =
            lsh_offset(point, lsh_point_of(mesh, after ? lsh_vertex_after(mesh, vertex) : before));
        const double along = lsh_dot(spoke, edge);
        if (along > 0 && !mesh->vertices.items[after ? vertex : before].whole) {
            const double fraction = along / lsh_dot(edge, edge);
            const leash_point rest =
                lsh_moved(spoke, edge, lines ? -fraction : -lsh_lesser(fraction, 1));
            shortest = lsh_dot(rest, rest) < lsh_dot(shortest, shortest) ? rest : shortest;
        }
    }
    const double distance = lsh_length(shortest);
    return (contact){distance, lsh_scaled(shortest, distance > 0 ? 1 / distance : 0)};
}

static contact nearer(contact one, contact other) {
    return other.distance < one.distance ? other : one;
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

static leash_point circumcentre(const lsh_mesh *mesh, uint32_t half_edge) {
    const leash_point corner = lsh_origin_point(mesh, half_edge);
    const leash_point b = lsh_offset(corner, lsh_target_point(mesh, half_edge));
    const leash_point c = lsh_offset(corner, lsh_apex_point(mesh, half_edge));
    const double area = 2 * lsh_cross(b, c);
    const leash_point radius = lsh_left_of(
        lsh_offset(lsh_scaled(c, lsh_dot(b, b) / area), lsh_scaled(b, lsh_dot(c, c) / area)));
    return lsh_moved(corner, radius, 1);
}

/* How a triangle's disc is sought. The two ends of `base` are one contact if it is shore, or if
 * three would be ill-conditioned. */
typedef struct search {
    uint32_t base;
    bool on_shore;
    bool is_long;
} search;

/* Returns the least distance. The contacts are by corner, from the origin of the base on. */
static double touch(const lsh_mesh *mesh, search how, leash_point centre, contact contacts[3]) {
    for (uint32_t i = 0, side = how.base; i < 3; i++, side = lsh_next(side)) {
        const uint32_t vertex = lsh_origin_of(mesh, side);
        contacts[i] =
            contact_at(mesh, vertex, centre, how.is_long && mesh->vertices.items[vertex].steiner);
    }
    return nearer(nearer(contacts[0], contacts[1]), contacts[2]).distance;
}

/* A long triangle's circle is mostly on land, so its disc is sought from halfway to the apex. */
static lsh_disc fit(const lsh_mesh *mesh, search how) {
    contact contacts[3];
    lsh_disc disc = {circumcentre(mesh, how.base), 0};
    const leash_point corner = lsh_origin_point(mesh, how.base);
    disc.radius = touch(mesh, how, disc.centre, contacts);
    const double clearance = disc.radius / lsh_straight_distance(corner, disc.centre);
    if (!(clearance >= LEAST_CLEARANCE) || disc.radius > WIDEST_DISC * mesh->blur) {
        how.is_long = true;
        disc.centre = lsh_midpoint(lsh_midpoint(corner, lsh_target_point(mesh, how.base)),
                                   lsh_apex_point(mesh, how.base));
        disc.radius = touch(mesh, how, disc.centre, contacts);
    }
    for (int i = 0; i < STEPS; i++) {
        const double longest = (how.is_long ? 1 / LONGEST_STEP : LONGEST_STEP) * disc.radius;
        leash_point step =
            how.on_shore || how.is_long ? (leash_point){NAN, NAN} : step_among(contacts);
        if (!(lsh_length(step) <= longest)) {
            step = step_between(nearer(contacts[0], contacts[1]), contacts[2]);
        }
        if (!(lsh_length(step) <= longest) || lsh_length(step) <= mesh->blur) {
            break;
        }
        disc.centre = lsh_moved(disc.centre, step, 1);
        disc.radius = touch(mesh, how, disc.centre, contacts);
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

lsh_disc lsh_triangle_disc(const lsh_mesh *mesh, uint32_t triangle) {
    uint32_t base = 3 * triangle; /* the side on the shore, or else the shortest */
    for (uint32_t i = 3 * triangle; i < 3 * triangle + 3; i++) {
        if (is_shore(mesh, i) && is_shore(mesh, lsh_previous(i))) {
            return (lsh_disc){lsh_origin_point(mesh, i), 0};
        }
        if (is_shore(mesh, i) ||
            (!is_shore(mesh, base) && side_squared(mesh, i) < side_squared(mesh, base))) {
            base = i;
        }
    }
    /* Beside a fork, a centre may have gone a little past it, toward the third shore. */
    lsh_disc disc = fit(mesh, (search){base, is_shore(mesh, base), false});
    for (uint32_t i = 3 * triangle; i < 3 * triangle + 3; i++) {
        const uint32_t twin = lsh_twin(mesh, i);
        if (twin != LSH_NONE) {
            const contact third = contact_at(mesh, lsh_apex_of(mesh, twin), disc.centre, false);
            disc.radius = lsh_lesser(disc.radius, third.distance);
        }
    }
    return disc;
}

double lsh_disc_chord(const lsh_mesh *mesh, uint32_t half_edge, lsh_disc disc) {
    const contact from = contact_at(mesh, lsh_origin_of(mesh, half_edge), disc.centre, false);
    const contact to = contact_at(mesh, lsh_target_of(mesh, half_edge), disc.centre, false);
    return disc.radius * lsh_straight_distance(from.away, to.away);
}
