/* Digests of the whole library's results, which must be the same on every system. They need only
 * the C library, so that they can be built wherever the library can. */
#ifndef DIGESTS_H
#define DIGESTS_H

/* Prints lines such as "digest islands 3: 00c0ffee00c0ffee". Stops the program if a call fails. */
void print_digests(void);

#endif
