/* The least change that brings a chord within the cutter's bound on width, if a small one will do.
 */
#ifndef LSH_NARROW_H
#define LSH_NARROW_H

#include "channel/untangle.h"

/* Chords that are left too wide, or that now cross, are for lsh_untangle. */
leash_status lsh_narrow_sections(const lsh_cutter *cutter, const lsh_station *stations,
                                 lsh_section *sections, size_t count);

#endif
