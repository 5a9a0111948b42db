/* Each lens is written as it is measured: its own ring, rounded or cut open, with unrolled places
 * on that. So a checker needs none of the maps back to the caller's positions. */
#include "lens/proof.h"

#include <float.h>

#include "frechet/matching.h"
#include "lens/barrier.h"
#include "lens/distance.h"
#include "lens/flat.h"

typedef struct writer {
    lsh_text *text;
    lsh_lens lens;
    size_t rows;    /* of the list that is open */
    double last[2]; /* the places of the walk's last link */
} writer;

static void write_numbers(lsh_text *text, const double *numbers, size_t count) {
    for (size_t i = 0; i < count; i++) {
        lsh_write(text, i == 0 ? "[" : ",");
        lsh_write_number(text, numbers[i]);
    }
    lsh_write(text, "]");
}

static leash_status write_row(writer *out, const double *numbers, size_t count) {
    lsh_write(out->text, out->rows++ == 0 ? "[" : ",");
    write_numbers(out->text, numbers, count);
    return lsh_text_status(out->lens.context, out->text);
}

static void close_list(writer *out) {
    lsh_write(out->text, "]");
    out->rows = 0;
}

/* ---- One lens ----------------------------------------------------------------------------- */

/* A flat lens has no ring of its own, and gets red's side followed by blue's backward. */
static size_t ring_size(const lsh_lens *lens) {
    return lens->made ? lens->made->pair.polygon->ring.count
                      : lens->sides[LSH_RED].count + lens->sides[LSH_BLUE].count;
}

static leash_point ring_point(const lsh_lens *lens, size_t vertex) {
    if (lens->made) {
        return lens->made->pair.polygon->ring.points[vertex];
    }
    return vertex < lens->sides[LSH_RED].count
               ? lsh_side_vertex(&lens->sides[LSH_RED], vertex)
               : lsh_side_vertex(&lens->sides[LSH_BLUE], ring_size(lens) - 1 - vertex);
}

static double ring_place(const lsh_lens *lens, int color, lsh_site site) {
    const double place = lsh_place_of(site);
    return lens->made || color == LSH_RED ? place : (double)(ring_size(lens) - 1) - place;
}

static lsh_site end_of(const lsh_lens *lens, int color, bool last) {
    if (lens->made) {
        const lsh_curve *curve = &lens->made->pair.metric.tracks[color].curve;
        return last == curve->forward ? curve->high : curve->low;
    }
    return (lsh_site){last ? (uint32_t)lens->sides[color].count - 1 : 0, 0};
}

static leash_status write_shape(writer *out) {
    const lsh_lens *lens = &out->lens;
    lsh_write(out->text, "\"polygon\": ");
    for (size_t i = 0; i < ring_size(lens); i++) {
        const leash_point point = ring_point(lens, i);
        LSH_TRY(write_row(out, (double[]){point.x, point.y}, 2));
        LSH_TRY(lsh_tick(lens->context, "writing the certificate", i, ring_size(lens)));
    }
    close_list(out);
    for (int color = 0; color < 2; color++) {
        const double span[2] = {ring_place(lens, color, end_of(lens, color, false)),
                                ring_place(lens, color, end_of(lens, color, true))};
        lsh_write(out->text, color == LSH_RED ? ",\n   \"red\": " : ",\n   \"blue\": ");
        write_numbers(out->text, span, 2);
    }
    return LEASH_OK;
}

static leash_status take_tie(void *data, lsh_tie *tie) {
    writer *out = data;
    const double red = ring_place(&out->lens, LSH_RED, tie->sites[LSH_RED]);
    const double blue = ring_place(&out->lens, LSH_BLUE, tie->sites[LSH_BLUE]);
    if (out->rows > 0 && red == out->last[LSH_RED] && blue == out->last[LSH_BLUE]) {
        return LEASH_OK;
    }
    out->last[LSH_RED] = red;
    out->last[LSH_BLUE] = blue;
    LSH_TRY(lsh_tick(out->lens.context, "writing the walk", out->rows, 3 * ring_size(&out->lens)));
    return write_row(out, out->last, 2);
}

static leash_status take_link(void *data, lsh_link link) {
    const writer *out = data;
    lsh_tie tie;
    lsh_pair_tie(&out->lens.made->pair, &link, &tie);
    return take_tie(data, &tie);
}

static leash_status write_walk(writer *out) {
    const lsh_lens *lens = &out->lens;
    bool correct = true;
    lsh_write(out->text, ",\n   \"walk\": ");
    LSH_TRY(lens->made ? lsh_list_matching(lens->context, &lens->made->pair.metric, take_link, out,
                                           &correct)
                       : lsh_lens_match(lens, take_tie, out, &correct));
    close_list(out);
    return LEASH_OK;
}

static leash_status write_barrier(writer *out) {
    lsh_lens_bars bars = {0};
    leash_status status = lsh_lens_barrier(&out->lens, &bars);
    lsh_write(out->text, ",\n   \"barrier\": ");
    for (size_t i = 0; status == LEASH_OK && i < bars.count; i++) {
        double places[4];
        for (int k = 0; k < 4; k++) {
            places[k] = ring_place(&out->lens, k % 2, bars.items[i].ends[k / 2][k % 2]);
        }
        status = write_row(out, places, 4);
    }
    close_list(out);
    lsh_release(out->lens.context, bars.items);
    return status;
}

static leash_status write_lens(writer *out, bool walk, bool barrier) {
    LSH_TRY(write_shape(out));
    LSH_TRY(barrier ? write_barrier(out) : LEASH_OK);
    return walk ? write_walk(out) : LEASH_OK;
}

/* ---- The whole ---------------------------------------------------------------------------- */

/* What leads from the caller's shape to these polygons, and no checker sees. */
static const char *trusted(const lsh_shape *shape) {
    if (!shape->polygon) {
        return shape->closed ? "\"lenses\", \"start\"" : "\"lenses\"";
    }
    if (shape->closed) {
        return shape->islands > 0 ? "\"start\", \"bridges\"" : "\"start\"";
    }
    if (shape->source) {
        return shape->filled ? "\"filling\"" : "\"bridges\"";
    }
    return "";
}

static void write_head(const lsh_context *context, const lsh_shape *shape, lsh_text *text) {
    static const char *const metrics[] = {
        [LEASH_L1] = "l1", [LEASH_L2] = "l2", [LEASH_LINF] = "linf"};
    lsh_write(text, "{\"format\": \"geoleash certificate\",\n \"version\": 1,\n \"metric\": \"");
    lsh_write(text, metrics[context->options.metric]);
    lsh_write(text, "\",\n \"trusted\": [");
    lsh_write(text, trusted(shape));
    lsh_write(text, "],\n ");
}

leash_status lsh_write_proof(const lsh_context *context, const lsh_lenses *chain,
                             const double *delta, lsh_text *text) {
    lsh_tie longest;
    size_t widest = 0;
    LSH_TRY(lsh_widest_lens(context, chain, &longest, &widest));
    const bool walks = !delta || longest.length <= *delta;
    const bool barrier = !delta || !walks;
    write_head(context, chain->shape, text);
    if (delta) {
        lsh_write(text, walks ? "\"within\": true,\n " : "\"within\": false,\n ");
    }
    lsh_write(text, delta ? "\"delta\": " : "\"distance\": ");
    /* JSON has no infinity. */
    lsh_write_number(text, delta ? fmax(-DBL_MAX, fmin(*delta, DBL_MAX)) : longest.length);
    writer out = {.text = text};
    for (size_t i = 0; i < lsh_lens_count(chain); i++) {
        lsh_write(text, i == 0 ? ",\n \"parts\": [\n  {" : "},\n  {");
        LSH_TRY(lsh_lens_open(context, chain, i, &out.lens));
        const leash_status status = write_lens(&out, walks, barrier && i == widest);
        lsh_lens_close(&out.lens);
        LSH_TRY(status);
        LSH_TRY(lsh_tick(context, "writing the lenses", i * 256, lsh_lens_count(chain) * 256));
    }
    lsh_write(text, "}]}\n");
    lsh_flush(text);
    return lsh_text_status(context, text);
}
