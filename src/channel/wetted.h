/* What a channel's sections and measures say of islands. */
#ifndef LSH_WETTED_H
#define LSH_WETTED_H

#include "channel/sections.h"
#include "islands/land.h"
#include "shape/shape.h"

/* Takes some islands out of sections' `wetted_width`, and counts their `channels`. Threads
 * may share the land. */
leash_status lsh_subtract_land(const lsh_context *context, const lsh_land *land,
                               leash_section *sections, size_t count);

/* The same for measures, going by a list of evenly spread sections. */
leash_status lsh_average_water(const lsh_context *context, lsh_land *land,
                               const lsh_section_list *list, leash_measures *measures);

/* Adds `islands` to the measures of a shape's channel, and if they are filled, what goes with that.
 */
leash_status lsh_measure_islands(const lsh_context *context, const lsh_shape *shape,
                                 const lsh_channel *channel, leash_measures *measures);

#endif
