/* geoleash plot: a picture of one job, as SVG. */
#include <string.h>
#include <strings.h>

#include "commands/command.h"
#include "job/raster.h"
#include "output/stream.h"
#include "plot/views.h"
#include "run/run.h"

/* SVG under such a name would be taken for a broken file. */
static bool names_another_format(const char *path) {
    static const char *const endings[] = {".png", ".pdf", ".eps",  ".jpg",     ".jpeg",
                                          ".gif", ".tif", ".tiff", ".svgz",    ".csv",
                                          ".shp", ".kml", ".gpkg", ".geojson", NULL};
    const char *ending = path == NULL ? NULL : strrchr(path, '.');
    for (size_t i = 0; ending != NULL && endings[i] != NULL; i++) {
        if (strcasecmp(ending, endings[i]) == 0) {
            return true;
        }
    }
    return false;
}

static bool check_request(const request *asked, failure *why) {
    if (names_another_format(asked->output)) {
        return FAIL(why,
                    "%s: plot writes SVG only. Name a .svg file; rsvg-convert or Inkscape turns it "
                    "into PDF or PNG",
                    asked->output);
    }
    if (asked->view == VIEW_PARTITION && asked->metric == LEASH_L2) {
        return FAIL(why, "--view partition serves the metrics l1 and linf, not l2");
    }
    if (is_diagram(asked->view) &&
        (asked->spacing > 0 || asked->count > 0 || asked->reading.along != NULL)) {
        return FAIL(
            why, "--along, --spacing and --count choose the map's sections, and --view %s has none",
            VIEW_NAMES[asked->view]);
    }
    if (asked->raster_path != NULL && (asked->view != VIEW_MAP || asked->goal != GOAL_CHANNEL ||
                                       asked->animate || asked->allow_crossings)) {
        return FAIL(why, "--raster draws one channel's profiles, so leave out --view, --network, "
                         "--animate and --allow-crossings");
    }
    return true;
}

static bool draw_view(canvas *page, const scene *shown, failure *why) {
    const request *asked = shown->work->asked;
    if (asked->raster != NULL) {
        return draw_ground_view(page, shown, why);
    }
    return is_diagram(asked->view) ? draw_diagram_view(page, shown, why)
                                   : draw_map_view(page, shown, why);
}

static bool draw(const job *work, void *output, failure *why) {
    canvas page = {.file = stream_file(output)};
    scene shown;
    const bool drawn = scene_gather(work, &shown, why) && draw_view(&page, &shown, why);
    scene_free(&shown);
    return drawn && (!page.out_of_memory || fail_no_memory(why));
}

static int run(const request *given_request) {
    request asked = *given_request;
    if (asked.view == VIEW_PARTITION && !asked.metric_given) {
        asked.metric = LEASH_L1;
    }
    failure why;
    stream *output = NULL;
    const bool drawn =
        check_request(&asked, &why) &&
        (asked.raster_path == NULL || raster_open(given_request, &asked.raster, &why)) &&
        stream_open(asked.output, &output, &why) && with_single_job(&asked, draw, output, &why);
    raster_close(asked.raster, drawn);
    if (!drawn) {
        stream_discard(output);
        return give_up(&why);
    }
    return stream_commit(output, &why) ? EXIT_YES : give_up(&why);
}

const command PLOT_COMMAND = {
    .name = "plot",
    .summary = "a picture, as SVG",
    .description = "Draws the polygon with its sections, its centreline and its width profile.\n"
                   "--network draws every reach, and --view change how far a line has moved.\n"
                   "--raster draws that raster's profile along each section.\n"
                   "--view free-space draws the free-space diagram with the matching, and --view\n"
                   "partition adds the regions of --method partition; its default metric is l1.\n",
    .examples = "  geoleash plot lake.csv -o lake.svg\n"
                "  geoleash plot left.csv right.csv --spacing 100 --animate -o river.svg\n"
                "  geoleash plot delta.shp --network -o delta.svg\n"
                "  geoleash plot old.shp new.shp --view change --trim -o change.svg\n"
                "  geoleash plot lake.csv --view free-space -o diagram.svg\n",
    .takes = TAKES_ANY_INPUT | TAKES_CROSSINGS | TAKES_NETWORK | TAKES_PRUNING | TAKES_VIEW |
             TAKES_SPACING | TAKES_COUNT | TAKES_ALONG | TAKES_SURVEYS | TAKES_RASTER,
    .goal = GOAL_CHANNEL,
    .metric = LEASH_L2,
    .run = run,
};
