/* The public list of sections. */
#ifndef LSH_API_SECTIONS_H
#define LSH_API_SECTIONS_H

#include "channel/wetted.h"

/* How a reach's sites are numbered for the caller. */
typedef struct lsh_site_namer {
    double (*position)(const void *data, lsh_color color, lsh_site site);
    const void *data;
    lsh_hand red_hand;
} lsh_site_namer;

/* Makes the public list of traced sections, and takes over their points. `land` is what they
 * take for water, and may be all zeros. */
leash_status lsh_publish_sections(const lsh_context *context, lsh_section_list *list,
                                  lsh_site_namer namer, const lsh_land *land,
                                  leash_sections **sections);

#endif
