/* Hides from the commands whether a job has a channel or a network. */
#include "job/chart.h"

#include "job/explain.h"

bool job_chart(const job *work, leash_chart **chart, failure *why) {
    rule_job made = work->made;
    const leash_status status = work->network == NULL
                                    ? rule_chart(&made, work->channel, chart)
                                    : leash_network_chart(work->network, chart, &made.error);
    return status == LEASH_OK || explain(work, &made.error, why);
}

static bool cut(const job *work, size_t reach, leash_sections **sections, failure *why) {
    const request *asked = work->asked;
    if (work->network == NULL) {
        return job_sections(work, asked->spacing, asked->count, sections, why);
    }
    leash_error error;
    return leash_network_sections(work->network, reach, asked->spacing, asked->count, sections,
                                  &error) == LEASH_OK ||
           explain(work, &error, why);
}

bool job_each_section(const job *work, section_user use, void *user, failure *why) {
    bool used = true;
    for (size_t reach = 0; used && reach < job_reach_count(work); reach++) {
        leash_sections *sections = NULL;
        used = cut(work, reach, &sections, why);
        for (size_t i = 0; used && i < leash_sections_count(sections); i++) {
            used = use(user, reach, leash_sections_get(sections, i), why);
        }
        leash_sections_destroy(sections);
    }
    return used;
}
