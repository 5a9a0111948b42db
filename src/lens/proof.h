/* Writes a certificate. docs/certificates.md defines its format, which is a stored one: what a
 * version means never changes. */
#ifndef LSH_PROOF_H
#define LSH_PROOF_H

#include "base/text.h"
#include "lens/lenses.h"

/* As leash_pair_certify. */
leash_status lsh_write_proof(const lsh_context *context, const lsh_lenses *chain,
                             const double *delta, lsh_text *text);

#endif
