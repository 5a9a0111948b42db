/* The disc that has an edge of the minimum spanning tree as its diameter holds no shore. Between
 * two vertices, such an edge is therefore a diagonal of the mesh. From a vertex to the inside of a
 * shore edge it is square to that one, so a beam is sent square from each, through the triangles.
 * Both ends of each diagonal on the way are outside the disc, which soon narrows the beam to
 * nothing.
 *
 * Seen from the channel, what lies beyond its ends doesn't count as a shore, and may be in the
 * disc. So it narrows no beam, and an island's vertices look past it. */
#include "islands/straits.h"

#include "islands/shores.h"

/* Straight lines that leave a triangle by a half-edge. */
typedef struct window {
    uint32_t half_edge;
    double low; /* a beam's fractions of its edge */
    double high;
    uint32_t left; /* the vertices that a view from a vertex passes between */
    uint32_t right;
} window;

typedef struct surveyor {
    const lsh_context *context;
    const lsh_mesh *mesh;
    const lsh_bank_curves *banks;
    lsh_straits *straits;
    LSH_ARRAY(window) open;
} surveyor;

/* The lesser first. */
static void find_ends(const lsh_mesh *mesh, const lsh_strait *strait, leash_point ends[2]) {
    const leash_point head = lsh_point_of(mesh, strait->vertex);
    const leash_point foot = lsh_point_between(
        lsh_point_of(mesh, strait->edge), lsh_point_of(mesh, lsh_vertex_after(mesh, strait->edge)),
        strait->fraction);
    const bool foot_first = lsh_point_precedes(foot, head);
    ends[foot_first] = head;
    ends[!foot_first] = foot;
}

bool lsh_strait_precedes(const lsh_mesh *mesh, const lsh_strait *one, const lsh_strait *other) {
    if (one->length != other->length) {
        return one->length < other->length;
    }
    leash_point ends[2][2];
    find_ends(mesh, one, ends[0]);
    find_ends(mesh, other, ends[1]);
    const bool same_first = lsh_same_point(ends[0][0], ends[1][0]);
    return lsh_point_precedes(ends[0][same_first], ends[1][same_first]);
}

static bool is_on(const lsh_ring *ring, const lsh_curve *curve, lsh_site site) {
    while (lsh_site_before(site, curve->low)) {
        site.edge += ring->count;
    }
    return !lsh_site_before(curve->high, site);
}

bool lsh_in_gap(const lsh_bank_curves *banks, uint32_t edge, leash_point point) {
    const lsh_ring *ring = banks->ring;
    LSH_ASSERT(edge < ring->count);
    const lsh_site site =
        lsh_roll_site(ring, lsh_site_at(edge, lsh_fraction_on(&ring->points[edge], point)));
    return !is_on(ring, &banks->curves[0], site) && !is_on(ring, &banks->curves[1], site);
}

static bool is_beyond(const surveyor *survey, uint32_t vertex) {
    return survey->banks && survey->banks->beyond[vertex];
}

static bool are_apart(const surveyor *survey, uint32_t one, uint32_t other) {
    return survey->mesh->vertices.items[one].shore != survey->mesh->vertices.items[other].shore;
}

static leash_status add_between(const surveyor *survey, uint32_t one, uint32_t other) {
    if (!are_apart(survey, one, other)) {
        return LEASH_OK;
    }
    const double length =
        lsh_straight_distance(lsh_point_of(survey->mesh, one), lsh_point_of(survey->mesh, other));
    const bool mixed = is_beyond(survey, one) != is_beyond(survey, other);
    return LSH_PUSH(survey->context, survey->straits,
                    (lsh_strait){length, one, other, 0, mixed, false});
}

/* ---- Beams -------------------------------------------------------------------------------- */

typedef struct beam {
    uint32_t edge; /* by its first vertex */
    leash_point ends[2];
    leash_point along;
    bool on_outer;   /* it is an edge of a shore that has gaps */
    bool from_banks; /* some of it is not beyond the channel's ends */
} beam;

/* One of the curves' four ends, as a fraction of the beam's edge; 0 if it is not inside that. */
static double curve_end_on(const surveyor *survey, const beam *light, int end) {
    const lsh_bank_curves *banks = survey->banks;
    const lsh_curve *curve = &banks->curves[end / 2];
    const lsh_site site = lsh_roll_site(banks->ring, end % 2 == 0 ? curve->low : curve->high);
    if (site.edge != survey->mesh->vertices.items[light->edge].edge || site.fraction == 0) {
        return 0;
    }
    const double fraction = lsh_fraction_on(light->ends, lsh_ring_point(banks->ring, site));
    return fraction < 1 ? fraction : 0;
}

static beam beam_from(const surveyor *survey, uint32_t edge) {
    const uint32_t next = lsh_vertex_after(survey->mesh, edge);
    beam light = {.edge = edge,
                  .ends = {lsh_point_of(survey->mesh, edge), lsh_point_of(survey->mesh, next)}};
    light.along = lsh_offset(light.ends[0], light.ends[1]);
    light.on_outer =
        survey->banks && survey->mesh->vertices.items[edge].edge < survey->banks->ring->count;
    light.from_banks = !is_beyond(survey, edge) || !is_beyond(survey, next);
    for (int end = 0; light.on_outer && end < 4; end++) {
        light.from_banks |= curve_end_on(survey, &light, end) > 0;
    }
    return light;
}

static leash_status add_foot(const surveyor *survey, const beam *light, uint32_t vertex,
                             double fraction, bool beyond) {
    LSH_ASSERT(fraction > 0 && fraction < 1 && are_apart(survey, vertex, light->edge));
    const leash_point back = lsh_offset(lsh_point_of(survey->mesh, vertex), light->ends[0]);
    const double length = lsh_length(lsh_moved(back, light->along, fraction));
    const bool mixed = beyond != is_beyond(survey, vertex);
    return LSH_PUSH(survey->context, survey->straits,
                    (lsh_strait){length, vertex, light->edge, fraction, mixed, false});
}

/* If the foot is in a gap, the nearest point of a bank may be its end on the same edge. */
static leash_status add_feet(const surveyor *survey, const beam *light, uint32_t vertex,
                             double fraction) {
    if (!light->on_outer) {
        return add_foot(survey, light, vertex, fraction, is_beyond(survey, light->edge));
    }
    const bool in_gap = lsh_in_gap(survey->banks, survey->mesh->vertices.items[light->edge].edge,
                                   lsh_point_between(light->ends[0], light->ends[1], fraction));
    for (int end = 0; in_gap && !is_beyond(survey, vertex) && end < 4; end++) {
        const double at = curve_end_on(survey, light, end);
        if (at > 0) {
            LSH_TRY(add_foot(survey, light, vertex, at, false));
        }
    }
    return add_foot(survey, light, vertex, fraction, in_gap);
}

/* Keeps the feet from which a diagonal is seen at no obtuse angle at its end `corner`. */
static void narrow(const surveyor *survey, const beam *light, uint32_t corner, uint32_t other,
                   window *view) {
    if (light->from_banks && is_beyond(survey, corner)) {
        return;
    }
    const leash_point point = lsh_point_of(survey->mesh, corner);
    const leash_point across = lsh_offset(point, lsh_point_of(survey->mesh, other));
    const double rate = lsh_dot(light->along, across);
    const double start = lsh_dot(lsh_offset(light->ends[0], point), across);
    if (rate > 0) {
        view->low = lsh_greater(view->low, start / rate);
    } else if (rate < 0) {
        view->high = lsh_lesser(view->high, start / rate);
    }
}

/* If a strait runs through a triangle whose corners are outside its disc, one of its ends is inside
 * their circumcircle. No vertex is, so it is the foot. */
static bool may_pass(const surveyor *survey, const beam *light, uint32_t entry, window view) {
    const lsh_mesh *mesh = survey->mesh;
    if (light->from_banks && (is_beyond(survey, lsh_origin_of(mesh, entry)) ||
                              is_beyond(survey, lsh_target_of(mesh, entry)) ||
                              is_beyond(survey, lsh_apex_of(mesh, entry)))) {
        return true;
    }
    const leash_point apex = lsh_apex_point(mesh, entry);
    const leash_point a = lsh_scaled(lsh_offset(apex, lsh_origin_point(mesh, entry)), mesh->scale);
    const leash_point b = lsh_scaled(lsh_offset(apex, lsh_target_point(mesh, entry)), mesh->scale);
    const leash_point start = lsh_scaled(lsh_offset(apex, light->ends[0]), mesh->scale);
    const leash_point along = lsh_scaled(light->along, mesh->scale);
    /* The circle is where area * |p|² = p · centre, which is scaled so that nothing is divided. */
    const double area = lsh_cross(a, b);
    const leash_point centre =
        lsh_left_of(lsh_moved(lsh_scaled(a, lsh_dot(b, b)), b, -lsh_dot(a, a)));
    const double nearest =
        (lsh_dot(along, centre) / (2 * area) - lsh_dot(along, start)) / lsh_dot(along, along);
    const leash_point foot =
        lsh_moved(start, along, lsh_lesser(lsh_greater(nearest, view.low), view.high));
    const double size = lsh_length(a) + lsh_length(b) + lsh_length(foot);
    const double rounding =
        0x1p-48 * lsh_length(a) * lsh_length(b) * size * (size + lsh_length(start));
    return area <= 0 || area * lsh_dot(foot, foot) - lsh_dot(foot, centre) <= rounding;
}

/* `entry` is the half-edge by which the beam has come into a triangle. */
static leash_status light_triangle(surveyor *survey, const beam *light, uint32_t entry,
                                   window view) {
    const lsh_mesh *mesh = survey->mesh;
    const uint32_t apex = lsh_apex_of(mesh, entry);
    const double at = lsh_dot(lsh_offset(light->ends[0], lsh_point_of(mesh, apex)), light->along) /
                      lsh_dot(light->along, light->along);
    if (view.low < at && at < view.high && are_apart(survey, apex, light->edge)) {
        LSH_TRY(add_feet(survey, light, apex, at));
    }
    if (lsh_twin(mesh, entry) != LSH_NONE && !may_pass(survey, light, entry, view)) {
        return LEASH_OK;
    }
    window parts[2] = {{lsh_previous(entry), view.low, lsh_lesser(view.high, at), 0, 0},
                       {lsh_next(entry), lsh_greater(view.low, at), view.high, 0, 0}};
    for (window *part = parts; part < parts + 2; part++) {
        if (part->low < part->high && lsh_twin(mesh, part->half_edge) != LSH_NONE) {
            const uint32_t from = lsh_origin_of(mesh, part->half_edge);
            const uint32_t to = lsh_target_of(mesh, part->half_edge);
            narrow(survey, light, from, to, part);
            narrow(survey, light, to, from, part);
            LSH_TRY(part->low < part->high ? LSH_PUSH(survey->context, &survey->open, *part)
                                           : LEASH_OK);
        }
    }
    return LEASH_OK;
}

static leash_status send_beam(surveyor *survey, uint32_t edge) {
    const beam light = beam_from(survey, edge);
    LSH_TRY(light_triangle(survey, &light, survey->mesh->vertices.items[edge].out,
                           (window){.low = 0, .high = 1}));
    while (survey->open.count > 0) {
        const window view = survey->open.items[--survey->open.count];
        LSH_TRY(light_triangle(survey, &light, lsh_twin(survey->mesh, view.half_edge), view));
    }
    return LEASH_OK;
}

/* ---- Views past a gap --------------------------------------------------------------------- */

/* A strait that is no diagonal crosses only diagonals with an end in its disc. That end must be in
 * a gap, so at any other the eye sees no obtuse angle. */
static leash_status look_through(surveyor *survey, uint32_t eye, window view) {
    const lsh_mesh *mesh = survey->mesh;
    const uint32_t from = lsh_origin_of(mesh, view.half_edge);
    const uint32_t to = lsh_target_of(mesh, view.half_edge);
    const uint32_t gap = is_beyond(survey, from) ? from : to;
    const uint32_t other = from + to - gap;
    if (lsh_twin(mesh, view.half_edge) == LSH_NONE || !is_beyond(survey, gap)) {
        return LEASH_OK;
    }
    const leash_point corner = lsh_point_of(mesh, other);
    const bool obtuse = lsh_dot(lsh_offset(corner, lsh_point_of(mesh, eye)),
                                lsh_offset(corner, lsh_point_of(mesh, gap))) < 0;
    return obtuse && !is_beyond(survey, other) ? LEASH_OK
                                               : LSH_PUSH(survey->context, &survey->open, view);
}

static leash_status look_into(surveyor *survey, uint32_t eye, window view) {
    const lsh_mesh *mesh = survey->mesh;
    const uint32_t entry = lsh_twin(mesh, view.half_edge);
    const uint32_t apex = lsh_apex_of(mesh, entry);
    const leash_point from = lsh_point_of(mesh, eye);
    const leash_point to = lsh_point_of(mesh, apex);
    const bool room_on_right = lsh_orientation(from, lsh_point_of(mesh, view.right), to) > 0;
    const bool room_on_left = lsh_orientation(from, lsh_point_of(mesh, view.left), to) < 0;
    if (room_on_right && room_on_left && !is_beyond(survey, apex)) {
        LSH_TRY(add_between(survey, eye, apex));
    }
    const window right = {lsh_next(entry), 0, 0, room_on_left ? apex : view.left, view.right};
    const window left = {lsh_previous(entry), 0, 0, view.left, room_on_right ? apex : view.right};
    LSH_TRY(room_on_right ? look_through(survey, eye, right) : LEASH_OK);
    return room_on_left ? look_through(survey, eye, left) : LEASH_OK;
}

/* From a half-edge's origin, through the far side of its triangle. */
static leash_status look_past_gaps(surveyor *survey, uint32_t half_edge) {
    const lsh_mesh *mesh = survey->mesh;
    LSH_TRY(look_through(survey, lsh_origin_of(mesh, half_edge),
                         (window){lsh_next(half_edge), 0, 0, lsh_apex_of(mesh, half_edge),
                                  lsh_target_of(mesh, half_edge)}));
    while (survey->open.count > 0) {
        const window view = survey->open.items[--survey->open.count];
        LSH_TRY(look_into(survey, lsh_origin_of(mesh, half_edge), view));
    }
    return LEASH_OK;
}

static leash_status survey_mesh(surveyor *survey) {
    const lsh_mesh *mesh = survey->mesh;
    for (uint32_t i = 0; i < mesh->half_edges.count; i++) {
        LSH_TRY(lsh_tick(survey->context, "looking for straits", i, mesh->half_edges.count));
        const uint32_t origin = lsh_origin_of(mesh, i);
        if (lsh_twin(mesh, i) == LSH_NONE) {
            LSH_TRY(send_beam(survey, origin));
        } else if (i < lsh_twin(mesh, i)) {
            LSH_TRY(add_between(survey, origin, lsh_target_of(mesh, i)));
        }
        if (survey->banks && !is_beyond(survey, origin) &&
            mesh->vertices.items[origin].edge >= survey->banks->ring->count) {
            LSH_TRY(look_past_gaps(survey, i));
        }
    }
    return LEASH_OK;
}

leash_status lsh_find_straits(const lsh_context *context, const lsh_mesh *mesh,
                              const lsh_bank_curves *banks, lsh_straits *straits) {
    surveyor survey = {context, mesh, banks, straits, {0}};
    const leash_status status = survey_mesh(&survey);
    lsh_release(context, survey.open.items);
    return status;
}
