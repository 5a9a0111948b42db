/* Copies or links an input into a staging folder. */
#include "input/spool.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/sidecars.h"

static bool fail_copying(failure *why) {
    return FAIL(why, "cannot copy it to a temporary file: %s; TMPDIR says where", strerror(errno));
}

static bool open_spool(source *input, failure *why) {
    input->spool = input->spool != NULL ? input->spool : staging_open(NULL);
    return input->spool != NULL || fail_copying(why);
}

bool spool_create(source *input, const char *suffix, FILE **file, failure *why) {
    if (!open_spool(input, why)) {
        return false;
    }
    *file = fopen(staging_path(input->spool, suffix).text, "w+x");
    return *file != NULL || fail_copying(why);
}

bool spool_flush(FILE *file, failure *why) {
    return (fflush(file) == 0 && !ferror(file)) || fail_copying(why);
}

/* XML gets a new declaration, since the encoding no longer holds, and GDAL takes nothing for GML
 * that starts with a blank. Its lines keep their numbers. */
static bool copy_text(text_window *text, FILE *copy, failure *why) {
    text->at += strncmp(text->at, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    char *start = text->at + strspn(text->at, " \t\r\n");
    fputs(*start == '<' ? "<?xml version=\"1.0\"?>" : "", copy);
    if (strncmp(start, "<?xml", 5) == 0 && strstr(start, "?>") != NULL) {
        const size_t length = (size_t)(strstr(start, "?>") + 2 - start);
        memmove(text->at + length, text->at, (size_t)(start - text->at));
        text->at += length;
    }
    bool more = true;
    while (more && !ferror(copy)) {
        fwrite(text->at, 1, (size_t)(text->end - text->at), copy);
        text->at = text->end;
        if (text->last) {
            break;
        }
        more = text_slide(text, why);
    }
    return more;
}

static bool respell(byte_source bytes, const file_kind *kind, FILE *copy, failure *why) {
    bytes.code_page = kind->code_page[0] != '\0' ? kind->code_page : NULL;
    text_window text;
    const bool copied = text_open(&text, bytes, why) &&
                        (kind->cells.found ? geometry_table_copy(&kind->cells, &text, copy, why)
                                           : copy_text(&text, copy, why));
    text_close(&text);
    return copied;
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

static bool copy_input(source *input, byte_source bytes, const file_kind *kind, failure *why) {
    FILE *copy;
    if (!spool_create(input, kind->suffix, &copy, why)) {
        return false;
    }
    input->local = staging_path(input->spool, kind->suffix);
    const bool copied =
        (kind->respelt ? respell(bytes, kind, copy, why) : copy_bytes(bytes, copy, why)) &&
        spool_flush(copy, why);
    fclose(copy);
    return copied;
}

static bool link_input(source *input, const char *real, const file_kind *kind, failure *why) {
    if (!open_spool(input, why)) {
        return false;
    }
    input->local = staging_path(input->spool, kind->suffix);
    return symlink(real, input->local.text) == 0 || fail_copying(why);
}

bool spool_input(source *input, const char *path, byte_source bytes, const file_kind *kind,
                 failure *why) {
    struct stat status;
    char real[PATH_MAX];
    const bool is_usable = bytes.rest != stdin && !kind->respelt && stat(path, &status) == 0 &&
                           (S_ISREG(status.st_mode) || S_ISDIR(status.st_mode)) &&
                           realpath(path, real) != NULL;
    const bool is_named = *kind->suffix == '\0' || strcasecmp(path_suffix(path), kind->suffix) == 0;
    /* Under another name GML has no .xsd or .gfs beside it, which could lead to other files or hide
     * features; and no folder in an archive's path is taken for the archive. */
    if (is_usable && is_named && kind->format != GIS_GML && kind->format != GIS_ZIP) {
        snprintf(input->local.text, sizeof input->local.text, "%s%s", *path == '/' ? "/." : "./",
                 path);
        return true;
    }
    if (kind->format == GIS_SHAPEFILE || kind->format == GIS_MAPINFO) {
        return FAIL(why, "a %s is several files, so it must be given by its %s path",
                    kind->format == GIS_SHAPEFILE ? "Shapefile" : "MapInfo table", kind->suffix);
    }
    return is_usable ? link_input(input, real, kind, why) : copy_input(input, bytes, kind, why);
}
