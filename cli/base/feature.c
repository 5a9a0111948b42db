/* Counts and frees a feature's parts, and finds the table's line that a vertex stood on. */
#include "base/feature.h"

#include <stdlib.h>
#include <string.h>

size_t feature_part_line(const feature_part *part, size_t vertex) {
    size_t low = 0;
    for (size_t high = part->run_count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (part->runs[middle].vertex <= vertex) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low > 0 ? part->runs[low - 1].line + (vertex - part->runs[low - 1].vertex) : 0;
}

size_t feature_hole_count(const feature *shape) {
    size_t holes = 0;
    for (size_t i = 0; i < shape->part_count; i++) {
        holes += shape->parts[i].hole;
    }
    return holes;
}

bool feature_copy_attributes(const feature *from, feature *to) {
    to->attributes = calloc(from->attribute_count + 1, sizeof *to->attributes);
    bool copied = to->attributes != NULL;
    for (size_t i = 0; copied && i < from->attribute_count; i++) {
        value copy = from->attributes[i];
        if (copy.type == VALUE_TEXT) {
            copy.text = strdup(copy.text);
            copied = copy.text != NULL;
        }
        to->attributes[to->attribute_count++] = copy;
    }
    return copied;
}

void feature_free(feature *shape) {
    for (size_t i = 0; i < shape->part_count; i++) {
        free(shape->parts[i].points);
        free(shape->parts[i].open);
        free(shape->parts[i].runs);
    }
    for (size_t i = 0; i < shape->attribute_count; i++) {
        if (shape->attributes[i].type == VALUE_TEXT) {
            free((char *)shape->attributes[i].text);
        }
    }
    free(shape->fault);
    free(shape->parts);
    free(shape->attributes);
    *shape = (feature){0};
}
