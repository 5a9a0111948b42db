/* What the name of a column says about it. Names are in UTF-8. */
#ifndef RULES_HEADING_H
#define RULES_HEADING_H

#include <stdbool.h>
#include <stddef.h>

/* A stretch of text. In a table it is without its quotes and the blanks round it. */
typedef struct cell {
    const char *start;
    const char *end;
} cell;

/* Whether it is one of the words in a list such as "nan|inf", in any ASCII case. */
bool cell_is_one_of(cell text, const char *words);

typedef enum coordinate_axis { AXIS_NONE, AXIS_X, AXIS_Y } coordinate_axis;

typedef enum bank_side {
    SIDE_NONE,
    SIDE_RED, /* left, inner, 1 */
    SIDE_BLUE /* right, outer, 2 */
} bank_side;

typedef struct heading {
    coordinate_axis along;
    bool geographic;
    bool initial; /* a mere E or N, which may as well be an error or a count */
    bank_side side;
    char rest[64]; /* the other words, which the two columns of one curve share, in lower case */
} heading;

/* Knows X, Easting (m), POINT_X, decimalLatitude, llon, x2 and the like, in several languages. */
heading heading_read(const char *name);

/* What a column that holds no coordinate is for. */
typedef enum column_role {
    ROLE_UNKNOWN,
    ROLE_OF_POINT, /* a height, a time or a point's number */
    ROLE_GEOMETRY, /* geom, WKT */
    ROLE_SIDE,     /* side, bank */
    ROLE_ID,       /* id, part, lake_id */
    ROLE_NAME      /* of the shape, or of the point */
} column_role;

column_role heading_role(const char *name);

/* The side that a cell such as "left", "R" or "outer bank" names. */
bank_side heading_side(const char *label);

/* "m", "[ft]", "deg" */
bool heading_is_unit(cell name);

#endif
