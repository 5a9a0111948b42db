/* --certificate, for distance and within. */
#ifndef COMMANDS_CERTIFICATE_H
#define COMMANDS_CERTIFICATE_H

#include "job/job.h"

/* Refuses a certificate that would be written over an input, or over the answer. */
bool check_certificate(const request *asked, failure *why);

/* Writes it, if one was asked for. `delta` is as for leash_pair_certify. */
bool write_certificate(const job *work, const double *delta, failure *why);

#endif
