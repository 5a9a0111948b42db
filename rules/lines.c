/* A judgement by shape alone: how two lines lie at their nearest ends. */
#include "rules/lines.h"

#include <stdlib.h>
#include <string.h>

#include "rules/chains.h"

typedef struct junction {
    leash_point ends[2];
    bool at_last[2];
    size_t shared; /* how many ends they have in common: 0, 1 or 2 */
    bool is_cut;   /* they are the halves of a line that was cut at the antimeridian */
    bool end_to_end;
    bool runs_on; /* the edges there turn by less than a right angle */
    double turn;  /* the cosine of the angle between their chords: 1 for straight on */
} junction;

/* The cosine of 45 degrees: within that, one direction follows another. */
static const double ALIGNED = 0.7;

/* A gap is as good as none if the lines' chords are this many times as long. */
static const double CLOSE = 20;

/* It is narrow if their far ends are this many times as far apart. */
static const double NARROW = 3;

/* The short way round the earth. */
static leash_point step(leash_point from, leash_point to, double seam) {
    const double x = to.x - from.x;
    return (leash_point){seam > 0 ? remainder(x, 2 * seam) : x, to.y - from.y};
}

static double size_of(leash_point way) {
    return hypot(way.x, way.y);
}

/* NaN, which passes no test, if either has no length. */
static double cosine(leash_point a, leash_point b) {
    return (a.x * b.x + a.y * b.y) / size_of(a) / size_of(b);
}

static leash_point vertex_from(strand line, bool last, size_t steps) {
    return line.points[last ? line.count - 1 - steps : steps];
}

/* From an end to the first vertex that is farther from it than `reach`, or else to the last. */
static leash_point heading_from(strand line, bool last, double reach, double seam) {
    leash_point way = {0, 0};
    for (size_t i = 1; i < line.count && size_of(way) <= reach; i++) {
        way = step(vertex_from(line, last, 0), vertex_from(line, last, i), seam);
    }
    return way;
}

/* Unlike the edge of a circuit, whose chord says nothing of where it leads. */
static bool follows_its_chord(strand line, double chord, double seam) {
    return size_of(heading_from(line, false, 3 * chord, seam)) <= 3 * chord;
}

static bool are_twins(leash_point a, leash_point b, double seam) {
    const double slack = SEAM_TOLERANCE * seam;
    return seam > 0 && a.x * b.x < 0 && fabs(fabs(a.x) - seam) <= slack &&
           fabs(fabs(b.x) - seam) <= slack && fabs(a.y - b.y) <= slack;
}

static junction nearest_ends(strand first, strand second, double seam) {
    junction best = {.shared = 0};
    double least = INFINITY;
    for (unsigned i = 0; i < 4; i++) {
        /* Of equals, the last of one and the first of the other are taken. */
        const bool at_last[2] = {i % 2 == 0, i == 1 || i == 2};
        const leash_point a = vertex_from(first, at_last[0], 0);
        const leash_point b = vertex_from(second, at_last[1], 0);
        const bool is_cut = are_twins(a, b, seam);
        const double gap = is_cut ? -1 : size_of(step(a, b, seam));
        best.shared += gap <= 0 && best.shared < 2;
        if (gap < least) {
            least = gap;
            best = (junction){{a, b}, {at_last[0], at_last[1]}, best.shared, .is_cut = is_cut};
        }
    }
    return best;
}

/* Two banks leave their nearest ends in one direction, and their far ends are about as near. So two
 * lines lie end to end if they lead apart: as a whole, with any gap in line with them; or, where a
 * bank winds, at the scale of the gap. A bank may even double back, and its fragments are then
 * known by being drawn one after the other. */
static junction junction_of(strand first, strand second, double seam) {
    junction at = nearest_ends(first, second, seam);
    const leash_point far[2] = {vertex_from(first, !at.at_last[0], 0),
                                vertex_from(second, !at.at_last[1], 0)};
    const leash_point in = step(far[0], at.ends[0], seam);
    const leash_point out = step(at.ends[1], far[1], seam);
    const leash_point across = step(at.ends[0], at.ends[1], seam);
    const double gap = at.shared > 0 ? 0 : size_of(across);
    const leash_point back = heading_from(first, at.at_last[0], gap / 2, seam);
    const leash_point on = heading_from(second, at.at_last[1], gap / 2, seam);
    const double chord = fmin(size_of(in), size_of(out));
    const double opening = size_of(step(far[0], far[1], seam));
    at.turn = cosine(in, out);
    at.runs_on = cosine(back, on) < 0;

    const bool close = CLOSE * gap <= chord;
    const bool narrow = NARROW * gap < opening;
    const double least = narrow ? 0 : ALIGNED;
    const bool in_line = close || (cosine(across, in) > least && cosine(across, out) > least);
    const bool as_a_whole = at.turn > 0 && in_line && follows_its_chord(first, size_of(in), seam) &&
                            follows_its_chord(second, size_of(out), seam);
    const bool flares =
        gap == 0 ? at.runs_on
                 : cosine(across, on) > 0 && cosine(across, back) < 0 && cosine(back, on) < 0.5;
    const bool at_the_gap = flares && narrow && 2 * opening > chord;
    const bool smooth = cosine(back, on) < -ALIGNED && flares && CLOSE * gap < opening;
    const bool in_sequence =
        at.at_last[0] != at.at_last[1] && (smooth || (close && opening > chord));
    at.end_to_end = at.shared < 2 && (as_a_whole || at_the_gap || in_sequence);
    return at;
}

static void reverse(leash_point *points, size_t count) {
    for (size_t i = 0; i < count / 2; i++) {
        const leash_point kept = points[i];
        points[i] = points[count - 1 - i];
        points[count - 1 - i] = kept;
    }
}

void line_free(owned_line *line) {
    free(line->points);
    *line = (owned_line){0};
}

size_t lines_left(const owned_line *lines, size_t count, strand first[2]) {
    size_t left = 0;
    for (size_t i = 0; i < count; i++) {
        if (lines[i].count > 0 && left++ < 2) {
            first[left - 1] = line_view(lines[i]);
        }
    }
    return left;
}

static bool join_two(owned_line *first, owned_line *second, double seam, size_t *joins) {
    const junction at = junction_of(line_view(*first), line_view(*second), seam);
    const size_t added = second->count - 1;
    leash_point *points = realloc(first->points, (first->count + added) * sizeof *points);
    if (points == NULL) {
        return false;
    }
    if (at.at_last[0] == at.at_last[1]) {
        reverse(second->points, second->count);
    }
    if (at.at_last[0]) {
        memcpy(points + first->count, second->points + 1, added * sizeof *points);
    } else {
        memmove(points + added, points, first->count * sizeof *points);
        memcpy(points, second->points, added * sizeof *points);
    }
    first->points = points;
    first->count += added;
    if (at.is_cut && at.shared == 2 &&
        are_twins(points[0], points[first->count - 1], fabs(at.ends[0].x))) {
        points[first->count - 1] = points[0];
    }
    line_free(second);
    *joins += !at.is_cut;
    return true;
}

/* Higher is better, and -INFINITY is never. `wanted` is 0 once there are few enough. Where one line
 * is wanted, any shared end will do. */
static double merit(strand first, strand second, size_t wanted, double seam) {
    bool level = false;
    for (unsigned i = 0; i < 4 && first.count > 0 && second.count > 0; i++) {
        const double rise = vertex_from(first, i % 2, 0).y - vertex_from(second, i / 2, 0).y;
        level = level || fabs(rise) <= SEAM_TOLERANCE * seam;
    }
    if (!level) {
        return -INFINITY; /* the quick way out for nearly all pairs */
    }
    const junction at = junction_of(first, second, seam);
    if (at.is_cut) {
        return 2;
    }
    const bool fits = at.shared > 0 && wanted > 0 && (wanted == 1 || at.end_to_end || at.runs_on);
    return fits ? fmax(at.turn, -1) : -INFINITY;
}

bool line_is_loop(strand line) {
    size_t other = 1;
    while (other < line.count && same_point(line.points[0], line.points[other])) {
        other++;
    }
    return line.count > 3 && is_closed(line) && other < line.count;
}

static bool join_straightest(owned_line **lines, size_t count, join_terms terms, size_t *joins) {
    for (size_t left = count;; left--) {
        /* Where fragments go on to meet, no two of their ends have a claim to be the banks'. */
        const size_t wanted = terms.are_all && left == 2 && *joins > 0 ? 1 : terms.wanted;
        double most = -INFINITY;
        size_t best[2] = {0, 0};
        for (size_t i = 0; i < count; i++) {
            for (size_t j = i + 1; j < count; j++) {
                const double score = merit(line_view(*lines[i]), line_view(*lines[j]),
                                           left > wanted ? wanted : 0, terms.seam);
                if (score > most) {
                    most = score;
                    best[0] = i;
                    best[1] = j;
                }
            }
        }
        if (best[1] == 0 || !join_two(lines[best[0]], lines[best[1]], terms.seam, joins)) {
            return best[1] == 0;
        }
    }
}

bool lines_join(owned_line *lines, size_t count, join_terms terms, size_t *joins) {
    rule_note chained[CHAIN_NOTES] = {{NOTE_NONE, {0}}};
    lines_close(lines, count, terms.seam);
    if (count > MOST_FRAGMENTS ? !lines_chain(lines, count, terms.seam, chained)
                               : count > terms.wanted && !lines_weld(lines, count, terms.seam)) {
        return false;
    }
    *joins += (size_t)(chained[0].numbers[0] + chained[1].numbers[0] - chained[1].numbers[1]);
    owned_line *left[MOST_FRAGMENTS];
    size_t found = 0;
    for (size_t i = 0; i < count; i++) {
        if (lines[i].count > 0 && found++ < MOST_FRAGMENTS) {
            left[found - 1] = &lines[i];
        }
    }
    return found > MOST_FRAGMENTS || join_straightest(left, found, terms, joins);
}

rule_note lines_joined_note(size_t joins, size_t left) {
    return (rule_note){joins > 0 ? NOTE_JOINED : NOTE_NONE, {(double)(joins + left), (double)left}};
}

rule_note lines_check_banks(const strand lines[2], double seam) {
    if (lines[0].count < 2 || lines[1].count < 2 || (is_closed(lines[0]) && is_closed(lines[1]))) {
        return (rule_note){NOTE_NONE, {0}};
    }
    const junction at = junction_of(lines[0], lines[1], seam);
    const note_code code = at.shared > 0 ? NOTE_END_TO_END : NOTE_GAP;
    return (rule_note){at.end_to_end ? code : NOTE_NONE,
                       {at.ends[0].x, at.ends[0].y, at.ends[1].x, at.ends[1].y}};
}

owned_line *line_set_split(const line_set *set) {
    owned_line *lines = calloc(set->count + 1, sizeof *lines);
    for (size_t i = 0, at = 0; lines != NULL && i < set->count; at += set->sizes[i++]) {
        lines[i] = (owned_line){malloc(set->sizes[i] * sizeof(leash_point)), set->sizes[i]};
        if (lines[i].points == NULL) {
            while (i > 0) {
                line_free(&lines[--i]);
            }
            free(lines);
            return NULL;
        }
        memcpy(lines[i].points, set->points + at, set->sizes[i] * sizeof(leash_point));
    }
    return lines;
}

void line_set_merge(line_set *set, owned_line *lines) {
    const size_t count = set->count;
    set->count = 0;
    for (size_t i = 0, at = 0; i < count; at += lines[i++].count) {
        if (lines[i].points != NULL) {
            memcpy(set->points + at, lines[i].points, lines[i].count * sizeof(leash_point));
            set->sizes[set->count++] = lines[i].count;
        }
        free(lines[i].points);
    }
    free(lines);
}

bool lines_sort(line_set *lines, size_t wanted, double seam, bool as_drawn, rule_note *note) {
    size_t joins = 0;
    owned_line *each = line_set_split(lines);
    if (each == NULL) {
        return false;
    }
    const bool joined = lines_join(each, lines->count, (join_terms){wanted, seam, true}, &joins);
    line_set_merge(lines, each);
    if (!joined) {
        return false;
    }
    const strand first = {lines->points, lines->count > 0 ? lines->sizes[0] : 0};
    *note = (rule_note){NOTE_NONE, {0}};
    if (lines->count == 0 || lines->count > wanted) {
        *note = (rule_note){NOTE_TOO_MANY_LINES, {(double)lines->count, (double)wanted}};
    } else if (lines->count < wanted && !is_closed(first)) {
        note->code = NOTE_ONE_OPEN_LINE;
    } else if (lines->count == 2 && !as_drawn) {
        const strand both[] = {first, {first.points + first.count, lines->sizes[1]}};
        *note = lines_check_banks(both, seam);
    }
    *note = note->code == NOTE_NONE ? lines_joined_note(joins, lines->count) : *note;
    return true;
}
