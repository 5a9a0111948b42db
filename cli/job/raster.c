/* Points go to the raster's own CRS and then to its pixels; the raster is never warped. */
#include "job/raster.h"

#include <errno.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/gdal_module.h"
#include "base/staging.h"
#include "job/overwrite.h"
#include "job/progress.h"
#include "rules/profile.h"

enum { BLOCK = 256 };

struct raster {
    const char *name;
    const sampler_calls *calls;
    sampler_facts facts;
    crs *system;

    pthread_mutex_t lock; /* over what follows */
    sampler *file;
    plane *flat; /* its home is the raster's CRS */
    bool checked;
    size_t samples;
    size_t known; /* of those, with a value */
};

/* As for any input, GDAL gets a file that the system opens, by a name that is no URL to it. */
static bool open_file(raster *grid, const request *asked, failure *why) {
    const char *path = grid->name;
    struct stat status;
    if (stat(path, &status) != 0) {
        return FAIL(why, "cannot open it: %s", strerror(errno));
    }
    if (!S_ISREG(status.st_mode)) {
        return FAIL(why, "it is read in windows, so it must be a regular file");
    }
    const gdal_module *gdal = module_load(MODULE_GDAL, why);
    if (gdal == NULL) {
        return false;
    }
    grid->calls = gdal->sampling;
    path_text local;
    snprintf(local.text, sizeof local.text, "%s%s", *path == '/' ? "/." : "./", path);
    const size_t band = asked->raster_band;
    if (!grid->calls->open(local.text, band > 0 ? band : 1, &asked->reading.image, &grid->file,
                           &grid->facts, why)) {
        return false;
    }
    if (band == 0 && grid->facts.bands > 1) {
        notice("%s: taking the first of its %zu bands; --raster-band chooses another", path,
               grid->facts.bands);
    }
    return (grid->facts.crs == NULL || asked->reading.planar ||
            crs_create(grid->facts.crs, &grid->system, why)) &&
           plane_create(grid->system, &grid->flat, why);
}

bool raster_open(const request *asked, raster **opened, failure *why) {
    *opened = malloc(sizeof **opened);
    if (*opened == NULL) {
        return fail_no_memory(why);
    }
    **opened = (raster){.name = asked->raster_path, .lock = PTHREAD_MUTEX_INITIALIZER};
    return check_not_overwritten(asked, asked->raster_path, why) &&
           (open_file(*opened, asked, why) ||
            FAIL(why, "--raster %s: %s", asked->raster_path, why->message));
}

void raster_close(raster *grid, bool announce) {
    if (grid == NULL) {
        return;
    }
    if (announce && grid->samples > 0 && grid->known == 0) {
        tell("warning: --raster %s has no data under any section; check that it covers the input, "
             "and that both have their right CRS",
             grid->name);
    } else if (announce && grid->known < grid->samples) {
        tell("--raster %s has no data at %zu of %zu samples", grid->name,
             grid->samples - grid->known, grid->samples);
    }
    plane_destroy(grid->flat);
    crs_destroy(grid->system);
    if (grid->file != NULL) {
        grid->calls->close(grid->file);
    }
    free(grid);
}

const char *raster_unit(const raster *grid) {
    return grid->facts.unit;
}

/* Where only one of the two has a CRS, the other's coordinates are taken to be in it. */
static bool check_systems(raster *grid, const crs *home, failure *why) {
    if (grid->checked || (home != NULL && home->kind == CRS_LABEL)) {
        return true;
    }
    if (home != NULL && !grid->facts.placed) {
        return FAIL(why, "it has no geotransform, so it has no place in %s", home->name);
    }
    if (home != NULL && grid->system == NULL) {
        tell("--raster %s has no CRS, and is taken to be in the input's, %s", grid->name,
             home->name);
    } else if (home == NULL && grid->system != NULL) {
        tell("the input has no CRS, and is taken to be in that of --raster %s, %s; --crs names "
             "another",
             grid->name, grid->system->name);
    }
    grid->checked = true;
    return true;
}

/* From the input's CRS, in place. A raster's longitudes may run past 180. */
static bool to_pixels(raster *grid, const crs *home, leash_point *points, size_t count,
                      failure *why) {
    if (!check_systems(grid, home, why) ||
        (home != NULL && !plane_bring_home(grid->flat, (plane_part){points, count, home}, why))) {
        return false;
    }
    const bool wraps = grid->system != NULL && grid->system->kind == CRS_GEOGRAPHIC;
    const double *to = grid->facts.to_pixel;
    for (leash_point *at = points; at < points + count; at++) {
        const double x = at->x + (wraps ? 360 * round((grid->facts.middle_x - at->x) / 360) : 0);
        *at = (leash_point){to[0] + to[1] * x + to[2] * at->y, to[3] + to[4] * x + to[5] * at->y};
    }
    return true;
}

bool raster_step(raster *grid, const job *work, leash_point near, double *step, failure *why) {
    leash_point probes[STEP_PROBES];
    step_probes(near, probes);
    if (!plane_back(work->flat, probes, STEP_PROBES, why)) {
        return false;
    }
    pthread_mutex_lock(&grid->lock);
    bool found = to_pixels(grid, work->given->home, probes, STEP_PROBES, why);
    pthread_mutex_unlock(&grid->lock);
    *step = step_of_pixel(probes);
    found = found && (*step > 0 || FAIL(why, "its pixels have no size here; give --step"));
    return found || FAIL(why, "--raster %s: %s", grid->name, why->message);
}

bool raster_read(raster *grid, const job *work, strand points, double *values, failure *why) {
    bool read = true;
    pthread_mutex_lock(&grid->lock);
    for (size_t start = 0; read && start < points.count; start += BLOCK) {
        const size_t count = points.count - start < BLOCK ? points.count - start : BLOCK;
        leash_point pixels[BLOCK];
        memcpy(pixels, points.points + start, count * sizeof *pixels);
        read = to_pixels(grid, work->given->home, pixels, count, why) &&
               grid->calls->read(grid->file, pixels, count, values + start, why);
    }
    for (size_t i = 0; read && i < points.count; i++) {
        grid->samples++;
        grid->known += (size_t)!isnan(values[i]);
    }
    pthread_mutex_unlock(&grid->lock);
    return read || FAIL(why, "--raster %s: %s", grid->name, why->message);
}
