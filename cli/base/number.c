#include "base/number.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

number_text format_number(double number) {
    number_text result;
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(result.text, sizeof result.text, "%.*g", digits, number);
        if (strtod(result.text, NULL) == number) {
            break;
        }
    }
    return result;
}
