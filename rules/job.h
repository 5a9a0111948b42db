/* From a shape in the plane, and what the user said of it, to the library's objects: which calls it
 * goes to, whether its holes are islands or a track, and where its ends are. */
#ifndef RULES_JOB_H
#define RULES_JOB_H

#include "rules/notes.h"
#include "rules/points.h"

/* What a job is prepared for. */
typedef enum job_goal { GOAL_PAIR, GOAL_CHANNEL, GOAL_NETWORK, GOAL_CHANGE } job_goal;

/* What the user said of holes. */
typedef enum hole_rule { HOLES_UNSAID, HOLES_BRIDGE, HOLES_FILL, HOLES_LOOP } hole_rule;

/* How the two curves on a polygon alone are chosen. */
typedef enum end_rule { ENDS_MIDDLE, ENDS_TIPS, ENDS_UNSAID, ENDS_POINTS, ENDS_SPANS } end_rule;

static inline end_rule default_ends(job_goal goal) {
    return goal == GOAL_PAIR ? ENDS_TIPS : ENDS_MIDDLE;
}

/* A change's surveys, as for leash_change_from_pieces. Red has the first one's points, and blue
 * the rest. */
typedef struct rule_pieces {
    const size_t *sizes;
    const double *times;
    size_t count; /* 0 if red and blue are a line each */
} rule_pieces;

typedef struct rule_job {
    /* The front end fills these in, and zeroes the rest. Nothing here is owned. */
    front_end front;
    job_goal goal;
    hole_rule holes;
    end_rule ends;
    leash_point points[2]; /* near the start and the end, for ENDS_POINTS; one may be NaN */
    leash_span spans[2];   /* red and blue: given for ENDS_SPANS, and otherwise found */
    bool one_of_many;      /* so a track passes over `ends`, which are for the others */
    bool may_be_degrees;   /* nothing says what its coordinates are */
    leash_options options; /* but for the holes and the log of cuts */
    bool has_curves;
    strand curves[2];
    const bool *open; /* the polygon's edges, as for leash_polygon_from_outline */
    strand along;     /* the user's own centreline, or no points */
    rule_pieces pieces;
    const leash_point *seaward; /* or NULL */
    double bend;                /* of cut lines along that, or 0 */

    leash_polygon *polygon; /* NULL for two curves alone, but for their network */
    leash_pair *pair;       /* NULL for a change, and for a polygon's network */
    bool is_track;
    bool holes_lost;   /* they were to be filled, and are faulty, so the polygon is without them */
    leash_error error; /* why a call failed, or the holes were lost */

    /* These add up from call to call, until the front end sets a count back. */
    rule_note notes[8];
    size_t note_count;
    leash_cut *cuts;
    size_t cut_count;
    size_t cut_capacity;
    bool out_of_memory;
} rule_job;

/* Makes the polygon, from rings as for leash_polygon_from_rings. */
leash_status rule_polygon(rule_job *job, const leash_point *points, const size_t *sizes,
                          size_t rings);

/* Makes what the goal needs of the polygon, the curves or both: the pair, or a network's polygon.
 */
leash_status rule_prepare(rule_job *job);

/* Makes a prepared job's pair anew, with other options. */
leash_status rule_pair(const rule_job *job, const leash_options *options, leash_pair **pair,
                       leash_error *error);

/* As leash_network_between, with the ends that the user chose. */
leash_status rule_network(rule_job *job, double min_length, double min_island,
                          leash_network **network);

/* As leash_change_from_pieces, from red to blue. */
leash_status rule_change(rule_job *job, double spacing, size_t count, leash_change **change);

/* As leash_channel_chart, with the user's line and bend. */
leash_status rule_chart(rule_job *job, const leash_channel *channel, leash_chart **chart);

/* As leash_channel_sections, along the user's line if there is one. */
leash_status rule_sections(rule_job *job, const leash_channel *channel, double spacing,
                           size_t count, leash_sections **sections);

void rule_job_free(rule_job *job);

#endif
