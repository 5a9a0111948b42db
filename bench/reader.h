/* The program's table reader, behind a header whose names don't clash with the test shapes'. */
#ifndef READER_H
#define READER_H

#include <stddef.h>

/* Reads the table and returns how many points it has. Ends the program if it can't. */
size_t count_table_points(const char *path);

#endif
