/* A name is split into words, and those are looked up in lists. No locale has a say. */
#include "rules/heading.h"

#include <string.h>

/* The surest words come first: "X (longitude)" is a longitude, and "north bank x" is an x. */
static const struct {
    coordinate_axis along;
    bool geographic;
    const char *words;
} axis_words[] = {
    {AXIS_X, true,
     "longitude|lon|long|lng|longitud|longitudine|längengrad|laengengrad|lengtegraad|долгота|"
     "Долгота|ДОЛГОТА|经度|經度|経度|경도"},
    {AXIS_Y, true,
     "latitude|lat|latitud|latitudine|breitengrad|breedtegraad|широта|Широта|ШИРОТА|纬度|緯度|"
     "위도"},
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
#define RED_WORDS LEFT_WORDS "|1|a|old|before"
#define BLUE_WORDS RIGHT_WORDS "|2|b|new|after"
#define FILLER_WORDS "coord|coords|coordinate|koordinate|pos|position|point|utm|gps|decimal|bank"
#define DEGREE_WORDS "deg|degree|degrees|dd|°"
#define UNIT_WORDS "m|km|cm|mm|ft|feet|metre|metres|meter|meters|" DEGREE_WORDS

enum { MOST_WORDS = 16 };

typedef struct word_list {
    cell words[MOST_WORDS];
    size_t count;
} word_list;

typedef enum letter_kind { LETTER_NONE, LETTER_SMALL, LETTER_CAPITAL, LETTER_DIGIT } letter_kind;

/* Past ASCII, all is a letter but Latin-1's signs, U+2000 to U+3003, and what follows U+FE00. */
static letter_kind kind_at(const char *at) {
    if ((unsigned char)*at >= 0x80) {
        const bool sign = strcmp(at, "\xC3") < 0 || strcmp(at, "\xEF\xB8") >= 0 ||
                          (strcmp(at, "\xE2") >= 0 && strcmp(at, "\xE3\x80\x84") < 0);
        return sign ? LETTER_NONE : LETTER_SMALL;
    }
    if (*at >= '0' && *at <= '9') {
        return LETTER_DIGIT;
    }
    if (*at >= 'A' && *at <= 'Z') {
        return LETTER_CAPITAL;
    }
    return *at >= 'a' && *at <= 'z' ? LETTER_SMALL : LETTER_NONE;
}

static char lower(char letter) {
    return (char)(letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter);
}

bool cell_is_one_of(cell text, const char *words) {
    const size_t length = (size_t)(text.end - text.start);
    while (*words != '\0') {
        const size_t word = strcspn(words, "|");
        size_t same = 0;
        while (word == length && same < length && lower(words[same]) == lower(text.start[same])) {
            same++;
        }
        if (word == length && same == length) {
            return true;
        }
        words += word + (words[word] == '|');
    }
    return false;
}

static size_t axis_rank(cell word) {
    size_t rank = 0;
    while (rank < AXIS_WORD_COUNT && !cell_is_one_of(word, axis_words[rank].words)) {
        rank++;
    }
    return rank;
}

static void add_word(word_list *list, cell word) {
    if (list->count < MOST_WORDS) {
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
        const letter_kind kind = kind_at(at);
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
        do {
            at++;
        } while ((*at & 0xC0) == 0x80);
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
    for (size_t i = strlen(result->rest); i + 1 < sizeof result->rest && word.start < word.end;) {
        result->rest[i++] = lower(*word.start++);
    }
}

heading heading_read(const char *name) {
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
column_role heading_role(const char *name) {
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
    const word_list list = split_words(name);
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
