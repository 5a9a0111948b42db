/* By the Monge inequality, a piece that suits the other's next knot best suits all his later knots
 * better than the pieces before it do. */
#include "frechet/shrink.h"

/* A few moves get away from the tight place. Each costs a search for a nearest piece, so over the
 * rest of the box a decision is cheaper. */
enum { MOST_MOVES = 12 };

/* How many doors of one color can be passed while the other walker stands still. */
static uint32_t open_doors(const lsh_view *view, lsh_color color, double delta) {
    uint32_t door = 1;
    while (door <= lsh_box_doors(view->box, color)) {
        const double length = lsh_view_gap(view, color, door, 0);
        if (length > delta) {
            break;
        }
        door = lsh_view_stride(view, color, door, delta - length);
    }
    return door - 1;
}

void lsh_shrink_box(lsh_view *view, double delta) {
    int idle = 0;
    for (int move = 0; move < MOST_MOVES && idle < 2 && !lsh_box_is_straight(view->box); move++) {
        const lsh_color color = move % 2 ? LSH_BLUE : LSH_RED;
        uint32_t piece = 0;
        lsh_view_nearest(view, lsh_other(color), 1, &piece, open_doors(view, color, delta));
        lsh_view_move(view, color, piece);
        idle = piece == 0 ? idle + 1 : 0;
    }
}
