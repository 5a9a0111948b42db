/* One probe serves for all sections. */
#include "channel/probe.h"

/* Takes a vertex whose edge is on neither bank. A border's edges are red's, the end's, blue's and
 * the start's. */
static bool is_at_end(const lsh_reach *reach, uint32_t vertex) {
    const lsh_mesh *mesh = reach->strip.mesh;
    const uint32_t right = reach->banks[LSH_RIGHT_HAND].first;
    const uint32_t left = reach->banks[LSH_LEFT_HAND].first;
    return reach->ring ? mesh->vertices.items[vertex].edge < (right > left ? right : left)
                       : lsh_vertex_after(mesh, vertex) != right;
}

/* The directions are arbitrary, so that no vertex is hit. One that finds a bank is best, as early
 * and late sections run along the ends. */
lsh_probe lsh_send_probe(const lsh_reach *reach, lsh_ray ray) {
    const lsh_mesh *mesh = reach->strip.mesh;
    lsh_probe sent = {reach, {ray.from, ray.from}, .on_bank = false};
    for (int i = 0; i < 12 && ray.triangle != LSH_NONE && !sent.on_bank; i++) {
        const leash_point turned =
            lsh_unit(lsh_moved(ray.direction, lsh_left_of(ray.direction), i == 0 ? 0.0137 : 0.613));
        ray.direction = turned.x == 0 && turned.y == 0 ? (leash_point){0.6, 0.8} : turned;
        const lsh_hit hit = lsh_shoot(mesh, NULL, ray);
        if (hit.vertex == LSH_NONE) {
            continue;
        }
        sent.line[1] = lsh_moved(hit.point, ray.direction, 4 * lsh_graze(mesh));
        sent.at_end = is_at_end(reach, hit.vertex);
        for (int hand = 0; hand < 2 && !sent.on_bank; hand++) {
            sent.hand = (lsh_hand)hand;
            sent.on_bank = lsh_bank_site(reach, sent.hand, &hit, &sent.site);
        }
        sent.at_once = sent.on_bank && i == 0;
    }
    return sent;
}

/* The crossing that is nearest to the point decides. */
bool lsh_is_ahead(const lsh_probe *probe, const lsh_site sites[2], const lsh_points *path) {
    const leash_point *line = probe->line;
    bool ahead = probe->on_bank ? lsh_upstream(&probe->reach->banks[probe->hand],
                                               sites[probe->hand], probe->site)
                                : probe->at_end;
    const leash_point *nearest = NULL;
    for (size_t i = 1; i < path->count; i++) {
        const leash_point *step = &path->items[i - 1];
        const int side = lsh_orientation(step[0], step[1], line[0]);
        if (side != lsh_orientation(step[0], step[1], line[1]) &&
            lsh_orientation(line[0], line[1], step[0]) !=
                lsh_orientation(line[0], line[1], step[1]) &&
            (!nearest ||
             lsh_crossing_fraction(line, step) < lsh_crossing_fraction(line, nearest))) {
            nearest = step;
            ahead = side < 0;
        }
    }
    return ahead;
}
