/* A CRS that a file declares always stands. One that is only assumed, from GeoJSON's default or a
 * table's column names, gives way to --crs unless that would measure degrees as lengths. */
#include "input/settle.h"

#include <string.h>
#include <sys/stat.h>

#include "base/number.h"
#include "input/reading.h"
#include "rules/plane.h"

/* --crs is a definition, or the name of a small file that holds one. */
static bool read_option(const char *option, crs **system, failure *why) {
    char text[16384] = "";
    struct stat status;
    FILE *file = stat(option, &status) == 0 && S_ISREG(status.st_mode) ? fopen(option, "r") : NULL;
    if (file != NULL) {
        text[fread(text, 1, sizeof text - 1, file)] = '\0';
        fclose(file);
    } else if (option[strspn(option, "0123456789")] == '\0') {
        snprintf(text, sizeof text, "EPSG:%s", option);
    }
    if (!crs_create(*text != '\0' ? text : option, system, why)) {
        return FAIL(why, "--crs %.80s: %s", option, why->message);
    }
    return *system != NULL || FAIL(why, "--crs names a local system, which is no place on the "
                                        "earth; use --planar");
}

/* With `strictly`, being in range is not enough for a GIS file, whose format may be all that made
 * it longitude and latitude. A point has only its range to show. */
static bool holds_degrees(source *input, bool strictly, bool *degrees, failure *why) {
    if (source_is_table(input)) {
        *degrees = first_off_globe(part_view(input->rows.curves)) == input->rows.curves[0].count;
        return true;
    }
    feature first;
    bool found;
    if (!source_next(input, &first, &found, why)) {
        return false;
    }
    const feature_part *part = first.parts;
    *degrees = first.part_count == 0 || (strictly && !input->options.as_points
                                             ? looks_like_degrees(part_view(part))
                                             : first_off_globe(part_view(part)) == part->count);
    feature_free(&first);
    return source_rewind(input, why);
}

static bool replace_crs(source *input, const crs *system, failure *why) {
    crs_destroy(input->system);
    return crs_copy(system, &input->system, why);
}

/* `needed` says that some input has no CRS at all, so that --crs may be meant for it alone. */
static bool apply_option(source *input, const crs *given, bool needed, failure *why) {
    bool keep = input->system != NULL;
    if (keep && input->layer.crs_assumed) {
        if (!holds_degrees(input, !needed, &keep, why)) {
            return false;
        }
        keep = keep && (needed || given->kind != CRS_GEOGRAPHIC);
    }
    if (!keep) {
        return replace_crs(input, given, why);
    }
    if (!needed && strcmp(given->name, input->system->name) != 0) {
        notice("%s: keeping its own CRS, %s; --crs only names a missing one", input->name,
               input->system->name);
    }
    return true;
}

static source *find_source(source **sources, size_t count, bool with_crs) {
    for (size_t i = 0; i < count; i++) {
        if ((sources[i]->system != NULL) == with_crs) {
            return sources[i];
        }
    }
    return NULL;
}

static bool apply_option_to_all(source **sources, size_t count, const char *option, failure *why) {
    crs *given;
    bool done = read_option(option, &given, why);
    const bool needed = find_source(sources, count, false) != NULL;
    for (size_t i = 0; done && i < count; i++) {
        done = apply_option(sources[i], given, needed, why);
    }
    crs_destroy(given);
    return done;
}

/* Under --planar the first input's CRS is only carried to the output. */
static bool keep_as_label(source **sources, size_t count, failure *why) {
    crs *label = sources[0]->system;
    if (label != NULL) {
        label->kind = CRS_LABEL;
    }
    for (size_t i = 1; i < count; i++) {
        if (!replace_crs(sources[i], label, why)) {
            return false;
        }
    }
    return true;
}

/* Here a table can still name the line. */
static bool check_table_range(const source *input, failure *why) {
    if (input->system == NULL || input->system->kind != CRS_GEOGRAPHIC) {
        return true;
    }
    for (size_t i = 0; i < input->rows.curve_count; i++) {
        const feature_part *curve = &input->rows.curves[i];
        const size_t off = first_off_globe(part_view(curve));
        if (off < curve->count) {
            return FAIL(
                why,
                "%s: line %zu: longitude %s, latitude %s is out of range; choose the columns "
                "with --columns LON,LAT, name the right CRS with --crs, or use --planar",
                input->name, feature_part_line(curve, off),
                format_number(curve->points[off].x).text, format_number(curve->points[off].y).text);
        }
    }
    return true;
}

/* Degrees are all but certain in TopoJSON, in cells of GeoJSON, and beside columns of them. */
static bool assume_degrees(source *input, failure *why) {
    gis_layer *layer = &input->layer;
    if (layer->crs != NULL || !layer->degrees_likely || input->options.planar) {
        return true;
    }
    if (!holds_degrees(input, true, &layer->crs_assumed, why)) {
        return false;
    }
    layer->crs = layer->crs_assumed ? "EPSG:4326" : NULL;
    return true;
}

/* One that can't be read is no harm where the user has said what to do. */
static bool read_own_crs(source *input, const source_options *options, failure *why) {
    const gis_layer *layer = &input->layer;
    const char *fault = layer->crs_fault;
    bool read =
        fault == NULL && (layer->crs == NULL || crs_create(layer->crs, &input->system, why));
    if (!read && layer->crs_from_prj) {
        fault = "its .prj file holds no CRS that PROJ knows";
    }
    if (read || options->planar || options->crs != NULL) {
        return true;
    }
    if (fault != NULL) {
        failure_set(why, "%s; name it with --crs, or use --planar", fault);
    }
    return FAIL(why, "%s: %s", input->name, why->message);
}

bool settle_crs(source **sources, size_t count, const source_options *options, failure *why) {
    for (size_t i = 0; i < count; i++) {
        if (!assume_degrees(sources[i], why) || !read_own_crs(sources[i], options, why)) {
            return false;
        }
    }
    if (options->crs != NULL && !apply_option_to_all(sources, count, options->crs, why)) {
        return false;
    }
    if (options->planar) {
        return keep_as_label(sources, count, why);
    }
    const source *with = find_source(sources, count, true);
    const source *without = find_source(sources, count, false);
    if (with != NULL && without != NULL) {
        return FAIL(why,
                    "%s has no CRS, but %s is in %s; name the missing one with --crs%s%s, or "
                    "use --planar",
                    without->name, with->name, with->system->name,
                    with->system->code[0] != '\0' ? ", as in --crs " : "", with->system->code);
    }
    for (size_t i = 0; i < count; i++) {
        sources[i]->may_be_degrees = with == NULL && !sources[i]->layer.in_pixels;
        if (!check_table_range(sources[i], why)) {
            return false;
        }
    }
    return true;
}
