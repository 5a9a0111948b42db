/* The public polyline. It remembers its allocator, so it can outlive whatever made it. */
#include "base/line.h"

struct leash_line {
    lsh_context owner;
    lsh_points points;
};

leash_status lsh_line_adopt(const lsh_context *context, lsh_points *points, leash_line **line) {
    *line = lsh_allocate(context, 1, sizeof **line);
    if (!*line) {
        return LEASH_NO_MEMORY;
    }
    **line = (leash_line){{context->options, NULL}, *points};
    *points = (lsh_points){0};
    return LEASH_OK;
}

size_t leash_line_count(const leash_line *line) {
    return line ? line->points.count : 0;
}

const leash_point *leash_line_points(const leash_line *line) {
    return line ? line->points.items : NULL;
}

void leash_line_destroy(leash_line *line) {
    if (line) {
        const lsh_context owner = line->owner;
        lsh_release(&owner, line->points.items);
        lsh_release(&owner, line);
    }
}
