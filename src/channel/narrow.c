/* A chord is turned, a degree at a time each way, until it fits. But near the middle of a round
 * pool every chord is about as long, and one that is a hair too wide might have to turn by 60°.
 * Such a chord is bent at its station instead, with both halves swung the same way along the
 * channel. */
#include "channel/narrow.h"

/* A step is the tangent of 1°. Past the last, the matching knows better which way to go. */
static const double STEP = 0.0175;
enum { MOST_STEPS = 24, HALVINGS = 32 };

/* A chord bends only if it is too wide by less than this part, and one step of turning won't do. */
static const double HAIR = 0.01;

typedef lsh_section (*reshaper)(const lsh_cutter *cutter, const lsh_station *station,
                                leash_point across, double amount);

static leash_point swung(leash_point across, double amount) {
    return lsh_unit(lsh_moved(across, lsh_left_of(across), amount));
}

static lsh_section turned(const lsh_cutter *cutter, const lsh_station *station, leash_point across,
                          double amount) {
    return lsh_chord_at(cutter, station, swung(across, amount));
}

static lsh_section bent(const lsh_cutter *cutter, const lsh_station *station, leash_point across,
                        double amount) {
    const lsh_section section =
        lsh_bent_at(cutter, station, swung(across, amount), swung(across, -amount));
    return section.side_arm ? (lsh_section){.width = section.width} : section;
}

/* Reshapes a section by the least amount, up to so many steps, that makes it fit. */
static bool reshape(const lsh_cutter *cutter, const lsh_station *station, reshaper change,
                    int steps, lsh_section *section) {
    const leash_point across = section->across;
    for (int step = 1; step <= steps; step++) {
        const lsh_section tried[2] = {change(cutter, station, across, step * STEP),
                                      change(cutter, station, across, -step * STEP)};
        const bool fits[2] = {lsh_fits(cutter, &tried[0]), lsh_fits(cutter, &tried[1])};
        if (!fits[0] && !fits[1]) {
            continue;
        }
        const bool back = !fits[0] || (fits[1] && tried[1].width < tried[0].width);
        double enough = (back ? -step : step) * STEP;
        double short_of = enough + (back ? STEP : -STEP);
        *section = tried[back];
        for (int i = 0; i < HALVINGS; i++) {
            const double amount = (enough + short_of) / 2;
            const lsh_section between = change(cutter, station, across, amount);
            *(lsh_fits(cutter, &between) ? &enough : &short_of) = amount;
            *section = enough == amount ? between : *section;
        }
        return true;
    }
    return false;
}

bool lsh_is_round_pool(const lsh_cutter *cutter, const lsh_station *stations,
                       const lsh_section *sections, size_t count) {
    size_t widest = 0;
    for (size_t i = 1; i < count; i++) {
        widest = sections[i].kind == LSH_CHORD && sections[i].width > sections[widest].width
                     ? i
                     : widest;
    }
    bool round = cutter->widest < INFINITY && sections[widest].kind == LSH_CHORD;
    for (int steps = -MOST_STEPS; round && steps <= MOST_STEPS; steps += MOST_STEPS / 3) {
        const lsh_section tried =
            turned(cutter, &stations[widest], sections[widest].across, steps * STEP);
        round = tried.kind == LSH_CHORD &&
                fabs(tried.width - cutter->widest) <= 2 * HAIR * cutter->widest;
    }
    return round;
}

/* Ends in order keep a bent section off its neighbour only if the neighbour's station is clear of
 * the lines through both its halves. And it must push no neighbour, since those would only turn. */
static bool clears(const lsh_reach *reach, const lsh_station *station, const lsh_section *section,
                   int way) {
    const lsh_section *other = &section[way];
    const leash_point point = station->at.point;
    for (int hand = 0; hand < 2; hand++) {
        const int side = lsh_orientation(point, section->ends[hand], station[way].at.point);
        const lsh_site sites[2] = {section->sites[hand], other->sites[hand]};
        if (side != (hand == LSH_RIGHT_HAND ? way : -way) ||
            lsh_upstream(&reach->banks[hand], sites[way > 0], sites[way < 0])) {
            return false;
        }
    }
    return true;
}

leash_status lsh_narrow_sections(const lsh_cutter *cutter, const lsh_station *stations,
                                 lsh_section *sections, size_t count) {
    for (size_t i = 0, narrowed = 0; i < count; i++) {
        lsh_section *section = &sections[i];
        if (section->kind != LSH_CHORD || lsh_fits(cutter, section) ||
            reshape(cutter, &stations[i], turned, 1, section)) {
            continue;
        }
        if (narrowed++ % 64 == 0) {
            LSH_TRY(lsh_report(cutter->context, "narrowing sections", (double)i / (double)count));
        }
        const lsh_section straight = *section;
        if (section->width > (1 + HAIR) * cutter->widest ||
            !reshape(cutter, &stations[i], bent, MOST_STEPS, section) ||
            (i > 0 && !clears(cutter->reach, &stations[i], section, -1)) ||
            (i + 1 < count && !clears(cutter->reach, &stations[i], section, 1))) {
            *section = straight;
            (void)reshape(cutter, &stations[i], turned, MOST_STEPS, section);
        }
    }
    return LEASH_OK;
}
