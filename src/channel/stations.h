/* Where sections are taken: along a reach's own centreline. along.h does the same for a line of the
 * caller's. */
#ifndef LSH_STATIONS_H
#define LSH_STATIONS_H

#include "channel/untangle.h"

/* A station this near to an end, as a part of the length, is at that end. */
#define LSH_AT_END 0x1p-40

/* An LSH_ARRAY, and the count of stations that were planned but left out. */
typedef struct lsh_stations {
    lsh_station *items;
    size_t count;
    size_t capacity;
    size_t skipped;
} lsh_stations;

/* As leash_channel_sections takes them: one of the two, or neither. */
typedef struct lsh_spread {
    double spacing;
    size_t count;
} lsh_spread;

/* Refuses a spread of `samples`, which is the word for them, that no line could serve. */
leash_status lsh_check_spread(const lsh_context *context, lsh_spread spread, const char *samples);

/* Refuses a spacing that gives too many. */
leash_status lsh_check_density(const lsh_context *context, double length, double spacing,
                               const char *samples);

/* The greatest of 1, 2, 5, 10, 20, ... and their tenths, hundredths, ... that is at most `length`,
 * give or take a hundredth. */
double lsh_round_spacing(double length);

/* A part of a reach's line, by its stations. On a closed line it may go on past the end. */
typedef struct lsh_stretch {
    double from;
    double to;
} lsh_stretch;

/* The place of a station on a reach, which it keeps even if that is past the end of a closed line.
 */
lsh_station lsh_station_at(const lsh_reach *reach, double station);

/* Station i is (offset + i) * spacing. */
typedef struct lsh_plan {
    double offset;
    double spacing;
    size_t count;
} lsh_plan;

/* For a checked spread on a line of positive length. A spacing that is left to the library is at
 * most `widest`, unless that would give thousands. */
leash_status lsh_plan_stations(const lsh_context *context, lsh_spread spread, double length,
                               double widest, lsh_plan *plan);

/* The same, where the reach's width decides. */
leash_status lsh_plan_on_reach(const lsh_context *context, const lsh_reach *reach,
                               lsh_spread spread, double length, lsh_plan *plan);
double lsh_mean_diameter(const lsh_centerline *line);

/* How many multiples of a spacing, from 0, lie on a line. */
double lsh_stations_within(double length, double spacing);

/* Appends the stations on a reach's own line. */
leash_status lsh_own_stations(const lsh_context *context, const lsh_reach *reach, lsh_spread spread,
                              lsh_stations *stations);

/* The station after another on a straight stretch, up to its end. The steps grow from `least`
 * toward the middle, since sections turn only near the ends. */
double lsh_next_graded(lsh_stretch straight, double least, double station);

/* Appends stations so close that the line is straight between two, and the width about linear. A
 * long straight has a few even ones, unless they are `graded`. */
leash_status lsh_dense_stations(const lsh_context *context, const lsh_reach *reach,
                                lsh_stretch stretch, bool graded, lsh_stations *stations);

#endif
