/* The public channel, and the banks of a polygon that suit one. */
#include "api/pair.h"
#include "api/sections.h"
#include "api/wetted.h"
#include "channel/border.h"
#include "channel/ends.h"
#include "channel/measures.h"

struct leash_channel {
    leash_pair *pair;
    lsh_channel inner;
    lsh_atomic_pointer measures; /* leash_measures, found on first use */
};

static leash_status check_line(const lsh_context *context, const leash_point *line, size_t count) {
    if (count < 2) {
        return LSH_FAIL(context, LEASH_TOO_FEW_POINTS,
                        "too few points: the line to follow needs 2, and has %zu", count);
    }
    for (size_t i = 0; i < count; i++) {
        if (!(fabs(line[i].x) <= LEASH_MAX_COORDINATE && fabs(line[i].y) <= LEASH_MAX_COORDINATE)) {
            const bool finite = isfinite(line[i].x) && isfinite(line[i].y);
            return LSH_FAIL(context, finite ? LEASH_LIMIT : LEASH_NOT_FINITE,
                            "vertex %zu of the line to follow is %s: (%g, %g)", i,
                            finite ? "too large" : "not finite", line[i].x, line[i].y);
        }
    }
    return LEASH_OK;
}

leash_status leash_polygon_banks(const leash_polygon *polygon, const leash_point *along,
                                 size_t count, const leash_options *options, leash_span *red,
                                 leash_span *blue, leash_error *error) {
    lsh_context context;
    LSH_TRY(lsh_context_init(&context, options, error));
    LSH_REQUIRE(&context, polygon);
    LSH_REQUIRE(&context, red);
    LSH_REQUIRE(&context, blue);
    if (along) {
        LSH_TRY(check_line(&context, along, count));
    }
    const lsh_boundary *boundary = &polygon->boundary;
    lsh_site sites[2][2];
    const lsh_mesh *mesh = NULL;
    LSH_TRY(lsh_polygon_mesh(&context, polygon, &mesh));
    LSH_TRY(lsh_find_banks(&context, &boundary->ring, mesh, along, along ? count : 0, sites));
    leash_span *spans[2] = {red, blue};
    for (int color = 0; color < 2; color++) {
        *spans[color] = (leash_span){
            lsh_ring_position(polygon, lsh_boundary_position(boundary, sites[color][0], false)),
            lsh_ring_position(polygon, lsh_boundary_position(boundary, sites[color][1], false))};
    }
    return LEASH_OK;
}

/* ---- Lifetime ----------------------------------------------------------------------------- */

leash_status leash_channel_create(const leash_pair *pair, leash_channel **channel,
                                  leash_error *error) {
    lsh_context context = {.error = error};
    LSH_REQUIRE(&context, channel);
    *channel = NULL;
    LSH_TRY(lsh_pair_context(pair, error, &context));
    LSH_TRY(lsh_need_polygon(&context, pair, "a centreline, sections or measures"));
    lsh_channel_source source = {
        .ring = &pair->polygon->boundary.ring, .metric = &pair->metric, .closed = pair->closed};
    LSH_TRY(lsh_polygon_geodesic(&context, pair->polygon, &source.geodesic));
    /* A ring of the caller's has most likely been meshed already, to find its banks. */
    if (!pair->numberings[LSH_RED].own_array && !pair->polygon->names &&
        lsh_border_is_ring(source.ring, source.metric)) {
        LSH_TRY(lsh_polygon_mesh(&context, pair->polygon, &source.mesh));
    }
    leash_channel *fresh = lsh_allocate(&context, 1, sizeof *fresh);
    if (!fresh) {
        return LEASH_NO_MEMORY;
    }
    *fresh = (leash_channel){.pair = lsh_pair_retain(pair)};
    const leash_status status = lsh_channel_init(&context, source, &fresh->inner);
    if (status != LEASH_OK) {
        leash_channel_destroy(fresh);
        return status;
    }
    *channel = fresh;
    return LEASH_OK;
}

void leash_channel_destroy(leash_channel *channel) {
    if (channel) {
        const lsh_context owner = channel->pair->owner;
        lsh_release(&owner, lsh_atomic_get(&channel->measures));
        lsh_channel_release(&owner, &channel->inner);
        leash_pair_destroy(channel->pair);
        lsh_release(&owner, channel);
    }
}

static leash_status channel_context(const leash_channel *channel, lsh_context *context) {
    if (!channel) {
        return LSH_FAIL(context, LEASH_BAD_ARGUMENT, "`channel` is NULL");
    }
    context->options = channel->pair->owner.options;
    return LEASH_OK;
}

/* ---- What it gives ------------------------------------------------------------------------ */

leash_status leash_channel_centerline(const leash_channel *channel, double spacing,
                                      leash_line **centerline, leash_error *error) {
    lsh_context context = {.error = error};
    LSH_REQUIRE(&context, centerline);
    *centerline = NULL;
    LSH_TRY(channel_context(channel, &context));
    const lsh_reach *reach = &channel->inner.reach;
    LSH_TRY(lsh_check_spread(&context, (lsh_spread){spacing, 0}, "sections"));
    LSH_TRY(lsh_check_density(&context, reach->line.length, spacing, "points"));
    lsh_points points = {0};
    leash_status status =
        lsh_centerline_points(&context, &reach->strip, &reach->line, spacing, &points);
    if (status == LEASH_OK) {
        status = lsh_line_adopt(&context, &points, centerline);
    }
    lsh_release(&context, points.items);
    return status;
}

static double position_on_pair(const void *data, lsh_color color, lsh_site site) {
    const lsh_numbering *numbering = &((const leash_pair *)data)->numberings[color];
    return lsh_curve_position(numbering, lsh_position_at_site(numbering, site, false));
}

/* `line` is NULL for the channel's own. */
static leash_status cut(const lsh_context *context, const leash_channel *channel,
                        const lsh_points *line, lsh_spread spread, lsh_section_list *list) {
    const lsh_reach *reach = &channel->inner.reach;
    LSH_TRY(lsh_check_spread(context, spread, "sections"));
    if (!line) {
        LSH_TRY(lsh_own_stations(context, reach, spread, 0, reach->line.length, &list->stations));
        return lsh_cut_channel(context, &channel->inner, true, list);
    }
    LSH_TRY(check_line(context, line->items, line->count));
    LSH_TRY(lsh_stations_along(context, reach, line->items, line->count, spread, &list->stations));
    if (list->stations.count == 0) {
        return LSH_FAIL(context, LEASH_BAD_ARGUMENT,
                        "the line to follow, which starts at (%.15g, %.15g), has no station in "
                        "the water between the curves",
                        line->items[0].x, line->items[0].y);
    }
    return lsh_cut_channel(context, &channel->inner, false, list);
}

static leash_status sections_of(const leash_channel *channel, const lsh_points *line,
                                lsh_spread spread, leash_sections **sections, leash_error *error) {
    lsh_context context = {.error = error};
    LSH_TRY(channel_context(channel, &context));
    lsh_section_list list = {0};
    leash_status status = cut(&context, channel, line, spread, &list);
    if (status == LEASH_OK) {
        const lsh_site_namer namer = {position_on_pair, channel->pair,
                                      lsh_hand_of(&channel->inner, LSH_RED)};
        status = lsh_publish_sections(&context, &list, namer, sections);
    }
    if (status == LEASH_OK) {
        status = lsh_wet_sections(&context, channel->pair, (*sections)->items, (*sections)->count);
    }
    if (status != LEASH_OK) {
        leash_sections_destroy(*sections);
        *sections = NULL;
    }
    lsh_section_list_release(&context, &list);
    return status;
}

leash_status leash_channel_sections(const leash_channel *channel, double spacing, size_t count,
                                    leash_sections **sections, leash_error *error) {
    const lsh_context context = {.error = error};
    LSH_REQUIRE(&context, sections);
    *sections = NULL;
    return sections_of(channel, NULL, (lsh_spread){spacing, count}, sections, error);
}

leash_status leash_channel_sections_along(const leash_channel *channel, const leash_point *line,
                                          size_t line_count, double spacing, size_t count,
                                          leash_sections **sections, leash_error *error) {
    const lsh_context context = {.error = error};
    LSH_REQUIRE(&context, sections);
    *sections = NULL;
    if (line_count > 0) {
        LSH_REQUIRE(&context, line);
    }
    const lsh_points given = {(leash_point *)line, line_count, line_count};
    return sections_of(channel, &given, (lsh_spread){spacing, count}, sections, error);
}

static leash_status measure(const lsh_context *context, const leash_channel *channel,
                            leash_measures *measures) {
    *measures = (leash_measures){.area = lsh_channel_area(&channel->inner)};
    LSH_TRY(lsh_measure_reach(context, &channel->inner.reach, measures));
    return lsh_measure_islands(context, channel->pair, &channel->inner, measures);
}

leash_status leash_channel_measures(const leash_channel *channel, const leash_measures **measures,
                                    leash_error *error) {
    lsh_context context = {.error = error};
    LSH_REQUIRE(&context, measures);
    *measures = NULL;
    LSH_TRY(channel_context(channel, &context));
    if (!lsh_atomic_get(&channel->measures)) {
        leash_measures *fresh = lsh_allocate(&context, 1, sizeof *fresh);
        const leash_status status = fresh ? measure(&context, channel, fresh) : LEASH_NO_MEMORY;
        if (status != LEASH_OK ||
            !lsh_atomic_publish(&((leash_channel *)channel)->measures, fresh)) {
            lsh_release(&context, fresh);
        }
        LSH_TRY(status);
    }
    *measures = lsh_atomic_get(&channel->measures);
    return LEASH_OK;
}

/* ---- Shorthands --------------------------------------------------------------------------- */

/* A bad spread is refused before the work. */
static leash_status channel_for(const leash_pair *pair, lsh_spread spread, leash_channel **channel,
                                leash_error *error) {
    const lsh_context context = {.error = error};
    LSH_TRY(lsh_check_spread(&context, spread, "sections"));
    return leash_channel_create(pair, channel, error);
}

leash_status leash_pair_centerline(const leash_pair *pair, double spacing, leash_line **centerline,
                                   leash_error *error) {
    const lsh_context context = {.error = error};
    LSH_REQUIRE(&context, centerline);
    *centerline = NULL;
    leash_channel *channel = NULL;
    LSH_TRY(channel_for(pair, (lsh_spread){spacing, 0}, &channel, error));
    const leash_status status = leash_channel_centerline(channel, spacing, centerline, error);
    leash_channel_destroy(channel);
    return status;
}

leash_status leash_pair_sections(const leash_pair *pair, double spacing, size_t count,
                                 leash_sections **sections, leash_error *error) {
    const lsh_context context = {.error = error};
    LSH_REQUIRE(&context, sections);
    *sections = NULL;
    leash_channel *channel = NULL;
    LSH_TRY(channel_for(pair, (lsh_spread){spacing, count}, &channel, error));
    const leash_status status = leash_channel_sections(channel, spacing, count, sections, error);
    leash_channel_destroy(channel);
    return status;
}
