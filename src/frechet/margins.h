/* Every allowance for rounding that the Fréchet algorithms make. They compare rounded lengths, and
 * each length is within 2^-48 of itself plus the longest edge (docs/accuracy.md). From the
 * narrowest margin to the widest, relative to the length:
 *
 *     2^-51  lsh_with_rounding     the same leash, measured twice, must pass both times
 *     2^-50  lsh_first_widening    the first step up, if a walk needs more than that
 *     2^-48  lsh_nearly_as_long    doors that differ by less are a tie to a greedy step
 *     2^-44  lsh_decision_margin   `within` trusts a quick answer only this far from δ
 *     2^-42  lsh_clearly_below     doors that differ by less are a tie to a bottleneck
 *     2^-20  lsh_safe_for_fans     straight leashes stand in for true ones only this far below δ
 *
 * Only the first can change the distance, so it is the narrowest. The second, third and fifth can
 * change which doors the matching passes. The fifth must be far wider than the first three
 * together: a door that one of them took for a tie must not be called shorter later. The other two
 * stand apart. Each must exceed an error, and any width that does so gives the same answers. */
#ifndef LSH_MARGINS_H
#define LSH_MARGINS_H

/* Keeps a relative margin from vanishing at length 0. It is far below the least coordinate. */
#define LSH_LEAST_MARGIN 0x1p-1000

/* Doors that are equally long in theory can differ in their last bits, having been measured from
 * opposite ends. A box counts as passable at a length if it is at this one, 2 to 4 ulps more. */
static inline double lsh_with_rounding(double length) {
    return length * (1 + 0x1p-51);
}

/* What to add to a δ that should have been enough. Each further step is twice the last. */
static inline double lsh_first_widening(double delta) {
    return 0x1p-50 * delta + LSH_LEAST_MARGIN;
}

/* The shortest length that may be this one, but for the error of a measurement. */
static inline double lsh_nearly_as_long(double length) {
    return length * (1 - 0x1p-48);
}

/* Sixteen times the error of a length near δ. */
static inline double lsh_decision_margin(double delta, double longest_piece) {
    return 0x1p-44 * (delta + longest_piece);
}

/* The longest length that doesn't tie with this one. It is negative for 0. */
static inline double lsh_clearly_below(double length) {
    return length * (1 - 0x1p-42) - LSH_LEAST_MARGIN;
}

/* A leash that is straight to within 2^-47 of its length keeps within 2^-24 of that from the
 * segment. Land in such a sliver lengthens a leash nearby by at most four times as much. */
static inline double lsh_safe_for_fans(double delta) {
    return delta * (1 - 0x1p-20);
}

#endif
