/* Looks into a file's sidecars for what GDAL would not report. */
#include "gdal/sidecar_checks.h"

#include <string.h>
#include <strings.h>

#include <cpl_string.h>
#include <cpl_vsi.h>

#include "base/sidecars.h"

/* With the suffix in any case; "" if there is none. */
static path_text find_sidecar(const char *path, const char *suffix) {
    const path_text wanted = path_with_suffix(path, suffix);
    const char *name = path_name(wanted.text);
    const size_t stem = strlen(name) - strlen(suffix);
    path_text found = {""};
    char **entries = VSIReadDir(CPLGetDirname(path));
    for (size_t i = 0; entries != NULL && entries[i] != NULL; i++) {
        if (strncmp(entries[i], name, stem) == 0 && strcasecmp(entries[i], name) == 0) {
            found = path_with_suffix(path, entries[i] + stem);
        }
    }
    CSLDestroy(entries);
    return found;
}

/* Of a byte-order mark or UTF-16, only the ASCII is kept: a definition needs no more. */
bool sidecar_read_prj(const char *path, char **definition, failure *why) {
    enum { LONGEST = 1 << 16 };
    const path_text prj = find_sidecar(path, ".prj");
    GByte *bytes = NULL;
    vsi_l_offset size = 0;
    if (prj.text[0] == '\0') {
        return true;
    }
    if (!VSIIngestFile(NULL, prj.text, &bytes, &size, LONGEST)) {
        return FAIL(why, "its .prj file cannot be read");
    }
    size_t length = 0;
    for (size_t i = 0; i < size; i++) {
        if (bytes[i] != 0 && bytes[i] < 0x80 && (length > 0 || bytes[i] > ' ')) {
            bytes[length++] = bytes[i];
        }
    }
    while (length > 0 && bytes[length - 1] <= ' ') {
        length--;
    }
    bytes[length] = '\0';
    *definition = length > 0 ? CPLStrdup((const char *)bytes) : NULL;
    VSIFree(bytes);
    return true;
}

static long long little_endian(const unsigned char *bytes, size_t size) {
    long long number = 0;
    while (size-- > 0) {
        number = number << 8 | bytes[size];
    }
    return number;
}

/* As many as the header says, if the file is long enough for them. */
static long long count_records(const char *dbf) {
    unsigned char head[12];
    VSILFILE *file = VSIFOpenL(dbf, "rb");
    if (file == NULL) {
        return 0;
    }
    const bool read =
        VSIFReadL(head, sizeof head, 1, file) == 1 && VSIFSeekL(file, 0, SEEK_END) == 0;
    const long long size = (long long)VSIFTellL(file);
    VSIFCloseL(file);
    if (!read || little_endian(head + 10, 2) == 0 || size < little_endian(head + 8, 2)) {
        return 0;
    }
    const long long stated = little_endian(head + 4, 4);
    const long long held = (size - little_endian(head + 8, 2)) / little_endian(head + 10, 2);
    return held < stated ? held : stated;
}

bool sidecar_check_dbf(const char *path, OGRLayerH layer, failure *why) {
    const path_text dbf = find_sidecar(path, ".dbf");
    if (dbf.text[0] == '\0') {
        return true;
    }
    const long long records = count_records(dbf.text);
    const long long shapes = OGR_L_GetFeatureCount(layer, TRUE);
    return records == shapes ||
           FAIL(why,
                "it has %lld shapes, but its .dbf has attributes for %lld, so one of its files is "
                "cut short or belongs to another; without the .dbf, the shapes are read alone",
                shapes, records);
}
