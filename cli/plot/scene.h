/* What every view shows of a job: the polygon, the two curves, the matching and its longest leash.
 * A network has only the first of these, and a change only the first two. */
#ifndef PLOT_SCENE_H
#define PLOT_SCENE_H

#include "job/job.h"
#include "plot/outline.h"
#include "rules/course.h"

typedef struct scene {
    const job *work;
    const char *unit; /* of lengths, or NULL */
    strand *rings;    /* closed: the outline, and then each island */
    size_t island_count;
    leash_point *points; /* of all those */
    size_t point_count;
    segment bounds;        /* the corners with the least and the largest coordinates */
    double breadth;        /* twice the area over the perimeter: the width, if it is a channel */
    strand lines[2];       /* red and blue, if there are any; a change's are untrimmed */
    strand_list pieces[3]; /* a change's: of its first survey, its last, and those between */
    course curves[2];
    leash_point *places; /* of the matching's links, by scene_place; a still map has none */
    size_t place_count;
    leash_link longest;
    leash_line *longest_path; /* NULL if no distance is shown */
    leash_change *change;     /* on a map of curves that may cross */
    double network_length;
} scene;

/* Free it after a failure too. */
bool scene_gather(const job *work, scene *shown, failure *why);
void scene_free(scene *shown);

static inline strand scene_ring(const scene *shown) {
    return shown->rings[0];
}

static inline strand scene_matching(const scene *shown) {
    return (strand){shown->places, shown->place_count};
}

/* What a change's left or right is called: `plain`, unless the user said where the sea is. */
static inline const char *scene_side(const scene *shown, bool right, const char *plain) {
    return isnan(shown->work->asked->seaward.x) ? plain : right ? "landward" : "seaward";
}

/* A link's place in the free space diagram: the lengths along red and along blue. */
leash_point scene_place(const scene *shown, double red, double blue);

/* How many leashes to ask the library for: `wanted`, or fewer if they bend so often that their
 * paths would fill the memory. */
size_t scene_affordable_leashes(const scene *shown, size_t wanted);

/* Starts the document, and writes the input's name and what was found above CONTENT_TOP. */
void begin_picture(canvas *page, const scene *shown, double height);

/* The same with other words: those that are shown, and the document's description. */
void begin_picture_of(canvas *page, const scene *shown, double height, const char *rounded,
                      const char *precise);

#endif
