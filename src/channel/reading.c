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

lsh_pencil lsh_pencil_of(const lsh_family *family, size_t index) {
    lsh_pencil cell = {&family->members.stations.items[index], &family->members.sections[index],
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

/* Between two edges both ends slide evenly instead. The width is then convex in every metric, and
 * so at most a member's. Their shares are in the ratio that solves a quadratic. */
static leash_point sliding_direction(const lsh_pencil *cell, leash_point point) {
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
        own[i] = share * lsh_greater(lsh_depth(cell, 0, i, point), 0);
        mixed += lsh_cross(lsh_offset(cell->members[!i].ends[LSH_RIGHT_HAND], point), spans[i]);
    }
    const double root = sqrt(mixed * mixed + 4 * own[0] * own[1]);
    return mixed > 0 ? lsh_moved(lsh_scaled(spans[0], 2 * own[1]), spans[1], root + mixed)
                     : lsh_moved(lsh_scaled(spans[0], root - mixed), spans[1], 2 * own[0]);
}

leash_point lsh_direction_through(const lsh_pencil *cell, int hand, leash_point point) {
    const leash_point *across = cell->across[hand];
    const leash_point direction = lsh_unit(
        cell->between_edges
            ? sliding_direction(cell, point)
            : lsh_moved(lsh_scaled(across[0], lsh_greater(lsh_depth(cell, hand, 1, point), 0)),
                        across[1], lsh_greater(lsh_depth(cell, hand, 0, point), 0)));
    return direction.x == 0 && direction.y == 0 ? across[0] : direction;
}

double lsh_pencil_station(const lsh_pencil *cell, int hand, leash_point point) {
    const lsh_sample *from = &cell->stations[0].at;
    const lsh_sample *to = &cell->stations[1].at;
    const leash_point across = lsh_direction_through(cell, hand, point);
    const double part = lsh_cross(lsh_offset(from->point, point), across) /
                        lsh_cross(lsh_offset(from->point, to->point), across);
    return from->station + lsh_clamp_fraction(part) * (to->station - from->station);
}

static bool shares_end(const lsh_pencil *cell, int hand) {
    const lsh_section *members = cell->members;
    return lsh_straight_distance(members[0].ends[hand], members[1].ends[hand]) <=
           SAME_END * members[0].width;
}

lsh_section lsh_pencil_section(const lsh_cutter *cutter, const lsh_pencil *cell,
                               const lsh_station *station) {
    const leash_point point = station->at.point;
    const leash_point right = lsh_direction_through(cell, LSH_RIGHT_HAND, point);
    if (cell->bent) {
        return lsh_bent_at(cutter, station, right,
                           lsh_direction_through(cell, LSH_LEFT_HAND, point));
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

bool lsh_is_pencil(const lsh_reader *reader, size_t cell) {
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
    } else if (lsh_is_pencil(reader, cell)) {
        const lsh_pencil own = lsh_pencil_of(family, cell);
        *section = lsh_pencil_section(&reader->cutter, &own, station);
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
