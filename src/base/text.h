/* Text on its way to a caller's callback. It is the same in every locale. */
#ifndef LSH_TEXT_H
#define LSH_TEXT_H

#include "base/context.h"

/* Set the first two, and leave the rest 0. */
typedef struct lsh_text {
    bool (*write)(void *user, const char *text, size_t length);
    void *user;
    bool refused; /* the callback returned false, and is called no more */
    size_t used;
    char waiting[4096];
} lsh_text;

void lsh_write(lsh_text *text, const char *words);

/* A finite number, in JSON's form and with digits enough to read it back exactly. */
void lsh_write_number(lsh_text *text, double number);

/* Hands over what is waiting. */
void lsh_flush(lsh_text *text);

/* LEASH_CANCELLED once the callback has refused. */
leash_status lsh_text_status(const lsh_context *context, const lsh_text *text);

#endif
