/* Tells the user what the library cut from a job's shapes. */
#ifndef JOB_TIDY_H
#define JOB_TIDY_H

#include "job/job.h"

enum { LISTED_LOOPS = 20 };

typedef struct loop_notes {
    size_t count;
    double length;
    leash_cut first[LISTED_LOOPS];
    leash_cut longest;
    bool longest_is_listed;
} loop_notes;

/* Start it at {0}. */
typedef struct cut_notes {
    loop_notes loops[2];  /* on the ring or red, and on blue */
    leash_cut ends[2][2]; /* the head and the tail of red, and of blue; of no length if not cut */
} cut_notes;

/* The job's options, for one call whose cuts go to `notes`. */
leash_options noting_cuts(const job *work, cut_notes *notes);

/* `status` is that call's. */
void tell_trims(const job *work, const cut_notes *notes, leash_status status);
void tell_repairs(const job *work, const cut_notes *notes);

#endif
