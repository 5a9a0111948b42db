/* The rules place the samples in the plane, and the raster reads them in its own CRS. */
#include "job/ground.h"

#include <stdlib.h>

#include "base/number.h"
#include "job/raster.h"
#include "rules/profile.h"

bool ground_sample(ground *under, const leash_section *section, failure *why) {
    const job *work = under->work;
    raster *grid = work->asked->raster;
    under->step = under->step > 0 ? under->step : work->asked->step;
    if (under->step == 0 && !raster_step(grid, work, section->path[0], &under->step, why)) {
        return false;
    }
    const size_t room = profile_room(section, under->step);
    if (room == 0) {
        return FAIL(why,
                    "a step of %s gives the section at station %s more than the limit of %d "
                    "samples; give a larger --step",
                    format_number(under->step).text, format_number(section->station).text,
                    LEASH_MAX_SAMPLES);
    }
    ground_free(under);
    under->points = malloc(room * sizeof *under->points);
    under->offsets = malloc(room * sizeof *under->offsets);
    under->values = malloc(room * sizeof *under->values);
    if (under->points == NULL || under->offsets == NULL || under->values == NULL) {
        return fail_no_memory(why);
    }
    under->count = profile_places(section, under->step, under->offsets, under->points);
    return plane_back(work->flat, under->points, under->count, why) &&
           raster_read(grid, work, (strand){under->points, under->count}, under->values, why);
}

void ground_free(ground *under) {
    free(under->points);
    free(under->offsets);
    free(under->values);
    *under = (ground){.work = under->work, .step = under->step};
}

size_t ground_next_stretch(const ground *under, size_t *start) {
    while (*start < under->count && isnan(under->values[*start])) {
        ++*start;
    }
    size_t end = *start;
    while (end < under->count && !isnan(under->values[end])) {
        end++;
    }
    return end - *start;
}
