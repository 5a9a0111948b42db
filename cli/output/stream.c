/* A file is staged and then renamed; anything else is written as it comes. */
#include "output/stream.h"

#include <stdlib.h>

#include "output/destination.h"

struct stream {
    destination place;
    staging *stage; /* NULL where it is written in place */
    FILE *file;
};

static FILE *open_file(stream *output) {
    if (output->place.kind == DESTINATION_STDOUT) {
        return stdout;
    }
    if (output->place.kind == DESTINATION_DEVICE) {
        return fopen(output->place.name, "a");
    }
    output->stage = staging_open(output->place.file.text);
    return output->stage != NULL ? fopen(staging_path(output->stage, "").text, "w") : NULL;
}

bool stream_open(const char *path, stream **output, failure *why) {
    *output = NULL;
    stream *fresh = calloc(1, sizeof *fresh);
    if (fresh == NULL) {
        return fail_no_memory(why);
    }
    if (destination_find(path, &fresh->place, why)) {
        fresh->file = open_file(fresh);
        if (fresh->file != NULL) {
            *output = fresh;
            return true;
        }
        destination_fail(&fresh->place, why);
    }
    stream_discard(fresh);
    return false;
}

FILE *stream_file(const stream *output) {
    return output->file;
}

bool stream_check(const stream *output, failure *why) {
    if (!ferror(output->file)) {
        return true;
    }
    /* errno may be stale by now; failing once more renews it. */
    fputc('\n', output->file);
    fflush(output->file);
    return destination_fail(&output->place, why);
}

static bool finish(stream *output, failure *why) {
    if (!stream_check(output, why)) {
        return false;
    }
    FILE *file = output->file;
    output->file = NULL;
    bool done = (file == stdout ? fflush(file) : fclose(file)) == 0;
    if (done && output->stage != NULL) {
        const path_text staged = staging_path(output->stage, "");
        const char *target = output->place.file.text;
        done = staging_prepare(staged.text, target) && rename(staged.text, target) == 0;
    }
    return done || destination_fail(&output->place, why);
}

bool stream_commit(stream *output, failure *why) {
    const bool done = finish(output, why);
    stream_discard(output);
    return done;
}

void stream_discard(stream *output) {
    if (output == NULL) {
        return;
    }
    if (output->file != NULL && output->file != stdout) {
        fclose(output->file);
    }
    staging_close(output->stage);
    free(output);
}
