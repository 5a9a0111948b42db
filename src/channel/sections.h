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
 * `sound` is as for lsh_untangle. */
leash_status lsh_cut_reach(const lsh_context *context, const lsh_reach *reach, leash_metric metric,
                           lsh_section_list *list, bool *sound);

/* The sections of a channel, none wider than the distance. Unless `own_line`, the stations may be
 * anywhere in its water, and run either way. */
leash_status lsh_cut_channel(const lsh_context *context, const lsh_channel *channel, bool own_line,
                             lsh_section_list *list);

/* Adds the paths. `cursor` may be NULL if all sections are chords. */
leash_status lsh_trace_sections(const lsh_context *context, const lsh_reach *reach,
                                lsh_cursor *cursor, lsh_section_list *list);

void lsh_section_list_release(const lsh_context *context, lsh_section_list *list);

#endif
