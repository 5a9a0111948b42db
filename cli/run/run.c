/* Joins inputs, jobs and results, and turns what happened into an exit status. */
#include "run/run.h"

#include <string.h>

#include "base/memory_limit.h"
#include "job/progress.h"
#include "run/batch.h"

int give_up(const failure *why) {
    const bool hint = memory_is_short() && strstr(why->message, "memory") == NULL;
    tell("%s%s", why->message, hint ? " (memory has all but run out, which may be the cause)" : "");
    return EXIT_ERROR;
}

static bool use_job(const request *asked, const task *single, job_user use, void *user,
                    failure *why) {
    job work = {.asked = asked, .given = single};
    if (!plane_create(single->home, &work.flat, why)) {
        return false;
    }
    const bool sound = job_prepare(&work, why) && use(&work, user, why);
    job_free(&work);
    plane_destroy(work.flat);
    progress_clear();
    return sound;
}

static bool check_single(const inputs *opened, const char *taker, failure *why) {
    const source *input = opened->files[0].input;
    return opened->batch_of == SHAPE_NONE ||
           FAIL(why, "%s has many features, and %s takes one. %s", source_name(input), taker,
                source_is_table(input) ? "Give it a table with one shape's rows"
                                       : "Choose it with --where, as in --where \"FID = 1\", and "
                                         "a multipolygon's part with --part");
}

bool with_single_job(const request *asked, job_user use, void *user, failure *why) {
    inputs opened;
    const bool sound = inputs_open(asked, &opened, why) &&
                       check_single(&opened, "this command", why) &&
                       use_job(asked, &opened.single, use, user, why);
    inputs_close(&opened);
    return sound;
}

typedef struct direct_report {
    const report *kind;
    rows out;
} direct_report;

static bool produce_directly(const job *work, void *user, failure *why) {
    direct_report *direct = user;
    return direct->kind->produce(work, &direct->out, why);
}

static int write_report(const inputs *opened, const report *kind, results_writer finish,
                        results *out) {
    failure why;
    batch_tally tally = {0, 0};
    direct_report direct = {kind, {.layout = &kind->layout, .direct = out}};
    const bool sound = out->in_batch
                           ? run_batch(opened, kind, out, &tally, &why)
                           : use_job(out->asked, &opened->single, produce_directly, &direct, &why);
    if (!sound || (finish != NULL && !finish(out, &why)) || !results_commit(out, &why)) {
        return give_up(&why);
    }
    if (tally.failed > 0) {
        tell("%zu of %zu features failed; the error column says why", tally.failed, tally.jobs);
        return EXIT_ERROR;
    }
    return out->said_no ? EXIT_NO : EXIT_YES;
}

int run_opened(const request *asked, const inputs *opened, const report *kind,
               results_writer finish) {
    failure why;
    results out = {0};
    const int status = results_open(asked, &kind->layout, opened, &out, &why)
                           ? write_report(opened, kind, finish, &out)
                           : give_up(&why);
    results_free(&out);
    return status;
}

int run_report(const request *asked, const report *kind) {
    failure why;
    inputs opened;
    const bool ready = inputs_open(asked, &opened, &why) &&
                       (!asked->certificate || check_single(&opened, "--certificate", &why));
    const int status = ready ? run_opened(asked, &opened, kind, NULL) : give_up(&why);
    inputs_close(&opened);
    return status;
}
