/* Named columns are paired up into curves, and of those one is taken, or two as banks. */
#include "rules/columns.h"

#include <stdio.h>
#include <string.h>

enum { MOST_NAMED = 32, MOST_LISTED = 12 };

typedef struct named_column {
    size_t index;
    heading name;
    bool paired;
} named_column;

typedef struct named_columns {
    named_column all[MOST_NAMED];
    size_t count;
    const named_column *pairs[MOST_NAMED]; /* x, y, x, y, ... */
    size_t paired_count;
} named_columns;

static bool same_curve(const heading *a, const heading *b) {
    return a->geographic == b->geographic && a->initial == b->initial &&
           strcmp(a->rest, b->rest) == 0;
}

static void add_pair(named_columns *named, named_column *a, named_column *b) {
    a->paired = true;
    b->paired = true;
    named->pairs[named->paired_count++] = a->name.along == AXIS_X ? a : b;
    named->pairs[named->paired_count++] = a->name.along == AXIS_X ? b : a;
}

/* Joins each x to the y whose name says the same otherwise; a lone x and y go together anyway. */
static void pair_up(named_columns *named) {
    for (size_t i = 0; i < named->count; i++) {
        named_column *a = &named->all[i];
        for (size_t j = i + 1; j < named->count && !a->paired; j++) {
            named_column *b = &named->all[j];
            if (!b->paired && a->name.along != b->name.along && same_curve(&a->name, &b->name)) {
                add_pair(named, a, b);
            }
        }
    }
    if (named->count == 2 && named->paired_count == 0 &&
        named->all[0].name.along != named->all[1].name.along &&
        named->all[0].name.initial == named->all[1].name.initial) {
        add_pair(named, &named->all[0], &named->all[1]);
    }
}

static bool is_named(const char *name, const char *words) {
    return cell_is_one_of((cell){name, name + strlen(name)}, words);
}

/* Just x or y, which say best what the coordinates are. */
static bool is_bare(const table_column *columns, const named_column *one) {
    return is_named(columns[one->index].name, "x|y");
}

/* Whether a column left over could stand in for a chosen one, as in x,y,x, or be half a bank. */
static bool has_rival(const table_column *columns, const named_columns *named) {
    const named_column *x = named->pairs[0];
    for (const named_column *other = named->all; other < named->all + named->count; other++) {
        const bool is_like = same_curve(&other->name, &x->name) || other->name.side != SIDE_NONE;
        if (!other->paired && (is_bare(columns, x) ? is_bare(columns, other) : is_like)) {
            return true;
        }
    }
    return false;
}

/* Two pairs are banks if they name opposite sides; or if the second has the first one's names,
 * perhaps marked as blue, as in x,y,x2,y2. Otherwise they may be one curve twice. */
static bool are_banks(const table_column *columns, const named_columns *named) {
    const heading *first = &named->pairs[0]->name;
    const heading *second = &named->pairs[2]->name;
    const char *name = columns[named->pairs[0]->index].name;
    const char *other = columns[named->pairs[2]->index].name;
    if (first->side == SIDE_NONE) {
        return is_named(name, other) || (second->side == SIDE_BLUE && strstr(other, name) != NULL);
    }
    return is_named(name, other) || (second->side != SIDE_NONE && second->side != first->side);
}

/* Keeps only the pairs that are in degrees, that are not, or that are bare; unless there is none.
 */
typedef enum preference { PREFER_DEGREES, PREFER_LENGTHS, PREFER_BARE } preference;

static void prefer(const table_column *columns, named_columns *named, preference kind) {
    size_t kept = 0;
    for (size_t i = 0; i < named->paired_count; i += 2) {
        const named_column *x = named->pairs[i];
        if (kind == PREFER_BARE ? is_bare(columns, x)
                                : x->name.geographic == (kind == PREFER_DEGREES)) {
            named->pairs[kept++] = x;
            named->pairs[kept++] = named->pairs[i + 1];
        }
    }
    named->paired_count = kept > 0 ? kept : named->paired_count;
}

static column_choice choose_named(const table_column *columns, size_t count, named_columns *named,
                                  bool expects_degrees) {
    const size_t offered = named->paired_count;
    prefer(columns, named, expects_degrees ? PREFER_DEGREES : PREFER_LENGTHS);
    const bool banks = named->paired_count == 4 && are_banks(columns, named);
    if (!banks) {
        prefer(columns, named, PREFER_BARE);
    }
    const heading *first = &named->pairs[0]->name;
    const heading *second = &named->pairs[1]->name;
    if (!banks && (named->paired_count > 2 || has_rival(columns, named))) {
        return (column_choice){.note = NOTE_RIVAL_COLUMNS};
    }
    column_choice choice = {.count = named->paired_count,
                            .geographic = first->geographic && second->geographic};
    const size_t red = banks && first->side == SIDE_BLUE ? 2 : 0;
    for (size_t i = 0; i < choice.count; i++) {
        choice.index[i] = named->pairs[(red + i) % 4]->index;
    }
    if (offered > choice.count || (banks && first->side == SIDE_NONE)) {
        choice.note = NOTE_CHOSEN_COLUMNS;
    } else if (!banks && count > 2 && (first->rest[0] != '\0' || !same_curve(first, second))) {
        choice.note = NOTE_ONLY_COLUMNS;
    }
    return choice;
}

static column_choice choose_numeric(const table_column *columns, size_t count) {
    column_choice choice = {.note = count > 2 ? NOTE_CHOSEN_COLUMNS : NOTE_NONE};
    for (size_t i = 0; i < count; i++) {
        if (count <= 2 || columns[i].has_numbers) {
            choice.index[choice.count++ % 2] = i;
        }
        if (count <= 2 && columns[i].name[0] != '\0') {
            choice.note = NOTE_ONLY_COLUMNS;
        }
    }
    return choice.count == 2 ? choice : (column_choice){.note = NOTE_UNNAMED_COLUMNS};
}

column_choice columns_by_rule(const table_column *columns, size_t count, bool expects_degrees) {
    named_columns named = {0};
    bool geographic = false;
    for (size_t i = 0; i < count && named.count < MOST_NAMED; i++) {
        const heading name = heading_read(columns[i].name);
        if (name.along != AXIS_NONE) {
            named.all[named.count++] = (named_column){i, name, false};
            geographic = geographic || name.geographic;
        }
    }
    pair_up(&named);
    if (named.paired_count > 0) {
        return choose_named(columns, count, &named, expects_degrees);
    }
    if (geographic || (named.count > 0 && count > 2)) {
        return (column_choice){.note = NOTE_LONE_AXIS};
    }
    return choose_numeric(columns, count);
}

note_text columns_list(const table_column *columns, size_t count) {
    note_text list = {""};
    for (size_t i = 0; i < count && i <= MOST_LISTED; i++) {
        const size_t used = strlen(list.text);
        snprintf(list.text + used, sizeof list.text - used,
                 i < MOST_LISTED ? "%s\"%.60s\"" : "%s...", i > 0 ? ", " : "", columns[i].name);
    }
    return list;
}

note_text columns_words(const table_column *columns, size_t count, const column_choice *choice,
                        front_end front) {
    static const char *const roles[] = {"x and ", "y, and ", "x and ", "y of the other bank"};
    note_text named = choice->count == 0 ? columns_list(columns, count) : (note_text){"column "};
    for (size_t i = 0; i < choice->count; i++) {
        const char *name = columns[choice->index[i]].name;
        const size_t used = strlen(named.text);
        snprintf(named.text + used, sizeof named.text - used, "%zu%s%s%s as %s",
                 choice->index[i] + 1, *name ? " (\"" : "", name, *name ? "\")" : "",
                 choice->count == 2 && i == 1 ? "y" : roles[i]);
    }
    return note_words((rule_note){choice->note, {0}}, front, named.text);
}
