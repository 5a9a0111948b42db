/* What a channel's sections and measures say of islands. */
#ifndef LSH_WETTED_H
#define LSH_WETTED_H

#include "api/pair.h"
#include "channel/sections.h"

/* Takes the islands out of the `wetted_width` of a filled pair's sections, and counts their
 * `channels`. It does nothing for another pair. */
leash_status lsh_wet_sections(const lsh_context *context, const leash_pair *pair,
                              leash_section *sections, size_t count);

/* Adds `islands` to the measures of a pair's channel, and if they are filled, what goes with that.
 */
leash_status lsh_measure_islands(const lsh_context *context, const leash_pair *pair,
                                 const lsh_channel *channel, leash_measures *measures);

#endif
