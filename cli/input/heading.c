#include "input/heading.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "base/utf8.h"
#include "input/text.h"

/* The surest words come first: "X (longitude)" is a longitude, and "north bank x" is an x. */
static const struct {
    axis along;
    bool geographic;
    const char *words;
} axis_words[] = {
    {AXIS_X, true,
     "longitude|lon|long|lng|longitud|longitudine|längengrad|laengengrad|lengtegraad|долгота|"
     "Долгота|经度|經度|経度|경도"},
    {AXIS_Y, true,
     "latitude|lat|latitud|latitudine|breitengrad|breedtegraad|широта|Широта|纬度|緯度|위도"},
    {AXIS_X, false, "easting|eastings|rechtswert|ostwert"},
    {AXIS_Y, false, "northing|northings|hochwert|nordwert"},
    {AXIS_X, false, "x"},
    {AXIS_Y, false, "y"},
    {AXIS_X, false, "east|e|ost|este"},
    {AXIS_Y, false, "north|n|nord|norte"},
};
enum { AXIS_WORD_COUNT = sizeof axis_words / sizeof *axis_words };

#define LEFT_WORDS "left|l|lb|red|inner|links|gauche"
#define RIGHT_WORDS "right|r|rb|blue|outer|rechts|droite"
#define RED_WORDS LEFT_WORDS "|1|a"
#define BLUE_WORDS RIGHT_WORDS "|2|b"
#define FILLER_WORDS "coord|coords|coordinate|koordinate|pos|position|point|utm|gps|decimal|bank"
#define DEGREE_WORDS "deg|degree|degrees|dd|°"
#define UNIT_WORDS "m|km|cm|mm|ft|feet|metre|metres|meter|meters|" DEGREE_WORDS

/* Where a table that isn't UTF-8 is likely to come from. */
static const char *const code_pages[] = {"CP1252", "CP1250", "CP1251",    "GBK",
                                         "CP932",  "CP949",  "MACINTOSH", "CP850"};
enum { CODE_PAGE_COUNT = sizeof code_pages / sizeof *code_pages };

enum { MOST_WORDS = 16 };

typedef struct word_list {
    cell words[MOST_WORDS];
    size_t count;
} word_list;

typedef enum letter_kind { LETTER_NONE, LETTER_SMALL, LETTER_CAPITAL, LETTER_DIGIT } letter_kind;

static letter_kind kind_at(const char *at, size_t *length) {
    uint32_t code;
    *length = utf8_decode(at, &code);
    if (*length == 0) {
        *length = 1;
        return LETTER_NONE;
    }
    if (code >= 0x80) {
        const bool punctuation =
            code < 0xC0 || (code >= 0x2000 && code <= 0x3003) || code >= 0xFE00;
        return punctuation ? LETTER_NONE : LETTER_SMALL;
    }
    if (isdigit((int)code)) {
        return LETTER_DIGIT;
    }
    if (isupper((int)code)) {
        return LETTER_CAPITAL;
    }
    return islower((int)code) ? LETTER_SMALL : LETTER_NONE;
}

static size_t axis_rank(cell word) {
    size_t rank = 0;
    while (rank < AXIS_WORD_COUNT && !cell_is_one_of(word, axis_words[rank].words)) {
        rank++;
    }
    return rank;
}

static void add_word(word_list *list, cell word) {
    if (list->count < MOST_WORDS && !cell_is_empty(word)) {
        list->words[list->count++] = word;
    }
}

/* Whether "l" and "lat" are two words. Lone letters join only x and y, or "an" would be a north. */
static bool is_compound(cell affix, cell stem) {
    return axis_rank(stem) < AXIS_WORD_COUNT && !cell_is_one_of(stem, "e|n") &&
           !cell_is_one_of(affix, "a|b") &&
           cell_is_one_of(affix, RED_WORDS "|" BLUE_WORDS "|" FILLER_WORDS "|deg|dd");
}

static void add_compound(word_list *list, cell word) {
    for (const char *cut = word.start + 1; cut < word.end; cut++) {
        const cell front = {word.start, cut};
        const cell back = {cut, word.end};
        if (is_compound(front, back) || is_compound(back, front)) {
            add_word(list, front);
            add_word(list, back);
            return;
        }
    }
    add_word(list, word);
}

/* Words end at punctuation, between letters and digits, and before the capital in camelCase. */
static word_list split_words(const char *name) {
    word_list list = {0};
    const char *start = name;
    letter_kind before = LETTER_NONE;
    for (const char *at = name;;) {
        size_t length;
        const letter_kind kind = kind_at(at, &length);
        if (kind != before && !(before == LETTER_CAPITAL && kind == LETTER_SMALL)) {
            if (before != LETTER_NONE) {
                add_compound(&list, (cell){start, at});
            }
            start = at;
        }
        if (*at == '\0') {
            return list;
        }
        before = kind;
        at += length;
    }
}

static void note_other_word(heading *result, cell word) {
    if (cell_is_one_of(word, DEGREE_WORDS)) {
        result->geographic = true;
    }
    if (cell_is_one_of(word, UNIT_WORDS "|" FILLER_WORDS)) {
        return;
    }
    if (cell_is_one_of(word, RED_WORDS)) {
        result->side = SIDE_RED;
    } else if (cell_is_one_of(word, BLUE_WORDS)) {
        result->side = SIDE_BLUE;
    }
    const size_t used = strlen(result->rest);
    snprintf(result->rest + used, sizeof result->rest - used, "%.*s", (int)(word.end - word.start),
             word.start);
}

static heading read_utf8(const char *name) {
    const word_list list = split_words(name);
    size_t best = AXIS_WORD_COUNT;
    for (size_t i = 0; i < list.count; i++) {
        const size_t rank = axis_rank(list.words[i]);
        best = rank < best ? rank : best;
    }
    heading result = {0};
    if (best == AXIS_WORD_COUNT) {
        return result;
    }
    result.along = axis_words[best].along;
    result.geographic = axis_words[best].geographic || strstr(name, "°") != NULL;
    for (size_t i = 0; i < list.count; i++) {
        const size_t rank = axis_rank(list.words[i]);
        if (rank != best) {
            note_other_word(&result, list.words[i]);
        } else {
            result.initial = cell_is_one_of(list.words[i], "e|n");
        }
    }
    return result;
}

heading heading_read(cell name) {
    const cell_text copy = cell_copy(name);
    if (utf8_is_valid(copy.text)) {
        return read_utf8(copy.text);
    }
    heading result = {0};
    for (size_t i = 0; i < CODE_PAGE_COUNT && result.along == AXIS_NONE; i++) {
        char decoded[3 * sizeof copy.text];
        if (text_recode(copy.text, code_pages[i], decoded, sizeof decoded)) {
            result = read_utf8(decoded);
        }
    }
    return result;
}

bool heading_matches(cell name, cell typed) {
    const cell_text copy = cell_copy(name);
    const cell_text wanted = cell_copy(typed);
    bool same = strcasecmp(copy.text, wanted.text) == 0;
    for (size_t i = 0; i < CODE_PAGE_COUNT && !same && !utf8_is_valid(copy.text); i++) {
        char decoded[3 * sizeof copy.text];
        same = text_recode(copy.text, code_pages[i], decoded, sizeof decoded) &&
               strcasecmp(decoded, wanted.text) == 0;
    }
    return same;
}

static bool has_word(const word_list *list, const char *words) {
    for (size_t i = 0; i < list->count; i++) {
        if (cell_is_one_of(list->words[i], words)) {
            return true;
        }
    }
    return false;
}

/* The first that fits decides, so "point_id" is a point's. A side or an id is the last word, so
 * "bank_material" and "line_type" are neither; but "id" may also come first. */
column_role heading_role(cell name) {
    static const struct {
        column_role role;
        const char *words;
    } roles[] = {
        {ROLE_OF_POINT,
         "z|h|height|elevation|elev|ele|altitude|alt|höhe|time|date|index|idx|i|n|nr|no|"
         "order|seq|sequence|point|pt|vertex|node|unnamed"},
        {ROLE_SIDE, "side|bank|ufer|seite|rive|oever|orilla"},
        {ROLE_ID, "id|fid|gid|oid|pid|objectid|shapeid|shape|part|ring|polygon|poly|line|curve|"
                  "feature|group"},
        {ROLE_GEOMETRY, "geom|geometry|geometrie|geo|geojson|wkt|wkb|ewkt|ewkb"},
        {ROLE_NAME, "name|naam|nom|nombre"},
    };
    const cell_text copy = cell_copy(name);
    const word_list list = split_words(copy.text);
    for (size_t i = 0; list.count > 0 && i < sizeof roles / sizeof *roles; i++) {
        const column_role role = roles[i].role;
        const bool fits = role == ROLE_SIDE || role == ROLE_ID
                              ? cell_is_one_of(list.words[list.count - 1], roles[i].words)
                              : has_word(&list, roles[i].words);
        if (fits || (role == ROLE_ID && cell_is_one_of(list.words[0], "id|fid"))) {
            return role;
        }
    }
    return ROLE_UNKNOWN;
}

bank_side heading_side(const char *label) {
    const word_list list = split_words(label);
    const bool left = has_word(&list, LEFT_WORDS);
    if (left == has_word(&list, RIGHT_WORDS)) {
        return SIDE_NONE;
    }
    return left ? SIDE_RED : SIDE_BLUE;
}

bool heading_is_unit(cell name) {
    if (name.end - name.start > 2 && (*name.start == '(' || *name.start == '[')) {
        name = (cell){name.start + 1, name.end - 1};
    }
    return cell_is_one_of(name, UNIT_WORDS "|degrees_east|degrees_north");
}
