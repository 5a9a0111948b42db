/* From stations to finished sections: square chords, turned as far as they must, with their paths.
 */
#ifndef LSH_SECTIONS_H
#define LSH_SECTIONS_H

#include "channel/channel.h"
#include "channel/stations.h"

/* Start it at {0}, fill in the stations, and cut. */
typedef struct lsh_section_list {
    lsh_stations stations;
    lsh_section *sections; /* one for each station */
    lsh_points points;     /* all paths, one after another, each from right to left ... */
    size_t *path_ends;     /* ... and where each stops */
} lsh_section_list;

/* The sections at stations on a reach's own line, with its sweep as their anchors, and no paths.
 * One that misses a bank even so is LSH_NO_SECTION. */
leash_status lsh_cut_reach(const lsh_context *context, const lsh_reach *reach, leash_metric metric,
                           lsh_section_list *list);

/* The two steps of that, for a caller that has something to do between them. */
leash_status lsh_cut_square(const lsh_cutter *cutter, lsh_section_list *list);
leash_status lsh_untangle_own(const lsh_cutter *cutter, const lsh_section_list *list);

/* The sections of a channel, none wider than the distance. Unless `own_line`, the stations may be
 * anywhere in its water, and run either way. */
leash_status lsh_cut_channel(const lsh_context *context, const lsh_channel *channel, bool own_line,
                             lsh_section_list *list);

/* Adds the paths. `cursor` may be NULL if all sections are chords. */
leash_status lsh_trace_sections(const lsh_context *context, const lsh_reach *reach,
                                lsh_cursor *cursor, lsh_section_list *list);

/* Reverses the order of the stations and sections from one up to another, but not their paths. */
void lsh_reverse_sections(lsh_section_list *list, size_t from, size_t to);

void lsh_section_list_release(const lsh_context *context, lsh_section_list *list);

#endif
