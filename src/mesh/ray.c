/* A ray leaves each triangle by the half-edge that runs from its right to its left. */
#include "mesh/ray.h"

/* How far the vertex is to the left of the ray. */
static double left_of(const lsh_mesh *mesh, const lsh_ray *ray, uint32_t vertex) {
    return lsh_cross(ray->direction, lsh_offset(ray->from, lsh_point_of(mesh, vertex)));
}

/* The ray's way out of its first triangle: a vertex, or else a half-edge, or neither. */
static lsh_hit first_exit(const lsh_mesh *mesh, const lsh_ray *ray) {
    lsh_hit way = {LSH_NONE, LSH_NONE, ray->from, ray->from};
    double nearest = INFINITY;
    LSH_ASSERT(ray->triangle < mesh->half_edges.count / 3);
    for (uint32_t i = 3 * ray->triangle; i < 3 * ray->triangle + 3; i++) {
        const double aside = left_of(mesh, ray, lsh_origin_of(mesh, i));
        const double ahead =
            lsh_dot(ray->direction, lsh_offset(ray->from, lsh_origin_point(mesh, i)));
        if (fabs(aside) <= lsh_graze(mesh) && ahead >= 0 && ahead < nearest) {
            nearest = ahead;
            way.vertex = lsh_origin_of(mesh, i);
        }
        if (aside < 0 && left_of(mesh, ray, lsh_target_of(mesh, i)) >= 0) {
            way.half_edge = i;
        }
    }
    return way;
}

static leash_point crossing_point(const lsh_mesh *mesh, const lsh_ray *ray, uint32_t half_edge) {
    const double right = -left_of(mesh, ray, lsh_origin_of(mesh, half_edge));
    const double left = left_of(mesh, ray, lsh_target_of(mesh, half_edge));
    return lsh_point_between(lsh_origin_point(mesh, half_edge), lsh_target_point(mesh, half_edge),
                             right / (right + left));
}

lsh_hit lsh_shoot(const lsh_mesh *mesh, const bool *gates, lsh_ray ray) {
    lsh_hit hit = first_exit(mesh, &ray);
    bool noted = false;
    while (hit.vertex == LSH_NONE && hit.half_edge != LSH_NONE) {
        const uint32_t twin = lsh_twin(mesh, hit.half_edge);
        if (twin == LSH_NONE) {
            break;
        }
        if (gates && gates[hit.half_edge] && !noted) {
            hit.noted = crossing_point(mesh, &ray, hit.half_edge);
            noted = true;
        }
        const double aside = left_of(mesh, &ray, lsh_apex_of(mesh, twin));
        if (fabs(aside) <= lsh_graze(mesh)) {
            hit.vertex = lsh_apex_of(mesh, twin);
        }
        hit.half_edge = aside > 0 ? lsh_next(twin) : lsh_previous(twin);
    }
    if (hit.vertex != LSH_NONE) {
        hit.half_edge = LSH_NONE;
        hit.point = lsh_point_of(mesh, hit.vertex);
    } else if (hit.half_edge != LSH_NONE) {
        hit.point = lsh_nudge_left(crossing_point(mesh, &ray, hit.half_edge),
                                   lsh_origin_point(mesh, hit.half_edge),
                                   lsh_target_point(mesh, hit.half_edge));
        hit.vertex = lsh_origin_of(mesh, hit.half_edge);
    }
    if (!noted) {
        hit.noted = hit.point;
    }
    return hit;
}

uint32_t lsh_go_straight(const lsh_mesh *mesh, uint32_t triangle, leash_point from,
                         leash_point to) {
    for (;;) {
        uint32_t next = triangle;
        for (uint32_t i = 3 * triangle; i < 3 * triangle + 3; i++) {
            const leash_point right = lsh_origin_point(mesh, i);
            const leash_point left = lsh_target_point(mesh, i);
            if (lsh_orientation(right, left, to) >= 0) {
                continue;
            }
            next = LSH_NONE;
            if (lsh_orientation(from, to, right) < 0 && lsh_orientation(from, to, left) > 0) {
                next = lsh_twin(mesh, i) == LSH_NONE ? LSH_NONE : lsh_twin(mesh, i) / 3;
                break;
            }
        }
        if (next == triangle || next == LSH_NONE) {
            return next;
        }
        triangle = next;
    }
}
