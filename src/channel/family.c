/* The members start square, and give way as far as they must. Then, round by round, the cells'
 * misfits join them. */
#include "channel/family.h"

#include <string.h>

#include "channel/cut_lines.h"
#include "channel/misfits.h"
#include "channel/narrow.h"

/* Most families need three rounds at most. After the gentle ones, a cell may take the matching's
 * leashes if they are within 15° of its members, by the cosine. What is still too wide after the
 * last is narrowed when it is read. */
enum { EARLY_ROUNDS = 6, GENTLE_ROUNDS = 12, MOST_ROUNDS = 24 };
static const double NEAR_ANCHOR = 0.966;

/* Banks are *rough* if the distance caps sections at so many places, as on an outline of pixels,
 * that this part more of the line gets sections that lean by over 4°, by the sine. */
enum { ROUGH_PLACES = 12 };
static const double ROUGH_SHARE = 0.3;
static const double LEANING = 0.07;

/* Members to a width on the caller's line. Where it bends, they are so many to the bend too. */
static const double MEMBERS_A_WIDTH = 5;

/* How many sections are read on trial, to see if a larger request would have too many points. */
enum { TRIAL_SECTIONS = 64, WORTH_A_TRIAL = 4096 };

/* ---- Settling ----------------------------------------------------------------------------- */

typedef struct settler {
    lsh_family *family;
    lsh_reader reader;
    LSH_ARRAY(lsh_misfit) recruits;
    size_t capacity; /* of the members' sections */
    size_t misfits;  /* in the first round, ... */
    double leaning;  /* ... and the length of line that leant then */
} settler;

static double leaning_length(const lsh_section_list *members) {
    double length = 0;
    for (size_t i = 0; i < members->stations.count; i++) {
        const lsh_station *own = &members->stations.items[i];
        if (!own->last && fabs(lsh_dot(own->at.tangent, members->sections[i].across)) > LEANING) {
            length += fabs(own[1].at.station - own->at.station);
        }
    }
    return length;
}

static leash_status find_recruits(settler *work) {
    const lsh_context *context = work->reader.cutter.context;
    const lsh_section_list *members = &work->family->members;
    work->recruits.count = 0;
    for (size_t i = 0; i < members->stations.count; i++) {
        LSH_TRY(lsh_tick(context, "trying the sections", i, members->stations.count));
        lsh_misfit worst;
        if (!members->stations.items[i].last &&
            !(members->sections[i].probed && members->sections[i + 1].probed) &&
            lsh_find_misfit(&work->reader, i, &worst)) {

            LSH_TRY(LSH_PUSH(context, &work->recruits, worst));
        }
        members->sections[i].probed = true;
    }
    return LEASH_OK;
}

/* A swing may take a recruit past a few others, or onto one. */
static void swing_recruits(settler *work) {
    lsh_misfit *recruits = work->recruits.items;
    size_t kept = 0;
    for (size_t i = 0; i < work->recruits.count; i++) {
        lsh_misfit own = recruits[i];
        work->family->members.sections[own.cell].probed = false;
        lsh_swing_misfit(&work->reader, &own);
        size_t place = kept;
        while (place > 0 && lsh_comes_before(work->family, own.station.at.station,
                                             recruits[place - 1].station.at.station)) {
            place--;
        }
        if (place == 0 || own.station.at.station != recruits[place - 1].station.at.station) {
            memmove(&recruits[place + 1], &recruits[place], (kept++ - place) * sizeof own);
            recruits[place] = own;
        }
    }
    work->recruits.count = kept;
}

static leash_status enlist_recruits(settler *work) {
    swing_recruits(work);
    const lsh_context *context = work->reader.cutter.context;
    lsh_section_list *members = &work->family->members;
    size_t end = members->stations.count;
    members->stations.count += work->recruits.count;
    LSH_TRY(LSH_RESERVE(context, &members->stations, members->stations.count));
    if (members->stations.count > work->capacity) {
        LSH_TRY(lsh_grow(context, &members->sections, &work->capacity, members->stations.count,
                         sizeof *members->sections));
    }
    lsh_station *stations = members->stations.items;
    for (size_t shift = work->recruits.count; shift > 0; shift--) {
        const lsh_misfit *own = &work->recruits.items[shift - 1];
        const size_t first = own->cell + 1;
        memmove(&stations[first + shift], &stations[first], (end - first) * sizeof *stations);
        memmove(&members->sections[first + shift], &members->sections[first],
                (end - first) * sizeof *members->sections);
        stations[own->cell + shift] = own->station;
        members->sections[own->cell + shift] = own->section;
        end = first;
    }
    for (size_t i = 0; i < work->recruits.count; i++) {
        if (lsh_fits(&work->reader.cutter, &work->recruits.items[i].section) &&
            work->family->channel) {
            lsh_make_room(&work->reader, work->recruits.items[i].cell + i + 1);
        }
    }
    return LEASH_OK;
}

/* A cell whose members are the matching's leashes is read from the matching, and always fits. So
 * they take those, if that hardly turns them. */
static leash_status take_anchors(settler *work) {
    const lsh_cutter *cutter = &work->reader.cutter;
    const lsh_section_list *members = &work->family->members;
    size_t left = 0;
    for (size_t i = 0; i < work->recruits.count; i++) {
        const size_t cell = work->recruits.items[i].cell;
        lsh_section anchors[2];
        bool near = true;
        for (size_t k = 0; k < 2 && near; k++) {
            LSH_TRY(cutter->anchor(cutter, &members->stations.items[cell + k], &anchors[k]));
            near = members->stations.items[cell + k].end < 0 &&
                   !lsh_fits(cutter, &work->recruits.items[i].section) &&
                   lsh_dot(anchors[k].across, members->sections[cell + k].across) > NEAR_ANCHOR;
        }
        if (near) {
            memcpy(&members->sections[cell], anchors, sizeof anchors);
        } else {
            work->recruits.items[left++] = work->recruits.items[i];
        }
    }
    work->recruits.count = left;
    return LEASH_OK;
}

static bool all_fit(const lsh_cutter *cutter, const lsh_section_list *list) {
    size_t fitting = 0;
    while (fitting < list->stations.count && lsh_fits(cutter, &list->sections[fitting])) {
        fitting++;
    }
    return fitting == list->stations.count;
}

static leash_status settle_rounds(settler *work) {
    lsh_family *family = work->family;
    lsh_section_list *members = &family->members;
    const lsh_cutter *cutter = &work->reader.cutter;
    LSH_TRY(lsh_cut_square(cutter, members));
    /* A pool's few sections that are too wide are left to bend when they are read. */
    if (lsh_is_round_pool(cutter, members->stations.items, members->sections,
                          members->stations.count)) {
        work->reader.cutter.widest = INFINITY;
    }
    /* At first only swings make sections fit, since they need no matching. */
    lsh_cutter early = *cutter;
    early.widest = INFINITY;
    for (int round = 0;; round++) {
        early.widest = round < EARLY_ROUNDS ? early.widest : cutter->widest;
        LSH_TRY(family->settle(&early, family, members));
        if (members->stations.count == 0) {
            return LEASH_OK;
        }
        members->stations.items[members->stations.count - 1].last = true;
        LSH_TRY(find_recruits(work));
        if (round == 0) {
            work->misfits = work->recruits.count;
            work->leaning = leaning_length(members);
        }
        if (work->recruits.count == 0 && early.widest > cutter->widest &&
            !all_fit(cutter, members)) {
            early.widest = cutter->widest;
        } else if (round == MOST_ROUNDS || work->recruits.count == 0) {
            return LEASH_OK;
        }
        LSH_TRY(round >= GENTLE_ROUNDS && family->channel ? take_anchors(work) : LEASH_OK);
        LSH_TRY(enlist_recruits(work));
    }
}

/* Between rough banks too it is better to keep no bound, and narrow the sections that are read. */
static leash_status settle_members(settler *work) {
    const lsh_family *family = work->family;
    LSH_TRY(settle_rounds(work));
    const double length = fabs(family->stretch.to - family->stretch.from);
    if (!family->channel || work->misfits < ROUGH_PLACES ||
        leaning_length(&family->members) - work->leaning <= ROUGH_SHARE * length) {
        return LEASH_OK;
    }
    work->reader.cutter.widest = INFINITY;
    return settle_rounds(work);
}

leash_status lsh_settle_family(const lsh_context *context, lsh_family *family) {
    settler work = {family, .capacity = family->members.stations.count};
    leash_status status = lsh_open_reader(context, family, &work.reader);
    status = status == LEASH_OK ? settle_members(&work) : status;
    lsh_release(context, work.recruits.items);
    return lsh_close_reader(&work.reader, status);
}

static leash_status settle_own(const lsh_cutter *cutter, const lsh_family *family,
                               lsh_section_list *list) {
    (void)family;
    return lsh_settle_own(cutter, list);
}

/* ---- The caller's line -------------------------------------------------------------------- */

static void rotate(lsh_section_list *list, size_t first) {
    if (first > 0 && first < list->stations.count) {
        lsh_reverse_sections(list, 0, first);
        lsh_reverse_sections(list, first, list->stations.count);
        lsh_reverse_sections(list, 0, list->stations.count);
    }
}

static void turn_round(lsh_section_list *list) {
    for (size_t i = 0; i < list->stations.count; i++) {
        list->stations.items[i].at.tangent = lsh_scaled(list->stations.items[i].at.tangent, -1);
    }
    lsh_reverse_sections(list, 0, list->stations.count);
    list->backward = !list->backward;
}

static leash_status settle_along(const lsh_cutter *cutter, const lsh_family *family,
                                 lsh_section_list *list) {
    size_t first = 0;
    while (first < list->stations.count &&
           lsh_comes_before(family, list->stations.items[first].at.station, family->start)) {
        first++;
    }
    first = family->reach->closed ? first : 0;
    rotate(list, first);
    const leash_status status = lsh_fit_to_distance(cutter, list);
    rotate(list, list->stations.count - first);
    return status;
}

static leash_status count_chords(const lsh_cutter *cutter, lsh_section_list *list, size_t *chords) {
    LSH_TRY(lsh_cut_square(cutter, list));
    *chords = 0;
    for (size_t i = 0; i < list->stations.count; i++) {
        *chords += list->sections[i].kind == LSH_CHORD;
    }
    return LEASH_OK;
}

/* On a closed track the line may begin anywhere: the start of the run that has the earliest chord.
 */
static double start_on_track(const lsh_reach *reach, const lsh_section_list *list) {
    const lsh_station *stations = list->stations.items;
    const lsh_section *earliest = NULL;
    size_t first = 0;
    for (size_t i = 0, run = 0; reach->closed && i < list->stations.count; i++) {
        const lsh_section *own = &list->sections[i];
        if (own->kind == LSH_CHORD &&
            (!earliest || lsh_upstream(&reach->banks[0], own->sites[0], earliest->sites[0]))) {
            earliest = own;
            first = run;
        }
        run = stations[i].last ? i + 1 : run;
    }
    return stations[first].at.station;
}

/* The line runs with the channel if that way more of its square chords find the banks. */
static leash_status face_downstream(const lsh_context *context, lsh_family *family) {
    const lsh_cutter cutter = {context, family->reach, LEASH_L2, INFINITY, NULL, NULL};
    lsh_section_list *members = &family->members;
    size_t chords[2];
    LSH_TRY(count_chords(&cutter, members, &chords[0]));
    turn_round(members);
    LSH_TRY(count_chords(&cutter, members, &chords[1]));
    if (chords[1] <= chords[0]) {
        turn_round(members);
        LSH_TRY(lsh_cut_square(&cutter, members));
    }
    lsh_station *stations = members->stations.items;
    for (size_t i = 0; members->backward && i < members->stations.count; i++) {
        stations[i].last = i + 1 == members->stations.count || stations[i + 1].last;
    }
    family->stretch =
        (lsh_stretch){stations[0].at.station, stations[members->stations.count - 1].at.station};
    family->start = start_on_track(family->reach, members);
    return LEASH_OK;
}

leash_status lsh_family_init(const lsh_context *context, const lsh_channel *channel,
                             const lsh_points *line, double bend, lsh_family *family) {
    const lsh_reach *reach = &channel->reach;
    *family = (lsh_family){reach, channel, .settle = line ? settle_along : settle_own};
    lsh_stations *stations = &family->members.stations;
    if (!line) {
        family->stretch = (lsh_stretch){0, reach->line.length};
        LSH_TRY(lsh_dense_stations(context, reach, family->stretch, true, stations));
        return lsh_settle_family(context, family);
    }
    LSH_TRY(lsh_along_init(context, reach, line->items, line->count, &family->along));
    const double width = lsh_mean_diameter(&reach->line);
    const double step = (bend > 0 ? lsh_lesser(width, bend) : width) / MEMBERS_A_WIDTH;
    LSH_TRY(lsh_dense_along(context, &family->along, (lsh_density){step, bend > 0 ? 0 : step},
                            stations));
    LSH_TRY(face_downstream(context, family));
    return bend > 0 ? lsh_lay_cut_lines(context, family, bend) : lsh_settle_family(context, family);
}

void lsh_family_release(const lsh_context *context, lsh_family *family) {
    lsh_cut_lines_destroy(context, family->cut_lines);
    lsh_along_release(context, &family->along);
    lsh_section_list_release(context, &family->members);
}

leash_status lsh_need_family(const lsh_context *context, const lsh_atomic_pointer *place,
                             lsh_family_maker make, const void *data, const lsh_family **family) {
    if (!lsh_atomic_get(place)) {
        lsh_family *fresh = lsh_allocate_zeroed(context, 1, sizeof *fresh);
        const leash_status status = fresh ? make(context, data, fresh) : LEASH_NO_MEMORY;
        if (status != LEASH_OK || !lsh_atomic_publish((lsh_atomic_pointer *)place, fresh)) {
            lsh_drop_family(context, fresh);
        }
        LSH_TRY(status);
    }
    *family = lsh_atomic_get(place);
    return LEASH_OK;
}

void lsh_drop_family(const lsh_context *context, lsh_family *family) {
    if (family) {
        lsh_family_release(context, family);
        lsh_release(context, family);
    }
}

/* ---- Reading many ------------------------------------------------------------------------- */

/* Cut lines come with their paths, and are in nobody's way. */
static leash_status read_cut_lines(lsh_reader *reader, lsh_section_list *list) {
    const lsh_context *context = reader->cutter.context;
    const lsh_points *path = &reader->finder.path;
    list->path_ends = lsh_allocate(context, list->stations.count, sizeof *list->path_ends);
    if (!list->path_ends) {
        return LEASH_NO_MEMORY;
    }
    list->backward = reader->family->members.backward;
    for (size_t i = 0; i < list->stations.count; i++) {
        LSH_TRY(lsh_tick(context, "cutting sections", i, list->stations.count));
        LSH_TRY(lsh_read_section(reader, &list->stations.items[i], &list->sections[i]));
        const size_t count = list->points.count + path->count;
        LSH_TRY(lsh_check_paths(context, list->stations.count, (double)count));
        LSH_TRY(LSH_RESERVE(context, &list->points, count));
        memcpy(&list->points.items[list->points.count], path->items,
               path->count * sizeof *path->items);
        list->path_ends[i] = list->points.count = count;
    }
    return LEASH_OK;
}

/* Settling what was read changes next to nothing, but it makes sure of the guarantees. */
static leash_status read_all(lsh_reader *reader, lsh_section_list *list) {
    const lsh_context *context = reader->cutter.context;
    const lsh_family *family = reader->family;
    list->sections = lsh_allocate(context, list->stations.count, sizeof *list->sections);
    if (!list->sections) {
        return LEASH_NO_MEMORY;
    }
    if (family->cut_lines) {
        return read_cut_lines(reader, list);
    }
    if (family->members.backward) {
        turn_round(list);
    }
    for (size_t i = 0; i < list->stations.count; i++) {
        LSH_TRY(lsh_tick(context, "cutting sections", i, list->stations.count));
        LSH_TRY(lsh_read_section(reader, &list->stations.items[i], &list->sections[i]));
    }
    LSH_TRY(family->settle(&reader->cutter, family, list));
    if (family->members.backward) {
        turn_round(list);
    }
    list->backward = family->members.backward;
    return lsh_finish_sections(&reader->cutter, list);
}

/* Refuses early a request that is clearly too large, going by a few of its sections. */
static leash_status try_a_few(lsh_reader *reader, const lsh_stations *all) {
    const lsh_context *context = reader->cutter.context;
    lsh_section_list trial = {0};
    LSH_TRY(LSH_RESERVE(context, &trial.stations, TRIAL_SECTIONS));
    for (size_t i = 0; i < TRIAL_SECTIONS; i++) {
        trial.stations.items[trial.stations.count++] =
            all->items[(2 * i + 1) * all->count / (2 * TRIAL_SECTIONS)];
    }
    const leash_status status = read_all(reader, &trial);
    const double points = (double)trial.points.count / TRIAL_SECTIONS * (double)all->count;
    lsh_section_list_release(context, &trial);
    LSH_TRY(status);
    return lsh_check_paths(context, all->count, points);
}

leash_status lsh_read_sections(const lsh_context *context, const lsh_family *family,
                               lsh_section_list *list) {
    lsh_reader reader;
    leash_status status = lsh_open_reader(context, family, &reader);
    if (status == LEASH_OK && list->stations.count > WORTH_A_TRIAL) {
        status = try_a_few(&reader, &list->stations);
    }
    status = status == LEASH_OK ? read_all(&reader, list) : status;
    return lsh_close_reader(&reader, status);
}

leash_status lsh_spread_sections(const lsh_context *context, const lsh_family *family,
                                 lsh_spread spread, lsh_section_list *list) {
    LSH_TRY(family->along.vertices.count > 0
                ? lsh_stations_along(context, &family->along, spread, &list->stations)
                : lsh_own_stations(context, family->reach, spread, &list->stations));
    return lsh_read_sections(context, family, list);
}
