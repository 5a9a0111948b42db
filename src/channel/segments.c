/* A segment's border is two *cuts* and the banks between them. Neighbours share their cut, point
 * for point. The two sides of a bridge must share their points too, as must a cut and a bank that
 * it runs along; so an edge is split at every point of the banks that lies on it but for rounding.
 */
#include "channel/segments.h"

#include "base/sort.h"
#include "channel/paths.h"
#include "channel/polygons.h"

typedef struct cut {
    lsh_site sites[2];
    const leash_point *path; /* from right to left */
    size_t count;
    double station;
    bool clear; /* it keeps off the banks between its ends */
    bool seam;  /* it is an end of a closed reach, and the segment goes on from the other */
} cut;

typedef struct segmenter {
    const lsh_context *context;
    const lsh_family *family;
    const lsh_section_list *list;
    LSH_ARRAY(cut) cuts; /* in order along the banks */
    lsh_points paths[4]; /* of the reach's ends, and of the family's bounds */
    lsh_cursor *cursor;
    uint64_t *order;
    lsh_points nodes; /* the banks' points, with the cuts' ends */
    lsh_boxes boxes;
    lsh_points chain; /* scratch, as are the rest */
    lsh_points splits;
    lsh_border_edges edges;
    lsh_polygons polygons;
} segmenter;

/* ---- The cuts ----------------------------------------------------------------------------- */

static leash_status straight_cut(segmenter *work, const lsh_section *section, lsh_points *path) {
    for (int hand = 0; hand < 2; hand++) {
        LSH_TRY(LSH_PUSH(
            work->context, path,
            section->kind == LSH_CHORD
                ? section->ends[hand]
                : lsh_bank_point(work->family->reach, (lsh_hand)hand, section->sites[hand])));
    }
    return LEASH_OK;
}

/* Adds one of the family's bounds, or with `seam` an end of the reach. */
static leash_status add_end(segmenter *work, int end, bool seam) {
    const lsh_family *family = work->family;
    const lsh_reach *reach = family->reach;
    lsh_points *path = &work->paths[2 * seam + end];
    lsh_section section = {0};
    for (int hand = 0; hand < 2; hand++) {
        const lsh_curve *curve = &reach->banks[hand].curve;
        section.sites[hand] = curve->forward == (end == 0) ? curve->low : curve->high;
    }
    section = family->bounds[end] && !seam ? *family->bounds[end] : section;
    LSH_TRY(family->channel
                ? lsh_sound_path(work->context, reach->ring, work->cursor, section.sites, path)
                : straight_cut(work, &section, path));
    return LSH_PUSH(work->context, &work->cuts,
                    (cut){{section.sites[0], section.sites[1]},
                          path->items,
                          path->count,
                          end == 0 ? family->stretch.from : family->stretch.to,
                          false,
                          seam});
}

static leash_status add_seam(segmenter *work) {
    LSH_TRY(add_end(work, 1, true));
    return add_end(work, 0, true);
}

static cut cut_of(const segmenter *work, size_t place) {
    const lsh_section_list *list = work->list;
    const size_t index = lsh_record_index(work->order[place]);
    const lsh_section *section = &list->sections[index];
    const size_t first = index > 0 ? list->path_ends[index - 1] : 0;
    return (cut){{section->sites[0], section->sites[1]},
                 &list->points.items[first],
                 list->path_ends[index] - first,
                 list->stations.items[index].at.station,
                 section->kind != LSH_LEASH,
                 false};
}

static bool is_upstream(const void *data, uint32_t first, uint32_t second) {
    const segmenter *work = data;
    const lsh_site *a = work->list->sections[first].sites;
    const lsh_site *b = work->list->sections[second].sites;
    const int hand = lsh_same_site(a[0], b[0]);
    return lsh_upstream(&work->family->reach->banks[hand], a[hand], b[hand]);
}

/* The caller's line may pass the sections in any order. A network's come in theirs. */
static leash_status sort_sections(segmenter *work) {
    const size_t count = work->list->stations.count;
    const bool forward = work->family->reach->banks[0].curve.forward;
    work->order = lsh_allocate(work->context, count, sizeof *work->order);
    if (!work->order) {
        return LEASH_NO_MEMORY;
    }
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t edge = work->list->sections[i].sites[0].edge;
        work->order[i] = lsh_record(forward ? edge : ~edge, i);
    }
    return work->family->channel ? lsh_sort_records(work->context, work->order, count,
                                                    &(lsh_tiebreak){is_upstream, work})
                                 : LEASH_OK;
}

/* A section that all but coincides with an end leaves no segment beside it, only its station. */
static void merge_with_end(segmenter *work, int end) {
    cut *own = &work->cuts.items[end == 0 ? 0 : work->cuts.count - 1];
    cut *next = end == 0 ? own + 1 : own - 1;
    const double near = 0x1p-20 * lsh_polyline_length(own->path, own->count) +
                        256 * lsh_graze(work->family->reach->strip.mesh);
    if (work->cuts.count > 2 && !next->seam && own->count == next->count &&
        lsh_straight_distance(own->path[0], next->path[0]) <= near &&
        lsh_straight_distance(own->path[own->count - 1], next->path[own->count - 1]) <= near) {
        own->station = next->station;
        *next = *own;
    }
}

/* All the way round a closed reach, the last segment leads back to the first section. */
static leash_status list_cuts(segmenter *work) {
    const lsh_family *family = work->family;
    const size_t count = work->list->stations.count;
    const bool round = family->reach->closed && !family->bounds[0] && count > 0;
    bool past_seam = !family->wraps && !round;
    LSH_TRY(sort_sections(work));
    LSH_TRY(round ? LEASH_OK : add_end(work, 0, false));
    for (size_t i = 0; i < count; i++) {
        const cut own = cut_of(work, i);
        if (!past_seam && !round && own.station > family->reach->line.length) {
            LSH_TRY(add_seam(work));
            past_seam = true;
        }
        LSH_TRY(LSH_PUSH(work->context, &work->cuts, own));
    }
    LSH_TRY(past_seam ? LEASH_OK : add_seam(work));
    if (round) {
        return LSH_PUSH(work->context, &work->cuts, cut_of(work, 0));
    }
    LSH_TRY(add_end(work, 1, false));
    merge_with_end(work, 0);
    merge_with_end(work, 1);
    return LEASH_OK;
}

/* ---- Borders ------------------------------------------------------------------------------ */

static leash_status add_point(const lsh_context *context, lsh_points *line, leash_point point) {
    const bool repeats = line->count > 0 && lsh_same_point(point, line->items[line->count - 1]);
    return repeats ? LEASH_OK : LSH_PUSH(context, line, point);
}

/* A stroke's tip may lie inside an edge. It then has the sites of that edge's two corners. */
static leash_status add_own_corner(const segmenter *work, const cut *own, lsh_hand hand,
                                   lsh_points *line) {
    const lsh_reach *reach = work->family->reach;
    return reach->ring || own->sites[hand].fraction > 0
               ? LEASH_OK
               : add_point(work->context, line,
                           lsh_bank_corner(reach, hand, own->sites[hand].edge));
}

/* Appends a bank from one cut to the next. */
static leash_status follow_bank(const segmenter *work, const cut *from, lsh_hand hand,
                                lsh_points *line) {
    const lsh_reach *reach = work->family->reach;
    const lsh_corners corners = lsh_corners_between(from[0].sites[hand], from[1].sites[hand]);
    const bool rising = lsh_site_before(from[0].sites[hand], from[1].sites[hand]);
    LSH_TRY(add_point(work->context, line, from[0].path[(size_t)hand * (from[0].count - 1)]));
    LSH_TRY(add_own_corner(work, &from[0], hand, line));
    for (uint32_t i = 0; i < corners.end - corners.first; i++) {
        const uint32_t edge = rising ? corners.first + i : corners.end - 1 - i;
        LSH_TRY(add_point(work->context, line, lsh_bank_corner(reach, hand, edge)));
    }
    LSH_TRY(add_own_corner(work, &from[1], hand, line));
    return add_point(work->context, line, from[1].path[(size_t)hand * (from[1].count - 1)]);
}

static leash_status list_nodes(segmenter *work) {
    for (int hand = 0; hand < 2; hand++) {
        for (const cut *own = work->cuts.items; own + 1 < work->cuts.items + work->cuts.count;
             own++) {
            LSH_TRY(own[0].seam && own[1].seam
                        ? LEASH_OK
                        : follow_bank(work, own, (lsh_hand)hand, &work->nodes));
        }
    }
    LSH_TRY(lsh_boxes_init(work->context, work->nodes.count, (leash_point){0, 0}, &work->boxes));
    for (size_t i = 0; i < work->nodes.count; i++) {
        lsh_box_item(&work->boxes, i, &work->nodes.items[i], 1);
    }
    lsh_boxes_finish(&work->boxes);
    return LEASH_OK;
}

/* Lists an edge's ends and the nodes between them, in order. Those mostly come in order, or against
 * it, so each is inserted from the nearer side. */
static leash_status split_edge(segmenter *work, const leash_point ends[2], bool clear) {
    const double graze = lsh_graze(work->family->reach->strip.mesh);
    lsh_points *splits = &work->splits;
    splits->count = 0;
    LSH_TRY(LSH_PUSH(work->context, splits, ends[0]));
    lsh_box_search search =
        lsh_search_boxes(&work->boxes, ends, 2, graze, clear ? work->nodes.count : 0);
    for (size_t item = 0; lsh_next_near(&search, &item);) {
        const leash_point node = work->nodes.items[item];
        if (lsh_segment_distance(node, ends[0], ends[1]) <= graze / 4 &&
            lsh_straight_distance(node, ends[0]) > graze &&
            lsh_straight_distance(node, ends[1]) > graze) {
            LSH_TRY(LSH_PUSH(work->context, splits, node));
        }
    }
    leash_point *inner = splits->items + 1;
    const size_t count = splits->count - 1;
    const leash_point way = lsh_offset(ends[0], ends[1]);
    if (count > 1 && lsh_dot(lsh_offset(inner[0], inner[count - 1]), way) < 0) {
        lsh_reverse_points(inner, count);
    }
    for (size_t i = 1; i < count; i++) {
        for (size_t k = i; k > 0 && lsh_dot(lsh_offset(inner[k - 1], inner[k]), way) < 0; k--) {
            lsh_reverse_points(&inner[k - 1], 2);
        }
    }
    return LSH_PUSH(work->context, splits, ends[1]);
}

/* An edge is split the same whichever way it runs. */
static leash_status add_line(segmenter *work, const leash_point *points, size_t count, bool back,
                             bool clear) {
    for (size_t i = 1; i < count; i++) {
        const bool swapped = lsh_point_precedes(points[i], points[i - 1]);
        const leash_point ends[2] = {points[i - !swapped], points[i - swapped]};
        LSH_TRY(split_edge(work, ends, clear));
        for (size_t k = 1; k < work->splits.count; k++) {
            const leash_point *part = &work->splits.items[k - 1];
            const lsh_border_edge edge = {part[swapped != back], part[swapped == back], false};
            LSH_TRY(lsh_same_point(edge.from, edge.to)
                        ? LEASH_OK
                        : LSH_PUSH(work->context, &work->edges, edge));
        }
    }
    return LEASH_OK;
}

/* Counterclockwise round the water from one cut to the next. */
static leash_status add_border(segmenter *work, const cut *from) {
    for (int hand = 0; hand < 2; hand++) {
        const cut *across = &from[!hand];
        work->chain.count = 0;
        LSH_TRY(follow_bank(work, from, (lsh_hand)hand, &work->chain));
        LSH_TRY(add_line(work, work->chain.items, work->chain.count, hand, false));
        LSH_TRY(add_line(work, across->path, across->count, hand, across->clear));
    }
    return LEASH_OK;
}

/* ---- Segments ----------------------------------------------------------------------------- */

/* The segment that starts with a cut has no rings if it has no area. */
static leash_status make_segment(segmenter *work, const cut *from, leash_segment *segment) {
    const lsh_family *family = work->family;
    const cut *to = from[1].seam ? from + 3 : from + 1;
    work->edges.count = 0;
    LSH_TRY(add_border(work, from));
    LSH_TRY(from[1].seam ? add_border(work, from + 2) : LEASH_OK);
    LSH_TRY(lsh_join_edges(work->context, &work->edges, lsh_graze(family->reach->strip.mesh) / 4,
                           &work->polygons));
    const bool backward = family->members.backward;
    const leash_span stations = {(backward ? to : from)->station, (backward ? from : to)->station};
    double length = stations.to - stations.from;
    if (family->reach->closed && !family->bounds[0] &&
        (length < 0 || (length == 0 && from[1].seam))) {
        length +=
            family->along.vertices.count > 0 ? family->along.length : family->reach->line.length;
    }
    const lsh_polygons *made = &work->polygons;
    *segment = (leash_segment){
        stations,           made->area,        length != 0 ? made->area / fabs(length) : NAN,
        made->points.items, made->sizes.items, made->holes.items,
        made->sizes.count};
    return LEASH_OK;
}

static leash_status visit_segments(segmenter *work, bool reversed, lsh_segment_sink sink) {
    if (work->family->channel) {
        LSH_TRY(lsh_cursor_create(work->context, work->family->channel->source.geodesic,
                                  &work->cursor));
    }
    LSH_TRY(list_cuts(work));
    LSH_TRY(list_nodes(work));
    const cut *cuts = work->cuts.items;
    const size_t count = work->cuts.count - 1;
    const bool back = work->family->members.backward != reversed;
    size_t first = 0; /* on a track, the caller's line may begin anywhere */
    for (size_t i = 0; work->family->channel && work->family->reach->closed && i < count; i++) {
        first = !cuts[i].seam && cuts[i].station < cuts[first].station ? i : first;
    }
    for (size_t step = 0; step < count; step++) {
        LSH_TRY(lsh_tick(work->context, "cutting segments", 16 * step, 16 * count));
        const cut *from = &cuts[(back ? first + count - 1 - step : first + step) % count];
        leash_segment segment = {0};
        LSH_TRY(from->seam ? LEASH_OK : make_segment(work, from, &segment));
        if (segment.ring_count > 0 && !sink.visit(sink.user, &segment)) {
            break;
        }
    }
    return LEASH_OK;
}

leash_status lsh_cut_segments(const lsh_context *context, const lsh_family *family,
                              const lsh_section_list *list, bool reversed, lsh_segment_sink sink) {
    segmenter work = {context, family, .list = list};
    const leash_status status = visit_segments(&work, reversed, sink);
    lsh_release(context, work.cuts.items);
    for (int i = 0; i < 4; i++) {
        lsh_release(context, work.paths[i].items);
    }
    lsh_cursor_destroy(context, work.cursor);
    lsh_release(context, work.order);
    lsh_release(context, work.nodes.items);
    lsh_boxes_release(context, &work.boxes);
    lsh_release(context, work.chain.items);
    lsh_release(context, work.splits.items);
    lsh_release(context, work.edges.items);
    lsh_polygons_release(context, &work.polygons);
    return status;
}
