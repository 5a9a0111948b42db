/* The library's sections run from right to left, and the caller's from red to blue. */
#include "api/sections.h"

#include "channel/coordinates.h"

struct leash_sections {
    lsh_context owner;
    leash_section *items;
    size_t count;
    size_t skipped;
    leash_point *points; /* all paths, one after another */
};

static const double DEGREES_A_RADIAN = 57.29577951308232;

static leash_section section_for_caller(const lsh_section_list *list, size_t index,
                                        lsh_site_namer namer) {
    const lsh_section *section = &list->sections[index];
    const lsh_sample *at = &list->stations.items[index].at;
    const size_t first = index > 0 ? list->path_ends[index - 1] : 0;
    const size_t count = list->path_ends[index] - first;
    leash_point *path = &list->points.items[first];
    const bool red_is_left = namer.red_hand == LSH_LEFT_HAND;
    const double sign = list->backward ? -1 : 1;
    const double right = lsh_length_up_to(path, count, at->point);
    const double offsets[2] = {0 - sign * right,
                               0 + sign * (lsh_polyline_length(path, count) - right)};
    if (red_is_left) {
        lsh_reverse_points(path, count);
    }
    const leash_link link = {namer.position(namer.data, LSH_RED, section->sites[red_is_left]),
                             namer.position(namer.data, LSH_BLUE, section->sites[!red_is_left]),
                             path[0], path[count - 1], section->width};
    const double skew = atan2(fabs(lsh_dot(at->tangent, section->across)),
                              fabs(lsh_cross(at->tangent, section->across)));
    return (leash_section){at->station,
                           link,
                           path,
                           count,
                           section->side_arm,
                           section->channel_width,
                           DEGREES_A_RADIAN * skew,
                           at->curvature,
                           section->width,
                           1,
                           offsets[red_is_left],
                           offsets[!red_is_left]};
}

leash_status lsh_publish_sections(const lsh_context *context, lsh_section_list *list,
                                  lsh_site_namer namer, const lsh_land *land,
                                  leash_sections **sections) {
    const size_t count = list->stations.count;
    leash_section *items = lsh_allocate(context, count, sizeof *items);
    if (!items) {
        return LEASH_NO_MEMORY;
    }
    for (size_t i = 0; i < count; i++) {
        items[i] = section_for_caller(list, i, namer);
    }
    const leash_status status =
        land->shores ? lsh_subtract_land(context, land, items, count) : LEASH_OK;
    *sections = status == LEASH_OK ? lsh_allocate(context, 1, sizeof **sections) : NULL;
    if (!*sections) {
        lsh_release(context, items);
        return status == LEASH_OK ? LEASH_NO_MEMORY : status;
    }
    **sections = (leash_sections){
        {context->options, NULL}, items, count, list->stations.skipped, list->points.items};
    list->points = (lsh_points){0};
    return LEASH_OK;
}

size_t leash_sections_count(const leash_sections *sections) {
    return sections ? sections->count : 0;
}

size_t leash_sections_skipped(const leash_sections *sections) {
    return sections ? sections->skipped : 0;
}

const leash_section *leash_sections_get(const leash_sections *sections, size_t index) {
    return sections && index < sections->count ? &sections->items[index] : NULL;
}

void leash_sections_destroy(leash_sections *sections) {
    if (sections) {
        const lsh_context owner = sections->owner;
        lsh_release(&owner, sections->items);
        lsh_release(&owner, sections->points);
        lsh_release(&owner, sections);
    }
}
