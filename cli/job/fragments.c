/* Along a line that was joined, a table's line numbers no longer hold. */
#include "job/fragments.h"

#include <stdlib.h>

bool fragments_join(feature_part **parts, size_t *count, join_terms terms, size_t *joins,
                    failure *why) {
    const size_t given = *count;
    owned_line *lines = malloc((given + 1) * sizeof *lines);
    if (lines == NULL) {
        return fail_no_memory(why);
    }
    for (size_t i = 0; i < given; i++) {
        lines[i] = (owned_line){parts[i]->points, parts[i]->count};
    }
    const bool joined = lines_join(lines, given, terms, joins);
    *count = 0;
    for (size_t i = 0; i < given; i++) {
        feature_part *part = parts[i];
        if (lines[i].count != part->count) {
            free(part->runs);
            *part = (feature_part){.kind = part->kind};
        }
        part->points = lines[i].points;
        part->count = lines[i].count;
        parts[*count] = part;
        *count += part->count > 0;
    }
    free(lines);
    return joined || fail_no_memory(why);
}

bool fragments_join_parts(feature *shape, size_t wanted, double seam, size_t *joins, failure *why) {
    feature_part **parts = malloc((shape->part_count + 1) * sizeof(feature_part *));
    if (parts == NULL) {
        return fail_no_memory(why);
    }
    for (size_t i = 0; i < shape->part_count; i++) {
        parts[i] = &shape->parts[i];
    }
    const bool joined =
        fragments_join(parts, &shape->part_count, (join_terms){wanted, seam, false}, joins, why);
    for (size_t i = 0; i < shape->part_count; i++) {
        shape->parts[i] = *parts[i];
    }
    free(parts);
    return joined;
}
