/* Cuts the grid into jobs for the threads, and each job into parts that the caches can hold. Where
 * the cuts fall depends on the grid alone, so any number of threads finds the same path. */
#include "frechet/matching.h"

#include "base/fork_join.h"
#include "frechet/decide.h"
#include "frechet/greedy_steps.h"
#include "frechet/margins.h"
#include "frechet/matcher.h"
#include "frechet/nearest.h"

/* A cut leaves at most 15/16 of a box on either side and one part waiting: (16/15)^344 > 2^32. */
enum { LOPSIDED = 16, DEPTH = 352 };

/* In doors. */
enum {
    JOB_SIZE = 8192, /* milliseconds of work, against some microseconds to open a solver */
    PART_SIZE = 512  /* its gaps and certificates are still remembered when they are next needed */
};

typedef struct job {
    lsh_box box;
    bool locally_correct;
} job;

typedef struct plan {
    lsh_solver *solver;
    size_t effort;
    LSH_ARRAY(job) jobs;
} plan;

static bool is_even(lsh_box box, lsh_cell cut) {
    const uint32_t size = lsh_box_size(box);
    const uint32_t before = lsh_box_size((lsh_box){box.first, cut});
    return before > size / LOPSIDED && size - before > size / LOPSIDED;
}

static bool find_even_waist(lsh_solver *solver, lsh_box box, lsh_cell *waist) {
    const lsh_color color = lsh_box_longer_side(box);
    const lsh_facing middle = {color, box.first.at[color] + lsh_box_doors(box, color) / 2, 0};
    return lsh_find_waist(solver, box, middle, waist) && is_even(box, *waist);
}

/* Boxes that are still to be matched, the next on top. */
typedef struct box_stack {
    lsh_box boxes[DEPTH];
    int count;
} box_stack;

/* Takes the next box, after halving it at waists until it has at most `size` doors or no such
 * waist. */
static lsh_box take_box(lsh_solver *solver, box_stack *waiting, uint32_t size) {
    lsh_box box = waiting->boxes[--waiting->count];
    lsh_cell waist;
    while (lsh_box_size(box) > size && !lsh_box_is_straight(box) && waiting->count < DEPTH &&
           find_even_waist(solver, box, &waist)) {
        waiting->boxes[waiting->count++] = (lsh_box){waist, box.last};
        box.last = waist;
    }
    return box;
}

static leash_status match_parts(lsh_solver *solver, size_t effort, job *own) {
    LSH_TRY(lsh_metric_remember(solver->context, &solver->metric));
    box_stack waiting;
    waiting.boxes[0] = own->box;
    for (waiting.count = 1; waiting.count > 0;) {
        const lsh_box part = take_box(solver, &waiting, PART_SIZE);
        LSH_TRY(lsh_match_box(solver, part, effort, &own->locally_correct));
    }
    return LEASH_OK;
}

/* Jobs have no door in common, so they all write to the first solver's arrays. */
static leash_status run_job(const lsh_context *context, void *data, int which) {
    const plan *all = data;
    job *own = &all->jobs.items[which];
    if (all->jobs.count == 1) {
        return match_parts(all->solver, all->effort, own);
    }
    lsh_solver solver;
    LSH_TRY(lsh_solver_open(context, &all->solver->metric, all->solver->stage, &solver));
    solver.path = all->solver->path;
    solver.passings = all->solver->passings;
    leash_status status = lsh_solver_report(&solver, own->box.first.at[LSH_RED]);
    if (status == LEASH_OK) {
        status = match_parts(&solver, all->effort, own);
    }
    solver.path = NULL;
    solver.passings = NULL;
    return lsh_solver_close(&solver, status);
}

/* A long shore without a waist can still be cut at its peak: the door of the Hausdorff bound, which
 * is needed if a best path passes it and no door is longer. */
static leash_status find_even_peak(lsh_solver *solver, lsh_box box, lsh_facing *peak, bool *found) {
    lsh_door farthest = {.length = -1};
    LSH_TRY(lsh_raise_to_hausdorff(solver, box, &farthest));
    *peak = farthest.facing;
    *found = is_even(box, lsh_door_cell(*peak, false));
    const lsh_question question = {lsh_with_rounding(farthest.length), true};
    return *found ? lsh_decide_through(solver, box, *peak, question, found) : LEASH_OK;
}

/* Those that could not be cut small go first, the largest in front, so that none is left for last.
 */
static leash_status add_job(plan *all, lsh_box box) {
    LSH_TRY(LSH_RESERVE(all->solver->context, &all->jobs, all->jobs.count + 1));
    const uint32_t size = lsh_box_size(box);
    job *place = &all->jobs.items[all->jobs.count++];
    for (; size > JOB_SIZE && place > all->jobs.items && lsh_box_size(place[-1].box) < size;
         place--) {
        *place = place[-1];
    }
    *place = (job){box, true};
    return LEASH_OK;
}

static leash_status plan_jobs(plan *all) {
    lsh_solver *solver = all->solver;
    box_stack waiting;
    waiting.boxes[0] = lsh_whole_box(solver);
    for (waiting.count = 1; waiting.count > 0;) {
        const lsh_box box = take_box(solver, &waiting, JOB_SIZE);
        lsh_facing peak;
        bool found = false;
        if (lsh_box_size(box) > 2 * JOB_SIZE && !lsh_box_is_straight(box) &&
            waiting.count + 2 <= DEPTH) {
            LSH_TRY(find_even_peak(solver, box, &peak, &found));
        }
        if (found) {
            const lsh_box door = {lsh_door_cell(peak, false), lsh_door_cell(peak, true)};
            LSH_TRY(lsh_lay_straight(solver, door));
            waiting.boxes[waiting.count++] = (lsh_box){door.last, box.last};
            waiting.boxes[waiting.count++] = (lsh_box){box.first, door.first};
        } else {
            LSH_TRY(add_job(all, box));
        }
    }
    return LEASH_OK;
}

leash_status lsh_match(lsh_solver *solver, size_t effort, bool *locally_correct) {
    const lsh_context *context = solver->context;
    const size_t doors = lsh_box_size(lsh_whole_box(solver));
    LSH_TRY(lsh_solver_need_path(solver));
    LSH_ASSERT(!solver->passings);
    solver->passings = lsh_allocate(context, doors + 1, sizeof *solver->passings);
    plan all = {.solver = solver, .effort = effort};
    leash_status status = solver->passings ? plan_jobs(&all) : LEASH_NO_MEMORY;
    if (status == LEASH_OK) {
        /* A door takes several times as long as the vertex that a job's size is counted in. */
        status = lsh_fork_jobs(context, run_job, &all, (int)all.jobs.count, 4 * doors);
    }
    *locally_correct = true;
    for (size_t i = 0; i < all.jobs.count; i++) {
        *locally_correct = *locally_correct && all.jobs.items[i].locally_correct;
    }
    lsh_release(context, all.jobs.items);
    return status;
}

/* Each door is passed at its shortest leash. With ties or rounding, that point can lie behind the
 * last door's on the same piece; the later of the two is then a nearest point as well. */
static leash_status list_links(const lsh_solver *solver, lsh_link_sink sink, void *data) {
    const lsh_box box = lsh_whole_box(solver);
    const uint32_t doors = lsh_box_size(box);
    lsh_link link = lsh_end_link(solver, false);
    LSH_TRY(sink(data, link));
    lsh_cell cell = box.first;
    for (uint32_t i = 0; i < doors; i++) {
        LSH_TRY(lsh_tick(solver->context, "listing the matching", i, doors));
        const lsh_facing door = lsh_follow_path(solver, box, &cell);
        lsh_piece_site *other = &link.sites[lsh_other(door.color)];
        link.sites[door.color] = (lsh_piece_site){door.knot, 0};
        other->fraction = lsh_greater(other->fraction, solver->passings[i].fraction);
        link.length = solver->passings[i].length;
        LSH_TRY(sink(data, link));
    }
    return sink(data, lsh_end_link(solver, true));
}

leash_status lsh_list_matching(const lsh_context *context, const lsh_metric *metric,
                               lsh_link_sink sink, void *data, bool *locally_correct) {
    lsh_solver solver;
    LSH_TRY(lsh_solver_open(context, metric, "matching", &solver));
    leash_status status = lsh_match(&solver, LSH_MATCHING_EFFORT, locally_correct);
    if (status == LEASH_OK) {
        status = list_links(&solver, sink, data);
    }
    return lsh_solver_close(&solver, status);
}
