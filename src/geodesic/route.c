/* Follows the tree of sleeves from one location to another, and cuts the way into monotone subpaths
 * at vertices that the path must visit: where the way turns between up and down, and where it has
 * to join a taut string. Between two such vertices on one heavy path, the path is the taut
 * strings'. */
#include "geodesic/route.h"

#include "geodesic/locate.h"

/* The way so far. What follows the last cut is in the path finder's subpath, in the order of
 * travel. */
typedef struct journey {
    lsh_path_finder *finder;
    const lsh_location *from;
    const lsh_location *to;
    lsh_dd_point cut;      /* the last one */
    lsh_dd_point approach; /* the point before it */
    bool rises;            /* since then */
} journey;

static lsh_location sleeve_end(const lsh_geodesic *geodesic, uint32_t sleeve, unsigned end) {
    const uint32_t vertex = geodesic->sleeves[sleeve].ends[end];
    const lsh_level level = geodesic->sleeves[end == LSH_TOP ? sleeve + 1 : sleeve].bottom;
    return (lsh_location){lsh_dd_point_at(geodesic->ring->points[vertex]), {sleeve, level}, vertex};
}

/* The end by which a way leaves a sleeve, outward from the root or inward. */
static unsigned exit_end(const lsh_geodesic *geodesic, uint32_t sleeve, bool outward) {
    const unsigned far_end = geodesic->sleeves[sleeve].far_end;
    return outward ? far_end : 1 - far_end;
}

/* Records a bend, unless it is the path's own start. Where the ring touches itself, a later bend
 * can lie in the same point. */
static void visit(journey *way, uint32_t vertex) {
    lsh_subpath *subpath = &way->finder->subpath;
    const lsh_dd_point bend = lsh_dd_point_at(way->finder->geodesic->ring->points[vertex]);
    if (subpath->list &&
        (subpath->list->bends.count > 0 || lsh_dd_point_order(bend, way->from->point) != 0)) {
        uint32_t *opening = lsh_insert_bends(subpath, subpath->list->bends.count, 1);
        if (opening) {
            *opening = vertex;
        }
    }
}

/* Records the contacts from `begin` up to `end`, or the same backward. */
static void visit_contacts(journey *way, uint32_t begin, uint32_t end, bool rises) {
    for (uint32_t i = 0; way->finder->subpath.list && i < end - begin; i++) {
        const uint32_t contact = rises ? begin + i : end - 1 - i;
        visit(way, lsh_contact_reflex(way->finder->geodesic, contact)->vertex);
    }
}

/* Solves a subpath that is travelled from the top down. */
static void pull_downward(lsh_path_finder *finder) {
    lsh_subpath *subpath = &finder->subpath;
    for (uint32_t i = 0, j = subpath->passage_count - 1; i < j; i++, j--) {
        const lsh_passage passage = subpath->passages[i];
        subpath->passages[i] = subpath->passages[j];
        subpath->passages[j] = passage;
    }
    size_t first = subpath->list ? subpath->list->bends.count : 0;
    lsh_pull_taut(finder);
    for (size_t end = subpath->list ? subpath->list->bends.count : 0; first + 1 < end;
         first++, end--) {
        uint32_t *bends = subpath->list->bends.items;
        const uint32_t bend = bends[first];
        bends[first] = bends[end - 1];
        bends[end - 1] = bend;
    }
}

/* Finishes the path as far as a dd point that it must visit. */
static void finish_at(journey *way, lsh_dd_point point) {
    lsh_subpath *subpath = &way->finder->subpath;
    way->approach = point;
    if (subpath->passage_count > 0) {
        const unsigned arrival = way->rises ? LSH_TOP : LSH_BOTTOM;
        subpath->ends[1 - arrival] = way->cut;
        subpath->ends[arrival] = point;
        lsh_bend_list *list = subpath->list;
        const size_t listed = list ? list->bends.count : 0;
        if (way->rises) {
            lsh_pull_taut(way->finder);
        } else {
            pull_downward(way->finder);
        }
        if (list && list->lost) {
            list->bends.count = listed;
        }
        way->approach = subpath->neighbours[arrival];
        subpath->passage_count = 0;
    }
}

static void cut_at(journey *way, uint32_t vertex) {
    const lsh_dd_point point = lsh_dd_point_at(way->finder->geodesic->ring->points[vertex]);
    finish_at(way, point);
    visit(way, vertex);
    way->cut = point;
}

static void add_passage(journey *way, lsh_level from, lsh_level to) {
    lsh_subpath *subpath = &way->finder->subpath;
    if (subpath->passage_count == way->finder->most_passages) {
        way->finder->overflowed = true;
        return;
    }
    subpath->passages[subpath->passage_count++] =
        way->rises ? (lsh_passage){{from, to}} : (lsh_passage){{to, from}};
}

static void add_length(journey *way, lsh_dd from, lsh_dd to) {
    lsh_subpath *subpath = &way->finder->subpath;
    subpath->length = lsh_dd_add(subpath->length, lsh_dd_subtract(to, from));
}

static lsh_level contact_level(const lsh_geodesic *geodesic, uint32_t contact) {
    return lsh_reflex_level(geodesic, geodesic->streaks[contact].side,
                            geodesic->contacts[contact].reflex);
}

/* Goes from a level to the nearer of two contacts, and along the taut string to the other. Returns
 * the level of that one. */
static lsh_level ride_string(journey *way, lsh_level from, uint32_t lowest, uint32_t highest) {
    const lsh_geodesic *geodesic = way->finder->geodesic;
    const uint32_t on = way->rises ? lowest : highest;
    const uint32_t off = way->rises ? highest : lowest;
    add_passage(way, from, contact_level(geodesic, on));
    cut_at(way, lsh_contact_reflex(geodesic, on)->vertex);
    add_length(way, geodesic->contacts[lowest].along, geodesic->contacts[highest].along);
    /* cut_at has recorded the contact where we got on. */
    if (way->rises) {
        visit_contacts(way, lowest + 1, highest + 1, true);
    } else {
        visit_contacts(way, lowest, highest, false);
    }
    way->cut = lsh_dd_point_at(lsh_contact_reflex(geodesic, off)->point);
    return contact_level(geodesic, off);
}

/* Moves within one sleeve. */
static void pass(journey *way, const lsh_location *from, const lsh_location *to) {
    const lsh_geodesic *geodesic = way->finder->geodesic;
    const int order = lsh_dd_point_order(from->point, to->point);
    if (order == 0) {
        return;
    }
    const bool rises = order < 0;
    if (way->finder->subpath.passage_count > 0 && rises != way->rises) {
        cut_at(way, from->vertex);
    }
    way->rises = rises;
    lsh_level level = from->place.level;
    const uint32_t begin = lsh_first_contact(geodesic, (rises ? from : to)->place.level);
    const uint32_t end = lsh_first_contact(geodesic, (rises ? to : from)->place.level);
    /* No path can avoid a contact that lies between two contacts of the other wall. */
    if (begin + 2 < end && geodesic->streaks[begin].end < geodesic->streaks[end - 1].begin) {
        level = ride_string(way, level, geodesic->streaks[begin].end,
                            geodesic->streaks[end - 1].begin - 1);
    }
    add_passage(way, level, to->place.level);
}

/* Goes from end to end of every sleeve strictly between two of a heavy path. */
static void ride_sleeves(journey *way, uint32_t from, uint32_t to) {
    const lsh_geodesic *geodesic = way->finder->geodesic;
    const lsh_sleeve *sleeves = geodesic->sleeves;
    const bool outward = from < to;
    add_length(way, sleeves[(outward ? from : to) + 1].along, sleeves[outward ? to : from].along);
    for (uint32_t i = 1; way->finder->subpath.list && i < (outward ? to - from : from - to); i++) {
        const uint32_t sleeve = outward ? from + i : from - i;
        const unsigned end = exit_end(geodesic, sleeve, outward);
        visit_contacts(way, lsh_first_contact(geodesic, sleeves[sleeve].bottom),
                       lsh_first_contact(geodesic, sleeves[sleeve + 1].bottom), end == LSH_TOP);
        visit(way, sleeves[sleeve].ends[end]);
    }
}

/* Moves within one heavy path. */
static void follow(journey *way, const lsh_location *from, const lsh_location *to) {
    const lsh_geodesic *geodesic = way->finder->geodesic;
    const uint32_t first = from->place.sleeve;
    const uint32_t last = to->place.sleeve;
    if (first == last) {
        pass(way, from, to);
        return;
    }
    const lsh_location leave = sleeve_end(geodesic, first, exit_end(geodesic, first, first < last));
    const lsh_location enter = sleeve_end(geodesic, last, exit_end(geodesic, last, last < first));
    pass(way, from, &leave);
    cut_at(way, leave.vertex);
    ride_sleeves(way, first, last);
    way->cut = enter.point;
    pass(way, &enter, to);
}

static uint32_t head_of(const lsh_geodesic *geodesic, const lsh_location *location) {
    return geodesic->sleeves[location->place.sleeve].head;
}

/* The root's end of a location's heavy path. */
static lsh_location path_start(const lsh_geodesic *geodesic, const lsh_location *location) {
    const uint32_t head = head_of(geodesic, location);
    return sleeve_end(geodesic, head, exit_end(geodesic, head, false));
}

/* The same vertex, on the heavy path that the other hangs from. */
static lsh_location mouth_of(const lsh_geodesic *geodesic, const lsh_location *start) {
    return (lsh_location){start->point, geodesic->sleeves[start->place.sleeve].mouth,
                          start->vertex};
}

/* A location where its heavy path turns is in both sleeves that meet there. A way from it that
 * leads outward begins in the second, and so doesn't make the turn. */
static void skip_turn(const lsh_geodesic *geodesic, lsh_location *inner, uint32_t outer_sleeve) {
    const uint32_t sleeve = inner->place.sleeve;
    if (sleeve < outer_sleeve) {
        const lsh_location turn =
            sleeve_end(geodesic, sleeve + 1, exit_end(geodesic, sleeve + 1, false));
        if (lsh_dd_point_order(inner->point, turn.point) == 0) {
            *inner = turn;
        }
    }
}

static void travel(journey *way) {
    const lsh_geodesic *geodesic = way->finder->geodesic;
    lsh_location here = *way->from;
    /* One on each heavy path, from the last backward. The depth was checked in building. */
    lsh_location goals[LSH_MOST_DEPTH];
    lsh_location *goal = goals;
    *goal = *way->to;
    while (head_of(geodesic, &here) != head_of(geodesic, goal)) {
        if (head_of(geodesic, &here) > head_of(geodesic, goal)) {
            const lsh_location start = path_start(geodesic, &here);
            follow(way, &here, &start);
            here = mouth_of(geodesic, &start);
        } else {
            const lsh_location start = path_start(geodesic, goal);
            goal++;
            LSH_ASSERT(goal < goals + geodesic->depth);
            *goal = mouth_of(geodesic, &start);
        }
    }
    skip_turn(geodesic, &here, goal->place.sleeve);
    skip_turn(geodesic, goal, here.place.sleeve);
    follow(way, &here, goal);
    while (goal > goals) {
        here = path_start(geodesic, --goal);
        follow(way, &here, goal);
    }
    finish_at(way, way->to->point);
}

/* Nor is its end a bend. */
static void drop_end(const journey *way, lsh_bend_list *list) {
    const leash_point *points = way->finder->geodesic->ring->points;
    while (list->bends.count > 0 &&
           lsh_dd_point_order(lsh_dd_point_at(points[list->bends.items[list->bends.count - 1]]),
                              way->to->point) == 0) {
        list->bends.count--;
    }
}

lsh_route lsh_route_between(lsh_path_finder *finder, lsh_site from, lsh_site to,
                            lsh_bend_list *list) {
    const lsh_location start = lsh_locate_site(finder->geodesic, from);
    const lsh_location end = lsh_locate_site(finder->geodesic, to);
    lsh_subpath *subpath = &finder->subpath;
    subpath->passage_count = 0;
    subpath->length = (lsh_dd){0, 0};
    subpath->list = list;
    journey way = {.finder = finder, .from = &start, .to = &end, .cut = start.point};
    travel(&way);
    if (list) {
        drop_end(&way, list);
    }
    return (lsh_route){subpath->length, way.approach};
}
