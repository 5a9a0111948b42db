/* Names shapes and features for messages. A feature goes by its FID, which --where takes. */
#include "job/task.h"

#include <inttypes.h>
#include <stdio.h>
#include <strings.h>

#include "job/progress.h"

label given_label(const given *shape) {
    label name;
    if (shape->one_of_many && shape->shape->is_split && shape->shape->kind == SHAPE_POLYGON) {
        snprintf(name.text, sizeof name.text, "%.330s, feature %" PRId64 ", part %zu", shape->file,
                 shape->shape->id, shape->shape->part);
    } else if (shape->one_of_many) {
        snprintf(name.text, sizeof name.text, "%.360s, feature %" PRId64, shape->file,
                 shape->shape->id);
    } else {
        snprintf(name.text, sizeof name.text, "%.360s", shape->file);
    }
    return name;
}

const char *feature_name(const source *input, const feature *shape) {
    size_t count = 0;
    const column *columns = source_columns(input, &count);
    for (size_t i = 0; i < count; i++) {
        if (strcasecmp(columns[i].name, "name") == 0 && shape->attributes[i].type == VALUE_TEXT) {
            return shape->attributes[i].text;
        }
    }
    return NULL;
}

void announce_skipped(const source *input, const feature *shape) {
    static const char *const kinds[] = {
        [SHAPE_NONE] = "has no geometry", [SHAPE_POINT] = "is a point", [SHAPE_LINE] = "is a line",
        [SHAPE_POLYGON] = "is a polygon", [SHAPE_ROWS] = "is a table",
    };
    const char *name = feature_name(input, shape);
    tell("%s: skipped %sfeature %" PRId64 "%s%.80s%s, which %s", source_name(input),
         shape->is_split ? "a part of " : "", shape->id, name ? " (" : "", name ? name : "",
         name ? ")" : "", kinds[shape->kind]);
}
