/* A sweep over the corners between two rows links the outlines' nodes, and joins the rows' runs of
 * like pixels. A region that reaches no run of the lower row is whole: it is handed on or dropped,
 * and its nodes are used again. So only two rows and the outlines that cross them are held. */
#include "image/tracer.h"

#include <math.h>

#include "base/sets.h"
#include "image/corner.h"

/* Each array has a pixel of no data before the first and after the last. */
typedef struct row {
    double *values;
    double *keys;   /* as in lsh_grid_corner */
    uint32_t *runs; /* of the pixels that have a key, counted from 0 */
    uint32_t run_count;
} row;

/* The nodes next to a crack whose far end is still to come. */
typedef struct loose_ends {
    uint32_t behind; /* the last of the outline that goes down or right along it */
    uint32_t ahead;  /* the first of the one that comes the other way */
} loose_ends;

typedef struct tracer {
    const lsh_context *context;
    const leash_image *image;
    leash_outlines *outlines;
    row lower;
    row upper;
    loose_ends *columns; /* one for each corner of a row */
    /* These two have the lower row's runs, and from `width` on the upper one's. So a region is led
     * by a lower run if it has any. */
    uint32_t *leaders;
    lsh_blob *blobs;
    LSH_ARRAY(lsh_node) nodes;
    uint32_t spare; /* the first free node */
    bool has_background;
} tracer;

/* ---- Runs --------------------------------------------------------------------------------- */

static double key_of(const leash_image *image, double value) {
    if (isnan(value)) {
        return 0;
    }
    if (image->tracing == LEASH_TRACE_LABELS) {
        return value;
    }
    const bool high = image->tracing == LEASH_TRACE_MASK ? value != 0 : value > image->threshold;
    return high != image->invert;
}

static void find_runs(tracer *work, size_t y) {
    const leash_image image = *work->image;
    row *lower = &work->lower;
    uint32_t count = 0;
    bool has_background = false;
    for (size_t x = 1; x <= image.width; x++) {
        const double key = key_of(&image, lower->values[x]);
        lower->keys[x] = key;
        if (key == 0) {
            has_background |= !isnan(lower->values[x]);
            continue;
        }
        if (key != lower->keys[x - 1]) {
            work->leaders[count] = count;
            work->blobs[count++] =
                (lsh_blob){.first_pixel = (uint64_t)y * image.width + x, .value = key};
        }
        lower->runs[x] = count - 1;
        work->blobs[count - 1].pixels++;
    }
    lower->run_count = count;
    work->has_background |= has_background;
}

/* The upper row's runs become those of the row that was the lower. */
static void move_down(tracer *work) {
    const uint32_t width = (uint32_t)work->image->width;
    const row spent = work->upper;
    work->upper = work->lower;
    work->lower = spent;
    for (uint32_t i = 0; i < work->upper.run_count; i++) {
        work->leaders[width + i] = width + work->leaders[i];
        work->blobs[width + i] = work->blobs[i];
    }
}

static void merge(lsh_node *nodes, lsh_blob *into, lsh_blob *from) {
    lsh_blob first = from->first_pixel < into->first_pixel ? *from : *into;
    const lsh_blob second = from->first_pixel < into->first_pixel ? *into : *from;
    if (second.first) {
        *(first.first ? &nodes[first.last].sibling : &first.first) = second.first;
        first.last = second.last;
    }
    first.pixels += second.pixels;
    first.contacts += second.contacts;
    *into = first;
    *from = (lsh_blob){.first_pixel = UINT64_MAX};
}

static leash_status hand_on(tracer *work, lsh_blob region) {
    const bool wanted = region.pixels >= work->image->min_pixels;
    LSH_TRY(
        lsh_add_outline(work->context, work->nodes.items, region, wanted ? work->outlines : NULL));
    for (uint32_t i = region.first; !wanted && i; i = work->nodes.items[i].sibling) {
        work->nodes.items[i].marked = false;
    }
    work->nodes.items[region.last].sibling = work->spare;
    work->spare = region.first;
    return LEASH_OK;
}

/* Gives all that a region has to its leader, which comes before its other runs. */
static leash_status gather(tracer *work, uint32_t first, uint32_t count, bool whole) {
    for (uint32_t i = first + count; i-- > first;) {
        const uint32_t leader = lsh_leader_of(work->leaders, i);
        if (leader != i) {
            work->leaders[i] = leader;
            merge(work->nodes.items, &work->blobs[leader], &work->blobs[i]);
        } else if (whole) {
            LSH_TRY(hand_on(work, work->blobs[i]));
        }
    }
    return LEASH_OK;
}

/* ---- Corners ------------------------------------------------------------------------------ */

static leash_status new_node(tracer *work, lsh_node node, lsh_blob *blob, uint32_t *index) {
    *index = work->spare;
    if (work->spare) {
        work->spare = work->nodes.items[*index].sibling;
        work->nodes.items[*index] = node;
    } else if (work->nodes.count < LEASH_MAX_VERTICES) {
        *index = (uint32_t)work->nodes.count;
        LSH_TRY(LSH_PUSH(work->context, &work->nodes, node));
    } else {
        return LSH_FAIL(work->context, LEASH_LIMIT, "the outlines have more than %d points",
                        LEASH_MAX_VERTICES);
    }
    *(blob->first ? &work->nodes.items[blob->last].sibling : &blob->first) = *index;
    blob->last = *index;
    return LEASH_OK;
}

static uint32_t run_at(const tracer *work, size_t x, int pixel) {
    const size_t column = x + (pixel < 2);
    return pixel == 1 || pixel == 2 ? work->lower.runs[column]
                                    : (uint32_t)work->image->width + work->upper.runs[column];
}

/* The cracks above and to the left have loose ends, and the other two get them. */
static leash_status link_pass(tracer *work, const lsh_pass *pass, int entry, lsh_blob *blob,
                              loose_ends cracks[4]) {
    const bool known[2] = {entry % 3 == 0, pass->exit % 3 == 0};
    uint32_t first = known[1] ? cracks[pass->exit].ahead : 0;
    uint32_t last = known[0] ? cracks[entry].behind : 0;
    for (int i = 0; i < pass->count; i++) {
        uint32_t node = 0;
        LSH_TRY(new_node(work, pass->nodes[i], blob, &node));
        work->nodes.items[last].next = node;
        first = i == 0 ? node : first;
        last = node;
    }
    if (known[1]) {
        work->nodes.items[last].next = cracks[pass->exit].ahead;
    } else {
        cracks[pass->exit].behind = last;
    }
    cracks[entry].ahead = known[0] ? cracks[entry].ahead : first;
    return LEASH_OK;
}

static leash_status visit(tracer *work, const lsh_grid_corner *corner, loose_ends *beside) {
    const size_t x = corner->column;
    loose_ends cracks[4] = {work->columns[x], {0, 0}, {0, 0}, *beside};
    uint32_t touching[2] = {0, 0}; /* the first node of each diagonal's two */
    if (corner->keys[1] != 0 && corner->keys[1] == corner->keys[0]) {
        lsh_join_sets(work->leaders, run_at(work, x, 0), run_at(work, x, 1));
    }
    for (int entry = 0; entry < 4; entry++) {
        if (!lsh_comes_in(corner, entry)) {
            continue;
        }
        const lsh_pass pass = lsh_pass_corner(corner, entry);
        const uint32_t run = run_at(work, x, entry);
        lsh_blob *blob = &work->blobs[run];
        LSH_TRY(link_pass(work, &pass, entry, blob, cracks));
        if (pass.joins) {
            lsh_join_sets(work->leaders, run, run_at(work, x, (entry + 2) % 4));
        } else if (pass.touches) {
            blob->contacts++;
            work->nodes.items[blob->last].twin = touching[entry % 2];
            work->nodes.items[touching[entry % 2]].twin = blob->last;
            touching[entry % 2] = blob->last;
        }
    }
    work->columns[x] = cracks[2];
    *beside = cracks[1];
    return LEASH_OK;
}

static leash_status sweep(tracer *work, size_t y) {
    const double *above = work->upper.keys;
    const double *below = work->lower.keys;
    const double *values[2] = {work->upper.values, work->lower.values};
    loose_ends beside = {0, 0};
    for (size_t x = 0; x <= work->image->width; x++) {
        if (above[x + 1] != below[x + 1] || above[x] != above[x + 1] || below[x] != below[x + 1]) {
            const lsh_grid_corner corner = {
                work->image,
                x,
                y,
                {above[x + 1], below[x + 1], below[x], above[x]},
                {values[0][x + 1], values[1][x + 1], values[1][x], values[0][x]}};
            LSH_TRY(visit(work, &corner, &beside));
        }
    }
    LSH_TRY(gather(work, (uint32_t)work->image->width, work->upper.run_count, true));
    return gather(work, 0, work->lower.run_count, false);
}

/* ---- The whole image ---------------------------------------------------------------------- */

static void blank(const row *pixels, size_t width) {
    for (size_t x = 0; x < width + 2; x++) {
        pixels->values[x] = NAN;
    }
}

static leash_status trace_rows(tracer *work) {
    const leash_image *image = work->image;
    blank(&work->upper, image->width);
    blank(&work->lower, image->width);
    LSH_TRY(LSH_PUSH(work->context, &work->nodes, (lsh_node){0})); /* takes writes to no node */
    for (size_t y = 0; y <= image->height; y++) {
        LSH_TRY(lsh_report(work->context, "tracing", (double)y / ((double)image->height + 1)));
        if (y == image->height) {
            blank(&work->lower, image->width);
        } else if (!image->read_row(image->user, y, work->lower.values + 1)) {
            return LSH_FAIL(work->context, LEASH_CANCELLED, "row %zu could not be read", y);
        }
        find_runs(work, y);
        LSH_TRY(sweep(work, y));
        move_down(work);
    }
    return lsh_finish_outlines(work->context, image->transform, work->has_background,
                               work->outlines);
}

leash_status lsh_trace_image(const lsh_context *context, const leash_image *image,
                             leash_outlines *outlines) {
    const size_t length = image->width + 2;
    double *numbers = lsh_allocate_zeroed(context, length, 4 * sizeof *numbers);
    uint32_t *runs = lsh_allocate(context, length, 4 * sizeof *runs);
    tracer work = {context, image, outlines,
                   .columns = lsh_allocate_zeroed(context, length, sizeof(loose_ends)),
                   .blobs = lsh_allocate(context, length, 2 * sizeof(lsh_blob))};
    leash_status status = LEASH_NO_MEMORY;
    if (numbers && runs && work.columns && work.blobs) {
        work.upper = (row){numbers, numbers + length, runs, 0};
        work.lower = (row){numbers + 2 * length, numbers + 3 * length, runs + length, 0};
        work.leaders = runs + 2 * length;
        status = trace_rows(&work);
    }
    lsh_release(context, numbers);
    lsh_release(context, runs);
    lsh_release(context, work.columns);
    lsh_release(context, work.blobs);
    lsh_release(context, work.nodes.items);
    return status;
}
