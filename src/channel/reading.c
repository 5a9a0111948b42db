/* The lines through one point, the cell's *focus*, cross only there. So a cell's sections don't
 * cross unless one of them reaches the focus. */
#include "channel/reading.h"

#include "channel/cut_lines.h"

/* Two ends that are closer than this part of the width are one. */
static const double SAME_END = 0x1p-30;

leash_status lsh_open_reader(const lsh_context *context, const lsh_family *family,
                             lsh_reader *reader) {
    *reader = (lsh_reader){family, .cutter = {context, family->reach, context->options.metric,
                                              INFINITY, lsh_sweep_anchor, NULL}};
    return family->channel && !family->cut_lines
               ? lsh_open_cutter(context, family->channel, &reader->finder, &reader->cutter)
               : LEASH_OK;
}

leash_status lsh_close_reader(lsh_reader *reader, leash_status status) {
    lsh_release(reader->cutter.context, reader->scratch.items);
    return lsh_close_finder(reader->cutter.context, &reader->finder, status);
}

size_t lsh_member_before(const lsh_family *family, double station) {
    const lsh_stations *stations = &family->members.stations;
    size_t low = 0;
    for (size_t high = stations->count; high - low > 1;) {
        const size_t middle = (low + high) / 2;
        *(lsh_comes_before(family, station, stations->items[middle].at.station) ? &high : &low) =
            middle;
    }
    return low;
}

lsh_station lsh_family_station(const lsh_family *family, double station) {
    if (family->along.vertices.count == 0) {
        return lsh_station_at(family->reach, station);
    }
    const lsh_station *near = &family->members.stations.items[lsh_member_before(family, station)];
    lsh_station placed = lsh_along_station(&family->along, station, near->triangle);
    placed.at.tangent = lsh_scaled(placed.at.tangent, family->members.backward ? -1 : 1);
    return placed;
}

/* ---- Straight members --------------------------------------------------------------------- */

typedef struct straight_cell {
    const lsh_station *stations; /* two of each */
    const lsh_section *members;
    leash_point across[2][2]; /* by hand and member: each half's direction, from right to left */
    bool bent;
    bool between_edges; /* both ends slide along one edge each */
} straight_cell;

static straight_cell cell_at(const lsh_family *family, size_t index) {
    straight_cell cell = {&family->members.stations.items[index], &family->members.sections[index],
                          .between_edges = true};
    for (int hand = 0; hand < 2; hand++) {
        for (int i = 0; i < 2; i++) {
            /* A tip has no direction of its own. */
            const int own = cell.members[i].width > 0 ? i : !i;
            const lsh_section *member = &cell.members[own];
            const lsh_sample *at = &cell.stations[own].at;
            cell.across[hand][i] = member->width > 0 ? member->across : lsh_left_of(at->tangent);
            if (member->kind == LSH_BENT) {
                cell.across[hand][i] = lsh_scaled(lsh_direction(at->point, member->ends[hand]),
                                                  hand == LSH_LEFT_HAND ? 1 : -1);
                cell.bent = true;
            }
            cell.between_edges = cell.between_edges && own == i && member->width > 0;
        }
        const lsh_corners corners =
            lsh_corners_between(cell.members[0].sites[hand], cell.members[1].sites[hand]);
        cell.between_edges = cell.between_edges && corners.first == corners.end && !cell.bent;
    }
    return cell;
}

/* How far a point is inside the cell from a member's line. The two add up to 0 at the focus. */
static double depth(const straight_cell *cell, int hand, int member, leash_point point) {
    const double ahead =
        lsh_cross(lsh_offset(cell->stations[member].at.point, point), cell->across[hand][member]);
    return member == 0 ? ahead : -ahead;
}

/* Between two edges both ends slide evenly instead. The width is then convex in every metric, and
 * so at most a member's. Their shares are in the ratio that solves a quadratic. */
static leash_point sliding_direction(const straight_cell *cell, leash_point point) {
    double widths[2];
    for (int i = 0; i < 2; i++) {
        widths[i] = lsh_straight_distance(cell->members[i].ends[0], cell->members[i].ends[1]);
    }
    leash_point spans[2];
    double own[2];
    double mixed = 0;
    for (int i = 0; i < 2; i++) {
        const double share = widths[i] / (widths[0] + widths[1]);
        spans[i] = lsh_scaled(cell->across[0][i], share);
        own[i] = share * lsh_greater(depth(cell, 0, i, point), 0);
        mixed += lsh_cross(lsh_offset(cell->members[!i].ends[LSH_RIGHT_HAND], point), spans[i]);
    }
    const double root = sqrt(mixed * mixed + 4 * own[0] * own[1]);
    return mixed > 0 ? lsh_moved(lsh_scaled(spans[0], 2 * own[1]), spans[1], root + mixed)
                     : lsh_moved(lsh_scaled(spans[0], root - mixed), spans[1], 2 * own[0]);
}

static leash_point direction_through(const straight_cell *cell, int hand, leash_point point) {
    const leash_point *across = cell->across[hand];
    const leash_point direction =
        lsh_unit(cell->between_edges
                     ? sliding_direction(cell, point)
                     : lsh_moved(lsh_scaled(across[0], lsh_greater(depth(cell, hand, 1, point), 0)),
                                 across[1], lsh_greater(depth(cell, hand, 0, point), 0)));
    return direction.x == 0 && direction.y == 0 ? across[0] : direction;
}

static double station_through(const straight_cell *cell, int hand, leash_point point) {
    const lsh_sample *from = &cell->stations[0].at;
    const lsh_sample *to = &cell->stations[1].at;
    const leash_point across = direction_through(cell, hand, point);
    const double part = lsh_cross(lsh_offset(from->point, point), across) /
                        lsh_cross(lsh_offset(from->point, to->point), across);
    return from->station + lsh_clamp_fraction(part) * (to->station - from->station);
}

double lsh_station_through(const lsh_family *family, size_t cell, leash_point point) {
    const straight_cell own = cell_at(family, cell);
    const bool left =
        lsh_orientation(own.stations[0].at.point, own.stations[1].at.point, point) > 0;
    return station_through(&own, left, point);
}

static bool shares_end(const straight_cell *cell, int hand) {
    const lsh_section *members = cell->members;
    return lsh_straight_distance(members[0].ends[hand], members[1].ends[hand]) <=
           SAME_END * members[0].width;
}

static lsh_section straight_section(const lsh_cutter *cutter, const straight_cell *cell,
                                    const lsh_station *station) {
    const leash_point point = station->at.point;
    const leash_point right = direction_through(cell, LSH_RIGHT_HAND, point);
    if (cell->bent) {
        return lsh_bent_at(cutter, station, right, direction_through(cell, LSH_LEFT_HAND, point));
    }
    lsh_section shared;
    for (int hand = 0; hand < 2; hand++) {
        if (shares_end(cell, hand) &&
            lsh_share_end(cutter, station, cell->members, (lsh_hand)hand, &shared)) {
            return shared;
        }
    }
    return lsh_chord_at(cutter, station, right);
}

/* ---- Any members -------------------------------------------------------------------------- */

static bool is_of_matching(const lsh_reach *reach, const lsh_station *station,
                           const lsh_section *member) {
    return member->kind == LSH_LEASH &&
           (station->end < 0 || member->width == reach->limits[station->end].width);
}

static bool winds(const lsh_cutter *cutter, const lsh_section *member) {
    const leash_point chord = lsh_offset(member->ends[0], member->ends[1]);
    return member->kind == LSH_LEASH &&
           fabs(lsh_cross(chord, member->across)) > 4 * lsh_graze(cutter->reach->strip.mesh);
}

static bool is_matched(const lsh_family *family, size_t cell) {
    const lsh_station *stations = &family->members.stations.items[cell];
    const lsh_section *members = &family->members.sections[cell];
    return is_of_matching(family->reach, &stations[0], &members[0]) &&
           is_of_matching(family->reach, &stations[1], &members[1]);
}

static bool is_straight(const lsh_reader *reader, size_t cell) {
    const lsh_section *members = &reader->family->members.sections[cell];
    return !is_matched(reader->family, cell) && !winds(&reader->cutter, &members[0]) &&
           !winds(&reader->cutter, &members[1]);
}

/* The cell of a station, which may lie a hair outside a run. LSH_NONE if there is none. */
static size_t cell_of(const lsh_family *family, size_t member, double station) {
    const lsh_station *own = &family->members.stations.items[member];
    if (!own->last) {
        return member;
    }
    if (member + 1 < family->members.stations.count && !own[1].last &&
        fabs(own[1].at.station - station) < fabs(own->at.station - station)) {
        return member + 1;
    }
    return member > 0 && !own[-1].last ? member - 1 : LSH_NONE;
}

leash_status lsh_read_section(lsh_reader *reader, const lsh_station *station,
                              lsh_section *section) {
    const lsh_family *family = reader->family;
    const lsh_section_list *members = &family->members;
    size_t cell = LSH_NONE;
    if (members->stations.count > 0) {
        const size_t member = station->end == 1 ? members->stations.count - 1
                                                : lsh_member_before(family, station->at.station);
        const lsh_station *own = &members->stations.items[member];
        if (!family->cut_lines && (own->at.station == station->at.station ||
                                   (station->end >= 0 && station->end == own->end))) {
            *section = members->sections[member];
            return LEASH_OK;
        }
        cell = cell_of(family, member, station->at.station);
    }
    if (cell == LSH_NONE) {
        *section = lsh_square_section(&reader->cutter, station);
    } else if (family->cut_lines) {
        return lsh_read_cut_line(reader, cell, station, section);
    } else if (is_straight(reader, cell)) {
        const straight_cell own = cell_at(family, cell);
        *section = straight_section(&reader->cutter, &own, station);
    } else {
        const lsh_section *bounds = is_matched(family, cell) ? NULL : &members->sections[cell];
        return lsh_leash_between(&reader->cutter, bounds, station, section);
    }
    return LEASH_OK;
}

leash_status lsh_section_path(lsh_reader *reader, const lsh_station *station,
                              const lsh_section *section, lsh_points *path) {
    const lsh_context *context = reader->cutter.context;
    if (reader->family->cut_lines) {
        lsh_section again;
        LSH_TRY(lsh_read_section(reader, station, &again));
        const lsh_points drawn = reader->finder.path;
        reader->finder.path = *path;
        *path = drawn;
        return LEASH_OK;
    }
    if (section->kind == LSH_LEASH) {
        return lsh_wet_path(context, reader->family->reach->ring, reader->finder.cursor,
                            section->sites, path);
    }
    LSH_TRY(LSH_RESERVE(context, path, 3));
    path->count = section->kind == LSH_BENT ? 3 : 2;
    path->items[0] = section->ends[0];
    path->items[1] = station->at.point;
    path->items[path->count - 1] = section->ends[1];
    return LEASH_OK;
}

/* ---- Misfits ------------------------------------------------------------------------------ */

static bool is_past_focus(const lsh_cutter *cutter, const straight_cell *cell, int hand,
                          leash_point point) {
    return depth(cell, hand, 0, point) + depth(cell, hand, 1, point) <
           -4 * lsh_graze(cutter->reach->strip.mesh);
}

/* Every section ends in the convex hull of the banks between the members. In most cells that is
 * enough to show that all is well. */
static bool is_plainly_sound(const lsh_cutter *cutter, const straight_cell *cell) {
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
    straight_cell cell;
    lsh_station *station; /* the worst so far, ... */
    lsh_section *section;
    bool found; /* ... if there is one */
} trial;

static bool is_sound(const trial *work, const lsh_section *section) {
    const lsh_cutter *cutter = &work->reader->cutter;
    return lsh_fits(cutter, section) && !is_past_focus(cutter, &work->cell, 0, section->ends[0]) &&
           !is_past_focus(cutter, &work->cell, 1, section->ends[1]);
}

static void try_station(trial *work, double at) {
    const lsh_family *family = work->reader->family;
    if (!lsh_comes_before(family, work->cell.stations[0].at.station, at) ||
        !lsh_comes_before(family, at, work->cell.stations[1].at.station)) {
        return;
    }
    const lsh_station station = lsh_family_station(family, at);
    if (station.triangle == LSH_NONE || station.end >= 0) {
        return;
    }
    const lsh_section section = straight_section(&work->reader->cutter, &work->cell, &station);
    if (!is_sound(work, &section) && (!work->found || section.width > work->section->width)) {
        *work->station = station;
        *work->section = section;
        work->found = true;
    }
}

/* Where the bank turns back at a vertex, as seen along the sections, their ends jump. It is the one
 * that just misses it that goes far. */
static void try_corner(trial *work, lsh_hand hand, uint32_t edge) {
    const lsh_reach *reach = work->reader->family->reach;
    const straight_cell *cell = &work->cell;
    const leash_point corner = lsh_bank_corner(reach, hand, edge);
    if (depth(cell, (int)hand, 0, corner) < -lsh_graze(reach->strip.mesh) ||
        depth(cell, (int)hand, 1, corner) < -lsh_graze(reach->strip.mesh)) {
        return;
    }
    const leash_point across = direction_through(cell, (int)hand, corner);
    const double before =
        lsh_cross(lsh_offset(corner, lsh_bank_corner(reach, hand, edge - 1)), across);
    const double after =
        lsh_cross(lsh_offset(corner, lsh_bank_corner(reach, hand, edge + 1)), across);
    const double length = cell->stations[1].at.station - cell->stations[0].at.station;
    const double hair = copysign(0x1p-20 * fabs(length) + 4 * lsh_graze(reach->strip.mesh), length);
    const double station = station_through(cell, (int)hand, corner);
    if (fabs(before + after) >= fabs(before - after) - 4 * lsh_graze(reach->strip.mesh)) {
        try_station(work, before + after > 0 ? station - hair : station + hair);
    } else {
        try_station(work, station);
    }
}

bool lsh_find_misfit(const lsh_reader *reader, size_t cell, lsh_station *station,
                     lsh_section *section) {
    if (!is_straight(reader, cell)) {
        return false;
    }
    trial work = {reader, cell_at(reader->family, cell), .found = false};
    work.station = station;
    work.section = section;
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
    try_station(&work, (work.cell.stations[0].at.station + work.cell.stations[1].at.station) / 2);
    return work.found;
}
