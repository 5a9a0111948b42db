/* What the name of a column says about it. */
#ifndef INPUT_HEADING_H
#define INPUT_HEADING_H

#include "input/decimal.h"

typedef enum bank_side {
    SIDE_NONE,
    SIDE_RED, /* left, inner, 1 */
    SIDE_BLUE /* right, outer, 2 */
} bank_side;

typedef struct heading {
    axis along;
    bool geographic;
    bool initial; /* a mere E or N, which may as well be an error or a count */
    bank_side side;
    char rest[64]; /* the other words, which the two columns of one curve share: "left" */
} heading;

/* Knows X, Easting (m), POINT_X, decimalLatitude, llon, x2 and the like, in several languages. */
heading heading_read(cell name);

/* Whether it is what the user typed, in any ASCII case and whatever the table's code page. */
bool heading_matches(cell name, cell typed);

/* What a column that holds no coordinate is for. */
typedef enum column_role {
    ROLE_UNKNOWN,
    ROLE_OF_POINT, /* a height, a time or a point's number */
    ROLE_GEOMETRY, /* geom, WKT */
    ROLE_SIDE,     /* side, bank */
    ROLE_ID,       /* id, part, lake_id */
    ROLE_NAME      /* of the shape, or of the point */
} column_role;

column_role heading_role(cell name);

/* The side that a cell such as "left", "R" or "outer bank" names. */
bank_side heading_side(const char *label);

/* "m", "[ft]", "deg" */
bool heading_is_unit(cell name);

#endif
