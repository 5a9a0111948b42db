/* Output that appears whole or not at all. A file is written under a temporary name and takes its
 * own when it is committed; until then an existing file stays as it was, and a fatal signal removes
 * the temporary one. Standard output, devices and FIFOs are written directly. */
#ifndef OUTPUT_STREAM_H
#define OUTPUT_STREAM_H

#include <stdio.h>

#include "base/failure.h"

typedef struct stream stream;

/* NULL or "-" is standard output. Open it before long work, so that a bad path fails early. */
bool stream_open(const char *path, stream **output, failure *why);

/* Write with stdio and check nothing: stream_commit does. */
FILE *stream_file(const stream *output);

/* Fails if a write has, so that a long run can stop early. */
bool stream_check(const stream *output, failure *why);

/* Each of these frees the stream, whatever happens. Discarding NULL does nothing. */
bool stream_commit(stream *output, failure *why);
void stream_discard(stream *output);

#endif
