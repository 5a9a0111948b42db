/* The public chart: a channel's family of sections, or one for each reach of a network. */
#include "api/channel.h"
#include "api/network.h"
#include "base/fork_join.h"

struct leash_chart {
    lsh_context owner;
    leash_channel *channel; /* one of these two */
    leash_network *network;
    const lsh_family *family;     /* the channel's own, or ... */
    lsh_family along;             /* ... this one */
    lsh_atomic_pointer shoreline; /* lsh_shoreline, made on first use */
};

/* ---- Lifetime ----------------------------------------------------------------------------- */

static void drop_shoreline(const lsh_context *context, lsh_shoreline *shoreline) {
    if (shoreline) {
        lsh_shoreline_release(context, shoreline);
        lsh_release(context, shoreline);
    }
}

static void destroy(leash_chart *chart) {
    const lsh_context owner = chart->owner;
    drop_shoreline(&owner, lsh_atomic_get(&chart->shoreline));
    lsh_family_release(&owner, &chart->along);
    lsh_let_go_of_channel(chart->channel);
    lsh_let_go_of_network(chart->network);
    lsh_release(&owner, chart);
}

void leash_chart_destroy(leash_chart *chart) {
    if (chart) {
        destroy(chart);
    }
}

static leash_status check_bend(const lsh_context *context, const leash_point *line, double bend) {
    if (!(bend >= 0 && bend < INFINITY)) {
        return LSH_FAIL(context, LEASH_BAD_ARGUMENT,
                        "the bend is %g, but it must be a positive, finite length", bend);
    }
    return bend > 0 && !line
               ? LSH_FAIL(context, LEASH_BAD_ARGUMENT, "a bend needs a line to follow")
               : LEASH_OK;
}

leash_status leash_channel_chart(const leash_channel *channel, const leash_point *line,
                                 size_t line_count, double bend, leash_chart **chart,
                                 leash_error *error) {
    lsh_context context = {.error = error};
    LSH_OUTPUT(&context, chart);
    LSH_TRY(lsh_channel_context(channel, &context));
    LSH_TRY(check_bend(&context, line, bend));
    LSH_TRY(line ? lsh_check_line(&context, line, line_count) : LEASH_OK);
    leash_chart *fresh = lsh_allocate_zeroed(&context, 1, sizeof *fresh);
    if (!fresh) {
        return LEASH_NO_MEMORY;
    }
    fresh->owner.options = context.options;
    fresh->channel = (leash_channel *)channel;
    lsh_atomic_add(&fresh->channel->references, 1);
    fresh->family = &fresh->along;
    const lsh_points given = {(leash_point *)line, line_count, line_count};
    const leash_status status =
        line ? lsh_family_init(&context, &channel->inner, &given, bend, &fresh->along)
             : lsh_own_family(&context, channel, &fresh->family);
    if (status != LEASH_OK) {
        destroy(fresh);
        return status;
    }
    *chart = fresh;
    return LEASH_OK;
}

leash_status leash_network_chart(const leash_network *network, leash_chart **chart,
                                 leash_error *error) {
    lsh_context context = {.error = error};
    LSH_OUTPUT(&context, chart);
    LSH_REQUIRE(&context, network);
    context.options = network->owner.options;
    *chart = lsh_allocate_zeroed(&context, 1, sizeof **chart);
    if (!*chart) {
        return LEASH_NO_MEMORY;
    }
    (*chart)->owner.options = context.options;
    (*chart)->network = (leash_network *)network;
    lsh_atomic_add(&(*chart)->network->references, 1);
    return LEASH_OK;
}

static leash_status check_reach(const lsh_context *context, const leash_chart *chart,
                                size_t reach) {
    if (chart->network) {
        return lsh_check_reach(context, chart->network, reach);
    }
    return reach == 0 ? LEASH_OK
                      : LSH_FAIL(context, LEASH_BAD_ARGUMENT,
                                 "there is no reach %zu: a channel has only reach 0", reach);
}

/* ---- Sections and segments ---------------------------------------------------------------- */

leash_status leash_chart_sections(const leash_chart *chart, size_t reach, double spacing,
                                  size_t count, leash_sections **sections, leash_error *error) {
    lsh_context context = {.error = error};
    LSH_OUTPUT(&context, sections);
    LSH_REQUIRE(&context, chart);
    context.options = chart->owner.options;
    const lsh_spread spread = {spacing, count};
    LSH_TRY(check_reach(&context, chart, reach));
    LSH_TRY(lsh_check_spread(&context, spread, "sections"));
    return chart->network
               ? lsh_publish_reach(&context, chart->network, reach, spread, sections)
               : lsh_publish_family(&context, chart->channel, chart->family, spread, sections);
}

leash_status leash_chart_segments(const leash_chart *chart, size_t reach, double spacing,
                                  size_t count,
                                  bool (*visit)(void *user, const leash_segment *segment),
                                  void *user, leash_error *error) {
    lsh_context context = {.error = error};
    LSH_REQUIRE(&context, chart);
    LSH_REQUIRE(&context, visit);
    context.options = chart->owner.options;
    const lsh_spread spread = {spacing, count};
    const lsh_segment_sink sink = {visit, user};
    LSH_TRY(check_reach(&context, chart, reach));
    LSH_TRY(lsh_check_spread(&context, spread, "sections"));
    if (chart->network) {
        const lsh_network *inner = &chart->network->inner;
        return lsh_network_segments(&context, inner, inner->order[reach], spread, sink);
    }
    lsh_section_list list = {0};
    leash_status status = lsh_spread_sections(&context, chart->family, spread, &list);
    if (status == LEASH_OK) {
        status = lsh_cut_segments(&context, chart->family, &list, false, sink);
    }
    lsh_section_list_release(&context, &list);
    return status;
}

/* ---- Points ------------------------------------------------------------------------------- */

typedef struct survey survey;

/* One of each pair of arrays is read, and the other written. */
struct survey {
    const leash_chart *chart;
    leash_status (*step)(const survey *work, lsh_surveyor *surveyor, size_t index);
    size_t count;
    leash_point *points;
    leash_location *locations;
};

static leash_status survey_range(const lsh_context *context, void *data, size_t begin, size_t end) {
    const survey *work = data;
    LSH_TRY(lsh_report(context, "locating points", (double)begin / (double)work->count));
    lsh_surveyor surveyor;
    leash_status status = lsh_open_surveyor(context, work->chart->family, &surveyor);
    for (size_t i = begin; status == LEASH_OK && i < end; i++) {
        status = work->step(work, &surveyor, i);
    }
    return lsh_close_surveyor(&surveyor, status);
}

static leash_status locate(const survey *work, lsh_surveyor *surveyor, size_t index) {
    const leash_chart *chart = work->chart;
    const leash_point point = work->points[index];
    leash_location *location = &work->locations[index];
    if (!(fabs(point.x) <= LEASH_MAX_COORDINATE && fabs(point.y) <= LEASH_MAX_COORDINATE)) {
        *location = (leash_location){NAN, NAN, NAN, NAN, 0, LEASH_ON_LAND};
        return LEASH_OK;
    }
    const lsh_ray wet = lsh_nearest_water(lsh_atomic_get(&chart->shoreline), point);
    if (chart->network) {
        return lsh_locate_in_network(surveyor, &chart->network->inner, wet, point, location);
    }
    const lsh_probe probe = lsh_send_probe(chart->family->reach, wet);
    return lsh_find_location(surveyor, &probe, point, location);
}

static leash_status need_shoreline(const lsh_context *context, const leash_chart *chart) {
    if (lsh_atomic_get(&chart->shoreline)) {
        return LEASH_OK;
    }
    lsh_shoreline *fresh = lsh_allocate(context, 1, sizeof *fresh);
    if (!fresh) {
        return LEASH_NO_MEMORY;
    }
    const leash_status status =
        chart->network
            ? lsh_shoreline_init(context, &chart->network->inner.strokes.pieces, NULL, fresh)
            : lsh_shoreline_init(context, &chart->channel->inner.mesh, chart->family->reach, fresh);
    if (status != LEASH_OK || !lsh_atomic_publish(&((leash_chart *)chart)->shoreline, fresh)) {
        drop_shoreline(context, fresh);
    }
    return status;
}

leash_status leash_chart_locate(const leash_chart *chart, const leash_point *points, size_t count,
                                leash_location *locations, leash_error *error) {
    lsh_context context = {.error = error};
    LSH_REQUIRE(&context, chart);
    if (count == 0) {
        return LEASH_OK;
    }
    LSH_REQUIRE(&context, points);
    LSH_REQUIRE(&context, locations);
    context.options = chart->owner.options;
    LSH_TRY(need_shoreline(&context, chart));
    survey work = {chart, locate, count, (leash_point *)points, locations};
    return lsh_fork_range(&context, survey_range, &work, count);
}

static leash_status place(const survey *work, lsh_surveyor *surveyor, size_t index) {
    const leash_location *location = &work->locations[index];
    if (work->chart->network) {
        return lsh_point_in_network(surveyor, &work->chart->network->inner, location,
                                    &work->points[index]);
    }
    return lsh_find_point(surveyor, location->station, location->offset, &work->points[index]);
}

leash_status leash_chart_points(const leash_chart *chart, const leash_location *locations,
                                size_t count, leash_point *points, leash_error *error) {
    lsh_context context = {.error = error};
    LSH_REQUIRE(&context, chart);
    if (count == 0) {
        return LEASH_OK;
    }
    LSH_REQUIRE(&context, locations);
    LSH_REQUIRE(&context, points);
    context.options = chart->owner.options;
    for (size_t i = 0; i < count; i++) {
        LSH_TRY(check_reach(&context, chart, locations[i].reach));
    }
    survey work = {chart, place, count, points, (leash_location *)locations};
    return lsh_fork_range(&context, survey_range, &work, count);
}
