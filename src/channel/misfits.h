/* Members that fit and don't cross are not enough: between two, a section may reach into a pocket
 * that neither does. Such a *misfit* is made to fit, and becomes a member. */
#ifndef LSH_MISFITS_H
#define LSH_MISFITS_H

#include "channel/reading.h"

typedef struct lsh_misfit {
    size_t cell;
    lsh_station station;
    lsh_section section;
    leash_point pivot; /* where it passes the vertex that it was tried at */
} lsh_misfit;

/* Finds the worst of a cell's sections that is too wide or crosses another, if there is one. */
bool lsh_find_misfit(const lsh_reader *reader, size_t cell, lsh_misfit *misfit);

/* Some section must pass the vertex, so one that is too wide is turned about that until it fits,
 * if it can be. That moves its station, perhaps to another cell. */
void lsh_swing_misfit(const lsh_reader *reader, lsh_misfit *misfit);

/* Turns the members on both sides of one out of its way, as far as they still fit. */
void lsh_make_room(const lsh_reader *reader, size_t member);

#endif
