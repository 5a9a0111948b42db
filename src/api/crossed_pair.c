/* The pair of two curves that may cross, and what it says of itself. Curves that bound one simple
 * polygon get the ordinary pair, just as without the option. */
#include "api/crossed.h"
#include "geometry/curve.h"

/* Cuts are held back until it is known which kind of pair this is, so that none is told twice. */
typedef struct held_cuts {
    const lsh_context *context;
    LSH_ARRAY(leash_cut) cuts;
    leash_status status;
} held_cuts;

static void hold_cut(void *user, const leash_cut *cut) {
    held_cuts *held = user;
    if (held->status == LEASH_OK) {
        held->status = LSH_PUSH(held->context, &held->cuts, *cut);
    }
}

static void pass_cuts_on(const held_cuts *held) {
    const leash_cut_log *log = &held->context->options.cuts;
    for (size_t i = 0; i < held->cuts.count; i++) {
        log->report(log->user, &held->cuts.items[i]);
    }
}

static lsh_context holding(held_cuts *held) {
    lsh_context context = *held->context;
    if (context.options.cuts.report) {
        context.options.cuts = (leash_cut_log){hold_cut, held};
    }
    return context;
}

static leash_status refuse_order(const lsh_context *context, const lsh_crossed *crossed) {
    const lsh_meeting *stray = &crossed->chain.stray;
    size_t edges[2];
    for (int color = 0; color < 2; color++) {
        const size_t last = lsh_draft_edge_count(&crossed->drafts[color]) - 1;
        const size_t edge = stray->sites[color].edge < last ? stray->sites[color].edge : last;
        edges[color] = (size_t)lsh_crossed_stay(crossed, color, (double)edge + 0.5).to;
    }
    const bool backward = !crossed->drafts[0].ring && lsh_lens_count(&crossed->chain) <= 2;
    lsh_describe(context, LEASH_OUT_OF_ORDER,
                 "the curves meet out of order: edge %zu of the red curve meets edge %zu of the "
                 "blue curve at (%.15g, %.15g), and blue has a meeting before that which red has "
                 "after it%s",
                 edges[0], edges[1], stray->point.x, stray->point.y,
                 backward ? "; do the curves run in opposite directions?" : "");
    lsh_locate(context, (leash_place){LEASH_PART_RED, edges[0]}, stray->point);
    if (context->error) {
        context->error->places[1] = (leash_place){LEASH_PART_BLUE, edges[1]};
    }
    return LEASH_OUT_OF_ORDER;
}

static leash_status finish(const lsh_context *context, lsh_crossed *crossed) {
    if (!crossed->chain.in_order) {
        return refuse_order(context, crossed);
    }
    crossed->pairs =
        lsh_allocate_zeroed(context, lsh_lens_count(&crossed->chain), sizeof *crossed->pairs);
    if (!crossed->pairs) {
        return LEASH_NO_MEMORY;
    }
    LSH_TRY(lsh_close_ends(context, crossed, context->options.tidy & LEASH_TRIM));
    return lsh_bound_lenses(context, crossed);
}

/* Whether the curves meet at most at their ends, in whichever direction blue runs. */
static bool may_be_ordinary(const lsh_crossed *crossed) {
    return crossed->meetings == 0 ||
           (!crossed->drafts[0].ring && lsh_lens_count(&crossed->chain) == 1);
}

/* Leaves `*pair` NULL if the chain must serve after all: the curves lie on one line, say. */
static leash_status try_ordinary(const lsh_context *context, const lsh_run runs[2],
                                 const lsh_crossed *crossed, leash_pair **pair) {
    held_cuts held = {.context = context};
    const lsh_context inner = holding(&held);
    leash_status status =
        crossed->drafts[0].ring
            ? leash_pair_from_loops(runs[0].points, runs[0].count, runs[1].points, runs[1].count,
                                    &inner.options, pair, inner.error)
            : lsh_pair_from_runs(&inner, (lsh_run[]){runs[0], runs[1]}, pair);
    const bool misshapen =
        status == LEASH_NOT_SIMPLE || status == LEASH_TOO_FEW_POINTS || status == LEASH_LARGE_LOOP;
    if (held.status != LEASH_OK) {
        leash_pair_destroy(*pair);
        *pair = NULL;
        status = LSH_FAIL(context, LEASH_NO_MEMORY, "out of memory");
    } else if (misshapen && !crossed->drafts[0].ring) {
        status = LEASH_OK;
    } else {
        pass_cuts_on(&held);
    }
    lsh_release(context, held.cuts.items);
    return status;
}

static leash_status build(held_cuts *held, const lsh_run runs[2], lsh_crossed *crossed,
                          leash_pair **ordinary) {
    const lsh_context inner = holding(held);
    LSH_TRY(lsh_crossed_init(&inner, runs, crossed));
    LSH_TRY(held->status);
    if (may_be_ordinary(crossed)) {
        LSH_TRY(try_ordinary(held->context, runs, crossed, ordinary));
    }
    if (*ordinary) {
        return LEASH_OK;
    }
    pass_cuts_on(held);
    return finish(held->context, crossed);
}

leash_status lsh_crossed_pair(const lsh_context *context, const lsh_run runs[2],
                              leash_pair **pair) {
    leash_pair *fresh = lsh_allocate(context, 1, sizeof *fresh);
    if (!fresh) {
        return LEASH_NO_MEMORY;
    }
    *fresh = (leash_pair){.owner = {context->options, NULL},
                          .references = 1,
                          .crossed = lsh_allocate_zeroed(context, 1, sizeof(lsh_crossed))};
    held_cuts held = {.context = context};
    const leash_status status =
        fresh->crossed ? build(&held, runs, fresh->crossed, pair) : LEASH_NO_MEMORY;
    lsh_release(context, held.cuts.items);
    if (status != LEASH_OK || *pair) {
        leash_pair_destroy(fresh);
    } else {
        *pair = fresh;
    }
    return status;
}

/* ---- What it says of itself --------------------------------------------------------------- */

static lsh_side whole_curve(const lsh_crossed *crossed, int color) {
    const lsh_lenses *chain = &crossed->chain;
    const lsh_joint ends[2] = {chain->joints.items[0], chain->joints.items[lsh_lens_count(chain)]};
    return lsh_side_between(chain, ends, color);
}

static size_t vertices_of(const lsh_side *curve) {
    return lsh_same_site(curve->ends[0], curve->ends[1]) ? 1 : curve->count;
}

static leash_span stay_at(const lsh_crossed *crossed, const lsh_side *curve, size_t vertex) {
    const int color = curve->strand != crossed->chain.strands;
    return lsh_crossed_stay(crossed, color, lsh_side_place(curve, (double)vertex));
}

leash_span lsh_crossed_span(const lsh_crossed *crossed, leash_part part) {
    if (part != LEASH_PART_RED && part != LEASH_PART_BLUE) {
        return (leash_span){NAN, NAN};
    }
    const lsh_side curve = whole_curve(crossed, part == LEASH_PART_BLUE);
    const leash_span first = stay_at(crossed, &curve, 0);
    return (leash_span){curve.strand->closed ? first.to : first.from,
                        stay_at(crossed, &curve, curve.count - 1).to};
}

static void list_curve(const lsh_crossed *crossed, int color, bool backward, lsh_listing *list) {
    const lsh_side curve = whole_curve(crossed, color);
    const size_t count = vertices_of(&curve);
    for (size_t i = 0; i < count; i++) {
        const size_t vertex = backward ? count - 1 - i : i;
        const leash_span stay = stay_at(crossed, &curve, vertex);
        const bool arrives = vertex > 0 || !curve.strand->closed;
        if (stay.from != stay.to && arrives && !backward) {
            lsh_list_point(list, lsh_side_vertex(&curve, vertex), stay.from);
        }
        lsh_list_point(list, lsh_side_vertex(&curve, vertex), stay.to);
    }
}

void lsh_crossed_points(const lsh_crossed *crossed, leash_part part, lsh_listing *list) {
    if (part == LEASH_PART_RED || part == LEASH_PART_RING) {
        list_curve(crossed, LSH_RED, false, list);
    }
    if (part == LEASH_PART_BLUE || part == LEASH_PART_RING) {
        list_curve(crossed, LSH_BLUE, part == LEASH_PART_RING, list);
    }
}

size_t lsh_crossed_fact(const lsh_crossed *crossed, leash_fact fact) {
    const lsh_side red = whole_curve(crossed, LSH_RED);
    const lsh_side blue = whole_curve(crossed, LSH_BLUE);
    const size_t facts[] = {
        [LEASH_RING_VERTICES] = vertices_of(&red) + vertices_of(&blue),
        [LEASH_RED_VERTICES] = vertices_of(&red),
        [LEASH_BLUE_VERTICES] = vertices_of(&blue),
        [LEASH_BLUE_REVERSED] = crossed->drafts[LSH_BLUE].reversed,
        [LEASH_TRACK] = red.strand->closed,
        [LEASH_LENSES] = lsh_lens_count(&crossed->chain),
        [LEASH_MEETINGS] = crossed->meetings,
    };
    return (size_t)fact < sizeof facts / sizeof *facts ? facts[fact] : 0;
}

leash_status lsh_need_polygon(const lsh_context *context, const leash_pair *pair,
                              const char *what) {
    if (pair->crossed) {
        return LSH_FAIL(context, LEASH_UNSUPPORTED,
                        "one polygon is needed for %s, and these curves meet and so bound none",
                        what);
    }
    return LEASH_OK;
}

leash_status leash_pair_lenses(const leash_pair *pair,
                               bool (*visit)(void *user, const leash_lens *lens), void *user,
                               leash_error *error) {
    lsh_context context;
    LSH_TRY(lsh_pair_context(pair, error, &context));
    LSH_REQUIRE(&context, visit);
    return pair->crossed ? lsh_visit_lenses(&context, pair->crossed, visit, user) : LEASH_OK;
}
