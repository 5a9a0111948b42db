/* Between two members the stubs pass through the point where those two would meet, as straight
 * sections do, and end on the segments between their tips. */
#include "channel/cut_lines.h"

#include "channel/overbank.h"

struct lsh_cut_lines {
    lsh_stub *stubs;
    lsh_overbank overbanks[2];
};

static leash_status read_members(const lsh_context *context, lsh_family *family) {
    lsh_section_list *members = &family->members;
    lsh_reader reader;
    leash_status status = lsh_open_reader(context, family, &reader);
    for (size_t i = 0; status == LEASH_OK && i < members->stations.count; i++) {
        status = lsh_read_section(&reader, &members->stations.items[i], &members->sections[i]);
    }
    return lsh_close_reader(&reader, status);
}

leash_status lsh_lay_cut_lines(const lsh_context *context, lsh_family *family, double bend) {
    const lsh_stations *stations = &family->members.stations;
    for (size_t i = 0; i == 0 || i + 1 < stations->count; i++) {
        if (stations->items[i].last) {
            const leash_point point = stations->items[i].at.point;
            lsh_describe(
                context, LEASH_BAD_ARGUMENT,
                "cut lines need a line that passes through the water once, but this one "
                "meets the shore, an island or its bridge at (%.15g, %.15g) and comes back: "
                "clip the line, or fill the holes",
                point.x, point.y);
            lsh_locate(context, (leash_place){LEASH_PART_NONE, 0}, point);
            return LEASH_BAD_ARGUMENT;
        }
    }
    lsh_cut_lines *lines = family->cut_lines = lsh_allocate_zeroed(context, 1, sizeof *lines);
    if (lines) {
        lines->stubs = lsh_allocate(context, stations->count, sizeof *lines->stubs);
    }
    if (!lines || !lines->stubs) {
        return LEASH_NO_MEMORY;
    }
    LSH_TRY(lsh_plan_stubs(context, family, bend, lines->stubs));
    for (int hand = 0; hand < 2; hand++) {
        LSH_TRY(lsh_overbank_init(context, family, (lsh_hand)hand, lines->stubs,
                                  &lines->overbanks[hand]));
    }
    return read_members(context, family);
}

void lsh_cut_lines_destroy(const lsh_context *context, lsh_cut_lines *lines) {
    if (lines) {
        lsh_overbank_release(context, &lines->overbanks[0]);
        lsh_overbank_release(context, &lines->overbanks[1]);
        lsh_release(context, lines->stubs);
        lsh_release(context, lines);
    }
}

leash_status lsh_read_cut_line(lsh_reader *reader, size_t cell, const lsh_station *station,
                               lsh_section *section) {
    const lsh_family *family = reader->family;
    const lsh_station *members = &family->members.stations.items[cell];
    const lsh_stub *stubs = &family->cut_lines->stubs[cell];
    const leash_point point = station->at.point;
    const double depths[2] = {
        lsh_greater(lsh_cross(lsh_offset(members[0].at.point, point), stubs[0].across), 0),
        lsh_greater(lsh_cross(lsh_offset(point, members[1].at.point), stubs[1].across), 0)};
    const double share = lsh_clamp_fraction(depths[0] / (depths[0] + depths[1]));
    *section = (lsh_section){
        .across = lsh_unit(lsh_point_between(stubs[0].across, stubs[1].across, share)),
        .kind = LSH_CUT_LINE};
    lsh_points *path = &reader->finder.path;
    path->count = 0;
    for (int side = 0; side < 2; side++) {
        const lsh_hand hand = (lsh_hand)side;
        const leash_point from = lsh_stub_point(members, stubs, hand, stubs[0].lengths[hand]);
        const leash_point to = lsh_stub_point(members + 1, stubs + 1, hand, stubs[1].lengths[hand]);
        const double part = lsh_clamp_fraction(lsh_cross(lsh_offset(from, point), section->across) /
                                               lsh_cross(lsh_offset(from, to), section->across));
        const lsh_leg_start start =
            hand == LSH_RIGHT_HAND
                ? (lsh_leg_start){cell, part}
                : (lsh_leg_start){family->members.stations.count - 2 - cell, 1 - part};
        lsh_hit end;
        LSH_TRY(lsh_draw_leg(reader->cutter.context, &family->cut_lines->overbanks[hand], start,
                             &reader->scratch, path, &end));
        LSH_CHECK(reader->cutter.context,
                  lsh_bank_site(family->reach, hand, &end, &section->sites[hand]));
        section->ends[hand] = end.point;
        lsh_reverse_points(path->items, hand == LSH_RIGHT_HAND ? path->count : 0);
    }
    for (size_t i = 1; i < path->count; i++) {
        section->width +=
            lsh_length_in(reader->cutter.metric, lsh_offset(path->items[i - 1], path->items[i]));
    }
    section->channel_width = section->width;
    return LEASH_OK;
}
