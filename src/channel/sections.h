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
    bool backward;         /* the line runs against the reach, so its left is the right hand */
} lsh_section_list;

/* The sections at stations on a reach's own line, with its sweep as their anchors, and no paths.
 * One that misses a bank even so is LSH_NO_SECTION. */
leash_status lsh_cut_reach(const lsh_context *context, const lsh_reach *reach, leash_metric metric,
                           lsh_section_list *list);

/* The two steps of that, for a caller that has something to do between them. */
leash_status lsh_cut_square(const lsh_cutter *cutter, lsh_section_list *list);
leash_status lsh_untangle_own(const lsh_cutter *cutter, const lsh_section_list *list);

/* Makes any sections fit a channel's cutter. The second takes them on the channel's own line, and
 * spares the matching where it can. */
leash_status lsh_fit_to_distance(const lsh_cutter *cutter, const lsh_section_list *list);
leash_status lsh_settle_own(const lsh_cutter *cutter, const lsh_section_list *list);

/* Adds the paths to sections that fit. */
leash_status lsh_finish_sections(const lsh_cutter *cutter, lsh_section_list *list);

/* Refuses paths that have too many points in all. */
leash_status lsh_check_paths(const lsh_context *context, size_t sections, double points);

/* All steps at once, on a channel's own line. These sections depend on each other, so they are for
 * averages and guides. The caller's come from a family. */
leash_status lsh_cut_channel(const lsh_context *context, const lsh_channel *channel,
                             lsh_section_list *list);

/* Reverses the order of the stations and sections from one up to another, but not their paths. */
void lsh_reverse_sections(lsh_section_list *list, size_t from, size_t to);

void lsh_section_list_release(const lsh_context *context, lsh_section_list *list);

#endif
