/* The points stay in memory for the whole run, since any job of a batch may be their nearest. */
#include "job/points.h"

#include <inttypes.h>
#include <string.h>

#include "job/chart.h"
#include "job/explain.h"
#include "job/overwrite.h"
#include "job/progress.h"
#include "rules/array.h"

enum { BLOCK = 1024 };

/* So that a tie goes to the same job whichever comes first. */
static const double ROUNDING = 1 + 1e-9;

/* NULL if memory ran out. */
static const feature *keep(point_list *all, const feature *shape) {
    kept_feature *kept = malloc(sizeof *kept);
    if (kept == NULL) {
        return NULL;
    }
    *kept = (kept_feature){
        all->kept,
        {.kind = shape->kind, .index = shape->index, .id = shape->id, .part = shape->part}};
    all->kept = kept;
    return feature_copy_attributes(shape, &kept->shape) ? &kept->shape : NULL;
}

/* A multipoint gives one for each member. */
static bool take_points(point_list *all, const feature *shape, plane *flat, const crs *system,
                        failure *why) {
    const size_t count = shape->part_count > 0 ? shape->part_count : 1;
    given_point *points =
        array_reserve(all->points, all->count + count, &all->capacity, sizeof *points);
    all->points = points != NULL ? points : all->points;
    const feature *own = keep(all, shape);
    if (points == NULL || own == NULL) {
        return fail_no_memory(why);
    }
    for (size_t i = 0; i < count; i++) {
        leash_point at =
            i < shape->part_count ? shape->parts[i].points[0] : (leash_point){NAN, NAN};
        if (!isfinite(at.x) || !isfinite(at.y)) {
            at = (leash_point){NAN, NAN};
        } else if (!plane_bring_home(flat, (plane_part){&at, 1, system}, why)) {
            return false;
        }
        points[all->count++] = (given_point){at, {NAN, NAN}, own, NULL, {.distance = INFINITY}};
    }
    return true;
}

static bool take_feature(point_list *all, const feature *shape, plane *flat, const crs *system,
                         failure *why) {
    if (shape->kind != SHAPE_POINT && shape->kind != SHAPE_NONE) {
        announce_skipped(all->input, shape);
        return true;
    }
    const bool taken = shape->fault != NULL ? FAIL(why, "%s", shape->fault)
                                            : take_points(all, shape, flat, system, why);
    return taken || FAIL(why, "%s, feature %" PRId64 ": %s", source_name(all->input), shape->id,
                         why->message);
}

/* A table of x and y beside a GIS file is all but always in that file's CRS. */
static bool settle_system(const source *points, const source *shapes, const crs **system,
                          failure *why) {
    const crs *home = source_crs(shapes);
    *system = source_crs(points);
    if (*system == NULL && home != NULL && home->kind != CRS_LABEL) {
        tell("%s has no CRS, and is taken to be in that of %s, %s; --crs names another",
             source_name(points), source_name(shapes), home->name);
        *system = home;
    }
    if (*system != NULL && strcmp((*system)->wkt, home != NULL ? home->wkt : "") == 0) {
        *system = home;
    }
    return home != NULL || *system == NULL || (*system)->kind == CRS_LABEL ||
           FAIL(why,
                "%s is in %s, but %s has no CRS; name the missing one with --crs, or use --planar",
                source_name(points), (*system)->name, source_name(shapes));
}

static bool read_features(point_list *all, const source *shapes, failure *why) {
    const crs *system = NULL;
    plane *flat = NULL;
    bool found = true;
    bool read = settle_system(all->input, shapes, &system, why) &&
                plane_create(source_crs(shapes), &flat, why);
    while (read && found) {
        feature shape;
        read = source_next(all->input, &shape, &found, why) &&
               (!found || take_feature(all, &shape, flat, system, why));
        feature_free(&shape);
    }
    plane_destroy(flat);
    return read && (all->count > 0 || FAIL(why,
                                           "%s has no point; if they are in another layer, "
                                           "name it with --layer",
                                           source_name(all->input)));
}

static bool open_file(const request *asked, point_list *all, failure *why) {
    const source_options options = {.layer = asked->points_layer,
                                    .columns = asked->points_columns,
                                    .crs = asked->reading.crs,
                                    .planar = asked->reading.planar,
                                    .find_dates = asked->format >= FORMAT_SHAPEFILE,
                                    .as_points = true};
    source *layers[MOST_SOURCES];
    source *along = NULL;
    size_t count = 1;
    if (!sources_open(&asked->points_path, &count, &options, layers, &along, why)) {
        return false;
    }
    all->input = layers[0];
    for (size_t i = 1; i < count; i++) {
        source_close(layers[i]);
    }
    return count == 1 ||
           FAIL(why, "%s has several layers; choose one with --layer", asked->points_path);
}

static void offer_landmark(point_list *all, leash_point vertex) {
    for (given_point *point = all->points; point < all->points + all->count; point++) {
        if (!(straight_distance(point->at, point->landmark) <=
              straight_distance(point->at, vertex))) {
            point->landmark = vertex;
        }
    }
    all->has_landmarks = true;
}

/* No shape that is farther from a point than its landmark need locate it. Without that, each job of
 * a layer that is sorted by place would be the nearest so far to all that lies beyond. */
static bool find_landmarks(point_list *all, const inputs *opened, failure *why) {
    source *shapes = opened->files[0].input;
    const bool in_degrees =
        source_crs(shapes) != NULL && source_crs(shapes)->kind == CRS_GEOGRAPHIC;
    bool read = true;
    for (bool found = true; read && found;) {
        feature shape;
        read = source_next(shapes, &shape, &found, why);
        if (shape.part_count > 0 && inputs_batch_has(opened, &shape)) {
            const leash_point first = shape.parts->points[0];
            if (in_degrees ? could_be_degrees(first) : isfinite(first.x + first.y)) {
                offer_landmark(all, first);
            }
        }
        feature_free(&shape);
    }
    return read && source_rewind(shapes, why);
}

bool points_read(const request *asked, const inputs *opened, point_list *all, failure *why) {
    if (!check_not_overwritten(asked, asked->points_path, why)) {
        return false;
    }
    if (open_file(asked, all, why) && read_features(all, opened->files[0].input, why)) {
        return opened->batch_of == SHAPE_NONE || find_landmarks(all, opened, why);
    }
    return FAIL(why, "--points %s%s%s", why->message,
                strstr(why->message, "--layer") ? " (here, --points-layer)" : "",
                strstr(why->message, "--columns") ? " (here, --points-columns)" : "");
}

void points_close(point_list *all) {
    while (all->kept != NULL) {
        kept_feature *next = all->kept->next;
        feature_free(&all->kept->shape);
        free(all->kept);
        all->kept = next;
    }
    free(all->points);
    source_close(all->input);
}

/* One job's pass over the points, a block at a time. */
typedef struct claim {
    point_list *all;
    const job *work;
    const feature *shape;
    leash_chart *chart;
    extent box; /* of the job, in its plane */

    size_t count;
    size_t indices[BLOCK];
    double bounds[BLOCK]; /* how near each is to another job */
    leash_point points[BLOCK];
    leash_point landmarks[BLOCK];
    leash_location places[BLOCK];
} claim;

static bool is_nearer(const claim *self, const given_point *point, double distance) {
    return distance < point->place.distance ||
           (distance == point->place.distance && point->nearest != NULL &&
            self->shape->index < point->nearest->index);
}

static void gather(claim *self, size_t start) {
    point_list *all = self->all;
    self->count = 0;
    pthread_mutex_lock(&all->lock);
    for (size_t i = start; i < start + BLOCK && i < all->count; i++) {
        if (!isnan(all->points[i].at.x) && is_nearer(self, &all->points[i], 0)) {
            self->indices[self->count] = i;
            self->bounds[self->count] = all->points[i].place.distance;
            self->landmarks[self->count] = all->points[i].landmark;
            self->points[self->count++] = all->points[i].at;
        }
    }
    pthread_mutex_unlock(&all->lock);
}

static double within(double number, double low, double high) {
    const double raised = number > low ? number : low;
    return raised < high ? raised : high;
}

/* No bank is nearer than the job's box, which spares a batch's jobs most of the points. */
static void drop_far(claim *self) {
    const extent box = self->box;
    size_t kept = 0;
    for (size_t i = 0; i < self->count; i++) {
        const leash_point at = self->points[i];
        const leash_point nearest = {within(at.x, box.low.x, box.high.x),
                                     within(at.y, box.low.y, box.high.y)};
        const double gap = straight_distance(at, nearest) / ROUNDING;
        if (gap <= self->bounds[i] && !(gap > straight_distance(at, self->landmarks[i]))) {
            self->indices[kept] = self->indices[i];
            self->points[kept++] = at;
        }
    }
    self->count = kept;
}

static bool claim_block(claim *self, size_t start, failure *why) {
    gather(self, start);
    plane *flat = self->work->flat;
    if (!plane_forward(flat, self->points, self->count, why) ||
        (self->all->has_landmarks && !plane_forward(flat, self->landmarks, self->count, why))) {
        return false;
    }
    drop_far(self);
    leash_error error;
    if (self->count > 0 &&
        leash_chart_locate(self->chart, self->points, self->count, self->places, &error)) {
        return explain(self->work, &error, why);
    }
    pthread_mutex_lock(&self->all->lock);
    for (size_t i = 0; i < self->count; i++) {
        given_point *point = &self->all->points[self->indices[i]];
        if (is_nearer(self, point, self->places[i].distance)) {
            point->nearest = self->shape;
            point->place = self->places[i];
        }
    }
    pthread_mutex_unlock(&self->all->lock);
    return true;
}

static extent box_of(const job *work) {
    if (work->ring.count > 0) {
        return extent_of(line_view(work->ring));
    }
    const extent red = extent_of(line_view(work->curves[RED]));
    const extent blue = extent_of(line_view(work->curves[BLUE]));
    return extent_of((strand){(leash_point[]){red.low, red.high, blue.low, blue.high}, 4});
}

bool points_locate(point_list *all, const job *work, failure *why) {
    claim self = {.all = all, .work = work, .box = box_of(work)};
    pthread_mutex_lock(&all->lock);
    self.shape = keep(all, job_subject(work)->shape);
    pthread_mutex_unlock(&all->lock);
    bool located = self.shape != NULL ? job_chart(work, &self.chart, why) : fail_no_memory(why);
    for (size_t start = 0; located && start < all->count; start += BLOCK) {
        located = claim_block(&self, start, why);
    }
    leash_chart_destroy(self.chart);
    return located;
}
