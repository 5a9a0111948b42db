/* Writes SVG 1.1 with presentation attributes only, which browsers, editors and converters to PDF
 * all read alike. */
#include "plot/svg.h"

#include <stdlib.h>
#include <string.h>

#include "base/utf8.h"
#include "plot/style.h"

#define ELLIPSIS "…"

enum { MOST_TEXT_BYTES = 1024 };

void *canvas_allocate(canvas *page, size_t count, size_t size) {
    void *memory = calloc(count, size);
    page->out_of_memory |= memory == NULL;
    return memory;
}

/* ---- Text --------------------------------------------------------------------------------- */

/* In ems. The reader's font is unknown, so these are those of a wide one. */
static double letter_width(uint32_t code) {
    if (code >= 0x80) {
        return code < 0x400 ? 0.75 : 1.1;
    }
    if (strchr(" .,:;'|!()fijlrtI-/", (int)code) != NULL) {
        return 0.38;
    }
    if (strchr("mwMW@%&#<>=+~^", (int)code) != NULL) {
        return 1;
    }
    return code >= 'A' && code <= 'Z' ? 0.78 : 0.64;
}

/* The number of bytes of valid text that fit in `*ems`, which becomes their width. */
static size_t fitting_bytes(const char *clean, double *ems) {
    size_t bytes = 0;
    double width = 0;
    while (clean[bytes] != '\0') {
        uint32_t code;
        const size_t length = utf8_decode(clean + bytes, &code);
        if (width + letter_width(code) > *ems) {
            break;
        }
        width += letter_width(code);
        bytes += length;
    }
    *ems = width;
    return bytes;
}

double text_width(const char *text, double size) {
    char clean[MOST_TEXT_BYTES];
    utf8_clean(text, clean, sizeof clean);
    double ems = INFINITY;
    fitting_bytes(clean, &ems);
    return ems * size;
}

/* Text as an element's content, cut short with an ellipsis if it is wider than `ems`. */
static void write_text(FILE *file, const char *text, double ems) {
    char clean[MOST_TEXT_BYTES];
    utf8_clean(text, clean, sizeof clean);
    const bool cut = text_width(clean, 1) > ems;
    ems -= cut ? text_width(ELLIPSIS, 1) : 0;
    const size_t bytes = fitting_bytes(clean, &ems);
    for (size_t i = 0; i < bytes; i++) {
        if (strchr("<>&\"'", clean[i]) != NULL) {
            fprintf(file, "&#%d;", clean[i]);
        } else {
            fputc((unsigned char)clean[i] < ' ' ? ' ' : clean[i], file);
        }
    }
    fputs(cut ? ELLIPSIS : "", file);
}

void svg_text(canvas *page, leash_point anchor, const char *text, lettering style) {
    static const char *const anchors[] = {"", " text-anchor=\"middle\"", " text-anchor=\"end\""};
    fputs("<text", page->file);
    if (style.role != NULL) {
        fprintf(page->file, " class=\"%s\"", style.role);
    }
    fprintf(page->file, " x=\"%.1f\" y=\"%.1f\" font-size=\"%g\" fill=\"%s\"%s%s", anchor.x,
            anchor.y, style.size, style.color, anchors[style.align],
            style.bold ? " font-weight=\"bold\"" : "");
    if (style.upward) {
        fprintf(page->file, " transform=\"rotate(-90 %.1f %.1f)\"", anchor.x, anchor.y);
    }
    fputc('>', page->file);
    const double em = style.size * (style.bold ? 1.13 : 1);
    write_text(page->file, text, style.room > 0 ? style.room / em : INFINITY);
    fputs("</text>\n", page->file);
}

/* ---- Elements ----------------------------------------------------------------------------- */

void svg_begin(canvas *page, double height, const char *title, const char *description) {
    fprintf(page->file,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%.0f\" "
            "viewBox=\"0 0 %d %.0f\" fill=\"none\" stroke-linejoin=\"round\" "
            "font-family=\"Helvetica, Arial, sans-serif\">\n<title>",
            PAGE_WIDTH, height, PAGE_WIDTH, height);
    write_text(page->file, title, INFINITY);
    fputs("</title>\n<desc>", page->file);
    write_text(page->file, description, INFINITY);
    fputs("</desc>\n", page->file);
    svg_box(page, (box){0, 0, PAGE_WIDTH, ceil(height)}, (paint){"paper", .fill = PAPER});
}

void svg_end(canvas *page) {
    fputs("</svg>\n", page->file);
}

void svg_open_tag(canvas *page, const char *name, paint look) {
    fprintf(page->file, "<%s", name);
    if (look.role != NULL) {
        fprintf(page->file, " class=\"%s\"", look.role);
    }
    if (look.fill != NULL) {
        fprintf(page->file, " fill=\"%s\"", look.fill);
    }
    if (look.stroke != NULL) {
        fprintf(page->file, " stroke=\"%s\"", look.stroke);
    }
    if (look.width > 0) {
        fprintf(page->file, " stroke-width=\"%.2g\"", look.width);
    }
    if (look.extra != NULL) {
        fprintf(page->file, " %s", look.extra);
    }
}

void svg_group(canvas *page, paint look) {
    svg_open_tag(page, "g", look);
    fputs(">\n", page->file);
}

void svg_clip(canvas *page, box area) {
    fprintf(page->file, "<clipPath id=\"clip%u\">", ++page->clip_count);
    svg_box(page, area, (paint){0});
    fprintf(page->file, "</clipPath>\n<g clip-path=\"url(#clip%u)\">\n", page->clip_count);
}

void svg_end_group(canvas *page) {
    fputs("</g>\n", page->file);
}

void svg_box(canvas *page, box area, paint look) {
    svg_open_tag(page, "rect", look);
    fprintf(page->file, " x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\"/>\n", area.left,
            area.top, area.width, area.height);
}

void svg_rule(canvas *page, segment line, paint look) {
    pen nib = svg_path(page, look);
    pen_move(&nib, line.from);
    pen_line(&nib, line.to);
    svg_end_path(&nib);
}

void svg_dot(canvas *page, leash_point centre, double radius, paint look) {
    svg_open_tag(page, "circle", look);
    fprintf(page->file, " cx=\"%.1f\" cy=\"%.1f\" r=\"%g\"/>\n", centre.x, centre.y, radius);
}

/* ---- Path data ---------------------------------------------------------------------------- */

pen svg_path(canvas *page, paint look) {
    svg_open_tag(page, "path", look);
    fputs(" d=\"", page->file);
    return (pen){.file = page->file};
}

void svg_end_path(pen *nib) {
    fputs("\"/>\n", nib->file);
}

/* Steps are differences of rounded places, so rounding doesn't add up along a path. */
static void write_step(FILE *file, long *tenths, double to, bool after_number) {
    const long step = lround(10 * to) - *tenths;
    *tenths += step;
    if (step < 0 || after_number) {
        fputc(step < 0 ? '-' : ' ', file);
    }
    const ldiv_t digits = ldiv(labs(step), 10);
    if (digits.rem == 0) {
        fprintf(file, "%ld", digits.quot);
    } else {
        fprintf(file, "%.0ld.%ld", digits.quot, digits.rem);
    }
}

static void write_command(pen *nib, char command, leash_point to) {
    const bool repeats = command == 'l' && nib->command == 'l';
    if (!repeats) {
        fputc(command, nib->file);
    }
    nib->command = command;
    if (command != 'v') {
        write_step(nib->file, &nib->x, to.x, repeats);
    }
    if (command != 'h') {
        write_step(nib->file, &nib->y, to.y, command != 'v');
    }
}

void pen_move(pen *nib, leash_point to) {
    const bool afresh = nib->command == '\0' || nib->command == 'z';
    if (afresh) {
        nib->x = nib->y = 0;
    }
    write_command(nib, afresh ? 'M' : 'm', to);
}

void pen_line(pen *nib, leash_point to) {
    write_command(nib, 'l', to);
}

void pen_across(pen *nib, double x) {
    write_command(nib, 'h', (leash_point){x, 0});
}

void pen_close(pen *nib) {
    fputc('z', nib->file);
    nib->command = 'z';
}

void pen_box(pen *nib, box area) {
    pen_move(nib, (leash_point){area.left, area.top});
    pen_across(nib, box_right(area));
    write_command(nib, 'v', (leash_point){0, box_bottom(area)});
    pen_across(nib, area.left);
    pen_close(nib);
}

/* A single point becomes a step of no length, which round caps show as a dot. */
void pen_strand(pen *nib, strand line) {
    if (line.count == 0) {
        return;
    }
    pen_move(nib, line.points[0]);
    for (size_t i = line.count > 1; i < line.count; i++) {
        pen_line(nib, line.points[i]);
    }
}
