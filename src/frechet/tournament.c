/* A block is an aligned range of 2^k entries. Its node is stored under the first entry of its
 * second half, and is brought up to date only when a search needs it. */
#include "frechet/tournament.h"

#define NEVER UINT32_MAX

/* Each block on the stack is at most half as wide as the one before, and widths have 32 bits. */
enum { LEVELS = 33 };

typedef struct lsh_tournament_node {
    uint32_t winner;
    uint32_t
        expiry; /* the first row for which the winner may be another; 0 before the first update */
    uint32_t rival;     /* the first half's winner, while the second half's leads ... */
    uint32_t overtaken; /* ... and the row where the rival takes over */
} lsh_tournament_node;

typedef struct block {
    uint32_t start;
    uint32_t width;
} block;

static uint32_t entries_of(const lsh_tournament *tournament) {
    const uint32_t doors = lsh_box_doors(tournament->view->box, LSH_BLUE);
    return tournament->going_back ? doors + 1 : doors; /* pieces, or the doors between them */
}

leash_status lsh_tournament_start(lsh_tournament *tournament) {
    tournament->nodes = lsh_allocate_zeroed(tournament->view->solver->context,
                                            entries_of(tournament), sizeof(lsh_tournament_node));
    return tournament->nodes ? LEASH_OK : LEASH_NO_MEMORY;
}

/* Higher is nearer to stopping the pointer. */
static inline double score(const lsh_tournament *tournament, uint32_t row, uint32_t entry) {
    if (tournament->going_back) {
        return -lsh_view_gap(tournament->view, LSH_RED, row, entries_of(tournament) - 1 - entry);
    }
    return lsh_view_gap(tournament->view, LSH_BLUE, entry + 1, row);
}

static inline bool stops(const lsh_tournament *tournament, uint32_t row, uint32_t entry) {
    const double points = score(tournament, row, entry);
    return tournament->going_back ? -points <= tournament->delta : points > tournament->delta;
}

static bool rival_leads(const lsh_tournament *tournament, uint32_t row,
                        const lsh_tournament_node *node) {
    return score(tournament, row, node->rival) >= score(tournament, row, node->winner);
}

/* The first row from `row` on where the rival leads. */
static uint32_t overtaking_row(const lsh_tournament *tournament, uint32_t row,
                               const lsh_tournament_node *node) {
    uint32_t last = lsh_box_doors(tournament->view->box, LSH_RED);
    if (rival_leads(tournament, row, node)) {
        return row;
    }
    if (!rival_leads(tournament, last, node)) {
        return NEVER;
    }
    while (row + 1 < last) {
        const uint32_t middle = row + (last - row) / 2;
        if (rival_leads(tournament, middle, node)) {
            last = middle;
        } else {
            row = middle;
        }
    }
    return last;
}

/* A block whose second half is past the last entry is just its first half. */
static block shrunk(const lsh_tournament *tournament, block entries) {
    while (entries.width > 1 && entries.start + entries.width / 2 >= entries_of(tournament)) {
        entries.width /= 2;
    }
    return entries;
}

static block half_of(const lsh_tournament *tournament, block entries, bool second) {
    const uint32_t width = entries.width / 2;
    return shrunk(tournament, (block){entries.start + (second ? width : 0), width});
}

static lsh_tournament_node node_of(const lsh_tournament *tournament, block entries) {
    if (entries.width == 1) {
        return (lsh_tournament_node){entries.start, NEVER, 0, 0};
    }
    return tournament->nodes[entries.start + entries.width / 2];
}

static uint32_t sooner(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

/* Both halves' winners are up to date. */
static void update_node(const lsh_tournament *tournament, uint32_t row, block entries) {
    const lsh_tournament_node first = node_of(tournament, half_of(tournament, entries, false));
    const lsh_tournament_node second = node_of(tournament, half_of(tournament, entries, true));
    lsh_tournament_node *node = &tournament->nodes[entries.start + entries.width / 2];
    if (node->expiry == 0 || node->rival != first.winner || node->winner != second.winner) {
        *node = (lsh_tournament_node){second.winner, 0, first.winner, 0};
        node->overtaken = overtaking_row(tournament, row, node);
    }
    if (node->overtaken <= row) {
        node->winner = first.winner;
        node->expiry = first.expiry;
    } else {
        node->expiry = sooner(node->overtaken, sooner(first.expiry, second.expiry));
    }
}

/* Updates the nodes of the block that have expired, from the bottom up. */
static uint32_t winner_of(const lsh_tournament *tournament, uint32_t row, block entries) {
    block stack[LEVELS];
    stack[0] = entries;
    const bool expired = node_of(tournament, entries).expiry <= row;
    for (int depth = expired ? 1 : 0; depth > 0;) {
        LSH_ASSERT(depth < LEVELS);
        const block first = half_of(tournament, stack[depth - 1], false);
        const block second = half_of(tournament, stack[depth - 1], true);
        if (node_of(tournament, first).expiry <= row) {
            stack[depth++] = first;
        } else if (node_of(tournament, second).expiry <= row) {
            stack[depth++] = second;
        } else {
            update_node(tournament, row, stack[--depth]);
        }
    }
    return node_of(tournament, entries).winner;
}

/* The block's winner is known to stop the pointer. */
static uint32_t first_stop_in(const lsh_tournament *tournament, uint32_t row, block entries) {
    while (entries.width > 1) {
        const block first = half_of(tournament, entries, false);
        const uint32_t winner = winner_of(tournament, row, first);
        const bool in_first =
            winner == winner_of(tournament, row, entries) || stops(tournament, row, winner);
        entries = in_first ? first : half_of(tournament, entries, true);
    }
    return entries.start;
}

uint32_t lsh_tournament_find(const lsh_tournament *tournament, uint32_t row, uint32_t entry) {
    const uint32_t count = entries_of(tournament);
    if (!tournament->nodes) {
        while (entry < count && !stops(tournament, row, entry)) {
            entry++;
        }
        return entry;
    }
    /* Blocks double in width, so a short way costs little. */
    for (uint32_t width = 1; entry < count;) {
        const block entries = shrunk(tournament, (block){entry, width});
        if (stops(tournament, row, winner_of(tournament, row, entries))) {
            return first_stop_in(tournament, row, entries);
        }
        entry += width;
        if (entry % (2 * width) == 0) {
            width *= 2;
        }
    }
    return count;
}
