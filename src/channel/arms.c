/* Depth is measured by the *detour*: how much longer the way across a mouth gets by visiting a
 * point of the pocket. A pocket is an arm if some vertex's detour exceeds both the mouth's width
 * and the disc's radius. So a corner of 60° or more is none, nor is a nick in the bank. */
#include "channel/arms.h"

/* The detour, in radii, from which a leash's end counts as being in the arm. */
static const double least_detour = 0.02;

static double mouth_width(const lsh_arm *arm) {
    return lsh_straight_distance(arm->mouth[0], arm->mouth[1]);
}

static double detour(const lsh_banks *banks, const lsh_arm *arm, lsh_site site) {
    return lsh_bank_distance(banks, arm->sites[0], site) +
           lsh_bank_distance(banks, site, arm->sites[1]) - mouth_width(arm);
}

/* The detour grows at most twice as fast as one walks, so most vertices need no measuring. */
static bool is_arm(const lsh_banks *banks, const lsh_arm *pocket) {
    const bool ascending = lsh_site_before(pocket->sites[0], pocket->sites[1]);
    const double needed = lsh_greater(mouth_width(pocket), pocket->radius);
    double at_most = 0;
    leash_point last = pocket->mouth[!ascending];
    for (lsh_site vertex = {pocket->sites[!ascending].edge + 1, 0};
         lsh_site_before(vertex, pocket->sites[ascending]); vertex.edge++) {
        const leash_point point = lsh_bank_point(banks, vertex);
        at_most += 2 * lsh_straight_distance(last, point);
        last = point;
        if (at_most > needed) {
            at_most = detour(banks, pocket, vertex);
            if (at_most > needed) {
                return true;
            }
        }
    }
    return false;
}

/* Where the wall cuts across the bank's vertices, its nearer end stands for the foot. */
static lsh_site foot_site(const lsh_strip *strip, lsh_foot foot, lsh_color color) {
    const lsh_site from = strip->slats.items[foot.from].rung.sites.on[color];
    const lsh_site to = strip->slats.items[foot.to].rung.sites.on[color];
    if (lsh_share_edge(from, to)) {
        return lsh_site_between(from, to, foot.fraction);
    }
    return foot.fraction < 0.5 ? from : to;
}

static leash_status find_on_bank(const lsh_banks *banks, const lsh_strip *strip,
                                 const lsh_discs *discs, lsh_color color, lsh_arms *arms) {
    lsh_site last = strip->slats.items[0].rung.sites.on[color];
    for (size_t i = 0; i <= discs->count; i++) {
        LSH_TRY(lsh_tick(banks->context, "finding side arms", i, discs->count));
        const bool past = i == discs->count;
        const lsh_disc *disc = &discs->items[i - past];
        const lsh_site site = past ? strip->slats.items[strip->slats.count - 1].rung.sites.on[color]
                                   : foot_site(strip, disc->feet[color], color);
        if (!lsh_upstream(color, last, site)) {
            continue;
        }
        if (!lsh_share_edge(last, site)) {
            const lsh_arm pocket = {{last, site},
                                    {lsh_bank_point(banks, last), lsh_bank_point(banks, site)},
                                    disc->radius};
            if (is_arm(banks, &pocket)) {
                LSH_TRY(LSH_PUSH(banks->context, arms, pocket));
            }
        }
        last = site;
    }
    return LEASH_OK;
}

leash_status lsh_find_arms(const lsh_banks *banks, const lsh_strip *strip, const lsh_discs *discs,
                           lsh_arms arms[2]) {
    LSH_TRY(find_on_bank(banks, strip, discs, LSH_RED, &arms[LSH_RED]));
    return find_on_bank(banks, strip, discs, LSH_BLUE, &arms[LSH_BLUE]);
}

/* The arm whose shore holds the site; NULL if none does. */
static const lsh_arm *arm_at(const lsh_arms *arms, lsh_color color, lsh_site site) {
    size_t low = 0;
    size_t high = arms->count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        const lsh_arm *arm = &arms->items[middle];
        if (!lsh_upstream(color, arm->sites[0], site)) {
            high = middle;
        } else if (!lsh_upstream(color, site, arm->sites[1])) {
            low = middle + 1;
        } else {
            return arm;
        }
    }
    return NULL;
}

/* Where a rung with one end in an arm comes out of it. A mouth that lies along the other bank stays
 * open: closing it would leave no water. */
static leash_point cut_at_mouth(const leash_point mouth[2], leash_point deep, leash_point far) {
    const leash_point rung[2] = {deep, far};
    if (lsh_grazes(far, mouth)) {
        return deep;
    }
    for (int end = 0; end < 2; end++) {
        if (lsh_grazes(mouth[end], rung)) {
            return mouth[end];
        }
    }
    const double depth = lsh_exact_area(mouth[0], mouth[1], deep);
    const double fraction = depth / (depth - lsh_exact_area(mouth[0], mouth[1], far));
    const bool crosses =
        fraction > 0 && fraction < 1 &&
        lsh_orientation(deep, far, mouth[0]) != lsh_orientation(deep, far, mouth[1]);
    return crosses ? lsh_point_between(deep, far, fraction) : deep;
}

void lsh_close_arms(const lsh_arms arms[2], lsh_strip *strip) {
    for (size_t i = 1; i + 1 < strip->slats.count; i++) {
        lsh_rung *rung = &strip->slats.items[i].rung;
        for (lsh_color color = LSH_RED; color <= LSH_BLUE; color++) {
            const lsh_arm *arm = arm_at(&arms[color], color, rung->sites.on[color]);
            if (arm) {
                rung->ends[color] =
                    cut_at_mouth(arm->mouth, rung->ends[color], rung->ends[lsh_other(color)]);
            }
        }
    }
    lsh_measure_walls(strip);
}

bool lsh_reaches_into_arm(const lsh_banks *banks, const lsh_arms arms[2], lsh_sites sites) {
    for (lsh_color color = LSH_RED; color <= LSH_BLUE; color++) {
        const lsh_arm *arm = arm_at(&arms[color], color, sites.on[color]);
        if (arm && detour(banks, arm, sites.on[color]) > least_detour * arm->radius) {
            return true;
        }
    }
    return false;
}
