/* All of it is local: a triangle, its neighbours, and the shore edges at their corners. */
#include "channel/medial.h"

/* Parts of a circle's radius that are clear of the shore. The first is a little less than
 * lsh_mesh_refine aims for, so only edges that it left long on purpose cut deeper. Below the second
 * the circle is mostly on land, and other edges than those at its corners may cut it. */
static const double SURE_CLEARANCE = 0.78;
static const double LEAST_CLEARANCE = 0.5;

static double cosine_at_apex(const lsh_mesh *mesh, uint32_t half_edge) {
    const leash_point apex = lsh_apex_point(mesh, half_edge);
    const leash_point first = lsh_offset(apex, lsh_origin_point(mesh, half_edge));
    const leash_point second = lsh_offset(apex, lsh_target_point(mesh, half_edge));
    return lsh_dot(first, second) / (lsh_length(first) * lsh_length(second));
}

/* The distance to the nearer of a vertex's two shore edges that the point lies beside, or else
 * infinity. `reach` is the vector from the vertex to the point. */
static double distance_beside(const lsh_mesh *mesh, uint32_t vertex, leash_point reach) {
    const uint32_t before = lsh_vertex_before(mesh, vertex);
    const uint32_t neighbours[2] = {before, lsh_vertex_after(mesh, vertex)};
    double distance = INFINITY;
    for (int i = 0; i < 2; i++) {
        const leash_point edge =
            lsh_offset(lsh_point_of(mesh, vertex), lsh_point_of(mesh, neighbours[i]));
        const double along = lsh_dot(reach, edge);
        if (along > 0 && along < lsh_dot(edge, edge) &&
            !mesh->vertices.items[i == 0 ? before : vertex].whole) {
            distance = lsh_lesser(distance, fabs(lsh_cross(edge, reach)) / lsh_length(edge));
        }
    }
    return distance;
}

/* A diagonal that is about square to its shores is best halved. One that runs between two long
 * edges is not, but along it the distances to those change linearly. */
lsh_disc lsh_diagonal_disc(const lsh_mesh *mesh, uint32_t half_edge) {
    const leash_point from = lsh_origin_point(mesh, half_edge);
    const leash_point to = lsh_target_point(mesh, half_edge);
    const leash_point half = lsh_scaled(lsh_offset(from, to), 0.5);
    const double first = distance_beside(mesh, lsh_origin_of(mesh, half_edge), half);
    const double second =
        distance_beside(mesh, lsh_target_of(mesh, half_edge), lsh_scaled(half, -1));
    if (first + second < INFINITY && first > 0 && second > 0) {
        const double fraction = second / (first + second);
        return (lsh_disc){lsh_point_between(from, to, fraction), 2 * fraction * first};
    }
    return (lsh_disc){lsh_midpoint(from, to),
                      lsh_lesser(lsh_length(half), lsh_lesser(first, second))};
}

static lsh_disc circumcircle(const lsh_mesh *mesh, uint32_t half_edge) {
    const leash_point corner = lsh_origin_point(mesh, half_edge);
    const leash_point b = lsh_offset(corner, lsh_target_point(mesh, half_edge));
    const leash_point c = lsh_offset(corner, lsh_apex_point(mesh, half_edge));
    const double area = 2 * lsh_cross(b, c);
    const leash_point radius = lsh_left_of(
        lsh_offset(lsh_scaled(c, lsh_dot(b, b) / area), lsh_scaled(b, lsh_dot(c, c) / area)));
    return (lsh_disc){lsh_moved(corner, radius, 1), lsh_length(radius)};
}

/* The mean of the discs on the triangle's diagonals; on all its edges, if it has none. */
static lsh_disc mean_disc(const lsh_mesh *mesh, uint32_t first, int shore_edges) {
    const leash_point corner = lsh_origin_point(mesh, first);
    const double share = shore_edges < 3 ? 1.0 / (3 - shore_edges) : 1.0 / 3;
    lsh_disc mean = {{0, 0}, 0};
    for (uint32_t i = first; i < first + 3; i++) {
        if (shore_edges == 3 || lsh_twin(mesh, i) != LSH_NONE) {
            const lsh_disc disc = lsh_diagonal_disc(mesh, i);
            mean.centre = lsh_moved(mean.centre, lsh_offset(corner, disc.centre), share);
            mean.radius += share * disc.radius;
        }
    }
    return (lsh_disc){lsh_moved(corner, mean.centre, 1), mean.radius};
}

/* The distance from the circle's centre to the shore edges that enter the circle at a corner of its
 * triangle, as a part of the radius; negative if the centre is behind one. */
static double clearance_at(const lsh_mesh *mesh, uint32_t vertex, lsh_disc circle) {
    const leash_point corner = lsh_point_of(mesh, vertex);
    const leash_point inward = lsh_scaled(lsh_offset(corner, circle.centre), 1 / circle.radius);
    const uint32_t neighbours[2] = {lsh_vertex_before(mesh, vertex),
                                    lsh_vertex_after(mesh, vertex)};
    double clearance = 1;
    for (int i = 0; i < 2; i++) {
        const leash_point edge = lsh_offset(corner, lsh_point_of(mesh, neighbours[i]));
        if (lsh_dot(edge, inward) > 0) {
            const double wet = i == 0 ? lsh_cross(inward, edge) : lsh_cross(edge, inward);
            clearance = lsh_lesser(clearance, wet / lsh_length(edge));
        }
    }
    return clearance;
}

lsh_disc lsh_triangle_disc(const lsh_mesh *mesh, uint32_t triangle) {
    const uint32_t first = 3 * triangle;
    lsh_disc circle = circumcircle(mesh, first);
    double clearance = circle.radius * mesh->scale < 1 ? 1 : -1; /* rounding may flatten a sliver */
    int shore_edges = 0;
    for (uint32_t i = first; i < first + 3; i++) {
        shore_edges += lsh_twin(mesh, i) == LSH_NONE;
        clearance = lsh_lesser(clearance_at(mesh, lsh_origin_of(mesh, i), circle), clearance);
    }
    if (clearance > SURE_CLEARANCE) {
        return circle;
    }
    circle.radius *= clearance;
    const lsh_disc mean = mean_disc(mesh, first, shore_edges);
    return clearance > LEAST_CLEARANCE && circle.radius > mean.radius ? circle : mean;
}

/* The angles opposite a Delaunay edge add up to at most 180°, and to just that in a tie. */
double lsh_diagonal_weight(const lsh_mesh *mesh, uint32_t half_edge) {
    return lsh_greater(
        cosine_at_apex(mesh, half_edge) + cosine_at_apex(mesh, lsh_twin(mesh, half_edge)), 0);
}
