/* A spike's neighbours are joined by a new edge, and the cut is recorded at the first of them. */
#include "shape/spikes.h"

enum { SPIKE_RATIO = 5 };

static size_t vertex_before(const lsh_draft *line, size_t vertex) {
    return (vertex == 0 ? line->map.count : vertex) - 1;
}

static lsh_loop_size spike_size(const lsh_draft *line, size_t tip) {
    const leash_point a = line->points[vertex_before(line, tip)];
    const leash_point b = line->points[tip];
    const leash_point c = line->points[lsh_map_next(&line->map, tip)];
    return (lsh_loop_size){
        lsh_straight_distance(a, b) + lsh_straight_distance(b, c) +
            line->map.origins[tip].cut_length,
        fabs(lsh_triangle_area(a, b, c)) + line->map.origins[tip].cut_area,
    };
}

double lsh_spike_length(const lsh_draft *line, size_t tip, lsh_loop_size limit) {
    if (line->map.count < 4 || (!line->map.ring && (tip == 0 || tip + 1 == line->map.count))) {
        return 0;
    }
    const leash_point a = line->points[vertex_before(line, tip)];
    const leash_point b = line->points[tip];
    const leash_point c = line->points[lsh_map_next(&line->map, tip)];
    const double base = lsh_straight_distance(a, c);
    const double side = fmin(lsh_straight_distance(a, b), lsh_straight_distance(b, c));
    const lsh_loop_size size = spike_size(line, tip);
    /* A spike without a base is a loop, and cutting it here would leave a repeated point. */
    return base > 0 && side >= SPIKE_RATIO * base && lsh_loop_is_small(size, limit) ? size.length
                                                                                    : 0;
}

static void record_cut(lsh_draft *line, size_t tip) {
    const lsh_loop_size size = spike_size(line, tip);
    lsh_origin *before = &line->map.origins[vertex_before(line, tip)];
    before->cut_length += size.length;
    before->cut_area += size.area;
    line->map.origins[tip].cut_length = NAN; /* marks it for drop_tips */
}

static void drop_tips(lsh_draft *line) {
    size_t kept = 0;
    for (size_t i = 0; i < line->map.count; i++) {
        if (!isnan(line->map.origins[i].cut_length)) {
            line->points[kept] = line->points[i];
            line->map.origins[kept++] = line->map.origins[i];
        }
    }
    line->map.count = kept;
}

void lsh_cut_spike(lsh_draft *line, size_t tip) {
    record_cut(line, tip);
    drop_tips(line);
}

/* A spike's neighbours must stay, so the pass steps over the next vertex, and leaves out vertex 0,
 * which on a ring follows the last. */
void lsh_cut_long_spikes(lsh_draft *line, lsh_loop_size limit, double least) {
    for (size_t tip = 1; tip < line->map.count; tip++) {
        if (lsh_spike_length(line, tip, limit) > least) {
            record_cut(line, tip++);
        }
    }
    drop_tips(line);
}
