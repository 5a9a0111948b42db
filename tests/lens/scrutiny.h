/* What must hold of any two curves that may cross. A fault prints the curves and stops the program,
 * so the fuzzer can use these too. */
#ifndef SCRUTINY_H
#define SCRUTINY_H

#include "lens/oracle.h"

leash_options crossing_options(leash_metric metric);

/* Holds the pair's other calls against its distance, which is returned. */
double scrutinize_pair(const test_curve curves[2], const leash_pair *pair, leash_metric metric);

/* Holds the status, the meetings and the distance against the oracle, whose verdict is returned. */
verdict scrutinize_curves(const test_curve curves[2], const leash_options *options);

/* The transects are in order, have the lengths of their paths, and don't cross. */
void scrutinize_change(const test_curve curves[2], const leash_change *change);

#endif
