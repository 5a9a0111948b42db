/* The discs between the caps are strung as beads, and straight lines lead from them to the ends. */
#include "channel/middle.h"

/* A disc reaches over a portal if that comes nearer to its centre than this part of its radius. */
static const double CLEAR = 0.95;

/* Beads are at least this part of a radius apart. Nearer ones would add only cost. */
static const double NEAREST_BEADS = 1.0 / 16;

/* A bead that is this part of its radius from the line between its neighbours adds nothing. Nor
 * does its radius, within a hundredth, which sets only the scale of the smoothing. */
static const double IN_LINE = 1e-6;
static const double IN_STEP = 0.01;

/* The water swells at a mouth for as long as the radius falls away from it by more than this part
 * of the distance, and for at most so many radii: enough for two roads that cross at 20°. */
static const double LEAST_SLOPE = 0.02;
static const double LONGEST_SWELL = 4;

/* Two mouths within so many radii may share one swell, as those of roads that cross at 20° do. */
static const double CROSSING_RADII = 6;

/* Radii within this part of each other are the same. At three times that they plainly differ. A
 * road keeps the same for so many radii. */
static const double SAME_RADIUS = 0.02;
static const double LEVEL_RADII = 3;

/* The line passes the middle of a mouth at no less than this part of its half-width. */
static const double MOUTH_MARGIN = 0.1;

static lsh_disc disc_of(const lsh_middle *middle, size_t cell) {
    return middle->skeleton->discs[middle->strip->portals.items[cell].triangle];
}

/* ---- Caps --------------------------------------------------------------------------------- */

static size_t cells_past_stop(const lsh_middle *middle, int end) {
    const size_t cells = middle->strip->portals.count - 1;
    lsh_stop_search search = lsh_search_from(middle->skeleton, middle->ends[end].point);
    for (size_t i = 0; i < cells; i++) {
        lsh_show_disc(&search, disc_of(middle, end == 0 ? i : cells - 1 - i));
    }
    return search.cap;
}

/* A disc that reaches over the portal will do if it touches both banks, and not just their ends. */
static size_t cells_over_portal(const lsh_middle *middle, int end) {
    const lsh_strip *strip = middle->strip;
    const size_t cells = strip->portals.count - 1;
    const size_t portal = end == 0 ? 0 : cells;
    size_t over = 0;
    for (; over < cells; over++) {
        const lsh_disc disc = disc_of(middle, end == 0 ? over : cells - 1 - over);
        const double room =
            lsh_segment_distance(disc.centre, lsh_portal_point(strip, portal, LSH_RIGHT_HAND),
                                 lsh_portal_point(strip, portal, LSH_LEFT_HAND));
        const bool inside = lsh_beyond(strip, portal, disc.centre) == (end == 0 ? 1 : -1);
        const uint32_t *near = strip->portals.items[end == 0 ? over : cells - over].ends;
        const uint32_t *corners = strip->portals.items[portal].ends;
        const bool on_banks = inside && near[0] != corners[0] && near[1] != corners[1];
        if ((on_banks || room >= (inside ? CLEAR : 1 / CLEAR) * disc.radius) && disc.radius > 0) {
            break;
        }
    }
    return over;
}

void lsh_find_caps(lsh_middle *middle) {
    for (int end = 0; end < 2; end++) {
        const lsh_end_kind kind = middle->ends[end].kind;
        middle->caps[end] = kind == LSH_CAPPED ? cells_past_stop(middle, end) : 0;
        middle->caps[end] = kind == LSH_CUT ? cells_over_portal(middle, end) : middle->caps[end];
    }
}

/* ---- Beads -------------------------------------------------------------------------------- */

static lsh_bead bead_of(const lsh_middle *middle, size_t cell) {
    lsh_bead bead = {disc_of(middle, cell), .cell = (uint32_t)cell};
    for (int hand = 0; hand < 2; hand++) {
        const uint32_t wall = lsh_cell_wall(middle->strip, cell, (lsh_hand)hand);
        if (wall != LSH_NONE && middle->gates[wall]) {
            bead.mouth = lsh_disc_chord(middle->skeleton->mesh, wall, bead.disc) / 2;
            bead.wall = wall;
        }
    }
    return bead;
}

/* A bead that is too near to the last one only leaves that its mouth. */
static leash_status string_bead(const lsh_context *context, lsh_beads *beads, lsh_bead bead) {
    if (beads->count > 0) {
        lsh_bead *last = &beads->items[beads->count - 1];
        const double step = lsh_disc_distance(last->disc, bead.disc);
        bead.station = last->station + step;
        if (step <= NEAREST_BEADS * lsh_lesser(last->disc.radius, bead.disc.radius)) {
            last->wall = bead.mouth > last->mouth ? bead.wall : last->wall;
            last->mouth = lsh_greater(last->mouth, bead.mouth);
            return LEASH_OK;
        }
    }
    return LSH_PUSH(context, beads, bead);
}

/* An end has the radius of the bead next to it, and takes the place of that if it is as near. */
static leash_status string_end(const lsh_context *context, lsh_beads *beads, leash_point point) {
    lsh_bead end = beads->items[beads->count - 1];
    end.disc.centre = point;
    end.mouth = 0;
    const size_t count = beads->count;
    LSH_TRY(string_bead(context, beads, end));
    if (beads->count == count && count == 1) {
        return LSH_PUSH(context, beads, end);
    }
    beads->items[beads->count - 1].disc.centre = point;
    return LEASH_OK;
}

static leash_status string_beads(const lsh_context *context, const lsh_middle *middle,
                                 lsh_beads *beads) {
    const lsh_strip *strip = middle->strip;
    const size_t cells = strip->portals.count - 1;
    lsh_bead start = {.disc = {middle->ends[0].point, strip->mesh->blur}};
    for (size_t cell = middle->caps[0]; cell + middle->caps[1] < cells; cell++) {
        LSH_TRY(lsh_tick(context, "finding the middle", cell, cells));
        const lsh_disc disc = disc_of(middle, cell);
        if (disc.radius > strip->mesh->blur) {
            start.disc.radius = disc.radius;
            LSH_TRY(beads->count == 0 ? string_bead(context, beads, start) : LEASH_OK);
            LSH_TRY(string_bead(context, beads, bead_of(middle, cell)));
        }
    }
    if (beads->count == 0) { /* all is cap, and the line is straight */
        start.disc.radius +=
            disc_of(middle, cells / 2).radius +
            lsh_straight_distance(middle->ends[0].point, middle->ends[1].point) * NEAREST_BEADS;
        LSH_TRY(string_bead(context, beads, start));
    }
    return string_end(context, beads, middle->ends[1].point);
}

/* ---- Mouths ------------------------------------------------------------------------------- */

/* The last bead of the swell at a mouth, on one side. The mouth explains no more swelling than its
 * own half-width. */
static size_t end_of_swell(const lsh_beads *beads, size_t index, bool onward) {
    const lsh_bead *fork = &beads->items[index];
    size_t end = index;
    double least = fork->disc.radius;
    for (size_t i = onward ? index + 1 : index - 1; i < beads->count; i = onward ? i + 1 : i - 1) {
        const lsh_bead *bead = &beads->items[i];
        const double away = fabs(bead->station - fork->station);
        const double level = bead->disc.radius + LEAST_SLOPE * away;
        if (away > LONGEST_SWELL * fork->disc.radius ||
            bead->disc.radius < fork->disc.radius - fork->mouth ||
            fabs(beads->items[onward ? i - 1 : i + 1].station - beads->items[end].station) >
                bead->disc.radius / 2) {
            break;
        }
        if (level < least) {
            least = level;
            end = i;
        }
    }
    return end;
}

/* By what part the radius changes, at most, over the stretch that follows a bead one way. */
static double change_past(const lsh_beads *beads, size_t index, bool onward) {
    const lsh_bead *own = &beads->items[index];
    const double stretch = LEVEL_RADII * own->disc.radius;
    double change = 0;
    double away = 0;
    for (size_t i = onward ? index + 1 : index - 1; i < beads->count && away < stretch;
         i = onward ? i + 1 : i - 1) {
        away = fabs(beads->items[i].station - own->station);
        change = lsh_greater(change, fabs(beads->items[i].disc.radius / own->disc.radius - 1) *
                                         lsh_clamp_fraction(stretch / away));
    }
    return change;
}

/* How much of the swell from one bead to another is due to a mouth. A *road*, which keeps one width
 * and comes back to it, owes it all, flares and kerbs included. Other water may widen for reasons
 * of its own. There only the dent of a gap in a straight bank is sure, which is half of what the
 * disc bulges through that gap, and only if the swell has no other. */
static double swelling_due(const lsh_beads *beads, const lsh_bead *fork, size_t first, size_t last,
                           bool alone) {
    const double radius = fork->disc.radius;
    const double bulge = radius - sqrt(lsh_greater(radius * radius - fork->mouth * fork->mouth, 0));
    const double change =
        lsh_greater(fabs(beads->items[last].disc.radius / beads->items[first].disc.radius - 1),
                    lsh_lesser(change_past(beads, first, false), change_past(beads, last, true)));
    return lsh_greater(alone ? bulge / 2 : 0,
                       fork->mouth * lsh_clamp_fraction((3 - change / SAME_RADIUS) / 2));
}

/* The axis dents toward a mouth by as much as its discs swell there. So each bead of a swell moves
 * toward the straight line across it, but by no more than its own swelling. It then keeps as far
 * from the shore as it would have without the mouth. Of two such moves the greater holds. */
static void flatten_swell(const lsh_beads *beads, size_t index, size_t other, lsh_disc *flat) {
    const size_t first = end_of_swell(beads, index, false);
    const size_t last = end_of_swell(beads, other, true);
    const lsh_bead *from = &beads->items[first];
    const lsh_bead *to = &beads->items[last];
    const double widest =
        lsh_lesser(beads->items[index].disc.radius, beads->items[other].disc.radius);
    const double due = swelling_due(beads, &beads->items[index], first, last, index == other);
    for (size_t i = first + 1; i < last; i++) {
        const lsh_disc own = beads->items[i].disc;
        lsh_disc goal =
            lsh_disc_between(from->disc, to->disc,
                             lsh_nearest_fraction(own.centre, from->disc.centre, to->disc.centre));
        goal.radius = lsh_greater(goal.radius, lsh_greater(own.radius, widest) - due);
        if (goal.radius < flat[i].radius) {
            const double share = (own.radius - goal.radius) / lsh_disc_distance(own, goal);
            flat[i] = (lsh_disc){
                lsh_point_between(own.centre, goal.centre, lsh_clamp_fraction(share)), goal.radius};
        }
    }
}

/* Where an arm is wider than the strip, the axis leaves the strip by its mouth and comes back.
 * Those beads are moved square to the mouth, until they are inside it. */
static void keep_inside(const lsh_mesh *mesh, const lsh_beads *beads, size_t index) {
    const lsh_bead *fork = &beads->items[index];
    const leash_point from = lsh_origin_point(mesh, fork->wall);
    const leash_point to = lsh_target_point(mesh, fork->wall);
    const leash_point inward = lsh_left_of(lsh_direction(from, to));
    for (int onward = 0; onward < 2; onward++) {
        for (size_t i = index + (size_t)onward; i > 0 && i + 1 < beads->count;
             i = onward ? i + 1 : i - 1) {
            lsh_disc *disc = &beads->items[i].disc;
            const double along = lsh_nearest_fraction(disc->centre, from, to);
            const double lacking = MOUTH_MARGIN * 4 * along * (1 - along) * fork->mouth -
                                   lsh_dot(inward, lsh_offset(from, disc->centre));
            if (lacking <= 0 || along == 0 || along == 1) {
                break;
            }
            disc->centre = lsh_moved(disc->centre, inward, lacking);
        }
    }
}

static leash_status pass_mouths(const lsh_context *context, const lsh_mesh *mesh,
                                const lsh_beads *beads) {
    lsh_disc *flat = lsh_allocate(context, beads->count, sizeof *flat);
    if (!flat) {
        return LEASH_NO_MEMORY;
    }
    for (size_t i = 0; i < beads->count; i++) {
        flat[i] = beads->items[i].disc;
    }
    for (size_t i = 0, before = SIZE_MAX; i < beads->count; i++) {
        const lsh_bead *own = &beads->items[i];
        if (own->mouth > 0) {
            flatten_swell(beads, i, i, flat);
            if (before < i &&
                own->station - beads->items[before].station < CROSSING_RADII * own->disc.radius) {
                flatten_swell(beads, before, i, flat);
            }
            before = i;
        }
    }
    for (size_t i = 0; i < beads->count; i++) {
        beads->items[i].disc = flat[i];
    }
    for (size_t i = 0; i < beads->count; i++) {
        if (beads->items[i].mouth > 0) {
            keep_inside(mesh, beads, i);
        }
    }
    lsh_release(context, flat);
    return LEASH_OK;
}

/* ---- Making ready to smooth --------------------------------------------------------------- */

static bool adds_nothing(lsh_disc before, lsh_disc own, lsh_disc after) {
    const lsh_disc between = lsh_disc_between(
        before, after, lsh_nearest_fraction(own.centre, before.centre, after.centre));
    return lsh_disc_distance(between, own) <= IN_LINE * own.radius &&
           fabs(between.radius - own.radius) <= IN_STEP * own.radius;
}

/* Appends a bead, and before it others, so that the radius at most doubles from one to the next. */
static leash_status add_graded(const lsh_context *context, lsh_beads *graded, lsh_bead bead) {
    const lsh_bead last = graded->items[graded->count - 1];
    if (lsh_same_point(last.disc.centre, bead.disc.centre)) {
        return LEASH_OK;
    }
    double ratio = bead.disc.radius / last.disc.radius;
    size_t pieces = 1;
    for (; ratio > 2 || ratio < 0.5; pieces *= 2) {
        ratio = sqrt(ratio);
    }
    lsh_bead between = last;
    for (size_t i = 1; i < pieces; i++) {
        const double fraction = (between.disc.radius * ratio - last.disc.radius) /
                                (bead.disc.radius - last.disc.radius);
        between.disc = (lsh_disc){lsh_point_between(last.disc.centre, bead.disc.centre, fraction),
                                  between.disc.radius * ratio};
        LSH_TRY(LSH_PUSH(context, graded, between));
    }
    return LSH_PUSH(context, graded, bead);
}

/* A straight stretch becomes one step, whatever vertices its banks have. */
static leash_status grade(const lsh_context *context, const lsh_beads *beads, lsh_beads *graded) {
    const lsh_bead *items = beads->items;
    LSH_TRY(LSH_PUSH(context, graded, items[0]));
    for (size_t i = 1; i < beads->count; i++) {
        if (i + 1 == beads->count || !adds_nothing(graded->items[graded->count - 1].disc,
                                                   items[i].disc, items[i + 1].disc)) {
            LSH_TRY(add_graded(context, graded, items[i]));
        }
    }
    return LEASH_OK;
}

static leash_status sample(const lsh_context *context, const lsh_middle *middle, lsh_beads *beads,
                           lsh_beads *graded, lsh_samples *samples) {
    LSH_TRY(string_beads(context, middle, beads));
    LSH_TRY(pass_mouths(context, middle->strip->mesh, beads));
    LSH_TRY(grade(context, beads, graded));
    if (graded->count > 1) {
        return lsh_smooth(context, graded, middle->closed, samples);
    }
    const lsh_sample point = {.point = middle->ends[0].point};
    LSH_TRY(LSH_PUSH(context, samples, point));
    return LSH_PUSH(context, samples, point);
}

leash_status lsh_sample_middle(const lsh_context *context, const lsh_middle *middle,
                               lsh_samples *samples) {
    lsh_beads beads = {0};
    lsh_beads graded = {0};
    const leash_status status = sample(context, middle, &beads, &graded, samples);
    lsh_release(context, beads.items);
    lsh_release(context, graded.items);
    return status;
}
