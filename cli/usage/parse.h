/* Reads the values of a command's words. */
#ifndef USAGE_PARSE_H
#define USAGE_PARSE_H

#include "usage/words.h"

/* Refuses all that can be refused before a file is read. The request points into the words. */
bool parse_request(const command *chosen, const words *sorted, request *asked, failure *why);

#endif
