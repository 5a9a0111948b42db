/* Only metres change their unit with their size. Data without a CRS has no unit, and gets none. */
#include "plot/units.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

phrase make_phrase(const char *format, ...) {
    phrase made;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(made.text, sizeof made.text, format, arguments);
    va_end(arguments);
    return made;
}

phrase short_number(double number) {
    if (fabs(number) >= 1e5 && fabs(number) < 1e7) {
        return make_phrase("%.0f", number);
    }
    const phrase plain = make_phrase("%.6g", number == 0 ? 0 : number);
    const char *exponent = strchr(plain.text, 'e');
    if (exponent == NULL) {
        return plain;
    }
    return make_phrase("%.*se%ld", (int)(exponent - plain.text), plain.text,
                       strtol(exponent + 1, NULL, 10));
}

static unit named_unit(double length, const char *data_unit) {
    static const char *const symbols[][2] = {
        {"metre", "m"}, {"kilometre", "km"}, {"foot", "ft"}, {"US survey foot", "US ft"}};
    const char *name = data_unit == NULL ? "" : data_unit;
    if (strcmp(name, "metre") == 0 && length >= 2000) {
        return (unit){1000, {"km"}};
    }
    for (size_t i = 0; i < sizeof symbols / sizeof *symbols; i++) {
        name = strcmp(name, symbols[i][0]) == 0 ? symbols[i][1] : name;
    }
    return (unit){1, make_phrase("%.16s", name)};
}

static phrase join(phrase number, phrase name) {
    return make_phrase("%s%s%s", number.text, name.text[0] == '\0' ? "" : " ", name.text);
}

phrase length_phrase(double length, const char *data_unit) {
    const unit measure = named_unit(length, data_unit);
    return join(short_number(length / measure.size), measure.name);
}

phrase area_phrase(double area, const char *data_unit) {
    const unit side = named_unit(2 * sqrt(area), data_unit);
    return join(short_number(area / (side.size * side.size)),
                make_phrase("%s%s", side.name.text, side.name.text[0] == '\0' ? "" : "²"));
}

unit axis_unit(double largest, const char *data_unit) {
    const unit measure = named_unit(largest, data_unit);
    const double number = largest / measure.size;
    if (number == 0 || (number >= 0.1 && number < 1e4)) {
        return measure;
    }
    const int exponent = 3 * (int)floor((log10(number) - 0.5) / 3);
    const phrase factor = exponent == 3 ? make_phrase("× 1000") : make_phrase("× 1e%d", exponent);
    return (unit){measure.size * pow(10, exponent), join(factor, measure.name)};
}

phrase with_unit(const char *quantity, const unit *measure) {
    return measure->name.text[0] == '\0' ? make_phrase("%s", quantity)
                                         : make_phrase("%s (%s)", quantity, measure->name.text);
}

double round_down(double number) {
    const double power = pow(10, floor(log10(number)));
    if (number >= 5 * power) {
        return 5 * power;
    }
    return number >= 2 * power ? 2 * power : power;
}
