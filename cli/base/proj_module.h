/* What the program asks of PROJ: the table that geoleash_proj.so exports. */
#ifndef BASE_PROJ_MODULE_H
#define BASE_PROJ_MODULE_H

#include "base/crs.h"
#include "base/module.h"
#include "geoleash.h"

/* The conversions round one home CRS, for one thread. */
typedef struct projector projector;

/* Degrees are longitude and latitude on the home CRS's own datum. */
typedef enum conversion {
    HOME_TO_DEGREES,
    DEGREES_TO_HOME,
    DEGREES_TO_LOCAL,
    LOCAL_TO_DEGREES,
    FOREIGN_TO_HOME
} conversion;

typedef struct earth_model {
    double major_axis; /* in metres */
    double minor_axis;
    double unit; /* a projected home CRS's, in metres */
} earth_model;

typedef struct proj_module {
    const char *version;

    /* Leaves `system->wkt` NULL for a local (engineering) system. */
    bool (*describe)(const char *definition, crs *system, failure *why);

    bool (*create)(const crs *home, projector **made, earth_model *earth, failure *why);
    void (*destroy)(projector *tool);

    /* The local plane is stereographic: conformal, with north up and true scale at its centre. */
    bool (*set_centre)(projector *tool, leash_point degrees, failure *why);
    bool (*set_foreign)(projector *tool, const crs *foreign, failure *why);

    /* In place. A point that has no image is not finite afterwards. */
    void (*convert)(projector *tool, conversion step, leash_point *points, size_t count);
} proj_module;

#endif
