/* The least change that brings a chord within the cutter's bound on width, if a small one will do.
 */
#ifndef LSH_NARROW_H
#define LSH_NARROW_H

#include "channel/untangle.h"

/* Chords that are left too wide, or that now cross, are for lsh_untangle. */
leash_status lsh_narrow_sections(const lsh_cutter *cutter, const lsh_station *stations,
                                 lsh_section *sections, size_t count);

/* Whether the widest of some square chords lies in a round pool that sets the bound. Every chord
 * through its middle is then a hair too wide but one, which may lie any way. So sections at all
 * stations could fit only as one great fan. */
bool lsh_is_round_pool(const lsh_cutter *cutter, const lsh_station *stations,
                       const lsh_section *sections, size_t count);

#endif
