/* LEASH_REPAIR: cuts out the small loops and spikes that keep a shape from being simple. A shape
 * that is simple is never changed.
 *
 * A loop is small if it is shorter than half of its ring or curve, and encloses at most a twentieth
 * of the shape's area and at most a square of its mean width, 2 * area / perimeter. */
#ifndef LSH_REPAIR_H
#define LSH_REPAIR_H

#include "shape/draft.h"

/* `lines` are a ring, or red and blue in the same direction. The cuts are noted in their origins.
 * After LEASH_OK the shape may still have a fault that is no loop, such as red crossing blue. */
leash_status lsh_repair(const lsh_context *context, lsh_draft *lines);

/* Repairs red or blue alone, for curves that may cross. They bound no one area, so a loop is small
 * if it is shorter than half of its curve and encloses at most a square of a twentieth of that. */
leash_status lsh_repair_curve(const lsh_context *context, lsh_draft *line);

#endif
