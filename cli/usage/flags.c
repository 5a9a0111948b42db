/* The table of flags. Those under one heading stand together, and the commonest come first. */
#include "usage/flags.h"

static const char WRITING[] = "Writing";
static const char STATIONS[] = "Stations";
static const char BRANCHES[] = "Branches";
static const char UNTIDY[] = "Untidy input";
static const char HOLES[] = "Islands and closed tracks";
static const char SHORES[] = "A polygon's ends";
static const char READING[] = "Reading";
static const char IMAGES[] = "Images";
static const char MEASURING[] = "Measuring";

const flag FLAGS[FLAG_TOTAL] = {
    [FLAG_OUTPUT] = {"output", 'o', "FILE", 0, WRITING, "write to FILE, whole or not at all"},
    [FLAG_FORMAT] = {"format", 0, "NAME", TAKES_FORMAT, WRITING, FORMAT_NAMES},
    [FLAG_JSON] = {"json", 0, NULL, TAKES_JSON, WRITING, "the answer with its details, as JSON"},
    [FLAG_VIEW] = {"view", 0, "NAME", TAKES_VIEW, WRITING,
                   "map (the default), change, free-space or partition"},
    [FLAG_ANIMATE] = {"animate", 0, NULL, TAKES_VIEW, WRITING, "move the leash along the matching"},
    [FLAG_HELP] = {"help", 'h', NULL, 0, WRITING, "print this help"},
    [FLAG_SPACING] = {"spacing", 0, "D", TAKES_SPACING, STATIONS, "the step along the line"},
    [FLAG_COUNT] = {"count", 0, "N", TAKES_COUNT, STATIONS, "this many, evenly spread"},
    [FLAG_ALONG] = {"along", 0, "LINE", TAKES_ALONG, STATIONS,
                    "stations and directions from your own centreline"},
    [FLAG_ALONG_LAYER] = {"along-layer", 0, "NAME", TAKES_ALONG, STATIONS,
                          "the layer of that file to take"},
    [FLAG_NETWORK] = {"network", 0, NULL, TAKES_NETWORK, BRANCHES,
                      "every reach, not the main channel alone"},
    [FLAG_MIN_LENGTH] = {"min-length", 0, "D", TAKES_PRUNING, BRANCHES,
                         "drop dead ends that are shorter"},
    [FLAG_MIN_ISLAND] = {"min-island", 0, "AREA", TAKES_PRUNING, BRANCHES,
                         "take islands of less area for water"},
    [FLAG_REPAIR] = {"repair", 0, NULL, 0, UNTIDY, "remove small loops and spikes, and list them"},
    [FLAG_TRIM] = {"trim", 0, NULL, 0, UNTIDY, "cut two curves to end opposite each other"},
    [FLAG_DIRECTION] = {"direction", 0, "WAY", 0, UNTIDY,
                        "how two curves are drawn: auto, same or opposite"},
    [FLAG_ALLOW_CROSSINGS] = {"allow-crossings", 0, NULL, TAKES_CROSSINGS, UNTIDY,
                              "let two curves cross, as two versions of a line do"},
    [FLAG_BRIDGE_HOLES] = {"bridge-holes", 0, NULL, TAKES_PAIR, HOLES,
                           "follow the main channel past islands"},
    [FLAG_FILL_HOLES] = {"fill-holes", 0, NULL, TAKES_FILL, HOLES,
                         "measure as if islands were water"},
    [FLAG_LOOP] = {"loop", 0, NULL, 0, HOLES, "close two open lines, or go round the largest hole"},
    [FLAG_ENDS] = {"ends", 0, "WHERE", TAKES_PAIR, SHORES, "where its shores end: middle or tips"},
    [FLAG_FROM] = {"from", 0, "X,Y", TAKES_POINTS, SHORES,
                   "start at the boundary point nearest to this"},
    [FLAG_TO] = {"to", 0, "X,Y", TAKES_POINTS, SHORES,
                 "end there; either alone finds the other end"},
    [FLAG_RED] = {"red", 0, "A:B", TAKES_PAIR, SHORES,
                  "red runs from position A to B in the file's order"},
    [FLAG_BLUE] = {"blue", 0, "C:D", TAKES_PAIR, SHORES,
                   "blue runs from C to D against that order"},
    [FLAG_LAYER] = {"layer", 0, "NAME", 0, READING, "a layer, folder or sheet; or two: LEFT,RIGHT"},
    [FLAG_WHERE] = {"where", 0, "SQL", 0, READING, "only some features: \"name = 'Meuse'\""},
    [FLAG_PART] = {"part", 0, "N", 0, READING, "only this part of a multipolygon, from 0"},
    [FLAG_COLUMNS] = {"columns", 0, "X,Y[,X,Y]", 0, READING,
                      "a table's columns, by name or by number from 1"},
    [FLAG_GROUP] = {"group", 0, "COLUMN", 0, READING,
                    "the column that sorts rows into shapes, or none"},
    [FLAG_CRS] = {"crs", 0, "CRS", 0, READING, "the CRS of input that names none: EPSG:4326"},
    [FLAG_PLANAR] = {"planar", 0, NULL, 0, READING, "take coordinates as plain planar numbers"},
    [FLAG_LABELS] = {"labels", 0, NULL, 0, IMAGES, "each value is a region of its own"},
    [FLAG_THRESHOLD] = {"threshold", 0, "T", 0, IMAGES, "trace the contour round what is above T"},
    [FLAG_INVERT] = {"invert", 0, NULL, 0, IMAGES, "take the dark part"},
    [FLAG_DIAGONAL] = {"diagonal", 0, NULL, 0, IMAGES, "join pixels that touch at a corner"},
    [FLAG_MIN_PIXELS] = {"min-pixels", 0, "N", 0, IMAGES, "drop smaller regions"},
    [FLAG_PIXEL_SIZE] = {"pixel-size", 0, "X[,Y]", 0, IMAGES,
                         "as in 0.1 or 0.1um; or file, for its calibration"},
    [FLAG_BAND] = {"band", 0, "N", 0, IMAGES, "only this band, from 1"},
    [FLAG_PAGES] = {"pages", 0, NULL, 0, IMAGES, "every page of a stack"},
    [FLAG_YEARS] = {"years", 0, "N", TAKES_YEARS, MEASURING,
                    "the time between the lines, for a rate"},
    [FLAG_METRIC] = {"metric", 0, "NAME", TAKES_PAIR, MEASURING, "l1, l2 (Euclidean) or linf"},
    [FLAG_METHOD] = {"method", 0, "NAME", TAKES_METHOD, MEASURING,
                     "walk (the default), or partition for l1 and linf"},
    [FLAG_THREADS] = {"threads", 0, "N", 0, MEASURING,
                      "the most threads to use (default: all cores)"},
};
