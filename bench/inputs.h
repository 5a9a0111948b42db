/* The named shapes that the tables have a row for. A function that returns false has said why. */
#ifndef INPUTS_H
#define INPUTS_H

#include "support/holed.h"

typedef struct input {
    const char *name;
    test_shape shape;
} input;

/* Start it at {0}. */
typedef struct input_list {
    input *items;
    size_t count;
    const char *polygon_name; /* of one with holes, if that was given */
    holed_shape polygon;
} input_list;

/* A file of x,y lines. Its curves are the two shores between the polygon's ends. */
bool inputs_add_ring(input_list *inputs, const char *path);

/* Sets one curve of the ring last added, from text such as "3:17.5". */
bool inputs_set_span(input_list *inputs, leash_part color, const char *text);

bool inputs_add_pair(input_list *inputs, const char *red_path, const char *blue_path);

/* The first POLYGON in a text file, as well-known text. */
bool inputs_set_polygon(input_list *inputs, const char *path);

/* The real shores of docs/benchmarks.md, from a folder laid out as data_shape expects. */
bool inputs_add_real_data(input_list *inputs, const char *folder);

/* A traffic lane of 100 vertices. */
void inputs_add_lane(input_list *inputs);

/* A winding reach of 100 vertices, with rough banks. */
test_shape inputs_reach(generator *random);

/* The streets round square blocks, with about so many vertices. */
holed_shape inputs_streets(size_t vertices);

/* Whether the library accepts every ring with its spans. */
bool inputs_check(const input_list *inputs);

void inputs_free(input_list *inputs);

#endif
