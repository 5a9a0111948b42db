/* Cells are kept as text until all are read, since only then is a column's type known. */
#include "input/point_rows.h"

#include <string.h>

#include "base/utf8.h"
#include "input/decimal.h"
#include "input/text.h"
#include "rules/array.h"

enum { WITH_POINT = '+', WITHOUT_POINT = '-', EXACT_DIGITS = 15 };

static bool is_attribute(const table_layout *layout, size_t index) {
    return index != layout->columns.index[0] && index != layout->columns.index[1];
}

/* A copy in UTF-8, or NULL if memory ran out. */
static char *copy_text(const char *text) {
    if (utf8_is_valid(text)) {
        return strdup(text);
    }
    const size_t size = 3 * strlen(text) + 1;
    char *copy = malloc(size);
    if (copy != NULL && !text_recode(text, "CP1252", copy, size)) {
        utf8_clean(text, copy, size);
    }
    return copy;
}

static char *copy_name(cell name) {
    char *raw = strndup(name.start, (size_t)(name.end - name.start));
    char *text = raw != NULL ? copy_text(raw) : NULL;
    free(raw);
    return text;
}

bool point_rows_open(point_rows *all, const table_layout *layout, const record *header,
                     failure *why) {
    if (layout->columns.count != 2) {
        return FAIL(why, "it has two pairs of coordinates; choose one with --columns X,Y");
    }
    *all = (point_rows){.layout = *layout, .columns = calloc(layout->width, sizeof(column))};
    bool copied = all->columns != NULL;
    for (size_t i = 0; copied && i < layout->width; i++) {
        if (is_attribute(layout, i)) {
            char *text = header != NULL ? copy_name(record_cell(header, i)) : strdup("");
            all->columns[all->column_count++] = (column){text, VALUE_NULL};
            copied = text != NULL;
        }
    }
    return copied || fail_no_memory(why);
}

/* What would not come back as it was written is text: 007, or a number of 20 digits. */
static value_type type_of(cell text, char mark) {
    const decimal read = decimal_read(text, mark);
    if (read.kind == DECIMAL_BLANK) {
        return VALUE_NULL;
    }
    const char *digits = text.start + (*text.start == '-');
    const size_t length = strspn(digits, "0123456789");
    if (read.kind != DECIMAL_NUMBER || read.is_angle || (*digits == '0' && length > 1) ||
        length > EXACT_DIGITS || (digits[length] != mark && digits + length != text.end)) {
        return VALUE_TEXT;
    }
    return digits + length == text.end ? VALUE_INTEGER : VALUE_REAL;
}

static value_type wider(value_type a, value_type b) {
    if (a == VALUE_TEXT || b == VALUE_TEXT) {
        return VALUE_TEXT;
    }
    return a > b ? a : b;
}

static char decimal_mark(const table_layout *layout) {
    return layout->mark == ',' ? ',' : '.';
}

/* Within quotes, a quote is written twice. */
static char *put_cell(char *to, const record *row, cell text) {
    const char *before = text.start;
    while (before > row->whole.start && before[-1] == ' ') {
        before--;
    }
    const bool quoted = before > row->whole.start && before[-1] == '"';
    for (const char *at = text.start; at < text.end; at += quoted && *at == '"' ? 2 : 1) {
        *to++ = *at;
    }
    *to = '\0';
    return to + 1;
}

bool point_rows_add(point_rows *all, const record *row, bool has_point, failure *why) {
    const size_t most = (size_t)(row->whole.end - row->whole.start) + all->column_count + 1;
    char *texts = array_reserve(all->texts, all->text_size + most, &all->text_capacity, 1);
    if (texts == NULL) {
        return FAIL(why, "out of memory at line %zu", row->line);
    }
    all->texts = texts;
    char *to = texts + all->text_size;
    *to++ = has_point ? WITH_POINT : WITHOUT_POINT;
    column *next = all->columns;
    for (size_t i = 0; i < all->layout.width; i++) {
        if (is_attribute(&all->layout, i)) {
            const char *start = to;
            to = put_cell(to, row, record_cell(row, i));
            next->type =
                wider(next->type, type_of((cell){start, to - 1}, decimal_mark(&all->layout)));
            next++;
        }
    }
    all->text_size = (size_t)(to - texts);
    return true;
}

void point_rows_free(point_rows *all) {
    for (size_t i = 0; i < all->column_count; i++) {
        free((char *)all->columns[i].name);
    }
    free(all->columns);
    free(all->texts);
    *all = (point_rows){0};
}

/* A text is NULL if memory ran out. */
static value value_of(const point_rows *all, value_type type, const char *text) {
    if (type == VALUE_TEXT) {
        return *text == '\0' ? null_value() : text_value(copy_text(text));
    }
    const decimal read =
        decimal_read((cell){text, text + strlen(text)}, decimal_mark(&all->layout));
    if (read.kind != DECIMAL_NUMBER) {
        return null_value();
    }
    return type == VALUE_INTEGER ? integer_value((int64_t)read.number) : real_value(read.number);
}

static bool take_point(leash_point point, feature *next) {
    next->parts = calloc(1, sizeof *next->parts);
    if (next->parts == NULL) {
        return false;
    }
    next->kind = SHAPE_POINT;
    next->part_count = 1;
    next->parts->points = malloc(sizeof point);
    if (next->parts->points == NULL) {
        return false;
    }
    next->parts->points[next->parts->count++] = point;
    return true;
}

bool point_rows_next(point_rows *all, const feature_part *points, feature *next, bool *found,
                     failure *why) {
    *found = all->next_text < all->text_size;
    if (!*found) {
        return true;
    }
    const char *text = all->texts + all->next_text;
    next->attributes = calloc(all->column_count + 1, sizeof *next->attributes);
    bool copied = next->attributes != NULL &&
                  (*text++ == WITHOUT_POINT || take_point(points->points[all->next_point++], next));
    for (size_t i = 0; copied && i < all->column_count; i++) {
        const value one = value_of(all, all->columns[i].type, text);
        next->attributes[next->attribute_count++] = one;
        copied = one.type != VALUE_TEXT || one.text != NULL;
        text += strlen(text) + 1;
    }
    all->next_text = (size_t)(text - all->texts);
    return copied || fail_no_memory(why);
}
