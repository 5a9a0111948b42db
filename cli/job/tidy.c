/* There may be a million loops, so only the first and the longest are listed. */
#include "job/tidy.h"

#include "job/explain.h"
#include "job/progress.h"

enum { LISTED_LOOPS = 20 };

static bool tell_trims(const job *work, const rule_job *made) {
    bool any = false;
    for (size_t i = 0; i < made->cut_count; i++) {
        const leash_cut *cut = &made->cuts[i];
        if (cut->type != LEASH_CUT_LOOP && cut->length > 0) {
            tell("%s: %s cut %.4g from %s, %s position %.10g at %s",
                 given_label(given_of(work, cut->part)).text,
                 work->asked->trim ? "--trim" : "to close the ends,", cut->length,
                 cut->part == LEASH_PART_RED ? "red" : "blue",
                 cut->type == LEASH_CUT_HEAD ? "before" : "after", cut->position,
                 point_label(work, cut->point).text);
            any = true;
        }
    }
    return any;
}

static void tell_loops(const job *work, const rule_job *made, leash_part part) {
    const leash_cut *listed[LISTED_LOOPS + 1] = {NULL};
    size_t count = 0;
    double length = 0;
    double longest = -1;
    for (size_t i = 0; i < made->cut_count; i++) {
        const leash_cut *cut = &made->cuts[i];
        if (cut->type == LEASH_CUT_LOOP && cut->part == part) {
            if (count < LISTED_LOOPS || cut->length > longest) {
                listed[count < LISTED_LOOPS ? count : LISTED_LOOPS] = cut;
            }
            count++;
            length += cut->length;
            longest = fmax(longest, cut->length);
        }
    }
    if (count == 0) {
        return;
    }
    const label file = given_label(given_of(work, part));
    tell("%s: --repair removed %zu %s, of length %.4g in all%s", file.text, count,
         count == 1 ? "small loop or spike" : "small loops or spikes", length,
         count > LISTED_LOOPS ? "; these are the first, and the longest" : "");
    for (size_t i = 0; i <= LISTED_LOOPS && listed[i] != NULL; i++) {
        tell("%s:   at %s, position %.10g: length %.4g, area %.4g", file.text,
             point_label(work, listed[i]->point).text, listed[i]->position, listed[i]->length,
             listed[i]->area);
    }
}

void tell_cuts(const job *work, const rule_job *made, bool succeeded) {
    if (!tell_trims(work, made) && work->asked->trim && succeeded && !work->given->in_batch) {
        tell("%s: --trim cut nothing", given_label(job_subject(work)).text);
    }
    for (leash_part part = LEASH_PART_RING; part <= LEASH_PART_BLUE; part++) {
        tell_loops(work, made, part);
    }
}
