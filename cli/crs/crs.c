/* A crs owns its WKT. PROJ describes it, and is loaded by the first that is made. */
#include "crs/crs.h"

#include <stdlib.h>
#include <string.h>

#include "base/proj_module.h"

bool crs_create(const char *definition, crs **system, failure *why) {
    *system = NULL;
    const proj_module *proj = module_load(MODULE_PROJ, why);
    if (proj == NULL) {
        return false;
    }
    crs *fresh = calloc(1, sizeof *fresh);
    if (fresh == NULL) {
        return fail_no_memory(why);
    }
    const bool described = proj->describe(definition, fresh, why);
    if (described && fresh->wkt != NULL) {
        *system = fresh;
    } else {
        crs_destroy(fresh);
    }
    return described;
}

bool crs_copy(const crs *system, crs **copy, failure *why) {
    *copy = NULL;
    if (system == NULL) {
        return true;
    }
    crs *fresh = malloc(sizeof *fresh);
    char *wkt = strdup(system->wkt);
    if (fresh == NULL || wkt == NULL) {
        free(fresh);
        free(wkt);
        return fail_no_memory(why);
    }
    *fresh = *system;
    fresh->wkt = wkt;
    *copy = fresh;
    return true;
}

void crs_destroy(crs *system) {
    if (system != NULL) {
        free(system->wkt);
        free(system);
    }
}
