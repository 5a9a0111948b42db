/* geoleash: the Fréchet distance between two curves on the boundary of a simple polygon, measured
 * inside the polygon, and the walk that achieves it.
 *
 *     leash_pair *pair;
 *     leash_link longest;
 *     leash_error error;
 *     if (leash_pair_from_curves(red, red_count, blue, blue_count, NULL, &pair, &error) ||
 *         leash_pair_distance(pair, &longest, &error)) {
 *         fprintf(stderr, "%s\n", error.message);
 *     }
 *     leash_pair_destroy(pair);
 *
 * Conventions
 * - A function that can fail returns a leash_status, and describes a failure in its last argument
 *   unless that is NULL. On failure an object out-parameter is set to NULL and nothing leaks.
 * - `options` may be NULL for the defaults. Input arrays and options are copied, never kept.
 * - Any object may be used from many threads at once, except to destroy it. Objects may be
 *   destroyed in any order, and destroying NULL does nothing.
 * - The library never prints, exits or keeps global state, and runs on a 256 KiB stack.
 * - A *position* names a boundary point by the caller's own vertex numbers, from 0: 3.5 is the
 *   middle of the edge from vertex 3 to vertex 4. That holds whatever the library turns round or
 *   cuts away; a position on a part that was cut away names the place of the cut.
 * - Later releases may add enum values, and fields at the end of leash_options, leash_cut,
 *   leash_section, leash_measures, leash_reach, leash_segment, leash_region, leash_lens,
 *   leash_transect, leash_tangle, leash_summary, leash_bar, leash_image and leash_outline. The
 *   other structs are fixed.
 */
#ifndef GEOLEASH_H
#define GEOLEASH_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#pragma GCC visibility push(default)
#endif

#define LEASH_VERSION "1.1.0"

/* The version of the library that is linked, in the form of LEASH_VERSION. */
const char *leash_version(void);

/* Limits. Past them a call fails with LEASH_LIMIT; later releases may only widen them. */
#define LEASH_MAX_VERTICES 500000000 /* in one polygon */
#define LEASH_MAX_COORDINATE 1e130   /* in magnitude */
#define LEASH_MIN_COORDINATE 1e-130  /* in magnitude, other than 0 */
#define LEASH_MAX_SAMPLES 10000000   /* sections, or points of a resampled centreline */

typedef struct leash_point {
    double x;
    double y;
} leash_point;

/* ---- Errors ------------------------------------------------------------------------------- */

typedef enum leash_status {
    LEASH_OK = 0,
    LEASH_BAD_ARGUMENT = 1,   /* NULL, an unknown option value, a δ that is NaN, ... */
    LEASH_NO_MEMORY = 2,      /* the allocator refused */
    LEASH_CANCELLED = 3,      /* the progress callback returned false */
    LEASH_LIMIT = 4,          /* one of the limits above */
    LEASH_UNSUPPORTED = 5,    /* the method cannot serve this metric or request */
    LEASH_NOT_FINITE = 6,     /* a coordinate is NaN or infinite */
    LEASH_TOO_FEW_POINTS = 7, /* an empty curve, or a ring of under three distinct points */
    LEASH_NOT_SIMPLE = 8,     /* the ring crosses or touches itself */
    LEASH_BAD_POSITION = 9,   /* a position is not on the ring, or not on its curve */
    LEASH_CURVES_OVERLAP = 10,
    LEASH_BAD_MATCHING = 11, /* leash_pair_check_matching found a fault */
    LEASH_INTERNAL = 12,     /* a bug in geoleash: please report it with the input */
    LEASH_LARGE_LOOP = 13,   /* as LEASH_NOT_SIMPLE, where the loop is too large for LEASH_REPAIR */
    LEASH_OFF_BOUNDARY = 14, /* a line strays from the boundary, at or after the place's vertex */
    LEASH_HAS_ISLANDS = 15,  /* and the options don't say what to do with them */
    LEASH_OUT_OF_ORDER = 16  /* the curves' meetings come in another order on red than on blue */
} leash_status;

/* The input that an error points into. */
typedef enum leash_part {
    LEASH_PART_NONE = 0,
    LEASH_PART_RING = 1,
    LEASH_PART_RED = 2,
    LEASH_PART_BLUE = 3,
    LEASH_PART_START_SEGMENT = 4, /* the segment that joins two curves' first points */
    LEASH_PART_END_SEGMENT = 5,   /* the segment that joins their last points */
    LEASH_PART_MATCHING = 6
} leash_part;

typedef struct leash_place {
    leash_part part;
    size_t
        index; /* a vertex or a link; for LEASH_NOT_SIMPLE, the edge from that vertex to the next */
} leash_place;

typedef struct leash_error {
    leash_status status;
    leash_place places[2]; /* the second is used only where two edges meet */
    leash_point point;     /* where it is, or NaN */
    char message[320];     /* the cause and the place, in English */
} leash_error;

/* ---- Options ------------------------------------------------------------------------------ */

/* How the length of a path is measured. */
typedef enum leash_metric {
    LEASH_L1 = 0,  /* |dx| + |dy| */
    LEASH_L2 = 1,  /* Euclidean */
    LEASH_LINF = 2 /* max(|dx|, |dy|) */
} leash_metric;

/* How leash_pair_distance and leash_pair_within are computed. */
typedef enum leash_method {
    LEASH_WALK = 0,
    LEASH_PARTITION = 1 /* van der Horst et al.'s algorithm: far slower; L1 and L∞ only */
} leash_method;

/* Both functions, or neither for malloc and free. `allocate` returns memory aligned as malloc's
 * is, or NULL; `release` is never given NULL. They are called from every thread that works on the
 * object, until the object and all that was made from it are destroyed. */
typedef struct leash_allocator {
    void *(*allocate)(void *user, size_t bytes);
    void (*release)(void *user, void *memory);
    void *user;
} leash_allocator;

/* `report` is called now and then during long work, on the caller's thread, with the name of the
 * current stage and the fraction of that stage that is done. Returning false cancels the call;
 * the objects that it was given stay usable. Stage names are for display and may change. */
typedef struct leash_progress {
    bool (*report)(void *user, const char *stage, double fraction);
    void *user;
} leash_progress;

/* How blue is drawn, compared with red; see leash_pair_from_curves. */
typedef enum leash_direction {
    LEASH_DIRECTION_SAME = 0,
    LEASH_DIRECTION_OPPOSITE = 1,
    LEASH_DIRECTION_AUTO = 2
} leash_direction;

/* What leash_pair_create and leash_pair_from_lines do with a polygon's islands. */
typedef enum leash_holes {
    LEASH_HOLES_REFUSE = 0,
    /* Joins each to a bank, by the shortest bridges that will do. The way that stays open is the
     * one whose narrowest place is widest, and a curve goes out along each of its bridges, round
     * the island and back. An island past the leash between the curves' starts or ends stays out
     * of it. */
    LEASH_HOLES_BRIDGE = 1,
    LEASH_HOLES_FILL = 2 /* takes them for water */
} leash_holes;

/* What may be cut from untidy input while a polygon is made of it. Join these with |. */
enum {
    /* The small loops and spikes that keep a ring or two curves from being simple. A loop is small
     * if it is shorter than half of its ring or curve, and encloses at most a twentieth of the
     * shape's area and at most a square of its mean width. A simple shape is never changed. */
    LEASH_REPAIR = 1,
    /* For leash_pair_from_curves alone, and before a repair: what runs on past the other curve's
     * end, and a hook that the closing segment would cross. Closed curves stay whole, as do
     * curves of which no parts are opposite each other. */
    LEASH_TRIM = 2
};

typedef enum leash_cut_type {
    LEASH_CUT_LOOP = 0, /* the loops or spikes at one place */
    LEASH_CUT_HEAD = 1, /* all of a curve before the position */
    LEASH_CUT_TAIL = 2  /* all after it */
} leash_cut_type;

/* Something that was cut away. */
typedef struct leash_cut {
    leash_cut_type type;
    leash_part part; /* the ring, red or blue */
    double position; /* where the cut was made */
    leash_point point;
    double length; /* Euclidean, of all that went */
    double area;   /* that a loop enclosed */
} leash_cut;

/* `report` is told of each cut, on the caller's thread, by the call that makes the cut. That call
 * may still fail afterwards. */
typedef struct leash_cut_log {
    void (*report)(void *user, const leash_cut *cut);
    void *user;
} leash_cut_log;

/* Start from leash_options_default(), which sets `size`. */
typedef struct leash_options {
    size_t size;
    leash_metric metric; /* LEASH_L1 */
    leash_method method; /* LEASH_WALK */
    unsigned threads;    /* the most threads one call may use; 1. Results don't depend on it. */
    bool allow_reversal; /* makes LEASH_DIRECTION_SAME mean AUTO; false */
    leash_allocator allocator;
    leash_progress progress;
    leash_direction direction; /* LEASH_DIRECTION_SAME */
    unsigned tidy;             /* what may be cut away; 0 for nothing */
    leash_holes holes;         /* LEASH_HOLES_REFUSE */
    leash_cut_log cuts;
    bool allow_crossings; /* see leash_pair_from_curves; false */
} leash_options;

static inline leash_options leash_options_default(void) {
    leash_options options = {
        sizeof(leash_options), LEASH_L1,     LEASH_WALK,           1, false,
        {NULL, NULL, NULL},    {NULL, NULL}, LEASH_DIRECTION_SAME, 0, LEASH_HOLES_REFUSE,
        {NULL, NULL},          false,
    };
    return options;
}

/* ---- Lines -------------------------------------------------------------------------------- */

/* A polyline that the library made. */
typedef struct leash_line leash_line;

size_t leash_line_count(const leash_line *line);
const leash_point *leash_line_points(const leash_line *line);
void leash_line_destroy(leash_line *line);

/* ---- Polygons ----------------------------------------------------------------------------- */

/* A ring that was checked to be simple, perhaps with islands in it. What a metric needs of it is
 * built once, on first use. */
typedef struct leash_polygon leash_polygon;

/* The ring may run either way, be closed or open, and repeat consecutive points. Positions on it
 * lie in [0, count), or in [0, count - 1] if it is closed. */
leash_status leash_polygon_create(const leash_point *ring, size_t count,
                                  const leash_options *options, leash_polygon **polygon,
                                  leash_error *error);

/* A polygon that may have holes. `points` holds the outer ring and then each hole, and `counts` the
 * number of points in each. Positions, and the places in errors and cuts, count through all of
 * `points`; each ring wraps round by itself. Messages count holes from 1, and edges within a ring.
 *
 * As OGC has it, rings may touch each other in points as long as the water stays in one piece. So
 * may a ring touch itself, as Esri's do: each piece of land that it goes round is an island.
 * LEASH_REPAIR takes each faulty ring for a shape of its own. One simple ring gives the same as
 * leash_polygon_create.
 *
 * Spans, and the positions that a polygon's own functions take and give, are on the outer shore.
 * Its distances and paths need LEASH_HOLES_FILL. */
leash_status leash_polygon_from_rings(const leash_point *points, const size_t *counts,
                                      size_t ring_count, const leash_options *options,
                                      leash_polygon **polygon, leash_error *error);

/* The same for water that goes on past the edge of an image or a map. `open` may be NULL; if not,
 * it says for each point whether the edge that leaves it is such an edge, and no shore. A main
 * channel that runs into one ends there, no neck lies against one, and a width that one cuts short
 * counts for no less than those before and after it. Distances are not changed. */
leash_status leash_polygon_from_outline(const leash_point *points, const size_t *counts,
                                        size_t ring_count, const bool *open,
                                        const leash_options *options, leash_polygon **polygon,
                                        leash_error *error);
void leash_polygon_destroy(leash_polygon *polygon);

size_t leash_polygon_islands(const leash_polygon *polygon);

/* Whether it is plainly a ring round its largest island, and so wants leash_pair_from_track:
 * - that island is at least as large as the band round it; or it is round, with an area of at least
 *   1.5 times its radius squared, and covers at least a tenth of the whole;
 * - no vertex of the outer shore is farther from it than 2.5 times the band's mean width;
 * - it doesn't touch that shore, even through other islands, and those add up to at most a tenth of
 *   its area. */
bool leash_polygon_is_track(const leash_polygon *polygon);

/* The position of the boundary point nearest to `point`, in a straight line. */
leash_status leash_polygon_snap(const leash_polygon *polygon, leash_point point, double *position,
                                leash_error *error);

/* The polygon's two ends: the vertices with the longest Euclidean shortest path between them,
 * whatever the metric, with *from < *to. Use {from, to} as both spans to compare the two shores. */
leash_status leash_polygon_ends(const leash_polygon *polygon, const leash_options *options,
                                double *from, double *to, leash_error *error);

/* The distance inside the polygon between two positions. */
leash_status leash_polygon_distance(const leash_polygon *polygon, double from, double to,
                                    const leash_options *options, double *distance,
                                    leash_error *error);

/* The path that has that length. It is the same in every metric: the taut one. */
leash_status leash_polygon_path(const leash_polygon *polygon, double from, double to,
                                const leash_options *options, leash_line **path,
                                leash_error *error);

/* ---- Pairs of curves ---------------------------------------------------------------------- */

/* Two curves on one polygon, prepared for one metric and method. Every call on a pair uses the
 * options that it was made with. */
typedef struct leash_pair leash_pair;

/* A curve on a ring, by the positions of its ends. Equal positions give a single point. */
typedef struct leash_span {
    double from;
    double to;
} leash_span;

/* One state of the leash: a point of each curve, and their distance inside the polygon.
 *
 * A walker on a bridge has a position past the polygon's `n` points: each side of each bridge runs
 * from n + 2i to n + 2i + 1, for some i. A point of a shore that is passed twice, at a bridge, a
 * touch or the start of a track, has its position on the side that follows it in its ring, and one
 * that is less in its last bits on the other side. So a position that is kept exactly always names
 * one place.
 */
typedef struct leash_link {
    double red; /* positions: on the ring, or along each array for leash_pair_from_curves */
    double blue;
    leash_point red_point;
    leash_point blue_point;
    double length;
} leash_link;

/* Red runs in the ring's order and blue against it, both wrapping round. They may share their
 * ends, and nothing else. */
leash_status leash_pair_create(const leash_polygon *polygon, leash_span red, leash_span blue,
                               const leash_options *options, leash_pair **pair, leash_error *error);

/* Closes two curves into a polygon, with a straight segment between their first points and one
 * between their last.
 *
 * A blue that is drawn the opposite way is walked from its last point to its first, and
 * LEASH_BLUE_REVERSED is 1. With LEASH_DIRECTION_AUTO, opposite is tried first if that makes the
 * two segments less than half as long, not at all if it makes them more than twice as long, and
 * otherwise second. The first way that gives a simple polygon is taken. With LEASH_TRIM the
 * ends say little, so it is the way in which the curves follow each other more closely, or if
 * that is not clear, the one with the shorter segments.
 *
 * With `allow_crossings`, two simple curves may cross, touch and run together, as long as they meet
 * in the same order along both. The leash stays in the *lenses* between them. Two closed curves are
 * walked once round from a meeting, or as by leash_pair_from_loops if they have none. A pair with
 * lenses has no channel, regions or check of a matching. docs/crossings.md has the details. */
leash_status leash_pair_from_curves(const leash_point *red, size_t red_count,
                                    const leash_point *blue, size_t blue_count,
                                    const leash_options *options, leash_pair **pair,
                                    leash_error *error);

/* Takes the two arcs of the ring that two lines follow, to within a fiftieth of the polygon's mean
 * width. Each may be drawn either way: the walk runs as red is drawn, and LEASH_BLUE_REVERSED is 1
 * if blue is drawn against it. Positions are on the ring. */
leash_status leash_pair_from_lines(const leash_polygon *polygon, const leash_point *red,
                                   size_t red_count, const leash_point *blue, size_t blue_count,
                                   const leash_options *options, leash_pair **pair,
                                   leash_error *error);

/* A closed track round the polygon's largest island, whether or not leash_polygon_is_track says so.
 * Other islands are bridged. Red is the outer side, in its ring's order, and blue the inner. Both
 * start and end where they are closest in the metric, which is the best of all starts: the distance
 * is the closed Fréchet distance, and the centreline is closed. */
leash_status leash_pair_from_track(const leash_polygon *polygon, const leash_options *options,
                                   leash_pair **pair, leash_error *error);

/* The same between two closed curves, one inside the other; an open one is closed by a segment. The
 * walk runs as red is drawn, and LEASH_BLUE_REVERSED is 1 if blue is drawn against it. Positions
 * are along each array, and wrap round. */
leash_status leash_pair_from_loops(const leash_point *red, size_t red_count,
                                   const leash_point *blue, size_t blue_count,
                                   const leash_options *options, leash_pair **pair,
                                   leash_error *error);
void leash_pair_destroy(leash_pair *pair);

/* Where LEASH_PART_RED or LEASH_PART_BLUE starts and ends; NaN for another part. */
leash_span leash_pair_span(const leash_pair *pair, leash_part part);

/* Lists what is measured: red or blue from start to end, or for LEASH_PART_RING the polygon's
 * outline, which need not repeat its first point. Returns the number of points, 0 for another part,
 * and writes up to `capacity` of them and their positions; either array may be NULL. Along red and
 * blue, positions are linear from point to point, so the place of a loop that was cut comes twice,
 * as does each end of a bridge. The curves include their bridges and islands; the outline doesn't.
 */
size_t leash_pair_points(const leash_pair *pair, leash_part part, leash_point *points,
                         double *positions, size_t capacity);

/* Lists the outline of one of the LEASH_ISLANDS in the same way; 0 past the last. */
size_t leash_pair_island(const leash_pair *pair, size_t index, leash_point *points,
                         double *positions, size_t capacity);

/* The Fréchet distance is `longest->length`; the link is a pair of points that attains it.
 * docs/accuracy.md bounds the rounding error. */
leash_status leash_pair_distance(const leash_pair *pair, leash_link *longest, leash_error *error);

/* Whether the distance is at most `delta`. It agrees with leash_pair_distance to the last bit. */
leash_status leash_pair_within(const leash_pair *pair, double delta, bool *within,
                               leash_error *error);

/* The link between a position on red and one on blue. */
leash_status leash_pair_link(const leash_pair *pair, double red, double blue, leash_link *link,
                             leash_error *error);

/* That link's path, from red to blue. */
leash_status leash_pair_path(const leash_pair *pair, double red, double blue, leash_line **path,
                             leash_error *error);

typedef enum leash_fact {
    LEASH_RING_VERTICES = 0, /* without repeated points, as are the next two */
    LEASH_RED_VERTICES = 1,
    LEASH_BLUE_VERTICES = 2,
    LEASH_BLUE_REVERSED = 3,
    LEASH_PARTITION_REGIONS = 4,   /* this and the next two are 0 with LEASH_WALK */
    LEASH_PARTITION_COST = 5,      /* the points of all regions' subcurves, added up */
    LEASH_PARTITION_DECISIONS = 6, /* made on this pair so far */
    LEASH_RING_REVERSED = 7,       /* 1 if red runs against the ring's order, and blue with it */
    LEASH_ISLANDS = 8,  /* all of the polygon's, bridged or filled, and a track's infield */
    LEASH_TRACK = 9,    /* 1 if the curves are closed */
    LEASH_LENSES = 10,  /* 0 if the curves bound one polygon; see leash_pair_lenses */
    LEASH_MEETINGS = 11 /* crossings, and vertices on the other curve; 0 without lenses */
} leash_fact;

/* A count that describes the pair; 0 for a fact that this release doesn't know. */
size_t leash_pair_fact(const leash_pair *pair, leash_fact fact);

/* The polygon between two curves from one meeting to the next, or to their starts or ends. */
typedef struct leash_lens {
    leash_span red;
    leash_span blue;
    double area;                /* positive where blue lies to red's left, and never 0 */
    const leash_point *outline; /* along red and back along blue; not closed */
    size_t outline_count;
} leash_lens;

/* Calls `visit` on each of the LEASH_LENSES that has an area, in order, until it returns false. The
 * lens is valid during that call. */
leash_status leash_pair_lenses(const leash_pair *pair,
                               bool (*visit)(void *user, const leash_lens *lens), void *user,
                               leash_error *error);

/* ---- The partition's regions -------------------------------------------------------------- */

typedef enum leash_region_type {
    LEASH_REGION_TRIVIAL = 0,         /* one linear piece of each curve */
    LEASH_REGION_DOUBLY_SEPARATED = 1 /* the paper's type (iv) */
} leash_region_type;

/* A rectangle of the parameter space. */
typedef struct leash_region {
    leash_region_type type;
    leash_span red;
    leash_span blue;
} leash_region;

/* Calls `visit` on each region of a LEASH_PARTITION pair, every one after those below it and to
 * its left, until it returns false. The regions tile the parameter space. */
leash_status leash_pair_regions(const leash_pair *pair,
                                bool (*visit)(void *user, const leash_region *region), void *user,
                                leash_error *error);

/* ---- Matchings ---------------------------------------------------------------------------- */

/* A walk from end to end whose longest leash is the distance, as links with linear motion between
 * them. Consecutive links lie on one edge of each curve. The method has no effect on it. */
typedef struct leash_matching leash_matching;

leash_status leash_pair_match(const leash_pair *pair, leash_matching **matching,
                              leash_error *error);
size_t leash_matching_count(const leash_matching *matching);
const leash_link *leash_matching_links(const leash_matching *matching);
void leash_matching_destroy(leash_matching *matching);

/* Whether every stretch of it is known to be an optimal matching of its own two subcurves. That is
 * given up only where it would take more than near-linear time; the matching then still passes
 * wherever the curves' edges are nearest to each other, and is optimal between those places. */
bool leash_matching_is_locally_correct(const leash_matching *matching);

/* Checks any matching, of which only `red` and `blue` are read: it must run from end to end
 * without turning back. `longest` receives the longest leash that it needs, between its links too;
 * the matching is optimal if that is the distance. */
leash_status leash_pair_check_matching(const leash_pair *pair, const leash_link *links,
                                       size_t count, leash_link *longest, leash_error *error);

/* ---- Certificates ------------------------------------------------------------------------- */

/* A segment of the free space on which no leash is shorter than the distance, but for rounding. One
 * walker stands still. Red's span runs as he walks, and blue's against his way. */
typedef struct leash_bar {
    leash_span red;
    leash_span blue;
} leash_bar;

/* Shows why no shorter leash will do. Calls `visit` on each bar of a *barrier* that every walk must
 * meet, until it returns false. There are mostly one or two. The first begins at red's start or
 * blue's end, and the last stops at red's end or blue's start; with lenses, at those of one lens.
 * No bar begins later on red, or earlier on blue, than the one before it stopped. */
leash_status leash_pair_barrier(const leash_pair *pair,
                                bool (*visit)(void *user, const leash_bar *bar), void *user,
                                leash_error *error);

/* Gives a proof as JSON, which scripts/verify.py checks without this library; see
 * docs/certificates.md. If `delta` is NULL it proves the distance, by a walk and a barrier.
 * Otherwise it proves the answer of leash_pair_within, by one of them. `write` receives the text in
 * parts without a final 0, on the caller's thread, and cancels the call by returning false. */
leash_status leash_pair_certify(const leash_pair *pair, const double *delta,
                                bool (*write)(void *user, const char *text, size_t length),
                                void *user, leash_error *error);

/* ---- Centrelines, cross sections and measures --------------------------------------------- */

/* A polygon's two banks, for leash_pair_create, from the middle of one end to the middle of the
 * other. They stop at the two corners of a straight end, and meet at any other. The
 * start is the end with the lesser x, and then y. `along` may be NULL; if it is a line of `count`
 * points through the polygon, the ends are those that it runs toward, and the start is its own. */
leash_status leash_polygon_banks(const leash_polygon *polygon, const leash_point *along,
                                 size_t count, const leash_options *options, leash_span *red,
                                 leash_span *blue, leash_error *error);

/* The other end of the main channel that has one end at `position`. Use the two, in either order,
 * as both spans. */
leash_status leash_polygon_other_end(const leash_polygon *polygon, double position,
                                     const leash_options *options, double *other,
                                     leash_error *error);

/* The water between a pair's curves, with its centreline. Every call on it uses the pair's options.
 * docs/sections.md describes what it gives. */
typedef struct leash_channel leash_channel;

leash_status leash_channel_create(const leash_pair *pair, leash_channel **channel,
                                  leash_error *error);
void leash_channel_destroy(leash_channel *channel);

/* One simple line inside the polygon, from between the curves' starts to between their ends, that
 * stays out of side arms. A positive `spacing` resamples it; 0 keeps its own vertices. A line
 * of no length is one point twice. */
leash_status leash_channel_centerline(const leash_channel *channel, double spacing,
                                      leash_line **centerline, leash_error *error);

/* A shortest path from red to blue through a station, square to the line there unless it must give
 * way. Its width is `link.length`, in the pair's metric, and is never more than the distance. */
typedef struct leash_section {
    double station; /* Euclidean distance along the line */
    leash_link link;
    const leash_point *path; /* from red to blue, inside the polygon */
    size_t path_count;
    bool side_arm;        /* it reaches into a side arm, so its width isn't the channel's */
    double channel_width; /* the width without what lies up a side arm */
    double skew;          /* in degrees from square, between 0 and 90 */
    double curvature;     /* the line's, at the station: 1 / radius, positive in a left turn */
    double wetted_width;  /* the width without the filled islands that it crosses */
    size_t channels;      /* the stretches of water between those; 1 if it crosses none */
    double red_offset;    /* of its ends, as in leash_location: the left one's is the greater */
    double blue_offset;
} leash_section;

/* Sections in order of station. No two cross. Each is the same whatever others are asked for,
 * within the limits that docs/sections.md lists. */
typedef struct leash_sections leash_sections;

/* Sections `spacing` apart from station 0, or at the middles of `count` equal stretches. Give one
 * and leave the other 0, or leave both 0 for a spacing that suits the channel's width. Their paths
 * may have 5 * LEASH_MAX_SAMPLES points in all. */
leash_status leash_channel_sections(const leash_channel *channel, double spacing, size_t count,
                                    leash_sections **sections, leash_error *error);

/* The same, with the stations and directions of the caller's own line, which may run either way. A
 * station that is not in the channel's water has no section; it is an error if none is. */
leash_status leash_channel_sections_along(const leash_channel *channel, const leash_point *line,
                                          size_t line_count, double spacing, size_t count,
                                          leash_sections **sections, leash_error *error);

size_t leash_sections_count(const leash_sections *sections);

/* How many stations have no section. */
size_t leash_sections_skipped(const leash_sections *sections);

/* Valid until the sections are destroyed; NULL if `index` is past the end. */
const leash_section *leash_sections_get(const leash_sections *sections, size_t index);
void leash_sections_destroy(leash_sections *sections);

/* How long and how wide a channel is. All of it is Euclidean, whatever the metric. */
typedef struct leash_measures {
    double length; /* of the centreline */
    double area;
    double mean_width; /* this, the median and the greatest leave out side arms and fans */
    double median_width;
    double min_width; /* the narrowest neck or blunt end, but at most the mean and the median */
    double max_width;
    double min_station;
    double max_station;
    double sinuosity; /* the length over the distance between the line's ends; NaN if they meet */
    size_t islands;   /* between the curves, bridged or filled; a track's infield is none */
    /* Only with filled islands do these two differ from the mean width and 1. They are that width
     * times the water's share of many even sections, and the mean of those sections' channels. */
    double wetted_width;
    double channels;
} leash_measures;

/* The measures stay valid until the channel is destroyed. */
leash_status leash_channel_measures(const leash_channel *channel, const leash_measures **measures,
                                    leash_error *error);

/* Shorthands that make a channel for one call. */
leash_status leash_pair_centerline(const leash_pair *pair, double spacing, leash_line **centerline,
                                   leash_error *error);
leash_status leash_pair_sections(const leash_pair *pair, double spacing, size_t count,
                                 leash_sections **sections, leash_error *error);

/* ---- Networks ----------------------------------------------------------------------------- */

/* Every branch of a polygon, as a graph. Each island gives one cycle, unless it touches the shore
 * or the options fill it. docs/networks.md says what counts as a branch. */
typedef struct leash_network leash_network;

/* A centreline from one node to another. Lines meet at their nodes and nowhere else. */
typedef struct leash_reach {
    size_t from_node; /* nodes count from 0, by x and then y; this is never the greater */
    size_t to_node;
    bool main; /* it lies on the main channel, or goes round a track */
    const leash_point *points;
    size_t point_count;
    const leash_measures *measures; /* its `islands` are those that the network ignores */
    /* Only leash_network_between gives a direction; otherwise these are SIZE_MAX and NaN. */
    size_t
        downstream;  /* the node that it leads to, away from the inlet or else toward the outlet */
    double distance; /* along the network, from that inlet or outlet to its other node */
} leash_reach;

/* Dead ends shorter than `min_length` are dropped, but never the main channel's. Islands of less
 * area than `min_island` are taken for water. Either may be 0. */
leash_status leash_network_create(const leash_polygon *polygon, double min_length,
                                  double min_island, const leash_options *options,
                                  leash_network **network, leash_error *error);

/* The same, with a main channel from the position `from` to the position `to`. Each is a node. One
 * that is NaN is found as by leash_polygon_other_end, and with both this is leash_network_create.
 */
leash_status leash_network_between(const leash_polygon *polygon, double from, double to,
                                   double min_length, double min_island,
                                   const leash_options *options, leash_network **network,
                                   leash_error *error);
void leash_network_destroy(leash_network *network);
size_t leash_network_count(const leash_network *network);

/* Valid until the network is destroyed; NULL if `index` is past the end. */
const leash_reach *leash_network_get(const leash_network *network, size_t index);

/* As leash_channel_sections, for one reach, with red on its right. No two cross, whatever their
 * reaches. So one stops at the mouth of another reach, where its position is that of the shore
 * nearby; a station in another's water has none; and a count is spread over the reach's own. */
leash_status leash_network_sections(const leash_network *network, size_t reach, double spacing,
                                    size_t count, leash_sections **sections, leash_error *error);

/* ---- Coordinates along a channel ---------------------------------------------------------- */

/* A section at every station, and so a station and an offset for every point of the water.
 * docs/sections.md describes it. Wherever a `reach` is asked for, a channel has only reach 0. */
typedef struct leash_chart leash_chart;

/* With a NULL `line`, the chart of leash_channel_sections, and otherwise that of
 * leash_channel_sections_along. A positive `bend` needs a line, and makes the sections cut lines:
 * square to the line for that distance on each side, or as far as there is room, and from there
 * bent toward the bank. No two of those touch, and the distance does not bound their widths. */
leash_status leash_channel_chart(const leash_channel *channel, const leash_point *line,
                                 size_t line_count, double bend, leash_chart **chart,
                                 leash_error *error);

/* The chart of leash_network_sections, for all reaches. */
leash_status leash_network_chart(const leash_network *network, leash_chart **chart,
                                 leash_error *error);
void leash_chart_destroy(leash_chart *chart);

/* As leash_channel_sections. */
leash_status leash_chart_sections(const leash_chart *chart, size_t reach, double spacing,
                                  size_t count, leash_sections **sections, leash_error *error);

/* Why no section passes through a point. Later releases may add others. */
enum {
    /* It is not in the channel's water, and has the station of the nearest point of a bank. */
    LEASH_ON_LAND = 1,
    /* It is up a side arm or behind a spit, and has the station of the mouth; or it is before the
     * first section or past the last, and has that one's. */
    LEASH_ASIDE = 2
};

typedef struct leash_location {
    double station;
    double offset; /* Euclidean, along the section from the line, and positive to the line's left */
    double width;  /* of the section at that station */
    double distance; /* from the water: 0 unless it is on land */
    size_t reach;
    unsigned
        flags; /* 0 if it lies on that section. Otherwise its offset goes on by its distance. */
} leash_location;

/* Writes `count` locations. A point that is not finite gets NaN, and LEASH_ON_LAND. */
leash_status leash_chart_locate(const leash_chart *chart, const leash_point *points, size_t count,
                                leash_location *locations, leash_error *error);

/* The way back, from each location's `station`, `offset` and `reach`. Past a bank the section goes
 * straight on. A station that has no section gives NaN; on a closed line, stations wrap round. */
leash_status leash_chart_points(const leash_chart *chart, const leash_location *locations,
                                size_t count, leash_point *points, leash_error *error);

/* The water between two neighbouring sections: one valid polygon, or several where the two touch.
 * Its rings are closed. Each outer ring runs counterclockwise, and its holes follow it.
 */
typedef struct leash_segment {
    leash_span stations; /* on a closed line, the last segment's wrap round */
    double area;
    double mean_width;         /* the area over the length of line; NaN if that is 0 */
    const leash_point *points; /* all rings, one after another */
    const size_t *ring_sizes;
    const bool *ring_is_hole;
    size_t ring_count;
} leash_segment;

/* Cuts a reach's water at the sections that leash_chart_sections gives, and calls `visit` on each
 * part that has an area, in order, until it returns false. That includes what lies before the first
 * section and past the last, so the parts tile the water. The segment is valid during the call. */
leash_status leash_chart_segments(const leash_chart *chart, size_t reach, double spacing,
                                  size_t count,
                                  bool (*visit)(void *user, const leash_segment *segment),
                                  void *user, leash_error *error);

/* ---- Change between two versions of a line ------------------------------------------------ */

/* How far each point of an old line (red) has moved to a new one (blue). All of it is Euclidean,
 * whatever the metric. docs/crossings.md describes it. */
typedef struct leash_change leash_change;

/* A shortest path between the lines, from a station on the old one. No two cross. */
typedef struct leash_transect {
    double station; /* along the old line, from its first point as it was given */
    double shift;   /* the path's length, positive where the new line lies to the left */
    leash_link link;
    const leash_point *path; /* from old to new */
    size_t path_count;
    bool out_of_order; /* it has no path, and NaN for its shift, its length and its blue end */
    bool cutoff;       /* it starts on a loop that the new line cuts short, and is no migration */
    /* These need times, and so leash_change_from_pieces. What is not known is NaN. */
    double elapsed;   /* from the first survey to the one that it reaches */
    double rate;      /* the slope of the least-squares line through its shifts, cut-offs aside */
    double r_squared; /* of that line */
    size_t surveys;   /* that it is fitted to, the first included */
} leash_transect;

/* A stretch of the old line between meetings that are out of order. leash_change_from_pieces adds
 * each other run of transects that are, with their red points, but not to `tangled_length`. */
typedef struct leash_tangle {
    leash_span stations; /* on a closed line, both spans may wrap round */
    leash_span positions;
    const leash_point *points;
    size_t count;
} leash_tangle;

typedef struct leash_summary {
    size_t transects;
    size_t out_of_order; /* how many of them are */
    size_t tangles;
    double tangled_length;
    size_t meetings;
    double left_area; /* of the lenses where the new line lies to the left */
    double right_area;
    const leash_transect *greatest; /* the longest that is no cut-off; NULL if there is none */
    bool new_reversed;              /* the new line is drawn against the old one */
    size_t cutoffs;                 /* how many transects are */
    size_t unfaced;                 /* how many have no shift because nothing faces them */
} leash_summary;

/* Transects at the multiples of `spacing`, or at the middles of `count` equal stretches. Give one
 * and leave the other 0, or leave both 0 for a round spacing that gives 200 to 500. The lines are
 * taken as by leash_pair_from_curves with `allow_crossings`, but may meet in any order; and if they
 * do meet, an end that the closing segment would cross is cut off, and reported, without
 * LEASH_TRIM. */
leash_status leash_change_create(const leash_point *old_line, size_t old_count,
                                 const leash_point *new_line, size_t new_count, double spacing,
                                 size_t count, const leash_options *options, leash_change **change,
                                 leash_error *error);

/* The same for two or more surveys, each in any number of pieces, drawn either way. `points` holds
 * the pieces one after the other, and each has a size and a time. Times must not fall, and pieces
 * of one time are one survey. Positions count through a survey's points.
 *
 * Stations are on the first survey, which is red, and each has the transect to the last survey that
 * gives it a shift. Where none faces it, it is as one that is out of order, without that mark.
 * Lenses and areas are those of the last survey. "Left" is the left of the first piece, carried
 * along the others; or, unless `seaward` is NULL, the side on which that point lies.
 * LEASH_TRIM and the direction apply only to two surveys of one piece each. With either of them
 * (a direction other than AUTO), those are compared whole, as by leash_change_create. */
leash_status leash_change_from_pieces(const leash_point *points, const size_t *sizes,
                                      const double *times, size_t pieces,
                                      const leash_point *seaward, double spacing, size_t count,
                                      const leash_options *options, leash_change **change,
                                      leash_error *error);
void leash_change_destroy(leash_change *change);

/* These three are valid until the change is destroyed, and NULL if `index` is past the end.
 * Transects are in order of station. */
const leash_summary *leash_change_summary(const leash_change *change);
const leash_transect *leash_change_transect(const leash_change *change, size_t index);
const leash_tangle *leash_change_tangle(const leash_change *change, size_t index);

/* As leash_pair_lenses. */
leash_status leash_change_lenses(const leash_change *change,
                                 bool (*visit)(void *user, const leash_lens *lens), void *user,
                                 leash_error *error);

/* ---- Images ------------------------------------------------------------------------------- */

/* Which pixels make a region. docs/images.md describes them. */
typedef enum leash_tracing {
    LEASH_TRACE_MASK = 0,   /* all that are not 0; the outline follows their edges */
    LEASH_TRACE_LABELS = 1, /* the same, but each value by itself */
    LEASH_TRACE_CONTOUR = 2 /* those above the threshold; the outline is its contour */
} leash_tracing;

/* An image and how to trace it. Start from {.size = sizeof(leash_image)}. */
typedef struct leash_image {
    size_t size;
    size_t width;
    size_t height;
    /* Is asked once for each row, in order, and writes `width` values. Returning false cancels the
     * call. NaN means no data, which lies off the image unless there is no other background. */
    bool (*read_row)(void *user, size_t row, double *values);
    void *user;
    leash_tracing tracing;
    double threshold;
    bool invert;       /* takes the pixels that are 0, or not above the threshold; not for labels */
    bool diagonal;     /* joins pixels that touch at a corner */
    size_t min_pixels; /* drops smaller regions */
    /* Six numbers a to f, or NULL for none: x = a column + b row + c, y = d column + e row + f.
     * Columns and rows count from the first pixel's outer corner, so its centre is at 0.5, 0.5. */
    const double *transform;
} leash_image;

/* One region, as leash_polygon_from_outline takes it. Its rings are closed, and valid for OGC. */
typedef struct leash_outline {
    const leash_point *points;
    const size_t *counts;
    size_t ring_count;
    const bool *open; /* NULL unless it has an edge past which the image says nothing */
    bool on_edge;     /* its outer ring has one */
    double value;     /* its label, or else 1 */
    size_t pixels;
    size_t contacts; /* the corners where it touches another region that `diagonal` would join */
} leash_outline;

/* In order of value, and then of first pixel. Memory is needed only for these and a few rows. */
typedef struct leash_outlines leash_outlines;

leash_status leash_image_trace(const leash_image *image, const leash_options *options,
                               leash_outlines **outlines, leash_error *error);
size_t leash_outlines_count(const leash_outlines *outlines);

/* Valid until the outlines are destroyed; NULL if `index` is past the end. */
const leash_outline *leash_outlines_get(const leash_outlines *outlines, size_t index);
void leash_outlines_destroy(leash_outlines *outlines);

#if defined(__GNUC__)
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
