/* A pair's lifetime. Each way to make one gives a shape, and from there on they are alike. */
#include "api/pair.h"

leash_pair *lsh_retain(const leash_pair *pair) {
    leash_pair *shared = (leash_pair *)pair;
    lsh_atomic_add(&shared->references, 1);
    return shared;
}

void lsh_let_go(leash_pair *pair) {
    if (pair && lsh_atomic_decrement(&pair->references) == 0) {
        const lsh_context owner = pair->owner;
        lsh_lenses_release(&owner, &pair->chain);
        lsh_shape_release(&owner, &pair->shape);
        lsh_release(&owner, pair);
    }
}

void leash_pair_destroy(leash_pair *pair) {
    lsh_let_go(pair);
}

leash_status lsh_read_arrays(const lsh_context *context, lsh_arrays given, bool rings,
                             lsh_draft lines[2]) {
    static const leash_part parts[2] = {LEASH_PART_RED, LEASH_PART_BLUE};
    for (int color = 0; color < 2; color++) {
        const char *name = lsh_part_name(parts[color]);
        if (given.counts[color] == 0) {
            lsh_describe(context, LEASH_TOO_FEW_POINTS, "too few points: the %s has none", name);
            lsh_locate(context, (leash_place){parts[color], 0}, (leash_point){NAN, NAN});
            return LEASH_TOO_FEW_POINTS;
        }
        if (!given.points[color]) {
            return LSH_FAIL(context, LEASH_BAD_ARGUMENT, "the %s is NULL", name);
        }
        LSH_TRY(lsh_check_count(context, color ? given.counts[0] : 0, given.counts[color]));
    }
    for (int color = 0; color < 2; color++) {
        lines[color] = lsh_draft_of(given.points[color], given.counts[color], parts[color], rings);
    }
    return LEASH_OK;
}

/* Refuses options that no pair serves, and makes an empty one. */
static leash_status begin(lsh_context *context, const leash_options *options, leash_pair **pair) {
    LSH_TRY(lsh_context_init(context, options, context->error));
    if (context->options.method == LEASH_PARTITION && context->options.metric == LEASH_L2) {
        return LSH_FAIL(context, LEASH_UNSUPPORTED,
                        "the partition method serves only the metrics l1 and linf: use the walk "
                        "for l2");
    }
    *pair = lsh_allocate_zeroed(context, 1, sizeof **pair);
    if (!*pair) {
        return LEASH_NO_MEMORY;
    }
    (*pair)->owner.options = context->options;
    lsh_atomic_store(&(*pair)->references, 1);
    return LEASH_OK;
}

/* On lines, each walker goes from end to end, or from the chain's first joint to its last. */
static lsh_course course_on_line(const lsh_lenses *chain, int color) {
    const lsh_draft *line = &chain->shape->lines[color];
    lsh_course course = {&line->map, .forward = !line->turned};
    for (size_t end = 0; end < 2; end++) {
        lsh_site site = {(uint32_t)(end * lsh_map_edges(&line->map)), 0};
        if (!chain->shape->polygon) {
            const lsh_joint *joint = &chain->joints.items[end * lsh_lens_count(chain)];
            site = lsh_site_of(lsh_place_of(joint->sites[color]));
        }
        const leash_span stay = lsh_map_stay(&line->map, site);
        course.ends[end] = (lsh_spot){site, end == 1 || line->map.ring ? stay.to : stay.from};
    }
    return course;
}

/* Links the pair's shape, if `status` says that it has one. Otherwise there is no pair. */
static leash_status finish(const lsh_context *context, leash_status status, leash_pair **pair) {
    lsh_shape *shape = &(*pair)->shape;
    status = status == LEASH_OK ? lsh_lenses_init(context, shape, false, &(*pair)->chain) : status;
    if (status != LEASH_OK) {
        lsh_let_go(*pair);
        *pair = NULL;
        return status;
    }
    for (int color = 0; lsh_has_lines(shape) && color < 2; color++) {
        shape->courses[color] = course_on_line(&(*pair)->chain, color);
    }
    return LEASH_OK;
}

static leash_status shape_spans(const lsh_context *context, const leash_polygon *polygon,
                                leash_span red, leash_span blue, lsh_shape *shape) {
    lsh_spot ends[2][2];
    LSH_TRY(lsh_read_ring_position(context, polygon, "red's start", red.from, &ends[0][0]));
    LSH_TRY(lsh_read_ring_position(context, polygon, "red's end", red.to, &ends[0][1]));
    LSH_TRY(lsh_read_ring_position(context, polygon, "blue's start", blue.from, &ends[1][1]));
    LSH_TRY(lsh_read_ring_position(context, polygon, "blue's end", blue.to, &ends[1][0]));
    return lsh_shape_spans(context, polygon, ends, false, shape);
}

leash_status leash_pair_create(const leash_polygon *polygon, leash_span red, leash_span blue,
                               const leash_options *options, leash_pair **pair,
                               leash_error *error) {
    lsh_context context = {.error = error};
    LSH_OUTPUT(&context, pair);
    LSH_REQUIRE(&context, polygon);
    LSH_TRY(begin(&context, options, pair));
    return finish(&context, shape_spans(&context, polygon, red, blue, &(*pair)->shape), pair);
}

leash_status leash_pair_from_curves(const leash_point *red, size_t red_count,
                                    const leash_point *blue, size_t blue_count,
                                    const leash_options *options, leash_pair **pair,
                                    leash_error *error) {
    lsh_context context = {.error = error};
    LSH_OUTPUT(&context, pair);
    lsh_draft lines[2];
    LSH_TRY(lsh_read_arrays(&context, (lsh_arrays){{red, blue}, {red_count, blue_count}}, false,
                            lines));
    LSH_TRY(begin(&context, options, pair));
    return finish(&context, lsh_shape_curves(&context, lines, false, &(*pair)->shape), pair);
}

leash_status leash_pair_from_lines(const leash_polygon *polygon, const leash_point *red,
                                   size_t red_count, const leash_point *blue, size_t blue_count,
                                   const leash_options *options, leash_pair **pair,
                                   leash_error *error) {
    lsh_context context = {.error = error};
    LSH_OUTPUT(&context, pair);
    LSH_REQUIRE(&context, polygon);
    lsh_draft lines[2];
    LSH_TRY(lsh_read_arrays(&context, (lsh_arrays){{red, blue}, {red_count, blue_count}}, false,
                            lines));
    LSH_TRY(begin(&context, options, pair));
    return finish(&context, lsh_shape_arcs(&context, polygon, lines, &(*pair)->shape), pair);
}

leash_status leash_pair_from_track(const leash_polygon *polygon, const leash_options *options,
                                   leash_pair **pair, leash_error *error) {
    lsh_context context = {.error = error};
    LSH_OUTPUT(&context, pair);
    LSH_REQUIRE(&context, polygon);
    if (!polygon->holes) {
        return LSH_FAIL(&context, LEASH_BAD_ARGUMENT,
                        "the polygon is no track: it has no hole to go round");
    }
    LSH_TRY(begin(&context, options, pair));
    const leash_status status =
        lsh_shape_track(&context, polygon, polygon->holes->infield, false, &(*pair)->shape);
    return finish(&context, status, pair);
}

leash_status leash_pair_from_loops(const leash_point *red, size_t red_count,
                                   const leash_point *blue, size_t blue_count,
                                   const leash_options *options, leash_pair **pair,
                                   leash_error *error) {
    lsh_context context = {.error = error};
    LSH_OUTPUT(&context, pair);
    lsh_draft lines[2];
    LSH_TRY(
        lsh_read_arrays(&context, (lsh_arrays){{red, blue}, {red_count, blue_count}}, true, lines));
    LSH_TRY(begin(&context, options, pair));
    return finish(&context, lsh_shape_loops(&context, lines, &(*pair)->shape), pair);
}
