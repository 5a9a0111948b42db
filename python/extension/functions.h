/* The module's functions; geoleash/_core.pyi has their signatures. They are private to the
 * package, which passes every array aligned, contiguous, and of the right type and size. */
#ifndef EXTENSION_FUNCTIONS_H
#define EXTENSION_FUNCTIONS_H

#include "call.h"

/* Polygons, pairs and channels live in capsules of these names. */
#define POLYGON_CAPSULE "geoleash.polygon"
#define PAIR_CAPSULE "geoleash.pair"
#define CHANNEL_CAPSULE "geoleash.channel"

#define EACH_FUNCTION(DO)                                                                          \
    DO(batch_ask)                                                                                  \
    DO(image_trace)                                                                                \
    DO(polygon_create)                                                                             \
    DO(polygon_snap)                                                                               \
    DO(polygon_ends)                                                                               \
    DO(polygon_way)                                                                                \
    DO(pair_create)                                                                                \
    DO(pair_points)                                                                                \
    DO(pair_span)                                                                                  \
    DO(pair_ask)                                                                                   \
    DO(pair_leash)                                                                                 \
    DO(pair_check_matching)                                                                        \
    DO(pair_certify)                                                                               \
    DO(pair_fact)                                                                                  \
    DO(change_ask)                                                                                 \
    DO(change_times)                                                                               \
    DO(channel_create)                                                                             \
    DO(chart_of_channel)                                                                           \
    DO(chart_of_network)                                                                           \
    DO(chart_locate)                                                                               \
    DO(chart_points)                                                                               \
    DO(chart_segments)                                                                             \
    DO(rules_step_probes)                                                                          \
    DO(rules_step)                                                                                 \
    DO(rules_profile)                                                                              \
    DO(rules_words)                                                                                \
    DO(rules_heading)                                                                              \
    DO(rules_columns)                                                                              \
    DO(rules_lines)                                                                                \
    DO(rules_outlines)                                                                             \
    DO(rules_web_mercator)                                                                         \
    DO(rules_fit)                                                                                  \
    DO(rules_move)                                                                                 \
    DO(rules_probes)                                                                               \
    DO(rules_scale_error)                                                                          \
    DO(rules_scale_words)

#define DECLARE(name) PyObject *name(PyObject *module, PyObject *arguments);
EACH_FUNCTION(DECLARE)

#endif
