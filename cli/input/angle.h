/* Degrees, minutes and seconds. */
#ifndef INPUT_ANGLE_H
#define INPUT_ANGLE_H

#include "input/decimal.h"

/* Reads 52°06'00"N, N 52° 06.5', -52d06m, 52:06:00N, 52.1N and their like, in UTF-8 or
 * Windows-1252. It takes a mark of degrees or a hemisphere, so that a time or a name such as N1 is
 * none. */
bool angle_read(const char *text, decimal *result);

#endif
