/* AVL balancing without recursion. The sentinel has 0 levels; its `parent` is scratch. */
#include "geometry/status.h"

static int levels_of(const lsh_status *status, uint32_t chain, int side) {
    return status->chains[status->chains[chain].children[side]].levels;
}

static void count_levels(lsh_status *status, uint32_t chain) {
    const int left = levels_of(status, chain, LSH_LEFT);
    const int right = levels_of(status, chain, LSH_RIGHT);
    status->chains[chain].levels = (uint8_t)(1 + (left > right ? left : right));
}

static void attach(lsh_status *status, uint32_t parent, int side, uint32_t child) {
    status->chains[parent].children[side] = child;
    status->chains[child].parent = parent;
}

/* Hangs `fresh` where `old` hangs. */
static void replace(lsh_status *status, uint32_t old, uint32_t fresh) {
    const uint32_t parent = status->chains[old].parent;
    if (parent) {
        attach(status, parent, status->chains[parent].children[LSH_RIGHT] == old, fresh);
    } else {
        status->root = fresh;
        status->chains[fresh].parent = 0;
    }
}

/* Lifts the child on `side` above `chain`, and returns it. */
static uint32_t rotate(lsh_status *status, uint32_t chain, int side) {
    const uint32_t lifted = status->chains[chain].children[side];
    replace(status, chain, lifted);
    attach(status, chain, side, status->chains[lifted].children[!side]);
    attach(status, lifted, !side, chain);
    count_levels(status, chain);
    count_levels(status, lifted);
    return lifted;
}

/* Returns the subtree's new root. */
static uint32_t balance(lsh_status *status, uint32_t chain) {
    const int lean = levels_of(status, chain, LSH_RIGHT) - levels_of(status, chain, LSH_LEFT);
    if (lean * lean <= 1) {
        count_levels(status, chain);
        return chain;
    }
    const int side = lean > 0;
    const uint32_t child = status->chains[chain].children[side];
    if (levels_of(status, child, !side) > levels_of(status, child, side)) {
        rotate(status, child, !side);
    }
    return rotate(status, chain, side);
}

/* Balances upward, until a subtree is as tall as it was. */
static void retrace(lsh_status *status, uint32_t chain) {
    while (chain) {
        const uint8_t before = status->chains[chain].levels;
        const lsh_chain *balanced = &status->chains[balance(status, chain)];
        chain = balanced->levels == before ? 0 : balanced->parent;
    }
}

static void link(lsh_status *status, uint32_t left, uint32_t right) {
    status->chains[left].neighbours[LSH_RIGHT] = right;
    status->chains[right].neighbours[LSH_LEFT] = left;
}

uint32_t lsh_status_insert(lsh_status *status, uint32_t left) {
    lsh_chain *chains = status->chains;
    uint32_t fresh = status->vacant;
    if (fresh) {
        status->vacant = chains[fresh].parent;
    } else {
        fresh = ++status->used;
    }
    chains[fresh] = (lsh_chain){.levels = 1};
    const uint32_t right = chains[left].neighbours[LSH_RIGHT];
    link(status, left, fresh);
    link(status, fresh, right);
    /* Of two neighbours, exactly one has no child on the side that faces the other. */
    if (left && !chains[left].children[LSH_RIGHT]) {
        attach(status, left, LSH_RIGHT, fresh);
    } else if (right) {
        attach(status, right, LSH_LEFT, fresh);
    } else {
        status->root = fresh;
    }
    retrace(status, chains[fresh].parent);
    return fresh;
}

/* Puts the right neighbour in the place of a chain with two children. Returns the lowest chain
 * whose subtree has changed. */
static uint32_t replace_by_neighbour(lsh_status *status, uint32_t chain) {
    lsh_chain *chains = status->chains;
    const uint32_t heir = chains[chain].neighbours[LSH_RIGHT];
    const uint32_t changed = chains[heir].parent == chain ? heir : chains[heir].parent;
    replace(status, heir, chains[heir].children[LSH_RIGHT]);
    replace(status, chain, heir);
    attach(status, heir, LSH_LEFT, chains[chain].children[LSH_LEFT]);
    attach(status, heir, LSH_RIGHT, chains[chain].children[LSH_RIGHT]);
    chains[heir].levels = chains[chain].levels;
    return changed;
}

void lsh_status_remove(lsh_status *status, uint32_t chain) {
    lsh_chain *old = &status->chains[chain];
    uint32_t changed = old->parent;
    if (old->children[LSH_LEFT] && old->children[LSH_RIGHT]) {
        changed = replace_by_neighbour(status, chain);
    } else {
        replace(status, chain, old->children[LSH_LEFT] | old->children[LSH_RIGHT]);
    }
    link(status, old->neighbours[LSH_LEFT], old->neighbours[LSH_RIGHT]);
    old->parent = status->vacant;
    status->vacant = chain;
    retrace(status, changed);
}
