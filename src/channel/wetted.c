/* A pair whose islands are filled has its sections across the whole river, land included. */
#include "channel/wetted.h"

#include "shape/cut_open.h"

/* The measures' sections: enough for three digits on a plain island, and a few to each island. */
enum { FEWEST_SECTIONS = 2000, MOST_SECTIONS = 20000, SECTIONS_AN_ISLAND = 4 };

static leash_status subtract_each(const lsh_context *context, lsh_land *land,
                                  leash_section *sections, size_t count) {
    for (size_t i = 0; i < count; i++) {
        LSH_TRY(lsh_tick(context, "crossing the islands", 16 * i, 16 * count));
        leash_section *section = &sections[i];
        lsh_wetted wetted;
        LSH_TRY(lsh_cross_land(context, land, context->options.metric, section->path,
                               section->path_count, &wetted));
        section->wetted_width = lsh_greater(section->link.length - wetted.land, 0);
        section->channels = wetted.channels;
    }
    return LEASH_OK;
}

leash_status lsh_subtract_land(const lsh_context *context, const lsh_land *land,
                               leash_section *sections, size_t count) {
    lsh_land own = *land;
    own.crossings = (lsh_points){0};
    const leash_status status = subtract_each(context, &own, sections, count);
    lsh_release(context, own.crossings.items);
    return status;
}

leash_status lsh_average_water(const lsh_context *context, lsh_land *land,
                               const lsh_section_list *list, leash_measures *measures) {
    double width = 0;
    double dry = 0;
    double channels = 0;
    for (size_t i = 0; i < list->stations.count; i++) {
        const size_t first = i > 0 ? list->path_ends[i - 1] : 0;
        lsh_wetted wetted;
        LSH_TRY(lsh_cross_land(context, land, LEASH_L2, &list->points.items[first],
                               list->path_ends[i] - first, &wetted));
        width += lsh_polyline_length(&list->points.items[first], list->path_ends[i] - first);
        dry += wetted.land;
        channels += (double)wetted.channels;
    }
    measures->wetted_width *= 1 - lsh_clamp_fraction(dry / width);
    measures->channels = list->stations.count > 0 ? channels / (double)list->stations.count : 1;
    return LEASH_OK;
}

static leash_status measure_water(const lsh_context *context, const lsh_shores *shores,
                                  const lsh_channel *channel, leash_measures *measures) {
    const size_t wanted = FEWEST_SECTIONS + SECTIONS_AN_ISLAND * measures->islands;
    const lsh_spread spread = {0, wanted < MOST_SECTIONS ? wanted : MOST_SECTIONS};
    const lsh_reach *reach = &channel->reach;
    lsh_section_list list = {0};
    lsh_land land;
    leash_status status = lsh_land_init(context, shores, &land);
    if (status == LEASH_OK) {
        status = lsh_own_stations(context, reach, spread, &list.stations);
    }
    if (status == LEASH_OK) {
        status = lsh_cut_channel(context, channel, &list);
    }
    if (status == LEASH_OK) {
        status = lsh_average_water(context, &land, &list, measures);
    }
    lsh_section_list_release(context, &list);
    lsh_land_release(context, &land);
    return status;
}

leash_status lsh_measure_islands(const lsh_context *context, const lsh_shape *shape,
                                 const lsh_channel *channel, leash_measures *measures) {
    measures->islands = shape->islands;
    measures->wetted_width = measures->mean_width;
    measures->channels = 1;
    if (!shape->filled) {
        return LEASH_OK;
    }
    LSH_TRY(lsh_count_islands(context, shape, &measures->islands));
    return measure_water(context, &shape->source->holes->shores, channel, measures);
}
