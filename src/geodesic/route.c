/* Follows the tree of channels from one location to another, and cuts the way into climbs at
 * vertices that the path must visit: where the way turns between up and down, and where it has to
 * join a spine. Between two such vertices on one heavy path, the path is the spines'. */
#include "geodesic/route.h"

#include "geodesic/locate.h"

/* The way so far. What follows the last cut is in the climber's climb, in the order of travel. */
typedef struct journey {
    lsh_climber *climber;
    const lsh_location *from;
    const lsh_location *to;
    lsh_dd_point cut;      /* the last one */
    lsh_dd_point approach; /* the point before it */
    bool rises;            /* since then */
} journey;

static lsh_location channel_end(const lsh_geodesic *geodesic, uint32_t channel, unsigned end) {
    const uint32_t vertex = geodesic->channels[channel].ends[end];
    return (lsh_location){lsh_dd_point_at(geodesic->ring->points[vertex]),
                          {channel, geodesic->channels[channel + end].bottom},
                          vertex};
}

/* The end by which a way leaves a channel, outward from the root or inward. */
static unsigned exit_end(const lsh_geodesic *geodesic, uint32_t channel, bool outward) {
    const unsigned far_end = geodesic->channels[channel].far_end;
    return outward ? far_end : 1 - far_end;
}

/* Records a bend, unless it is one of the path's own ends. */
static void visit(journey *way, uint32_t vertex) {
    lsh_climb *climb = &way->climber->climb;
    const lsh_dd_point bend = lsh_dd_point_at(way->climber->geodesic->ring->points[vertex]);
    if (climb->trail && lsh_dd_point_order(bend, way->from->pin) != 0 &&
        lsh_dd_point_order(bend, way->to->pin) != 0) {
        uint32_t *opening = lsh_open_trail(climb, climb->trail->bends.count, 1);
        if (opening) {
            *opening = vertex;
        }
    }
}

/* Records the contacts from `begin` up to `end`, or the same backward. */
static void visit_contacts(journey *way, uint32_t begin, uint32_t end, bool rises) {
    for (uint32_t i = 0; way->climber->climb.trail && i < end - begin; i++) {
        const uint32_t contact = rises ? begin + i : end - 1 - i;
        visit(way, lsh_contact_post(way->climber->geodesic, contact)->vertex);
    }
}

/* Solves a climb that is travelled from the top down. */
static void descend(lsh_climber *climber) {
    lsh_climb *climb = &climber->climb;
    for (uint32_t i = 0, j = climb->passage_count - 1; i < j; i++, j--) {
        const lsh_passage passage = climb->passages[i];
        climb->passages[i] = climb->passages[j];
        climb->passages[j] = passage;
    }
    size_t first = climb->trail ? climb->trail->bends.count : 0;
    lsh_pull_taut(climber);
    for (size_t end = climb->trail ? climb->trail->bends.count : 0; first + 1 < end;
         first++, end--) {
        uint32_t *bends = climb->trail->bends.items;
        const uint32_t bend = bends[first];
        bends[first] = bends[end - 1];
        bends[end - 1] = bend;
    }
}

/* Finishes the path as far as a pin that it must visit. */
static void finish_at(journey *way, lsh_dd_point pin) {
    lsh_climb *climb = &way->climber->climb;
    way->approach = pin;
    if (climb->passage_count > 0) {
        const unsigned arrival = way->rises ? LSH_TOP : LSH_BOTTOM;
        climb->ends[1 - arrival] = way->cut;
        climb->ends[arrival] = pin;
        if (way->rises) {
            lsh_pull_taut(way->climber);
        } else {
            descend(way->climber);
        }
        way->approach = climb->neighbours[arrival];
        climb->passage_count = 0;
    }
}

static void cut_at(journey *way, uint32_t vertex) {
    const lsh_dd_point pin = lsh_dd_point_at(way->climber->geodesic->ring->points[vertex]);
    finish_at(way, pin);
    visit(way, vertex);
    way->cut = pin;
}

static void add_passage(journey *way, lsh_level from, lsh_level to) {
    lsh_climb *climb = &way->climber->climb;
    climb->passages[climb->passage_count++] =
        way->rises ? (lsh_passage){{from, to}} : (lsh_passage){{to, from}};
}

static void add_length(journey *way, lsh_dd from, lsh_dd to) {
    lsh_climb *climb = &way->climber->climb;
    climb->length = lsh_dd_add(climb->length, lsh_dd_subtract(to, from));
}

static lsh_level contact_level(const lsh_geodesic *geodesic, uint32_t contact) {
    return lsh_post_level(geodesic, geodesic->runs[contact].side, geodesic->contacts[contact].post);
}

/* Goes from a level to the nearer of two contacts, and along the spine to the other. Returns the
 * level of that one. */
static lsh_level ride_spine(journey *way, lsh_level from, uint32_t lowest, uint32_t highest) {
    const lsh_geodesic *geodesic = way->climber->geodesic;
    const uint32_t on = way->rises ? lowest : highest;
    const uint32_t off = way->rises ? highest : lowest;
    add_passage(way, from, contact_level(geodesic, on));
    cut_at(way, lsh_contact_post(geodesic, on)->vertex);
    add_length(way, geodesic->contacts[lowest].along, geodesic->contacts[highest].along);
    visit_contacts(way, lowest + way->rises, highest + way->rises, way->rises);
    way->cut = lsh_dd_point_at(lsh_contact_post(geodesic, off)->point);
    return contact_level(geodesic, off);
}

/* Moves within one channel. */
static void pass(journey *way, const lsh_location *from, const lsh_location *to) {
    const lsh_geodesic *geodesic = way->climber->geodesic;
    const int order = lsh_dd_point_order(from->pin, to->pin);
    if (order == 0) {
        return;
    }
    const bool rises = order < 0;
    if (way->climber->climb.passage_count > 0 && rises != way->rises) {
        cut_at(way, from->vertex);
    }
    way->rises = rises;
    lsh_level level = from->position.level;
    const uint32_t begin = lsh_first_contact(geodesic, (rises ? from : to)->position.level);
    const uint32_t end = lsh_first_contact(geodesic, (rises ? to : from)->position.level);
    /* No path can avoid a contact that lies between two contacts of the other wall. */
    if (begin + 2 < end && geodesic->runs[begin].end < geodesic->runs[end - 1].begin) {
        level =
            ride_spine(way, level, geodesic->runs[begin].end, geodesic->runs[end - 1].begin - 1);
    }
    add_passage(way, level, to->position.level);
}

/* Goes from end to end of every channel strictly between two of a heavy path. */
static void ride_channels(journey *way, uint32_t from, uint32_t to) {
    const lsh_geodesic *geodesic = way->climber->geodesic;
    const lsh_channel *channels = geodesic->channels;
    const bool outward = from < to;
    add_length(way, channels[(outward ? from : to) + 1].along, channels[outward ? to : from].along);
    for (uint32_t i = 1; way->climber->climb.trail && i < (outward ? to - from : from - to); i++) {
        const uint32_t channel = outward ? from + i : from - i;
        const unsigned end = exit_end(geodesic, channel, outward);
        visit_contacts(way, lsh_first_contact(geodesic, channels[channel].bottom),
                       lsh_first_contact(geodesic, channels[channel + 1].bottom), end == LSH_TOP);
        visit(way, channels[channel].ends[end]);
    }
}

/* Moves within one heavy path. */
static void follow(journey *way, const lsh_location *from, const lsh_location *to) {
    const lsh_geodesic *geodesic = way->climber->geodesic;
    const uint32_t first = from->position.channel;
    const uint32_t last = to->position.channel;
    if (first == last) {
        pass(way, from, to);
        return;
    }
    const lsh_location leave =
        channel_end(geodesic, first, exit_end(geodesic, first, first < last));
    const lsh_location enter = channel_end(geodesic, last, exit_end(geodesic, last, last < first));
    pass(way, from, &leave);
    cut_at(way, leave.vertex);
    ride_channels(way, first, last);
    way->cut = enter.pin;
    pass(way, &enter, to);
}

static uint32_t head_of(const lsh_geodesic *geodesic, const lsh_location *location) {
    return geodesic->channels[location->position.channel].head;
}

/* The root's end of a location's heavy path. */
static lsh_location path_start(const lsh_geodesic *geodesic, const lsh_location *location) {
    const uint32_t head = head_of(geodesic, location);
    return channel_end(geodesic, head, exit_end(geodesic, head, false));
}

/* The same vertex, on the heavy path that the other hangs from. */
static lsh_location mouth_of(const lsh_geodesic *geodesic, const lsh_location *start) {
    return (lsh_location){start->pin, geodesic->channels[start->position.channel].mouth,
                          start->vertex};
}

/* A location where its heavy path turns is in both channels that meet there. A way from it that
 * leads outward begins in the second, and so doesn't make the turn. */
static void skip_turn(const lsh_geodesic *geodesic, lsh_location *inner, uint32_t outer_channel) {
    const uint32_t channel = inner->position.channel;
    if (channel < outer_channel) {
        const lsh_location turn =
            channel_end(geodesic, channel + 1, exit_end(geodesic, channel + 1, false));
        if (lsh_dd_point_order(inner->pin, turn.pin) == 0) {
            *inner = turn;
        }
    }
}

static void travel(journey *way) {
    const lsh_geodesic *geodesic = way->climber->geodesic;
    lsh_location here = *way->from;
    lsh_location goals[LSH_MOST_PASSAGES / 2]; /* one on each heavy path, from the last backward */
    lsh_location *goal = goals;
    *goal = *way->to;
    while (head_of(geodesic, &here) != head_of(geodesic, goal)) {
        if (head_of(geodesic, &here) > head_of(geodesic, goal)) {
            const lsh_location start = path_start(geodesic, &here);
            follow(way, &here, &start);
            here = mouth_of(geodesic, &start);
        } else {
            const lsh_location start = path_start(geodesic, goal);
            *++goal = mouth_of(geodesic, &start);
        }
    }
    skip_turn(geodesic, &here, goal->position.channel);
    skip_turn(geodesic, goal, here.position.channel);
    follow(way, &here, goal);
    while (goal > goals) {
        here = path_start(geodesic, --goal);
        follow(way, &here, goal);
    }
    finish_at(way, way->to->pin);
}

lsh_route lsh_route_between(lsh_climber *climber, lsh_site from, lsh_site to, lsh_trail *trail) {
    const lsh_location start = lsh_locate_site(climber->geodesic, from);
    const lsh_location end = lsh_locate_site(climber->geodesic, to);
    lsh_climb *climb = &climber->climb;
    climb->passage_count = 0;
    climb->length = (lsh_dd){0, 0};
    climb->trail = trail;
    journey way = {.climber = climber, .from = &start, .to = &end, .cut = start.pin};
    travel(&way);
    return (lsh_route){climb->length, way.approach};
}
