/* What the metrics have in common: their lifetime. */
#include "metric/metric.h"

void lsh_metric_release(const lsh_context *context, lsh_metric *metric) {
    for (int color = 0; color < 2; color++) {
        lsh_track_release(context, &metric->tracks[color]);
    }
    lsh_release(context, metric->knots[LSH_RED]);
}

leash_status lsh_metric_open(const lsh_context *context, const lsh_metric *shared,
                             lsh_metric *copy) {
    *copy = *shared;
    return copy->geodesic ? lsh_cursor_create(context, copy->geodesic, &copy->cursor) : LEASH_OK;
}

void lsh_metric_close(const lsh_context *context, lsh_metric *copy) {
    if (copy->cursor) {
        lsh_cursor_destroy(context, copy->cursor);
    }
    lsh_release(context, copy->known);
}

leash_status lsh_metric_check(const lsh_context *context, const lsh_metric *copy) {
    return copy->cursor ? lsh_cursor_check(context, copy->cursor) : LEASH_OK;
}
