/* Sections don't cross, so a point is ahead of some and behind the rest. A search among the members
 * finds its cell, and one in that cell its section. A point that none passes through lies behind a
 * spit, and the search closes in on the station where the sections' ends jump past it. */
#include "channel/coordinates.h"

/* A section passes through a point if it misses it by this part of its width. The search ends when
 * it has narrowed the cell to the same part. */
static const double NEAR_ENOUGH = 0x1p-30;

/* ---- The shore ---------------------------------------------------------------------------- */

static leash_status add_shore(const lsh_context *context, lsh_shore shore, lsh_shoreline *line) {
    for (uint32_t i = 0; i < shore.count + 2; i++) {
        const uint32_t vertex = shore.first + i % shore.count;
        const leash_point point = lsh_point_of(line->locator.mesh, vertex);
        LSH_TRY(
            LSH_PUSH(context, &line->points, i > shore.count ? (leash_point){NAN, NAN} : point));
        LSH_TRY(LSH_PUSH(context, &line->vertices, vertex));
    }
    return LEASH_OK;
}

leash_status lsh_shoreline_init(const lsh_context *context, const lsh_mesh *mesh,
                                const lsh_reach *reach, lsh_shoreline *shoreline) {
    *shoreline = (lsh_shoreline){.reach = reach};
    LSH_TRY(lsh_locator_init(context, mesh, &shoreline->locator));
    for (uint32_t i = 0; i < mesh->shores.count; i++) {
        if (!reach ||
            lsh_reach_has(reach, mesh->vertices.items[mesh->shores.items[i].first].out / 3)) {
            LSH_TRY(add_shore(context, mesh->shores.items[i], shoreline));
        }
    }
    const lsh_points *points = &shoreline->points;
    if (points->count == 0) {
        return LEASH_OK;
    }
    LSH_TRY(lsh_boxes_init(context, points->count - 1, points->items[0], &shoreline->boxes));
    for (size_t i = 0; i + 1 < points->count; i++) {
        if (!isnan(points->items[i].x + points->items[i + 1].x)) {
            lsh_box_item(&shoreline->boxes, i, &points->items[i], 2);
        }
    }
    lsh_boxes_finish(&shoreline->boxes);
    return LEASH_OK;
}

void lsh_shoreline_release(const lsh_context *context, lsh_shoreline *shoreline) {
    lsh_boxes_release(context, &shoreline->locator.boxes);
    lsh_boxes_release(context, &shoreline->boxes);
    lsh_release(context, shoreline->points.items);
    lsh_release(context, shoreline->vertices.items);
}

lsh_ray lsh_nearest_water(const lsh_shoreline *shoreline, leash_point point) {
    const lsh_mesh *mesh = shoreline->locator.mesh;
    if (shoreline->points.count == 0) {
        return (lsh_ray){LSH_NONE, point, {0, 0}};
    }
    const uint32_t triangle = lsh_locate_point(&shoreline->locator, point, LSH_NONE);
    if (triangle != LSH_NONE && (!shoreline->reach || lsh_reach_has(shoreline->reach, triangle))) {
        return (lsh_ray){triangle, point, {0, 0}};
    }
    const lsh_foot foot = lsh_foot_in_boxes(&shoreline->boxes, shoreline->points.items, point);
    const leash_point *edge = &shoreline->points.items[foot.edge];
    const leash_point nearest = lsh_point_between(edge[0], edge[1], foot.fraction);
    return (lsh_ray){mesh->vertices.items[shoreline->vertices.items[foot.edge]].out / 3,
                     lsh_nudge_left(nearest, edge[0], edge[1]),
                     lsh_left_of(lsh_direction(edge[1], edge[0]))};
}

/* ---- Readings ----------------------------------------------------------------------------- */

leash_status lsh_open_surveyor(const lsh_context *context, const lsh_family *family,
                               lsh_surveyor *surveyor) {
    *surveyor = (lsh_surveyor){.reader.cutter.context = context};
    return family ? lsh_open_reader(context, family, &surveyor->reader) : LEASH_OK;
}

/* A network's reader holds no memory, and opening it can't fail. */
void lsh_turn_surveyor(lsh_surveyor *surveyor, const lsh_family *family) {
    if (surveyor->reader.family != family) {
        (void)lsh_open_reader(surveyor->reader.cutter.context, family, &surveyor->reader);
        surveyor->readings[0].path.count = 0;
    }
}

leash_status lsh_close_surveyor(lsh_surveyor *surveyor, leash_status status) {
    for (int i = 0; i < 3; i++) {
        lsh_release(surveyor->reader.cutter.context, surveyor->readings[i].path.items);
    }
    return lsh_close_reader(&surveyor->reader, status);
}

static leash_status read_member(lsh_reader *reader, size_t member, lsh_reading *reading) {
    reading->station = reader->family->members.stations.items[member];
    reading->section = reader->family->members.sections[member];
    return lsh_section_path(reader, &reading->station, &reading->section, &reading->path);
}

/* Leaves no path if the station is not in the water. */
static leash_status read_station(lsh_reader *reader, double station, lsh_reading *reading) {
    reading->station = lsh_family_station(reader->family, station);
    reading->path.count = 0;
    if (reading->station.triangle == LSH_NONE && reading->station.end < 0) {
        return LEASH_OK;
    }
    LSH_TRY(lsh_read_section(reader, &reading->station, &reading->section));
    return lsh_section_path(reader, &reading->station, &reading->section, &reading->path);
}

static double distance_to(const lsh_reading *reading, leash_point point) {
    return lsh_foot_on(reading->path.items, 0, reading->path.count - 1, point).distance;
}

double lsh_length_up_to(const leash_point *path, size_t count, leash_point point) {
    const lsh_foot foot = lsh_foot_on(path, 0, count - 1, point);
    return lsh_polyline_length(path, foot.edge + 1) +
           foot.fraction * lsh_straight_distance(path[foot.edge], path[foot.edge + 1]);
}

/* Of the section's nearest point. */
static double offset_on(const lsh_reading *reading, leash_point point) {
    const lsh_points *path = &reading->path;
    return lsh_length_up_to(path->items, path->count, point) -
           lsh_length_up_to(path->items, path->count, reading->station.at.point);
}

static bool passes(const lsh_reader *reader, const lsh_reading *reading, double distance) {
    return distance <=
           NEAR_ENOUGH * reading->section.width + 2 * lsh_graze(reader->family->reach->strip.mesh);
}

/* ---- From a point ------------------------------------------------------------------------- */

typedef struct search {
    lsh_reader *reader;
    const lsh_probe *probe;
    leash_point wet;
    lsh_reading *behind; /* the point is ahead of this one */
    lsh_reading *ahead;
    lsh_reading *spare;
    leash_location *location;
} search;

static void take(const search *work, const lsh_reading *reading) {
    const bool on_it = passes(work->reader, reading, distance_to(reading, work->wet));
    *work->location =
        (leash_location){.station = reading->station.at.station,
                         .offset = offset_on(reading, work->wet),
                         .width = lsh_lesser(reading->section.width, work->reader->cutter.widest),
                         .flags = on_it ? 0 : LEASH_ASIDE};
}

/* The spare reading takes the place of the one on its side of the point. */
static bool keep_spare(search *work) {
    lsh_reading *kept = work->spare;
    const bool ahead = lsh_is_ahead(work->probe, kept->section.sites, &kept->path);
    lsh_reading **side = ahead ? &work->behind : &work->ahead;
    work->spare = *side;
    *side = kept;
    return ahead;
}

/* The offset goes on from the spit's tip, where the shorter of the two sections ends. So it is the
 * same on both sides of the mouth, along which the longer runs. */
static void take_mouth(const search *work) {
    const lsh_probe *probe = work->probe;
    const lsh_reading *both[2] = {work->behind, work->ahead};
    const bool nearer = distance_to(both[1], work->wet) < distance_to(both[0], work->wet);
    const lsh_bank *bank = &probe->reach->banks[probe->hand];
    const bool inside = probe->on_bank &&
                        !lsh_upstream(bank, probe->site, both[0]->section.sites[probe->hand]) &&
                        !lsh_upstream(bank, both[1]->section.sites[probe->hand], probe->site);
    const int hand = inside ? (int)probe->hand : offset_on(both[nearer], work->wet) > 0;
    const double tips[2] = {fabs(offset_on(both[0], both[0]->section.ends[hand])),
                            fabs(offset_on(both[1], both[1]->section.ends[hand]))};
    const bool shorter = tips[1] < tips[0];
    take(work, both[nearer]);
    if (work->location->flags) {
        const double beyond = lsh_straight_distance(both[shorter]->section.ends[hand], work->wet);
        take(work, both[!shorter]);
        work->location->offset = (hand == LSH_LEFT_HAND ? 1 : -1) * (tips[shorter] + beyond);
    }
}

/* Each step is a guess by the distances from both sections, unless the last one did badly. */
static leash_status search_cell(search *work, size_t cell) {
    const lsh_pencil pencil = lsh_pencil_of(work->reader->family, cell);
    const bool left =
        lsh_orientation(pencil.stations[0].at.point, pencil.stations[1].at.point, work->wet) > 0;
    double guess = lsh_pencil_station(&pencil, left, work->wet);
    const double whole = fabs(work->ahead->station.at.station - work->behind->station.at.station);
    for (int step = 0;; step++) {
        LSH_TRY(read_station(work->reader, guess, work->spare));
        if (work->spare->path.count == 0) {
            break;
        }
        if (passes(work->reader, work->spare, distance_to(work->spare, work->wet))) {
            take(work, work->spare);
            return LEASH_OK;
        }
        (void)keep_spare(work);
        const double from = work->behind->station.at.station;
        const double to = work->ahead->station.at.station;
        const double middle = (from + to) / 2;
        if (fabs(to - from) <= NEAR_ENOUGH * whole || middle == from || middle == to) {
            break;
        }
        const double back = distance_to(work->behind, work->wet);
        const double part = back / (back + distance_to(work->ahead, work->wet));
        guess = step % 2 == 0 ? from + lsh_clamp_fraction(part) * (to - from) : middle;
    }
    take_mouth(work);
    return LEASH_OK;
}

/* Where the line is out of the water, stations go by the distances from the sections on both sides.
 */
static void take_gap(const search *work, bool in_order) {
    const double back = distance_to(work->behind, work->wet);
    const double part = lsh_clamp_fraction(back / (back + distance_to(work->ahead, work->wet)));
    const double from = work->behind->station.at.station;
    take(work, part < 0.5 ? work->behind : work->ahead);
    if (in_order && work->location->flags) {
        work->location->station = from + part * (work->ahead->station.at.station - from);
    }
}

static leash_status search_members(search *work) {
    const lsh_family *family = work->reader->family;
    const size_t count = family->members.stations.count;
    const size_t first = lsh_member_before(family, family->start);
    size_t low = 0; /* so many members are behind the point */
    for (size_t high = count; low < high;) {
        const size_t middle = (low + high) / 2;
        LSH_TRY(read_member(work->reader, (first + middle) % count, work->spare));
        if (keep_spare(work)) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    const size_t cell = (first + low + count - 1) % count;
    if (low == 0 || low == count) {
        take(work, low == 0 ? work->ahead : work->behind);
    } else if (family->members.stations.items[cell].last) {
        take_gap(work, cell + 1 < count);
    } else {
        return search_cell(work, cell);
    }
    return LEASH_OK;
}

leash_status lsh_find_location(lsh_surveyor *surveyor, const lsh_probe *probe, leash_point point,
                               leash_location *location) {
    lsh_reading *readings = surveyor->readings;
    search work = {&surveyor->reader, probe,        probe->line[0], &readings[0],
                   &readings[1],      &readings[2], location};
    const lsh_family *family = surveyor->reader.family;
    if (family->members.stations.count > 0) {
        LSH_TRY(search_members(&work));
    } else { /* a branch between two nodes that all but touch */
        LSH_TRY(
            read_station(work.reader, (family->stretch.from + family->stretch.to) / 2, readings));
        take(&work, readings);
    }
    location->distance =
        probe->reach->strip.portals.count > 0 ? lsh_straight_distance(work.wet, point)
        : location->flags
            ? distance_to(work.ahead->path.count > 0 ? work.ahead : work.behind, point)
            : 0;
    if (location->distance > 0) {
        /* Off a bank the offset goes on by the distance, and off an end it stays. */
        const double outward = probe->hand == LSH_LEFT_HAND ? 1 : -1;
        location->offset += probe->at_once ? outward * location->distance : 0;
        location->flags = LEASH_ON_LAND;
    }
    location->offset *= family->members.backward ? -1 : 1;
    return LEASH_OK;
}

/* ---- To a point --------------------------------------------------------------------------- */

static leash_point point_on(const lsh_reading *reading, double offset) {
    const leash_point *path = reading->path.items;
    const size_t last = reading->path.count - 1;
    if (last == 1) { /* straight, and exact at the station */
        const bool tip = reading->section.width == 0;
        return lsh_moved(reading->station.at.point,
                         tip ? lsh_left_of(reading->station.at.tangent) : reading->section.across,
                         offset);
    }
    double left = offset + lsh_length_up_to(path, last + 1, reading->station.at.point);
    size_t step = 0;
    for (; step + 1 < last && left > lsh_straight_distance(path[step], path[step + 1]); step++) {
        left -= lsh_straight_distance(path[step], path[step + 1]);
    }
    return lsh_moved(path[step], lsh_direction(path[step], path[step + 1]), left);
}

/* NaN if it is off the line. Round a closed one of its own, a family has every station. */
static double station_on_line(const lsh_family *family, double station) {
    const bool own = family->along.vertices.count == 0;
    const lsh_stretch range = own ? family->stretch : (lsh_stretch){0, family->along.length};
    const double length = range.to - range.from;
    const bool closed =
        own ? family->reach->closed && !family->bounds[0]
            : lsh_same_point(family->along.vertices.items->point,
                             family->along.vertices.items[family->along.vertices.count - 1].point);
    const double rounding = 4 * LSH_AT_END * range.to;
    if (station >= range.from - rounding && station <= range.to + rounding) {
        return lsh_lesser(lsh_greater(station, range.from), range.to);
    }
    return closed ? fmod(fmod(station, length) + length, length) : NAN;
}

/* Points mostly come section by section, so the last is kept. */
leash_status lsh_find_point(lsh_surveyor *surveyor, double station, double offset,
                            leash_point *point) {
    const lsh_family *family = surveyor->reader.family;
    lsh_reading *reading = surveyor->readings;
    station = station_on_line(family, station);
    *point = (leash_point){NAN, NAN};
    if (isnan(station)) {
        return LEASH_OK;
    }
    if (reading->path.count == 0 || reading->station.at.station != station) {
        LSH_TRY(read_station(&surveyor->reader, station, reading));
    }
    if (reading->path.count > 0) {
        *point = point_on(reading, family->members.backward ? -offset : offset);
    }
    return LEASH_OK;
}
