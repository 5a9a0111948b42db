/* A ring or a curve that is being worked on, and the way back from it to the user's file.
 * Whatever is reversed or cut out, positions are shown to the user by the file's vertex numbers. */
#ifndef CURVE_TRACE_H
#define CURVE_TRACE_H

#include "geoleash.h"

/* Where a vertex is in the file. The two positions differ where repeated points were merged or a
 * loop was cut out. */
typedef struct trace_origin {
    double arrive;
    double leave;
    double cut_length; /* of all that was cut out here */
    double cut_area;
} trace_origin;

typedef struct trace {
    leash_point *points; /* owned */
    size_t count;
    trace_origin *origins; /* one a point, or NULL while the points are the file's own */
    size_t file_count;
    bool file_is_closed; /* its last point repeats its first */
    bool ring;
    bool reversed; /* it runs against the file's order */
} trace;

/* Takes over `points`, which came from malloc. */
trace trace_make(leash_point *points, size_t count, bool ring);
void trace_free(trace *line);

void trace_reverse(trace *line);

/* Gives the trace its origins and merges repeated points. False if memory ran out. */
bool trace_begin_edit(trace *line);

/* Puts a ring back in the file's order, which trace_position needs. */
void trace_end_edit(trace *line);

/* Makes vertex `first` the first of a ring that is being edited. */
void trace_rotate(trace *ring, size_t first);

/* The file position `fraction` of the way from one file position to the next. */
double trace_between(const trace *line, double from, double to, double fraction);

/* From a position on `points` to one in the file. */
double trace_file_position(const trace *line, double position);

/* The way there, for a ring that is not reversed. A position on a loop that was cut out gives the
 * place of the cut. */
double trace_position(const trace *ring, double file_position);

/* The edge from a vertex to the next, which on a ring wraps round. */
size_t trace_edge_count(const trace *line);
size_t trace_next(const trace *line, size_t vertex);

double trace_length(const trace *line);

/* The signed area that its edges sweep as seen from `centre`. */
double trace_area(const trace *line, leash_point centre);

leash_point trace_point(const trace *line, double position);

#endif
