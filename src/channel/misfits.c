/* A section's width is greatest where it passes a vertex of a bank, so that is where cells are
 * tried.
 */
#include "channel/misfits.h"

/* A swing starts with the tangent of a tenth of a degree, and doubles up to that of 24°. */
static const double FIRST_SWING = 0.00175;
enum { DOUBLINGS = 8 };

/* Few halvings leave a turned chord some room to spare, so that those beside it fit too. */
enum { HALVINGS = 3 };

/* They narrow a swing to 10^-13 of it. */
enum { MOST_THIRDS = 72 };

static bool is_past_focus(const lsh_cutter *cutter, const lsh_pencil *cell, int hand,
                          leash_point point) {
    return lsh_depth(cell, hand, 0, point) + lsh_depth(cell, hand, 1, point) <
           -4 * lsh_graze(cutter->reach->strip.mesh);
}

/* Every section ends in the convex hull of the banks between the members. In most cells that is
 * enough to show that all is well. */
static bool is_plainly_sound(const lsh_cutter *cutter, const lsh_pencil *cell) {
    double width = 0;
    for (int hand = 0; hand < 2; hand++) {
        const lsh_corners corners =
            lsh_corners_between(cell->members[0].sites[hand], cell->members[1].sites[hand]);
        double farthest = 0;
        for (uint32_t i = corners.first; i < corners.end + 2; i++) {
            const leash_point point = i < corners.end
                                          ? lsh_bank_corner(cutter->reach, (lsh_hand)hand, i)
                                          : cell->members[i - corners.end].ends[hand];
            if (is_past_focus(cutter, cell, hand, point)) {
                return false;
            }
            for (int member = 0; member < 2; member++) {
                const leash_point half = lsh_offset(cell->stations[member].at.point, point);
                farthest = lsh_greater(farthest, lsh_length_in(cutter->metric, half));
            }
        }
        width += farthest;
    }
    return width <= cutter->widest;
}

typedef struct trial {
    const lsh_reader *reader;
    lsh_pencil cell;
    lsh_misfit *worst; /* so far, ... */
    bool found;        /* ... if there is one */
} trial;

static bool is_sound(const trial *work, const lsh_section *section) {
    const lsh_cutter *cutter = &work->reader->cutter;
    return lsh_fits(cutter, section) && !is_past_focus(cutter, &work->cell, 0, section->ends[0]) &&
           !is_past_focus(cutter, &work->cell, 1, section->ends[1]);
}

static void try_station(trial *work, double at, leash_point corner) {
    const lsh_family *family = work->reader->family;
    if (!lsh_comes_before(family, work->cell.stations[0].at.station, at) ||
        !lsh_comes_before(family, at, work->cell.stations[1].at.station)) {
        return;
    }
    const lsh_station station = lsh_family_station(family, at);
    if (station.triangle == LSH_NONE || station.end >= 0) {
        return;
    }
    const lsh_section section = lsh_pencil_section(&work->reader->cutter, &work->cell, &station);
    if (!is_sound(work, &section) && (!work->found || section.width > work->worst->section.width)) {
        work->worst->station = station;
        work->worst->section = section;
        work->worst->pivot =
            lsh_moved(station.at.point, section.across,
                      lsh_dot(section.across, lsh_offset(station.at.point, corner)));
        work->found = true;
    }
}

/* Where the bank turns back at a vertex, as seen along the sections, their ends jump. It is the one
 * that just misses it that goes far. */
static void try_corner(trial *work, lsh_hand hand, uint32_t edge) {
    const lsh_reach *reach = work->reader->family->reach;
    const lsh_pencil *cell = &work->cell;
    const leash_point corner = lsh_bank_corner(reach, hand, edge);
    if (lsh_depth(cell, (int)hand, 0, corner) < -lsh_graze(reach->strip.mesh) ||
        lsh_depth(cell, (int)hand, 1, corner) < -lsh_graze(reach->strip.mesh)) {
        return;
    }
    const leash_point across = lsh_direction_through(cell, (int)hand, corner);
    const double before =
        lsh_cross(lsh_offset(corner, lsh_bank_corner(reach, hand, edge - 1)), across);
    const double after =
        lsh_cross(lsh_offset(corner, lsh_bank_corner(reach, hand, edge + 1)), across);
    const double length = cell->stations[1].at.station - cell->stations[0].at.station;
    const double hair = copysign(0x1p-20 * fabs(length) + 4 * lsh_graze(reach->strip.mesh), length);
    const double station = lsh_pencil_station(cell, (int)hand, corner);
    if (fabs(before + after) >= fabs(before - after) - 4 * lsh_graze(reach->strip.mesh)) {
        try_station(work, before + after > 0 ? station - hair : station + hair, corner);
    } else {
        try_station(work, station, corner);
    }
}

bool lsh_find_misfit(const lsh_reader *reader, size_t cell, lsh_misfit *misfit) {

    if (!lsh_is_pencil(reader, cell)) {
        return false;
    }
    trial work = {reader, lsh_pencil_of(reader->family, cell), .found = false};
    work.worst = misfit;
    misfit->cell = cell;
    if (work.cell.between_edges || is_plainly_sound(&reader->cutter, &work.cell)) {
        return false;
    }
    for (int hand = 0; hand < 2; hand++) {
        const lsh_site sites[2] = {work.cell.members[0].sites[hand],
                                   work.cell.members[1].sites[hand]};
        const lsh_corners corners = lsh_corners_between(sites[0], sites[1]);
        /* A member may have stopped at a vertex that the next section misses. */
        for (uint32_t edge = corners.first - (corners.first > 1); edge <= corners.end; edge++) {
            try_corner(&work, (lsh_hand)hand, edge);
        }
    }
    try_station(&work, (work.cell.stations[0].at.station + work.cell.stations[1].at.station) / 2,
                (leash_point){NAN, NAN});
    return work.found;
}

/* ---- Swinging ----------------------------------------------------------------------------- */

/* The chord through the pivot and a station. Its width is infinite if there is none. */
static lsh_misfit swung(const lsh_reader *reader, const lsh_misfit *misfit, double shift) {
    const lsh_family *family = reader->family;
    const double station = misfit->station.at.station + shift;
    lsh_misfit moved = {lsh_member_before(family, station), .section.width = INFINITY,
                        .pivot = misfit->pivot};
    const lsh_station *member = &family->members.stations.items[moved.cell];
    if (member->last || !lsh_comes_before(family, member->at.station, station)) {
        return moved;
    }
    moved.station = lsh_family_station(family, station);
    if (moved.station.triangle != LSH_NONE && moved.station.end < 0) {
        const leash_point toward = lsh_direction(moved.station.at.point, misfit->pivot);
        const double sign = lsh_dot(toward, misfit->section.across) > 0 ? 1 : -1;
        moved.section = lsh_chord_at(&reader->cutter, &moved.station, lsh_scaled(toward, sign));
        moved.section.width = moved.section.kind == LSH_CHORD ? moved.section.width : INFINITY;
    }
    return moved;
}

/* At the place that sets the distance, only the very shortest chord fits. */
static bool find_shortest(const lsh_reader *reader, lsh_misfit *misfit, double from, double to) {
    for (int i = 0; i < MOST_THIRDS; i++) {
        const double shifts[2] = {from + (to - from) / 3, to - (to - from) / 3};
        const lsh_misfit tried[2] = {swung(reader, misfit, shifts[0]),
                                     swung(reader, misfit, shifts[1])};
        const bool second = tried[1].section.width < tried[0].section.width;
        if (lsh_fits(&reader->cutter, &tried[second].section)) {
            *misfit = tried[second];
            return true;
        }
        *(second ? &from : &to) = shifts[!second];
    }
    return false;
}

/* Takes a swing that fits, of which half doesn't. */
static lsh_misfit swing_less(const lsh_reader *reader, const lsh_misfit *misfit, lsh_misfit fitting,
                             double shift) {
    for (int i = 0; i < HALVINGS; i++) {
        const double less = shift - ldexp(shift, -2 - i);
        const lsh_misfit tried = swung(reader, misfit, less);
        if (lsh_fits(&reader->cutter, &tried.section)) {
            fitting = tried;
            shift = less;
        }
    }
    return fitting;
}

void lsh_swing_misfit(const lsh_reader *reader, lsh_misfit *misfit) {
    const double first =
        FIRST_SWING * lsh_straight_distance(misfit->station.at.point, misfit->pivot);
    if (misfit->section.kind != LSH_CHORD || lsh_fits(&reader->cutter, &misfit->section) ||
        !(first > 0)) {
        return;
    }
    double widths[2] = {misfit->section.width, misfit->section.width};
    bool falling[2] = {true, true};
    for (int i = 0; i < 2 * (DOUBLINGS + 1); i++) {
        const int way = i % 2;
        const double shift = ldexp(way ? first : -first, i / 2);
        const lsh_misfit tried = swung(reader, misfit, shift);
        const bool rises = tried.section.width >= widths[way];
        if (lsh_fits(&reader->cutter, &tried.section)) {
            *misfit = swing_less(reader, misfit, tried, shift);
            return;
        }
        if (falling[way] && rises && find_shortest(reader, misfit, i < 4 ? 0 : shift / 4, shift)) {
            return;
        }
        falling[way] = !rises;
        widths[way] = tried.section.width;
    }
}

/* ---- Making room -------------------------------------------------------------------------- */

static bool passes(const lsh_reach *reach, const lsh_section *section, const lsh_section *other,
                   int hand, int way) {
    const lsh_site sites[2] = {other->sites[hand], section->sites[hand]};
    return lsh_upstream(&reach->banks[hand], sites[way > 0], sites[way < 0]);
}

static bool is_clear(const lsh_cutter *cutter, const lsh_section *section, const lsh_section *other,
                     int way) {
    return lsh_fits(cutter, section) && !passes(cutter->reach, section, other, 0, way) &&
           !passes(cutter->reach, section, other, 1, way);
}

/* It shares an end with its neighbour. If that is too wide, it turns on toward being parallel. */
static bool step_aside(const lsh_cutter *cutter, const lsh_station *station, lsh_section *section,
                       int way) {
    const lsh_section *other = section - way;
    const bool left = passes(cutter->reach, section, other, LSH_LEFT_HAND, way);
    if (section->kind != LSH_CHORD ||
        !(left || passes(cutter->reach, section, other, LSH_RIGHT_HAND, way))) {
        return false;
    }
    lsh_section turned;
    if (!lsh_share_end(cutter, station, other, (lsh_hand)left, &turned) ||
        !is_clear(cutter, &turned, other, way)) {
        leash_point wrong = section->across;
        turned = lsh_chord_at(cutter, station, other->across);
        for (int i = 0; i < HALVINGS; i++) {
            const lsh_section less =
                lsh_chord_at(cutter, station, lsh_unit(lsh_midpoint(wrong, turned.across)));
            if (is_clear(cutter, &less, other, way)) {
                turned = less;
            } else {
                wrong = less.across;
            }
        }
    }
    *section = turned.kind == LSH_CHORD ? turned : *section;
    return turned.kind == LSH_CHORD;
}

void lsh_make_room(const lsh_reader *reader, size_t member) {
    const lsh_station *stations = reader->family->members.stations.items;
    lsh_section *sections = reader->family->members.sections;
    size_t i = member;
    while (!stations[i].last &&
           step_aside(&reader->cutter, &stations[i + 1], &sections[i + 1], 1)) {
        i++;
    }
    i = member;
    while (i > 0 && !stations[i - 1].last &&
           step_aside(&reader->cutter, &stations[i - 1], &sections[i - 1], -1)) {
        i--;
    }
}
