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

/* Clears `*pair`, and refuses options that no pair serves. */
static leash_status check_options(lsh_context *context, const leash_options *options,
                                  leash_pair **pair) {
    *pair = NULL;
    LSH_TRY(lsh_context_init(context, options, context->error));
    if (context->options.method == LEASH_PARTITION && context->options.metric == LEASH_L2) {
        return LSH_FAIL(context, LEASH_UNSUPPORTED,
                        "the partition method serves only the metrics l1 and linf: use the walk "
                        "for l2");
    }
    return LEASH_OK;
}

/* On lines, each walker goes from the chain's first joint to its last. */
static lsh_course course_on_line(const lsh_lenses *chain, int color) {
    const lsh_draft *line = &chain->shape->lines[color];
    lsh_course course = {&line->map, .forward = !line->turned};
    for (size_t end = 0; end < 2; end++) {
        const lsh_joint *joint = &chain->joints.items[end * lsh_lens_count(chain)];
        const lsh_site site = lsh_site_of(lsh_place_of(joint->sites[color]));
        const leash_span stay = lsh_map_stay(&line->map, site);
        course.ends[end] = (lsh_spot){site, end == 1 || line->map.ring ? stay.to : stay.from};
    }
    return course;
}

static leash_status link_shape(const lsh_context *context, leash_pair *pair) {
    LSH_TRY(lsh_lenses_init(context, &pair->shape, false, &pair->chain));
    for (int color = 0; lsh_has_lines(&pair->shape) && color < 2; color++) {
        pair->shape.courses[color] = course_on_line(&pair->chain, color);
    }
    return pair->shape.polygon ? lsh_lens_open(&pair->owner, &pair->chain, 0, &pair->only)
                               : LEASH_OK;
}

/* Makes the pair of a shape, if `status` says that there is one, and takes that over. */
static leash_status make_pair(const lsh_context *context, leash_status status, lsh_shape *shape,
                              leash_pair **pair) {
    leash_pair *fresh = status == LEASH_OK ? lsh_allocate(context, 1, sizeof *fresh) : NULL;
    if (!fresh) {
        lsh_shape_release(context, shape);
        return status == LEASH_OK ? LEASH_NO_MEMORY : status;
    }
    *fresh = (leash_pair){.owner = {context->options, NULL}, .references = 1, .shape = *shape};
    status = link_shape(context, fresh);
    if (status != LEASH_OK) {
        lsh_let_go(fresh);
        return status;
    }
    *pair = fresh;
    return LEASH_OK;
}

leash_status leash_pair_create(const leash_polygon *polygon, leash_span red, leash_span blue,
                               const leash_options *options, leash_pair **pair,
                               leash_error *error) {
    lsh_context context = {.error = error};
    LSH_REQUIRE(&context, pair);
    LSH_TRY(check_options(&context, options, pair));
    LSH_REQUIRE(&context, polygon);
    lsh_spot ends[2][2];
    LSH_TRY(lsh_read_ring_position(&context, polygon, "red's start", red.from, &ends[0][0]));
    LSH_TRY(lsh_read_ring_position(&context, polygon, "red's end", red.to, &ends[0][1]));
    LSH_TRY(lsh_read_ring_position(&context, polygon, "blue's start", blue.from, &ends[1][1]));
    LSH_TRY(lsh_read_ring_position(&context, polygon, "blue's end", blue.to, &ends[1][0]));
    lsh_shape shape = {0};
    const leash_status status = lsh_shape_spans(&context, polygon, ends, false, &shape);
    return make_pair(&context, status, &shape, pair);
}

leash_status leash_pair_from_curves(const leash_point *red, size_t red_count,
                                    const leash_point *blue, size_t blue_count,
                                    const leash_options *options, leash_pair **pair,
                                    leash_error *error) {
    lsh_context context = {.error = error};
    LSH_REQUIRE(&context, pair);
    LSH_TRY(check_options(&context, options, pair));
    const lsh_arrays given = {{red, blue}, {red_count, blue_count}};
    lsh_shape shape = {0};
    LSH_TRY(lsh_read_arrays(&context, given, false, shape.lines));
    return make_pair(&context, lsh_shape_curves(&context, false, &shape), &shape, pair);
}

leash_status leash_pair_from_lines(const leash_polygon *polygon, const leash_point *red,
                                   size_t red_count, const leash_point *blue, size_t blue_count,
                                   const leash_options *options, leash_pair **pair,
                                   leash_error *error) {
    lsh_context context = {.error = error};
    LSH_REQUIRE(&context, pair);
    LSH_TRY(check_options(&context, options, pair));
    LSH_REQUIRE(&context, polygon);
    const lsh_arrays given = {{red, blue}, {red_count, blue_count}};
    lsh_draft lines[2];
    LSH_TRY(lsh_read_arrays(&context, given, false, lines));
    lsh_shape shape = {0};
    return make_pair(&context, lsh_shape_arcs(&context, polygon, lines, &shape), &shape, pair);
}

leash_status leash_pair_from_track(const leash_polygon *polygon, const leash_options *options,
                                   leash_pair **pair, leash_error *error) {
    lsh_context context = {.error = error};
    LSH_REQUIRE(&context, pair);
    LSH_TRY(check_options(&context, options, pair));
    LSH_REQUIRE(&context, polygon);
    if (!polygon->holes) {
        return LSH_FAIL(&context, LEASH_BAD_ARGUMENT,
                        "the polygon is no track: it has no hole to go round");
    }
    lsh_shape shape = {0};
    const leash_status status =
        lsh_shape_track(&context, polygon, polygon->holes->infield, false, &shape);
    return make_pair(&context, status, &shape, pair);
}

leash_status leash_pair_from_loops(const leash_point *red, size_t red_count,
                                   const leash_point *blue, size_t blue_count,
                                   const leash_options *options, leash_pair **pair,
                                   leash_error *error) {
    lsh_context context = {.error = error};
    LSH_REQUIRE(&context, pair);
    LSH_TRY(check_options(&context, options, pair));
    const lsh_arrays given = {{red, blue}, {red_count, blue_count}};
    lsh_shape shape = {0};
    LSH_TRY(lsh_read_arrays(&context, given, true, shape.lines));
    return make_pair(&context, lsh_shape_loops(&context, &shape), &shape, pair);
}
