/* Centrelines, sections and networks. Their values have the names of the program's columns. */
#include "bridge.h"

static void send_measures(const leash_measures *measures) {
    page_value("length", measures->length);
    page_value("area", measures->area);
    page_value("mean_width", measures->mean_width);
    page_value("median_width", measures->median_width);
    page_value("min_width", measures->min_width);
    page_value("max_width", measures->max_width);
    page_value("sinuosity", measures->sinuosity);
}

static bool send_centerline(const leash_channel *channel) {
    const leash_measures *measures = NULL;
    leash_line *line = NULL;
    if (!succeeded(leash_channel_measures(channel, &measures, &current.error)) ||
        !succeeded(leash_channel_centerline(channel, 0, &line, &current.error))) {
        return false;
    }
    send_measures(measures);
    send_points("centerline", leash_line_points(line), leash_line_count(line));
    leash_line_destroy(line);
    return true;
}

static bool send_sections(const leash_channel *channel, size_t count) {
    leash_sections *sections = NULL;
    if (!succeeded(leash_channel_sections(channel, 0, count, &sections, &current.error))) {
        return false;
    }
    for (size_t i = 0; i < leash_sections_count(sections); i++) {
        const leash_section *section = leash_sections_get(sections, i);
        page_value("station", section->station);
        page_value("width", section->link.length);
        page_value("side_arm", section->side_arm);
        page_value("channel_width", section->channel_width);
        send_points("section", section->path, section->path_count);
    }
    leash_sections_destroy(sections);
    return true;
}

bool bridge_sections(size_t count) {
    leash_channel *channel = NULL;
    const bool sent = succeeded(leash_channel_create(current.pair, &channel, &current.error)) &&
                      send_centerline(channel) && send_sections(channel, count);
    leash_channel_destroy(channel);
    return sent;
}

bool bridge_network(double min_length) {
    leash_network *network = NULL;
    if (!succeeded(rule_network(&current, min_length, 0, &network))) {
        return false;
    }
    for (size_t i = 0; i < leash_network_count(network); i++) {
        const leash_reach *reach = leash_network_get(network, i);
        page_value("from_node", (double)reach->from_node);
        page_value("to_node", (double)reach->to_node);
        page_value("main", reach->main);
        send_measures(reach->measures);
        send_points("reach", reach->points, reach->point_count);
    }
    leash_network_destroy(network);
    return true;
}
