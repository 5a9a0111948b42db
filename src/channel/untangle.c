/* Anchors can be costly, so only the sections that must give way ask for theirs. */
#include "channel/untangle.h"

#include "base/invariant.h"

/* Halvings of the angle between a section and its anchor: to 10^-12 of it. */
enum { HALVINGS = 40 };

/* One round nearly always settles all. After this many, what still crosses takes its anchor. */
enum { GENTLE_ROUNDS = 3 };

lsh_section lsh_chord_at(const lsh_cutter *cutter, const lsh_station *station, leash_point across) {
    const lsh_reach *reach = cutter->reach;
    lsh_section chord = {.across = across, .kind = LSH_CHORD};
    leash_point mouths[2];
    for (int hand = 0; hand < 2; hand++) {
        const lsh_ray ray = {station->triangle, station->at.point,
                             lsh_scaled(across, hand == LSH_LEFT_HAND ? 1 : -1)};
        const lsh_hit hit = lsh_shoot(reach->strip.mesh, reach->gates, ray);
        if (!lsh_bank_site(reach, (lsh_hand)hand, &hit, &chord.sites[hand]) ||
            (across.x == 0 && across.y == 0)) {
            chord.kind = LSH_NO_SECTION;
        }
        chord.ends[hand] = hit.point;
        mouths[hand] = hit.noted;
        chord.side_arm = chord.side_arm ||
                         lsh_straight_distance(hit.noted, hit.point) > lsh_graze(reach->strip.mesh);
    }
    chord.width = lsh_length_in(cutter->metric, lsh_offset(chord.ends[0], chord.ends[1]));
    chord.channel_width = chord.side_arm
                              ? lsh_length_in(cutter->metric, lsh_offset(mouths[0], mouths[1]))
                              : chord.width;
    return chord;
}

lsh_section lsh_bent_at(const lsh_cutter *cutter, const lsh_station *station, leash_point right,
                        leash_point left) {
    lsh_section section = lsh_chord_at(cutter, station, right);
    const lsh_section other = lsh_chord_at(cutter, station, left);
    section.sites[LSH_LEFT_HAND] = other.sites[LSH_LEFT_HAND];
    section.ends[LSH_LEFT_HAND] = other.ends[LSH_LEFT_HAND];
    section.across = lsh_unit(lsh_midpoint(right, left));
    section.width = lsh_length_in(cutter->metric, lsh_offset(station->at.point, section.ends[0])) +
                    lsh_length_in(cutter->metric, lsh_offset(station->at.point, section.ends[1]));
    section.channel_width = section.width;
    section.side_arm = section.side_arm || other.side_arm;
    section.kind = section.kind == LSH_CHORD && other.kind == LSH_CHORD ? LSH_BENT : LSH_NO_SECTION;
    return section;
}

/* A width is the difference of two rounded points, and the bound has its own rounding. */
bool lsh_fits(const lsh_cutter *cutter, const lsh_section *section) {
    const double rounding = 0x1p-44 * section->width + 2 * cutter->reach->strip.mesh->blur;
    return section->kind != LSH_NO_SECTION && section->width - rounding <= cutter->widest;
}

static bool is_given(const lsh_reach *reach, const lsh_station *station) {
    return station->end >= 0 && reach->limits[station->end].kind != LSH_NO_SECTION;
}

lsh_section lsh_square_section(const lsh_cutter *cutter, const lsh_station *station) {
    if (is_given(cutter->reach, station)) {
        return cutter->reach->spans[station->end];
    }
    return lsh_chord_at(cutter, station, lsh_left_of(station->at.tangent));
}

leash_status lsh_sweep_anchor(const lsh_cutter *cutter, const lsh_station *station,
                              lsh_section *anchor) {
    const lsh_strip *strip = &cutter->reach->strip;
    *anchor = lsh_chord_at(cutter, station,
                           lsh_sweep_direction(strip, station->at.cell, station->at.point));
    return LEASH_OK;
}

bool lsh_share_end(const lsh_cutter *cutter, const lsh_station *station, const lsh_section *other,
                   lsh_hand hand, lsh_section *section) {
    const leash_point goal = other->ends[hand];
    const leash_point toward = lsh_direction(station->at.point, goal);
    lsh_section aimed =
        lsh_chord_at(cutter, station, lsh_scaled(toward, hand == LSH_LEFT_HAND ? 1 : -1));
    if (aimed.sites[hand].edge != other->sites[hand].edge ||
        lsh_straight_distance(aimed.ends[hand], goal) > lsh_graze(cutter->reach->strip.mesh) / 2) {
        return false;
    }
    aimed.ends[hand] = goal;
    aimed.sites[hand] = other->sites[hand];
    *section = aimed;
    return true;
}

typedef enum progress { UNASKED = 0, ASKED, TAKEN } progress;

typedef struct untangler {
    const lsh_cutter *cutter;
    const lsh_station *stations;
    lsh_section *sections;
    size_t count;
    lsh_section *anchors; /* made on first use */
    uint8_t *states;      /* each anchor's progress */
    size_t asked;
    bool gentle;
    bool changed;
} untangler;

/* One end of a section must not be before `site`, or with `backward` not after it. */
typedef struct bound {
    const lsh_section *setter; /* NULL if there is no bound */
    lsh_hand hand;
    bool backward;
} bound;

static bool is_past(const untangler *work, bound limit, const lsh_section *section) {
    const lsh_bank *bank = &work->cutter->reach->banks[limit.hand];
    if (!limit.setter) {
        return false;
    }
    const lsh_site own = section->sites[limit.hand];
    const lsh_site other = limit.setter->sites[limit.hand];
    return limit.backward ? lsh_upstream(bank, other, own) : lsh_upstream(bank, own, other);
}

static bool will_do(const untangler *work, bound limit, const lsh_section *section) {
    return lsh_fits(work->cutter, section) && !is_past(work, limit, section);
}

static leash_status ask_for_anchor(untangler *work, size_t index) {
    const lsh_cutter *cutter = work->cutter;
    const lsh_station *station = &work->stations[index];
    if (!work->anchors) {
        work->anchors = lsh_allocate(cutter->context, work->count, sizeof *work->anchors);
    }
    if (!work->anchors) {
        return LEASH_NO_MEMORY;
    }
    if (work->states[index] != UNASKED) {
        return LEASH_OK;
    }
    work->states[index] = ASKED;
    if (work->asked++ % 64 == 0) {
        LSH_TRY(
            lsh_report(cutter->context, "turning sections", (double)index / (double)work->count));
    }
    if (is_given(cutter->reach, station)) {
        work->anchors[index] = cutter->reach->limits[station->end];
        return LEASH_OK;
    }
    return cutter->anchor(cutter, station, &work->anchors[index]);
}

/* Mostly the section can simply share the end that it was past. */
static bool share_end(const untangler *work, size_t index, bound limit) {
    lsh_section aimed;
    if (!lsh_share_end(work->cutter, &work->stations[index], limit.setter, limit.hand, &aimed) ||
        !will_do(work, limit, &aimed)) {
        return false;
    }
    work->sections[index] = aimed;
    return true;
}

/* Turns a section toward its anchor until it will do. If no chord does, it takes the anchor. */
static leash_status give_way(untangler *work, size_t index, bound limit) {
    lsh_section *section = &work->sections[index];
    LSH_TRY(ask_for_anchor(work, index));
    if (work->states[index] == TAKEN) {
        return LEASH_OK;
    }
    work->changed = true;
    const lsh_section *anchor = &work->anchors[index];
    const bool turns = work->gentle && !is_given(work->cutter->reach, &work->stations[index]);
    if (turns && limit.setter && !is_past(work, limit, anchor) && share_end(work, index, limit)) {
        return LEASH_OK;
    }
    leash_point wrong = section->across;
    *section = *anchor;
    work->states[index] = TAKEN;
    for (int i = 0; turns && i < HALVINGS; i++) {
        const leash_point across = lsh_unit(lsh_midpoint(wrong, section->across));
        const lsh_section tried = lsh_chord_at(work->cutter, &work->stations[index], across);
        if (will_do(work, limit, &tried)) {
            *section = tried;
            work->states[index] = ASKED;
        } else {
            wrong = across;
        }
    }
    return LEASH_OK;
}

typedef enum pass_kind {
    LOOK,     /* asks for the anchors of the sections that are out of order */
    GO_FIRST, /* turns them, but only as far as the other can't come to meet them */
    GO_SECOND
} pass_kind;

/* One pass along a bank, with the farthest end so far as the bound. */
static leash_status pass(untangler *work, bound limit, pass_kind kind) {
    for (size_t step = 0; step < work->count; step++) {
        const size_t index = limit.backward ? work->count - 1 - step : step;
        const lsh_section *section = &work->sections[index];
        if (section->kind != LSH_NO_SECTION && is_past(work, limit, section)) {
            LSH_TRY(kind == LOOK ? ask_for_anchor(work, index) : give_way(work, index, limit));
        }
        if (kind == GO_FIRST && work->states[index] == ASKED &&
            work->anchors[index].kind != LSH_NO_SECTION &&
            is_past(work, (bound){section, limit.hand, limit.backward}, &work->anchors[index])) {
            section = &work->anchors[index];
        }
        if (section->kind != LSH_NO_SECTION && !is_past(work, limit, section)) {
            limit.setter = section;
        }
    }
    return LEASH_OK;
}

/* Two ends that are out of order meet at the median of themselves and their anchors' ends, which is
 * the same from either direction. */
static leash_status turn_all(untangler *work) {
    for (size_t i = 0; i < work->count; i++) {
        if (!will_do(work, (bound){0}, &work->sections[i])) {
            LSH_TRY(give_way(work, i, (bound){0}));
        }
    }
    for (int round = 0; round == 0 || work->changed; round++) {
        work->gentle = round < GENTLE_ROUNDS;
        work->changed = false;
        for (int hand = 0; hand < 2; hand++) {
            const bound onward = {NULL, (lsh_hand)hand, false};
            const bound back = {NULL, (lsh_hand)hand, true};
            LSH_TRY(pass(work, onward, LOOK));
            LSH_TRY(pass(work, back, GO_FIRST));
            LSH_TRY(pass(work, onward, GO_SECOND));
        }
    }
    return LEASH_OK;
}

/* The last round changed nothing, so whatever it found out of order had nothing left to give. */
static bool only_anchors_are_out_of_order(const untangler *work) {
    for (int i = 0; i < 4; i++) {
        bound limit = {NULL, (lsh_hand)(i % 2), i >= 2};
        for (size_t step = 0; step < work->count; step++) {
            const size_t index = limit.backward ? work->count - 1 - step : step;
            const lsh_section *section = &work->sections[index];
            if (section->kind != LSH_NO_SECTION && !is_past(work, limit, section)) {
                limit.setter = section;
            } else if (work->states[index] != TAKEN) {
                return false;
            }
        }
    }
    return true;
}

/* The usual case, in one pass. */
static bool are_settled(const lsh_cutter *cutter, const lsh_section *sections, size_t count) {
    const lsh_bank *banks = cutter->reach->banks;
    for (const lsh_section *own = sections; own < sections + count; own++) {
        if (!lsh_fits(cutter, own) ||
            (own > sections && (lsh_upstream(&banks[0], own->sites[0], own[-1].sites[0]) ||
                                lsh_upstream(&banks[1], own->sites[1], own[-1].sites[1])))) {
            return false;
        }
    }
    return true;
}

leash_status lsh_untangle(const lsh_cutter *cutter, const lsh_station *stations,
                          lsh_section *sections, size_t count) {
    if (count == 0 || are_settled(cutter, sections, count)) {
        return LEASH_OK;
    }
    untangler work = {cutter, stations, sections, count, .gentle = true};
    work.states = lsh_allocate_zeroed(cutter->context, count, sizeof *work.states);
    leash_status status = work.states ? turn_all(&work) : LEASH_NO_MEMORY;
    if (status == LEASH_OK && !only_anchors_are_out_of_order(&work)) {
        status = LSH_BROKEN(cutter->context, "only anchors are out of order");
    }
    lsh_release(cutter->context, work.anchors);
    lsh_release(cutter->context, work.states);
    return status;
}
