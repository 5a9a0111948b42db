/* Writes points, lines and rings. Longitude and latitude are cut at the antimeridian. */
#include "output/json_geometry.h"

#include <math.h>

#include "base/gdal_module.h"
#include "base/number.h"

static void write_point(FILE *file, const char *before, leash_point point) {
    fputs(before, file);
    fputc('[', file);
    fputs(format_number(point.x).text, file);
    fputs(", ", file);
    fputs(format_number(point.y).text, file);
    fputc(']', file);
}

static void write_points(FILE *file, const leash_point *points, size_t count, size_t written) {
    for (size_t i = 0; i < written; i++) {
        write_point(file, i > 0 ? ", " : "", points[i % count]);
    }
}

static bool jumps(leash_point from, leash_point to) {
    return fabs(to.x - from.x) > 180;
}

static bool crosses_seam(const sink_layout *layout, const sink_row *row, size_t count) {
    if (layout->system == NULL || layout->system->kind != CRS_GEOGRAPHIC) {
        return false;
    }
    bool crosses = false;
    for (size_t i = 1; !crosses && i < count; i++) {
        crosses = jumps(row->points[(i - 1) % row->point_count], row->points[i % row->point_count]);
    }
    return crosses;
}

/* A vertex on the antimeridian goes to the side of the vertex before it, and the first to the side
 * that the line goes on to, so that no piece is a single point. */
static void write_cut_line(FILE *file, const sink_row *row) {
    size_t off = 0;
    while (off + 1 < row->point_count && fabs(row->points[off].x) == 180) {
        off++;
    }
    leash_point from = {copysign(row->points[0].x, row->points[off].x), row->points[0].y};
    write_point(file, "{\"type\": \"MultiLineString\", \"coordinates\": [[", from);
    for (size_t i = 1; i < row->point_count; i++) {
        leash_point to = row->points[i];
        to.x = fabs(to.x) == 180 && jumps(from, to) ? -to.x : to.x;
        if (jumps(from, to)) {
            const double edge = copysign(180, from.x);
            const double share = (edge - from.x) / (to.x + 2 * edge - from.x);
            const double y = from.y + share * (to.y - from.y);
            if (from.x != edge) {
                write_point(file, ", ", (leash_point){edge, y});
            }
            write_point(file, "], [", (leash_point){-edge, y});
        }
        write_point(file, ", ", to);
        from = to;
    }
    fputs("]]}", file);
}

static bool write_cut_polygon(FILE *file, const sink_row *row, failure *why) {
    const gdal_module *gdal = module_load(MODULE_GDAL, why);
    feature pieces = {0};
    const bool cut = gdal != NULL && gdal->cut_polygon(row, &pieces, why);
    fputs("{\"type\": \"MultiPolygon\", \"coordinates\": [", file);
    for (size_t i = 0; cut && i < pieces.part_count; i++) {
        const feature_part *ring = &pieces.parts[i];
        fputs(i == 0 ? "[[" : ring->hole ? "], [" : "]], [[", file);
        write_points(file, ring->points, ring->count, ring->count);
    }
    fputs(pieces.part_count > 0 ? "]]]}" : "]}", file);
    feature_free(&pieces);
    return cut;
}

bool write_json_geometry(FILE *file, const sink_layout *layout, const sink_row *row, failure *why) {
    static const char *const forms[][2] = {
        [SHAPE_POINT] = {"{\"type\": \"Point\", \"coordinates\": ", "}"},
        [SHAPE_LINE] = {"{\"type\": \"LineString\", \"coordinates\": [", "]}"},
        [SHAPE_POLYGON] = {"{\"type\": \"Polygon\", \"coordinates\": [[", "]]}"},
    };
    const size_t count = sink_vertex_count(layout->kind, row);
    if (count == 0) {
        fputs("null", file);
    } else if (!crosses_seam(layout, row, count)) {
        fputs(forms[layout->kind][0], file);
        write_points(file, row->points, row->point_count, count);
        fputs(forms[layout->kind][1], file);
    } else if (layout->kind == SHAPE_LINE) {
        write_cut_line(file, row);
    } else {
        return write_cut_polygon(file, row, why);
    }
    return true;
}
