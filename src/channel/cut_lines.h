/* The family of a floodplain's cut lines. Each is a stub across the river (stubs.h), and a leg from
 * either tip to the bank (overbank.h). No two touch. */
#ifndef LSH_CUT_LINES_H
#define LSH_CUT_LINES_H

#include "channel/reading.h"

typedef struct lsh_cut_lines lsh_cut_lines;

/* Finishes a family whose members have their stations on the caller's line, and room for sections.
 */
leash_status lsh_lay_cut_lines(const lsh_context *context, lsh_family *family, double bend);
void lsh_cut_lines_destroy(const lsh_context *context, lsh_cut_lines *lines);

/* Leaves the path in the reader's finder. */
leash_status lsh_read_cut_line(lsh_reader *reader, size_t cell, const lsh_station *station,
                               lsh_section *section);

#endif
