/* Shares no code with the program: labels are measured by a rule of thumb of its own. */
#include "picture.h"

#include <ctype.h>
#include <expat.h>
#include <stdlib.h>
#include <string.h>

#include "support/require.h"

static const char KNOWN_ELEMENTS[] =
    " svg title desc g clipPath path rect circle text animate set ";

const char *attribute(const element *part, const char *name) {
    for (size_t i = 0; part->attributes[i] != NULL; i += 2) {
        if (strcmp(part->attributes[i], name) == 0) {
            return part->attributes[i + 1];
        }
    }
    return "";
}

static double number_in(const element *part, const char *name) {
    return strtod(attribute(part, name), NULL);
}

static void start_element(void *user, const char *name, const char **attributes) {
    picture *drawn = user;
    size_t count = 0;
    while (attributes[count] != NULL) {
        count++;
    }
    const char **copies = must_allocate(count + 1, sizeof *copies);
    for (size_t i = 0; i < count; i++) {
        copies[i] = scratch_format("%s", attributes[i]);
    }
    copies[count] = NULL;
    drawn->elements = must_grow(drawn->elements, drawn->count + 1, sizeof *drawn->elements);
    drawn->elements[drawn->count++] = (element){scratch_format("%s", name), copies, ""};
}

/* Elements with text have no children, and only a line break follows them. */
static void add_text(void *user, const char *text, int length) {
    picture *drawn = user;
    element *last = &drawn->elements[drawn->count - 1];
    if (text[0] != '\n') {
        last->text = scratch_format("%s%.*s", last->text, length, text);
    }
}

static rectangle label_bounds(const element *label) {
    const double size = number_in(label, "font-size");
    double width = 0;
    for (const char *at = label->text; *at != '\0'; at++) {
        if ((*at & 0xC0) != 0x80) {
            width += size * (strchr(" .,()-filrt", *at) != NULL ? 0.3 : 0.58);
        }
    }
    const char *anchor = attribute(label, "text-anchor");
    const double before = width * ((strcmp(anchor, "middle") == 0) / 2.0 + (anchor[0] == 'e'));
    const double x = number_in(label, "x");
    const double y = number_in(label, "y");
    if (attribute(label, "transform")[0] != '\0') {
        return (rectangle){x - 0.8 * size, y + before - width, x + 0.2 * size, y + before};
    }
    return (rectangle){x - before, y - 0.8 * size, x - before + width, y + 0.2 * size};
}

static bool overlap(rectangle a, rectangle b) {
    return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

static void check_label(const picture *drawn, const element *label) {
    const rectangle place = label_bounds(label);
    if (place.left < 0 || place.top < 0 || place.right > number_in(drawn->elements, "width") ||
        place.bottom > number_in(drawn->elements, "height")) {
        fail_msg("'%s' is off the page", label->text);
    }
    for (const element *other = drawn->elements; other < label; other++) {
        if (strcmp(other->name, "text") == 0 && overlap(place, label_bounds(other))) {
            fail_msg("'%s' lies on '%s'", label->text, other->text);
        }
    }
}

static void check_element(const picture *drawn, const element *part) {
    assert_contains(KNOWN_ELEMENTS, scratch_format(" %s ", part->name));
    for (size_t i = 0; part->attributes[i] != NULL; i += 2) {
        const char *value = part->attributes[i + 1];
        assert_null(strstr(value, "nan"));
        assert_null(strstr(value, "inf"));
    }
    if (strcmp(part->name, "text") == 0) {
        assert_null(strstr(part->text, "nan"));
        check_label(drawn, part);
    }
    if (strcmp(part->name, "path") == 0 && attribute(part, "d")[0] != '\0') {
        const rectangle reach = bounds_of(part);
        assert_true(reach.left >= 0 && reach.right <= number_in(drawn->elements, "width"));
        assert_true(reach.top >= 0 && reach.bottom <= number_in(drawn->elements, "height"));
    }
}

picture picture_read(const char *svg) {
    picture drawn = {.bytes = strlen(svg)};
    XML_Parser parser = XML_ParserCreate(NULL);
    XML_SetUserData(parser, &drawn);
    XML_SetStartElementHandler(parser, start_element);
    XML_SetCharacterDataHandler(parser, add_text);
    if (XML_Parse(parser, svg, (int)drawn.bytes, XML_TRUE) != XML_STATUS_OK) {
        fail_msg("line %lu: %s", XML_GetCurrentLineNumber(parser),
                 XML_ErrorString(XML_GetErrorCode(parser)));
    }
    XML_ParserFree(parser);
    for (size_t i = 0; i < drawn.count; i++) {
        check_element(&drawn, &drawn.elements[i]);
    }
    return drawn;
}

void picture_free(picture *drawn) {
    for (size_t i = 0; i < drawn->count; i++) {
        free((void *)drawn->elements[i].attributes);
    }
    free(drawn->elements);
}

static const char *span_flag(const char *name, leash_span span) {
    return scratch_format("--%s=%.17g:%.17g", name, span.from, span.to);
}

picture plot_shape(const test_shape *shape, const char *view, const char *metric) {
    scratch_write_points("shape.csv", shape->points, shape->count);
    return plot("shape.csv", span_flag("red", shape->red), span_flag("blue", shape->blue),
                "--planar", "--animate", "--view", view, "--metric", metric);
}

double shape_distance(const test_shape *shape, const char *metric) {
    scratch_write_points("shape.csv", shape->points, shape->count);
    return printed_number(geoleash("distance", "shape.csv", span_flag("red", shape->red),
                                   span_flag("blue", shape->blue), "--planar", "--metric", metric));
}

static bool has_role(const element *part, const char *role) {
    const char *own = attribute(part, "class");
    return strcmp(own[0] == '\0' ? part->name : own, role) == 0;
}

size_t count_role(const picture *drawn, const char *role) {
    size_t count = 0;
    for (size_t i = 0; i < drawn->count; i++) {
        count += has_role(&drawn->elements[i], role);
    }
    return count;
}

const element *find(const picture *drawn, const char *role, size_t index) {
    for (size_t i = 0; i < drawn->count; i++) {
        if (has_role(&drawn->elements[i], role) && index-- == 0) {
            return &drawn->elements[i];
        }
    }
    fail_msg("too few elements are '%s'", role);
    abort();
}

bool has_label(const picture *drawn, const char *text) {
    for (size_t i = 0; i < drawn->count; i++) {
        if (strcmp(drawn->elements[i].text, text) == 0) {
            return true;
        }
    }
    return false;
}

double marked_value(const picture *drawn) {
    assert_int_equal(count_role(drawn, "distance"), 1);
    const char *words = find(drawn, "distance", 0)->text;
    assert_memory_equal(words, "δ = ", strlen("δ = "));
    return strtod(words + strlen("δ = "), NULL);
}

static double read_number(const char **data) {
    char *end = NULL;
    const double number = strtod(*data, &end);
    assert_ptr_not_equal(end, *data);
    *data = end;
    return number;
}

path read_path(const char *data) {
    path line = {must_allocate(strcspn(data, ";") + 1, sizeof *line.points), 0};
    path_point at = {0, 0, false};
    path_point start = at;
    char command = '\0';
    while (*data != '\0' && *data != ';') {
        if (isalpha((unsigned char)*data)) {
            command = *data++;
        }
        assert_true(command != '\0' && strchr("Mmlhvz", command) != NULL);
        if (command == 'z') {
            at = start;
        } else {
            at = command == 'M' ? (path_point){0, 0, false} : at;
            at.x += command == 'v' ? 0 : read_number(&data);
            at.y += command == 'h' ? 0 : read_number(&data);
        }
        at.starts = command == 'M' || command == 'm';
        start = at.starts ? at : start;
        line.points[line.count++] = at;
    }
    return line;
}

double drawn_length(const char *data) {
    const path line = read_path(data);
    double length = 0;
    for (size_t i = 1; i < line.count; i++) {
        const path_point *to = &line.points[i];
        length += to->starts ? 0 : hypot(to->x - to[-1].x, to->y - to[-1].y);
    }
    free(line.points);
    return length;
}

rectangle bounds_of(const element *part) {
    if (strcmp(part->name, "rect") == 0) {
        const double x = number_in(part, "x");
        const double y = number_in(part, "y");
        return (rectangle){x, y, x + number_in(part, "width"), y + number_in(part, "height")};
    }
    const path line = read_path(attribute(part, "d"));
    rectangle all = {INFINITY, INFINITY, -INFINITY, -INFINITY};
    for (size_t i = 0; i < line.count; i++) {
        const path_point at = line.points[i];
        all = (rectangle){fmin(all.left, at.x), fmin(all.top, at.y), fmax(all.right, at.x),
                          fmax(all.bottom, at.y)};
    }
    free(line.points);
    return all;
}

double map_scale(const picture *drawn) {
    const rectangle bar = bounds_of(find(drawn, "scale-bar", 0));
    return (bar.right - bar.left) / strtod(find(drawn, "scale", 0)->text, NULL);
}
