/* The lines stay in memory for the whole run, and a batch's threads only read them. */
#include "job/along.h"

#include <inttypes.h>

#include "crs/plane.h"
#include "job/fragments.h"
#include "rules/array.h"

static bool take_lines(along_lines *all, feature *shape, plane *flat, failure *why) {
    const crs *system = source_crs(all->input);
    size_t joins = 0;
    if (!fragments_join_parts(shape, 1, crs_seam(system), &joins, why)) {
        return false;
    }
    for (feature_part *part = shape->parts; part < shape->parts + shape->part_count; part++) {
        if (!plane_bring_home(flat, (plane_part){part->points, part->count, system}, why)) {
            return false;
        }
        along_line *lines =
            array_reserve(all->lines, all->count + 1, &all->capacity, sizeof *lines);
        if (lines == NULL) {
            return fail_no_memory(why);
        }
        all->lines = lines;
        lines[all->count++] =
            (along_line){{part->points, part->count}, extent_of(part_view(part)), shape->id};
        part->points = NULL;
    }
    return true;
}

static bool take_feature(along_lines *all, feature *shape, plane *flat, failure *why) {
    const bool is_line = shape->kind == SHAPE_LINE || shape->kind == SHAPE_ROWS;
    const bool taken = shape->fault != NULL ? FAIL(why, "%s", shape->fault)
                                            : !is_line || take_lines(all, shape, flat, why);
    return taken || FAIL(why, "--along %s, feature %" PRId64 ": %s", source_name(all->input),
                         shape->id, why->message);
}

bool along_read(along_lines *all, const crs *home, failure *why) {
    plane *flat = NULL;
    bool found = true;
    bool read = plane_create(home, &flat, why);
    while (read && found) {
        feature shape;
        read = source_next(all->input, &shape, &found, why) &&
               (!found || take_feature(all, &shape, flat, why));
        feature_free(&shape);
    }
    plane_destroy(flat);
    return read &&
           (all->count > 0 ||
            FAIL(why,
                 "--along %s has no line; if that is in another layer, name it with --along-layer",
                 source_name(all->input)));
}

void along_close(along_lines *all) {
    for (size_t i = 0; i < all->count; i++) {
        free(all->lines[i].path.points);
    }
    free(all->lines);
    source_close(all->input);
}

const along_line *along_choose(const along_lines *all, strand outline) {
    const extent box = extent_of(outline);
    const along_line *best = NULL;
    double longest = 0;
    for (const along_line *line = all->lines; line < all->lines + all->count; line++) {
        const double length =
            extents_meet(line->box, box) ? length_inside(line_view(line->path), outline) : 0;
        if (length > longest) {
            longest = length;
            best = line;
        }
    }
    return best;
}
