/* The fast conversions between doubles and text give what the C library gives. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "input/decimal.h"
#include "support/data.h"
#include "support/random.h"
#include "support/testing.h"

static decimal read_text(const char *text, char mark) {
    return decimal_read((cell){text, text + strlen(text)}, mark);
}

static void assert_read_as_strtod(const char *text) {
    const decimal read = read_text(text, '.');
    const double expected = strtod(text, NULL);
    if (read.kind != DECIMAL_NUMBER || read.number != expected ||
        signbit(read.number) != signbit(expected)) {
        fail_msg("%s read as %.17g, not %.17g", text, read.number, expected);
    }
}

static void numbers_are_rounded_correctly(void **state) {
    (void)state;
    static const char *const hard[] = {"9007199254740993",
                                       "9007199254740995",
                                       "9999999999999999999",
                                       "18446744073709551617",
                                       "4503599627370496.5",
                                       "4503599627370497.5",
                                       "1125899906842624.125",
                                       "1e23",
                                       "-0.0",
                                       "4.9e-324",
                                       "1.7976931348623157e308",
                                       "1e-999",
                                       ".5",
                                       "5.",
                                       "+1E+2",
                                       "0e99999999999999999999",
                                       "1.00000000000000011102230246251565404236316680908203126",
                                       "0.000000000000000000000000001"};
    for (size_t i = 0; i < sizeof hard / sizeof *hard; i++) {
        assert_read_as_strtod(hard[i]);
    }
    generator random = {1};
    for (size_t round = 0; round < test_rounds(200000); round++) {
        char text[64];
        const size_t digits = 1 + random_below(&random, 21);
        const size_t point = random_below(&random, digits + 1);
        for (size_t i = 0; i <= digits; i++) {
            text[i] = (char)(i == point ? '.' : '0' + random_below(&random, 10));
        }
        snprintf(text + digits + 1, 16, "e%d", round % 2 ? 0 : (int)random_below(&random, 50) - 25);
        assert_read_as_strtod(text);
    }
}

static void other_spellings_have_their_value(void **state) {
    (void)state;
    static const struct {
        const char *text;
        double number;
    } cases[] = {
        {"1,5", 1.5},
        {"1,234.5", 1234.5},
        {"1.234,5", 1234.5},
        {"1 234 567,5", 1234567.5},
        {"1'234.5", 1234.5},
        {"12,34,567.5", 1234567.5},
        {"1.234.567", 1234567},
        {"0,125", 0.125},
        {"1,5E+03", 1500},
        {"−2.5", -2.5},
        {"43.5°", 43.5},
        {"=\"7.5\"", 7.5},
        {"'7.5", 7.5},
        {"1\xA0"
         "234,5",
         1234.5},
        {"１２．５", 12.5},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        for (size_t mark = 0; mark < 3; mark++) {
            const decimal read = read_text(cases[i].text, ".,"[mark]);
            assert_int_equal(read.kind, DECIMAL_NUMBER);
            assert_near(read.number, cases[i].number, 0);
        }
    }
    assert_int_equal(read_text("1,234", 0).kind, DECIMAL_AMBIGUOUS);
    assert_near(read_text("1,234", '.').number, 1234, 0);
    assert_near(read_text("1,234", ',').number, 1.234, 0);
}

static void degrees_may_have_minutes_and_seconds(void **state) {
    (void)state;
    static const char *const spellings[] = {"52°06'36\"N",      "52° 6′ 36″ n", "N 52°06.6'",
                                            "52\xB0 6' 36,0''", "52:06:36N",    "52 06 36 N",
                                            "52d06m36s",        "52.11N",       "52.11° N",
                                            "52º06’36”",        "52°06'36\"\"N"};
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++) {
        assert_true(read_text(spellings[i], '.').is_angle);
        assert_near(read_text(spellings[i], '.').number, 52.11, 1e-13);
    }
    assert_near(read_text("0°30'S", '.').number, -0.5, 0);
    assert_near(read_text("-0°30'", '.').number, -0.5, 0);
    assert_near(read_text("W 5 15 00", '.').number, -5.25, 0);
}

static void near_misses_are_no_numbers(void **state) {
    (void)state;
    static const char *const words[] = {
        "1.2.3", "01.02.2024", "1 2",    "1e", "e5",  ".",        "0x10",   "12m",    "5%", "--1",
        "1-",    "43°74'",     "1,23,4", "N1", "33N", "52:06:00", "-5°6'W", "5.5°6'", "3d"};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        assert_int_equal(read_text(words[i], '.').kind, DECIMAL_TEXT);
    }
    assert_int_equal(read_text("1e999", '.').kind, DECIMAL_INFINITE);
}

static void assert_written_as_printf(double number) {
    char expected[32];
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(expected, sizeof expected, "%.*g", digits, number);
        if (strtod(expected, NULL) == number) {
            break;
        }
    }
    assert_string_equal(format_number(number).text, expected);
}

static void numbers_are_written_to_read_back(void **state) {
    (void)state;
    for (int power = -20; power <= 60; power++) {
        const double edges[] = {ldexp(1, power), pow(10, power)};
        for (size_t i = 0; i < 2; i++) {
            assert_written_as_printf(edges[i]);
            assert_written_as_printf(nextafter(edges[i], 0));
            assert_written_as_printf(-nextafter(edges[i], INFINITY));
        }
    }
    generator random = {2};
    for (size_t round = 0; round < test_rounds(30000); round++) {
        const double number = ldexp(random_unit(&random), (int)random_below(&random, 70) - 18);
        assert_written_as_printf(number);
        assert_written_as_printf(floor(number * 1000) / 1000);
    }
    assert_string_equal(format_number(0).text, "0");
    assert_string_equal(format_number(0.1 + 0.2).text, "0.30000000000000004");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_are_rounded_correctly),
        cmocka_unit_test(other_spellings_have_their_value),
        cmocka_unit_test(degrees_may_have_minutes_and_seconds),
        cmocka_unit_test(near_misses_are_no_numbers),
        cmocka_unit_test(numbers_are_written_to_read_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
