/* Opens a path as a table or through GDAL. Only a file that the system opens ever reaches GDAL, and
 * under a name that GDAL can't take for a URL, a connection string or a virtual file. */
#include "input/reading.h"

#include <errno.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "input/sniff.h"

static bool open_table(source *input, byte_source bytes, failure *why) {
    if (!table_read(bytes, input->options.columns, &input->rows, why)) {
        return false;
    }
    for (size_t i = 0; i < NOTE_KIND_COUNT; i++) {
        if (input->rows.notes.of[i].message[0] != '\0') {
            notice("%s: %s", input->name, input->rows.notes.of[i].message);
        }
    }
    if (input->rows.geographic && !input->options.planar) {
        input->layer = (gis_layer){.crs = "EPSG:4326", .crs_assumed = true};
    }
    return true;
}

static bool copy_text(byte_source bytes, FILE *copy, failure *why) {
    text_window text;
    bool more = text_open(&text, bytes, why);
    while (more && !ferror(copy)) {
        fwrite(text.at, 1, (size_t)(text.end - text.at), copy);
        text.at = text.end;
        if (text.last) {
            break;
        }
        more = text_slide(&text, why);
    }
    text_close(&text);
    return more;
}

static bool copy_bytes(byte_source bytes, FILE *copy, failure *why) {
    fwrite(bytes.head, 1, bytes.head_size, copy);
    while (!feof(bytes.rest) && !ferror(copy)) {
        char block[BUFSIZ];
        fwrite(block, 1, fread(block, 1, sizeof block, bytes.rest), copy);
        if (ferror(bytes.rest)) {
            return FAIL(why, "cannot read it: %s", strerror(errno));
        }
    }
    return true;
}

/* GDAL seeks, reads only UTF-8, and knows some formats by their extension. */
static bool spool(source *input, byte_source bytes, const file_kind *kind, path_text *path,
                  failure *why) {
    if (kind->format == GIS_SHAPEFILE) {
        return FAIL(why, "a Shapefile is several files, so it must be given by its .shp path");
    }
    input->spool = staging_open(NULL);
    FILE *copy = NULL;
    if (input->spool != NULL) {
        *path = staging_path(input->spool, kind->suffix);
        copy = fopen(path->text, "w");
    }
    if (copy != NULL) {
        const bool read = kind->wide ? copy_text(bytes, copy, why) : copy_bytes(bytes, copy, why);
        const bool written = !ferror(copy);
        if ((fclose(copy) == 0 && written) || !read) {
            return read;
        }
    }
    return FAIL(why, "cannot copy it to a temporary file: %s; TMPDIR says where", strerror(errno));
}

static bool gdal_can_read_in_place(const char *path, FILE *file, const file_kind *kind) {
    struct stat status;
    if (file == stdin || kind->wide || fstat(fileno(file), &status) != 0 ||
        !S_ISREG(status.st_mode)) {
        return false;
    }
    const char *dot = strrchr(path, '.');
    return *kind->suffix == '\0' || (dot != NULL && strcasecmp(dot, kind->suffix) == 0);
}

static bool open_gis(source *input, const char *path, byte_source bytes, const file_kind *kind,
                     failure *why) {
    input->gdal = module_load(MODULE_GDAL, why);
    if (input->gdal == NULL) {
        return false;
    }
    path_text local;
    snprintf(local.text, sizeof local.text, "%s%s", *path == '/' ? "/." : "./", path);
    if (!gdal_can_read_in_place(path, bytes.rest, kind) &&
        !spool(input, bytes, kind, &local, why)) {
        return false;
    }
    const gis_request request = {local.text, input->name, kind->format, input->options.layer,
                                 input->options.where};
    gis_layer *layer = &input->layer;
    if (!input->gdal->reader_open(&request, &input->reader, layer, why)) {
        return false;
    }
    if (kind->other_crs && layer->crs_assumed && layer->crs_fault == NULL) {
        layer->crs_fault = "the CRS in its \"crs\" member is unknown";
    }
    return true;
}

static bool open_contents(source *input, const char *path, FILE *file, failure *why) {
    char head[SNIFF_SIZE];
    const byte_source bytes = {head, fread(head, 1, sizeof head, file), file};
    if (ferror(file)) {
        return errno == EISDIR ? FAIL(why, "it is a directory; give a file in it")
                               : FAIL(why, "cannot read it: %s", strerror(errno));
    }
    file_kind kind;
    if (!sniff(path, head, bytes.head_size, &kind, why)) {
        return false;
    }
    const bool chosen_table = kind.format == GIS_WKT_TABLE && input->options.columns != NULL;
    return kind.table || chosen_table ? open_table(input, bytes, why)
                                      : open_gis(input, path, bytes, &kind, why);
}

bool reading_open(source *input, const char *path, failure *why) {
    if (strcmp(path, "-") == 0) {
        return open_contents(input, path, stdin, why);
    }
    FILE *file = fopen(path, "r");
    if (file == NULL) {
        const bool remote = strstr(path, "://") != NULL || strncmp(path, "/vsi", 4) == 0;
        return FAIL(why, "cannot open it: %s%s", strerror(errno),
                    remote ? "; geoleash reads only local files, not URLs or /vsi paths" : "");
    }
    const bool opened = open_contents(input, path, file, why);
    fclose(file);
    return opened;
}
