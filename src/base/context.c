/* Options from any release, error descriptions and progress reports. */
#include "base/context.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/memory.h"

/* leash_options as first released. No caller's is smaller. */
#define OLDEST_OPTIONS_SIZE (offsetof(leash_options, progress) + sizeof(leash_progress))

const char *leash_version(void) {
    return LEASH_VERSION;
}

/* A later release's fields are all zero by default, so a set one asks for what we cannot do. */
static bool sets_unknown_fields(const leash_options *options) {
    const unsigned char *bytes = (const unsigned char *)options;
    for (size_t i = sizeof *options; i < options->size; i++) {
        if (bytes[i] != 0) {
            return true;
        }
    }
    return false;
}

static leash_status copy_options(lsh_context *context, const leash_options *options) {
    if (options->size < OLDEST_OPTIONS_SIZE) {
        return LSH_FAIL(context, LEASH_BAD_ARGUMENT,
                        "options.size is %zu: start from leash_options_default()", options->size);
    }
    if (sets_unknown_fields(options)) {
        return LSH_FAIL(context, LEASH_UNSUPPORTED,
                        "the options set a field that geoleash " LEASH_VERSION " doesn't have");
    }
    memcpy(&context->options, options,
           options->size < sizeof *options ? options->size : sizeof *options);
    context->options.size = sizeof *options;
    return LEASH_OK;
}

leash_status lsh_context_init(lsh_context *context, const leash_options *options,
                              leash_error *error) {
    *context = (lsh_context){leash_options_default(), error};
    if (options) {
        LSH_TRY(copy_options(context, options));
    }
    leash_options *own = &context->options;
    if ((unsigned)own->metric > LEASH_LINF) {
        return LSH_FAIL(context, LEASH_BAD_ARGUMENT, "unknown metric %d", (int)own->metric);
    }
    if ((unsigned)own->method > LEASH_PARTITION) {
        return LSH_FAIL(context, LEASH_BAD_ARGUMENT, "unknown method %d", (int)own->method);
    }
    if ((unsigned)own->direction > LEASH_DIRECTION_AUTO) {
        return LSH_FAIL(context, LEASH_BAD_ARGUMENT, "unknown direction %d", (int)own->direction);
    }
    if ((unsigned)own->holes > LEASH_HOLES_FILL) {
        return LSH_FAIL(context, LEASH_BAD_ARGUMENT, "unknown way with holes %d", (int)own->holes);
    }
    if (own->tidy > (LEASH_REPAIR | LEASH_TRIM)) {
        return LSH_FAIL(context, LEASH_UNSUPPORTED, "unknown flags in tidy: %u", own->tidy);
    }
    if (!own->allocator.allocate != !own->allocator.release) {
        return LSH_FAIL(context, LEASH_BAD_ARGUMENT,
                        "an allocator needs both `allocate` and `release`");
    }
    if (!own->allocator.allocate) {
        own->allocator = lsh_system_allocator();
    }
    return LEASH_OK;
}

void lsh_describe(const lsh_context *context, leash_status status, const char *format, ...) {
    leash_error *error = context->error;
    if (!error) {
        return;
    }
    *error = (leash_error){.status = status, .point = {NAN, NAN}};
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
}

void lsh_locate(const lsh_context *context, leash_place place, leash_point point) {
    if (context->error) {
        context->error->places[0] = place;
        context->error->point = point;
    }
}

leash_status lsh_report(const lsh_context *context, const char *stage, double fraction) {
    const leash_progress *progress = &context->options.progress;
    if (progress->report && !progress->report(progress->user, stage, fraction)) {
        return LSH_FAIL(context, LEASH_CANCELLED, "cancelled while %s", stage);
    }
    return LEASH_OK;
}
