#include "support/data.h"

#include <string.h>

#include "support/require.h"

const char *data_folder(void) {
    const char *folder = getenv("GEOLEASH_DATA");
    return folder != NULL && folder[0] != '\0' ? folder : NULL;
}

static bool parse_point(const char *line, leash_point *point) {
    char *end = NULL;
    point->x = strtod(line, &end);
    if (end == line || *end != ',') {
        return false;
    }
    const char *second = end + 1;
    point->y = strtod(second, &end);
    return end != second && end[strspn(end, " \r\n")] == '\0';
}

leash_point *data_read_points(const char *path, size_t *count) {
    *count = 0;
    FILE *file = fopen(path, "r");
    if (file == NULL) {
        return NULL;
    }
    leash_point *points = NULL;
    char line[256];
    for (size_t row = 0; fgets(line, sizeof line, file) != NULL; row++) {
        leash_point point;
        if (parse_point(line, &point)) {
            points = must_grow(points, *count, sizeof *points);
            points[(*count)++] = point;
        } else if (row > 0) {
            free(points);
            points = NULL;
            *count = 0;
            break;
        }
    }
    fclose(file);
    return points;
}

static leash_point *read_named(const char *folder, const char *kind, const char *name,
                               const char *ending, size_t *count) {
    char path[4096];
    snprintf(path, sizeof path, "%s/%s/%s%s", folder, kind, name, ending);
    return data_read_points(path, count);
}

test_shape data_shape(const char *folder, const char *name) {
    test_shape shape = {0};
    shape.points = read_named(folder, "rings", name, ".csv", &shape.count);
    if (shape.points != NULL) {
        shape.red.to = shape.blue.to = (double)(shape.count >> 1);
        return shape;
    }
    size_t red_count = 0;
    size_t blue_count = 0;
    leash_point *red = read_named(folder, "pairs", name, ".left.csv", &red_count);
    leash_point *blue = read_named(folder, "pairs", name, ".right.csv", &blue_count);
    if (red != NULL && blue != NULL) {
        shape = shape_from_banks(red, red_count, blue, blue_count);
    }
    free(red);
    free(blue);
    return shape;
}

size_t test_rounds(size_t usual) {
    const char *effort = getenv("GEOLEASH_EFFORT");
    const size_t rounds = effort == NULL ? usual : usual * strtoul(effort, NULL, 10) / 100;
    return rounds > 0 ? rounds : 1;
}
