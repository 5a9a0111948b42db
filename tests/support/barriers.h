/* Holds a pair's distance against its own barrier. A fault prints the certificate and stops the
 * program, so the fuzzers can use this too. */
#ifndef BARRIERS_H
#define BARRIERS_H

#include "support/library.h"

/* The text of leash_pair_certify, which must succeed, for the caller to free. */
char *certificate_text(const leash_pair *pair, const double *delta);

/* Reads the barrier and its polygon back from the certificate, and measures each bar with the
 * reference. Returns how many bars there are; 0 if the library says that a lens has no proof. */
size_t barrier_verify(const leash_pair *pair, leash_metric metric);

#endif
