/* What the page's worker calls, and what is called back. One subject is open at a time.
 *
 * Results go out as records, so that the page need not know the layout of any struct: first each
 * named value and any text, and then the record's kind with its numbers. A call that returns false
 * has sent the record "fault" or "refusal". */
#ifndef WEB_BRIDGE_H
#define WEB_BRIDGE_H

#include "rules/job.h"

/* ---- The page's ---- */

#ifdef __wasm__
#define IMPORT(name) __attribute__((import_module("page"), import_name(name)))
#else
#define IMPORT(name)
#endif

IMPORT("value") void page_value(const char *name, double value);
IMPORT("record") void page_record(const char *kind, const double *numbers, size_t count);
IMPORT("text") void page_text(const char *text);
IMPORT("progress") void page_progress(const char *stage, double fraction);

/* ---- Ours ---- */

#pragma GCC visibility push(default)

/* These six read, and need no subject. The first takes table_columns, and the last the record
 * "plane" that the one before it sent, if the points could be degrees. Closed lines get a note if
 * they are each a polygon. */
bool bridge_columns(const void *columns, size_t count);
bool bridge_closed_lines(const leash_point *points, const size_t *counts, size_t count);
bool bridge_outlines(leash_point *points, size_t *counts, size_t count, double seam);
bool bridge_lines(leash_point *points, size_t *counts, size_t count, size_t wanted, double seam,
                  bool as_drawn);
bool bridge_project(leash_point *points, size_t count);
bool bridge_unproject(const void *plane, leash_point *points, size_t count);

/* Drops the subject, and sets the options for the next. */
void bridge_reset(job_goal goal, leash_metric metric, bool fill_islands, bool repair,
                  bool may_be_degrees);

/* Rings as for leash_polygon_from_rings, between the two `ends` if they are not NULL. */
bool bridge_polygon(const leash_point *points, const size_t *counts, size_t rings,
                    const leash_point *ends);

/* Two curves, which lie one after the other in `points`. */
bool bridge_banks(const leash_point *points, const size_t *counts);

bool bridge_distance(void);

/* The matching, its longest leash, `frames` leashes at even steps of it, and the barrier. The next
 * two calls need this one first. */
bool bridge_walk(size_t frames);

/* One row of a `size` by `size` grid of leash lengths, which has the diagram's corners as its own.
 */
bool bridge_row(size_t row, size_t size);

/* The leash between the points at these fractions of the curves' lengths. */
bool bridge_leash(double red, double blue);

/* `count` may be 0, as for leash_channel_sections. */
bool bridge_sections(size_t count);
bool bridge_network(double min_length);

#pragma GCC visibility pop

/* ---- Shared by the bridge's files ---- */

extern rule_job current;

/* Whether a call that was given `&current.error` succeeded. If not, the page is told why. */
bool succeeded(leash_status status);

/* Never NULL. It traps instead, which the page reports. */
void *allocate(size_t count, size_t size);

void send_points(const char *kind, const leash_point *points, size_t count);

/* False for a refusal. */
bool send_note(rule_note note, const char *name);

#endif
