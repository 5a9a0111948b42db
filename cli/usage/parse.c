/* Each reader leaves its default in place when the flag wasn't given. */
#include "usage/parse.h"

#include <ctype.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

enum { MAX_THREADS = 1024, MAX_BANDS = 65535 };

/* Reads a number that ends at `stop`, and returns what follows that; or NULL. */
static const char *scan_number(const char *text, char stop, double *number) {
    char *end = NULL;
    *number = strtod(text, &end) + 0.0; /* -0 becomes 0 */
    if (end == text || isnan(*number)) {
        return NULL;
    }
    end += strspn(end, " ");
    return *end == stop ? end + 1 : NULL;
}

static bool fail_value(flag_id id, const char *wanted, const char *text, failure *why) {
    return FAIL(why, "--%s must be %s, not '%s'", FLAGS[id].name, wanted, text);
}

static bool scan_two(const char *text, char between, double *first, double *second) {
    const char *rest = scan_number(text, between, first);
    return rest != NULL && scan_number(rest, '\0', second) != NULL && isfinite(*first) &&
           isfinite(*second);
}

static bool read_span(const words *sorted, flag_id id, leash_span *span, failure *why) {
    const char *text = sorted->flags[id];
    return text == NULL || scan_two(text, ':', &span->from, &span->to) ||
           fail_value(id, "two positions, as in 0:40 or 3.5:12", text, why);
}

static bool read_point(const words *sorted, flag_id id, leash_point *point, failure *why) {
    const char *text = sorted->flags[id];
    return text == NULL || scan_two(text, ',', &point->x, &point->y) ||
           fail_value(id, "a point X,Y, as in 5.69,50.85", text, why);
}

static bool read_whole(const words *sorted, flag_id id, size_t most, size_t *whole, failure *why) {
    const int least = id == FLAG_PART || id == FLAG_MIN_PIXELS ? 0 : 1;
    const char *text = sorted->flags[id];
    double number = 0;
    if (text == NULL) {
        return true;
    }
    if (scan_number(text, '\0', &number) == NULL || number < least || number > (double)most ||
        number != floor(number)) {
        return FAIL(why, "--%s must be a whole number from %d to %zu, not '%s'", FLAGS[id].name,
                    least, most, text);
    }
    *whole = (size_t)number;
    return true;
}

static bool read_name(const words *sorted, flag_id id, const char *const *names, unsigned *index,
                      failure *why) {
    const char *text = sorted->flags[id];
    if (text == NULL) {
        return true;
    }
    char list[128] = "";
    for (unsigned i = 0; names[i] != NULL; i++) {
        if (strcasecmp(text, names[i]) == 0) {
            *index = i;
            return true;
        }
        const char *joint = names[i + 1] == NULL ? " or " : ", ";
        const size_t used = strlen(list);
        snprintf(list + used, sizeof list - used, "%s%s", i == 0 ? "" : joint, names[i]);
    }
    return fail_value(id, list, text, why);
}

static bool read_names(const command *chosen, const words *sorted, request *asked, failure *why) {
    unsigned metric = chosen->metric;
    unsigned method = LEASH_WALK;
    unsigned way = LEASH_DIRECTION_AUTO;
    unsigned view = VIEW_MAP;
    unsigned ends = asked->ends;
    if (!read_name(sorted, FLAG_METRIC, METRIC_NAMES, &metric, why) ||
        !read_name(sorted, FLAG_METHOD, METHOD_NAMES, &method, why) ||
        !read_name(sorted, FLAG_DIRECTION, DIRECTION_NAMES, &way, why) ||
        !read_name(sorted, FLAG_ENDS, END_NAMES, &ends, why) ||
        !read_name(sorted, FLAG_VIEW, VIEW_NAMES, &view, why)) {
        return false;
    }
    asked->metric = (leash_metric)metric;
    asked->metric_given = sorted->flags[FLAG_METRIC] != NULL;
    asked->method = (leash_method)method;
    asked->direction = (leash_direction)way;
    asked->ends = (end_rule)ends;
    asked->view = (plot_view)view;
    if (asked->method == LEASH_PARTITION && asked->metric == LEASH_L2) {
        return FAIL(why, "--method partition serves the metrics l1 and linf, not l2; use --method "
                         "walk");
    }
    return true;
}

static bool read_amount(const words *sorted, flag_id id, double *amount, failure *why) {
    const bool may_be_zero = id == FLAG_MIN_LENGTH || id == FLAG_MIN_ISLAND;
    const char *text = sorted->flags[id];
    return text == NULL ||
           (scan_number(text, '\0', amount) != NULL && isfinite(*amount) &&
            (*amount > 0 || (may_be_zero && *amount == 0))) ||
           fail_value(id, may_be_zero ? "a number of at least 0" : "a positive number", text, why);
}

static bool read_numbers(const words *sorted, request *asked, failure *why) {
    const long cores = sysconf(_SC_NPROCESSORS_ONLN);
    size_t threads = cores < 1 ? 1 : (size_t)cores;
    if (!read_whole(sorted, FLAG_THREADS, MAX_THREADS, &threads, why)) {
        return false;
    }
    asked->threads = (unsigned)threads;
    return read_amount(sorted, FLAG_SPACING, &asked->spacing, why) &&
           read_amount(sorted, FLAG_BEND, &asked->bend, why) &&
           read_amount(sorted, FLAG_STEP, &asked->step, why) &&
           read_whole(sorted, FLAG_RASTER_BAND, MAX_BANDS, &asked->raster_band, why) &&
           read_amount(sorted, FLAG_YEARS, &asked->years, why) &&
           read_amount(sorted, FLAG_MIN_LENGTH, &asked->min_length, why) &&
           read_amount(sorted, FLAG_MIN_ISLAND, &asked->min_island, why) &&
           read_whole(sorted, FLAG_COUNT, LEASH_MAX_SAMPLES, &asked->count, why) &&
           read_whole(sorted, FLAG_PART, LEASH_MAX_VERTICES, &asked->reading.part, why) &&
           read_span(sorted, FLAG_RED, &asked->spans[0], why) &&
           read_span(sorted, FLAG_BLUE, &asked->spans[1], why) &&
           read_point(sorted, FLAG_SEAWARD, &asked->seaward, why) &&
           read_point(sorted, FLAG_FROM, &asked->points[0], why) &&
           read_point(sorted, FLAG_TO, &asked->points[1], why);
}

/* X or X,Y, and then perhaps a unit. */
static bool read_pixel_size(const char *text, image_request *image, failure *why) {
    image->size_from_file = text != NULL && strcasecmp(text, "file") == 0;
    if (text == NULL || image->size_from_file) {
        return true;
    }
    pixel_size *size = &image->size;
    char *rest = NULL;
    size->x = strtod(text, &rest);
    size->y = *rest == ',' ? strtod(rest + 1, &rest) : size->x;
    rest += strspn(rest, " ");
    bool sound = size->x > 0 && size->y > 0 && isnormal(size->x * size->y) &&
                 strlen(rest) < sizeof size->unit;
    for (const char *at = rest; sound && *at != '\0'; at++) {
        sound = isalpha((unsigned char)*at) || (unsigned char)*at > 0x7F;
    }
    snprintf(size->unit, sizeof size->unit, "%.23s", strcmp(rest, "um") == 0 ? "\xC2\xB5m" : rest);
    return sound ||
           fail_value(FLAG_PIXEL_SIZE, "file, or a size as in 0.1, 0.65,2 or 0.1um", text, why);
}

static bool read_image(const words *sorted, image_request *image, failure *why) {
    const char *const *flags = sorted->flags;
    for (flag_id id = FLAG_LABELS; id <= FLAG_PAGES; id++) {
        image->flag = flags[id] != NULL ? FLAGS[id].name : image->flag;
    }
    image_wishes *wishes = &image->wishes;
    *wishes = (image_wishes){.labels = flags[FLAG_LABELS] != NULL,
                             .has_threshold = flags[FLAG_THRESHOLD] != NULL,
                             .invert = flags[FLAG_INVERT] != NULL,
                             .diagonal = flags[FLAG_DIAGONAL] != NULL};
    image->pages = flags[FLAG_PAGES] != NULL;
    if (wishes->has_threshold &&
        (scan_number(flags[FLAG_THRESHOLD], '\0', &wishes->threshold) == NULL ||
         !isfinite(wishes->threshold))) {
        return fail_value(FLAG_THRESHOLD, "a number", flags[FLAG_THRESHOLD], why);
    }
    return read_whole(sorted, FLAG_MIN_PIXELS, LEASH_MAX_VERTICES, &wishes->min_pixels, why) &&
           read_whole(sorted, FLAG_BAND, UINT16_MAX, &image->band, why) &&
           read_pixel_size(flags[FLAG_PIXEL_SIZE], image, why);
}

static bool check_combinations(const words *sorted, failure *why) {
    static const flag_id together[][2] = {
        {FLAG_RED, FLAG_BLUE},   {FLAG_BLUE, FLAG_RED},    {FLAG_ALONG_LAYER, FLAG_ALONG},
        {FLAG_BEND, FLAG_ALONG}, {FLAG_STEP, FLAG_RASTER}, {FLAG_RASTER_BAND, FLAG_RASTER}};
    static const flag_id apart[][2] = {
        {FLAG_RED, FLAG_FROM},
        {FLAG_SPACING, FLAG_COUNT},
        {FLAG_JSON, FLAG_FORMAT},
        {FLAG_ENDS, FLAG_RED},
        {FLAG_ENDS, FLAG_FROM},
        {FLAG_BRIDGE_HOLES, FLAG_FILL_HOLES},
        {FLAG_LOOP, FLAG_BRIDGE_HOLES},
        {FLAG_LOOP, FLAG_FILL_HOLES},
        {FLAG_LOOP, FLAG_RED},
        {FLAG_LOOP, FLAG_FROM},
        {FLAG_LOOP, FLAG_ENDS},
        {FLAG_LOOP, FLAG_TRIM},
        {FLAG_LOOP, FLAG_DIRECTION},
        {FLAG_ALLOW_CROSSINGS, FLAG_ALONG},
        {FLAG_RED, FLAG_TO},
        {FLAG_ENDS, FLAG_TO},
        {FLAG_LOOP, FLAG_TO},
        {FLAG_BY, FLAG_YEARS},
    };
    for (size_t i = 0; i < sizeof together / sizeof *together; i++) {
        if (sorted->flags[together[i][0]] != NULL && sorted->flags[together[i][1]] == NULL) {
            return FAIL(why, "--%s needs --%s too", FLAGS[together[i][0]].name,
                        FLAGS[together[i][1]].name);
        }
    }
    for (size_t i = 0; i < sizeof apart / sizeof *apart; i++) {
        if (sorted->flags[apart[i][0]] != NULL && sorted->flags[apart[i][1]] != NULL) {
            return FAIL(why, "give --%s or --%s, not both", FLAGS[apart[i][0]].name,
                        FLAGS[apart[i][1]].name);
        }
    }
    return true;
}

static bool check_needed(const command *chosen, const words *sorted, failure *why) {
    const flag_id id = chosen == &LOCATE_COMMAND ? FLAG_POINTS : FLAG_RASTER;
    return (chosen != &LOCATE_COMMAND && chosen != &PROFILE_COMMAND) || sorted->flags[id] != NULL ||
           FAIL(why, "%s needs --%s FILE; see geoleash %s --help", chosen->name, FLAGS[id].name,
                chosen->name);
}

/* A flag that makes one command do another's work rules out what that work has no use for. */
static bool read_goal(const command *chosen, const words *sorted, request *asked, failure *why) {
    const char *const *flags = sorted->flags;
    const char *cause = "--network";
    unsigned unused = 0;
    asked->goal = chosen->goal;
    if (flags[FLAG_NETWORK] != NULL) {
        asked->goal = GOAL_NETWORK;
        unused = TAKES_PAIR | TAKES_ALONG | TAKES_CROSSINGS | TAKES_VIEW |
                 (command_takes(chosen, FLAG_VIEW) ? TAKES_SPACING | TAKES_COUNT : 0);
    } else if (asked->view == VIEW_CHANGE) {
        asked->goal = GOAL_CHANGE;
        cause = "--view change";
        unused = TAKES_ANY_INPUT | TAKES_ALONG | TAKES_VIEW;
    }
    for (flag_id id = 0; id < FLAG_TOTAL; id++) {
        const bool agrees = (id == FLAG_VIEW && asked->goal == GOAL_CHANGE) ||
                            (id == FLAG_METRIC && asked->metric == LEASH_L2);
        if (flags[id] != NULL && (FLAGS[id].needs & unused) != 0 && !agrees) {
            return FAIL(why, "give %s or --%s, not both", cause, FLAGS[id].name);
        }
        if (flags[id] != NULL && FLAGS[id].needs == TAKES_PRUNING && asked->goal != GOAL_NETWORK) {
            return FAIL(why, "--%s needs --network too", FLAGS[id].name);
        }
        if (flags[id] != NULL && FLAGS[id].needs == TAKES_SURVEYS && asked->goal != GOAL_CHANGE) {
            return FAIL(why, "--%s needs --view change too", FLAGS[id].name);
        }
    }
    asked->allow_crossings = flags[FLAG_ALLOW_CROSSINGS] != NULL || asked->goal == GOAL_CHANGE;
    return true;
}

static bool read_operands(const command *chosen, const words *sorted, request *asked,
                          failure *why) {
    const size_t first = (chosen->takes & TAKES_DELTA) != 0;
    if (first == 1 && sorted->operand_count > 0 &&
        (scan_number(sorted->operands[0], '\0', &asked->delta) == NULL || asked->delta < 0)) {
        return FAIL(why, "DELTA must be a number of at least 0, not '%s'", sorted->operands[0]);
    }
    if (sorted->operand_count == 0 && chosen->goal == GOAL_CHANGE) {
        return FAIL(why, "change needs an old line and a new one; see geoleash change --help");
    }
    if (sorted->operand_count <= first) {
        return FAIL(why, "%s needs %sa polygon or two curves; see geoleash %s --help", chosen->name,
                    first == 1 ? "DELTA and " : "", chosen->name);
    }
    asked->path_count = sorted->operand_count - first;
    if (asked->path_count > MAX_INPUTS) {
        return FAIL(why, "%zu files are too many: %s takes a polygon, two curves, or all three",
                    asked->path_count, chosen->name);
    }
    for (size_t i = 0; i < asked->path_count; i++) {
        asked->paths[i] = sorted->operands[first + i];
    }
    return true;
}

static bool read_format(const command *chosen, const words *sorted, request *asked, failure *why) {
    const char *name = asked->json ? "json" : sorted->flags[FLAG_FORMAT];
    if (asked->output != NULL && strcmp(asked->output, "-") == 0) {
        asked->output = NULL;
    }
    asked->as_rows = !asked->json && (asked->output != NULL || name != NULL);
    return !command_takes(chosen, FLAG_FORMAT) ||
           format_choose(name, asked->output, &asked->format, why);
}

static hole_rule read_holes(const words *sorted) {
    if (sorted->flags[FLAG_BRIDGE_HOLES] != NULL) {
        return HOLES_BRIDGE;
    }
    if (sorted->flags[FLAG_FILL_HOLES] != NULL) {
        return HOLES_FILL;
    }
    return sorted->flags[FLAG_LOOP] != NULL ? HOLES_LOOP : HOLES_UNSAID;
}

bool parse_request(const command *chosen, const words *sorted, request *asked, failure *why) {
    const char *const *flags = sorted->flags;
    *asked = (request){
        .reading = {.layer = flags[FLAG_LAYER],
                    .where = flags[FLAG_WHERE],
                    .columns = flags[FLAG_COLUMNS],
                    .group = flags[FLAG_GROUP],
                    .crs = flags[FLAG_CRS],
                    .along = flags[FLAG_ALONG],
                    .along_layer = flags[FLAG_ALONG_LAYER],
                    .planar = flags[FLAG_PLANAR] != NULL,
                    .one_part = flags[FLAG_PART] != NULL},
        .points = {{NAN, NAN}, {NAN, NAN}},
        .by = flags[FLAG_BY],
        .seaward = {NAN, NAN},
        .ends = ENDS_UNSAID,
        .holes = read_holes(sorted),
        .repair = flags[FLAG_REPAIR] != NULL,
        .trim = flags[FLAG_TRIM] != NULL,
        .output = flags[FLAG_OUTPUT],
        .certificate = flags[FLAG_CERTIFICATE],
        .json = flags[FLAG_JSON] != NULL,
        .animate = flags[FLAG_ANIMATE] != NULL,
        .segments = flags[FLAG_SEGMENTS] != NULL,
        .raster_path = flags[FLAG_RASTER],
        .points_path = flags[FLAG_POINTS],
        .points_layer = flags[FLAG_POINTS_LAYER],
        .points_columns = flags[FLAG_POINTS_COLUMNS],
    };
    if (flags[FLAG_RED] != NULL) {
        asked->ends = ENDS_SPANS;
    } else if (flags[FLAG_FROM] != NULL || flags[FLAG_TO] != NULL) {
        asked->ends = ENDS_POINTS;
    }
    return read_operands(chosen, sorted, asked, why) && read_names(chosen, sorted, asked, why) &&
           read_numbers(sorted, asked, why) && read_image(sorted, &asked->reading.image, why) &&
           check_needed(chosen, sorted, why) && check_combinations(sorted, why) &&
           read_goal(chosen, sorted, asked, why) && read_format(chosen, sorted, asked, why);
}
