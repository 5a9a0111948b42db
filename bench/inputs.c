#include "inputs.h"

#include <math.h>
#include <string.h>

#include "measure.h"
#include "support/data.h"
#include "support/require.h"

static void add(input_list *inputs, const char *path, test_shape shape) {
    const char *slash = strrchr(path, '/');
    inputs->items = must_grow(inputs->items, inputs->count, sizeof(input));
    inputs->items[inputs->count++] = (input){slash == NULL ? path : slash + 1, shape};
}

static bool complain(const char *name, const char *problem) {
    fprintf(stderr, "geoleash-bench: %s: %s\n", name, problem);
    return false;
}

static bool read_points(const char *path, test_shape *shape) {
    shape->points = data_read_points(path, &shape->count);
    return shape->points != NULL || complain(path, "expected a file of x,y lines");
}

bool inputs_add_ring(input_list *inputs, const char *path) {
    test_shape shape = {0};
    if (!read_points(path, &shape)) {
        return false;
    }
    leash_polygon *polygon = NULL;
    leash_error error;
    const bool usable =
        leash_polygon_create(shape.points, shape.count, NULL, &polygon, &error) == LEASH_OK &&
        leash_polygon_ends(polygon, NULL, &shape.red.from, &shape.red.to, &error) == LEASH_OK;
    leash_polygon_destroy(polygon);
    shape.blue = shape.red;
    add(inputs, path, shape);
    return usable || complain(path, error.message);
}

bool inputs_set_span(input_list *inputs, leash_part color, const char *text) {
    char *colon = NULL;
    char *end = NULL;
    const double from = strtod(text, &colon);
    const double to = *colon == ':' ? strtod(colon + 1, &end) : 0;
    if (inputs->count == 0 || colon == text || end == NULL || end == colon + 1 || *end != '\0') {
        return complain(text, "expected FROM:TO, after --ring");
    }
    test_shape *shape = &inputs->items[inputs->count - 1].shape;
    *(color == LEASH_PART_RED ? &shape->red : &shape->blue) = (leash_span){from, to};
    return true;
}

bool inputs_add_pair(input_list *inputs, const char *red_path, const char *blue_path) {
    test_shape red = {0};
    test_shape blue = {0};
    const bool read = read_points(red_path, &red) && read_points(blue_path, &blue);
    if (read) {
        add(inputs, red_path, shape_from_banks(red.points, red.count, blue.points, blue.count));
    }
    shape_free(&red);
    shape_free(&blue);
    return read;
}

/* Reads on from the bracket that opens a ring. */
static bool read_ring(FILE *file, holed_shape *polygon) {
    test_shape ring = {0};
    char numbers[2][40];
    char mark = ',';
    while (mark == ',' &&
           fscanf(file, " %39[^ ,)] %39[^ ,)] %c", numbers[0], numbers[1], &mark) == 3) {
        ring.points = must_grow(ring.points, ring.count, sizeof *ring.points);
        ring.points[ring.count++] =
            (leash_point){strtod(numbers[0], NULL), strtod(numbers[1], NULL)};
    }
    holed_add(polygon, ring.points, ring.count);
    shape_free(&ring);
    return mark == ')';
}

bool inputs_set_polygon(input_list *inputs, const char *path) {
    FILE *file = inputs->polygon_name ? NULL : fopen(path, "r");
    char mark = '\0';
    bool read = file != NULL && fscanf(file, "%*[^(]( %c", &mark) == 1;
    while (read && mark == '(') {
        read = read_ring(file, &inputs->polygon) && fscanf(file, " %c", &mark) == 1 &&
               (mark != ',' || fscanf(file, " %c", &mark) == 1);
    }
    if (file != NULL) {
        fclose(file);
    }
    if (!read || mark != ')') {
        return complain(path, "expected one file with a POLYGON of x and y, as well-known text");
    }
    const char *slash = strrchr(path, '/');
    inputs->polygon_name = slash == NULL ? path : slash + 1;
    const holed_shape *rings = &inputs->polygon;
    leash_polygon *polygon = NULL;
    leash_error error;
    const leash_status status = leash_polygon_from_rings(rings->points, rings->counts, rings->rings,
                                                         NULL, &polygon, &error);
    leash_polygon_destroy(polygon);
    return status == LEASH_OK || complain(path, error.message);
}

bool inputs_add_real_data(input_list *inputs, const char *folder) {
    static const struct {
        const char *name;
        leash_span shores; /* of a ring; a pair of banks has none */
    } known[] = {{"river_louisiana", {0, 0}},       {"river_amazon", {3356, 10243}},
                 {"river_mamore_2018", {0, 0}},     {"track_monza", {0, 0}},
                 {"great_britain", {26357, 47017}}, {"eurasia", {808107, 407516}}};
    for (size_t i = 0; i < sizeof known / sizeof *known; i++) {
        test_shape shape = data_shape(folder, known[i].name);
        if (shape.points == NULL) {
            return complain(known[i].name, "not in the data folder's rings/ or pairs/");
        }
        if (known[i].shores.from != known[i].shores.to) {
            shape.red = shape.blue = known[i].shores;
        }
        add(inputs, known[i].name, shape);
    }
    return true;
}

/* 3.5 m wide and 100 m long, on a bend, and surveyed to a few centimetres. */
void inputs_add_lane(input_list *inputs) {
    enum { POINTS = 50 };
    generator random = {BENCH_SEED};
    leash_point sides[2][POINTS];
    for (size_t side = 0; side < 2; side++) {
        for (size_t i = 0; i < POINTS; i++) {
            const double radius = 80 + 3.5 * (double)side + 0.05 * random_unit(&random);
            const double angle = 1 + ((double)i + 0.5 * random_unit(&random)) / 40;
            sides[side][i] = (leash_point){radius * cos(angle), radius * sin(angle)};
        }
    }
    add(inputs, "lane", shape_from_banks(sides[0], POINTS, sides[1], POINTS));
}

test_shape inputs_reach(generator *random) {
    enum { POINTS = 50 };
    const double phase = 7 * random_unit(random);
    leash_point banks[2][POINTS];
    for (size_t i = 0; i < POINTS; i++) {
        const double x = 10 * (double)i;
        const double middle = 60 * sin(x / 70 + phase);
        banks[0][i] = (leash_point){x, middle - 15 - 10 * random_unit(random)};
        banks[1][i] = (leash_point){x, middle + 15 + 10 * random_unit(random)};
    }
    return shape_from_banks(banks[0], POINTS, banks[1], POINTS);
}

static void add_square(holed_shape *shape, double x, double y, double side) {
    holed_add(shape, (leash_point[]){{x, y}, {x + side, y}, {x + side, y + side}, {x, y + side}},
              4);
}

holed_shape inputs_streets(size_t vertices) {
    const int blocks = (int)sqrt((double)vertices / 4);
    holed_shape streets = {0};
    add_square(&streets, -10, -10, 100.0 * blocks + 10);
    for (int row = 0; row < blocks; row++) {
        for (int column = 0; column < blocks; column++) {
            add_square(&streets, 100.0 * column, 100.0 * row, 90);
        }
    }
    return streets;
}

bool inputs_check(const input_list *inputs) {
    for (size_t i = 0; i < inputs->count; i++) {
        const test_shape *shape = &inputs->items[i].shape;
        leash_polygon *polygon = NULL;
        leash_pair *pair = NULL;
        leash_error error;
        const bool usable =
            leash_polygon_create(shape->points, shape->count, NULL, &polygon, &error) == LEASH_OK &&
            leash_pair_create(polygon, shape->red, shape->blue, NULL, &pair, &error) == LEASH_OK;
        leash_pair_destroy(pair);
        leash_polygon_destroy(polygon);
        if (!usable) {
            return complain(inputs->items[i].name, error.message);
        }
    }
    return true;
}

void inputs_free(input_list *inputs) {
    for (size_t i = 0; i < inputs->count; i++) {
        shape_free(&inputs->items[i].shape);
    }
    free(inputs->items);
    holed_free(&inputs->polygon);
}
