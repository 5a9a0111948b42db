/* Where one wall bends round a vertex of the other bank, the hourglass is pinched shut. It is then
 * split by a rung toward that vertex. An open one is cut into triangles like a zip. */
#include "channel/hourglass.h"

/* Enough to halve a range of edges to one, and then that edge to nothing. */
enum { MOST_HALVINGS = 32 + 53 };

static const lsh_rung *last_rung(const lsh_strip *strip) {
    return &strip->slats.items[strip->slats.count - 1].rung;
}

static leash_status pull_wall(lsh_hourglass *glass, lsh_color color, const lsh_rung *goal) {
    lsh_banks *banks = glass->banks;
    const lsh_site from = last_rung(glass->strip)->sites.on[color];
    const lsh_site to = goal->sites.on[color];
    glass->walls[color].count = 0;
    if (lsh_same_site(from, to)) {
        return LEASH_OK;
    }
    if (!lsh_share_edge(from, to)) {
        LSH_TRY(lsh_bank_path(banks, from, to));
        for (size_t i = 1; i + 1 < banks->path.count; i++) {
            const leash_point bend = banks->path.items[i];
            LSH_TRY(LSH_PUSH(banks->context, &glass->walls[color],
                             (lsh_wall_point){lsh_bend_site(banks, bend, color), bend}));
        }
    }
    return LSH_PUSH(banks->context, &glass->walls[color], (lsh_wall_point){to, goal->ends[color]});
}

/* Where the wall of one color meets a vertex of the other bank. */
typedef struct pinch {
    bool found;
    lsh_color color;
    lsh_site site;
} pinch;

/* Of a wall's bends that are not on its own bank, one near its middle. */
static pinch find_pinch(const lsh_hourglass *glass, lsh_color color) {
    const lsh_wall_point *wall = glass->walls[color].items;
    const size_t count = glass->walls[color].count;
    const lsh_site from = last_rung(glass->strip)->sites.on[color];
    pinch shut = {.color = color};
    for (size_t i = 0; i + 1 < count && !(shut.found && 2 * i > count); i++) {
        if (!lsh_upstream(color, from, wall[i].site) ||
            !lsh_upstream(color, wall[i].site, wall[count - 1].site)) {
            shut.found = true;
            shut.site = lsh_bend_site(glass->banks, wall[i].point, lsh_other(color));
        }
    }
    return shut;
}

/* A wall that cuts across its bank's vertices can also run straight past one of the other's. */
static pinch find_touch(const lsh_rung *rung, lsh_color color, const lsh_wall_point *next) {
    const leash_point wall[2] = {rung->ends[color], next->point};
    const leash_point across = rung->ends[lsh_other(color)];
    const bool touches = !lsh_share_edge(rung->sites.on[color], next->site) &&
                         lsh_grazes(across, wall) && !lsh_same_point(across, wall[0]) &&
                         !lsh_same_point(across, wall[1]);
    return (pinch){touches, color, rung->sites.on[lsh_other(color)]};
}

/* A vertex halfway between two sites of a bank, or else the middle of the way along their edge. */
static lsh_site halfway(lsh_site a, lsh_site b) {
    if (lsh_share_edge(a, b)) {
        return lsh_site_between(a, b, 0.5);
    }
    const lsh_site low = lsh_site_before(a, b) ? a : b;
    const lsh_site high = lsh_site_before(a, b) ? b : a;
    return (lsh_site){low.edge + (high.edge - low.edge + 1) / 2, 0};
}

/* Paths to the pinch from early on this bank come through the strip's last rung, and those from
 * late on it through the goal. One from somewhere between has a new rung, which becomes a goal. */
static leash_status split(lsh_hourglass *glass, pinch shut) {
    const lsh_color color = shut.color;
    const lsh_sites first = last_rung(glass->strip)->sites;
    const lsh_sites last = glass->goals.items[glass->goals.count - 1].sites;
    lsh_site range[2] = {first.on[color], last.on[color]};
    lsh_sites probe;
    probe.on[lsh_other(color)] = shut.site;
    for (int i = 0; i < MOST_HALVINGS; i++) {
        probe.on[color] = halfway(range[0], range[1]);
        lsh_rung rung;
        LSH_TRY(lsh_first_rung(glass->banks, probe, color, &rung));
        const bool late = lsh_in_order(last, rung.sites);
        if (!late && !lsh_in_order(rung.sites, first)) {
            return LSH_PUSH(glass->banks->context, &glass->goals, rung);
        }
        range[late] = probe.on[color];
    }
    return LEASH_OK;
}

/* The wall whose next point makes a triangle with the rung that holds no point of the other. */
static lsh_color wall_to_follow(const lsh_strip *strip, const leash_point next[2]) {
    const leash_point *ends = last_rung(strip)->ends;
    for (int color = 0; color < 2; color++) {
        const leash_point other_wall[2] = {ends[1 - color], next[1 - color]};
        if (lsh_grazes(next[color], ends) || lsh_grazes(next[color], other_wall)) {
            return (lsh_color)color;
        }
    }
    if (!lsh_ahead(strip, ends, next[LSH_BLUE])) {
        return LSH_RED;
    }
    const leash_point after_red[2] = {next[LSH_RED], ends[LSH_BLUE]};
    const leash_point after_blue[2] = {ends[LSH_RED], next[LSH_BLUE]};
    if (!lsh_ahead(strip, ends, next[LSH_RED]) || !lsh_ahead(strip, after_red, next[LSH_BLUE])) {
        return LSH_BLUE;
    }
    const bool shorter = lsh_straight_distance(after_blue[0], after_blue[1]) <
                         lsh_straight_distance(after_red[0], after_red[1]);
    return shorter && lsh_ahead(strip, after_blue, next[LSH_RED]) ? LSH_BLUE : LSH_RED;
}

/* The strip has room for the new slats. Returns the first touch, after which they may be wrong. */
static pinch zip(lsh_hourglass *glass, double time) {
    lsh_strip *strip = glass->strip;
    pinch touch = {0};
    size_t done[2] = {0, 0};
    for (size_t left = glass->walls[LSH_RED].count + glass->walls[LSH_BLUE].count; left > 0;
         left--) {
        leash_point next[2];
        bool more[2];
        for (lsh_color color = LSH_RED; color <= LSH_BLUE; color++) {
            more[color] = done[color] < glass->walls[color].count;
            if (more[color]) {
                const lsh_wall_point *point = &glass->walls[color].items[done[color]];
                next[color] = point->point;
                touch = touch.found ? touch : find_touch(last_rung(strip), color, point);
            }
        }
        lsh_color color = more[LSH_RED] ? LSH_RED : LSH_BLUE;
        if (more[LSH_RED] && more[LSH_BLUE]) {
            color = wall_to_follow(strip, next);
        }
        const lsh_wall_point *step = &glass->walls[color].items[done[color]++];
        lsh_slat slat = {.rung = *last_rung(strip), .time = time};
        slat.rung.sites.on[color] = step->site;
        slat.rung.ends[color] = step->point;
        strip->slats.items[strip->slats.count++] = slat;
    }
    return touch;
}

/* Reaches the nearest goal, or else adds a nearer one. */
static leash_status advance(lsh_hourglass *glass, double time) {
    lsh_strip *strip = glass->strip;
    const size_t goals = glass->goals.count;
    const size_t before = strip->slats.count;
    size_t after = before;
    pinch shut = {0};
    for (lsh_color color = LSH_RED; color <= LSH_BLUE; color++) {
        LSH_TRY(pull_wall(glass, color, &glass->goals.items[goals - 1]));
        shut = shut.found ? shut : find_pinch(glass, color);
        after += glass->walls[color].count;
    }
    LSH_TRY(LSH_RESERVE(glass->banks->context, &strip->slats, after));
    const pinch touch = zip(glass, time);
    strip->slats.count = before;
    if (shut.found || touch.found) {
        LSH_TRY(split(glass, shut.found ? shut : touch));
    }
    if (glass->goals.count == goals) {
        glass->goals.count--;
        strip->slats.count = after;
    }
    return LEASH_OK;
}

leash_status lsh_extend_strip(lsh_hourglass *glass, const lsh_rung *goal, double time) {
    LSH_TRY(LSH_PUSH(glass->banks->context, &glass->goals, *goal));
    while (glass->goals.count > 0) {
        LSH_TRY(advance(glass, time));
    }
    return LEASH_OK;
}

void lsh_hourglass_release(lsh_hourglass *glass) {
    const lsh_context *context = glass->banks->context;
    lsh_release(context, glass->walls[LSH_RED].items);
    lsh_release(context, glass->walls[LSH_BLUE].items);
    lsh_release(context, glass->goals.items);
}
