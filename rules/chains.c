/* The lines are the edges of a graph. Line i has the ends 2i and 2i + 1, and a node goes by the
 * least of the ends that meet in it. */
#include "rules/chains.h"

#include <stdlib.h>
#include <string.h>

#include "rules/rings.h"

/* Drawings are saved with as few as three decimals, and an arc's end then errs by its centre and
 * its radius. Where the unit is a degree, this share of the seam is the same 2 mm. */
static const double COARSEST = 2e-3;
static const double COARSEST_OF_SEAM = 1e-10;

/* The unit may be anything, so a gap must also be too small to see beside its line. */
static const double UNSEEN = 1e-5;

double rounding_of(strand line, double seam) {
    const extent box = extent_of(line);
    return fmin(UNSEEN * straight_distance(box.low, box.high),
                seam > 0 ? COARSEST_OF_SEAM * seam : COARSEST);
}

static leash_point *point_of(const owned_line *lines, size_t end) {
    const owned_line *line = &lines[end / 2];
    return &line->points[end % 2 == 0 ? 0 : line->count - 1];
}

static bool is_open(owned_line line) {
    return line.count > 1 && !is_closed(line_view(line));
}

void lines_close(owned_line *lines, size_t count, double seam) {
    for (size_t i = 0; i < count; i++) {
        if (is_open(lines[i]) && straight_distance(*lines[i].points, *point_of(lines, 2 * i + 1)) <=
                                     rounding_of(line_view(lines[i]), seam)) {
            *point_of(lines, 2 * i + 1) = *lines[i].points;
        }
    }
}

/* Sorted by `first`, then `second`, then `number`. */
typedef struct sort_item {
    double first;
    double second;
    size_t number;
} sort_item;

static int compare_items(const void *one, const void *other) {
    const sort_item *a = one;
    const sort_item *b = other;
    if (a->first != b->first) {
        return a->first < b->first ? -1 : 1;
    }
    if (a->second != b->second) {
        return a->second < b->second ? -1 : 1;
    }
    return (a->number > b->number) - (a->number < b->number);
}

static size_t node_of(size_t *nodes, size_t end) {
    while (nodes[end] != end) {
        nodes[end] = nodes[nodes[end]];
        end = nodes[end];
    }
    return end;
}

/* Unites an end with those in its reach. An end in the very same place has a greater reach if it
 * comes first, and has then done the rest. */
static void unite_near(const owned_line *lines, const sort_item *ends, size_t count, size_t at,
                       size_t *nodes) {
    const leash_point point = *point_of(lines, ends[at].number);
    const bool is_repeat = at > 0 && same_point(point, *point_of(lines, ends[at - 1].number));
    const double reach = -ends[at].second;
    size_t near = at - is_repeat;
    while (!is_repeat && near > 0 && ends[at].first - ends[near - 1].first <= reach) {
        near--;
    }
    for (; near < (is_repeat ? at : count) && ends[near].first - ends[at].first <= reach; near++) {
        if (straight_distance(point, *point_of(lines, ends[near].number)) <= reach) {
            const size_t a = node_of(nodes, ends[at].number);
            const size_t b = node_of(nodes, ends[near].number);
            nodes[a > b ? a : b] = a > b ? b : a;
        }
    }
}

/* The ends are sorted along a slant that no drawing is likely to line them up across. */
static void weld(owned_line *lines, size_t count, double seam, sort_item *ends, size_t *nodes) {
    size_t loose = 0;
    for (size_t end = 0; end < 2 * count; end++) {
        nodes[end] = end;
        if (is_open(lines[end / 2])) {
            const leash_point point = *point_of(lines, end);
            ends[loose] = (sort_item){0.8141 * point.x + 0.5807 * point.y,
                                      -rounding_of(line_view(lines[end / 2]), seam), end};
            loose += isfinite(ends[loose].first) != 0;
        }
    }
    qsort(ends, loose, sizeof *ends, compare_items);
    for (size_t i = 0; i < loose; i++) {
        unite_near(lines, ends, loose, i, nodes);
    }
    for (size_t end = 0; end < 2 * count; end++) {
        nodes[end] = node_of(nodes, end);
        if (nodes[end] != end) {
            *point_of(lines, end) = *point_of(lines, nodes[end]);
        }
    }
}

bool lines_weld(owned_line *lines, size_t count, double seam) {
    sort_item *ends = malloc((2 * count + 1) * sizeof *ends);
    size_t *nodes = malloc((2 * count + 1) * sizeof *nodes);
    const bool has_room = ends != NULL && nodes != NULL;
    if (has_room) {
        weld(lines, count, seam, ends, nodes);
    }
    free(ends);
    free(nodes);
    return has_room;
}

/* The lines that are being joined, which are `linked`. Of two ends at a node, each is the other's
 * difference from their `mixed` bits. */
typedef struct line_graph {
    owned_line *lines;
    size_t count;
    size_t *nodes;   /* of each end */
    size_t *degrees; /* this and the next are of each node */
    size_t *mixed;
    bool *linked;
} line_graph;

static void link_line(line_graph *graph, size_t line, bool linked) {
    graph->linked[line] = linked;
    for (size_t end = 2 * line; end < 2 * line + 2; end++) {
        graph->degrees[graph->nodes[end]] += linked ? 1 : (size_t)-1;
        graph->mixed[graph->nodes[end]] ^= end;
    }
}

static bool repeats(const line_graph *graph, size_t first, size_t second, double seam) {
    const owned_line a = graph->lines[first];
    const owned_line b = graph->lines[second];
    const bool against = graph->nodes[2 * first] != graph->nodes[2 * second];
    const double reach = rounding_of(line_view(a), seam);
    bool same = a.count == b.count;
    for (size_t i = 0; same && i < a.count; i++) {
        same = straight_distance(a.points[i], b.points[against ? a.count - 1 - i : i]) <= reach;
    }
    return same;
}

/* Lines are sorted by their two nodes, so that one that is drawn twice follows itself. */
static void link_distinct(line_graph *graph, double seam, sort_item *items) {
    size_t open = 0;
    for (size_t i = 0; i < graph->count; i++) {
        const double from = (double)graph->nodes[2 * i];
        const double to = (double)graph->nodes[2 * i + 1];
        if (is_open(graph->lines[i])) {
            items[open++] = (sort_item){fmin(from, to), fmax(from, to), i};
        } else if (!line_is_loop(line_view(graph->lines[i]))) {
            line_free(&graph->lines[i]);
        }
    }
    qsort(items, open, sizeof *items, compare_items);
    for (size_t i = 0, run = 0; i < open; i++) {
        run = items[i].first == items[run].first && items[i].second == items[run].second ? run : i;
        size_t other = run;
        while (other < i && !repeats(graph, items[i].number, items[other].number, seam)) {
            other++;
        }
        if (other < i) {
            line_free(&graph->lines[items[i].number]);
        } else {
            link_line(graph, items[i].number, true);
        }
    }
}

/* Unlinks all that leads to a dead end, and marks it. */
static void prune(line_graph *graph, bool *hangs) {
    for (size_t start = 0; start < 2 * graph->count; start++) {
        for (size_t node = start; graph->degrees[node] == 1;) {
            const size_t end = graph->mixed[node];
            hangs[end / 2] = true;
            link_line(graph, end / 2, false);
            node = graph->nodes[end ^ 1];
        }
    }
}

/* The end by which the way out of `end` enters the next line, if that is plain and not `stop`. */
static bool step_on(const line_graph *graph, size_t end, size_t stop, size_t *next) {
    const size_t node = graph->nodes[end];
    *next = graph->mixed[node] ^ end;
    return graph->degrees[node] == 2 && *next / 2 != stop;
}

static bool join_chain(line_graph *graph, size_t first) {
    size_t start = 2 * first;
    size_t next;
    while (step_on(graph, start, first, &next)) {
        start = next ^ 1;
    }
    start = graph->degrees[graph->nodes[start]] == 2 ? 2 * first : start;
    size_t total = graph->lines[start / 2].count;
    for (size_t end = start; step_on(graph, end ^ 1, start / 2, &end);) {
        total += graph->lines[end / 2].count - 1;
    }
    owned_line chain = {malloc(total * sizeof *chain.points), 0};
    if (chain.points == NULL) {
        return false;
    }
    size_t end = start;
    do {
        owned_line *line = &graph->lines[end / 2];
        for (size_t i = chain.count > 0; i < line->count; i++) {
            chain.points[chain.count++] = line->points[end % 2 == 0 ? i : line->count - 1 - i];
        }
        line_free(line);
        graph->linked[end / 2] = false;
    } while (step_on(graph, end ^ 1, start / 2, &end));
    graph->lines[first] = chain;
    return true;
}

/* Leaves no line linked. */
static bool join_chains(line_graph *graph) {
    bool joined = true;
    for (size_t i = 0; joined && i < graph->count; i++) {
        joined = !graph->linked[i] || join_chain(graph, i);
    }
    memset(graph->degrees, 0, 2 * graph->count * sizeof *graph->degrees);
    memset(graph->mixed, 0, 2 * graph->count * sizeof *graph->mixed);
    return joined;
}

/* `*distinct` becomes the number of lines that there are to join. */
static bool join_all(owned_line *lines, size_t count, double seam, size_t *distinct) {
    sort_item *items = malloc(2 * count * sizeof *items);
    size_t *numbers = calloc(6 * count, sizeof *numbers);
    bool *marks = calloc(2 * count, sizeof *marks);
    bool joined = items != NULL && numbers != NULL && marks != NULL;
    if (joined) {
        line_graph graph = {lines, count, numbers, numbers + 2 * count, numbers + 4 * count, marks};
        bool *hangs = marks + count;
        weld(lines, count, seam, items, graph.nodes);
        link_distinct(&graph, seam, items);
        *distinct = lines_left(lines, count, (strand[2]){{0}});
        prune(&graph, hangs);
        joined = join_chains(&graph);
        for (size_t i = 0; i < count; i++) {
            if (hangs[i]) {
                link_line(&graph, i, true);
            }
        }
        joined = joined && join_chains(&graph);
    }
    free(items);
    free(numbers);
    free(marks);
    return joined;
}

bool lines_chain(owned_line *lines, size_t count, double seam, rule_note notes[CHAIN_NOTES]) {
    strand first[2];
    const size_t given = lines_left(lines, count, first);
    notes[0] = notes[1] = (rule_note){NOTE_NONE, {0}};
    if (given < 2 || (given == 2 && lines_check_banks(first, seam).code == NOTE_NONE)) {
        lines_close(lines, count, seam);
        return true;
    }
    size_t distinct = given;
    const bool joined = join_all(lines, count, seam, &distinct);
    const size_t left = lines_left(lines, count, first);
    notes[0] = lines_repeated_note((double)(given - distinct));
    notes[1] = lines_joined_note(distinct - left, left);
    return joined;
}
