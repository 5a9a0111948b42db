/* Any bytes as a table: either a refusal with a message, or finite points that came from lines of
 * the input in order, and that survive being written out and read again. */
#include "input/table.h"

#include <math.h>
#include <string.h>

#include "input/geometry_table.h"
#include "support/require.h"
#include "target.h"

static void check_curve(const feature_part *curve, size_t input_size) {
    REQUIRE(curve->count > 0);
    size_t line = 0;
    for (size_t i = 0; i < curve->count; i++) {
        REQUIRE(isfinite(curve->points[i].x) && isfinite(curve->points[i].y));
        REQUIRE(feature_part_line(curve, i) > line);
        line = feature_part_line(curve, i);
    }
    REQUIRE(line <= input_size);
}

static void check_round_trip(const feature_part *curve) {
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    REQUIRE(stream != NULL);
    fputs("x,y\n", stream);
    for (size_t i = 0; i < curve->count; i++) {
        fprintf(stream, "%.17g,%.17g\n", curve->points[i].x, curve->points[i].y);
    }
    REQUIRE(fclose(stream) == 0);
    table again;
    failure why;
    REQUIRE(table_read_memory(text, size, NULL, &again, &why));
    REQUIRE(again.curve_count == 1 && again.curves[0].count == curve->count);
    for (size_t i = 0; i < curve->count; i++) {
        const leash_point point = again.curves[0].points[i];
        REQUIRE(point.x == curve->points[i].x && point.y == curve->points[i].y);
    }
    table_free(&again);
    free(text);
}

/* Grouping loses no point and repeats none. */
static void check_shapes(const table *read, size_t input_size) {
    size_t points = 0;
    for (size_t i = 0; i < read->shapes.count; i++) {
        feature shape;
        failure why;
        REQUIRE(table_shapes_get(&read->shapes, read->curves, i, &shape, &why));
        for (size_t j = 0; j < shape.part_count; j++) {
            check_curve(&shape.parts[j], input_size);
            points += shape.parts[j].count;
        }
        feature_free(&shape);
    }
    REQUIRE(read->shapes.count == 0 || points == read->curves[0].count + read->curves[1].count);
}

static void check_geometry_table(const uint8_t *data, size_t size) {
    text_window text;
    geometry_table layout;
    failure why;
    if (text_open(&text, (byte_source){.head = (const char *)data, .head_size = size}, &why) &&
        geometry_table_find(text.at, NULL, false, &layout, &why) && layout.found) {
        FILE *copy = fopen("/dev/null", "w");
        REQUIRE(copy != NULL && layout.first_line >= 1 && layout.column <= size);
        geometry_table_copy(&layout, &text, copy, &why);
        fclose(copy);
    }
    text_close(&text);
}

static void check_table(const uint8_t *data, size_t size, const char *columns) {
    table read;
    failure why = {{0}};
    if (!table_read_memory(data, size, columns, &read, &why)) {
        REQUIRE(why.message[0] != '\0');
        return;
    }
    REQUIRE(read.curve_count == 1 || read.curve_count == 2);
    for (size_t i = 0; i < read.curve_count; i++) {
        check_curve(&read.curves[i], size);
        check_round_trip(&read.curves[i]);
    }
    check_shapes(&read, size);
    table_free(&read);
}

/* An input that starts with '@' has the value of --columns on the rest of its first line. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const uint8_t *line_end = size > 0 && data[0] == '@' ? memchr(data, '\n', size) : NULL;
    if (line_end == NULL) {
        check_geometry_table(data, size);
        check_table(data, size, NULL);
        return 0;
    }
    const size_t length = (size_t)(line_end - data);
    char *columns = must_allocate(length, 1);
    memcpy(columns, data + 1, length - 1);
    check_table(line_end + 1, size - length - 1, columns);
    free(columns);
    return 0;
}
