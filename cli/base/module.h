/* Loads the modules that hold the calls to GDAL and PROJ. Linking those libraries would cost every
 * run a tenth of a second, and would make them a condition for building the program. */
#ifndef BASE_MODULE_H
#define BASE_MODULE_H

#include "base/failure.h"

/* Each module exports one table of functions under this name. */
#define MODULE_EXPORT __attribute__((visibility("default")))
#define MODULE_SYMBOL "geoleash_module"

typedef enum module_name { MODULE_GDAL, MODULE_PROJ } module_name;

/* The module's table, which begins with LEASH_VERSION; or NULL and what to install. */
const void *module_load(module_name name, failure *why);

/* Call it at the start of a thread that may use a loaded module. It allocates the thread's state
 * for C++ exceptions. Otherwise that waits for the first one, which is thrown when memory has run
 * out, and the loader then ends the process with no chance to clean up. */
void module_enter_thread(void);

#endif
