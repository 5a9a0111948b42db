/* The section at any station of a family, from the two members of its cell.
 *
 * Between two straight members they are the lines through the point where those two would meet.
 * Beside one that bends round land they are the matching's leashes, held between the two. */
#ifndef LSH_READING_H
#define LSH_READING_H

#include "channel/family.h"
#include "channel/leashes.h"

/* One thread's means of reading. It must stay where it is. */
typedef struct lsh_reader {
    const lsh_family *family;
    lsh_cutter cutter;
    lsh_leash_finder finder; /* after a cut line is read, its `path` is that one's */
    lsh_points scratch;
} lsh_reader;

/* It must be closed even after a failure, as by lsh_close_finder. */
leash_status lsh_open_reader(const lsh_context *context, const lsh_family *family,
                             lsh_reader *reader);
leash_status lsh_close_reader(lsh_reader *reader, leash_status status);

/* In the members' order. */
static inline bool lsh_comes_before(const lsh_family *family, double a, double b) {
    return family->members.backward ? a > b : a < b;
}

/* The last member that is not past a station, or else the first. There must be one. */
size_t lsh_member_before(const lsh_family *family, double station);

/* A station of the family's line, with its tangent turned as the members' are. Its triangle is
 * LSH_NONE if it is not in the water. */
lsh_station lsh_family_station(const lsh_family *family, double station);

leash_status lsh_read_section(lsh_reader *reader, const lsh_station *station, lsh_section *section);

/* Replaces `path` by a section's, from right to left. */
leash_status lsh_section_path(lsh_reader *reader, const lsh_station *station,
                              const lsh_section *section, lsh_points *path);

/* The station of the section that would pass through a point of a cell, if the members are straight
 * and no land is in the way. */
double lsh_station_through(const lsh_family *family, size_t cell, leash_point point);

/* Finds the worst of a cell's sections that is too wide or crosses another, if there is one. */
bool lsh_find_misfit(const lsh_reader *reader, size_t cell, lsh_station *station,
                     lsh_section *section);

#endif
