/* DXF is pairs of lines, a code and a value. The code 0 starts a record and names its type. */
#include "gdal/drawing.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include <cpl_conv.h>
#include <cpl_string.h>

#include "base/utf8.h"
#include "gdal/scanner.h"
#include "gdal/spline.h"
#include "rules/heading.h"

/* A stand-in has one of these and then its words as its subclass, which GDAL hands on. */
#define SKIPPED "skipped "
#define FAULTY "faulty "

#define OUTLINES "LINE|ARC|CIRCLE|ELLIPSE|LWPOLYLINE|POLYLINE|SPLINE|MLINE|HATCH"
#define FACES "SOLID|TRACE|3DFACE"

enum {
    CODE_TYPE = 0,
    CODE_NAME = 2,
    CODE_HANDLE = 5,
    CODE_LAYER = 8,
    CODE_X = 10,
    CODE_FIT_X = 11,
    CODE_Y = 20,
    CODE_KNOT = 40,
    CODE_WEIGHT = 41,
    CODE_INVISIBLE = 60,
    CODE_HAS_ATTRIBUTES = 66,
    CODE_ON_PAPER = 67,
    CODE_FLAGS = 70,
    CODE_DEGREE = 71,
    CODE_LAYOUT = 410,
    CODE_COMMENT = 999 /* higher codes are other programs' data */
};
enum { FLAG_OF_OTHER_FILE = 4, FLAGS_OF_MESH = 16 | 64 };

typedef struct dxf_pair {
    int code;
    char *text;
    size_t line;
} dxf_pair;

typedef struct dxf_copier {
    scanner from;
    size_t line;
    VSILFILE *to;
    dxf_pair *pairs; /* the record, with its type first */
    size_t count;
    size_t capacity;
    dxf_pair next; /* its text is NULL at the end of the file */
    enum { IN_OTHER, IN_BLOCKS, IN_ENTITIES } section;
    bool skips_vertices; /* those of a polyline that was skipped */
    bool keeps_faces;
    size_t faces; /* this and the next are those of the model */
    size_t outlines;
    bool is_utf8;
} dxf_copier;

static const char *take_line(dxf_copier *dxf) {
    const char *text = take_word(&dxf->from, "\r\n", EOF);
    if (take(&dxf->from) == '\r' && peek(&dxf->from) == '\n') {
        take(&dxf->from);
    }
    dxf->line++;
    return text;
}

static bool read_pair(dxf_copier *dxf, failure *why) {
    dxf->next.text = NULL;
    while (dxf->next.text == NULL && peek(&dxf->from) != EOF) {
        const char *text = take_line(dxf);
        text += dxf->line == 1 && strncmp(text, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
        char *end;
        const long code = strtol(text, &end, 10);
        if (end[strspn(end, " \t\x1A")] != '\0' || labs(code) > 9999) {
            return FAIL(why, "line %zu: '%.40s' stands where DXF has a group code", dxf->line,
                        text);
        }
        if (end != text && (text = take_line(dxf), code < CODE_COMMENT)) {
            dxf->is_utf8 = dxf->is_utf8 && utf8_is_valid(text);
            dxf->next = (dxf_pair){(int)code, CPLStrdup(text), dxf->line};
        }
    }
    return true;
}

static void clear_record(dxf_copier *dxf) {
    while (dxf->count > 0) {
        CPLFree(dxf->pairs[--dxf->count].text);
    }
}

static bool read_record(dxf_copier *dxf, failure *why) {
    clear_record(dxf);
    if (dxf->next.text == NULL) {
        return FAIL(why, "it is cut short: it ends at line %zu, before its entities do", dxf->line);
    }
    do {
        if (dxf->count == dxf->capacity) {
            dxf->capacity = 2 * dxf->capacity + 32;
            dxf->pairs = CPLRealloc(dxf->pairs, dxf->capacity * sizeof *dxf->pairs);
        }
        dxf->pairs[dxf->count++] = dxf->next;
        if (!read_pair(dxf, why)) {
            return false;
        }
    } while (dxf->next.text != NULL && dxf->next.code != CODE_TYPE);
    return true;
}

/* The first with that code, or "". */
static const char *text_of(const dxf_copier *dxf, int code) {
    for (size_t i = 0; i < dxf->count; i++) {
        if (dxf->pairs[i].code == code) {
            return dxf->pairs[i].text;
        }
    }
    return "";
}

static long whole_of(const dxf_copier *dxf, int code) {
    return strtol(text_of(dxf, code), NULL, 10);
}

static bool is_word(const char *text, const char *words) {
    text += strspn(text, " \t");
    return cell_is_one_of((cell){text, text + strcspn(text, " \t")}, words);
}

static bool is_type(const dxf_copier *dxf, const char *types) {
    return is_word(dxf->pairs->text, types);
}

static void write_pair(const dxf_copier *dxf, int code, const char *text) {
    char both[sizeof dxf->from.word + 16];
    VSIFWriteL(both, 1, (size_t)snprintf(both, sizeof both, "%d\n%s\n", code, text), dxf->to);
}

static void write_stand_in(const dxf_copier *dxf, const char *mark, const char *words) {
    write_pair(dxf, CODE_TYPE, "POINT");
    write_pair(dxf, CODE_LAYER, *text_of(dxf, CODE_LAYER) != '\0' ? text_of(dxf, CODE_LAYER) : "0");
    write_pair(dxf, 100, CPLSPrintf("%s%.240s", mark, words));
}

static bool is_real(int code) {
    return (code >= CODE_X && code < CODE_INVISIBLE) || (code >= 210 && code < 240);
}

static bool check_numbers(const dxf_copier *dxf, failure *why) {
    for (const dxf_pair *pair = dxf->pairs; pair < dxf->pairs + dxf->count; pair++) {
        if (is_real(pair->code) && !(is_number(pair->text) && isfinite(CPLAtof(pair->text)))) {
            return FAIL(why, "line %zu: '%.60s' in a %.20s is no number", pair->line, pair->text,
                        dxf->pairs->text);
        }
    }
    return true;
}

static spline read_spline(const dxf_copier *dxf) {
    spline curve = {.degree = (size_t)whole_of(dxf, CODE_DEGREE),
                    .points = CPLCalloc(dxf->count, sizeof(leash_point)),
                    .weights = CPLCalloc(dxf->count, sizeof(double)),
                    .knots = CPLCalloc(2 * dxf->count, sizeof(double))};
    size_t weights = 0;
    for (const dxf_pair *pair = dxf->pairs; pair < dxf->pairs + dxf->count; pair++) {
        if (pair->code == CODE_X) {
            curve.points[curve.count++].x = CPLAtof(pair->text);
        } else if (pair->code == CODE_Y && curve.count > 0) {
            curve.points[curve.count - 1].y = CPLAtof(pair->text);
        } else if (pair->code == CODE_KNOT) {
            curve.knots[curve.knot_count++] = CPLAtof(pair->text);
        } else if (pair->code == CODE_WEIGHT) {
            curve.weights[weights++] = CPLAtof(pair->text);
        }
    }
    for (size_t i = 0; weights == 0 && i < curve.count; i++) {
        curve.weights[i] = 1;
    }
    /* Without knots it has even spans, from its first point to its last. */
    if (curve.knot_count == 0 && curve.degree < curve.count) {
        for (; curve.knot_count <= curve.count + curve.degree; curve.knot_count++) {
            curve.knots[curve.knot_count] =
                fmin(fmax((double)curve.knot_count, (double)curve.degree), (double)curve.count);
        }
    }
    return curve;
}

static void write_polyline(const dxf_copier *dxf, owned_line line) {
    write_pair(dxf, CODE_TYPE, "LWPOLYLINE");
    for (const dxf_pair *pair = dxf->pairs + 1; pair < dxf->pairs + dxf->count; pair++) {
        if (!is_real(pair->code) && (pair->code < CODE_FLAGS || pair->code >= 100)) {
            write_pair(dxf, pair->code, pair->text);
        }
    }
    write_pair(dxf, 90, CPLSPrintf("%zu", line.count));
    for (size_t i = 0; i < line.count; i++) {
        write_pair(dxf, CODE_X, CPLSPrintf("%.17g", line.points[i].x));
        write_pair(dxf, CODE_Y, CPLSPrintf("%.17g", line.points[i].y));
    }
}

static void write_spline(const dxf_copier *dxf) {
    const spline curve = read_spline(dxf);
    if (spline_is_sound(&curve)) {
        const owned_line line = spline_trace(&curve);
        write_polyline(dxf, line);
        CPLFree(line.points);
    } else {
        const char *handle = text_of(dxf, CODE_HANDLE);
        failure fault;
        failure_set(&fault, "line %zu: the spline %.16s%s%s", dxf->pairs->line, handle,
                    *handle != '\0' ? " " : "",
                    curve.count == 0 && *text_of(dxf, CODE_FIT_X) != '\0'
                        ? "has only fit points, through which each CAD program draws another "
                          "curve; save it with control points, or as a polyline"
                        : "has knots or weights that don't fit its degree and its control points");
        write_stand_in(dxf, FAULTY, fault.message);
    }
    CPLFree(curve.points);
    CPLFree(curve.weights);
    CPLFree(curve.knots);
}

static bool is_face(const dxf_copier *dxf) {
    return is_type(dxf, FACES) ||
           (is_type(dxf, "POLYLINE") && (whole_of(dxf, CODE_FLAGS) & FLAGS_OF_MESH) != 0);
}

/* What an entity is, or NULL if it is an outline or a block of them. Older files have dimensions,
 * tables and hatching as blocks whose names start with *D, *T and *X. */
static const char *kind_of(const dxf_copier *dxf) {
    static const char *const kinds[][3] = {
        {"DIMENSION|ARC_DIMENSION|LARGE_RADIAL_DIMENSION|TOLERANCE", "*D", "dimension"},
        {"TEXT|MTEXT|RTEXT|ATTRIB|ATTDEF|ACAD_TABLE", "*T", "text"},
        {"LEADER|MLEADER|MULTILEADER", NULL, "leader"},
        {"", "*X", "hatch pattern"},
        {"XLINE|RAY", NULL, "construction line"},
        {"POINT", NULL, "point"},
    };
    const char *layout = text_of(dxf, CODE_LAYOUT);
    if (dxf->section == IN_ENTITIES && (whole_of(dxf, CODE_ON_PAPER) != 0 ||
                                        (*layout != '\0' && strcasecmp(layout, "Model") != 0))) {
        return "in paper space";
    }
    const char *block = is_type(dxf, "INSERT") ? text_of(dxf, CODE_NAME) : "";
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++) {
        if (is_type(dxf, kinds[i][0]) ||
            (kinds[i][1] != NULL && strncasecmp(block, kinds[i][1], 2) == 0)) {
            return kinds[i][2];
        }
    }
    if (whole_of(dxf, CODE_INVISIBLE) != 0) {
        return "invisible object";
    }
    if (is_face(dxf)) {
        return dxf->keeps_faces ? NULL : "solid face";
    }
    return is_type(dxf, OUTLINES "|INSERT") ? NULL : CPLSPrintf("%.60s object", dxf->pairs->text);
}

/* A block's attributes become stand-ins of their own, so the block must not expect them. */
static void write_record(const dxf_copier *dxf) {
    const bool is_block = is_type(dxf, "INSERT");
    for (const dxf_pair *pair = dxf->pairs; pair < dxf->pairs + dxf->count; pair++) {
        if (!is_block || pair->code != CODE_HAS_ATTRIBUTES) {
            write_pair(dxf, pair->code, pair->text);
        }
    }
}

static bool copy_entity(dxf_copier *dxf, failure *why) {
    const bool follows = is_type(dxf, "VERTEX|SEQEND");
    if ((follows && dxf->skips_vertices) || (dxf->section == IN_BLOCKS && is_type(dxf, "ATTDEF"))) {
        return true;
    }
    const char *kind = follows ? NULL : kind_of(dxf);
    if (!follows) {
        dxf->skips_vertices = kind != NULL || !is_type(dxf, "POLYLINE");
        dxf->faces += dxf->section == IN_ENTITIES && is_face(dxf);
        dxf->outlines += dxf->section == IN_ENTITIES && kind == NULL;
    }
    if (kind != NULL) {
        write_stand_in(dxf, SKIPPED, kind);
    } else if (!check_numbers(dxf, why)) {
        return false;
    } else if (is_type(dxf, "SPLINE")) {
        write_spline(dxf);
    } else {
        write_record(dxf);
    }
    return true;
}

/* What follows the entities is of no use. */
static bool copy_records(dxf_copier *dxf, failure *why) {
    bool read = read_pair(dxf, why);
    while (read && (read = read_record(dxf, why))) {
        if (is_type(dxf, "EOF") || (dxf->section == IN_ENTITIES && is_type(dxf, "ENDSEC"))) {
            write_pair(dxf, CODE_TYPE, "ENDSEC");
            write_pair(dxf, CODE_TYPE, "EOF");
            return dxf->section == IN_ENTITIES || FAIL(why, "it has no section of entities");
        }
        if (is_type(dxf, "SECTION")) {
            const char *name = text_of(dxf, CODE_NAME);
            dxf->section = is_word(name, "ENTITIES") ? IN_ENTITIES
                           : is_word(name, "BLOCKS") ? IN_BLOCKS
                                                     : IN_OTHER;
        }
        if (dxf->section == IN_BLOCKS && VSIFTellL(dxf->to) == 0) {
            static const char header[] = "0\nSECTION\n2\nHEADER\n0\nENDSEC\n"; /* GDAL needs one */
            VSIFWriteL(header, 1, strlen(header), dxf->to);
        }
        if (dxf->section == IN_OTHER || is_type(dxf, "SECTION|ENDSEC|BLOCK|ENDBLK")) {
            write_record(dxf);
        } else {
            read = copy_entity(dxf, why);
        }
        if (is_type(dxf, "BLOCK") && (whole_of(dxf, CODE_FLAGS) & FLAG_OF_OTHER_FILE) != 0) {
            write_stand_in(dxf, SKIPPED, "external reference");
        }
    }
    return false;
}

static bool copy_file(const char *path, const char *copy, dxf_copier *dxf, failure *why) {
    dxf->from.file = VSIFOpenL(path, "rb");
    dxf->to = dxf->from.file != NULL ? VSIFOpenL(copy, "wb") : NULL;
    dxf->is_utf8 = true;
    const bool copied = dxf->to != NULL ? copy_records(dxf, why) : FAIL(why, "cannot open it");
    clear_record(dxf);
    CPLFree(dxf->pairs);
    CPLFree(dxf->next.text);
    if (dxf->to != NULL) {
        VSIFCloseL(dxf->to);
    }
    if (dxf->from.file != NULL) {
        VSIFCloseL(dxf->from.file);
    }
    return copied;
}

/* Solid faces are arrowheads and the like, unless the model has nothing else. Files since 2007 are
 * in UTF-8, whatever code page they name. */
bool drawing_copy(const char *path, const char *copy, failure *why) {
    dxf_copier dxf = {.keeps_faces = false};
    if (!copy_file(path, copy, &dxf, why)) {
        return false;
    }
    CPLSetConfigOption("DXF_ENCODING", dxf.is_utf8 ? CPL_ENC_UTF8 : NULL);
    return dxf.outlines > 0 || dxf.faces == 0 ||
           copy_file(path, copy, &(dxf_copier){.keeps_faces = true}, why);
}

const char *drawing_layer_of(OGRFeatureH entity) {
    const int field = OGR_F_GetFieldIndex(entity, "Layer");
    for (;;) {
        const char *name = OGR_F_GetFieldAsString(entity, field);
        const char *escape = strstr(name, "\\U+");
        if (escape == NULL || strspn(escape + 3, "0123456789ABCDEFabcdef") < 4) {
            return name;
        }
        const wchar_t wide[] = {(wchar_t)strtol(CPLSPrintf("%.4s", escape + 3), NULL, 16), 0};
        char *letter = CPLRecodeFromWChar(wide, CPL_ENC_UCS2, CPL_ENC_UTF8);
        OGR_F_SetFieldString(
            entity, field, CPLSPrintf("%.*s%s%s", (int)(escape - name), name, letter, escape + 7));
        CPLFree(letter);
    }
}

/* GDAL draws what is hidden in a clear colour, as in PEN(c:#ff000000). */
static bool is_hidden(OGRFeatureH entity) {
    const char *style = OGR_F_GetStyleString(entity);
    const char *color = style != NULL ? strstr(style, "c:#") : NULL;
    return color != NULL && strspn(color + 3, "0123456789abcdef") == 8 &&
           strncmp(color + 9, "00", 2) == 0;
}

bool drawing_judge(OGRFeatureH entity, bool chosen, const char **skipped, failure *why) {
    const char *mark = OGR_F_GetFieldAsString(entity, OGR_F_GetFieldIndex(entity, "SubClasses"));
    OGRGeometryH geometry = OGR_F_GetGeometryRef(entity);
    *skipped = NULL;
    if (strncmp(mark, SKIPPED, strlen(SKIPPED)) == 0) {
        *skipped = mark + strlen(SKIPPED);
    } else if (!chosen && is_hidden(entity)) {
        *skipped = "on layers that are off or frozen";
    } else if (strncmp(mark, FAULTY, strlen(FAULTY)) == 0) {
        return FAIL(why, "%s (its layer is \"%.100s\")", mark + strlen(FAULTY),
                    drawing_layer_of(entity));
    } else if (geometry == NULL || OGR_G_IsEmpty(geometry) || OGR_G_GetDimension(geometry) == 0) {
        *skipped = "empty object";
    }
    return true;
}
