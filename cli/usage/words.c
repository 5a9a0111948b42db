/* getopt_long over the table of flags, with messages of our own. */
#include "usage/words.h"

#include <ctype.h>
#include <getopt.h>
#include <string.h>

/* With "-:" in front, getopt returns operands in place and tells a missing argument apart. */
static const char LETTERS[] = "-:ho:";
enum { OPERAND = 1, FIRST_CODE = 256 };

static int flag_code(flag_id id) {
    return FLAGS[id].letter != 0 ? FLAGS[id].letter : FIRST_CODE + (int)id;
}

/* FLAG_TOTAL if the code is no flag's. */
static flag_id flag_of(int code) {
    flag_id id = 0;
    while (id < FLAG_TOTAL && flag_code(id) != code) {
        id++;
    }
    return id;
}

static void add_operand(words *sorted, const char *word) {
    if (sorted->operand_count < MAX_OPERANDS) {
        sorted->operands[sorted->operand_count] = word;
    }
    sorted->operand_count++;
}

static bool fail_bad_word(const command *chosen, int code, const char *word, failure *why) {
    const flag_id id = flag_of(optopt);
    if (id != FLAG_TOTAL && code == ':') {
        return FAIL(why, "--%s needs a value: --%s %s", FLAGS[id].name, FLAGS[id].name,
                    FLAGS[id].argument);
    }
    if (id != FLAG_TOTAL) {
        return FAIL(why, "--%s takes no value", FLAGS[id].name);
    }
    if ((chosen->takes & TAKES_DELTA) != 0 && (isdigit((unsigned char)word[1]) || word[1] == '.')) {
        return FAIL(why, "DELTA must be a number of at least 0, not '%s'", word);
    }
    return FAIL(why, "unknown option '%s'; see geoleash %s --help", word, chosen->name);
}

static bool add_flag(const command *chosen, flag_id id, words *sorted, failure *why) {
    const char *text = FLAGS[id].argument != NULL ? optarg : "";
    if (!command_takes(chosen, id)) {
        return FAIL(why, "%s does not take --%s; see geoleash %s --help", chosen->name,
                    FLAGS[id].name, chosen->name);
    }
    if (sorted->flags[id] != NULL && strcmp(sorted->flags[id], text) != 0) {
        return FAIL(why, "--%s is given twice, as '%s' and as '%s'; give it once%s", FLAGS[id].name,
                    sorted->flags[id], text,
                    id == FLAG_LAYER ? ", with a comma between two layers" : "");
    }
    sorted->flags[id] = text;
    return true;
}

bool sort_words(const command *chosen, int count, char **arguments, words *sorted, failure *why) {
    struct option options[FLAG_TOTAL + 1] = {{0}};
    for (flag_id id = 0; id < FLAG_TOTAL; id++) {
        const int argument = FLAGS[id].argument != NULL ? required_argument : no_argument;
        options[id] = (struct option){FLAGS[id].name, argument, NULL, flag_code(id)};
    }
    *sorted = (words){0};
    for (;;) {
        const char *word = arguments[optind];
        const int code = getopt_long(count, arguments, LETTERS, options, NULL);
        const flag_id id = flag_of(code);
        if (code == -1) {
            break;
        }
        if (code == OPERAND) {
            add_operand(sorted, optarg);
        } else if (id == FLAG_TOTAL) {
            return fail_bad_word(chosen, code, word, why);
        } else if (!add_flag(chosen, id, sorted, why)) {
            return false;
        }
    }
    for (int i = optind; i < count; i++) {
        add_operand(sorted, arguments[i]);
    }
    return true;
}
