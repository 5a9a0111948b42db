/* A shape, prepared for one metric. */
#ifndef SUBJECT_H
#define SUBJECT_H

#include "support/shapes.h"

typedef struct subject {
    test_shape shape;
    leash_options options;
    leash_polygon *polygon;
    leash_pair *pair;
    double distance;
    double tolerance; /* covers the rounding of positions too */
} subject;

/* Takes the shape over. */
subject subject_make(test_shape shape, leash_metric metric);
void subject_free(subject *test);

/* The Fréchet distance of the stretch between two links, by the library's own search. */
double subject_stretch_distance(const subject *test, leash_link from, leash_link to);

/* Rough banks that part or close: long slopes full of bumps, with many ties. */
test_shape rough_funnel(size_t bank, generator *random);

#endif
