/* Puts a file where and as GDAL can read it. GDAL seeks, reads only UTF-8, and knows some formats
 * by their extension. */
#ifndef INPUT_SPOOL_H
#define INPUT_SPOOL_H

#include "input/reading.h"
#include "input/sniff.h"

/* Sets `input->local` to the file itself, a link to it or a copy. `bytes.rest` is NULL for a
 * folder.
 */
bool spool_input(source *input, const char *path, byte_source bytes, const file_kind *kind,
                 failure *why);

/* A new file in the source's temporary folder, to write and read. */
bool spool_create(source *input, const char *suffix, FILE **file, failure *why);

/* Fails if a write to such a file has. */
bool spool_flush(FILE *file, failure *why);

#endif
