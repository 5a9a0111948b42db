/* The steps from a task to a prepared pair, in order: one ring or line a shape, into the plane,
 * repair, and then the polygon's spans or the banks' direction. */
#include "job/job.h"

#include "job/banks.h"
#include "job/explain.h"
#include "job/progress.h"
#include "job/spans.h"
#include "job/tidy.h"

static bool check_one_ring(const job *work, failure *why) {
    const given *ring = &work->given->ring;
    const label name = given_label(ring);
    if (ring->part == NULL) {
        return FAIL(why, "%s has no geometry", name.text);
    }
    const size_t holes = feature_hole_count(ring->shape);
    const size_t polygons = ring->shape->part_count - holes;
    const char *plural = holes == 1 ? "" : "s";
    if (polygons > 1) {
        return FAIL(why,
                    "%s is %zu separate polygons. Split it first (in QGIS: Multipart to "
                    "Singleparts; or ogr2ogr -explodecollections)",
                    name.text, polygons);
    }
    if (holes > 0 && !work->asked->fill_holes) {
        return FAIL(why,
                    "%s has %zu island%s, and the polygon must have no holes. Add --fill-holes to "
                    "measure as if they were water",
                    name.text, holes, plural);
    }
    if (holes > 0) {
        tell("%s: filled %zu island%s", name.text, holes, plural);
    }
    return true;
}

static bool check_two_curves(const job *work, failure *why) {
    const given *red = &work->given->curves[RED];
    return red->part != NULL || FAIL(why, "%s has no geometry", given_label(red).text);
}

/* Takes the points from the features, and moves them into a plane that suits them. */
static bool flatten(job *work, failure *why) {
    const given *shapes[] = {&work->given->ring, &work->given->curves[RED],
                             &work->given->curves[BLUE]};
    trace *traces[] = {&work->ring, &work->curves[RED], &work->curves[BLUE]};
    plane_part parts[3];
    size_t count = 0;
    for (size_t i = 0; i < 3; i++) {
        feature_part *part = shapes[i]->part;
        if (part != NULL) {
            *traces[i] = trace_make(part->points, part->count, i == 0);
            parts[count++] = (plane_part){part->points, part->count, shapes[i]->system};
            part->points = NULL;
        }
    }
    if (!plane_fit(work->flat, parts, count, why)) {
        failure_prefix(why, "%s: ", given_label(job_subject(work)).text);
        return false;
    }
    work->facts = plane_describe(work->flat);
    if (!work->given->in_batch) {
        plane_announce(work->given->home, work->facts.scale_error);
    }
    return true;
}

static bool prepare_on_ring(job *work, failure *why) {
    leash_error error;
    if (!tidy_shape(work, &work->ring, why)) {
        return false;
    }
    if (leash_polygon_create(work->ring.points, work->ring.count, &work->options, &work->polygon,
                             &error)) {
        return explain(work, &error, why);
    }
    if (!choose_spans(work, why)) {
        return false;
    }
    if (leash_pair_create(work->polygon, work->spans[RED], work->spans[BLUE], &work->options,
                          &work->pair, &error)) {
        return explain(work, &error, why);
    }
    return true;
}

bool job_prepare(job *work, failure *why) {
    work->options = leash_options_default();
    work->options.metric = work->asked->metric;
    work->options.method = work->asked->method;
    if (!work->given->in_batch) {
        work->options.threads = work->asked->threads;
        work->options.progress.report = progress_of_stage;
    }
    if (work->given->ring.shape != NULL) {
        return check_one_ring(work, why) && flatten(work, why) && prepare_on_ring(work, why);
    }
    return check_two_curves(work, why) && flatten(work, why) && pair_banks(work, why);
}

void job_free(job *work) {
    leash_pair_destroy(work->pair);
    leash_polygon_destroy(work->polygon);
    trace_free(&work->ring);
    trace_free(&work->curves[RED]);
    trace_free(&work->curves[BLUE]);
}
