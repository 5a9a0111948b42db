#include "support/library.h"

#include "support/require.h"

const char *metric_name(leash_metric metric) {
    static const char *const names[METRICS] = {"l1", "l2", "linf"};
    return names[metric];
}

leash_options options_for(leash_metric metric, leash_method method) {
    leash_options options = leash_options_default();
    options.metric = metric;
    options.method = method;
    return options;
}

/* `shape` may be NULL. */
static void must_succeed(leash_status status, const leash_error *error, const test_shape *shape) {
    if (status != LEASH_OK) {
        if (shape != NULL && shape->count <= 1000) {
            shape_print(shape);
        }
        fprintf(stderr, "the library failed: %s\n", error->message);
        abort();
    }
}

leash_polygon *library_polygon(const test_shape *shape, const leash_options *options) {
    leash_polygon *polygon = NULL;
    leash_error error;
    must_succeed(leash_polygon_create(shape->points, shape->count, options, &polygon, &error),
                 &error, shape);
    return polygon;
}

leash_pair *library_pair(const test_shape *shape, const leash_options *options) {
    leash_polygon *polygon = library_polygon(shape, options);
    leash_pair *pair = NULL;
    leash_error error;
    must_succeed(leash_pair_create(polygon, shape->red, shape->blue, options, &pair, &error),
                 &error, shape);
    leash_polygon_destroy(polygon);
    return pair;
}

leash_link library_longest(const leash_pair *pair) {
    leash_link longest;
    leash_error error;
    must_succeed(leash_pair_distance(pair, &longest, &error), &error, NULL);
    return longest;
}

bool library_within(const leash_pair *pair, double delta) {
    bool within = false;
    leash_error error;
    must_succeed(leash_pair_within(pair, delta, &within, &error), &error, NULL);
    return within;
}

double library_distance(const test_shape *shape, leash_metric metric) {
    const leash_options options = options_for(metric, LEASH_WALK);
    leash_pair *pair = library_pair(shape, &options);
    const double distance = library_longest(pair).length;
    leash_pair_destroy(pair);
    return distance;
}

double reference_tolerance(const test_shape *shape, double length) {
    return 1e-13 * (length + shape_longest_edge(shape));
}
