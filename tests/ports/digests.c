/* Prints the digests on a system that has no cmocka. */
#include "reliability/digests.h"

#include <stdio.h>

int main(void) {
    print_digests();
    return fflush(stdout);
}
