/* What the command line says of an image. */
#ifndef BASE_IMAGE_REQUEST_H
#define BASE_IMAGE_REQUEST_H

#include "rules/image.h"

typedef struct pixel_size {
    double x; /* 0 if there is none */
    double y;
    char unit[24]; /* may be empty */
} pixel_size;

/* All zeros if nothing is said. */
typedef struct image_request {
    const char *flag; /* the name of one of those that were given */
    image_wishes wishes;
    size_t band; /* from 1 */
    bool pages;
    bool size_from_file;
    pixel_size size;
} image_request;

#endif
