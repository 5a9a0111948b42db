/* Help in 80 columns, from the tables of commands and flags. */
#include "usage/help.h"

#include "usage/flags.h"

enum { HELP_COLUMN = 24 };

static const char INPUTS[] =
    "  RED BLUE                      two curves, closed by straight segments\n"
    "  OUTER INNER                   two closed lines: the track between them\n"
    "  BANKS                         one file with two lines, or with four columns\n"
    "  POLYGON                       the two shores between the polygon's ends\n"
    "  POLYGON --from X,Y --to X,Y   the two shores between two points, or from one\n"
    "  POLYGON --red A:B --blue C:D  by vertex numbers from 0; 3.5 is mid edge 3\n"
    "  POLYGON RED BLUE              a polygon, and two lines on its boundary\n"
    "  LAYER                         many polygons, each a job of its own\n";

static const char FILES[] =
    "Files are tables of x,y (also xlsx), GIS files (GeoJSON, Shapefile, GeoPackage,\n"
    "KML, DXF, WKT and more) or mask images (GeoTIFF, PNG); - is standard input.\n";

void write_program_help(FILE *file) {
    fputs("Usage: geoleash COMMAND INPUT [OPTIONS]\n"
          "       geoleash COMMAND --help\n"
          "       geoleash --version\n\n"
          "Centrelines, widths and change, from the Frechet distance between two curves,\n"
          "red and blue, measured inside the polygon that they bound.\n\n"
          "Commands:\n",
          file);
    for (const command *const *each = COMMANDS; *each != NULL; each++) {
        fprintf(file, "  %-12s%s\n", (*each)->name, (*each)->summary);
    }
    fprintf(file,
            "\nINPUT is one of:\n%s%s\n"
            "Examples:\n"
            "  geoleash distance left.csv right.csv\n"
            "  geoleash distance lake.csv --red 113:2 --blue 113:2 --metric l2\n"
            "  geoleash within 250 left.csv right.csv\n"
            "  geoleash sections river.shp --spacing 500 -o sections.gpkg\n"
            "  geoleash measure lakes.gpkg\n"
            "  geoleash network delta.shp -o reaches.gpkg\n"
            "  geoleash change bank_2009.shp bank_2017.shp --trim -o change.gpkg\n"
            "  geoleash plot lake.csv -o lake.svg\n\n"
            "Exit status: 0 for success or yes, 1 for no, 2 for any error.\n",
            INPUTS, FILES);
}

static void write_flag(FILE *file, const command *chosen, flag_id id) {
    const flag *one = &FLAGS[id];
    int width = one->letter == 0 ? fprintf(file, "  ") : fprintf(file, "  -%c, ", one->letter);
    width += fprintf(file, "--%s %s", one->name, one->argument == NULL ? "" : one->argument);
    fprintf(file, "%*s%s", HELP_COLUMN - width, "", one->help);
    if (id == FLAG_METRIC) {
        fprintf(file, " (default: %s)", METRIC_NAMES[chosen->metric]);
    }
    if (id == FLAG_ENDS) {
        fprintf(file, " (default: %s)", END_NAMES[default_ends(chosen->goal)]);
    }
    fputc('\n', file);
}

void write_command_help(FILE *file, const command *chosen) {
    fprintf(file, "Usage: geoleash %s %sINPUT [OPTIONS]\n\n%s\nINPUT is one of:\n%s%s",
            chosen->name, (chosen->takes & TAKES_DELTA) != 0 ? "DELTA " : "", chosen->description,
            chosen->inputs == NULL ? INPUTS : chosen->inputs, FILES);
    const char *heading = NULL;
    for (flag_id id = 0; id < FLAG_TOTAL; id++) {
        if (!command_takes(chosen, id)) {
            continue;
        }
        if (heading != FLAGS[id].heading) {
            heading = FLAGS[id].heading;
            fprintf(file, "\n%s:\n", heading);
        }
        write_flag(file, chosen, id);
    }
    fprintf(file, "\nExamples:\n%s", chosen->examples);
}
