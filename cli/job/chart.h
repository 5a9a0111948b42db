/* A job's coordinates along its channel, or along every reach of its network. */
#ifndef JOB_CHART_H
#define JOB_CHART_H

#include "job/job.h"

/* A channel is one reach. */
static inline size_t job_reach_count(const job *work) {
    return work->network == NULL ? 1 : leash_network_count(work->network);
}

/* For the caller to destroy. */
bool job_chart(const job *work, leash_chart **chart, failure *why);

typedef bool (*section_user)(void *user, size_t reach, const leash_section *section, failure *why);

/* Hands `use` the sections that the request asks for, reach by reach. */
bool job_each_section(const job *work, section_user use, void *user, failure *why);

#endif
