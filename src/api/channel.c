/* The public channel, and the banks of a polygon that suit one. */
#include "api/channel.h"
#include "api/sections.h"
#include "channel/banks.h"
#include "channel/measures.h"
#include "channel/wetted.h"

leash_status lsh_check_line(const lsh_context *context, const leash_point *line, size_t count) {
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

static leash_status find_banks(const lsh_context *context, const leash_polygon *polygon,
                               lsh_ends_given given, lsh_banks *banks) {
    const lsh_mesh *mesh = NULL;
    LSH_TRY(lsh_polygon_mesh(context, polygon, &mesh));
    given.open = &polygon->open;
    return lsh_find_banks(context, &polygon->ring, mesh, &given, banks);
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
        LSH_TRY(lsh_check_line(&context, along, count));
    }
    lsh_banks banks;
    LSH_TRY(find_banks(&context, polygon, (lsh_ends_given){along, .count = count}, &banks));
    leash_span *spans[2] = {red, blue};
    for (int color = 0; color < 2; color++) {
        *spans[color] = (leash_span){lsh_spot_at(&polygon->map, banks.sites[color][0]).position,
                                     lsh_spot_at(&polygon->map, banks.sites[color][1]).position};
    }
    return LEASH_OK;
}

leash_status leash_polygon_other_end(const leash_polygon *polygon, double position,
                                     const leash_options *options, double *other,
                                     leash_error *error) {
    lsh_context context;
    LSH_TRY(lsh_context_init(&context, options, error));
    LSH_REQUIRE(&context, polygon);
    LSH_REQUIRE(&context, other);
    lsh_spot spot;
    LSH_TRY(lsh_read_ring_position(&context, polygon, "the given end", position, &spot));
    lsh_banks banks;
    LSH_TRY(find_banks(&context, polygon, (lsh_ends_given){.fixed = {true}, .sites = {spot.site}},
                       &banks));
    *other = lsh_spot_at(&polygon->map, banks.middles[1]).position;
    return LEASH_OK;
}

/* ---- Lifetime ----------------------------------------------------------------------------- */

void lsh_let_go_of_channel(leash_channel *channel) {
    if (channel && lsh_atomic_decrement(&channel->references) == 0) {
        const lsh_context owner = channel->pair->owner;
        lsh_release(&owner, lsh_atomic_get(&channel->measures));
        lsh_drop_family(&owner, lsh_atomic_get(&channel->family));
        lsh_channel_release(&owner, &channel->inner);
        lsh_let_go(channel->pair);
        lsh_release(&owner, channel);
    }
}

static leash_status create(const leash_pair *pair, leash_channel **channel, leash_error *error) {
    lsh_context context;
    LSH_TRY(lsh_pair_context(pair, error, &context));
    LSH_TRY(lsh_need_polygon(&context, pair, "a centreline, sections or measures"));
    leash_channel *fresh = lsh_allocate(&context, 1, sizeof *fresh);
    if (!fresh) {
        return LEASH_NO_MEMORY;
    }
    *fresh = (leash_channel){.pair = lsh_retain(pair)};
    lsh_atomic_store(&fresh->references, 1);
    const leash_status status =
        lsh_lens_channel(&context, &pair->shape, &pair->chain.only.pair, &fresh->inner);
    if (status != LEASH_OK) {
        lsh_let_go_of_channel(fresh);
        return status;
    }
    *channel = fresh;
    return LEASH_OK;
}

leash_status leash_channel_create(const leash_pair *pair, leash_channel **channel,
                                  leash_error *error) {
    const lsh_context context = {.error = error};
    LSH_OUTPUT(&context, channel);
    return create(pair, channel, error);
}

void leash_channel_destroy(leash_channel *channel) {
    lsh_let_go_of_channel(channel);
}

leash_status lsh_channel_context(const leash_channel *channel, lsh_context *context) {
    if (!channel) {
        return LSH_FAIL(context, LEASH_BAD_ARGUMENT, "`channel` is NULL");
    }
    context->options = channel->pair->owner.options;
    return LEASH_OK;
}

/* ---- What it gives ------------------------------------------------------------------------ */

static leash_status centerline_of(const leash_channel *channel, double spacing,
                                  leash_line **centerline, leash_error *error) {
    lsh_context context = {.error = error};
    LSH_TRY(lsh_channel_context(channel, &context));
    const lsh_reach *reach = &channel->inner.reach;
    LSH_TRY(lsh_check_spread(&context, (lsh_spread){spacing, 0}, "sections"));
    LSH_TRY(lsh_check_density(&context, reach->line.length, spacing, "points"));
    lsh_points points = {0};
    const leash_status status =
        lsh_centerline_points(&context, &reach->strip, &reach->line, spacing, &points);
    return lsh_hand_over(&context, status, &points, centerline);
}

leash_status leash_channel_centerline(const leash_channel *channel, double spacing,
                                      leash_line **centerline, leash_error *error) {
    const lsh_context context = {.error = error};
    LSH_OUTPUT(&context, centerline);
    return centerline_of(channel, spacing, centerline, error);
}

static double position_on_pair(const void *pair, lsh_color color, lsh_site site) {
    return lsh_ring_site_position(pair, (int)color, site);
}

static leash_status make_own_family(const lsh_context *context, const void *channel,
                                    lsh_family *family) {
    return lsh_family_init(context, channel, NULL, 0, family);
}

leash_status lsh_own_family(const lsh_context *context, const leash_channel *channel,
                            const lsh_family **family) {
    return lsh_need_family(context, &channel->family, make_own_family, &channel->inner, family);
}

leash_status lsh_publish_family(const lsh_context *context, const leash_channel *channel,
                                const lsh_family *family, lsh_spread spread,
                                leash_sections **sections) {
    lsh_section_list list = {0};
    leash_status status = lsh_spread_sections(context, family, spread, &list);
    const lsh_shape *shape = &channel->pair->shape;
    lsh_land land = {0};
    if (status == LEASH_OK && shape->filled) {
        status = lsh_land_init(context, &shape->source->holes->shores, &land);
    }
    if (status == LEASH_OK) {
        const lsh_site_namer namer = {position_on_pair, channel->pair,
                                      lsh_hand_of(&channel->inner, LSH_RED)};
        status = lsh_publish_sections(context, &list, namer, &land, sections);
    }
    lsh_land_release(context, &land);
    lsh_section_list_release(context, &list);
    return status;
}

static leash_status sections_of(const leash_channel *channel, lsh_spread spread,
                                leash_sections **sections, leash_error *error) {
    lsh_context context = {.error = error};
    LSH_TRY(lsh_channel_context(channel, &context));
    LSH_TRY(lsh_check_spread(&context, spread, "sections"));
    const lsh_family *family = NULL;
    LSH_TRY(lsh_own_family(&context, channel, &family));
    return lsh_publish_family(&context, channel, family, spread, sections);
}

leash_status leash_channel_sections(const leash_channel *channel, double spacing, size_t count,
                                    leash_sections **sections, leash_error *error) {
    const lsh_context context = {.error = error};
    LSH_OUTPUT(&context, sections);
    return sections_of(channel, (lsh_spread){spacing, count}, sections, error);
}

leash_status leash_channel_sections_along(const leash_channel *channel, const leash_point *line,
                                          size_t line_count, double spacing, size_t count,
                                          leash_sections **sections, leash_error *error) {
    lsh_context context = {.error = error};
    LSH_OUTPUT(&context, sections);
    if (line_count > 0) {
        LSH_REQUIRE(&context, line);
    }
    const lsh_points given = {(leash_point *)line, line_count, line_count};
    const lsh_spread spread = {spacing, count};
    LSH_TRY(lsh_channel_context(channel, &context));
    LSH_TRY(lsh_check_spread(&context, spread, "sections"));
    LSH_TRY(lsh_check_line(&context, line, line_count));
    lsh_family family;
    leash_status status = lsh_family_init(&context, &channel->inner, &given, 0, &family);
    if (status == LEASH_OK) {
        status = lsh_publish_family(&context, channel, &family, spread, sections);
    }
    lsh_family_release(&context, &family);
    return status;
}

static leash_status measure(const lsh_context *context, const leash_channel *channel,
                            leash_measures *measures) {
    *measures = (leash_measures){.area = lsh_channel_area(&channel->inner)};
    LSH_TRY(lsh_measure_reach(context, &channel->inner.reach, measures));
    return lsh_measure_islands(context, &channel->pair->shape, &channel->inner, measures);
}

leash_status leash_channel_measures(const leash_channel *channel, const leash_measures **measures,
                                    leash_error *error) {
    lsh_context context = {.error = error};
    LSH_OUTPUT(&context, measures);
    LSH_TRY(lsh_channel_context(channel, &context));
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
    return create(pair, channel, error);
}

leash_status leash_pair_centerline(const leash_pair *pair, double spacing, leash_line **centerline,
                                   leash_error *error) {
    const lsh_context context = {.error = error};
    LSH_OUTPUT(&context, centerline);
    leash_channel *channel = NULL;
    LSH_TRY(channel_for(pair, (lsh_spread){spacing, 0}, &channel, error));
    const leash_status status = centerline_of(channel, spacing, centerline, error);
    lsh_let_go_of_channel(channel);
    return status;
}

leash_status leash_pair_sections(const leash_pair *pair, double spacing, size_t count,
                                 leash_sections **sections, leash_error *error) {
    const lsh_context context = {.error = error};
    LSH_OUTPUT(&context, sections);
    leash_channel *channel = NULL;
    LSH_TRY(channel_for(pair, (lsh_spread){spacing, count}, &channel, error));
    const leash_status status = sections_of(channel, (lsh_spread){spacing, count}, sections, error);
    lsh_let_go_of_channel(channel);
    return status;
}
