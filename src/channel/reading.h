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

/* ---- Between straight members ------------------------------------------------------------- */

typedef struct lsh_pencil {
    const lsh_station *stations; /* two of each */
    const lsh_section *members;
    leash_point across[2][2]; /* by hand and member: each half's direction, from right to left */
    bool bent;
    bool between_edges; /* both ends slide along one edge each */
} lsh_pencil;

bool lsh_is_pencil(const lsh_reader *reader, size_t cell);
lsh_pencil lsh_pencil_of(const lsh_family *family, size_t index);

/* How far a point is inside the cell from a member's line. The two add up to 0 at the focus. */
static inline double lsh_depth(const lsh_pencil *cell, int hand, int member, leash_point point) {
    const double ahead =
        lsh_cross(lsh_offset(cell->stations[member].at.point, point), cell->across[hand][member]);
    return member == 0 ? ahead : -ahead;
}

/* The direction and the station of the section that would pass through a point on one hand, if no
 * land were in the way. */
leash_point lsh_direction_through(const lsh_pencil *cell, int hand, leash_point point);
double lsh_pencil_station(const lsh_pencil *cell, int hand, leash_point point);

lsh_section lsh_pencil_section(const lsh_cutter *cutter, const lsh_pencil *cell,
                               const lsh_station *station);

#endif
