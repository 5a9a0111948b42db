/* What the command line asked for, checked and in working form. */
#ifndef JOB_REQUEST_H
#define JOB_REQUEST_H

#include "input/source.h"
#include "output/format.h"
#include "rules/job.h"

enum { MAX_INPUTS = 3 };

enum { EXIT_YES = 0, EXIT_NO = 1, EXIT_ERROR = 2 };

typedef enum plot_view { VIEW_MAP = 0, VIEW_FREE_SPACE, VIEW_PARTITION, VIEW_CHANGE } plot_view;

static inline bool is_diagram(plot_view view) {
    return view == VIEW_FREE_SPACE || view == VIEW_PARTITION;
}

typedef struct request {
    const char *paths[MAX_INPUTS];
    size_t path_count;
    source_options reading;

    leash_span spans[2];   /* red and blue, by the file's vertex numbers */
    leash_point points[2]; /* from and to, in the input's CRS; NaN unless given */
    end_rule ends;
    leash_direction direction;
    hole_rule holes;
    job_goal goal;
    bool repair;
    bool trim;
    bool allow_crossings; /* always, for a change */
    double min_length;
    double min_island;

    leash_metric metric;
    bool metric_given; /* or else it is the command's default */
    leash_method method;
    unsigned threads; /* at least 1 */
    double delta;

    const char *output;      /* NULL for standard output */
    const char *certificate; /* NULL for none */
    output_format format;
    bool json;
    bool as_rows;   /* even a single answer is wanted as a row of `format` */
    double spacing; /* this and the count are 0 unless given */
    size_t count;
    double years;        /* 0 unless given */
    const char *by;      /* the column of the surveys' times, or NULL */
    leash_point seaward; /* in the input's CRS; NaN unless given */
    double bend;         /* likewise */
    bool segments;
    plot_view view;
    bool animate;

    const char *raster_path; /* these are NULL or 0 unless given */
    size_t raster_band;
    double step;
    const char *points_path;
    const char *points_layer;
    const char *points_columns;
    struct raster *raster; /* the command opens these two for its jobs */
    struct point_list *located;
} request;

/* The words for each enum's values, in order, ending with NULL. */
extern const char *const METRIC_NAMES[];
extern const char *const METHOD_NAMES[];
extern const char *const DIRECTION_NAMES[];
extern const char *const END_NAMES[];
extern const char *const VIEW_NAMES[];

#endif
