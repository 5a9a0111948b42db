/* The Euclidean Fréchet distance between two banks, with a spit that the leash must go round. */
#include <geoleash.h>
#include <stdio.h>

int main(void) {
    const leash_point red[] = {{0, 0}, {4, 0}, {2, 3}, {8, 0}, {12, 0}};
    const leash_point blue[] = {{0, 4}, {12, 4}};

    leash_options options = leash_options_default();
    options.metric = LEASH_L2;

    leash_pair *pair = NULL;
    leash_link longest;
    leash_error error;
    if (leash_pair_from_curves(red, 5, blue, 2, &options, &pair, &error) ||
        leash_pair_distance(pair, &longest, &error)) {
        fprintf(stderr, "%s\n", error.message);
        leash_pair_destroy(pair);
        return 1;
    }
    printf("%.6f from (%g, %g) to (%g, %g)\n", longest.length, longest.red_point.x,
           longest.red_point.y, longest.blue_point.x, longest.blue_point.y);
    leash_pair_destroy(pair);
    return 0;
}
