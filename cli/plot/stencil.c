/* A cell stands for its centre. Points off the grid are allowed, if they are not far off. */
#include "plot/stencil.h"

stencil stencil_make(canvas *page, box area, double cell) {
    const long columns = (long)ceil(area.width / cell);
    const long rows = (long)ceil(area.height / cell);
    bool *covered = canvas_allocate(page, (size_t)(columns * rows), sizeof *covered);
    return (stencil){area, cell, covered == NULL ? 0 : columns, covered == NULL ? 0 : rows,
                     covered};
}

static leash_point in_cells(const stencil *grid, leash_point point) {
    return (leash_point){(point.x - grid->area.left) / grid->cell,
                         (point.y - grid->area.top) / grid->cell};
}

/* The first of `count` cells whose centre is at or past a place, or `count`. */
static long first_cell_from(double place, long count) {
    return (long)ceil(clamp(place - 0.5, 0, (double)count));
}

/* In each row that the edge crosses, flips the first cell to the right of it. */
static void mark_crossings(stencil *grid, segment edge) {
    const long end = first_cell_from(fmax(edge.from.y, edge.to.y), grid->rows);
    for (long row = first_cell_from(fmin(edge.from.y, edge.to.y), grid->rows); row < end; row++) {
        const double fraction = ((double)row + 0.5 - edge.from.y) / (edge.to.y - edge.from.y);
        const long column = first_cell_from(point_along(edge, fraction).x, grid->columns);
        if (column < grid->columns) {
            grid->covered[row * grid->columns + column] ^= true;
        }
    }
}

void stencil_add_ring(stencil *grid, strand ring) {
    for (size_t i = 1; i < ring.count; i++) {
        mark_crossings(
            grid, (segment){in_cells(grid, ring.points[i - 1]), in_cells(grid, ring.points[i])});
    }
}

void stencil_fill(stencil *grid) {
    for (long i = 0; i < grid->rows * grid->columns; i++) {
        if (i % grid->columns > 0) {
            grid->covered[i] ^= grid->covered[i - 1];
        }
    }
}

static void cover_cell(stencil *grid, leash_point at) {
    if (at.x >= 0 && at.y >= 0 && (long)at.x < grid->columns && (long)at.y < grid->rows) {
        grid->covered[(long)at.y * grid->columns + (long)at.x] = true;
    }
}

void stencil_cover(stencil *grid, leash_point point) {
    cover_cell(grid, in_cells(grid, point));
}

void stencil_stroke(stencil *grid, strand line) {
    for (size_t i = 1; i < line.count; i++) {
        const segment edge = {in_cells(grid, line.points[i - 1]), in_cells(grid, line.points[i])};
        const long steps = 1 + (long)straight_distance(edge.from, edge.to);
        const double stride = 1 / (double)steps;
        for (long step = 0; step <= steps; step++) {
            cover_cell(grid, point_along(edge, (double)step * stride));
        }
    }
}

size_t stencil_count(const stencil *grid, box area) {
    const leash_point low = in_cells(grid, (leash_point){area.left, area.top});
    const leash_point high = in_cells(grid, (leash_point){box_right(area), box_bottom(area)});
    size_t count = 0;
    for (long row = first_cell_from(low.y, grid->rows); row < first_cell_from(high.y, grid->rows);
         row++) {
        for (long column = first_cell_from(low.x, grid->columns);
             column < first_cell_from(high.x, grid->columns); column++) {
            count += grid->covered[row * grid->columns + column];
        }
    }
    return count;
}

static void draw_row(pen *nib, const stencil *grid, long row) {
    const bool *covered = &grid->covered[row * grid->columns];
    const double y = grid->area.top + ((double)row + 0.5) * grid->cell;
    for (long column = 0; column < grid->columns; column++) {
        if (!covered[column]) {
            continue;
        }
        pen_move(nib, (leash_point){grid->area.left + (double)column * grid->cell, y});
        while (column < grid->columns &&
               (covered[column] || (column + 1 < grid->columns && covered[column + 1]))) {
            column++;
        }
        pen_across(nib, grid->area.left + (double)column * grid->cell);
    }
}

void stencil_draw(canvas *page, const stencil *grid, paint look) {
    look.width = grid->cell;
    pen nib = svg_path(page, look);
    for (long row = 0; row < grid->rows; row++) {
        draw_row(&nib, grid, row);
    }
    svg_end_path(&nib);
}
