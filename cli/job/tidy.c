/* Reports each cut by the file's vertex numbers, or why a loop had to stay. */
#include "job/tidy.h"

#include "curve/repair.h"
#include "job/explain.h"
#include "job/progress.h"

enum { LISTED_CUTS = 20 };

static void report_cut(const job *work, const char *file, const trace *line, size_t vertex) {
    const trace_origin *cut = &line->origins[vertex];
    const double first = line->reversed ? cut->leave : cut->arrive;
    tell("%s:   at %s, position %.10g: length %.4g, area %.4g", file,
         point_label(work, line->points[vertex]).text, first, cut->cut_length, cut->cut_area);
}

static void report_cuts(const job *work, const given *shape, const trace *line) {
    size_t cuts = 0;
    double total = 0;
    size_t longest = 0;
    for (size_t i = 0; line->origins != NULL && i < line->count; i++) {
        const double length = line->origins[i].cut_length;
        cuts += length > 0;
        total += length;
        longest = length > line->origins[longest].cut_length ? i : longest;
    }
    if (cuts == 0) {
        return;
    }
    const label file = given_label(shape);
    tell("%s: --repair removed %zu %s, of length %.4g in all%s", file.text, cuts,
         cuts == 1 ? "small loop or spike" : "small loops or spikes", total,
         cuts > LISTED_CUTS ? "; these are the first, and the longest" : "");
    size_t listed = 0;
    for (size_t i = 0; i < line->count; i++) {
        if (line->origins[i].cut_length > 0 && (listed++ < LISTED_CUTS || i == longest)) {
            report_cut(work, file.text, line, i);
        }
    }
}

static bool fail_large_loop(const job *work, const leash_error *error, large_loop large,
                            failure *why) {
    failure crossing;
    explain_crossing(work, error, &crossing);
    return FAIL(why,
                "%s. That loop is not small, so --repair leaves it: it has length %.4g and area "
                "%.4g, and for this shape a small one has length under %.4g and area up to %.4g",
                crossing.message, large.size.length, large.size.area, large.limit.length,
                large.limit.area);
}

bool tidy_shape(job *work, trace *lines, failure *why) {
    if (!work->asked->repair) {
        return true;
    }
    large_loop large;
    leash_error error;
    const leash_status status = repair_shape(lines, &work->options, &large, &error);
    if (status == LEASH_NOT_SIMPLE) {
        return fail_large_loop(work, &error, large, why);
    }
    if (status != LEASH_OK) {
        return fail_no_memory(why);
    }
    if (lines->ring) {
        report_cuts(work, &work->given->ring, lines);
    } else {
        report_cuts(work, &work->given->curves[RED], &lines[RED]);
        report_cuts(work, &work->given->curves[BLUE], &lines[BLUE]);
    }
    return true;
}
