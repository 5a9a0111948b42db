/* The library makes the text. This only finds it a file, which appears whole or not at all. */
#include "commands/certificate.h"

#include <string.h>
#include <sys/stat.h>

#include "base/sidecars.h"
#include "job/explain.h"
#include "job/overwrite.h"
#include "output/destination.h"
#include "output/stream.h"

/* Neither file need exist yet, so their folders are compared, and then their names. */
static bool is_same(const destination *one, const destination *other) {
    if (one->kind != DESTINATION_FILE || other->kind != DESTINATION_FILE) {
        return one->kind == DESTINATION_STDOUT && other->kind == DESTINATION_STDOUT;
    }
    struct stat folders[2];
    return stat(path_folder(one->file.text).text, &folders[0]) == 0 &&
           stat(path_folder(other->file.text).text, &folders[1]) == 0 &&
           folders[0].st_dev == folders[1].st_dev && folders[0].st_ino == folders[1].st_ino &&
           strcmp(path_name(one->file.text), path_name(other->file.text)) == 0;
}

bool check_certificate(const request *asked, failure *why) {
    destination places[2];
    if (asked->certificate == NULL) {
        return true;
    }
    if (!destination_find(asked->certificate, &places[0], why) ||
        !destination_find(asked->output, &places[1], why)) {
        return false;
    }
    if (is_same(&places[0], &places[1])) {
        return FAIL(why, "the answer goes to %s already; give --certificate a file of its own",
                    places[1].name);
    }
    const request as_output = {.output = asked->certificate};
    const char *crs_file = asked->reading.crs;
    bool safe = crs_file == NULL || check_not_overwritten(&as_output, crs_file, why);
    for (size_t i = 0; safe && i < asked->path_count; i++) {
        safe = check_not_overwritten(&as_output, asked->paths[i], why);
    }
    return safe;
}

static bool put_text(void *file, const char *text, size_t length) {
    return fwrite(text, 1, length, file) == length;
}

bool write_certificate(const job *work, const double *delta, failure *why) {
    stream *output = NULL;
    if (work->asked->certificate == NULL) {
        return true;
    }
    if (!stream_open(work->asked->certificate, &output, why)) {
        return false;
    }
    leash_error error;
    if (leash_pair_certify(work->made.pair, delta, put_text, stream_file(output), &error)) {
        if (stream_check(output, why)) {
            explain(work, &error, why);
        }
        stream_discard(output);
        return false;
    }
    return stream_commit(output, why);
}
