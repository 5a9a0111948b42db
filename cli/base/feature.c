#include "base/feature.h"

#include <stdlib.h>

size_t feature_part_line(const feature_part *part, size_t vertex) {
    for (size_t i = part->run_count; i-- > 0;) {
        if (part->runs[i].vertex <= vertex) {
            return part->runs[i].line + (vertex - part->runs[i].vertex);
        }
    }
    return 0;
}

size_t feature_hole_count(const feature *shape) {
    size_t holes = 0;
    for (size_t i = 0; i < shape->part_count; i++) {
        holes += shape->parts[i].hole;
    }
    return holes;
}

void feature_free(feature *shape) {
    for (size_t i = 0; i < shape->part_count; i++) {
        free(shape->parts[i].points);
        free(shape->parts[i].runs);
    }
    for (size_t i = 0; i < shape->attribute_count; i++) {
        if (shape->attributes[i].type == VALUE_TEXT) {
            free((char *)shape->attributes[i].text);
        }
    }
    free(shape->parts);
    free(shape->attributes);
    *shape = (feature){0};
}
