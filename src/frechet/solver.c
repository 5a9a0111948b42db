/* A solver's lifetime, and the way from doors back to points. */
#include "frechet/solver.h"

/* Under a millisecond of gaps in the tree form, and some tens of them in the Euclidean metric. */
enum { GAPS_PER_REPORT = 32768 };

leash_status lsh_solver_open(const lsh_context *context, const lsh_metric *metric,
                             const char *stage, lsh_solver *solver) {
    *solver = (lsh_solver){.context = context, .stage = stage};
    return lsh_metric_open(context, metric, &solver->metric);
}

leash_status lsh_solver_close(lsh_solver *solver, leash_status status) {
    if (status == LEASH_OK) {
        status = lsh_metric_check(solver->context, &solver->metric);
    }
    lsh_metric_close(solver->context, &solver->metric);
    lsh_release(solver->context, solver->path);
    lsh_release(solver->context, solver->passings);
    return status;
}

leash_status lsh_solver_need_path(lsh_solver *solver) {
    if (!solver->path) {
        solver->path = lsh_allocate(solver->context, solver->metric.tracks[LSH_RED].pieces,
                                    sizeof *solver->path);
    }
    return solver->path ? LEASH_OK : LEASH_NO_MEMORY;
}

leash_status lsh_solver_report(lsh_solver *solver, uint32_t red_piece) {
    solver->next_report = solver->work + GAPS_PER_REPORT;
    return lsh_report(solver->context, solver->stage,
                      (double)red_piece / solver->metric.tracks[LSH_RED].pieces);
}

lsh_link lsh_door_link(const lsh_solver *solver, lsh_facing facing) {
    lsh_link link;
    lsh_piece_site *nearest = &link.sites[lsh_other(facing.color)];
    link.sites[facing.color] = (lsh_piece_site){facing.knot, 0};
    nearest->piece = facing.piece;
    link.length = solver->metric.gap(&solver->metric, facing, &nearest->fraction);
    return link;
}

lsh_link lsh_end_link(const lsh_solver *solver, bool last) {
    const lsh_box box = lsh_whole_box(solver);
    const lsh_cell cell = last ? box.last : box.first;
    const double fraction = last ? 1 : 0;
    lsh_link link = {{{cell.at[LSH_RED], fraction}, {cell.at[LSH_BLUE], fraction}}, 0};
    link.length = solver->metric.distance(&solver->metric, link.sites);
    return link;
}
