/* Every wording, as each front end gets it. */
#include <string.h>

#include "rules/notes.h"
#include "support/testing.h"

static const note_code CODES[] = {
#define NOTE(code, level, wording) NOTE_##code,
#include "rules/wordings.inc"
};

static void no_mark_is_left_and_only_the_program_hears_of_flags(void **state) {
    (void)state;
    for (size_t i = 1; i < sizeof CODES / sizeof *CODES; i++) {
        for (front_end front = FRONT_PROGRAM; front <= FRONT_PAGE; front++) {
            const note_text words = note_words((rule_note){CODES[i], {1, 2, 3, 4}}, front, "it");
            assert_null(strpbrk(words.text, "{}#$"));
            assert_null(strstr(words.text, "(s)"));
            assert_true(front == FRONT_PROGRAM || strstr(words.text, "--") == NULL);
            assert_true(front == FRONT_PYTHON || strchr(words.text, '=') == NULL);
            /* The page never lets a polygon cross, so it has no word for that. */
            assert_true(strlen(words.text) > 0 ||
                        (front == FRONT_PAGE && CODES[i] == NOTE_NO_CURVES));
        }
    }
}

static void each_front_end_spells_the_options_that_it_has(void **state) {
    (void)state;
    const rule_note note = {NOTE_MAIN_CHANNEL, {1}};
    assert_string_equal(note_words(note, FRONT_PROGRAM, "").text,
                        "following the main channel past 1 island; --bridge-holes says so; "
                        "--fill-holes measures from shore to shore; --loop goes round");
    assert_string_equal(note_words(note, FRONT_PYTHON, "").text,
                        "following the main channel past islands; bridge_holes=True says so; "
                        "fill_holes=True measures from shore to shore; loop=True goes round");
    assert_string_equal(note_words(note, FRONT_PAGE, "").text,
                        "following the main channel past 1 island; filling the islands measures "
                        "from shore to shore");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_mark_is_left_and_only_the_program_hears_of_flags),
        cmocka_unit_test(each_front_end_spells_the_options_that_it_has),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
