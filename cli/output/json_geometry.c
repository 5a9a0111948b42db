/* Writes points, lines and rings. Longitude and latitude are cut at the antimeridian. */
#include "output/json_geometry.h"

#include <math.h>

#include "base/gdal_module.h"
#include "base/number.h"

/* `z` is NaN if there is none. */
static void write_point(FILE *file, const char *before, leash_point point, double z) {
    fputs(before, file);
    fputc('[', file);
    fputs(format_number(point.x).text, file);
    fputs(", ", file);
    fputs(format_number(point.y).text, file);
    if (!isnan(z)) {
        fputs(", ", file);
        fputs(format_number(z).text, file);
    }
    fputc(']', file);
}

static double height(const sink_row *row, size_t index) {
    return row->heights != NULL ? row->heights[index] : (double)NAN;
}

static void write_points(FILE *file, const sink_row *row, size_t written) {
    for (size_t i = 0; i < written; i++) {
        const size_t index = i % row->point_count;
        write_point(file, i > 0 ? ", " : "", row->points[index], height(row, index));
    }
}

static void write_ring(FILE *file, const leash_point *points, size_t count, bool is_first,
                       bool is_hole) {
    fputs(is_first ? "[[" : is_hole ? "], [" : "]], [[", file);
    write_points(file, &(sink_row){.points = points, .point_count = count}, count);
}

static void write_polygons(FILE *file, const sink_row *row) {
    const bool several = sink_polygon_count(row) > 1;
    fprintf(file, "{\"type\": \"%sPolygon\", \"coordinates\": %s", several ? "Multi" : "",
            several ? "[" : "");
    const leash_point *points = row->points;
    for (size_t i = 0; i < row->ring_count; points += row->ring_sizes[i++]) {
        write_ring(file, points, row->ring_sizes[i], i == 0, row->ring_is_hole[i]);
    }
    fputs(several ? "]]]}" : "]]}", file);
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
    write_point(file, "{\"type\": \"MultiLineString\", \"coordinates\": [[", from, height(row, 0));
    for (size_t i = 1; i < row->point_count; i++) {
        leash_point to = row->points[i];
        to.x = fabs(to.x) == 180 && jumps(from, to) ? -to.x : to.x;
        if (jumps(from, to)) {
            const double edge = copysign(180, from.x);
            const double share = (edge - from.x) / (to.x + 2 * edge - from.x);
            const double y = from.y + share * (to.y - from.y);
            const double z = height(row, i - 1) + share * (height(row, i) - height(row, i - 1));
            if (from.x != edge) {
                write_point(file, ", ", (leash_point){edge, y}, z);
            }
            write_point(file, "], [", (leash_point){-edge, y}, z);
        }
        write_point(file, ", ", to, height(row, i));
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
        write_ring(file, ring->points, ring->count, i == 0, ring->hole);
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
    const shape_kind kind = layout->kind == SHAPE_LINE_Z ? SHAPE_LINE : layout->kind;
    const size_t count = sink_vertex_count(kind, row);
    const bool is_cut = crosses_seam(layout, row, count);
    if (count == 0) {
        fputs("null", file);
    } else if (!is_cut && kind == SHAPE_POLYGONS) {
        write_polygons(file, row);
    } else if (!is_cut) {
        fputs(forms[kind][0], file);
        write_points(file, row, count);
        fputs(forms[kind][1], file);
    } else if (kind == SHAPE_LINE) {
        write_cut_line(file, row);
    } else {
        return write_cut_polygon(file, row, why);
    }
    return true;
}
