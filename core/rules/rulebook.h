#pragma once

#include "core/base/terms.h"
#include "core/base/zone.h"
#include "core/record/schema.h"

/* A rule book as it is written and stored: every value is still text. */
typedef struct {
    const char *key;
    const char *value;
    const char *clause;
    const char *summary;
    bool confirm;    /* the tariff does not give this value, and the utility has yet to */
    int line;        /* in its file; not stored */
    bool is_default; /* it came with a later release than its book; not stored */
} WrittenRule;

typedef struct {
    const char *rulebook;
    const char *utility;
    Date from; /* unset: from the beginning */
    LIST(WrittenRule) rules;
} WrittenBook;

extern const Schema WRITTEN_BOOK_SCHEMA;

typedef enum {
#define RULE(id, key, kind, choices, ...) RULE_##id,
#include "core/rules/rules.def"
#undef RULE
    RULE_COUNT,
} RuleId;

typedef enum { LATE_AFTER_DUE = 1, LATE_AT_NEXT_BILL } LateWhen;
typedef enum { FROM_EACH_BILL = 1, FROM_AVERAGE_USAGE, FROM_PAST_CHARGES } EppEstimate;
typedef enum { SETTLE_BY_ROLLING = 1, SETTLE_OVER_LIMIT, SETTLE_IN_FULL } SettlementKind;
typedef enum { DEBIT_AT_ONCE = 1, DEBIT_NEXT_BILL } LeaveDebit;

/* How far back a correction may reach. */
typedef struct {
    enum { LIMIT_NONE, LIMIT_MONTHS, LIMIT_BILLS, LIMIT_APPROVAL } kind;
    int count;
} Limit;

/* A day the office is closed: each year on a date or on a month's nth weekday, or just once. */
typedef struct {
    int month;
    int day;
    int nth; /* -1: the last */
    Weekday weekday;
    int days_after;
    Date once;
} DayOff;

typedef LIST(DayOff) DaysOff;

/* A row of a table such as horsepower to kW. The last row has no `upto`, and is a multiplier. */
typedef struct {
    Quantity upto;
    Quantity value;
} Bracket;

typedef LIST(Bracket) Brackets;

typedef struct {
    const WrittenRule *written; /* NULL: the book does not have this rule */
    union {
        bool flag;
        int count;
        unsigned choice;
        Flags set;
        Money money;
        Ratio percent;
        Limit limit;
        DaysOff days_off;
        Brackets brackets;
    };
} Rule;

/* One version of a utility's rules, ready to decide by. */
typedef struct {
    const WrittenBook *written;
    bool live;
    const Zone *zone; /* the utility's; NULL if the book gives none */
    Rule rules[RULE_COUNT];
} RuleBook;

/* NULL if a rule is unknown, repeated, missing or malformed; the error names it, and its line. */
RuleBook *rulebook_compile(Arena *arena, const WrittenBook *written, bool live, Error *error);
/* Gives a compiled book its zone. False if it names one that cannot be found. */
bool rulebook_find_zone(Arena *arena, RuleBook *book, ZoneFinder *find_zone, Error *error);
const char *rule_key(RuleId id);
/* Whether its key starts with that word, as late.percent does with "late". */
bool rule_is_about(RuleId id, const char *subject);
/* The format that brought the rule with this key; 0 if there is no such rule. */
int rule_since(const char *key);
/* The value of the first row that `key` does not pass. */
Exact brackets_look_up(Brackets brackets, Quantity key);

static inline bool rule_exists(const RuleBook *book, RuleId id) {
    return book->rules[id].written != NULL;
}

/* A live store charges nobody by a value that still needs confirming. */
static inline bool rule_may_charge(const RuleBook *book, RuleId id) {
    return !book->live || !rule_exists(book, id) || !book->rules[id].written->confirm;
}

/* Reads "Jan 1, third Mon of Jan, day after fourth Thu of Nov, 2026-12-24". */
bool days_off_parse(Arena *arena, const char *text, DaysOff *days, Error *error);
bool is_holiday(const RuleBook *book, Date date);
bool is_business_day(const RuleBook *book, Date date);
/* The minute of the day at the utility, at that moment; in UTC if the book gives no zone. */
int local_minute(const RuleBook *book, int64_t moment);
/* `date`, or the first business day after it. */
Date business_day_from(const RuleBook *book, Date date);
/* The last day to pay a bill issued on `issued`. A `chosen_day` of the month (or 0) only ever puts
 * it later. */
Date due_date(const RuleBook *book, Date issued, int chosen_day);
