/* What the command line asked for, checked and in working form. */
#ifndef JOB_REQUEST_H
#define JOB_REQUEST_H

#include "geoleash.h"
#include "input/source.h"
#include "output/format.h"

enum { MAX_INPUTS = 3 };

enum { EXIT_YES = 0, EXIT_NO = 1, EXIT_ERROR = 2 };

/* How the two curves on a polygon are given. */
typedef enum curve_choice {
    CHOICE_NONE = 0, /* by the input itself */
    CHOICE_SPANS,    /* --red and --blue */
    CHOICE_POINTS    /* --from and --to */
} curve_choice;

/* How blue is drawn, compared with red. */
typedef enum direction { DIRECTION_AUTO = 0, DIRECTION_SAME, DIRECTION_OPPOSITE } direction;

/* Where the banks of a polygon alone start and end. */
typedef enum end_rule { ENDS_MIDDLE = 0, ENDS_TIPS } end_rule;

/* What the user said of holes. */
typedef enum hole_rule { HOLES_UNSAID = 0, HOLES_BRIDGE, HOLES_FILL, HOLES_LOOP } hole_rule;

typedef enum plot_view { VIEW_MAP = 0, VIEW_FREE_SPACE, VIEW_PARTITION, VIEW_CHANGE } plot_view;

static inline bool is_diagram(plot_view view) {
    return view == VIEW_FREE_SPACE || view == VIEW_PARTITION;
}

/* What a job is prepared for. */
typedef enum job_goal {
    GOAL_PAIR = 0,
    /* Unless told otherwise, it runs between the middles of a polygon's ends, and takes the main
     * way past islands. */
    GOAL_CHANNEL,
    GOAL_NETWORK,
    GOAL_CHANGE
} job_goal;

typedef struct request {
    const char *paths[MAX_INPUTS];
    size_t path_count;
    source_options reading;

    curve_choice choice;
    leash_span spans[2];   /* red and blue, by the file's vertex numbers */
    leash_point points[2]; /* from and to, in the input's CRS */
    end_rule ends;
    bool ends_given; /* or else it is the command's default */
    direction direction;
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

    const char *output; /* NULL for standard output */
    output_format format;
    bool json;
    bool as_rows;   /* even a single answer is wanted as a row of `format` */
    double spacing; /* this and the count are 0 unless given */
    size_t count;
    double years; /* 0 unless given */
    plot_view view;
    bool animate;
} request;

/* The words for each enum's values, in order, ending with NULL. */
extern const char *const METRIC_NAMES[];
extern const char *const METHOD_NAMES[];
extern const char *const DIRECTION_NAMES[];
extern const char *const END_NAMES[];
extern const char *const VIEW_NAMES[];

#endif
