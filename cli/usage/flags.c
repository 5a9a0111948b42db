/* The table of flags. Those under one heading stand together. */
#include "usage/flags.h"

static const char CURVES[] = "Which curves";
static const char HOLES[] = "Islands and closed tracks";
static const char READING[] = "Reading";
static const char MEASURING[] = "Measuring";
static const char WRITING[] = "Writing";

const flag FLAGS[FLAG_TOTAL] = {
    [FLAG_RED] = {"red", 0, "A:B", 0, CURVES, "red runs from position A to B in the file's order"},
    [FLAG_BLUE] = {"blue", 0, "C:D", 0, CURVES, "blue runs from C to D against that order"},
    [FLAG_FROM] = {"from", 0, "X,Y", 0, CURVES, "both start at the boundary point nearest to this"},
    [FLAG_TO] = {"to", 0, "X,Y", 0, CURVES, "and end at the one nearest to this"},
    [FLAG_ENDS] = {"ends", 0, "WHERE", 0, CURVES, "a polygon's ends: middle or tips"},
    [FLAG_DIRECTION] = {"direction", 0, "WAY", 0, CURVES,
                        "how two curves are drawn: auto, same or opposite"},
    [FLAG_TRIM] = {"trim", 0, NULL, 0, CURVES, "cut two curves to end opposite each other"},
    [FLAG_BRIDGE_HOLES] = {"bridge-holes", 0, NULL, 0, HOLES,
                           "follow the main channel past islands"},
    [FLAG_FILL_HOLES] = {"fill-holes", 0, NULL, 0, HOLES, "measure as if islands were water"},
    [FLAG_LOOP] = {"loop", 0, NULL, 0, HOLES, "go round the largest hole, or close two open edges"},
    [FLAG_LAYER] = {"layer", 0, "NAME", 0, READING,
                    "a layer, folder or sheet; or two banks: LEFT,RIGHT"},
    [FLAG_WHERE] = {"where", 0, "SQL", 0, READING, "only some features: \"name = 'Meuse'\""},
    [FLAG_PART] = {"part", 0, "N", 0, READING, "only this part of a multipolygon, from 0"},
    [FLAG_COLUMNS] = {"columns", 0, "X,Y[,X,Y]", 0, READING,
                      "a table's columns, by name or by number from 1"},
    [FLAG_GROUP] = {"group", 0, "COLUMN", 0, READING,
                    "the column that sorts rows into shapes, or none"},
    [FLAG_CRS] = {"crs", 0, "CRS", 0, READING, "the CRS of input that names none: EPSG:4326"},
    [FLAG_PLANAR] = {"planar", 0, NULL, 0, READING, "take coordinates as plain planar numbers"},
    [FLAG_REPAIR] = {"repair", 0, NULL, 0, READING, "remove small loops and spikes, and list them"},
    [FLAG_METRIC] = {"metric", 0, "NAME", 0, MEASURING, "l1, l2 (Euclidean) or linf"},
    [FLAG_METHOD] = {"method", 0, "NAME", TAKES_METHOD, MEASURING,
                     "walk (the default), or partition for l1 and linf"},
    [FLAG_SPACING] = {"spacing", 0, "D", TAKES_SPACING, MEASURING, "the step along the centreline"},
    [FLAG_COUNT] = {"count", 0, "N", TAKES_COUNT, MEASURING, "this many sections, evenly spread"},
    [FLAG_ALONG] = {"along", 0, "LINE", TAKES_ALONG, MEASURING,
                    "stations and directions from your own centreline"},
    [FLAG_ALONG_LAYER] = {"along-layer", 0, "NAME", TAKES_ALONG, MEASURING,
                          "the layer of that file to take"},
    [FLAG_THREADS] = {"threads", 0, "N", 0, MEASURING,
                      "at most 2 a pair, more in a batch (default: all cores)"},
    [FLAG_OUTPUT] = {"output", 'o', "FILE", 0, WRITING, "write to FILE, whole or not at all"},
    [FLAG_FORMAT] = {"format", 0, "NAME", TAKES_FORMAT, WRITING, FORMAT_NAMES},
    [FLAG_JSON] = {"json", 0, NULL, TAKES_JSON, WRITING, "the answer with its details, as JSON"},
    [FLAG_VIEW] = {"view", 0, "NAME", TAKES_VIEW, WRITING,
                   "map (the default), free-space or partition"},
    [FLAG_ANIMATE] = {"animate", 0, NULL, TAKES_VIEW, WRITING, "move the leash along the matching"},
    [FLAG_HELP] = {"help", 'h', NULL, 0, WRITING, "print this help"},
};
