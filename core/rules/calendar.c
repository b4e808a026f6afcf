/* Holidays, business days and due dates. */
#include <stdlib.h>
#include <string.h>

#include "core/rules/rulebook.h"

enum { DAYS_A_WEEK = 7, CLOSED_RUN_MAX = 60, COMMON_YEAR = 2001 };

/* Takes `word` and the spaces after it off the front of `text`, if it is there. */
static bool take(const char **text, const char *word) {
    size_t length = strlen(word);
    if (strncmp(*text, word, length) != 0)
        return false;
    *text += length + strspn(*text + length, " ");
    return true;
}

static bool take_month(const char **text, DayOff *off) {
    for (off->month = 1; off->month <= MONTHS_A_YEAR; off->month++)
        if (take(text, month_name(off->month)))
            return true;
    return false;
}

static bool take_weekday(const char **text, DayOff *off) {
    for (off->weekday = MONDAY; off->weekday <= SUNDAY; off->weekday++)
        if (take(text, weekday_name(off->weekday)))
            return true;
    return false;
}

static bool parse_day_off(const char *text, DayOff *off) {
    static const char *const NTH[] = {"first", "second", "third", "fourth"};
    Error ignored;
    if (date_parse(text, &off->once, &ignored))
        return true;
    off->days_after = take(&text, "day after");
    off->nth = take(&text, "last") ? -1 : 0;
    for (int i = 0; i < COUNT_OF(NTH) && !off->nth; i++)
        off->nth = take(&text, NTH[i]) ? i + 1 : 0;
    if (off->nth)
        return take_weekday(&text, off) && take(&text, "of") && take_month(&text, off) && !*text;
    char *end;
    if (!take_month(&text, off) || strlen(text) > 2)
        return false;
    off->day = (int)strtol(text, &end, 10);
    return !*end && date_is_set(date_of(COMMON_YEAR, off->month, off->day));
}

bool days_off_parse(Arena *arena, const char *text, DaysOff *days, Error *error) {
    for (text += strspn(text, ", "); *text; text += strspn(text, ", ")) {
        const char *item = arena_text(arena, text, strcspn(text, ","));
        DayOff off = {0};
        if (!parse_day_off(item, &off))
            return FAIL(error, ERROR_INPUT,
                        "\"%.40s\" is not a day like Jul 4, last Mon of May or 2026-12-24", item);
        LIST_PUSH(arena, *days, off);
        text += strlen(item);
    }
    return true;
}

/* A fixed date that falls on Saturday is kept on Friday, and on Sunday on Monday. */
static Date kept_on(const DayOff *off, int year) {
    if (date_is_set(off->once))
        return off->once;
    if (!off->nth) {
        Date date = date_of(year, off->month, off->day);
        Weekday weekday = date_weekday(date);
        return date_add_days(date, weekday == SATURDAY ? -1 : weekday == SUNDAY);
    }
    int first_day = off->nth > 0 ? (off->nth - 1) * DAYS_A_WEEK + 1
                                 : days_in_month(year, off->month) - DAYS_A_WEEK + 1;
    Date first = date_of(year, off->month, first_day);
    return date_add_days(first, ((int)off->weekday - (int)date_weekday(first) + DAYS_A_WEEK) %
                                    DAYS_A_WEEK);
}

bool is_holiday(const RuleBook *book, Date date) {
    /* A holiday is kept within three days of its own month, which may be in another year. */
    Civil before = date_civil(date_add_days(date, -3));
    Civil after = date_civil(date_add_days(date, 3));
    EACH (off, book->rules[RULE_HOLIDAYS].days_off) {
        if (date_equal(off->once, date))
            return true;
        if (off->month != before.month && off->month != after.month)
            continue;
        int year = off->month == before.month ? before.year : after.year;
        if (date_equal(date_add_days(kept_on(off, year), off->days_after), date))
            return true;
    }
    return false;
}

int local_minute(const RuleBook *book, int64_t moment) {
    int64_t minutes =
        book->zone ? zone_minutes(book->zone, moment) : (moment - utc_midnight(NO_DATE)) / 60;
    return (int)(minutes % MINUTES_A_DAY);
}

bool is_business_day(const RuleBook *book, Date date) {
    return !flags_have(book->rules[RULE_CLOSED_WEEKDAYS].set, date_weekday(date) + 1) &&
           !is_holiday(book, date);
}

Date business_day_from(const RuleBook *book, Date date) {
    for (int i = 0; i < CLOSED_RUN_MAX && !is_business_day(book, date); i++)
        date = date_add_days(date, 1);
    return date;
}

Date due_date(const RuleBook *book, Date issued, int chosen_day) {
    Date due = date_add_days(issued, book->rules[RULE_DUE_DAYS].count);
    while (chosen_day && date_civil(due).day != chosen_day)
        due = date_add_days(due, 1);
    return book->rules[RULE_DUE_BUSINESS_DAY].flag ? business_day_from(book, due) : due;
}
