/* A command's run from its request to its exit status. Failures are printed here. */
#ifndef RUN_RUN_H
#define RUN_RUN_H

#include "run/rows.h"

/* Writes the report's rows for the input's one job, or for each job of a batch. */
int run_report(const request *asked, const report *kind);

/* The same for inputs that are open. `finish`, or NULL, writes more rows after the last job's. */
typedef bool (*results_writer)(results *out, failure *why);
int run_opened(const request *asked, const inputs *opened, const report *kind,
               results_writer finish);

typedef bool (*job_user)(const job *work, void *user, failure *why);

/* Prepares the input's one job and hands it to `use`. A batch is refused. */
bool with_single_job(const request *asked, job_user use, void *user, failure *why);

/* Prints a failure, and returns EXIT_ERROR. */
int give_up(const failure *why);

#endif
