/* From a book as written to values that decisions can use. */
#include "core/rules/rulebook.h"

#include <string.h>

static const Schema WRITTEN_RULE_SCHEMA =
    SCHEMA_OF(WrittenRule, FIELD(WrittenRule, key, .traits = REQUIRED | IDENTIFIER),
              FIELD(WrittenRule, value), FIELD(WrittenRule, clause, .traits = REQUIRED),
              FIELD(WrittenRule, summary, .traits = REQUIRED), FIELD(WrittenRule, confirm));

const Schema WRITTEN_BOOK_SCHEMA =
    SCHEMA_OF(WrittenBook, FIELD(WrittenBook, rulebook, .traits = REQUIRED | IDENTIFIER),
              FIELD(WrittenBook, utility, .traits = REQUIRED), FIELD(WrittenBook, from),
              FIELD(WrittenBook, rules, .traits = REQUIRED, .items = &WRITTEN_RULE_SCHEMA));

static const char *const LATE_WHEN_NAMES[] = {"after-due", "next-bill", NULL};
static const char *const EPP_ESTIMATE_NAMES[] = {"each-bill", "average-usage", "past-charges",
                                                 NULL};
static const char *const SETTLEMENT_NAMES[] = {"roll", "over-limit", "in-full", NULL};
static const char *const LEAVE_DEBIT_NAMES[] = {"at-once", "next-bill", NULL};

typedef enum {
    KIND_CLAUSE,
    KIND_FLAG,
    KIND_COUNT,
    KIND_CHOICE,
    KIND_SET,
    KIND_MONEY,
    KIND_PERCENT,
    KIND_LIMIT,
    KIND_DAYS_OFF,
    KIND_TABLE,
    KIND_TEXT,
    KIND_TIME,
} RuleKind;

typedef struct {
    const char *key;
    const char *const *choices;
    RuleKind kind;
    bool required;
    int since;
} RuleSpec;

static const RuleSpec SPECS[] = {
#define RULE(id, key, kind, choices, ...) {key, choices, KIND_##kind, __VA_ARGS__},
#include "core/rules/rules.def"
#undef RULE
};

enum { RULE_COUNT_MAX = 1200, PERCENT_MAX = 100 };

const char *rule_key(RuleId id) {
    return SPECS[id].key;
}

bool rule_is_about(RuleId id, const char *subject) {
    size_t length = strlen(subject);
    return strncmp(SPECS[id].key, subject, length) == 0 && SPECS[id].key[length] == '.';
}

int rule_since(const char *key) {
    for (int id = 0; id < RULE_COUNT; id++)
        if (text_equal(SPECS[id].key, key))
            return SPECS[id].since ? SPECS[id].since : FORMAT_FIRST;
    return 0;
}

static bool parse_limit(Arena *arena, const char *text, Limit *limit, Error *error) {
    if (text_equal(text, "none") || text_equal(text, "approval")) {
        limit->kind = text_equal(text, "none") ? LIMIT_NONE : LIMIT_APPROVAL;
        return true;
    }
    size_t digits = strspn(text, "0123456789");
    int64_t count;
    limit->kind = text_equal(text + digits, " bills") ? LIMIT_BILLS : LIMIT_MONTHS;
    if (limit->kind == LIMIT_MONTHS && !text_equal(text + digits, " months"))
        return FAIL(error, ERROR_INPUT, "\"%.40s\" is not none, approval, N months or N bills",
                    text);
    if (!decimal_parse(arena_text(arena, text, digits), 0, RULE_COUNT_MAX, &count, error))
        return false;
    limit->count = (int)count;
    return true;
}

/* "2=2, 7.5=7, over=0.81" */
static bool parse_table(Arena *arena, const char *text, Brackets *brackets, Error *error) {
    for (char *rest = arena_string(arena, text); rest;) {
        char *value = strsep(&rest, ",");
        const char *key = strsep(&value, "=");
        Bracket bracket = {0};
        key += strspn(key, " ");
        if (!value || text_equal(key, "over") != !rest)
            return FAIL(error, ERROR_INPUT,
                        "write rows such as 7.5=7, and end with one such as over=0.81");
        if ((rest && !decimal_parse(key, QUANTITY_PLACES, QUANTITY_MAX_MILLI, &bracket.upto.milli,
                                    error)) ||
            !decimal_parse(value, QUANTITY_PLACES, QUANTITY_MAX_MILLI, &bracket.value.milli, error))
            return false;
        if (bracket.value.milli < 0 ||
            (rest &&
             bracket.upto.milli <= (brackets->count ? LIST_LAST(*brackets)->upto.milli : 0)))
            return FAIL(error, ERROR_INPUT, "the row for %s is out of order, or below zero", key);
        LIST_PUSH(arena, *brackets, bracket);
    }
    return true;
}

Exact brackets_look_up(Brackets brackets, Quantity key) {
    EACH (bracket, brackets)
        if (key.milli <= bracket->upto.milli)
            return exact_quantity(bracket->value);
    return exact_multiply(exact_quantity(key), exact_quantity(LIST_LAST(brackets)->value));
}

static bool parse_plain(Arena *arena, const RuleSpec *spec, Rule *rule, Error *error) {
    static const FieldKind FIELD_KINDS[] = {
        [KIND_FLAG] = FIELD_BOOL, [KIND_COUNT] = FIELD_COUNT, [KIND_CHOICE] = FIELD_CHOICE,
        [KIND_SET] = FIELD_FLAGS, [KIND_MONEY] = FIELD_MONEY, [KIND_PERCENT] = FIELD_RATIO};
    const char *text = rule->written->value;
    if (spec->kind == KIND_COUNT && text_equal(text, "always")) {
        rule->count = RULE_COUNT_MAX;
        return true;
    }
    Field field = {.offset = offsetof(Rule, count),
                   .kind = FIELD_KINDS[spec->kind],
                   .traits = spec->kind == KIND_COUNT ? POSITIVE : 0,
                   .choices = spec->choices};
    if (!field_parse(arena, &field, rule, text, error))
        return false;
    if (spec->kind == KIND_COUNT && rule->count > RULE_COUNT_MAX)
        return FAIL(error, ERROR_INPUT, "%s is over the limit of %d", text, RULE_COUNT_MAX);
    if (spec->kind == KIND_PERCENT && rule->percent.nano > PERCENT_MAX * RATIO_ONE.nano)
        return FAIL(error, ERROR_INPUT, "%s is over 100 percent", text);
    return true;
}

static bool parse_value(Arena *arena, const RuleSpec *spec, Rule *rule, Error *error) {
    const char *text = rule->written->value;
    if (spec->kind == KIND_CLAUSE)
        return !text || FAIL(error, ERROR_INPUT, "only cites a clause, and takes no value");
    if (!text)
        return FAIL(error, ERROR_INPUT, "needs a value");
    if (spec->kind == KIND_LIMIT)
        return parse_limit(arena, text, &rule->limit, error);
    if (spec->kind == KIND_TEXT)
        return true;
    if (spec->kind == KIND_TIME)
        return time_parse(text, &rule->count, error);
    if (spec->kind == KIND_TABLE)
        return parse_table(arena, text, &rule->brackets, error);
    if (spec->kind == KIND_DAYS_OFF)
        return days_off_parse(arena, text, &rule->days_off, error);
    return parse_plain(arena, spec, rule, error);
}

static bool add_rule(Arena *arena, RuleBook *book, const WrittenRule *written, Error *error) {
    if (!record_validate(&WRITTEN_RULE_SCHEMA, written, error))
        return false;
    for (int id = 0; id < RULE_COUNT; id++) {
        if (!text_equal(SPECS[id].key, written->key))
            continue;
        if (book->rules[id].written)
            return FAIL(error, ERROR_INPUT, "is in the book twice");
        book->rules[id].written = written;
        return parse_value(arena, &SPECS[id], &book->rules[id], error);
    }
    return FAIL(error, ERROR_INPUT, "there is no such rule");
}

static bool needs(const RuleBook *book, RuleId id, RuleId other, Error *error) {
    return !rule_exists(book, id) || rule_exists(book, other) ||
           FAIL(error, ERROR_INPUT, "%s needs the rule %s", SPECS[id].key, SPECS[other].key);
}

static bool is_whole(const RuleBook *book, Error *error) {
    for (int id = 0; id < RULE_COUNT; id++)
        if (SPECS[id].required && !book->rules[id].written)
            return FAIL(error, ERROR_INPUT, "the rule %s is missing", SPECS[id].key);
    for (RuleId id = 0; id < RULE_COUNT; id++)
        if (rule_is_about(id, "proration") && !needs(book, id, RULE_MONTH_DAYS, error))
            return false;
    static const RuleId PREPAID_NEEDS[] = {RULE_OFFICE,
                                           RULE_PREPAID_FIRST_NOTICE,
                                           RULE_PREPAID_FINAL_NOTICE,
                                           RULE_WRITTEN_FIRST_NOTICE,
                                           RULE_WRITTEN_FINAL_NOTICE,
                                           RULE_CUT_WEEKDAYS,
                                           RULE_CUT_FROM,
                                           RULE_CUT_UNTIL};
    for (int i = 0; i < COUNT_OF(PREPAID_NEEDS); i++)
        if (!needs(book, RULE_PREPAID_CLASSES, PREPAID_NEEDS[i], error))
            return false;
    if (rule_exists(book, RULE_SUMMER_TIME) && book->rules[RULE_SUMMER_TIME].days_off.count != 2)
        return FAIL(error, ERROR_INPUT,
                    "calendar.summer-time is its first day and the day that it ends");
    DaysOff season = book->rules[RULE_WINTER_SEASON].days_off;
    EACH (day, season)
        if (season.count != 3 || day->nth || !date_is_set(date_of(YEAR_MIN, day->month, day->day)))
            return FAIL(error, ERROR_INPUT,
                        "collect.winter-season is three days, such as Nov 15, Mar 15, Oct 15");
    if (__builtin_popcount(book->rules[RULE_CLOSED_WEEKDAYS].set.bits) > SUNDAY)
        return FAIL(error, ERROR_INPUT, "calendar.closed-weekdays leaves no day open");
    return needs(book, RULE_WINTER_SEASON, RULE_WINTER_PERCENT, error) &&
           needs(book, RULE_LEVY_CAP, RULE_LEVY, error) &&
           needs(book, RULE_LATE_WHEN, RULE_LATE_PERCENT, error) &&
           needs(book, RULE_LATE_PERCENT, RULE_LATE_WHEN, error) &&
           needs(book, RULE_ESTIMATE_LIMIT_REMOTE, RULE_ESTIMATE_LIMIT, error) &&
           needs(book, RULE_ACCESS_NOTICE, RULE_ESTIMATE_LIMIT, error) &&
           needs(book, RULE_OUTAGE_DAYS, RULE_OUTAGE_REACH, error);
}

/* Books of format 1 give hours behind UTC, and whether the clocks change, in place of a zone. */
static const char *zone_by_hours(Arena *arena, const RuleBook *book) {
    static const char *const WITH_SUMMER_TIME[] = {
        [4] = "America/Halifax", "America/New_York",  "America/Chicago", "America/Denver",
        "America/Los_Angeles",   "America/Anchorage", "America/Adak"};
    int hours = book->rules[RULE_HOURS_BEHIND].count;
    bool changes = rule_exists(book, RULE_SUMMER_TIME) && hours < COUNT_OF(WITH_SUMMER_TIME);
    return text_or(changes ? WITH_SUMMER_TIME[hours] : NULL,
                   arena_format(arena, "Etc/GMT+%d", hours));
}

bool rulebook_find_zone(Arena *arena, RuleBook *book, ZoneFinder *find_zone, Error *error) {
    const WrittenRule *named = book->rules[RULE_TIME_ZONE].written;
    if (rule_exists(book, RULE_HOURS_BEHIND))
        book->zone = find_zone(zone_by_hours(arena, book));
    if (!named || book->zone)
        return true;
    book->zone = find_zone(named->value);
    if (book->zone)
        return true;
    error_set(error, ERROR_INPUT, "%s: tzdata has no zone \"%.60s\"; one is America/Los_Angeles",
              named->key, named->value);
    return named->line ? FAIL_AT(error, "line %d", named->line) : false;
}

RuleBook *rulebook_compile(Arena *arena, const WrittenBook *written, bool live, Error *error) {
    RuleBook *book = ARENA_NEW(arena, RuleBook);
    book->written = written;
    book->live = live;
    EACH (rule, written->rules) {
        if (add_rule(arena, book, rule, error))
            continue;
        error_prefix(error, "%s", text_or(rule->key, "rule"));
        if (rule->line)
            error_prefix(error, "line %d", rule->line);
        return NULL;
    }
    return is_whole(book, error) ? book : NULL;
}
