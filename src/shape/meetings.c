/* The sweep stops only at vertices, so it never needs the height of a crossing. Each curve's edges
 * on the sweep line are in their true order, in a tree of their own. A third tree mixes the two,
 * and lags: a red edge and a blue one change places in it only once a vertex lies between them and
 * shows that they have crossed. An edge's own upper end does so at the latest. The idea is from
 * Mantler and Snoeyink, "Intersecting red and blue line segments in optimal time and precision".
 *
 * For the mixed order, blue is moved to the right by an infinitesimal, and up by far less. Nothing
 * touches then, and the touches are noted apart, as their vertices are passed. */
#include "shape/meetings.h"

#include <float.h>

#include "base/sort.h"
#include "geometry/crossing.h"
#include "geometry/sweep_line.h"
#include "geometry/vector.h"

/* What goes with a node of one curve's tree. */
typedef struct active_edge {
    uint32_t edge;
    uint32_t mixed;  /* its node in the mixed tree; 0 once it has left the sweep line */
    uint32_t finger; /* the other curve's node that was last found to its left */
} active_edge;

/* What goes with a node of the mixed tree. */
typedef struct mixed_edge {
    int color;
    uint32_t node;
} mixed_edge;

typedef struct sweeper {
    const lsh_context *context;
    const lsh_strand *strands;
    uint32_t vertices[2]; /* an event is a vertex of red, or one of blue after all of those */
    lsh_sweep_line own[2];
    active_edge *active[2];
    uint32_t *node_of[2]; /* by edge */
    lsh_sweep_line mixed;
    mixed_edge *holds;
    lsh_meetings *meetings;
    lsh_self_meeting *fault;
} sweeper;

/* A vertex, with its edges from below and upward. */
typedef struct event {
    int color;
    uint32_t vertex;
    leash_point point;
    uint32_t ending[2];
    uint32_t starting[2];
    int endings;
    int startings;
} event;

static bool below(leash_point a, leash_point b) {
    return a.y < b.y || (a.y == b.y && a.x < b.x);
}

static leash_point point_of(const sweeper *sweep, uint32_t number) {
    const bool blue = number >= sweep->vertices[0];
    return sweep->strands[blue].points[blue ? number - sweep->vertices[0] : number];
}

static void add_edge(event *at, uint32_t edge, leash_point far_end) {
    if (below(far_end, at->point)) {
        at->ending[at->endings++] = edge;
    } else {
        at->starting[at->startings++] = edge;
    }
}

static inline event event_of(const sweeper *sweep, uint32_t number) {
    event at = {.color = number >= sweep->vertices[0], .point = point_of(sweep, number)};
    const lsh_strand *strand = &sweep->strands[at.color];
    at.vertex = at.color ? number - sweep->vertices[0] : number;
    if (at.vertex > 0 || strand->closed) {
        const uint32_t edge = (at.vertex > 0 ? at.vertex : strand->edges) - 1;
        add_edge(&at, edge, strand->points[edge]);
    }
    if (at.vertex < strand->edges) {
        add_edge(&at, at.vertex, strand->points[at.vertex + 1]);
    }
    return at;
}

/* ---- Noting meetings ---------------------------------------------------------------------- */

static double strictly_inside(double fraction) {
    return lsh_lesser(lsh_greater(fraction, DBL_MIN), 1 - DBL_EPSILON / 2);
}

/* Where `edge` crosses the line through `other`, or 0 unless its ends are on opposite sides. */
static double crossing_fraction(const leash_point edge[2], const leash_point other[2]) {
    return lsh_straddles(edge, other) ? strictly_inside(lsh_crossing_fraction(edge, other)) : 0;
}

/* The point is taken on the shorter edge, where the fraction's rounding moves it less. */
static leash_status note_crossing(const sweeper *sweep, const uint32_t edges[2]) {
    const leash_point *ends[2] = {&sweep->strands[0].points[edges[0]],
                                  &sweep->strands[1].points[edges[1]]};
    lsh_meeting found = {.sites = {{edges[0], crossing_fraction(ends[0], ends[1])},
                                   {edges[1], crossing_fraction(ends[1], ends[0])}}};
    if (found.sites[0].fraction == 0 || found.sites[1].fraction == 0) {
        return LEASH_OK;
    }
    const int shorter = lsh_straight_distance(ends[1][0], ends[1][1]) <
                        lsh_straight_distance(ends[0][0], ends[0][1]);
    found.point = lsh_within_limits(
        lsh_point_between(ends[shorter][0], ends[shorter][1], found.sites[shorter].fraction));
    return LSH_PUSH(sweep->context, sweep->meetings, found);
}

/* The event's vertex is on the other curve's edge. At an end of that, it is two equal events. */
static leash_status note_touch(const sweeper *sweep, const event *at, uint32_t node) {
    const uint32_t edge = sweep->active[!at->color][node].edge;
    const leash_point *ends = &sweep->strands[!at->color].points[edge];
    if (lsh_same_point(at->point, ends[0]) || lsh_same_point(at->point, ends[1])) {
        return LEASH_OK;
    }
    lsh_meeting found = {.point = at->point};
    found.sites[at->color] = (lsh_site){at->vertex, 0};
    found.sites[!at->color] =
        (lsh_site){edge, strictly_inside(lsh_nearest_fraction(at->point, ends[0], ends[1]))};
    return LSH_PUSH(sweep->context, sweep->meetings, found);
}

static leash_status note_equal_vertices(const sweeper *sweep, const event *first,
                                        const event *second) {
    if (first->color != second->color) {
        const lsh_meeting found = {{{first->vertex, 0}, {second->vertex, 0}}, first->point};
        return LSH_PUSH(sweep->context, sweep->meetings, found);
    }
    *sweep->fault = (lsh_self_meeting){
        first->color, {{first->vertex, second->vertex - 1}, LSH_TOUCHES, first->point}};
    return LEASH_NOT_SIMPLE;
}

/* ---- One curve's own tree ----------------------------------------------------------------- */

static uint32_t beside(const lsh_sweep_line *line, uint32_t node, int side) {
    return line->chains[node].neighbours[side];
}

/* 1 if the point is to the left of the node's edge, -1 if to the right. */
static inline int side_of(const lsh_sweep_line *line, uint32_t node, leash_point point) {
    return lsh_orientation(line->chains[node].low, line->chains[node].high, point);
}

/* The last edge that is left of the point, or 0. One through the point is so if `tie` is 1. */
static uint32_t search(const lsh_sweep_line *line, leash_point point, int tie) {
    uint32_t left = 0;
    for (uint32_t node = line->root; node;) {
        const bool passed = side_of(line, node, point) < tie;
        left = passed ? node : left;
        node = line->chains[node].children[passed ? LSH_RIGHT : LSH_LEFT];
    }
    return left;
}

static bool wholly_left(const lsh_chain *left, const lsh_chain *right) {
    return lsh_greater(left->low.x, left->high.x) < lsh_lesser(right->low.x, right->high.x);
}

/* Tests an edge against its right neighbour. As in Shamos and Hoey's sweep, the lowest place where
 * a curve meets itself is found before the sweep passes it. */
static inline leash_status check_neighbours(const sweeper *sweep, int color, uint32_t left) {
    const lsh_sweep_line *line = &sweep->own[color];
    const uint32_t right = beside(line, left, LSH_RIGHT);
    if (!left || !right || wholly_left(&line->chains[left], &line->chains[right])) {
        return LEASH_OK;
    }
    const lsh_strand *strand = &sweep->strands[color];
    const lsh_ring ring = {(leash_point *)strand->points, sweep->vertices[color], 1};
    sweep->fault->color = color;
    return lsh_edges_meet(&ring, sweep->active[color][left].edge, sweep->active[color][right].edge,
                          &sweep->fault->crossing)
               ? LEASH_NOT_SIMPLE
               : LEASH_OK;
}

static leash_point far_end(const sweeper *sweep, const event *at, uint32_t edge) {
    return sweep->strands[at->color].points[edge == at->vertex ? edge + 1 : edge];
}

static void set_edge(const sweeper *sweep, const event *at, uint32_t node, uint32_t edge) {
    lsh_chain *chain = &sweep->own[at->color].chains[node];
    chain->low = at->point;
    chain->high = far_end(sweep, at, edge);
    sweep->active[at->color][node].edge = edge;
    sweep->node_of[at->color][edge] = node;
}

/* ---- The mixed tree ----------------------------------------------------------------------- */

/* Whether node `a` is left of another node `b`. They climb to their common ancestor. */
static inline bool precedes(const lsh_sweep_line *line, uint32_t a, uint32_t b) {
    const lsh_chain *nodes = line->chains;
    if (nodes[a].neighbours[LSH_LEFT] == b) {
        return false;
    }
    uint32_t under_a = 0;
    uint32_t under_b = 0;
    while (a != b) {
        if (nodes[a].levels < nodes[b].levels) {
            under_a = a;
            a = nodes[a].parent;
        } else {
            under_b = b;
            b = nodes[b].parent;
        }
    }
    return under_a ? nodes[a].children[LSH_LEFT] == under_a
                   : nodes[a].children[LSH_RIGHT] == under_b;
}

static void hold(const sweeper *sweep, uint32_t mixed, mixed_edge held) {
    sweep->holds[mixed] = held;
    sweep->active[held.color][held.node].mixed = mixed;
}

/* Moves the edge at a mixed node to the left, past `count` edges of the other curve. */
static leash_status overtake(const sweeper *sweep, uint32_t mixed, size_t count) {
    const mixed_edge mover = sweep->holds[mixed];
    for (size_t i = 0; i < count; i++) {
        const uint32_t left = beside(&sweep->mixed, mixed, LSH_LEFT);
        const mixed_edge passed = sweep->holds[left];
        uint32_t edges[2];
        edges[mover.color] = sweep->active[mover.color][mover.node].edge;
        edges[passed.color] = sweep->active[passed.color][passed.node].edge;
        LSH_TRY(note_crossing(sweep, edges));
        hold(sweep, mixed, passed);
        mixed = left;
    }
    hold(sweep, mixed, mover);
    return LEASH_OK;
}

/* The edge at mixed node `left` is truly left of the other curve's at `right`; either may be 0. If
 * the tree has them the other way, all between them is sorted by color: each swap is a crossing. */
static inline leash_status catch_up(const sweeper *sweep, uint32_t left, uint32_t right) {
    if (!left || !right || !precedes(&sweep->mixed, right, left)) {
        return LEASH_OK;
    }
    const int color = sweep->holds[left].color;
    const uint32_t end = beside(&sweep->mixed, left, LSH_RIGHT);
    size_t others = 0;
    for (uint32_t mixed = right; mixed != end; mixed = beside(&sweep->mixed, mixed, LSH_RIGHT)) {
        if (sweep->holds[mixed].color == color) {
            LSH_TRY(overtake(sweep, mixed, others));
        } else {
            others++;
        }
    }
    return LEASH_OK;
}

/* ---- Events ------------------------------------------------------------------------------- */

/* Finds the other curve's last edge left of the event, and notes a touch. `*left` comes in as a
 * guess, which is mostly right. */
static inline leash_status locate(const sweeper *sweep, const event *at, uint32_t *left) {
    const lsh_sweep_line *line = &sweep->own[!at->color];
    if (!*left || (sweep->active[!at->color][*left].mixed && side_of(line, *left, at->point) < 0)) {
        const uint32_t right = beside(line, *left, LSH_RIGHT);
        if (!right || side_of(line, right, at->point) > 0) {
            return LEASH_OK;
        }
    }
    *left = search(line, at->point, at->color);
    const uint32_t near = at->color ? *left : beside(line, *left, LSH_RIGHT);
    return near && side_of(line, near, at->point) == 0 ? note_touch(sweep, at, near) : LEASH_OK;
}

/* `lefts` are the last edge of each curve that is left of the event. */
static void open_edges(sweeper *sweep, const event *at, const uint32_t lefts[2]) {
    uint32_t node = lefts[at->color];
    uint32_t mixed = sweep->active[0][lefts[0]].mixed;
    const uint32_t blue = sweep->active[1][lefts[1]].mixed;
    if (!mixed || (blue && precedes(&sweep->mixed, mixed, blue))) {
        mixed = blue;
    }
    const int first =
        at->startings == 2 && lsh_orientation(at->point, far_end(sweep, at, at->starting[0]),
                                              far_end(sweep, at, at->starting[1])) > 0;
    for (int i = 0; i < at->startings; i++) {
        node = lsh_sweep_line_insert(&sweep->own[at->color], node);
        mixed = lsh_sweep_line_insert(&sweep->mixed, mixed);
        sweep->active[at->color][node].finger = lefts[!at->color];
        hold(sweep, mixed, (mixed_edge){at->color, node});
        set_edge(sweep, at, node, at->starting[i ^ first]);
    }
}

static void close_edges(sweeper *sweep, const event *at) {
    for (int i = 0; i < at->endings; i++) {
        const uint32_t node = sweep->node_of[at->color][at->ending[i]];
        active_edge *active = &sweep->active[at->color][node];
        lsh_sweep_line_remove(&sweep->own[at->color], node);
        lsh_sweep_line_remove(&sweep->mixed, active->mixed);
        active->mixed = 0;
    }
}

static leash_status pass(sweeper *sweep, const event *at) {
    const int color = at->color;
    const lsh_sweep_line *line = &sweep->own[color];
    active_edge *own = sweep->active[color];
    const active_edge *other = sweep->active[!color];
    uint32_t lefts[2] = {0, 0};
    uint32_t first = 0; /* the curve's first edge that is not left of the event ... */
    uint32_t last = 0;  /* ... and its last that is not right of it */
    if (at->endings > 0) {
        const uint32_t one = sweep->node_of[color][at->ending[0]];
        const uint32_t two = sweep->node_of[color][at->ending[at->endings - 1]];
        first = beside(line, one, LSH_LEFT) == two ? two : one;
        last = first == one ? two : one;
        lefts[color] = beside(line, first, LSH_LEFT);
        lefts[!color] = own[first].finger;
    } else {
        last = lefts[color] = search(line, at->point, 0);
        first = beside(line, last, LSH_RIGHT);
    }
    LSH_TRY(locate(sweep, at, &lefts[!color]));
    const uint32_t right = beside(&sweep->own[!color], lefts[!color], LSH_RIGHT);
    LSH_TRY(catch_up(sweep, other[lefts[!color]].mixed, own[first].mixed));
    LSH_TRY(catch_up(sweep, own[last].mixed, other[right].mixed));
    if (at->endings == 1 && at->startings == 1) {
        own[first].finger = lefts[!color];
        set_edge(sweep, at, first, at->starting[0]);
    } else {
        close_edges(sweep, at);
        open_edges(sweep, at, lefts);
    }
    uint32_t node = lefts[color];
    for (int i = 0; i <= at->startings; i++) {
        LSH_TRY(check_neighbours(sweep, color, node));
        node = beside(line, node, LSH_RIGHT);
    }
    return LEASH_OK;
}

static bool event_before(const void *data, uint32_t first, uint32_t second) {
    const leash_point a = point_of(data, first);
    const leash_point b = point_of(data, second);
    return lsh_same_point(a, b) ? first < second : below(a, b);
}

static leash_status order_events(const sweeper *sweep, uint64_t *events, uint32_t count) {
    double low = INFINITY;
    double high = -INFINITY;
    for (uint32_t i = 0; i < count; i++) {
        low = lsh_lesser(low, point_of(sweep, i).y);
        high = lsh_greater(high, point_of(sweep, i).y);
    }
    const double scale = high > low ? (UINT32_MAX - 1.0) / (high - low) : 0;
    for (uint32_t i = 0; i < count; i++) {
        events[i] = lsh_record((uint32_t)((point_of(sweep, i).y - low) * scale), i);
    }
    return lsh_sort_records(sweep->context, events, count, &(lsh_tiebreak){event_before, sweep});
}

static leash_status pass_all(sweeper *sweep, uint64_t *events, uint32_t count) {
    LSH_TRY(order_events(sweep, events, count));
    leash_point last = {NAN, NAN};
    for (uint32_t i = 0; i < count; i++) {
        LSH_TRY(lsh_tick(sweep->context, "finding the meetings", i, count));
        const event at = event_of(sweep, lsh_record_index(events[i]));
        if (lsh_same_point(last, at.point)) {
            const event before = event_of(sweep, lsh_record_index(events[i - 1]));
            LSH_TRY(note_equal_vertices(sweep, &before, &at));
        }
        last = at.point;
        LSH_TRY(pass(sweep, &at));
    }
    return LEASH_OK;
}

/* The sentinel, and a node for each monotone chain. */
static size_t most_nodes(const lsh_strand *strand) {
    size_t nodes = 2;
    for (uint32_t i = 1; strand->points && i < strand->edges; i++) {
        const leash_point *point = &strand->points[i];
        nodes += below(point[-1], point[0]) != below(point[0], point[1]);
    }
    return nodes;
}

static leash_status allocate(sweeper *sweep) {
    const lsh_context *context = sweep->context;
    size_t all = 0;
    for (int color = 0; color < 2; color++) {
        const size_t nodes = most_nodes(&sweep->strands[color]);
        sweep->own[color].chains = lsh_allocate(context, nodes, sizeof(lsh_chain));
        sweep->active[color] = lsh_allocate(context, nodes, sizeof(active_edge));
        sweep->node_of[color] = lsh_allocate(context, sweep->vertices[color] + 1, sizeof(uint32_t));
        if (!sweep->own[color].chains || !sweep->active[color] || !sweep->node_of[color]) {
            return LEASH_NO_MEMORY;
        }
        sweep->own[color].chains[0] = (lsh_chain){0};
        sweep->active[color][0] = (active_edge){0};
        all += nodes;
    }
    sweep->mixed.chains = lsh_allocate(context, all, sizeof(lsh_chain));
    sweep->holds = lsh_allocate(context, all, sizeof(mixed_edge));
    if (!sweep->mixed.chains || !sweep->holds) {
        return LEASH_NO_MEMORY;
    }
    sweep->mixed.chains[0] = (lsh_chain){0};
    return LEASH_OK;
}

leash_status lsh_find_meetings(const lsh_context *context, const lsh_strand strands[2],
                               lsh_meetings *meetings, lsh_self_meeting *fault) {
    sweeper sweep = {.context = context, .strands = strands, .meetings = meetings, .fault = fault};
    for (int color = 0; color < 2; color++) {
        const lsh_strand *strand = &strands[color];
        sweep.vertices[color] = strand->points ? strand->edges + !strand->closed : 0;
    }
    const uint32_t count = sweep.vertices[0] + sweep.vertices[1];
    uint64_t *events = lsh_allocate(context, count, sizeof *events);
    leash_status status = events ? allocate(&sweep) : LEASH_NO_MEMORY;
    if (status == LEASH_OK) {
        status = pass_all(&sweep, events, count);
    }
    for (int color = 0; color < 2; color++) {
        lsh_release(context, sweep.own[color].chains);
        lsh_release(context, sweep.active[color]);
        lsh_release(context, sweep.node_of[color]);
    }
    lsh_release(context, sweep.mixed.chains);
    lsh_release(context, sweep.holds);
    lsh_release(context, events);
    return status;
}
