/* There may be a million loops, so only the first and the longest are kept and listed. */
#include "job/tidy.h"

#include "job/explain.h"
#include "job/progress.h"

static void note_loop(loop_notes *loops, const leash_cut *cut) {
    if (loops->count < LISTED_LOOPS) {
        loops->first[loops->count] = *cut;
    }
    if (cut->length > loops->longest.length) {
        loops->longest = *cut;
        loops->longest_is_listed = loops->count < LISTED_LOOPS;
    }
    loops->count++;
    loops->length += cut->length;
}

static void note_cut(void *user, const leash_cut *cut) {
    cut_notes *notes = user;
    const int color = cut->part == LEASH_PART_BLUE ? BLUE : RED;
    if (cut->type == LEASH_CUT_LOOP) {
        note_loop(&notes->loops[color], cut);
    } else {
        notes->ends[color][cut->type == LEASH_CUT_TAIL] = *cut;
    }
}

leash_options noting_cuts(const job *work, cut_notes *notes) {
    leash_options options = work->options;
    options.cuts = (leash_cut_log){note_cut, notes};
    return options;
}

void tell_trims(const job *work, const cut_notes *notes, leash_status status) {
    bool any = false;
    for (int i = 0; i < 4; i++) {
        const leash_cut *cut = &notes->ends[i / 2][i % 2];
        if (cut->length > 0) {
            tell("%s: %s cut %.4g from %s, %s position %.10g at %s",
                 given_label(given_of(work, cut->part)).text,
                 work->asked->trim ? "--trim" : "to close the ends,", cut->length,
                 cut->part == LEASH_PART_RED ? "red" : "blue",
                 cut->type == LEASH_CUT_HEAD ? "before" : "after", cut->position,
                 point_label(work, cut->point).text);
            any = true;
        }
    }
    if (!any && work->asked->trim && status == LEASH_OK && !work->given->in_batch) {
        tell("%s: --trim cut nothing", given_label(job_subject(work)).text);
    }
}

static void tell_loop(const job *work, const char *file, const leash_cut *cut) {
    tell("%s:   at %s, position %.10g: length %.4g, area %.4g", file,
         point_label(work, cut->point).text, cut->position, cut->length, cut->area);
}

static void tell_loops(const job *work, const loop_notes *loops) {
    if (loops->count == 0) {
        return;
    }
    const label file = given_label(given_of(work, loops->longest.part));
    tell("%s: --repair removed %zu %s, of length %.4g in all%s", file.text, loops->count,
         loops->count == 1 ? "small loop or spike" : "small loops or spikes", loops->length,
         loops->count > LISTED_LOOPS ? "; these are the first, and the longest" : "");
    for (size_t i = 0; i < loops->count && i < LISTED_LOOPS; i++) {
        tell_loop(work, file.text, &loops->first[i]);
    }
    if (!loops->longest_is_listed) {
        tell_loop(work, file.text, &loops->longest);
    }
}

void tell_repairs(const job *work, const cut_notes *notes) {
    tell_loops(work, &notes->loops[RED]);
    tell_loops(work, &notes->loops[BLUE]);
}
