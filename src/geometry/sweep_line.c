/* AVL balancing without recursion. The sentinel has 0 levels; its `parent` is scratch. */
#include "geometry/sweep_line.h"

#include "base/invariant.h"

/* By which two subtrees may differ in levels. Chains come and go in pairs, and with the usual 1
 * most pairs would cost a rotation. */
enum { MOST_LEAN = 2 };

static int levels_of(const lsh_sweep_line *line, uint32_t chain, int side) {
    return line->chains[line->chains[chain].children[side]].levels;
}

static void count_levels(lsh_sweep_line *line, uint32_t chain) {
    const int left = levels_of(line, chain, LSH_LEFT);
    const int right = levels_of(line, chain, LSH_RIGHT);
    line->chains[chain].levels = (uint8_t)(1 + (left > right ? left : right));
}

static void attach(lsh_sweep_line *line, uint32_t parent, int side, uint32_t child) {
    line->chains[parent].children[side] = child;
    line->chains[child].parent = parent;
}

/* Hangs `fresh` where `old` hangs. */
static void replace(lsh_sweep_line *line, uint32_t old, uint32_t fresh) {
    const uint32_t parent = line->chains[old].parent;
    if (parent) {
        const int side = line->chains[parent].children[LSH_RIGHT] == old ? LSH_RIGHT : LSH_LEFT;
        attach(line, parent, side, fresh);
    } else {
        line->root = fresh;
        line->chains[fresh].parent = 0;
    }
}

/* Lifts the child on `side` above `chain`, and returns it. */
static uint32_t rotate(lsh_sweep_line *line, uint32_t chain, int side) {
    const uint32_t lifted = line->chains[chain].children[side];
    replace(line, chain, lifted);
    attach(line, chain, side, line->chains[lifted].children[!side]);
    attach(line, lifted, !side, chain);
    count_levels(line, chain);
    count_levels(line, lifted);
    return lifted;
}

/* Returns the subtree's new root. */
static uint32_t balance(lsh_sweep_line *line, uint32_t chain) {
    const int lean = levels_of(line, chain, LSH_RIGHT) - levels_of(line, chain, LSH_LEFT);
    LSH_ASSERT(lean >= -MOST_LEAN - 1 && lean <= MOST_LEAN + 1);
    if (lean >= -MOST_LEAN && lean <= MOST_LEAN) {
        count_levels(line, chain);
        return chain;
    }
    const int side = lean > 0 ? LSH_RIGHT : LSH_LEFT;
    const uint32_t child = line->chains[chain].children[side];
    if (levels_of(line, child, !side) > levels_of(line, child, side)) {
        rotate(line, child, !side);
    }
    return rotate(line, chain, side);
}

/* Balances upward, until a subtree is as tall as it was. */
static void retrace(lsh_sweep_line *line, uint32_t chain) {
    while (chain) {
        const uint8_t before = line->chains[chain].levels;
        const lsh_chain *balanced = &line->chains[balance(line, chain)];
        chain = balanced->levels == before ? 0 : balanced->parent;
    }
}

static void link(lsh_sweep_line *line, uint32_t left, uint32_t right) {
    line->chains[left].neighbours[LSH_RIGHT] = right;
    line->chains[right].neighbours[LSH_LEFT] = left;
}

uint32_t lsh_sweep_line_insert(lsh_sweep_line *line, uint32_t left) {
    lsh_chain *chains = line->chains;
    uint32_t fresh = line->vacant;
    if (fresh) {
        line->vacant = chains[fresh].parent;
    } else {
        fresh = ++line->used;
    }
    chains[fresh] = (lsh_chain){.levels = 1};
    const uint32_t right = chains[left].neighbours[LSH_RIGHT];
    link(line, left, fresh);
    link(line, fresh, right);
    /* Of two neighbours, exactly one has no child on the side that faces the other. */
    if (left && !chains[left].children[LSH_RIGHT]) {
        attach(line, left, LSH_RIGHT, fresh);
    } else if (right) {
        LSH_ASSERT(!chains[right].children[LSH_LEFT]);
        attach(line, right, LSH_LEFT, fresh);
    } else {
        line->root = fresh;
    }
    retrace(line, chains[fresh].parent);
    return fresh;
}

/* Puts the right neighbour in the place of a chain with two children. Returns the lowest chain
 * whose subtree has changed. */
static uint32_t replace_by_neighbour(lsh_sweep_line *line, uint32_t chain) {
    lsh_chain *chains = line->chains;
    const uint32_t heir = chains[chain].neighbours[LSH_RIGHT];
    const uint32_t changed = chains[heir].parent == chain ? heir : chains[heir].parent;
    replace(line, heir, chains[heir].children[LSH_RIGHT]);
    replace(line, chain, heir);
    attach(line, heir, LSH_LEFT, chains[chain].children[LSH_LEFT]);
    attach(line, heir, LSH_RIGHT, chains[chain].children[LSH_RIGHT]);
    chains[heir].levels = chains[chain].levels;
    return changed;
}

void lsh_sweep_line_remove(lsh_sweep_line *line, uint32_t chain) {
    lsh_chain *old = &line->chains[chain];
    uint32_t changed = old->parent;
    if (old->children[LSH_LEFT] && old->children[LSH_RIGHT]) {
        changed = replace_by_neighbour(line, chain);
    } else {
        const int side = old->children[LSH_LEFT] ? LSH_LEFT : LSH_RIGHT;
        replace(line, chain, old->children[side]);
    }
    link(line, old->neighbours[LSH_LEFT], old->neighbours[LSH_RIGHT]);
    old->parent = line->vacant;
    line->vacant = chain;
    retrace(line, changed);
}
