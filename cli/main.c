/* The geoleash program: finds the command, reads its words and runs it.
 *
 * Includes point one way: base < input, crs, output, curve < job < run < plot < commands < usage.
 * The modules in gdal/ include only base/, which holds their interfaces.
 */
#include <string.h>

#include "base/memory_limit.h"
#include "base/staging.h"
#include "job/progress.h"
#include "output/stream.h"
#include "run/run.h"
#include "usage/help.h"
#include "usage/parse.h"

/* Help goes through a stream like any output, so that a failed write is an error. */
static int print_about(const command *chosen, bool version) {
    failure why;
    stream *out = NULL;
    if (!stream_open(NULL, &out, &why)) {
        return give_up(&why);
    }
    if (version) {
        fprintf(stream_file(out), "geoleash %s\n", leash_version());
    } else if (chosen == NULL) {
        write_program_help(stream_file(out));
    } else {
        write_command_help(stream_file(out), chosen);
    }
    return stream_commit(out, &why) ? EXIT_YES : give_up(&why);
}

static const command *find_command(const char *name) {
    const command *const *each = COMMANDS;
    while (*each != NULL && strcmp((*each)->name, name) != 0) {
        each++;
    }
    return *each;
}

static int run_command(const command *chosen, int count, char **arguments) {
    failure why;
    words sorted;
    request asked;
    if (!sort_words(chosen, count, arguments, &sorted, &why)) {
        return give_up(&why);
    }
    if (sorted.flags[FLAG_HELP] != NULL) {
        return print_about(chosen, false);
    }
    if (!parse_request(chosen, &sorted, &asked, &why)) {
        return give_up(&why);
    }
    memory_start();
    staging_handle_signals();
    progress_start();
    return chosen->run(&asked);
}

int main(int count, char **arguments) {
    if (count < 2) {
        write_program_help(stderr);
        return EXIT_ERROR;
    }
    const char *first = arguments[1];
    if (strcmp(first, "--help") == 0 || strcmp(first, "-h") == 0 || strcmp(first, "help") == 0) {
        return print_about(count > 2 ? find_command(arguments[2]) : NULL, false);
    }
    if (strcmp(first, "--version") == 0) {
        return print_about(NULL, true);
    }
    const command *chosen = find_command(first);
    if (chosen == NULL) {
        notice("'%s' is not a command; see geoleash --help", first);
        return EXIT_ERROR;
    }
    return run_command(chosen, count - 1, arguments + 1);
}
