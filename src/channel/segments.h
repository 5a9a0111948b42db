/* The water between neighbouring sections, as polygons. */
#ifndef LSH_CHANNEL_SEGMENTS_H
#define LSH_CHANNEL_SEGMENTS_H

#include "channel/family.h"

typedef struct lsh_segment_sink {
    bool (*visit)(void *user, const leash_segment *segment);
    void *user;
} lsh_segment_sink;

/* Takes sections as lsh_read_sections gives them. The segments come by rising stations, or if
 * `reversed` by falling ones. */
leash_status lsh_cut_segments(const lsh_context *context, const lsh_family *family,
                              const lsh_section_list *list, bool reversed, lsh_segment_sink sink);

#endif
