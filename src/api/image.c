/* The public tracer. */
#include "api/arguments.h"
#include "image/tracer.h"

#include <math.h>

static const char *fault_of(const leash_image *image) {
    const double *t = image->transform;
    if (!image->read_row) {
        return "`read_row` is NULL";
    }
    if ((unsigned)image->tracing > LEASH_TRACE_CONTOUR) {
        return "`tracing` is unknown";
    }
    if (image->tracing == LEASH_TRACE_CONTOUR && !isfinite(image->threshold)) {
        return "the threshold is not finite";
    }
    if (image->tracing == LEASH_TRACE_LABELS && image->invert) {
        return "labels cannot be inverted";
    }
    if (t && !(isnormal(t[0] * t[4] - t[1] * t[3]) && isfinite(t[2] + t[5]))) {
        return "the transform is not finite, or gives a pixel no area";
    }
    return NULL;
}

static leash_status check_image(const lsh_context *context, const leash_image *image) {
    if (image->size < sizeof *image) {
        return LSH_FAIL(context, LEASH_BAD_ARGUMENT, "the image's `size` is not set");
    }
    if (image->width > LEASH_MAX_VERTICES || image->height > LEASH_MAX_VERTICES) {
        return LSH_FAIL(context, LEASH_LIMIT, "an image may have %d pixels a side",
                        LEASH_MAX_VERTICES);
    }
    const char *fault = fault_of(image);
    return fault ? LSH_FAIL(context, LEASH_BAD_ARGUMENT, "%s", fault) : LEASH_OK;
}

static void destroy(leash_outlines *outlines) {
    const lsh_context owner = outlines->owner;
    lsh_outlines_release(&owner, outlines);
    lsh_release(&owner, outlines);
}

leash_status leash_image_trace(const leash_image *image, const leash_options *options,
                               leash_outlines **outlines, leash_error *error) {
    lsh_context context = {.error = error};
    LSH_OUTPUT(&context, outlines);
    LSH_TRY(lsh_context_init(&context, options, error));
    LSH_REQUIRE(&context, image);
    LSH_TRY(check_image(&context, image));
    leash_outlines *fresh = lsh_allocate(&context, 1, sizeof *fresh);
    if (!fresh) {
        return LEASH_NO_MEMORY;
    }
    *fresh = (leash_outlines){.owner = {context.options, NULL}};
    const leash_status status = lsh_trace_image(&context, image, fresh);
    if (status != LEASH_OK) {
        destroy(fresh);
        return status;
    }
    *outlines = fresh;
    return LEASH_OK;
}

size_t leash_outlines_count(const leash_outlines *outlines) {
    return outlines ? outlines->regions.count : 0;
}

const leash_outline *leash_outlines_get(const leash_outlines *outlines, size_t index) {
    return outlines && index < outlines->regions.count ? &outlines->regions.items[index].outline
                                                       : NULL;
}

void leash_outlines_destroy(leash_outlines *outlines) {
    if (outlines) {
        destroy(outlines);
    }
}
