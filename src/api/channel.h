/* The public channel, as its charts see it. */
#ifndef LSH_API_CHANNEL_H
#define LSH_API_CHANNEL_H

#include "api/pair.h"
#include "channel/family.h"

struct leash_channel {
    leash_pair *pair;
    lsh_atomic_size references; /* the caller's, and one for each chart */
    lsh_channel inner;
    lsh_atomic_pointer measures; /* leash_measures, found on first use */
    lsh_atomic_pointer family;   /* lsh_family, likewise */
};

/* Gives back a reference. It may be given NULL. */
void lsh_let_go_of_channel(leash_channel *channel);

/* Fills in the options for a public call on a channel; refuses a NULL one. */
leash_status lsh_channel_context(const leash_channel *channel, lsh_context *context);

/* Refuses a line to follow that has too few points, or a bad one. */
leash_status lsh_check_line(const lsh_context *context, const leash_point *line, size_t count);

leash_status lsh_own_family(const lsh_context *context, const leash_channel *channel,
                            const lsh_family **family);

/* The caller's list of sections, for a checked spread. */
leash_status lsh_publish_family(const lsh_context *context, const leash_channel *channel,
                                const lsh_family *family, lsh_spread spread,
                                leash_sections **sections);

#endif
