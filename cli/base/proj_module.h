/* What the program asks of PROJ: the table that geoleash_proj.so exports. */
#ifndef BASE_PROJ_MODULE_H
#define BASE_PROJ_MODULE_H

#include "base/crs.h"
#include "base/module.h"
#include "rules/plane.h"

/* The conversions round one home CRS, for one thread. */
typedef struct projector projector;

/* Degrees are longitude and latitude on the home CRS's own datum. */
typedef enum conversion { HOME_TO_DEGREES, DEGREES_TO_HOME, FOREIGN_TO_HOME } conversion;

typedef struct proj_module {
    const char *version;

    /* Leaves `system->wkt` NULL for a local (engineering) system. */
    bool (*describe)(const char *definition, crs *system, failure *why);

    /* `unit` is a projected home CRS's, in metres. */
    bool (*create)(const crs *home, projector **made, earth_axes *earth, double *unit,
                   failure *why);
    void (*destroy)(projector *tool);

    bool (*set_foreign)(projector *tool, const crs *foreign, failure *why);

    /* In place. A point that has no image is not finite afterwards. */
    void (*convert)(projector *tool, conversion step, leash_point *points, size_t count);
} proj_module;

#endif
